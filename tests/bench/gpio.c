/* Both controllers on GPIO, beside the least that their datasheets allow. */
#include <unistd.h>

#include "tests/bench/bench.h"
#include "tests/support/workloads.h"

enum { ROUNDS = 15 };

struct cost {
	double calls;
	double strobes;
	double us; /* from the first change of the pins to the last */
};

typedef void text_maker(char text[1024], int round);

/* Calls and strobes are the worst of the rounds, and the time is their median. */
static struct cost measure(const char *module, const char *pins, const char *options,
			   text_maker *make)
{
	struct cost cost = { 0 };
	double us[ROUNDS];
	char text[1024];
	pid_t pid;

	fake_wire(module, pins);
	snprintf(text, sizeof(text), ON_GPIO "-m %s --pins %s %s", module, pins, options);

	const int fd = start_linked(&pid, text);

	for (int round = -12; round < ROUNDS; round++) {
		const struct fake_counts before = fake_now().counts;

		fake->first_change_ns = 0;
		*text = '\0';
		make(text, round + 12);
		dprintf(fd, "\033[?25l%s", text);
		usleep(400000); /* each is a lone change */
		if (round < 0)
			continue;

		const struct fake_board after = fake_now();

		cost.calls = MAX(cost.calls, (double)(after.counts.calls - before.calls));
		cost.strobes = MAX(cost.strobes, (double)(after.counts.strobes - before.strobes));
		us[round] = (double)(after.last_change_ns - after.first_change_ns) / NS_PER_US;
	}
	cost.us = median(us, ROUNDS);
	close(fd);
	stop(pid, true);
	return cost;
}

static void all_cells(char text[1024], int round)
{
	text_append(text, 1024, "\033[H");
	for (int cell = 0; cell < 80; cell++)
		text_append(text, 1024, "%c", 'a' + (cell + round) % 26);
}

/* Every dot flips, and the left half is the reverse of the right, so no byte serves both chips. */
static void all_dots(char text[1024], int round)
{
	text_append(text, 1024, "\033[H");
	for (int cell = 0; cell < 32 * 8; cell++)
		text_append(text, 1024, "%s%c",
			    cell % 16		      ? ""
			    : (cell / 16 + round) % 2 ? "\033[7m"
						      : "\033[m",
			    '!' + cell * 7 % 94);
}

static void new_row(char text[1024], int round)
{
	uint64_t seed = (uint64_t)round;

	text_append(text, 1024, "\r\n");
	for (int col = 0; col < 32; col++)
		text_append(text, 1024, "%c", '!' + random_below(&seed, 94));
}

static void one_digit(char text[1024], int round)
{
	text_append(text, 1024, "\033[%d;%dH\033[7m8", round % 10 + 1, round * 7 % 32 + 1);
}

void bench_gpio(void)
{
	const struct cost four =
		measure("wh2004a-jt", FOUR_BIT_PINS, "--timing datasheet", all_cells);
	const struct cost eight =
		measure("wh2004a-jt", EIGHT_BIT_PINS, "--timing datasheet", all_cells);
	const struct cost frame =
		measure("wg12864e", KS0108_PINS, "--timing datasheet --font 4x8", all_dots);
	const struct cost scroll = measure("wg12864e", KS0108_PINS, "", new_row);
	const struct cost one = measure("wg12864e", KS0108_PINS, "", one_digit);

	report("HD44780 on GPIO, calls a byte, 4 and 8 bits", "",
	       four.calls <= 4 * 80 && eight.calls <= 2 * 80, "4 and 2", "%.2f and %.2f",
	       four.calls / 80, eight.calls / 80);
	report("HD44780 on GPIO, whole 20x4, `--timing datasheet`", "", four.us <= 1.25 * 80 * 43,
	       "within 1.25x", "%.2fx of 80 x 43 us", four.us / (80 * 43));
	report("KS0108, whole frame", "", frame.calls <= 3300, "at most 3300", "%.0f calls",
	       frame.calls);
	report("KS0108, whole frame, `--timing datasheet`", "", frame.us <= 1.25 * 512 * 12,
	       "within 1.25x", "%.2fx of 512 x 12 us", frame.us / (512 * 12));
	report("KS0108, scroll by one text row", "", scroll.strobes <= 400, "at most 400",
	       "%.0f bytes", scroll.strobes);
	report("KS0108, one digit", "", one.strobes <= 12, "at most 12", "%.0f bytes", one.strobes);
}
