#include "tests/support/needs.h"

#include <criterion/criterion.h>
#include <criterion/hooks.h>
#include <criterion/options.h>
#include <criterion/stats.h>
#include <stdio.h>
#include <stdlib.h>

#include "lib/text.h"
#include "tests/support/shell.h"

void need(bool is_there, const char *what)
{
	const char *all = getenv("LCDTERM_TEST_ALL");

	cr_assert(is_there || !all || !*all, "it needs %s, and LCDTERM_TEST_ALL is set", what);
	if (!is_there)
		cr_skip_test("it needs %s", what);
}

void need_program(const char *name)
{
	need(shell("command -v %s", name).status == 0, name);
}

void need_python_module(const char *name)
{
	char what[128] = "";

	text_append(what, sizeof(what), "the Python module %s", name);
	need(shell("/usr/bin/python3 -c 'import %s'", name).status == 0, what);
}

/* Criterion names them only in a verbose run. It also counts a test that --filter leaves out as
 * disabled, which is the mark of a test whose feature was not built. */
ReportHook(POST_ALL)(struct criterion_global_stats *stats)
{
	for (const struct criterion_suite_stats *suite = stats->suites; suite;
	     suite = suite->next) {
		for (const struct criterion_test_stats *run = suite->tests; run; run = run->next) {
			const bool is_disabled = run->test->data->disabled;

			if (is_disabled ? !criterion_options.pattern
					: run->test_status == CR_STATUS_SKIPPED)
				fprintf(stderr, "[SKIP] %s::%s: %s\n", suite->suite->name,
					run->test->name,
					is_disabled ? "its feature was not built" : run->message);
		}
	}
}
