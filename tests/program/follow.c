/* --follow. */
#include <pthread.h>
#include <stdatomic.h>
#include <sys/prctl.h>

#include "src/logs/follower.h"
#include "src/logs/poll_fallback.h"
#include "tests/support/program_suite.h"

PROGRAM_SUITE(follow);

enum { LINES = 10000, LINES_A_FILE = 500, LATE_LINES = 20 };
enum rotation { RENAME, COPY_TRUNCATE, DELETE };

static struct {
	enum rotation rotation;
	struct loop loop;
	atomic_int last_taken;
	int count;
} run;

static int open_log(void)
{
	return open("log", O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
}

static void rotate(int fd)
{
	if (run.rotation == RENAME)
		rename("log", "log.1");
	else if (run.rotation == DELETE)
		unlink("log");
	else if (ftruncate(fd, 0) < 0)
		abort();
	close(open_log());
}

/* As under logrotate, the writer goes on in the old file for a while. It never stops for the
 * reader, except that a file is not rotated away before its first line has been seen. */
static void *write_lines(void *unused)
{
	int fd = open_log();

	for (int line = 1; line <= LINES; line++) {
		dprintf(fd, "%07d\n", line);
		if (line % LINES_A_FILE == LATE_LINES && run.rotation != COPY_TRUNCATE) {
			close(fd);
			fd = open_log();
		}
		if (line % LINES_A_FILE || line == LINES)
			continue;
		for (int rounds = 0; run.last_taken <= line - LINES_A_FILE + LATE_LINES;)
			if (!keep_waiting(&rounds))
				abort();
		rotate(fd);
	}
	close(fd);
	return unused;
}

static void on_line(void *user, const struct log_line *line)
{
	char text[LOG_LINE_MAX * 4 + 1];
	const int number = (int)strtol(log_line_to_utf8(line->cells, line->len, text), NULL, 10);
	const bool after_destroyed = run.rotation == COPY_TRUNCATE && number % LINES_A_FILE == 1 &&
				     number > run.last_taken &&
				     number <= run.last_taken + LINES_A_FILE;

	(void)user;
	if (number != run.last_taken + 1 && !after_destroyed)
		cr_assert_fail("'%s' after %d", text, run.last_taken);
	run.last_taken = number;
	run.count++;
	run.loop.stopped = number == LINES;
}

static void on_fed(void *user, const struct log_text *text, size_t bytes)
{
	(void)user;
	(void)text;
	(void)bytes;
}

static struct log_reader counting = { .config = { .piece_len = LOG_LINE_MAX, .finished = on_line },
				      .fed = on_fed };

static int count_taken(enum rotation rotation)
{
	struct follower follower;
	struct error err;
	pthread_t writer;

	run.rotation = rotation;
	close(open_log());
	follower_init(&follower, &run.loop);
	cr_assert_eq(follower_start(&follower, "log", &counting, 4, &err), 0);
	pthread_create(&writer, NULL, write_lines, NULL);
	loop_run(&run.loop);
	pthread_join(writer, NULL);
	follower_stop(&follower);
	return run.count;
}

Test(follow, each_line_once_through_renames)
{
	cr_assert_eq(count_taken(RENAME), LINES);
}

Test(follow, each_line_once_through_deletions)
{
	cr_assert_eq(count_taken(DELETE), LINES);
}

Test(follow, each_line_that_survives_once_through_truncations)
{
	cr_assert_geq(count_taken(COPY_TRUNCATE), LINES_A_FILE + LINES / LINES_A_FILE * LATE_LINES);
}

static pid_t follow_on_fake(const char *options)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	return shell_start("exec " ON_FAKE_KERNEL "lcdterm" ON_I2C "--stats stats %s", options);
}

