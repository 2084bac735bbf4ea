#include "term/view/screen/screen_reader.h"

#include <stdlib.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/view/screen/news.h"
#include "term/view/screen/screen_pages.h"

/* A screen has settled once the program has paused for this long, or has drawn for the longest. */
#define SETTLE_NS (40 * NS_PER_MS)
#define LONGEST_SETTLE_NS (250 * NS_PER_MS)

/* The focus stays this much longer than it takes to read, before anything comes round again. */
#define REST_NS (5 * NS_PER_S)

/* A space that follows another within this time was meant to turn a page too. */
#define SPACE_NS NS_PER_S

enum phase { SHOWS_NEWS, SHOWS_QUESTION, SHOWS_FOCUS, SHOWS_SCREEN };

struct screen_reader {
	struct news news;
	struct document document;
	struct reader reader;
	uint64_t now_ns;

	enum phase phase;
	bool starts_phase; /* The reader has yet to go to the phase's first page. */
	bool is_stale;	   /* The document has yet to follow a change of the screen. */
	uint64_t stale_since_ns;
	bool is_settling;
	bool is_drawn;
	bool repeats;
	bool is_paged_by_hand;
	bool is_only_read; /* The pages are of a text that nobody types into. */

	struct hashes told;   /* the words of the news as it was last loaded */
	uint32_t focus_hash;  /* It changes when the focus moves or is edited. */
	int top_row;	      /* of the focus's page */
	bool shares_question; /* That page has the question too. */

	bool has_shown_answer; /* The question in the news has been shown down to its answer. */
	bool owes_question;    /* A key cut that short. */
	uint64_t space_until_ns;
};

struct screen_reader *screen_reader_new(const struct page_format *format)
{
	struct screen_reader *self = xcalloc(1, sizeof(*self));

	news_init(&self->news);
	document_init(&self->document, format->cols, format->rows, TERM_MAX_SCROLLBACK);
	reader_init(&self->reader, format, &self->document);
	self->phase = SHOWS_SCREEN;
	self->starts_phase = true;
	return self;
}

void screen_reader_free(struct screen_reader *self)
{
	if (!self)
		return;
	news_release(&self->news);
	reader_release(&self->reader);
	document_clear(&self->document);
	free(self);
}

void screen_reader_end(struct screen_reader *self)
{
	self->reader.has_ended = true;
}

static const struct screen_focus *focus_of(const struct screen_reader *self)
{
	return &self->news.now.focus;
}

static void enter(struct screen_reader *self, enum phase phase)
{
	self->phase = phase;
	self->starts_phase = true;
	self->repeats = self->is_paged_by_hand = false;
}

/* An editor that is half drawn can look like a prompt, but not like a dialog. */
static bool is_question_unread(const struct screen_reader *self)
{
	if (self->is_settling && span_is_empty(focus_of(self)->question))
		return false;
	return self->owes_question || (self->news.asks && !self->has_shown_answer);
}

/* The screen around a notice is read only if the person turns the pages. */
static bool is_shown(const struct screen_reader *self, int index)
{
	const struct screen_focus *focus = focus_of(self);
	const struct segments *segments = self->news.now.segments;

	if (self->phase == SHOWS_NEWS)
		return self->news.is_news[index];
	if (self->phase == SHOWS_QUESTION)
		return span_has(focus->question, index) ||
		       (index == focus->index && (!self->repeats || focus->kind == ON_BUTTON));
	return self->phase == SHOWS_SCREEN &&
	       (self->is_paged_by_hand ||
		boxes_is_within(&segments->boxes, segments->list[index].box, focus->dialog));
}

