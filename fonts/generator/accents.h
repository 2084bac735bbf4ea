/* Accented letters, put together from letters and marks. */
#ifndef FONTS_GENERATOR_ACCENTS_H
#define FONTS_GENERATOR_ACCENTS_H

#include "fonts/generator/face_builder.h"

/* Adds each letter that Unicode decomposes into a letter and marks which the draft has. */
void accents_compose(struct face_builder *builder);

#endif
