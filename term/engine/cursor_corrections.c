#include "term/engine/cursor_corrections.h"

#include "lib/util.h"
#include "term/text/unicode.h"

static struct position pass(struct emulator *self, const struct function *function)
{
	return self->engine->ops->perform(self->engine, function);
}

static int row_width(const struct emulator *self)
{
	return self->engine->ops->row_width(self->engine, self->state.cursor_corrections.at.row);
}

/* A margin holds the cursor unless it is already beyond it. */
static struct grid_rect fence(const struct emulator *self)
{
	const struct term_state *state = &self->state;
	const struct grid_rect margins = state->margins;
	const struct position at = state->cursor_corrections.at;

	return (struct grid_rect){
		at.row >= margins.top ? margins.top : 0,
		at.col >= margins.left ? margins.left : 0,
		at.row < margins.bottom ? margins.bottom : state->rows,
		at.col < margins.right ? margins.right : state->cols,
	};
}

static void move_within(struct emulator *self, struct position to, struct grid_rect bounds)
{
	self->state.cursor_corrections.at =
		(struct position){ clamp(to.row, bounds.top, bounds.bottom - 1),
				   clamp(to.col, bounds.left, bounds.right - 1) };
	self->state.cursor_corrections.wrap_due = false;
}

static void carriage_return(struct emulator *self)
{
	struct term_state *state = &self->state;

	state->cursor_corrections.at.col =
		state->modes[MODE_ORIGIN] ? state->margins.left : fence(self).left;
	state->cursor_corrections.wrap_due = false;
}

/* IND with 1, RI with -1. */
static void index_by(struct emulator *self, int step)
{
	const struct term_state *state = &self->state;
	const struct position at = state->cursor_corrections.at;

	if (at.row == (step > 0 ? state->margins.bottom - 1 : state->margins.top) &&
	    state_is_between_sides(state))
		pass(self, FUNCTION(step > 0 ? FN_SU : FN_SD, 1));
	move_within(self, (struct position){ at.row + step, at.col }, fence(self));
}

static void rewrite_last(struct emulator *self)
{
	const struct cell cells[] = { self->last, cell_tail_of(self->last) };

	self->engine->ops->put(self->engine, self->last_at, cells, cell_width(cells));
}

static void wrap(struct emulator *self)
{
	if (self->last.ch && !(self->last.flags & CELL_WRAPS)) {
		self->last.flags |= CELL_WRAPS;
		rewrite_last(self);
	}
	self->last.ch = 0;
	index_by(self, 1);
	self->state.cursor_corrections.at.col = self->state.margins.left;
}

/* Returns how many of the cells the row took: none, if not even the first character fits. */
static int fill_row(struct emulator *self, struct cell *cells, int count)
{
	struct cursor_corrections *cursor_corrections = &self->state.cursor_corrections;
	const int edge = MIN(fence(self).right, row_width(self));
	const bool inserts = self->state.modes[MODE_INSERT];
	int part = MIN(count, edge - cursor_corrections->at.col);

	/* Inserting starts at the margin, however the reads are cut. */
	if (inserts && cursor_corrections->at.col < self->state.margins.left)
		part = MIN(part, cell_width(cells));
	if (part > 0 && (cells[part - 1].flags & CELL_WIDE))
		part--;
	if (part <= 0)
		return 0;

	const int last = part - (cells[part - 1].flags & CELL_TAIL ? 2 : 1);

	cursor_corrections->wrap_due = cursor_corrections->at.col + part == edge;
	if (cursor_corrections->wrap_due && part < count && self->state.modes[MODE_WRAP])
		cells[last].flags |= CELL_WRAPS;
	if (inserts)
		pass(self, FUNCTION(FN_ICH, part));
	self->engine->ops->put(self->engine, cursor_corrections->at, cells, part);
	self->last = cells[last];
	self->last_at =
		(struct position){ cursor_corrections->at.row, cursor_corrections->at.col + last };
	cursor_corrections->at.col += part - cursor_corrections->wrap_due;
	return part;
}

