/* How a later layer of settings replaces an earlier one. */
#ifndef SRC_SETTINGS_OPTION_LAYERS_H
#define SRC_SETTINGS_OPTION_LAYERS_H

#include "src/settings/option_table.h"

/* Settings come in layers: files, their sections, the command line. Within one a list grows;
 * a later one replaces it, and drops what only made sense with a bus or source that it replaces. */
void options_begin_layer(struct options *options);

/* The error does not name the option: the caller knows how it was spelled. */
int options_set(struct options *options, const struct option_spec *spec, const char *value,
		struct error *err);

/* A command after the options is a source too, and replaces the configured one. */
int options_set_command(struct options *options, char *const *argv, struct error *err);

/* Whether setting one drops the other, if that comes from an earlier layer. */
bool option_displaces(const struct option_spec *chosen, const struct option_spec *other);

#endif
