/* A keymap's `open`, and the example panel with a menu. */
#include <sys/ioctl.h>

#include "src/sources/opened_program.h"
#include "tests/support/program_suite.h"

PROGRAM_SUITE(opened);

struct made_up_session {
	struct source_host host;
	bool is_open;
};

static void ignore(struct source_host *host)
{
	(void)host;
}

static void note_running(struct source_host *host, bool is_open)
{
	((struct made_up_session *)host)->is_open = is_open;
}

static struct timer *latest_timer(const struct loop *loop)
{
	struct timer *latest = NULL;

	for (struct timer *timer = loop->timers; timer; timer = timer->next)
		if (timer->due_ns != CLOCK_NEVER && (!latest || timer->due_ns > latest->due_ns))
			latest = timer;
	cr_assert(latest);
	return latest;
}

static void fire(struct timer *timer)
{
	timer->due_ns = CLOCK_NEVER;
	timer->fire(timer->user);
}

static bool is_gone(const char *pid_file)
{
	return shell("grep -v ') Z' /proc/$(cat %s)/stat", pid_file).status != 0;
}

/* The test fires the timers itself, in place of waiting for them. */
Test(opened, a_minute_after_its_last_key_it_is_hung_up_on_and_then_killed)
{
	struct rig *rig = rig_new("-r");
	struct loop loop = { 0 };
	struct guests guests = { 0 };
	struct made_up_session session = { { .options = &rig->options,
					     .display = display_info(rig->display),
					     .loop = &loop,
					     .view = rig->view,
					     .moved = ignore } };
	struct opened_program *opened = opened_new(&session.host, &guests, note_running);

	opened_start(opened, "trap 'touch hung-up' HUP; echo $$ >pid; while :; do sleep 0.1; done");
	WAIT_FOR(file_has("pid", "\n"));

	const uint64_t before_ns = clock_now_ns();

	cr_assert(opened_act(opened, (struct action){ ACTION_KEY, { 'x' } }, false));
	cr_assert(latest_timer(&loop)->due_ns >= before_ns + 60 * NS_PER_S &&
		  latest_timer(&loop)->due_ns <= clock_now_ns() + 60 * NS_PER_S);
	cr_assert(session.is_open && guests.running[OPENED_PLACE].arrival);
	fire(latest_timer(&loop));
	cr_assert(!session.is_open && !guests.running[OPENED_PLACE].arrival);
	WAIT_FOR(access("hung-up", F_OK) == 0);
	cr_assert_not(is_gone("pid"));
	fire(latest_timer(&loop));
	WAIT_FOR(is_gone("pid"));
	opened_free(opened);
	rig_free(rig);
}

Test(opened, gets_the_keyboard_leaves_its_last_words_and_ends_with_lcdterm)
{
	struct test_pty pty;

	file_write("map", "w",
		   "[keys]\nf2 = open echo Name; read name; echo \"hello $name\"\n"
		   "f3 = open no-such-menu\n"
		   "f4 = open trap 'touch hung-up' HUP; echo $$ >pid; echo stays; while :; do "
		   "sleep 0.1; done\n");
	test_pty_open(&pty, 80, 24, "exec lcdterm --keymap map --page 'echo IDLE'");
	cr_assert(test_pty_expect(&pty, "│IDLE "));
	type_and_see(&pty, "\033OQ", "│Name ");
	type_and_see(&pty, "qbr\r", "│hello qbr ");
	cr_assert(test_pty_expect(&pty, "│IDLE "));
	type_and_see(&pty, "\033OR", "found");
	cr_assert(test_pty_expect(&pty, "│IDLE "));
	type_and_see(&pty, "\033OS", "│stays ");
	test_pty_type(&pty, "\035q");
	cr_assert_eq(test_pty_wait(&pty), 0);
	WAIT_FOR(is_gone("pid"));
	cr_assert_eq(access("hung-up", F_OK), 0);
	test_pty_close(&pty);
}

#if HAVE_GPIOD
enum { UP = 23, DOWN = 24, SELECT = 22, KNOB_A_LINE = 17, KNOB_B_LINE = 27 };

#define STEADY_NS (30 * NS_PER_MS)

static bool uses_knob;

static pid_t panel;

