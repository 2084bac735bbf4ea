/* lcdterm --light: asks the display's owner to set the light, or sets it if there is no owner. */
#ifndef SRC_LIGHT_COMMAND_H
#define SRC_LIGHT_COMMAND_H

#include "src/settings/options.h"

/* Closes `owner_fd`, which is a guest's connection or -1. Returns 0 or a negative errno. */
int light_command_run(const struct options *options, int owner_fd, struct error *err);

#endif
