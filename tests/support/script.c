#include "tests/support/script.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "config.h"
#include "fonts/word_layout.h"
#include "term/text/key_codes.h"
#include "term/text/unicode.h"
#include "tests/support/rig.h"

struct script {
	const char *path;
	int line;
	bool bytewise;
	const char *engine;
	bool on_kin; /* each case runs on another controller of its size */
	struct rig *rig;
	uint64_t bus_calls;
	struct script_tally tally;
};

static void expect(struct script *script, bool holds, const char *got)
{
	script->tally.checks++;
	if (holds)
		return;
	script->tally.failures++;
	fprintf(stderr, "%s:%d (%s%s): got %s\n", script->path, script->line, script->engine,
		script->on_kin	   ? ", on another controller"
		: script->bytewise ? ", byte by byte"
				   : "",
		got);
}

size_t script_unescape(char *text)
{
	static const char letters[] = "abenrst\\\"";
	static const char meanings[] = "\a\b\033\n\r \t\\\"";
	size_t len = 0;

	for (const char *in = text; *in; in++) {
		if (*in != '\\') {
			text[len++] = *in;
		} else if (*++in == 'x') {
			text[len++] = (char)strtol((char[]){ in[1], in[2], '\0' }, NULL, 16);
			in += 2;
		} else {
			text[len++] = meanings[strchr(letters, *in) - letters];
		}
	}
	text[len] = '\0';
	return len;
}

static int take_number(char **text)
{
	return (int)strtol(*text, text, 10);
}

/* Cuts "|text| rest" in place, and leaves `*rest` after it. */
static char *take_barred(char **rest)
{
	char *text = strchr(*rest, '|') + 1;
	char *end = strrchr(text, '|');

	*rest = text_trim(end + 1);
	while (end > text && end[-1] == ' ')
		end--;
	*end = '\0';
	return text;
}

static void do_send(struct script *script, char *text)
{
	const size_t len = script_unescape(text);
	const size_t step = script->bytewise ? 1 : len;

	for (size_t i = 0; i < len; i += step) {
		rig_write(script->rig, text + i, step);
		rig_draw(script->rig);
	}
	if (term_screen(script->rig->term).full_screen)
		rig_settle(script->rig);
}

static void do_type(struct script *script, char *text)
{
	const size_t len = script_unescape(text);
	struct key key;

	for (size_t i = 0; i < len;) {
		i += key_decode(text + i, len - i, true, &key);
		rig_press(script->rig, key);
	}
	rig_draw(script->rig);
}

static void do_end(struct script *script, char *nothing)
{
	expect(script, !*text_trim(nothing), "an argument");
	term_finish(script->rig->term);
	rig_draw(script->rig);
}

static void do_view(struct script *script, char *rest)
{
	struct rig *rig = script->rig;
	const char *action = strsep(&rest, " ");
	const int rows = rest ? take_number(&rest) : 0;
	const int cols = rest ? take_number(&rest) : 0;

	rig_feed(script->rig, rest ? text_trim(rest) : "");
	for (int moved = 0; moved < abs(rows); moved++)
		rig_act(rig, rows < 0 ? ACTION_PAN_UP : ACTION_PAN_DOWN);
	for (int moved = 0; moved < abs(cols); moved += rig->view.cols / 2)
		rig_act(rig, cols < 0 ? ACTION_PAN_LEFT : ACTION_PAN_RIGHT);
	if (strcmp(action, "live") == 0)
		rig_act(rig, ACTION_LIVE);
	else if (strcmp(action, "next") == 0)
		rig_act(rig, ACTION_NEXT_VIEW);
	else
		expect(script, strcmp(action, "pan") == 0, "an unknown action");
	rig_draw(script->rig);
}

static void text_to_cells(const char *text, const char *marks, struct cell *cells, int count)
{
	for (int col = 0; col < count; col++) {
		utf8proc_int32_t ch = ' ';

		if (*text)
			text += utf8proc_iterate((const uint8_t *)text, -1, &ch);
		cells[col] = (struct cell){ .ch = (uint32_t)ch };
		if (unicode_classify((uint32_t)ch) == CHAR_WIDE && col + 1 < count) {
			cells[col++].flags = CELL_WIDE;
			cells[col] = (struct cell){ .ch = ' ', .flags = CELL_TAIL };
		}
	}
	for (int col = 0; marks[col]; col++)
		cells[col].flags |= (strchr("RB", marks[col]) ? CELL_REVERSE : 0) |
				    (strchr("UB", marks[col]) ? CELL_UNDERLINE : 0);
}

static const struct font *font_of(const struct rig *rig)
{
	const struct display_info *display = display_info(rig->display);

	return font_for_rows(display->font, rig->frame.rows, display->dot_rows);
}

static bool is_under_cursor(const struct frame *frame, int row, int col, const struct cell *cell)
{
	const struct cursor *cursor = &frame->cursor;

	return cursor->shape != CURSOR_HIDDEN && cursor->row == row && cursor->col >= col &&
	       cursor->col < col + cell_width(cell);
}

