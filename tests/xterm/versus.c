/* Sends the same seeded random output to lcdterm and to a real xterm, and compares the text and
 * the cursor. */
#include <string.h>

#include "tests/support/random_output.h"
#include "tests/support/rig.h"
#include "tests/xterm/xterm.h"

enum { STRINGS = 2000, MOST_SHOWN = 12 };

/* docs/emulation.md gives the reason for each. The random output keeps clear of them. */
static const char *const known_differences[] = {
	"12345678\033[K",
	"12345678\033[J",
	"a\033[0T",
	"\033[1\"q\033[?2Jkept\033[?2K",
	"\033[5G日\033[8Gz\r\033[3P",
	"a\033[2;3r\033[2S",
	"\033(Aa",
	"\033[1\"q\0337\033[\"q\0338a\033[?2K",
	"\033[?6h\0337\033[2;3r\0338a",
	"\033*0Жук",
	"\033[?7l\033[6G日本語",
};

static struct sight lcdterm_show(const struct xterm *xterm, const char *output)
{
	struct rig *rig = rig_new("--size %dx%d", xterm->cols, xterm->rows);
	struct sight sight = { 0 };

	rig_feed(rig, output);
	sight.row = term_screen(rig->term).cursor.row;
	sight.col = term_screen(rig->term).cursor.col;
	for (int row = 0; row < xterm->rows; row++)
		text_append(sight.text, sizeof(sight.text), "%s|",
			    screen_row_text(rig->term, row).text);
	rig_free(rig);
	return sight;
}

/* Newer versions of xterm store the British set's £ as the # that was sent, and report that. */
static bool can_report_pound(const struct xterm *xterm)
{
	return strstr(xterm_show(xterm, "\033(A#").text, "£");
}

static void spell_pounds_as_sent(char *text)
{
	for (char *pound; (pound = strstr(text, "£")); *pound = '#')
		memmove(pound, pound + 1, strlen(pound));
}

/* Older versions of xterm keep the alternate screen through a reset, as we do. Newer ones clear it,
 * and so cannot judge output that goes back to it. */
static bool can_judge(const struct xterm *xterm, const char *output)
{
	const char *reset = strstr(output, "\033c");

	return !reset || !strstr(reset, "47h") ||
	       *xterm_show(xterm, "\033[?47ha\033c\033[?47h").text == 'a';
}

static bool agree(const struct xterm *xterm, const char *output, bool tell)
{
	struct sight ours = lcdterm_show(xterm, output);
	const struct sight theirs = xterm_show(xterm, output);

	if (strstr(ours.text, "£") && !can_report_pound(xterm))
		spell_pounds_as_sent(ours.text);
	if (ours.row == theirs.row && ours.col == theirs.col && strcmp(ours.text, theirs.text) == 0)
		return true;
	if (tell)
		printf("%dx%d %s\n  lcdterm %2d %2d |%s\n  xterm   %2d %2d |%s\n", xterm->cols,
		       xterm->rows, visible(output).text, ours.row, ours.col, ours.text, theirs.row,
		       theirs.col, theirs.text);
	return false;
}

static int unjudged;

/* Returns how many strings they disagreed on. */
static int compare_at(int cols, int rows)
{
	struct xterm xterm = xterm_start(cols, rows);
	uint64_t seed = (uint64_t)cols;
	int failed = 0;

	for (int run = 0; run < STRINGS; run++) {
		char output[2048] = "";

		/* Short ones first, so that a disagreement is shown at its simplest. */
		for (int piece = 0; piece < 3 + run / 50; piece++)
			add_random_output(output, sizeof(output), &seed, cols, rows,
					  (enum output_extras)(run % EXTRAS_COUNT));
		/* A last character shows whether a wrap was due. */
		text_append(output, sizeof(output), "%s", run / EXTRAS_COUNT % 2 ? "@" : "");
		if (can_judge(&xterm, output))
			failed += !agree(&xterm, output, failed < MOST_SHOWN);
		else
			unjudged++;
	}
	xterm_stop(&xterm);
	return failed;
}

int main(void)
{
	const int total = 2 * STRINGS + (int)ARRAY_LEN(known_differences);
	int failed = compare_at(20, 4) + compare_at(8, 2);
	struct xterm xterm = xterm_start(8, 4);

	for (size_t i = 0; i < ARRAY_LEN(known_differences); i++) {
		const bool is_hidden =
			strstr(known_differences[i], "\033(A") && !can_report_pound(&xterm);

		if (!is_hidden && agree(&xterm, known_differences[i], false)) {
			printf("no longer a difference: %s\n", visible(known_differences[i]).text);
			failed++;
		}
	}
	xterm_stop(&xterm);
	printf("%d passed, %d failed, %d not judged\n", total - failed - unjudged, failed,
	       unjudged);
	return failed != 0;
}
