#include "term/view/read/rows.h"

#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/text/unicode.h"
#include "term/view/read/bars.h"

void layout_release(struct layout *layout)
{
	free(layout->rows);
}

void phrase_spell(struct phrase *phrase, const struct layout *layout, const struct cell *cells,
		  int len)
{
	const int from = phrase->len;

	phrase->len += spelling_apply(&layout->spelling, cells, len, phrase->cells + from,
				      WRAP_MAX_CELLS - from);
	for (int at = from; at < phrase->len; at++)
		if (phrase->cells[at].flags & CELL_HIDDEN)
			phrase->cells[at] = CELL_BLANK;
}

void phrase_squeeze(struct phrase *phrase)
{
	int kept = 0;

	for (int at = 0; at < phrase->len; at++)
		if (!cell_is_space(&phrase->cells[at]) ||
		    (kept && !cell_is_space(&phrase->cells[kept - 1])))
			phrase->cells[kept++] = phrase->cells[at];
	phrase->len = cells_text_end(phrase->cells, kept);
}

void phrase_insert_mark(struct phrase *phrase, int at, uint32_t mark, int cols)
{
	int end = at;

	while (end < phrase->len && !cell_is_space(&phrase->cells[end]))
		end++;

	const int count = end - at != cols ? 1 : mark == CHOSEN_MARK ? 2 : 0;

	phrase->len = MIN(phrase->len + count, WRAP_MAX_CELLS);
	memmove(phrase->cells + at + count, phrase->cells + at,
		(size_t)(phrase->len - at - count) * sizeof(*phrase->cells));
	for (int i = 0; i < count; i++)
		phrase->cells[at + i] = (struct cell){ .ch = i ? ' ' : mark };
}

void row_extend(struct laid_row *row, const struct cell *cells, int len)
{
	for (int i = 0; i < len; i++) {
		struct cell *cell = &row->cells[row->len++];

		*cell = cell_monochrome(cells[i], 0, false);
		if (cell->ch == BAR_SPACE)
			cell->ch = ' ';
		row->new_characters += unicode_is_alphanumeric(cell->ch) ||
				       (cell->flags & CELL_TAIL) ||
				       cell->ch != (i ? cell[-1].ch : ' ');
	}
}

void row_discount(struct laid_row *row, int known)
{
	known = clamp(known, 0, row->new_characters);
	row->new_characters -= known;
	row->known_characters += known;
}

struct laid_row *layout_add_row(struct layout *layout, const struct cell *cells, int len)
{
	if (layout->count == layout->capacity) {
		layout->capacity = 2 * layout->capacity + FRAME_MAX_ROWS;
		layout->rows =
			xrealloc(layout->rows, (size_t)layout->capacity * sizeof(*layout->rows));
	}

	struct laid_row *row = &layout->rows[layout->count++];

	row->len = row->new_characters = row->known_characters = 0;
	row->glue = GLUE_NONE;
	row->continues = false;
	row->spaces_before = 0;
	cells_blank(row->cells, layout->cols);
	row_extend(row, cells, len);
	return row;
}

/* A row is cut short where a page that began with the last such cut would need a ninth glyph. */
void layout_add_wrapped(struct layout *layout, const struct phrase *phrase, int known_len)
{
	struct glyph_set used = { 0 };
	struct wrap wrap;
	int rows = 0;

	wrap_init(&wrap, phrase->cells, phrase->len, layout->cols);
	for (int at = 0; at < phrase->len;) {
		const struct cell *cells = phrase->cells + at;
		const int len = MIN(layout->cols, phrase->len - at);
		struct glyph_set trial = used;
		const int room = spelling_claim_glyphs(&layout->spelling, &trial, cells, len);
		const int end =
			room ? wrap_row_end(&wrap, at, room < len ? room : layout->cols) : at;

		if (room) {
			struct laid_row *row =
				layout_add_row(layout, cells, cells_text_end(cells, end - at));

			row->from = at;
			row->glue = wrap_glue(&wrap, at);
			row->continues = at > 0;
			row->spaces_before = at && cell_is_space(cells - 1);
			row_discount(row, known_len - at);
			spelling_claim_glyphs(&layout->spelling, &used, cells, end - at);
			at = layout->keeps_spaces ? end : wrap_next_row(&wrap, end);
		}
		if (room < len || ++rows == layout->page_rows)
			used.count = rows = 0;
	}
}

bool layout_needs_glyphs(const struct layout *layout, const struct cell *cells, int len)
{
	struct glyph_set full = { .count = ROM_SLOTS };

	return spelling_claim_glyphs(&layout->spelling, &full, cells, len) < len;
}
