/* libtsm as the engine. It keeps its own screen, which is copied into a grid when it is needed.
 *
 * The pen travels in the background colour, and a character that replaced another in the
 * foreground colour: libtsm stores both as they are, and saves us its own idea of either. */
#include <libtsm.h>
#include <limits.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/engine/engine.h"
#include "term/text/unicode.h"

struct tsm_engine {
	struct engine base;
	struct tsm_screen *screen;
	struct tsm_vte *vte;
	locale_t locale; /* libtsm asks wcwidth() */
	struct grid main;
	struct grid alternate;
	struct cell pen;
	unsigned region_bottom;
	bool insert;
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

static struct engine *create(int cols, int rows, int max_history)
{
	struct tsm_engine *self = xcalloc(1, sizeof(*self));

	self->base.ops = &engine_tsm;
	self->locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
	if (tsm_screen_new(&self->screen, NULL, NULL) < 0 ||
	    tsm_screen_resize(self->screen, (unsigned)cols, (unsigned)rows) < 0 ||
	    tsm_vte_new(&self->vte, self->screen, discard_reply, NULL, NULL, NULL) < 0)
		out_of_memory();
	tsm_screen_set_max_sb(self->screen, (unsigned)max_history);
	grid_init(&self->main, cols, rows, max_history);
	grid_init(&self->alternate, cols, rows, 0);
	return &self->base;
}

static void destroy(struct engine *engine)
{
	struct tsm_engine *self = from_base(engine);

	tsm_vte_unref(self->vte);
	tsm_screen_clear_sb(self->screen);
	tsm_screen_unref(self->screen);
	if (self->locale)
		freelocale(self->locale);
	grid_release(&self->main);
	grid_release(&self->alternate);
	free(self);
}

static bool is_alternate(const struct tsm_engine *self)
{
	return tsm_screen_get_flags(self->screen) & TSM_SCREEN_ALTERNATE;
}

static struct tsm_screen_attr attributes(struct cell pen, uint32_t replacement)
{
	return (struct tsm_screen_attr){
		.fccode = -1,
		.bccode = -1,
		.fr = (uint8_t)(replacement >> 16),
		.fg = (uint8_t)(replacement >> 8),
		.fb = (uint8_t)replacement,
		.br = pen.background,
		.bg = pen.flags,
	};
}

static void set_pen(struct engine *engine, struct cell pen)
{
	struct tsm_engine *self = from_base(engine);
	const struct tsm_screen_attr erased =
		attributes((struct cell){ .background = pen.background }, 0);

	self->pen = pen;
	tsm_screen_set_def_attr(self->screen, &erased);
}

/* On the last row, libtsm would scroll a region that ends above it. */
static void line_feed(struct tsm_engine *self)
{
	tsm_screen_move_down(self->screen, 1,
			     tsm_screen_get_cursor_y(self->screen) <= self->region_bottom);
}

static void put(struct tsm_engine *self, uint32_t ch, bool wide, uint32_t replacement)
{
	const struct tsm_screen_attr attr = attributes(self->pen, replacement);

	/* libtsm would put half of a wide one in the last column, and the cursor off its tab ruler.
	 */
	if (tsm_screen_get_cursor_x(self->screen) + wide >= (unsigned)self->main.cols &&
	    (wide || tsm_screen_get_flags(self->screen) & TSM_SCREEN_AUTO_WRAP)) {
		tsm_screen_move_line_home(self->screen);
		line_feed(self);
	}
	tsm_screen_write(self->screen, ch, &attr);
}

/* The guard writes only these two shapes. */
static size_t sequence_len(const char *bytes)
{
	size_t len = 2;

	while (bytes[1] == '[' && bytes[len++] < '@')
		continue;
	return len;
}

static void write_sequence(struct tsm_engine *self, const char *bytes, size_t len)
{
	const bool was_alternate = is_alternate(self);

	if (bytes[len - 1] == 'r')
		self->region_bottom = (unsigned)strtoul(strchr(bytes, ';') + 1, NULL, 10) - 1;
	tsm_vte_input(self->vte, bytes, len);
	if (len == 2) /* DECRC and RIS bring libtsm's own pen back */
		set_pen(&self->base, self->pen);
	if (!was_alternate && is_alternate(self))
		tsm_screen_erase_screen(self->screen, false);
}

static void write_bytes(struct engine *engine, const char *bytes, size_t len)
{
	struct tsm_engine *self = from_base(engine);
	const locale_t outer = uselocale(self->locale);

	for (size_t step; len; bytes += step, len -= step) {
		utf8proc_int32_t ch;

		step = (size_t)utf8proc_iterate((const uint8_t *)bytes, (utf8proc_ssize_t)len, &ch);
		if (ch == '\033')
			step = sequence_len(bytes);
		if (ch == '\n')
			line_feed(self);
		else if (ch < ' ')
			write_sequence(self, bytes, step);
		else
			put(self, (uint32_t)ch, unicode_classify((uint32_t)ch) == CHAR_WIDE, 0);
	}
	uselocale(outer);
	self->dirty = true;
}

static void set_insert(struct engine *engine, bool insert)
{
	struct tsm_engine *self = from_base(engine);

	self->insert = insert;
	(insert ? tsm_screen_set_flags : tsm_screen_reset_flags)(self->screen,
								 TSM_SCREEN_INSERT_MODE);
}

/* There is no room for a mark that does not compose: libtsm loses it. */
static void amend(struct engine *engine, struct cell cell)
{
	struct tsm_engine *self = from_base(engine);
	const locale_t outer = uselocale(self->locale);
	const bool wide = cell.flags & CELL_WIDE;
	const bool insert = self->insert;
	/* Past the last column, a move counts from the last column. */
	const bool past_edge = tsm_screen_get_cursor_x(self->screen) >= (unsigned)self->main.cols;
	const unsigned back = (unsigned)cell_width(&cell) - past_edge;

	tsm_screen_move_left(self->screen, past_edge ? back + 1 : back);
	tsm_screen_move_right(self->screen, past_edge && (unsigned)self->main.cols > back + 1);
	set_insert(engine, false);
	put(self, wide ? ENGINE_WIDE_PLACEHOLDER : '?', wide, cell.ch);
	set_insert(engine, insert);
	uselocale(outer);
	self->dirty = true;
}

static void forget_history(struct engine *engine)
{
	tsm_screen_clear_sb(from_base(engine)->screen);
	grid_forget_history(&from_base(engine)->main);
}

static bool filled_row(struct engine *engine)
{
	const struct tsm_engine *self = from_base(engine);

	return tsm_screen_get_cursor_x(self->screen) >= (unsigned)self->main.cols;
}

static struct cursor cursor(struct engine *engine)
{
	const struct tsm_engine *self = from_base(engine);

