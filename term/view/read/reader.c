#include "term/view/read/reader.h"

#include <stdlib.h>
#include <string.h>

#include "lib/clock.h"
#include "lib/memory.h"
#include "lib/util.h"
#include "term/view/read/page.h"
#include "term/view/read/prompt.h"
#include "term/view/read/roles.h"

#define CHARACTER_NS (NS_PER_S / 12)
#define SHORTEST_PAGE_NS (1500 * NS_PER_MS)
#define PAUSE_NS (15 * NS_PER_S)

enum { MOST_PAGES_BEHIND = 30 };

struct reader {
	struct reader_config config;
	struct document document;
	struct paginator paginator;
	struct prompt prompt;

	struct place at;
	struct page page;    /* from there */
	struct place top;    /* of the glass, which may show earlier lines above the page */
	bool fresh;	     /* the page has yet to be shown */
	bool scrolls;	     /* it came while all was read, so the lines before it may stay */
	uint64_t revisit_id; /* the first line that has changed since it was read */

	uint64_t due_ns;
	uint64_t paused_until_ns;
	bool idle;
};

struct reader *reader_new(const struct reader_config *config)
{
	struct reader *reader = xcalloc(1, sizeof(*reader));

	reader->config = *config;
	document_init(&reader->document, config->cols, config->rows, config->max_lines);
	reader->paginator = (struct paginator){
		.document = &reader->document,
		.layout = { .cols = config->cols,
			    .page_rows = config->rows,
			    .spelling = config->spelling },
	};
	reader->revisit_id = NO_LINE;
	reader->fresh = true;
	return reader;
}

void reader_free(struct reader *reader)
{
	if (!reader)
		return;
	document_clear(&reader->document);
	layout_release(&reader->paginator.layout);
	free(reader);
}

struct document *reader_document(struct reader *reader)
{
	return &reader->document;
}

static void go_to(struct reader *reader, struct place place)
{
	reader->at = place;
	reader->document.reading_id = place.id;
	reader->fresh = true;
	reader->scrolls = false;
	if (!place_is_before((struct place){ reader->revisit_id, 0 }, place))
		reader->revisit_id = NO_LINE;
}

uint64_t reader_time_for(const struct reader_config *config, int characters)
{
	return config->pace_ns ? config->pace_ns
			       : MAX((uint64_t)characters * CHARACTER_NS, SHORTEST_PAGE_NS);
}

static bool has_more(const struct reader *reader)
{
	return reader->page.more || reader->revisit_id != NO_LINE;
}

/* What is added to a page earns it more time, but only while no other page is waiting: a line
 * that never stops changing must not hold up the rest. */
static void take_page(struct reader *reader, const struct page *page, bool had_more,
		      uint64_t now_ns)
{
	const int added = MAX(page->characters - reader->page.characters, 0);
	const bool changed =
		memcmp(page->frame.cells, reader->page.frame.cells, sizeof(page->frame.cells)) != 0;

	if (!page->rows && reader->page.rows && !reader->fresh && now_ns < reader->due_ns &&
	    !reader->prompt.typed)
		return; /* cleared, and no doubt about to be written again */
	if (reader->fresh || !reader->page.rows)
		reader->due_ns =
			page->rows ? now_ns + reader_time_for(&reader->config, page->characters)
				   : now_ns;
	else if (changed && !had_more && !reader->config.cycles)
		reader->due_ns =
			MAX(reader->due_ns +
				    (reader->config.pace_ns ? 0 : (uint64_t)added * CHARACTER_NS),
			    now_ns + reader_time_for(&reader->config, added));
	reader->page = *page;
	reader->fresh = false;
}

/* Lines that overflowed are gone for good once their mark comes up, so that it holds still. */
static void fill_page(struct reader *reader, struct page *page)
{
	struct line *gap = reader->document.gap;

	reader->paginator.shows_typing = prompt_shows_typing(&reader->prompt, &reader->document);
	page_fill(&reader->paginator, reader->at, page);
	if (gap && page->next.id >= gap->id) {
		document_skip(&reader->document, gap);
		page_fill(&reader->paginator, reader->at, page);
	}
}

/* What came all at once is read to its end. Only newer output makes it stale. */
static void skip_if_behind(struct reader *reader)
{
	struct document *document = &reader->document;
	struct line *line = document_find(document, reader->at.id + (reader->at.row > 0));

	if (!line || line->skipped || (line->prev && line->prev->skipped) ||
	    document->last->turn <= line->turn + MOST_PAGES_BEHIND ||
	    document_pages_from(document, line) <= MOST_PAGES_BEHIND)
		return;
	roles_find(document->last); /* while the headers are there */
	document_skip(document, line);
}

