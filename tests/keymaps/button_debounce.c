/* Debounce, repeat and long press, on a clock of the test's own. */
#include <criterion/criterion.h>

#include "keymaps/button_debounce.h"
#include "lib/clock.h"
#include "tests/support/limit.h"

static struct keymap keymap;
static struct buttons buttons;
static uint64_t now_ns = NS_PER_S;
static int count;
static struct action last;

static void on_action(void *user, struct action action)
{
	(void)user;
	count++;
	last = action;
}

static void use_menu_map(void)
{
	struct error err;

	cr_assert_eq(keymap_load(&keymap, "menu", &err), 0);
	buttons = (struct buttons){ .keymap = &keymap, .act = on_action };
}

TestSuite(buttons, .init = use_menu_map, .timeout = HUNG_AFTER);

/* It is woken only when it asks to be, as in the program. */
static void hold(unsigned contacts, uint64_t ms)
{
	const uint64_t end_ns = now_ns + ms * NS_PER_MS;

	buttons_sense(&buttons, contacts, now_ns);
	while (now_ns <= end_ns)
		now_ns = buttons_advance(&buttons, now_ns);
	now_ns = end_ns;
}

static void bounce_and_hold(enum button button, bool pressed, uint64_t ms)
{
	for (unsigned edge = 0; edge < 8; edge++)
		hold((edge % 2 != pressed) << button, 1 + edge % 3);
	hold((unsigned)pressed << button, ms);
}

Test(buttons, a_bouncing_button_gives_one_press)
{
	bounce_and_hold(BUTTON_DOWN, true, 100);
	bounce_and_hold(BUTTON_DOWN, false, 5000);
	cr_assert_eq(count, 1);
	cr_assert_eq(last.key.code, TERM_KEY_DOWN);
	cr_assert_eq(buttons_advance(&buttons, now_ns), CLOCK_NEVER);
}

Test(buttons, a_spike_gives_none)
{
	hold(1 << BUTTON_UP, 3);
	hold(0, 1000);
	cr_assert_eq(count, 0);
}

Test(buttons, an_arrow_repeats_and_escape_does_not)
{
	hold(1 << BUTTON_UP, 1000);
	cr_assert_eq(count, 4);
	hold(1 << BUTTON_BACK, 3000);
	cr_assert_eq(count, 5);
}

Test(buttons, a_long_press_replaces_the_short_one)
{
	bounce_and_hold(BUTTON_SELECT, true, 200);
	bounce_and_hold(BUTTON_SELECT, false, 200);
	cr_assert(count == 1 && last.key.code == TERM_KEY_ENTER);
	bounce_and_hold(BUTTON_SELECT, true, 3000);
	bounce_and_hold(BUTTON_SELECT, false, 200);
	cr_assert(count == 2 && last.key.code == TERM_KEY_ESCAPE);
}
