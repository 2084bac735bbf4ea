/* Hours of random logs, pages, guests and buttons, judged only by what the controller model shows.
 *
 * Each word names its line: i12a is the first word of line 12, e13b the second of the error 13, and
 * m7c the third page of message 7. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "tests/support/limit.h"
#include "tests/support/log_rig.h"

TestSuite(promises, .timeout = HUNG_AFTER);

#define PLAYED_NS (3600 * NS_PER_S)
#define ATTENTION_NS (5 * NS_PER_S)
#define PAUSE_NS (15 * NS_PER_S)
#define STORM_PAUSE_NS (4 * NS_PER_S)
#define STORM_WAIT_NS (15 * NS_PER_S)
#define STORM_TURNS_NS (12 * NS_PER_S)

enum { MOST_ITEMS = 99999, MOST_WORDS = 8, MOST_MARKS = 8 };

struct mark {
	long count;
	uint64_t shown_ns;
};

struct item {
	char kind; /* the first letter of its words */
	int words;
	uint64_t needs_ns; /* each of them */
	uint64_t arrived_ns;
	uint64_t lost_at_arrival_ns;
	uint64_t shown_ns[MOST_WORDS];
	bool has_appeared;
	bool was_turned;	       /* a button was pressed while it was on the display */
	struct mark marks[MOST_MARKS]; /* those that were read just before it */
};

struct run {
	const char *arguments;
	struct log_rig *log;
	uint64_t seed;
	uint64_t line_ns; /* the least that a line is given */
	struct item *items;
	int count;

	struct frame frame;
	struct display_text seen;
	uint64_t key_ns;
	uint64_t last_line_ns;
	struct mark marks[MOST_MARKS]; /* those that no line has followed yet */
	int last_message;

	uint64_t storm_ns;   /* It is when the problems began to follow each other. */
	uint64_t problem_ns; /* It is when the last one left the display. */
	bool has_time;	     /* The problem on the display began with its time. */
	uint64_t lost_ns; /* The display has had so long without a storm, a problem or a person. */
	int first_unseen_error;
	long counted_errors;
	long excused_errors;
	long urgent_mark; /* it is a total, until other things have the display again */
	uint64_t worst_age_ns;
};

#define CHECK(run, condition, format, ...)                               \
	if (!(condition))                                                \
	cr_assert_fail("%s at %.2f s: " format "\n%s", (run)->arguments, \
		       (double)(run)->log->rig->now_ns / NS_PER_S, __VA_ARGS__, (run)->seen.text)

static uint64_t random_ms(struct run *run, uint32_t bound)
{
	return random_below(&run->seed, bound) * NS_PER_MS;
}

static void add_mark_time(struct mark marks[MOST_MARKS], struct mark mark)
{
	int i = 0;

	while (i < MOST_MARKS - 1 && marks[i].count && marks[i].count != mark.count)
		i++;
	marks[i].count = mark.count;
	marks[i].shown_ns += mark.shown_ns;
}

static bool key_within(const struct run *run, uint64_t ns)
{
	return run->key_ns && run->log->rig->now_ns < run->key_ns + ns;
}

static void note_word(struct run *run, int id, int word, uint64_t ns, bool is_turned)
{
	struct item *item = &run->items[id];

	item->shown_ns[word] += ns;
	item->was_turned |= is_turned;
	if (item->kind == 'm' && !item->has_appeared) {
		CHECK(run, id > run->last_message, "message %d comes after %d", id,
		      run->last_message);
		run->last_message = id;
	}
	item->has_appeared = true;
}

/* While newer lines wait, the newest on the display is at most 15 seconds old. */
static void check_age(struct run *run, int newest, uint64_t ns)
{
	const uint64_t arrived_ns = run->items[newest].arrived_ns;
	const uint64_t age_ns = run->log->rig->now_ns + ns - arrived_ns;

	if (!newest || run->last_line_ns <= arrived_ns + 2 * NS_PER_S || key_within(run, PAUSE_NS))
		return;
	run->worst_age_ns = MAX(run->worst_age_ns, age_ns);
	CHECK(run, age_ns <= 15 * NS_PER_S, "line %d is %.2f s old", newest,
	      (double)age_ns / NS_PER_S);
}

