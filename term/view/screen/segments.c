#include "term/view/screen/segments.h"

#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/text/unicode.h"
#include "term/view/read/document.h"

enum { LONGEST_UNIT = 3, FEWEST_LEGEND_KEYS = 3, LEGEND_ROWS = 3, FEWEST_FILLERS = 3 };

/* A style is a background, and whether it is reversed. */
enum { STYLES = 2 * (UINT8_MAX + 1) };

struct cutter {
	struct segments *segments;
	uint8_t *owners;
	struct cell *free_cells;
};

static bool is_letter(const struct cell *cell)
{
	return cell->ch >= 'A' && unicode_is_alphanumeric(cell->ch);
}

/* A unit of size, such as kB or MiB, changes as its figure does. */
static bool is_unit(const struct cell *cells, struct span word)
{
	const int gap = word.from && cells[word.from - 1].ch == ' ';

	return word.to - word.from <= LONGEST_UNIT && cells[word.to - 1].ch == 'B' &&
	       word.from > gap && ascii_is_digit(cells[word.from - 1 - gap].ch);
}

struct span next_word(const struct cell *cells, int len, int from)
{
	struct span word = { from, from };

	do {
		for (word.from = word.to; word.from < len && !is_letter(&cells[word.from]);)
			word.from++;
		for (word.to = word.from; word.to < len && is_letter(&cells[word.to]);)
			word.to++;
	} while (word.from < len && is_unit(cells, word));
	return word;
}

struct text_digest digest_of(const struct cell *cells, int len)
{
	struct text_digest digest = { 0 };

	for (int at = 0; at < len; at++)
		if (!cell_is_space(&cells[at]))
			digest.text = digest.text * 131 + cells[at].ch;
	for (struct span word = next_word(cells, len, 0); word.from < len;
	     word = next_word(cells, len, word.to), digest.word_count++)
		for (int at = word.from; at < word.to; at++)
			digest.words = digest.words * 131 + cells[at].ch;
	return digest;
}

static int style_of(struct cell cell)
{
	return 2 * cell.background + !!(cell.flags & CELL_REVERSE);
}

/* What most of a box is painted in is its paper, and any other style stands out from that. */
static void make_monochrome(struct segments *segments, const uint8_t *owners, int box)
{
	const int count = segments->cols * segments->rows;
	int cells_in[STYLES] = { 0 };
	int paper = 0;

	for (int at = 0; at < count; at++)
		if (owners[at] == box &&
		    ++cells_in[style_of(segments->cells[at])] > cells_in[paper])
			paper = style_of(segments->cells[at]);
	for (int at = 0; at < count; at++) {
		struct cell *cell = &segments->cells[at];

		if (owners[at] != box)
			continue;

		const bool stands_out = style_of(*cell) != paper;

		if (cell->flags & CELL_HIDDEN)
			*cell = CELL_BLANK;
		else if (stands_out)
			cell->flags |= CELL_REVERSE;
		else
			cell->flags &= (uint8_t)~CELL_REVERSE;
		cell->background = 0;
	}
}

static bool is_lit(const struct cell *cell)
{
	return cell->flags & CELL_REVERSE;
}

/* Such a row has a triangle for the sort order, an arrow for more to see, or lines for a frame. */
static bool is_ornament(uint32_t ch)
{
	return is_box_drawing(ch) || ch == U'▲' || ch == U'△' || ch == U'▼' || ch == U'▽';
}

/* Returns whether a line ran across most of the cells. Dashes are one only if they reach the end,
 * since text has short rules of its own. */
static bool blank_ornaments(struct cell *cells, int width)
{
	const bool has_dashes = width > 3 && cells[width - 2].ch == '-' &&
				cells[width - 3].ch == '-' && cells[width - 4].ch == '-';
	int blanked = 0;

	for (int at = 0, end; at < width; at = end) {
		for (end = at + 1; end < width && cells[end].ch == cells[at].ch;)
			end++;
		if (!is_ornament(cells[at].ch) &&
		    !(has_dashes && cells[at].ch == '-' && end > at + 1))
			continue;
		blanked += end - at;
		for (; at < end; at++)
			cells[at].ch = ' ';
	}
	return has_dashes || 2 * blanked > width;
}

/* Editors and pagers put one sign on each row beyond the end of the text. */
static bool is_filler(const struct segments *segments, int row, int col)
{
	const struct cell sign = segments_cell(segments, row, col);
	int first = row;
	int end = row;

	if (sign.ch == ' ' || unicode_is_alphanumeric(sign.ch))
		return false;
	while (first && segments_cell(segments, first - 1, col).ch == sign.ch)
		first--;
	while (end < segments->rows && segments_cell(segments, end, col).ch == sign.ch)
		end++;
	return end - first >= FEWEST_FILLERS && end >= segments->rows - LEGEND_ROWS;
}

