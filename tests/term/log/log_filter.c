/* The stamps that --trim drops. */
#include "term/log/log_filter.h"

#include <criterion/criterion.h>
#include <string.h>

static void keep_trimmed(void *text, const struct log_line *line)
{
	const int start = log_stamp_len(line->cells, line->len);

	log_line_to_utf8(line->cells + start, line->len - start, text);
}

Test(log_filter, trim_drops_the_timestamp_and_the_host)
{
	static const char *const cases[][2] = {
		{ "Dec  3 04:05:06 pi sshd[1]: ok", "sshd[1]: ok" },
		{ "дек 20 04:05:06 pi kernel: ok", "kernel: ok" },
		{ "12月 20 04:05:06 pi kernel: ok", "kernel: ok" },
		{ "<30>Dec 20 04:05:06.123456 pi cron: ok", "cron: ok" },
		{ "2026-12-20T04:05:06.123456+03:00 pi cron[2]: ok", "cron[2]: ok" },
		{ "2026-12-20T04:05:06Z ready to serve", "ready to serve" },
		{ "2026-12-20 04:05:06,123 ERROR db: gone", "ERROR db: gone" },
		{ "Sun 2026-12-20 04:05:06 UTC pi ntp: ok", "ntp: ok" },
		{ "[   12.345678] usb 1-1: new device", "usb 1-1: new device" },
		{ "[Sun Dec 20 04:05:06 2026] eth0: up", "eth0: up" },
		{ "[ OK ] Started", "[ OK ] Started" },
		{ "12:00 lunch: soup", "12:00 lunch: soup" },
	};
	static struct log_text text;
	static char got[LOG_LINE_MAX * 4 + 1];

	log_text_init(&text, &(struct log_text_config){ .piece_len = LOG_LINE_MAX,
							.finished = keep_trimmed,
							.user = got });
	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		log_text_feed(&text, cases[i][0], strlen(cases[i][0]));
		log_text_finish(&text);
		cr_expect_str_eq(got, cases[i][1]);
	}
}
