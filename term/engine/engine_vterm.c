/* libvterm's state layer, whose callbacks draw into our grid. Its screen layer is not used: that
 * has no scrollback, and it trusts coordinates that the state layer can get wrong. */
#include <stdlib.h>
#include <vterm.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/engine/engine.h"
#include "term/text/unicode.h"

struct vterm_engine {
	struct engine base;
	VTerm *vterm;
	VTerm *probe; /* another one, which only tells the widths of characters */
	VTermState *state;
	struct grid main;
	struct grid alternate;
	struct grid *shown;

	/* The callbacks say these. */
	struct cell pen;
	bool is_cursor_visible;
	bool cursor_blinks;
	int cursor_shape;
	bool is_reversed;

	int32_t function;     /* the one that is being performed, or 0 for text */
	uint32_t real_ch;     /* what the character that is being written stands in for, or 0 */
	bool wants_room;      /* the next character is to be inserted */
	struct position last; /* of the last character, and where it has been scrolled to */
	int last_end;
	bool is_on_left_half; /* of that character, which is wide and fills its row */
	struct grid_row *row; /* of the last character, while plain text may simply follow it */
};

static struct vterm_engine *from_base(struct engine *engine)
{
	return (struct vterm_engine *)engine;
}

static struct grid_rect to_grid_rect(VTermRect rect)
{
	return (struct grid_rect){ rect.start_row, rect.start_col, rect.end_row, rect.end_col };
}

static struct cell *last_cell(const struct vterm_engine *self)
{
	return grid_cell(self->shown, self->last.row, self->last.col);
}

/* It is not inlined, so that the usual case does not pay for its registers. */
__attribute__((noinline)) static void put_glyph(struct vterm_engine *self,
						const VTermGlyphInfo *info, VTermPos pos)
{
	const int edge = self->base.insert_edge;
	struct cell cell = self->pen;

	cell.ch = self->real_ch ? self->real_ch : info->chars[0];
	cell.flags |=
		(info->width > 1 ? CELL_WIDE : 0) | (info->protected_cell ? CELL_PROTECTED : 0);
	if (self->wants_room)
		grid_scroll_left(self->shown,
				 (struct grid_rect){ pos.row, pos.col, pos.row + 1,
						     edge ? edge : self->main.cols },
				 -info->width, self->pen.background);
	if (pos.row != self->last.row && self->base.follows_text && !self->function &&
	    last_cell(self))
		last_cell(self)->flags |= CELL_WRAPS;
	grid_put(self->shown, pos.row, pos.col, cell);
	self->last = (struct position){ pos.row, pos.col };
	self->last_end = pos.col + info->width;
	self->is_on_left_half = info->width > 1 && self->last_end == self->main.cols;
	self->wants_room = false;
	self->row = pos.row >= 0 && pos.row < self->main.rows && !self->real_ch &&
				    !self->function && !info->protected_cell
			    ? grid_row_at(self->shown, pos.row)
			    : NULL;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): libvterm's prototype */
static int on_glyph(VTermGlyphInfo *info, VTermPos pos, void *user)
{
	struct vterm_engine *self = user;

	if (self->row && pos.col == self->last_end && info->width == 1 &&
	    grid_row_put(self->row, pos.col, self->pen, info->chars[0]))
		self->last.col = self->last_end++;
	else
		put_glyph(self, info, pos);
	self->base.follows_text = true;
	return 1;
}

static int on_scroll(VTermRect rect, int downward, int rightward, void *user)
{
	struct vterm_engine *self = user;

	/* In insert mode it would make room for one cell, whatever the width and the margin. */
	self->wants_room = rightward && !self->function;
	self->row = NULL;
	if (downward)
		grid_scroll_up(self->shown, to_grid_rect(rect), downward, self->pen.background,
			       true);
	else if (!self->wants_room)
		grid_scroll_left(self->shown, to_grid_rect(rect), rightward, self->pen.background);
	self->last.row -= self->base.follows_text ? downward : 0;
	return 1;
}

/* It erases the alternate screen on each switch to it, which xterm does not. */
static int on_erase(VTermRect rect, int selective, void *user)
{
	struct vterm_engine *self = user;

	if (self->function != FN_DECSET)
		(selective ? grid_erase_unprotected : grid_erase)(self->shown, to_grid_rect(rect),
								  self->pen.background);
	return 1;
}

