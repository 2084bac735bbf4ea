/* Keys that work the buttons of a simulated display, on a machine that has no real ones. */
#ifndef SRC_CONTROLS_KEY_BUTTONS_H
#define SRC_CONTROLS_KEY_BUTTONS_H

#include "keymaps/keymap.h"
#include "src/loop/loop.h"

#define KEY_BUTTONS_HINT "buttons: arrows, Enter, Backspace; Tab holds"

enum { KEY_BUTTONS_QUEUE = 32 };

struct key_buttons {
	void (*sense)(void *user, unsigned contacts);
	void *user;
	struct timer timer;
	bool holds_next;
	bool is_held;
	int count;
	uint8_t contacts[KEY_BUTTONS_QUEUE]; /* each in turn, for long enough to count */
};

void key_buttons_init(struct key_buttons *buttons, struct loop *loop,
		      void (*sense)(void *user, unsigned contacts), void *user);

/* A terminal does not tell when a key is let go. So a button is pressed briefly, or after Tab it
 * is held until the next key. Returns false if the key is not for a button. */
bool key_buttons_take(struct key_buttons *buttons, struct key key);

#endif
