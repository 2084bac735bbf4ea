/* Block elements and braille, drawn by rule. */
#ifndef FONTS_GENERATOR_BLOCKS_H
#define FONTS_GENERATOR_BLOCKS_H

#include "fonts/generator/face_builder.h"

/* Adds the block elements (U+2580 to U+259F) and braille (U+2800 to U+28FF). */
void blocks_draw(struct face_builder *builder);

#endif
