/* --journal, on journal files that systemd's own tool writes. */
#include <sys/syscall.h>

#include "tests/support/program_suite.h"

#define WRITER "/lib/systemd/systemd-journal-remote"

PROGRAM_SUITE(journal);

#if HAVE_SYSTEMD
/* `fields` are lines of NAME=value. */
static void log_entry_at(const char *file, const char *boot, long second, const char *fields)
{
	static int count;
	char entry[512];

	need_program(WRITER);
	count++;
	snprintf(entry, sizeof(entry),
		 "__REALTIME_TIMESTAMP=%ld%06d\n__MONOTONIC_TIMESTAMP=%d\n_BOOT_ID=%s\n%s\n\n",
		 second, count, count, boot, fields);
	file_write("entry", "w", entry);
	cr_assert_eq(shell("mkdir -p journal; " WRITER " -o $PWD/journal/%s.journal - <entry", file)
			     .status,
		     0, "%s", file_read("err").text);
}

#define OTHER_BOOT "0123456789abcdef0123456789abcdef"

enum { NOON = 1797768000, HOUR = 3600 };

static void log_entry(const char *file, const char *fields)
{
	log_entry_at(file, OTHER_BOOT, NOON, fields);
}

static pid_t show_journal(const char *options)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	return shell_start("exec " ON_FAKE_KERNEL "lcdterm" ON_I2C
			   "--heal 0 --journal --journal-folder journal %s",
			   options);
}

Test(journal, new_entries_interrupt_the_pages)
{
	log_entry("a", "MESSAGE=old");
	show_journal("--pace 300 --page 'echo page'");
	WAIT_FOR(fake_shows(0, "page"));
	log_entry("b", "MESSAGE=new");
	WAIT_FOR(fake_shows(0, "new") && fake_shows(1, ""));
	WAIT_FOR(fake_shows(0, "page"));
}

Test(journal, it_starts_with_the_last_entries_survives_rotation_and_leaves_out_its_own)
{
	for (int i = 0; i < 4; i++)
		log_entry("a", i % 2 ? "MESSAGE=odd" : "MESSAGE=even");
	log_entry("a", "MESSAGE=Not ready: pump\nPRIORITY=4\nSYSLOG_IDENTIFIER=io\n_PID=7");
	log_entry("a", "MESSAGE=no answer\n_COMM=lcdterm");

	const pid_t pid = show_journal("");

	WAIT_FOR(fake_shows(0, "odd") && fake_shows(3, "*io: Not ready: pump"));
	shell("mv journal/a.journal journal/old.journal");
	log_entry("a", "MESSAGE=level=error msg=rotated\nPRIORITY=6\n_COMM=io");
	WAIT_FOR(fake_shows(2, "*io: Not ready: pump") && fake_shows(3, "!rotated"));
	shell("rm journal/old.journal");
	log_entry("a", "MESSAGE=later");
	WAIT_FOR(fake_shows(2, "!rotated") && fake_shows(3, "later"));

	/* Asleep in poll with no time-out: the third argument of ppoll is NULL. */
	WAIT_FOR(shell("awk '{ exit !($1 == %d && $4 == \"0x0\") }' /proc/%d/syscall", SYS_ppoll,
		       pid)
				 .status == 0 ||
		 file_has("err", "denied") || file_has("err", "not permitted"));
}

/* After a power cut journald starts a new file, and a board without an RTC an old time. */
Test(journal, it_keeps_to_this_boot_whatever_the_clock_does)
{
	const struct outcome boot = shell("tr -d '\\n-' </proc/sys/kernel/random/boot_id");
	const char *now = boot.out.text;

	log_entry_at("before", OTHER_BOOT, NOON, "MESSAGE=last boot\nUNIT=a.service");
	log_entry_at("after", now, NOON - HOUR, "MESSAGE=booted\nUNIT=a.service");
	for (int row = 1; row < 4; row++) {
		const pid_t pid = show_journal(row == 2 ? "--unit b --unit a" : "");
		const long seconds[] = { 0, NOON - HOUR + 1, NOON + 24 * HOUR, NOON - 2 * HOUR };
		char fields[64];

		WAIT_FOR(fake_shows(0, "booted") && !fake_shows(row - 1, ""));
		snprintf(fields, sizeof(fields), "MESSAGE=%d\nUNIT=a.service", row);
		log_entry_at("after", now, seconds[row], fields);
		WAIT_FOR(fake_shows(row, (char[]){ (char)('0' + row), 0 }));
		kill(pid, SIGTERM);
		shell_finish(pid);
	}
}

