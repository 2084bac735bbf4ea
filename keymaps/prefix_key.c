#include "keymaps/prefix_key.h"

struct action prefix_take(struct prefix *prefix, struct key key)
{
	const enum prefix_state state = prefix->state;
	const struct action typed = { .kind = ACTION_KEY, .key = key };
	const struct action prefixed = keymap_find(&prefix->keymap->after_prefix, key);
	const struct action direct = keymap_find(&prefix->keymap->keys, key);

	prefix->state = PREFIX_IDLE;
	if (prefix->key.code && key_matches(key, prefix->key)) {
		if (state == PREFIX_PRESSED)
			return typed;
		prefix->state = PREFIX_PRESSED;
		return (struct action){ .kind = ACTION_NONE };
	}
	if (state == PREFIX_PRESSED || (prefix->no_program && prefixed.kind != ACTION_NONE) ||
	    (state == PREFIX_MOVING &&
	     (action_moves_window(prefixed) || prefixed.kind == ACTION_LIVE))) {
		if (action_moves_window(prefixed))
			prefix->state = PREFIX_MOVING;
		return prefixed;
	}
	if (state == PREFIX_MOVING && key.code == TERM_KEY_ESCAPE)
		return (struct action){ .kind = ACTION_LIVE };
	return direct.kind != ACTION_NONE ? direct : typed;
}
