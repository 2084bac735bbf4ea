#include "backends/bus/i2c_adapter.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/text.h"

/* Parts of the names that graphics drivers give their adapters. */
NAME_LIST(video_word_at, "ddc", "hdmi", "i915", "amdgpu", "radeon", "nvkm", "nvidia", "aux ")

static void read_name(const char *folder, struct i2c_adapter *adapter)
{
	struct device_path file = { "" };

	text_append(file.text, sizeof(file.text), "%s/name", folder);

	const int fd = open(file.text, O_RDONLY | O_CLOEXEC);

	if (fd < 0)
		return;
	if (read(fd, adapter->name, sizeof(adapter->name) - 1) > 0)
		adapter->name[strcspn(adapter->name, "\n")] = '\0';
	close(fd);
	text_defuse(adapter->name); /* a USB device chooses its own */
}

struct i2c_adapter i2c_adapter_describe(const char *path)
{
	struct i2c_adapter adapter = { 0 };
	struct device_path folder = { "" };
	char *node = realpath(path, NULL); /* udev rules give adapters names of their own */

	text_append(folder.text, sizeof(folder.text), "/sys/class/i2c-dev/%s",
		    basename(node ? node : path));
	free(node);
	read_name(folder.text, &adapter);

	char *device = realpath(folder.text, NULL);

	adapter.on_usb = device && strstr(device, "/usb");
	free(device);
	for (size_t i = 0; video_word_at(i); i++)
		adapter.for_monitors |= strcasestr(adapter.name, video_word_at(i)) != NULL;
	return adapter;
}
