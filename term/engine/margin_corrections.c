#include "term/engine/margin_corrections.h"

#include "lib/util.h"

static bool is_between_sides(const struct emulator *self, struct position at)
{
	return at.col >= self->margins.left && at.col < self->margins.right;
}

static bool is_within_margins(const struct emulator *self, struct position at)
{
	return is_between_sides(self, at) && at.row >= self->margins.top &&
	       at.row < self->margins.bottom;
}

int margins_right_edge(const struct emulator *self, struct position at)
{
	return MIN(at.col < self->margins.right ? self->margins.right : self->cols,
		   self->engine->ops->row_width(self->engine, at.row));
}

/* Correction "margins stop the cursor": they hold it unless it is already beyond them, and a line
 * feed beside them scrolls nothing. */
void margins_move(struct emulator *self, const struct function *function)
{
	const struct grid_rect margins = self->margins;
	const int32_t code = function->code;

	if (!margins.top && margins.bottom == self->rows && !self->side_margin_mode &&
	    !self->has_rare_text) {
		emulator_pass(self, function);
		return;
	}

	const struct position from = emulator_cursor(self);
	const bool is_feed = (code >= FN_LF && code <= FN_FF) || code == FN_IND || code == FN_NEL;
	const bool is_tab = code == FN_HT || code == FN_CHT;
	const bool would_scroll =
		code == FN_RI ? from.row == margins.top : is_feed && from.row == margins.bottom - 1;

	if (!would_scroll || is_between_sides(self, from))
		emulator_pass(self, function);
	else if (code == FN_NEL)
		emulator_send(self, FN_CR, 0);

	const struct position to = emulator_cursor(self);
	const int right = code == FN_CUF || is_tab ? margins_right_edge(self, from) : self->cols;
	const struct position held = {
		clamp(to.row, from.row >= margins.top ? margins.top : 0,
		      (from.row < margins.bottom ? margins.bottom : self->rows) - 1),
		clamp(to.col, from.col >= margins.left ? margins.left : 0,
		      (is_tab ? MIN(right, margins.right) : right) - 1),
	};

	if (held.row != to.row || held.col != to.col)
		emulator_move_to(self, held);
}

static void send_margins(struct emulator *self, int32_t code, int from, int to)
{
	emulator_pass(self, &(const struct function){ code, 2, { from + 1, to } });
}

/* Correction "bad margins": those that are less than two apart are ignored, and good ones send the
 * cursor home. */
void margins_set(struct emulator *self, const struct function *function, bool sides)
{
	const int size = sides ? self->cols : self->rows;
	const int from = function_count(function, 0) - 1;
	const int to = function->params[1] ? MIN(function->params[1], size) : size;

	if (from + 1 >= to)
		return;
	*(sides ? &self->margins.left : &self->margins.top) = from;
	*(sides ? &self->margins.right : &self->margins.bottom) = to;
	send_margins(self, function->code, from, to);
	emulator_send(self, FN_CUP, 1);
	self->wrap_due = false;
}

void margins_set_origin_mode(struct emulator *self, bool on)
{
	emulator_send(self, on ? FN_DECSET : FN_DECRST, MODE_ORIGIN);
	emulator_send(self, FN_CUP, 1);
	self->origin_mode = on;
}

/* libvterm would bring the old side margins back with the mode. */
void margins_set_side_mode(struct emulator *self, bool on)
{
	const struct position at = emulator_cursor(self);

	if (!on && self->side_margin_mode) {
		self->margins.left = 0;
		self->margins.right = self->cols;
		send_margins(self, FN_SCOSC, 0, self->cols);
		emulator_move_to(self, at);
	}
	self->side_margin_mode = on && self->engine->ops->has_side_margins;
	emulator_send(self, self->side_margin_mode ? FN_DECSET : FN_DECRST, MODE_SIDE_MARGINS);
}

void margins_reset(struct emulator *self)
{
	margins_set_origin_mode(self, false);
	margins_set_side_mode(self, false);
	self->margins = (struct grid_rect){ 0, 0, self->rows, self->cols };
	send_margins(self, FN_DECSTBM, 0, self->rows);
}

/* Correction "editing and the margins": characters are inserted and deleted above and below them
 * too, and inserting or deleting lines goes to the left one. */
void margins_edit_characters(struct emulator *self, const struct function *function)
{
	const struct position at = emulator_cursor(self);
	const bool is_outside = !is_within_margins(self, at) && !self->origin_mode;

	if (is_outside) {
		send_margins(self, FN_DECSTBM, 0, self->rows);
		emulator_move_to(self, at);
	}
	emulator_pass(self, function);
	if (is_outside) {
		send_margins(self, FN_DECSTBM, self->margins.top, self->margins.bottom);
		emulator_move_to(self, at);
	}
	self->wrap_due &= function->code == FN_DCH && !is_between_sides(self, at);
}

void margins_edit_lines(struct emulator *self, const struct function *function)
{
	if (!is_within_margins(self, emulator_cursor(self)))
		return;
	emulator_pass(self, function);
	margins_move(self, FUNCTION(FN_CR, 0));
	self->wrap_due = false;
}

/* libvterm knows these two only as inserting and deleting columns. */
void margins_scroll_sideways(struct emulator *self, const struct function *function)
{
	const struct position at = emulator_cursor(self);

	if (!is_within_margins(self, at))
		return;
	emulator_move_to(self, (struct position){ at.row, self->margins.left });
	emulator_send(self, function->code == FN_SL ? FN_DECDC : FN_DECIC, function->params[0]);
	emulator_move_to(self, at);
}
