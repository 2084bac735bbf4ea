#include "term/view/read/prompt.h"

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
	prompt->typed = prompt->editing = true;
	prompt->id = document->cursor_id;
	prompt->clears = document->clears;
}

void prompt_leave(struct prompt *prompt)
{
	prompt->editing = false;
}

uint64_t prompt_output_start(struct prompt *prompt, const struct document *document)
{
	const bool cleared = prompt->clears != document->clears;

	if (!prompt->editing || (document->cursor_id == prompt->id && !cleared))
		return NO_LINE;
	prompt->editing = false;
	/* A key that went to an empty line may not have been echoed, so that line may be news. */
	prompt->floor_id = MIN(prompt->id + prompt->had_text, document->cursor_id);
	if (cleared)
		prompt->floor_id = MIN(prompt->floor_id, document->screen_id);
	return prompt->floor_id;
}

bool prompt_shows_typing(const struct prompt *prompt, const struct document *document)
{
	const struct line *line = cursor_line(document);
	int same = 0;

	if (!prompt->typed || !line || document->cursor.shape == CURSOR_HIDDEN)
		return prompt->editing && line && line->len;
	while (same < MIN(prompt->len, line->len) && prompt->text[same] == line->cells[same].ch)
		same++;
	if (!line->len)
		return prompt->editing && document->cursor.col;
	return prompt->editing || (same && same == prompt->len) ||
	       MAX(line->len, document->cursor.col + 1) <= document->cols * document->rows;
}
