/* The configuration files and the command line, layer over layer. */
#ifndef SRC_SETTINGS_CONFIG_FILES_H
#define SRC_SETTINGS_CONFIG_FILES_H

#include "src/settings/options.h"

/* Fills `options` from the configuration files and then the command line, each over the last. */
int settings_load(struct options *options, int argc, char *const argv[], struct error *err);

/* One file's text, for which `display` names the section; NULL takes the default one. */
int settings_read_text(struct options *options, const char *name, const char *text, size_t len,
		       const char *display, struct error *err);

#define SETTINGS_SYSTEM_FILE "/etc/lcdterm.conf"

struct settings_path {
	char text[256];
};

/* The file that is named, or else the system's for root and their own for anyone else. */
struct settings_path settings_path_to_write(const struct options *options);

#endif
