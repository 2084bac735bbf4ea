#include "term/engine/corrections.h"

#include "lib/util.h"
#include "term/engine/margin_corrections.h"
#include "term/engine/text_corrections.h"

static const struct character_sets usual_sets = { { ESCAPE('(', 'B'), ESCAPE(')', 'B'),
						    ESCAPE('*', 'B'), ESCAPE('+', 'B'), FN_SI } };

static void use_sets(struct emulator *self, struct character_sets sets)
{
	self->sets = sets;
	for (size_t i = 0; i < ARRAY_LEN(sets.functions); i++)
		emulator_pass(self, &(struct function){
					    .code = sets.functions[i] ? sets.functions[i]
								      : usual_sets.functions[i] });
}

/* Notes what may make the text other than it is written: a character set, or a line's size. */
static void note_text_style(struct emulator *self, int32_t code)
{
	const char intermediate = (char)(code >> 8);
	const bool is_escape = code >> 24 == ESCAPE(0, 0) >> 24;
	const bool designates = is_escape && intermediate >= '(' && intermediate <= '+';

	if (designates)
		self->sets.functions[intermediate - '('] = code;
	if (code == FN_SI || code == FN_SO || code == FN_LS2 || code == FN_LS3)
		self->sets.functions[ARRAY_LEN(self->sets.functions) - 1] = code;
	self->has_rare_text |=
		(designates && (char)code != 'B') || (is_escape && intermediate == '#');
}

/* Correction "saved cursor": each screen has its own, with origin mode, the character sets and the
 * wrap that was due. Else an editor that saves the cursor would lose the shell's. */
static void save_cursor(struct emulator *self)
{
	emulator_send(self, FN_DECSC, 0);
	self->saved[self->alternate] = (struct saved_cursor){ emulator_cursor(self), self->wrap_due,
							      self->origin_mode, self->sets };
	self->saved_on_alternate = self->alternate;
}

static void restore_cursor(struct emulator *self)
{
	const struct saved_cursor *saved = &self->saved[self->alternate];

	emulator_send(self, FN_DECRC, 0);
	/* libtsm restores this mode too. */
	emulator_send(self, self->autowrap ? FN_DECSET : FN_DECRST, MODE_AUTOWRAP);
	if (self->saved_on_alternate != self->alternate)
		emulator_send(self, FN_SGR, 0);
	margins_set_origin_mode(self, saved->origin_mode);
	use_sets(self, saved->sets);
	emulator_move_to(self, saved->at);
	self->wrap_due = saved->wrap_due;
}

static void clear(struct emulator *self)
{
	emulator_send(self, FN_ED, 2);
	self->wrap_due = false;
}

/* Correction "alternate screen": its three modes become one that only switches. */
static void switch_screen(struct emulator *self, int mode, bool on)
{
	if (mode == MODE_ALTERNATE_WITH_CURSOR && on)
		save_cursor(self);
	if (mode == MODE_ALTERNATE_CLEARED && self->alternate && !on)
		clear(self);
	emulator_send(self, on ? FN_DECSET : FN_DECRST, MODE_ALTERNATE);
	self->alternate = on;
	if (mode == MODE_ALTERNATE_WITH_CURSOR && on)
		clear(self);
	else if (mode == MODE_ALTERNATE_WITH_CURSOR)
		restore_cursor(self);
}

static void set_private_mode(struct emulator *self, int mode, bool on)
{
	if (mode_is_alternate(mode))
		switch_screen(self, mode, on);
	else if (mode == MODE_SAVE_CURSOR)
		(on ? save_cursor : restore_cursor)(self);
	else if (mode == MODE_SIDE_MARGINS)
		margins_set_side_mode(self, on);
	else if (mode == MODE_ORIGIN)
		margins_set_origin_mode(self, on);
	else if (mode != MODE_CURSOR_BLINK) /* it would turn the normal cursor into a block */
		emulator_send(self, on ? FN_DECSET : FN_DECRST, mode);

	self->wrap_due &= mode != MODE_ORIGIN;
	if (mode == MODE_AUTOWRAP)
		self->autowrap = on;
	if (mode == MODE_APPLICATION_KEYS)
		self->application_keys = on;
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
	};
	const struct position at = emulator_cursor(self);

	for (size_t i = 0; i < ARRAY_LEN(steps); i++)
		emulator_pass(self, &steps[i]);
	use_sets(self, usual_sets);
	self->autowrap = true;
	self->application_keys = false;
	margins_reset(self);
	save_cursor(self);
	emulator_move_to(self, at);
}

static void reset(struct emulator *self)
{
	switch_screen(self, MODE_ALTERNATE, false);
	emulator_send(self, FN_DECRST, MODE_REVERSE_SCREEN);
	emulator_send(self, FN_RIS, 0);
	self->wrap_due = self->has_rare_text = false;
	reset_softly(self);
}

static void show_alignment_pattern(struct emulator *self)
{
	const bool had_side_margin_mode = self->side_margin_mode;

	margins_reset(self);
	margins_set_side_mode(self, had_side_margin_mode);
	emulator_send(self, FN_SGR, 0);
	clear(self);
	emulator_send(self, FN_DECALN, 0);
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

		margins_set_origin_mode(self, false);
		emulator_move_to(self, (struct position){ at.row + 1, 0 });
		emulator_pass(self, function);
		margins_set_origin_mode(self, had_origin_mode);
		emulator_move_to(self, at);
	}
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
		margins_move(self, function);
		self->wrap_due = false;
		break;
	case FN_HT:
	case FN_CHT:
		margins_move(self, function);
		break;
	case FN_CHA:
	case FN_HPA:
		emulator_send(self, FN_CHA,
			      function_count(function, 0) +
				      (self->origin_mode ? self->margins.left : 0));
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
		margins_edit_characters(self, function);
		break;
	case FN_IL:
	case FN_DL:
		margins_edit_lines(self, function);
		break;
	case FN_SL:
	case FN_SR:
		margins_scroll_sideways(self, function);
		break;
	case FN_SD:
		if (function->count == 1) /* with more parameters, it is about the mouse */
			emulator_pass(self, function);
		break;
	case CSI(0, 0, 'j'): /* xterm lacks these two moves */
	case CSI(0, 0, 'k'):
		break;
	case FN_DECSCUSR:
		emulator_send(self, FN_DECSCUSR,
			      function->params[0] ? function->params[0] : STEADY_BLOCK);
		break;
	case FN_DECSET:
	case FN_DECRST:
		set_private_mode(self, function->params[0], function->code == FN_DECSET);
		break;
	case FN_DECSTBM:
		margins_set(self, function, false);
		break;
	case FN_SCOSC: /* which is DECSLRM in that mode */
		if (self->side_margin_mode)
			margins_set(self, function, true);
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
		note_text_style(self, function->code);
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
