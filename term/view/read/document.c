#include "term/view/read/document.h"

#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/text/plain_text.h"
#include "term/text/unicode.h"

enum {
	FEWEST_LINES = 300, /* more than a screen's, which are live */
	CELLS_A_LINE = 160, /* on average */
	PAGES_KEPT = 10,    /* on each side of what is skipped */
	PATIENT_TAIL_SHARE = 10,
	HEAD_LINES = 64,
};

void document_init(struct document *document, int cols, int rows, int max_lines)
{
	*document = (struct document){
		.cols = cols,
		.rows = rows,
		.max_lines = MAX(max_lines, FEWEST_LINES),
		.cursor_id = NO_LINE,
		.changed_id = NO_LINE,
		.pinned_id = NO_LINE,
	};
}

static void free_line(struct line *line)
{
	table_release(line->table);
	free(line);
}

static void unlink_line(struct document *document, struct line *line)
{
	*(line == document->first ? &document->first : &line->prev->next) = line->next;
	*(line->next ? &line->next->prev : &document->last) = line->prev;
	document->count--;
	document->cells -= (size_t)line->len;
	if (line == document->gap)
		document->gap = NULL;
}

static void append(struct document *document, struct line *line)
{
	line->prev = document->last;
	line->next = NULL;
	*(document->last ? &document->last->next : &document->first) = line;
	document->last = line;
	document->count++;
	document->cells += (size_t)line->len;
}

static void drop(struct document *document, struct line *line)
{
	unlink_line(document, line);
	free_line(line);
}

static void drop_retracted(struct document *document, uint64_t before_id)
{
	while (document->retracted && document->retracted->id < before_id) {
		struct line *line = document->retracted;

		document->retracted = line->next;
		free_line(line);
	}
}

void document_clear(struct document *document)
{
	for (struct line *line = document->first, *next; line; line = next) {
		next = line->next;
		drop(document, line);
	}
	drop_retracted(document, NO_LINE);
}

void document_retract(struct document *document)
{
	struct line *line = document->last;

	if (line && (line->flags & LINE_LIVE))
		drop_retracted(document, NO_LINE);
	while (line && (line->flags & LINE_LIVE)) {
		struct line *prev = line->prev;

		unlink_line(document, line);
		line->next = document->retracted;
		document->retracted = line;
		line = prev;
	}
}

void document_reopen(struct document *document)
{
	document_retract(document);
	if (document->last)
		document->last->flags |= LINE_LIVE;
	document_retract(document);
}

static int rows_of(const struct document *document, const struct line *line)
{
	return line->len / document->cols + 1;
}

static uint64_t lines_in(const struct line *line)
{
	if (line->flags & LINE_SEEN)
		return 0;
	return line->skipped ? line->skipped : !(line->flags & LINE_CONTINUES) + line->repeats;
}

/* The line before it has gone, and may have been the header of another table. */
static void cut_off(struct line *line)
{
	if (line)
		line->flags = (line->flags & ~(unsigned)LINE_CONTINUES) | LINE_STARTS_BLOCK;
}

static void make_mark(struct document *document, struct line *line)
{
	document->cells -= (size_t)line->len;
	line->skipped = MAX(lines_in(line), 1);
	line->len = 0;
	line->flags = 0;
	line->role = ROLE_TEXT;
	cut_off(line->next);
}

static void swallow_next(struct document *document, struct line *mark)
{
	struct line *line = mark->next;

	mark->skipped += lines_in(line);
	mark->next = line->next;
	cut_off(line->next);
	drop(document, line);
}

/* The line after those that are to be read before anything is skipped. */
static struct line *end_of_head(const struct document *document)
{
	const int patient_lines = document->count - document->count / PATIENT_TAIL_SHARE;
	struct line *line = document->first;

	for (int lines = 0, rows = 0; line->next; line = line->next, lines++) {
		if (document->patient
			    ? lines >= patient_lines
			    : lines > document->rows && rows > PAGES_KEPT * document->rows)
			break;
		rows += rows_of(document, line);
	}
	return line;
}

static bool is_spare(const struct document *document, const struct line *line)
{
	return line && line->next && !(line->flags & LINE_LIVE) && line->id < document->pinned_id;
}

/* Returns false if nothing can go. */
static bool make_room(struct document *document)
{
	struct line *line = document->first;

	if (is_spare(document, line) && line->next->id <= document->reading_id) {
		drop(document, line);
		return true;
	}
	line = document->gap ? document->gap->next : end_of_head(document);
	if (!is_spare(document, line))
		return false;
	if (document->gap)
		swallow_next(document, document->gap);
	else
		make_mark(document, document->gap = line);
	return true;
}

static int common_len(const struct line *a, const struct line *b)
{
	int len = 0;

	while (len < MIN(a->len, b->len) && a->cells[len].ch == b->cells[len].ch)
		len++;
	return len;
}

