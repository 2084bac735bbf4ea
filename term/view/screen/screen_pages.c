#include "term/view/screen/screen_pages.h"

#include <string.h>

#include "lib/util.h"
#include "term/view/read/table_finder.h"

enum { PAGES_BEFORE_TABLE = 2, BOX_PADDING = 3 };

static struct line *line_of(const struct document *document, int index)
{
	struct line *line = document_find(document, segment_id(index));

	return line && line->id == segment_id(index) ? line : NULL;
}

/* A program breaks a paragraph to fit its box where the next word would not have fitted. */
static bool goes_on_in_next(const struct news *news, int index)
{
	const struct snapshot *snapshot = &news->now;
	const struct segment *segment = &snapshot->segments->list[index];
	const struct segment *next = segment + 1;

	if (!span_has(snapshot->focus.question, index) ||
	    !span_has(snapshot->focus.question, index + 1) || segment_is_blank(segment) ||
	    segment_is_blank(next) || next->box != segment->box || segment->kind != SEGMENT_TEXT ||
	    next->kind != SEGMENT_TEXT || news->is_news[index] != news->is_news[index + 1])
		return false;

	const struct words words =
		words_of((struct text_line){ next->cells, next->text.to }, false);

	return segment->text.to + 1 + words.list[0].to - words.list[0].from >
	       segment->width - BOX_PADDING;
}

static unsigned flags_of(const struct snapshot *snapshot, int index)
{
	const struct screen_focus *focus = &snapshot->focus;
	const struct segments *segments = snapshot->segments;
	unsigned flags = LINE_LIVE | LINE_HIDDEN | LINE_NAME_FIRST;

	if (focus->kind != ON_NOTHING && index == focus->index)
		flags |= LINE_FOCUS |
			 (focus_is_edited(focus) ? LINE_EDITED : LINE_CHOSEN | LINE_SQUEEZED);
	/* Under a list, the chosen button says what Enter will do to the chosen item. */
	if (focus->kind == ON_ITEM && index >= focus->body.to &&
	    segment_has_button(&segments->list[index]))
		flags |= LINE_CHOSEN | LINE_SQUEEZED;
	if (focus->kind == ON_ITEM && span_has(focus->body, index))
		flags |= LINE_ITEM | LINE_SQUEEZED;
	if (segments->boxes.list[segments->list[index].box].has_border ||
	    segments->list[index].kind != SEGMENT_TEXT)
		flags |= LINE_SQUEEZED;
	/* An editor's text is no table, or a line would look otherwise beside the cursor. */
	if (focus->kind == ON_TEXT && span_has(focus->body, index))
		flags |= LINE_SETTLED;
	return flags;
}

/* The padding of a box is left out of a field, but the spaces that were typed into it are not. */
static int start_of_line(const struct segments *segments, const struct segment *segment)
{
	if (!segments->boxes.list[segment->box].has_border)
		return 0;
	if (segment_is_blank(segment))
		return MIN(segment_is_lit(segment) ? segment->highlight.from : 1,
			   segments->cursor_at);
	return MIN(MIN(segment->text.from, segments->cursor_at),
		   segment_is_lit(segment) ? segment->highlight.from : segment->width);
}

/* Returns the last segment that it took. */
static int add_line(struct document *document, const struct news *news, int index, unsigned flags)
{
	const struct segments *segments = news->now.segments;
	const struct segment *segment = &segments->list[index];
	const int from = flags & LINE_EDITED ? start_of_line(segments, segment) : 0;
	struct cell cells[LINE_MAX_CELLS];
	const bool is_message = news->is_news[index] && !span_has(news->now.focus.body, index);
	int len =
		MAX((is_message ? news_end_of_message(news, segment) : segment->text.to) - from, 0);
	int last = index;

	memcpy(cells, segment->cells + from, (size_t)len * sizeof(*cells));
	for (; goes_on_in_next(news, last) && len + segment->width < LINE_MAX_CELLS; last++) {
		const struct segment *next = &segments->list[last + 1];

		cells[len++] = CELL_BLANK;
		memcpy(cells + len, next->cells + next->text.from,
		       (size_t)(next->text.to - next->text.from) * sizeof(*cells));
		len += next->text.to - next->text.from;
	}
	/* Our mark takes the place of the program's own pointer. */
	for (int at = segment->text.from;
	     (flags & LINE_ITEM) && (flags & LINE_CHOSEN) && at < len && cells[at].ch == '>'; at++)
		cells[at].ch = ' ';
	/* Only the chosen item of a list stands out, and a highlight with no text is a shadow. */
	for (int at = 0; at < len; at++) {
		const bool is_lit = flags & LINE_ITEM
					    ? flags & LINE_CHOSEN
					    : (cells[at].flags & CELL_REVERSE) &&
						      span_has(segment->highlight, at + from) &&
						      !(flags & LINE_EDITED);

		cells[at].flags &= (uint8_t)~CELL_REVERSE;
		if (is_lit && at + from >= segment->text.from)
			cells[at].flags |= CELL_REVERSE;
	}
	if (flags & LINE_EDITED)
		document->cursor = (struct cursor){ 0, segments->cursor_at - from,
						    MAX(segments->cursor.shape, CURSOR_DEFAULT) };
	document_add(document, segment_id(index), cells, len, flags);
	return last;
}

/* Any item of a menu could pass for the header of those under it. A real one is highlighted, or
 * stands above figures. */
static bool has_true_header(const struct line *line, const struct snapshot *snapshot)
{
	bool is_true = false;

	if (line->role != ROLE_ROW)
		return false;
	for (int i = 0; i < line->table->count; i++)
		is_true |= line->table->columns[i].has_figures;
	while (line->prev && line->role != ROLE_HEADER)
		line = line->prev;
	return is_true || segment_is_lit(&snapshot->segments->list[line->id - 1]);
}

