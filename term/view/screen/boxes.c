#include "term/view/screen/boxes.h"

#include <string.h>
#include <uchar.h>

#include "lib/util.h"
#include "term/text/unicode.h"

/* A part of a dialog is at most this much narrower than the dialog, unless they opened together. */
enum { DIALOG_MARGINS = 6 };

enum { FEWEST_PATCH_ROWS = 4, FEWEST_PATCH_COLS = 12 };

static const char32_t top_lefts[] = U"┌╔╭┏╒╓+";
static const char32_t top_rights[] = U"┐╗╮┓╕╖+";
static const char32_t bottom_lefts[] = U"└╚╰┗╘╙+";
static const char32_t bottom_rights[] = U"┘╝╯┛╛╜+";
static const char32_t sides[] = U"│║┃├╟╠┣┤╢╣┫┼|";

struct picture {
	struct cell *cells;
	int cols;
	int rows;
};

static uint32_t char_at(struct picture picture, int row, int col)
{
	return rect_has((struct grid_rect){ 0, 0, picture.rows, picture.cols }, row, col)
		       ? picture.cells[row * picture.cols + col].ch
		       : ' ';
}

static bool is_at(struct picture picture, int row, int col, const char32_t *set)
{
	const uint32_t ch = char_at(picture, row, col);

	while (*set && *set != ch)
		set++;
	return *set;
}

/* Only the corners are traced, since titles, scroll bars and other boxes lie over the edges. */
static bool trace(struct picture picture, int top, int left, struct grid_rect *rect)
{
	for (int right = left + 2; right < picture.cols; right++) {
		if (!is_at(picture, top, right, top_rights))
			continue;
		/* The rule of a table goes on beyond its first corner. */
		if (char_at(picture, top, right + 1) == '-')
			return false;
		for (int bottom = top + 2; bottom < picture.rows; bottom++) {
			*rect = (struct grid_rect){ top, left, bottom + 1, right + 1 };
			if (is_at(picture, bottom, left, bottom_lefts) &&
			    is_at(picture, bottom, right, bottom_rights) &&
			    char_at(picture, bottom + 1, left) != '|')
				return true;
		}
	}
	return false;
}

static uint8_t colour_at(struct picture picture, int row, int col)
{
	return picture.cells[row * picture.cols + col].background;
}

/* A box with no lines is a patch of one colour that does not touch the screen's edge. */
static bool trace_patch(struct picture picture, int top, int left, struct grid_rect *rect)
{
	const uint8_t colour = colour_at(picture, top, left);

	if (!top || !left || !colour || colour_at(picture, top - 1, left) == colour ||
	    colour_at(picture, top, left - 1) == colour)
		return false;
	*rect = (struct grid_rect){ top, left, top, left };
	while (rect->right < picture.cols && colour_at(picture, top, rect->right) == colour)
		rect->right++;
	while (rect->bottom < picture.rows && colour_at(picture, rect->bottom, left) == colour &&
	       colour_at(picture, rect->bottom, rect->right - 1) == colour)
		rect->bottom++;
	for (int row = top; row < rect->bottom; row++)
		if (char_at(picture, row, left) != ' ' ||
		    char_at(picture, row, rect->right - 1) != ' ')
			return false;
	return rect->bottom - top >= FEWEST_PATCH_ROWS && rect->right - left >= FEWEST_PATCH_COLS &&
	       rect->right < picture.cols && rect->bottom < picture.rows;
}

/* A box that is partly covered goes first, and then a larger one before a smaller one. */
static int depth_of(struct picture picture, struct grid_rect rect)
{
	bool is_covered = false;

	for (int row = rect.top + 1; row < rect.bottom - 1; row++)
		is_covered |= !is_at(picture, row, rect.left, sides) ||
			      char_at(picture, row, rect.right - 1) == ' ' ||
			      unicode_is_alphanumeric(char_at(picture, row, rect.right - 1));
	return (rect.bottom - rect.top) * (rect.right - rect.left) +
	       is_covered * picture.cols * picture.rows;
}

static void add(struct boxes *boxes, struct picture picture, struct grid_rect rect)
{
	int at = boxes->count;

	if (at == MOST_BOXES)
		return;
	for (; boxes->list[at - 1].has_border &&
	       depth_of(picture, boxes->list[at - 1].rect) < depth_of(picture, rect);
	     at--)
		boxes->list[at] = boxes->list[at - 1];
	boxes->list[at] = (struct screen_box){ .rect = rect, .has_border = true };
	boxes->count++;
}

/* One line from top to bottom splits the screen. Several are the columns of a table. */
static void split_screen(struct boxes *boxes, struct picture picture)
{
	int found = 0;
	int divider = 0;
	int bottom = 0;

	for (int col = 0; col < picture.cols; col++) {
		int row = 0;

		while (is_box_drawing(char_at(picture, row, col)))
			row++;
		if (row > 2 && row >= picture.rows - 2) {
			found++;
			divider = col;
			bottom = row;
		}
	}
	if (found != 1 || divider < picture.cols / 8)
		return;
	boxes->list[boxes->count++] = (struct screen_box){ .rect = { 0, 0, bottom, divider } };
	boxes->list[boxes->count++] =
		(struct screen_box){ .rect = { 0, divider + 1, bottom, picture.cols } };
}

