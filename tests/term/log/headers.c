/* What --trim and --brief drop, and what they never do. */
#include <criterion/criterion.h>
#include <string.h>

#include "term/log/brief_message.h"
#include "term/log/header_formats.h"
#include "tests/support/limit.h"
#include "tests/support/rig.h"

TestSuite(headers, .timeout = HUNG_AFTER);

static struct {
	struct brief brief;
	char trimmed[LOG_LINE_MAX_UTF8];
	char message[LOG_LINE_MAX_UTF8];
} got;

static void on_line(void *user, const struct log_line *line)
{
	const int start =
		formats_read(line->cells, line->len, &(struct known_host){ "pi" }).stamp_len;

	(void)user;
	log_line_to_utf8(line->cells + start, line->len - start, got.trimmed);
	brief_init(&got.brief, false);
	got.brief.host = (struct known_host){ "pi" };
	brief_read(&got.brief, line->cells, line->len, NULL);
	log_line_to_utf8(got.brief.cells, got.brief.len, got.message);
	brief_release(&got.brief);
}

static void read_line(const char *line)
{
	static struct log_text text;

	log_text_init(&text,
		      &(struct log_text_config){ .piece_len = LOG_LINE_MAX, .finished = on_line });
	log_text_feed(&text, line, strlen(line));
	log_text_finish(&text);
}

#define SAME NULL

