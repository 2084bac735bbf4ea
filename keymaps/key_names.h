/* Keys as people write them. */
#ifndef KEYMAPS_KEY_NAMES_H
#define KEYMAPS_KEY_NAMES_H

#include <stdbool.h>

#include "lib/error.h"
#include "term/text/key.h"

/* One character or a key's name, after any of ctrl-, alt- and shift-: "q", "ctrl-]", "f5". */
int key_parse(const char *text, struct key *key, struct error *err);

/* A terminal sends Ctrl-A as one character, and a keyboard as A with a modifier: both match. */
bool key_matches(struct key a, struct key b);

#endif
