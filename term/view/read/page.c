#include "term/view/read/page.h"

#include <string.h>

#include "lib/util.h"

uint64_t page_time_ns(const struct page_format *format, int characters)
{
	return format->pace_ns ? format->pace_ns
			       : MAX((uint64_t)characters * CHARACTER_NS, SHORTEST_PAGE_NS);
}

struct paginator paginator_for(struct document *document, const struct page_format *format)
{
	return (struct paginator){
		.document = document,
		.layout = { .cols = format->cols,
			    .page_rows = format->rows,
			    .spelling = format->spelling },
	};
}

static const struct layout *lay_out(struct paginator *paginator, struct line *line, bool opens_page)
{
	const struct document *document = paginator->document;
	struct layout *layout = &paginator->layout;

	if (line->id == document->cursor_id && paginator->shows_typing) {
		layout_as_typed(layout, line, document->cursor);
		return layout;
	}
	layout_line(layout, line, opens_page);
	if (line->id == document->cursor_id)
		layout_add_cursor(layout, line, document->cursor);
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

/* Where to stop, of the rows from `first` on, when there is room for so many. */
static int end_of_share(const struct layout *layout, int first, int room, bool opens_page)
{
	int end = first + room;

	if (end >= layout->count)
		return layout->count;
	if (!opens_page && (layout->count <= layout->page_rows || layout->is_record))
		return first;
	int glued_from = end;
	int glued_to = end;

	while (glued_from > first && layout->rows[glued_from].glued)
		glued_from--;
	while (glued_to < layout->count && layout->rows[glued_to].glued)
		glued_to++;
	/* What is longer than a page has to be split, but its end can still be kept whole. */
	if (glued_to - glued_from > layout->page_rows)
		return glued_to == end + 1 && end - 1 > first ? end - 1 : end;
	return glued_from > first || !opens_page ? glued_from : end;
}

static void take_rows(struct page *page, const struct layout *layout, int first, int end)
{
	for (int row = first; row < end; row++, page->rows++) {
		memcpy(page->frame.cells[page->rows], layout->rows[row].cells,
		       (size_t)layout->cols * sizeof(struct cell));
		page->characters += layout->rows[row].len;
		if (layout->cursor.shape != CURSOR_HIDDEN && layout->cursor.row == row)
			page->frame.cursor = (struct cursor){ page->rows, layout->cursor.col,
							      layout->cursor.shape };
	}
}

void page_fill(struct paginator *paginator, struct place from, struct page *page)
{
	const int page_rows = paginator->layout.page_rows;
	struct glyph_set glyphs = { 0 };

	*page = (struct page){ .start = from,
			       .is_seen = true,
			       .frame = frame_blank(paginator->layout.cols, page_rows) };
	for (struct line *line = document_find(paginator->document, from.id); line && !page->more;
	     line = line->next) {
		const struct layout *layout = lay_out(paginator, line, !page->rows);
		const int first = line->id == from.id ? from.row : 0;

		if (first >= layout->count)
			continue;

		const int room = rows_drawable(layout, &glyphs, first, page_rows - page->rows);
		const int end =
			end_of_share(layout, first, page->rows ? room : MAX(room, 1), !page->rows);

		if (!page->rows)
			page->start = (struct place){ line->id, first };
		take_rows(page, layout, first, end);
		page->next = (struct place){ line->id, end };
		page->more = end < layout->count;
		if (end > first) {
			page->is_seen &= (line->flags & LINE_SEEN) != 0;
			page->rows_to_come = layout->count - end;
		}
	}
}

void page_mark_more(struct page *page, uint32_t mark)
{
	struct cell *corner = &page->frame.cells[page->frame.rows - 1][page->frame.cols - 1];

	if (page->more && cell_is_space(corner) && cell_is_space(corner - 1))
		*corner = (struct cell){ .ch = mark };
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

	while (row < layout->count && layout->rows[row].glued)
		row++;
	page_fill(paginator, (struct place){ line->id, row }, &longer);
	if (!longer.more)
		*page = longer;
}

void page_take_earlier(struct paginator *paginator, uint64_t first_id, struct page *page)
{
	if (page->more || page->start.row)
		return;
	reach_back(paginator, first_id, (struct place){ NO_LINE, 0 }, page);
	if (paginator->shows_typing)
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
