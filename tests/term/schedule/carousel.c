/* Whose turn it is, with made-up pages and a clock that the test moves. */
#include <criterion/criterion.h>

#include "tests/support/limit.h"
#include "tests/support/rig.h"

struct made_up {
	struct status_page base;
	char letter;
	int parts;
	bool is_slow;
	int asked;
};

static struct made_up pages[3];
static struct rig *rig;
static struct guests guests;

static int draw(struct status_page *page, int part, uint64_t time_ns, struct frame *frame)
{
	const struct made_up *self = (struct made_up *)page;

	(void)time_ns;
	*frame = frame_blank(8, 2);
	frame->cells[0][0].ch = (uint32_t)self->letter;
	frame->cells[0][1].ch = (uint32_t)('0' + part);
	return page->is_awaited ? 0 : self->parts;
}

static void ask(struct status_page *page)
{
	page->is_awaited = ((struct made_up *)page)->is_slow;
	((struct made_up *)page)->asked++;
}

/* Page a has two parts, and only b has to be asked. */
static void set_up(void)
{
	static const struct status_page_ops plain = { .draw = draw };
	static const struct status_page_ops asking = { .draw = draw, .ask = ask };
	static struct status_page *list[3];

	for (int i = 0; i < 3; i++) {
		pages[i] =
			(struct made_up){ { i == 1 ? &asking : &plain }, (char)('a' + i), 1 + !i };
		list[i] = &pages[i].base;
	}
	rig = rig_new("-m wh0802a-ct -r");
	guests_init(&guests, 0);
	rig_set_content(
		rig,
		(struct source_content){ .pages = list, .page_count = 3, .part_ns = 4 * NS_PER_S },
		&guests);
}

static void tear_down(void)
{
	rig_free(rig);
}

TestSuite(carousel, .init = set_up, .fini = tear_down, .timeout = HUNG_AFTER);

static void expect_at(int second, const char *wanted)
{
	rig->now_ns = (uint64_t)second * NS_PER_S;
	rig_draw(rig);

	const struct row_text row = cells_text(rig->frame.cells[0], 8);

	cr_assert_str_eq(row.text, wanted, "at %d s: '%s', not '%s'", second, row.text, wanted);
}

Test(carousel, parts_and_pages_come_round_with_one_wake_up_each)
{
	static const char *const order[] = { "a0", "a1", "b0", "c0" };

	for (int turn = 0; turn < 8; turn++) {
		expect_at(4 * turn, order[turn % 4]);
		cr_assert_eq(rig->choice.due_ns, rig->now_ns + 4 * NS_PER_S);
	}
	cr_assert_eq(pages[1].asked, 2);
}

Test(carousel, a_slow_page_is_waited_for_a_second_and_an_empty_one_not_at_all)
{
	pages[0].parts = 1;
	pages[1].is_slow = true;
	expect_at(0, "a0");
	expect_at(4, "a0");
	cr_assert_eq(rig->choice.due_ns, 5 * NS_PER_S);
	expect_at(5, "c0");
	pages[0].parts = 0;
	expect_at(9, "c0");
	pages[1].base.is_awaited = false;
	expect_at(9, "b0");
}

Test(carousel, with_nothing_to_show_the_display_is_blank_until_there_is)
{
	pages[0].parts = pages[1].parts = pages[2].parts = 0;
	expect_at(0, "");
	cr_assert_eq(rig->choice.due_ns, 4 * NS_PER_S);
	pages[2].parts = 1;
	expect_at(4, "c0");
}

Test(carousel, a_step_goes_either_way_and_stops_the_clock_for_a_while)
{
	static const char *const back[] = { "c0", "b0", "a1" };

	expect_at(0, "a0");
	for (size_t i = 0; i < ARRAY_LEN(back); i++) {
		rig_act(rig, ACTION_PAN_UP);
		expect_at(0, back[i]);
	}
	expect_at(12, "a1");
	expect_at(16, "b0");
}

Test(carousel, a_held_page_stays_and_is_asked_again_only_if_it_must_be)
{
	expect_at(0, "a0");
	rig_act(rig, ACTION_LIVE);
	expect_at(100, "a0");
	cr_assert_eq(rig->choice.due_ns, CLOCK_NEVER);
	rig_act(rig, ACTION_PAN_DOWN);
	rig_act(rig, ACTION_PAN_DOWN);
	expect_at(100, "b0");
	pages[2].base.has_news = true;
	expect_at(200, "b0");
	cr_assert_eq(pages[1].asked, 2);
	rig_act(rig, ACTION_LIVE);
	expect_at(203, "b0");
	expect_at(204, "c0");
}

Test(carousel, news_takes_the_display_and_a_page_may_shrink_on_it)
{
	expect_at(0, "a0");
	expect_at(4, "a1");
	pages[0].parts = 1;
	expect_at(5, "a0");
	pages[2].base.has_news = true;
	expect_at(6, "c0");
}

Test(carousel, a_part_that_was_covered_gets_the_rest_of_its_time)
{
	guests.running[0].page.frame = frame_blank(8, 2);
	expect_at(0, "a0");
	guests.running[0].arrival = 1;
	expect_at(1, "");
	guests.running[0].arrival = 0;
	expect_at(50, "a0");
	cr_assert_eq(rig->choice.due_ns, 53 * NS_PER_S);
	expect_at(53, "a1");
}
