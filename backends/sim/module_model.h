/* A whole module at its pins: the controllers, how they are selected, and the backlight. */
#ifndef BACKENDS_SIM_MODULE_MODEL_H
#define BACKENDS_SIM_MODULE_MODEL_H

#include "backends/sim/hd44780_model.h"
#include "backends/sim/ks0108_model.h"
#include "backends/sim/oled_model.h"
#include "backends/wiring.h"

/* It holds no pointers, so a board can live in memory that processes share. */
struct board {
	enum controller controller;
	struct bus_timing timing;
	uint32_t wired;
	uint32_t active_low;
	uint32_t oscillator_khz; /* applies from the next power-on */

	uint32_t levels;
	uint64_t reset_fell_ns;
	uint32_t resets;	       /* pulses so far */
	struct timing_check checks[2]; /* for E and E2 */
	struct hd44780_model hd44780[2];
	struct ks0108_model ks0108[2];
	struct oled_model oled;
	struct violations violations;
};

/* `wiring` gives the pins that are driven and the lights' levels; the selects are the module's. */
void board_init(struct board *board, const struct module *module, const struct wiring *wiring,
		uint64_t ns);

/* The controllers forget everything. */
void board_power_on(struct board *board, uint64_t ns);

/* Times are above 0 and never go back. */
void board_drive(struct board *board, uint64_t ns, uint32_t levels);

/* One I2C write to a controller that takes them itself. `ns` is when its address has gone by. */
void board_transfer(struct board *board, uint64_t ns, uint32_t byte_ns, const uint8_t *bytes,
		    size_t len);

struct spi_clock {
	uint32_t hz;
	uint8_t mode;
};

/* One SPI message to an OLED, which begins at `ns`. */
void board_shift(struct board *board, uint64_t ns, struct spi_clock clock, const uint8_t *bytes,
		 size_t len);

/* The data pins while the host does not drive them. */
uint8_t board_read(struct board *board, uint64_t ns);

uint8_t board_light(const struct board *board);

#endif
