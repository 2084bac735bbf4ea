/* A bouncing encoder, turned at random: first by itself, and then on the lines of the program. */
#include "keymaps/knob.h"

#include "tests/support/program_suite.h"

PROGRAM_SUITE(knob);

enum { LINE_A = 17, LINE_B = 27, QUARTER_US = 2500 };

/* The shaft, in quarters of a step. Each of its moves changes one contact. */
struct encoder {
	uint64_t seed;
	int position;
	void (*edge)(void *user, enum knob_contact contact, bool is_closed);
	void *user;
	unsigned quarter_us;
};

static bool is_closed_at(int position, enum knob_contact contact)
{
	const int quarter = (position - (contact == KNOB_B)) & 3;

	return quarter == 1 || quarter == 2;
}

static void move_quarter(struct encoder *encoder, int direction)
{
	const int from = encoder->position;
	const int to = encoder->position += direction;
	const enum knob_contact contact =
		is_closed_at(from, KNOB_A) != is_closed_at(to, KNOB_A) ? KNOB_A : KNOB_B;

	for (uint32_t bounces = random_below(&encoder->seed, 4); bounces--;) {
		encoder->edge(encoder->user, contact, is_closed_at(to, contact));
		/* The kernel may read a level only after it has changed back. */
		encoder->edge(encoder->user, contact,
			      is_closed_at(random_below(&encoder->seed, 4) ? from : to, contact));
	}
	encoder->edge(encoder->user, contact, is_closed_at(to, contact));
	if (encoder->quarter_us)
		usleep(encoder->quarter_us);
}

/* Turns to the next click, or a part of the way and back. Returns the step that was made. */
static int turn(struct encoder *encoder, int direction)
{
	const int quarters =
		random_below(&encoder->seed, 5) ? 4 : 1 + (int)random_below(&encoder->seed, 3);

	for (int i = 0; i < quarters; i++)
		move_quarter(encoder, direction);
	for (int i = 0; quarters < 4 && i < quarters; i++)
		move_quarter(encoder, -direction);
	return quarters == 4 ? direction : 0;
}

struct count {
	struct knob knob;
	int steps;
	int sum;
};

static void count_edge(void *user, enum knob_contact contact, bool is_closed)
{
	struct count *count = user;
	const int step = knob_take_edge(&count->knob, contact, is_closed);

	count->steps += step != 0;
	count->sum += step;
}

Test(knob, counts_each_step_once_and_no_half_step)
{
	struct count count = { 0 };
	struct encoder encoder = { .seed = 1, .edge = count_edge, .user = &count };

	for (int i = 0; i < 100000; i++) {
		const int step = turn(&encoder, random_below(&encoder.seed, 2) ? 1 : -1);

		cr_assert(count.sum == step && count.steps == abs(step), "turn %d", i);
		count.steps = count.sum = 0;
	}
}

#if HAVE_GPIOD
static void press_line(void *user, enum knob_contact contact, bool is_closed)
{
	(void)user;
	fake_press(contact == KNOB_A ? LINE_A : LINE_B, is_closed);
}

/* While the program is stopped, the edges of both lines pile up in their own queues. */
Test(knob, types_each_step_at_a_hundred_a_second_to_the_owner_and_to_a_guest)
{
	static const char recorder[] = " --keymap map -- sh -c 'stty raw -echo; echo $0; cat >$0' ";
	struct encoder encoder = { .seed = 2, .edge = press_line, .quarter_us = QUARTER_US };
	pid_t owner = 0;

	fake_wire("wh2004a-jt", PCF8574_PINS);
	file_write("map", "w", "up = key u\ndown = key d\n");
	for (int round = 0; round < 2; round++) {
		const char *name = round ? "guest" : "owner";
		char wanted[512] = "";
		int direction = 1;

		if (round)
			shell_start("exec lcdterm" ON_I2C "%s guest", recorder);
		else
			owner = shell_start("exec " ON_FAKE_KERNEL "lcdterm" ON_I2C
					    "--share --buttons knob-a=17,knob-b=27 %s owner",
					    recorder);
		WAIT_FOR(fake_shows(0, name));
		for (int i = 0; i < 300; i++) {
			if (i % 100 == 50 || i % 100 == 70)
				kill(owner, i % 100 == 50 ? SIGSTOP : SIGCONT);
			direction = random_below(&encoder.seed, 20) ? direction : -direction;
			if (turn(&encoder, direction))
				text_append(wanted, sizeof(wanted), direction > 0 ? "d" : "u");
		}
		WAIT_FOR(strlen(file_read(name).text) >= strlen(wanted));
		cr_assert_str_eq(file_read(name).text, wanted);
		cr_assert(strchr(wanted, 'u') && strchr(wanted, 'd'));
	}
}

Test(knob, needs_both_contacts)
{
	assert_refused(shell("lcdterm --buttons knob-a=17,select=22 -- touch ran"), "two contacts",
		       "knob-b=27");
}
#endif
