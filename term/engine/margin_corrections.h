/* The corrections of what the libraries do at the margins. */
#ifndef TERM_ENGINE_MARGIN_CORRECTIONS_H
#define TERM_ENGINE_MARGIN_CORRECTIONS_H

#include "term/engine/emulator.h"

void margins_set(struct emulator *self, const struct function *function, bool sides);
void margins_set_origin_mode(struct emulator *self, bool on);
void margins_set_side_mode(struct emulator *self, bool on);
void margins_reset(struct emulator *self);

/* Each of these performs the function. */
void margins_move(struct emulator *self, const struct function *function);
void margins_edit_characters(struct emulator *self, const struct function *function);
void margins_edit_lines(struct emulator *self, const struct function *function);
void margins_scroll_sideways(struct emulator *self, const struct function *function);

/* The column after the last that text can reach from there. */
int margins_right_edge(const struct emulator *self, struct position at);

#endif
