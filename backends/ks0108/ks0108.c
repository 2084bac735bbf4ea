/* The KS0108 driver: two chips of 64x64. It keeps a shadow of their RAM, sends only what differs
 * from it, and writes to one chip while the other is busy. */
#include <string.h>

#include "backends/driver.h"
#include "backends/ks0108/render.h"
#include "lib/memory.h"

enum {
	CMD_DISPLAY_OFF = 0x3e,
	CMD_DISPLAY_ON = 0x3f,
	CMD_COLUMN = 0x40,
	CMD_PAGE = 0xb8,
	CMD_START_LINE = 0xc0,

	CHIP_COLUMNS = 64,
	PAGES = 8,
	UNKNOWN = -1,

	/* A microsecond would do by the datasheet; these are what drivers in the field use. */
	RESET_PULSE_NS = 2000000,
	RESET_RECOVERY_NS = 50000000,
};

/* Three clocks: at the usual 250 kHz, and at the slowest that is legal. */
static const uint32_t busy_ns_by_timing[TIMING_COUNT] = {
	[TIMING_DATASHEET] = 12000,
	[TIMING_SAFE] = 12000,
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
	struct word queue[PAGES * (CHIP_COLUMNS + 2)];
};

struct ks0108 {
	struct driver_config config;
	struct port *port;
	uint64_t ram[FRAME_DOT_COLS]; /* bit N of a column is RAM line N */
	int start_line;
	bool off;
	struct chip chips[PORT_MAX_CHIPS];
};

static void *create(const struct driver_config *config, struct port *port)
{
	struct ks0108 *self = xcalloc(1, sizeof(*self));

	self->config = *config;
	self->port = port;
	return self;
}

static void send(struct ks0108 *self, unsigned chips, struct word word)
{
	port_write(self->port, chips, word.reg, word.byte, busy_ns_by_timing[self->config.timing]);
}

static void command_both(struct ks0108 *self, int code)
{
	send(self, CHIPS_BOTH, (struct word){ PORT_COMMAND, (uint8_t)code });
}

static void enqueue(struct chip *chip, enum port_register reg, int byte)
{
	chip->queue[chip->queued++] = (struct word){ (uint8_t)reg, (uint8_t)byte };
}

static uint8_t page_byte(uint64_t column, int page)
{
	return (uint8_t)(column >> (8 * page));
}

static void enqueue_byte(struct chip *chip, const uint64_t *wanted, int page, int column)
{
	if (chip->page != page)
		enqueue(chip, PORT_COMMAND, CMD_PAGE | page);
	/* One unchanged byte costs the same as an address, and spares two changes of D/I. */
	if (chip->page == page && chip->column != UNKNOWN && chip->column + 1 == column)
		enqueue(chip, PORT_DATA, page_byte(wanted[chip->column], page));
	else if (chip->column != column)
		enqueue(chip, PORT_COMMAND, CMD_COLUMN | column);
	enqueue(chip, PORT_DATA, page_byte(wanted[column], page));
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

static void write_ram(struct ks0108 *self, const uint64_t *wanted, bool everything)
{
	for (int i = 0; i < PORT_MAX_CHIPS; i++) {
		const uint64_t *has = self->ram + i * CHIP_COLUMNS;
		const uint64_t *wants = wanted + i * CHIP_COLUMNS;

		self->chips[i].queued = 0;
		for (int page = 0; page < PAGES; page++)
			for (int column = 0; column < CHIP_COLUMNS; column++)
				if (everything || page_byte(has[column] ^ wants[column], page))
					enqueue_byte(&self->chips[i], wants, page, column);
	}
	send_queues(self);
	memmove(self->ram, wanted, sizeof(self->ram));
}

/* The RAM that shows `column` when the glass starts at RAM line `start_line`. */
static uint64_t rotated(uint64_t column, int start_line)
{
	return start_line ? column << start_line | column >> (FRAME_DOT_ROWS - start_line) : column;
}

static int count_changed_bytes(const struct ks0108 *self, const uint64_t *picture, int start_line)
{
	int count = 0;

	for (int x = 0; x < FRAME_DOT_COLS; x++)
		for (uint64_t changed = rotated(picture[x], start_line) ^ self->ram[x]; changed;
		     changed >>= 8)
			count += (changed & 0xff) != 0;
	return count;
}

/* Text that has scrolled by whole rows is mostly in RAM already, at another start line. */
static int best_start_line(const struct ks0108 *self, const uint64_t *picture, int rows)
{
	/* For a moment everything is seen to move, so a small saving is not worth it. */
	enum { LEAST_SAVING = 32 };
	int best = self->start_line;
	int least = count_changed_bytes(self, picture, best) - LEAST_SAVING;

	for (int scroll = 1 - rows; least > 0 && scroll < rows; scroll++) {
		const int line = (self->start_line + FRAME_DOT_ROWS +
				  scroll * font_height(self->config.font)) %
				 FRAME_DOT_ROWS;
		const int count = count_changed_bytes(self, picture, line);

		if (count < least) {
			least = count;
			best = line;
		}
	}
	return best;
}

static void draw(void *driver, const struct frame *frame)
{
	struct ks0108 *self = driver;
	uint64_t picture[FRAME_DOT_COLS];

	render_frame(frame, self->config.font, picture);

	const int start_line = best_start_line(self, picture, frame->rows);

	if (start_line != self->start_line)
		command_both(self, CMD_START_LINE | start_line);
	self->start_line = start_line;
	for (int x = 0; x < FRAME_DOT_COLS; x++)
		picture[x] = rotated(picture[x], start_line);
	write_ram(self, picture, false);
	if (frame->off != self->off)
		command_both(self, frame->off ? CMD_DISPLAY_OFF : CMD_DISPLAY_ON);
	self->off = frame->off;
}

/* Sends the whole shadow, trusting nothing that the chips hold. */
static void restore(void *driver)
{
	struct ks0108 *self = driver;

	for (int i = 0; i < PORT_MAX_CHIPS; i++)
		self->chips[i].page = self->chips[i].column = UNKNOWN;
	command_both(self, CMD_START_LINE | self->start_line);
	write_ram(self, self->ram, true);
	command_both(self, self->off ? CMD_DISPLAY_OFF : CMD_DISPLAY_ON);
}

static void start(void *driver)
{
	struct ks0108 *self = driver;

	port_reset(self->port, RESET_PULSE_NS);
	port_pause(self->port, RESET_RECOVERY_NS);
	memset(self->ram, 0, sizeof(self->ram));
	self->start_line = 0;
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
