/* Sorts keys into those for the program and those for lcdterm. */
#ifndef KEYMAPS_PREFIX_KEY_H
#define KEYMAPS_PREFIX_KEY_H

#include "keymaps/keymap.h"

enum prefix_state {
	PREFIX_IDLE,
	PREFIX_PRESSED,
	PREFIX_MOVING, /* keys that move the window go on doing so without the prefix */
};

struct prefix {
	const struct keymap *keymap;
	struct key key;	 /* code 0 for none */
	bool no_program; /* nothing reads keys, so none needs the prefix */
	enum prefix_state state;
};

struct action prefix_take(struct prefix *prefix, struct key key);

#endif
