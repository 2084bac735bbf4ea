/* Questions on stdout, answers on stdin. Each returns -ECANCELED when the input has ended. */
#ifndef SRC_BRINGUP_SETUP_DIALOG_H
#define SRC_BRINGUP_SETUP_DIALOG_H

#include <stdbool.h>
#include <stddef.h>

#include "lib/util.h"

struct answer {
	char text[256]; /* without the spaces around it */
};

int dialog_ask(struct answer *answer, const char *format, ...) PRINTF_LIKE(2);

bool dialog_is_no(const struct answer *answer);

/* 1 for yes and 0 for no. There is no default, so Enter alone asks again. */
int dialog_confirm(const char *question);

/* Numbers the choices, and returns the index of one. There is no default. */
int dialog_choose(const char *question, const char *const *choices, size_t count);

#endif
