/* --status and --page, through the built program. */
#include <time.h>

#include "tests/support/program_suite.h"

#define FOR_EVER "--pace 3600000 "
#define BRISK "--pace 40 "
#define ON_FAKE "exec " ON_FAKE_KERNEL "lcdterm" ON_I2C
#define UP "\033[A"
#define DOWN "\033[B"

PROGRAM_SUITE(status);

static pid_t start(const char *options)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	return shell_start(ON_FAKE "%s", options);
}

static bool row_has(int row, const char *text)
{
	return strstr(fake_row(row).text, text);
}

static long number_in(const char *path)
{
	return strtol(file_read(path).text, NULL, 10);
}

static void need_namespace(const char *setup, const char *purpose)
{
	need(shell("unshare -rnmu sh -ec '%s'", setup).status == 0, purpose);
}

Test(status, mistakes_are_refused)
{
	static const char *const cases[][3] = {
		{ "--status --status-pages net,lod", "unknown page 'lod'", "use net, load" },
		{ "--status --status-pages net,", "unknown page ''", "net" },
		{ "--status --status-pages net,NET", "named twice", "remove one" },
		{ "--status-pages net", "--status-pages applies only", "add --status" },
		{ "--page 'touch ran' --view fixed", "--page applies only to the read view",
		  "add -r" },
		{ "--status --every 1", "--every applies only to a command", "--pace" },
		{ "--page 'touch ran' -f log --match '('", "--match", "(" },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++)
		assert_refused(shell("lcdterm %s", cases[i][0]), cases[i][1], cases[i][2]);
}

Test(status, the_built_in_pages_come_round_and_a_signal_ends_them)
{
	const pid_t pid = start("--status --pace 200 --page 'echo mine'");

	for (int round = 0; round < 2; round++) {
		WAIT_FOR(row_has(0, "CPU") && row_has(1, "Mem"));
		WAIT_FOR(row_has(0, "Disk /") && row_has(1, "%"));
		WAIT_FOR(row_has(3, " 20") && !row_has(3, "%"));
		WAIT_FOR(fake_shows(0, "mine"));
	}
	kill(pid, SIGTERM);

	const struct outcome run = shell_finish(pid);

	cr_assert_eq(run.status, 128 + SIGTERM);
	cr_assert_str_empty(run.err.text, "%s", run.err.text);
	cr_assert_eq(fake_violations(), 0);
}

Test(status, a_command_runs_anew_for_each_turn_and_is_read_to_its_end)
{
	start("--pace 150 --page 'echo >>runs; wc -l <runs' --page 'seq 101 106; exit 3'");
	WAIT_FOR(fake_shows(0, "101"));
	WAIT_FOR(fake_shows(0, "105") && fake_shows(1, "106"));
	WAIT_FOR(strtol(fake_row(0).text, NULL, 10) >= 3 && strlen(fake_row(0).text) < 3);
}

Test(status, hung_silent_and_endless_commands_do_not_stop_the_others)
{
	const pid_t pid = start(BRISK "--page 'echo $$ >>hung; echo half; exec cat' --page true "
				      "--page 'seq 100000' --page 'echo >>turns; echo fine'");

	WAIT_FOR(strlen(file_read("turns").text) >= 2);
	WAIT_FOR(file_has("err", "is passed over: it has not ended") || fake_shows(0, "half"));
	cr_assert(file_has("err", "is passed over"));
	WAIT_FOR(kill((pid_t)number_in("hung"), 0) < 0);
	WAIT_FOR(fake_shows(0, "fine"));
	kill(pid, SIGTERM);
	cr_assert_eq(shell_finish(pid).status, 128 + SIGTERM);
}

Test(status, a_page_that_is_cut_off_ends_with_a_mark)
{
	struct test_pty pty;

	test_pty_open(&pty, 80, 24, "exec lcdterm " FOR_EVER "--page 'seq 100'");
	cr_assert(test_pty_expect(&pty, "│1 "));
	type_and_see(&pty, UP, "│[20 skipped] ");
	type_and_see(&pty, UP, "│80 ");
	test_pty_close(&pty);
}

Test(status, a_late_answer_is_shown_in_the_next_turn)
{
	shell("mkfifo gate");
	start("--pace 150 --page 'cat gate' --page 'echo other'");
	WAIT_FOR(fake_shows(0, "other"));
	shell("echo late >gate");
	WAIT_FOR(fake_shows(0, "late"));
}

Test(status, a_late_answer_does_not_wait_while_the_display_is_blank)
{
	shell("mkfifo gate");
	start(FOR_EVER "--page 'cat gate' --page 'touch asked'");
	WAIT_FOR(access("asked", F_OK) == 0);
	shell("echo late >gate");
	WAIT_FOR(fake_shows(0, "late"));
}

