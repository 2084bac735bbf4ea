/* A number in large digits is the whole number, or else the line stays as it was written. */
#include <criterion/criterion.h>

#include "tests/support/limit.h"
#include "tests/support/rig.h"

TestSuite(large_numbers, .timeout = HUNG_AFTER);

static void expect_display(const char *line, const char *wanted)
{
	struct rig *rig = rig_new("-r --zoom on");
	char rows[512] = "";

	rig_feed(rig, line);
	rig_show(rig, "\r\n");

	const struct readback readback = display_readback(rig->display);

	for (int row = 0; row < rig->frame.rows; row++)
		text_append(rows, sizeof(rows), "%s|",
			    readback_row_text(&readback, &rig->frame, row).text);
	cr_expect_str_eq(rows, wanted, "%s became %s", line, rows);
	rig_free(rig);
}

Test(large_numbers, a_comma_is_part_of_the_number_and_stays_a_comma)
{
	expect_display("21,5 °C", "  ▀▀█ ▀█    █▀▀|  █▀▀  █    ▀▀█ ﾟC|  ▀▀▀ ▀▀▀ , ▀▀▀||");
	expect_display("Seen 1,234",
		       "        Seen| ▀█    ▀▀█ ▀▀█ █ █|  █    █▀▀ ▀▀█ ▀▀█| ▀▀▀ , ▀▀▀ ▀▀▀   ▀|");
}

Test(large_numbers, no_part_of_a_number_is_enlarged_alone)
{
	static const char *const lines[] = { "1,234 visitors", "12,345,678",   "1'234 CHF",
					     "1 234",	       "Disks 3/4 ok", "Up 1h30" };

	for (size_t i = 0; i < ARRAY_LEN(lines); i++) {
		char wanted[32];

		snprintf(wanted, sizeof(wanted), "%s||||", lines[i]);
		expect_display(lines[i], wanted);
	}
}
