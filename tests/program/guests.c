/* --share: an owner on the fake board, and its guests. */
#include <errno.h>
#include <grp.h>
#include <pwd.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "src/share/server.h"
#include "tests/support/program_suite.h"

#define GUEST "lcdterm" ON_I2C
#define SOCKET "shared/i2c-1@0x27"
#define STAYS(text) " -- sh -c 'echo " text "; exec sleep 999'"

PROGRAM_SUITE(guests);

static pid_t restart_owner(const char *options)
{
	return shell_start(
		"exec " ON_FAKE_KERNEL "lcdterm" ON_I2C
		"--share --heal 0 %s -- sh -c 'echo owner; exec cat' 2>owner-err >/dev/null",
		options);
}

static pid_t start_owner(const char *options)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);

	const pid_t pid = restart_owner(options);

	WAIT_FOR(fake_shows(0, "owner"));
	return pid;
}

static void end(pid_t pid, int signal_number)
{
	kill(pid, signal_number);
	shell_finish(pid);
}

static struct message next_message(int fd)
{
	struct message message = { MESSAGE_BAD };

	poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, -1);
	share_receive(fd, &message);
	return message;
}

static int come_in(void)
{
	int fd;

	WAIT_FOR((fd = share_connect(&(struct sockaddr_un){ AF_UNIX, SOCKET })) >= 0);
	cr_assert_eq(next_message(fd).kind, MESSAGE_WELCOME);
	return fd;
}

static struct message picture(const char *text)
{
	struct message message = { MESSAGE_FRAME, .page = { frame_blank(20, 4), LIGHT_WHITE } };

	cells_from_ascii(message.page.frame.cells[0], text, strlen(text), CELL_BLANK);
	return message;
}

Test(guests, need_no_bus_and_their_last_picture_lingers)
{
	start_owner("--linger 3600");

	const uint64_t bits = fake_now().counts.i2c_bits;

	assert_screen(shell("echo 'backup done' | " GUEST), "");
	WAIT_FOR(fake_shows(0, "backup done"));
	cr_assert_lt(fake_now().counts.i2c_bits - bits, 1000, "the controller was started again");
	cr_assert_eq(shell(GUEST "--backlight off -- sh -c 'echo second; exit 7'").status, 7);
	WAIT_FOR(fake_shows(0, "second") && fake_light() == LIGHT_OFF);
	assert_screen(shell(GUEST "--on-exit clear -- echo gone"), "");
	assert_screen(shell(GUEST "-- true"), "");
	WAIT_FOR(fake_shows(0, "second"));
	cr_assert_eq(fake_violations(), 0);
}

Test(guests, the_newest_is_in_front_and_what_was_under_it_returns)
{
	start_owner("--linger 0.05");

	const pid_t first = shell_start("exec " GUEST STAYS("first"));

	WAIT_FOR(fake_shows(0, "first"));

	const pid_t second = shell_start("exec lcdterm -b I2C:1@0X27" STAYS("second"));

	WAIT_FOR(fake_shows(0, "second"));
	end(second, SIGKILL);
	WAIT_FOR(fake_shows(0, "first"));
	kill(first, SIGSTOP);
	WAIT_FOR(fake_shows(0, "owner"));
	kill(first, SIGCONT);
	WAIT_FOR(fake_shows(0, "first"));
	end(first, SIGTERM);
	WAIT_FOR(fake_shows(0, "owner") && fake_light() != LIGHT_OFF);
}

Test(guests, outlive_a_restart_of_the_owner)
{
	pid_t owner = start_owner("");

	shell_start("exec " GUEST STAYS("guest"));
	WAIT_FOR(fake_shows(0, "guest"));
	end(owner, SIGTERM);
	cr_assert(fake_shows(0, "owner") && access(SOCKET, F_OK) < 0);
	owner = restart_owner("");
	WAIT_FOR(fake_shows(0, "guest"));
	end(owner, SIGKILL); /* which leaves its socket behind */
	assert_screen(shell("echo alone | " ON_FAKE_KERNEL GUEST), "");
	cr_assert(fake_shows(0, "alone"));
	restart_owner("");
	WAIT_FOR(fake_shows(0, "guest"));
}

Test(guests, take_the_owners_display_and_nothing_else_of_its_configuration)
{
	file_write("conf", "w",
		   "bus = i2c:/dev/i2c-1@0x27\nshare = yes\nshare-folder = shared\nmatch = error\n"
		   "command = echo owner; exec cat\non-exit = off\ndump = owners\nrespawn = yes\n");
	fake_wire("wh0802a-ct", PCF8574_PINS);
	shell_start("exec " ON_FAKE_KERNEL "lcdterm -c conf -m wh0802a-ct 2>/dev/null");
	WAIT_FOR(fake_shows(0, "owner"));
	assert_screen(shell("echo Готово 12345 | lcdterm -c conf --dump -"), "Готово 1\n2345");
	WAIT_FOR(fake_matches("Готово 12345\033[?25l"));
	assert_screen(shell("lcdterm -c conf -r --pace 1 -- echo one"), "");
	WAIT_FOR(fake_shows(0, "one"));
	cr_assert_neq(access("owners", F_OK), 0);
}

