/* The configuration file. */
#include "tests/support/program_suite.h"

PROGRAM_SUITE(settings);

static void assert_size(const char *options, const char *size)
{
	assert_screen(shell("lcdterm %s -- stty size", options), size);
}

Test(settings, wiring_is_written_once_and_flags_win)
{
	unsetenv("LCDTERM_CONFIG");
	need(access("/etc/lcdterm.conf", F_OK) < 0, "a machine without /etc/lcdterm.conf");
	fake_wire("wh0802a-ct", PCF8574_PINS);
	shell("mkdir .config other; echo 'size = 33x3' >other/lcdterm.conf");
	file_write(".config/lcdterm.conf", "w",
		   "module = wh0802a-ct\nbus = i2c:/dev/i2c-1@0x27\nbackpack = pcf8574\n");
	cr_assert_eq(shell(ON_FAKE_KERNEL "lcdterm -- echo wired").status, 0);
	cr_assert(fake_shows(0, "wired"));
	assert_size("-b sim", "2 8");
	assert_size("-b sim -m wdg0151", "10 32");
	assert_screen(shell("XDG_CONFIG_HOME=$PWD/other lcdterm -- stty size"), "3 33");
}

Test(settings, sections_name_displays)
{
	file_write("conf", "w",
		   "font = 6x8\nmodule = wdg0151\n[front]\nfont = 4x8\n[Back Door]\nmodule = "
		   "wh0802a-ct\n");
	assert_size("-c conf -d front", "8 32");
	assert_size("-c conf -d 'back door'", "2 8");
	assert_size("-c conf -b sim", "8 21");
	assert_refused(shell("lcdterm -c conf -- touch ran"), "several displays (front, Back Door)",
		       "--display");
	assert_refused(shell("lcdterm -c conf -d side -- touch ran"), "no section [side]", "front");
}

Test(settings, files_as_people_save_them_read_the_same)
{
	static const char *const files[] = {
		"\xef\xbb\xbfmodule = wdg0151\r\nfont = 6x8\r\n",
		"# mine\n; too\n\n  MODULE\t=\tWDG0151  \n    Font=6X8",
		"module = \"wdg0151\"  # blue\nfont: '6x8' ; large\n",
		"--module = “wdg0151”\rfont\xc2\xa0= 6x8\rcompact_kana = Yes\r",
		"[only]\nmodule = wdg0151\nfont = 6x8\n",
	};

	for (size_t i = 0; i < ARRAY_LEN(files); i++) {
		file_write("conf", "w", files[i]);
		assert_size("-c conf", "8 21");
	}
	shell("iconv -t UTF-16 conf >wide");
	assert_size("-c wide", "8 21");
}

Test(settings, a_mistake_is_reported_with_file_line_and_remedy)
{
	static const char *const cases[][3] = {
		{ "# x\n\nmodul = wdg0151\n", "conf:3: unknown key 'modul'",
		  "did you mean module?" },
		{ "[unused]\nfps = fast\n[b]\nfps = 1\n", "conf:2: fps: 'fast'", "from 1 to 1000" },
		{ "trim = perhaps\n", "conf:1: trim", "yes nor no" },
		{ "term = \"vt100\n", "conf:1: the quote", "end the value" },
		{ "# \xcc\xee\xe9\nmatch = \xf1\xe1\xee\xe9\n", "conf:2: the value of 'match'",
		  "as UTF-8" },
		{ "help = yes\n", "conf:1: 'help' is only for the command line", "remove it" },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		file_write("conf", "w", cases[i][0]);
		assert_refused(shell("lcdterm -c conf -- touch ran"), cases[i][1], cases[i][2]);
	}
	cr_assert_eq(shell("lcdterm -c conf --help").status, 0);
	assert_refused(shell("lcdterm -c /dev/zero -- touch ran"), "over 64 KiB", "right file");
	assert_refused(shell("lcdterm -c none -- touch ran"), "cannot read none", "check its name");
}
