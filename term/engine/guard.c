/* The guard's handling of text, control characters and short escape sequences. */
#include "term/engine/guard.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "lib/kana.h"
#include "term/text/unicode.h"

enum { SHIFT_OUT = 0x0e, SHIFT_IN = 0x0f, MAX_SEQUENCE_LEN = 48 };

struct engine *guard_flush(struct guard *guard)
{
	if (guard->pending_len)
		guard->engine->ops->write(guard->engine, guard->pending, guard->pending_len);
	guard->pending_len = 0;
	return guard->engine;
}

/* A write never ends inside a character or a sequence: libvterm garbles some that do. */
static char *reserve(struct guard *guard, size_t len)
{
	if (guard->pending_len + len > sizeof(guard->pending))
		guard_flush(guard);
	return guard->pending + guard->pending_len;
}

bool guard_wrap_is_due(struct guard *guard)
{
	return guard->last.ch && guard->engine->ops->filled_row(guard_flush(guard));
}

/* Each engine has its own idea of what cancels a wrap that is due. Here all but text does. */
static void end_text(struct guard *guard)
{
	if (guard_wrap_is_due(guard))
		guard->pending_len = (size_t)snprintf(guard->pending, MAX_SEQUENCE_LEN,
						      "\r\033[%dG", guard->cols);
	guard->last.ch = 0;
}

void guard_emit(struct guard *guard, const char *format, ...)
{
	end_text(guard);

	char *out = reserve(guard, MAX_SEQUENCE_LEN);
	va_list args;

	va_start(args, format);
	guard->pending_len += (size_t)vsnprintf(out, MAX_SEQUENCE_LEN, format, args);
	va_end(args);
}

void guard_set_rendition(struct guard *guard, struct rendition rendition)
{
	struct engine *engine = guard_flush(guard);

	guard->rendition = rendition;
	engine->ops->set_pen(engine, rendition.pen);
}

/* Each engine has a width table of its own age. These blocks are the same in all of them. */
static bool engines_know_width(uint32_t ch)
{
	return ch < 0x500 || (ch >= 0x2010 && ch < 0x2300) || (ch >= 0x2500 && ch < 0x25fd) ||
	       (ch >= 0x2800 && ch < 0x2900) || (ch >= 0x3041 && ch < 0x3097) ||
	       (ch >= 0x30a0 && ch < 0x3100) || (ch >= 0x4e00 && ch < 0x9fa6) ||
	       (ch >= 0xff01 && ch < 0xffa0) || ch == REPLACEMENT_CHAR;
}

static void amend_last(struct guard *guard)
{
	struct engine *engine = guard_flush(guard);

	engine->ops->amend(engine, guard->last);
}

/* For any other character, one of the same width takes its place, and is then overwritten. */
static void put_char(struct guard *guard, uint32_t ch, enum char_class class)
{
	const uint32_t placeholder = class == CHAR_WIDE ? ENGINE_WIDE_PLACEHOLDER : '?';
	const bool known = engines_know_width(ch);
	char *out = reserve(guard, UTF8_MAX_LEN);

	guard->pending_len += utf8_encode(known ? ch : placeholder, out);
	guard->last = (struct cell){ .ch = ch, .flags = class == CHAR_WIDE ? CELL_WIDE : 0 };
	if (!known)
		amend_last(guard);
}

static void on_character(void *user, uint32_t ch)
{
	struct guard *guard = user;
	const enum char_class class = unicode_classify(ch);
	uint32_t halfwidth[2];
	const size_t folded = guard->compact_kana ? kana_to_halfwidth(ch, halfwidth) : 0;

	if (folded) {
		for (size_t i = 0; i < folded; i++)
			put_char(guard, halfwidth[i], CHAR_NARROW);
	} else if (class == CHAR_NARROW || class == CHAR_WIDE) {
		put_char(guard, unicode_canonical(ch), class);
	} else if (class == CHAR_MARK && guard->last.ch) {
		/* libvterm loses a mark that follows the last column; libtsm loses them all. */
		unicode_add_mark(&guard->last, ch);
		amend_last(guard);
	}
}

static void on_ascii(void *user, const char *text, size_t len)
{
	struct guard *guard = user;

	if (guard->rendition.line_drawing[guard->rendition.shifted_to]) {
		for (size_t i = 0; i < len; i++)
			put_char(guard, unicode_from_dec_graphics(text[i]), CHAR_NARROW);
		return;
	}
	guard->last = (struct cell){ .ch = (uint8_t)text[len - 1] };
	while (len) {
		const size_t part = MIN(len, sizeof(guard->pending));

		memcpy(reserve(guard, part), text, part);
		guard->pending_len += part;
		text += part;
		len -= part;
	}
}

