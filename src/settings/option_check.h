/* The one place that decides whether an option applies. It reads the table. */
#ifndef SRC_SETTINGS_OPTION_CHECK_H
#define SRC_SETTINGS_OPTION_CHECK_H

#include "src/settings/option_table.h"

bool option_fits_module(const struct option_spec *spec, const struct options *options);

/* Refuses what the module or its bus cannot do. Call it before a display is made. */
int options_check_display(const struct options *options, struct error *err);

/* Refuses what cannot be done, or else gives `warn` a line for what would have no effect. Call it
 * once it is known whether this is a guest. */
int options_check(const struct options *options, void (*warn)(void *user, const char *text),
		  void *user, struct error *err);

#endif