/* A scroll bar is a column of signs between an arrow up and an arrow down. */
static void blank_scroll_bar(struct picture picture, int top, int col)
{
	int bottom = top + 1;

	while (char_at(picture, bottom, col) >= U'▀' && char_at(picture, bottom, col) <= U'▮')
		bottom++;
	for (int row = top; row <= bottom && is_at(picture, bottom, col, U"↓▼"); row++)
		picture.cells[row * picture.cols + col].ch = ' ';
}

static bool is_border(struct picture picture, struct grid_rect rect, int row, int col)
{
	const bool is_dash =
		char_at(picture, row, col) == '-' &&
		(char_at(picture, row, col - 1) == '-' || char_at(picture, row, col + 1) == '-');

	return col == rect.left || col == rect.right - 1 ||
	       (is_dash && (row == rect.top || row == rect.bottom - 1));
}

static void claim_cells(struct boxes *boxes, struct picture picture, uint8_t *owners)
{
	memset(owners, 0, (size_t)picture.cols * (size_t)picture.rows);
	for (int i = 1; i < boxes->count; i++) {
		const struct grid_rect rect = boxes->list[i].rect;
		const int outer = owners[rect.top * picture.cols + rect.left];

		if (outer == owners[(rect.bottom - 1) * picture.cols + rect.right - 1])
			boxes->list[i].parent = outer;
		for (int row = rect.top; row < rect.bottom; row++)
			memset(owners + row * picture.cols + rect.left, i,
			       (size_t)(rect.right - rect.left));
	}
}

void boxes_find(struct boxes *boxes, struct cell *cells, int cols, int rows, uint8_t *owners)
{
	const struct picture picture = { cells, cols, rows };
	struct grid_rect rect = { 0, 0, rows, cols };

	*boxes = (struct boxes){ .count = 1, .list = { { .rect = rect } } };
	split_screen(boxes, picture);
	for (int at = 0; at < cols * rows; at++)
		if ((cells[at].ch == '+' || is_box_drawing(cells[at].ch)) &&
		    is_at(picture, at / cols, at % cols, top_lefts) &&
		    is_at(picture, at / cols + 1, at % cols, sides) &&
		    char_at(picture, at / cols, at % cols - 1) != '-' &&
		    char_at(picture, at / cols - 1, at % cols) != '|' &&
		    trace(picture, at / cols, at % cols, &rect))
			add(boxes, picture, rect);
	/* In a program that draws lines, a patch is a list or the margin of a box. */
	for (int at = 0, end = boxes->count == 1 ? cols * rows : 0; at < end; at++)
		if (cells[at].background && trace_patch(picture, at / cols, at % cols, &rect))
			add(boxes, picture, rect);
	claim_cells(boxes, picture, owners);
	for (int at = 0; at < cols * rows; at++) {
		const struct screen_box *box = &boxes->list[owners[at]];

		if (cells[at].ch == U'↑' || cells[at].ch == U'▲')
			blank_scroll_bar(picture, at / cols, at % cols);
		/* The dash is not blanked yet, as the next one is known by it. */
		if (box->has_border && is_border(picture, box->rect, at / cols, at % cols))
			cells[at].flags |= CELL_HIDDEN;
	}
}

int boxes_index_of(const struct boxes *boxes, struct grid_rect rect)
{
	for (int i = boxes->count - 1; i >= 0; i--)
		if (memcmp(&boxes->list[i].rect, &rect, sizeof(rect)) == 0)
			return i;
	return -1;
}

void boxes_compare(struct boxes *boxes, const struct boxes *before)
{
	uint64_t latest = 0;

	boxes->has_opened = boxes->has_closed = false;
	for (const struct screen_box *old = before->list; old < before->list + before->count;
	     old++) {
		latest = MAX(latest, old->opened);
		boxes->has_closed |= old->has_border && boxes_index_of(boxes, old->rect) < 0;
	}
	for (struct screen_box *box = boxes->list; box < boxes->list + boxes->count; box++) {
		const int old = boxes_index_of(before, box->rect);

		box->is_new = box->has_border && (old < 0 || !before->list[old].has_border);
		boxes->has_opened |= box->is_new;
		if (box->has_border)
			box->opened = box->is_new ? latest + 1 : before->list[old].opened;
	}
}

int boxes_dialog_of(const struct boxes *boxes, int box)
{
	for (;; box = boxes->list[box].parent) {
		const struct screen_box *inner = &boxes->list[box];
		const struct screen_box *outer = &boxes->list[inner->parent];
		const int margins =
			inner->rect.left - outer->rect.left + outer->rect.right - inner->rect.right;

		if (!outer->has_border ||
		    (outer->opened != inner->opened && margins > DIALOG_MARGINS))
			return box;
	}
}

bool boxes_is_within(const struct boxes *boxes, int box, int outer)
{
	while (box && box != outer)
		box = boxes->list[box].parent;
	return box == outer;
}
