#include "term/engine/corrections.h"

#include "lib/util.h"
#include "term/engine/text_corrections.h"

static void pass(struct emulator *self, int32_t code, int param)
{
	emulator_pass(self, FUNCTION(code, param));
}

static void move_to(struct emulator *self, struct position to)
{
	self->engine->ops->move_to(self->engine, to);
}

static bool is_between_sides(const struct emulator *self, struct position at)
{
	return at.col >= self->margins.left && at.col < self->margins.right;
}

static bool is_within_margins(const struct emulator *self, struct position at)
{
	return is_between_sides(self, at) && at.row >= self->margins.top &&
	       at.row < self->margins.bottom;
}

int corrections_right_edge(const struct emulator *self, struct position at)
{
	return MIN(at.col < self->margins.right ? self->margins.right : self->cols,
		   self->engine->ops->row_width(self->engine, at.row));
}

/* Correction "margins stop the cursor": they hold it unless it is already beyond them, and a line
 * feed beside them scrolls nothing. */
void corrections_move(struct emulator *self, const struct function *function)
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
		pass(self, FN_CR, 0);

	const struct position to = emulator_cursor(self);
	const int right =
		code == FN_CUF || is_tab ? corrections_right_edge(self, from) : self->cols;
	const struct position held = {
		clamp(to.row, from.row >= margins.top ? margins.top : 0,
		      (from.row < margins.bottom ? margins.bottom : self->rows) - 1),
		clamp(to.col, from.col >= margins.left ? margins.left : 0,
		      (is_tab ? MIN(right, margins.right) : right) - 1),
	};

	if (held.row != to.row || held.col != to.col)
		move_to(self, held);
}

static void send_margins(struct emulator *self, int32_t code, int from, int to)
{
	emulator_pass(self, &(const struct function){ code, 2, { from + 1, to } });
}

/* Correction "bad margins": those that are less than two apart are ignored, and good ones send the
 * cursor home. */
static void set_margins(struct emulator *self, const struct function *function, bool sides)
{
	const int size = sides ? self->cols : self->rows;
	const int from = function_count(function, 0) - 1;
	const int to = function->params[1] ? MIN(function->params[1], size) : size;

	if (from + 1 >= to)
		return;
	*(sides ? &self->margins.left : &self->margins.top) = from;
	*(sides ? &self->margins.right : &self->margins.bottom) = to;
	send_margins(self, function->code, from, to);
	pass(self, FN_CUP, 1);
	self->wrap_due = false;
}

static void set_origin_mode(struct emulator *self, bool on)
{
	pass(self, on ? FN_DECSET : FN_DECRST, MODE_ORIGIN);
	pass(self, FN_CUP, 1);
	self->origin_mode = on;
}

/* libvterm would bring the old side margins back with the mode. */
static void set_side_margin_mode(struct emulator *self, bool on)
{
	const struct position at = emulator_cursor(self);

	if (!on && self->side_margin_mode) {
		self->margins.left = 0;
		self->margins.right = self->cols;
		send_margins(self, FN_SCOSC, 0, self->cols);
		move_to(self, at);
	}
	self->side_margin_mode = on && self->engine->ops->has_side_margins;
	pass(self, self->side_margin_mode ? FN_DECSET : FN_DECRST, MODE_SIDE_MARGINS);
}

/* Correction "saved cursor": each screen has its own, with origin mode and the wrap that was due.
 * Else an editor that saves the cursor would lose the shell's. */
static void save_cursor(struct emulator *self)
{
	pass(self, FN_DECSC, 0);
	self->saved[self->alternate] =
		(struct saved_cursor){ emulator_cursor(self), self->wrap_due, self->origin_mode };
	self->saved_on_alternate = self->alternate;
}

static void restore_cursor(struct emulator *self)
{
	const struct saved_cursor *saved = &self->saved[self->alternate];

	pass(self, FN_DECRC, 0);
	/* libtsm restores this mode too. */
	pass(self, self->autowrap ? FN_DECSET : FN_DECRST, MODE_AUTOWRAP);
	if (self->saved_on_alternate != self->alternate)
		pass(self, FN_SGR, 0);
	set_origin_mode(self, saved->origin_mode);
	move_to(self, saved->at);
	self->wrap_due = saved->wrap_due;
}

/* Correction "alternate screen": its three modes become one that only switches. */
static void switch_screen(struct emulator *self, int mode, bool on)
{
	if (mode == MODE_ALTERNATE_WITH_CURSOR && on)
		save_cursor(self);
	if (mode == MODE_ALTERNATE_CLEARED && self->alternate && !on)
		corrections_perform(self, FUNCTION(FN_ED, 2));
	pass(self, on ? FN_DECSET : FN_DECRST, MODE_ALTERNATE);
	self->alternate = on;
	if (mode == MODE_ALTERNATE_WITH_CURSOR && on)
		corrections_perform(self, FUNCTION(FN_ED, 2));
	else if (mode == MODE_ALTERNATE_WITH_CURSOR)
		restore_cursor(self);
}

