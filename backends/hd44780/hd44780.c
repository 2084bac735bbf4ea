/* The driver of the HD44780 and its kin. It keeps a shadow of each chip, and sends only what
 * differs from it. */
#include <string.h>

#include "backends/hd44780/cgram_slots.h"
#include "backends/hd44780/variant.h"
#include "backends/hd44780/write_plan.h"
#include "lib/memory.h"

enum { LINE_CELLS = RING_CELLS / 2, SECOND_LINE_ADDRESS = 0x40 };

struct chip {
	unsigned bit;
	int first_row;
	uint8_t ddram[RING_CELLS];
	int counter; /* RING_NOWHERE while it points into CGRAM */
	uint8_t control;
	struct slots slots;
};

struct hd44780 {
	struct driver_config config;
	struct port *port;
	struct variant variant;
	const struct waits *waits;
	int chip_count;
	int chip_rows;
	struct chip chips[PORT_MAX_CHIPS];
};

static void *create(const struct driver_config *config, struct port *port)
{
	struct hd44780 *self = xcalloc(1, sizeof(*self));

	self->config = *config;
	self->port = port;
	self->variant = variant_of(config);
	self->waits = &self->variant.waits[config->timing];
	self->chip_count = config->module->layout == LAYOUT_TWO_CHIPS ? 2 : 1;
	self->chip_rows = config->module->rows / self->chip_count;
	return self;
}

static bool has_two_lines(const struct hd44780 *self)
{
	return self->config.module->layout != LAYOUT_ONE_LINE;
}

/* Where a chip's cells, counted in reading order, lie in its ring. */
static int ring_index(const struct hd44780 *self, int cell)
{
	const struct module *module = self->config.module;
	const int width = module->layout == LAYOUT_HALVES ? module->cols / 2 : module->cols;
	const int row = cell / width;

	return row % 2 * LINE_CELLS + row / 2 * width + cell % width;
}

static void command(struct hd44780 *self, unsigned chips, int code)
{
	const bool slow = code == CMD_CLEAR || code == CMD_HOME;

	port_write(self->port, chips, PORT_COMMAND, (uint8_t)code,
		   slow ? self->waits->clear_ns : self->waits->command_ns);
}

static void clear(struct hd44780 *self, struct chip *chip)
{
	command(self, chip->bit, CMD_CLEAR);
	memset(chip->ddram, CODE_BLANK, sizeof(chip->ddram));
	chip->counter = 0;
}

static void move_counter(struct hd44780 *self, struct chip *chip, int index)
{
	const bool second_line = has_two_lines(self) && index >= LINE_CELLS;

	if (index == RING_NOWHERE || index == chip->counter)
		return;
	command(self, chip->bit,
		CMD_DDRAM_ADDRESS |
			(second_line ? SECOND_LINE_ADDRESS + index - LINE_CELLS : index));
	chip->counter = index;
}

static void write_cell(struct hd44780 *self, struct chip *chip, int index, uint8_t code)
{
	move_counter(self, chip, index);
	port_write(self->port, chip->bit, PORT_DATA, code, self->waits->data_ns);
	chip->ddram[index] = code;
	chip->counter = (index + 1) % RING_CELLS;
	if (!self->variant.lines_join && chip->counter % LINE_CELLS == 0)
		chip->counter = RING_NOWHERE;
}

static void write_glyphs(struct hd44780 *self, struct chip *chip, unsigned slots)
{
	for (int slot = 0; slot < SLOT_COUNT; slot++) {
		if (!(slots >> slot & 1))
			continue;
		if (slot == 0 || !(slots >> (slot - 1) & 1))
			command(self, chip->bit, CMD_CGRAM_ADDRESS | slot * ROM_GLYPH_ROWS);
		for (int row = 0; row < ROM_GLYPH_ROWS; row++)
			port_write(self->port, chip->bit, PORT_DATA, chip->slots.glyphs[slot][row],
				   self->waits->data_ns);
		chip->counter = RING_NOWHERE;
	}
}

static void write_cells(struct hd44780 *self, struct chip *chip, struct plan_request *request)
{
	const struct plan_costs costs = {
		.data = port_write_cost_ns(self->port, self->waits->data_ns),
		.command = port_write_cost_ns(self->port, self->waits->command_ns),
		.rs_change = port_register_cost_ns(self->port),
		.clear = port_write_cost_ns(self->port, self->waits->clear_ns),
	};
	struct plan plan;

	memcpy(request->shown, chip->ddram, sizeof(request->shown));
	request->counter = chip->counter;
	request->rs_high = self->port->reg == PORT_DATA;
	plan_writes(&plan, request, &costs);
	if (plan.clear)
		clear(self, chip);
	for (const struct plan_run *run = plan.runs; run < plan.runs + plan.run_count; run++) {
		for (int i = 0; i < run->length; i++) {
			const int index = (run->start + i) % RING_CELLS;
			const int16_t code = request->wanted[index];

			write_cell(self, chip, index,
				   code == CODE_ANY ? chip->ddram[index] : (uint8_t)code);
		}
	}
	move_counter(self, chip, request->cursor);
}

static bool is_among(uint8_t code, unsigned slots)
{
	return code < SLOT_COUNT && (slots >> code & 1);
}

static void want_nothing(struct plan_request *request)
{
	for (int index = 0; index < RING_CELLS; index++)
		request->wanted[index] = CODE_ANY;
	request->cursor = RING_NOWHERE;
}

/* Takes the slots that are about to be redrawn off the display, so that no cell shows a stranger.
 */
