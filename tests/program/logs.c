/* A log on stdin. */
#include "tests/support/program_suite.h"

PROGRAM_SUITE(logs);

static void assert_log(const char *options, const char *printf_format, const char *rows)
{
	assert_screen(shell("env printf '%s' | lcdterm %s", printf_format, options), rows);
}

Test(logs, every_row_is_used_while_the_pipe_is_open)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);

	const pid_t pid = shell_start(
		"mkfifo hold; { printf 'a\\n\\nb\\nc\\nd\\n'; cat hold; } | " ON_FAKE_KERNEL
		"lcdterm" ON_I2C);

	WAIT_FOR(fake_matches("\033[?25l\r\nb\r\nc\r\nd"));
	file_write("hold", "w", "");
	shell_finish(pid);

	fake_wire("wh0802a-ct", PCF8574_PINS);
	shell_start("{ printf 'a\\n\\nb\\nc\\nd\\n'; cat hold; } | " ON_FAKE_KERNEL
		    "lcdterm -m wh0802a-ct" ON_I2C);
	WAIT_FOR(fake_matches("\033[?25lc\r\nd"));
}

Test(logs, line_ends_tabs_and_progress)
{
	assert_log("", "dos\\r\\n\\r\\na\\tb\\nno newline", "dos\n\na       b\nno newline");
	assert_log("", "get 100 of 200\\rget 200\\r\\ndone\\n", "get 200\ndone");
	assert_log("-m wh0802a-ct", "12345678\\nabcdefgh\\n", "12345678\nabcdefgh");
}

Test(logs, an_unfinished_line_is_shown_and_then_replaced)
{
	struct test_pty pty;

	test_pty_open(
		&pty, 80, 24,
		"mkfifo go; { printf '1\\n2\\n10%%'; cat go; echo '\r99% done'; } | lcdterm -m "
		"wh0802a-ct --dump dump");
	cr_assert(test_pty_expect(&pty, "│10% "));
	file_write("go", "w", "");
	cr_assert_eq(test_pty_wait(&pty), 0);
	cr_assert_str_eq(file_read("dump").text, "2       \n99% done\n");
	test_pty_close(&pty);
}

Test(logs, a_byte_order_mark_chooses_the_encoding)
{
	assert_log("--encoding CP1251", "\\xef\\xbb\\xbfЖ\\n", "Ж");
	assert_log("", "\\xff\\xfe\\x16\\x04\\r\\0\\n\\0a\\0", "Ж\na");
	assert_log("", "\\xfe\\xff\\x04\\x16\\0\\n", "Ж");
}

Test(logs, text_that_is_not_utf8_earns_one_warning)
{
	const struct outcome run =
		shell("yes Привет | head -n 9000 | iconv -t CP1251 | tee text | lcdterm");

	cr_assert(strstr(run.err.text, "--encoding") && !strchr(run.err.text, '\n')[1], "%s",
		  run.err.text);
	assert_screen(shell("lcdterm -m wh0802a-ct --encoding CP1251 <text"), "Привет\nПривет");
	assert_log("", "Привет \\xff", "Привет �");
}

Test(logs, text_stays_text)
{
	assert_log("",
		   "one\\n\\e[2J\\e[H\\ectwo\\e[A\\e[?1049h\\n\\e(0\\016lqk\\e]0;"
		   "open\\n\\ePx\\n\\e[8mshown\\e[",
		   "two\nlqk\n\nshown");

	fake_wire("wh2004a-jt", PCF8574_PINS);
	cr_assert_eq(
		shell("printf '\\033]11;black\\a\\033[6nlit' | " ON_FAKE_KERNEL "lcdterm" ON_I2C)
			.status,
		0);
	cr_assert(fake_shows(0, "lit") && fake_light() == LIGHT_WHITE && !*file_read("out").text);
}

#if HAVE_GPIOD
Test(logs, colours_are_honoured_to_the_end_of_their_line)
{
	fake_wire("wg12864e", KS0108_PINS);
	shell("printf 'a \\033[41mFAIL\\nb\\n' | " ON_FAKE_KERNEL "lcdterm -m wg12864e" ON_GPIO
	      "--zoom off --pins " KS0108_PINS);
	cr_assert(fake_matches("\033[?25la \033[7mFAIL\033[m\r\nb"));
}
#endif

Test(logs, long_lines_wrap_are_cut_or_move)
{
	struct test_pty pty;

	assert_log("-m wh0802a-ct", "1234567日本\\n", "1234567\n日本");
	assert_log("-m wh0802a-ct --long-lines cut", "first line\\nsecond line\\n",
		   "first li\nsecond l");
	assert_screen(shell("{ head -c 99996 /dev/zero | tr '\\0' x; echo 1234END; } | lcdterm -m "
			    "wh0802a-ct"),
		      "xxxx1234\nEND");
	test_pty_open(
		&pty, 80, 24,
		"mkfifo hold; { echo short; echo 0123456789; cat hold; } | lcdterm -m wh0802a-ct "
		"--long-lines marquee");
	cr_assert(test_pty_expect(&pty, "│23456789│") && test_pty_shows(&pty, "│short   │"));
	cr_assert(test_pty_expect(&pty, "│01234567│"));
	test_pty_close(&pty);
}

