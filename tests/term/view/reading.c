/* The read view on random text and tables, and its clock. */
#include <criterion/criterion.h>
#include <string.h>

#include "lib/clock.h"
#include "tests/support/limit.h"
#include "tests/support/pages.h"

TestSuite(reading, .timeout = HUNG_AFTER);

enum { MOST_WORDS = 600 };

struct word_list {
	int count;
	char list[MOST_WORDS][128];
};

/* Without a Cyrillic ROM such words may rightly be shown in capitals, so there are none. */
static const char *add_random_word(struct word_list *words, bool cyrillic, uint64_t *seed)
{
	static const char *const alphabets[] = { "etaoinshrdlu", "0123456789.:", "abc/-_=,(X)",
						 "приветжёЩЮя" };
	const uint32_t kind = random_below(seed, ARRAY_LEN(alphabets) - !cyrillic);
	const int size = kind == 3 ? 2 : 1;
	char *word = words->list[words->count++];

	*word = '\0';
	for (uint32_t len = 1 + random_below(seed, random_below(seed, 6) ? 9 : 50); len--;)
		text_append(word, sizeof(words->list[0]), "%.*s", size,
			    alphabets[kind] +
				    size * random_below(seed,
							(uint32_t)strlen(alphabets[kind]) / size));
	return word;
}

static void write_random_text(struct rig *rig, struct word_list *words, uint64_t *seed)
{
	static const char *const gaps[] = { " ",    " ",    " ",	  " ",	      "    ",
					    "\r\n", "\r\n", "\r\n\r\n  ", " \033[7m", "\033[m " };
	const bool one_line = random_below(seed, 8) == 0;

	words->count = 0;
	for (uint32_t count = 1 + random_below(seed, one_line ? MOST_WORDS : 150); count--;) {
		rig_feed(rig, add_random_word(words,
					      rig->options.module->controller != CONTROLLER_ST7032,
					      seed));
		rig_feed(rig, one_line ? " " : gaps[random_below(seed, ARRAY_LEN(gaps))]);
	}
}

Test(reading, every_word_appears_in_order_and_whole_on_every_module)
{
	static struct word_list words;
	uint64_t seed = 12;

	for (size_t run = 0, index = 0; run < 640;
	     run++, index = module_at(index + 1) ? index + 1 : 0) {
		const struct module *module = module_at(index);
		const bool has_choice_of_rom =
			module->rom && module->controller != CONTROLLER_ST7032;
		struct rig *rig =
			rig_new("-r -m %s %s", module->name, has_choice_of_rom ? "--rom ct" : "");

		write_random_text(rig, &words, &seed);

		const struct pages pages = pages_read(rig);
		const char *at = pages.text;

		for (int i = 0; i < words.count; i++) {
			const char *end =
				pages_find_word(&pages, at, words.list[i], rig->frame.cols);

			/* Nothing but the word itself comes between. */
			cr_assert(end && pages_find_word(&pages, at + strspn(at, " \n\f") + 1,
							 words.list[i], rig->frame.cols) != end,
				  "run %zu, %s: no '%s' at\n%.200s", run, module->name,
				  words.list[i], at);
			at = end;
		}
		cr_assert_eq(pages.empty, 0);
		cr_assert_eq(violations_total(&rig_board(rig)->violations), 0);
		free(pages.text);
		rig_free(rig);
	}
}

/* Each figure starts with the number of its column, which has the heading of that letter. */
static void write_random_table(char *table, size_t size, uint64_t *seed)
{
	const int columns = 3 + (int)random_below(seed, 5);
	int widths[8];

	for (int column = 0; column < columns; column++)
		widths[column] =
			(3 + (int)random_below(seed, 6)) * (random_below(seed, 2) ? 1 : -1);
	for (int row = 0; row < 6; row++) {
		for (int column = 0; column < columns; column++) {
			const uint32_t oddity = random_below(seed, 16);
			const int digits =
				oddity == 1
					? 12
					: (int)random_below(seed, (uint32_t)abs(widths[column]));
			char value[32];

			if (row)
				snprintf(value, sizeof(value), "%d%.*s", column + 1, digits,
					 "000000000000");
			else
				snprintf(value, sizeof(value), "H%c", 'A' + column);
			text_append(table, size, "%*s ", widths[column],
				    row && !oddity ? "" : value);
		}
		text_append(table, size, "\r\n");
	}
}

Test(reading, no_figure_gets_the_wrong_heading_though_some_are_missing_or_too_wide)
{
	uint64_t seed = 5;
	int labelled = 0;

	for (int run = 0; run < 3000; run++) {
		struct rig *rig = rig_new("-r -m hd44780-16x1");
		char table[1024] = "";

		write_random_table(table, sizeof(table), &seed);
		rig_feed(rig, table);

		const struct pages pages = pages_read(rig);

		for (const char *at = pages.text; (at = strchr(at, 'H')); at++) {
			const bool has_figure = at[2] == ' ' && at[3] >= '1' && at[3] <= '9';

			labelled += has_figure;
			cr_assert(!has_figure || at[3] - '1' == at[1] - 'A', "run %d:\n%s%s", run,
				  table, pages.text);
		}
		free(pages.text);
		rig_free(rig);
	}
	cr_assert_gt(labelled, 3000 * 10);
}

