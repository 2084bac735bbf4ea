#include "term/view/read/reader.h"

#include <string.h>

#include "lib/util.h"
#include "term/view/read/table_finder.h"

/* A key that comes sooner was meant for the page before the question. */
#define QUESTION_NS NS_PER_S

void reader_init(struct reader *reader, const struct page_format *format, struct document *document)
{
	*reader = (struct reader){
		.format = format,
		.document = document,
		.paginator = paginator_for(document, format),
		.fresh = true,
		.revisit_id = NO_LINE,
	};
}

void reader_release(struct reader *reader)
{
	layout_release(&reader->paginator.layout);
}

void reader_go_to(struct reader *reader, struct place place)
{
	if (!reader->zoom.is_stream)
		reader->zoom = (struct zoom_memory){ 0 };
	reader->at = place;
	reader->document->reading_id = place.id;
	reader->fresh = true;
	reader->scrolls = false;
	if (!place_is_before((struct place){ reader->revisit_id, 0 }, place))
		reader->revisit_id = NO_LINE;
	if (place.id != reader->paginator.skip.before_id)
		reader->paginator.skip = (struct skip){ 0 };
}

void reader_skip_to(struct reader *reader, uint64_t id)
{
	struct document *document = reader->document;
	const struct line *first = document_find(document, reader->at.id);
	const struct line *target = document_find(document, id);
	/* A mark that has not had its time is added to the next one. */
	const uint64_t uncounted = reader->at.row ? 0 : reader->paginator.skip.lines;

	if (!first || !target || target->id <= first->id)
		return;

	const struct skip skip = { target->id,
				   uncounted + document_count_between(first, target->id) };

	tables_find(document->last); /* while the headers are there */
	if (document->gap && document->gap->id < target->id)
		document->gap = NULL;
	reader->revisit_id = NO_LINE;
	reader_go_to(reader, (struct place){ target->id, 0 });
	reader->paginator.skip = skip.lines ? skip : (struct skip){ 0 };
}

bool reader_has_more(const struct reader *reader)
{
	return reader->page.more || reader->revisit_id != NO_LINE;
}

/* Returns the shell's prompt if that is waiting under the answer of a command. */
static const struct line *prompt_after_answer(const struct reader *reader)
{
	const struct line *prompt = prompt_waiting_line(&reader->prompt, reader->document);
	const struct line *line = prompt;

	if (!shell_prompt_is_bare(prompt) || reader->shows_whole_prompts)
		return NULL;
	while (!line->prompt.from && line->prev && (line->prev->flags & LINE_ABOVE_PROMPT))
		line = line->prev;
	return line->prompt.from || (line->prev && !line->prev->prompt.to &&
				     line->prev->id >= reader->prompt.floor_id)
		       ? prompt
		       : NULL;
}

/* Lines that overflowed are gone for good once their mark comes up, so that it holds still. */
static void fill_page(struct reader *reader, struct page *page)
{
	struct line *gap = reader->document->gap;

	reader->paginator.shows_typing = prompt_shows_typing(&reader->prompt, reader->document);
	reader->paginator.prompts = reader->shows_whole_prompts	  ? PROMPT_WHOLE
				    : prompt_after_answer(reader) ? PROMPT_NONE
								  : PROMPT_END;
	page_fill(&reader->paginator, reader->at, page);
	if (gap && page->next.id >= gap->id) {
		document_skip_to_tail(reader->document, gap);
		page_fill(&reader->paginator, reader->at, page);
	}
}

/* Returns the line that the program waits at, if any, and notes whether it is another one. */
static const struct line *find_waiting(struct reader *reader)
{
	const struct line *line =
		reader->has_ended ? NULL : prompt_waiting_line(&reader->prompt, reader->document);
	const uint64_t id = line ? line->id : NO_LINE;
	/* A countdown in it does not make it another question. */
	const uint32_t hash = line_hash_words(line, 0);

	if (id != reader->waiting.id || hash != reader->waiting.hash) {
		reader->waiting = (struct waiting){ .id = id, .hash = hash };
		reader->repeats = false;
	}
	return line;
}

static void note_shown(struct reader *reader)
{
	reader->waiting.is_shown = true;
	reader->waiting.shown_ns = reader->clock_ns;
}

