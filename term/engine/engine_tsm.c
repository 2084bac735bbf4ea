/* libtsm as the engine. It keeps its own screen, which is copied into a grid when it is needed.
 *
 * It has no attribute to spare, so bold stands for reverse video, whose own flag marks the end of
 * the scrollback. Blinking marks a character that text has wrapped to. */
#include <libtsm.h>
#include <limits.h>
#include <stdlib.h>

#include "config.h"
#include "lib/memory.h"
#include "lib/util.h"
#include "term/engine/engine.h"
#include "term/text/unicode.h"

/* clang-format off */
#define TSM_FUNCTIONS(each) \
	each(tsm_screen_clear_sb) each(tsm_screen_draw) each(tsm_screen_get_cursor_x) \
	each(tsm_screen_get_cursor_y) each(tsm_screen_get_flags) each(tsm_screen_move_to) each(tsm_screen_new) \
	each(tsm_screen_reset_flags) each(tsm_screen_resize) each(tsm_screen_sb_page_down) \
	each(tsm_screen_sb_up) each(tsm_screen_selection_reset) each(tsm_screen_selection_start) \
	each(tsm_screen_selection_target) \
	each(tsm_screen_set_flags) each(tsm_screen_set_max_sb) \
	each(tsm_screen_unref) each(tsm_vte_input) each(tsm_vte_new) \
	each(tsm_vte_unref) each(tsm_ucs4_get_width)
/* clang-format on */
LIBRARY(libtsm, TSM_FUNCTIONS, TSM, "--engine tsm");

struct tsm_engine {
	struct engine base;
	struct tsm_screen *screen;
	struct tsm_vte *vte;
	struct grid main;
	struct grid alternate;
	bool dirty;
	bool live_reached; /* while copying: the rows from here on are the screen's, not history */
	struct function margins; /* the last DECSTBM, which has both of its numbers */
	int cursor_style;	 /* it has none */

	struct cell last; /* the last character, to be written again with a mark */
	struct position last_at;
	bool last_starts_row;
};

static struct tsm_engine *from_base(struct engine *engine)
{
	return (struct tsm_engine *)engine;
}

static void on_output(struct tsm_vte *vte, const char *bytes, size_t len, void *user)
{
	const struct term_events *events = ((struct engine *)user)->events;

	(void)vte;
	events->send(events->user, bytes, len);
}

static struct engine *create(int cols, int rows, int max_history, const struct term_events *events)
{
	struct tsm_engine *self = xcalloc(1, sizeof(*self));

	self->base = (struct engine){ .ops = &engine_tsm, .events = events };
	if (libtsm.tsm_screen_new(&self->screen, NULL, NULL) < 0 ||
	    libtsm.tsm_screen_resize(self->screen, (unsigned)cols, (unsigned)rows) < 0 ||
	    libtsm.tsm_vte_new(&self->vte, self->screen, on_output, self, NULL, NULL) < 0)
		out_of_memory();
	libtsm.tsm_screen_clear_sb(self->screen);
	libtsm.tsm_screen_set_max_sb(self->screen, (unsigned)max_history);
	grid_init(&self->main, cols, rows, max_history);
	grid_init(&self->alternate, cols, rows, 0);
	return &self->base;
}

static void destroy(struct engine *engine)
{
	struct tsm_engine *self = from_base(engine);

	libtsm.tsm_vte_unref(self->vte);
	libtsm.tsm_screen_clear_sb(self->screen);
	libtsm.tsm_screen_unref(self->screen);
	grid_release(&self->main);
	grid_release(&self->alternate);
	free(self);
}

/* Sets the screen's flags to those that it had, changed so. Returns the old ones. */
static unsigned change_flags(struct tsm_engine *self, unsigned on, unsigned off)
{
	const unsigned old = libtsm.tsm_screen_get_flags(self->screen);

	libtsm.tsm_screen_reset_flags(self->screen, off & ~on);
	libtsm.tsm_screen_set_flags(self->screen, on);
	return old;
}