/* A row of the single size, column by column. */
struct dot_row {
	unsigned columns[FRAME_DOT_COLS];
	struct placed_glyph glyphs[FRAME_MAX_COLS];
};

/* The dots that these cells have in this row, with no border. */
static struct dot_row draw_row(const struct rig *rig, int row, const struct cell *cells)
{
	const int height = font_height(font_of(rig));
	struct dot_row drawn = { 0 };

	word_layout_place(font_of(rig), cells, rig->frame.cols, drawn.glyphs);
	for (int col = 0; col < rig->frame.cols; col++) {
		const struct cell *cell = &cells[col];
		const struct placed_glyph *glyph = &drawn.glyphs[col];
		const unsigned line = cell->flags & CELL_UNDERLINE ? 1U << (height - 1) : 0;
		const bool inverted = is_under_cursor(&rig->frame, row, col, cell) !=
				      !!(cell->flags & CELL_REVERSE);

		for (int x = 0; x < glyph->width; x++)
			drawn.columns[glyph->left + x] =
				(glyph->columns[x] | line) ^ (inverted ? (1U << height) - 1 : 0);
	}
	return drawn;
}

/* Whether the frame's row has a border at this dot column, which needs the dots above it clear. */
static bool has_border(const struct rig *rig, int row, int x)
{
	const struct frame *frame = &rig->frame;
	const int height = font_height(font_of(rig));
	int col = 0;

	if (height == 8 || row >= frame->rows)
		return false;

	const struct dot_row drawn = draw_row(rig, row, frame->cells[row]);

	while (drawn.glyphs[col].left + drawn.glyphs[col].width <= x)
		col++;

	const struct cell *cell = &frame->cells[row][col];
	const bool reverse = cell->flags & CELL_REVERSE;

	if (is_under_cursor(frame, row, col, cell) == reverse || (!reverse && cell->ch == ' ') ||
	    (cell->ch >= u'▀' && cell->ch <= u'▟'))
		return false;
	if (!row)
		return true;

	const struct dot_row above = draw_row(rig, row - 1, frame->cells[row - 1]);

	for (int i = 0; i < drawn.glyphs[col].width; i++)
		if (above.columns[drawn.glyphs[col].left + i] >> (height - 1))
			return false;
	return true;
}

/* The dot row above the first row counts as part of it. */
static bool dots_show(const struct rig *rig, int row, const struct cell *cells)
{
	const struct readback readback = display_readback(rig->display);
	const struct dot_row drawn = draw_row(rig, row, cells);
	const int height = font_height(font_of(rig));
	const int top = (height != 8) + row * height;

	for (int x = 0; x < rig->frame.cols * font_width(font_of(rig)); x++) {
		const unsigned dots = drawn.columns[x] | (unsigned)has_border(rig, row + 1, x)
								 << (height - 1);

		if (top == 1 && readback_dot(&readback, x, 0) != has_border(rig, 0, x))
			return false;
		for (int y = 0; y < height; y++)
			if (readback_dot(&readback, x, top + y) != (dots >> y & 1))
				return false;
	}
	return true;
}

static void do_display(struct script *script, char *rest)
{
	const struct rig *rig = script->rig;
	const struct readback readback = display_readback(rig->display);
	const int row = take_number(&rest);
	const char *text = take_barred(&rest);
	struct cell cells[FRAME_MAX_COLS] = { 0 };

	text_to_cells(text, rest, cells, rig->frame.cols);

	bool shown = readback.rom || dots_show(rig, row, cells);

	for (int col = 0; readback.rom && col < rig->frame.cols; col++)
		shown = shown && readback_shows(&readback, row, col, &cells[col]);
	expect(script, shown,
	       readback.rom ? readback_row_text(&readback, &rig->frame, row).text
			    : cells_text(rig->frame.cells[row], rig->frame.cols).text);
}

static void do_cells(struct script *script, char *rest)
{
	const struct frame *frame = &script->rig->frame;
	const struct row_text got = cells_text(frame->cells[take_number(&rest)], frame->cols);
	char *text = take_barred(&rest);

	script_unescape(text);
	expect(script, strcmp(got.text, text) == 0, got.text);
}

static void do_codes(struct script *script, char *rest)
{
	const struct readback readback = display_readback(script->rig->display);
	const int row = take_number(&rest);
	char got[3 * FRAME_MAX_COLS + 1] = "";

	for (int col = 0; col < readback.module->cols; col++) {
		const struct readback_cell cell = readback_cell(&readback, row, col);

		text_append(got, sizeof(got), cell.custom ? " cg" : " %02X", cell.code);
	}
	expect(script, strlen(rest) >= 3 && strncmp(got, rest, strlen(rest)) == 0, got);
}

