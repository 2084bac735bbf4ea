#include "term/view/read/prompt_tracker.h"

#include "lib/util.h"
#include "term/text/unicode.h"

static const struct line *cursor_line(const struct document *document)
{
	const struct line *line = document_find(document, document->cursor_id);

	return line && line->id == document->cursor_id ? line : NULL;
}

void prompt_note_key(struct prompt *prompt, const struct document *document)
{
	const struct line *line = cursor_line(document);

	prompt->had_text = line && line->len;
	if (prompt->had_text && (!prompt->typed || prompt->id != document->cursor_id)) {
		prompt->len = MIN(line->len, PROMPT_MAX_CELLS);
		for (int i = 0; i < prompt->len; i++)
			prompt->text[i] = line->cells[i].ch;
	}
	prompt->typed = prompt->editing = prompt->awaits_clearing = true;
	prompt->id = document->cursor_id;
	prompt->clears = document->clears;
}

void prompt_leave(struct prompt *prompt)
{
	prompt->editing = prompt->awaits_clearing = false;
}

/* A space may be a whole answer, and these control keys put nothing into a line. */
void prompt_track_line(struct prompt *prompt, struct key key)
{
	const uint32_t ch = key_character(key);

	if (key_ends_line(key))
		prompt->is_started = false;
	else if (ch != ' ' && ch != key_with_control('d') && ch != key_with_control('l') &&
		 ch != key_with_control('q') && ch != key_with_control('s'))
		prompt->is_started = true;
}

static bool starts_as_before(const struct prompt *prompt, const struct line *line)
{
	int same = 0;

	while (line && same < MIN(prompt->len, line->len) &&
	       prompt->text[same] == line->cells[same].ch)
		same++;
	return same && same == prompt->len;
}

uint64_t prompt_output_start(struct prompt *prompt, const struct document *document)
{
	/* Only the first clearing: a command that clears again and again is redrawing. */
	if (prompt->awaits_clearing && prompt->clears != document->clears) {
		prompt->editing = prompt->awaits_clearing = false;
		return prompt->floor_id = document->screen_id;
	}
	if (!prompt->editing || document->cursor_id == prompt->id)
		return NO_LINE;
	prompt->editing = false;

	/* The line is news itself if it was empty, or if a pager has written over its prompt. */
	const struct line *line = document_find(document, prompt->id);
	const bool is_old = prompt->had_text && (!line || line->id != prompt->id ||
						 line->prompt.to || starts_as_before(prompt, line));

	return prompt->floor_id = MIN(prompt->id + is_old, document->cursor_id);
}

bool prompt_shows_typing(const struct prompt *prompt, const struct document *document)
{
	const struct line *line = cursor_line(document);

	if (!line)
		return false;
	if (prompt->editing)
		return line->len || document->cursor.col;
	return line->prompt.to || starts_as_before(prompt, line);
}

/* Progress is known by its figures even before it is first rewritten. */
static bool may_ask(const struct line *line, bool has_room_for_answer)
{
	bool has_word = false;
	bool has_figure = false;
	bool has_percentage = false;

	for (int at = 0; at < line->len; at++) {
		const uint32_t ch = line->cells[at].ch;

		if (ch == '?')
			return true;
		has_percentage |= ch == '%' && has_figure;
		has_figure |= ascii_is_digit(ch);
		has_word |= unicode_is_alphanumeric(ch) && !ascii_is_digit(ch) &&
			    !(at && unicode_is_alphanumeric(line->cells[at - 1].ch));
	}
	return !has_figure || is_shell_prompt(line) ||
	       (has_word && ((has_room_for_answer && is_question(line)) ||
			     (!has_percentage && !line_is_progress(line))));
}

const struct line *prompt_waiting_line(const struct prompt *prompt, const struct document *document)
{
	const struct line *line = cursor_line(document);
	const int len = line_text(line).len;

	if (!len || line->next || prompt->editing || prompt->is_started)
		return NULL;
	return shell_prompt_is_bare(line) || (document->cursor.col >= len &&
					      may_ask(line, document->cursor.col > len))
		       ? line
		       : NULL;
}