static bool has_filled_row(struct engine *engine)
{
	const struct tsm_engine *self = from_base(engine);

	return (int)libtsm.tsm_screen_get_cursor_x(self->screen) >= self->main.cols;
}

static struct position cursor(struct engine *engine)
{
	const struct tsm_engine *self = from_base(engine);

	return (struct position){
		(int)libtsm.tsm_screen_get_cursor_y(self->screen),
		MIN((int)libtsm.tsm_screen_get_cursor_x(self->screen), self->main.cols - 1),
	};
}

static void move_to(struct engine *engine, struct position to)
{
	struct tsm_engine *self = from_base(engine);

	if (libtsm.tsm_screen_get_flags(self->screen) & TSM_SCREEN_REL_ORIGIN) {
		libtsm.tsm_screen_move_to(self->screen, 0, 0);
		to.row = MAX(to.row - cursor(engine).row, 0);
	}
	libtsm.tsm_screen_move_to(self->screen, (unsigned)to.col, (unsigned)to.row);
}

static void send(struct tsm_engine *self, const struct function *function)
{
	char bytes[FUNCTION_MAX_BYTES];

	libtsm.tsm_vte_input(self->vte, bytes, function_spell(function, bytes));
	self->dirty = true;
}

/* Where its width differs, it is given a character that has the right one, and the real one travels
 * as the colour of the text. */
static void write_last(struct tsm_engine *self)
{
	const uint32_t ch = self->last.ch;
	const bool has_width = (int)libtsm.tsm_ucs4_get_width(ch) == cell_width(&self->last);
	const uint32_t stand_in = self->last.flags & CELL_WIDE ? U'一' : U'─';
	char utf8[UTF8_MAX_LEN];

	if (self->last_starts_row)
		send(self, FUNCTION(FN_SGR, SGR_BLINK));
	if (!has_width)
		send(self, &(const struct function){ FN_SGR,
						     5,
						     { SGR_FOREGROUND, SGR_RGB, (int)(ch >> 16),
						       (uint8_t)(ch >> 8), (uint8_t)ch } });
	libtsm.tsm_vte_input(self->vte, utf8, utf8_encode(has_width ? ch : stand_in, utf8));
	if (self->last_starts_row || !has_width)
		send(self, &(const struct function){
				   FN_SGR, 2, { SGR_OFF + SGR_BLINK, SGR_FOREGROUND + 1 } });
	self->dirty = true;
}

static void write_character(struct engine *engine, uint32_t ch, int width)
{
	struct tsm_engine *self = from_base(engine);

	self->last = (struct cell){ .ch = ch, .flags = width > 1 ? CELL_WIDE : 0 };
	self->last_starts_row =
		engine->follows_text && (has_filled_row(engine) || !cursor(engine).col);
	write_last(self);
	self->last_at =
		(struct position){ cursor(engine).row,
				   MAX((int)libtsm.tsm_screen_get_cursor_x(self->screen) - width,
				       0) };
}

/* It has no room for a mark that does not compose. */
static void add_mark(struct engine *engine, uint32_t mark)
{
	struct tsm_engine *self = from_base(engine);
	const uint32_t letter = self->last.ch;

	unicode_add_mark(&self->last, mark);
	if (self->last.ch == letter)
		return;

	const unsigned flags = change_flags(self, 0, TSM_SCREEN_INSERT_MODE);

	move_to(engine, self->last_at);
	write_last(self);
	change_flags(self, flags, 0);
}

/* Its own table of colours cannot be read backwards, so the number travels as a level of red. */
static void set_pen(struct tsm_engine *self, const struct function *function)
{
	for (int i = 0; i < MAX(function->count, 1); i++) {
		const int code = function->params[i];

		if (code == SGR_BACKGROUND) {
			send(self,
			     &(const struct function){
				     FN_SGR, 5, { code, SGR_RGB, function->params[i += 2] } });
		} else if (code % SGR_OFF == SGR_REVERSE) {
			send(self, FUNCTION(FN_SGR, code == SGR_REVERSE ? SGR_BOLD : SGR_OFF + 2));
		} else {
			send(self, FUNCTION(FN_SGR, code));
		}
	}
}

