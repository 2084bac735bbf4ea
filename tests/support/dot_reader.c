#include "tests/support/dot_reader.h"

#include <string.h>
#include <utf8proc.h>

#include "lib/text.h"
#include "lib/util.h"

enum { MOST_LETTERS = 128, ALPHABET_SIZE = 1024 };

struct letter {
	uint32_t ch;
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
	struct letter letter = { ch, cells * face.width };

	if (!typeface_glyph(face, font_find("4x6"), ch, cells, letter.columns))
		letter.width = 0;
	return letter;
}

static void add_letter(uint32_t ch)
{
	for (int index = 0; index < TYPEFACE_COUNT; index++) {
		const struct letter letter = letter_of(typeface_at(index), ch);
		bool is_new = letter.width && ch != ' ';

		for (int i = 0; i < letter_counts[index]; i++)
			is_new &= letters[index][i].ch != ch;
		if (is_new && letter_counts[index] < MOST_LETTERS)
			letters[index][letter_counts[index]++] = letter;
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

static bool read_line(const struct picture *picture, struct dot_line *line)
{
	const struct typeface face = line->face;
	const struct letter *const end = letters[face.index] + letter_counts[face.index];
	char *text = line->text;
	int ink;

	for (line->right = line->left; (ink = first_ink(picture, band(line->top, face.height),
							line->right)) < FRAME_DOT_COLS;) {
		const struct letter *letter = letters[face.index];

		while (letter < end &&
		       !stands_at(picture, letter, line->right, line->top, face.height))
			letter++;
		if (letter == end && ink < line->right + face.width)
			return false;
		text += utf8proc_encode_char(letter < end ? (int32_t)letter->ch : ' ',
					     (uint8_t *)text);
		line->right += letter < end ? letter->width : face.width;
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

bool dots_read(const struct readback *readback, const char *alphabet, struct dot_text *text)
{
	const int height = readback_dot_rows(readback);
	struct picture picture = { 0 };

	for (int x = 0; x < FRAME_DOT_COLS; x++)
		for (int y = 0; y < height; y++)
			picture.columns[x] |= (uint64_t)readback_dot(readback, x, y) << y;
	learn(alphabet ? alphabet : "");
	*text = (struct dot_text){ 0 };
	if (read_from(&picture, 0, height, text))
		return true;
	text->has_mark = take_mark(&picture, height);
	return text->has_mark && read_from(&picture, 0, height, text);
}
