/* Records, traces, and what --brief and the filters must not lose. */
#include <string.h>

#include "tests/support/program_suite.h"

#define TS "2026-12-20 10:00:01"
#define WIDE " -m wdg0151"

PROGRAM_SUITE(log_records);

static void assert_shown(const char *options, const char *lines, const char *screen)
{
	file_write("log", "w", lines);
	assert_screen(shell("lcdterm %s <log", options), screen);
}

Test(log_records, lines_about_different_things_are_no_repeats)
{
	assert_shown("--brief", TS " [sda] ERROR disk full\n" TS " [sdb] ERROR disk full\n",
		     "![sda] disk full\n![sdb] disk full");
}

Test(log_records, two_programs_that_crash_are_both_named)
{
	assert_shown("--brief" WIDE,
		     "Dec 20 10:00:01 pi kernel: pump[1234]: segfault at 0\n"
		     "Dec 20 10:00:01 pi kernel: tank[1235]: segfault at 0\n",
		     "pump[1234]: segfault at 0\ntank[1235]: segfault at 0");
}

Test(log_records, a_reading_that_is_called_level_is_neither_marked_nor_hidden)
{
	assert_shown("--brief --priority info" WIDE,
		     "{\"tank\":\"A\",\"level\":50}\n{\"tank\":\"B\",\"level\":10}\n",
		     "{\"tank\":\"A\",\"level\":50}\n{\"tank\":\"B\",\"level\":10}");
}

Test(log_records, a_priority_hides_only_what_says_that_it_is_less_severe)
{
	assert_shown("--brief --priority warning" WIDE,
		     "{\"level\":30,\"levelname\":\"WARNING\",\"message\":\"disk slow\"}\n" TS
		     " System fan [2] failed\n" TS " INFO fine\n",
		     "*disk slow\nSystem fan [2] failed");
	assert_shown("--priority err" WIDE, TS " INFO fine\n  FATAL: disk on fire\n  and so on\n",
		     "  FATAL: disk on fire\n  and so on");
}

#define PYTHON_TRACE                                                          \
	"Traceback (most recent call last):\n  File \"a.py\", line 3, in f\n" \
	"    g()\nValueError: no\n"
#define JAVA_TRACE                                                                \
	"java.io.IOException: shut\n\tat a.B.c(B.java:3)\n\tat a.B.d(B.java:9)\n" \
	"Caused by: a.Full: sda\n\t... 2 more\n"

Test(log_records, a_trace_shares_the_fate_of_its_first_line)
{
	const char *const lines =
		TS " ERROR real\n" TS " INFO retry\n" PYTHON_TRACE TS " DEBUG retry\n" JAVA_TRACE;

	assert_shown("--trim --priority err", lines, "ERROR real");
	assert_shown("--trim --exclude retry", lines, "ERROR real");
	assert_shown("--trim --match real", lines, "ERROR real");
	assert_shown("--trim --match oops" WIDE,
		     TS " ERROR oops\n  because\n" TS " INFO ok\n  so\n", "ERROR oops\n  because");
}

Test(log_records, briefly_a_trace_is_its_exception_and_a_count)
{
	assert_shown("--brief", TS " ERROR job failed\n" PYTHON_TRACE TS " INFO next\n",
		     "!job failed\nValueError: no\n[+3 of trace]\nnext");
	assert_shown(
		"--brief" WIDE, TS " ERROR job failed\n" JAVA_TRACE,
		"!job failed\njava.io.IOException: shut\nCaused by: a.Full: sda\n[+3 of trace]");
}