Test(follow, a_huge_file_is_read_only_at_its_end)
{
	shell("truncate -s 3G log; seq 100 >>log");

	const pid_t pid = follow_on_fake("-f log");

	WAIT_FOR(fake_shows(0, "97") && fake_shows(3, "100"));
	kill(pid, SIGTERM);
	cr_assert_eq(shell_finish(pid).status, 128 + SIGTERM);
	cr_assert_eq(stats_number("bytes_read"), 13);
}

Test(follow, the_end_of_a_utf16_file)
{
	shell("seq -f 'Ж%%g' 50000 | iconv -t UTF-16 >log");
	follow_on_fake("-f log");
	WAIT_FOR(fake_matches("\033[?25lЖ49997\r\nЖ49998\r\nЖ49999\r\nЖ50000"));
}

Test(follow, files_are_waited_for_and_tagged_by_name)
{
	file_write("auth.log", "w", "old\n");
	follow_on_fake("-f auth.log -f later/on/app.log");
	WAIT_FOR(fake_shows(0, "auth: old") && file_has("err", "waiting for it"));
	shell("mkdir -p later/on; echo new >later/on/app.log");
	WAIT_FOR(fake_shows(1, "app: new"));
	file_write("auth.log", "a", "more\n");
	WAIT_FOR(fake_shows(2, "auth: more"));
}

/* Opening it again, as for a FIFO, would find it at its end for ever, and burn a core. */
Test(follow, a_nameless_pipe_is_let_go_at_its_end)
{
	struct follower follower;
	struct error err;
	char path[32];
	int ends[2];

	cr_assert_eq(pipe(ends), 0);
	dprintf(ends[1], "1\n");
	close(ends[1]);
	snprintf(path, sizeof(path), "/dev/fd/%d", ends[0]);
	follower_init(&follower, &run.loop);
	cr_assert_eq(follower_start(&follower, path, &counting, 4, &err), 0);
	for (int reads = 0; reads < 2; reads++)
		follower.stream.ready(&follower);
	cr_assert_eq(run.count, 1);
	cr_assert_eq(follower.stream.fd, -1);
	follower_stop(&follower);
}

Test(follow, a_fifo_outlives_its_writers)
{
	shell("mkfifo fifo");
	follow_on_fake("-f fifo");
	file_write("fifo", "w", "one\n");
	WAIT_FOR(fake_shows(0, "one"));
	file_write("fifo", "w", "two\n");
	WAIT_FOR(fake_shows(1, "two"));
	assert_refused(shell("lcdterm -f ."), "Is a directory", "name a file");
}

Test(follow, a_pattern_follows_its_matches_now_and_later)
{
	shell("mkdir a; echo old >a/app-2026-12-19.log; echo packed >a/app-2026-12-18.log.gz");
	follow_on_fake("-f '*/app-*'");
	WAIT_FOR(fake_shows(0, "old"));
	shell("echo new >a/app-2026-12-20.log");
	WAIT_FOR(fake_shows(1, "new"));
	shell("mkdir b; echo far >b/app-2026-12-20.log");
	WAIT_FOR(fake_shows(2, "b: far"));
	shell("mv a/app-2026-12-20.log a/app-2026-12-20.log.1; echo on >>a/app-2026-12-20.log.1");
	WAIT_FOR(fake_shows(3, "a: on"));
	cr_assert(fake_shows(0, "old"));
}

Test(follow, a_pattern_lets_go_of_its_oldest_matches)
{
	shell("for day in $(seq 1000 1099); do echo $day >d20$day.log; touch -d @$day d20$day.log; "
	      "done");
	follow_on_fake("-f 'd*.log'");
	WAIT_FOR(fake_shows(0, "1096") && fake_shows(3, "1099"));
	shell("echo today >d201100.log");
	WAIT_FOR(fake_shows(3, "today"));
}

Test(follow, new_lines_in_a_match_that_had_no_place_are_shown)
{
	shell("for day in $(seq 10 49); do echo old$day >d2010$day.log; touch -d @$day "
	      "d2010$day.log; "
	      "done");
	follow_on_fake("-f 'd*.log'");
	WAIT_FOR(fake_shows(3, "old49"));
	shell("printf 'new one\\nnew two\\n' >>d201010.log");
	WAIT_FOR(fake_shows(1, "old49") && fake_shows(2, "new one") && fake_shows(3, "new two"));
}

