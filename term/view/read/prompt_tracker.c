#include "term/view/read/prompt_tracker.h"

#include <string.h>

#include "lib/util.h"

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
	/* A key that went to an empty line may not have been echoed, so that line may be news. */
	return prompt->floor_id = MIN(prompt->id + prompt->had_text, document->cursor_id);
}

bool prompt_shows_typing(const struct prompt *prompt, const struct document *document)
{
	const struct line *line = cursor_line(document);
	int same = 0;

	if (!line)
		return false;
	if (prompt->editing)
		return line->len || document->cursor.col;
	while (same < MIN(prompt->len, line->len) && prompt->text[same] == line->cells[same].ch)
		same++;
	return same && same == prompt->len;
}

const struct line *prompt_waiting_line(const struct prompt *prompt, const struct document *document)
{
	const struct line *line = cursor_line(document);
	const int len = line_text(line).len;

	return len && !line->next && document->cursor.col >= len && !prompt->editing &&
			       !prompt->is_started
		       ? line
		       : NULL;
}

static bool ends_in(const struct line *line, const char *set)
{
	const int len = line_text(line).len;

	return len && line->cells[len - 1].ch < 0x80 && strchr(set, (int)line->cells[len - 1].ch);
}

bool is_shell_prompt(const struct line *line)
{
	return ends_in(line, "$#%>");
}

bool is_question(const struct line *line)
{
	return ends_in(line, "?:])");
}
