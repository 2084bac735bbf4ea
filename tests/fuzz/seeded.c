/* The fuzz targets, on a few inputs that are the same in every run. */
#include <criterion/criterion.h>
#include <string.h>

#include "config.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/limit.h"
#include "tests/support/rig.h"
#include "tests/support/script.h"

static size_t read_words(char words[][64], size_t most)
{
	FILE *file = fopen(SOURCE_DIR "/tests/fuzz/words", "r");
	char line[128];
	size_t count = 0;

	while (count < most && fgets(line, sizeof(line), file)) {
		if (*line != '"')
			continue;
		*strrchr(line, '"') = '\0';
		script_unescape(line);
		snprintf(words[count++], sizeof(*words), "%.63s", line + 1);
	}
	fclose(file);
	return count;
}

Test(seeded, every_target_keeps_its_promises, .timeout = HUNG_AFTER)
{
	static const char *const names[] = { "vterm",	 HAVE_TSM ? "tsm" : "vterm",
					     "log",	 "decoder",
					     "settings", "keymap",
					     "brief",	 "share",
					     "screen" };
	char words[128][64];
	const size_t count = read_words(words, ARRAY_LEN(words));
	uint64_t seed = 11;

	cr_assert_gt(count, 50);
	for (size_t run = 0; run < 500 * ARRAY_LEN(names); run++) {
		char input[1024] = { (char)(1 + random_below(&seed, 255)),
				     (char)(1 + random_below(&seed, 40)) };
		/* The last five take their input with no header. */
		const size_t skipped = run % ARRAY_LEN(names) >= 4 ? 2 : 0;

		for (uint32_t pieces = random_below(&seed, 80); pieces--;) {
			if (random_below(&seed, 3))
				text_append(input, sizeof(input), "%s",
					    words[random_below(&seed, (uint32_t)count)]);
			else
				text_append(input, sizeof(input), "%c",
					    1 + random_below(&seed, 255));
		}
		fuzz_find(names[run % ARRAY_LEN(names)])((uint8_t *)input + skipped,
							 strlen(input) - skipped);
	}
}