static void load(struct screen_reader *self)
{
	const struct snapshot *now = &self->news.now;
	struct paginator *paginator = &self->reader.paginator;

	if (self->phase != SHOWS_NEWS && now->focus.kind == ON_NOTHING)
		self->phase = SHOWS_SCREEN;
	screen_pages_load(&self->document, &self->news);
	for (int i = 0; i < now->segments->count; i++)
		if (is_shown(self, i))
			screen_pages_show(&self->document, (struct span){ i, i + 1 });
	if (self->phase == SHOWS_FOCUS)
		self->shares_question = screen_pages_show_focus(paginator, now, &self->top_row);
	self->is_only_read =
		now->focus.kind == ON_NOTHING ||
		(self->news.may_be_paged && (self->news.has_output || self->phase == SHOWS_SCREEN));
	self->is_stale = false;
	if (!self->starts_phase)
		return;
	/* The type keeps its size while the focus moves. */
	if (self->phase != SHOWS_FOCUS || !self->reader.zoom.is_stream)
		self->reader.zoom = (struct zoom_memory){ .is_stream = self->phase == SHOWS_FOCUS };
	reader_go_to(&self->reader,
		     self->phase == SHOWS_FOCUS	   ? screen_pages_find_focus(paginator, &now->focus)
		     : self->phase == SHOWS_SCREEN ? screen_pages_find_start(paginator)
						   : (struct place){ 0 });
	self->starts_phase = false;
}

/* Returns the first segment of the news that was not in it before, or -1. */
static int take_untold(struct screen_reader *self)
{
	const struct news *news = &self->news;
	const struct hashes told = self->told;
	int first = -1;

	self->told.count = 0;
	for (int i = 0; i < news->now.segments->count; i++) {
		const struct text_digest digest = news->now.segments->list[i].digest;
		const uint32_t hash = news->has_output ? digest.text : digest.words;

		if (!news->is_news[i])
			continue;
		if (first < 0 && !hashes_have(&told, hash))
			first = i;
		hashes_add(&self->told, hash);
	}
	return first;
}

static uint32_t hash_focus(const struct snapshot *now)
{
	if (now->focus.kind == ON_NOTHING)
		return (uint32_t)now->focus.dialog;

	const struct segment *segment = focus_segment(now);
	const int col =
		focus_is_edited(&now->focus) ? now->segments->cursor_at : segment->highlight.from;

	return segment->digest.words + (uint32_t)((segment->row + 1) * LINE_MAX_CELLS + col);
}

/* Returns false if the document is to stay as it is. */
static bool follow_screen(struct screen_reader *self)
{
	const struct news *news = &self->news;
	const uint32_t focus_hash = hash_focus(&news->now);
	const bool has_moved = focus_hash != self->focus_hash;
	const int untold = take_untold(self);

	self->focus_hash = focus_hash;
	self->has_shown_answer &= untold < 0;
	self->owes_question &= !span_is_empty(focus_of(self)->question) && !news->asks;
	if (untold >= 0 && !news->is_response) {
		if (self->phase != SHOWS_NEWS || !self->reader.page.more ||
		    segment_id(untold) < self->reader.page.next.id)
			enter(self, SHOWS_NEWS);
	} else if (self->phase == SHOWS_NEWS && !news->is_response) {
		/* A message that has gone from the screen is still read to its end. */
		if (!news->count && !self->reader.has_question_ahead)
			return false;
		if (!news->count)
			enter(self, SHOWS_FOCUS);
	} else if (has_moved) {
		enter(self, SHOWS_FOCUS);
	}
	return true;
}

/* The later pages of a record must not be those of another that has taken its row. */
static bool is_amid_record(const struct screen_reader *self)
{
	const struct line *line = document_find(&self->document, self->reader.at.id);

	return self->reader.at.row && line && line->role == ROLE_ROW;
}

static uint64_t settled_ns(const struct screen_reader *self)
{
	if (!self->is_stale || self->news.is_response || self->reader.has_ended)
		return 0;
	return MIN(self->news.changed_ns + SETTLE_NS, self->stale_since_ns + LONGEST_SETTLE_NS);
}

static bool comes_round(const struct screen_reader *self)
{
	const struct page *page = &self->reader.page;
	const uint64_t id = segment_id(focus_of(self)->index);

	if (self->reader.has_ended || self->news.is_typing ||
	    (focus_of(self)->kind == ON_PROMPT &&
	     is_shell_prompt(document_find(&self->document, id))))
		return false;
	return !self->shares_question || page->more || (page->start.id == id && page->start.row);
}

static bool has_waiting_news(const struct screen_reader *self)
{
	return self->phase != SHOWS_NEWS && self->news.count;
}

