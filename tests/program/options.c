/* Where an option applies, through the built program. */
#include "tests/support/program_suite.h"

PROGRAM_SUITE(options);

static void assert_warned(struct outcome run, const char *text)
{
	cr_assert_eq(run.status, 0, "status %d: %s", run.status, run.err.text);
	cr_assert(strstr(run.err.text, text), "no '%s' in: %s", text, run.err.text);
	cr_assert_eq(strchr(run.err.text, '\n')[1], '\0', "%s", run.err.text);
}

/* The second run of a repeated command ends lcdterm, which then has the output of the first. */
Test(options, a_warning_comes_exactly_when_the_display_is_the_same_without_the_option)
{
	static const char *const sources[] = {
		"<text",
		"-r <text",
		"-- sh show",
		"-r -- sh show",
		"--every 0.01 -- sh twice",
		"--page 'sh twice'",
	};
	static const char *const options[] = {
		"--trim",	  "--brief",	      "--match ready",	   "--exclude ready",
		"--priority err", "--long-lines cut", "--encoding KOI8-R", "--compact-kana",
		"--size 28x9",	  "--term vt100",
	};

	file_write("text", "w",
		   "2026-12-20 10:00:01 INFO ready ガス\nthis line is wider than the display is\n");
	file_write("show", "w", "cat text; echo $TERM $(stty size)\n");
	file_write("twice", "w",
		   "[ ! -e ran ] || { kill $(cat pid); exec sleep 9; }; touch ran; sh show\n");
	for (size_t i = 0; i < ARRAY_LEN(sources) * ARRAY_LEN(options); i++) {
		const char *source = sources[i / ARRAY_LEN(options)];
		const char *option = options[i % ARRAY_LEN(options)];
		const char *run = "rm -f ran; echo $$ >pid; exec lcdterm -m wdg0151 -c conf";

		file_write("conf", "w", "pace = 1\n");

		const struct outcome without = shell("%s %s", run, source);
		const struct outcome with = shell("%s %s %s", run, option, source);

		cr_assert(strstr(without.out.text, "ready") && !*without.err.text, "%s", source);
		cr_expect_eq(strcmp(with.out.text, without.out.text) == 0, *with.err.text != '\0',
			     "%s %s: %s", option, source, with.err.text);
	}
}

Test(options, one_that_has_no_effect_draws_one_warning_but_none_from_a_configuration)
{
	static const char *const cases[][2] = {
		{ "pace=5", "add -r" },
		{ "i2c-hz=100000", "add --bus i2c" },
		{ "link-access=all", "add --link" },
		{ "linger=5", "with --share" },
		{ "share-group=users", "with --share" },
		{ "journal-folder=f", "add --journal" },
		{ "layout=ru", "add --keyboard" },
		{ "layout-switch=caps", "add --keyboard" },
		{ "button-chip=1", "with --buttons" },
		{ "alert-time=5", "add --alert" },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		assert_warned(shell("lcdterm --%s -- true", cases[i][0]), cases[i][1]);
		assert_screen(shell("echo %s >conf; lcdterm -c conf -- echo ran", cases[i][0]),
			      "ran");
	}
	assert_warned(shell("echo | lcdterm --engine vterm --trim"), "--engine applies only");
	assert_warned(shell("lcdterm --trim --brief -- true"),
		      "--trim, --brief apply only to logs");
	assert_warned(shell("lcdterm --wiring --status -m ssd1306-128x64"),
		      "--wiring makes no use of --status");
	assert_warned(shell("lcdterm --wiring --timing slow -m ssd1306-128x64"),
		      "--timing applies");
	assert_screen(shell("lcdterm --every 0 --pace 0 --respawn=no --trim=no -- true"), "");
}

Test(options, every_and_respawn_go_with_the_command_that_they_were_configured_for)
{
	static const char *const repeats[] = { "every = 5\n", "respawn = yes\n" };

	for (size_t i = 0; i < ARRAY_LEN(repeats); i++) {
		file_write("conf", "w", repeats[i]);
		cr_assert_eq(shell("lcdterm -c conf -- sh -c '[ -e ran ] && kill $PPID; touch ran'")
				     .status,
			     128 + SIGTERM);
		file_write("conf", "a", "command = date\n");
		assert_screen(shell("lcdterm -c conf -- echo hi"), "hi");
		assert_screen(shell("lcdterm -c conf --command 'echo hi'"), "hi");
		cr_assert_eq(shell("lcdterm -c conf --page 'kill $PPID'").status, 128 + SIGTERM);
		cr_assert_eq(
			shell("lcdterm -c conf -f /dev/null --status --page 'kill $PPID'").status,
			128 + SIGTERM);
	}
}

