/* Libraries that are loaded on first use: not before, and with a clear word when they cannot be. */
#include "lib/dynamic_library.h"
#include "tests/support/program_suite.h"

PROGRAM_SUITE(libraries);

/* The loader gives up at an empty file, and does not look further. */
#define WITHOUT(id) ": >" id##_SONAME "; export LD_LIBRARY_PATH=$PWD; "

Test(libraries, the_status_pages_load_none)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);

	const pid_t pid =
		shell_start("exec " ON_FAKE_KERNEL "lcdterm" ON_I2C "--status --pace 100");

	WAIT_FOR(strstr(fake_row(0).text, "CPU"));
	WAIT_FOR(!strstr(fake_row(0).text, "CPU"));
	WAIT_FOR(strstr(fake_row(0).text, "CPU"));
	assert_screen(shell("grep -Eo 'lib(tsm|png|evdev|xkb|systemd|mecab|utf8proc)' "
			    "/proc/%d/maps | sort -u",
			    pid),
		      "libutf8proc");
}

Test(libraries, those_that_every_build_needs_are_linked)
{
	assert_screen(shell("ldd " BUILD_DIR "/lcdterm | grep -Eo '^\tlib(cjson|unibreak|vterm)' | "
			    "tr -d '\t' | sort"),
		      "libcjson\nlibunibreak\nlibvterm");
}

#if HAVE_TSM
Test(libraries, only_the_other_engine_is_refused_without_its_own)
{
	assert_screen(shell(WITHOUT(TSM) "lcdterm -- echo usual"), "usual");
	assert_refused(shell(WITHOUT(TSM) "lcdterm --engine tsm -- touch ran"), TSM_SONAME,
		       "install " TSM_PACKAGE);
}
#endif

#if HAVE_EVDEV
Test(libraries, a_keyboard_is_refused_without_either)
{
	assert_refused(shell(WITHOUT(XKB) "lcdterm --keyboard ./none -- touch ran"), XKB_SONAME,
		       "install " XKB_PACKAGE);
	assert_refused(shell(WITHOUT(EVDEV) "lcdterm --keyboard ./none -- touch ran"), EVDEV_SONAME,
		       "install " EVDEV_PACKAGE);
}
#endif

#if HAVE_SYSTEMD
Test(libraries, the_journal_is_refused_without_its_own)
{
	assert_refused(shell(WITHOUT(SYSTEMD) "lcdterm --journal"), SYSTEMD_SONAME,
		       "install " SYSTEMD_PACKAGE ", or use --follow");
}
#endif

#if HAVE_PNG
Test(libraries, a_snapshot_is_refused_without_its_own)
{
	assert_refused(shell(WITHOUT(PNG) "lcdterm --snapshot picture -- touch ran"), PNG_SONAME,
		       "install " PNG_PACKAGE);
}
#endif

Test(libraries, one_that_lacks_a_function_is_not_loaded)
{
	void *functions[2];
	struct library old = { "this", "libcjson.so.1", "newer", "cJSON_Delete\0absent\0",
			       functions };
	struct error err;

	cr_assert_lt(library_load(&old, &err), 0);
	cr_assert(strstr(err.text, "absent; install newer"), "%s", err.text);
	cr_assert_lt(library_load(&old, &err), 0);
}