Test(status, keys_step_and_hold)
{
	struct test_pty pty;

	test_pty_open(&pty, 80, 24,
		      "exec lcdterm " FOR_EVER "--page 'echo one' --page true --page 'seq 21 25'");
	type_and_see(&pty, "", "│one ");
	type_and_see(&pty, DOWN, "│21 ");
	type_and_see(&pty, DOWN, "│25 ");
	type_and_see(&pty, DOWN, "│one ");
	type_and_see(&pty, UP, "│25 ");
	type_and_see(&pty, " ", "[hold]");
	type_and_see(&pty, " ", "[go on]");
	test_pty_type(&pty, "q");
	cr_assert_eq(test_pty_wait(&pty), 0);
	test_pty_close(&pty);
}

#if HAVE_GPIOD
Test(status, a_button_holds_a_page_which_stays_fresh)
{
	fake_wire("wh2004a-jt", FOUR_BIT_PINS);
	file_write("map", "w", "select = live\n");
	shell_start("exec " ON_FAKE_KERNEL "lcdterm" ON_GPIO "--pins " FOUR_BIT_PINS
		    " --buttons select=5 "
		    "--keymap map " BRISK "--page 'echo a; echo >>a' --page 'echo b; echo >>b'");
	WAIT_FOR(fake_shows(0, "b"));
	fake_press(5, true);
	WAIT_FOR(row_has(3, "[hold]"));
	WAIT_FOR(fake_shows(3, ""));

	const bool holds_a = fake_shows(0, "a");

	shell("rm a b");
	WAIT_FOR(strlen(file_read(holds_a ? "a" : "b").text) >= 3);
	cr_assert_neq(access(holds_a ? "b" : "a", F_OK), 0);
}
#endif

Test(status, only_new_lines_of_a_log_interrupt_and_then_the_pages_go_on)
{
	file_write("log", "w", "old\n");
	start("--pace 300 -f log --page 'echo page' --exclude noise");
	WAIT_FOR(!fake_shows(0, ""));
	cr_assert_eq(fake_row(0).text[0], 'p');
	file_write("log", "a", "first\nnoise\n");
	WAIT_FOR(fake_shows(0, "first") && fake_shows(1, ""));
	WAIT_FOR(fake_shows(0, "page"));
	file_write("log", "a", "second\n");
	WAIT_FOR(fake_shows(0, "second") && fake_shows(1, ""));
	WAIT_FOR(fake_shows(0, "page"));
	cr_assert_str_empty(file_read("err").text);
}

Test(status, a_long_log_gives_way_to_the_pages_and_is_still_read_to_its_end)
{
	file_write("log", "w", "");
	start("--pace 200 -f log --page 'echo page'");
	WAIT_FOR(fake_shows(0, "page"));
	shell("seq 101 160 >>log");
	WAIT_FOR(fake_row(0).text[0] == '1');
	WAIT_FOR(fake_shows(0, "page"));
	WAIT_FOR(fake_shows(3, "160"));
}

#define CABLE "ip link add name eth0 type veth peer name far; ip link set far up"

Test(status, the_net_page_follows_the_machine_at_once)
{
	need_program("ip");
	need_namespace(CABLE, "a user namespace with a veth link");
	shell("mkfifo orders");
	fake_wire("wh2004a-jt", PCF8574_PINS);
	file_write("script", "w",
		   CABLE "; ip link set lo up; ip link set eth0 up; hostname one\n"
			 "ip address add 169.254.3.4/16 dev eth0\n"
			 "sh 0<>orders &\n" ON_FAKE FOR_EVER "--status --status-pages load,net\n");
	shell_start("exec unshare -rnu sh -e script");
	WAIT_FOR(row_has(0, "CPU"));
	file_write("orders", "w", "ip address add 192.168.100.200/24 dev eth0\n");
	WAIT_FOR(fake_shows(0, "one") && fake_shows(1, "192.168.100.200 eth0"));
	file_write("orders", "w", "hostname two\n");
	WAIT_FOR(fake_shows(0, "two") && fake_shows(2, ""));
	file_write("orders", "w", "ip link set far down\n");
	WAIT_FOR(fake_shows(1, "no network"));
}

/* A FUSE mount whose server never answers. */
#define DEAD_DISK                                             \
	"mkdir -p dead; exec 3<>/dev/fuse; mount -i -t fuse " \
	"-o fd=3,rootmode=40000,user_id=0,group_id=0 /dev/dead dead"

