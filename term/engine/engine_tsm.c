/* libtsm as the engine. It keeps its own screen, which is copied into a grid when it is needed.
 *
 * Each of our cells travels whole in the colours of one of its own, which it stores as they are.
 * That saves us its widths, and leaves it nothing to do but move cells about. */
#include <libtsm.h>
#include <limits.h>
#include <stdlib.h>

#include "config.h"
#include "lib/dynamic_library.h"
#include "lib/memory.h"
#include "lib/util.h"
#include "term/engine/engine.h"

/* clang-format off */
#define TSM_FUNCTIONS(each) \
	each(tsm_screen_clear_sb) each(tsm_screen_draw) each(tsm_screen_get_cursor_x) \
	each(tsm_screen_get_cursor_y) each(tsm_screen_move_to) each(tsm_screen_new) \
	each(tsm_screen_reset_flags) each(tsm_screen_resize) each(tsm_screen_sb_page_down) \
	each(tsm_screen_sb_up) each(tsm_screen_selection_reset) each(tsm_screen_selection_start) \
	each(tsm_screen_selection_target) each(tsm_screen_set_def_attr) \
	each(tsm_screen_set_flags) each(tsm_screen_set_margins) each(tsm_screen_set_max_sb) \
	each(tsm_screen_unref) each(tsm_screen_write) each(tsm_vte_input) each(tsm_vte_new) \
	each(tsm_vte_unref)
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
};

static struct tsm_engine *from_base(struct engine *engine)
{
	return (struct tsm_engine *)engine;
}

static void discard_reply(struct tsm_vte *vte, const char *bytes, size_t len, void *user)
{
	(void)vte;
	(void)bytes;
	(void)len;
	(void)user;
}

static struct engine *create(const struct term_state *state, int max_history)
{
	struct tsm_engine *self = xcalloc(1, sizeof(*self));

	self->base = (struct engine){ &engine_tsm, state };
	if (libtsm.tsm_screen_new(&self->screen, NULL, NULL) < 0 ||
	    libtsm.tsm_screen_resize(self->screen, (unsigned)state->cols, (unsigned)state->rows) <
		    0 ||
	    libtsm.tsm_vte_new(&self->vte, self->screen, discard_reply, NULL, NULL, NULL) < 0)
		out_of_memory();
	libtsm.tsm_screen_set_max_sb(self->screen, (unsigned)max_history);
	grid_init(&self->main, state->cols, state->rows, max_history);
	grid_init(&self->alternate, state->cols, state->rows, 0);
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

static bool is_alternate(const struct tsm_engine *self)
{
	return self->base.state->modes[MODE_ALTERNATE_SCREEN];
}

static void follow_state(struct engine *engine)
{
	struct tsm_engine *self = from_base(engine);
	const struct grid_rect margins = engine->state->margins;

	(is_alternate(self) ? libtsm.tsm_screen_set_flags
			    : libtsm.tsm_screen_reset_flags)(self->screen, TSM_SCREEN_ALTERNATE);
	libtsm.tsm_screen_set_margins(self->screen, (unsigned)margins.top + 1,
				      (unsigned)margins.bottom);
	self->dirty = true;
}

/* There is no room for a mark that does not compose: libtsm loses it. */
static struct tsm_screen_attr pack(struct cell cell)
{
	return (struct tsm_screen_attr){
		.fccode = -1,
		.bccode = -1,
		.fr = (uint8_t)(cell.ch >> 16),
		.fg = (uint8_t)(cell.ch >> 8),
		.fb = (uint8_t)cell.ch,
		.br = cell.background,
		.bg = cell.flags,
		.protect = (cell.flags & CELL_PROTECTED) != 0,
	};
}

static struct cell unpack(const struct tsm_screen_attr *attr)
{
	if (attr->bccode >= 0) /* a reset has erased it, in libtsm's own colours */
		return CELL_BLANK;
	return (struct cell){ .ch = (uint32_t)(attr->fr << 16 | attr->fg << 8 | attr->fb),
			      .flags = attr->bg,
			      .background = attr->br };
}

static void put(struct engine *engine, struct position at, const struct cell *cells, int count)
{
	struct tsm_engine *self = from_base(engine);

	libtsm.tsm_screen_move_to(self->screen, (unsigned)at.col, (unsigned)at.row);
	for (int i = 0; i < count; i++) {
		const struct tsm_screen_attr attr = pack(cells[i]);

		libtsm.tsm_screen_write(self->screen, 'x', &attr);
	}
	self->dirty = true;
}

static void show_alignment_pattern(struct tsm_engine *self)
{
	for (int row = 0; row < self->main.rows; row++)
		for (int col = 0; col < self->main.cols; col++)
			put(&self->base, (struct position){ row, col }, &(struct cell){ .ch = 'E' },
			    1);
}

/* The spelling that libtsm knows; 0 for what it would take for something else. */
static int32_t respell(const struct function *function)
{
	static const int32_t spellings[][2] = {
		{ FN_CNL, FN_CUD },    { FN_CPL, FN_CUU },	 { FN_HPA, FN_CHA },
		{ FN_HPR, FN_CUF },    { FN_DECSED, FN_DECSED }, { FN_DECSEL, FN_DECSEL },
		{ CSI(0, 0, 'p'), 0 },
	};

	for (size_t i = 0; i < ARRAY_LEN(spellings); i++)
		if (function->code == spellings[i][0])
			return spellings[i][1];
	/* It goes by the final byte alone. */
	if (function_leader(function) || function_intermediate(function) ||
	    (function->code == FN_SD && function->count > 1))
		return 0;
	return function->code;
}

static void send(struct tsm_engine *self, struct function function)
{
	char bytes[FUNCTION_MAX_BYTES];

	function.code = respell(&function);
	/* It takes stack and time by the count, and no count means more than this. */
	function.params[0] = MIN(function.params[0], self->main.cols + self->main.rows + 2);
	if (function.code)
		libtsm.tsm_vte_input(self->vte, bytes, function_spell(&function, bytes));
}

static struct position perform(struct engine *engine, const struct function *function)
{
	struct tsm_engine *self = from_base(engine);
	const struct cursor_corrections *cursor_corrections = &engine->state->cursor_corrections;
	const struct tsm_screen_attr erased =
		pack((struct cell){ .ch = ' ', .background = cursor_corrections->pen.background });

