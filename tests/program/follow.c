/* --follow. */
#include <pthread.h>
#include <stdatomic.h>

#include "src/logs/follower.h"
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

static const struct log_reader counting = { { .piece_len = LOG_LINE_MAX, .finished = on_line },
					    on_fed };

static int count_taken(enum rotation rotation)
{
	struct follower follower;
	struct error err;
	pthread_t writer;

	run.rotation = rotation;
	close(open_log());
	cr_assert_eq(follower_start(&follower, &run.loop, "log", &counting, 4, &err), 0);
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

static pid_t follow_on_bench(const char *options)
{
	bench_wire("wh2004a-jt", PCF8574_PINS);
	return shell_start("exec " TAPPED "lcdterm" ON_I2C "--stats stats %s", options);
}

Test(follow, a_huge_file_is_read_only_at_its_end)
{
	shell("truncate -s 3G log; seq 100 >>log");

	const pid_t pid = follow_on_bench("-f log");

	WAIT_FOR(bench_shows(0, "97") && bench_shows(3, "100"));
	kill(pid, SIGTERM);
	cr_assert_eq(shell_finish(pid).status, 128 + SIGTERM);
	cr_assert_eq(stats_number("bytes_read"), 13);
}

Test(follow, the_end_of_a_utf16_file)
{
	shell("seq -f 'Ж%%g' 50000 | iconv -t UTF-16 >log");
	follow_on_bench("-f log");
	WAIT_FOR(bench_matches("\033[?25lЖ49997\r\nЖ49998\r\nЖ49999\r\nЖ50000"));
}

Test(follow, files_are_waited_for_and_tagged_by_name)
{
	file_write("auth.log", "w", "old\n");
	follow_on_bench("-f auth.log -f later/on/app.log");
	WAIT_FOR(bench_shows(0, "auth: old") && file_has("err", "waiting for it"));
	shell("mkdir -p later/on; echo new >later/on/app.log");
	WAIT_FOR(bench_shows(1, "app: new"));
	file_write("auth.log", "a", "more\n");
	WAIT_FOR(bench_shows(2, "auth: more"));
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
	cr_assert_eq(follower_start(&follower, &run.loop, path, &counting, 4, &err), 0);
	for (int reads = 0; reads < 2; reads++)
		follower.stream.ready(&follower);
	cr_assert_eq(run.count, 1);
	cr_assert_eq(follower.stream.fd, -1);
	follower_stop(&follower);
}

Test(follow, a_fifo_outlives_its_writers)
{
	shell("mkfifo fifo");
	follow_on_bench("-f fifo");
	file_write("fifo", "w", "one\n");
	WAIT_FOR(bench_shows(0, "one"));
	file_write("fifo", "w", "two\n");
	WAIT_FOR(bench_shows(1, "two"));
	assert_refused(shell("lcdterm -f ."), "Is a directory", "name a file");
}
