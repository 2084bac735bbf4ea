/* Hours of random errors that repeat, storms, outages, nights and acknowledgements. The test keeps
 * its own account of the problems, and holds the controller model's picture to it.
 *
 * Each word names its line: e13b is the second word of the error 13, m7 is a message, and k is what
 * a button's command has printed. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/limit.h"
#include "tests/support/log_rig.h"

TestSuite(problem_promises, .timeout = HUNG_AFTER);

#define HOUR_NS (3600 * NS_PER_S)
#define PLAYED_NS (5 * HOUR_NS)
#define REMEMBERED_NS HOUR_NS
#define TURN_WITHIN_NS (30 * NS_PER_S)

enum { MOST_ERRORS = 9999, REPEATING = 12 };

struct error_account {
	bool is_open;
	bool is_shown;
	long count;
	uint64_t last_ns;
	uint64_t order;
	uint64_t idle_at_arrival_ns;
	uint64_t shown_ns;
};

/* Something that wants the display, and how long it has been without it. */
struct wait {
	bool is_waiting;
	uint64_t waited_ns;
	uint64_t shown_ns;
};

struct run {
	const char *arguments;
	struct log_rig *log;
	uint64_t seed;
	bool has_pages;
	bool is_window;
	bool is_down;
	struct frame frame;
	struct display_text seen;

	struct error_account errors[MOST_ERRORS + 1];
	int error_count;
	uint64_t order;
	bool has_overflowed; /* The list may have dropped some since all were acknowledged. */
	int cut_in;	     /* It is the error that last had the display. */

	uint64_t idle_ns;     /* The display has been seen so long without a problem on it. */
	uint64_t calm_ns;     /* The last problem was on it so long ago. */
	uint64_t pageless_ns; /* So was the start of the problems page. */
	bool was_page;
	struct wait message;
	struct wait output;
	struct wait pages;
	int messages;

	long pages_checked;
	long overflows;
	uint64_t longest_wait_ns;
};

#define CHECK(run, condition, format, ...)                               \
	if (!(condition))                                                \
	cr_assert_fail("%s at %.2f s: " format "\n%s", (run)->arguments, \
		       (double)(run)->log->rig->now_ns / NS_PER_S, __VA_ARGS__, (run)->seen.text)

static uint64_t random_ms(struct run *run, uint32_t bound)
{
	return random_below(&run->seed, bound) * NS_PER_MS;
}

static bool is_critical(int id)
{
	return id % 5 == 0;
}

/* Returns how many are open. With `surely`, those that may just have become too old are left out.
 */
static int count_open(struct run *run, bool surely, int *worst)
{
	const uint64_t now_ns = run->log->rig->now_ns;
	int count = 0;

	*worst = 0;
	for (int id = 1; id <= run->error_count; id++) {
		struct error_account *error = &run->errors[id];
		const bool is_old = error->is_shown && now_ns >= error->last_ns + REMEMBERED_NS;

		error->is_open &= !is_old || now_ns < error->shown_ns + 90 * NS_PER_S;
		if (!error->is_open || (surely && is_old))
			continue;
		count++;
		if (!*worst || is_critical(id) > is_critical(*worst) ||
		    (is_critical(id) == is_critical(*worst) &&
		     error->order > run->errors[*worst].order))
			*worst = id;
	}
	return count;
}

static int count_since(const struct run *run, uint64_t ago_ns)
{
	int count = 0;

	for (int id = 1; id <= run->error_count; id++)
		count += run->errors[id].count &&
			 run->log->rig->now_ns < run->errors[id].last_ns + ago_ns;
	return count;
}

struct clock_text {
	char text[16];
};

static struct clock_text clock_at(uint64_t ns)
{
	const int minutes = (int)(ns / NS_PER_S / 60) + RIG_START_HOUR * 60;
	struct clock_text clock;

	snprintf(clock.text, sizeof(clock.text), "%02d:%02d", minutes / 60 % 24, minutes % 60);
	return clock;
}