void reader_notice_changes(struct reader *reader)
{
	struct document *document = reader->document;
	const uint64_t output_id = prompt_output_start(&reader->prompt, document);
	const uint64_t changed_id = MAX(document->changed_id, reader->prompt.floor_id);

	if (output_id != NO_LINE) {
		reader->revisit_id = NO_LINE;
		reader_go_to(reader, (struct place){ output_id, 0 });
	} else if (reader->prompt.editing) {
		reader->at = (struct place){ document->cursor_id, 0 };
	} else if (place_is_before((struct place){ changed_id, 0 }, reader->at)) {
		reader->revisit_id = MIN(reader->revisit_id, changed_id);
	}
	document->changed_id = NO_LINE;
}

/* What is added to a page earns it more time, but only while no other page is waiting: a line
 * that never stops changing must not hold up the rest. */
uint64_t reader_update(struct reader *reader, uint64_t left_ns)
{
	const struct page_format *format = reader->format;
	const bool had_more = reader_has_more(reader);
	struct page page;

	reader_notice_changes(reader);
	fill_page(reader, &page);

	const int added = MAX(page.characters - reader->page.characters, 0);
	const bool changed =
		memcmp(page.frame.cells, reader->page.frame.cells, sizeof(page.frame.cells)) != 0;

	/* A screen that has just been cleared is no doubt about to be written again. */
	if (!page.rows && reader->page.rows && !reader->fresh && left_ns && !reader->prompt.typed)
		return left_ns;
	if (reader->fresh || !reader->page.rows)
		left_ns = page.rows ? page_reading_ns(format, &page) : 0;
	else if (changed && !had_more)
		left_ns = MAX(left_ns + (format->pace_ns ? 0 : (uint64_t)added * CHARACTER_NS),
			      page_time_ns(format, added));
	reader->page = page;
	reader->fresh = false;
	return reader->prompt.editing ? 0 : left_ns;
}

/* A line that is being typed stays in the terminal's font, and so does a bare prompt for one. In a
 * shell everything does, or the font would jump with each Enter. */
static bool may_zoom(const struct reader *reader, const struct page *page,
		     const struct line *waiting)
{
	const bool is_bare_prompt = waiting && is_shell_prompt(waiting) &&
				    page->start.id == waiting->id &&
				    reader->document->cursor.col > line_text(waiting).len;
	const bool is_edited =
		reader->document->cursor_id == NO_LINE && page->frame.cursor.shape != CURSOR_HIDDEN;

	return !is_edited && !reader->prompt.editing && !reader->prompt.is_started &&
	       !is_bare_prompt && !reader->is_in_shell;
}

/* The last page of an answer is kept. The prompt's sign gets a row only if one is left over.
 * Returns false if none is. */
static bool add_prompt_to_answer(struct reader *reader, struct page *page)
{
	struct paginator *paginator = &reader->paginator;
	struct page longer;

	page_take_earlier(paginator, MAX(reader->prompt.floor_id, reader->document->screen_id),
			  !page->rows, page);
	paginator->prompts = PROMPT_SIGN;
	page_fill(paginator, page->start, &longer);
	if (!longer.more) {
		page_take_earlier(paginator, reader->document->screen_id, false, &longer);
		*page = longer;
	}
	paginator->prompts = PROMPT_NONE;
	return !longer.more;
}

void reader_draw(struct reader *reader, struct frame *frame)
{
	struct page page = reader->page;
	const struct line *prompt = page.more ? NULL : prompt_after_answer(reader);
	const bool is_in_corner = prompt && !add_prompt_to_answer(reader, &page);

	/* While a command has printed nothing, the end of its line stays. */
	if (!prompt && (reader->prompt.typed || reader->scrolls))
		page_take_earlier(&reader->paginator, reader->document->screen_id,
				  reader->paginator.shows_typing || !page.rows, &page);
	reader->top = page.start;

	const struct line *line = find_waiting(reader);

	if (line && !reader->waiting.is_shown && !page.more)
		note_shown(reader);
	*frame = page.frame;
	if (reader->has_question_ahead ||
	    (line && !reader->waiting.is_shown && !is_shell_prompt(line))) {
		reader->waiting.was_ahead = true;
		page_mark_question(&page, frame);
	} else if (is_in_corner) {
		page_mark_corner(&page, shell_prompt_sign(prompt), frame);
	} else {
		page_mark_more(&page, reader->format->more_mark, frame);
	}
	if (may_zoom(reader, &page, line))
		zoom_page(reader->format, &page, &reader->zoom, reader->clock_ns, frame);
}

