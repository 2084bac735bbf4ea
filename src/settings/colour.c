#include "src/settings/colour.h"

#include "lib/util.h"

bool colour_parse(const char *text, uint8_t *light)
{
	uint16_t levels[3];

	if (!rgb_parse(text, levels))
		return false;

	const int brightest = MAX(MAX(levels[0], levels[1]), levels[2]);

	/* By hue, so that a dark colour is still that colour. */
	*light = 0;
	for (int channel = 0; channel < 3; channel++)
		*light |= (uint8_t)((2 * levels[channel] > brightest) << channel);
	return true;
}
