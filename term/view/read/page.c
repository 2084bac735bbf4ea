#include "term/view/read/page.h"

#include <stdlib.h>
#include <string.h>

#include "lib/util.h"
#include "term/text/unicode.h"

uint64_t page_time_ns(const struct page_format *format, int characters)
{
	return format->pace_ns ? format->pace_ns
			       : MAX((uint64_t)characters * CHARACTER_NS, SHORTEST_PAGE_NS);
}

uint64_t page_reading_ns(const struct page_format *format, const struct page *page)
{
	const uint64_t known_ns = (uint64_t)page->known_characters * CHARACTER_NS;

	return format->pace_ns ? format->pace_ns
			       : MAX((uint64_t)page->characters * CHARACTER_NS,
				     SHORTEST_PAGE_NS -
					     MIN(known_ns, SHORTEST_PAGE_NS - SHORTEST_VALUES_NS));
}

struct paginator paginator_for(struct document *document, const struct page_format *format)
{
	return (struct paginator){
		.document = document,
		.layout = { .cols = format->cols,
			    .page_rows = format->rows,
			    .spelling = format->spelling },
		.kanji_rows = format->kanji_rows,
	};
}

static void lay_out_text(struct paginator *paginator, struct line *line,
			 const struct cursor *cursor, bool opens_page)
{
	struct layout *layout = &paginator->layout;

	if (cursor && paginator->shows_typing) {
		layout_as_typed(layout, line, *cursor);
		if (paginator->prompts != PROMPT_WHOLE)
			layout_keep_cursor_page(layout);
		return;
	}
	layout_line(layout, line, opens_page);
	/* A cursor after progress would look like a prompt. */
	if (cursor && (!line_is_progress(line) || is_question(line)))
		layout_add_cursor(layout, line, *cursor);
}

static const struct layout *lay_out(struct paginator *paginator, struct line *line, bool opens_page)
{
	struct layout *layout = &paginator->layout;
	struct cursor moved = paginator->document->cursor;
	struct cursor *cursor = line->id == paginator->document->cursor_id ? &moved : NULL;

	if ((line->flags & (LINE_EDITED | LINE_HIDDEN)) == LINE_EDITED) {
		layout_as_typed(layout, line, moved);
	} else if (line->prompt.to && paginator->prompts != PROMPT_WHOLE) {
		struct line *shortened =
			shell_prompt_shorten(line, paginator->prompts, layout->cols, cursor);
		const bool is_hidden =
			paginator->prompts == PROMPT_NONE && shell_prompt_is_bare(line);

		lay_out_text(paginator, shortened, is_hidden ? NULL : cursor, opens_page);
		free(shortened);
	} else {
		lay_out_text(paginator, line, cursor, opens_page);
	}
	if (line->id == paginator->skip.before_id && paginator->skip.lines)
		layout_put_skip_mark(layout, paginator->skip.lines);
	return layout;
}

/* How many of the rows from `first` on there are glyphs for, up to `most`. */
static int rows_drawable(const struct layout *layout, struct glyph_set *glyphs, int first, int most)
{
	for (int count = 0; count < MIN(most, layout->count - first); count++) {
		const struct laid_row *row = &layout->rows[first + count];

		if (spelling_claim_glyphs(&layout->spelling, glyphs, row->cells, row->len) <
		    row->len)
			return count;
	}
	return most;
}

/* The rows around the break before `end` that are glued at least so firmly. */
static struct span glued_rows(const struct layout *layout, int first, int end, enum glue glue)
{
	struct span rows = { end, end };

	while (rows.from > first && layout->rows[rows.from].glue >= glue)
		rows.from--;
	while (rows.to < layout->count && layout->rows[rows.to].glue >= glue)
		rows.to++;
	return rows;
}

/* Where to stop, of the rows from `first` on, when there is room for so many. */
static int end_of_share(const struct layout *layout, int first, int room, bool opens_page)
{
	const int end = first + room;

	if (end >= layout->count)
		return layout->count;
	if (!opens_page && (layout->count <= layout->page_rows || layout->follows_record))
		return first;

	struct span glued = glued_rows(layout, first, end, GLUE_WEAK);

	if (glued.to - glued.from > layout->page_rows)
		glued = glued_rows(layout, first, end, GLUE_STRONG);
	/* What is longer than a page has to be split, but its end can still be kept whole. */
	if (glued.to - glued.from > layout->page_rows)
		return glued.to == end + 1 && end - 1 > first ? end - 1 : end;
	return glued.from > first || !opens_page ? glued.from : end;
}

