/* The KS0108 driver: two chips of 64x64. It keeps a shadow of their RAM, sends only what differs
 * from it, and writes to one chip while the other is busy. */
#include <string.h>

#include "backends/graphic/shadow_ram.h"
#include "backends/parallel_port.h"
#include "lib/memory.h"

enum {
	CMD_DISPLAY_OFF = 0x3e,
	CMD_DISPLAY_ON = 0x3f,
	CMD_COLUMN = 0x40,
	CMD_PAGE = 0xb8,
	CMD_START_LINE = 0xc0,

	CHIP_COLUMNS = 64,
	UNKNOWN = -1,

	/* A microsecond would do by the datasheet; these are what drivers in the field use. */
	RESET_PULSE_NS = 2000000,
	RESET_RECOVERY_NS = 50000000,
};

/* Three clocks: at the usual 250 kHz; at 107, which the row driver may give; at the slowest legal.
 */
static const uint32_t busy_ns_by_timing[TIMING_COUNT] = {
	[TIMING_DATASHEET] = 12000,
	[TIMING_SAFE] = 30000,
	[TIMING_SLOW] = 60000,
};

struct word {
	uint8_t reg; /* enum port_register */
	uint8_t byte;
};

struct chip {
	int page;
	int column;
	int queued;
	struct word queue[SHADOW_PAGES * (CHIP_COLUMNS + 2)];
};

struct ks0108 {
	struct shadow shadow;
	struct port *port;
	bool off;
	struct chip chips[PORT_MAX_CHIPS];
};

static void *create(const struct driver_config *config, struct port *port)
{
	struct ks0108 *self = xcalloc(1, sizeof(*self));

	self->shadow.config = *config;
	self->port = port;
	return self;
}

static void send(struct ks0108 *self, unsigned chips, struct word word)
{
	port_write(self->port, chips, word.reg, word.byte,
		   busy_ns_by_timing[self->shadow.config.timing]);
}

static void command_both(struct ks0108 *self, int code)
{
	send(self, CHIPS_BOTH, (struct word){ PORT_COMMAND, (uint8_t)code });
}

static void enqueue(struct chip *chip, enum port_register reg, int byte)
{
	chip->queue[chip->queued++] = (struct word){ (uint8_t)reg, (uint8_t)byte };
}

static void enqueue_byte(struct chip *chip, const struct ram *wanted, int page, int x)
{
	const int column = x % CHIP_COLUMNS;

	if (chip->page != page)
		enqueue(chip, PORT_COMMAND, CMD_PAGE | page);
	/* One unchanged byte costs the same as an address, and spares two changes of D/I. */
	if (chip->page == page && chip->column != UNKNOWN && chip->column + 1 == column)
		enqueue(chip, PORT_DATA, ram_byte(wanted, page, x - 1));
	else if (chip->column != column)
		enqueue(chip, PORT_COMMAND, CMD_COLUMN | column);
	enqueue(chip, PORT_DATA, ram_byte(wanted, page, x));
	chip->page = page;
	/* Chips differ on what follows the last column. */
	chip->column = column + 1 < CHIP_COLUMNS ? column + 1 : UNKNOWN;
}

/* The chips take turns; a word that both are due to get goes to both at once. */
static void send_queues(struct ks0108 *self)
{
	const struct chip *left = &self->chips[0];
	const struct chip *right = &self->chips[1];

	for (int i = 0; i < MAX(left->queued, right->queued); i++) {
		if (i < MIN(left->queued, right->queued) &&
		    memcmp(&left->queue[i], &right->queue[i], sizeof(struct word)) == 0) {
			send(self, CHIPS_BOTH, left->queue[i]);
			continue;
		}
		if (i < left->queued)
			send(self, CHIP_BIT(0), left->queue[i]);
		if (i < right->queued)
			send(self, CHIP_BIT(1), right->queue[i]);
	}
}

static void write_ram(struct ks0108 *self, const struct ram *wanted, bool everything)
{
	const struct ram *has = &self->shadow.ram;

	if (everything || wanted->start_line != has->start_line)
		command_both(self, CMD_START_LINE | wanted->start_line);
	self->chips[0].queued = self->chips[1].queued = 0;
	for (int page = 0; page < SHADOW_PAGES; page++)
		for (int x = 0; x < FRAME_DOT_COLS; x++)
			if (everything || ram_byte(has, page, x) != ram_byte(wanted, page, x))
				enqueue_byte(&self->chips[x / CHIP_COLUMNS], wanted, page, x);
	send_queues(self);
}

static void draw(void *driver, const struct frame *frame, bool dark)
{
	struct ks0108 *self = driver;
	const struct ram wanted = shadow_plan(&self->shadow, frame);

	write_ram(self, &wanted, false);
	self->shadow.ram = wanted;
	if (dark != self->off)
		command_both(self, dark ? CMD_DISPLAY_OFF : CMD_DISPLAY_ON);
	self->off = dark;
}

/* Sends the whole shadow, trusting nothing that the chips hold. */
static void restore(void *driver)
{
	struct ks0108 *self = driver;

	for (int i = 0; i < PORT_MAX_CHIPS; i++)
		self->chips[i].page = self->chips[i].column = UNKNOWN;
	write_ram(self, &self->shadow.ram, true);
	command_both(self, self->off ? CMD_DISPLAY_OFF : CMD_DISPLAY_ON);
}

static void start(void *driver)
{
	struct ks0108 *self = driver;

	parallel_port_reset(self->port, RESET_PULSE_NS);
	port_pause(self->port, RESET_RECOVERY_NS);
	self->shadow.ram = (struct ram){ 0 };
	restore(self);
}

const struct driver_ops ks0108_driver = {
	.timing = { .cycle_ns = 1000,
		    .high_ns = 450,
		    .low_ns = 450,
		    .address_setup_ns = 140,
		    .data_setup_ns = 200,
		    .hold_ns = 10,
		    .read_delay_ns = 320 },
	.create = create,
	.start = start,
	.draw = draw,
	.heal = restore,
};