/* The program is stopped, so that all is written between two of its looks. */
Test(follow, a_line_of_a_match_that_had_no_place_is_shown_though_all_others_are_newer)
{
	shell("for day in $(seq 10 49); do echo old$day >d2010$day.log; touch -d @$day "
	      "d2010$day.log; done");
	fake_wire("wh2004a-jt", PCF8574_PINS);

	const pid_t pid = shell_start("exec " ON_FAKE_KERNEL "lcdterm" ON_I2C
				      "-f 'd*.log' --match 'old49|valve'");

	WAIT_FOR(fake_shows(0, "old49"));
	kill(pid, SIGSTOP);
	WAIT_FOR(process_is_stopped(pid));
	shell("echo valve 1 >>d201010.log; touch -d @50 d201010.log; echo valve 2 >>d201018.log; "
	      "for day in $(seq 19 49); do echo new >>d2010$day.log; done");
	kill(pid, SIGCONT);
	WAIT_FOR(fake_has("valve 1") && fake_has("valve 2"));
	cr_assert(fake_shows(3, ""), "a line was shown twice");
}

Test(follow, an_old_file_that_is_moved_into_a_pattern_shows_its_end_once)
{
	shell("mkdir in; echo here >in/app-20260101; (seq 8; echo ERROR: 9) >moved");
	/* The time at which a file was made cannot be set. */
	for (const time_t made = time(NULL); time(NULL) <= made + 6;)
		keep_waiting(&(int){ 0 });
	follow_on_fake("-f 'in/app-*' --remember 1 --pace 300");
	WAIT_FOR(fake_shows(0, "here"));
	shell("mv moved in/app-20260102");
	/* A problem would cut in, and be the first to be shown. */
	WAIT_FOR(!fake_shows(0, "here"));
	cr_assert_not(fake_shows(0, "ERROR: 9"));
	WAIT_FOR(fake_shows(0, "6") && fake_shows(3, "ERROR: 9"));
	shell("mv in/app-20260102 in/app-20260103; echo ten >>in/app-20260103");
	WAIT_FOR(fake_shows(0, "7") && fake_shows(3, "ten"));
}

Test(follow, a_line_names_its_program_as_well_as_its_file)
{
	shell("touch syslog pump.log");
	follow_on_fake("--brief -f syslog -f pump.log --long-lines words");
	shell("echo 'Dec 20 10:00:01 pi smartd[77]: disk sda failing' >>syslog");
	WAIT_FOR(fake_shows(0, "syslog: smartd: disk"));
	shell("echo 'Dec 20 10:00:01 pi pump[7]: valve 2 is now open' >>pump.log");
	WAIT_FOR(fake_shows(2, "pump: valve 2 is now"));
}

Test(follow, the_newest_lines_are_in_sight_at_the_start_and_old_ones_raise_no_alert)
{
	shell("seq 11 19 >old.log; touch -d '19 days ago' old.log; { echo error; seq 50; } "
	      ">new.log");
	for (int order = 0; order < 2; order++) {
		fake_wire("wh2004a-jt", MCP23017_PINS);
		expander_model_power_on(&fake->expander, EXPANDER_MCP23017);

		const pid_t pid =
			shell_start("exec " ON_FAKE_KERNEL "lcdterm" ON_I2C
				    "--backpack adafruit-rgb --alert error=red --match . %s",
				    order ? "-f old.log -f new.log" : "-f new.log -f old.log");

		WAIT_FOR(fake_shows(3, "new: 50"));
		cr_assert_eq(fake_light(), LIGHT_WHITE);
		if (order)
			file_write("old.log", "a", "error\n");
		WAIT_FOR(!order || fake_light() == LIGHT_RED);
		kill(pid, SIGTERM);
		shell_finish(pid);
	}
}

