#include "tests/support/pages.h"

#include <string.h>
#include <utf8proc.h>

#include "src/settings/derived_configs.h"
#include "term/text/unicode.h"

static bool write_page(struct rig *rig, FILE *out)
{
	const struct readback readback = display_readback(rig->display);
	const uint32_t mark =
		options_page_format(&rig->options, display_info(rig->display)).more_mark;
	struct frame frame = rig->frame;
	bool has_text = false;

	for (int row = 0; row < frame.rows; row++) {
		struct cell *cells = frame.cells[row];

		for (int col = 0; readback.rom && col < frame.cols; col += cell_width(&cells[col]))
			if (!readback_shows(&readback, row, col, &cells[col]))
				cells[col].ch = '?';
		if (row == frame.rows - 1 && cells[frame.cols - 1].ch == mark)
			cells[frame.cols - 1] = CELL_BLANK;
		has_text |= cells_text_end(cells, frame.cols) > 0;
		fprintf(out, "%s\n", cells_text(cells, frame.cols).text);
	}
	fputc('\f', out);
	return has_text;
}

struct pages pages_read(struct rig *rig)
{
	struct pages pages = { 0 };
	size_t size;
	FILE *out = open_memstream(&pages.text, &size);

	schedule_end(rig->schedule);
	rig_draw(rig);
	do {
		pages.count++;
		pages.empty += !write_page(rig, out);
	} while (rig_next_page(rig));
	fclose(out);
	return pages;
}

static int width_of(const char *word)
{
	int width = 0;

	for (utf8proc_int32_t ch; *word; width += (int)unicode_classify((uint32_t)ch))
		word += utf8proc_iterate((const uint8_t *)word, -1, &ch);
	return width;
}

static const char *match(const char *text, const char *word, bool may_break)
{
	for (; *word && *text == *word; word++)
		text += 1 + (may_break && word[1] ? strspn(text + 1, "\n\f") : 0);
	return !*word && strchr(" \n", *text) ? text : NULL;
}

const char *pages_find_word(const struct pages *pages, const char *from, const char *word, int cols)
{
	const bool may_break = width_of(word) > cols;

	for (const char *at = from; (at = strchr(at, *word)); at++) {
		const char *end = at == pages->text || strchr(" \n\f", at[-1])
					  ? match(at, word, may_break)
					  : NULL;

		if (end)
			return end;
	}
	return NULL;
}
