/* What remains to be read once the source has ended. */
#include "term/schedule/schedule.h"
#include "term/schedule/schedule_state.h"

void schedule_end(struct schedule *schedule)
{
	if (schedule->countdown)
		schedule_count_down(schedule, "", 0);
	schedule->base->has_ended = true;
}

bool schedule_has_unread(struct schedule *schedule)
{
	struct layer *base = schedule->base;

	if (schedule->storm.turn)
		return true;
	if (schedule->front == base)
		return base->stands_still || !base->is_idle;
	return schedule->front == schedule->problems || schedule->front == schedule->messages ||
	       schedule_advance(schedule, base);
}

bool schedule_has_lost_text(struct schedule *schedule)
{
	struct layer *base = schedule->base;

	return base->is_window && base->ops->has_lost_text(base);
}

/* Returns the page that the reader is at, and turns it. */
static bool take_leftover(struct reader *reader, struct guest_page *page)
{
	page->time_ns = reader_update(reader, 0);
	page->is_in_use = false;
	reader_draw(reader, &page->frame);
	return reader_next(reader);
}

bool schedule_take_page(struct schedule *schedule, struct guest_page *page, bool only_one)
{
	struct layer *base = schedule->base;
	struct choice choice;

	if (schedule->leftovers.document)
		return take_leftover(&schedule->leftovers, page);
	schedule->is_visible = schedule->is_leaving = true;
	schedule->attention_until_ns = schedule->paused_until_ns = 0;
	schedule_choose(schedule, schedule->now_ns, &choice);
	*page = choice.page;
	if (only_one)
		return false;
	if (schedule_has_unread(schedule) || choice.due_ns == schedule->now_ns) {
		page->time_ns = choice.due_ns - schedule->now_ns;
		schedule_pass_time(schedule, choice.due_ns);
		return true;
	}
	/* A window that nobody has had time to watch is a message, and is read from its start. */
	if (base->visible_ns >= WATCHED_NS || !schedule_has_lost_text(schedule))
		return false;
	reader_init(&schedule->leftovers, &schedule->format, base->ops->all_text(base));
	return take_leftover(&schedule->leftovers, page);
}

void schedule_last_frame(struct schedule *schedule, struct frame *frame)
{
	struct layer *own = schedule->own;

	schedule_end(schedule);
	do {
		schedule_update(schedule, own);
		schedule_draw(schedule, own, frame);
	} while (own->redraw_ns == schedule->now_ns);
	frame->cursor = (struct cursor){ 0 };
}