/* A line has its message at the @. */
static const struct format {
	const char *line;
	const char *trimmed;
	enum log_level level;
	const char *program;
} formats[] = {
	{ "@", "@", LEVEL_NONE, "" },
	{ "2026/12/20 10:00:01 @", "@", LEVEL_NONE, "" },
	{ "[Вс дек 20 21:28:16 2026] @", "@", LEVEL_NONE, "" },
	{ "[日 12月 20 21:28:16 2026] @", "@", LEVEL_NONE, "" },
	{ "20.12.2026 10:00:01 @", "@", LEVEL_NONE, "" },
	{ "Sun Dec 20 10:00:01 UTC 2026 @", "@", LEVEL_NONE, "" },
	{ "Apr-07-13 07:08:36 @", "@", LEVEL_NONE, "" },
	{ "2014:07:02-00:17:45: @", "@", LEVEL_NONE, "" },
	{ "[22-Jan-2013 22:28:21 +0200]: @", "@", LEVEL_NONE, "" },
	{ "[PDT Apr 16 21:05:29] @", "@", LEVEL_NONE, "" },
	{ "Dec 20, 2026 8:34:08 PM @", "@", LEVEL_NONE, "" },
	{ "[1387288694] nsd[7745]: @", "nsd[7745]: @", LEVEL_NONE, "nsd" },
	{ "[10:00:01] @", "@", LEVEL_NONE, "" },
	{ "1797760801: @", "@", LEVEL_NONE, "" },
	{ "2026-12-20\u00a010:00:01\u00a0@", "@", LEVEL_NONE, "" },
	{ "2026-12-20T04:05:06Z @", "@", LEVEL_NONE, "" },
	{ "2026-12-20T04:05:06+03:00 @", "@", LEVEL_NONE, "" },
	{ "2026-12-20 04:05:06.123 +0300 @", "@", LEVEL_NONE, "" },
	{ "Вс 20 дек 2026 21:28:16 MSK @", "@", LEVEL_NONE, "" },
	{ "2026年 12月 20日 日曜日 21:28:16 JST @", "@", LEVEL_NONE, "" },
	{ "2026年12月20日 21時28分16秒 @", "@", LEVEL_NONE, "" },
	{ "20 декабря 2026 г. 21:28:16 @", "@", LEVEL_NONE, "" },
	{ "[   12.345678] @", "@", LEVEL_NONE, "" },
	{ "[Sun Dec 20 04:05:06 2026] @", "@", LEVEL_NONE, "" },
	{ "[Dec20 21:28] @", "@", LEVEL_NONE, "" },
	{ "[  +0.000012] @", "@", LEVEL_NONE, "" },
	{ "[    1.500000 <    0.000012>] @", "@", LEVEL_NONE, "" },
	{ "[    1.500000][    T1] @", "@", LEVEL_NONE, "" },
	{ "2026-12-20T21:28:16,123456+00:00 @", "@", LEVEL_NONE, "" },
	{ "12/20/2026, 9:28:16 PM @", "@", LEVEL_NONE, "" },
	{ "[2026-12-20 10:00:01] @", "@", LEVEL_NONE, "" },
	{ "08:09:33.814936 @", "@", LEVEL_NONE, "" },
	{ "Dec  3 04:05:06 pi a: @", "a: @", LEVEL_NONE, "a" },
	{ "дек 20 04:05:06 pi a: @", "a: @", LEVEL_NONE, "a" },
	{ "12月 20 04:05:06 pi a: @", "a: @", LEVEL_NONE, "a" },
	{ " 1月 20 04:05:06 pi a: @", "a: @", LEVEL_NONE, "a" },
	{ "Mon 2026-01-05 13:10:00 +05 pi a: @", "a: @", LEVEL_NONE, "a" },
	{ "Sun 2026-12-20 04:05:06 UTC pi a: @", "a: @", LEVEL_NONE, "a" },
	{ "2021 Nov 19 09:15:05 pi a: @", "a: @", LEVEL_NONE, "a" },
	{ "2026-12-20T04:05:06.123456+03:00 pi a: @", "a: @", LEVEL_NONE, "a" },
	{ "2026-12-20T04:05:06+0300 pi sshd[1]: @", "sshd[1]: @", LEVEL_NONE, "sshd" },
	{ "[   12.345678] pi sshd[1]: @", "sshd[1]: @", LEVEL_NONE, "sshd" },
	{ "1797760801.123456 pi sshd[1]: @", "sshd[1]: @", LEVEL_NONE, "sshd" },
	{ "[ 4527.938152 <    0.009477 >] pi sshd[1]: @", "sshd[1]: @", LEVEL_NONE, "sshd" },
	{ "août 19 11:08:37 pi sshd[1]: @", "sshd[1]: @", LEVEL_NONE, "sshd" },
	{ "<30>Dec 20 04:05:06.123456 pi cron: @", "cron: @", LEVEL_INFO, "cron" },
	{ "Dec 20 04:05:06 Debian /usr/sbin/CRON[7]: @", "/usr/sbin/CRON[7]: @", LEVEL_NONE,
	  "CRON" },
	{ "Dec 20 04:05:06 dnsmasq[7]: @", "dnsmasq[7]: @", LEVEL_NONE, "dnsmasq" },
	{ "Dec 20 04:05:06 pi kernel: [12345.678901] @", "kernel: [12345.678901] @", LEVEL_NONE,
	  "kernel" },
	{ "Dec 20 04:05:06 <daemon.err> pi pump[7]: @", "<daemon.err> pi pump[7]: @", LEVEL_ERROR,
	  "pump" },
	{ "Dec 20 04:05:06 <local3.warning> nas smartd: @", "<local3.warning> nas smartd: @",
	  LEVEL_WARNING, "smartd" },
	{ "Dec 20 04:05:06 <3.2> pi pump[7]: @", "<3.2> pi pump[7]: @", LEVEL_CRITICAL, "pump" },
	{ "Dec 20 04:05:06 pi <user.err> pump[7]: @", "<user.err> pump[7]: @", LEVEL_ERROR,
	  "pump" },
	{ "kern  :warn  : [   12.233441] @", "@", LEVEL_WARNING, "" },
	{ "Dec 20 04:05:06 pi daemon.err ntpd[7]: @", "daemon.err ntpd[7]: @", LEVEL_ERROR,
	  "ntpd" },
	{ "Sun Dec 20 04:05:06 2026 daemon.notice netifd: @", "daemon.notice netifd: @",
	  LEVEL_NOTICE, "netifd" },
	{ "<34>1 2026-12-20T04:05:06.003Z pi su - ID47 [a b=\"c\"] @", "su - ID47 [a b=\"c\"] @",
	  LEVEL_CRITICAL, "su" },
	{ "<14>1 - - - - - - @", "- - - - @", LEVEL_INFO, "" },
	{ "Dec 20 04:05:06 pi NetworkManager[7]: <warn>  [1797760801.1234] @",
	  "NetworkManager[7]: <warn>  [1797760801.1234] @", LEVEL_WARNING, "Network" },
	{ "Dec 20 04:05:06 pi app[7]: 2026/12/20 10:00:01 @", "app[7]: 2026/12/20 10:00:01 @",
	  LEVEL_NONE, "app" },
	{ "2026/12/20 10:00:01 [error] 12#12: *5 @", "[error] 12#12: *5 @", LEVEL_ERROR, "" },
	{ "[Sun Dec 20 04:05:06.123456 2026] [core:warn] [pid 1:tid 2] [client 10.0.0.1:5] @",
	  "[core:warn] [pid 1:tid 2] [client 10.0.0.1:5] @", LEVEL_WARNING, "" },
	{ "[Sun Dec 20 04:05:06 2026] [notice] @", "[notice] @", LEVEL_NOTICE, "" },
	{ "2026-12-20 04:05:06,123 - ERROR - @", "- ERROR - @", LEVEL_ERROR, "" },
	{ "2026-12-20 04:05:06,123 WARNING @", "WARNING @", LEVEL_WARNING, "" },
	{ "2026-12-20 04:05:06.123 | DEBUG    | app:run:12 - @", "| DEBUG    | app:run:12 - @",
	  LEVEL_DEBUG, "" },
	{ "2026/12/20 10:00:01 main.go:23: @", "main.go:23: @", LEVEL_NONE, "" },
	{ "2026/12/20 10:00:01 INFO @", "INFO @", LEVEL_INFO, "" },
	{ "2026-12-20T04:05:06.123Z        info    app/main.go:12  @", "info    app/main.go:12  @",
	  LEVEL_INFO, "" },
	{ "2026-12-20 04:05:06.123  INFO 77 --- [  main] o.s.b.App  : @",
	  "INFO 77 --- [  main] o.s.b.App  : @", LEVEL_INFO, "" },
	{ "04:05:06.123 [main] WARN  com.example.App - @", "[main] WARN  com.example.App - @",
	  LEVEL_WARNING, "" },
	{ "2026-12-20 04:05:06,123 ERROR [main] org.example.App - @",
	  "ERROR [main] org.example.App - @", LEVEL_ERROR, "" },
	{ "20-Dec-2026 04:05:06.123 SEVERE [main] org.example.App.run @",
	  "SEVERE [main] org.example.App.run @", LEVEL_ERROR, "" },
	{ "2026-12-20 04:05:06.123 UTC [77] LOG:  @", "[77] LOG:  @", LEVEL_INFO, "" },
	{ "2026-12-20T04:05:06.123456Z 0 [Warning] [MY-010] [Server] @",
	  "0 [Warning] [MY-010] [Server] @", LEVEL_WARNING, "" },
	{ "2026-12-20  4:05:06 12 [Note] @", "12 [Note] @", LEVEL_NOTICE, "" },
	{ "2026-12-20 04:05:06.123 +03 [77] ERROR:  @", "+03 [77] ERROR:  @", LEVEL_ERROR, "" },
	{ "261220 040506 77 WARN dfs.DataNode: @", "77 WARN dfs.DataNode: @", LEVEL_WARNING, "" },
	{ "[2026-12-20 04:05:06] local.ERROR: @", "local.ERROR: @", LEVEL_ERROR, "" },
	{ "2026-12-20 04:05:06.123 T:77    error <general>: @", "T:77    error <general>: @",
	  LEVEL_ERROR, "" },
	{ "04:05:06.123 T:77  NOTICE: @", "T:77  NOTICE: @", LEVEL_NOTICE, "" },
	{ "WARNING:root:@", SAME, LEVEL_WARNING, "" },
	{ "E1220 04:05:06.123456    77 main.go:12] @", SAME, LEVEL_ERROR, "" },
	{ "INFO[0003] @", SAME, LEVEL_INFO, "" },
	{ "web-1  | @", SAME, LEVEL_NONE, "web-1" },
	{ "time=2026-12-20T04:05:06Z level=warn msg=\"@\" n=1", SAME, LEVEL_WARNING, "" },
	{ "{\"level\":\"error\",\"msg\":\"@\"}", SAME, LEVEL_ERROR, "" },
	{ "{\"level\":40,\"message\":\"@\"}", SAME, LEVEL_WARNING, "" },
	{ "{\"log\":\"@\\n\",\"stream\":\"stdout\"}", SAME, LEVEL_NONE, "" },
	{ "{\"MESSAGE\":\"@\",\"PRIORITY\":\"3\",\"SYSLOG_IDENTIFIER\":\"pumpd\"}", SAME,
	  LEVEL_ERROR, "pumpd" },
	{ "{\"fields\":{\"message\":\"@\"},\"level\":\"INFO\"}", SAME, LEVEL_INFO, "" },
};

static struct row_text with_message(const char *line, const char *message)
{
	const char *at = strchr(line, '@');
	struct row_text filled = { "" };

	text_append(filled.text, sizeof(filled.text), "%.*s%s%s", (int)(at - line), line, message,
		    at + 1);
	return filled;
}

static void check(const struct format *format, const char *message)
{
	const struct row_text line = with_message(format->line, message);
	const struct row_text trimmed =
		with_message(format->trimmed ? format->trimmed : format->line, message);

	read_line(line.text);
	cr_assert_str_eq(got.trimmed, trimmed.text, "'%s' is trimmed to '%s'", line.text,
			 got.trimmed);
	cr_assert_str_eq(got.message, message, "'%s' is briefly '%s'", line.text, got.message);
}

