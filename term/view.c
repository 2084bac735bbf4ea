#include "term/view.h"

#include <stdlib.h>
#include <string.h>

#include "term/sheet.h"

struct view {
	struct view_config config;
	struct sheet sheet;
};

struct view *view_new(const struct view_config *config)
{
	struct view *view = xcalloc(1, sizeof(*view));

	view->config = *config;
	sheet_init(&view->sheet, config->screen_cols, config->screen_rows);
	return view;
}

void view_free(struct view *view)
{
	if (view)
		sheet_release(&view->sheet);
	free(view);
}

void view_compose(struct view *view, const struct screen *screen, struct frame *frame)
{
	sheet_copy_screen(&view->sheet, screen);
	*frame = (struct frame){
		.cols = view->config.cols,
		.rows = view->config.rows,
		.cursor = screen->cursor,
	};
	for (int row = 0; row < frame->rows; row++)
		memcpy(frame->cells[row], sheet_row(&view->sheet, row),
		       (size_t)frame->cols * sizeof(struct cell));
}
