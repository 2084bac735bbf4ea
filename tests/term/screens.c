/* Runs the screen scripts. */
#include <criterion/criterion.h>
#include <glob.h>

#include "tests/support/limit.h"
#include "tests/support/script.h"

Test(screens, every_script_passes, .timeout = HUNG_AFTER)
{
	glob_t scripts;

	cr_assert_eq(glob(SOURCE_DIR "/tests/screens/*.screen", 0, NULL, &scripts), 0);
	for (size_t i = 0; i < scripts.gl_pathc; i++) {
		const struct script_tally tally = script_run(scripts.gl_pathv[i]);

		cr_expect(tally.checks > 0 && tally.failures == 0, "%s: %d of %d checks failed",
			  scripts.gl_pathv[i], tally.failures, tally.checks);
	}
	globfree(&scripts);
}
