#include "backends/sim/module_model.h"

enum { HD44780_KHZ = 270, KS0108_KHZ = 250, LEAST_RESET_NS = 1000 };
enum { LEAST_I2C_RESET_NS = 10000 }; /* the SH1106's, which is the longest of the OLEDs' */
enum { LEAST_I2C_BYTE_NS = 22500 };  /* 400 kHz */
enum { SH1106_SPI_CYCLE_NS = 250, SSD_SPI_CYCLE_NS = 100 };

/* Open data pins and RST are pulled up; an unconnected R/W is taken as tied to ground. */
#define PULLED_UP (PINS_DATA | PIN_BIT(PIN_RST))

static bool is_graphic(const struct board *board)
{
	return board->controller >= CONTROLLER_KS0108;
}

void board_init(struct board *board, const struct module *module, const struct wiring *wiring,
		uint64_t ns)
{
	*board = (struct board){
		.controller = module->controller,
		.timing = module->timing ? *module->timing : (struct bus_timing){ 0 },
		.wired = wiring->wired,
		.active_low =
			(wiring->active_low & PINS_LIGHT) | (module->select_low ? PINS_SELECT : 0),
		.oscillator_khz =
			module->controller == CONTROLLER_KS0108 ? KS0108_KHZ : HD44780_KHZ,
		.levels = PULLED_UP,
		.oled = { .kind = module->controller, .panel_rows = module->rows },
	};
	if (!is_graphic(board))
		board->hd44780[0].kind = module->controller;
	board_power_on(board, ns);
}

void board_power_on(struct board *board, uint64_t ns)
{
	for (int i = 0; i < 2; i++) {
		hd44780_model_power_on(&board->hd44780[i], ns, board->oscillator_khz);
		ks0108_model_power_on(&board->ks0108[i], board->oscillator_khz);
	}
	oled_model_power_on(&board->oled, ns);
}

/* Which E pin reaches a chip at these levels, or -1. */
static int enable_of(const struct board *board, int chip, uint32_t levels)
{
	if (!is_graphic(board))
		return chip;
	return (levels ^ board->active_low) & PIN_BIT(PIN_CS1 + chip) ? 0 : -1;
}

static void latch(struct board *board, int chip, uint64_t ns, uint32_t levels)
{
	const bool rs = levels & PIN_BIT(PIN_RS);
	const bool reading = levels & PIN_BIT(PIN_RW);
	struct violations *violations = &board->violations;

	if (board->controller == CONTROLLER_KS0108 && reading)
		ks0108_model_end_read(&board->ks0108[chip], ns, rs, violations);
	else if (board->controller == CONTROLLER_KS0108)
		ks0108_model_write(&board->ks0108[chip], ns, rs, (uint8_t)levels, violations);
	else if (reading)
		hd44780_model_end_read(&board->hd44780[chip], ns, rs, violations);
	else
		hd44780_model_write(&board->hd44780[chip], ns, rs, (uint8_t)levels, violations);
}

static void drive_reset(struct board *board, uint64_t ns, bool in_reset)
{
	const bool is_parallel = board->controller == CONTROLLER_KS0108;

	if (in_reset)
		board->reset_fell_ns = ns;
	else if (ns - board->reset_fell_ns < (is_parallel ? LEAST_RESET_NS : LEAST_I2C_RESET_NS))
		board->violations.counts[VIOLATION_RESET_PULSE]++;
	board->resets += !in_reset;
	if (!is_parallel)
		board_power_on(board, ns);
	for (int chip = 0; chip < 2; chip++)
		ks0108_model_set_reset(&board->ks0108[chip], in_reset);
}

void board_drive(struct board *board, uint64_t ns, uint32_t levels)
{
	const uint32_t was = board->levels;

	levels = (levels & board->wired) | (PULLED_UP & ~board->wired);
	board->levels = levels;
	if ((levels ^ was) & PIN_BIT(PIN_RST))
		drive_reset(board, ns, !(levels & PIN_BIT(PIN_RST)));
	for (int enable = 0; enable < 2; enable++) {
		const struct pin_levels next = {
			.enable = levels & PIN_BIT(PIN_E + enable),
			.reading = levels & PIN_BIT(PIN_RW),
			.address = levels & PINS_ADDRESS,
			.data = (uint8_t)levels,
		};

		if (!timing_check_update(&board->checks[enable], &board->timing, ns, next,
					 &board->violations))
			continue;
		for (int chip = 0; chip < 2; chip++)
			if (enable_of(board, chip, was) == enable)
				latch(board, chip, ns, was);
	}
}

void board_transfer(struct board *board, uint64_t ns, uint32_t byte_ns, const uint8_t *bytes,
		    size_t len)
{
	struct violations *violations = &board->violations;
	int control = -1;

	violations->counts[VIOLATION_CLOCK] += byte_ns < LEAST_I2C_BYTE_NS;
	for (size_t i = 0; i < len; i++) {
		ns += byte_ns;
		if (control < 0) {
			control = bytes[i];
			violations->counts[VIOLATION_CONTROL_BYTE] += (control & 0x3f) != 0;
			continue;
		}
		if (is_graphic(board))
			oled_model_write(&board->oled, ns, control & 0x40, bytes[i], violations);
		else
			hd44780_model_write(&board->hd44780[0], ns, control & 0x40, bytes[i],
					    violations);
		if (control & 0x80)
			control = -1;
	}
}

/* The chips take each bit on a rising edge, most significant first, which suits modes 0 and 3. */
void board_shift(struct board *board, uint64_t ns, struct spi_clock clock, const uint8_t *bytes,
		 size_t len)
{
	const uint64_t cycle_ns = UINT64_C(1000000000) / clock.hz;
	const uint64_t least_ns =
		board->controller == CONTROLLER_SH1106 ? SH1106_SPI_CYCLE_NS : SSD_SPI_CYCLE_NS;

	board->violations.counts[VIOLATION_CLOCK] +=
		cycle_ns < least_ns || (clock.mode != 0 && clock.mode != 3);
	for (size_t i = 0; i < len && (board->levels & PIN_BIT(PIN_RST)); i++)
		oled_model_write(&board->oled, ns + (i + 1) * 8 * cycle_ns,
				 board->levels & PIN_BIT(PIN_DC), bytes[i], &board->violations);
}

uint8_t board_read(struct board *board, uint64_t ns)
{
	const bool rs = board->levels & PIN_BIT(PIN_RS);
	uint8_t data = UINT8_MAX;

	for (int chip = 0; chip < 2; chip++) {
		const int enable = enable_of(board, chip, board->levels);

		if (enable < 0 || !board->checks[enable].levels.enable ||
		    !board->checks[enable].levels.reading)
			continue;
		if (ns - board->checks[enable].rose_ns < board->timing.read_delay_ns)
			board->violations.counts[VIOLATION_READ_DELAY]++;
		data &= board->controller == CONTROLLER_KS0108
				? ks0108_model_output(&board->ks0108[chip], ns, rs)
				: hd44780_model_output(&board->hd44780[chip], ns, rs);
	}
	return data;
}

uint8_t board_light(const struct board *board)
{
	const uint32_t lit = (board->levels ^ board->active_low) & board->wired;

	if (board->wired & PINS_RGB)
		return (uint8_t)((lit & PINS_RGB) >> PIN_RED);
	/* A backlight that is not switched is wired to stay on. */
	return !(board->wired & PIN_BIT(PIN_BL)) || (lit & PIN_BIT(PIN_BL)) ? LIGHT_WHITE
									    : LIGHT_OFF;
}