Test(options, a_guest_has_its_own_pace_and_is_told_what_is_the_owners)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	file_write("conf", "w",
		   "bus = i2c:/dev/i2c-1@0x27\nshare-folder = shared\npage = echo owner\npace = "
		   "3600000\n");
	shell_start("exec " ON_FAKE_KERNEL "lcdterm -c conf --share");
	WAIT_FOR(fake_shows(0, "owner"));
	assert_screen(shell("seq 3 | lcdterm -c conf"), "");
	WAIT_FOR(fake_shows(2, "3"));
	assert_warned(shell("lcdterm -c conf --rom ct --heal 5 -- true"),
		      "--rom, --heal apply only to the display's owner");
}

Test(options, piped_text_is_not_typed_into_a_command_that_only_the_configuration_names)
{
	file_write("conf", "w", "command = sh\n");
	assert_warned(shell("echo 'touch ran' | lcdterm -c conf"), "add -f /dev/stdin");
	cr_assert_neq(access("ran", F_OK), 0);
	cr_assert_eq(shell("echo 'touch ran' | lcdterm -c conf --command sh").status, 0);
	cr_assert_eq(access("ran", F_OK), 0);
}

Test(options, an_output_file_never_replaces_an_input)
{
	static const char *const cases[] = {
		"-f app.log --dump app.log",  "-f '*.log' --stats ./app.log",
		"-f link --snapshot app.log", "--dump app.log <app.log",
		"-c app.log --dump app.log",  "-f later --dump later",
	};

	shell("echo '# precious' >app.log; ln -s app.log link");
	for (size_t i = 0; i < ARRAY_LEN(cases); i++)
		assert_refused(shell("lcdterm %s", cases[i]), "would replace", "name another file");
	cr_assert_str_eq(file_read("app.log").text, "# precious\n");
	assert_screen(shell("lcdterm --dump /dev/null -- echo ran"), "ran");
}

Test(options, another_option_is_not_taken_for_a_value)
{
	assert_refused(shell("lcdterm --dump -r -- touch ran"), "-r is an option", "--dump=-r");
	assert_refused(shell("lcdterm --snapshot --stats f"), "needs a value",
		       "--snapshot=--stats");
	assert_refused(shell("lcdterm --match --brief"), "needs a value", "--match=--brief");
	assert_screen(shell("printf 'a -r\\nb -rf\\nc\\n' | lcdterm --match=-r --exclude -rf"),
		      "a -r");
}

Test(options, a_comment_that_may_be_part_of_a_command_draws_a_warning_with_the_right_line)
{
	static const char *const cases[][3] = {
		{ "command = echo one ; echo two\n", "command = 'echo one ; echo two'",
		  "one\ntwo" },
		{ "command = echo \"Item #1\"\n", "command = 'echo \"Item #1\"'", "Item #1" },
		{ "command = echo 'a # b'\n", "command = \"echo 'a # b'\"", "a # b" },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		file_write("conf", "w", cases[i][0]);

		const struct outcome run = shell("lcdterm -c conf");

		cr_assert(strstr(run.err.text, "conf:1: ") && strstr(run.err.text, cases[i][1]),
			  "%s", run.err.text);
		cr_assert_not(strstr(run.out.text, cases[i][2]) || strstr(run.out.text, "two"));
		assert_screen(shell("lcdterm -c conf -- echo other"), "other");
		file_write("conf", "w", cases[i][1]);
		assert_screen(shell("lcdterm -c conf"), cases[i][2]);
	}
	file_write("conf", "w", "command = echo one    # the usual comment\n");
	assert_screen(shell("lcdterm -c conf"), "one");
}

Test(options, words_that_are_no_command_get_the_way_to_show_a_message)
{
	const struct outcome run = shell("lcdterm hello world");

	cr_assert(run.status == 127 && strstr(run.err.text, "echo TEXT | lcdterm"), "%s",
		  run.err.text);
}