bool reader_next(struct reader *reader)
{
	if (!reader_has_more(reader))
		return false;
	reader_go_to(reader, reader->page.more ? reader->page.next
					       : (struct place){ reader->revisit_id, 0 });
	return true;
}

/* The first step back from a shortened prompt shows it whole. */
bool reader_previous(struct reader *reader)
{
	struct paginator *paginator = &reader->paginator;
	const struct line *line = document_find(reader->document, reader->document->cursor_id);
	const bool lengthens = line && paginator->prompts == PROMPT_END && !reader->page.more &&
			       line->prompt.to - line->prompt.from > reader->format->cols / 2;
	struct page page = { .start.id = reader->document->cursor_id };

	reader->top.row -= reader->top.row && reader->top.id == paginator->skip.before_id;
	paginator->skip = (struct skip){ 0 };
	paginator->prompts = PROMPT_WHOLE;
	if (!lengthens && !page_before(paginator, reader->top, &page))
		return false;
	reader->shows_whole_prompts = true;
	prompt_leave(&reader->prompt);
	reader_go_to(reader, page.start);
	return true;
}

void reader_go_to_end(struct reader *reader)
{
	struct page page;

	reader->shows_whole_prompts = false;
	fill_page(reader, &page);
	reader->revisit_id = NO_LINE;
	if (page_before(&reader->paginator, (struct place){ NO_LINE, 0 }, &page))
		reader_go_to(reader, page.start);
}

void reader_pass_all(struct reader *reader)
{
	struct document *document = reader->document;

	prompt_leave(&reader->prompt);
	reader->prompt.floor_id = 0;
	reader->revisit_id = document->changed_id = NO_LINE;
	reader_go_to(reader, (struct place){ document->last ? document->last->id + 1 : 0, 0 });
	reader->scrolls = true;
}

bool reader_repeat_question(struct reader *reader)
{
	const struct line *line = find_waiting(reader);

	if (!is_question(line) || reader->top.id != line->id || !reader->top.row)
		return false;
	reader_go_to(reader, (struct place){ line->id, 0 });
	return reader->repeats = true;
}

/* Returns true if Enter or Space would answer something that the person cannot have read. */
static bool shows_question(struct reader *reader, const struct line *line, bool is_space)
{
	struct waiting *waiting = &reader->waiting;

	if (is_shell_prompt(line) && reader->top.id == line->id)
		return false;
	if (waiting->is_shown &&
	    (!waiting->was_ahead || reader->clock_ns - waiting->shown_ns >= QUESTION_NS))
		return false;
	if (!waiting->is_shown) {
		reader->revisit_id = NO_LINE;
		reader_go_to(reader, (struct place){ line->id, 0 });
	}
	note_shown(reader);
	/* Space is pressed again and again to turn pages, so each one starts the wait anew. */
	waiting->was_ahead = is_space && !is_shell_prompt(line);
	return true;
}

bool reader_take_key(struct reader *reader, struct key key)
{
	struct document *document = reader->document;
	struct prompt *prompt = &reader->prompt;
	const bool is_space = key_is_plain(key, ' ');
	struct page page;

	reader_notice_changes(reader);
	fill_page(reader, &page);

	const struct line *line = find_waiting(reader);

	if (is_space && page.more && !prompt->editing && !prompt->is_started && !reader->repeats) {
		reader->waiting.was_ahead |=
			line && !reader->waiting.is_shown && !is_shell_prompt(line);
		reader_go_to(reader, page.next);
		return false;
	}
	if (document->cursor_id == NO_LINE)
		return true;
	if (line && (is_space || key_is_plain(key, TERM_KEY_ENTER)) &&
	    shows_question(reader, line, is_space))
		return false;
	document->patient = true;
	reader->shows_whole_prompts = false;
	prompt_note_key(prompt, document);
	prompt_track_line(prompt, key);
	reader->revisit_id = NO_LINE;
	reader_go_to(reader, (struct place){ document->cursor_id, 0 });
	return true;
}
