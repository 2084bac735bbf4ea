#include "term/view/screen/news.h"

#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/util.h"
#include "term/text/unicode.h"
#include "term/view/read/table.h"

/* A change after this pause is not part of the one before it. */
#define PAUSE_NS (300 * NS_PER_MS)

/* A change later than this after a key has come by itself. */
#define ANSWER_NS NS_PER_S

/* A row whose words keep changing is no news until it has stood still for this long. */
#define STILL_NS (3 * NS_PER_S)

enum {
	RESTLESS_CHANGES = 3,
	LONGEST_MESSAGE_ROWS = 3,
	LONGEST_DATE_WORD = 3, /* Thu, Dec, PM */
};

bool hashes_have(const struct hashes *hashes, uint32_t hash)
{
	for (int i = 0; i < hashes->count; i++)
		if (hashes->list[i] == hash)
			return true;
	return false;
}

void hashes_add(struct hashes *hashes, uint32_t hash)
{
	if (hashes->count < (int)ARRAY_LEN(hashes->list))
		hashes->list[hashes->count++] = hash;
}

void news_init(struct news *news)
{
	*news = (struct news){ .due_ns = CLOCK_NEVER };
	news->now.segments = news->before.segments = xcalloc(1, sizeof(struct segments));
}

/* The three screens that are kept may be one and the same. */
static void replace(struct news *news, struct segments **kept, struct segments *segments)
{
	struct segments *old = *kept;

	*kept = segments;
	if (old != news->now.segments && old != news->before.segments && old != news->first_screen)
		segments_free(old);
}

void news_release(struct news *news)
{
	replace(news, &news->first_screen, NULL);
	replace(news, &news->before.segments, NULL);
	replace(news, &news->now.segments, NULL);
	free(news->is_news);
}

bool news_awaits_answer(const struct news *news)
{
	return news->follows_key && news->before.segments == news->now.segments;
}

static struct text_digest digest_of_row(const struct segments *segments, int row)
{
	return row < segments->rows
		       ? digest_of(segments->cells + row * segments->cols, segments->cols)
		       : (struct text_digest){ 0 };
}

/* Where many rows change at once, the text has scrolled, which says nothing about any one row. */
static void note_rows(struct news *news, uint64_t now_ns)
{
	const struct segments *segments = news->now.segments;
	struct text_digest digests[TERM_MAX_ROWS];
	int reworded = 0;

	for (int row = 0; row < segments->rows; row++) {
		digests[row] = digest_of_row(segments, row);
		reworded += digests[row].words != news->rows[row].digest.words;
	}
	for (int row = 0; row < segments->rows; row++) {
		struct row_history *history = &news->rows[row];

		if (digests[row].words != history->digest.words) {
			if (reworded > LONGEST_MESSAGE_ROWS ||
			    now_ns - history->changed_ns >= STILL_NS)
				history->quick_changes = 0;
			history->quick_changes += now_ns - news->key_ns >= ANSWER_NS;
			history->changed_ns = now_ns;
		} else if (digests[row].text != history->digest.text && history->digest.text &&
			   now_ns - history->changed_ns >= PAUSE_NS) {
			history->has_ticked = true;
		}
		history->digest = digests[row];
	}
}

static const struct segment *find_words(const struct segments *segments, uint32_t words)
{
	for (int i = 0; i < segments->count; i++)
		if (segments->list[i].digest.words == words)
			return &segments->list[i];
	return NULL;
}

static bool has_text(const struct segments *segments, uint32_t text)
{
	for (int i = 0; i < segments->count; i++)
		if (segments->list[i].digest.text == text)
			return true;
	return false;
}

static bool is_uncovered(const struct news *news, int row, int col)
{
	const struct boxes *old = &news->before.segments->boxes;

	for (int i = 1; i < old->count; i++)
		if (old->list[i].has_border && rect_has(old->list[i].rect, row, col) &&
		    boxes_index_of(&news->now.segments->boxes, old->list[i].rect) < 0)
			return true;
	return false;
}