	return (struct cursor){
		.row = MIN((int)tsm_screen_get_cursor_y(self->screen), self->main.rows - 1),
		.col = MIN((int)tsm_screen_get_cursor_x(self->screen), self->main.cols - 1),
	};
}

static void copy_cell(struct grid *grid, int row, int col, uint32_t ch, unsigned width,
		      const struct tsm_screen_attr *attr)
{
	const bool ours = attr->bccode < 0;
	const uint32_t replacement =
		ours ? (uint32_t)(attr->fr << 16 | attr->fg << 8 | attr->fb) : 0;
	struct cell cell = {
		.ch = replacement ? replacement : ch,
		.flags = (uint8_t)((ours ? attr->bg : 0) | (width == 2 ? CELL_WIDE : 0)),
		.background = ours ? attr->br : 0,
	};

	/* Each half is stored as libtsm has it; reading the grid drops a half that is alone. */
	if (width == 0)
		cell = (struct cell){ .ch = ' ', .flags = (uint8_t)(cell.flags | CELL_TAIL) };
	if (width || col == 0)
		grid_put(grid, row, col, cell);
}

static int on_screen_cell(struct tsm_screen *screen, uint64_t id, const uint32_t *ch, size_t len,
			  unsigned width, unsigned col, unsigned row,
			  const struct tsm_screen_attr *attr, tsm_age_t age, void *user)
{
	(void)screen;
	(void)id;
	(void)age;
	copy_cell(user, (int)row, (int)col, len ? ch[0] : ' ', width, attr);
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
	tsm_screen_selection_start(self->screen, 0, 0);
	tsm_screen_selection_target(self->screen, 0, 0);
	tsm_screen_sb_up(self->screen, UINT_MAX);
	while (!self->live_reached) {
		tsm_screen_draw(self->screen, on_history_cell, self);
		tsm_screen_sb_page_down(self->screen, 1);
	}
	tsm_screen_selection_reset(self->screen);
	tsm_screen_clear_sb(self->screen);
}

static const struct grid *screen(struct engine *engine)
{
	struct tsm_engine *self = from_base(engine);
	struct grid *grid = is_alternate(self) ? &self->alternate : &self->main;

	if (self->dirty) {
		tsm_screen_set_flags(self->screen, TSM_SCREEN_HIDE_CURSOR);
		take_history(self);
		grid_erase(grid, (struct grid_rect){ 0, 0, grid->rows, grid->cols }, 0);
		tsm_screen_draw(self->screen, on_screen_cell, grid);
	}
	self->dirty = false;
	return grid;
}

const struct engine_ops engine_tsm = {
	.create = create,
	.destroy = destroy,
	.write = write_bytes,
	.set_pen = set_pen,
	.set_insert = set_insert,
	.amend = amend,
	.forget_history = forget_history,
	.filled_row = filled_row,
	.cursor = cursor,
	.screen = screen,
};
