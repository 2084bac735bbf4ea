#include "term/view/read/shell_prompt.h"

#include <string.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/text/unicode.h"

enum {
	SHORT_PROMPT = 3,      /* Such as >>>, which is never shortened. */
	TELLING_START = 3,     /* So many characters in common are no accident. */
	TELLING_MIDDLE = 8,    /* The same, after other text. */
	MOST_PROMPT_WORDS = 3, /* A line with more is a sentence. */
	RIGHT_PROMPT_GAP = 8,
	MOST_UPPER_LINES = 3,
};

static bool ends_in_sign(const struct cell *cells, int len)
{
	const bool is_percentage =
		len > 1 && cells[len - 1].ch == '%' && ascii_is_digit(cells[len - 2].ch);

	return cells_end_in(cells, len, "$#%>") && !is_percentage;
}

bool is_shell_prompt(const struct line *line)
{
	return line && (line->prompt.to || ends_in_sign(line->cells, line_text(line).len));
}

bool is_question(const struct line *line)
{
	return line && !line->prompt.to && cells_end_in(line->cells, line_text(line).len, "?:])");
}

/* Where the text ends that is not a second prompt, at the right edge. */
static int end_of_left_part(const struct line *line, int from)
{
	for (int at = from; at + RIGHT_PROMPT_GAP <= line->len; at++)
		if (!cells_text_end(line->cells + at, RIGHT_PROMPT_GAP))
			return at;
	return line->len;
}

bool shell_prompt_is_bare(const struct line *line)
{
	return line && line->prompt.to &&
	       cells_text_end(line->cells, end_of_left_part(line, line->prompt.to)) <=
		       line->prompt.to;
}

/* A prompt may have the time or a count in it, so any digit matches any other. */
static int common_start(const struct known_prompt *known, const struct cell *cells, int len)
{
	int same = 0;

	while (same < MIN(known->len, len) &&
	       (known->text[same] == cells[same].ch ||
		(ascii_is_digit(known->text[same]) && ascii_is_digit(cells[same].ch))))
		same++;
	return same;
}

/* Output that lacks its last newline stands before the prompt. Returns -1 if nothing in the line is
 * like the last prompt. */
static int find_start(const struct known_prompt *known, const struct cell *cells, int len)
{
	int start = -1;
	int most = 0;

	for (int at = 0; known->len && at < len; at++) {
		const int same = common_start(known, cells + at, len - at);
		const bool is_telling = same >= (at ? TELLING_MIDDLE : TELLING_START) ||
					(same == known->len && at + same == len);

		if (is_telling && same >= most) {
			start = at;
			most = same;
		}
	}
	return start;
}

/* A question may end in a prompt's sign too, and the shell is in front for its own `read`. So a
 * prompt has to be like the last one. Until there is one, it has to be the shell's, or be short. */
static struct span guess(const struct known_prompt *known, const struct line *line, int len,
			 struct prompt_clues clues)
{
	const struct cell *cells = line->cells;
	const int start = find_start(known, cells, len);
	const uint32_t known_sign = known->len ? known->text[known->len - 1] : 0;
	const bool has_known_sign = cells[len - 1].ch == known_sign;
	const bool is_short =
		words_of((struct text_line){ cells, len }, false).count <= MOST_PROMPT_WORDS;
	const bool is_shells =
		clues.foreground == FOREGROUND_SHELL && !cells_end_in(cells, len, "?:");
	bool is_prompt =
		is_short && ends_in_sign(cells, len) &&
		(clues.takes_key || (clues.foreground == FOREGROUND_LINE_EDITOR && !known->len));

	is_prompt |= has_known_sign && start >= 0 &&
		     (clues.was_typed || clues.foreground == FOREGROUND_SHELL);
	/* Some prompts end in the name of a folder, and not in a sign. */
	is_prompt |= is_shells && (!known->len || (has_known_sign && is_short) ||
				   (!start && (unicode_is_alphanumeric(known_sign) ||
					       known_sign == ')' || known_sign == '~')));
	return is_prompt ? (struct span){ MAX(start, 0), len } : (struct span){ 0 };
}

