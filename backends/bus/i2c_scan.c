#include "backends/bus/i2c_scan.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lib/text.h"

enum {
	NOBODYS_ADDRESS = 0x7f, /* reserved, so whatever answers there is a fault of the bus */
	EDID_ADDRESS = 0x50,
	LAST_MCP_ADDRESS = 0x27,
	ST7032_ADDRESS = 0x3e,
	MCP_REGISTERS = 22, /* an MCP23017's, which is twice an MCP23008's */
};

/* How the names begin that device trees give to displays and to the chips of backpacks. */
NAME_LIST(display_chip_at, "ssd13", "sh110", "st70", "hd44780", "pcf8574", "pca8574", "mcp230")

struct scan {
	struct i2c_survey *survey;
	struct i2c_search search;
};

struct probe {
	int fd;
	bool is_plain;	    /* it can do more than SMBus */
	bool sends_address; /* it can write an address with no byte after it */
};

bool i2c_set_has(uint32_t addresses, unsigned address)
{
	return address - I2C_FIRST_OF_SET < I2C_SET_SIZE &&
	       (addresses >> (address - I2C_FIRST_OF_SET) & 1);
}

static bool select_address(const struct probe *probe, unsigned address)
{
	return ioctl(probe->fd, I2C_SLAVE, (unsigned long)address) == 0;
}

static bool smbus(const struct probe *probe, uint8_t direction, uint32_t size, uint8_t *byte)
{
	union i2c_smbus_data data = { 0 };
	struct i2c_smbus_ioctl_data call = { .read_write = direction, .size = size, .data = &data };
	const bool is_answered = ioctl(probe->fd, I2C_SMBUS, &call) == 0;

	if (byte)
		*byte = data.byte;
	return is_answered;
}

static bool answers_read(const struct probe *probe)
{
	return smbus(probe, I2C_SMBUS_READ, I2C_SMBUS_BYTE, NULL);
}

static bool answers_address(const struct probe *probe)
{
	return smbus(probe, I2C_SMBUS_WRITE, I2C_SMBUS_QUICK, NULL);
}

/* Each byte that is read from a PCF8574 is its port, and an MCP goes round its registers. Sensors
 * and touchscreens at the same addresses do neither. */
static bool reads_like_expander(const struct probe *probe, bool may_be_mcp)
{
	uint8_t bytes[MCP_REGISTERS + 2];
	const size_t period = may_be_mcp ? MCP_REGISTERS : 1;
	const size_t len = may_be_mcp ? sizeof(bytes) : 8;
	bool is_read = !probe->is_plain || read(probe->fd, bytes, len) == (ssize_t)len;

	for (size_t i = 0; !probe->is_plain && is_read && i < len; i++)
		is_read = smbus(probe, I2C_SMBUS_READ, I2C_SMBUS_BYTE, &bytes[i]);
	return is_read && memcmp(bytes, bytes + period, len - period) == 0;
}

/* An ST7032 cannot be read, nor can some OLED boards, and a read locks up a Grove LCD at the
 * ST7032's address. What is left is the address alone, or else a control byte with nothing after
 * it.
 */
static bool has_controller(const struct scan *scan, const struct probe *probe, unsigned address)
{
	if (address != ST7032_ADDRESS && answers_read(probe))
		return true;
	if (probe->sends_address)
		return answers_address(probe);
	scan->survey->may_hide_controllers |= !scan->search.may_write;
	return scan->search.may_write && smbus(probe, I2C_SMBUS_WRITE, I2C_SMBUS_BYTE, NULL);
}

static bool is_display_chip(const char *name)
{
	for (size_t i = 0; display_chip_at(i); i++)
		if (strncmp(name, display_chip_at(i), strlen(display_chip_at(i))) == 0)
			return true;
	return false;
}

static void scan_address(const struct scan *scan, const struct probe *probe, struct i2c_place place)
{
	struct i2c_survey *survey = scan->survey;
	const struct i2c_chip_name name = i2c_adapter_chip_name(place.path.text, place.address);
	const bool may_be_mcp = scan->search.takes_mcp && place.address <= LAST_MCP_ADDRESS;

	if (*name.text && !is_display_chip(name.text))
		return;
	if (!select_address(probe, place.address))
		survey->held = place;
	else if (i2c_set_has(I2C_CONTROLLERS, place.address)
			 ? has_controller(scan, probe, place.address)
			 : answers_read(probe) && reads_like_expander(probe, may_be_mcp))
		survey->answers[survey->count++] = place;
}

