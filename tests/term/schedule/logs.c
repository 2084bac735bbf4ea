/* Urgent lines, staleness and cover, case by case, on a clock that the test moves. */
#include <criterion/criterion.h>
#include <string.h>

#include "tests/support/limit.h"
#include "tests/support/log_rig.h"

static struct log_rig *log_;

static void tear_down(void)
{
	log_rig_free(log_);
}

TestSuite(schedule, .fini = tear_down, .timeout = HUNG_AFTER);

static void start(const char *arguments)
{
	if (log_)
		log_rig_free(log_);
	log_ = log_rig_new(arguments);
}

/* `wanted` has a bar after each row, and may leave out the last ones. */
static void expect_after(int ms, const char *wanted)
{
	log_rig_wait(log_, (uint64_t)ms * NS_PER_MS);

	struct display_text seen = log_rig_read(log_);

	for (char *c = seen.text; (c = strchr(c, '\n'));)
		*c = '|';
	cr_assert(strncmp(seen.text, wanted, strlen(wanted)) == 0, "at %.1f s: %s, not %s",
		  (double)log_->rig->now_ns / NS_PER_S, seen.text, wanted);
}

static void add_numbers(int first, int last)
{
	for (int number = first; number <= last; number++)
		log_rig_add(log_, "INFO", "%d", number);
}

static void set_guest(bool is_running)
{
	log_->guests.running[0] =
		(struct running_guest){ is_running, log_rig_page(log_, "guest", 0) };
}

static void queue(const char *text)
{
	const struct guest_page page = log_rig_page(log_, text, 2 * NS_PER_S);

	cr_assert(guests_queue(&log_->guests, 1, &page, 1, true));
}

static void press(enum action_kind kind)
{
	schedule_act(log_->rig->schedule, (struct action){ .kind = kind, .is_button = true },
		     log_->rig->now_ns);
}

Test(schedule, a_severe_line_cuts_into_a_backlog_which_comes_back_where_it_was)
{
	start("-r --brief");
	add_numbers(1, 100);
	expect_after(5000, "13|14|");
	log_rig_add(log_, "CRITICAL", "on fire");
	expect_after(0, "!on fire||");
	expect_after(1500, "13|14|");
	expect_after(900, "13|14|");
	expect_after(100, "17|18|");
}

Test(schedule, a_level_counts_without_brief_and_over_pages_guests_and_paced_lines)
{
	static const char *const cases[] = { "-r", "--status", "--pace 1000", "--share" };

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		start(cases[i]);
		set_guest(i == 3);
		expect_after(0, "");
		add_numbers(1, 20);
		log_rig_add(log_, "ERROR", "db down");
		expect_after(0, "ERROR db down||");
	}
	expect_after(1500, "guest|");
}

Test(schedule, an_alert_is_kept_among_paced_lines)
{
	start("--pace 500 --brief --alert smoke=red");
	add_numbers(1, 3000);
	log_rig_add(log_, "INFO", "smoke");
	add_numbers(3001, 6000);
	expect_after(0, "smoke||");
	expect_after(1500, "1||");
}

Test(schedule, a_plain_log_only_scrolls)
{
	start("--share --brief");
	log_rig_add(log_, "ERROR", "db down");
	add_numbers(1, 4);
	expect_after(0, "1|2|3|4|");
	cr_assert_eq(log_->rig->choice.due_ns, CLOCK_NEVER);
}

Test(schedule, the_most_severe_and_newest_go_first_and_repeats_are_counted)
{
	start("-r --brief");
	log_rig_add(log_, "ERROR", "old");
	log_rig_add(log_, "CRITICAL", "worst");
	for (int i = 0; i < 3; i++) {
		log_rig_add(log_, "ERROR", "again");
		add_numbers(i, i);
	}
	expect_after(0, "!worst||");
	expect_after(1500, "!again x3||");
	expect_after(1500, "!old||");
}

Test(schedule, a_mark_counts_the_urgent_lines_that_there_was_no_room_for)
{
	bool is_shown[100] = { false };
	long counted = 0;

	start("-r --brief");
	for (int i = 0; i < 100; i++)
		log_rig_add(log_, "ERROR", "%d", i);
	for (rig_draw(log_->rig); log_->rig->choice.due_ns != CLOCK_NEVER;
	     log_rig_wait(log_, log_->rig->choice.due_ns - log_->rig->now_ns)) {
		const struct display_text seen = log_rig_read(log_);
		const char *mark = strstr(seen.text, "[+");
		const char *error = strchr(seen.text, '!');

		if (error && log_->rig->choice.has_problem)
			is_shown[strtol(error + 1, NULL, 10)] = true;
		counted = mark ? strtol(mark + 2, NULL, 10) : counted;
	}
	for (int i = 0; i < 100; i++)
		cr_assert_eq(is_shown[i], i >= 100 - PROBLEMS_MAX, "%d", i);
	cr_assert_eq(counted, 100 - PROBLEMS_MAX);
}

/* The numbers that are read rise by one, or by what a mark says. */
static int read_numbers(int *next, int *marks)
{
	const struct display_text seen = log_rig_read(log_);

	for (const char *row = seen.text; *row && *row != '\n'; row = strchr(row, '\n') + 1) {
		const int number = (int)strtol(row + (*row == '['), NULL, 10);

		cr_assert(*row == '[' || number == *next, "%d after %d", number, *next - 1);
		*marks += *row == '[';
		*next += *row == '[' ? number : 1;
	}
	return *next - 1;
}

Test(schedule, what_came_at_once_is_read_whole_until_something_follows_it)
{
	int next = 1;
	int marks = 0;

	start("-r --brief");
	add_numbers(1, 400);
	for (rig_draw(log_->rig); read_numbers(&next, &marks) < 200;)
		cr_assert(rig_next_page(log_->rig));
	cr_assert_eq(marks, 0);
	add_numbers(401, 401);
	expect_after(0, "[202 skipped]|399|400|401|");
}

Test(schedule, a_paced_burst_is_read_whole_and_a_stream_is_counted)
{
	start("--pace 1000 --brief");
	add_numbers(1, 100);
	expect_after(60000, "58|59|60|61|");
	add_numbers(101, 101);
	expect_after(0, "60|61|[40 skipped]|101|");
}

Test(schedule, a_line_that_is_logged_under_a_guest_waits_for_it)
{
	static const char *const cases[] = { "-r --brief", "--status --brief" };

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		start(cases[i]);
		set_guest(true);
		add_numbers(1, 6);
		expect_after(600000, "guest|");
		set_guest(false);
		expect_after(1400, "1|2|3|4");
		expect_after(100, "5|6|");
	}
	expect_after(1500, "page1|");
}

Test(schedule, messages_are_shown_in_order_and_only_the_last_lingers)
{
	start("--status --linger 10");
	queue("one");
	queue("two");
	expect_after(1999, "one|");
	expect_after(1, "two|");
	log_rig_add(log_, "ERROR", "x");
	expect_after(1499, "ERROR x|");
	expect_after(10000, "two|");
	expect_after(1, "page1|");
	queue("three");
	queue("four");
	expect_after(0, "three|");
	press(ACTION_PAN_UP);
	expect_after(0, "four|");
	press(ACTION_NONE);
	expect_after(0, "page1|");
}

Test(schedule, a_person_who_is_paging_delays_an_error_by_five_seconds)
{
	start("-r --brief");
	add_numbers(1, 20);
	expect_after(0, "1|");
	press(ACTION_PAN_DOWN);
	log_rig_add(log_, "ERROR", "late");
	expect_after(4999, "5|");
	expect_after(1, "!late|");
	expect_after(1500, "5|");
}
