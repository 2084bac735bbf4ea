/* The RAM of a graphic controller: 128 columns of eight pages, shown from a start line. The shadow
 * works out what it has to hold for a frame; each driver sends the bytes that differ. */
#ifndef BACKENDS_GRAPHIC_SHADOW_RAM_H
#define BACKENDS_GRAPHIC_SHADOW_RAM_H

#include "backends/driver.h"

enum { SHADOW_PAGES = 8 };

struct ram {
	uint64_t columns[FRAME_DOT_COLS]; /* bit N is line N */
	int start_line;
};

struct shadow {
	struct driver_config config;
	struct ram ram; /* as the controller has it */
	uint8_t shifts;
	int shift_x;
	int shift_y;
};

static inline uint8_t ram_byte(const struct ram *ram, int page, int column)
{
	return (uint8_t)(ram->columns[column] >> (8 * page));
}

/* What shows `frame` with the fewest bytes changed. */
struct ram shadow_plan(struct shadow *shadow, const struct frame *frame);

#endif
