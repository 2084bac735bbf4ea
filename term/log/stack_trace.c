#include "term/log/stack_trace.h"

#include "term/log/header_pattern.h"
#include "term/text/unicode.h"

/* clang-format off */
static const struct shape_row frames[] = {
	{ U" at %w", 0 },				/* Java, JavaScript, .NET */
	{ U" ... %d %w", 0 },
	{ U"Traceback \\(most recent call last\\):", 0 },	/* Python */
	{ U" File \"%*\", line %d", 0 },
	{ U"During handling of the above exception", 0 },
	{ U"The above exception was the direct cause", 0 },
	{ U"goroutine %d [", 0 },			/* Go */
	{ U"Stack trace:", 0 },				/* PHP */
	{ U"#%d /%w\\(%d\\):", 0 },
	{ U" from %w:%d:in ", 0 },			/* Ruby */
};
/* clang-format on */

static bool ends_with(const struct cell *cells, int len, const char *ending, int ending_len)
{
	return len > ending_len && cells_are(cells + len - ending_len, ending_len, ending);
}

/* An exception may have any name, but is spelled as a class: "org.acme.Jam", "acme.PumpJam", or
 * after a trace's frames "PumpJam". */
static bool is_class(const struct cell *cells, int len, bool is_in_trace)
{
	int signs = is_in_trace;
	int name = 0;
	bool has_hump = false;

	for (int at = 0; at < len; at++) {
		const uint32_t ch = cells[at].ch;

		if (ch == '.') {
			name = at + 1;
			has_hump = false;
			signs++;
		} else if (ch > 'z' || (!unicode_is_alphanumeric(ch) && ch != '_' && ch != '$')) {
			return false;
		}
		has_hump |= at > name && is_capital(ch) && cells[at - 1].ch >= 'a';
	}
	return name < len && is_capital(cells[name].ch) && signs + has_hump >= 2;
}

static bool names_exception(struct scan scan, bool is_in_trace)
{
	if (shape_take(&scan, U"( )Caused by: ") || shape_take(&scan, U"Exception in thread \""))
		return true;
	if (!shape_take(&scan, U"%w:") && !shape_take(&scan, U"%w"))
		return false;

	const int len = scan.at - (scan.cells[scan.at - 1].ch == ':');
	const bool stands_alone = len < scan.at || len == scan.len;

	return stands_alone && (is_class(scan.cells, len, is_in_trace) ||
				ends_with(scan.cells, len, "Exception", 9) ||
				ends_with(scan.cells, len, "Error", 5) ||
				(is_in_trace && (cells_are(scan.cells, len, "Exception") ||
						 cells_are(scan.cells, len, "Error"))));
}

/* Go names each function on a line of its own, with no indent. */
static bool is_call(struct scan scan)
{
	return shape_take(&scan, U"created by %w") ||
	       (shape_take(&scan, U"%w\\(") && scan.cells[scan.len - 1].ch == ')');
}

enum trace_part trace_classify(const struct cell *cells, int len, bool is_in_trace)
{
	struct scan scan = { .cells = cells, .len = cells_text_end(cells, len) };

	if (!scan.len)
		return is_in_trace ? TRACE_FRAME : TRACE_NONE;
	if (names_exception(scan, is_in_trace))
		return TRACE_EXCEPTION;
	if (is_in_trace && (cell_is_space(cells) || is_call(scan)))
		return TRACE_FRAME;
	return SHAPE_TAKE_ANY(&scan, frames, 0) ? TRACE_FRAME : TRACE_NONE;
}
