/* How much of what real commands say ever reaches the display. */
#include <pty.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

#include "term/text/unicode.h"
#include "tests/bench/bench.h"
#include "tests/support/pages.h"

enum { FEWEST_OUTPUTS = 20, LONGEST_OUTPUT = 1 << 16 };

static const char *const commands[] = {
	"date",
	"uptime",
	"hostname -I",
	"uname -a",
	"id",
	"df -h",
	"df -i /",
	"free -h",
	"ip -br a",
	"ip route",
	"ls -l /usr",
	"ls /",
	"ps",
	"ps aux | head -n 20",
	"lsblk",
	"vmstat",
	"cat /etc/os-release",
	"ping -c 3 -i 0.2 127.0.0.1",
	"du -sh /usr/include /etc",
	"stat /",
	"head /proc/meminfo",
	"dpkg -l bash make tmux",
	"man ls",
	"cat /no/such/file",
	"top -b -n 1 | head -n 12",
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
	int words;
};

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
			share->words++;
			share->seen +=
				pages_find_word(&pages, pages.text, word, rig->frame.cols) != NULL;
		}
	}
	free(pages.text);
	rig_free(rig);
	rig_free(wide);
}

void bench_reading(void)
{
	static const char *const modules[][2] = { { "8x2", "wh0802a-ct" },
						  { "20x4", "wh2004a-ct" },
						  { "128x64", "wdg0151" } };
	static struct recording recording;
	struct share shares[ARRAY_LEN(modules)][2] = { 0 };
	char text[128];
	int outputs = 0;

	setenv("PAGER", "cat", 1);
	setenv("TERM", "xterm", 1);
	for (size_t i = 0; i < ARRAY_LEN(commands); i++) {
		record(&recording, commands[i]);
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
		report(text, without, share[1].seen == share[1].words, "100%", "%d of %d, %d%%",
		       share[1].seen, share[1].words, 100 * share[1].seen / share[1].words);
	}
}
