#include "keymaps/button_debounce.h"

#include "lib/clock.h"

#define DEBOUNCE_NS (20 * NS_PER_MS)
#define LONG_PRESS_NS (700 * NS_PER_MS)
#define FIRST_REPEAT_NS (450 * NS_PER_MS)
#define REPEAT_NS (180 * NS_PER_MS) /* no faster than the liquid crystal can follow */

/* A contact bounces, so it has been let go only when it has stayed open for a while. */
unsigned buttons_drop_waking(struct buttons *buttons, unsigned contacts, bool is_asleep,
			     uint64_t now_ns)
{
	if (now_ns - buttons->changed_ns >= DEBOUNCE_NS)
		buttons->waking &= buttons->contacts;
	if (is_asleep)
		buttons->waking |= contacts & ~buttons->contacts;
	buttons->contacts = contacts;
	buttons->changed_ns = now_ns;
	return contacts & ~buttons->waking;
}

void buttons_sense(struct buttons *buttons, unsigned contacts, uint64_t now_ns)
{
	for (unsigned button = 0; button < BUTTON_COUNT; button++) {
		struct button_state *state = &buttons->states[button];
		const bool contact = contacts >> button & 1;

		if (contact != state->contact)
			state->settles_ns = now_ns + DEBOUNCE_NS;
		state->contact = contact;
	}
}

/* Holding Enter must not run through a row of menus. */
static bool repeats(struct action action)
{
	return action_moves_window(action) ||
	       (action.kind == ACTION_KEY && action.key.code >= TERM_KEY_UP &&
		action.key.code <= TERM_KEY_PAGE_DOWN);
}

static void act(struct buttons *buttons, struct action action)
{
	action.is_button = true;
	buttons->act(buttons->user, action);
}

void buttons_press(struct buttons *buttons, unsigned button)
{
	struct action action = buttons->keymap->buttons[button][0];

	action.pressed = 1U << button;
	act(buttons, action);
}

/* A press that began under one map must not become an action of the other. A countdown goes on, as
 * both maps have it. */
void buttons_set_keymap(struct buttons *buttons, const struct keymap *keymap)
{
	buttons->keymap = keymap;
	for (unsigned button = 0; button < BUTTON_COUNT; button++)
		if (!buttons->states[button].seconds_left)
			buttons->states[button].held_ns = 0;
}

static void count_down(struct buttons *buttons, unsigned button, int seconds)
{
	struct button_state *state = &buttons->states[button];

	if (seconds != state->seconds_left)
		buttons->count_down(buttons->user, buttons->keymap->buttons[button][1], seconds);
	state->seconds_left = seconds;
}

/* Returns false once the button has been held for as long as its action asks. */
static bool goes_on_counting(struct buttons *buttons, unsigned button, uint64_t now_ns)
{
	struct button_state *state = &buttons->states[button];
	const uint64_t left_ns = state->hold_end_ns - MIN(now_ns, state->hold_end_ns);
	const uint64_t seconds = (left_ns + NS_PER_S - 1) / NS_PER_S;

	count_down(buttons, button, (int)seconds);
	state->held_ns = seconds ? state->hold_end_ns - (seconds - 1) * NS_PER_S : 0;
	return seconds;
}

static void advance(struct buttons *buttons, unsigned button, uint64_t now_ns)
{
	struct button_state *state = &buttons->states[button];
	const struct keymap *keymap = buttons->keymap;
	const struct action press = keymap->buttons[button][0];
	const struct action long_press = keymap->buttons[button][1];
	const bool has_long = long_press.kind != ACTION_NONE;

	if (state->settles_ns && now_ns < state->settles_ns)
		return;
	state->settles_ns = 0;
	if (state->contact != state->pressed) {
		/* With a long press possible, a short one is only known at its release. */
		const bool was_counting = state->seconds_left;

		count_down(buttons, button, 0);
		if (was_counting && buttons->keymap->let_go[button].kind != ACTION_NONE)
			act(buttons, buttons->keymap->let_go[button]);
		else if (has_long ? state->held_ns && !was_counting : state->contact)
			buttons_press(buttons, button);
		state->hold_end_ns =
			now_ns + (uint64_t)buttons->keymap->hold_ms[button] * NS_PER_MS;
		state->pressed = state->contact;
		state->held_ns = 0;
		/* The action may have changed the keymap, and then this press is over. */
		if (state->pressed && buttons->keymap == keymap && (has_long || repeats(press)))
			state->held_ns = now_ns + (has_long ? LONG_PRESS_NS : FIRST_REPEAT_NS);
	} else if (state->held_ns && now_ns >= state->held_ns) {
		if (has_long && goes_on_counting(buttons, button, now_ns))
			return;
		state->held_ns = has_long ? 0 : now_ns + REPEAT_NS;
		if (has_long)
			act(buttons, long_press);
		else
			buttons_press(buttons, button);
	}
}

uint64_t buttons_advance(struct buttons *buttons, uint64_t now_ns)
{
	uint64_t due_ns = CLOCK_NEVER;

	for (unsigned button = 0; button < BUTTON_COUNT; button++) {
		const struct button_state *state = &buttons->states[button];

		advance(buttons, button, now_ns);
		if (state->settles_ns || state->held_ns)
			due_ns =
				MIN(due_ns, state->settles_ns ? state->settles_ns : state->held_ns);
	}
	return due_ns;
}
