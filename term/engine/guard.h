/* Stands between a program and the engine. Nothing is passed through: each sequence is parsed,
 * and if it is on the list, written anew with its numbers bounded. What the engines get wrong or
 * disagree on (character sets, combining marks, REP, the pen, replies) is done here instead. */
#ifndef TERM_ENGINE_GUARD_H
#define TERM_ENGINE_GUARD_H

#include "lib/util.h"
#include "term/engine/engine.h"
#include "term/engine/events.h"
#include "term/text/parser.h"

enum guard_mode {
	MODE_INSERT,
	MODE_NEWLINE,
	MODE_APPLICATION_CURSOR,
	MODE_REVERSE_SCREEN,
	MODE_ORIGIN,
	MODE_WRAP,
	MODE_CURSOR_VISIBLE,
	MODE_SIDE_MARGINS,
	MODE_ALTERNATE_SCREEN,
	MODE_COUNT,
};

/* What DECSC saves besides the position. */
struct rendition {
	struct cell pen;
	bool line_drawing[2]; /* G0 and G1 */
	int shifted_to;
};

struct guard {
	struct engine *engine; /* not owned */
	struct term_events events;
	int cols;
	int rows;
	bool compact_kana;
	struct parser parser;

	bool modes[MODE_COUNT];
	int region_top; /* the first and last rows that scroll */
	int region_bottom;
	enum cursor_shape cursor_shape;
	struct rendition rendition;
	struct rendition saved;
	struct rendition main_rendition; /* these two wait while the alternate screen is up */
	struct cursor main_cursor;

	struct cell last; /* the character that a mark or REP applies to; ch 0 for none */

	size_t pending_len;
	char pending[4096]; /* libvterm 0.1 takes four bytes of stack for each one written */
};

void guard_init(struct guard *guard, struct engine *engine, int cols, int rows,
		struct term_events events);
void guard_feed(struct guard *guard, const char *bytes, size_t len);
void guard_finish(struct guard *guard);
struct cursor guard_cursor(struct guard *guard);

/* The rest is shared by the guard's own files. */

void guard_emit(struct guard *guard, const char *format, ...) PRINTF_LIKE(2);

/* Hands over what is pending, so that the engine can be called in order. */
struct engine *guard_flush(struct guard *guard);

/* Text has filled its row, and nothing has come since. */
bool guard_wrap_is_due(struct guard *guard);
void guard_set_rendition(struct guard *guard, struct rendition rendition);
void guard_repeat(struct guard *guard, int count);

/* guard_csi.c */
void guard_take_csi(struct guard *guard, const struct csi *csi);

/* guard_modes.c */
void guard_set_mode(struct guard *guard, char leader, int number, bool on);
int guard_report_mode(const struct guard *guard, char leader, int number);
void guard_save_cursor(struct guard *guard);
void guard_restore_cursor(struct guard *guard);
void guard_soft_reset(struct guard *guard);
void guard_hard_reset(struct guard *guard);

/* guard_moves.c; rows count from 0, and those of guard_move_to_row() from the origin. */
void guard_set_region(struct guard *guard, int top, int bottom);
int guard_origin(const struct guard *guard);
void guard_move_to_row(struct guard *guard, int row);
void guard_move_down(struct guard *guard, int count);
void guard_reverse_index(struct guard *guard);
void guard_shift_rows(struct guard *guard, int count, char final);  /* IL and DL */
void guard_shift_cells(struct guard *guard, int count, char final); /* ICH and DCH */

/* guard_replies.c; these return false for what is no query. */
bool guard_answer_csi(struct guard *guard, const struct csi *csi);
bool guard_answer_string(struct guard *guard, char kind, const char *text);

#endif
