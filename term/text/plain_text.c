#include "term/text/plain_text.h"

#include <string.h>
#include <utf8proc.h>

#include "lib/util.h"

enum { NO_BREAK_SPACE = 0xa0, FIRST_MARK = 0x300 };

/* Names come from the machine, and may hold any bytes. Returns the width. */
static int take_character(const char **text, uint32_t *ch)
{
	utf8proc_int32_t code;
	const utf8proc_ssize_t len =
		utf8proc_iterate((const uint8_t *)*text, (utf8proc_ssize_t)strlen(*text), &code);
	const bool is_bad = len < 1 || code < ' ' || (code > '~' && code < NO_BREAK_SPACE);

	*text += MAX(len, 1);
	*ch = is_bad ? '?' : (uint32_t)code;
	/* Latin text need not have the library's tables read in. */
	return is_bad || code < FIRST_MARK ? 1 : utf8proc_charwidth(code);
}

int plain_text_width(const char *text)
{
	int width = 0;

	for (uint32_t ch; *text;)
		width += take_character(&text, &ch);
	return width;
}

int plain_text_to_cells(struct cell *cells, int room, const char *text)
{
	int len = 0;

	while (*text) {
		uint32_t ch;
		const int width = take_character(&text, &ch);

		if (len + width > room)
			break;
		if (width)
			cells[len] = (struct cell){ .ch = ch, .flags = width == 2 ? CELL_WIDE : 0 };
		if (width == 2)
			cells[len + 1] = cell_tail_of(cells[len]);
		len += width;
	}
	return len;
}
