/* The control sequences that the guard lets through, each in the spelling both engines know. */
#include <string.h>

#include "term/engine/guard.h"
#include "term/text/sgr.h"

/* No count means more than this on any screen, and the engines' arithmetic stays small. */
static int count_param(const struct guard *guard, const struct csi *csi, int index)
{
	return clamp(csi_param(csi, index, 1), 1, MAX(guard->cols, guard->rows));
}

/* DECSTBM and DECSLRM. Margins less than two apart are ignored, as on a VT. */
static void set_margins(struct guard *guard, const struct csi *csi, int size)
{
	const int first = MAX(csi_param(csi, 0, 1), 1);
	const int last = csi_param(csi, 1, 0) ? MIN(csi->params[1], size) : size;

	if (first < last && csi->final == 'r')
		guard_set_region(guard, first - 1, last - 1);
	else if (first < last)
		guard_emit(guard, "\033[%d;%ds\033[%dH", first, last, guard_origin(guard) + 1);
}

static void erase_below(struct guard *guard)
{
	const int row = guard_cursor(guard).row;

	if (row + 1 < guard->rows)
		guard_emit(guard, "\033[%dH\033[J\033[%d;%dH", row + 2, row + 1, guard->cols);
}

static void erase(struct guard *guard, const struct csi *csi)
{
	const int extent = csi_param(csi, 0, 0);

	/* Scripts end each line with this, and a line that fills its row must keep its last letter.
	 */
	if (extent == 0 && guard_wrap_is_due(guard)) {
		if (csi->final == 'J')
			erase_below(guard);
	} else if (extent <= 2) {
		guard_emit(guard, "\033[%d%c", extent, csi->final);
	} else if (extent == 3 && csi->final == 'J') {
		struct engine *engine = guard_flush(guard);

		engine->ops->forget_history(engine);
	}
}

static void set_pen(struct guard *guard, const struct csi *csi)
{
	struct rendition rendition = guard->rendition;

	sgr_apply(sgr_parse(csi), &rendition.pen);
	if (rendition.pen.flags != guard->rendition.pen.flags ||
	    rendition.pen.background != guard->rendition.pen.background)
		guard_set_rendition(guard, rendition);
}

static void set_cursor_shape(struct guard *guard, int style)
{
	static const enum cursor_shape shapes[] = { CURSOR_BLOCK, CURSOR_UNDERLINE, CURSOR_BAR };

	if (style <= 6)
		guard->cursor_shape = style ? shapes[(style - 1) / 2] : CURSOR_DEFAULT;
}

/* The sequences that take one count. */
static void take_counted(struct guard *guard, char final, int count)
{
	if (final == 'E' || final == 'F')
		guard_emit(guard, "\r");
	if (strchr("AFk", final))
		guard_move_down(guard, -count);
	else if (strchr("BEe", final))
		guard_move_down(guard, count);
	else if (final == 'd')
		guard_move_to_row(guard, count - 1);
	else if (final == 'L' || final == 'M')
		guard_shift_rows(guard, count, final);
	else if (final == '@' || final == 'P')
		guard_shift_cells(guard, count, final);
	else if (strchr("`aj", final)) /* HPA, HPR and HPB, which have commoner spellings */
		guard_emit(guard, "\033[%d%c", count,
			   final == '`'	  ? 'G'
			   : final == 'a' ? 'C'
					  : 'D');
	else if (strchr("CDGISTXZ", final))
		guard_emit(guard, "\033[%d%c", count, final);
}

static void take_plain(struct guard *guard, const struct csi *csi)
{
	switch (csi->final) {
	case 'H':
	case 'f':
		guard_move_to_row(guard, count_param(guard, csi, 0) - 1);
		guard_emit(guard, "\033[%dG", count_param(guard, csi, 1));
		break;
	case 'b':
		guard_repeat(guard, MAX(csi_param(csi, 0, 1), 1));
		break;
	case 'g':
		if (csi_param(csi, 0, 0) == 0 || csi->params[0] == 3)
			guard_emit(guard, "\033[%dg", csi_param(csi, 0, 0));
		break;
	case 'm':
		set_pen(guard, csi);
		break;
	case 'r':
		set_margins(guard, csi, guard->rows);
		break;
	case 's':
		/* libvterm takes this for DECSLRM always; scripts mean "save the cursor". */
		if (guard->modes[MODE_SIDE_MARGINS])
			set_margins(guard, csi, guard->cols);
		else
			guard_save_cursor(guard);
		break;
	case 'u':
		guard_restore_cursor(guard);
		break;
	default:
		take_counted(guard, csi->final, count_param(guard, csi, 0));
		break;
	}
}

void guard_take_csi(struct guard *guard, const struct csi *csi)
{
	if (csi->leader && csi->leader != '?')
		return;
	if (csi->intermediate == '!' && csi->final == 'p') {
		guard_soft_reset(guard);
	} else if (csi->intermediate == ' ' && csi->final == 'q') {
		set_cursor_shape(guard, csi_param(csi, 0, 0));
	} else if (csi->intermediate) {
		return;
	} else if (csi->final == 'h' || csi->final == 'l') {
		for (int i = 0; i < csi->count; i++)
			guard_set_mode(guard, csi->leader, csi->params[i], csi->final == 'h');
	} else if (csi->final == 'J' || csi->final == 'K') {
		erase(guard, csi);
	} else if (!csi->leader) {
		take_plain(guard, csi);
	}
}