static void vacate_slots(struct hd44780 *self, struct chip *chip, unsigned slots,
			 const struct cell_codes *codes, int count)
{
	struct plan_request request;

	want_nothing(&request);
	for (int cell = 0; cell < count; cell++) {
		const int index = ring_index(self, cell);
		const uint8_t safe = is_among(codes[cell].code, slots) ? codes[cell].substitute
								       : codes[cell].code;

		if (is_among(chip->ddram[index], slots))
			request.wanted[index] = safe;
	}
	write_cells(self, chip, &request);
}

static void set_control(struct hd44780 *self, struct chip *chip, int control)
{
	if (control != chip->control)
		command(self, chip->bit, CMD_CONTROL | control);
	chip->control = (uint8_t)control;
}

static void draw_chip(struct hd44780 *self, struct chip *chip, const struct frame *frame, bool dark)
{
	const int count = self->chip_rows * frame->cols;
	const int cursor_row = frame->cursor.row - chip->first_row;
	const bool has_cursor = frame->cursor.shape != CURSOR_HIDDEN && cursor_row >= 0 &&
				cursor_row < self->chip_rows;
	struct cell cells[SLOTS_MAX_CELLS];
	struct cell_codes codes[SLOTS_MAX_CELLS];
	struct plan_request request;

	for (int row = 0; row < self->chip_rows; row++)
		memcpy(cells + row * frame->cols, frame->cells[chip->first_row + row],
		       (size_t)frame->cols * sizeof(struct cell));

	const unsigned redrawn = slots_assign(&chip->slots, self->config.rom, cells, count, codes);

	if (redrawn) {
		vacate_slots(self, chip, redrawn, codes, count);
		write_glyphs(self, chip, redrawn);
	}
	want_nothing(&request);
	for (int cell = 0; cell < count; cell++)
		request.wanted[ring_index(self, cell)] = codes[cell].code;
	if (has_cursor)
		request.cursor = ring_index(self, cursor_row * frame->cols + frame->cursor.col);
	write_cells(self, chip, &request);

	/* The blinking block hides its character half the time, so it has to be asked for. */
	const int style = frame->cursor.shape == CURSOR_BLOCK ? CONTROL_BLINK : CONTROL_CURSOR;

	set_control(self, chip, dark ? 0 : CONTROL_ON | (has_cursor ? style : 0));
}

static void draw(void *driver, const struct frame *frame, bool dark)
{
	struct hd44780 *self = driver;

	for (int i = 0; i < self->chip_count; i++)
		draw_chip(self, &self->chips[i], frame, dark);
}

static void synchronise(struct hd44780 *self, bool starting)
{
	self->variant.set_up(self->port, &self->config, self->waits, starting);
	command(self, self->chip_count == 2 ? CHIPS_BOTH : CHIP_BIT(0), CMD_ENTRY_INCREMENT);
}

static void start(void *driver)
{
	struct hd44780 *self = driver;

	port_pause(self->port, self->waits->power_ns);
	synchronise(self, true);
	for (int i = 0; i < self->chip_count; i++) {
		struct chip *chip = &self->chips[i];

		*chip = (struct chip){ .bit = CHIP_BIT(i), .first_row = i * self->chip_rows };
		command(self, chip->bit, CMD_CONTROL);
		clear(self, chip);
	}
}

static void heal_chip(struct hd44780 *self, struct chip *chip)
{
	const int counter = chip->counter;
	bool on_display[RING_CELLS] = { false };
	unsigned loaded = 0;

	command(self, chip->bit, CMD_HOME); /* nothing else undoes a shift */
	chip->counter = 0;
	for (int cell = 0; cell < self->chip_rows * self->config.module->cols; cell++)
		on_display[ring_index(self, cell)] = true;
	for (int index = 0; index < RING_CELLS; index++)
		if (on_display[index])
			write_cell(self, chip, index, chip->ddram[index]);
	for (int slot = 0; slot < SLOT_COUNT; slot++)
		loaded |= (unsigned)(chip->slots.last_shown[slot] != 0) << slot;
	write_glyphs(self, chip, loaded);
	move_counter(self, chip, counter);
	command(self, chip->bit, CMD_CONTROL | chip->control);
}

static void heal(void *driver)
{
	struct hd44780 *self = driver;

	synchronise(self, false);
	for (int i = 0; i < self->chip_count; i++)
		heal_chip(self, &self->chips[i]);
}

static void switch_dots(void *driver, bool dark, int percent)
{
	struct hd44780 *self = driver;

	(void)percent;
	synchronise(self, false);
	for (int i = 0; i < self->chip_count; i++)
		command(self, CHIP_BIT(i), CMD_CONTROL | (dark ? 0 : CONTROL_ON));
}

static struct losses losses(const void *driver)
{
	const struct hd44780 *self = driver;
	struct losses sum = { 0 };

	for (int i = 0; i < self->chip_count; i++) {
		sum.count += self->chips[i].slots.losses.count;
		sum.for_want_of_slots |= self->chips[i].slots.losses.for_want_of_slots;
	}
	return sum;
}

const struct driver_ops hd44780_driver = {
	.timing = { .cycle_ns = 1200,
		    .high_ns = 450,
		    .address_setup_ns = 60,
		    .data_setup_ns = 195,
		    .hold_ns = 20,
		    .read_delay_ns = 360 },
	.idle_command = CMD_ENTRY_INCREMENT,
	.create = create,
	.start = start,
	.draw = draw,
	.heal = heal,
	.switch_dots = switch_dots,
	.losses = losses,
};
