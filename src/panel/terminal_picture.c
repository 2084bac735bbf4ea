#include "src/panel/terminal_picture.h"

#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "term/text/unicode.h"

#define PLAIN "\033[m"

enum { BRAILLE_BLANK = 0x2800 };

static void put_char(uint32_t ch, FILE *out)
{
	char utf8[UTF8_MAX_LEN];

	fwrite(utf8, 1, utf8_encode(ch, utf8), out);
}

/* xterm's 6x6x6 cube, which more terminals know than true colour. */
static int cube_colour(uint32_t rgb)
{
	int colour = 0;

	for (int shift = 16; shift >= 0; shift -= 8) {
		const int level = (int)(rgb >> shift & 0xff);

		colour = colour * 6 + (level < 48 ? 0 : MAX(level - 35, 40) / 40);
	}
	return 16 + colour;
}

static void put_edge(const char *left, const char *text, const char *right, int width, FILE *out)
{
	const int len = (int)strlen(text);

	fputs(left, out);
	if (len && len + 2 <= width)
		width -= fprintf(out, " %s ", text);
	else if (len <= width)
		width -= fprintf(out, "%s", text);
	while (width-- > 0)
		fputs("─", out);
	fputs(right, out);
}

static void put_character_row(const struct picture *picture, int row, struct cursor *cursor,
			      FILE *out)
{
	const struct readback *readback = &picture->readback;
	bool covered = false; /* by the wide character before it */

	for (int col = 0; col < readback->module->cols; col++) {
		const struct readback_cell cell = readback_cell(readback, row, col);
		uint32_t ch = readback_char(readback, row, col, &picture->frame->cells[row][col]);
		const bool wide = unicode_classify(ch) == CHAR_WIDE;

		if (cell.cursor)
			*cursor = (struct cursor){ row + 1, col + 1, cell.cursor };
		if (covered) {
			covered = false;
			continue;
		}
		covered = wide && (picture->frame->cells[row][col].flags & CELL_WIDE);
		if (!ch || wide != covered)
			ch = '?';
		fputs(cell.custom ? "\033[1;4m" : "", out);
		put_char(ch, out);
		fputs(cell.custom ? "\033[22;24m" : "", out);
	}
}

static bool dot_at(const struct picture *picture, int x, int y)
{
	const struct readback *readback = &picture->readback;

	return picture->upside_down ? readback_dot(readback, readback_dot_cols(readback) - 1 - x,
						   readback_dot_rows(readback) - 1 - y)
				    : readback_dot(readback, x, y);
}

static void put_half_block_row(const struct picture *picture, int row, FILE *out)
{
	static const char *const blocks[] = { " ", "▀", "▄", "█" };

	for (int x = 0; x < readback_dot_cols(&picture->readback); x++)
		fputs(blocks[dot_at(picture, x, 2 * row) + 2 * dot_at(picture, x, 2 * row + 1)],
		      out);
}

static void put_braille_row(const struct picture *picture, int row, FILE *out)
{
	static const uint8_t dot_bits[4][2] = { { 1, 8 }, { 2, 16 }, { 4, 32 }, { 64, 128 } };

	for (int x = 0; x < readback_dot_cols(&picture->readback); x += 2) {
		uint32_t ch = BRAILLE_BLANK;

		for (int dot = 0; dot < 8; dot++)
			if (dot_at(picture, x + dot % 2, 4 * row + dot / 2))
				ch |= dot_bits[dot / 2][dot % 2];
		put_char(ch, out);
	}
}

bool picture_fit_terminal(struct picture *picture)
{
	struct winsize size = { 0 };

	if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) < 0 || !size.ws_col || !size.ws_row)
		size = (struct winsize){ .ws_col = 80, .ws_row = 24 }; /* a serial line */

	const bool changed = size.ws_col != picture->max_cols || size.ws_row != picture->max_rows;

	picture->max_cols = size.ws_col;
	picture->max_rows = size.ws_row;
	return changed;
}

struct cursor picture_write(const struct picture *picture, FILE *out)
{
	const struct readback *readback = &picture->readback;
	const struct module *module = readback->module;
	const struct readback_colours colours = readback_colours(readback);
	const bool graphic = module_traits(module)->graphic;
	const bool braille = graphic && (picture->max_cols < module->cols + 2 ||
					 picture->max_rows < module->rows / 2 + 2);
	const int width = module->cols / (braille ? 2 : 1);
	const int height = !graphic ? module->rows : module->rows / (braille ? 4 : 2);
	const bool caption_fits = (int)strlen(picture->caption) <= width;
	/* In the last column, erasing the rest of the line would take the frame with it. */
	const char *erase_rest = picture->max_cols > width + 2 ? "\033[K" : "";
	struct cursor cursor = { 0 };

	fputs(PLAIN, out);
	put_edge("┌", module->name, "┐", width, out);
	fprintf(out, "%s\r\n", erase_rest);
	for (int row = 0; row < MIN(height, picture->max_rows - 2); row++) {
		fprintf(out, "│\033[38;5;%d;48;5;%dm", cube_colour(colours.ink),
			cube_colour(colours.paper));
		if (!graphic)
			put_character_row(picture, row, &cursor, out);
		else if (braille)
			put_braille_row(picture, row, out);
		else
			put_half_block_row(picture, row, out);
		fprintf(out, PLAIN "│%s\r\n", erase_rest);
	}
	put_edge("└", picture->caption, "┘", width, out);
	if (!caption_fits)
		fprintf(out, " %s", picture->caption);
	fputs(erase_rest, out);
	return cursor;
}