/* A title must not come between the parts of a word, nor push the end of one off the page. */
static void put_title(struct page *page, const struct layout *layout, int first)
{
	if (first && layout->title.len && !layout->rows[first].glue &&
	    (first + 1 == layout->count ||
	     glued_rows(layout, first, first + 1, GLUE_WEAK).to - first < layout->page_rows))
		memcpy(page->frame.cells[page->rows++], layout->title.cells,
		       (size_t)layout->cols * sizeof(struct cell));
}

static void take_rows(struct page *page, const struct layout *layout, const struct line *line,
		      int first, int end)
{
	for (int row = first; row < end; row++, page->rows++) {
		memcpy(page->frame.cells[page->rows], layout->rows[row].cells,
		       (size_t)layout->cols * sizeof(struct cell));
		page->origins[page->rows] = (struct row_origin){
			.is_as_written = layout->is_as_written,
			.is_table = line->role != ROLE_TEXT,
			.is_record = layout->is_record,
			.is_double_height = line->flags & LINE_DOUBLE_HEIGHT,
			.marquee = layout->is_marquee ? line : NULL,
			.continues = row > first && layout->rows[row].continues,
			.spaces_before = layout->rows[row].spaces_before,
		};
		page->characters += layout->rows[row].new_characters;
		page->known_characters += layout->rows[row].known_characters;
		if (layout->cursor.shape != CURSOR_HIDDEN && layout->cursor.row == row)
			page->frame.cursor = (struct cursor){ page->rows, layout->cursor.col,
							      layout->cursor.shape };
		page->has_focus |= page->frame.cursor.shape != CURSOR_HIDDEN;
		for (int col = 0; (line->flags & LINE_FOCUS) && col < layout->cols; col++)
			page->has_focus |= layout->rows[row].cells[col].ch == CHOSEN_MARK;
	}
}

/* What the last line of a page was, which decides the blank rows under it. */
enum line_above { ABOVE_WRAPPED, ABOVE_AS_WRITTEN, ABOVE_LONG_RECORD };

static int blank_rows_before(const struct layout *layout, const struct line *line,
			     enum line_above above)
{
	if (layout->follows_record)
		return layout->count > 1 || above == ABOVE_LONG_RECORD;
	return layout->is_as_written && above == ABOVE_AS_WRITTEN ? line->blanks_before : 0;
}

static void fill_rows(struct paginator *paginator, struct place from, struct page *page)
{
	const int page_rows = paginator->layout.page_rows;
	enum line_above above = ABOVE_WRAPPED;
	struct glyph_set glyphs = { 0 };

	for (struct line *line = document_find(paginator->document, from.id); line && !page->more;
	     line = line->next) {
		const bool opens_page = !page->rows;
		const struct layout *layout = lay_out(paginator, line, opens_page);
		const int first = line->id == from.id ? from.row : 0;

		if (first >= layout->count)
			continue;
		if (opens_page) {
			page->start = (struct place){ line->id, first };
			put_title(page, layout, first);
		}

		const int blanks = opens_page ? 0 : blank_rows_before(layout, line, above);
		const int room = rows_drawable(layout, &glyphs, first,
					       MAX(page_rows - page->rows - blanks, 0));
		const int end = end_of_share(layout, first, MAX(room, opens_page),
					     opens_page || (line->flags & LINE_FLOWS));

		page->next = (struct place){ line->id, end };
		page->more = end < layout->count;
		if (end == first)
			continue;
		page->rows += blanks;
		take_rows(page, layout, line, first, end);
		page->is_seen &= (line->flags & LINE_SEEN) &&
				 (first || line->id != paginator->skip.before_id);
		page->rows_to_come = layout->count - end;
		page->is_as_written &= layout->is_as_written;
		above = layout->is_as_written ? ABOVE_AS_WRITTEN : ABOVE_WRAPPED;
		if (layout->is_record && layout->count > 1)
			above = ABOVE_LONG_RECORD;
	}
}

/* The blank rows at the top of a screen stay if all of it is on this page. */
static void keep_top_margin(const struct document *document, struct page *page)
{
	const struct line *line = document_find(document, page->start.id);

	if (!line || page->more || !page->is_as_written || line->id < document->screen_id ||
	    (line->prev && line->prev->id >= document->screen_id && line->prev->len))
		return;

	const int margin = (int)MIN(line->id - document->screen_id, (uint64_t)line->blanks_before);
	struct frame *frame = &page->frame;

	if (!document->screen_id || page->rows + margin > frame->rows)
		return;
	memmove(frame->cells[margin], frame->cells[0],
		(size_t)page->rows * sizeof(frame->cells[0]));
	memmove(page->origins + margin, page->origins, (size_t)page->rows * sizeof(*page->origins));
	for (int row = 0; row < margin; row++) {
		cells_blank(frame->cells[row], frame->cols);
		page->origins[row] = (struct row_origin){ 0 };
	}
	frame->cursor.row += frame->cursor.shape == CURSOR_HIDDEN ? 0 : margin;
	page->rows += page->rows ? margin : 0;
}