/* Returns false when there is nothing more to read. */
static bool turn_forward(struct reader *reader)
{
	const struct place first = { 0 };
	struct page start;

	if (reader->page.more) {
		go_to(reader, reader->page.next);
	} else if (reader->config.cycles) {
		page_fill(&reader->paginator, first, &start);
		if (reader->page.rows
			    ? !start.more && !place_is_before(start.start, reader->page.start)
			    : !start.rows)
			return false;
		go_to(reader, first);
	} else if (reader->revisit_id != NO_LINE) {
		go_to(reader, (struct place){ reader->revisit_id, 0 });
	} else {
		return false;
	}
	return true;
}

static void notice_changes(struct reader *reader)
{
	struct document *document = &reader->document;
	const uint64_t output_id = prompt_output_start(&reader->prompt, document);
	const uint64_t changed_id = MAX(document->changed_id, reader->prompt.floor_id);

	if (output_id != NO_LINE) {
		reader->revisit_id = NO_LINE;
		go_to(reader, (struct place){ output_id, 0 });
	} else if (reader->prompt.editing) {
		reader->at = (struct place){ document->cursor_id, 0 };
	} else if (place_is_before((struct place){ changed_id, 0 }, reader->at) &&
		   !reader->config.cycles) {
		reader->revisit_id = MIN(reader->revisit_id, changed_id);
	}
	document->changed_id = NO_LINE;
}

static void show(struct reader *reader, struct frame *frame)
{
	struct page page = reader->page;

	if (reader->prompt.typed || reader->scrolls)
		page_take_earlier(&reader->paginator, reader->document.screen_id, &page);
	reader->top = page.start;
	page_mark_more(&page, reader->config.more_mark);
	*frame = page.frame;
}

uint64_t reader_compose(struct reader *reader, uint64_t now_ns, struct frame *frame, bool *turned)
{
	const bool had_more = has_more(reader);
	const bool was_idle = reader->idle;
	struct page page;

	notice_changes(reader);
	fill_page(reader, &page);
	take_page(reader, &page, had_more, now_ns);

	const bool is_due = now_ns >= MAX(reader->due_ns, reader->paused_until_ns);

	*turned = is_due && !reader->prompt.editing && turn_forward(reader);
	if (*turned) {
		reader->document.turn++;
		reader->scrolls = was_idle;
		skip_if_behind(reader);
		fill_page(reader, &page);
		take_page(reader, &page, false, now_ns);
	}
	reader->idle = reader->prompt.editing || (is_due && !*turned);
	show(reader, frame);
	return reader->idle ? CLOCK_NEVER : MAX(reader->due_ns, reader->paused_until_ns);
}

/* Whoever typed is looking, and the last page stays on the glass anyway. */
bool reader_is_done(const struct reader *reader)
{
	return reader->idle ||
	       (reader->prompt.typed && !has_more(reader) && !reader->paused_until_ns);
}

static void refill(struct reader *reader, uint64_t now_ns)
{
	struct page page;

	fill_page(reader, &page);
	take_page(reader, &page, true, now_ns);
	reader->top = page.start;
}

void reader_turn(struct reader *reader, int direction, uint64_t now_ns)
{
	struct page page;

	if (direction > 0) {
		turn_forward(reader);
	} else if (page_before(&reader->paginator, reader->top, &page) ||
		   (reader->config.cycles &&
		    page_before(&reader->paginator, (struct place){ NO_LINE, 0 }, &page))) {
		prompt_leave(&reader->prompt);
		go_to(reader, page.start);
	}
	reader->paused_until_ns = now_ns + PAUSE_NS;
	refill(reader, now_ns);
}

void reader_go_to_end(struct reader *reader)
{
	struct page page;

	reader->revisit_id = NO_LINE;
	reader->paused_until_ns = 0;
	if (page_before(&reader->paginator, (struct place){ NO_LINE, 0 }, &page))
		go_to(reader, page.start);
}

bool reader_take_key(struct reader *reader, bool is_space)
{
	struct document *document = &reader->document;
	struct page page;

	notice_changes(reader);
	fill_page(reader, &page);
	reader->paused_until_ns = 0;
	if (is_space && page.more && !reader->prompt.editing) {
		go_to(reader, page.next);
		return false;
	}
	if (document->cursor_id == NO_LINE)
		return true;
	document->patient = true;
	prompt_note_key(&reader->prompt, document);
	reader->revisit_id = NO_LINE;
	go_to(reader, (struct place){ document->cursor_id, 0 });
	return true;
}

void reader_step_aside(struct reader *reader, bool seen)
{
	struct document *document = &reader->document;

	reader->fresh = true;
	if (!seen)
		return;
	prompt_leave(&reader->prompt);
	reader->prompt.floor_id = 0;
	reader->revisit_id = document->changed_id = NO_LINE;
	go_to(reader, (struct place){ document->last ? document->last->id + 1 : 0, 0 });
	reader->scrolls = true;
}

void reader_dismiss(struct reader *reader)
{
	reader->paused_until_ns = 0;
	reader_step_aside(reader, true);
}