void guard_repeat(struct guard *guard, int count)
{
	const struct cell last = guard->last;
	const int per_row = guard->cols / cell_width(&last);
	const int screenful = per_row * (guard->rows + 1);

	if (!last.ch)
		return;
	/* Whole rows beyond a screenful would only scroll away. */
	if (count > screenful)
		count = screenful + count % per_row;
	while (count-- > 0)
		put_char(guard, last.ch, last.flags & CELL_WIDE ? CHAR_WIDE : CHAR_NARROW);
}

static void put_control(struct guard *guard, char code)
{
	if (code != '\r')
		end_text(guard);
	*reserve(guard, 1) = code;
	guard->pending_len++;
	guard->last.ch = 0;
}

static void on_control(void *user, char code)
{
	struct guard *guard = user;

	switch (code) {
	case '\n':
	case '\v':
	case '\f':
		if (guard->modes[MODE_NEWLINE])
			put_control(guard, '\r');
		put_control(guard, '\n');
		break;
	case '\b':
	case '\t':
	case '\r':
		put_control(guard, code);
		break;
	case '\a':
		if (guard->events.bell)
			guard->events.bell(guard->events.user);
		break;
	case SHIFT_OUT:
	case SHIFT_IN:
		guard->rendition.shifted_to = code == SHIFT_OUT;
		break;
	default:
		break;
	}
}

static void on_escape(void *user, char intermediate, char final)
{
	struct guard *guard = user;

	if (intermediate == '(' || intermediate == ')')
		guard->rendition.line_drawing[intermediate - '('] = final == '0';
	else if (intermediate)
		return;
	else if (final == '7')
		guard_save_cursor(guard);
	else if (final == '8')
		guard_restore_cursor(guard);
	else if (final == 'c')
		guard_hard_reset(guard);
	else if (final == 'M')
		guard_reverse_index(guard);
	else if (final == 'D' || final == 'E') /* IND and NEL */
		guard_emit(guard, "%s\n", final == 'E' ? "\r" : "");
	else if (final == 'H')
		guard_emit(guard, "\033H");
}

static void on_csi(void *user, const struct csi *csi)
{
	if (!guard_answer_csi(user, csi))
		guard_take_csi(user, csi);
}

static void on_string(void *user, char kind, const char *text)
{
	struct guard *guard = user;
	const struct term_events *events = &guard->events;

	if (guard_answer_string(guard, kind, text) || kind != ']' || !events->background)
		return;
	if (strncmp(text, "11;", 3) == 0)
		events->background(events->user, text + 3);
	else if (strcmp(text, "111") == 0 || strcmp(text, "111;") == 0)
		events->background(events->user, NULL);
}

void guard_init(struct guard *guard, struct engine *engine, int cols, int rows,
		struct term_events events)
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
		.engine = engine,
		.events = events,
		.cols = cols,
		.rows = rows,
		.parser = { .ops = &ops, .user = guard },
	};
	guard_hard_reset(guard);
}

static bool is_at_plain_bottom(struct guard *guard)
{
	const bool *modes = guard->modes;

	if (modes[MODE_INSERT] || modes[MODE_SIDE_MARGINS] || !modes[MODE_WRAP] ||
	    guard->region_top || guard->region_bottom != guard->rows - 1 ||
	    guard->rendition.line_drawing[guard->rendition.shifted_to])
		return false;

	const struct cursor cursor = guard_cursor(guard);

	return cursor.col == 0 && cursor.row == guard->rows - 1;
}

/* Most of a flood is whole lines of ASCII at the bottom of the screen. */
static bool take_plain_line(struct guard *guard, const char *line, size_t len)
{
	if (!guard->engine->ops->write_line || len < 2 || memcmp(line + len - 2, "\r\n", 2) != 0 ||
	    !parser_is_idle(&guard->parser) || printable_len(line, len) != len - 2 ||
	    !is_at_plain_bottom(guard))
		return false;
	guard->engine->ops->write_line(guard->engine, line, len - 2);
	guard->last.ch = 0;
	return true;
}

void guard_feed(struct guard *guard, const char *bytes, size_t len)
{
	for (size_t step; len; bytes += step, len -= step) {
		const char *newline = memchr(bytes, '\n', len);

		step = newline ? (size_t)(newline - bytes) + 1 : len;
		if (!take_plain_line(guard, bytes, step))
			parser_feed(&guard->parser, bytes, step);
	}
	guard_flush(guard);
}

void guard_finish(struct guard *guard)
{
	parser_finish(&guard->parser);
	guard_flush(guard);
}

struct cursor guard_cursor(struct guard *guard)
{
	struct engine *engine = guard_flush(guard);
	struct cursor cursor = engine->ops->cursor(engine);

	if (guard_wrap_is_due(guard))
		cursor.col = guard->cols - 1;
	cursor.shape = guard->modes[MODE_CURSOR_VISIBLE] ? guard->cursor_shape : CURSOR_HIDDEN;
	return cursor;
}
