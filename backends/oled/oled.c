/* The driver of the SSD1306, SSD1309 and SH1106. It keeps a shadow of their RAM, and sends only
 * what differs from it. It uses only the page mode that all three have, as an SH1106 is often sold
 * as an SSD1306. */
#include "backends/graphic/shadow_ram.h"
#include "lib/memory.h"

enum {
	CMD_COLUMN_LOW = 0x00,
	CMD_COLUMN_HIGH = 0x10,
	CMD_START_LINE = 0x40,
	CMD_CONTRAST = 0x81,
	CMD_MULTIPLEX = 0xa8,
	CMD_DISPLAY_OFF = 0xae,
	CMD_DISPLAY_ON = 0xaf,
	CMD_PAGE = 0xb0,
	CMD_COM_WIRING = 0xda,
	COM_SEQUENTIAL = 0x02,
	COM_ALTERNATING = 0x12,
	CMD_NOTHING = 0xe3,

	MOST_ARGUMENTS = 6,
	LONGEST_GAP = 6, /* rewriting more bytes costs more than a new transfer and its address */
	DIM_DIVISOR = 8,
	UNKNOWN = -1,
};

/* The analogue values are within each datasheet's tables, and those that boards are sold with. */
static const uint8_t common_settings[] = {
	0xd3, 0x00, /* no offset */
	0xa1, 0xc8, /* upright, on most boards */
	0xa4, 0xa6, /* the RAM is shown, and not inverted */
};
static const uint8_t ssd1306_settings[] = {
	0x2e,	    /* no scrolling */
	0x20, 0x02, /* page mode */
	0x8d, 0x14, /* the charge pump */
	0xd5, 0x80, /* clock */
	0xd9, 0xf1, /* precharge */
	0xdb, 0x30, /* the level of a row that is off */
};
static const uint8_t ssd1309_settings[] = {
	0xfd, 0x12, /* commands are unlocked */
	0x2e, 0x20, 0x02, 0xd5, 0xa0, 0xd9, 0xd3, 0xdb, 0x34,
};
static const uint8_t sh1106_settings[] = {
	0xee, /* the end of read-modify-write */
	0x32, /* 8 V */
	0xd5, 0x50, 0xd9, 0x22, 0xdb, 0x35,
};
static const uint8_t sh1106_pump_on[] = { 0xad, 0x8b };

static const struct chip {
	const uint8_t *settings;
	size_t setting_count;
	int margin;	    /* columns of RAM at each side of the display */
	uint32_t settle_ns; /* of its supply, before it is first switched on */
} chips[] = {
	[CONTROLLER_SSD1306] = { ssd1306_settings, sizeof(ssd1306_settings), 0, 0 },
	[CONTROLLER_SSD1309] = { ssd1309_settings, sizeof(ssd1309_settings), 0, 0 },
	[CONTROLLER_SH1106] = { sh1106_settings, sizeof(sh1106_settings), 2, 100000000 },
};

struct oled {
	struct shadow shadow;
	struct port *port;
	const struct chip *chip;
	int page;
	int column; /* on the display */
	bool on;
	int level; /* of brightness */
};

static void *create(const struct driver_config *config, struct port *port)
{
	struct oled *self = xcalloc(1, sizeof(*self));

	self->shadow.config = *config;
	self->port = port;
	self->chip = &chips[config->module->controller];
	return self;
}

static void command(struct oled *self, int code)
{
	port_write(self->port, CHIP_BIT(0), PORT_COMMAND, (uint8_t)code, 0);
}

static void commands(struct oled *self, const uint8_t *codes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		command(self, codes[i]);
}

/* Some panels are dark at 0. */
static int level_for(const struct oled *self, int percent, bool dim)
{
	const int usual = (self->shadow.config.contrast * UINT8_MAX + 50) / 100;
	const int level = percent ? (percent * UINT8_MAX + 50) / 100 : usual;

	return MAX(dim ? MIN(level, usual / DIM_DIVISOR) : level, 1);
}

static void send_contrast(struct oled *self)
{
	command(self, CMD_CONTRAST);
	command(self, self->level);
}

