/* The example panels, on sample data. */
#include "tests/support/dot_reader.h"
#include "tests/support/program_suite.h"

#define EXAMPLES SOURCE_DIR "/data/examples/panels"

PROGRAM_SUITE(panels);

static const char *const modules[] = { "wh2004a-jt", "ssd1306-128x64" };

static pid_t start(const char *panel, size_t module, const char *options)
{
	fake_wire(modules[module], module ? NULL : PCF8574_PINS);
	fake->i2c_hz = module ? 400000 : 100000;
	return shell_start("exec " ON_FAKE_KERNEL SOURCE_DIR
			   "/tests/panels/run %s -m %s -b i2c --dump dump %s",
			   panel, modules[module], options);
}

/* Only on a graphic module that shows large text. */
static bool shows_large(const char *alphabet, const char *wanted, int height)
{
	const struct fake_board still = fake_now();
	const struct readback readback = fake_readback(&still);
	struct dot_text text;

	for (int i = 0; dots_read(&readback, alphabet, &text) && i < text.count; i++)
		if (strstr(text.lines[i].text, wanted) && text.lines[i].face.height >= height)
			return true;
	return false;
}

static bool shows(size_t module, const char *wanted)
{
	return module ? shows_large(NULL, wanted, 12) : fake_has(wanted);
}

static void stop(pid_t pid)
{
	kill(pid, SIGTERM);

	const struct outcome run = shell_finish(pid);

	cr_assert_eq(run.status, 128 + SIGTERM);
	cr_assert_str_empty(run.err.text, "%s", run.err.text);
	cr_assert_eq(fake_violations(), 0);
}

Test(panels, each_has_at_most_five_lines)
{
	const struct outcome run = shell("cd " EXAMPLES "; for panel in *.conf; do "
					 "cat ${panel%%.conf}.* | grep -vc '^#'; done | sort -n");

	cr_assert_eq(strlen(run.out.text), strlen("3\n") * 7, "%s", run.out.text);
	cr_assert_leq(run.out.text[strlen(run.out.text) - 2], '5');
}

Test(panels, the_manual_has_the_lines_of_each)
{
	cr_assert_str_eq(shell("cat " EXAMPLES "/*.conf | grep -v '^#' | sort").out.text,
			 shell("sed -n '/^```ini/,/^```$/p' " SOURCE_DIR
			       "/docs/panels.md | grep -v '^```' | sort")
				 .out.text);
}

#if HAVE_GPIOD
Test(panels, the_nas_counts_down_and_powers_off)
{
	shell("mkdir bin; printf '#!/bin/sh\\necho \"$@\" >>asked\\n' >bin/systemctl; chmod +x "
	      "bin/*");
	setenv("PATH", shell("printf %%s \"$PWD/bin:$PATH\"").out.text, 1);
	for (size_t module = 0; module < ARRAY_LEN(modules); module++) {
		const pid_t pid = start("nas", module, "--buttons select=13 --pace 3600000");

		WAIT_FOR(fake_lit_dots() > 200);
		fake_press(13, true);
		WAIT_FOR(shows(module, "Hold") && shows(module, "poweroff"));
		WAIT_FOR(file_has("asked", "poweroff\n"));
		fake_press(13, false);
		stop(pid);
		cr_assert(file_has("dump", "CPU") && file_has("dump", "Mem"));
		cr_assert_str_eq(file_read("asked").text, "poweroff\n");
		unlink("asked");
	}
}
#endif

Test(panels, a_long_title_scrolls_to_its_end_above_the_time)
{
	for (size_t module = 0; module < ARRAY_LEN(modules); module++) {
		const pid_t pid = start("now-playing", module, "");

		WAIT_FOR(shows(module, "Claude Debussy") && shows(module, "1:23 / 5:04"));
		WAIT_FOR(shows(module, "Clair de lune") && shows(module, "1:23 / 5:04"));
		stop(pid);
	}
}

Test(panels, the_thermometer_is_large)
{
	pid_t pid = start("thermometer", 0, "");

	WAIT_FOR(fake_has("Kitchen") && strchr(fake_row(2).text, 'C') && *fake_row(3).text);
	stop(pid);
	pid = start("thermometer", 1, "");
	WAIT_FOR(shows_large("Kitchen21.5°C", "21.5 °C", 32));
	stop(pid);
	cr_assert(file_has("dump", "21.5 °C"));
}

Test(panels, the_printer_has_a_bar_that_fits)
{
	need_program("jq");
	for (size_t module = 0; module < ARRAY_LEN(modules); module++) {
		const pid_t pid = start("printer", module, "");

		WAIT_FOR(module ? shows_large("bracket.gcodeprinting64%[█·]", "printing 64%", 12)
				: fake_shows(1, "printing 64%"));
		stop(pid);
		cr_assert(file_has("dump", "[███████████·······]"), "%s", file_read("dump").text);
	}
}

Test(panels, the_router_counts_its_clients)
{
	for (size_t module = 0; module < ARRAY_LEN(modules); module++) {
		const pid_t pid = start("router", module, "--pace 300");

		WAIT_FOR(shows(module, "12") && shows(module, "clients"));
		stop(pid);
	}
}

#if HAVE_SYSTEMD
Test(panels, only_the_errors_of_the_journal_are_shown)
{
	need_program("/lib/systemd/systemd-journal-remote");
	for (size_t module = 0; module < ARRAY_LEN(modules); module++) {
		const pid_t pid = start("errors", module, "");

		WAIT_FOR(shows(module, "unreadable"));
		stop(pid);
		cr_assert(file_has("dump", "!smart") && !file_has("dump", "done"));
	}
}
#endif
