/* What keys and buttons do. lcdterm.conf(5) gives the format of a map. */
#ifndef KEYMAPS_KEYMAP_H
#define KEYMAPS_KEYMAP_H

#include "keymaps/key_names.h"

enum action_kind {
	ACTION_NONE,
	ACTION_PAN_UP,
	ACTION_PAN_DOWN,
	ACTION_PAN_LEFT,
	ACTION_PAN_RIGHT,
	ACTION_PAGE_UP,
	ACTION_PAGE_DOWN,
	ACTION_LIVE,
	ACTION_NEXT_VIEW,
	ACTION_BACKLIGHT,
	ACTION_REDRAW,
	ACTION_QUIT,
	ACTION_ACKNOWLEDGE,
	ACTION_KEY,
	ACTION_RUN,
	ACTION_OPEN,
};

enum button {
	BUTTON_UP,
	BUTTON_DOWN,
	BUTTON_LEFT,
	BUTTON_RIGHT,
	BUTTON_SELECT,
	BUTTON_BACK,
	BUTTON_COUNT
};

struct action {
	enum action_kind kind;
	struct key key;	  /* of ACTION_KEY */
	const char *text; /* the command, or else the action's name; the map owns it */
	bool is_button;	  /* it came from the panel, and not from a keyboard */
	unsigned pressed; /* It has the bit of the button, if it came from a short press. */
};

static inline bool action_is_press_of(struct action action, enum button button)
{
	return action.pressed >> button & 1;
}

static inline bool action_has_command(struct action action)
{
	return action.kind == ACTION_RUN || action.kind == ACTION_OPEN;
}

static inline bool action_moves_window(struct action action)
{
	return action.kind >= ACTION_PAN_UP && action.kind <= ACTION_PAGE_DOWN;
}

/* NULL from BUTTON_COUNT on. */
const char *button_name(size_t button);

enum { KEYMAP_MAX_KEYS = 64, LONGEST_HOLD_S = 60 };

struct key_bindings {
	size_t count;
	struct {
		struct key key;
		struct action action;
	} list[KEYMAP_MAX_KEYS];
};

struct keymap {
	struct key_bindings keys;
	struct key_bindings after_prefix;
	struct action buttons[BUTTON_COUNT][2]; /* a press, and a long one */
	int hold_ms[BUTTON_COUNT]; /* of the long one, if it has a length and so a countdown */
	struct action let_go[BUTTON_COUNT]; /* It is done if the countdown is not waited out. */
	struct keymap_text *texts;
};

/* The built-in maps, and over them `name`: "pan", "menu", a file, or NULL. Call keymap_release()
 * even after a failure. */
int keymap_load(struct keymap *keymap, const char *name, struct error *err);
void keymap_release(struct keymap *keymap);

/* Replaces each section that the text has. */
int keymap_read_text(struct keymap *keymap, const char *name, const char *text, size_t len,
		     struct error *err);

/* Gives the buttons for a program that has been opened: those of "menu", with the timed holds of
 * `base`. Call keymap_release() for the result, before `base` is released. */
void keymap_for_opened(struct keymap *keymap, const struct keymap *base);

struct action keymap_find(const struct key_bindings *bindings, struct key key);

#endif
