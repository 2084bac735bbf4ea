/* The two engines as each other's second opinion. */
#include <criterion/criterion.h>
#include <dlfcn.h>
#include <string.h>
#include <vterm.h>

#include "config.h"
#include "term/engine/engine.h"
#include "tests/support/limit.h"
#include "tests/support/random_output.h"

TestSuite(engines, .timeout = HUNG_AFTER);

static bool same_screen(struct term *a, struct term *b, int first_row, uint8_t ignored_flags)
{
	const struct screen screens[] = { term_screen(a), term_screen(b) };
	const struct grid *grid = screens[0].grid;
	struct cell cells[2][TERM_MAX_COLS];

	if (memcmp(&screens[0].cursor, &screens[1].cursor, sizeof(struct cursor)) != 0)
		return false;
	for (int row = first_row; row < grid->rows; row++) {
		for (int i = 0; i < 2; i++) {
			grid_read_row(screens[i].grid, row, cells[i]);
			for (int col = 0; col < grid->cols; col++)
				cells[i][col].flags &= (uint8_t)~ignored_flags;
		}
		if (memcmp(cells[0], cells[1], (size_t)grid->cols * sizeof(struct cell)) != 0)
			return false;
	}
	return true;
}

Test(engines, reads_of_one_byte_give_the_same_screen_and_scrollback)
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
				add_random_output(piece, sizeof(piece), &seed, 9, 5,
						  run % EXTRAS_COUNT);
			rig_feed(rigs[0], piece);
			for (const char *byte = piece; *byte; byte++)
				term_feed(rigs[1]->term, byte, 1);
		}
		cr_assert_eq(term_screen(rigs[0]->term).grid->history,
			     term_screen(rigs[1]->term).grid->history);
		cr_assert(same_screen(rigs[0]->term, rigs[1]->term,
				      -term_screen(rigs[0]->term).grid->history, 0),
			  "run %d", run);
		rig_free(rigs[0]);
		rig_free(rigs[1]);
	}
}

static bool is_recording;
static bool is_cut_off;
static char written[256];

/* The linker prefers this definition to the library's, so lcdterm's calls come here first. */
size_t vterm_input_write(VTerm *vterm, const char *bytes, size_t len)
{
	static __typeof__(vterm_input_write) *real_writer;

	if (!real_writer)
		real_writer = dlsym(RTLD_NEXT, "vterm_input_write");
	if (is_recording)
		text_append(written, sizeof(written), "%.*s", (int)len, bytes);
	return is_recording && is_cut_off ? len : real_writer(vterm, bytes, len);
}

Test(engines, text_reaches_libvterm_and_nothing_is_shown_without_it)
{
	static const char *const texts[] = { "plain text", "Привет, мир", "日本語のテキスト" };

	for (size_t i = 0; i < 2 * ARRAY_LEN(texts); i++) {
		struct rig *rig = rig_new("-m wdg0151");

		/* A character that is seen for the first time is also written to learn its width.
		 */
		rig_feed(rig, texts[i / 2]);
		rig_feed(rig, "\033c");
		is_cut_off = i % 2;
		is_recording = true;
		*written = '\0';
		rig_feed(rig, texts[i / 2]);
		is_recording = false;
		cr_expect_str_eq(written, texts[i / 2]);
		cr_expect_str_eq(screen_row_text(rig->term, 0).text,
				 is_cut_off ? "" : texts[i / 2]);
		rig_free(rig);
	}
}

#if HAVE_TSM
static void print_both(struct rig *const rigs[2], const char *output)
{
	fputs(visible(output).text, stderr);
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

			add_random_output(output, sizeof(output), &seed, 9, 5,
					  run % 2 ? EXTRAS_WIDE : EXTRAS_RARE);
			rig_feed(rigs[0], piece);
			rig_feed(rigs[1], piece);
			/* They keep the mark of a wrap on different sides of it. */
			if (!same_screen(rigs[0]->term, rigs[1]->term, 0, CELL_WRAPS)) {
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

/* docs/emulation.md lists these. One that goes away is to be taken off both lists. */
Test(engines, differ_where_the_manual_says_so)
{
	static const struct {
		const char *output;
		const char *first_row[2];
	} differences[] = {
		{ "q\u0301", { "q\u0301", "q" } },
		{ "abcdef\033[?69h\033[1;3s\033[P", { "bc def", "abcdef" } },
		{ "abc\r\033['}", { " abc", "abc" } },
		{ "abc\r\033[ @", { "bc", "abc" } },
		{ "\033#8", { "EEEEEEEEE", "" } },
		{ "\033(A#\033+0\033Oq", { "£─", "#ñ" } },
		{ "\033[1\"qa\033[?2K", { "a", "" } },
		{ "\033#6abcdef", { "abcd", "abcdef" } },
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
