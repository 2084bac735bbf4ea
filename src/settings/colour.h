/* Colours as people and programs write them, to backlight lights. */
#ifndef SRC_SETTINGS_COLOUR_H
#define SRC_SETTINGS_COLOUR_H

#include "lib/rgb.h"

/* A name, #rrggbb or rgb:rr/gg/bb, as the nearest that three lights with no dimming can make. */
bool colour_parse(const char *text, uint8_t *light);

#endif
