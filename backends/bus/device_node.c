#include "backends/bus/device_node.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "lib/sandbox_hints.h"
#include "lib/text.h"

const char *device_of_bus(const char *bus, const char *kind)
{
	const size_t len = strlen(kind);

	if (!bus || strncasecmp(bus, kind, len) != 0)
		return NULL;
	if (!bus[len])
		return "";
	return bus[len] == ':' && bus[len + 1] ? bus + len + 1 : NULL;
}

struct device_path device_path(const char *given, const char *prefix)
{
	const bool is_number = strspn(given, "0123456789") == strlen(given);
	struct device_path path = { "" };

	text_append(path.text, sizeof(path.text), "%s%s%s", strchr(given, '/') ? "" : "/dev/",
		    is_number ? prefix : "", given);
	return path;
}

void device_for_each(const char *prefix, bool (*visit)(void *user, const char *path), void *user)
{
	struct dirent **entries;
	const int count = scandir("/dev", &entries, NULL, versionsort);
	bool going = true;

	for (int i = 0; i < count; i++) {
		if (going && strncmp(entries[i]->d_name, prefix, strlen(prefix)) == 0)
			going = visit(user, device_path(entries[i]->d_name, prefix).text);
		free(entries[i]);
	}
	if (count >= 0)
		free(entries);
}

int device_open_error(struct error *err, const char *path, int cause, const char *group,
		      const char *if_missing)
{
	if (sandbox_explain_bus(path, cause, err))
		return -cause;
	if (cause == EACCES || cause == EPERM)
		return error_set(err, -cause,
				 "cannot open %s: permission denied; join the group that owns it "
				 "(often %s), then log in again",
				 path, group);
	return error_set(err, -cause, "cannot open %s: %s; %s", path, strerror(cause), if_missing);
}

void sysfs_read(const char *path, char *text, size_t size)
{
	const int fd = open(path, O_RDONLY | O_CLOEXEC);
	const ssize_t len = fd < 0 ? 0 : read(fd, text, size - 1);

	if (fd >= 0)
		close(fd);
	text[MAX(len, 0)] = '\0';
	text[strcspn(text, "\n")] = '\0';
	text_defuse(text); /* A USB device chooses its own name. */
}

bool sysfs_is_on_usb(const char *folder)
{
	char *device = realpath(folder, NULL);
	const bool is_on_usb = device && strstr(device, "/usb");

	free(device);
	return is_on_usb;
}
