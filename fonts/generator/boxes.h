/* Box drawing characters, drawn by rule. */
#ifndef FONTS_GENERATOR_BOXES_H
#define FONTS_GENERATOR_BOXES_H

#include "fonts/generator/face_builder.h"

/* Adds box drawing (U+2500 to U+257F) and the DEC scan lines, running to the cell's edges. */
void boxes_draw(struct face_builder *builder);

#endif