static void check_table(struct document *document, const struct snapshot *snapshot)
{
	const struct span body = snapshot->focus.body;
	struct line *chosen = line_of(document, snapshot->focus.index);

	if (!chosen)
		return;
	tables_find(chosen);
	if (has_true_header(chosen, snapshot))
		return;
	for (struct line *line = document_find(document, segment_id(body.from));
	     line && line->id < segment_id(body.to); line = line->next) {
		table_release(line->table);
		line->table = NULL;
		line->role = ROLE_TEXT;
		line->flags |= LINE_SETTLED;
	}
}

void screen_pages_load(struct document *document, const struct news *news)
{
	const struct snapshot *snapshot = &news->now;
	const struct segments *segments = snapshot->segments;
	const struct screen_focus *focus = &snapshot->focus;
	int blanks = 0;

	document_clear(document);
	for (int i = 0; i < segments->count; i++) {
		const struct segment *segment = &segments->list[i];
		const unsigned flags = flags_of(snapshot, i);
		const bool is_in_text = focus->kind == ON_TEXT && span_has(focus->body, i);
		const bool starts_block = blanks || (i && segment[-1].box != segment->box) ||
					  (segment->kind == SEGMENT_BAR && !(flags & LINE_ITEM));

		if (segment_is_blank(segment) && !(flags & LINE_EDITED)) {
			blanks += segment->kind != SEGMENT_RULE;
			continue;
		}
		i = add_line(document, news, i, flags | (starts_block ? LINE_STARTS_BLOCK : 0));
		document->last->blanks_before = is_in_text ? blanks : 0;
		blanks = 0;
	}
	document->changed_id = NO_LINE;
	if (focus->kind == ON_ITEM || focus->kind == ON_BUTTON)
		check_table(document, snapshot);
}

void screen_pages_show(struct document *document, struct span segments)
{
	for (struct line *line = document->first; line; line = line->next)
		if (span_has(segments, (int)line->id - 1))
			line->flags &= ~(unsigned)LINE_HIDDEN;
}

static void hide(struct document *document, struct span span)
{
	for (struct line *line = document->first; line; line = line->next)
		if (span_has(span, (int)line->id - 1))
			line->flags |= LINE_HIDDEN;
}

static bool show_if_it_fits(struct paginator *paginator, struct span span)
{
	struct page page;

	screen_pages_show(paginator->document, span);
	page_fill(paginator, (struct place){ 0 }, &page);
	if (page.more)
		hide(paginator->document, span);
	return !page.more;
}

/* Adds the neighbours on one side for as long as they fit, up to the segment `limit`. */
static int show_neighbours(struct paginator *paginator, const struct snapshot *snapshot, int index,
			   int limit)
{
	const int step = limit < index ? -1 : 1;

	while (index != limit &&
	       (segment_is_blank(&snapshot->segments->list[index + step]) ||
		show_if_it_fits(paginator, (struct span){ index + step, index + step + 1 })))
		index += step;
	return index;
}

bool screen_pages_show_focus(struct paginator *paginator, const struct snapshot *snapshot,
			     int *top_row)
{
	const struct screen_focus *focus = &snapshot->focus;
	const int rows_up = focus_segment(snapshot)->row - *top_row;
	struct span shown = { focus->index, focus->index + 1 };

	/* A prompt comes with the end of the output that stands right above it. */
	while (focus->kind == ON_PROMPT && shown.from > focus->body.from &&
	       !segment_is_blank(&snapshot->segments->list[shown.from - 1]))
		shown.from--;
	screen_pages_show(paginator->document, shown);
	if (focus->kind == ON_PROMPT)
		return true;

	const bool has_question =
		span_is_empty(focus->question) || show_if_it_fits(paginator, focus->question);
	int first = show_neighbours(paginator, snapshot, focus->index,
				    clamp(focus->index - rows_up, focus->body.from, focus->index));

	show_neighbours(paginator, snapshot, focus->index, focus->body.to - 1);
	/* The line above a field is its label. */
	if (focus->kind == ON_TEXT && !span_is_empty(focus->question) && first == focus->body.from)
		show_if_it_fits(paginator, (struct span){ first - 1, first });
	first = show_neighbours(paginator, snapshot, first, focus->body.from);
	*top_row = snapshot->segments->list[first].row;
	return has_question;
}

struct place screen_pages_find_focus(struct paginator *paginator, const struct screen_focus *focus)
{
	struct page page = { .more = true, .next.id = segment_id(focus->index) };
	struct place found;

	while (page.more && !page.has_focus)
		page_fill(paginator, page.next, &page);
	page_take_earlier(paginator, 0, true, &page);
	if (page.start.id != segment_id(focus->index))
		return page.start;
	/* The rows that lead up to the cursor are worth more than blank ones after it. */
	do {
		found = page.start;
		if (found.row)
			page_fill(paginator, (struct place){ found.id, found.row - 1 }, &page);
	} while (found.row && page.frame.cursor.shape != CURSOR_HIDDEN);
	return found;
}

struct place screen_pages_find_start(struct paginator *paginator)
{
	struct page page = { .more = true };

	for (int i = 0; i < PAGES_BEFORE_TABLE && page.more; i++)
		page_fill(paginator, page.next, &page);
	for (struct line *line = paginator->document->first; line && page.more; line = line->next) {
		tables_find(line);
		if (line->role == ROLE_ROW && !(line->flags & LINE_HIDDEN))
			return (struct place){ line->id < page.next.id ? 0 : line->id, 0 };
	}
	return (struct place){ 0 };
}