/* It goes by the final byte alone, and takes any CSI p for a reset. */
static bool is_understood(const struct function *function)
{
	const int32_t code = function->code;

	if (code == FN_DECSET || code == FN_DECRST || code == FN_DECSED || code == FN_DECSEL ||
	    code == FN_DA2)
		return true;
	if (code < CSI(0, 0, 0))
		return code != '\005' && function_intermediate(function) != '+' &&
		       code != ESCAPE(0, '~') && code != ESCAPE(0, '}') &&
		       (!function_intermediate(function) || (char)code == '0' || (char)code == 'B');
	return !function_leader(function) && !function_intermediate(function) && (char)code != 'p';
}

static void mark_wrap(const struct grid *grid, int row)
{
	for (int col = grid->cols - 1; col >= MAX(grid->cols - 3, 0); col--) {
		struct cell *cell = grid_cell(grid, row, col);

		if (cell && !(cell->flags & CELL_TAIL)) {
			cell->flags |= CELL_WRAPS;
			return;
		}
	}
}

static int on_screen_cell(struct tsm_screen *screen, uint64_t id, const uint32_t *ch, size_t len,
			  unsigned width, unsigned col, unsigned row,
			  const struct tsm_screen_attr *attr, tsm_age_t age, void *user)
{
	const struct cell *left = col ? grid_cell(user, (int)row, (int)col - 1) : NULL;
	struct cell cell = { .ch = len ? *ch : ' ', .background = attr->bccode < 0 ? attr->br : 0 };

	(void)screen;
	(void)age;
	/* An erased cell has the whole pen, and only its id tells it from a space. */
	if (id & TSM_UCS4_MAX)
		cell.flags = (attr->bold ? CELL_REVERSE : 0) |
			     (attr->underline ? CELL_UNDERLINE : 0) |
			     (attr->italic ? CELL_HIDDEN : 0) | (width > 1 ? CELL_WIDE : 0);
	if (len && attr->fccode < 0)
		cell.ch = (uint32_t)(attr->fr << 16 | attr->fg << 8 | attr->fb);
	if (!width)
		cell = left && (left->flags & CELL_WIDE) ? cell_tail_of(*left) : CELL_BLANK;
	if (!col && width && attr->blink)
		mark_wrap(user, (int)row - 1);
	if ((id & TSM_UCS4_MAX) || !width || cell.background)
		grid_write(user, (int)row, (int)col, &cell, 1);
	return 0;
}

/* Each row of history is put in the grid's top row, and scrolled off it. */
static int on_history_cell(struct tsm_screen *screen, uint64_t id, const uint32_t *ch, size_t len,
			   unsigned width, unsigned col, unsigned row,
			   const struct tsm_screen_attr *attr, tsm_age_t age, void *user)
{
	struct tsm_engine *self = user;
	const struct grid_rect top_row = { 0, 0, 1, self->main.cols };

	(void)row;
	self->live_reached |= attr->inverse;
	if (self->live_reached)
		return 0;
	if (col == 0)
		grid_erase(&self->main, top_row, 0);
	on_screen_cell(screen, id, ch, len, width, col, 0, attr, age, &self->main);
	if ((int)col + 1 == self->main.cols)
		grid_scroll_up(&self->main, top_row, 1, 0, true);
	return 0;
}

/* libtsm does not say how long its scrollback is. So select the screen's first cell, which is
 * then the only one drawn inverse, and page down from the top until it comes. */
static void take_history(struct tsm_engine *self)
{
	const unsigned flags = change_flags(self, TSM_SCREEN_HIDE_CURSOR, TSM_SCREEN_INVERSE);

	self->live_reached = false;
	libtsm.tsm_screen_selection_start(self->screen, 0, 0);
	libtsm.tsm_screen_selection_target(self->screen, 0, 0);
	libtsm.tsm_screen_sb_up(self->screen, UINT_MAX);
	while (!self->live_reached) {
		libtsm.tsm_screen_draw(self->screen, on_history_cell, self);
		libtsm.tsm_screen_sb_page_down(self->screen, 1);
	}
	libtsm.tsm_screen_selection_reset(self->screen);
	libtsm.tsm_screen_clear_sb(self->screen);
	change_flags(self, flags, TSM_SCREEN_HIDE_CURSOR);
}

