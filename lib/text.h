/* Reading what people type into options, and answering their mistakes. */
#ifndef LIB_TEXT_H
#define LIB_TEXT_H

#include <stdbool.h>

#include "lib/util.h"

/* Decimal, or hexadecimal after 0x; the whole text, and no sign. */
bool text_to_number(const char *text, long max, long *number);

/* Drops white space at both ends, in place. */
char *text_trim(char *text);

/* Turns control characters, those of C1 too, whether in UTF-8 or as bare bytes, into '?', in
 * place. */
char *text_defuse(char *text);

/* What follows the last slash. musl has only the basename() that may change its argument. */
const char *text_file_name(const char *path);

/* Adds to the string in `buffer`, as far as it fits. */
void text_append(char *buffer, size_t size, const char *format, ...) PRINTF_LIKE(3);

/* A list of names: the name at each index in turn, then NULL. */
typedef const char *name_list(size_t index);

#define NAME_LIST(function, ...)                                       \
	static const char *function(size_t index)                      \
	{                                                              \
		static const char *const names[] = { __VA_ARGS__ };    \
		return index < ARRAY_LEN(names) ? names[index] : NULL; \
	}

/* The index of `name` in any letter case, or -1. */
int names_find(name_list *names, const char *name);

/* The name that `typed` is most likely a slip for, or NULL. */
const char *names_nearest(name_list *names, const char *typed);

struct name_hint {
	char text[256];
};

/* The remedy for an unknown name: "did you mean x?" or else "use a, b or c". */
struct name_hint names_hint(name_list *names, const char *typed);

#endif