/* Returns whether the line is still what it was, or has only grown. */
static bool take_over(struct line *line, const struct line *old)
{
	const int same = common_len(line, old);

	line->arrived_ns = old->arrived_ns;
	line->rewrites = old->rewrites + (same < old->len);
	if (old->prompt.to && same >= old->prompt.to) {
		line->prompt = old->prompt;
		line->flags |= old->flags & LINE_ABOVE_PROMPT;
	}
	return same == old->len;
}

struct line *document_add(struct document *document, uint64_t id, const struct cell *cells, int len,
			  unsigned flags)
{
	const size_t size = (size_t)MIN(len, LINE_MAX_CELLS) * sizeof(*cells);
	struct line *line = xrealloc(NULL, sizeof(*line) + size);

	*line = (struct line){ .id = id, .flags = flags, .len = MIN(len, LINE_MAX_CELLS) };
	memcpy(line->cells, cells, size);

	drop_retracted(document, id);
	if (!document->retracted || document->retracted->id != id ||
	    !take_over(line, document->retracted))
		document->changed_id = MIN(document->changed_id, id);

	append(document, line);
	while ((document->count > document->max_lines ||
		document->cells > (size_t)document->max_lines * CELLS_A_LINE) &&
	       make_room(document))
		continue;
	return document->last;
}

void document_add_text(struct document *document, uint64_t id, const char *text)
{
	struct cell cells[LINE_MAX_CELLS];
	const int len = plain_text_to_cells(cells, LINE_MAX_CELLS, text);

	if (len)
		document_add(document, id, cells, len, 0);
}

uint32_t line_hash_words(const struct line *line, uint32_t hash)
{
	for (int at = 0; line && at < line->len; at++)
		if (!ascii_is_digit(line->cells[at].ch))
			hash = hash * 31 + line->cells[at].ch;
	return hash;
}

bool line_is_progress(const struct line *line)
{
	bool asks = false;

	for (int at = 0; at < line->len; at++)
		asks |= line->cells[at].ch == '?';
	return (line->flags & LINE_LIVE) && line->rewrites && line->len && !line->prompt.to &&
	       !asks;
}

bool document_has_text(const struct document *document)
{
	for (const struct line *line = document->first; line; line = line->next)
		if (cells_text_end(line->cells, line->len))
			return true;
	return false;
}

bool document_has_same_text(const struct document *a, const struct document *b)
{
	const struct line *x = a->first;
	const struct line *y = b->first;

	for (; x && y && x->len == y->len && common_len(x, y) == x->len; x = x->next)
		y = y->next;
	return !x && !y;
}

void document_take(struct document *document, struct document *from)
{
	while (from->first) {
		struct line *line = from->first;

		unlink_line(from, line);
		append(document, line);
	}
}

struct line *document_find(const struct document *document, uint64_t id)
{
	struct line *found = document->first;
	/* During a flood, the reader is near the start of a full document, and the screen at its
	 * end. */
	const bool is_on_screen = document->screen_id && id >= document->screen_id;

	for (int count = 0; found && !is_on_screen && count < HEAD_LINES;
	     count++, found = found->next)
		if (found->id >= id)
			return found;
	found = NULL;
	for (struct line *line = document->last; line && line->id >= id; line = line->prev)
		found = line;
	return found;
}

int document_pages_from(const struct document *document, const struct line *line)
{
	int rows = 0;

	for (; line; line = line->next)
		rows += rows_of(document, line);
	return rows / document->rows;
}

uint64_t document_count_from(const struct line *line)
{
	uint64_t count = 0;

	for (uint64_t with_blanks = 0; line; line = line->next) {
		with_blanks += lines_in(line);
		if (line->skipped || cells_text_end(line->cells, line->len))
			count = with_blanks;
	}
	return count;
}

uint64_t document_count_between(const struct line *line, uint64_t end_id)
{
	uint64_t count = 0;

	for (; line && line->id < end_id; line = line->next)
		count += lines_in(line);
	return count;
}

uint64_t document_tail(const struct document *document, int rows)
{
	const struct line *tail = document->last;

	for (rows -= rows_of(document, tail); tail->prev; tail = tail->prev)
		if ((rows -= rows_of(document, tail->prev)) < 0)
			break;
	return tail->id;
}

void document_skip(struct document *document, struct line *line, uint64_t end_id)
{
	document->gap = NULL;
	if (!is_spare(document, line) || line->id >= end_id)
		return;
	make_mark(document, line);
	while (is_spare(document, line->next) && line->next->id < end_id)
		swallow_next(document, line);
}

void document_skip_to_tail(struct document *document, struct line *line)
{
	document_skip(document, line, document_tail(document, PAGES_KEPT * document->rows));
}
