#include "tests/support/dot_reader.h"

#include <string.h>
#include <utf8proc.h>

#include "lib/text.h"
#include "lib/util.h"

enum { MOST_LETTERS = 256, ALPHABET_SIZE = 1024 };

struct letter {
	uint32_t ch;
	int cells;
	int width; /* in dots */
	uint32_t columns[TYPEFACE_MAX_COLUMNS];
};

struct picture {
	uint64_t columns[FRAME_DOT_COLS];
};

static struct letter letters[TYPEFACE_COUNT][MOST_LETTERS];
static int letter_counts[TYPEFACE_COUNT];

static struct letter letter_of(struct typeface face, uint32_t ch)
{
	const int cells = utf8proc_charwidth((int32_t)ch);
	struct letter letter = { ch, cells, cells * face.width };

	if (!typeface_glyph(face, font_find("4x6"), ch, cells, letter.columns))
		letter.width = 0;
	return letter;
}

static void add_shape(int index, struct letter letter)
{
	bool is_new = letter.width && letter.ch != ' ';

	for (int i = 0; i < letter_counts[index]; i++)
		is_new &= letters[index][i].ch != letter.ch ||
			  letters[index][i].width != letter.width;
	if (is_new && letter_counts[index] < MOST_LETTERS)
		letters[index][letter_counts[index]++] = letter;
}

static void add_letter(uint32_t ch)
{
	const struct font *font = font_find("4x6");

	for (int index = 0; index < TYPEFACE_COUNT; index++)
		add_shape(index, letter_of(typeface_at(index), ch));
	for (int change = -FONT_MOST_CHANGE; change <= FONT_MOST_CHANGE; change++) {
		const uint8_t *columns = font_variant(font, ch, change);
		struct letter variant = { ch, 1, columns ? font_width(font) + change : 0 };

		for (int x = 0; x < variant.width; x++)
			variant.columns[x] = columns[x];
		add_shape(typeface_of_font(font).index, variant);
	}
}

static void learn(const char *alphabet)
{
	static char known[ALPHABET_SIZE];
	int32_t ch;

	if (*letter_counts && strcmp(known, alphabet) == 0)
		return;
	*known = '\0';
	text_append(known, sizeof(known), "%s", alphabet);
	memset(letter_counts, 0, sizeof(letter_counts));
	for (ch = '!'; !*alphabet && ch <= '~'; ch++)
		add_letter((uint32_t)ch);
	while (*alphabet) {
		alphabet += utf8proc_iterate((const uint8_t *)alphabet, -1, &ch);
		add_letter((uint32_t)ch);
	}
}

static uint64_t band(int top, int height)
{
	return ((UINT64_C(1) << height) - 1) << top;
}

static int first_ink(const struct picture *picture, uint64_t rows, int x)
{
	while (x < FRAME_DOT_COLS && !(picture->columns[x] & rows))
		x++;
	return x;
}

static bool stands_at(const struct picture *picture, const struct letter *letter, int left, int top,
		      int height)
{
	for (int x = 0; x < letter->width; x++)
		if (left + x >= FRAME_DOT_COLS ||
		    (picture->columns[left + x] & band(top, height)) >> top != letter->columns[x])
			return false;
	return true;
}

static bool has_letter_at(const struct picture *picture, struct typeface face, int left, int top)
{
	for (int i = 0; i < letter_counts[face.index]; i++)
		if (stands_at(picture, &letters[face.index][i], left, top, face.height))
			return true;
	return false;
}

/* A space ends where its cell does, and the word before it may have taken half of it. */
static bool has_space_at(const struct picture *picture, struct typeface face, int left, int top,
			 int cell_right)
{
	return cell_right - left >= face.width / 2 &&
	       first_ink(picture, band(top, face.height), left) >= MIN(cell_right, FRAME_DOT_COLS);
}

/* A narrow shape may be the start of a wide one, or the same with less spacing. Best is one that a
 * space follows, then one that a letter follows, one that ends with its cell, and the widest. */
static const struct letter *letter_at(const struct picture *picture, struct typeface face, int left,
				      int top, int cell_right)
{
	const struct letter *best = NULL;
	int best_score = 0;

	for (int i = 0; i < letter_counts[face.index]; i++) {
		const struct letter *letter = &letters[face.index][i];
		const int right = left + letter->width;

		if (!stands_at(picture, letter, left, top, face.height))
			continue;

		const int sequel = has_space_at(picture, face, right, top, cell_right + face.width)
					   ? 2
					   : has_letter_at(picture, face, right, top);
		const int score =
			(2 * sequel + (right == cell_right)) * FRAME_DOT_COLS + letter->width;

		if (score > best_score) {
			best = letter;
			best_score = score;
		}
	}
	return best;
}

/* Reads what follows the dot column `left`, for the cell that starts at `cell_left`. The letters of
 * a word may be ahead of their cells or behind them. */
