#include "backends/bus/i2c_device.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "backends/bus/i2c_adapter.h"
#include "lib/text.h"

enum { FIRST_ADDRESS = 0x08, LAST_ADDRESS = 0x77 }; /* the others are reserved */

/* The drivers of the MCP2221 and the FT260 take more, but cut it into transfers of their own. */
enum { USB_MAX_WRITE = 60 };

int i2c_place_parse(struct i2c_place *place, const char *given, struct error *err)
{
	struct device_path name = { "" };
	const char *at = strrchr(given, '@');
	long address = 0;

	/* i2cdetect prints 27 for 0x27, so a bare number could mean either. */
	if (at && (at == given || strncasecmp(at + 1, "0x", 2) != 0 ||
		   !text_to_number(at + 1, LAST_ADDRESS, &address) || address < FIRST_ADDRESS))
		return error_set(
			err, -EINVAL,
			"'i2c:%s' is not DEVICE@ADDRESS with an address from 0x08 to 0x77; "
			"write it like i2c:/dev/i2c-1@0x27",
			given);
	text_append(name.text, sizeof(name.text), "%.*s",
		    (int)(at ? (size_t)(at - given) : strlen(given)), given);
	*place = (struct i2c_place){ *given ? device_path(name.text, "i2c-") : name,
				     (uint8_t)address };
	return 0;
}

static int choose_transfers(struct i2c_device *device, struct error *err)
{
	unsigned long functions;

	if (ioctl(device->fd, I2C_FUNCS, &functions) < 0)
		return error_set(err, -EINVAL,
				 "%s is not an I2C adapter; --list-devices shows those there are",
				 device->place.path.text);
	device->plain = functions & I2C_FUNC_I2C;
	if (device->plain)
		device->max_write = device->on_usb ? USB_MAX_WRITE : I2C_MAX_WRITE;
	else if (functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)
		device->max_write = 1 + I2C_SMBUS_BLOCK_MAX;
	else
		device->max_write = 2;
	device->max_write = MIN(device->max_write, *device->write_limit);
	return 0;
}

/* The kernel lets any number of programs talk to one address. A lock on that byte of the device
 * node needs no lock directory, leaves the other addresses free, and dies with its holder. */
static int claim_address(const struct i2c_device *device, struct error *err)
{
	const struct flock lock = { .l_type = F_WRLCK,
				    .l_start = device->place.address,
				    .l_len = 1 };

	if (fcntl(device->fd, F_OFD_SETLK, &lock) < 0 && (errno == EAGAIN || errno == EACCES))
		return error_set(err, -EBUSY,
				 "another lcdterm drives 0x%02x on %s; " SECOND_WRITER_REMEDY,
				 device->place.address, device->place.path.text);
	if (ioctl(device->fd, I2C_SLAVE, (unsigned long)device->place.address) < 0)
		return error_set(
			err, -EBUSY,
			"0x%02x on %s is busy, held by a kernel driver; unload that driver or "
			"remove its overlay",
			device->place.address, device->place.path.text);
	return 0;
}

int i2c_device_open(struct i2c_device *device, const struct i2c_place *place, uint64_t *calls,
		    size_t *write_limit, struct error *err)
{
	*device = (struct i2c_device){
		.place = *place,
		.on_usb = i2c_adapter_describe(place->path.text).on_usb,
		.longest_sent = 2, /* every adapter takes that much */
	};
	device->calls = calls;
	device->write_limit = write_limit;
	device->fd = open(place->path.text, O_RDWR | O_CLOEXEC | O_NOCTTY);
	if (device->fd < 0)
		return device_open_error(err, place->path.text, errno, "i2c",
					 I2C_OFF_REMEDY "; --list-devices shows the adapters");

	int result = choose_transfers(device, err);

	if (result == 0)
		result = claim_address(device, err);
	if (result < 0)
		i2c_device_close(device);
	return result;
}

void i2c_device_close(struct i2c_device *device)
{
	close(device->fd);
}

static int smbus(struct i2c_device *device, uint8_t direction, uint8_t command, uint32_t size,
		 union i2c_smbus_data *data)
{
	struct i2c_smbus_ioctl_data call = { direction, command, size, data };

	return ioctl(device->fd, I2C_SMBUS, &call) < 0 ? -errno : 0;
}

/* On the wire, SMBus's "command" is just the first byte. */
static int write_smbus(struct i2c_device *device, const uint8_t *bytes, size_t len)
{
	union i2c_smbus_data data = { .block = { (uint8_t)(len - 1) } };

	if (len == 1)
		return smbus(device, I2C_SMBUS_WRITE, bytes[0], I2C_SMBUS_BYTE, NULL);
	if (len == 2) {
		data.byte = bytes[1];
		return smbus(device, I2C_SMBUS_WRITE, bytes[0], I2C_SMBUS_BYTE_DATA, &data);
	}
	memcpy(data.block + 1, bytes + 1, len - 1);
	return smbus(device, I2C_SMBUS_WRITE, bytes[0], I2C_SMBUS_I2C_BLOCK_DATA, &data);
}

static int write_plain(const struct i2c_device *device, const uint8_t *bytes, size_t len)
{
	const ssize_t sent = write(device->fd, bytes, len);

	if (sent < 0)
		return -errno;
	return (size_t)sent == len ? 0 : -EIO;
}

int i2c_device_write(struct i2c_device *device, const uint8_t *bytes, size_t len)
{
	const int result =
		device->plain ? write_plain(device, bytes, len) : write_smbus(device, bytes, len);

	++*device->calls;
	if (result == 0)
		device->longest_sent = MAX(device->longest_sent, len);
	return result;
}

void i2c_device_find_limit(struct i2c_device *device, int result, const uint8_t *harmless,
			   size_t len)
{
	size_t refused = len;

	/* A device that has gone is no limit. */
	if (len <= device->longest_sent ||
	    i2c_device_write(device, harmless, device->longest_sent) < 0)
		return;
	/* The clock is slow. Each try would take a second, and the longest write that passes once
	 * might not pass again. */
	if (result == -ETIMEDOUT) {
		*device->write_limit = MAX(len / 2, device->longest_sent);
		return;
	}
	/* A fault that has passed is no limit either. */
	if (i2c_device_write(device, harmless, len) == 0)
		return;
	while (device->longest_sent + 1 < refused) {
		const size_t middle = (device->longest_sent + refused) / 2;

		if (i2c_device_write(device, harmless, middle) < 0)
			refused = middle;
	}
	*device->write_limit = device->longest_sent;
}

int i2c_device_silence_error(const struct i2c_device *device, int result, struct error *err)
{
	return error_set(err, -ENXIO,
			 "no answer at 0x%02x on %s (%s); check SDA, SCL and power, and find the "
			 "address with --bus i2c or i2cdetect",
			 device->place.address, device->place.path.text, strerror(-result));
}

int i2c_device_read(struct i2c_device *device, int reg, uint8_t *byte)
{
	union i2c_smbus_data data = { 0 };
	const int result = smbus(device, I2C_SMBUS_READ, (uint8_t)reg,
				 reg < 0 ? I2C_SMBUS_BYTE : I2C_SMBUS_BYTE_DATA, &data);

	++*device->calls;
	*byte = data.byte;
	return result;
}
