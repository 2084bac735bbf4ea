#include "term/schedule/marquee_timer.h"

#include "term/text/marquee.h"
#include "term/view/zoom/zoom.h"

enum { HASH_OF_NO_LINES = 1 };

static uint32_t hash_lines(const struct page *page)
{
	uint32_t hash = HASH_OF_NO_LINES;

	for (int row = 0; row < page->rows; row++)
		hash = line_hash_words(page->origins[row].marquee, hash);
	return hash;
}

uint64_t marquee_timer_move(struct marquee_timer *timer, const struct page_format *format,
			    struct page *page, uint64_t now_ns)
{
	const uint32_t hash = hash_lines(page);
	const bool is_zoomed = format->font && format->zooms;

	/* A line that changes with each run has to reach its end all the same. */
	const bool restarts = hash != timer->hash && (!timer->hash || !timer->has_restarted);

	if (restarts || now_ns >= timer->next_step_ns) {
		timer->step = restarts ? 0 : timer->step + 1;
		timer->next_step_ns = now_ns + MARQUEE_STEP_NS;
	}
	if (restarts)
		timer->has_restarted = timer->hash > HASH_OF_NO_LINES;
	timer->hash = hash;

	const uint64_t steps = (uint64_t)page_scroll(
		page, timer->step, is_zoomed ? FEWEST_MARQUEE_COLS : format->cols);

	timer->has_restarted &= timer->step < steps;
	return steps * MARQUEE_STEP_NS;
}
