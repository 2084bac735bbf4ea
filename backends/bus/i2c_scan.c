#include "backends/bus/i2c_scan.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "backends/bus/i2c_adapter.h"
#include "lib/text.h"

/* Reserved, and no chip has it. A bus with SDA stuck low "answers" there as everywhere. */
enum { NOBODYS_ADDRESS = 0x7f };

struct scan {
	struct i2c_survey *survey;
	uint32_t addresses;
};

bool i2c_set_has(uint32_t addresses, unsigned address)
{
	return address - I2C_FIRST_OF_SET < I2C_SET_SIZE &&
	       (addresses >> (address - I2C_FIRST_OF_SET) & 1);
}

/* An ST7032 cannot be read, nor can some OLED boards. For those there is the "quick" write, of the
 * address alone; but the drivers of USB bridges add a byte to it. */
static bool answers(int fd, unsigned address, bool on_usb)
{
	union i2c_smbus_data data;
	struct i2c_smbus_ioctl_data quick = { I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL };
	struct i2c_smbus_ioctl_data read_byte = { I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data };

	return ioctl(fd, I2C_SMBUS, &read_byte) == 0 ||
	       (!on_usb && i2c_set_has(I2C_CONTROLLERS, address) &&
		ioctl(fd, I2C_SMBUS, &quick) == 0);
}

static void scan_adapter(const struct scan *scan, const char *path)
{
	struct i2c_survey *survey = scan->survey;
	const bool on_usb = i2c_adapter_describe(path).on_usb;
	const size_t before = survey->count;
	const int fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);

	if (fd < 0) {
		survey->cause = errno;
		survey->unopened = device_path(path, "");
		return;
	}
	survey->adapter_count++;
	for (unsigned address = I2C_FIRST_OF_SET; address < I2C_FIRST_OF_SET + I2C_SET_SIZE;
	     address++) {
		if (!i2c_set_has(scan->addresses, address) || survey->count == I2C_MAX_ANSWERS)
			continue;

		const bool reached = ioctl(fd, I2C_SLAVE, (unsigned long)address) == 0;

		if (reached ? answers(fd, address, on_usb) : errno == EBUSY)
			survey->answers[survey->count++] =
				(struct i2c_answer){ { device_path(path, ""), (uint8_t)address },
						     !reached };
	}
	if (survey->count > before && ioctl(fd, I2C_SLAVE, (unsigned long)NOBODYS_ADDRESS) == 0 &&
	    answers(fd, NOBODYS_ADDRESS, on_usb))
		survey->count = before;
	close(fd);
}

static bool visit_adapter(void *scan, const char *path)
{
	if (!i2c_adapter_describe(path).for_monitors)
		scan_adapter(scan, path);
	return true;
}

void i2c_scan(struct i2c_survey *survey, const char *path, uint32_t addresses)
{
	struct scan scan = { survey, addresses };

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
		return error_set(err, -ENOENT, "there is no I2C adapter; " I2C_OFF_REMEDY);
	return error_set(err, -ENXIO,
			 "nothing that suits the module answers on %s; check SDA, SCL and power, "
			 "and --module, or run lcdterm --setup",
			 *path ? path : "any I2C adapter");
}

int i2c_find(struct i2c_place *place, uint32_t addresses, struct error *err)
{
	struct i2c_survey survey;
	char list[320] = "";

	i2c_scan(&survey, place->path.text, addresses);
	if (!survey.count)
		return explain_silence(&survey, place->path.text, err);
	if (survey.count == 1) {
		*place = survey.answers[0].place;
		return 0;
	}
	for (size_t i = 0; i < survey.count; i++)
		text_append(list, sizeof(list), "%si2c:%s@0x%02x", i ? ", " : "",
			    survey.answers[i].place.path.text, survey.answers[i].place.address);
	return error_set(err, -EINVAL,
			 "%zu addresses could be the display (%s); give one to --bus, or run "
			 "lcdterm --setup",
			 survey.count, list);
}