/* OSC 133 says where the prompt starts and ends, which may be some lines apart. */
static bool take_marks(struct line *line, const struct screen *screen, uint64_t cursor_row)
{
	const struct prompt_marks *marks = &screen->prompt;
	const uint64_t row = line->id - 1;

	if (!marks->has_end || marks->end_row < row || marks->end_row > cursor_row ||
	    marks->start_row > marks->end_row || marks->start_row + MOST_UPPER_LINES < row)
		return false;

	const int end = (int)(marks->end_row - row) * screen->grid->cols + marks->end_col;
	const int to = cells_text_end(line->cells, MIN(end, line->len));

	line->prompt = (struct span){ marks->start_row == row ? MIN(marks->start_col, to) : 0, to };
	for (line = line->prev; line && line->id > marks->start_row; line = line->prev) {
		const int from = line->id - 1 == marks->start_row ? marks->start_col : 0;

		line->prompt = (struct span){ MIN(from, line->len), line->len };
		line->flags |= LINE_ABOVE_PROMPT;
	}
	return true;
}

static void learn(struct known_prompt *known, const struct line *line)
{
	known->len = MIN(line->prompt.to - line->prompt.from, PROMPT_MAX_CELLS);
	for (int i = 0; i < known->len; i++)
		known->text[i] = line->cells[line->prompt.from + i].ch;
}

void shell_prompts_find(struct known_prompt *known, struct document *document,
			const struct screen *screen, struct prompt_clues clues)
{
	struct line *line = document_find(document, document->cursor_id);

	if (!line || line->id != document->cursor_id)
		return;

	const int len = cells_text_end(line->cells, MIN(document->cursor.col, line->len));
	const bool is_at_end =
		len && cells_text_end(line->cells, end_of_left_part(line, len)) == len;

	if (!take_marks(line, screen, screen->grid->scrolled + (uint64_t)screen->cursor.row) &&
	    clues.waits && is_at_end)
		line->prompt = guess(known, line, len, clues);
	if (line->prompt.to)
		learn(known, line);
	/* A command that was typed ahead follows a prompt that was never seen waiting. */
	for (struct line *each = line; each && (each->flags & LINE_LIVE); each = each->prev)
		if (!each->prompt.to && known->len > (each == line ? 0 : SHORT_PROMPT) &&
		    common_start(known, each->cells, each->len) == known->len &&
		    (each != line || !clues.waits))
			each->prompt = (struct span){ 0, known->len };
}

static void append(struct line *copy, const struct cell *cells, int len)
{
	memcpy(copy->cells + copy->len, cells, (size_t)len * sizeof(*cells));
	copy->len += len;
}

/* How many cells of the prompt's end are kept. A waiting one leaves room for the cursor. */
static int kept_of(const struct line *line, enum prompt_form form, int cols, bool waits)
{
	const int len = line->prompt.to - line->prompt.from;

	if ((line->flags & LINE_ABOVE_PROMPT) || (waits && form == PROMPT_NONE))
		return 0;
	if (waits && form == PROMPT_END)
		return MIN(len, cols - 2);
	return len <= SHORT_PROMPT ? len : 1;
}

struct line *shell_prompt_shorten(const struct line *line, enum prompt_form form, int cols,
				  struct cursor *cursor)
{
	const struct span prompt = line->prompt;
	const bool waits = cursor && shell_prompt_is_bare(line);
	const int end = end_of_left_part(line, cursor ? MAX(prompt.to, cursor->col) : line->len);
	int kept = kept_of(line, form, cols, waits);
	struct line *copy =
		xcalloc(1, sizeof(*copy) + (size_t)(line->len + 2) * sizeof(struct cell));

	*copy = (struct line){ .id = line->id, .flags = LINE_SETTLED };
	kept += kept && (line->cells[prompt.to - kept].flags & CELL_TAIL);
	append(copy, line->cells, cells_text_end(line->cells, prompt.from));
	if (!kept)
		return copy;
	append(copy, &CELL_BLANK, copy->len > 0);
	append(copy, line->cells + prompt.to - kept, kept);
	/* Dots say that the start is missing, where more than the sign is left. */
	if (kept > SHORT_PROMPT && kept < prompt.to - prompt.from) {
		cells_from_ascii(copy->cells + copy->len - kept, "..", 2, CELL_BLANK);
		cells_drop_halves(copy->cells, copy->len);
	}
	if (cursor)
		cursor->col = MAX(cursor->col + copy->len - prompt.to, 0);
	append(copy, line->cells + prompt.to, MAX(end - prompt.to, 0));
	copy->len = cells_text_end(copy->cells, copy->len);
	return copy;
}
