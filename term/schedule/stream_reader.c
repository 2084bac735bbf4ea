#include "term/schedule/stream_reader.h"

#include "lib/util.h"

/* Output has paused once no line has come for this long. */
#define PAUSE_NS (3 * NS_PER_S)

/* The promise for progress is five seconds. It is first shown sooner, as it is what a person waits
 * for. No page before it is given so long that it would be cut short. */
#define FIRST_PROGRESS_NS SHORTEST_PAGE_NS
#define PROGRESS_GAP_NS (4800 * NS_PER_MS)
#define LONGEST_PAGE_BEFORE_PROGRESS_NS (4500 * NS_PER_MS)

static const struct line *newest_on_page(const struct stream_reader *self)
{
	const struct page *page = &self->reader.page;
	const struct line *line = document_find(self->reader.document, page->next.id);

	if (!page->rows || !line)
		return NULL;
	return page->next.row ? line : line->prev;
}

/* Lines that are being read again, such as a dashboard's, are not behind anything. */
static uint64_t stale_ns(const struct stream_reader *self)
{
	const struct line *newest = newest_on_page(self);

	return newest && !self->shows_progress &&
			       !(self->is_rereading && newest->id < self->read_id)
		       ? arrivals_stale_ns(self->arrivals, newest)
		       : CLOCK_NEVER;
}

/* Returns the line that has been rewritten since it was shown, if pages are waiting before it. */
static const struct line *waiting_progress(const struct stream_reader *self)
{
	const struct reader *reader = &self->reader;
	const struct line *line = document_find(reader->document, reader->document->cursor_id);

	if (!line || !line_is_progress(line))
		line = reader->document->last;
	if (!line || !line_is_progress(line) || reader->prompt.editing || reader->has_ended ||
	    self->shows_progress || !reader->page.more || line->id < self->read_id ||
	    place_is_before((struct place){ line->id, 0 }, reader->page.next))
		return NULL;
	return line->id != self->progress_id || line->rewrites != self->progress_rewrites ? line
											  : NULL;
}

void stream_reader_update(struct stream_reader *self, struct layer *layer, uint64_t now_ns)
{
	const struct page *page = &self->reader.page;
	const bool was_fresh = self->reader.fresh;
	uint64_t left_ns = reader_update(&self->reader, layer->left_ns);
	const struct line *newest = newest_on_page(self);
	const struct line *progress = waiting_progress(self);
	uint64_t longest_ns = CLOCK_NEVER;

	if (was_fresh || left_ns > layer->left_ns)
		self->page_since_ns = layer->visible_ns;
	self->is_catching_up &= now_ns - self->arrivals->last_ns < PAUSE_NS;
	layer->stale_ns = stale_ns(self);
	/* A line that is too long to be read in time is still begun, or only marks would be seen.
	 */
	layer->pages_to_come =
		newest && newest->prev && !newest->prev->skipped && !progress &&
				newest->id != self->reader.paginator.skip.before_id
			? (page->rows_to_come + page->frame.rows - 1) / page->frame.rows
			: 0;
	if (layer->stale_ns != CLOCK_NEVER)
		longest_ns = LONGEST_LOG_PAGE_NS;
	if (progress) {
		if (self->progress_due_ns == 0)
			self->progress_due_ns = now_ns + FIRST_PROGRESS_NS;
		layer->stale_ns = MIN(layer->stale_ns, self->progress_due_ns);
		longest_ns = LONGEST_PAGE_BEFORE_PROGRESS_NS;
	}
	/* Its figures never stop changing, which must not hold up the pages before it. */
	if (self->shows_progress && !was_fresh)
		left_ns = MIN(left_ns, layer->left_ns);
	if (newest && newest->skipped && page->rows == 1)
		longest_ns = SHORTEST_PAGE_NS;
	layer->left_ns =
		MIN(left_ns, longest_ns - MIN(layer->visible_ns - self->page_since_ns, longest_ns));
}

/* Keeps the newest burst, and before it as many lines as share a page with its start. */
static void skip_to_newest(struct stream_reader *self)
{
	struct reader *reader = &self->reader;
	const struct document *document = reader->document;

	for (int rows = document->rows - 1; rows >= 0; rows--) {
		reader_skip_to(reader,
			       MIN(document_tail(document, rows), self->arrivals->burst_id));
		reader_update(reader, 0);
		if (stale_ns(self) == CLOCK_NEVER)
			break;
	}
	reader->fresh = true;
}

void stream_reader_skip(struct stream_reader *self, const struct layer *layer)
{
	struct reader *reader = &self->reader;
	const struct line *progress = waiting_progress(self);

	if (!progress || layer->stale_ns != self->progress_due_ns) {
		self->is_catching_up = true;
		skip_to_newest(self);
		return;
	}
	self->shows_progress = true;
	self->resume = reader->at;
	self->progress_id = progress->id;
	self->progress_rewrites = progress->rewrites;
	reader_go_to(reader, (struct place){ progress->id, 0 });
	reader->document->reading_id = self->resume.id;
}

bool stream_reader_turn(struct stream_reader *self, struct layer *layer, uint64_t now_ns)
{
	struct reader *reader = &self->reader;
	const struct page *page = &reader->page;

	if (self->shows_progress) {
		self->shows_progress = page->more && page->next.id == self->progress_id;
		self->progress_due_ns = now_ns + PROGRESS_GAP_NS;
		reader_go_to(reader, self->shows_progress ? page->next : self->resume);
		reader->document->reading_id = self->resume.id;
		return true;
	}
	if (page->rows)
		self->read_id = MAX(self->read_id, page->next.id);
	self->is_rereading = !page->more || (self->is_rereading && page->next.id < self->read_id);
	if (!reader_next(reader))
		return false;
	reader->scrolls = layer->is_idle;
	if (self->is_catching_up && !reader->at.row && !self->is_rereading)
		skip_to_newest(self);
	return true;
}

enum response stream_reader_act(struct stream_reader *self, struct action action)
{
	self->shows_progress = self->is_rereading = false;
	return reader_act(&self->reader, action);
}

void stream_reader_restart(struct stream_reader *self, uint64_t first_id)
{
	self->read_id = first_id;
	self->is_catching_up = self->shows_progress = false;
	self->progress_due_ns = 0;
}
