#include "lib/rgb.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "lib/text.h"

#define HEX_DIGITS "0123456789abcdefABCDEF"

enum { WHITE = 7 };

/* Each index has a bit for red, green and blue; then come two other names. */
NAME_LIST(name_at, "off", "red", "green", "yellow", "blue", "magenta", "cyan", "white", "black",
	  "on")

const char *rgb_name_at(size_t index)
{
	return name_at(index);
}

/* XParseColor's two forms, with one to four digits a channel. */
static bool parse_levels(const char *text, uint16_t levels[3])
{
	const bool slashed = strncasecmp(text, "rgb:", 4) == 0;

	if (!slashed && *text != '#')
		return false;
	text += slashed ? 4 : 1;

	const size_t third = strlen(text) / 3;

	for (int channel = 0; channel < 3; channel++) {
		const size_t digits = slashed ? strcspn(text, "/") : third;
		char field[5] = "";

		if (digits < 1 || digits > 4 || strspn(text, HEX_DIGITS) < digits)
			return false;
		memcpy(field, text, digits);
		levels[channel] =
			(uint16_t)(strtoul(field, NULL, 16) * 0xffff / ((1UL << 4 * digits) - 1));
		text += digits + (slashed && channel < 2 && text[digits]);
	}
	return !*text;
}

bool rgb_parse(const char *text, uint16_t levels[3])
{
	const int index = names_find(name_at, text);
	const int channels = index <= WHITE ? index : index % 2 * WHITE;
	uint16_t parsed[3];

	if (index < 0 && !parse_levels(text, parsed))
		return false;
	for (int channel = 0; channel < 3; channel++)
		levels[channel] = index < 0		    ? parsed[channel]
				  : channels >> channel & 1 ? UINT16_MAX
							    : 0;
	return true;
}
