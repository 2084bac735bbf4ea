/* The scrolling region and origin mode. Neither engine keeps to them as a VT does, so the engines
 * are only told the region, and moved by absolute rows. */
#include "term/engine/guard.h"

static bool in_region(const struct guard *guard, int row)
{
	return row >= guard->region_top && row <= guard->region_bottom;
}

static void emit_region(struct guard *guard, int top, int bottom, struct cursor cursor)
{
	guard_emit(guard, "\033[%d;%dr\033[%d;%dH", top + 1, bottom + 1, cursor.row + 1,
		   cursor.col + 1);
}

void guard_set_region(struct guard *guard, int top, int bottom)
{
	guard->region_top = top;
	guard->region_bottom = bottom;
	emit_region(guard, top, bottom, (struct cursor){ .row = guard_origin(guard) });
}

int guard_origin(const struct guard *guard)
{
	return guard->modes[MODE_ORIGIN] ? guard->region_top : 0;
}

void guard_move_to_row(struct guard *guard, int row)
{
	const int last = guard->modes[MODE_ORIGIN] ? guard->region_bottom : guard->rows - 1;

	guard_emit(guard, "\033[%dd", MIN(guard_origin(guard) + row, last) + 1);
}

void guard_move_down(struct guard *guard, int count)
{
	const int row = guard_cursor(guard).row;
	const int first = row >= guard->region_top ? guard->region_top : 0;
	const int last = row <= guard->region_bottom ? guard->region_bottom : guard->rows - 1;

	guard_emit(guard, "\033[%dd", clamp(row + count, first, last) + 1);
}

void guard_reverse_index(struct guard *guard)
{
	if (guard_cursor(guard).row == guard->region_top)
		guard_emit(guard, "\033M");
	else
		guard_move_down(guard, -1);
}

void guard_shift_rows(struct guard *guard, int count, char final)
{
	if (in_region(guard, guard_cursor(guard).row))
		guard_emit(guard, "\r\033[%d%c", count, final);
}

/* libvterm would ignore these outside the region. */
void guard_shift_cells(struct guard *guard, int count, char final)
{
	const struct cursor cursor = guard_cursor(guard);
	const bool outside = !in_region(guard, cursor.row);

	if (outside)
		emit_region(guard, 0, guard->rows - 1, cursor);
	guard_emit(guard, "\033[%d%c", count, final);
	if (outside)
		emit_region(guard, guard->region_top, guard->region_bottom, cursor);
}
