/* Which page has its turn, by the clock or by hand. It is told the time, and never asks. */
#ifndef SRC_SOURCES_STATUS_CAROUSEL_H
#define SRC_SOURCES_STATUS_CAROUSEL_H

#include "src/sources/status/status_page.h"

enum { CAROUSEL_MOST_PAGES = 4 + OPTION_LIST_MAX, NO_PAGE = -1 };

struct carousel {
	struct status_page *pages[CAROUSEL_MOST_PAGES]; /* not owned */
	int count;
	int cols;
	int rows;
	uint64_t pace_ns; /* 0 gives each part a time that suits it */

	int shown; /* or NO_PAGE */
	int part;
	int parts;
	uint64_t since_ns;
	uint64_t due_ns;

	int asked; /* the page that is to come next, or NO_PAGE */
	int direction;
	int passed_over;
	uint64_t patience_ns; /* until when it is waited for */

	bool held;
	uint64_t paused_until_ns;
	uint64_t notice_until_ns;
	uint64_t left_ns; /* of the part's time, while something else has the glass */
	bool is_aside;
};

/* Add the pages afterwards. */
void carousel_init(struct carousel *carousel, int cols, int rows, uint64_t pace_ns);

/* Returns when it wants to be called again, or CLOCK_NEVER. */
uint64_t carousel_compose(struct carousel *carousel, uint64_t now_ns, struct frame *frame);

/* A part back (-1) or forth (1), which stops the clock for a while. */
void carousel_step(struct carousel *carousel, int direction, uint64_t now_ns);
void carousel_toggle_hold(struct carousel *carousel, uint64_t now_ns);

/* Something else has the glass, until the next carousel_compose(). */
void carousel_step_aside(struct carousel *carousel, uint64_t now_ns);

/* The least that a part is given. */
uint64_t carousel_part_ns(const struct carousel *carousel);

#endif
