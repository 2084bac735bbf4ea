/* libvterm's state layer, acting on our own grid. Its screen layer is not used: that is the slow
 * part, it has no scrollback, and it trusts coordinates that the state layer can get wrong. */
#include <stdlib.h>
#include <vterm.h>

#include "config.h"
#include "lib/dynamic_library.h"
#include "lib/memory.h"
#include "term/engine/engine.h"

/* clang-format off */
#define VTERM_FUNCTIONS(each) \
	each(vterm_free) each(vterm_input_write) each(vterm_new) each(vterm_obtain_state) \
	each(vterm_output_set_callback) each(vterm_set_utf8) each(vterm_state_get_cursorpos) \
	each(vterm_state_reset) each(vterm_state_set_callbacks)
/* clang-format on */
LIBRARY(libvterm, VTERM_FUNCTIONS, VTERM, "the terminal");

struct vterm_engine {
	struct engine base;
	VTerm *vterm;
	VTermState *library;
	struct grid main;
	struct grid alternate;
	struct grid *shown;
};

static struct vterm_engine *from_base(struct engine *engine)
{
	return (struct vterm_engine *)engine;
}

static uint8_t background(const struct vterm_engine *self)
{
	return self->base.state->cursor_corrections.pen.background;
}

static struct grid_rect to_grid_rect(VTermRect rect)
{
	return (struct grid_rect){ rect.start_row, rect.start_col, rect.end_row, rect.end_col };
}

/* NOLINTNEXTLINE(readability-non-const-parameter): libvterm's prototype */
static int on_glyph(VTermGlyphInfo *info, VTermPos pos, void *user)
{
	grid_put(from_base(user)->shown, pos.row, pos.col, (struct cell){ .ch = info->chars[0] });
	return 1;
}

static int on_scroll(VTermRect rect, int downward, int rightward, void *user)
{
	struct vterm_engine *self = user;

	if (downward)
		grid_scroll_up(self->shown, to_grid_rect(rect), downward, background(self), true);
	else
		grid_scroll_left(self->shown, to_grid_rect(rect), rightward, background(self));
	return 1;
}

static int on_erase(VTermRect rect, int selective, void *user)
{
	struct vterm_engine *self = user;

	(selective ? grid_erase_unprotected : grid_erase)(self->shown, to_grid_rect(rect),
							  background(self));
	return 1;
}

static enum line_size to_line_size(const VTermLineInfo *info)
{
	if (info->doubleheight)
		return info->doubleheight == 1 ? LINE_TOP_HALF : LINE_BOTTOM_HALF;
	return info->doublewidth ? LINE_DOUBLE_WIDTH : LINE_SINGLE;
}

/* The grid keeps it, and libvterm is told no: 0.1 leaves it behind when rows scroll. */
static int on_line_size(int row, const VTermLineInfo *now, const VTermLineInfo *before, void *user)
{
	(void)before;
	grid_set_line_size(from_base(user)->shown, row, to_line_size(now));
	return 0;
}

static void discard_reply(const char *bytes, size_t len, void *user)
{
	(void)bytes;
	(void)len;
	(void)user;
}

static struct engine *create(const struct term_state *state, int max_history)
{
	static const VTermStateCallbacks callbacks = {
		.putglyph = on_glyph,
		.scrollrect = on_scroll,
		.erase = on_erase,
		.setlineinfo = on_line_size,
	};
	struct vterm_engine *self = xcalloc(1, sizeof(*self));

	self->base = (struct engine){ &engine_vterm, state };
	grid_init(&self->main, state->cols, state->rows, max_history);
	grid_init(&self->alternate, state->cols, state->rows, 0);
	self->shown = &self->main;
	self->vterm = libvterm.vterm_new(state->rows, state->cols);
	libvterm.vterm_set_utf8(self->vterm, 1);
	libvterm.vterm_output_set_callback(self->vterm, discard_reply, NULL);
	self->library = libvterm.vterm_obtain_state(self->vterm);
	libvterm.vterm_state_set_callbacks(self->library, &callbacks, self);
	libvterm.vterm_state_reset(self->library, 1);
	return &self->base;
}

