/* The wires to a module: they carry either the levels of its pins, or whole I2C or SPI transfers
 * to a controller that takes those itself. Calls return 0 or a negative errno. After a failure, any
 * part of what was written may have arrived, and the bus can only be closed.
 *
 * Each bus keeps its own clock, which never runs ahead of real time between two changes: GPIO
 * reads the system's, I2C counts the bytes it has queued, and the simulator only adds up waits. */
#ifndef BACKENDS_BUS_BUS_H
#define BACKENDS_BUS_BUS_H

#include "backends/bus/backpack.h"
#include "backends/bus/i2c_device.h"
#include "backends/bus/spi_place.h"
#include "backends/wiring.h"

struct bus;

struct bus_ops {
	/* Changes the pins together, no sooner than `not_before_ns`. It may only be queued. */
	int (*set)(struct bus *bus, uint32_t levels, uint64_t not_before_ns);
	int (*flush)(struct bus *bus); /* NULL when nothing is ever queued */

	/* For the busy flag: lets go of the data pins or takes them back, and reads them. */
	int (*release_data)(struct bus *bus, bool released);
	int (*read_data)(struct bus *bus, uint8_t *data, uint64_t not_before_ns);

	/* One transfer, after `pause_ns` of silence. On I2C it has up to `max_send` bytes, and
	 * takes the place of all those. On SPI, `set` drives the pins beside it. */
	int (*send)(struct bus *bus, const uint8_t *bytes, size_t len, uint32_t pause_ns);

	/* Only on an expander, else NULL: sets the expander up again, and reads its first eight
	 * bits. */
	int (*heal)(struct bus *bus);
	int (*read_inputs)(struct bus *bus, uint8_t *bits);

	void (*close)(struct bus *bus); /* also frees the bus */
};

/* In a transfer, a control byte comes before the first byte, and says what follows. */
enum {
	CONTROL_DATA = 0x40,	 /* and not commands */
	CONTROL_ONE_BYTE = 0x80, /* and then another control byte */
	I2C_DIRECT_HZ = 400000,	 /* the most that such controllers take */
};

/* The first member of each bus's own structure. */
struct bus {
	const struct bus_ops *ops;
	uint64_t changed_ns; /* when the last change had taken effect, or else the bus was opened */
	uint32_t change_ns;  /* roughly what one change costs */
	uint64_t calls;	     /* into the kernel */
	size_t max_send;
};

struct bus_config {
	const char *device; /* what follows "gpio:"; may be empty */
	struct i2c_place place;
	struct spi_place spi; /* Its path is empty on other buses. */
	const struct module *module;
	struct wiring wiring;
	const char *pins; /* the wiring as it was typed, or NULL */
	uint32_t levels;  /* to start with */
	bool reads;	  /* the data pins will be read */
	bool resets;	  /* A controller on I2C or SPI gets a pulse on RST first. */
	enum expander expander;
	uint32_t i2c_hz;      /* 0: measure it */
	size_t *write_limit;  /* See i2c_device_open(). */
	uint8_t idle_command; /* one that changes nothing, for a controller on I2C */
};

/* -EINVAL and -EBUSY mean that waiting for the device will not help. */
typedef int bus_opener(struct bus **out, const struct bus_config *config, struct error *err);

bus_opener gpio_bus_open;
bus_opener i2c_bus_open;
bus_opener i2c_direct_bus_open;
bus_opener sim_bus_open;
bus_opener spi_bus_open;

#endif