Test(logs, long_lines_wrap_at_words)
{
	assert_log("--long-lines words", "Living room temperature 21.5\\n",
		   "Living room\ntemperature 21.5");
	assert_log("-m wh0802a-ct --long-lines words", "192.168.100.23\\n", "192.168.\n100.23");
}

Test(logs, a_paced_line_is_shown_from_its_start)
{
	const char *const line = "echo 'ERROR: disk sda1 is full' | lcdterm -m wh0802a-ct";
	struct test_pty pty;
	char command[128];

	snprintf(command, sizeof(command), "%s --pace 3600000", line);
	test_pty_open(&pty, 80, 24, command);
	cr_assert(test_pty_expect(&pty, "│isk sda1│") && test_pty_shows(&pty, "│ERROR: d│"));
	test_pty_close(&pty);
	assert_screen(shell("%s --pace 1", line), "isk sda1\n is full");
}

Test(logs, a_paced_marquee_reaches_its_end_before_it_leaves)
{
	struct test_pty pty;

	test_pty_open(&pty, 80, 24,
		      "printf '0123456789\\nb\\nc\\n' | lcdterm -m wh0802a-ct --long-lines marquee "
		      "--pace 1");
	cr_assert(test_pty_expect(&pty, "│23456789│") && test_pty_shows(&pty, "│b "));
	cr_assert_eq(test_pty_wait(&pty), 0);
	cr_assert(test_pty_shows(&pty, "│c "));
	test_pty_close(&pty);
}

Test(logs, match_and_trim)
{
	const char *const lines = "Dec 20 10:00:01 pi sshd[7]: ok\\nDec 20 10:00:02 pi cron: "
				  "Ошибка\\nDec 20 10:00:03 nas ntp: ok\\n";

	assert_log("--trim --match '^sshd' --match 'О.ибка'", lines, "sshd[7]: ok\ncron: Ошибка");
	assert_log("--trim --match ' nas '", lines, "ntp: ok");
	assert_refused(shell("echo | lcdterm --match '('"), "no regular expression", "grep -E");
	assert_refused(shell("echo | lcdterm --alert 'fail=gren'"), "not REGEX=COLOUR",
		       "did you mean green?");
}

Test(logs, brief_marks_levels_names_programs_and_counts_repeats)
{
	const char *const lines =
		"<30>Dec 20 10:00:01 pi sshd[7]: up\\n<28>Dec 20 10:00:02 pi sshd[8]: slow\\n"
		"<27>Dec 20 10:00:03 pi NetworkManager[9]: down\\n<27>Dec 20 10:00:04 pi "
		"NetworkManager[9]: down\\n"
		"<27>Dec 20 10:00:05 pi NetworkManager[9]: down\\nplain\\n";

	assert_log("--brief", lines, "sshd: up\n*slow\n!Networ: down x3\nplain");
	assert_log("--brief --pace 1", lines, "sshd: up\n*slow\n!Networ: down x3\nplain");
	assert_log("--brief -r --pace 1", lines, "sshd: up\n*slow\n!Networ: down x3\nplain");
	assert_log("--brief -m wh0802a-ct", lines, "!down x3\nplain");
	assert_log("--brief --priority warning --exclude plain", lines,
		   "*sshd: slow\n!Networ: down x3");
	assert_log("--trim --priority 3 --exclude ':0[45] ' --long-lines cut", lines,
		   "NetworkManager[9]: d\nplain");
	assert_log("--brief -m wh0802a-ct", "a\\nlonger one\\nlonger one\\nlonger one\\n",
		   "longer o\nne x3");
	assert_log("--brief", "#033[32mOK#033[0m#012done\\n", "OK\ndone");
	assert_refused(shell("echo | lcdterm --priority loud"), "unknown value 'loud'", "warning");
}

Test(logs, a_message_of_several_lines_loses_its_indent_and_keeps_its_level)
{
	const char *const lines =
		"<27>Dec 20 10:00:01 pi a[7]: one\\n%41stwo\\n%41sthree\\n<31>Dec 20 10:00:01 pi "
		"a[7]: x\\n%41sy\\n";

	assert_log("--trim --priority err", lines, "a[7]: one\ntwo\nthree");
	assert_log("--brief --priority err", lines, "!a: one\ntwo\nthree");
	assert_log("--trim", "Dec 20 10:00:01 pi a[7]: one\\n  at two\\n", "a[7]: one\n  at two");
}