/* Only keys, other problems and the turns in a storm may keep an error waiting for more than two
 * seconds. */
static void check_delay(struct run *run)
{
	for (; run->first_unseen_error <= run->count; run->first_unseen_error++) {
		const struct item *item = &run->items[run->first_unseen_error];

		if (item->kind != 'e' || item->has_appeared)
			continue;
		if (run->lost_ns - item->lost_at_arrival_ns <= 2 * NS_PER_S)
			return;
		CHECK(run, ++run->excused_errors <= run->counted_errors, "error %d is late",
		      run->first_unseen_error);
	}
}

static bool is_turn_in_storm(const struct run *run)
{
	const uint64_t now_ns = run->log->rig->now_ns;

	return now_ns - run->storm_ns >= STORM_WAIT_NS &&
	       now_ns <= run->problem_ns + STORM_TURNS_NS;
}

static void note_storm(struct run *run, uint64_t ns)
{
	const uint64_t now_ns = run->log->rig->now_ns;

	if (!is_turn_in_storm(run) && now_ns >= run->problem_ns + STORM_PAUSE_NS)
		run->storm_ns = now_ns;
	run->problem_ns = now_ns + ns;
}

/* A mark's total goes on until no problem is left. */
static bool problem_waits(const struct run *run)
{
	const struct problem_list *list = &run->log->rig->problems;

	for (int i = 0; i < list->count; i++)
		if (list->items[i]->state <= PROBLEM_SHOWING)
			return true;
	return false;
}

/* The display stays as it is for so long. */
static void watch(struct run *run, uint64_t ns, bool is_turned)
{
	const struct choice *choice = &run->log->rig->choice;
	const bool has_cut_in = choice->has_problem;
	bool is_urgent = false;
	int newest = 0;

	/* A person who pages during a turn makes it longer. */
	if (has_cut_in || (is_turn_in_storm(run) && key_within(run, ATTENTION_NS)))
		note_storm(run, ns);
	if (!frame_equals(&run->frame, &run->log->rig->frame)) {
		run->frame = run->log->rig->frame;
		run->seen = log_rig_read(run->log);
	}
	for (char *at = run->seen.text, *end; (at = strpbrk(at, "0123456789")); at = end) {
		const long number = strtol(at, &end, 10);
		const bool is_urgent_mark =
			*end == '!' || (*end && strncmp(end + 1, "urgent", 6) == 0);

		if (*end == ':') {
			run->has_time = is_urgent = true;
		} else if (is_urgent_mark) {
			is_urgent = true;
			run->counted_errors += number - run->urgent_mark;
			run->urgent_mark = number;
		} else if (at[-1] == '[' || at[-1] == '+') {
			add_mark_time(run->marks,
				      (struct mark){ number, is_turned ? run->line_ns : ns });
		} else if (*end >= 'a' && *end < 'a' + MOST_WORDS) {
			if (has_cut_in && !run->items[number].has_appeared && !run->has_time)
				check_age(run, (int)number, 0);
			run->has_time &= !has_cut_in;
			note_word(run, (int)number, *end - 'a', ns, is_turned);
			is_urgent |= at[-1] == 'e';
			newest = at[-1] == 'm' ? newest : MAX(newest, (int)number);
			for (int i = 0;
			     !has_cut_in && at[-1] != 'm' && i < MOST_MARKS && run->marks[i].count;
			     i++) {
				add_mark_time(run->items[number].marks, run->marks[i]);
				run->marks[i] = (struct mark){ 0 };
			}
		}
	}
	if (!has_cut_in && !problem_waits(run))
		run->urgent_mark = 0;
	if (!has_cut_in)
		check_age(run, newest, ns);
	if (!is_urgent && !key_within(run, ATTENTION_NS) && !is_turn_in_storm(run))
		run->lost_ns += ns;
	check_delay(run);
}