static void fill(struct paginator *paginator, struct place from, struct page *page)
{
	*page = (struct page){
		.start = from,
		.layout = &paginator->layout,
		.is_seen = true,
		.is_as_written = true,
		.frame = frame_blank(paginator->layout.cols, paginator->layout.page_rows),
	};
	fill_rows(paginator, from, page);
	keep_top_margin(paginator->document, page);
}

void page_fill(struct paginator *paginator, struct place from, struct page *page)
{
	const int rows = paginator->layout.page_rows;

	fill(paginator, from, page);
	if (!paginator->kanji_rows || paginator->kanji_rows >= rows ||
	    !frame_has_kanji(&page->frame))
		return;
	paginator->layout.page_rows = paginator->kanji_rows;
	fill(paginator, from, page);
	paginator->layout.page_rows = rows;
}

int page_scroll(struct page *page, uint64_t step, int cols)
{
	int steps = 0;

	page->step = step;
	for (int row = 0; row < page->rows; row++) {
		const struct line *line = page->origins[row].marquee;
		struct cell *cells = page->frame.cells[row];

		if (!line)
			continue;

		const int round = layout_marquee_row(page->layout, line, step, cols, cells);

		steps = MAX(steps, round);
		layout_marquee_row(page->layout, line, step, page->frame.cols, cells);
	}
	return steps;
}

static bool put_mark(struct frame *frame, int row, uint32_t mark)
{
	struct cell *end = &frame->cells[row][frame->cols - 1];

	if (cells_ink_end(end - 1, 2))
		return false;
	*end = (struct cell){ .ch = mark };
	return true;
}

void page_mark_corner(struct page *page, uint32_t mark, struct frame *frame)
{
	page->mark = mark;
	put_mark(frame, frame->rows - 1, mark);
}

void page_mark_more(struct page *page, uint32_t mark, struct frame *frame)
{
	page->mark = 0;
	if (page->more)
		page_mark_corner(page, mark, frame);
}

void page_mark_question(struct page *page, struct frame *frame)
{
	page->mark = '?';
	for (int row = frame->rows - 1; row >= 0 && !put_mark(frame, row, page->mark);)
		row--;
}

static void reach_back(struct paginator *paginator, uint64_t first_id, struct place end,
		       struct page *page)
{
	const struct line *line = document_find(paginator->document, page->start.id);
	struct page longer;

	for (line = line ? line->prev : paginator->document->last; line && line->id >= first_id;
	     line = line->prev) {
		page_fill(paginator, (struct place){ line->id, 0 }, &longer);
		if (longer.more && place_is_before(longer.next, end))
			break;
		*page = longer;
	}
}

/* A prompt may leave too little room for the last line of the answer, but its end is worth having.
 */
static void take_end_of_earlier(struct paginator *paginator, uint64_t first_id, struct page *page)
{
	const struct line *below = document_find(paginator->document, page->start.id);
	struct line *line = below ? below->prev : NULL;
	struct page longer;

	if (!line || line->id < first_id)
		return;

	const struct layout *layout = lay_out(paginator, line, true);
	int row = MAX(layout->count - (layout->page_rows - page->rows), 0);

	while (row < layout->count && layout->rows[row].glue)
		row++;
	page_fill(paginator, (struct place){ line->id, row }, &longer);
	if (!longer.more)
		*page = longer;
}

void page_take_earlier(struct paginator *paginator, uint64_t first_id, bool takes_part,
		       struct page *page)
{
	if (page->more || page->start.row)
		return;
	first_id = MAX(first_id, paginator->skip.before_id);
	reach_back(paginator, first_id, (struct place){ NO_LINE, 0 }, page);
	if (takes_part)
		take_end_of_earlier(paginator, first_id, page);
}

bool page_before(struct paginator *paginator, struct place place, struct page *page)
{
	struct line *line = document_find(paginator->document, place.id);

	if (!line || !place.row)
		line = line ? line->prev : paginator->document->last;
	while (line && !lay_out(paginator, line, false)->count)
		line = line->prev;
	if (!line)
		return false;
	page_fill(paginator, (struct place){ line->id, 0 }, page);
	while (page->more && place_is_before(page->next, place))
		page_fill(paginator, page->next, page);
	if (!page->start.row)
		reach_back(paginator, 0, place, page);
	return true;
}