Test(logs, json_over_the_limit_is_shown_as_text)
{
	assert_screen(
		shell("{ printf '{\"msg\":\"x\",\"a\":\"'; head -c 7999982 /dev/zero | tr '\\0' y; "
		      "echo '\"}'; } | lcdterm --brief -m wh0802a-ct"),
		"yyyyyyyy\nyyyyyy\"}");
}

Test(logs, lines_that_end_in_cr_alone_earn_a_warning_and_progress_does_not)
{
	cr_assert(strstr(shell("printf 'one\\rtwo\\r' | lcdterm").err.text, "end in CR alone"));
	assert_log("", "get 1\\rget 2\\rget 3\\rget 4", "get 4");
}

Test(logs, their_options_earn_a_warning_beside_a_command)
{
	const struct outcome run = shell("lcdterm --trim --match keep -- echo ran");

	cr_assert(run.status == 0 && strstr(run.err.text, "apply only to logs"), "%s",
		  run.err.text);
	assert_screen(shell("echo 'trim = yes' >conf; lcdterm -c conf -- echo ran"), "ran");
}

Test(logs, an_alert_cuts_in_and_the_reader_skips_the_flood_around_it)
{
	struct test_pty pty;

	shell("seq 50000 | sed 's/^25000$/fire/' >lines; mkfifo pipe");
	test_pty_open(&pty, 80, 24,
		      "exec lcdterm -m wh2004a-ct -r --pace 3600000 --alert fire=red -f pipe");
	shell("cat lines /dev/zero | head -c 600000 >pipe"); /* more than a pipe holds */
	cr_assert(test_pty_expect(&pty, "│fire "));
	type_and_see(&pty, " ", "│1 ");
	for (int page = 1; page <= 10; page++) {
		char first[16];

		snprintf(first, sizeof(first), "│%d ", 4 * page + 1);
		type_and_see(&pty, " ", first);
	}
	cr_assert(test_pty_shows(&pty, " skipped]"));
	test_pty_close(&pty);
}

Test(logs, paced_lines_are_shown_to_the_last)
{
	assert_screen(shell("seq 100 | lcdterm --pace 1"), "97\n98\n99\n100");
	assert_screen(shell("seq 50000 | lcdterm --pace 1"), "49997\n49998\n49999\n50000");
}

Test(logs, a_range_in_a_pattern_may_go_beyond_ascii)
{
	static const char *const cases[][2] = {
		{ "^[А-Я]", "Анна\nЯма" },
		{ "^[^А-Яa-z-]", "ёж\n電源" },
		{ "^[]x-ё]{2}$|^[一-龥]+$", "ёж\n電源" },
		{ "^[[:digit:]Ю-а-]", "Яма\n-z" },
		{ "^\\[А-Я]|^[Б-Я]", "Яма" },
	};

	file_write("log", "w", "Анна\nЯма\nёж\n電源\n-z\n");
	for (size_t i = 0; i < ARRAY_LEN(cases); i++)
		assert_screen(shell("lcdterm -m wg12864e --match '%s' <log", cases[i][0]),
			      cases[i][1]);
	assert_refused(shell("lcdterm --match '[Я-А]' <log"), "nvalid", "range");
}

Test(logs, no_control_in_a_files_name_reaches_the_terminal)
{
	/* The second byte of Л is 9B too, and the byte E9 is no control. */
	assert_refused(shell("name=$(printf 'Л\\233a\\302\\233b\\342\\233c\\033d\\351'); "
			     "mkdir \"$name\"; lcdterm -f \"$name\""),
		       "Л?a??b\342?c?d\351:", "name a file");
}

Test(logs, a_converter_neither_repeats_nor_keeps_a_character)
{
	/* Each of these codes is a kana and its mark. */
	for (int lead = 0; lead < 4; lead++)
		assert_screen(
			shell("{ printf '%%.%ds' aaa; for _ in $(seq 600); do printf '\\202\\365'; "
			      "done; printf '\\nok\\n'; } >log; "
			      "lcdterm -m 8x1 --encoding Shift_JISX0213 <log",
			      lead),
			"ok");
	assert_log("--encoding CP1258", "Ha Noi", "Ha Noi");
}

Test(logs, no_escape_in_json_cuts_the_message_short)
{
	static const char *const cases[][2] = {
		{ "a\\udc80b \\ud83d\\ud83d\\ude80", "!a\ufffdb \ufffd🚀" },
		{ "a\\\\u0000 \\\\users", "!a\\u0000 \\users" },
		{ "C:\\users", "{\"level\":\"error\",\"ms\ng\":\"C:\\users\"}" },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++)
		assert_screen(shell("printf '%%s\\n' '{\"level\":\"error\",\"msg\":\"%s\"}' | "
				    "lcdterm --brief",
				    cases[i][0]),
			      cases[i][1]);
}