static void write_numbers(struct rig *rig, int first, int last)
{
	char line[16];

	for (int number = first; number <= last; number++) {
		snprintf(line, sizeof(line), "%d\r\n", number);
		rig_feed(rig, line);
	}
}

/* The numbers rise by one, or by what a mark says. Returns how many marks there were. */
static int assert_all_counted(const char *text, int last)
{
	int next = 1;
	int marks = 0;

	for (char *end; *(text += strspn(text, "\n\f")); text = strchr(end, '\n')) {
		const long number = strtol(text + (*text == '['), &end, 10);

		cr_assert(*text == '[' || number == next, "%ld after %d", number, next - 1);
		marks += *text == '[';
		next += *text == '[' ? (int)number : 1;
	}
	cr_assert_eq(next - 1, last);
	return marks;
}

Test(reading, what_came_at_once_is_read_whole_as_far_as_it_is_kept)
{
	static const struct {
		int lines;
		int marks;
		int most_pages;
	} cases[] = { { 900, 0, 225 }, { 100000, 1, 30 } };

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		struct rig *rig = rig_new("-r");

		write_numbers(rig, 1, cases[i].lines);

		const struct pages pages = pages_read(rig);

		cr_assert_eq(assert_all_counted(pages.text, cases[i].lines), cases[i].marks);
		cr_assert_leq(pages.count, cases[i].most_pages);
		free(pages.text);
		rig_free(rig);
	}
}

Test(reading, it_skips_ahead_of_a_writer_that_is_faster_and_counts_the_lines)
{
	for (int rate = 8; rate <= 8000; rate *= 10) {
		struct rig *rig = rig_new("-r");
		char seen[16384] = "";
		int written = 0;

		for (int turn = 0; turn < 150; turn++, written += rate) {
			write_numbers(rig, written + 1, written + rate);
			if (turn)
				cr_assert(rig_next_page(rig));
			else
				rig_draw(rig);
			for (int row = 0; row < 4; row++)
				text_append(seen, sizeof(seen), "%s\n",
					    cells_text(rig->frame.cells[row], 19).text);

			const long shown =
				strtol(cells_text(rig->frame.cells[3], 19).text, NULL, 10);

			cr_assert(!shown || shown > written - 33 * rate, "%ld of %d", shown,
				  written);
		}
		cr_assert(rig_next_page(rig));

		const struct pages rest = pages_read(rig);

		text_append(seen, sizeof(seen), "%s", rest.text);
		cr_assert_gt(assert_all_counted(seen, written), 1);
		free(rest.text);
		rig_free(rig);
	}
}

Test(reading, a_page_stays_for_as_long_as_it_takes_to_read)
{
	static const struct {
		const char *options;
		const char *text;
		uint64_t ms;
	} cases[] = {
		{ "", "ok", 1500 },
		{ "", "twelve chars\r\ntwelve chars\r\ntwelve chars", 3000 },
		{ "--pace 200", "twelve chars\r\ntwelve chars\r\ntwelve chars", 200 },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		struct rig *rig = rig_new("-r %s", cases[i].options);

		rig_show(rig, cases[i].text);
		cr_expect_eq((rig->choice.due_ns + NS_PER_US) / NS_PER_MS, cases[i].ms);
		cr_assert_not(rig_next_page(rig));
		cr_assert(!schedule_has_unread(rig->schedule) && rig->choice.due_ns == CLOCK_NEVER);
		rig_free(rig);
	}
}

Test(reading, turning_by_hand_stops_the_clock_for_a_while)
{
	struct rig *rig = rig_new("-r");

	write_numbers(rig, 1, 20);
	rig_draw(rig);
	rig_act(rig, ACTION_PAN_DOWN);
	rig_draw(rig);
	cr_assert(rig_next_page(rig));
	cr_assert_eq(rig->now_ns, 15 * NS_PER_S);
	cr_assert_eq(rig->choice.due_ns, 16500 * NS_PER_MS);
	rig_free(rig);
}

Test(reading, a_line_that_never_stops_changing_does_not_hold_up_the_rest)
{
	struct rig *rig = rig_new("-r -m wh0802a-ct");
	int steps = 0;

	rig_show(rig, "0\r\nb\r\nc");
	while (!rig->choice.turned) {
		rig->now_ns += 100 * NS_PER_MS;
		rig_show(rig, ++steps % 2 ? "\033[H1" : "\033[H0");
		cr_assert_leq(steps, 15);
	}
	rig_free(rig);
}