void cursor_corrections_write(struct emulator *self, struct cell *cells, int count)
{
	struct cursor_corrections *cursor_corrections = &self->state.cursor_corrections;
	const bool wraps = self->state.modes[MODE_WRAP];

	if (count)
		self->state.newline = NEWLINE_NONE;
	for (int done = 0; done < count;) {
		int taken = cursor_corrections->wrap_due && wraps
				    ? 0
				    : fill_row(self, cells + done, count - done);

		if (!taken && wraps) {
			wrap(self);
			taken = fill_row(self, cells + done, count - done);
		}
		if (!taken) { /* half a wide character is never shown */
			cursor_corrections->wrap_due = false;
			self->last.ch = 0;
		}
		done += taken ? taken : cell_width(cells + done);
	}
}

void cursor_corrections_add_mark(struct emulator *self, uint32_t mark)
{
	if (!self->last.ch)
		return;
	unicode_add_mark(&self->last, mark);
	rewrite_last(self);
}

/* The engine is never in origin mode, as neither library keeps to it. */
static void move_from_origin(struct emulator *self, const struct function *function, bool row,
			     bool col)
{
	const struct grid_rect origin = state_origin(&self->state);
	const struct position to = pass(self, function);

	move_within(self,
		    (struct position){ to.row + row * origin.top, to.col + col * origin.left },
		    origin);
}

static void move_right(struct emulator *self, const struct function *function)
{
	struct grid_rect bounds = fence(self);

	bounds.right = MIN(bounds.right, row_width(self));
	move_within(self, pass(self, function), bounds);
}

/* Unlike xterm, a full row keeps its last character, and the wrap stays due: scripts end each
 * line with this, and on a small display lines often fill their row. */
static bool erase_after_full_row(struct emulator *self, const struct function *function)
{
	struct position *at = &self->state.cursor_corrections.at;
	const struct position was = *at;

	if (function->params[0] || !self->state.cursor_corrections.wrap_due ||
	    at->col != self->state.cols - 1)
		return false;
	*at = (struct position){ was.row + 1, 0 };
	if ((function->code == FN_ED || function->code == FN_DECSED) && at->row < self->state.rows)
		pass(self, function);
	*at = was;
	return true;
}

static void edit(struct emulator *self, const struct function *function)
{
	pass(self, function);
	self->state.cursor_corrections.wrap_due = false;
}

void cursor_corrections_perform(struct emulator *self, const struct function *function)
{
	struct term_state *state = &self->state;
	struct position *at = &state->cursor_corrections.at;

	state_note(state, function);
	switch (function->code) {
	case FN_CR:
		carriage_return(self);
		break;
	case FN_LF:
	case FN_VT:
	case FN_FF:
	case FN_IND:
	case FN_NEL:
		index_by(self, 1);
		if (function->code == FN_NEL ||
		    (function->code != FN_IND && state->modes[MODE_NEWLINE]))
			carriage_return(self);
		break;
	case FN_RI:
		index_by(self, -1);
		break;
	case FN_CNL:
	case FN_CPL:
		move_within(self, (struct position){ pass(self, function).row, at->col },
			    fence(self));
		carriage_return(self);
		break;
	case FN_BS:
	case FN_CUU:
	case FN_CUD:
	case FN_CUB:
		move_within(self, pass(self, function), fence(self));
		break;
	case FN_CUF:
		move_right(self, function);
		break;
	case FN_CUP:
	case FN_HVP:
		move_from_origin(self, function, true, true);
		break;
	case FN_CHA:
	case FN_HPA:
	case FN_VPA:
		move_from_origin(self, function, function->code == FN_VPA,
				 function->code != FN_VPA);
		break;
	case FN_HPR:
	case FN_VPR:
		move_from_origin(self, function, false, false);
		break;
	case FN_HT:
	case FN_CHT:
		at->col = MIN(pass(self, function).col,
			      MIN(state->margins.right, row_width(self)) - 1);
		break;
	case FN_CBT:
		at->col = MAX(pass(self, function).col, state_origin(state).left);
		break;
	case FN_IL:
	case FN_DL:
		if (state_is_within_margins(state)) {
			pass(self, function);
			carriage_return(self);
		}
		break;
	case FN_ED:
	case FN_EL:
	case FN_DECSED:
	case FN_DECSEL:
		if (erase_after_full_row(self, function))
			return;
		if (function->params[0] > 2)
			pass(self, function);
		else
			edit(self, function);
		break;
	case FN_DCH:
		if (state_is_between_sides(state))
			edit(self, function);
		break;
	case FN_ICH:
	case FN_ECH:
		edit(self, function);
		break;
	default:
		pass(self, function);
		break;
	}
	self->last.ch = 0;
}
