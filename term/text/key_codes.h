/* Keys as the bytes that xterm sends for them, and back. */
#ifndef TERM_TEXT_KEY_CODES_H
#define TERM_TEXT_KEY_CODES_H

#include <stdbool.h>
#include <stddef.h>

#include "term/text/key.h"

enum { KEY_MAX_BYTES = 16 };

/* Returns the length. Characters come out as UTF-8. */
size_t key_encode(struct key key, bool application_cursor, char out[KEY_MAX_BYTES]);

/* Reads the first key that the user's own terminal sent, and returns how many bytes it took.
 * Returns 0 when the rest may still be on its way, unless `complete` says that it is not.
 * A byte that is not UTF-8 becomes U+FFFD; a sequence that is no known key gives code 0. */
size_t key_decode(const char *bytes, size_t len, bool complete, struct key *key);

#endif
