/* libvterm's state layer, drawing into our own grid. Its screen layer is not used: that is the
 * slow part, it has no scrollback, and it trusts coordinates that the state layer can get wrong. */
#include <stdlib.h>
#include <vterm.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/engine/engine.h"

struct vterm_engine {
	struct engine base;
	VTerm *vterm;
	VTermState *state;
	struct grid main;
	struct grid alternate;
	struct grid *shown;
	struct cell pen;
	bool insert;
	struct cell last;
	VTermPos last_pos;
};

static struct vterm_engine *from_base(struct engine *engine)
{
	return (struct vterm_engine *)engine;
}

static struct grid_rect to_grid_rect(VTermRect rect)
{
	return (struct grid_rect){ rect.start_row, rect.start_col, rect.end_row, rect.end_col };
}

/* NOLINTNEXTLINE(readability-non-const-parameter): libvterm's prototype */
static int on_glyph(VTermGlyphInfo *info, VTermPos pos, void *user)
{
	struct vterm_engine *self = user;
	struct cell cell = self->pen;

	cell.ch = info->chars[0];
	if (info->width == 2)
		cell.flags |= CELL_WIDE;
	/* libvterm's own insert mode makes room for one column, even for a wide character. */
	if (self->insert)
		grid_scroll_left(
			self->shown,
			(struct grid_rect){ pos.row, pos.col, pos.row + 1, self->main.cols },
			-info->width, 0);
	grid_put(self->shown, pos.row, pos.col, cell);
	self->last = cell;
	self->last_pos = pos;
	return 1;
}

static int on_scroll(VTermRect rect, int downward, int rightward, void *user)
{
	struct vterm_engine *self = user;

	if (downward)
		grid_scroll_up(self->shown, to_grid_rect(rect), downward, self->pen.background,
			       true);
	else
		grid_scroll_left(self->shown, to_grid_rect(rect), rightward, self->pen.background);
	return 1;
}

static int on_erase(VTermRect rect, int selective, void *user)
{
	struct vterm_engine *self = user;

	(void)selective;
	grid_erase(self->shown, to_grid_rect(rect), self->pen.background);
	return 1;
}

static int on_property(VTermProp property, VTermValue *value, void *user)
{
	struct vterm_engine *self = user;

	if (property == VTERM_PROP_ALTSCREEN)
		self->shown = value->boolean ? &self->alternate : &self->main;
	return 1;
}

static struct engine *create(int cols, int rows, int max_history)
{
	static const VTermStateCallbacks callbacks = {
		.putglyph = on_glyph,
		.scrollrect = on_scroll,
		.erase = on_erase,
		.settermprop = on_property,
	};
	struct vterm_engine *self = xcalloc(1, sizeof(*self));

	self->base.ops = &engine_vterm;
	grid_init(&self->main, cols, rows, max_history);
	grid_init(&self->alternate, cols, rows, 0);
	self->shown = &self->main;
	self->vterm = vterm_new(rows, cols);
	vterm_set_utf8(self->vterm, 1);
	self->state = vterm_obtain_state(self->vterm);
	vterm_state_set_callbacks(self->state, &callbacks, self);
	vterm_state_reset(self->state, 1);
	return &self->base;
}

static void destroy(struct engine *engine)
{
	struct vterm_engine *self = from_base(engine);

	vterm_free(self->vterm);
	grid_release(&self->main);
	grid_release(&self->alternate);
	free(self);
}

static void write_bytes(struct engine *engine, const char *bytes, size_t len)
{
	vterm_input_write(from_base(engine)->vterm, bytes, len);
}

/* libvterm would end in the state that it is in, so it need not hear of this. */
static void write_line(struct engine *engine, const char *ascii, size_t len)
{
	struct vterm_engine *self = from_base(engine);
	struct grid *grid = self->shown;

	do {
		const size_t part = MIN(len, (size_t)grid->cols);

		grid_put_ascii(grid, grid->rows - 1, ascii, (int)part, self->pen);
		grid_scroll_up(grid, (struct grid_rect){ 0, 0, grid->rows, grid->cols }, 1,
			       self->pen.background, true);
		ascii += part;
		len -= part;
	} while (len);
}

static void set_pen(struct engine *engine, struct cell pen)
{
	from_base(engine)->pen = pen;
}

static void set_insert(struct engine *engine, bool insert)
{
	from_base(engine)->insert = insert;
}

static void amend(struct engine *engine, struct cell cell)
{
	struct vterm_engine *self = from_base(engine);

	self->last.ch = cell.ch;
	self->last.mark = cell.mark;
	grid_put(self->shown, self->last_pos.row, self->last_pos.col, self->last);
}

static void forget_history(struct engine *engine)
{
	grid_forget_history(&from_base(engine)->main);
}

static bool filled_row(struct engine *engine)
{
	const struct vterm_engine *self = from_base(engine);

	return self->last_pos.col + cell_width(&self->last) == self->main.cols;
}

static struct cursor cursor(struct engine *engine)
{
	VTermPos pos;

	vterm_state_get_cursorpos(from_base(engine)->state, &pos);
	return (struct cursor){ .row = pos.row, .col = pos.col };
}

static const struct grid *screen(struct engine *engine)
{
	return from_base(engine)->shown;
}

const struct engine_ops engine_vterm = {
	.create = create,
	.destroy = destroy,
	.write = write_bytes,
	.write_line = write_line,
	.set_pen = set_pen,
	.set_insert = set_insert,
	.amend = amend,
	.forget_history = forget_history,
	.filled_row = filled_row,
	.cursor = cursor,
	.screen = screen,
};
