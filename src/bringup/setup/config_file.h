/* Puts new settings into a configuration file, and keeps what it held. */
#ifndef SRC_BRINGUP_SETUP_CONFIG_FILE_H
#define SRC_BRINGUP_SETUP_CONFIG_FILE_H

#include "backends/bus/device.h"

struct old_file {
	struct device_path copy; /* empty if there was none */
	bool is_merged;		 /* its other settings are in the new one */
};

/* Tells now if the file could not be written later. */
int config_file_check(const char *path, struct error *err);

/* `settings` are lines of "key = value". Other keys and sections stay in force where they can, and
 * the whole old file is copied. */
int config_file_save(const char *path, const char *settings, struct old_file *fate,
		     struct error *err);

#endif
