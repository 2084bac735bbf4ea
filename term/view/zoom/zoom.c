#include "term/view/zoom/zoom.h"

#include "lib/util.h"
#include "term/text/unicode.h"
#include "term/view/zoom/large_figure.h"
#include "term/view/zoom/paragraphs.h"
#include "term/view/zoom/raster.h"

/* A face is not given up for a larger one until that has fitted for so long. */
#define STEADY_NS (60 * NS_PER_S)

enum { MOST_CENTRED_ROWS = 4, MOST_CENTRED_PARAGRAPHS = 2 };

struct zoomed_row {
	struct span cells;
	struct typeface face;
	bool is_marquee;
};

struct zoomed_page {
	int count;
	struct zoomed_row rows[FRAME_MAX_ROWS];
	int width;
	int height;
	bool is_centred;
};

static int width_of(const struct zoomed_row *row)
{
	return (row->cells.to - row->cells.from) * row->face.width;
}

static bool has_kind(const struct paragraphs *text, enum paragraph_kind kind)
{
	for (int i = 0; i < text->count; i++)
		if (text->list[i].kind == kind)
			return true;
	return false;
}

static bool has_double_height(const struct paragraphs *text)
{
	for (int i = 0; i < text->count; i++)
		if (text->list[i].is_double_height)
			return true;
	return false;
}

/* Beside a double-height line, the others are about half as high. */
static struct typeface face_for(const struct page_format *format, const struct paragraphs *text,
				const struct paragraph *paragraph, struct typeface face)
{
	const int smallest = typeface_of_font(format->font).index;
	const int half = face.height / 2;
	const bool has_double = has_double_height(text);

	while (has_double && !paragraph->is_double_height && face.index > smallest &&
	       face.height > half)
		face = typeface_at(face.index - 1);
	return face;
}

/* A centred paragraph is made as narrow as its number of rows allows, which evens them out. */
static bool add_paragraph(struct zoomed_page *page, const struct paragraphs *text,
			  const struct paragraph *paragraph, struct typeface face)
{
	struct span rows[FRAME_MAX_ROWS];
	int cols = FRAME_DOT_COLS / face.width;
	const int count =
		paragraph_break(text, paragraph, cols, rows, FRAME_MAX_ROWS - page->count);

	if (count < 0)
		return false;
	while (page->is_centred && count > 1 &&
	       paragraph_break(text, paragraph, cols - 1, rows, count) > 0)
		cols--;
	paragraph_break(text, paragraph, cols, rows, count);
	for (int i = 0; i < count; i++) {
		struct zoomed_row *row = &page->rows[page->count++];

		*row = (struct zoomed_row){ rows[i], face, paragraph->kind == PARAGRAPH_MARQUEE };
		page->width = MAX(page->width, width_of(row));
		page->height += face.height;
	}
	return true;
}

static bool add_paragraphs(struct zoomed_page *page, const struct page_format *format,
			   const struct paragraphs *text, struct typeface face)
{
	for (const struct paragraph *each = text->list; each < text->list + text->count; each++)
		if (!add_paragraph(page, text, each, face_for(format, text, each, face)) ||
		    page->height > format->dot_rows)
			return false;
	return true;
}

static bool is_short_message(const struct paragraphs *text, const struct zoomed_page *page)
{
	return !has_kind(text, PARAGRAPH_FIXED) && !has_kind(text, PARAGRAPH_FIELDS) &&
	       page->count <= MOST_CENTRED_ROWS &&
	       (text->count <= MOST_CENTRED_PARAGRAPHS || has_double_height(text));
}

static bool can_draw(const struct page_format *format, const struct paragraphs *text,
		     const struct zoomed_row *row)
{
	const struct cell *cells = text->cells + row->cells.from;
	const int len = row->cells.to - row->cells.from;

	return (row->face.height >= FONT_KANJI_HEIGHT || !cells_have_kanji(cells, len)) &&
	       raster_can_draw(format->font, row->face, cells, len);
}

static bool lay_out(struct zoomed_page *page, const struct page_format *format,
		    const struct paragraphs *text, struct typeface face, bool may_centre)
{
	*page = (struct zoomed_page){ 0 };
	if (!add_paragraphs(page, format, text, face))
		return false;
	if (may_centre && is_short_message(text, page)) {
		*page = (struct zoomed_page){ .is_centred = true };
		add_paragraphs(page, format, text, face);
	}
	for (const struct zoomed_row *row = page->rows; row < page->rows + page->count; row++)
		if (!can_draw(format, text, row))
			return false;
	return true;
}

/* The lines of a stream stay at the top left, so that they do not move when another comes. */
static void draw(struct raster raster, const struct zoomed_page *page,
		 const struct paragraphs *text, bool is_stream)
{
	const bool is_block = has_kind(text, PARAGRAPH_FIXED) && !is_stream;
	int top = is_stream ? 0 : (raster.height - page->height) / 2;

	for (const struct zoomed_row *row = page->rows; row < page->rows + page->count; row++) {
		const int width = row->is_marquee    ? FRAME_DOT_COLS
				  : page->is_centred ? width_of(row)
				  : is_block	     ? page->width
						     : FRAME_DOT_COLS;

		raster_cells(raster, row->face, (FRAME_DOT_COLS - width) / 2, top,
			     text->cells + row->cells.from, row->cells.to - row->cells.from);
		top += row->face.height;
	}
}