Test(headers, each_format_gives_its_message_level_and_program)
{
	for (const struct format *format = formats; format < formats + ARRAY_LEN(formats);
	     format++) {
		check(format, "x");
		cr_expect_eq(got.brief.origin.level, format->level, "%s", format->line);
		cr_expect_str_eq(got.brief.origin.program, format->program);
	}
}

Test(headers, no_word_of_a_random_message_is_lost_behind_any_prefix_or_none)
{
	static const char *const words[] = {
		"Not",
		"not",
		"ready:",
		"pump",
		"Lap",
		"3",
		"00:01:23",
		"Alarm",
		"Error",
		"error",
		"info",
		"Warning:",
		"SYSTEM",
		"UPS",
		"LOG",
		"on",
		"-",
		"+25",
		"10.0.0.1:80",
		"example.com:",
		"eth0:",
		"[ok]",
		"(2)",
		"a=1",
		"50%",
		"May",
		"Sun",
		"#012",
		"value[3]",
		"kernel",
		"I",
		"2026",
		"Нет",
		"связи:",
		"датчик",
		"Ошибка:",
		"мая",
		"温度:",
		"接続に失敗しました",
		"ポンプ",
		"12月",
		"日",
		"エラー:",
	};
	uint64_t seed = 13;

	for (int run = 0; run < 600 * (int)ARRAY_LEN(formats); run++) {
		char message[256] = "";

		for (uint32_t count = 1 + random_below(&seed, 6); count--;) {
			const char *word = words[random_below(&seed, ARRAY_LEN(words))];

			/* A dash that comes first, or after a thread's name or a time, is part of
			 * many headers. */
			if ((!*message || *message == '[' || strstr(message, "00:01:23")) &&
			    strcmp(word, "-") == 0)
				word = "--";
			/* With a time after them, these would be a stamp in their own right. */
			if (strcmp(word, "00:01:23") == 0 &&
			    (strstr(message, "May") || strstr(message, "мая") ||
			     strstr(message, "月")))
				continue;
			text_append(message, sizeof(message), "%s%s", *message ? " " : "", word);
		}
		check(&formats[run % ARRAY_LEN(formats)], message);
	}
}

#define TS "2026-12-20 10:00:01"

struct brief_case {
	const char *line;
	const char *message;
	enum log_level level;
};

static void check_cases(const struct brief_case *cases, size_t count)
{
	for (const struct brief_case *one = cases; one < cases + count; one++) {
		read_line(one->line);
		cr_expect_str_eq(got.message, one->message ? one->message : one->line,
				 "'%s' is briefly '%s'", one->line, got.message);
		cr_expect_eq(got.brief.origin.level, one->level, "%s", one->line);
	}
}