static void set_private_mode(struct emulator *self, int mode, bool on)
{
	if (mode == MODE_ALTERNATE || mode == MODE_ALTERNATE_CLEARED ||
	    mode == MODE_ALTERNATE_WITH_CURSOR)
		switch_screen(self, mode, on);
	else if (mode == MODE_SAVE_CURSOR)
		(on ? save_cursor : restore_cursor)(self);
	else if (mode == MODE_SIDE_MARGINS)
		set_side_margin_mode(self, on);
	else if (mode == MODE_ORIGIN)
		set_origin_mode(self, on);
	else if (mode != MODE_CURSOR_BLINK) /* it would turn the normal cursor into a block */
		pass(self, on ? FN_DECSET : FN_DECRST, mode);

	self->wrap_due &= mode != MODE_ORIGIN;
	if (mode == MODE_AUTOWRAP)
		self->autowrap = on;
	if (mode == MODE_APPLICATION_KEYS)
		self->application_keys = on;
}

static void reset_margins(struct emulator *self)
{
	set_origin_mode(self, false);
	set_side_margin_mode(self, false);
	self->margins = (struct grid_rect){ 0, 0, self->rows, self->cols };
	send_margins(self, FN_DECSTBM, 0, self->rows);
}

/* Correction "resets": libvterm 0.1 ignores the soft one, and otherwise it resets too much. */
static void reset_softly(struct emulator *self)
{
	static const struct function steps[] = {
		{ FN_RM, 1, { MODE_INSERT } },
		{ FN_DECRST, 1, { MODE_APPLICATION_KEYS } },
		{ FN_DECSET, 1, { MODE_AUTOWRAP } },
		{ FN_DECSET, 1, { MODE_CURSOR_VISIBLE } },
		{ FN_DECSCUSR, 1, { STEADY_BLOCK } },
		{ .code = FN_SGR },
		{ .code = FN_DECSCA },
		{ .code = FN_SI },
		{ .code = ESCAPE('(', 'B') },
		{ .code = ESCAPE(')', 'B') },
		{ .code = ESCAPE('*', 'B') },
		{ .code = ESCAPE('+', 'B') },
	};
	const struct position at = emulator_cursor(self);

	for (size_t i = 0; i < ARRAY_LEN(steps); i++)
		emulator_pass(self, &steps[i]);
	self->autowrap = true;
	self->application_keys = false;
	reset_margins(self);
	save_cursor(self);
	move_to(self, at);
}

static void reset(struct emulator *self)
{
	switch_screen(self, MODE_ALTERNATE, false);
	pass(self, FN_DECRST, MODE_REVERSE_SCREEN);
	pass(self, FN_RIS, 0);
	self->wrap_due = self->has_rare_text = false;
	reset_softly(self);
}

static void show_alignment_pattern(struct emulator *self)
{
	const bool had_side_margin_mode = self->side_margin_mode;

	reset_margins(self);
	set_side_margin_mode(self, had_side_margin_mode);
	pass(self, FN_SGR, 0);
	corrections_perform(self, FUNCTION(FN_ED, 2));
	pass(self, FN_DECALN, 0);
}

/* Correction "erasing after a full row". Unlike xterm, the row keeps its last character, and the
 * wrap stays due: scripts end each line so, and on a small display lines often fill their row. */
static void erase(struct emulator *self, const struct function *function)
{
	const struct position at = emulator_cursor(self);

	if (function->params[0] || !self->wrap_due || at.col != self->cols - 1) {
		emulator_pass(self, function);
		self->wrap_due &= function->params[0] > 2;
		self->engine->follows_text = false;
	} else if ((function->code == FN_ED || function->code == FN_DECSED) &&
		   at.row + 1 < self->rows) {
		const bool had_origin_mode = self->origin_mode;

		set_origin_mode(self, false);
		move_to(self, (struct position){ at.row + 1, 0 });
		emulator_pass(self, function);
		set_origin_mode(self, had_origin_mode);
		move_to(self, at);
	}
}

/* Correction "editing and the margins": characters are inserted and deleted above and below them
 * too, and inserting or deleting lines goes to the left one. */
static void edit_characters(struct emulator *self, const struct function *function)
{
	const struct position at = emulator_cursor(self);
	const bool is_outside = !is_within_margins(self, at) && !self->origin_mode;

	if (is_outside) {
		send_margins(self, FN_DECSTBM, 0, self->rows);
		move_to(self, at);
	}
	emulator_pass(self, function);
	if (is_outside) {
		send_margins(self, FN_DECSTBM, self->margins.top, self->margins.bottom);
		move_to(self, at);
	}
	self->wrap_due &= function->code == FN_DCH && !is_between_sides(self, at);
}

static void edit_lines(struct emulator *self, const struct function *function)
{
	if (!is_within_margins(self, emulator_cursor(self)))
		return;
	emulator_pass(self, function);
	corrections_move(self, FUNCTION(FN_CR, 0));
	self->wrap_due = false;
}