/* It goes into the lowest free place at the right edge. Returns false if there is none. */
static bool draw_mark(struct raster raster, uint32_t mark)
{
	const struct typeface face = typeface_of_font(raster.base);
	const int left = FRAME_DOT_COLS - face.width;

	for (int top = raster.height - face.height; top >= 0; top--) {
		if (raster_is_blank(raster, (struct box){ left - 1, top - 1, face.width + 1,
							  face.height + 1 })) {
			raster_cells(raster, face, left, top, &(struct cell){ .ch = mark }, 1);
			return true;
		}
	}
	return false;
}

struct attempt {
	const struct page_format *format;
	const struct page *page;
	struct paragraphs *text;
	bool is_stream;
};

/* Draws in the largest of so many faces that fits, and returns it. The terminal's own font always
 * does, and leaves the frame to its cells. */
static int draw_largest(const struct attempt *attempt, int faces, struct frame *frame)
{
	const struct page_format *format = attempt->format;
	const int smallest = typeface_of_font(format->font).index;
	const bool has_marquee = has_kind(attempt->text, PARAGRAPH_MARQUEE);
	struct zoomed_page page;

	for (int index = faces - 1; index > smallest; index--) {
		const int cols = FRAME_DOT_COLS / typeface_at(index).width;

		if (has_marquee && cols < FEWEST_MARQUEE_COLS)
			continue;
		if (has_marquee)
			paragraphs_of_page(attempt->text, attempt->page, cols, attempt->page->step);
		if (!lay_out(&page, format, attempt->text, typeface_at(index), !attempt->is_stream))
			continue;

		const struct raster raster = raster_start(frame, format->font, format->dot_rows);

		draw(raster, &page, attempt->text, attempt->is_stream);
		if (!attempt->page->mark || draw_mark(raster, attempt->page->mark))
			return index;
	}
	raster_start(frame, format->font, format->dot_rows);
	frame->has_dots = false;
	return smallest;
}

static uint32_t hash_of(const struct cell *cells, int len)
{
	uint32_t hash = 0;

	for (int at = 0; at < len; at++)
		hash = hash * 31 + cells[at].ch;
	return hash;
}

/* The letters that a page begins with say what it is about. With others, it is a new page. */
static uint32_t subject_of(const struct paragraphs *text)
{
	int len = 0;

	while (len < text->list[0].cells.to && !ascii_is_digit(text->cells[len].ch) &&
	       (unicode_is_alphanumeric(text->cells[len].ch) ||
		(text->cells[len].flags & CELL_TAIL)))
		len++;
	return hash_of(text->cells, len);
}

/* Returns how many faces the page may take, when `best` is the largest that fits. */
static int hold_steady(struct zoom_memory *memory, const struct paragraphs *text, int best,
		       uint64_t now_ns)
{
	const uint32_t text_hash = hash_of(text->cells, text->list[text->count - 1].cells.to);
	const uint32_t subject_hash = memory->is_stream ? 0 : subject_of(text);

	if (memory->is_needed)
		memory->needed_ns = now_ns;

	const bool may_grow =
		text_hash != memory->text_hash && now_ns - memory->needed_ns >= STEADY_NS;

	memory->is_needed = !memory->faces || best < memory->faces || may_grow ||
			    subject_hash != memory->subject_hash;
	if (memory->is_needed)
		memory->faces = best + 1;
	memory->text_hash = text_hash;
	memory->subject_hash = subject_hash;
	return memory->faces;
}

void zoom_page(const struct page_format *format, const struct page *page,
	       struct zoom_memory *memory, uint64_t now_ns, struct frame *frame)
{
	struct paragraphs text;

	if (!format->font)
		large_figure_choose(page, format->zooms, frame);
	if (!format->font || !format->zooms)
		return;
	paragraphs_of_page(&text, page, format->cols, 0);
	if (!text.count)
		return;

	const struct attempt attempt = { format, page, &text, memory && memory->is_stream };
	const int best = draw_largest(&attempt, TYPEFACE_COUNT, frame);

	/* That a marquee moves is no change of the text. */
	if (has_kind(&text, PARAGRAPH_MARQUEE))
		paragraphs_of_page(&text, page, format->cols, 0);

	const int faces = memory ? hold_steady(memory, &text, best, now_ns) : TYPEFACE_COUNT;

	if (faces <= best)
		draw_largest(&attempt, faces, frame);
}

void zoom_overlay(const struct page_format *format, int len, struct frame *frame)
{
	if (!frame->has_dots || !format->font)
		return;

	const struct raster raster = { frame->dots, format->dot_rows, format->font };
	const struct typeface face = typeface_of_font(format->font);
	const int left = FRAME_DOT_COLS - len * face.width;
	const int top = raster.height - face.height;

	raster_erase(raster, (struct box){ left, top - 1, FRAME_DOT_COLS, face.height + 1 });
	raster_cells(raster, face, left, top, frame->cells[frame->rows - 1] + frame->cols - len,
		     len);
}
