/* The bits that a change takes on an SSD1306, beside luma.oled. */
#include <sys/wait.h>
#include <unistd.h>

#include "tests/bench/bench.h"
#include "tests/support/workloads.h"

enum { ROUNDS = 20, WHOLE_FRAME_BITS = 9900 };

typedef void change_maker(char text[4096], uint64_t *seed);

static void add_letters(char text[4096], int count, uint64_t *seed)
{
	while (count--)
		text_append(text, 4096, "%c", '!' + random_below(seed, 94));
}

static void one_digit(char text[4096], uint64_t *seed)
{
	text_append(text, 4096, "\033[%u;%uH", 1 + random_below(seed, 10),
		    1 + random_below(seed, 32));
	text_append(text, 4096, "%u", random_below(seed, 10));
}

static void row_of_digits(char text[4096], uint64_t *seed)
{
	text_append(text, 4096, "\033[10H\n");
	for (int col = 0; col < 32; col++)
		text_append(text, 4096, "%u", random_below(seed, 10));
}

static void new_row(char text[4096], uint64_t *seed)
{
	text_append(text, 4096, "\033[10H\n");
	add_letters(text, 32, seed);
}

/* Reverse video at random changes the columns between the letters too. */
static void new_screen(char text[4096], uint64_t *seed)
{
	text_append(text, 4096, "\033[H");
	for (int cell = 0; cell < 32 * 10; cell++) {
		text_append(text, 4096, random_below(seed, 2) ? "\033[7m" : "\033[m");
		add_letters(text, 1, seed);
	}
	text_append(text, 4096, "\033[m");
}

static uint64_t bits_for(int fd, change_maker *make, uint64_t *seed)
{
	const uint64_t before = fake_now().counts.i2c_bits;
	char text[4096] = "\033[?25l";

	make(text, seed);
	/* On a busy machine, the change could otherwise be drawn in two frames. */
	dprintf(fd, "\033[?2026h%s\033[?2026l", text);
	usleep(150000);
	return fake_now().counts.i2c_bits - before;
}

static uint64_t luma_bits(const char *change)
{
	fake_wire("ssd1306-128x64", NULL);
	if (shell(ON_FAKE_KERNEL "/usr/bin/python3 " SOURCE_DIR
				 "/tests/luma/draw.py i2c ssd1306 %s",
		  change)
		    .status)
		give_up("luma.oled draws");
	return fake->counts.i2c_bits;
}

static bool is_running(pid_t pid)
{
	siginfo_t info = { 0 };

	return waitid(P_PID, (id_t)pid, &info, WEXITED | WNOHANG | WNOWAIT) == 0 && !info.si_pid;
}

/* The bits up to the next silence; 0 once lcdterm has ended. */
static uint64_t next_burst(pid_t pid)
{
	const uint64_t before = fake_now().counts.i2c_bits;
	uint64_t bits;

	while ((bits = fake_now().counts.i2c_bits) == before && is_running(pid))
		usleep(10000);
	for (uint64_t was = before; bits != was; bits = fake_now().counts.i2c_bits) {
		was = bits;
		usleep(200000);
	}
	return bits - before;
}

/* The read view turns the pages of the licence by itself. */
static void bench_page_turn(const char *font, uint64_t luma)
{
	double turns[64];
	size_t count = 0;
	char texts[2][64];

	fake_wire("ssd1306-128x64", NULL);
	fake->i2c_hz = 400000;

	const pid_t pid = shell_start("rm -f go; mkfifo go; exec " ON_FAKE_KERNEL
				      "lcdterm -m ssd1306-128x64 -b i2c --font %s --heal 0 -r "
				      "--pace 1000 -- cat go " SOURCE_DIR "/LICENSE",
				      font);

	next_burst(pid); /* the start */
	file_write("go", "w", "");
	next_burst(pid); /* the first page, on a blank display */
	for (uint64_t bits; count < ARRAY_LEN(turns) && (bits = next_burst(pid));)
		turns[count++] = (double)bits;
	stop(pid, true);
	if (count < 2)
		give_up("pages turn");

	const double middle = median(turns, count);
	const double worst = turns[count - 1];

	snprintf(texts[0], sizeof(texts[0]), "SSD1306 on I2C, a page of prose turns, in `%s`",
		 font);
	snprintf(texts[1], sizeof(texts[1]), "luma.oled %.0f", (double)luma);
	report(texts[0], texts[1], worst <= WHOLE_FRAME_BITS, "at most 9900",
	       "%.0f bits, %.2fx; the worst of %zu turns %.0f", middle, middle / (double)luma,
	       count, worst);
}

void bench_oled(void)
{
	static const struct {
		const char *name;
		change_maker *first_row;
		change_maker *make;
		const char *luma_change;
		uint64_t most_bits;
	} works[] = {
		{ "one digit", row_of_digits, one_digit, "one", 300 },
		{ "scroll by one text row", new_row, new_row, "scroll", 3000 },
		{ "whole frame", new_row, new_screen, "all", WHOLE_FRAME_BITS },
	};
	const uint64_t luma_start = luma_bits("none");
	uint64_t seed = 1;

	for (size_t i = 0; i < ARRAY_LEN(works); i++) {
		char texts[3][64];
		uint64_t worst = 0;
		pid_t pid;

		snprintf(texts[0], sizeof(texts[0]), "SSD1306 on I2C, %s", works[i].name);
		snprintf(texts[1], sizeof(texts[1]), "luma.oled %.0f",
			 (double)(luma_bits(works[i].luma_change) - luma_start));
		snprintf(texts[2], sizeof(texts[2]), "at most %.0f", (double)works[i].most_bits);
		fake_wire("ssd1306-128x64", NULL);
		fake->i2c_hz = 400000;

		const int fd = start_linked(&pid, "-m ssd1306-128x64 -b i2c");

		for (int row = 0; row < 10; row++)
			bits_for(fd, works[i].first_row, &seed);
		for (int round = 0; round < ROUNDS; round++) {
			const uint64_t bits = bits_for(fd, works[i].make, &seed);

			worst = MAX(worst, bits);
		}
		close(fd);
		stop(pid, true);
		report(texts[0], texts[1], worst && worst <= works[i].most_bits, texts[2],
		       "%.0f bits", (double)worst);
	}

	const uint64_t luma_page = luma_bits("page") - luma_start;

	bench_page_turn("4x6", luma_page);
	bench_page_turn("6x8", luma_page);
}
