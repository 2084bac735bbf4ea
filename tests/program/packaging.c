/* What is installed beside the program. */
#include "tests/support/program_suite.h"

PROGRAM_SUITE(packaging);

#define DATA SOURCE_DIR "/data"
#define MAKE_UNITS                                                 \
	"for unit in lcdterm@.service lcdterm-login@.service; do " \
	"sed 's,@bindir@," BUILD_DIR ",' " DATA "/$unit.in >$unit; done; "

Test(packaging, systemd_accepts_the_units)
{
	need_program("systemd-analyze");

	/* It exits with 0 after a mere warning, such as one about an unknown key. */
	const struct outcome run =
		shell(MAKE_UNITS "systemd-analyze verify --man=no ./lcdterm*.service");

	cr_assert(run.status == 0 && !strstr(run.err.text, "lcdterm"), "%s", run.err.text);
}

Test(packaging, the_user_of_the_unit_is_given_the_group_of_spi)
{
	need_program("systemd-sysusers");
	assert_screen(shell("mkdir -p root/etc; systemd-sysusers --root=$PWD/root - <" DATA
			    "/sysusers/lcdterm.conf >log 2>&1; grep ^spi: root/etc/group | cut -d "
			    ": -f 4"),
		      "lcdterm");
}

#if !HAVE_SYSTEMD
Test(packaging, the_service_shows_the_status_pages_if_there_is_no_journal_to_show)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	file_write("conf", "w",
		   "bus = i2c:/dev/i2c-1@0x27\nshare-folder = .\nstatus-pages = load\n");
	shell_start("exec " ON_FAKE_KERNEL "$(sed -z 's/\\\\\\n//g' " DATA "/lcdterm@.service.in | "
		    "sed -n 's/%%i/default/; s,/etc/lcdterm.,,; s,^ExecStart=@bindir@/,,p')");
	WAIT_FOR(fake_has("CPU"));
	cr_assert_str_empty(file_read("err").text);
	assert_refused(shell("lcdterm --or-journal --journal"), "built without --journal", "");
}
#endif

Test(packaging, the_example_configurations_are_whole, .disabled = !HAVE_GPIOD)
{
	const struct outcome run =
		shell("set -e; for file in i2c.conf gpio.conf 'two-displays.conf -d front' "
		      "'two-displays.conf -d console'; do "
		      "lcdterm -c " DATA "/examples/$file --wiring >sheet; "
		      "echo | lcdterm -c " DATA "/examples/$file -b sim >sheet; done");

	cr_assert_eq(run.status, 0, "%s", run.err.text);
}

static struct outcome complete(const char *before, const char *word)
{
	return shell("bash -c '. " DATA "/completions/lcdterm; COMP_WORDS=(lcdterm $0 \"$1\"); "
		     "COMP_CWORD=2; _lcdterm lcdterm \"$1\" $0; echo ${COMPREPLY[*]}' '%s' '%s'",
		     before, word);
}

Test(packaging, options_modules_and_choices_are_completed)
{
	assert_screen(complete("--trim", "--li"),
		      "--link --link-access --linger --light --list-devices --list-modules");
	assert_screen(complete("-m", "wh2"), "wh2004a-jt wh2004a-ct");
	assert_screen(complete("--view", "f"), "follow fixed");
	assert_screen(complete("--backpack", "ada"), "adafruit adafruit-rgb");
	assert_screen(complete("--follow", ""), "");
}
