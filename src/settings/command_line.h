/* The command line. */
#ifndef SRC_SETTINGS_COMMAND_LINE_H
#define SRC_SETTINGS_COMMAND_LINE_H

#include "src/settings/options.h"

/* Reads the command line over what `options` holds. */
int arguments_parse(struct options *options, int argc, char *const argv[], struct error *err);

#endif
