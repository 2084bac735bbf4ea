#include "term/text/charsets.h"

#include <uchar.h>

enum { SHIFT_OUT = 0x0e, SHIFT_IN = 0x0f, LINE_DRAWING = '0', BRITISH = 'A' };

bool charsets_take_control(struct charsets *charsets, char code)
{
	if (code != SHIFT_OUT && code != SHIFT_IN)
		return false;
	charsets->shifted_to = code == SHIFT_OUT;
	return true;
}

bool charsets_take_escape(struct charsets *charsets, char intermediate, char final)
{
	if (intermediate >= '(' && intermediate <= '+')
		charsets->designated[intermediate - '('] =
			(char)(final == LINE_DRAWING || final == BRITISH ? final : 0);
	else if (!intermediate && (final == 'n' || final == 'o'))
		charsets->shifted_to = 2 + final - 'n';
	else if (!intermediate && (final == 'N' || final == 'O'))
		charsets->single_shift = 2 + final - 'N';
	else
		return false;
	return true;
}

uint32_t charsets_translate(struct charsets *charsets, uint32_t ch)
{
	static const char32_t from_underscore[] = U" ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";
	const char set = charsets->designated[charsets->single_shift ? charsets->single_shift
								     : charsets->shifted_to];

	charsets->single_shift = 0;
	if (set == LINE_DRAWING && ch >= '_' && ch <= '~')
		return from_underscore[ch - '_'];
	return set == BRITISH && ch == '#' ? U'£' : ch;
}