static void pass(struct run *run, uint64_t ns)
{
	struct rig *rig = run->log->rig;
	const uint64_t end_ns = rig->now_ns + ns;

	while (rig->now_ns < end_ns) {
		rig_draw(rig);

		const uint64_t step_ns = MIN(rig->choice.due_ns, end_ns) - rig->now_ns;

		watch(run, step_ns, false);
		rig->now_ns += step_ns;
	}
}

static struct item *new_item(struct run *run, char kind, int words, uint64_t needs_ns)
{
	cr_assert_lt(run->count, MOST_ITEMS);
	run->items[++run->count] = (struct item){ .kind = kind,
						  .words = words,
						  .needs_ns = needs_ns,
						  .arrived_ns = run->log->rig->now_ns,
						  .lost_at_arrival_ns = run->lost_ns };
	return &run->items[run->count];
}

static void add_line(struct run *run, char kind, int words)
{
	static const char *const severe[] = { "ERROR", "ERROR", "CRITICAL" };
	char text[MOST_WORDS * 8 + 1] = "";

	run->last_line_ns = new_item(run, kind, words, run->line_ns)->arrived_ns;
	for (int word = 0; word < words; word++)
		text_append(text, sizeof(text), "%c%d%c ", kind, run->count, 'a' + word);
	log_rig_add(run->log, kind == 'e' ? severe[random_below(&run->seed, 3)] : "INFO", "%s",
		    text);
}

static void add_random_line(struct run *run, uint32_t lines_an_error)
{
	const uint32_t most_words = random_below(&run->seed, 4) ? 3 : MOST_WORDS;

	add_line(run, random_below(&run->seed, lines_an_error) ? 'i' : 'e',
		 1 + (int)random_below(&run->seed, most_words));
}

static void add_message(struct run *run)
{
	const struct item *item = new_item(run, 'm', 1 + (int)random_below(&run->seed, 3),
					   1500 * NS_PER_MS + random_ms(run, 3000));
	struct guest_page pages[3];
	char text[16];

	for (int i = 0; i < item->words; i++) {
		snprintf(text, sizeof(text), "m%d%c", run->count, 'a' + i);
		pages[i] = log_rig_page(run->log, text, item->needs_ns);
	}
	cr_assert(guests_queue(&run->log->guests, (uint64_t)run->count, pages, item->words, true));
}

static void press_button(struct run *run)
{
	struct rig *rig = run->log->rig;
	const bool goes_back = random_below(&run->seed, 4) == 0;

	rig_draw(rig);
	/* A running guest would take the button itself. */
	if (rig->choice.origin == &run->log->guests.running[0].page)
		return;
	watch(run, 0, true);
	run->key_ns = rig->now_ns;
	schedule_act(rig->schedule,
		     (struct action){ .kind = goes_back ? ACTION_PAN_UP : ACTION_PAN_DOWN,
				      .is_button = true },
		     rig->now_ns);
}

/* For some tens of seconds the log keeps one rate, and other things happen now and then. */
static void play_phase(struct run *run)
{
	static const uint32_t mean_gaps_ms[] = { 30, 200, 200, 1000, 1000, 3000, 10000, 40000 };
	static const uint32_t lines_an_error[] = { 2, 20, 20, 300 };
	struct running_guest *guest = &run->log->guests.running[0];
	const uint32_t gap_ms = mean_gaps_ms[random_below(&run->seed, ARRAY_LEN(mean_gaps_ms))];
	const uint32_t rarity = lines_an_error[random_below(&run->seed, ARRAY_LEN(lines_an_error))];
	const uint64_t end_ns = run->log->rig->now_ns + random_ms(run, 60000);

	guest->page = log_rig_page(run->log, "guest", 0);
	guest->arrival = random_below(&run->seed, 8) ? 0 : (uint64_t)run->count;
	for (uint32_t burst = random_below(&run->seed, 6) ? 0 : random_below(&run->seed, 200);
	     burst--;)
		add_random_line(run, 300);
	while (run->log->rig->now_ns < end_ns) {
		pass(run, 1 + random_ms(run, 2 * gap_ms));
		if (random_below(&run->seed, 100000) < gap_ms)
			for (uint32_t count = 1 + random_below(&run->seed, 3); count--;)
				add_message(run);
		else if (random_below(&run->seed, 100000) < gap_ms)
			for (uint32_t count = 1 + random_below(&run->seed, 3); count--;) {
				press_button(run);
				pass(run, 1 + random_ms(run, 2000));
			}
		else
			add_random_line(run, rarity);
	}
	guest->arrival = 0;
}

