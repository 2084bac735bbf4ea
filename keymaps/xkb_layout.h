/* From evdev key events to keys, through an XKB layout. */
#ifndef KEYMAPS_XKB_LAYOUT_H
#define KEYMAPS_XKB_LAYOUT_H

#include <stdbool.h>

#include "lib/error.h"
#include "term/text/key.h"

struct layout_config {
	const char *layouts;		 /* such as "us,ru" or "jp(kana)"; NULL for the system's */
	const char *switch_keys;	 /* as in XKB's grp:KEYS_toggle; NULL for the default */
	const char *const *system_files; /* where the system's is written; ends with NULL */
};

struct layout;

/* Free the result with layout_free(). */
int layout_new(struct layout **out, const struct layout_config *config, struct error *err);
void layout_free(struct layout *layout);

/* `value` is evdev's: 0 for a release, 1 for a press, 2 for a repeat. True when it makes a key. */
bool layout_translate(struct layout *layout, unsigned evdev_code, int value, struct key *key);

bool layout_caps_lock(const struct layout *layout);
bool layout_num_lock(const struct layout *layout);

#endif
