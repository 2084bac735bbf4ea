/* One table gives the options, the configuration keys, the help, and where each option applies. */
#ifndef SRC_SETTINGS_OPTION_TABLE_H
#define SRC_SETTINGS_OPTION_TABLE_H

#include "src/settings/options.h"

/* Each option in turn, then NULL. */
const struct option_spec *option_at(size_t index);
const char *option_name_at(size_t index);

/* Returns NULL if there is no such option. */
const struct option_spec *option_named(const char *name);
size_t option_index(const struct option_spec *spec);

/* Sets the defaults. Release the result with options_release(). */
void options_init(struct options *options);
void options_release(struct options *options);

/* Puts the default back. */
void options_reset(struct options *options, const struct option_spec *spec);

/* Whether it has a value that asks for anything: not "no", 0 or none. */
bool options_has(const struct options *options, const struct option_spec *spec);

/* Frees the value, and leaves a number as it is. */
void options_clear(struct options *options, const struct option_spec *spec);

/* The key by which the configuration names what is shown, or NULL. */
const char *options_configured_source(const struct options *options);

bool options_on_command_line(const struct options *options, const char *name);

#endif