static bool has_had_its_time(const struct item *item)
{
	for (int word = 0; word < item->words; word++)
		if (item->shown_ns[word] < item->needs_ns && !item->was_turned)
			return false;
	return true;
}

static long lines_counted_before(const struct run *run, const struct item *item)
{
	long count = 0;

	for (int i = 0; i < MOST_MARKS; i++)
		if (item->marks[i].shown_ns >= run->line_ns)
			count += item->marks[i].count;
	return count;
}

/* A mark stands for the lines just before it, so go through them from the last. One that was
 * covered too soon is shown again as part of the next, so they do not add up. */
static void check_that_nothing_is_lost(struct run *run)
{
	long counted = 0;
	long skipped = 0;
	long unseen_errors = 0;

	for (int id = run->count; id > 0; id--) {
		const struct item *item = &run->items[id];

		if (!has_had_its_time(item)) {
			CHECK(run, item->kind != 'm', "message %d is cut short", id);
			CHECK(run, item->kind == 'e' || counted-- > 0,
			      "line %d is neither shown nor counted", id);
			unseen_errors += item->kind == 'e';
			skipped++;
		}
		counted = MAX(counted, lines_counted_before(run, item));
	}
	CHECK(run, unseen_errors <= run->counted_errors, "%ld errors are unseen, and %ld counted",
	      unseen_errors, run->counted_errors);
	CHECK(run, skipped > 100 && unseen_errors && run->worst_age_ns > 5 * NS_PER_S,
	      "the run was too easy: %ld lines were skipped", skipped);
}

static void play(const char *module, const char *options, uint64_t line_ns)
{
	const char *other_seed = getenv("LCDTERM_TEST_SEED");
	char arguments[128];

	snprintf(arguments, sizeof(arguments), "-m %s --share --brief %s", module, options);

	struct run run = { .arguments = arguments,
			   .log = log_rig_new(arguments),
			   .seed = other_seed ? strtoull(other_seed, NULL, 10) : strlen(arguments),
			   .line_ns = line_ns,
			   .items = xcalloc(MOST_ITEMS + 1, sizeof(struct item)) };

	while (run.log->rig->now_ns < PLAYED_NS)
		play_phase(&run);
	pass(&run, 900 * NS_PER_S);
	add_line(&run, 'i', 1);
	pass(&run, 60 * NS_PER_S);
	check_that_nothing_is_lost(&run);
	cr_assert_eq(violations_total(&rig_board(run.log->rig)->violations), 0);
	log_rig_free(run.log);
	free(run.items);
}

static void play_on_three_geometries(const char *options, uint64_t line_ns)
{
	play("wh0802a-ct", options, line_ns);
	play("wh2004a-jt", options, line_ns);
	play("wdg0151", options, line_ns);
}

Test(promises, hold_in_the_read_view)
{
	play_on_three_geometries("-r", SHORTEST_PAGE_NS);
}

Test(promises, hold_between_pages)
{
	play_on_three_geometries("--status", SHORTEST_PAGE_NS);
}

Test(promises, hold_in_a_paced_log)
{
	play_on_three_geometries("--pace 800 --long-lines words", 800 * NS_PER_MS);
}
