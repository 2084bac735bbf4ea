#include "src/sources/status/carousel.h"

#include <string.h>

#define PART_NS (4 * NS_PER_S)
#define PATIENCE_NS (1 * NS_PER_S)
#define PAUSE_NS (15 * NS_PER_S)
#define NOTICE_NS (1 * NS_PER_S)

void carousel_init(struct carousel *carousel, int cols, int rows, uint64_t pace_ns)
{
	*carousel = (struct carousel){
		.cols = cols, .rows = rows, .pace_ns = pace_ns, .shown = NO_PAGE, .asked = NO_PAGE
	};
}

uint64_t carousel_part_ns(const struct carousel *carousel)
{
	return carousel->pace_ns ? carousel->pace_ns : PART_NS;
}

static int draw(struct carousel *carousel, int index, int part, uint64_t now_ns,
		struct frame *frame)
{
	return carousel->pages[index]->ops->draw(carousel->pages[index], part, now_ns, frame);
}

static void show(struct carousel *carousel, int index, int part, uint64_t now_ns)
{
	struct frame unused;
	uint64_t time_ns = carousel_part_ns(carousel);

	carousel->shown = index;
	carousel->part = part;
	carousel->parts = index == NO_PAGE ? 0 : draw(carousel, index, part, now_ns, &unused);
	if (carousel->parts && !carousel->pace_ns)
		time_ns = MAX(time_ns, carousel->pages[index]->reading_ns);
	carousel->asked = NO_PAGE;
	carousel->since_ns = now_ns;
	carousel->due_ns = now_ns + time_ns;
}

static void ask(struct carousel *carousel, int index, uint64_t now_ns)
{
	carousel->asked = (index + carousel->count) % carousel->count;
	carousel->patience_ns = now_ns + PATIENCE_NS;

	struct status_page *page = carousel->pages[carousel->asked];

	page->is_awaited = false;
	if (page->ops->ask)
		page->ops->ask(page);
}

/* A `direction` of 0 only brings that page up to date. */
static void seek(struct carousel *carousel, int index, int direction, uint64_t now_ns)
{
	carousel->direction = direction;
	carousel->passed_over = 0;
	ask(carousel, index, now_ns);
}

static bool has_answers(const struct carousel *carousel)
{
	for (int i = 0; i < carousel->count; i++)
		if (carousel->pages[i]->has_answer)
			return true;
	return false;
}

/* Until a page answers, the one before it stays on the glass. */
static void take_answers(struct carousel *carousel, uint64_t now_ns)
{
	while (carousel->asked != NO_PAGE) {
		const int index = carousel->asked;
		struct status_page *page = carousel->pages[index];
		struct frame unused;

		if (page->is_awaited && now_ns < carousel->patience_ns)
			return;
		page->has_answer = false;
		if (page->ops->take)
			page->ops->take(page, index == carousel->shown);

		const int last = draw(carousel, index, 0, now_ns, &unused) - 1;

		if (!carousel->direction)
			show(carousel, index, clamp(carousel->part, 0, last), now_ns);
		else if (last >= 0)
			show(carousel, index, carousel->direction > 0 ? 0 : last, now_ns);
		else if (++carousel->passed_over >= carousel->count && !has_answers(carousel))
			show(carousel, NO_PAGE, 0, now_ns);
		else
			ask(carousel, index + carousel->direction, now_ns);
	}
}

static void move(struct carousel *carousel, int direction, uint64_t now_ns)
{
	const int part = carousel->part + direction;

	if (carousel->asked != NO_PAGE && carousel->direction == direction)
		seek(carousel, carousel->asked + direction, direction, now_ns);
	else if (carousel->shown == NO_PAGE)
		seek(carousel, direction > 0 ? 0 : -1, direction, now_ns);
	else if (part >= 0 && part < carousel->parts)
		show(carousel, carousel->shown, part, now_ns);
	else
		seek(carousel, carousel->shown + direction, direction, now_ns);
}

static bool stands_still(const struct carousel *carousel, uint64_t now_ns)
{
	return carousel->shown != NO_PAGE && (carousel->held || now_ns < carousel->paused_until_ns);
}