/* Returns false if the display does not begin with the number of problems. */
static bool check_page(struct run *run)
{
	char *end;
	const long kept = strtol(run->seen.text, &end, 10);
	const long total = kept + (*end == '+' ? strtol(end + 1, &end, 10) : 0);
	int worst = 0;
	int other;

	if (end == run->seen.text ||
	    (strncmp(end, " problem", 8) != 0 && strncmp(end, " urgent", 7) != 0))
		return false;

	/* Those that were dropped become too old a 24th of the time later. */
	const int least = run->has_overflowed ? count_since(run, REMEMBERED_NS)
					      : count_open(run, true, &worst);
	const int most = run->has_overflowed ? count_since(run, REMEMBERED_NS + REMEMBERED_NS / 24)
					     : count_open(run, false, &other);
	const char *time = strchr(end, ':');
	const char *word = strstr(end, "!e");

	CHECK(run, total >= least && total <= most, "%d problems are open", least);
	if (least != most || run->has_overflowed)
		return true;
	CHECK(run, !time || strncmp(time - 2, clock_at(run->errors[worst].last_ns).text, 5) == 0,
	      "the worst came at %s", clock_at(run->errors[worst].last_ns).text);
	CHECK(run, !word || strtol(word + 2, NULL, 10) == worst, "the worst is %d", worst);
	run->pages_checked += time != NULL;
	return true;
}

/* A problem cuts in once, and a repeat never does. */
static void note_cut_in(struct run *run)
{
	const char *word = strchr(run->seen.text, 'e');

	while (word && (word[1] < '0' || word[1] > '9'))
		word = strchr(word + 1, 'e');
	if (!word)
		return;

	const int id = (int)strtol(word + 1, NULL, 10);

	/* A window shows a new error by scrolling, unless something covers it. */
	CHECK(run, run->is_window || !run->errors[id].is_shown || id == run->cut_in,
	      "error %d cuts in again", id);
	run->errors[id].is_shown = true;
	run->errors[id].shown_ns = run->log->rig->now_ns;
	run->cut_in = id;
}

static void note_wait(struct run *run, struct wait *wait, bool is_shown, uint64_t ns,
		      const char *name)
{
	wait->waited_ns = is_shown || !wait->is_waiting ? 0 : wait->waited_ns + ns;
	wait->shown_ns += is_shown ? ns : 0;
	run->longest_wait_ns = MAX(run->longest_wait_ns, wait->waited_ns);
	CHECK(run, wait->waited_ns <= TURN_WITHIN_NS, "%s has waited too long", name);
}

/* Outside a storm, an error has the display within two seconds, and the page within ten. */
static void check_calm(struct run *run, bool is_page, uint64_t ns)
{
	/* A storm's turns take up to 12 seconds, and it ends after four more. */
	const bool is_calm = run->calm_ns > 16 * NS_PER_S;
	bool is_waiting = false;
	int worst;
	const int open = run->has_overflowed ? count_since(run, REMEMBERED_NS)
					     : count_open(run, true, &worst);

	for (int id = 1; id <= run->error_count; id++) {
		const struct error_account *error = &run->errors[id];

		is_waiting |= error->is_open && !error->is_shown;
		CHECK(run,
		      !is_calm || run->has_overflowed || !error->is_open || error->is_shown ||
			      run->idle_ns - error->idle_at_arrival_ns <= 2 * NS_PER_S,
		      "error %d is late", id);
	}
	if ((is_page && !run->was_page) || run->calm_ns < 3 * NS_PER_S ||
	    (is_waiting && !is_calm) || !open)
		run->pageless_ns = 0;
	run->pageless_ns += open ? ns : 0;
	run->was_page = is_page;
	CHECK(run, run->pageless_ns <= 10 * NS_PER_S, "%d errors are on no page", open);
}