/* Both halves of the column are always sent: the datasheets do not say what one alone does. */
static void move_to(struct oled *self, int page, int column)
{
	if (page != self->page)
		command(self, CMD_PAGE | page);
	command(self, CMD_COLUMN_LOW | (column + self->chip->margin) % 16);
	command(self, CMD_COLUMN_HIGH | (column + self->chip->margin) / 16);
	self->page = page;
	self->column = column;
}

static void write_up_to(struct oled *self, const struct ram *ram, int end)
{
	for (; self->column < end; self->column++) {
		const bool on_display = self->column >= 0 && self->column < FRAME_DOT_COLS;

		port_write(self->port, CHIP_BIT(0), PORT_DATA,
			   on_display ? ram_byte(ram, self->page, self->column) : 0, 0);
	}
}

static void write_changes(struct oled *self, const struct ram *wanted, int page)
{
	for (int x = 0; x < FRAME_DOT_COLS; x++) {
		if (ram_byte(wanted, page, x) == ram_byte(&self->shadow.ram, page, x))
			continue;
		if (page != self->page || x < self->column || x > self->column + LONGEST_GAP)
			move_to(self, page, x);
		write_up_to(self, wanted, x + 1);
	}
}

static void draw(void *driver, const struct frame *frame, bool dark)
{
	struct oled *self = driver;
	const struct ram wanted = shadow_plan(&self->shadow, frame);

	if (wanted.start_line != self->shadow.ram.start_line)
		command(self, CMD_START_LINE | wanted.start_line);
	for (int page = 0; page < SHADOW_PAGES; page++)
		write_changes(self, &wanted, page);
	self->shadow.ram = wanted;
	if (level_for(self, frame->percent, frame->dim) != self->level) {
		self->level = level_for(self, frame->percent, frame->dim);
		send_contrast(self);
	}
	if (dark == self->on)
		command(self, dark ? CMD_DISPLAY_OFF : CMD_DISPLAY_ON);
	self->on = !dark;
}

/* Most boards have no reset pin, so the chip may be anywhere: first comes what finishes a command.
 */
static void send_settings(struct oled *self)
{
	const int rows = self->shadow.config.module->rows;

	for (int i = 0; i < MOST_ARGUMENTS; i++)
		command(self, CMD_NOTHING);
	commands(self, self->chip->settings, self->chip->setting_count);
	if (!self->on)
		command(self, CMD_DISPLAY_OFF);
	/* Its datasheet allows this only while the panel is off. A loss of power leaves it on. */
	if (!self->on && self->shadow.config.module->controller == CONTROLLER_SH1106)
		commands(self, sh1106_pump_on, sizeof(sh1106_pump_on));
	commands(self, common_settings, sizeof(common_settings));
	command(self, CMD_MULTIPLEX);
	command(self, rows - 1);
	command(self, CMD_COM_WIRING);
	command(self, rows == FRAME_DOT_ROWS ? COM_ALTERNATING : COM_SEQUENTIAL);
	send_contrast(self);
	command(self, CMD_START_LINE | self->shadow.ram.start_line);
}

static void restore(void *driver)
{
	struct oled *self = driver;

	send_settings(self);
	self->page = UNKNOWN;
	for (int page = 0; page < SHADOW_PAGES; page++) {
		move_to(self, page, -self->chip->margin);
		write_up_to(self, &self->shadow.ram, FRAME_DOT_COLS + self->chip->margin);
	}
	if (self->on)
		command(self, CMD_DISPLAY_ON);
}

/* The first frame switches it on. */
static void start(void *driver)
{
	struct oled *self = driver;

	self->shadow.ram = (struct ram){ 0 };
	self->on = false;
	self->level = level_for(self, 0, false);
	restore(self);
	port_pause(self->port, self->chip->settle_ns);
}

static void switch_dots(void *driver, bool dark, int percent)
{
	struct oled *self = driver;

	self->level = level_for(self, percent, false);
	send_contrast(self);
	command(self, dark ? CMD_DISPLAY_OFF : CMD_DISPLAY_ON);
}

const struct driver_ops oled_driver = {
	.idle_command = CMD_NOTHING,
	.create = create,
	.start = start,
	.draw = draw,
	.heal = restore,
	.switch_dots = switch_dots,
};
