#include "term/text/sgr.h"

#include "lib/util.h"

enum { PEN_FLAGS = CELL_REVERSE | CELL_UNDERLINE | CELL_HIDDEN, CUBE_BLACK = 16 };

static bool is_part(const struct csi *csi, int index)
{
	return index < csi->count && (csi->after_colon >> index & 1);
}

static void set_flags(struct sgr *sgr, uint8_t flags, bool on)
{
	sgr->flags_on = (uint8_t)(on ? sgr->flags_on | flags : sgr->flags_on & ~flags);
	sgr->flags_off = (uint8_t)(on ? sgr->flags_off & ~flags : sgr->flags_off | flags);
}

static void set_background(struct sgr *sgr, int colour)
{
	sgr->sets_background = true;
	sgr->background = (uint8_t)(colour == CUBE_BLACK ? 0 : colour);
}

/* The nearest of xterm's 6x6x6 cube: enough to tell a highlight from what is around it. */
static int cube_colour(const struct csi *csi, int first)
{
	int colour = 0;

	for (int i = 0; i < 3; i++)
		colour = colour * 6 + (MIN(csi_param(csi, first + i, 0), 255) + 25) / 51;
	return CUBE_BLACK + colour;
}

/* Reads what follows the 38, 48 or 58 at `*index`, in either spelling (ITU T.416's colons or
 * xterm's semicolons), and leaves `*index` on its last parameter. Returns -1 for no colour. */
static int extended_colour(const struct csi *csi, int *index)
{
	const int kind = csi_param(csi, *index + 1, 0);
	int first = *index + 2;

	if (kind == 5) {
		if (!is_part(csi, *index + 1))
			*index = first;
		return first < csi->count ? MIN(csi_param(csi, first, 0), 255) : -1;
	}
	if (kind != 2)
		return -1;
	if (!is_part(csi, *index + 1))
		*index = first + 2;
	else if (is_part(csi, first + 3))
		first++; /* past the colour space */
	return first + 2 < csi->count ? cube_colour(csi, first) : -1;
}

struct sgr sgr_parse(const struct csi *csi)
{
	struct sgr sgr = { 0 };

	for (int i = 0; i < csi->count; i++) {
		const int code = csi_param(csi, i, 0);

		if (is_part(csi, i))
			continue;
		if (code == 0) {
			sgr.resets = true;
			set_flags(&sgr, PEN_FLAGS, false);
			set_background(&sgr, 0);
		} else if (code == 4 || code == 21 || code == 24) {
			const bool style_none =
				is_part(csi, i + 1) && csi_param(csi, i + 1, 0) == 0;

			set_flags(&sgr, CELL_UNDERLINE, code != 24 && !style_none);
		} else if (code == 7 || code == 27) {
			set_flags(&sgr, CELL_REVERSE, code == 7);
		} else if (code == 8 || code == 28) {
			set_flags(&sgr, CELL_HIDDEN, code == 8);
		} else if (code == 38 || code == 48 || code == 58) {
			const int colour = extended_colour(csi, &i);

			if (code == 48 && colour >= 0)
				set_background(&sgr, colour);
		} else if (code >= 40 && code <= 49) {
			set_background(&sgr, code == 49 ? 0 : code - 40);
		} else if (code >= 100 && code <= 107) {
			set_background(&sgr, code - 100 + 8);
		}
	}
	return sgr;
}

void sgr_apply(struct sgr sgr, struct cell *pen)
{
	pen->flags = (uint8_t)((pen->flags & ~sgr.flags_off) | sgr.flags_on);
	if (sgr.sets_background)
		pen->background = sgr.background;
}
