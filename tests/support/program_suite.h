/* What every suite that runs the built program starts with. */
#ifndef TESTS_SUPPORT_PROGRAM_SUITE_H
#define TESTS_SUPPORT_PROGRAM_SUITE_H

#include <criterion/criterion.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "config.h"
#include "tests/support/fake_hardware.h"
#include "tests/support/limit.h"
#include "tests/support/needs.h"
#include "tests/support/test_pty.h"

#define PROGRAM_SUITE(name) \
	TestSuite(name, .init = scratch_enter, .fini = scratch_leave, .timeout = HUNG_AFTER)

/* Status 125, and one line that holds both the cause and the remedy. */
static inline void assert_refused(struct outcome run, const char *cause, const char *remedy)
{
	const char *text = run.err.text;

	cr_assert_eq(run.status, 125, "status %d: %s", run.status, text);
	cr_assert(strstr(text, cause) && strstr(text, remedy), "%s", text);
	cr_assert_eq(strchr(text, '\n'), text + strlen(text) - 1, "%s", text);
	cr_assert_str_empty(run.out.text);
	cr_assert_neq(access("ran", F_OK), 0, "the child was started");
}

/* Status 0, nothing on stderr, and a dump whose rows are these once their padding is gone. */
static inline void assert_screen(struct outcome run, const char *rows)
{
	char *text = run.out.text;
	size_t len = 0;

	cr_assert_eq(run.status, 0, "status %d: %s", run.status, run.err.text);
	cr_assert_str_empty(run.err.text, "%s", run.err.text);
	for (const char *in = text; *in; text[len++] = *in++)
		while (*in == '\n' && len && text[len - 1] == ' ')
			len--;
	while (len && text[len - 1] == '\n')
		len--;
	text[len] = '\0';
	cr_assert_str_eq(text, rows, "got:\n%s\nwanted:\n%s", text, rows);
}

static inline void type_and_see(struct test_pty *pty, const char *keys, const char *text)
{
	test_pty_type(pty, keys);
	cr_assert(test_pty_expect(pty, text), "no '%s'", text);
}

#endif