static int on_pen(VTermAttr attribute, VTermValue *value, void *user)
{
	struct cell *pen = &from_base(user)->pen;
	const uint8_t flag = attribute == VTERM_ATTR_UNDERLINE ? CELL_UNDERLINE
			     : attribute == VTERM_ATTR_REVERSE ? CELL_REVERSE
			     : attribute == VTERM_ATTR_ITALIC  ? CELL_HIDDEN
							       : 0;

	if (flag)
		pen->flags = (uint8_t)(value->number ? pen->flags | flag : pen->flags & ~flag);
	if (attribute == VTERM_ATTR_BACKGROUND)
		pen->background =
			VTERM_COLOR_IS_INDEXED(&value->color) ? value->color.indexed.idx : 0;
	return 1;
}

/* It restores the cursor's shape and visibility with its position, unless it is told no. */
static int on_property(VTermProp property, VTermValue *value, void *user)
{
	struct vterm_engine *self = user;

	if (self->function == FN_DECRC)
		return 0;
	if (property == VTERM_PROP_CURSORVISIBLE)
		self->is_cursor_visible = value->boolean;
	else if (property == VTERM_PROP_CURSORBLINK)
		self->cursor_blinks = value->boolean;
	else if (property == VTERM_PROP_CURSORSHAPE)
		self->cursor_shape = value->number;
	else if (property == VTERM_PROP_REVERSE)
		self->is_reversed = value->boolean;
	else if (property == VTERM_PROP_ALTSCREEN)
		self->shown = value->boolean ? &self->alternate : &self->main;
	return 1;
}

/* The grid keeps it, and libvterm is told no: 0.1 leaves it behind when rows scroll. */
static int on_line_size(int row, const VTermLineInfo *now, const VTermLineInfo *before, void *user)
{
	const enum line_size half = now->doubleheight == 1 ? LINE_TOP_HALF : LINE_BOTTOM_HALF;

	(void)before;
	grid_set_line_size(from_base(user)->shown, row,
			   now->doubleheight  ? half
			   : now->doublewidth ? LINE_DOUBLE_WIDTH
					      : LINE_SINGLE);
	return 0;
}

static void on_output(const char *bytes, size_t len, void *user)
{
	const struct term_events *events = ((struct engine *)user)->events;

	events->send(events->user, bytes, len);
}

static VTerm *new_vterm(int cols, int rows, const VTermStateCallbacks *callbacks, void *user)
{
	VTerm *vterm = vterm_new(rows, cols);

	vterm_set_utf8(vterm, 1);
	vterm_output_set_callback(vterm, on_output, user);
	vterm_state_set_callbacks(vterm_obtain_state(vterm), callbacks, user);
	vterm_state_reset(vterm_obtain_state(vterm), 1);
	return vterm;
}

static struct engine *create(int cols, int rows, int max_history, const struct term_events *events)
{
	static const VTermStateCallbacks callbacks = {
		.putglyph = on_glyph,
		.scrollrect = on_scroll,
		.erase = on_erase,
		.setpenattr = on_pen,
		.settermprop = on_property,
		.setlineinfo = on_line_size,
	};
	struct vterm_engine *self = xcalloc(1, sizeof(*self));

	self->base = (struct engine){ .ops = &engine_vterm, .events = events };
	grid_init(&self->main, cols, rows, max_history);
	grid_init(&self->alternate, cols, rows, 0);
	self->shown = &self->main;
	self->vterm = new_vterm(cols, rows, &callbacks, self);
	self->state = vterm_obtain_state(self->vterm);
	return &self->base;
}

static void destroy(struct engine *engine)
{
	struct vterm_engine *self = from_base(engine);

	vterm_free(self->vterm);
	if (self->probe)
		vterm_free(self->probe);
	grid_release(&self->main);
	grid_release(&self->alternate);
	free(self);
}

/* No call gives its width for a character, so the character is written after a letter. */
static int probe_width(struct vterm_engine *self, uint32_t ch)
{
	char utf8[UTF8_MAX_LEN];
	VTermPos pos;

	if (!self->probe)
		self->probe = new_vterm(4, 1, NULL, self);
	vterm_input_write(self->probe, "\ra", 2);
	vterm_input_write(self->probe, utf8, utf8_encode(ch, utf8));
	vterm_state_get_cursorpos(vterm_obtain_state(self->probe), &pos);
	return pos.col - 1;
}

static bool has_width(struct engine *engine, uint32_t ch, int width)
{
	static uint8_t known[0xfffe]; /* the width plus one; it replaces the next two characters */

	if (ch >= ARRAY_LEN(known))
		return ch > UINT16_MAX && probe_width(from_base(engine), ch) == width;
	if (!known[ch])
		known[ch] = (uint8_t)(probe_width(from_base(engine), ch) + 1);
	return known[ch] == width + 1;
}