static bool has_unread_edges(int line)
{
	char name[32];
	int bytes = 0;

	snprintf(name, sizeof(name), "events-%d", line);

	const int fd = open(name, O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	cr_assert(fd >= 0 && ioctl(fd, FIONREAD, &bytes) == 0);
	close(fd);
	return bytes;
}

/* Returns once the program has seen the contact, and has had nothing more to do after the time for
 * which a contact has to be steady. */
static void set_contact(int line, bool is_closed)
{
	fake_press(line, is_closed);
	WAIT_FOR(!has_unread_edges(line) && process_is_asleep(panel));

	const uint64_t steady_ns = clock_now_ns() + STEADY_NS;

	WAIT_FOR(clock_now_ns() > steady_ns && process_is_asleep(panel));
}

static void press(int line)
{
	set_contact(line, true);
	set_contact(line, false);
}

static void step(bool is_down)
{
	for (int quarter = 0; uses_knob && quarter < 4; quarter++)
		fake_press(quarter % 2 == is_down ? KNOB_B_LINE : KNOB_A_LINE, quarter < 2);
	if (!uses_knob)
		press(is_down ? DOWN : UP);
}

/* Reverse video is read too, since it marks the choice on a graphic display. */
static bool shows(const char *text)
{
	struct fake_board inverse = fake_now();
	const struct readback readback = fake_readback(&inverse);

	inverse.board.oled.inverse = true;
	return fake_has(text) || strstr(readback_text(&readback).text, text);
}

static void hold_until_shown(const char *text)
{
	fake_press(SELECT, true);
	WAIT_FOR(fake_has(text));
	set_contact(SELECT, false);
}

/* The stand-ins write down what they are asked, and whiptail's what it was answered. */
static void make_stand_ins(void)
{
	need_program("whiptail");
	shell("mkdir bin; cd bin; printf '#!/bin/sh\\necho 10.0.0.7\\n' >hostname; "
	      "printf '#!/bin/sh\\necho \"$@\" >>asked\\n' >systemctl; "
	      "printf '#!/bin/sh\\n%%s \"$@\"; s=$?; echo \"$1 $s\" >>answers; exit $s\\n' "
	      "\"$(command -v whiptail)\" >whiptail; chmod +x *");
	setenv("PATH", shell("printf %%s \"$PWD/bin:$PATH\"").out.text, 1);
}

/* Enter does not answer a question until that has been read, so it may take several presses. */
static void answer(const char *answered)
{
	file_write("answers", "w", "");
	for (int presses = 0; !*file_read("answers").text; presses++) {
		const uint64_t next_ns = clock_now_ns() + 2 * NS_PER_S;

		cr_assert_lt(presses, 10, "no answer in place of '%s'", answered);
		press(SELECT);
		WAIT_FOR(*file_read("answers").text || clock_now_ns() > next_ns);
	}
	cr_assert(file_has("answers", answered), "'%s', not '%s'", file_read("answers").text,
		  answered);
}

static void ask_to_restart(void)
{
	WAIT_FOR(shows("Address"));
	step(true);
	WAIT_FOR(shows("Restart"));
	answer("--notags 0");
	WAIT_FOR(shows("No"));
}

/* Large type in reverse video cannot be read back, so the OLED keeps its small font. */
static void work_menu(const char *module, bool with_knob)
{
	const bool is_oled = *module == 's';

	make_stand_ins();
	uses_knob = with_knob;
	fake_wire(module, is_oled ? NULL : PCF8574_PINS);
	fake->i2c_hz = is_oled ? 400000 : 100000;
	panel = shell_start("exec " ON_FAKE_KERNEL SOURCE_DIR
			    "/tests/panels/run knob-menu -m %s -b i2c "
			    "--page 'echo IDLE' %s %s",
			    module, with_knob ? "" : "--buttons up=23,down=24,select=22",
			    is_oled ? "--zoom off" : "");
	WAIT_FOR(fake_has("IDLE"));
	press(SELECT);
	WAIT_FOR(shows("Address"));
	answer("--notags 0");
	WAIT_FOR(fake_has(is_oled ? "0.7" : "10.0.0.7")); /* The highlight under it touches it. */
	answer("--msgbox 0");

	ask_to_restart();
	answer("--defaultno 1");
	ask_to_restart();
	cr_assert_neq(access("asked", F_OK), 0);
	step(false);
	answer("--defaultno 0");
	WAIT_FOR(fake_has("Done"));
	WAIT_FOR(fake_has("IDLE"));

	press(SELECT);
	WAIT_FOR(shows("Address"));
	hold_until_shown("IDLE");

	press(SELECT);
	WAIT_FOR(shows("Address"));
	step(true);
	step(true);
	WAIT_FOR(shows("Power"));
	answer("--notags 0");
	WAIT_FOR(shows("No"));
	step(false);
	answer("--defaultno 0");
	WAIT_FOR(file_has("asked", "poweroff"));
	cr_assert_str_eq(file_read("asked").text, "restart nginx\npoweroff\n");
	cr_assert_eq(fake_violations(), 0);
}

Test(opened, the_menu_on_8x2_with_buttons)
{
	work_menu("wh0802a-ct", false);
}

Test(opened, the_menu_on_8x2_with_a_knob)
{
	work_menu("wh0802a-ct", true);
}

Test(opened, the_menu_on_20x4_with_buttons)
{
	work_menu("wh2004a-jt", false);
}

Test(opened, the_menu_on_20x4_with_a_knob)
{
	work_menu("wh2004a-jt", true);
}

Test(opened, the_menu_on_128x64_with_buttons)
{
	work_menu("ssd1306-128x64", false);
}

Test(opened, the_menu_on_128x64_with_a_knob)
{
	work_menu("ssd1306-128x64", true);
}

Test(opened, a_knob_answers_a_question_of_dialog_either_way)
{
	need_program("dialog");
	uses_knob = true;
	file_write("map", "w", "select = open dialog --yesno Sure? 8 30; echo $? >>answers\n");
	fake_wire("wh2004a-jt", PCF8574_PINS);
	panel = shell_start(
		"exec " ON_FAKE_KERNEL "lcdterm" ON_I2C
		"--page 'echo IDLE' --buttons knob-a=17,knob-b=27,select=22 --keymap map");
	for (int is_yes = 0; is_yes < 2; is_yes++) {
		WAIT_FOR(fake_has("IDLE"));
		press(SELECT);
		WAIT_FOR(fake_has("Sure?") && fake_has("No"));
		step(true);
		if (is_yes)
			step(false);
		answer(is_yes ? "0" : "1");
	}
}

Test(opened, a_press_before_a_dialog_is_drawn_does_not_answer_it)
{
	shell("mkfifo gate");
	file_write("map", "w",
		   "select = open touch began; cat gate; echo Sure; read -r key; echo 0 >answers; "
		   "cat\n");
	fake_wire("wh2004a-jt", PCF8574_PINS);
	panel = shell_start("exec " ON_FAKE_KERNEL "lcdterm" ON_I2C
			    "--page 'echo IDLE' --buttons select=22 --keymap map");
	WAIT_FOR(fake_has("IDLE"));
	press(SELECT);
	WAIT_FOR(access("began", F_OK) == 0);
	press(SELECT);
	file_write("gate", "w", "");
	WAIT_FOR(fake_shows(0, "Sure"));
	cr_assert_neq(access("answers", F_OK), 0);
	answer("0");
}

Test(opened, a_problem_cuts_in_and_a_timed_hold_works_or_goes_back)
{
	need_program("whiptail");
	file_write("log", "w", "");
	file_write("map", "w",
		   "select = open whiptail --msgbox Hello 8 20; echo $? >answers\nselect.2s = run "
		   "touch held\n");
	fake_wire("wh2004a-jt", PCF8574_PINS);
	panel = shell_start(
		"exec " ON_FAKE_KERNEL "lcdterm" ON_I2C
		"--page 'echo IDLE' --share --brief -f log --buttons select=22 --keymap map");
	WAIT_FOR(fake_has("IDLE"));
	press(SELECT);
	WAIT_FOR(fake_has("Hello"));
	file_write("log", "a", "03:00:01 ERROR fan slow\n");
	WAIT_FOR(fake_has("!fan slow"));
	shell_start("exec lcdterm" ON_I2C "-- sh -c 'echo guest; touch ran; exec sleep 999'");
	WAIT_FOR(access("ran", F_OK) == 0);
	WAIT_FOR(fake_has("Hello"));
	fake_press(SELECT, true);
	WAIT_FOR(access("held", F_OK) == 0);
	set_contact(SELECT, false);
	WAIT_FOR(fake_has("Hello"));
	unlink("held");
	hold_until_shown("Hold 2 s");
	WAIT_FOR(file_has("answers", "255") && fake_has("guest"));
	cr_assert_neq(access("held", F_OK), 0);
}
#endif