static void take_news(struct carousel *carousel, uint64_t now_ns)
{
	for (int i = 0; i < carousel->count; i++) {
		const struct status_page *page = carousel->pages[i];
		const bool is_blank = carousel->shown == NO_PAGE && carousel->asked == NO_PAGE;

		if ((page->has_news && !stands_still(carousel, now_ns)) ||
		    (page->has_answer && is_blank))
			seek(carousel, i, 1, now_ns);
		carousel->pages[i]->has_news = false;
	}
}

static void turn_if_due(struct carousel *carousel, uint64_t now_ns)
{
	if (carousel->asked != NO_PAGE || now_ns < carousel->due_ns)
		return;
	if (stands_still(carousel, now_ns))
		seek(carousel, carousel->shown, 0, now_ns);
	else
		move(carousel, 1, now_ns);
}

static uint64_t next_due(const struct carousel *carousel)
{
	if (carousel->shown == NO_PAGE)
		return carousel->asked == NO_PAGE ? carousel->due_ns : carousel->patience_ns;

	const struct status_page *page = carousel->pages[carousel->shown];
	const bool stays = carousel->held || (carousel->count == 1 && carousel->parts == 1);
	const uint64_t stale_ns = page->stale_ns ? page->stale_ns : CLOCK_NEVER;

	if (carousel->asked != NO_PAGE)
		return carousel->patience_ns;
	return stays && !page->ops->ask ? stale_ns : MIN(stale_ns, carousel->due_ns);
}

static void put_notice(struct frame *frame, const char *text)
{
	struct cell *row = frame->cells[frame->rows - 1];
	const int len = MIN((int)strlen(text), frame->cols);

	cells_from_ascii(row + frame->cols - len, text, (size_t)len, CELL_BLANK);
	cells_drop_halves(row, frame->cols);
}

uint64_t carousel_compose(struct carousel *carousel, uint64_t now_ns, struct frame *frame)
{
	if (carousel->is_aside) {
		carousel->since_ns += now_ns + carousel->left_ns - carousel->due_ns;
		carousel->due_ns = now_ns + carousel->left_ns;
		carousel->is_aside = false;
	}
	take_news(carousel, now_ns);
	turn_if_due(carousel, now_ns);
	take_answers(carousel, now_ns);
	*frame = frame_blank(carousel->cols, carousel->rows);
	if (carousel->shown != NO_PAGE)
		carousel->parts = draw(carousel, carousel->shown, carousel->part, now_ns, frame);
	if (carousel->part && carousel->part >= carousel->parts) { /* the page has shrunk */
		carousel->part = MAX(carousel->parts - 1, 0);
		draw(carousel, carousel->shown, carousel->part, now_ns, frame);
	}
	if (now_ns >= carousel->notice_until_ns)
		return next_due(carousel);
	put_notice(frame, carousel->held ? " [hold]" : " [go on]");
	return MIN(next_due(carousel), carousel->notice_until_ns);
}

void carousel_step(struct carousel *carousel, int direction, uint64_t now_ns)
{
	carousel->paused_until_ns = now_ns + PAUSE_NS;
	carousel->notice_until_ns = 0;
	move(carousel, direction, now_ns);
	take_answers(carousel, now_ns);
}

void carousel_toggle_hold(struct carousel *carousel, uint64_t now_ns)
{
	carousel->held = !carousel->held;
	carousel->paused_until_ns = 0;
	carousel->notice_until_ns = now_ns + NOTICE_NS;
	show(carousel, carousel->shown, carousel->part, now_ns);
}

/* A part that has had most of its time does not come back for a mere flash. */
void carousel_step_aside(struct carousel *carousel, uint64_t now_ns)
{
	const uint64_t left_ns = MAX(carousel->due_ns, now_ns) - now_ns;

	if (!carousel->is_aside)
		carousel->left_ns =
			2 * left_ns < carousel->due_ns - carousel->since_ns ? 0 : left_ns;
	carousel->is_aside = true;
}
