/* Everything that the user can press, as one stream of actions. */
#ifndef SRC_CONTROLS_CONTROLS_H
#define SRC_CONTROLS_CONTROLS_H

#include "keymaps/prefix_key.h"
#include "src/controls/button_input.h"
#include "src/controls/tty_keys.h"

struct control_events {
	/* Also called with ACTION_NONE: any key is a sign of life. */
	void (*act)(void *user, struct action action);
	void (*count_down)(void *user, struct action action, int seconds); /* 0 ends it */
	bool (*rouse)(void *user); /* returns whether the display was asleep */
	void *user;
};

struct controls {
	struct keymap keymap;
	struct keymap opened_keymap;
	bool has_program;
	struct prefix prefix;
	struct tty_keys tty_keys;
	struct keyboards *keyboards;
	struct watch keyboards_watch;
	struct button_input buttons;
	struct control_events events;
};

/* Opens what the options name. Call controls_close() even after a failure. */
int controls_open(struct controls *controls, struct loop *loop, struct panel *panel,
		  struct control_events events, struct error *err);

/* Adds the user's own terminal, once nothing can be refused any more. */
void controls_start(struct controls *controls, struct loop *loop, bool has_program);

/* While a keymap has opened a program, the buttons and keys are its arrows, Enter and Escape. */
void controls_set_opened(struct controls *controls, bool is_open);
void controls_close(struct controls *controls);

#endif
