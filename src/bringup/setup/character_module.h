/* Tells the size and the ROM of a character module from what the user sees on it. */
#ifndef SRC_BRINGUP_SETUP_CHARACTER_MODULE_H
#define SRC_BRINGUP_SETUP_CHARACTER_MODULE_H

#include "src/bringup/setup/detection.h"

/* Returns 1 if the user sees text with this controller, and then sets the module; else 0. */
int character_ask_size(struct detection *detection, enum controller controller, struct error *err);

/* It may also change the module to an OLED, or the backpack to one with the light inverted. */
int character_ask_rom(struct detection *detection, struct error *err);

#endif
