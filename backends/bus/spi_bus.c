/* A controller on spidev, with its D/C and reset pins on GPIO lines. */
#include <errno.h>
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "backends/bus/bus.h"
#include "backends/bus/reset_line.h"
#include "lib/clock.h"
#include "lib/memory.h"

enum { BYTE_BITS = 8 };

struct spi_bus {
	struct bus base;
	struct bus *lines;
	int fd;
	uint32_t hz;
};

static int set(struct bus *bus, uint32_t levels, uint64_t not_before_ns)
{
	struct bus *lines = ((struct spi_bus *)bus)->lines;
	const uint64_t calls = lines->calls;
	const int result = lines->ops->set(lines, levels, not_before_ns);

	bus->calls += lines->calls - calls;
	bus->changed_ns = clock_now_ns();
	return result;
}

/* Each message carries the clock, because the device's own may be far too fast, and any program can
 * change it. The call returns when the last bit is out, so D/C may then change. */
static int send_bytes(struct bus *bus, const uint8_t *bytes, size_t len, uint32_t pause_ns)
{
	const struct spi_bus *self = (struct spi_bus *)bus;
	const struct spi_ioc_transfer transfer = {
		.tx_buf = (uintptr_t)bytes,
		.len = (uint32_t)len,
		.speed_hz = self->hz,
		.bits_per_word = BYTE_BITS,
	};

	clock_wait_until(bus->changed_ns + pause_ns);

	const int sent = ioctl(self->fd, SPI_IOC_MESSAGE(1), &transfer);
	const int result = sent < 0 ? -errno : (size_t)sent == len ? 0 : -EIO;

	bus->calls++;
	bus->changed_ns = clock_now_ns();
	return result;
}

static void close_bus(struct bus *bus)
{
	struct spi_bus *self = (struct spi_bus *)bus;

	if (self->lines)
		self->lines->ops->close(self->lines);
	if (self->fd >= 0)
		close(self->fd);
	free(self);
}

/* The kernel lets any number of programs open one spidev, so the lock keeps a second lcdterm out.
 */
static int open_device(struct spi_bus *self, const char *path, struct error *err)
{
	const uint8_t mode = SPI_MODE_0;

	self->fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);
	if (self->fd < 0)
		return device_open_error(err, path, errno, "spi",
					 SPI_OFF_REMEDY "; --list-devices shows the devices");
	if (flock(self->fd, LOCK_EX | LOCK_NB) < 0 && errno == EWOULDBLOCK)
		return error_set(err, -EBUSY, "another lcdterm drives %s; " SECOND_WRITER_REMEDY,
				 path);
	if (ioctl(self->fd, SPI_IOC_WR_MODE, &mode) == 0)
		return 0;

	const int cause = errno;

	return error_set(err, cause == ENOTTY ? -EINVAL : -cause,
			 "%s is not an SPI device that takes mode 0 (%s); --list-devices shows the "
			 "devices",
			 path, strerror(cause));
}

static int pulse_reset(struct bus *bus, uint32_t levels, struct error *err)
{
	int result = set(bus, levels & ~PIN_BIT(PIN_RST), 0);

	if (result == 0)
		result = set(bus, levels, bus->changed_ns + RESET_PULSE_NS);
	if (result < 0)
		return reset_line_error(-result, err);
	clock_wait_until(bus->changed_ns + RESET_RECOVERY_NS);
	return 0;
}

int spi_bus_open(struct bus **out, const struct bus_config *config, struct error *err)
{
	static const struct bus_ops ops = { .set = set, .send = send_bytes, .close = close_bus };
	struct spi_bus *self = xcalloc(1, sizeof(*self));
	struct bus_config of_lines = *config;
	int result = open_device(self, config->spi.path.text, err);

	self->base.ops = &ops;
	self->base.change_ns = (uint32_t)(BYTE_BITS * NS_PER_S / config->spi.hz);
	self->hz = config->spi.hz;
	of_lines.device = "";
	if (result == 0)
		result = gpio_bus_open(&self->lines, &of_lines, err);
	if (result == 0 && config->resets)
		result = pulse_reset(&self->base, config->levels, err);
	if (result < 0) {
		close_bus(&self->base);
		return result;
	}
	self->base.changed_ns = clock_now_ns();
	*out = &self->base;
	return 0;
}
