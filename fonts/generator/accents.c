#include "fonts/generator/accents.h"

#include <utf8proc.h>

#include "fonts/generator/bitmap.h"

enum { ACCENT_ROWS = 2, COMBINING_CLASS_ABOVE = 230, MAX_PARTS = 3 };

/* Frees the top rows: moves the letter down into the descender row, then drops rows that repeat
 * their neighbour. 0 when that is not enough. */
static uint64_t lowered(uint64_t dots, int height)
{
	const uint64_t top = dots_rows(0, ACCENT_ROWS);

	if ((dots & top) && !dots_row(dots, height - 1))
		dots <<= 1;
	for (int y = ACCENT_ROWS - 1; y < height - 1 && (dots & top); y++)
		if (dots_row(dots, y) == dots_row(dots, y + 1))
			dots = dots_merge_down(dots, y);
	return dots & top ? 0 : dots;
}

static uint64_t body_under_accent(const struct face_builder *builder, uint32_t letter)
{
	if (builder->present[BUILDER_SHORT_FORM + letter])
		return builder->dots[BUILDER_SHORT_FORM + letter];
	return lowered(builder->dots[letter], builder->height);
}

/* 0 when a part is missing or the parts do not fit together. */
static uint64_t compose(const struct face_builder *builder, const utf8proc_int32_t *parts,
			int count)
{
	uint64_t body = builder->dots[parts[0]];
	uint64_t marks = 0;
	int above = 0;

	for (int i = 1; i < count; i++) {
		if (!builder->present[parts[i]])
			return 0;
		marks |= builder->dots[parts[i]];
		above += utf8proc_get_property(parts[i])->combining_class == COMBINING_CLASS_ABOVE;
	}
	if (above)
		body = body_under_accent(builder, (uint32_t)parts[0]);
	return body && above <= 1 && !(body & marks) ? body | marks : 0;
}

void accents_compose(struct face_builder *builder)
{
	for (utf8proc_int32_t ch = 0; ch < DATA_CHAR_LIMIT; ch++) {
		utf8proc_int32_t parts[MAX_PARTS];
		int boundary = 0;
		const utf8proc_ssize_t count = utf8proc_decompose_char(
			ch, parts, MAX_PARTS, UTF8PROC_DECOMPOSE, &boundary);

		if (count < 2 || count > MAX_PARTS || builder->present[ch])
			continue;

		const uint64_t dots = compose(builder, parts, (int)count);

		if (dots)
			builder_add_distinct(builder, (uint32_t)ch, dots);
	}
}