Test(guests, work_on_the_simulator_and_never_get_the_owners_keys)
{
	struct test_pty pty;

	test_pty_open(
		&pty, 140, 40,
		"exec lcdterm -m wdg0151 --font 5x7 --share -- sh -c 'read a; echo $a >typed; "
		"cat'");
	WAIT_FOR(access("shared/sim-wdg0151", F_OK) == 0);
	assert_refused(shell("lcdterm -m wdg0151 --share -- touch ran"), "another lcdterm shares",
		       "leave out --share");
	shell_start("exec lcdterm -m wdg0151 -- sh -c 'stty size >size; echo guest; cat >leaked'");
	WAIT_FOR(file_has("size", "9 25"));
	test_pty_type(&pty, "secret\r");
	WAIT_FOR((test_pty_shows(&pty, ""), file_has("typed", "secret")));
	WAIT_FOR(access("leaked", F_OK) == 0);
	cr_assert_str_empty(file_read("leaked").text);
	test_pty_close(&pty);
}

static void press_under_and_after_a_guest(const char *options)
{
	char all[256] = "--backpack adafruit-rgb --buttons backpack --keymap owners --linger 3600 ";

	text_append(all, sizeof(all), "%s", options);
	fake_wire("wh2004a-jt", MCP23017_PINS);
	expander_model_power_on(&fake->expander, EXPANDER_MCP23017);
	file_write("owners", "w", "select = key o\nright = key p\n");
	file_write("guests", "w", "select = key g\n");
	restart_owner(all);
	WAIT_FOR(fake_shows(0, "owner"));

	const pid_t guest =
		shell_start("exec " GUEST "--keymap guests --backlight red" STAYS("guest"));

	WAIT_FOR(fake_shows(0, "guest") && fake_light() == LIGHT_RED);
	fake_press(0, true);
	WAIT_FOR(fake_shows(1, "g"));
	fake_press(0, false);
	end(guest, SIGTERM);
	fake_press(1, true); /* this one only dismisses the picture */
	WAIT_FOR(fake_shows(0, "owner"));
	cr_assert(fake_shows(1, ""), "the owner's program got '%s'", fake_row(1).text);
	fake_press(1, false);
	fake_press(0, true);
	WAIT_FOR(fake_shows(1, "o"));
}

Test(guests, in_front_get_the_buttons_and_use_their_own_keymap)
{
	press_under_and_after_a_guest("");
}

Test(guests, that_have_ended_since_the_last_frame_keep_a_button_from_the_owners_program)
{
	press_under_and_after_a_guest("--fps 2");
}

Test(guests, that_babble_are_shown_the_listener)
{
	struct message bad[] = { picture("small"),
				 picture("\033[2J"),
				 picture("dots"),
				 picture("lamp"),
				 { MESSAGE_WELCOME } };

	bad[0].page.frame.cols = 8;
	bad[2].page.frame.has_dots = true;
	bad[3].page.light = 8;
	start_owner("--linger 3600");
	for (size_t i = 0; i < ARRAY_LEN(bad); i++) {
		const int fd = come_in();

		share_send(fd, &bad[i]);
		if (i == 0 || i == 2)
			cr_assert_eq(next_message(fd).kind, MESSAGE_REFUSAL);
		cr_assert_eq(next_message(fd).kind, MESSAGE_BAD, "%zu", i);
		cr_assert(fake_shows(0, "owner"));
		close(fd);
	}
}

Test(guests, wait_to_run_while_every_place_is_taken_but_not_to_leave_a_message)
{
	int fds[GUESTS_MAX];

	start_owner("--linger 3600");
	for (int i = 0; i < GUESTS_MAX; i++)
		fds[i] = come_in();
	shell_start("exec " GUEST STAYS("running") " 2>running-err");
	WAIT_FOR(file_has("running-err", "as many guests as it takes; end one of them (still"));

	assert_screen(shell("echo message | " GUEST "--on-exit clear && " GUEST "--light on"), "");
	WAIT_FOR(fake_shows(0, "message"));
	assert_screen(shell("echo failed | " GUEST "--urgent"), "");
	WAIT_FOR(fake_shows(0, "failed"));
	cr_assert_not(fake_has("running"));
	close(fds[0]);
	WAIT_FOR(fake_shows(0, "running"));
}

Test(guests, are_told_when_the_owner_is_of_another_version)
{
	const struct sockaddr_un address = { AF_UNIX, SOCKET };
	const int listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);

	mkdir("shared", 0700);
	cr_assert(bind(listener, (const struct sockaddr *)&address, sizeof(address)) == 0 &&
		  listen(listener, 1) == 0);

	const pid_t guest = shell_start(GUEST "-- touch ran");
	const uint8_t welcome[] = { SHARE_VERSION + 1, MESSAGE_WELCOME, 0 };

	send(accept(listener, NULL, NULL), welcome, sizeof(welcome), 0);
	assert_refused(shell_finish(guest), "another version", "restart it");
}

