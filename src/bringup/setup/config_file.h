/* Reads and replaces a configuration file, so that nothing of it can be lost. */
#ifndef SRC_BRINGUP_SETUP_CONFIG_FILE_H
#define SRC_BRINGUP_SETUP_CONFIG_FILE_H

#include "backends/bus/device_node.h"

struct bytes {
	char *data; /* for free(); a NUL follows the last */
	size_t len;
};

/* Tells now if the file could not be written later. */
int config_file_check(const char *path, struct error *err);

/* Empty if there is no such file. */
int config_file_read(const char *path, struct bytes *bytes, struct error *err);

/* All at once. What the file held goes to `copy`, which is left empty if that was nothing. */
int config_file_replace(const char *path, struct bytes bytes, struct device_path *copy,
			struct error *err);

#endif