Test(log_records, a_trace_is_folded_whatever_its_exception_is_called)
{
	static const char *const exceptions[] = { "org.acme.PumpFailure: stuck", "org.acme.Jam",
						  "acme.PumpJam: stuck",
						  "Exception in thread \"a\" a.Jam" };

	for (size_t i = 0; i < ARRAY_LEN(exceptions); i++) {
		char lines[256] = "";
		char screen[128] = "";

		text_append(lines, sizeof(lines),
			    TS " ERROR failed\n%s\n\tat a.B.c(B.java:3)\n\tat a.B.d(B.java:9)\n",
			    exceptions[i]);
		text_append(screen, sizeof(screen), "!failed\n%s\n[+2 of trace]", exceptions[i]);
		assert_shown("--brief" WIDE, lines, screen);
	}
	assert_shown("--brief",
		     TS " ERROR failed\nTraceback (most recent call last):\n  File \"a.py\", line "
			"3\nPumpJam: no\n",
		     "!failed\nPumpJam: no\n[+2 of trace]");
	assert_shown("--brief --priority err", TS " INFO ok\nsensor.Kitchen: 21\n",
		     "sensor.Kitchen: 21");
}

Test(log_records, a_count_that_is_on_the_display_grows_and_blank_lines_add_nothing)
{
	file_write("log", "w", "");
	fake_wire("wh2004a-jt", PCF8574_PINS);
	shell_start("exec " ON_FAKE_KERNEL "lcdterm" ON_I2C "--brief -f log");
	file_write("log", "a", TS " ERROR job failed\nTraceback (most recent call last):\n");
	WAIT_FOR(fake_shows(1, "[+1 of trace]"));
	file_write("log", "a", "  File \"a.py\", line 3\n\n");
	WAIT_FOR(fake_shows(1, "[+2 of trace]"));
	file_write("log", "a", "ValueError: no\n");
	WAIT_FOR(fake_shows(1, "ValueError: no") && fake_shows(2, "[+2 of trace]"));
}

Test(log_records, a_long_line_of_json_gives_its_message_and_its_level)
{
	char lines[8000] = "";

	for (int i = 0; i < 2; i++) {
		text_append(lines, sizeof(lines), "{\"stack\":\"");
		for (int frame = 0; frame < 100; frame++)
			text_append(lines, sizeof(lines), "\\n    at handle (/srv/app.js:%d)",
				    frame);
		text_append(lines, sizeof(lines), "\",\"level\":\"%s\",\"msg\":\"no disk\"}\n",
			    i ? "debug" : "error");
	}
	assert_shown("--brief --priority err", lines, "!no disk");
	assert_shown("--priority crit", lines, "");
}

Test(log_records, a_programs_name_gives_way_to_a_message_that_fits_without_it)
{
	assert_shown("--brief",
		     "Dec 20 10:00:01 pi backup[7]: copied 12 new files\n"
		     "Dec 20 10:00:02 pi backup[7]: done\n",
		     "copied 12 new files\nbackup: done");
}

Test(log_records, other_encodings_earn_a_hint)
{
	static const char *const cases[][2] = {
		{ "echo 'pump is on' | iconv -t UTF-16LE | lcdterm", "UTF-16LE" },
		{ "echo 'насос включён' | iconv -f UTF-8 -t UTF-16BE | lcdterm", "UTF-16BE" },
		{ "echo 温度 | iconv -f UTF-8 -t ISO-2022-JP | lcdterm", "ISO-2022-JP" },
		{ "lcdterm -- sh -c 'echo насос | iconv -f UTF-8 -t CP1251'", "CP1251" },
	};

	setenv("LC_ALL", "C.UTF-8", 1);
	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		const struct outcome run = shell("%s", cases[i][0]);

		cr_expect(!run.status && strstr(run.err.text, "--encoding") &&
				  strstr(run.err.text, cases[i][1]),
			  "%s: %s", cases[i][0], run.err.text);
	}
}

Test(log_records, a_pattern_whose_work_has_no_bound_is_refused)
{
	assert_refused(shell("echo | lcdterm --match '(.*)\\1\\1x'"), "back-reference", "without");
	assert_refused(shell("echo | lcdterm --exclude '(a{1,100}){1,100}b'"), "counts", "* or +");
	assert_shown("--match '(.)\\1' --match '([0-9]{1,3}\\.){3}[]{(]'", "ab\naa\n1.2.3.(\n",
		     "aa\n1.2.3.(");
}