/* A third of them are cut off inside a frame. */
static void come_and_go(int count)
{
	for (int i = 0; i < count; i++) {
		const struct message message = picture(i % 2 ? "odd" : "even");
		uint8_t bytes[MESSAGE_MAX_BYTES];
		const size_t len = message_encode(&message, bytes);
		const int fd = come_in();

		send(fd, bytes, i % 3 ? len : 1 + (size_t)i % len, MSG_NOSIGNAL);
		close(fd);
	}
}

Test(guests, a_thousand_leave_nothing_behind)
{
	const pid_t owner = start_owner("--linger 0.01");
	const long descriptors = process_descriptors(owner);

	come_and_go(1000);
	WAIT_FOR(process_descriptors(owner) == descriptors && fake_shows(0, "owner"));
	cr_assert_str_empty(file_read("owner-err").text);
	cr_assert_eq(fake_violations(), 0);
}

#define AS_NOBODY "setpriv --reuid 65534 --regid 65534 "

Test(guests, must_be_root_the_owner_or_in_the_group)
{
	need(geteuid() == 0 && shell(AS_NOBODY "--clear-groups true").status == 0,
	     "root, to become other users");
	chmod(".", 0755);
	shell("cp " BUILD_DIR "/lcdterm copy; chmod 755 copy; chmod 644 .conf");
	start_owner("--share-group daemon");
	for (int round = 0; round < 2; round++) {
		assert_refused(shell(AS_NOBODY "--clear-groups ./copy" ON_I2C "-- echo stranger"),
			       "only with the group daemon", "usermod -aG daemon");
		assert_refused(
			shell("echo forged | " AS_NOBODY "--clear-groups ./copy" ON_I2C "--urgent"),
			"only with the group daemon", "usermod -aG daemon");
		assert_screen(
			shell(AS_NOBODY "--groups daemon ./copy" ON_I2C "-- echo member %d", round),
			"");
		WAIT_FOR(fake_shows(0, round ? "member 1" : "member 0"));
		chmod(SOCKET, 0666); /* as an owner outside the group has it */
	}
}

/* Returns once the owner has hung up. */
static void send_as_stranger(const struct message *request)
{
	const pid_t pid = fork();

	if (pid == 0) {
		if (setgroups(0, NULL) < 0 || setgid(65534) < 0 || setuid(65534) < 0)
			_exit(1);

		const int fd = share_connect(&(struct sockaddr_un){ AF_UNIX, SOCKET });

		share_send(fd, request);
		while (fd >= 0 && next_message(fd).kind == MESSAGE_REFUSAL)
			continue;
		_exit(fd < 0);
	}

	int status;

	cr_assert(waitpid(pid, &status, 0) == pid && status == 0);
}

Test(guests, alone_can_raise_or_acknowledge_a_problem)
{
	struct message forged = { MESSAGE_PROBLEM,
				  .problem = { .count = 1, .was_sent_as_urgent = true } };

	need(geteuid() == 0 && shell(AS_NOBODY "--clear-groups true").status == 0,
	     "root, to become other users");
	chmod(".", 0755);
	shell("cp " BUILD_DIR "/lcdterm copy; chmod 755 copy; chmod 644 .conf");
	start_owner("--share-group daemon");
	chmod(SOCKET, 0666); /* So only the owner's own check keeps a stranger out. */
	assert_screen(shell("echo real | " AS_NOBODY "--groups daemon ./copy" ON_I2C "--urgent"),
		      "");
	assert_refused(shell(AS_NOBODY "--clear-groups ./copy" ON_I2C "--acknowledge"),
		       "only with the group daemon", "usermod -aG daemon");
	problem_text_add(&forged.problem.text, &(struct cell){ .ch = 'x' }, 1);
	send_as_stranger(&forged);
	send_as_stranger(&(struct message){ MESSAGE_ACKNOWLEDGE });
	WAIT_FOR(fake_shows(0, "1 problem") && fake_shows(2, "real"));
	assert_screen(shell(AS_NOBODY "--groups daemon ./copy" ON_I2C "--acknowledge"), "");
	WAIT_FOR(fake_shows(0, "owner"));
}

Test(guests, what_cannot_be_shared_is_refused)
{
	assert_refused(shell("lcdterm --share --share-group no-such -- touch ran"), "no group",
		       "groupadd");
	assert_refused(shell("lcdterm --share --share-folder a/b -- touch ran"), "cannot make a/b",
		       "--share-folder");
	shell("mkdir shared; echo precious >shared/sim-wh2004a-jt");
	assert_refused(shell("lcdterm --share -- touch ran"), "is in the way", "move it");
	cr_assert(file_has("shared/sim-wh2004a-jt", "precious"));
}
