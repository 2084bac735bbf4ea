#include "src/controls/key_buttons.h"

#include <string.h>

#define CONTACT_NS (60 * NS_PER_MS)

static const uint32_t keys[BUTTON_COUNT] = {
	[BUTTON_UP] = TERM_KEY_UP,	  [BUTTON_DOWN] = TERM_KEY_DOWN,
	[BUTTON_LEFT] = TERM_KEY_LEFT,	  [BUTTON_RIGHT] = TERM_KEY_RIGHT,
	[BUTTON_SELECT] = TERM_KEY_ENTER, [BUTTON_BACK] = TERM_KEY_BACKSPACE,
};

static void play_next(void *user)
{
	struct key_buttons *buttons = user;

	if (!buttons->count)
		return;
	buttons->sense(buttons->user, buttons->contacts[0]);
	memmove(buttons->contacts, buttons->contacts + 1, (size_t)--buttons->count);
	timer_start(&buttons->timer, CONTACT_NS);
}

static void add(struct key_buttons *buttons, unsigned contacts)
{
	/* A key that repeats can fill the queue, but the last state always counts. */
	buttons->count -= buttons->count == KEY_BUTTONS_QUEUE;
	buttons->contacts[buttons->count++] = (uint8_t)contacts;
	if (buttons->timer.due_ns == CLOCK_NEVER)
		play_next(buttons);
}

void key_buttons_init(struct key_buttons *buttons, struct loop *loop,
		      void (*sense)(void *user, unsigned contacts), void *user)
{
	*buttons = (struct key_buttons){ .sense = sense, .user = user };
	loop_timer(loop, &buttons->timer, play_next, buttons);
}

bool key_buttons_take(struct key_buttons *buttons, struct key key)
{
	const bool holds = buttons->holds_next;
	unsigned button = 0;

	if (buttons->is_held) {
		buttons->is_held = false;
		add(buttons, 0);
		return true;
	}
	buttons->holds_next = key_is_plain(key, TERM_KEY_TAB);
	while (button < BUTTON_COUNT && !key_is_plain(key, keys[button]))
		button++;
	if (button == BUTTON_COUNT)
		return buttons->holds_next;
	add(buttons, 1U << button);
	buttons->is_held = holds;
	if (!holds)
		add(buttons, 0);
	return true;
}
