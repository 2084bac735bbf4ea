#include "term/view/read/bars.h"

#include "lib/util.h"
#include "term/text/unicode.h"

enum { SHORTEST_BAR = 5, RUNS_IN_BRACKETS = 5, DARK_GREY = 8, FIRST_GREY = 232, LIGHT_GREY = 251 };
enum { FULL_PERCENT = 100 };

#define BLOCK U'█'

static bool is_grey(uint8_t background)
{
	return background == DARK_GREY || (background >= FIRST_GREY && background < LIGHT_GREY);
}

/* The first colour of a bar is its filled part, and grey or a second colour is its track. */
static void draw_run(struct cell *cells, int len)
{
	const struct cell first = cells[0];

	for (int at = 0; at < len; at++) {
		const bool is_filled = cells[at].background == first.background &&
				       !((cells[at].flags ^ first.flags) & CELL_REVERSE) &&
				       !is_grey(first.background);

		cells[at] = (struct cell){ .ch = is_filled ? BLOCK : BAR_SPACE };
	}
}

void bars_draw_highlights(struct cell *cells, int len)
{
	for (int at = 0, end; at < len; at = end + 1) {
		bool has_text = false;

		for (end = at; end < len && cell_is_highlighted(&cells[end]); end++)
			has_text |= !cell_is_space(&cells[end]);
		if (end > at && !has_text)
			draw_run(cells + at, end - at);
	}
}

static bool is_sign(const struct cell *cell)
{
	return !unicode_is_alphanumeric(cell->ch) && !(cell->flags & (CELL_WIDE | CELL_TAIL));
}

static bool is_percentage(const struct cell *cells, int len)
{
	int at = 0;

	while (at < len && (ascii_is_digit(cells[at].ch) || cells[at].ch == '.'))
		at++;
	return at && at < len && cells[at].ch == '%';
}

/* A bar is made of long runs, and a string of punctuation is not. */
static bool has_long_runs(const struct cell *cells, int len, bool has_brackets)
{
	int runs = 1;

	for (int at = 1; at < len; at++)
		runs += cells[at].ch != cells[at - 1].ch;
	return 2 * runs <= len || (has_brackets && runs <= RUNS_IN_BRACKETS);
}

static uint32_t closing_of(uint32_t ch)
{
	if (ch == '[')
		return ']';
	return ch == '|' || ch == U'│' ? ch : 0;
}

static bool is_solid(uint32_t ch)
{
	return ch == BLOCK || ch == U'■' || ch == U'▇' || ch == U'━' || ch == '#';
}

/* Returns the whole percentage that comes next, after any spaces, or -1. */
static int percentage_at(const struct cell *cells, int at, int len)
{
	int percent = 0;

	while (at < len && cell_is_space(&cells[at]))
		at++;
	if (!is_percentage(cells + at, len - at))
		return -1;
	for (; ascii_is_digit(cells[at].ch) && percent < FULL_PERCENT; at++)
		percent = 10 * percent + (int)(cells[at].ch - '0');
	return percent;
}

void bars_empty_tracks(struct cell *cells, int len)
{
	for (int from = 1, end; from < len; from = end + 1) {
		const uint32_t closing = closing_of(cells[from - 1].ch);

		for (end = from;
		     end < len && is_solid(cells[from].ch) && cells[end].ch == cells[from].ch;)
			end++;
		if (end - from < SHORTEST_BAR || end == len || cells[end].ch != closing)
			continue;

		const int percent = percentage_at(cells, end + 1, len);
		const int filled = MAX((end - from) * percent / FULL_PERCENT, percent > 0);

		if (percent >= 0 && percent < FULL_PERCENT)
			cells_blank(cells + from + filled, end - from - filled);
	}
}

/* Returns the length of the bar that the cells begin with, of which `signs` have no letters. */
static int bar_len(const struct cell *cells, int len, int signs, bool starts_word)
{
	const uint32_t first = cells[0].ch;
	int end = 1;

	if (closing_of(first)) {
		while (end < signs && cells[end].ch != closing_of(first))
			end++;
		return end < signs ? end + 1 : 0;
	}
	if (!starts_word)
		return 0;
	/* Without brackets, the figure after it shows where a full bar would end. */
	if ((first == '#' || first == BLOCK) && is_percentage(cells + signs, len - signs))
		return signs - cell_is_space(&cells[signs - 1]);
	if (first == BLOCK || first == BAR_SPACE)
		return cells_text_end(cells, signs);
	while (end < signs && !cell_is_space(&cells[end]))
		end++;
	return end < signs || end == len ? end : 0;
}

/* Both ends are kept, so that a bar looks full or empty only when it is. A whole divisor keeps the
 * squares of a QR code equal. */
static int scale(const struct cell *cells, int len, int room, struct cell *out)
{
	const int count = MAX(len / ((len + room - 1) / room), 2);

	for (int i = 0; i < count; i++) {
		out[i] = cells[i * (len - 1) / (count - 1)];
		if (cell_is_space(&out[i]))
			out[i].ch = BAR_SPACE;
	}
	return count;
}

static int put_bar(const struct cell *cells, int len, int cols, struct cell *out)
{
	const int edge = closing_of(cells[0].ch) != 0;
	int count = 0;

	out[count++] = CELL_BLANK;
	if (edge)
		out[count++] = cells[0];
	count += scale(cells + edge, len - 2 * edge, cols - 2 * edge, out + count);
	if (edge)
		out[count++] = cells[len - 1];
	out[count++] = CELL_BLANK;
	return count;
}

static bool needs_keeping(const struct cell *cells, int len, int cols)
{
	bool has_gap = false;

	for (int at = 1; at < len; at++)
		has_gap |= cell_is_space(&cells[at]) &&
			   (cell_is_space(&cells[at - 1]) || at + 2 >= len);
	return len >= SHORTEST_BAR && (has_gap || len > cols) &&
	       has_long_runs(cells, len, has_gap && closing_of(cells[0].ch));
}

bool bars_in_line(const struct cell *cells, int len)
{
	for (int at = 0, end; at < len; at++) {
		for (end = at; closing_of(cells[at].ch) && end < len && is_sign(&cells[end]);)
			end++;

		const int bar = end > at ? bar_len(cells + at, len - at, end - at, true) : 0;

		if (bar >= SHORTEST_BAR && has_long_runs(cells + at, bar, true))
			return true;
	}
	return false;
}

int bars_fit(const struct cell *cells, int len, int cols, struct cell *out, int room)
{
	int count = 0;

	for (int at = 0, signs_end = 0; at < len && count < room;) {
		const bool starts_word = !at || cell_is_space(&cells[at - 1]);
		int bar = 0;

		for (signs_end = MAX(signs_end, at); signs_end < len && is_sign(&cells[signs_end]);)
			signs_end++;
		if (signs_end > at && !cell_is_space(&cells[at]) && count + cols + 2 <= room)
			bar = bar_len(cells + at, len - at, signs_end - at, starts_word);
		if (needs_keeping(cells + at, bar, cols)) {
			count += put_bar(cells + at, bar, cols, out + count);
			at += bar;
		} else {
			out[count++] = cells[at++];
		}
	}
	return count;
}
