/* Waveshare's 1.3 inch OLED HAT, whose wiring is known. */
#ifndef SRC_BRINGUP_SETUP_OLED_HAT_H
#define SRC_BRINGUP_SETUP_OLED_HAT_H

#include "src/bringup/setup/detection.h"

/* The HAT fits only a Raspberry Pi, and the command line may have described another display. */
bool oled_hat_is_possible(const struct detection *detection);

/* Describes the HAT in `detection`, once the user has agreed to what will be driven. */
int oled_hat_ask(struct detection *detection);

/* The value of --buttons, so that the joystick moves the way that the picture stands. */
const char *oled_hat_buttons(bool upside_down);

#endif