Test(status, a_dead_disk_stops_neither_the_pages_nor_the_exit)
{
	need_namespace(DEAD_DISK, "a user namespace with a FUSE mount");
	file_write("script", "w",
		   DEAD_DISK "\nexec lcdterm " BRISK
			     "--status --status-pages disk --page 'echo >>turns; echo fine'\n");

	/* The leak checker stops every thread at exit, and would wait for the disk's for ever. */
	const pid_t pid = shell_start(
		"exec env ASAN_OPTIONS=$ASAN_OPTIONS:detect_leaks=0 unshare -rm sh -e script");

	WAIT_FOR(strlen(file_read("turns").text) >= 5);
	cr_assert_eq(process_number(pid, "Threads"), 2);
	kill(pid, SIGTERM);

	const struct outcome run = shell_finish(pid);

	cr_assert_eq(run.status, 128 + SIGTERM);
	cr_assert(strstr(run.out.text, "fine"), "%s", run.out.text);
}

Test(status, a_marquee_keeps_its_place_across_runs_and_starts_again_for_another_line)
{
	file_write("title", "w", "abcdefghij klmnopqrst uvwxyz the end\n");
	start("--every 0.1 --long-lines marquee -- sh -c 'cat title; echo $$'");
	WAIT_FOR(fake_shows(0, "ghij klmnopqrst uvwx") && !*fake_row(2).text);
	file_write("title", "w", "another title that is much too long\n");
	WAIT_FOR(fake_shows(0, "another title that i"));
}

Test(status, a_marquee_that_changes_with_each_run_reaches_its_end)
{
	start("--every 0.1 --long-lines marquee -- sh -c "
	      "'echo $(echo $$ | tr 0-9 a-j) is long and ends here'");
	WAIT_FOR(row_has(0, "ends here"));
}

Test(status, a_page_stays_until_its_marquee_has_reached_the_end)
{
	start(BRISK
	      "--long-lines marquee --page 'echo a line that just overhangs' --page 'echo next'");
	WAIT_FOR(fake_shows(0, " that just overhangs"));
	WAIT_FOR(fake_shows(0, "next"));
}

Test(status, the_clock_shows_seconds_as_they_pass)
{
	start("--status --status-pages clock --clock-format 'at %s%n'");
	WAIT_FOR(row_has(1, "at "));

	const long first = strtol(strstr(fake_row(1).text, "at ") + 3, NULL, 10);
	char later[32];

	snprintf(later, sizeof(later), "at %ld", first + 2);
	WAIT_FOR(strcmp(fake_row(1).text + strspn(fake_row(1).text, " "), later) >= 0);
	cr_assert_lt(time(NULL), first + 30);
}

Test(status, traffic_is_measured_on_a_real_interface)
{
	const char *setup = "ip link add wan0 type veth peer name far; ip link set far up; "
			    "ip link set wan0 up; ip address add 192.0.2.7/24 dev wan0; "
			    "ip neighbour add 192.0.2.1 lladdr 02:00:00:00:00:01 dev wan0; "
			    "ip route add default via 192.0.2.1";

	need_program("ip");
	need_namespace(setup, "a user namespace with a veth link");
	fake_wire("wh2004a-jt", PCF8574_PINS);
	shell_start("exec unshare -rn bash -ec '%s; " ON_FAKE_KERNEL "lcdterm" ON_I2C
		    "--status --status-pages traffic & while sleep 0.05; do "
		    "printf %%1000s >/dev/udp/192.0.2.1/9; done'",
		    setup);
	WAIT_FOR(fake_shows(0, "wan0") && row_has(2, "kb/s") &&
		 strtol(fake_row(2).text + strlen("Out"), NULL, 10) >= 10);
}

#define EMPTY_ETC "mount -t tmpfs none /etc"

Test(status, the_zone_in_etc_tz_is_used_when_nothing_else_gives_one)
{
	static const char *const cases[][2] = {
		{ ":", "NPT +0545" },
		{ "export TZ=EST5", "EST -0500" },
		{ ": >/etc/localtime", "UTC +0000" },
		{ "ln -s absent /etc/localtime", "NPT +0545" },
	};

	need_namespace(EMPTY_ETC, "a user namespace with its own /etc");
	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		fake_wire("wh2004a-jt", PCF8574_PINS);

		const pid_t pid = shell_start(
			"exec unshare -rm sh -ec '" EMPTY_ETC
			"; unset TZ; echo NPT-5:45 >/etc/TZ; %s; " ON_FAKE
			"--status --status-pages clock --clock-format \"%%S%%n%%Z %%z\"'",
			cases[i][0]);

		WAIT_FOR(row_has(3, cases[i][1]));
		if (i == 0) {
			shell("echo JST-9 >/proc/%d/root/etc/TZ", pid);
			WAIT_FOR(row_has(3, "JST +0900"));
		}
		kill(pid, SIGTERM);
		shell_finish(pid);
	}
}
