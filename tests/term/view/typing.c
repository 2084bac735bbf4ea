/* Keys in the read view: which reach the program, and which only show something. */
#include <criterion/criterion.h>
#include <string.h>

#include "lib/clock.h"
#include "tests/support/limit.h"
#include "tests/support/rig.h"

TestSuite(typing, .timeout = HUNG_AFTER);

static void type(struct rig *rig, const char *keys)
{
	for (; *keys; keys++) {
		rig_press(rig, (struct key){ .code = (uint8_t)*keys });
		rig_draw(rig);
	}
}

static void assert_sent(struct rig *rig, const char *text)
{
	cr_assert_str_eq(rig->sent, text);
	*rig->sent = '\0';
}

static const char *row(const struct rig *rig, int index)
{
	static struct row_text text;

	text = cells_text(rig->frame.cells[index], rig->frame.cols);
	return text.text;
}

static void write_numbers(struct rig *rig, int first, int last)
{
	char line[16];

	for (int number = first; number <= last; number++) {
		snprintf(line, sizeof(line), "%d\r\n", number);
		rig_feed(rig, line);
	}
}

static void write_random_output(struct rig *rig, uint64_t *seed)
{
	static const char *const pieces[] = {
		"job done\r\n",	 "\r\n",
		"Go on? [Y/n] ", "$ ",
		"\033[H\033[2J", "\r 50%",
		"\033[2Aup\r\n", "a long line that takes several rows to show\r\n",
	};

	for (uint32_t count = random_below(seed, 3) ? 0 : random_below(seed, 12); count--;)
		rig_feed(rig, pieces[random_below(seed, ARRAY_LEN(pieces))]);
	if (random_below(seed, 2)) {
		rig->now_ns += random_below(seed, 3000) * NS_PER_MS;
		rig_draw(rig);
	}
}

Test(typing, every_key_of_a_line_arrives_in_order_whatever_the_program_prints)
{
	static const char *const modules[] = { "wh0802a-ct", "wh2004a-jt", "wdg0151" };
	static const char keys[] = "ab/\t\x7f     ";
	uint64_t seed = 24;

	for (int run = 0; run < 150; run++) {
		struct rig *rig = rig_new("-r -m %s", modules[run % ARRAY_LEN(modules)]);

		for (int lines = 0; lines < 10; lines++) {
			const uint32_t len = 1 + random_below(&seed, 20);
			const bool echoes = random_below(&seed, 4);
			char line[32] = "";

			for (uint32_t at = 0; at <= len; at++) {
				line[at] = keys[random_below(&seed, at ? sizeof(keys) - 1 : 4)];
				if (at == len)
					line[at] = '\r';
				write_random_output(rig, &seed);
				rig_press(rig, (struct key){ .code = (uint8_t)line[at] });
				if (echoes)
					rig_feed(rig, at == len ? "\r\n" : line + at);
			}
			assert_sent(rig, line);
		}
		rig_free(rig);
	}
}

Test(typing, a_space_after_a_list_of_completions_is_typed)
{
	struct rig *rig = rig_new("-r");

	rig_show(rig, "$ ");
	type(rig, "ch\t\t");
	rig_feed(rig, "ch\r\n");
	write_numbers(rig, 1, 12);
	rig_show(rig, "$ ch");
	type(rig, " x");
	assert_sent(rig, "ch\t\t x");
	rig_free(rig);
}

static struct rig *ask_after_numbers(void)
{
	struct rig *rig = rig_new("-r");

	write_numbers(rig, 100, 111);
	rig_show(rig, "Go on? [Y/n] ");
	cr_assert_str_eq(row(rig, 3), "103                ?");
	return rig;
}

Test(typing, the_first_enter_only_shows_a_question_that_was_out_of_sight)
{
	struct rig *rig = ask_after_numbers();

	type(rig, "\r");
	assert_sent(rig, "");
	cr_assert_str_eq(row(rig, 0), "Go on? [Y/n]");
	type(rig, "\r");
	assert_sent(rig, "\r");
	rig_free(rig);
}

Test(typing, a_space_too_many_does_not_answer_it)
{
	struct rig *rig = ask_after_numbers();

	for (int presses = 0; presses < 8; presses++) {
		type(rig, " ");
		rig->now_ns += 600 * NS_PER_MS;
		rig_draw(rig);
	}
	assert_sent(rig, "");
	cr_assert_str_eq(row(rig, 0), "Go on? [Y/n]");
	rig->now_ns += NS_PER_S;
	type(rig, " ");
	assert_sent(rig, " ");
	rig_free(rig);
}

Test(typing, a_question_that_was_in_sight_from_the_start_is_answered_at_once)
{
	struct rig *rig = rig_new("-r");

	rig_show(rig, "one\r\nGo on? [Y/n] ");
	type(rig, "\r");
	assert_sent(rig, "\r");
	rig_free(rig);
}

Test(typing, a_long_question_is_shown_again_and_again_without_being_news)
{
	struct rig *rig = rig_new("-r -m wh0802a-ct");
	char seen[128] = "";

	rig_show(rig, "Remove all of the backups? [y/N] ");
	for (int page = 0; page < 5; page++) {
		text_append(seen, sizeof(seen), "%s/", row(rig, 0));
		cr_assert_eq(rig->choice.is_news, page == 1 || page == 2);
		cr_assert(rig_next_page(rig));
	}
	cr_assert_str_eq(seen, "Remove/the    ?/[y/N]/Remove/the/");
	type(rig, "\r");
	assert_sent(rig, "\r");
	rig_free(rig);
}

static void write_pager_screen(struct rig *rig, int first)
{
	rig_feed(rig, "\r\033[K");
	write_numbers(rig, first, first + 22);
	rig_feed(rig, ":");
	rig_settle(rig);
}

Test(typing, spaces_that_come_faster_than_a_pager_answers_skip_no_screen)
{
	struct rig *rig = rig_new("-r");

	rig_feed(rig, "\033[?1049h");
	write_pager_screen(rig, 1);
	cr_assert_str_eq(row(rig, 0), "1");
	type(rig, "          ");
	assert_sent(rig, " ");
	write_pager_screen(rig, 24);
	cr_assert_str_eq(row(rig, 0), "24");

	/* A search is a line, and its spaces are typed even before they are echoed. */
	type(rig, "/ ");
	rig_show(rig, "\r\033[K/ ");
	type(rig, " a \r");
	assert_sent(rig, "/  a \r");
	rig_free(rig);
}