static void destroy(struct engine *engine)
{
	struct vterm_engine *self = from_base(engine);

	libvterm.vterm_free(self->vterm);
	grid_release(&self->main);
	grid_release(&self->alternate);
	free(self);
}

static void send(struct vterm_engine *self, const struct function *function)
{
	char bytes[FUNCTION_MAX_BYTES];

	libvterm.vterm_input_write(self->vterm, bytes, function_spell(function, bytes));
}

static void send_pair(struct vterm_engine *self, int32_t code, int first, int second)
{
	send(self, &(const struct function){ code, 2, { first, second } });
}

static void follow_state(struct engine *engine)
{
	struct vterm_engine *self = from_base(engine);
	const struct term_state *state = engine->state;

	self->shown = state->modes[MODE_ALTERNATE_SCREEN] ? &self->alternate : &self->main;
	send(self, FUNCTION(state->modes[MODE_SIDE_MARGINS] ? FN_DECSET : FN_DECRST, 69));
	send_pair(self, FN_DECSTBM, state->margins.top + 1, state->margins.bottom);
	send_pair(self, FN_SCOSC, state->margins.left + 1, state->margins.right);
}

static void shift_left(struct vterm_engine *self, struct grid_rect rect, int count)
{
	grid_scroll_left(self->shown, rect, count, background(self));
}

/* What libvterm lacks or gets wrong. Returns false for what it does right. */
static bool fix(struct vterm_engine *self, const struct function *function)
{
	const struct term_state *state = self->base.state;
	const struct position at = state->cursor_corrections.at;
	const int count = function_count(function, 0);

	switch (function->code) {
	case FN_SU: /* it is right, but this comes with each line of a flood */
		grid_scroll_up(self->shown, state->margins, count, background(self), true);
		return true;
	case FN_SD: /* with more parameters, it is about the mouse */
		return function->count > 1;
	case FN_ICH:
	case FN_DCH: /* it ignores them above and below the margins */
		if (state_is_between_sides(state))
			shift_left(self,
				   (struct grid_rect){ at.row, at.col, at.row + 1,
						       state->margins.right },
				   function->code == FN_DCH ? count : -count);
		return true;
	case FN_SL:
	case FN_SR:
		if (state_is_within_margins(state))
			shift_left(self, state->margins, function->code == FN_SL ? count : -count);
		return true;
	case FN_ED:
		if (function->params[0] == 3)
			grid_forget_history(&self->main);
		return false;
	default:
		return false;
	}
}

static struct position library_cursor(const struct vterm_engine *self)
{
	VTermPos pos;

	libvterm.vterm_state_get_cursorpos(self->library, &pos);
	return (struct position){ pos.row, pos.col };
}

static struct position perform(struct engine *engine, const struct function *function)
{
	struct vterm_engine *self = from_base(engine);
	const struct position at = engine->state->cursor_corrections.at;

	if (fix(self, function))
		return at;

	const struct position was = library_cursor(self);

	if (was.row != at.row || was.col != at.col)
		send_pair(self, FN_CUP, at.row + 1, at.col + 1);
	send(self, function);
	return library_cursor(self);
}

static void put(struct engine *engine, struct position at, const struct cell *cells, int count)
{
	grid_write(from_base(engine)->shown, at.row, at.col, cells, count);
}

static int row_width(struct engine *engine, int row)
{
	return grid_row_width(from_base(engine)->shown, row);
}

static const struct grid *screen(struct engine *engine)
{
	return from_base(engine)->shown;
}

const struct engine_ops engine_vterm = {
	.has_side_margins = true,
	.library = &libvterm_library,
	.create = create,
	.destroy = destroy,
	.follow_state = follow_state,
	.perform = perform,
	.put = put,
	.row_width = row_width,
	.screen = screen,
};
