/* What becomes of the options when the display turns out to be another lcdterm's. */
#ifndef SRC_SETTINGS_GUEST_OPTIONS_H
#define SRC_SETTINGS_GUEST_OPTIONS_H

#include "src/settings/options.h"

/* Drops what in the configuration is the owner's, and takes its `settings`: KEY=VALUE lines. */
int options_become_guest(struct options *options, const char *name, char *settings,
			 struct error *err);

#endif
