#include "term/text/cell.h"

void cells_drop_halves(struct cell *cells, int count)
{
	for (int col = 0; col < count; col++) {
		struct cell *cell = &cells[col];

		if ((cell->flags & CELL_WIDE) && col + 1 < count && (cell[1].flags & CELL_TAIL)) {
			col++;
		} else if (cell->flags & (CELL_WIDE | CELL_TAIL)) {
			*cell = CELL_BLANK;
		}
	}
}

int cells_text_end(const struct cell *cells, int count)
{
	while (count > 0 && cell_is_space(&cells[count - 1]))
		count--;
	return count;
}

int cells_squeeze(struct cell *cells, int count, int col)
{
	int moved_col = 0;
	int kept = 0;

	for (int i = 0; i < count; i++) {
		if (i == col)
			moved_col = kept;
		if (!cell_is_space(&cells[i]) || (kept && !cell_is_space(&cells[kept - 1])))
			cells[kept++] = cells[i];
	}
	cells_blank(cells + kept, count - kept);
	return moved_col;
}