/* What is left of a line that a box has cut, or that has lost a message, has no new letter. */
static bool has_words_not_in(const struct news *news, const struct segment *segment,
			     const struct segments *before)
{
	const bool may_be_date = news->rows[segment->row].has_ticked &&
				 news->rows[segment->row].digest.word_count ==
					 digest_of_row(before, segment->row).word_count;

	if (find_words(before, segment->digest.words))
		return false;
	for (struct span word = next_word(segment->cells, segment->text.to, 0);
	     !span_is_empty(word); word = next_word(segment->cells, segment->text.to, word.to)) {
		if (may_be_date && word.to - word.from <= LONGEST_DATE_WORD)
			continue;
		for (int at = word.from; at < word.to; at++)
			if (segments_cell(before, segment->row, segment->col + at).ch !=
				    segment->cells[at].ch &&
			    !is_uncovered(news, segment->row, segment->col + at))
				return true;
	}
	return false;
}

static bool has_new_words(const struct news *news, const struct segment *segment)
{
	return has_words_not_in(news, segment, news->before.segments);
}

/* What the program started with is its help and its titles, which come back after a prompt. What
 * ticks on that first screen is a meter. */
static bool has_message(struct news *news, const struct segment *segment, uint64_t now_ns)
{
	const struct row_history *history = &news->rows[segment->row];

	if (news->first_screen ? !has_words_not_in(news, segment, news->first_screen)
			       : history->has_ticked)
		return false;
	if ((history->followed_focus && news->has_moved) || history->digest.words == history->ruler)
		return false;
	if (history->quick_changes < RESTLESS_CHANGES)
		return has_new_words(news, segment);
	if (now_ns < history->changed_ns + STILL_NS)
		news->due_ns = MIN(news->due_ns, history->changed_ns + STILL_NS);
	return now_ns >= history->changed_ns + STILL_NS;
}

/* With no focus, the pages show by turns whatever changes by itself. So only a key brings news, and
 * that may be a mere sign in front of a menu's item. */
static bool is_answer(const struct news *news, const struct segment *segment)
{
	if (!news->follows_key)
		return false;
	return news->rows[segment->row].has_ticked || news->before.focus.kind != ON_NOTHING
		       ? has_new_words(news, segment)
		       : !has_text(news->before.segments, segment->digest.text);
}

/* After Enter, a question with only another figure in it is another question. */
static bool is_new_question(const struct news *news, const struct segment *segment)
{
	if (news->follows_key && key_ends_line(news->key))
		return !has_text(news->before.segments, segment->digest.text);
	return !(news->rows[segment->row].followed_focus && news->has_moved) &&
	       has_new_words(news, segment);
}

static bool is_news_beside_body(struct news *news, int index, uint64_t now_ns)
{
	const struct screen_focus *focus = &news->now.focus;
	const struct boxes *boxes = &news->now.segments->boxes;
	const struct segment *segment = &news->now.segments->list[index];
	const bool is_in_dialog = boxes_is_within(boxes, segment->box, focus->dialog);

	if (focus->kind == ON_NOTHING)
		return is_in_dialog && !boxes->list[focus->dialog].is_new &&
		       is_answer(news, segment);
	/* Of the boxes that open together, only the one with the focus is read. */
	if (boxes->list[segment->box].is_new)
		return is_in_dialog || !boxes->list[focus->dialog].is_new;
	if (span_has(focus->question, index))
		return is_new_question(news, segment);
	return has_message(news, segment, now_ns);
}

/* Many lines that follow the focus are a preview or a filtered list, of which only the highlighted
 * one matters. */
static void find_news_beside_body(struct news *news, bool follows_focus, uint64_t now_ns)
{
	const struct segments *segments = news->now.segments;
	int count = 0;

	for (int i = 0; i < segments->count; i++)
		if (!span_has(news->now.focus.body, i) && !segment_is_blank(&segments->list[i]) &&
		    segments->list[i].kind != SEGMENT_LEGEND)
			count += news->is_news[i] = is_news_beside_body(news, i, now_ns);
	for (int i = 0; i < segments->count && follows_focus && count > LONGEST_MESSAGE_ROWS; i++)
		news->is_news[i] &= segment_is_lit(&segments->list[i]) ||
				    segments->boxes.list[segments->list[i].box].is_new;
}

