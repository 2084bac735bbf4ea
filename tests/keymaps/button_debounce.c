/* Debounce, repeat and long press, on a clock of the test's own. */
#include <criterion/criterion.h>

#include "keymaps/button_debounce.h"
#include "lib/clock.h"
#include "lib/text.h"
#include "tests/support/limit.h"

static struct keymap keymap;
static struct buttons buttons;
static uint64_t now_ns = NS_PER_S;
static int count;
static struct action last;
static bool is_asleep;
static char countdown[64];

static void on_action(void *user, struct action action)
{
	(void)user;
	count++;
	last = action;
}

static void on_count_down(void *user, struct action action, int seconds)
{
	(void)user;
	(void)action;
	text_append(countdown, sizeof(countdown), "%d ", seconds);
}

static void use_menu_map(void)
{
	struct error err;

	cr_assert_eq(keymap_load(&keymap, "menu", &err), 0);
	buttons = (struct buttons){ .keymap = &keymap,
				    .act = on_action,
				    .count_down = on_count_down };
}

TestSuite(buttons, .init = use_menu_map, .timeout = HUNG_AFTER);

/* It is woken only when it asks to be, as in the program. */
static void hold(unsigned contacts, uint64_t ms)
{
	const uint64_t end_ns = now_ns + ms * NS_PER_MS;

	buttons_sense(&buttons, buttons_drop_waking(&buttons, contacts, is_asleep, now_ns), now_ns);
	is_asleep &= !contacts;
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

Test(buttons, a_hold_with_a_length_counts_down_and_letting_go_cancels_it)
{
	static const char map[] = "select = live\nselect.3s = quit\n";
	struct error err;

	cr_assert_eq(keymap_read_text(&keymap, "map", map, sizeof(map) - 1, &err), 0);
	hold(1 << BUTTON_SELECT, 2900);
	hold(0, 5000);
	cr_assert_eq(count, 0);
	cr_assert_str_eq(countdown, "3 2 1 0 ");
	hold(1 << BUTTON_SELECT, 300);
	hold(0, 100);
	cr_assert(count == 1 && last.kind == ACTION_LIVE);
	hold(1 << BUTTON_SELECT, 3050);
	cr_assert(count == 2 && last.kind == ACTION_QUIT);
	hold(1 << BUTTON_SELECT, 9000);
	hold(0, 100);
	cr_assert_eq(count, 2);
	cr_assert_str_eq(countdown, "3 2 1 0 3 2 1 0 ");
}

Test(buttons, a_press_that_wakes_the_display_does_nothing_however_it_bounces)
{
	is_asleep = true;
	bounce_and_hold(BUTTON_SELECT, true, 5000);
	bounce_and_hold(BUTTON_SELECT, false, 100);
	cr_assert_eq(count, 0);
	bounce_and_hold(BUTTON_SELECT, true, 100);
	bounce_and_hold(BUTTON_SELECT, false, 100);
	cr_assert_eq(count, 1);
}
