/* --buttons: from GPIO lines, the backpack or the display's owner to actions. */
#ifndef SRC_CONTROLS_BUTTON_INPUT_H
#define SRC_CONTROLS_BUTTON_INPUT_H

#include "keymaps/button_debounce.h"
#include "keymaps/knob.h"
#include "src/controls/key_buttons.h"
#include "src/panel/panel.h"

struct button_input {
	struct buttons buttons;	   /* the caller sets this up */
	bool (*rouse)(void *user); /* and this, which returns whether the display was asleep */
	struct server *server;	   /* with --share, the caller sets this too */
	struct gpio_inputs *gpio;
	struct knob knob;
	struct watch watch;
	struct timer timer;
	bool uses_keys;
	struct key_buttons keys;
};

int button_input_start(struct button_input *input, struct loop *loop, struct panel *panel,
		       struct error *err);
void button_input_stop(struct button_input *input);

/* Takes a bit for each button that is down. A guest gets them from the display's owner. */
void button_input_sense(struct button_input *input, unsigned contacts);

/* Takes a knob's step, as the button that it stands for. */
void button_input_step(struct button_input *input, unsigned button);

#endif
