/* How much of what real commands say ever reaches the display. */
#include <pty.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

#include "term/text/unicode.h"
#include "tests/bench/bench.h"
#include "tests/support/pages.h"

enum { FEWEST_OUTPUTS = 20, LONGEST_OUTPUT = 1 << 16, LONGEST_READING_S = 120 };

static const char *const modules[][2] = { { "8x2", "wh0802a-ct" },
					  { "20x4", "wh2004a-ct" },
					  { "128x64", "wdg0151" } };

static const char *const tables[] = {
	"df -h",
	"df -i /",
	"free -h",
	"ps",
	"ps aux | head -n 20",
	"lsblk",
	"vmstat",
	"dpkg -l bash make tmux",
	"top -b -n 1 | head -n 12",
};

static const char *const texts[] = {
	"date",
	"uptime",
	"hostname -I",
	"uname -a",
	"id",
	"ip -br a",
	"ip route",
	"ls -l /usr",
	"ls /",
	"cat /etc/os-release",
	"ping -c 3 -i 0.2 127.0.0.1",
	"du -sh /usr/include /etc",
	"stat /",
	"head /proc/meminfo",
	"man ls",
	"cat /no/such/file",
	"grep --color=always -n root /etc/passwd",
};

struct recording {
	size_t len;
	char bytes[LONGEST_OUTPUT];
};

static void record(struct recording *recording, const char *command)
{
	const struct winsize size = { .ws_row = 24, .ws_col = 80 };
	int master;
	int slave;
	ssize_t got;

	if (openpty(&master, &slave, NULL, NULL, &size) < 0)
		give_up("there is a pty");

	const pid_t pid = shell_start_on(slave, command);

	close(slave);
	recording->len = 0;
	while ((got = read(master, recording->bytes + recording->len,
			   LONGEST_OUTPUT - recording->len)) > 0)
		recording->len += (size_t)got;
	close(master);
	if (shell_finish(pid).status == 127)
		recording->len = 0;
}

static bool is_word(const char *text)
{
	for (utf8proc_int32_t ch; *text;) {
		text += utf8proc_iterate((const uint8_t *)text, -1, &ch);
		if (unicode_is_alphanumeric((uint32_t)ch))
			return true;
	}
	return false;
}

struct share {
	int seen;
	int shortened;
	int words;
};

/* The dashes of vmstat's "---swap--" are a border. */
static char *without_border(char *word)
{
	char *end = word + strlen(word);

	if (*word != '-' || end[-1] != '-')
		return word;
	while (end[-1] == '-')
		*--end = '\0';
	return word + strspn(word, "-");
}

/* A heading that is wider than the display is cut, with a full stop to say so. */
static bool is_shortened(const struct pages *pages, const char *word, int cols)
{
	char stem[FRAME_MAX_COLS + 1];

	snprintf(stem, sizeof(stem), "%.*s.", cols - 1, word);
	return (int)strlen(word) > cols && pages_find_word(pages, pages->text, stem, cols);
}

/* The words are taken from a terminal so wide that it wraps nothing. */
static void count_words(struct share *share, const struct recording *recording, const char *options)
{
	struct rig *wide = rig_new("--size 500x1 --scrollback 10000");
	struct rig *rig = rig_new("%s", options);

	rig_write(wide, recording->bytes, recording->len);
	rig_write(rig, recording->bytes, recording->len);

	const struct pages pages = pages_read(rig);

	for (int row = -term_screen(wide->term).grid->history; row < 1; row++) {
		struct row_text line = screen_row_text(wide->term, row);

		for (char *rest = line.text, *word; (word = strsep(&rest, " "));) {
			if (!is_word(word))
				continue;
			word = without_border(word);
			share->words++;
			if (pages_find_word(&pages, pages.text, word, rig->frame.cols))
				share->seen++;
			else
				share->shortened += is_shortened(&pages, word, rig->frame.cols);
		}
	}
	free(pages.text);
	rig_free(rig);
	rig_free(wide);
}

static void bench_words(void)
{
	static struct recording recording;
	struct share shares[ARRAY_LEN(modules)][2] = { 0 };
	char text[128];
	int outputs = 0;

	for (size_t i = 0; i < ARRAY_LEN(tables) + ARRAY_LEN(texts); i++) {
		record(&recording,
		       i < ARRAY_LEN(tables) ? tables[i] : texts[i - ARRAY_LEN(tables)]);
		outputs += recording.len > 0;
		for (size_t at = 0; at < 2 * ARRAY_LEN(modules); at++) {
			snprintf(text, sizeof(text), "%s-m %s", at % 2 ? "-r " : "",
				 modules[at / 2][1]);
			count_words(&shares[at / 2][at % 2], &recording, text);
		}
	}
	if (outputs < FEWEST_OUTPUTS)
		give_up("twenty of the commands are installed");
	for (size_t i = 0; i < ARRAY_LEN(modules); i++) {
		const struct share *share = shares[i];
		char without[32];

		snprintf(text, sizeof(text), "Words seen on %s with `-r`, of %d commands",
			 modules[i][0], outputs);
		snprintf(without, sizeof(without), "without, %.0f%%",
			 100.0 * share[0].seen / share[0].words);
		report(text, without, share[1].seen + share[1].shortened == share[1].words, "100%",
		       "%d of %d, and %d shortened headings", share[1].seen, share[1].words,
		       share[1].shortened);
	}
}

static int median_ms(const char *program, const char *module)
{
	return (int)strtol(
		shell("sort -n ms.%s.%s | sed -n %zup", program, module, ARRAY_LEN(tables) / 2 + 1)
			.out.text,
		NULL, 10);
}

/* Reading is all waiting, so every table is read by both programs at the same time. */
static void bench_table_time(void)
{
	static struct recording recording;
	char text[64];
	char peer[64];

	if (!getenv("LCDTERM_92f8b47"))
		return;
	for (size_t i = 0; i < ARRAY_LEN(tables); i++) {
		record(&recording, tables[i]);
		if (!recording.len)
			give_up("the commands that print tables are installed");
		recording.bytes[MIN(recording.len, LONGEST_OUTPUT - 1)] = '\0';
		snprintf(text, sizeof(text), "table%zu", i);
		file_write(text, "w", recording.bytes);
	}
	shell("ln -s \"$LCDTERM_92f8b47\" earlier; ln -s \"$(command -v lcdterm)\" present; "
	      "for table in table*; do for program in earlier present; do for m in %s %s %s; do "
	      "(start=$(date +%%s%%3N); timeout %d ./$program -r -m $m -- cat $table >/dev/null; "
	      "echo $(($(date +%%s%%3N) - start)) >>ms.$program.$m) & done; done; done; wait",
	      modules[0][1], modules[1][1], modules[2][1], LONGEST_READING_S);
	for (size_t i = 0; i < ARRAY_LEN(modules); i++) {
		const double earlier_s = median_ms("earlier", modules[i][1]) / 1e3;
		const double present_s = median_ms("present", modules[i][1]) / 1e3;

		snprintf(text, sizeof(text), "Median time to read a table on %s", modules[i][0]);
		snprintf(peer, sizeof(peer), "release 92f8b47 %.1f s", earlier_s);
		report(text, peer, present_s <= 0.75 * earlier_s, "at most 0.75x", "%.1f s, %.2fx",
		       present_s, present_s / earlier_s);
	}
}

void bench_reading(void)
{
	setenv("PAGER", "cat", 1);
	setenv("TERM", "xterm", 1);
	bench_words();
	bench_table_time();
}
