/* An HD44780, WS0010 or ST7032 behind its bus interface, from the datasheets. It shares nothing
 * with the driver. */
#ifndef BACKENDS_SIM_HD44780_MODEL_H
#define BACKENDS_SIM_HD44780_MODEL_H

#include "backends/sim/timing_check.h"

struct hd44780_model {
	enum controller kind; /* outlasts a loss of power */
	uint8_t ddram[128];   /* by address */
	uint8_t cgram[64];
	uint8_t counter;
	bool in_cgram;
	int shift; /* how far the lines have moved left */

	bool eight_bit;
	bool two_lines;
	bool tall_font;
	bool decrement;
	bool shift_on_write;
	bool on;
	bool cursor;
	bool blink;

	bool half_done; /* in 4-bit mode, the high nibble has been moved */
	uint8_t high_nibble;

	struct {
		int zero_strobes;  /* in a row */
		bool width_is_new; /* no other instruction has come since it changed */
		uint8_t font_table;
		bool graphic;
		bool unpowered;
	} ws0010;

	struct {
		bool second_table;
		bool booster;
		bool follower;
		uint8_t contrast;
		uint64_t steady_ns; /* when the display's supply is */
	} st7032;

	uint32_t oscillator_khz;
	uint64_t busy_until_ns;
	uint32_t clears;
};

void hd44780_model_power_on(struct hd44780_model *model, uint64_t ns, uint32_t oscillator_khz);

/* E has fallen, with R/W low. */
void hd44780_model_write(struct hd44780_model *model, uint64_t ns, bool rs, uint8_t data,
			 struct violations *violations);

/* What the data pins show while E and R/W are high; and E's fall after that. */
uint8_t hd44780_model_output(const struct hd44780_model *model, uint64_t ns, bool rs);
void hd44780_model_end_read(struct hd44780_model *model, uint64_t ns, bool rs,
			    struct violations *violations);

/* The DDRAM address that is shown at `position` of `line`, or -1 where nothing is driven. */
int hd44780_model_address_at(const struct hd44780_model *model, int line, int position);

#endif
