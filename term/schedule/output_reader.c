#include "term/schedule/output_reader.h"

#include "lib/util.h"

void output_reader_init(struct output_reader *self, const struct source_content *content,
			const struct page_format *format)
{
	self->content = content;
	self->transcript.document = &self->document;
	self->stream.arrivals = &self->arrivals;
	document_init(&self->document, format->cols, format->rows, format->max_lines);
	reader_init(&self->stream.reader, format, &self->document);
}

void output_reader_release(struct output_reader *self)
{
	reader_release(&self->stream.reader);
	document_clear(&self->document);
}

static void begin_command(struct output_reader *self, uint64_t first_id, uint64_t now_ns)
{
	arrivals_begin_command(&self->arrivals, first_id, now_ns);
	stream_reader_restart(&self->stream, first_id);
}

/* A line has come once the cursor has left it. So a prompt does not make an answer late. */
static void stamp(struct output_reader *self, uint64_t end_id, uint64_t now_ns)
{
	const struct line *line = self->document.last;

	if (!self->arrivals.burst_id)
		begin_command(self, 1, now_ns);
	while (line && (line->id >= end_id || line->prompt.to))
		line = line->prev;
	if (line)
		arrivals_stamp(&self->arrivals, &self->document, line->id, now_ns);
}

void output_reader_keep_up(struct output_reader *self, const struct screen *screen, uint64_t now_ns)
{
	transcript_keep_up(&self->transcript, screen);
	stamp(self, self->transcript.next_row + 1, now_ns);
}

static void find_prompts(struct output_reader *self, const struct screen *screen, bool takes_key)
{
	struct reader *reader = &self->stream.reader;
	const struct source_content *content = self->content;
	const struct prompt_clues clues = {
		.foreground = content->foreground ? content->foreground(content->user)
						  : FOREGROUND_PROGRAM,
		.waits = !reader->prompt.editing && !reader->prompt.is_started,
		.was_typed = reader->prompt.typed,
		.takes_key = takes_key,
	};

	shell_prompts_find(&self->known_prompt, &self->document, screen, clues);
	reader->is_in_shell = self->known_prompt.len || clues.foreground == FOREGROUND_SHELL;
}

void output_reader_take_in(struct output_reader *self, const struct screen *screen,
			   const struct layer *layer, uint64_t now_ns)
{
	struct reader *reader = &self->stream.reader;

	reader->clock_ns = layer->visible_ns;
	reader->has_ended = layer->has_ended;
	self->transcript.ends_at_cursor &= self->clears == screen->clears;
	transcript_update(&self->transcript, screen);
	if (screen->full_screen) {
		self->clears = screen->clears;
		return;
	}
	/* The rows of a cleared screen are used again, and their ids with them. */
	if (self->clears != screen->clears)
		begin_command(self, self->document.screen_id, now_ns);
	self->clears = screen->clears;
	reader_notice_changes(reader);
	find_prompts(self, screen, false);
	stamp(self, self->document.cursor_id, now_ns);
}

void output_reader_stand_by(struct output_reader *self, const struct screen *screen, bool is_shown)
{
	self->transcript.ends_at_cursor |= is_shown && screen->full_screen;
	self->stream.reader.fresh = true;
	self->stream.reader.prompt.is_started = false;
	if (is_shown)
		reader_pass_all(&self->stream.reader);
}

void output_reader_update(struct output_reader *self, struct layer *layer, uint64_t now_ns)
{
	const struct reader *reader = &self->stream.reader;

	stream_reader_update(&self->stream, layer, now_ns);
	layer->repeats = reader->repeats;
	/* Whoever typed is looking, and the last page stays on the display anyway. */
	if (layer->has_ended && reader->prompt.typed && !reader_has_more(reader))
		layer->left_ns = 0;
}

bool output_reader_turn(struct output_reader *self, struct layer *layer, uint64_t now_ns)
{
	struct reader *reader = &self->stream.reader;

	if (reader->prompt.editing ||
	    !(stream_reader_turn(&self->stream, layer, now_ns) || reader_repeat_question(reader)))
		return false;
	reader->scrolls &= !reader->repeats;
	return true;
}

/* Enter at a prompt starts a command. Any other line that is entered is an answer to one that runs,
 * and what follows it gets the same time to be read whole. */
enum response output_reader_act(struct output_reader *self, const struct screen *screen,
				struct action action, uint64_t now_ns)
{
	if (action.kind == ACTION_KEY)
		find_prompts(self, screen, true);

	const enum response response = stream_reader_act(&self->stream, action);

	if (action.kind == ACTION_KEY && response == RESPONSE_IGNORED &&
	    key_ends_line(action.key) && self->document.cursor_id != NO_LINE)
		begin_command(self, self->document.cursor_id, now_ns);
	return response;
}