static uint64_t time_of_page(const struct screen_reader *self, uint64_t reading_ns)
{
	const struct page *page = &self->reader.page;
	const bool rests = self->phase == SHOWS_FOCUS && !has_waiting_news(self) &&
			   comes_round(self) &&
			   (!page->more || page->frame.cursor.shape != CURSOR_HIDDEN);

	/* A blank page gets time too, or the pages would go round without end. */
	return MAX(reading_ns, page_time_ns(self->reader.format, 0) * !page->rows) +
	       (rests && !self->reader.format->pace_ns ? REST_NS : 0);
}

struct screen_reading screen_reader_update(struct screen_reader *self, const struct screen *screen,
					   uint64_t left_ns, uint64_t now_ns)
{
	struct reader *reader = &self->reader;

	self->now_ns = reader->clock_ns = now_ns;
	if (news_update(&self->news, screen, now_ns) && !self->is_stale) {
		self->is_stale = true;
		self->stale_since_ns = now_ns;
	}
	self->is_settling = now_ns < settled_ns(self);
	if (self->is_settling)
		return (struct screen_reading){ MAX(left_ns, 1 + settled_ns(self) - now_ns),
						settled_ns(self), self->repeats };
	if ((self->is_stale && follow_screen(self) && !is_amid_record(self)) || self->starts_phase)
		load(self);
	self->stale_since_ns = now_ns;

	/* Figures that change on a page earn it no more time, or a clock would hold it for ever. */
	const bool is_fresh = reader->fresh;
	const uint64_t reading_ns = reader_update(reader, 0);

	self->is_drawn &= !is_fresh;
	return (struct screen_reading){ is_fresh ? time_of_page(self, reading_ns) : left_ns,
					self->news.due_ns, self->repeats };
}

void screen_reader_draw(struct screen_reader *self, struct frame *frame)
{
	const bool has_question = self->phase == SHOWS_NEWS || self->phase == SHOWS_QUESTION ||
				  (self->phase == SHOWS_FOCUS && self->shares_question &&
				   self->reader.page.start.row == 0);

	if (self->is_settling)
		return;
	if (has_question && (self->reader.page.has_focus || !self->reader.page.more)) {
		self->has_shown_answer = true;
		self->owes_question = false;
	}
	self->reader.has_question_ahead = is_question_unread(self) && self->reader.page.more &&
					  !span_is_empty(focus_of(self)->question);
	self->is_drawn = true;
	reader_draw(&self->reader, frame);
}

bool screen_reader_has_drawn(const struct screen_reader *self)
{
	return self->reader.top.id;
}

static void end_news(struct screen_reader *self)
{
	self->owes_question = is_question_unread(self) && !span_is_empty(focus_of(self)->question);
	self->has_shown_answer = false;
	self->told.count = 0;
	news_accept(&self->news, self->now_ns);
}

void screen_reader_go_to_focus(struct screen_reader *self)
{
	end_news(self);
	self->owes_question = false;
	enter(self, SHOWS_FOCUS);
}

static bool go_round(struct screen_reader *self, struct place start)
{
	struct page earlier;

	if (self->reader.has_ended ||
	    !page_before(&self->reader.paginator, self->reader.page.start, &earlier))
		return false;
	reader_go_to(&self->reader, start);
	return self->repeats = true;
}

bool screen_reader_turn(struct screen_reader *self)
{
	const bool is_resting = self->phase == SHOWS_FOCUS;

	if (self->phase == SHOWS_SCREEN && (focus_of(self)->kind != ON_NOTHING ||
					    (self->is_paged_by_hand && focus_of(self)->dialog))) {
		enter(self, SHOWS_FOCUS);
	} else if (!(is_resting && self->news.is_typing) && reader_next(&self->reader)) {
		return true;
	} else if (has_waiting_news(self)) {
		enter(self, SHOWS_NEWS);
	} else if (self->phase == SHOWS_SCREEN) {
		return go_round(self, (struct place){ 0 });
	} else if (!is_resting) {
		const bool repeats = self->repeats;

		end_news(self);
		enter(self, SHOWS_FOCUS);
		self->repeats = repeats;
	} else if (!comes_round(self)) {
		return false;
	} else if (self->shares_question) {
		return go_round(self, (struct place){ segment_id(focus_of(self)->index), 0 });
	} else {
		enter(self, SHOWS_QUESTION);
		self->repeats = true;
	}
	return true;
}

