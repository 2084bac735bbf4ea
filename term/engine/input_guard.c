#include "term/engine/input_guard.h"

#include <string.h>

#include "lib/rgb.h"
#include "lib/util.h"
#include "term/engine/corrections.h"
#include "term/engine/replies.h"
#include "term/engine/text_corrections.h"
#include "term/text/unicode.h"

static void on_character(void *user, uint32_t ch)
{
	struct guard *guard = user;
	const enum char_class class = unicode_classify(ch);

	/* groff makes bold by going back one column and striking again, even for a wide character.
	 */
	if (class == CHAR_WIDE && ch == guard->backspaced_ch)
		guard_perform(guard, FUNCTION(FN_BS, 0));
	guard->backspaced_ch = 0;
	text_add_character(guard->emulator, ch);
	if (class == CHAR_NARROW || class == CHAR_WIDE) {
		guard->last_ch = ch;
		activity_note_text(&guard->activity);
	}
}

static void on_ascii(void *user, const char *text, size_t len)
{
	struct guard *guard = user;

	text_add_ascii(guard->emulator, text, len);
	guard->last_ch = (uint8_t)text[len - 1];
	guard->backspaced_ch = 0;
	activity_note_text(&guard->activity);
}

void guard_perform(struct guard *guard, const struct function *function)
{
	text_end(guard->emulator);
	/* After a full row the cursor is still on the last character, so one backspace is enough.
	 */
	guard->backspaced_ch =
		function->code == FN_BS && !guard->emulator->wrap_due ? guard->last_ch : 0;
	guard->last_ch = 0;
	activity_note(&guard->activity, guard->emulator, &guard->events, function);
	if (function->code < CSI(0, 0, 0) ||
	    !replies_answer(guard->emulator, guard->activity.is_held, function))
		corrections_perform(guard->emulator, function);
}

static void on_control(void *user, char code)
{
	struct guard *guard = user;

	if (code == '\a' && guard->events.bell)
		guard->events.bell(guard->events.user);
	if (code != '\a')
		guard_perform(guard, FUNCTION(code, 0));
	guard->last_ch = 0;
}

/* libvterm 0.1 starts a sequence or a string at these even after an intermediate, and after S8C1T
 * its replies would have bytes that are not UTF-8. */
static void on_escape(void *user, char intermediate, char final)
{
	if (!strchr("[]PX^_", final) && ESCAPE(intermediate, final) != FN_S8C1T)
		guard_perform(user, FUNCTION(ESCAPE(intermediate, final), 0));
}

/* libvterm's REP hangs or crashes at the edge, and libtsm has none. */
static void repeat(struct guard *guard, int count)
{
	const struct emulator *emulator = guard->emulator;
	const int width = (int)unicode_classify(guard->last_ch);
	const int per_row = (emulator->margins.right - emulator->margins.left) / width;
	const int screenful = emulator->cols * (emulator->rows + 1);

	/* Whole rows beyond a screenful would only scroll away. */
	if (count > screenful)
		count -= (count - screenful) / per_row * per_row;
	while (guard->last_ch && count-- > 0)
		text_add_character(guard->emulator, guard->last_ch);
}

static void on_csi(void *user, const struct csi *csi)
{
	struct guard *guard = user;
	struct function function = { .code = CSI(csi->leader, csi->intermediate, csi->final),
				     .count = MIN(csi->count, FUNCTION_MAX_PARAMS) };
	const int32_t code = function.code;

	for (int i = 0; i < function.count; i++)
		function.params[i] = csi_param(csi, i, 0);
	if (code == FN_SGR) {
		corrections_set_pen(guard->emulator, sgr_parse(csi));
	} else if (code == FN_REP) {
		repeat(guard, function_count(&function, 0));
	} else if (code == FN_SM || code == FN_RM || code == FN_DECSET || code == FN_DECRST) {
		/* The list may be too long, and libvterm 0.1 would apply only its first mode. */
		for (int i = 0; i < csi->count; i++)
			guard_perform(guard, FUNCTION(code, csi_param(csi, i, 0)));
	} else {
		guard_perform(guard, &function);
	}
	guard->last_ch = 0;
}

static void set_background(struct guard *guard, const char *colour)
{
	rgb_parse(colour ? colour : "black", guard->background);
	if (guard->events.background)
		guard->events.background(guard->events.user, colour);
}

static void on_string(void *user, char kind, const char *text, bool ended_by_bell)
{
	struct guard *guard = user;

	guard->last_ch = 0;
	if (replies_answer_string(guard->emulator, guard->background, kind, text, ended_by_bell) ||
	    kind != ']')
		return;
	if (strncmp(text, "11;", 3) == 0)
		set_background(guard, text + 3);
	else if (strcmp(text, "111") == 0 || strcmp(text, "111;") == 0)
		set_background(guard, NULL);
	if (strncmp(text, "133;", 4) == 0) {
		text_end(guard->emulator);
		activity_note_prompt(&guard->activity, guard->emulator, text[4]);
	}
}

void guard_init(struct guard *guard, struct emulator *emulator, struct term_events events)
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
		.parser = { .ops = &ops, .user = guard },
	};
}

void guard_feed(struct guard *guard, const char *bytes, size_t len)
{
	parser_feed(&guard->parser, bytes, len);
	text_flush(guard->emulator);
}

void guard_finish(struct guard *guard)
{
	parser_finish(&guard->parser);
	text_flush(guard->emulator);
	guard->last_ch = 0;
}