Test(follow, tags_differ)
{
	static const char *const cases[][4] = {
		{ "wh2004a-jt", "access-site1.log access-site2.log", "site1: x", "site2: x" },
		{ "wh0802a-ct", "access-site1.log access-site2.log", "te1:x", "te2:x" },
		{ "wh2004a-jt", "one/log two/log", "one: x", "two: x" },
		{ "wh2004a-jt", "one/log two/one/log", "one: x", "one2: x" },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		fake_wire(cases[i][0], PCF8574_PINS);

		const pid_t pid = shell_start(
			"mkdir -p one two/one; for f in %s; do echo x >$f; touch -d @$# $f; "
			"set -- \"$@\" -f $f; done; exec " ON_FAKE_KERNEL "lcdterm" ON_I2C
			"-m %s \"$@\"",
			cases[i][1], cases[i][0]);

		WAIT_FOR(fake_shows(0, cases[i][2]) && fake_shows(1, cases[i][3]));
		kill(pid, SIGTERM);
		shell_finish(pid);
	}
}

Test(follow, a_file_of_the_kernel_is_shown_anew_when_it_changes)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	file_write("/proc/self/comm", "w", "before");
	shell_start("exec " ON_FAKE_KERNEL "lcdterm" ON_I2C "-f /proc/%d/comm", getpid());
	WAIT_FOR(fake_shows(0, "before"));
	prctl(PR_SET_NAME, "after");
	WAIT_FOR(fake_shows(0, "after") && fake_shows(1, ""));
}

Test(follow, a_mount_that_is_written_from_the_other_side_is_polled_and_no_other)
{
	need_program("bindfs");
	cr_assert_eq(polling_needed("not/there/yet"), POLLING_NONE);
	shell("mkdir far near; echo one >far/a.log");

	const pid_t mount = shell_start("exec bindfs -f --no-allow-other far near");

	WAIT_FOR(access("near/a.log", F_OK) == 0 || file_has("err", ""));
	need(access("near/a.log", F_OK) == 0, "the right to mount FUSE");

	const pid_t pid = follow_on_fake("-f 'near/*.log'");

	WAIT_FOR(fake_shows(0, "one"));
	shell("echo two >>far/a.log");
	WAIT_FOR(fake_shows(1, "two"));
	shell("echo three >far/b.log");
	WAIT_FOR(fake_shows(2, "b: three"));
	kill(pid, SIGTERM);
	shell_finish(pid);
	kill(mount, SIGTERM);
	shell_finish(mount);
}

Test(follow, the_display_says_what_it_waits_for_until_that_is_there)
{
	static const char *const cases[][2] = { { "-r -f logs/syslog", "logs/syslog" },
						{ "-f logs/syslog", "log" },
						{ "-r -f 'logs/*slog'", "logs/*slog" },
						{ "--pace 10 -f logs/syslog -f other", "log" } };

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		const pid_t pid = follow_on_fake(cases[i][0]);

		WAIT_FOR(strstr(fake_row(0).text, "waiting for") &&
			 file_has("err", "waiting for it"));
		WAIT_FOR(fake_shows(1, cases[i][1]));
		shell("mkdir logs; : >logs/syslog");
		WAIT_FOR(fake_shows(0, "") && fake_shows(1, ""));
		file_write("logs/syslog", "a", "first\n");
		WAIT_FOR(strstr(fake_row(0).text, "first") && fake_shows(1, ""));
		kill(pid, SIGTERM);
		cr_assert_eq(shell_finish(pid).status, 128 + SIGTERM);
		cr_assert_eq(stats_number("bytes_read"), strlen("first\n"));
		shell("rm -r logs");
	}
}

Test(follow, waiting_does_not_interrupt_the_pages)
{
	follow_on_fake("--page 'echo page' --pace 60000 -f absent");
	WAIT_FOR(file_has("err", "waiting for it") && fake_shows(0, "page"));
}