/* The display stays as it is for so long. */
static void watch(struct run *run, uint64_t ns)
{
	const struct choice *choice = &run->log->rig->choice;
	const char *text = run->seen.text;

	if (!frame_equals(&run->frame, &run->log->rig->frame)) {
		run->frame = run->log->rig->frame;
		run->seen = log_rig_read_words(run->log);
	}
	if (choice->has_problem)
		note_cut_in(run);
	run->calm_ns = choice->has_problem ? 0 : run->calm_ns + ns;
	run->idle_ns += choice->has_problem ? 0 : ns;
	check_calm(run, check_page(run), choice->has_problem ? 0 : ns);
	run->pages.is_waiting = run->has_pages && run->calm_ns < 4 * NS_PER_S;
	note_wait(run, &run->pages, strncmp(text, "page", 4) == 0, ns, "a page");
	note_wait(run, &run->message, *text == 'm', ns, "a message");
	note_wait(run, &run->output, *text == 'k', ns, "a button's output");
	run->message.is_waiting &= run->message.shown_ns < 2 * NS_PER_S;
	run->output.is_waiting &= run->output.shown_ns < 4 * NS_PER_S;
}

static void pass(struct run *run, uint64_t ns)
{
	struct rig *rig = run->log->rig;
	const uint64_t end_ns = rig->now_ns + ns;

	while (rig->now_ns < end_ns) {
		rig_draw(rig);

		const uint64_t step_ns = MIN(rig->choice.due_ns, end_ns) - rig->now_ns;

		if (!run->is_down)
			watch(run, step_ns);
		rig->now_ns += step_ns;
	}
}

static void add_error(struct run *run, int id)
{
	struct error_account *error = &run->errors[id];
	const uint64_t now_ns = run->log->rig->now_ns;
	char text[64] = "";
	int worst;

	/* Whether it is new would depend on the moment at which it left the display. */
	count_open(run, true, &worst);
	if (error->is_open && now_ns + NS_PER_S >= error->last_ns + REMEMBERED_NS)
		return;
	if (!error->is_open)
		*error = (struct error_account){ .is_open = true,
						 .is_shown = run->is_window && !run->is_down,
						 .shown_ns = now_ns,
						 .idle_at_arrival_ns = run->idle_ns };
	error->count++;
	error->last_ns = now_ns;
	error->order = ++run->order;
	run->error_count = MAX(run->error_count, id);
	run->has_overflowed |= count_open(run, false, &worst) > PROBLEMS_MAX;
	for (int word = 0; word <= id % 4; word++)
		text_append(text, sizeof(text), "e%d%c ", id, 'a' + word);
	log_rig_add(run->log, is_critical(id) ? "CRITICAL" : "ERROR", "%s", text);
}

static void add_new_error(struct run *run)
{
	cr_assert_lt(run->error_count, MOST_ERRORS);
	add_error(run, MAX(run->error_count, REPEATING) + 1);
}

static void send_message(struct run *run)
{
	char text[16];

	if (run->message.is_waiting)
		return;
	snprintf(text, sizeof(text), "m%d", ++run->messages);
	log_rig_send(run->log, text, 2 * NS_PER_S);
	run->message = (struct wait){ .is_waiting = true };
}

static void run_command(struct run *run)
{
	struct document lines;

	document_init(&lines, run->log->rig->view.cols, run->log->rig->view.rows, 0);
	document_add_text(&lines, 0, "k");
	schedule_put_message(run->log->rig->schedule, run, &lines);
	run->output = (struct wait){ .is_waiting = true };
}

static void acknowledge_all(struct run *run)
{
	problem_list_acknowledge_all(&run->log->rig->problems);
	for (int id = 1; id <= run->error_count; id++)
		run->errors[id] = (struct error_account){ 0 };
	run->overflows += run->has_overflowed;
	run->has_overflowed = false;
}

static void set_down(struct run *run, bool is_down)
{
	run->is_down = is_down;
	schedule_set_visible(run->log->rig->schedule, !is_down, run->log->rig->now_ns);
}

/* Errors come about so often, and one in `repeats` of them is new. */
static void play_errors(struct run *run, uint64_t ns, uint32_t gap_ms, uint32_t repeats)
{
	for (const uint64_t end_ns = run->log->rig->now_ns + ns; run->log->rig->now_ns < end_ns;) {
		if (random_below(&run->seed, repeats) == 0)
			add_new_error(run);
		else if (!run->has_overflowed)
			add_error(run, 1 + (int)random_below(&run->seed, REPEATING));
		if (random_below(&run->seed, 40000) < gap_ms)
			(random_below(&run->seed, 3) ? send_message : run_command)(run);
		pass(run, 1 + random_ms(run, 2 * gap_ms));
	}
}

