/* Modes, the saved cursor and resets. */
#include "term/engine/guard.h"

enum { SAVE_CURSOR = 1048, ALTERNATE_SCREEN_AND_CURSOR = 1049 };

static const struct mode_number {
	char leader;
	int number;
	enum guard_mode mode;
} mode_numbers[] = {
	{ 0, 4, MODE_INSERT },
	{ 0, 20, MODE_NEWLINE },
	{ '?', 1, MODE_APPLICATION_CURSOR },
	{ '?', 5, MODE_REVERSE_SCREEN },
	{ '?', 6, MODE_ORIGIN },
	{ '?', 7, MODE_WRAP },
	{ '?', 25, MODE_CURSOR_VISIBLE },
	{ '?', 47, MODE_ALTERNATE_SCREEN },
	{ '?', 69, MODE_SIDE_MARGINS },
	{ '?', 1047, MODE_ALTERNATE_SCREEN },
	{ '?', ALTERNATE_SCREEN_AND_CURSOR, MODE_ALTERNATE_SCREEN },
};

static const struct mode_number *find_mode(char leader, int number)
{
	for (size_t i = 0; i < ARRAY_LEN(mode_numbers); i++)
		if (mode_numbers[i].leader == leader && mode_numbers[i].number == number)
			return &mode_numbers[i];
	return NULL;
}

void guard_save_cursor(struct guard *guard)
{
	guard->saved = guard->rendition;
	guard_emit(guard, "\0337");
}

void guard_restore_cursor(struct guard *guard)
{
	/* libtsm restores the wrapping mode too; libvterm and xterm leave it alone. */
	guard_emit(guard, "\0338\033[?7%c", guard->modes[MODE_WRAP] ? 'h' : 'l');
	guard_set_rendition(guard, guard->saved);
}

/* libvterm saves the main screen's cursor where a DECSC on the alternate one overwrites it. */
static void switch_screen(struct guard *guard, bool alternate, bool with_cursor)
{
	if (alternate) {
		guard->main_cursor = guard_cursor(guard);
		guard->main_rendition = guard->rendition;
	}
	guard_emit(guard, "\033[?1047%c", alternate ? 'h' : 'l');
	if (!alternate && with_cursor) {
		guard_emit(guard, "\033[%d;%dH", guard->main_cursor.row + 1,
			   guard->main_cursor.col + 1);
		guard_set_rendition(guard, guard->main_rendition);
	}
}

void guard_set_mode(struct guard *guard, char leader, int number, bool on)
{
	if (leader && number == SAVE_CURSOR)
		(on ? guard_save_cursor : guard_restore_cursor)(guard);

	const struct mode_number *known = find_mode(leader, number);

	if (!known)
		return;

	const bool changed = guard->modes[known->mode] != on;

	guard->modes[known->mode] = on;
	switch (known->mode) {
	case MODE_INSERT:
		guard->engine->ops->set_insert(guard_flush(guard), on);
		break;
	case MODE_ORIGIN:
		guard_emit(guard, "\033[%dH", guard_origin(guard) + 1);
		break;
	case MODE_WRAP:
	case MODE_SIDE_MARGINS:
		guard_emit(guard, "\033[?%d%c", number, on ? 'h' : 'l');
		break;
	case MODE_ALTERNATE_SCREEN:
		if (changed)
			switch_screen(guard, on, number == ALTERNATE_SCREEN_AND_CURSOR);
		break;
	default:
		break;
	}
}

/* DECRPM: 0 for unknown, 1 for set, 2 for reset. */
int guard_report_mode(const struct guard *guard, char leader, int number)
{
	const struct mode_number *known = find_mode(leader, number);

	return known ? 2 - guard->modes[known->mode] : 0;
}

/* DECSTR, spelled out: libvterm 0.1 ignores it, and the others also leave the alternate screen. */
void guard_soft_reset(struct guard *guard)
{
	const struct cursor cursor = guard_cursor(guard);

	guard_set_region(guard, 0, guard->rows - 1);
	guard_set_mode(guard, 0, 4, false);
	guard_set_mode(guard, '?', 1, false);
	guard_set_mode(guard, '?', 6, false);
	guard_set_mode(guard, '?', 7, true);
	guard_set_mode(guard, '?', 25, true);
	guard_set_mode(guard, '?', 69, false);
	guard_set_rendition(guard, (struct rendition){ 0 });
	guard_save_cursor(guard);
	guard_emit(guard, "\033[%d;%dH", cursor.row + 1, cursor.col + 1);
}

void guard_hard_reset(struct guard *guard)
{
	guard_set_mode(guard, '?', 1047, false);
	guard_set_mode(guard, '?', 5, false);
	guard_set_mode(guard, 0, 20, false);
	guard_set_rendition(guard, (struct rendition){ 0 });
	guard->cursor_shape = CURSOR_DEFAULT;
	guard_emit(guard, "\033c");
	guard_soft_reset(guard);
}
