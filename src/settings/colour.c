#include "src/settings/colour.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "backends/wiring.h"
#include "lib/text.h"

#define HEX_DIGITS "0123456789abcdefABCDEF"

/* Each is its index as a set of lamps, and then two other names. */
NAME_LIST(name_at, "off", "red", "green", "yellow", "blue", "magenta", "cyan", "white", "black",
	  "on")

const char *colour_name_at(size_t index)
{
	return name_at(index);
}

/* XParseColor's two forms, with one to four digits a channel. */
static bool parse_levels(const char *text, unsigned long levels[3])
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
		levels[channel] = strtoul(field, NULL, 16) * 0xffff / ((1UL << 4 * digits) - 1);
		text += digits + (slashed && channel < 2 && text[digits]);
	}
	return !*text;
}

bool colour_parse(const char *text, uint8_t *lamp)
{
	const int index = names_find(name_at, text);
	unsigned long levels[3];

	if (index >= 0) {
		*lamp = index <= LAMP_WHITE ? (uint8_t)index : index % 2 ? LAMP_WHITE : LAMP_OFF;
		return true;
	}
	if (!parse_levels(text, levels))
		return false;

	const unsigned long brightest = MAX(MAX(levels[0], levels[1]), levels[2]);

	/* By hue, so that a dark colour is still that colour. */
	*lamp = 0;
	for (int channel = 0; channel < 3; channel++)
		*lamp |= (uint8_t)((2 * levels[channel] > brightest) << channel);
	return true;
}