	libtsm.tsm_screen_set_def_attr(self->screen, &erased);
	libtsm.tsm_screen_move_to(self->screen, (unsigned)cursor_corrections->at.col,
				  (unsigned)cursor_corrections->at.row);
	if (function->code == FN_DECALN) {
		show_alignment_pattern(self);
	} else if (function->code == FN_ED && function->params[0] == 3) {
		libtsm.tsm_screen_clear_sb(self->screen);
		grid_forget_history(&self->main);
	} else {
		send(self, *function);
	}
	self->dirty = true;
	return (struct position){ (int)libtsm.tsm_screen_get_cursor_y(self->screen),
				  (int)libtsm.tsm_screen_get_cursor_x(self->screen) };
}

static int row_width(struct engine *engine, int row)
{
	(void)row;
	return engine->state->cols;
}

static int on_screen_cell(struct tsm_screen *screen, uint64_t id, const uint32_t *ch, size_t len,
			  unsigned width, unsigned col, unsigned row,
			  const struct tsm_screen_attr *attr, tsm_age_t age, void *user)
{
	const struct cell cell = unpack(attr);

	(void)screen;
	(void)id;
	(void)ch;
	(void)len;
	(void)width;
	(void)age;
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
}

static const struct grid *screen(struct engine *engine)
{
	struct tsm_engine *self = from_base(engine);
	struct grid *grid = is_alternate(self) ? &self->alternate : &self->main;

	if (self->dirty) {
		libtsm.tsm_screen_set_flags(self->screen, TSM_SCREEN_HIDE_CURSOR);
		take_history(self);
		grid_erase(grid, (struct grid_rect){ 0, 0, grid->rows, grid->cols }, 0);
		libtsm.tsm_screen_draw(self->screen, on_screen_cell, grid);
	}
	self->dirty = false;
	return grid;
}

const struct engine_ops engine_tsm = {
	.library = &libtsm_library,
	.create = create,
	.destroy = destroy,
	.follow_state = follow_state,
	.perform = perform,
	.put = put,
	.row_width = row_width,
	.screen = screen,
};
