/* Buttons and keyboards on a real kernel. */
#include <libevdev/libevdev-uinput.h>

#include "tests/kernel/kernel.h"

PROGRAM_SUITE(kernel_input);

static void set_button(int line, bool pressed)
{
	cr_assert_eq(shell("echo pull-%s >/sys/bus/gpio/devices/gpiochip0/sim_gpio%d/pull",
			   pressed ? "down" : "up", line)
			     .status,
		     0);
}

Test(kernel_input, buttons_are_pulled_up_and_give_one_key_a_press)
{
	struct test_pty pty;

	make_gpio_chip();
	file_write("map", "w", "up = key a\ndown = key b\n");
	test_pty_open(&pty, 80, 24,
		      "exec lcdterm --buttons up=5,down=PIN6 --keymap map -- sh -c 'echo up; cat'");
	cr_assert(test_pty_expect(&pty, "│up "));
	set_button(6, true);
	cr_assert(test_pty_expect(&pty, "│b "));
	set_button(6, false);
	set_button(5, true);
	cr_assert(test_pty_expect(&pty, "│ba "));
	test_pty_close(&pty);
}

/* Each contact bounces once. */
static void turn_knob(int first, int second, int quarters)
{
	for (int quarter = 0; quarter < 4; quarter++) {
		/* Half a step goes back the way that it came. */
		const int line =
			(quarter % 2 == 0) == (quarter < 2 || quarters == 4) ? first : second;

		for (int bounce = 0; bounce < 3; bounce++)
			set_button(line, (quarter < 2) != (bounce == 1));
	}
}

Test(kernel_input, a_knob_gives_one_key_a_step)
{
	struct test_pty pty;

	make_gpio_chip();
	file_write("map", "w", "up = key u\ndown = key d\n");
	test_pty_open(
		&pty, 80, 24,
		"exec lcdterm --buttons knob-a=8,knob-b=9 --keymap map -- sh -c 'echo on; cat'");
	cr_assert(test_pty_expect(&pty, "│on "));
	turn_knob(8, 9, 4);
	turn_knob(8, 9, 2);
	turn_knob(8, 9, 4);
	turn_knob(9, 8, 2);
	turn_knob(9, 8, 4);
	turn_knob(8, 9, 4);
	cr_assert(test_pty_expect(&pty, "│ddud "));
	test_pty_close(&pty);
}

static struct libevdev_uinput *plug_in(void)
{
	struct libevdev *model = libevdev_new();
	struct libevdev_uinput *keyboard;

	libevdev_set_name(model, "Test keyboard");
	for (unsigned code = KEY_ESC; code <= KEY_F10; code++)
		libevdev_enable_event_code(model, EV_KEY, code, NULL);
	cr_assert_eq(
		libevdev_uinput_create_from_device(model, LIBEVDEV_UINPUT_OPEN_MANAGED, &keyboard),
		0);
	libevdev_free(model);
	return keyboard;
}

static void send_key(struct libevdev_uinput *keyboard, unsigned code, int value)
{
	libevdev_uinput_write_event(keyboard, EV_KEY, code, value);
	libevdev_uinput_write_event(keyboard, EV_SYN, SYN_REPORT, 0);
}

static void type(struct libevdev_uinput *keyboard, const unsigned *codes)
{
	for (; *codes; codes++) {
		send_key(keyboard, *codes, 1);
		send_key(keyboard, *codes, 0);
	}
}

/* Trying to grab it would race with lcdterm. A reader hears nothing of a grabbed keyboard. */
static bool is_grabbed(struct libevdev_uinput *keyboard)
{
	const int fd = open(libevdev_uinput_get_devnode(keyboard), O_RDONLY | O_NONBLOCK);
	struct input_event event;

	type(keyboard, (const unsigned[]){ KEY_RIGHTSHIFT, 0 });

	const bool silent = read(fd, &event, sizeof(event)) < 0;

	close(fd);
	return silent;
}

Test(kernel_input, a_keyboard_types_into_a_shell_and_can_be_plugged_in_again)
{
	struct libevdev_uinput *keyboard = plug_in();
	struct test_pty pty;

	cr_assert(strstr(shell("lcdterm --list-devices").out.text, "Test keyboard"));
	shell_start("lcdterm -- sh -c 'echo >up; cat'");
	WAIT_FOR(file_has("up", ""));
	cr_assert_not(is_grabbed(keyboard), "it was grabbed unasked");

	test_pty_open(&pty, 80, 24, "PS1='$ ' exec lcdterm --keyboard auto --layout us,ru -- sh");
	cr_assert(test_pty_expect(&pty, "│$ ") && is_grabbed(keyboard));
	type(keyboard, (const unsigned[]){ KEY_U, KEY_N, KEY_A, KEY_M, KEY_E, KEY_ENTER, 0 });
	cr_assert(test_pty_expect(&pty, "│Linux "));
	type(keyboard, (const unsigned[]){ KEY_C, KEY_A, KEY_T, KEY_ENTER, 0 });
	send_key(keyboard, KEY_LEFTCTRL, 1); /* held as it is pulled out */
	/* The kernel drops the keys that have not been read by then. */
	WAIT_FOR(test_pty_shows(&pty, "│$ cat ") && !test_pty_cursor_is_by(&pty, "│$ cat "));
	libevdev_uinput_destroy(keyboard);

	keyboard = plug_in();
	WAIT_FOR(is_grabbed(keyboard));
	send_key(keyboard, KEY_LEFTALT, 1);
	type(keyboard, (const unsigned[]){ KEY_LEFTSHIFT, 0 });
	send_key(keyboard, KEY_LEFTALT, 0);
	type(keyboard, (const unsigned[]){ KEY_Q, KEY_ENTER, 0 });
	cr_assert(test_pty_expect(&pty, "│й "));
	libevdev_uinput_destroy(keyboard);
	test_pty_close(&pty);
}