/* A few new lines in a text that has stood still are a message, or a change worth seeing. */
static void find_news_in_text(struct news *news)
{
	const struct screen_focus *focus = &news->now.focus;
	const struct segments *before = news->before.segments;
	bool has_scrolled = !segments_have_text(before);
	int count = 0;

	for (int i = focus->body.from; i < focus->body.to; i++) {
		const struct segment *segment = &news->now.segments->list[i];

		if (!segment->digest.word_count || i == focus->index)
			continue;
		has_scrolled |= find_words(before, segment->digest.words) &&
				digest_of_row(before, segment->row).words !=
					news->rows[segment->row].digest.words;
		count += news->is_news[i] = has_new_words(news, segment);
	}
	for (int i = focus->body.from; i < focus->body.to; i++)
		news->is_news[i] &= !has_scrolled && count <= LONGEST_MESSAGE_ROWS;
}

/* A line that has gained a highlight, as the match of a search does, is to be read again. */
static uint32_t hash_output(const struct segment *segment)
{
	return 2 * segment->digest.text + segment_is_lit(segment);
}

static void list_output(const struct snapshot *snapshot, struct hashes *output)
{
	const struct segment *list = snapshot->segments->list;

	output->count = 0;
	for (int i = snapshot->focus.body.from; i < snapshot->focus.body.to; i++)
		if (!segment_is_blank(&list[i]))
			hashes_add(output, hash_output(&list[i]));
}

/* How many lines at the top of `now` were there before, in their place or scrolled up. */
static int count_old_lines(const struct hashes *now, const struct hashes *before)
{
	int most = 0;

	for (int shift = 0; shift < before->count; shift++) {
		int same = 0;

		while (same < now->count && shift + same < before->count &&
		       now->list[same] == before->list[shift + same])
			same++;
		/* A pager puts its match at the top. Its prompt does not scroll with the text. */
		if (!shift || (shift + same >= before->count - 1 && now->list[0] % 2 == 0))
			most = MAX(most, same);
	}
	return most;
}

/* Output repeats itself and may be all figures, so it is compared line by line, in its order. */
static void find_output(struct news *news)
{
	const struct screen_focus *focus = &news->now.focus;
	struct hashes output = { 0 };

	list_output(&news->now, &output);
	for (int i = focus->body.from, old = count_old_lines(&output, &news->output);
	     i < focus->index; i++) {
		const struct segment *segment = &news->now.segments->list[i];

		if (segment_is_blank(segment) || old-- > 0)
			continue;
		/* A prompt may also open under text that was no output. */
		news->is_news[i] = focus_is_edited(&news->before.focus) ||
				   !has_text(news->before.segments, segment->digest.text);
		news->has_output |= news->is_news[i];
	}
}

static bool has_focus_moved(const struct snapshot *now, const struct snapshot *before)
{
	if (now->focus.kind == ON_NOTHING || before->focus.kind == ON_NOTHING ||
	    now->segments->boxes.list[now->focus.dialog].is_new)
		return false;

	const struct segment *is = focus_segment(now);
	const struct segment *was = focus_segment(before);

	return find_words(now->segments, was->digest.words) &&
	       (is->row != was->row || is->highlight.from != was->highlight.from ||
		is->digest.words != was->digest.words);
}

static bool leads_to_focus(const struct news *news)
{
	const struct screen_focus *focus = &news->now.focus;
	const struct segment *segment = focus_segment(&news->now);
	const bool is_new = !find_words(news->before.segments, segment->digest.words);
	bool has_news_above = false;

	for (int i = 0; i < focus->index; i++) {
		if (news->is_news[i] && span_has(focus->question, i))
			return !news->is_typing;
		has_news_above |= news->is_news[i];
	}
	if (focus->kind == ON_PROMPT)
		return !news->is_typing &&
		       (is_new ||
			(news->has_output && segment->digest.word_count &&
			 news->before.focus.kind != ON_NOTHING &&
			 focus_segment(&news->before)->digest.words != segment->digest.words));
	return focus->kind != ON_TEXT && is_new && has_news_above && !news->has_moved;
}

/* Keys that come faster than they are drawn may change much, but they leave the last of them. */
static bool has_echo(const struct news *news)
{
	const struct segments *segments = news->now.segments;

	return news->follows_key && !news_awaits_answer(news) &&
	       focus_is_edited(&news->now.focus) && key_character(news->key) > ' ' &&
	       segments->cursor_at &&
	       focus_segment(&news->now)->cells[segments->cursor_at - 1].ch == news->key.code;
}

