/* Puts a display's settings into the text of a configuration, among what is there. */
#ifndef SRC_BRINGUP_SETUP_CONFIG_MERGE_H
#define SRC_BRINGUP_SETUP_CONFIG_MERGE_H

#include "src/bringup/setup/config_file.h"

/* `settings` are lines of "key = value", for the section `display`, or with NULL for the one that
 * is used by default. Keys that they replace become comments. Returns false if the old text cannot
 * be kept, as it is broken or would change their meaning; `merged` then holds only them. */
bool merge_settings(struct bytes old, const char *settings, const char *display,
		    struct bytes *merged);

#endif