static enum segment_kind kind_of_text(const struct segments *segments,
				      const struct segment *segment)
{
	const bool is_at_edge = !segment->row || segment->row >= segments->rows - LEGEND_ROWS;
	bool was_lit = false;
	bool has_plain = false;
	int runs = 0;

	for (int at = segment->text.from; at < segment->text.to; at++) {
		if (cell_is_space(&segment->cells[at]))
			continue;
		runs += is_lit(&segment->cells[at]) && !was_lit;
		was_lit = is_lit(&segment->cells[at]);
		has_plain |= !was_lit;
	}
	if (runs >= FEWEST_LEGEND_KEYS && is_at_edge && segment->highlight.from < LEGEND_ROWS)
		return SEGMENT_LEGEND;
	return runs && !has_plain ? SEGMENT_BAR : SEGMENT_TEXT;
}

/* A highlight counts only if it has text, or the cursor: the others are shadows and gaps. */
static struct span find_highlight(const struct cell *cells, int width, int cursor_at)
{
	struct span found = { 0 };

	for (int at = 0, end; at < width; at = end + 1) {
		bool counts = false;

		for (end = at; end < width && is_lit(&cells[end]); end++)
			counts |= !cell_is_space(&cells[end]) || end == cursor_at;
		if (counts)
			found = (struct span){ found.to ? found.from : at, end };
	}
	return found;
}

static void describe(const struct segments *segments, struct segment *segment, struct cell *cells)
{
	const struct screen_box *box = &segments->boxes.list[segment->box];
	const bool has_cursor = segment - segments->list == segments->cursor_segment;
	const bool is_edited = has_cursor && segments->cursor.shape != CURSOR_HIDDEN;
	const bool is_edge = box->has_border && (segment->row == box->rect.top ||
						 segment->row == box->rect.bottom - 1);
	const bool is_rule = (!is_edited || is_edge) && blank_ornaments(cells, segment->width);
	int end = cells_text_end(cells, segment->width);

	/* A shade by itself at the right edge is a scroll bar with no arrows. */
	if (end > 1 && end >= segment->width - 2 && cells[end - 1].ch == U'▒' &&
	    cell_is_space(&cells[end - 2]))
		cells[--end].ch = ' ';
	/* Underscores fill the empty part of a field. */
	while (end && cells[end - 1].ch == '_' && is_lit(&cells[end - 1]))
		cells[--end].ch = ' ';
	segment->text = span_trimmed(cells, (struct span){ 0, end });
	if (end == 1 && !is_edited && is_filler(segments, segment->row, segment->col))
		end = 0;
	/* The signs and figures on a rule are marks of scrolling, unless they are a box's title. */
	if ((is_rule || is_edge) && next_word(cells, end, 0).from == end &&
	    (segment->row != box->rect.top || !has_letter_or_digit(cells, segment->text)))
		end = 0;
	if (!end)
		segment->text = (struct span){ 0 };
	segment->digest = digest_of(cells, end);
	if (is_rule || is_edge) {
		segment->kind = SEGMENT_RULE;
		return;
	}
	segment->highlight =
		find_highlight(cells, segment->width, has_cursor ? segments->cursor_at : -1);
	segment->kind = kind_of_text(segments, segment);
}

/* How many cells a row that the terminal wrapped has, or 0 if it did not. */
static int wrapped_width(const struct segments *segments, const struct cell *row)
{
	for (int col = segments->cols - 1; col >= MAX(segments->cols - 2, 0); col--)
		if (row[col].flags & CELL_WRAPS)
			return col + cell_width(&row[col]);
	return 0;
}

/* A program that paints every cell runs over the edge too, but not in the midst of text. */
static bool runs_on(const struct segments *segments, int row, int width)
{
	const struct cell *cells = segments->cells + row * segments->cols;
	const int end = wrapped_width(segments, cells);

	return end && row + 1 < segments->rows && width + 2 * segments->cols <= LINE_MAX_CELLS &&
	       segments->boxes.count == 1 && cells_text_end(cells, end) >= end - 1 &&
	       is_lit(&cells[end - 1]) == is_lit(&cells[segments->cols]) &&
	       (cells[end - 1].ch != '-' || cells[end - 2].ch != '-') &&
	       !is_box_drawing(cells[end - 1].ch);
}

