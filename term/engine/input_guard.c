#include "term/engine/input_guard.h"

#include <string.h>

#include "lib/rgb.h"
#include "lib/util.h"
#include "term/engine/modes.h"
#include "term/engine/replies.h"
#include "term/text/sgr.h"
#include "term/text/unicode.h"

static struct cursor_corrections *cursor_corrections_of(const struct guard *guard)
{
	return &guard->emulator->state.cursor_corrections;
}

static void write_run(struct guard *guard)
{
	cursor_corrections_write(guard->emulator, guard->run, guard->run_len);
	guard->run_len = 0;
}

static void end_text(struct guard *guard)
{
	write_run(guard);
	guard->after_text = false;
}

static void on_character(void *user, uint32_t ch)
{
	struct guard *guard = user;
	struct cursor_corrections *cursor_corrections = cursor_corrections_of(guard);

	if (!charsets_are_ascii(&cursor_corrections->charsets))
		ch = charsets_translate(&cursor_corrections->charsets, ch);
	if (guard->run_len + 2 > (int)ARRAY_LEN(guard->run))
		write_run(guard);

	const int count = unicode_to_cells(ch, cursor_corrections->pen, guard->compact_kana,
					   guard->run + guard->run_len);

	guard->run_len += count;
	guard->after_text |= count > 0;
	if (!count && unicode_classify(ch) == CHAR_MARK) {
		write_run(guard);
		cursor_corrections_add_mark(guard->emulator, ch);
	}
}

static void on_ascii(void *user, const char *text, size_t len)
{
	struct guard *guard = user;
	const struct cell pen = cursor_corrections_of(guard)->pen;

	for (; len && !charsets_are_ascii(&cursor_corrections_of(guard)->charsets); len--)
		on_character(guard, (uint8_t)*text++);
	while (len) {
		const size_t part = MIN(len, ARRAY_LEN(guard->run) - (size_t)guard->run_len);
		struct cell *cells = guard->run + guard->run_len;

		cells_from_ascii(cells, text, part, pen);
		guard->run_len += (int)part;
		text += part;
		len -= part;
		if (len)
			write_run(guard);
	}
	guard->after_text = true;
}

static void on_control(void *user, char code)
{
	struct guard *guard = user;

	end_text(guard);
	if (code == '\a' && guard->events.bell)
		guard->events.bell(guard->events.user);
	if (code != '\a' && !charsets_take_control(&cursor_corrections_of(guard)->charsets, code))
		modes_perform(guard->emulator, FUNCTION(code, 0));
}

static void on_escape(void *user, char intermediate, char final)
{
	struct guard *guard = user;

	end_text(guard);
	if (!charsets_take_escape(&cursor_corrections_of(guard)->charsets, intermediate, final))
		modes_perform(guard->emulator, FUNCTION(ESCAPE(intermediate, final), 0));
}

static void repeat(struct guard *guard, int count)
{
	const struct term_state *state = &guard->emulator->state;
	const struct cell last = guard->emulator->last;
	struct cell cells[] = { last, cell_tail_of(last) };
	const int per_row = (state->margins.right - state->margins.left) / cell_width(&last);
	const int screenful = state->cols * (state->rows + 1);

	/* Whole rows beyond a screenful would only scroll away. */
	if (count > screenful)
		count -= (count - screenful) / per_row * per_row;
	while (last.ch && count-- > 0)
		cursor_corrections_write(guard->emulator, cells, cell_width(&last));
}

/* libvterm 0.1 would apply only the first of a list. */
static void set_modes(struct guard *guard, int32_t code, const struct csi *csi)
{
	for (int i = 0; i < csi->count; i++) {
		const int number = csi_param(csi, i, 0);

		if (code == FN_DECSET && state_find_mode(true, number) == MODE_SYNCHRONIZED &&
		    !guard->emulator->state.modes[MODE_SYNCHRONIZED] && guard->events.holding)
			guard->events.holding(guard->events.user);
		modes_perform(guard->emulator, FUNCTION(code, number));
	}
}

static void on_csi(void *user, const struct csi *csi)
{
	struct guard *guard = user;
	const bool after_text = guard->after_text;
	struct function function = { .code = CSI(csi->leader, csi->intermediate, csi->final),
				     .count = MIN(csi->count, FUNCTION_MAX_PARAMS) };

	end_text(guard);
	for (int i = 0; i < function.count; i++)
		function.params[i] = csi_param(csi, i, 0);
	switch (function.code) {
	case FN_SGR:
		sgr_apply(sgr_parse(csi), &cursor_corrections_of(guard)->pen);
		break;
	case FN_REP:
		repeat(guard, after_text ? function_count(&function, 0) : 0);
		break;
	case FN_SM:
	case FN_RM:
	case FN_DECSET:
	case FN_DECRST:
		set_modes(guard, function.code, csi);
		break;
	default:
		if (!replies_answer(&guard->emulator->state, &guard->events, &function))
			modes_perform(guard->emulator, &function);
		break;
	}
}

static void set_background(struct guard *guard, const char *colour)
{
	rgb_parse(colour ? colour : "black", guard->emulator->state.background);
	if (guard->events.background)
		guard->events.background(guard->events.user, colour);
}

static void on_string(void *user, char kind, const char *text, bool ended_by_bell)
{
	struct guard *guard = user;

	end_text(guard);
	if (replies_answer_string(&guard->emulator->state, &guard->events, kind, text,
				  ended_by_bell) ||
	    kind != ']')
		return;
	if (strncmp(text, "11;", 3) == 0)
		set_background(guard, text + 3);
	else if (strcmp(text, "111") == 0 || strcmp(text, "111;") == 0)
		set_background(guard, NULL);
}

void guard_init(struct guard *guard, struct emulator *emulator, struct term_events events,
		bool compact_kana)
{
	static const struct parser_ops ops = {
		.ascii = on_ascii,
		.character = on_character,
		.control = on_control,
		.csi = on_csi,
		.escape = on_escape,
		.string = on_string,
	};

	*guard = (struct guard){
		.emulator = emulator,
		.events = events,
		.compact_kana = compact_kana,
		.parser = { .ops = &ops, .user = guard },
	};
}

void guard_feed(struct guard *guard, const char *bytes, size_t len)
{
	parser_feed(&guard->parser, bytes, len);
	write_run(guard);
}

void guard_finish(struct guard *guard)
{
	parser_finish(&guard->parser);
	end_text(guard);
}