Test(journal, a_user_who_may_not_read_it_is_told_the_group)
{
	const char *user =
		geteuid() == 0 ? "setpriv --reuid 65534 --regid 65534 --clear-groups " : "";

	need(shell("%strue", user).status == 0, "the right to become another user");
	log_entry("system", "MESSAGE=secret");
	shell("chmod 755 . journal; chmod 644 .conf; chmod 0 journal/*; cp " BUILD_DIR
	      "/lcdterm copy");
	shell_start("exec %s./copy --journal --journal-folder journal --unit nginx", user);
	WAIT_FOR(file_has("err", "join the group systemd-journal"));
}

Test(journal, units_priorities_and_patterns_choose_entries)
{
	log_entry("a",
		  "MESSAGE=one\nPRIORITY=3\n_SYSTEMD_UNIT=pump.service\nSYSLOG_IDENTIFIER=pumpd");
	log_entry("a", "MESSAGE=other\nPRIORITY=3\n_SYSTEMD_UNIT=cron.service");
	log_entry("a", "MESSAGE=chatter\nPRIORITY=6\n_SYSTEMD_UNIT=pump.service");
	log_entry("a", "MESSAGE=noise\nPRIORITY=3\n_SYSTEMD_UNIT=pump.service\nSYSLOG_IDENTIFIER="
		       "sh\n_PID=9");
	log_entry("a", "MESSAGE=failed\nPRIORITY=4\nUNIT=pump.service\nSYSLOG_IDENTIFIER=systemd");
	log_entry("a", "MESSAGE=tick\nPRIORITY=4\nUNIT=pump.timer");
	show_journal("--unit pump --unit pump.timer --priority warning --exclude '^sh\\[9'");
	WAIT_FOR(fake_shows(0, "!pumpd: one") && fake_shows(1, "*system: failed") &&
		 fake_shows(2, "*tick"));
}

Test(journal, the_unit_shows_it_with_no_second_process_unless_a_file_is_configured)
{
	need_program("pgrep");
	log_entry("a", "MESSAGE=hello\nSYSLOG_IDENTIFIER=cron");
	file_write("file", "w", "from a file\n");
	file_write("conf", "w",
		   "bus = i2c:/dev/i2c-1@0x27\njournal-folder = journal\nshare-folder = .\n"
		   "[front]\nheal = 0\n[back]\nfollow = file\n");
	for (int back = 0; back < 2; back++) {
		fake_wire("wh2004a-jt", PCF8574_PINS);

		const pid_t pid = shell_start(
			"exec " ON_FAKE_KERNEL "$(sed -z 's/\\\\\\n//g' " SOURCE_DIR
			"/data/lcdterm@.service.in | "
			"sed -n 's/%%i/%s/; s,/etc/lcdterm.,,; s,^ExecStart=@bindir@/,,p')",
			back ? "back" : "front");

		WAIT_FOR(fake_shows(0, back ? "from a file" : "cron: hello"));
		cr_assert_eq(shell("pgrep -P %d", pid).status, 1);
		kill(pid, SIGTERM);
		cr_assert_eq(shell_finish(pid).status, 128 + SIGTERM);
	}
}

Test(journal, mistakes_are_refused)
{
	assert_refused(shell("lcdterm --journal --journal-folder nowhere"),
		       "cannot open the journal in nowhere", "check the folder");
	assert_refused(shell("lcdterm --journal -- touch ran"), "--journal is given too",
		       "remove one");
	assert_screen(shell("echo 'journal = yes' >conf; lcdterm -c conf -- echo ran"), "ran");
}
#else
Test(journal, that_was_left_out_says_so)
{
	assert_refused(shell("lcdterm --journal"), "built without --journal", "libsystemd-dev");
}
#endif
