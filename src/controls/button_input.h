/* --buttons: from GPIO lines, the backpack or the display's owner to actions. */
#ifndef SRC_CONTROLS_BUTTON_INPUT_H
#define SRC_CONTROLS_BUTTON_INPUT_H

#include "keymaps/buttons.h"
#include "src/panel/panel.h"

struct button_input {
	struct buttons buttons; /* the caller sets this up */
	struct panel *panel;
	struct gpio_inputs *gpio;
	struct watch watch;
	struct timer timer;
};

int button_input_start(struct button_input *input, struct loop *loop, struct panel *panel,
		       struct error *err);
void button_input_stop(struct button_input *input);

#endif
