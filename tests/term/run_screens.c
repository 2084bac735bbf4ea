/* Runs screen scripts without Criterion, for a cross build under an emulator. */
#include <stdio.h>

#include "tests/support/script.h"

int main(int argc, char *argv[])
{
	struct script_tally total = { 0 };

	for (int i = 1; i < argc; i++) {
		const struct script_tally tally = script_run(argv[i]);

		total.checks += tally.checks;
		total.failures += tally.failures;
	}
	printf("%d passed, %d failed\n", total.checks - total.failures, total.failures);
	return total.failures || !total.checks;
}