static void write_text(struct engine *engine, const char *utf8, size_t len)
{
	vterm_input_write(from_base(engine)->vterm, utf8, len);
}

/* Where its width differs, it is given a character that has the right one. */
static void write_character(struct engine *engine, uint32_t ch, int width)
{
	struct vterm_engine *self = from_base(engine);
	char utf8[UTF8_MAX_LEN];

	if (!has_width(engine, ch, width)) {
		self->real_ch = ch;
		self->row = NULL;
		ch = width > 1 ? U'一' : U'·';
	}
	write_text(engine, utf8, utf8_encode(ch, utf8));
	self->real_ch = 0;

	struct cell *cell = last_cell(self);

	/* Its line drawing set has slanted forms of these two, which no font of ours has. */
	if (cell && (ch == 'y' || ch == 'z') && cell->ch != ch)
		cell->ch = ch == 'y' ? U'≤' : U'≥';
}

static void add_mark(struct engine *engine, uint32_t mark)
{
	struct cell *cell = last_cell(from_base(engine));

	if (cell)
		unicode_add_mark(cell, mark);
}

static void perform(struct engine *engine, const struct function *function)
{
	struct vterm_engine *self = from_base(engine);
	struct function spelled = *function;
	char bytes[FUNCTION_MAX_BYTES];

	if ((spelled.code == FN_DECSET || spelled.code == FN_DECRST) &&
	    spelled.params[0] == MODE_ALTERNATE)
		spelled.params[0] = MODE_ALTERNATE_CLEARED;
	if (spelled.code == FN_ED && spelled.params[0] == 3)
		grid_forget_history(&self->main);
	self->function = spelled.code;
	self->is_on_left_half &= spelled.code == FN_SGR;
	self->row = NULL;
	vterm_input_write(self->vterm, bytes, function_spell(&spelled, bytes));
	self->function = 0;
}

/* With Ctrl, it sends most other keys as sequences that xterm does not use. */
static bool press(struct engine *engine, struct key key)
{
	static const VTermKey keys[] = { VTERM_KEY_UP,	    VTERM_KEY_DOWN, VTERM_KEY_RIGHT,
					 VTERM_KEY_LEFT,    VTERM_KEY_HOME, VTERM_KEY_END,
					 VTERM_KEY_INS,	    VTERM_KEY_DEL,  VTERM_KEY_PAGEUP,
					 VTERM_KEY_PAGEDOWN };

	if (key.code < TERM_KEY_UP)
		return false;
	vterm_keyboard_key(from_base(engine)->vterm,
			   key.code < TERM_KEY_F1
				   ? keys[key.code - TERM_KEY_UP]
				   : (VTermKey)VTERM_KEY_FUNCTION(key.code - TERM_KEY_F1 + 1),
			   (VTermModifier)key.modifiers);
	return true;
}

static bool has_filled_row(struct engine *engine)
{
	return from_base(engine)->last_end >= from_base(engine)->main.cols;
}

/* After a wide character that fills its row, it is on the left half, and xterm's is on the right.
 */
static struct position cursor(struct engine *engine)
{
	const struct vterm_engine *self = from_base(engine);
	VTermPos pos;

	vterm_state_get_cursorpos(self->state, &pos);
	pos.col += self->is_on_left_half;
	return (struct position){ pos.row, pos.col };
}

/* Its relative moves take no notice of the origin. */
static void move_to(struct engine *engine, struct position to)
{
	const struct position at = cursor(engine);

	if (to.row != at.row)
		perform(engine, FUNCTION(to.row > at.row ? FN_CUD : FN_CUU, abs(to.row - at.row)));
	perform(engine, FUNCTION(FN_CHA, to.col + 1));
}

static int row_width(struct engine *engine, int row)
{
	return grid_row_width(from_base(engine)->shown, row);
}

static void look(struct engine *engine, struct screen *screen)
{
	const struct vterm_engine *self = from_base(engine);
	const int style = 2 * self->cursor_shape - self->cursor_blinks; /* as DECSCUSR has it */

	screen->grid = self->shown;
	screen->reverse = self->is_reversed;
	screen->cursor.shape = self->is_cursor_visible ? cursor_shape_of(style) : CURSOR_HIDDEN;
}

const struct engine_ops engine_vterm = {
	.create = create,
	.destroy = destroy,
	.has_width = has_width,
	.write = write_text,
	.write_character = write_character,
	.add_mark = add_mark,
	.perform = perform,
	.press = press,
	.cursor = cursor,
	.move_to = move_to,
	.has_filled_row = has_filled_row,
	.row_width = row_width,
	.look = look,
	.has_side_margins = true,
};