/* Beyond the margins, it would scroll them from the edge of the screen. */
static void feed_line(struct tsm_engine *self, const struct function *function, struct position at)
{
	const bool is_below = at.row + 1 == self->main.rows && at.row >= self->margins.params[1];

	if (is_below) {
		send(self, FUNCTION(FN_DECSTBM, 0));
		move_to(&self->base, (struct position){ at.row - 1, at.col });
	}
	send(self, function);
	if (is_below)
		send(self, &self->margins);
}

static void perform(struct engine *engine, const struct function *function)
{
	struct tsm_engine *self = from_base(engine);
	const struct position at = cursor(engine);
	const int count = function_count(function, 0);
	struct function bounded = *function;

	switch (function->code) {
	case FN_SGR:
		set_pen(self, function);
		break;
	case FN_LF:
	case FN_VT:
	case FN_FF:
	case FN_IND:
	case FN_NEL:
		feed_line(self, function, at);
		break;
	case FN_RI:
		if (at.row || self->margins.params[0] == 1)
			send(self, function);
		break;
	case FN_DECSTBM:
		self->margins = *function;
		send(self, function);
		break;
	case FN_CNL:
	case FN_CPL:
		send(self, FUNCTION(function->code == FN_CNL ? FN_CUD : FN_CUU, count));
		send(self, FUNCTION(FN_CR, 0));
		break;
	case FN_CHA: /* these three would add the origin twice */
		move_to(engine, (struct position){ at.row, count - 1 });
		break;
	case FN_HPR:
		move_to(engine, (struct position){ at.row, at.col + count });
		break;
	case FN_VPR:
		move_to(engine, (struct position){ at.row + count, at.col });
		break;
	case FN_DECSCUSR:
		self->cursor_style = count <= STEADY_BAR ? count : self->cursor_style;
		break;
	case FN_RIS:
	case FN_DECRC:
		take_history(self);
		send(self, function);
		/* Latin-1 goes through a character set, so it is given G3, which nothing else sets.
		 */
		send(self, FUNCTION(ESCAPE(0, '|'), 0));
		break;
	default:
		if (function->code == FN_ED && count == 3) {
			libtsm.tsm_screen_clear_sb(self->screen);
			grid_forget_history(&self->main);
		}
		/* It takes stack and time by the count, and no count means more than this. */
		if (function->code != FN_DECSET && function->code != FN_DECRST)
			bounded.params[0] = MIN(bounded.params[0], TERM_MAX_COLS);
		if (is_understood(function))
			send(self, &bounded);
		break;
	}
}

static int row_width(struct engine *engine, int row)
{
	(void)row;
	return from_base(engine)->main.cols;
}

static void look(struct engine *engine, struct screen *screen)
{
	struct tsm_engine *self = from_base(engine);
	const unsigned flags = libtsm.tsm_screen_get_flags(self->screen);
	struct grid *grid = flags & TSM_SCREEN_ALTERNATE ? &self->alternate : &self->main;

	if (self->dirty) {
		take_history(self);
		grid_erase(grid, (struct grid_rect){ 0, 0, grid->rows, grid->cols }, 0);
		libtsm.tsm_screen_draw(self->screen, on_screen_cell, grid);
	}
	self->dirty = false;
	screen->grid = grid;
	screen->reverse = flags & TSM_SCREEN_INVERSE;
	screen->cursor.shape = flags & TSM_SCREEN_HIDE_CURSOR ? CURSOR_HIDDEN
							      : cursor_shape_of(self->cursor_style);
}

const struct engine_ops engine_tsm = {
	.library = &libtsm_library,
	.create = create,
	.destroy = destroy,
	.write_character = write_character,
	.add_mark = add_mark,
	.perform = perform,
	.cursor = cursor,
	.move_to = move_to,
	.has_filled_row = has_filled_row,
	.row_width = row_width,
	.look = look,
};
