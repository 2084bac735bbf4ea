#include "term/engine/text_corrections.h"

#include <string.h>

#include "lib/util.h"
#include "term/engine/margin_corrections.h"
#include "term/text/unicode.h"

void text_flush(struct emulator *self)
{
	if (!self->text_len)
		return;
	self->engine->ops->write(self->engine, self->text, self->text_len);
	self->engine->follows_text = true;
	self->text_len = 0;
}

void text_end(struct emulator *self)
{
	struct engine *engine = self->engine;

	text_flush(self);
	if (engine->follows_text && !self->wrap_due && engine->ops->has_filled_row(engine)) {
		emulator_send(self, FN_CUF, 1);
		self->wrap_due = true;
	}
}

/* Nearly all text is like this, and goes to the library in runs. */
static bool needs_no_correction(const struct emulator *self)
{
	return self->engine->ops->has_width && self->autowrap && !self->wrap_due &&
	       !self->side_margin_mode && !self->has_rare_text;
}

static void wrap(struct emulator *self)
{
	margins_move(self, FUNCTION(FN_IND, 0));
	emulator_move_to(self, (struct position){ emulator_cursor(self).row, self->margins.left });
	self->wrap_due = false;
}

/* Correction "right edge": the libraries wrap only at the edge of the screen, and put a wide
 * character where there is no room for it. */
static void write_at_edge(struct emulator *self, uint32_t ch, int width)
{
	struct engine *engine = self->engine;
	const bool is_full = engine->follows_text && engine->ops->has_filled_row(engine);
	struct position at = emulator_cursor(self);
	int edge = margins_right_edge(self, at);

	if (is_full && self->autowrap && !self->side_margin_mode && !self->wrap_due &&
	    at.row < self->margins.bottom) {
		at = (struct position){ at.row, 0 }; /* the library wraps by itself */
	} else {
		text_end(self);
		if (self->autowrap && (self->wrap_due || at.col + width > edge))
			wrap(self);
		at = emulator_cursor(self);
		edge = margins_right_edge(self, at);
	}
	self->wrap_due = false;
	if (at.col + width > edge) {
		engine->follows_text = false;
		return;
	}
	if (self->side_margin_mode)
		engine->insert_edge = at.col < self->margins.left ? -1 : self->margins.right;
	engine->ops->write_character(engine, ch, width);
	engine->insert_edge = 0;
	engine->follows_text = true;
	at = emulator_cursor(self);
	edge = MIN(edge, engine->ops->row_width(engine, at.row));
	if (edge < self->cols && at.col >= edge) {
		engine->ops->move_to(engine, (struct position){ at.row, edge - 1 });
		self->wrap_due = true;
	}
}

void text_add_ascii(struct emulator *self, const char *text, size_t len)
{
	for (; len && !needs_no_correction(self); len--)
		write_at_edge(self, (uint8_t)*text++, 1);
	for (size_t part; len; text += part, len -= part) {
		if (self->text_len == sizeof(self->text))
			text_flush(self);
		part = MIN(len, sizeof(self->text) - self->text_len);
		memcpy(self->text + self->text_len, text, part);
		self->text_len += part;
	}
}

/* Correction "widths": programs count columns as the C library does, and libvterm has a table of
 * its own. A combining mark is composed with its letter, as the fonts need. */
void text_add_character(struct emulator *self, uint32_t ch)
{
	struct engine *engine = self->engine;
	struct cell cells[2];
	const int count = unicode_to_cells(ch, CELL_BLANK, self->compact_kana, cells);

	for (const struct cell *cell = cells; cell < cells + count; cell += cell_width(cell)) {
		const bool is_plain = needs_no_correction(self) &&
				      engine->ops->has_width(engine, cell->ch, cell_width(cell));

		if (!is_plain || self->text_len + UTF8_MAX_LEN > sizeof(self->text))
			text_flush(self);
		if (is_plain)
			self->text_len += utf8_encode(cell->ch, self->text + self->text_len);
		else
			write_at_edge(self, cell->ch, cell_width(cell));
	}
	if (!count && unicode_classify(ch) == CHAR_MARK) {
		text_flush(self);
		if (engine->follows_text)
			engine->ops->add_mark(engine, ch);
	}
}
