/* Text on its way to the library, with the C library's widths and xterm's right edge. */
#ifndef TERM_ENGINE_TEXT_CORRECTIONS_H
#define TERM_ENGINE_TEXT_CORRECTIONS_H

#include "term/engine/emulator.h"

/* These two may keep the text until text_flush(). */
void text_add_ascii(struct emulator *self, const char *text, size_t len);
void text_add_character(struct emulator *self, uint32_t ch);
void text_flush(struct emulator *self);

/* Before a function: notes in `wrap_due` that text has filled its row, and has the library forget.
 */
void text_end(struct emulator *self);

#endif
