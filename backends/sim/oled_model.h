/* An SSD1306, SSD1309 or SH1106 with its panel, from the datasheets. It shares nothing with the
 * driver. */
#ifndef BACKENDS_SIM_OLED_MODEL_H
#define BACKENDS_SIM_OLED_MODEL_H

#include "backends/sim/timing_check.h"

enum { OLED_MAX_COLUMNS = 132, OLED_MAX_COMMAND = 7 };

/* Both ends belong to it. */
struct oled_span {
	uint8_t first;
	uint8_t last;
};

struct oled_model {
	enum controller kind; /* these two outlast a loss of power */
	int panel_rows;

	uint8_t ram[8][OLED_MAX_COLUMNS]; /* by segment, from the left of the panel */
	uint8_t page;
	uint8_t column;
	uint8_t mode; /* 0 horizontal, 1 vertical, 2 page */
	struct oled_span columns;
	struct oled_span pages;

	uint8_t start_line;
	uint8_t offset;
	uint8_t last_row;
	uint8_t com_wiring;
	uint8_t contrast;
	bool on;
	bool pump;
	bool inverse;
	bool all_on;
	bool columns_remapped;
	bool rows_remapped;
	bool scrolling;
	bool locked;

	uint8_t command[OLED_MAX_COMMAND]; /* one that waits for its arguments */
	uint8_t command_len;
	uint64_t steady_ns; /* it may be switched on from then */
};

void oled_model_power_on(struct oled_model *model, uint64_t ns);
void oled_model_write(struct oled_model *model, uint64_t ns, bool is_data, uint8_t byte,
		      struct violations *violations);

/* From the top left of a board that is upright with both remappings, as most are. */
bool oled_model_dot(const struct oled_model *model, int x, int y);

#endif
