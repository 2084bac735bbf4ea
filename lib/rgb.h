/* Colours as X11 and terminals write them. */
#ifndef LIB_RGB_H
#define LIB_RGB_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The names, for messages; then NULL. */
const char *rgb_name_at(size_t index);

/* A name, #rrggbb or rgb:rr/gg/bb. `levels` is left alone when it is none of them. */
bool rgb_parse(const char *text, uint16_t levels[3]);

#endif
