#include "term/schedule/layer.h"

enum response window_act(struct viewport *window, const struct view_config *view,
			 struct action action)
{
	const enum action_kind kind = action.kind;
	const int direction = action_direction(action);

	if (kind == ACTION_PAN_LEFT || kind == ACTION_PAN_RIGHT)
		viewport_pan(window, 0, direction * view->cols / 2);
	else if (kind == ACTION_PAGE_UP || kind == ACTION_PAGE_DOWN)
		viewport_pan(window, direction * view->rows, 0);
	else if (direction)
		viewport_pan(window, direction, 0);
	else if (kind == ACTION_LIVE || kind == ACTION_KEY)
		viewport_go_live(window);
	else if (kind == ACTION_NEXT_VIEW)
		viewport_next_mode(window);
	return RESPONSE_IGNORED;
}

enum response reader_act(struct reader *reader, struct action action)
{
	const int direction = action_direction(action);

	if (direction) {
		(direction > 0 ? reader_next : reader_previous)(reader);
		return RESPONSE_PAGED;
	}
	if (action.kind == ACTION_LIVE)
		reader_go_to_end(reader);
	if (action.kind == ACTION_KEY && !reader_take_key(reader, action.key))
		return RESPONSE_TAKEN;
	return RESPONSE_IGNORED;
}