static void find_news(struct news *news, uint64_t now_ns)
{
	const struct segments *segments = news->now.segments;
	const struct screen_focus *focus = &news->now.focus;
	const struct snapshot *before = &news->before;

	free(news->is_news);
	news->is_news = xcalloc((size_t)segments->count + 1, sizeof(*news->is_news));
	news->has_output = false;
	news->due_ns = CLOCK_NEVER;
	news->may_be_paged =
		focus->kind == ON_PROMPT &&
		(segments->cursor.row == segments->rows - 1 || key_ends_line(news->key));
	/* A key that goes to the end of a text has printed nothing. */
	if (focus->kind == ON_PROMPT &&
	    (news->may_be_paged || !news->follows_key || before->focus.kind != ON_TEXT))
		find_output(news);
	else if (focus_is_edited(focus))
		find_news_in_text(news);

	const bool was_typed_in = has_echo(news) || (!news->has_output &&
						     screen_focus_was_typed_in(&news->now, before));

	news->has_moved = !news->has_output && has_focus_moved(&news->now, before);
	news->is_typing = was_typed_in || (news->was_typing && focus_is_edited(focus) &&
					   focus_segment(before)->digest.text ==
						   focus_segment(&news->now)->digest.text);
	find_news_beside_body(news, was_typed_in || news->has_moved, now_ns);
	news->asks = focus->kind != ON_NOTHING && leads_to_focus(news);
	news->is_news[focus->index] |= news->asks;
	news->is_response = (was_typed_in || news->has_moved) && !news->asks;
	news->count = 0;
	for (int i = 0; i < segments->count; i++)
		news->count += news->is_news[i];
}

/* A ruler is at the right end of a status line, where the program had one from the start. */
int news_end_of_message(const struct news *news, const struct segment *segment)
{
	const struct segments *first = news->first_screen;
	const struct cell *cells = segment->cells;

	if (!first || segment->rows > 1 || segment->row != first->rows - 1)
		return segment->text.to;
	for (int at = MAX(2 * segment->width / 3, segment->text.from + 2); at < segment->text.to;
	     at++)
		if (ascii_is_digit(cells[at].ch) && !cells_text_end(cells + at - 2, 2) &&
		    ascii_is_digit(segments_cell(first, segment->row, segment->col + at).ch))
			return cells_text_end(cells, at);
	return segment->text.to;
}

void news_accept(struct news *news, uint64_t now_ns)
{
	const struct segments *segments = news->now.segments;

	if (!news->first_screen && segments_have_text(segments))
		news->first_screen = news->now.segments;
	for (int row = 0; row < segments->rows; row++) {
		struct row_history *history = &news->rows[row];
		const struct text_digest old = digest_of_row(news->before.segments, row);

		if (news->follows_key && !news_awaits_answer(news))
			history->followed_focus =
				news->has_moved && history->digest.words != old.words;
		if (news->is_response && history->digest.words == old.words &&
		    history->digest.text != old.text && row != focus_segment(&news->now)->row)
			history->ruler = old.words;
		if (now_ns - history->changed_ns >= STILL_NS)
			history->quick_changes = 0;
	}
	/* While a command is printing there is no prompt, and its lines stay unread. */
	if (news->now.focus.kind == ON_PROMPT)
		list_output(&news->now, &news->output);
	replace(news, &news->before.segments, news->now.segments);
	news->before.focus = news->now.focus;
	news->was_typing = news->is_typing;
	news->follows_key = false;
	boxes_compare(&news->now.segments->boxes, &segments->boxes);
	find_news(news, now_ns);
}

void news_note_key(struct news *news, struct key key, uint64_t now_ns)
{
	news->is_typing &= !key_ends_line(key);
	if (focus_is_edited(&news->now.focus))
		list_output(&news->now, &news->output);
	news_accept(news, now_ns);
	news->follows_key = true;
	news->key = key;
	news->key_ns = now_ns;
}

bool news_update(struct news *news, const struct screen *screen, uint64_t now_ns)
{
	const bool has_changed = !segments_are_of(news->now.segments, screen);

	if (has_changed) {
		/* A console's keys are not seen, and some programs act with no key at all. */
		if (!news->count && !news_awaits_answer(news) &&
		    now_ns - news->changed_ns >= PAUSE_NS)
			news_accept(news, now_ns);
		replace(news, &news->now.segments, segments_new(screen));
		news->changed_ns = now_ns;
		screen_focus_find(&news->now, &news->before);
		note_rows(news, now_ns);
	} else if (now_ns < news->due_ns) {
		return false;
	}
	find_news(news, now_ns);
	return true;
}
