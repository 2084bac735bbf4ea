/* The two engines as each other's second opinion. */
#include <criterion/criterion.h>
#include <string.h>

#include "config.h"
#include "tests/support/limit.h"
#include "tests/support/rig.h"

TestSuite(engines, .timeout = HUNG_AFTER);

/* A # stands for a small number. */
static const char *const pieces[] = {
	"a",	     "word ",	    "a longer run of text",
	"Ж",	     "и\u0306",	    "ｶ",
	"€",	     "\r",	    "\n",
	"\r\n",	     "\b",	    "\t",
	"\033D",     "\033E",	    "\033M",
	"\033H",     "\0337",	    "\0338",
	"\033[#A",   "\033[#B",	    "\033[#C",
	"\033[#D",   "\033[#E",	    "\033[#F",
	"\033[#G",   "\033[#d",	    "\033[#;#H",
	"\033[#I",   "\033[#Z",	    "\033[g",
	"\033[#@",   "\033[#P",	    "\033[#X",
	"\033[#L",   "\033[#M",	    "\033[#S",
	"\033[#T",   "\033[#b",	    "\033[J",
	"\033[1J",   "\033[2J",	    "\033[K",
	"\033[1K",   "\033[2K",	    "\033[m",
	"\033[7m",   "\033[4m",	    "\033[4#m",
	"\033[#;#r", "\033[r",	    "\033[4h",
	"\033[4l",   "\033[?6h",    "\033[?6l",
	"\033[?7h",  "\033[?1049h", "\033[?1049l",
	"\033(0",    "\033(B",	    "\033[!p",
	"\033c",
};

/* A run has either wide characters or wrapping turned off: together they are a known difference. */
static const char *const extra_pieces[2][3] = { { "日", "😀", "ガ" },
						{ "\033[?7l", "\033[?7l", "é" } };

static void add_random_piece(char *text, size_t size, uint64_t *seed, const char *const extras[3])
{
	const size_t index = random_below(seed, ARRAY_LEN(pieces) + 3);

	for (const char *c = index < 3 ? extras[index] : pieces[index - 3]; *c; c++)
		text_append(text, size, *c == '#' ? "%d" : "%c",
			    *c == '#' ? (int)random_below(seed, 10) : *c);
}

static bool same_screen(struct term *a, struct term *b, int first_row)
{
	const struct screen screens[] = { term_screen(a), term_screen(b) };
	const struct grid *grid = screens[0].grid;
	struct cell cells[2][TERM_MAX_COLS];

	if (memcmp(&screens[0].cursor, &screens[1].cursor, sizeof(struct cursor)) != 0)
		return false;
	for (int row = first_row; row < grid->rows; row++) {
		for (int i = 0; i < 2; i++)
			grid_read_row(screens[i].grid, row, cells[i]);
		if (memcmp(cells[0], cells[1], (size_t)grid->cols * sizeof(struct cell)) != 0)
			return false;
	}
	return true;
}

/* A read of one byte never holds a whole line, so it never takes the short cut. */
Test(engines, the_short_cut_for_whole_lines_gives_the_same_screen_and_scrollback)
{
	static const char *const lines[] = { "\r\n", "short\r\n", "123456789\r\n",
					     "a line of over two rows\r\n" };
	uint64_t seed = 2;

	for (int run = 0; run < 500; run++) {
		struct rig *const rigs[] = { rig_new("--size 9x5"), rig_new("--size 9x5") };

		for (int step = 0; step < 200; step++) {
			char piece[64] = "";

			if (random_below(&seed, 3))
				text_append(piece, sizeof(piece), "%s",
					    lines[random_below(&seed, ARRAY_LEN(lines))]);
			else
				add_random_piece(piece, sizeof(piece), &seed,
						 extra_pieces[step % 2]);
			rig_feed(rigs[0], piece);
			for (const char *byte = piece; *byte; byte++)
				term_feed(rigs[1]->term, byte, 1);
		}
		cr_assert_eq(term_screen(rigs[0]->term).grid->history,
			     term_screen(rigs[1]->term).grid->history);
		cr_assert(same_screen(rigs[0]->term, rigs[1]->term,
				      -term_screen(rigs[0]->term).grid->history),
			  "run %d", run);
		rig_free(rigs[0]);
		rig_free(rigs[1]);
	}
}

#if HAVE_TSM
static void print_both(struct rig *const rigs[2], const char *output)
{
	for (const char *c = output; *c; c++)
		fprintf(stderr, *c == '\033' ? "\\e" : (uint8_t)*c < ' ' ? "\\x%02x" : "%c", *c);
	for (int i = 0; i < 2; i++) {
		const struct screen screen = term_screen(rigs[i]->term);

		fprintf(stderr, "\n%s, cursor %d %d: ", i ? "tsm" : "vterm", screen.cursor.row,
			screen.cursor.col);
		for (int row = 0; row < screen.grid->rows; row++)
			fprintf(stderr, "%s|", screen_row_text(rigs[i]->term, row).text);
	}
	fputc('\n', stderr);
}

Test(engines, agree_on_random_output)
{
	uint64_t seed = 1;
	int disagreements = 0;

	for (int run = 0; run < 4000 && disagreements < 12; run++) {
		struct rig *const rigs[] = { rig_new("--size 9x5"),
					     rig_new("--size 9x5 --engine tsm") };
		char output[4096] = "";

		/* Short runs first, so that a disagreement is shown at its simplest. */
		for (int step = 0; step < 2 + run / 40; step++) {
			const char *piece = output + strlen(output);

			add_random_piece(output, sizeof(output), &seed, extra_pieces[run % 2]);
			rig_feed(rigs[0], piece);
			rig_feed(rigs[1], piece);
			if (!same_screen(rigs[0]->term, rigs[1]->term, 0)) {
				print_both(rigs, output);
				disagreements++;
				break;
			}
		}
		rig_free(rigs[0]);
		rig_free(rigs[1]);
	}
	cr_assert_eq(disagreements, 0);
}

/* docs/architecture.md lists these. One that goes away is to be taken off both lists. */
Test(engines, differ_where_the_manual_says_so)
{
	static const struct {
		const char *output;
		const char *first_row[2];
	} differences[] = {
		{ "q\u0301", { "q\u0301", "q" } },
		{ "\033[?7l1234567日x", { "1234567x", "1234567 x" } },
		{ "\033[?69h\033[1;3sabcdef\r\033[P", { "bc def", "bcdef" } },
	};

	for (size_t i = 0; i < 2 * ARRAY_LEN(differences); i++) {
		struct rig *rig = rig_new("--size 9x5 --engine %s", i % 2 ? "tsm" : "vterm");

		rig_feed(rig, differences[i / 2].output);
		cr_expect_str_eq(screen_row_text(rig->term, 0).text,
				 differences[i / 2].first_row[i % 2]);
		rig_free(rig);
	}
}
#else
Test(engines, one_that_was_left_out_says_so)
{
	struct term *term;
	struct error err;

	cr_assert_lt(term_new(&term, &(struct term_config){ ENGINE_TSM, 20, 4 }, &err), 0);
	cr_assert(strstr(err.text, "libtsm-dev"), "%s", err.text);
}
#endif
