#include "term/schedule/layer.h"

int action_step(struct action action)
{
	if (action_is_press_of(action, BUTTON_UP) || action_is_press_of(action, BUTTON_LEFT))
		return -1;
	if (action_is_press_of(action, BUTTON_DOWN) || action_is_press_of(action, BUTTON_RIGHT) ||
	    action_is_space(action))
		return 1;
	return action_direction(action);
}

bool action_selects(struct action action)
{
	return action.kind == ACTION_LIVE || action_is_press_of(action, BUTTON_SELECT);
}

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

	if (direction > 0)
		return reader_next(reader) ? RESPONSE_PAGED : RESPONSE_AT_END;
	if (direction < 0) {
		reader_previous(reader);
		return RESPONSE_PAGED;
	}
	if (action.kind == ACTION_LIVE)
		reader_go_to_end(reader);
	if (action.kind == ACTION_KEY && !reader_take_key(reader, action.key))
		return RESPONSE_TAKEN;
	return RESPONSE_IGNORED;
}