static void do_cursor(struct script *script, char *wanted)
{
	const struct readback readback = display_readback(script->rig->display);
	const struct frame *frame = &script->rig->frame;
	struct cursor cursor = readback.rom ? (struct cursor){ 0 } : frame->cursor;
	char got[32] = "hidden";

	for (int row = 0; readback.rom && row < frame->rows; row++)
		for (int col = 0; col < frame->cols; col++)
			if (readback_cell(&readback, row, col).cursor)
				cursor = (struct cursor){
					row, col, readback_cell(&readback, row, col).cursor
				};
	if (cursor.shape != CURSOR_HIDDEN)
		snprintf(got, sizeof(got), "%d %d%s", cursor.row, cursor.col,
			 cursor.shape == CURSOR_BLOCK ? " block" : "");
	expect(script, strcmp(got, text_trim(wanted)) == 0, got);
}

static void do_sent(struct script *script, char *wanted)
{
	char *sent = script->rig->sent;
	char got[4 * sizeof(script->rig->sent)] = "";

	for (const unsigned char *c = (unsigned char *)sent; *c; c++)
		text_append(got, sizeof(got), *c < ' ' || *c > '~' ? "\\x%02x" : "%c", *c);
	script_unescape(wanted);
	expect(script, strcmp(sent, wanted) == 0, got);
	*sent = '\0';
}

static void check_page(struct script *script, char *wanted)
{
	const struct frame *frame = &script->rig->frame;
	char got[1024] = "|";

	for (int row = 0; row < frame->rows; row++)
		text_append(got, sizeof(got), "%s|",
			    cells_text(frame->cells[row], frame->cols).text);
	expect(script, strcmp(got, text_trim(wanted)) == 0, got);
}

static void do_then(struct script *script, char *wanted)
{
	const bool turned = rig_next_page(script->rig);

	if (strcmp(wanted, "nothing") == 0)
		expect(script, !turned, "another page");
	else if (turned)
		check_page(script, wanted);
	else
		expect(script, false, "no more pages");
}

static void do_traffic(struct script *script, char *wanted)
{
	const uint64_t calls = display_stats(script->rig->display).bus_calls;
	const char *got = calls == script->bus_calls ? "none" : "some";

	expect(script, strcmp(got, text_trim(wanted)) == 0, got);
	script->bus_calls = calls;
}

static void end_case(struct script *script)
{
	if (script->rig)
		expect(script, violations_total(&rig_board(script->rig)->violations) == 0,
		       "timing violations in the case above");
	rig_free(script->rig);
	script->rig = NULL;
}

static const char *kin_of(const struct module *module, int turn)
{
	static const char *const oleds[] = { "ssd1306-128x64", "sh1106-128x64", "ssd1309-128x64" };

	if (module->controller == CONTROLLER_KS0108)
		return oleds[turn % ARRAY_LEN(oleds)];
	if (module->controller != CONTROLLER_HD44780 || !module->part_number)
		return NULL;
	return module->cols == 8 ? "ws0010-8x2" : "ws0010-20x4";
}

static void do_case(struct script *script, char *arguments)
{
	end_case(script);
	script->bus_calls = 0;
	script->rig = rig_new("--engine %s %s", script->engine, arguments);

	const struct options *options = &script->rig->options;
	const char *kin = script->on_kin ? kin_of(options->module, script->line) : NULL;
	const char *rom = options->rom ? options->rom : options->module->rom;

	if (kin && !(rom && strcmp(rom, "a02") == 0)) {
		struct rig *rig = rig_new("%s -m %s%s%s", arguments, kin, rom ? " --rom " : "",
					  rom ? rom : "");

		rig_free(script->rig);
		script->rig = rig;
	}
	rig_draw(script->rig);
}

static void run_line(struct script *script, char *line)
{
	static const struct {
		const char *word;
		void (*run)(struct script *script, char *rest);
	} steps[] = {
		{ "lcdterm", do_case },	   { "send", do_send },	    { "type", do_type },
		{ "end", do_end },	   { "shows", do_display }, { "cells", do_cells },
		{ "codes", do_codes },	   { "cursor", do_cursor }, { "sent", do_sent },
		{ "view", do_view },	   { "page", check_page },  { "then", do_then },
		{ "traffic", do_traffic },
	};
	const char *word = strsep(&line, " ");
	char nothing[] = "";

	if (!*word || *word == '#')
		return;
	for (size_t i = 0; i < ARRAY_LEN(steps); i++) {
		if (strcmp(word, steps[i].word) == 0 && (script->rig || steps[i].run == do_case)) {
			steps[i].run(script, line ? line : nothing);
			return;
		}
	}
	expect(script, false, "a line that is no step of a case");
}

struct script_tally script_run(const char *path)
{
	struct script script = { .path = path };
	FILE *file = fopen(path, "r");
	char line[4096];

	if (!file)
		return (struct script_tally){ .failures = 1 };
	for (int pass = 0; pass < (HAVE_TSM ? 5 : 3); pass++) {
		script.engine = pass < 3 ? "vterm" : "tsm";
		script.on_kin = pass == 0;
		script.bytewise = pass && pass % 2 == 0;
		rewind(file);
		for (script.line = 1; fgets(line, sizeof(line), file); script.line++) {
			line[strcspn(line, "\n")] = '\0';
			run_line(&script, line);
		}
		end_case(&script);
	}
	fclose(file);
	return script.tally;
}
