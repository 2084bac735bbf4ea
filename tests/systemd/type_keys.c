/* A keyboard, plugged in for as long as stdin lasts. It types the keys that are named there, as
 * the kernel names them without KEY_; a "+" in front holds one down for the next. */
#include <libevdev/libevdev-uinput.h>
#include <stdio.h>
#include <stdlib.h>

static struct libevdev_uinput *keyboard;

static void send_key(int code, int value)
{
	libevdev_uinput_write_event(keyboard, EV_KEY, (unsigned)code, value);
	libevdev_uinput_write_event(keyboard, EV_SYN, SYN_REPORT, 0);
}

int main(void)
{
	struct libevdev *model = libevdev_new();
	char word[32];
	int held = 0;

	libevdev_set_name(model, "Test keyboard");
	for (unsigned code = KEY_ESC; code <= KEY_DELETE; code++)
		libevdev_enable_event_code(model, EV_KEY, code, NULL);
	if (libevdev_uinput_create_from_device(model, LIBEVDEV_UINPUT_OPEN_MANAGED, &keyboard) < 0)
		return EXIT_FAILURE;
	while (scanf("%31s", word) == 1) {
		char name[40];

		snprintf(name, sizeof(name), "KEY_%s", word + (*word == '+'));

		const int code = libevdev_event_code_from_name(EV_KEY, name);

		if (code < 0)
			return EXIT_FAILURE;
		send_key(code, 1);
		if (*word != '+')
			send_key(code, 0);
		if (held)
			send_key(held, 0);
		held = *word == '+' ? code : 0;
	}
	return EXIT_SUCCESS;
}