/* Correction "other spellings": the libraries know these functions by other names. */
static void scroll_sideways(struct emulator *self, const struct function *function)
{
	const struct position at = emulator_cursor(self);

	if (!is_within_margins(self, at))
		return;
	move_to(self, (struct position){ at.row, self->margins.left });
	pass(self, function->code == FN_SL ? FN_DECDC : FN_DECIC, function->params[0]);
	move_to(self, at);
}

static bool makes_text_rare(int32_t code)
{
	const char intermediate = (char)(code >> 8);

	return code >> 24 == ESCAPE(0, 0) >> 24 &&
	       (intermediate == '#' ||
		(intermediate >= '(' && intermediate <= '+' && (char)code != 'B'));
}

/* Correction "pending wrap": only a function that moves the cursor or edits at it cancels the wrap
 * that is due after a full row. The libraries go by whether the cursor has in fact moved. */
void corrections_perform(struct emulator *self, const struct function *function)
{
	text_end(self);
	switch (function->code) {
	case FN_ED:
	case FN_EL:
	case FN_DECSED:
	case FN_DECSEL:
		erase(self, function);
		return;
	case FN_BS:
	case FN_LF:
	case FN_VT:
	case FN_FF:
	case FN_CR:
	case FN_IND:
	case FN_NEL:
	case FN_RI:
	case FN_CUU:
	case FN_CUD:
	case FN_CUF:
	case FN_CUB:
	case FN_CNL:
	case FN_CPL:
		corrections_move(self, function);
		self->wrap_due = false;
		break;
	case FN_HT:
	case FN_CHT:
		corrections_move(self, function);
		break;
	case FN_CHA:
	case FN_HPA:
		pass(self, FN_CHA,
		     function_count(function, 0) + (self->origin_mode ? self->margins.left : 0));
		self->wrap_due = false;
		break;
	case FN_CUP:
	case FN_HVP:
	case FN_VPA:
	case FN_HPR:
	case FN_VPR:
	case FN_ECH:
		emulator_pass(self, function);
		self->wrap_due = false;
		break;
	case FN_ICH:
	case FN_DCH:
		edit_characters(self, function);
		break;
	case FN_IL:
	case FN_DL:
		edit_lines(self, function);
		break;
	case FN_SL:
	case FN_SR:
		scroll_sideways(self, function);
		break;
	case FN_SD:
		if (function->count == 1) /* with more parameters, it is about the mouse */
			emulator_pass(self, function);
		break;
	case FN_DECSCUSR:
		pass(self, FN_DECSCUSR, function->params[0] ? function->params[0] : STEADY_BLOCK);
		break;
	case FN_DECSET:
	case FN_DECRST:
		set_private_mode(self, function->params[0], function->code == FN_DECSET);
		break;
	case FN_DECSTBM:
		set_margins(self, function, false);
		break;
	case FN_SCOSC: /* which is DECSLRM in that mode */
		if (self->side_margin_mode)
			set_margins(self, function, true);
		else
			save_cursor(self);
		break;
	case FN_DECSC:
		save_cursor(self);
		break;
	case FN_DECRC:
	case FN_SCORC:
		restore_cursor(self);
		break;
	case FN_DECALN:
		show_alignment_pattern(self);
		break;
	case FN_DECSTR:
		reset_softly(self);
		break;
	case FN_RIS:
		reset(self);
		break;
	default:
		self->has_rare_text |= makes_text_rare(function->code);
		emulator_pass(self, function);
		break;
	}
	self->engine->follows_text = false;
}

/* Correction "attributes": only what a display can show is passed on. libvterm 0.1 takes the
 * numbers of an underline's colour for attributes, and neither it nor libtsm can conceal: italics
 * stand in. */
void corrections_set_pen(struct emulator *self, struct sgr sgr)
{
	static const int flags[][2] = { { CELL_UNDERLINE, SGR_UNDERLINE },
					{ CELL_REVERSE, SGR_REVERSE },
					{ CELL_HIDDEN, SGR_ITALIC } };
	struct function pen = { .code = FN_SGR };

	for (size_t i = 0; !sgr.resets && i < ARRAY_LEN(flags); i++)
		if (sgr.flags_off & flags[i][0])
			pen.params[pen.count++] = SGR_OFF + flags[i][1];
	pen.count += sgr.resets;
	for (size_t i = 0; i < ARRAY_LEN(flags); i++)
		if (sgr.flags_on & flags[i][0])
			pen.params[pen.count++] = flags[i][1];
	if (sgr.sets_background && (sgr.background || !sgr.resets)) {
		pen.params[pen.count++] = SGR_BACKGROUND;
		pen.params[pen.count++] = SGR_INDEXED;
		pen.params[pen.count++] = sgr.background;
	}
	if (!pen.count)
		return;
	text_flush(self);
	emulator_pass(self, &pen);
}