/* Returns false if SDA is stuck low, which passes for an answer at every address. An adapter that
 * does not offer to write an address alone is not asked to, as the kernel would log an error. Of
 * those that do offer it, some refuse, Broadcom's brcmstb reports success without sending it, and
 * the drivers of USB bridges add a byte. */
static bool calibrate(struct probe *probe, bool on_usb)
{
	unsigned long functions = 0;

	ioctl(probe->fd, I2C_FUNCS, &functions);
	probe->is_plain = functions & I2C_FUNC_I2C;
	if (!select_address(probe, NOBODYS_ADDRESS))
		return true;
	if (answers_read(probe))
		return false;
	probe->sends_address = (functions & I2C_FUNC_SMBUS_QUICK) && !on_usb &&
			       !answers_address(probe) && errno != EOPNOTSUPP;
	return true;
}

static void scan_adapter(const struct scan *scan, const char *path)
{
	const struct i2c_adapter adapter = i2c_adapter_describe(path);
	struct i2c_survey *survey = scan->survey;
	struct probe probe = { .fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY) };
	struct i2c_place place = { .path = device_path(path, ""), .address = I2C_FIRST_OF_SET };

	if (probe.fd < 0) {
		survey->cause = errno;
		survey->unopened = place.path;
		return;
	}
	survey->adapter_count++;
	survey->has_monitor = adapter.use == ADAPTER_VIDEO &&
			      (!select_address(&probe, EDID_ADDRESS) || answers_read(&probe));
	if (!survey->has_monitor && calibrate(&probe, adapter.on_usb))
		for (; place.address < I2C_FIRST_OF_SET + I2C_SET_SIZE; place.address++)
			if (i2c_set_has(scan->search.addresses, place.address) &&
			    survey->count < I2C_MAX_ANSWERS)
				scan_address(scan, &probe, place);
	close(probe.fd);
}

static bool visit_adapter(void *scan, const char *path)
{
	if (i2c_adapter_describe(path).use == ADAPTER_GENERAL)
		scan_adapter(scan, path);
	return true;
}

void i2c_scan(struct i2c_survey *survey, const char *path, struct i2c_search search)
{
	struct scan scan = { survey, search };

	*survey = (struct i2c_survey){ 0 };
	if (*path)
		scan_adapter(&scan, path);
	else
		device_for_each("i2c-", visit_adapter, &scan);
}

static int explain_silence(const struct i2c_survey *survey, const char *path, struct error *err)
{
	if (survey->cause)
		return device_open_error(err, survey->unopened.text, survey->cause, "i2c",
					 I2C_OFF_REMEDY "; --list-devices shows the adapters");
	if (!survey->adapter_count)
		return error_set(
			err, -ENOENT,
			"there is no I2C adapter that a display could be on; " I2C_OFF_REMEDY);
	if (survey->has_monitor)
		return error_set(
			err, -EINVAL,
			"%s leads to a monitor, so it is not searched; choose another adapter "
			"from --list-devices",
			path);
	error_format(err,
		     "nothing that suits the module answers on %s; check SDA, SCL and power, and "
		     "--module, or run lcdterm --setup",
		     *path ? path : "any I2C adapter");
	if (survey->held.address)
		text_append(
			err->text, sizeof(err->text),
			"; if it is 0x%02x on %s, which a kernel driver holds, remove its overlay",
			survey->held.address, survey->held.path.text);
	return -ENXIO;
}

/* What answers at an OLED's address is no rival to a backpack. */
static void prefer_backpacks(struct i2c_survey *survey)
{
	size_t kept = 0;

	for (size_t i = 0; i < survey->count; i++)
		if (!i2c_set_has(I2C_CONTROLLERS, survey->answers[i].address))
			survey->answers[kept++] = survey->answers[i];
	if (kept)
		survey->count = kept;
}

int i2c_find(struct i2c_place *place, struct i2c_search search, struct error *err)
{
	struct i2c_survey survey;
	char list[320] = "";

	i2c_scan(&survey, place->path.text, search);
	prefer_backpacks(&survey);
	if (!survey.count)
		return explain_silence(&survey, place->path.text, err);
	if (survey.count == 1) {
		*place = survey.answers[0];
		return 0;
	}
	for (size_t i = 0; i < survey.count; i++)
		text_append(list, sizeof(list), "%si2c:%s@0x%02x", i ? ", " : "",
			    survey.answers[i].path.text, survey.answers[i].address);
	return error_set(err, -EINVAL,
			 "%zu addresses could be the display (%s); give one to --bus, or run "
			 "lcdterm --setup",
			 survey.count, list);
}