Test(headers, layouts_that_have_no_row_of_their_own_and_words_that_must_stay)
{
	static const struct brief_case cases[] = {
		{ "myapp  | " TS ",123 ERROR db down", "db down", LEVEL_ERROR },
		{ "2026-12-24T10:00:01.1Z stdout F {\"level\":\"info\",\"msg\":\"fine\"}", "fine",
		  LEVEL_INFO },
		{ "[10:00:01 WRN] slow", "slow", LEVEL_WARNING },
		{ TS ".5|WARN|Jobs.Mail|slow", "slow [Jobs.Mail]", LEVEL_WARNING },
		{ "20 Dec 10:00:01 - [warn] slow", "slow", LEVEL_WARNING },
		{ TS " [INFO ] [a.b.C] - ready", "[a.b.C] ready", LEVEL_INFO },
		{ "{\"event\":\"slow\",\"level\":\"warning\"}", "slow", LEVEL_WARNING },
		{ "[10:00:01] [Server thread/WARN]: slow", "slow", LEVEL_WARNING },
		{ TS " [sda] ERROR disk full", "[sda] disk full", LEVEL_ERROR },
		{ TS " - pump - ERROR - stalled", "pump: stalled", LEVEL_ERROR },
		{ TS " [coolant-pump] ERROR stalled", "stalled [coolant-pump]", LEVEL_ERROR },
		{ TS " WARN [7] [backup:17] {cps.web:14} slow", "[7] slow [backup:17] {cps.web:14}",
		  LEVEL_WARNING },
		{ TS " 96% [WARNING] slow", "96%: slow", LEVEL_WARNING },
		{ "app  | time=1 level=WARN msg=slow", "slow", LEVEL_WARNING },
		{ TS " pump ERROR stalled", "pump ERROR stalled", LEVEL_ERROR },
		{ TS " | ERROR | Overheat - pump stopped", "Overheat - pump stopped", LEVEL_ERROR },
		{ TS " ERROR config.yaml - not found", "config.yaml - not found", LEVEL_ERROR },
		{ TS " ERROR [404] /index", "[404] /index", LEVEL_ERROR },
		{ TS " Deadline: " TS " passed", "Deadline: " TS " passed", LEVEL_NONE },
		{ TS " System fan [2] failed", "System fan [2] failed", LEVEL_NONE },
		{ TS " [no error here] fine", "[no error here] fine", LEVEL_NONE },
		{ "{\"level\":\"error\",\"msg\":\"failed\",\"err\":{\"message\":\"shut\"}}",
		  "failed: shut", LEVEL_ERROR },
		{ "{\"level\":\"error\",\"time\":1,\"disk\":\"sda\",\"temp\":70}", SAME,
		  LEVEL_ERROR },
		{ "ts=1 level=warn disk=sda temp=70", SAME, LEVEL_WARNING },
		{ "type=AVC msg=audit(1797760801.123:45): apparmor=\"DENIED\" name=\"/srv/x\"",
		  SAME, LEVEL_NONE },
		{ "temp=95 state=ALARM log=on", SAME, LEVEL_NONE },
		{ "{\"message\":\"on\",\"pump\":2}", SAME, LEVEL_NONE },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, a_source_position_is_dropped_only_where_it_is_set_apart)
{
	static const struct brief_case cases[] = {
		{ TS " ../lib/pump.c:12: stalled", "stalled", LEVEL_NONE },
		{ TS " (pump.cpp:12) stalled", "stalled", LEVEL_NONE },
		{ TS " WARN pump.cc(12) Valve slow", "Valve slow", LEVEL_WARNING },
		{ TS " WARN pump.cc(12) slow", "pump.cc(12) slow", LEVEL_WARNING },
		{ TS " pump.cxx:12::stalled", "pump.cxx:12::stalled", LEVEL_NONE },
		{ TS " [    pump.c:  12] stalled", "stalled", LEVEL_NONE },
		{ TS " open_valve:12 stuck", "open_valve:12 stuck", LEVEL_NONE },
		{ TS " ERROR io - io.c:open_valve:12 - stuck", "io - io.c:open_valve:12 - stuck",
		  LEVEL_ERROR },
		{ "../lib/pump.c:12: stalled", SAME, LEVEL_NONE },
		{ "lib/pump.cxx:12::stalled", SAME, LEVEL_NONE },
		{ "    pump_test.go:12: stalled", SAME, LEVEL_NONE },
		{ "pump.c:12 has changed", SAME, LEVEL_NONE },
		{ TS " Loaded pump.py:12 again", "Loaded pump.py:12 again", LEVEL_NONE },
		{ TS " localhost:8080 is down", "localhost:8080 is down", LEVEL_NONE },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, a_name_gives_a_level_only_in_capitals_or_after_a_colon)
{
	static const struct brief_case cases[] = {
		{ TS " [valve:error] stuck", "stuck [valve:error]", LEVEL_ERROR },
		{ TS " [io/WARN] slow", "slow [io/WARN]", LEVEL_WARNING },
		{ TS " [valve error] stuck", "[valve error] stuck", LEVEL_NONE },
		{ TS " (warning:valve) slow", "slow (warning:valve)", LEVEL_NONE },
		{ "[" TS ": ERROR/Worker-2] stuck", "stuck [ERROR/Worker-2]", LEVEL_ERROR },
		{ "10:00:01@731/warn - slow", SAME, LEVEL_NONE },
		{ TS " Valve-WARNING **: slow", "Valve-WARNING **: slow", LEVEL_NONE },
		{ TS " *ERROR* stuck", "stuck", LEVEL_ERROR },
		{ TS " [no error] fine", "[no error] fine", LEVEL_NONE },
		{ TS " (ignoring error) fine", "(ignoring error) fine", LEVEL_NONE },
		{ TS " [error handler] set", "[error handler] set", LEVEL_NONE },
		{ TS " INFO [web.error] up", "up [web.error]", LEVEL_INFO },
		{ TS " NO-ERROR: 1", "NO-ERROR: 1", LEVEL_NONE },
		{ TS " /srv/ERROR: made", "/srv/ERROR: made", LEVEL_NONE },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, letters_and_ordinary_words_need_punctuation_to_be_levels)
{
	static const struct brief_case cases[] = {
		{ TS " W VALVES   [conn7] slow", "W VALVES   [conn7] slow", LEVEL_NONE },
		{ TS " E | stuck", "E | stuck", LEVEL_NONE },
		{ "pumpd: [77] E: io.c:12: stuck", SAME, LEVEL_NONE },
		{ "E (12000) wifi: stuck", "wifi: stuck", LEVEL_ERROR },
		{ "E (12000) stuck", SAME, LEVEL_NONE },
		{ TS " Error ValveDriver: It is stuck", "Error ValveDriver: It is stuck",
		  LEVEL_NONE },
		{ TS " error Valve stuck", "error Valve stuck", LEVEL_NONE },
		{ TS " [valve] error: stuck", "[valve] error: stuck", LEVEL_ERROR },
		{ TS " E: 80% full", "E: 80% full", LEVEL_NONE },
		{ TS " W 5 km/h", "W 5 km/h", LEVEL_NONE },
		{ TS " Error count: 0", "Error count: 0", LEVEL_NONE },
		{ TS " error rate is low", "error rate is low", LEVEL_NONE },
		{ "E [north] 25", SAME, LEVEL_NONE },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, short_stamps_need_another_field)
{
	static const struct brief_case cases[] = {
		{ "2026-12-20 10:00 WARNING slow", "slow", LEVEL_WARNING },
		{ "20/12 10:00:01 ERROR stuck", "stuck", LEVEL_ERROR },
		{ "9:05PM ERR stuck", "stuck", LEVEL_ERROR },
		{ "10:00 ERROR stuck", "stuck", LEVEL_ERROR },
		{ "10:00:01 [valve-driver] stuck", "stuck [valve-driver]", LEVEL_NONE },
		{ "[20/12 10:00:01 io]: stuck", SAME, LEVEL_NONE },
		{ "WARN | 10:00:01 slow", SAME, LEVEL_WARNING },
		{ "ERROR: [017]: stuck", "[017]: stuck", LEVEL_ERROR },
		{ "20.12.26 10:00:01 stuck", "stuck", LEVEL_NONE },
		{ "20261220100001.123 ERROR stuck", "stuck", LEVEL_ERROR },
		{ "2026-12-20 10:00 dentist", SAME, LEVEL_NONE },
		{ "9:05PM dinner", SAME, LEVEL_NONE },
		{ "ERROR 1073741824 bytes lost", SAME, LEVEL_ERROR },
		{ "52:54:00:12:34:56 ERROR no link", SAME, LEVEL_ERROR },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, signs_and_runs_of_spaces_part_fields)
{
	static const struct brief_case cases[] = {
		{ TS " :: ERROR :: stuck", "stuck", LEVEL_ERROR },
		{ TS " *** ERROR: stuck", "*** ERROR: stuck", LEVEL_ERROR },
		{ "-- WARN [12.345 valves] -- slow", SAME, LEVEL_WARNING },
		{ TS ";ERROR;stuck", "stuck", LEVEL_ERROR },
		{ TS " : warn  : slow", "slow", LEVEL_WARNING },
		{ TS " INFO   scheduler   job is done", "job is done [scheduler]", LEVEL_INFO },
		{ TS " | INFO | Valve Driver | It is open", "Valve Driver | It is open",
		  LEVEL_INFO },
		{ TS " INFO *** Starting ***", "*** Starting ***", LEVEL_INFO },
		{ TS " | ERROR | disk full | sda", "disk full | sda", LEVEL_ERROR },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, words_before_a_stamp_or_a_level_stay_in_their_order)
{
	static const struct brief_case cases[] = {
		{ "E " TS " stuck", "stuck", LEVEL_ERROR },
		{ "W: " TS " slow", "slow", LEVEL_WARNING },
		{ "pump:error " TS ": stuck", SAME, LEVEL_NONE },
		{ "N: " TS " open", SAME, LEVEL_NONE },
		{ "*" TS " open", SAME, LEVEL_NONE },
		{ "node-7 " TS " Valve open", SAME, LEVEL_NONE },
		{ "farm pump " TS " ERROR stuck", SAME, LEVEL_NONE },
		{ TS " node-7 ERROR stuck", "node-7 ERROR stuck", LEVEL_ERROR },
		{ "10:00:01.5 a=1 b=2 c=3 d=4 [error] stuck", "a=1: stuck [b=2] [c=3] [d=4]",
		  LEVEL_ERROR },
		{ TS "  a  b  c  d  Error  5", "a  b  c  d  Error  5", LEVEL_NONE },
		{ TS ", Info      CBS    Warning: odd", "Warning: odd", LEVEL_WARNING },
		{ TS " job=7 [error] stuck", "job=7: stuck", LEVEL_ERROR },
		{ TS " 3 disks [ERROR] lost", "3 disks [ERROR] lost", LEVEL_ERROR },
		{ TS " pump 3 [ERROR] stuck", "pump 3 [ERROR] stuck", LEVEL_ERROR },
		{ TS " Set level to ERROR now", "Set level to ERROR now", LEVEL_NONE },
		{ "Next run " TS " as planned", SAME, LEVEL_NONE },
		{ "backup-7 " TS " 12 MB", SAME, LEVEL_NONE },
		{ "E 10:00:01 stuck", SAME, LEVEL_NONE },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, context_goes_behind_a_message_that_it_would_push_out_of_sight)
{
	static const struct brief_case cases[] = {
		{ TS " INFO open_valve: done", "done [open_valve]", LEVEL_INFO },
		{ TS " INFO Pump::start done", "Pump::start done", LEVEL_INFO },
		{ TS " INFO a_b: done", "a_b: done", LEVEL_INFO },
		{ TS " INFO A::b done", "A::b done", LEVEL_INFO },
		{ TS " INFO scheduler: job is done", "scheduler: job is done", LEVEL_INFO },
		{ TS " INFO 7f3a9c21d0 Job is done", "7f3a9c21d0 Job is done", LEVEL_INFO },
		{ TS " [channel 12] closed", "closed [channel 12]", LEVEL_NONE },
		{ TS " ERROR [No user 7 is known] at login", "[No user 7 is known] at login",
		  LEVEL_ERROR },
		{ TS " [valve-driver] open", "open [valve-driver]", LEVEL_NONE },
		{ "Dec 20 10:00:01 pi a[7]: [north][valve] open", "[north] open [valve]",
		  LEVEL_NONE },
		{ "[WARNING] slow", "slow", LEVEL_WARNING },
		{ "[WARN] slow", SAME, LEVEL_WARNING },
		{ "[valve-driver] open", SAME, LEVEL_NONE },
		{ "{\"msg\":\"[valve-driver] open\"}", "[valve-driver] open", LEVEL_NONE },
		{ TS " INFO Temperature: 25 C", "Temperature: 25 C", LEVEL_INFO },
		{ TS " INFO Starting server: on port 80", "Starting server: on port 80",
		  LEVEL_INFO },
		{ TS " INFO Loading [valve-driver] now", "Loading [valve-driver] now", LEVEL_INFO },
		{ TS " ERROR ValueError: It is bad", "ValueError: It is bad", LEVEL_ERROR },
		{ "ERROR ] stuck", SAME, LEVEL_ERROR },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, fields_that_are_joined_quoted_or_spelled_oddly_stay)
{
	static const struct brief_case cases[] = {
		{ TS " pumpd[731].ERR stuck", "stuck", LEVEL_ERROR },
		{ TS " ERROR-free: yes", "ERROR-free: yes", LEVEL_NONE },
		{ TS " [WARN]@bob left", "@bob left", LEVEL_WARNING },
		{ TS " valves[100].state changed", "valves[100].state changed", LEVEL_NONE },
		{ TS " <0.7.0>@valve:open:12 stuck", "<0.7.0>@valve:open:12 stuck", LEVEL_NONE },
		{ TS " #731(worker) open_valve: stuck", "#731(worker) open_valve: stuck",
		  LEVEL_NONE },
		{ TS " #3(kitchen) went off", "#3(kitchen) went off", LEVEL_NONE },
		{ TS " <a1b2c3>; open_valve; It is stuck", "<a1b2c3>; open_valve; It is stuck",
		  LEVEL_NONE },
		{ TS " pump@farm <0.7.0> --- stuck", "pump@farm <0.7.0> --- stuck", LEVEL_NONE },
		{ TS " \"pump.c:12\" stuck", "\"pump.c:12\" stuck", LEVEL_NONE },
		{ TS " pump.c: 12: stuck", "pump.c: 12: stuck", LEVEL_NONE },
		{ TS " pump.c: 12 lines", "pump.c: 12 lines", LEVEL_NONE },
		{ "+0200 " TS " ERROR stuck", "stuck", LEVEL_ERROR },
		{ "10:00:01:250 stuck", "stuck", LEVEL_NONE },
		{ "20-Dec 10:00 ERROR stuck", "stuck", LEVEL_ERROR },
		{ "20 Dec 10:00 dentist", SAME, LEVEL_NONE },
		{ "  1.000000250 pump.c:12 stuck", SAME, LEVEL_NONE },
		{ "10:00:01 scheduler   Job is done", "Job is done [scheduler]", LEVEL_NONE },
		{ "W1220 10:00:01.250000 pump.go:12 slow", "slow", LEVEL_WARNING },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, an_offset_may_follow_any_stamp_but_a_figure_stays)
{
	static const struct brief_case cases[] = {
		{ TS " -04 ERROR stuck", "-04 ERROR stuck", LEVEL_ERROR },
		{ TS " +1000 [WARN] slow", "slow", LEVEL_WARNING },
		{ TS "+02 open", "open", LEVEL_NONE },
		{ TS " UTC+2 open", "open", LEVEL_NONE },
		{ TS " +0200 CEST open", "open", LEVEL_NONE },
		{ "Sun Dec 20 2026 10:00:01 GMT+0100 (CET) open", "open", LEVEL_NONE },
		{ "[2026/12/20 10:00:01 +1000] open", "open", LEVEL_NONE },
		{ "20.12.2026 10:00:01 -05:00 open", "open", LEVEL_NONE },
		{ TS " -05 degrees", "-05 degrees", LEVEL_NONE },
		{ TS " +0:30 added", "+0:30 added", LEVEL_NONE },
		{ TS " +0100.5 litres", "+0100.5 litres", LEVEL_NONE },
		{ TS " ERROR -12 pump.c:12 stuck", "-12 pump.c:12 stuck", LEVEL_ERROR },
		{ TS "-10:00:05 was quiet", SAME, LEVEL_NONE },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, a_level_may_be_joined_to_a_date_but_not_to_a_word)
{
	static const struct brief_case cases[] = {
		{ "E20261220 10:00:01.250000 77 pump.cc:12] stuck", "stuck", LEVEL_ERROR },
		{ "W20261220 10:00:01.250 [io] slow", "[io] slow", LEVEL_WARNING },
		{ "E20261220 is the part", SAME, LEVEL_NONE },
		{ TS " warning/Valve: slow", "slow [warning/Valve]", LEVEL_NONE },
		{ TS " E/Valve(  12): stuck", "E/Valve(  12): stuck", LEVEL_NONE },
		{ TS " error/retry: off", "off [error/retry]", LEVEL_NONE },
		{ TS " W/Hour: 25", "W/Hour: 25", LEVEL_NONE },
		{ TS " I/O: slow", "I/O: slow", LEVEL_NONE },
		{ "10:00:01 Warning[Valve]: slow", SAME, LEVEL_NONE },
		{ "10:00:01 EVENT[Valve]: It is open", SAME, LEVEL_NONE },
		{ TS " error[3]: 7", "error[3]: 7", LEVEL_NONE },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, a_letter_is_a_level_only_as_a_bracketed_capital_beside_a_stamp)
{
	static const struct brief_case cases[] = {
		{ TS " [E] stuck", "stuck", LEVEL_ERROR },
		{ "(W) " TS " - slow", "slow", LEVEL_WARNING },
		{ "[E] Exit", SAME, LEVEL_NONE },
		{ TS " [io][e]Stuck", "[io][e]Stuck", LEVEL_NONE },
		{ TS " [w] slow", "[w] slow", LEVEL_NONE },
		{ " W | Valves: It is slow", SAME, LEVEL_NONE },
		{ TS " [e]dit or quit", "[e]dit or quit", LEVEL_NONE },
		{ TS " Option 2 [e] Exit", "Option 2 [e] Exit", LEVEL_NONE },
		{ "[e] Exit", SAME, LEVEL_NONE },
		{ "W | 25", SAME, LEVEL_NONE },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, fields_may_be_empty_or_padded)
{
	static const struct brief_case cases[] = {
		{ TS "|ERROR|||stuck", "stuck", LEVEL_ERROR },
		{ TS "| |WARN |ValveDriver |  |It is slow", "It is slow [ValveDriver]",
		  LEVEL_WARNING },
		{ "10:00:01 scheduler     opening the tap", "opening the tap [scheduler]",
		  LEVEL_NONE },
		{ "10:00:01 scheduler     is running", "is running [scheduler]", LEVEL_NONE },
		{ "10:00:01 pump          25 rpm", SAME, LEVEL_NONE },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, a_time_may_start_a_sentence_after_a_level)
{
	static const struct brief_case cases[] = {
		{ "ERROR: 10:00:01 is the next run", SAME, LEVEL_ERROR },
		{ "ERROR: 10:00:01 passed with no run", SAME, LEVEL_ERROR },
		{ "ERROR " TS " is the next run", SAME, LEVEL_ERROR },
		{ "ERROR: 10:00:01 Valve stuck", SAME, LEVEL_ERROR },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

#define SYSLOG "Dec 20 10:00:01 pi pumpd[7]: "

Test(headers, with_no_stamp_names_are_moved_only_after_a_known_header)
{
	static const struct brief_case cases[] = {
		{ "pumpdriver: warning: it is slow", SAME, LEVEL_WARNING },
		{ "pumpd:ERROR: stuck", SAME, LEVEL_ERROR },
		{ "E: [valve] stuck", SAME, LEVEL_NONE },
		{ SYSLOG "open_valve(): stuck", "stuck [open_valve()]", LEVEL_NONE },
		{ SYSLOG "pump.c:12 stuck", "pump.c:12 stuck", LEVEL_NONE },
		{ SYSLOG "MAIN: pump.c:12 stuck", "MAIN: pump.c:12 stuck", LEVEL_NONE },
		{ SYSLOG "[7310] tap: It is open", "[7310] tap: It is open", LEVEL_NONE },
		{ SYSLOG "[404] not found", "[404] not found", LEVEL_NONE },
		{ SYSLOG "water_level: 25 cm", "water_level: 25 cm", LEVEL_NONE },
		{ SYSLOG "(gardener) ran: water", "(gardener) ran: water", LEVEL_NONE },
		{ "open_valve(): stuck", SAME, LEVEL_NONE },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, a_sentence_keeps_its_subject)
{
	static const char *const sentences[] = {
		"PumpMaster Started up",	 "living-room Light turned on",
		"garden_lamp Turned off",	 "Read/Write Access denied",
		"1234567890 Bytes were written", "sensors/north_wall went offline",
		"Pump.Motor stopped at noon",	 "Farm.Pump.Motor could not be loaded",
		"std::bad_alloc was thrown",	 "pump.py:12 has changed",
		"Disconnected: Reset by peer",	 "Loading settings  Please wait",
		"I re-enabled the pump",	 "(optional) module is missing",
	};

	for (size_t i = 0; i < 2 * ARRAY_LEN(sentences); i++) {
		char line[128] = "";

		text_append(line, sizeof(line), TS " %s%s", i % 2 ? "INFO " : "", sentences[i / 2]);
		check_cases(&(struct brief_case){ line, sentences[i / 2],
						  i % 2 ? LEVEL_INFO : LEVEL_NONE },
			    1);
	}
}

Test(headers, a_name_with_a_process_number_is_the_program)
{
	static const char *const lines[] = { "pumpd[731]: stuck", TS " pumpd[731]: stuck",
					     TS " pumpd[731:0] ERROR stuck" };

	for (size_t i = 0; i < ARRAY_LEN(lines); i++) {
		read_line(lines[i]);
		cr_expect_str_eq(got.message, "stuck", "'%s' is briefly '%s'", lines[i],
				 got.message);
		cr_expect_str_eq(got.brief.origin.program, "pumpd");
	}
	read_line(TS " valves[100] stuck");
	cr_expect_str_eq(got.message, "valves[100] stuck");
	read_line("value[3]: 7");
	cr_expect_str_eq(got.message, "value[3]: 7");
}

Test(headers, a_second_program_is_the_subject_of_the_message)
{
	static const struct brief_case cases[] = {
		{ "Dec 20 10:00:01 pi kernel: pump[1234]: segfault at 0",
		  "pump[1234]: segfault at 0", LEVEL_NONE },
		{ "Dec 20 10:00:01 pi kernel: [12.345678] fan[1235]: segfault at 0",
		  "fan[1235]: segfault at 0", LEVEL_NONE },
		{ "Dec 20 10:00:01 pi kernel: [12.345678] traps fan[12]: halted",
		  "traps fan[12]: halted", LEVEL_NONE },
		{ SYSLOG "sensor[101]: no answer", "sensor[101]: no answer", LEVEL_NONE },
		{ "web-1  | worker[4711]: died", "worker[4711]: died", LEVEL_NONE },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, a_logger_is_dropped_only_if_its_shape_and_its_punctuation_show_it)
{
	static const struct brief_case cases[] = {
		{ TS " ERROR com.example.App - crashed", "crashed", LEVEL_ERROR },
		{ TS " ERROR [com.example.App] crashed", "crashed", LEVEL_ERROR },
		{ TS " ERROR com.example.App crashed", "com.example.App crashed", LEVEL_ERROR },
		{ TS " ERROR printer.office - offline", "printer.office - offline", LEVEL_ERROR },
		{ TS " ERROR nas.home.lan - offline", "offline [nas.home.lan]", LEVEL_ERROR },
		{ TS ",123 - app.db - ERROR - locked", "app.db: locked", LEVEL_ERROR },
		{ TS ",123 app.db INFO opened", "app.db INFO opened", LEVEL_INFO },
		{ TS " ERROR [main] org.acme.PumpFailure: stuck", "stuck [org.acme.PumpFailure]",
		  LEVEL_ERROR },
		{ TS " ERROR [main] valve stuck", "[main] valve stuck", LEVEL_ERROR },
		{ TS " ERROR [pool-1-thread-2] valve stuck", "valve stuck", LEVEL_ERROR },
		{ TS " ERROR tank:<level:2, open:no>", "tank:<level:2, open:no>", LEVEL_ERROR },
		{ TS " ERROR tank:level:12 - low", "low [tank:level:12]", LEVEL_ERROR },
		{ TS " INFO Valve::close finished", "Valve::close finished", LEVEL_INFO },
		{ TS " INFO Valve::close: finished", "finished [Valve::close]", LEVEL_INFO },
		{ "ERROR[sda] disk full", "[sda] disk full", LEVEL_ERROR },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, a_bracket_ends_the_name_before_it)
{
	static const struct brief_case cases[] = {
		{ TS " WARN o.f.Pump [worker-7] slow", "slow [o.f.Pump] [worker-7]",
		  LEVEL_WARNING },
		{ SYSLOG "08[NET] <north|12> sent", "08[NET]: sent <north|12>", LEVEL_NONE },
		{ TS " AUDIT[731] valve_log.c: open", "open [AUDIT[731]] [valve_log.c]",
		  LEVEL_NONE },
		{ TS " INFO open_valve [3] failed", "open_valve [3] failed", LEVEL_INFO },
		{ TS " INFO valves[3] failed", "valves[3] failed", LEVEL_INFO },
		{ TS " INFO [job-7 - - - -] done", "done [job-7 - - - -]", LEVEL_INFO },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, a_level_after_a_bare_figure_is_dropped_only_if_more_fields_follow)
{
	static const struct brief_case cases[] = {
		{ TS " 731 WARNING farm.pump.motor [job-7] slow",
		  "731: slow [farm.pump.motor] [job-7]", LEVEL_WARNING },
		{ TS " farm.pump.motor INFO    : It runs", "It runs [farm.pump.motor]",
		  LEVEL_INFO },
		{ TS " 12 ERROR (3 new) lines", "12 ERROR (3 new) lines", LEVEL_ERROR },
		{ TS " 12 ERROR log_lines found", "12 ERROR log_lines found", LEVEL_ERROR },
		{ "731 ERROR [valve-driver] stuck", SAME, LEVEL_ERROR },
		{ "- 1797760801 2026.12.20 R01 2026-12-20-10.00.01.250000 R01 NULL POWER ERROR "
		  "dead",
		  "dead", LEVEL_ERROR },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, a_level_in_small_letters_may_stand_before_the_stamp)
{
	static const struct brief_case cases[] = {
		{ "error " TS ": stuck", "stuck", LEVEL_ERROR },
		{ "error " TS " was cleared", SAME, LEVEL_NONE },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, the_name_of_pi_holes_program_is_no_level)
{
	static const struct brief_case cases[] = {
		{ "[" TS ".250] FTL user: pump", "FTL user: pump", LEVEL_NONE },
		{ "[" TS ".250 731] FTL user: pump", "731: FTL user: pump", LEVEL_NONE },
		{ SYSLOG "FTL is up", "FTL is up", LEVEL_NONE },
		{ "9:05PM FTL stuck", "stuck", LEVEL_CRITICAL },
		{ TS " FTL stuck", "stuck", LEVEL_CRITICAL },
		{ "[10:00:01 FTL] stuck", "stuck", LEVEL_CRITICAL },
		{ "[" TS "] [FTL] stuck", "stuck", LEVEL_CRITICAL },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

#define LATER "2026-12-25 08:00:00"

Test(headers, a_second_time_and_a_bare_figure_stay)
{
	static const struct brief_case cases[] = {
		{ TS " INFO " LATER " backup scheduled", LATER " backup scheduled", LEVEL_INFO },
		{ TS " INFO [" LATER "] backup due", "[" LATER "] backup due", LEVEL_INFO },
		{ TS " " LATER " backup scheduled", LATER " backup scheduled", LEVEL_NONE },
		{ "{\"level\":\"info\",\"msg\":\"" LATER " backup due\"}", LATER " backup due",
		  LEVEL_INFO },
		{ "2026-12-20T10:00:01.123456789Z " TS " ERROR stuck", "stuck", LEVEL_ERROR },
		{ "2026-12-20T10:00:01.5+02:00 " TS ".5  [" TS "] ERROR : stuck", "stuck",
		  LEVEL_ERROR },
		{ TS " " LATER " " LATER " are booked", LATER " " LATER " are booked", LEVEL_NONE },
		{ TS " " LATER " 0 ERROR found", LATER " 0 ERROR found", LEVEL_NONE },
		{ TS " 0 ERROR found", "0 ERROR found", LEVEL_NONE },
		{ TS " 4711 ERROR lines found", "4711 ERROR lines found", LEVEL_ERROR },
		{ TS " ERROR pid=7 killed", "pid=7 killed", LEVEL_ERROR },
		{ TS " [4711] ERROR stuck", "stuck", LEVEL_ERROR },
		{ TS "|tank|12000|litres", "tank|12000|litres", LEVEL_NONE },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, a_record_with_no_message_shows_all_its_fields)
{
	static const struct brief_case cases[] = {
		{ "{\"tank\":\"A\",\"level\":50}", SAME, LEVEL_NONE },
		{ "{\"tank\":\"B\",\"level\":\"3\",\"time\":1}", SAME, LEVEL_NONE },
		{ "{\"event\":\"fill\",\"level\":50}", SAME, LEVEL_NONE },
		{ "{\"dir\":\"N\",\"s\":\"E\",\"speed\":3}", SAME, LEVEL_NONE },
		{ "level=info t=21.5 v=3.3 h=40", SAME, LEVEL_INFO },
		{ "s=error t=21.5", SAME, LEVEL_NONE },
		{ "type=AVC msg=audit(1797760801.123:45): apparmor=\"DENIED\" pid=7 "
		  "name=\"/srv/x\"",
		  SAME, LEVEL_NONE },
		{ "type=USER msg=audit(1797760801.123:45): time=3 msg='op=login res=failed'", SAME,
		  LEVEL_NONE },
		{ "{\"level\":50,\"msg\":\"dry\"}", "dry", LEVEL_ERROR },
		{ "{\"s\":\"E\",\"msg\":\"dry\"}", "dry", LEVEL_ERROR },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

Test(headers, json_may_have_the_numbers_that_only_python_writes)
{
	static const struct brief_case cases[] = {
		{ "{\"level\": \"error\", \"msg\": \"sensor dead\", \"t\": NaN}", "sensor dead",
		  LEVEL_ERROR },
		{ "{\"t\":[-Infinity,-1,Infinity],\"level\":\"warn\",\"msg\":\"NaN \\\"Infinity\"}",
		  "NaN \"Infinity", LEVEL_WARNING },
	};

	check_cases(cases, ARRAY_LEN(cases));
}

#define ANY(list) (list)[random_below(seed, ARRAY_LEN(list))]

/* A stamp, a level and some other tokens, in any order and punctuation. */
static void add_random_prefix(char *line, size_t size, uint64_t *seed)
{
	static const char *const stamps[] = { TS, TS ",123", "2026-12-20T10:00:01.5Z",
					      "2026/12/20 10:00:01" };
	static const char *const others[] = { "4711", "main.go:12", "org.example.App", "app.db",
					      "pid=7" };
	static const char *const frames[] = { "%s ", "[%s] ", "[%s]",  "%s | ",
					      "%s|", "%s - ", "(%s) ", "%s: " };
	const char *tokens[4] = { ANY(stamps), "ERROR", ANY(others), ANY(others) };
	const uint32_t count = 2 + random_below(seed, 3);

	for (uint32_t left = count; left; left--) {
		const uint32_t index = random_below(seed, left);

		text_append(line, size, ANY(frames), tokens[index]);
		tokens[index] = tokens[left - 1];
	}
	if (line[strlen(line) - 1] == ']')
		text_append(line, size, " ");
}

Test(headers, no_word_is_lost_behind_a_prefix_of_random_tokens)
{
	static const char *const starts[] = { "sda",
					      "sda:",
					      "[sda]",
					      "(sda)",
					      "[2]",
					      "42",
					      "-1200",
					      "3.5",
					      "50%",
					      "Overheat",
					      "example.com:",
					      "eth0.100",
					      "config.yaml",
					      "10.0.0.1:80",
					      "Нет",
					      "温度:",
					      "[object Object]",
					      "java.io.IOException:",
					      "Error",
					      "warning",
					      "INFO",
					      "10:30" };
	static const char *const joints[] = { " ", " ", " - ", " | " };
	uint64_t state = 26;
	uint64_t *const seed = &state;
	int marked = 0;
	int runs = 0;

	for (; runs < 40000; runs++) {
		const char *const words[] = { ANY(starts), ANY(starts) };
		char line[256] = "";

		add_random_prefix(line, sizeof(line), seed);
		text_append(line, sizeof(line), "%s%s%s is down", words[0], ANY(joints), words[1]);
		read_line(line);
		for (size_t i = 0; i < ARRAY_LEN(words); i++)
			cr_assert(strstr(got.message, words[i]), "'%s' is briefly '%s'", line,
				  got.message);
		marked += got.brief.origin.level == LEVEL_ERROR;
	}
	cr_assert_geq(marked, runs * 95 / 100);
}

Test(headers, what_only_looks_like_one_stays)
{
	static const char *const cases[][2] = {
		{ "2026/12/20 10:00:01 Not ready: pump", "Not ready: pump" },
		{ "2026/12/20 10:00:01 Нет связи: датчик 2", "Нет связи: датчик 2" },
		{ "Dec 20 10:00:01 Not ready: pump", "Not ready: pump" },
		{ "2026/12/20 10:00:01 bad value[3]: x", "bad value[3]: x" },
		{ "[   12.345678] usb 1-1: new device", "usb 1-1: new device" },
		{ "2026-12-20 10:00:01 -1200 W import", "-1200 W import" },
		{ "2026-12-20T10:00:01.123456+00:00 cannot connect: timeout",
		  "cannot connect: timeout" },
		{ "1 2 3 00:01:23 on" },
		{ "Lap 3 00:01:23" },
		{ "Alarm 1 07:30:00 on" },
		{ "[ OK ] Started" },
		{ "12:00 lunch: soup" },
		{ "[3.3] volts" },
		{ "ERROR: disk full" },
		{ "Temp  | 25" },
		{ "a=1 msg=hi and more" },
		{ "{\"msg\":\"cut" },
		{ "{\"other\":1}" },
		{ "{\"msg\":\"a\"} b" },
		{ "ticket #012 done" },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		read_line(cases[i][0]);
		cr_expect_str_eq(got.trimmed, cases[i][cases[i][1] != NULL]);
		cr_expect_str_eq(got.message, cases[i][cases[i][1] != NULL]);
	}
}

Test(headers, requests_errors_and_escapes)
{
	static const char *const cases[][2] = {
		{ "10.0.0.1 - - [20/Dec/2026:10:00:01 +0000] \"GET /a?b HTTP/1.1\" 404 12 \"-\" "
		  "\"curl\"",
		  "404 GET /a?b" },
		{ "site:443 ::1 - bob [20/Dec/2026:10:00:01 +0000] \"POST / HTTP/2.0\" 200 1",
		  "200 POST /" },
		{ "10.0.0.1:5 [20/Dec/2026:10:00:01.1] in be/a 0/0/1/2/3 503 9 - - ---- \"GET /x "
		  "HTTP/1.1\"",
		  "503 GET /x" },
		{ "{\"status\":\"502\",\"request_method\":\"GET\",\"uri\":\"/\"}", "502 GET /" },
		{ "caddy  | {\"msg\":\"up\"}", "up" },
		{ "level=error msg=failed err=\"no \\\"sda\\\"\"", "failed: no \"sda\"" },
		{ "{\"msg\":\"failed\",\"error\":\"timeout\"}", "failed: timeout" },
		{ "#033[32mOK#033[0m#012done", "OK\ndone" },
		{ "{\"msg\":\"\\u001b[2J\\u001b[8ma\\u0000b\\rc\\bd\\u001b]11;red\\u0007 "
		  "\\u0416\\ud83d\\udd25\"}",
		  "a b\nc d Ж🔥" },
		{ "msg=\"a\\nb\\x1b[Hc\\u0416\"", "a\nbcЖ" },
		{ "{\"MESSAGE\":[27,91,49,109,111,107]}", "ok" },
		{ "{\"log\":\"level=info msg=inner\\n\"}", "inner" },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		read_line(cases[i][0]);
		cr_expect_str_eq(got.message, cases[i][1]);
	}
}

Test(headers, json_that_is_nested_a_thousand_deep_is_text)
{
	char line[LOG_LINE_MAX] = "{\"msg\":\"x\",\"a\":";

	for (int i = 0; i < 2 * 999; i++)
		text_append(line, sizeof(line), i < 999 ? "[" : "]");
	text_append(line, sizeof(line), "}");
	read_line(line);
	cr_assert_str_eq(got.message, line);
}
