/* Key events in, bytes for the program out. */
#include <criterion/criterion.h>

#include "config.h"

#if HAVE_EVDEV
#include <linux/input-event-codes.h>
#include <stdlib.h>
#include <unistd.h>

#include "keymaps/xkb_layout.h"
#include "tests/support/limit.h"
#include "tests/support/needs.h"
#include "tests/support/rig.h"
#include "tests/support/shell.h"

static struct layout *layout;
static struct rig *rig;

static void leave(void)
{
	layout_free(layout);
	rig_free(rig);
	scratch_leave();
}

TestSuite(layout, .init = scratch_enter, .fini = leave, .timeout = HUNG_AFTER);

static void use(const char *layouts, const char *switch_keys)
{
	static const char *const files[] = { "missing", "keyboard", NULL };
	struct error err;

	unsetenv("XKB_DEFAULT_LAYOUT");
	unsetenv("XKB_DEFAULT_OPTIONS");
	cr_assert_eq(
		layout_new(&layout, &(struct layout_config){ layouts, switch_keys, files }, &err),
		0, "%s", err.text);
	rig = rig_new("");
}

static void send_event(unsigned code, int value)
{
	struct key key;

	if (layout_translate(layout, code, value, &key))
		term_press(rig->term, key);
}

/* Presses the keys in order, and releases them the other way round. */
static const char *chord(const unsigned *codes, size_t count)
{
	rig->sent[0] = '\0';
	for (size_t i = 0; i < count; i++)
		send_event(codes[i], 1);
	while (count--)
		send_event(codes[count], 0);
	return rig->sent;
}

#define TYPES(bytes, ...)                                          \
	do {                                                       \
		const unsigned codes[] = { __VA_ARGS__ };          \
		const char *sent = chord(codes, ARRAY_LEN(codes)); \
		cr_assert_str_eq(sent, bytes);                     \
	} while (0)

Test(layout, russian_letters_with_latin_controls)
{
	use("ru", NULL);
	TYPES("й", KEY_Q);
	TYPES("Й", KEY_LEFTSHIFT, KEY_Q);
	TYPES("\003", KEY_LEFTCTRL, KEY_C);
	TYPES("\035", KEY_RIGHTCTRL, KEY_RIGHTBRACE);
	TYPES("\033b", KEY_LEFTALT, KEY_B);
}

Test(layout, german_with_dead_keys_and_the_third_level)
{
	need(access("/usr/share/X11/locale/compose.dir", R_OK) == 0, "X11's compose tables");
	use("de", NULL);
	TYPES("z", KEY_Y);
	TYPES("\032", KEY_LEFTCTRL, KEY_Y);
	TYPES("@", KEY_RIGHTALT, KEY_Q);
	TYPES("", KEY_EQUAL);
	TYPES("é", KEY_E);
}

Test(layout, kana)
{
	use("jp(kana)", NULL);
	TYPES("タ", KEY_Q);
}

Test(layout, cursor_and_function_keys_follow_the_mode)
{
	use("us", NULL);
	TYPES("\033[A", KEY_UP);
	rig_feed(rig, "\033[?1h");
	TYPES("\033OA", KEY_UP);
	TYPES("\033[1;5D", KEY_LEFTCTRL, KEY_LEFT);
	TYPES("\033OP", KEY_F1);
	TYPES("\033[21~", KEY_F10);
	TYPES("\033[Z", KEY_LEFTSHIFT, KEY_TAB);
	TYPES("\177", KEY_BACKSPACE);
	TYPES("\r", KEY_KPENTER);
}

Test(layout, a_held_key_repeats_and_a_held_modifier_does_not)
{
	use("us", NULL);
	send_event(KEY_LEFTSHIFT, 1);
	send_event(KEY_LEFTSHIFT, 2);
	send_event(KEY_A, 1);
	send_event(KEY_A, 2);
	send_event(KEY_LEFTSHIFT, 0);
	send_event(KEY_A, 2);
	cr_assert_str_eq(rig->sent, "AAa");
}

Test(layout, alt_and_shift_switch_by_default)
{
	use("us,ru", NULL);
	TYPES("q", KEY_Q);
	TYPES("", KEY_LEFTALT, KEY_LEFTSHIFT);
	TYPES("й", KEY_Q);
}

Test(layout, another_switch_key)
{
	use("us,ru", "caps");
	TYPES("", KEY_CAPSLOCK);
	TYPES("й", KEY_Q);
}

Test(layout, the_default_is_the_one_of_the_system)
{
	file_write("keyboard", "w",
		   "# KEYBOARD\nXKBMODEL=\"pc105\"\nXKBLAYOUT=\"fr\"\nXKBVARIANT=\"\"\n");
	use(NULL, NULL);
	TYPES("a", KEY_Q);
}
#endif
