/* A terminal, the schedule and a simulated display, joined as the program joins them, in this
 * process. */
#ifndef TESTS_SUPPORT_RIG_H
#define TESTS_SUPPORT_RIG_H

#include <stdio.h>

#include "src/settings/options.h"
#include "term/engine/term.h"
#include "term/schedule/schedule.h"

struct rig {
	struct options options;
	struct term *term;
	struct source_content content;
	struct schedule *schedule;
	struct problem_list problems;
	struct choice choice; /* the last one */
	uint64_t now_ns;      /* the clock stands still unless a test moves it */
	struct display *display;
	struct view_config view;
	struct frame frame;
	char sent[512]; /* replies and keys */
};

struct row_text {
	char text[TERM_MAX_COLS * 8 + 1];
};

/* The rig's clock starts at this time of day, on 20 December. */
enum { RIG_START_HOUR = 23 };

/* The text is lcdterm's arguments, split at spaces. A mistake in them aborts. */
struct rig *rig_new(const char *format, ...) PRINTF_LIKE(1);
void rig_free(struct rig *rig);

void rig_write(struct rig *rig, const char *bytes, size_t len);
void rig_feed(struct rig *rig, const char *text);
void rig_draw(struct rig *rig);

/* Lets the moment pass in which a full-screen program may still be drawing. */
void rig_settle(struct rig *rig);

/* Moves the clock on to the next page, and draws it. False when there is none. */
bool rig_next_page(struct rig *rig);

void rig_act(struct rig *rig, enum action_kind kind);

/* Starts afresh with another offer, and with guests, which may be NULL. */
void rig_set_content(struct rig *rig, struct source_content content, struct guests *guests);

/* As the program does: the schedule gets the key first. */
void rig_press(struct rig *rig, struct key key);

/* Both of those. Returns the traffic that it took. */
struct display_stats rig_show(struct rig *rig, const char *text);

struct board *rig_board(const struct rig *rig);

/* Has `set` called for each change of the pins, until the bus is closed. It may pass the change on
 * to the simulator with rig_set_pins(). One rig at a time. */
void rig_intercept(struct rig *rig, int (*set)(struct bus *bus, uint32_t levels, uint64_t ns));
int rig_set_pins(struct bus *bus, uint32_t levels, uint64_t not_before_ns);

/* Without trailing spaces. */
struct row_text cells_text(const struct cell *cells, int count);
struct row_text screen_row_text(struct term *term, int row);
struct row_text readback_row_text(const struct readback *readback, const struct frame *hints,
				  int row);

struct display_text {
	char text[FRAME_MAX_ROWS * (FRAME_MAX_COLS * 4 + 1) + 1];
};

/* Every row, with a newline after it. On a graphic module only ASCII can be read. */
struct display_text readback_text(const struct readback *readback);

/* On a character module. A Cyrillic letter is rightly shown by its Latin homoglyph. */
bool readback_shows(const struct readback *readback, int row, int col, const struct cell *cell);
bool same_dots(const struct readback *a, const struct readback *b);
bool same_display(const struct rig *a, const struct rig *b);

/* A seeded generator that gives the same numbers everywhere: 0 to `bound` - 1. */
uint32_t random_below(uint64_t *seed, uint32_t bound);

#endif
