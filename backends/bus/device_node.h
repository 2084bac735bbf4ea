/* Device nodes in /dev, and their entries in /sys. */
#ifndef BACKENDS_BUS_DEVICE_NODE_H
#define BACKENDS_BUS_DEVICE_NODE_H

#include <stdbool.h>

#include "lib/error.h"

#define SECOND_WRITER_REMEDY                                                                   \
	"stop it first (perhaps with sudo systemctl stop 'lcdterm*'), or start that one with " \
	"--share"

struct device_path {
	char text[256];
};

/* A path is kept; "gpiochip0" and, with that `prefix`, "0" both give /dev/gpiochip0. */
struct device_path device_path(const char *given, const char *prefix);

/* What follows "KIND:" in a value of --bus, or "" for the kind alone. NULL for another kind, or for
 * no bus. */
const char *device_of_bus(const char *bus, const char *kind);

/* Calls `visit` with each /dev/PREFIX* in numeric order, until it returns false. */
void device_for_each(const char *prefix, bool (*visit)(void *user, const char *path), void *user);

/* Explains why `path` could not be opened, and returns -cause. `group` usually owns such nodes;
 * `if_missing` is the remedy when there is none. */
int device_open_error(struct error *err, const char *path, int cause, const char *group,
		      const char *if_missing);

/* Reads the first line or string of a file, made safe to print. It is empty after a failure. */
void sysfs_read(const char *path, char *text, size_t size);

bool sysfs_is_on_usb(const char *folder);

#endif