static struct dot_glyph read_glyph(const struct picture *picture, struct typeface face, int top,
				   int left, int cell_left)
{
	const int cell_right = cell_left + face.width;
	const struct dot_glyph unknown = { 0, 1, left, cell_right - left };

	if (has_space_at(picture, face, left, top, cell_right))
		return (struct dot_glyph){ ' ', 1, MAX(left, cell_left),
					   cell_right - MAX(left, cell_left) };

	const struct letter *letter = letter_at(picture, face, left, top, cell_right);

	/* The dots do not tell to which of two narrow shapes a spare column belongs. */
	if (!letter && left != cell_left && first_ink(picture, band(top, face.height), left) > left)
		letter = letter_at(picture, face, ++left, top, cell_right);
	return letter ? (struct dot_glyph){ letter->ch, letter->cells, left, letter->width }
		      : unknown;
}

static bool read_line(const struct picture *picture, struct dot_line *line)
{
	const struct typeface face = line->face;
	char *text = line->text;

	line->right = line->left;
	for (int col = 0;
	     first_ink(picture, band(line->top, face.height), line->right) < FRAME_DOT_COLS;) {
		const struct dot_glyph glyph = read_glyph(picture, face, line->top, line->right,
							  line->left + col * face.width);

		if (!glyph.ch || col >= FRAME_MAX_COLS)
			return false;
		text += utf8proc_encode_char((int32_t)glyph.ch, (uint8_t *)text);
		line->right = glyph.left + glyph.width;
		col += glyph.cells;
	}
	*text = '\0';
	return *line->text != ' ';
}

/* A line is taken only if all that is under it can be read too. */
/* NOLINTNEXTLINE(misc-no-recursion): it goes no deeper than there are rows. */
static bool read_from(const struct picture *picture, int from, int height, struct dot_text *text)
{
	int ink_row = from;

	while (ink_row < height && first_ink(picture, band(ink_row, 1), 0) == FRAME_DOT_COLS)
		ink_row++;
	if (ink_row == height)
		return true;
	if (text->count == FRAME_MAX_ROWS)
		return false;

	struct dot_line *line = &text->lines[text->count++];

	for (int index = TYPEFACE_COUNT - 1; index >= 0; index--) {
		const struct typeface face = line->face = typeface_at(index);

		for (line->top = MIN(ink_row, height - face.height);
		     line->top >= MAX(ink_row - face.height + 1, from); line->top--) {
			const int ink = first_ink(picture, band(line->top, face.height), 0);

			for (line->left = ink; line->left >= MAX(ink - 2 * face.width + 1, 0);
			     line->left--)
				if (read_line(picture, line) &&
				    read_from(picture, line->top + face.height, height, text))
					return true;
		}
	}
	text->count--;
	return false;
}

static bool take_mark(struct picture *picture, int height)
{
	const struct typeface face = typeface_at(0);
	const struct letter mark = letter_of(face, U'▼');
	const int left = FRAME_DOT_COLS - face.width;

	for (int top = height - face.height; top >= 0; top--) {
		if (!stands_at(picture, &mark, left, top, face.height))
			continue;
		for (int x = left; x < FRAME_DOT_COLS; x++)
			picture->columns[x] &= ~band(top, face.height);
		return true;
	}
	return false;
}

static struct picture picture_of(const struct readback *readback)
{
	struct picture picture = { 0 };

	for (int x = 0; x < FRAME_DOT_COLS; x++)
		for (int y = 0; y < readback_dot_rows(readback); y++)
			picture.columns[x] |= (uint64_t)readback_dot(readback, x, y) << y;
	return picture;
}

struct dot_screen dots_read_screen(const struct readback *readback, const char *alphabet)
{
	const struct picture picture = picture_of(readback);
	const struct typeface face = typeface_at(0);
	const int margin = readback_dot_rows(readback) % face.height != 0;
	struct dot_screen screen = { FRAME_DOT_COLS / face.width,
				     readback_dot_rows(readback) / face.height };

	learn(alphabet ? alphabet : "");
	for (int row = 0; row < screen.rows; row++) {
		for (int col = 0, left = 0; col < screen.cols;) {
			const struct dot_glyph glyph = read_glyph(
				&picture, face, margin + row * face.height, left, col * face.width);

			screen.glyphs[row][col] = glyph;
			left = glyph.left + glyph.width;
			col += glyph.cells;
		}
	}
	return screen;
}

bool dots_read(const struct readback *readback, const char *alphabet, struct dot_text *text)
{
	const int height = readback_dot_rows(readback);
	struct picture picture = picture_of(readback);

	learn(alphabet ? alphabet : "");
	*text = (struct dot_text){ 0 };
	if (read_from(&picture, 0, height, text))
		return true;
	text->has_mark = take_mark(&picture, height);
	return text->has_mark && read_from(&picture, 0, height, text);
}
