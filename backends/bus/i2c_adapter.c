#include "backends/bus/i2c_adapter.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

#include "lib/text.h"

/* Parts of the names that graphics drivers give their adapters. A Raspberry Pi's are named after
 * their registers, and are there even when no graphics driver has claimed them. */
NAME_LIST(video_word_at, "ddc", "hdmi", "i915", "amdgpu", "radeon", "nvkm", "nvidia", "aux ",
	  "i2c@7e805000", "fef04500.i2c", "fef09500.i2c", "107d508200.i2c", "107d508280.i2c")
NAME_LIST(mainboard_word_at, "SMBus I801", "SMBus PIIX4", "SMBus nForce2", "SMBus iSMT")

static bool has_word(const char *name, name_list *word_at)
{
	for (size_t i = 0; word_at(i); i++)
		if (strcasestr(name, word_at(i)))
			return true;
	return false;
}

/* Returns "i2c-1", also for a node to which a udev rule has given a name of its own. */
static struct device_path kernel_name(const char *path)
{
	struct device_path name = { "" };
	char *node = realpath(path, NULL);

	text_append(name.text, sizeof(name.text), "%s", text_file_name(node ? node : path));
	free(node);
	return name;
}

/* A connector of a graphics driver has a link to the adapter on its DDC wires. */
static bool serves_connector(const char *name)
{
	struct dirent **entries;
	const int count = scandir("/sys/class/drm", &entries, NULL, NULL);
	bool found = false;

	for (int i = 0; i < count; i++) {
		struct device_path link = { "" };

		text_append(link.text, sizeof(link.text), "/sys/class/drm/%s/ddc",
			    entries[i]->d_name);
		found |= strcmp(kernel_name(link.text).text, name) == 0;
		free(entries[i]);
	}
	if (count >= 0)
		free(entries);
	return found;
}

struct i2c_adapter i2c_adapter_describe(const char *path)
{
	const struct device_path name = kernel_name(path);
	struct i2c_adapter adapter = { 0 };
	struct device_path file = { "" };

	text_append(file.text, sizeof(file.text), "/sys/class/i2c-dev/%s", name.text);
	adapter.on_usb = sysfs_is_on_usb(file.text);
	text_append(file.text, sizeof(file.text), "/name");
	sysfs_read(file.text, adapter.name, sizeof(adapter.name));
	if (has_word(adapter.name, video_word_at) || serves_connector(name.text))
		adapter.use = ADAPTER_VIDEO;
	else if (has_word(adapter.name, mainboard_word_at))
		adapter.use = ADAPTER_MAINBOARD;
	return adapter;
}

struct i2c_chip_name i2c_adapter_chip_name(const char *path, unsigned address)
{
	const struct device_path name = kernel_name(path);
	const char *dash = strchr(name.text, '-');
	struct device_path file = { "" };
	struct i2c_chip_name chip;

	text_append(file.text, sizeof(file.text), "/sys/class/i2c-dev/%s/device/%s-%04x/name",
		    name.text, dash ? dash + 1 : "", address);
	sysfs_read(file.text, chip.text, sizeof(chip.text));
	return chip;
}
