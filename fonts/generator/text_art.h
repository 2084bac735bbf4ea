/* Glyphs from text art files. */
#ifndef FONTS_GENERATOR_TEXT_ART_H
#define FONTS_GENERATOR_TEXT_ART_H

#include "fonts/generator/face_builder.h"

/* Adds the glyphs of a text art file, each `width` dots wide and as high as the draft. */
void art_read(struct face_builder *builder, const char *folder, const char *name, int width);

#endif