/* Returns how many rows it took. */
static int add_segment(struct cutter *cutter, int box, int row)
{
	struct segments *segments = cutter->segments;
	const struct grid_rect rect = segments->boxes.list[box].rect;
	struct segment *segment = &segments->list[segments->count];
	struct cell *cells = cutter->free_cells;
	bool goes_on;

	*segment = (struct segment){ .box = box, .row = row, .col = rect.left, .cells = cells };
	do {
		const int first = (row + segment->rows) * segments->cols;

		goes_on = runs_on(segments, row + segment->rows++, segment->width);

		const int right =
			goes_on ? wrapped_width(segments, segments->cells + first) : rect.right;

		for (int at = first + rect.left; at < first + right; at++) {
			if (cutter->owners[at] == box &&
			    at == segments->cursor.row * segments->cols + segments->cursor.col) {
				segments->cursor_segment = segments->count;
				segments->cursor_at = segment->width;
			}
			cells[segment->width++] =
				cutter->owners[at] == box ? segments->cells[at] : CELL_BLANK;
		}
	} while (goes_on);
	cells_drop_halves(cells, segment->width);
	cutter->free_cells += segment->width;
	segments->count++;
	describe(segments, segment, cells);
	return segment->rows;
}

/* A box is read whole, at the row where it starts in the box around it. */
static void add_boxes(struct cutter *cutter)
{
	const struct boxes *boxes = &cutter->segments->boxes;
	int next_rows[MOST_BOXES] = { 0 };

	for (int box = 0; box < boxes->count; box++)
		next_rows[box] = boxes->list[box].rect.top;
	for (int box = 0;;) {
		int inner = 0;

		for (int i = 1; i < boxes->count; i++)
			if (boxes->list[i].parent == box && next_rows[i] < next_rows[box] &&
			    next_rows[i] == boxes->list[i].rect.top &&
			    (!inner || boxes->list[i].rect.left < boxes->list[inner].rect.left))
				inner = i;
		if (inner)
			box = inner;
		else if (next_rows[box] < boxes->list[box].rect.bottom)
			next_rows[box] += add_segment(cutter, box, next_rows[box]);
		else if (box)
			box = boxes->list[box].parent;
		else
			return;
	}
}

struct segments *segments_new(const struct screen *screen)
{
	const struct grid *grid = screen->grid;
	const size_t count = (size_t)grid->cols * (size_t)grid->rows;
	struct segments *segments = xcalloc(1, sizeof(*segments));
	struct cutter cutter = { segments, xcalloc(count, 1), NULL };
	size_t area = 0;
	size_t rows = 0;

	*segments = (struct segments){
		.cols = grid->cols,
		.rows = grid->rows,
		.written = xrealloc(NULL, count * sizeof(struct cell)),
		.cells = xrealloc(NULL, count * sizeof(struct cell)),
		.cursor = screen->cursor,
		.cursor_segment = -1,
	};
	for (int row = 0; row < grid->rows; row++)
		grid_read_row(grid, row, segments->written + row * grid->cols);
	memcpy(segments->cells, segments->written, count * sizeof(struct cell));
	boxes_find(&segments->boxes, segments->cells, grid->cols, grid->rows, cutter.owners);
	for (int box = 0; box < segments->boxes.count; box++) {
		const struct grid_rect rect = segments->boxes.list[box].rect;

		make_monochrome(segments, cutter.owners, box);
		rows += (size_t)(rect.bottom - rect.top);
		area += (size_t)((rect.bottom - rect.top) * (rect.right - rect.left));
	}
	segments->list = xcalloc(rows, sizeof(*segments->list));
	segments->storage = cutter.free_cells = xrealloc(NULL, area * sizeof(struct cell));
	add_boxes(&cutter);
	free(cutter.owners);
	return segments;
}

void segments_free(struct segments *segments)
{
	if (!segments)
		return;
	free(segments->written);
	free(segments->cells);
	free(segments->storage);
	free(segments->list);
	free(segments);
}

bool segments_are_of(const struct segments *segments, const struct screen *screen)
{
	const struct grid *grid = screen->grid;
	struct cell cells[TERM_MAX_COLS];

	if (grid->cols != segments->cols || grid->rows != segments->rows ||
	    memcmp(&screen->cursor, &segments->cursor, sizeof(screen->cursor)) != 0)
		return false;
	for (int row = 0; row < grid->rows; row++) {
		grid_read_row(grid, row, cells);
		if (memcmp(cells, segments->written + row * grid->cols,
			   (size_t)grid->cols * sizeof(*cells)) != 0)
			return false;
	}
	return true;
}

struct cell segments_cell(const struct segments *segments, int row, int col)
{
	const int at = row * segments->cols + col;

	return at >= 0 && at < segments->cols * segments->rows ? segments->cells[at] : CELL_BLANK;
}

bool segment_has_button(const struct segment *segment)
{
	if (segment->kind != SEGMENT_TEXT || !segment_is_lit(segment))
		return false;

	const uint32_t first = segment->cells[segment->highlight.from].ch;
	const uint32_t last = segment->cells[segment->highlight.to - 1].ch;

	return (first == '[' && last == ']') || (first == '<' && last == '>');
}

bool segments_have_text(const struct segments *segments)
{
	for (int i = 0; i < segments->count; i++)
		if (!segment_is_blank(&segments->list[i]))
			return true;
	return false;
}
