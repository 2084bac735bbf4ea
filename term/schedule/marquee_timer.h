/* Moves the lines of a page that scroll sideways. */
#ifndef TERM_SCHEDULE_MARQUEE_TIMER_H
#define TERM_SCHEDULE_MARQUEE_TIMER_H

#include "term/view/read/page.h"

/* Zero is the start of a page's turn. */
struct marquee_timer {
	uint32_t hash;	    /* It is of the moving lines' words. */
	bool has_restarted; /* Another line has begun in this round. */
	uint64_t step;
	uint64_t next_step_ns;
};

/* Takes one step at a time, so the lines stand still while something covers them. Returns the time
 * of a whole round, or 0 if nothing moves. */
uint64_t marquee_timer_move(struct marquee_timer *timer, const struct page_format *format,
			    struct page *page, uint64_t now_ns);

#endif