/* Once the display is calm, the buttons have to reach each open problem and the last message. */
static void read_history(struct run *run)
{
	char wanted[64];
	int worst;

	while (run->calm_ns < 16 * NS_PER_S || run->message.is_waiting || run->output.is_waiting)
		pass(run, NS_PER_S);
	if (run->has_overflowed || !count_open(run, true, &worst))
		return;
	while (!run->was_page && count_open(run, true, &worst))
		pass(run, 100 * NS_PER_MS);
	rig_draw(run->log->rig);
	run->seen = log_rig_read_words(run->log);
	if (!check_page(run))
		return;

	const struct history_text history = log_rig_read_history(run->log);

	for (int id = 1; id <= run->error_count; id++) {
		const struct error_account *error = &run->errors[id];

		if (!error->is_open || run->log->rig->now_ns >= error->last_ns + REMEMBERED_NS)
			continue;
		snprintf(wanted, sizeof(wanted), "|%s", clock_at(error->last_ns).text);
		text_append(wanted, sizeof(wanted), error->count > 1 ? " x%ld" : "", error->count);
		text_append(wanted, sizeof(wanted), " !e%da", id);
		CHECK(run, strstr(history.text, wanted), "no '%s' in %s", wanted, history.text);
	}
	snprintf(wanted, sizeof(wanted), "m%d", run->messages);
	CHECK(run, !run->messages || strstr(history.text, wanted), "no '%s' in %s", wanted,
	      history.text);
	run->pageless_ns = 0;
	run->was_page = false;
	run->frame.cells[0][0].ch = 0;
}

static void play_phase(struct run *run)
{
	switch (random_below(&run->seed, 7)) {
	case 0: /* It is a storm of distinct errors. */
		play_errors(run, random_ms(run, 90000), 100 + random_below(&run->seed, 3000), 1);
		break;
	case 1: /* It is a storm of repeats. */
		play_errors(run, random_ms(run, 120000), 500, 100);
		break;
	case 2: /* It is an outage. */
		pass(run, 3 * NS_PER_S);
		set_down(run, true);
		play_errors(run, random_ms(run, 200000), 20000, 2);
		set_down(run, false);
		break;
	case 3: /* It is a night, and the morning after. */
		play_errors(run, random_ms(run, 2 * 3600000), 400000, 3);
		read_history(run);
		break;
	case 4:
		acknowledge_all(run);
		break;
	default:
		play_errors(run, random_ms(run, 200000), 15000, 3);
		read_history(run);
	}
	if (run->has_overflowed) {
		pass(run, 60 * NS_PER_S);
		acknowledge_all(run);
	}
}

static void play(const char *module, const char *options)
{
	const char *other_seed = getenv("LCDTERM_TEST_SEED");
	struct run *run = calloc(1, sizeof(*run));
	char arguments[128];

	snprintf(arguments, sizeof(arguments), "-m %s --share --brief --remember 1 %s", module,
		 options);
	run->arguments = arguments;
	run->log = log_rig_new(arguments);
	run->seed = other_seed ? strtoull(other_seed, NULL, 10) : strlen(arguments);
	run->has_pages = run->log->rig->options.status;
	run->is_window = run->log->rig->view.mode != VIEW_READ;
	while (run->log->rig->now_ns < PLAYED_NS || !run->overflows)
		play_phase(run);
	CHECK(run,
	      run->pages_checked > 100 && (run->is_window || run->longest_wait_ns > 10 * NS_PER_S),
	      "the run was too easy: %ld pages were checked", run->pages_checked);
	log_rig_free(run->log);
	free(run);
}

static void play_on_three_geometries(const char *options)
{
	play("wh0802a-ct", options);
	play("wh2004a-jt", options);
	play("wdg0151", options);
}

Test(problem_promises, hold_between_pages)
{
	play_on_three_geometries("--status");
}

Test(problem_promises, hold_beside_a_log_alone)
{
	play_on_three_geometries("-r");
}

Test(problem_promises, hold_beside_a_plain_log)
{
	play_on_three_geometries("--long-lines words");
}
