/* How a row that is too long moves: it rests, slides to its end, rests, and begins again. */
#ifndef TERM_TEXT_MARQUEE_H
#define TERM_TEXT_MARQUEE_H

#include "lib/clock.h"
#include "lib/util.h"

#define MARQUEE_STEP_NS (350 * NS_PER_MS) /* the liquid crystal smears anything faster */

enum { MARQUEE_REST_STEPS = 3 };

/* `overhang` is how many cells do not fit. */
static inline int marquee_steps(int overhang)
{
	return overhang + 2 * MARQUEE_REST_STEPS + 1;
}

static inline int marquee_offset(int overhang, uint64_t step)
{
	return clamp((int)(step % (uint64_t)marquee_steps(overhang)) - MARQUEE_REST_STEPS, 0,
		     overhang);
}

#endif