/* Beyond the pages of the news or the focus, the whole screen is there to be read. */
void screen_reader_page(struct screen_reader *self, int direction)
{
	struct reader *reader = &self->reader;
	const struct page page = reader->page;

	self->repeats = false;
	if (direction > 0 ? reader_next(reader) : reader_previous(reader))
		return;
	if (direction > 0 && self->phase < SHOWS_FOCUS) {
		screen_reader_turn(self);
		return;
	}
	if (!self->is_paged_by_hand) {
		end_news(self);
		self->phase = SHOWS_SCREEN;
		self->is_paged_by_hand = true;
		reader->zoom = (struct zoom_memory){ 0 };
		load(self);
	}
	reader_go_to(reader, direction > 0 ? (struct place){ page.next.id + 1, 0 } : page.start);
	reader_update(reader, 0);
	reader->top = reader->page.start;
	if (direction < 0)
		reader_previous(reader);
	else
		reader_go_to(reader, reader->page.rows ? reader->at : (struct place){ 0 });
}

bool screen_reader_is_on_button_row(const struct screen_reader *self)
{
	if (focus_of(self)->kind != ON_BUTTON)
		return false;

	const struct segment *row = focus_segment(&self->news.now);

	return !span_is_empty(next_word(row->cells, row->highlight.from, row->text.from)) ||
	       !span_is_empty(next_word(row->cells, row->text.to, row->highlight.to));
}

/* Enter goes to the question if that is yet to come, and otherwise on towards its answer. */
static void show_question(struct screen_reader *self, bool skips_to_it)
{
	const struct screen_focus *focus = focus_of(self);
	const uint64_t id =
		segment_id(span_is_empty(focus->question) ? focus->index : focus->question.from);
	const bool is_on_its_way = self->phase == SHOWS_NEWS || self->phase == SHOWS_QUESTION;

	if (self->is_settling || !self->is_drawn)
		return;
	if (is_on_its_way && skips_to_it && self->reader.page.next.id < id)
		reader_go_to(&self->reader, (struct place){ id, 0 });
	else if (!is_on_its_way || !reader_next(&self->reader))
		enter(self, SHOWS_QUESTION);
}

/* Space turns the pages of a text that is only being read, and goes to the program on the last. */
static bool takes_space(struct screen_reader *self)
{
	if (self->news.is_typing)
		return false;
	if (self->is_only_read && !self->is_settling && reader_next(&self->reader))
		return true;
	/* It must not press a button, nor make a slow pager skip a screen. */
	return self->now_ns < self->space_until_ns &&
	       (!span_is_empty(focus_of(self)->question) || self->is_settling ||
		news_awaits_answer(&self->news));
}

bool screen_reader_take_key(struct screen_reader *self, struct key key)
{
	const bool is_space = key_is_plain(key, ' ');
	const bool is_letter = key_character(key) > ' ' && key.code < TERM_KEY_UP;
	const bool was_paging = is_space && self->now_ns < self->space_until_ns;

	if ((is_space || key_is_plain(key, TERM_KEY_ENTER)) && is_question_unread(self)) {
		show_question(self, !is_space);
	} else if (!is_space || !takes_space(self)) {
		end_news(self);
		/* Whoever types an answer has understood the question. */
		self->owes_question &= !(is_letter && focus_is_edited(focus_of(self)));
		news_note_key(&self->news, key, self->now_ns);
		if (self->phase != SHOWS_SCREEN || focus_of(self)->kind != ON_NOTHING)
			enter(self, SHOWS_FOCUS);
		self->space_until_ns = was_paging ? self->now_ns + SPACE_NS : 0;
		return true;
	}
	if (is_space && !news_awaits_answer(&self->news))
		self->space_until_ns = self->now_ns + SPACE_NS;
	return false;
}
