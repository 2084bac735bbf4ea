#include "term/view/screen/screen_focus.h"

#include "lib/util.h"
#include "term/view/read/table_words.h"

/* A box that leaves no more rows of the screen than these is a frame around the program's work. */
enum { ROWS_BESIDE_FRAME = 4 };

/* A highlight that goes on for so many cells after its text is a field, and no button. */
enum { FIELD_ROOM = 3 };

enum { SHADOW_REACH = 3 };

/* The reasons to take a candidate, from the weakest up. Each outweighs all before it. */
enum {
	IS_CANDIDATE = 1 << 0,
	HAS_CURSOR = 1 << 1,
	IS_IN_LIST = 1 << 2,
	IS_IN_NEWEST_BOX = 1 << 3,
	HAD_FOCUS = 1 << 4,
	HAS_CHANGED = 1 << 5,
};

static const struct screen_box *box_of(const struct segments *segments, int index)
{
	return &segments->boxes.list[segments->list[index].box];
}

static bool is_in_same_box(const struct segments *segments, int index, int other)
{
	return other >= 0 && other < segments->count &&
	       segments->list[other].box == segments->list[index].box;
}

static bool is_full_bar(const struct segments *segments, const struct segment *segment)
{
	return segment->highlight.to - segment->highlight.from >= segments->cols - 2;
}

static bool is_status_bar(const struct segments *segments, const struct segment *segment)
{
	return is_full_bar(segments, segment) && segment->row >= segments->rows - 2;
}

static struct words words_in(const struct segment *segment)
{
	return words_of((struct text_line){ segment->cells, segment->text.to }, false);
}

/* Two rows of a list have columns in common. A header has them too, but it has no figures. */
static bool is_lined_up_with(const struct segments *segments, int index, int other)
{
	if (!is_in_same_box(segments, index, other) || segment_is_lit(&segments->list[other]))
		return false;

	const struct words own = words_in(&segments->list[index]);
	const struct words others = words_in(&segments->list[other]);
	int shared = 0;

	for (int i = 0; i < own.count; i++)
		for (int j = 0; j < others.count; j++)
			shared += own.list[i].from == others.list[j].from ||
				  own.list[i].to == others.list[j].to;
	return shared >= 2 && 3 * shared >= MIN(own.count, others.count) &&
	       !count_figures(&own) == !count_figures(&others);
}

/* A button shares its row with other text, and an item has its row to itself. */
static bool is_item(const struct segments *segments, int index)
{
	const struct segment *segment = &segments->list[index];
	bool has_twin = false;

	for (int other = index - 1; other <= index + 1; other += 2)
		has_twin |= is_in_same_box(segments, index, other) &&
			    segments->list[other].text.from == segment->text.from &&
			    is_lined_up_with(segments, index, other);
	return segment->highlight.from <= segment->text.from &&
	       (segment->highlight.to >= segment->text.to || has_twin);
}

static bool is_in_list(const struct segments *segments, int index, int other)
{
	if (!is_in_same_box(segments, index, other))
		return false;

	const struct segment *segment = &segments->list[other];

	return !segment_is_blank(segment) && segment->kind != SEGMENT_RULE &&
	       segment->kind != SEGMENT_LEGEND && !is_full_bar(segments, segment) &&
	       segment->text.from >= segments->list[index].highlight.from;
}

/* The last row of the screen is a status line, and so is a highlighted message below the cursor. */
static bool is_in_text(const struct segments *segments, int index, int other)
{
	if (!is_in_same_box(segments, index, other))
		return false;

	const struct segment *segment = &segments->list[other];

	return segment->row < segments->rows - 1 &&
	       (segment->kind == SEGMENT_TEXT ||
		(segment->kind == SEGMENT_BAR && other < index && !is_full_bar(segments, segment)));
}

static struct span extend(const struct segments *segments, int index,
			  bool (*belongs)(const struct segments *segments, int index, int other))
{
	struct span span = { index, index + 1 };

	while (belongs(segments, index, span.from - 1))
		span.from--;
	while (belongs(segments, index, span.to))
		span.to++;
	return span;
}

static struct span list_around(const struct segments *segments, int index)
{
	return is_item(segments, index) ? extend(segments, index, is_in_list)
					: (struct span){ index, index + 1 };
}

static bool is_cursor_on_highlight(const struct segments *segments, int index)
{
	return index == segments->cursor_segment &&
	       (segments->list[index].cells[segments->cursor_at].flags & CELL_REVERSE);
}

static bool has_cursor_moved(const struct segments *now, const struct segments *before)
{
	return now->cursor.row != before->cursor.row || now->cursor.col != before->cursor.col;
}

static bool had_focus_in_row(const struct snapshot *before, const struct segment *segment)
{
	return before->focus.kind != ON_NOTHING && focus_segment(before)->row == segment->row &&
	       focus_segment(before)->col == segment->col;
}

/* A program that takes no text may leave the cursor in a corner, or under what it has drawn. */
static bool is_parked(const struct segments *now, const struct snapshot *before)
{
	const int index = now->cursor_segment;
	const struct span text = extend(now, index, is_in_text);
	int last = text.to - 1;

	if (box_of(now, index)->has_border || !segment_is_blank(&now->list[index]))
		return false;
	while (last >= text.from && segment_is_blank(&now->list[last]))
		last--;
	return now->cursor_at == now->list[index].width - 1 ||
	       (last >= text.from && last < index && before->focus.kind == ON_NOTHING &&
		(!segments_have_text(before->segments) ||
		 !has_cursor_moved(now, before->segments)));
}

/* A cursor on a highlight marks a button or an item, unless it is where text would be typed. An
 * editor may hide its cursor while it highlights the match of a search. */
static bool has_editing_cursor(const struct segments *now, const struct snapshot *before)
{
	const int index = now->cursor_segment;

	if (index < 0 || is_parked(now, before))
		return false;

	const struct segment *segment = &now->list[index];

	if (now->cursor.shape == CURSOR_HIDDEN)
		return before->segments->cursor.shape != CURSOR_HIDDEN &&
		       focus_is_edited(&before->focus) && !box_of(now, index)->has_border &&
		       is_cursor_on_highlight(now, index) && !is_full_bar(now, segment);
	if (segment->kind == SEGMENT_LEGEND)
		return now->cursor_at <= segment->text.to + 1;
	if (!is_cursor_on_highlight(now, index) || now->cursor_at >= segment->text.to ||
	    (now->cursor_at > segment->text.from &&
	     cell_is_space(&segment->cells[now->cursor_at]) &&
	     cell_is_space(&segment->cells[now->cursor_at + 1])) ||
	    (segment->highlight.to >= segment->text.to + FIELD_ROOM && !is_item(now, index)))
		return true;
	if (!had_focus_in_row(before, segment) ||
	    focus_segment(before)->highlight.from != segment->highlight.from)
		return false;
	return focus_is_edited(&before->focus) ||
	       (before->segments->cursor.row == now->cursor.row &&
		has_cursor_moved(now, before->segments));
}

static bool was_lit(const struct segments *before, const struct segment *segment)
{
	const int first = MAX(segment->highlight.from, segment->text.from);
	const int last = MIN(segment->highlight.to, segment->text.to) - 1;

	return segments_cell(before, segment->row, segment->col + first).flags &
	       segments_cell(before, segment->row, segment->col + MAX(first, last)).flags &
	       CELL_REVERSE;
}

/* Whether the highlight has come from another item of its list, or another button of its row. */
static bool has_arrived(const struct segments *now, const struct snapshot *earlier,
			const struct segment *segment)
{
	const struct segments *before = earlier->segments;

	for (int i = 0; i < before->count; i++) {
		const struct segment *old = &before->list[i];

		if (segment_is_lit(old) &&
		    (!is_status_bar(before, old) || had_focus_in_row(earlier, old)) &&
		    !was_lit(now, old) && !was_lit(before, segment) &&
		    (old->row == segment->row ? old->digest.text == segment->digest.text
					      : old->col + old->highlight.from ==
							segment->col + segment->highlight.from))
			return true;
	}
	return false;
}

/* A box casts a black shadow to the right and downwards, and text there looks highlighted. */
static bool is_in_shadow(const struct segments *segments, const struct segment *segment)
{
	const int col = segment->col + segment->highlight.to - 1;

	if (segment->rows > 1 ||
	    cell_is_highlighted(&segments->written[segment->row * segments->cols + col]))
		return false;
	for (int i = 0; i < segments->boxes.count; i++) {
		struct grid_rect rect = segments->boxes.list[i].rect;

		rect.bottom += SHADOW_REACH - 1;
		rect.right += SHADOW_REACH;
		if (segments->boxes.list[i].is_new && rect_has(rect, segment->row, col))
			return true;
	}
	return false;
}

static bool is_in_newest_box(const struct segments *segments, int box)
{
	for (int i = 0; i < segments->boxes.count; i++)
		if (segments->boxes.list[i].opened > segments->boxes.list[box].opened)
			return false;
	return true;
}

/* Titles, headers and messages are highlighted too, so a highlight needs a reason to count. */
static int score_highlight(const struct segments *now, const struct snapshot *before, int index,
			   bool is_editing)
{
	const struct segment *segment = &now->list[index];
	const struct screen_box *box = box_of(now, index);

	if (!segment_is_lit(segment) || segment->kind == SEGMENT_LEGEND ||
	    (is_editing && index == now->cursor_segment))
		return 0;

	const struct span list = list_around(now, index);
	const bool has_neighbours = list.to - list.from > 1;
	/* A hidden cursor is often left within a bar, by the clock that was drawn last. */
	const bool has_cursor =
		is_cursor_on_highlight(now, index) &&
		(!is_full_bar(now, segment) || now->cursor_at <= segment->text.from);
	const bool is_lined_up =
		is_lined_up_with(now, index, index - 1) || is_lined_up_with(now, index, index + 1);
	const bool had_focus =
		has_arrived(now, before, segment) ||
		(had_focus_in_row(before, segment) && !focus_is_edited(&before->focus) &&
		 was_lit(before->segments, segment));
	const bool has_changed =
		box->is_new ||
		(!was_lit(before->segments, segment) && !is_in_shadow(now, segment)) ||
		(has_cursor && box->has_border && !now->boxes.has_opened &&
		 has_cursor_moved(now, before->segments));

	if (is_status_bar(now, segment) && !had_focus)
		return 0;
	/* A highlighted figure by itself is a gauge. */
	if (segment->kind == SEGMENT_BAR && !segment->digest.word_count && !has_neighbours)
		return 0;
	if (is_editing ? !(had_focus && (box->has_border || segment->kind == SEGMENT_BAR)) &&
				 !(box->has_border && !box_of(now, now->cursor_segment)->has_border)
		       : !had_focus && !box->has_border && !has_cursor && !is_lined_up &&
				 !segment_has_button(segment))
		return 0;
	/* A visible cursor rests on a dialog's default button while the list has the keys. */
	return IS_CANDIDATE | (is_lined_up ? IS_IN_LIST : 0) |
	       (has_cursor && (has_neighbours || now->cursor.shape == CURSOR_HIDDEN) ? HAS_CURSOR
										     : 0) |
	       (is_in_newest_box(now, segment->box) ? IS_IN_NEWEST_BOX : 0) |
	       (had_focus ? HAD_FOCUS : 0) | (has_changed ? HAS_CHANGED : 0);
}

static bool keeps_start_of_line(const struct segments *now, const struct segments *before)
{
	if (before->cursor.shape == CURSOR_HIDDEN || before->cursor_segment < 0)
		return false;

	const struct segment *line = &now->list[now->cursor_segment];
	const struct segment *old = &before->list[before->cursor_segment];
	const int start = MIN(now->cursor_at, before->cursor_at);

	for (int at = 0; at < start; at++)
		if (line->cells[at].ch != old->cells[at].ch)
			return false;
	/* A line moves up when it grows on the last row. */
	return line->row == old->row || (start > line->text.from && line->rows > old->rows);
}

static bool has_line_changed(const struct segments *now, const struct segments *before)
{
	return keeps_start_of_line(now, before) &&
	       (now->cursor_at != before->cursor_at ||
		now->list[now->cursor_segment].digest.text !=
			before->list[before->cursor_segment].digest.text);
}

bool screen_focus_was_typed_in(const struct snapshot *now, const struct snapshot *before)
{
	return focus_is_edited(&now->focus) && has_line_changed(now->segments, before->segments);
}

/* Where the cursor goes as a box opens elsewhere or closes says little. */
static int score_cursor(const struct segments *now, const struct snapshot *before)
{
	const struct cursor old = before->segments->cursor;
	const int box = now->list[now->cursor_segment].box;
	const bool is_steady = !now->boxes.has_opened && !now->boxes.has_closed;
	const bool has_changed = is_steady ? old.shape == CURSOR_HIDDEN ||
						     old.row != now->cursor.row ||
						     has_line_changed(now, before->segments)
					   : now->boxes.list[box].is_new;
	const bool had_focus = is_steady && before->focus.kind != ON_NOTHING &&
			       old.shape != CURSOR_HIDDEN &&
			       before->focus.index == before->segments->cursor_segment;

	return IS_CANDIDATE | HAS_CURSOR | IS_IN_LIST |
	       (is_in_newest_box(now, box) ? IS_IN_NEWEST_BOX : 0) | (had_focus ? HAD_FOCUS : 0) |
	       (has_changed ? HAS_CHANGED : 0);
}

/* A box with nothing to choose, such as a notice, hides the focus of the screen that it covers. */
static int score_box(const struct segments *now, const struct snapshot *before, int box)
{
	const struct segments *old = before->segments;
	const bool had_focus =
		before->focus.kind == ON_NOTHING && before->focus.dialog &&
		boxes_index_of(&old->boxes, now->boxes.list[box].rect) == before->focus.dialog;

	if (now->boxes.list[box].is_new && segments_have_text(old))
		return HAS_CHANGED;
	return had_focus ? HAD_FOCUS | IS_IN_NEWEST_BOX : 0;
}

static bool is_frame(const struct segments *segments, const struct screen_box *box)
{
	return !box->has_border ||
	       box->rect.bottom - box->rect.top >= segments->rows - ROWS_BESIDE_FRAME;
}

static void find_text(const struct segments *segments, struct screen_focus *focus)
{
	const struct segment *line = &segments->list[focus->index];
	const struct screen_box *box = box_of(segments, focus->index);
	const bool is_field =
		is_full_bar(segments, line) ||
		(box->has_border && line->box == focus->dialog &&
		 (!is_frame(segments, box) || is_cursor_on_highlight(segments, focus->index)));
	bool is_last =
		!box->has_border && !segment_is_blank(line) && segments->cursor_at >= line->text.to;

	focus->body = is_field ? (struct span){ focus->index, focus->index + 1 }
			       : extend(segments, focus->index, is_in_text);
	for (int i = focus->index + 1; i < focus->body.to; i++)
		is_last &= segment_is_blank(&segments->list[i]);
	if (is_last)
		focus->kind = ON_PROMPT;
}

/* The question is the text at the top of the dialog, down to its first list, field or button. */
static struct span question_in_dialog(const struct segments *segments,
				      const struct screen_focus *focus)
{
	struct span question = { 0 };

	while (segments->list[question.from].box != focus->dialog)
		question.from++;
	for (question.to = question.from; question.to < focus->body.from; question.to++) {
		if (!segment_is_lit(&segments->list[question.to]))
			continue;
		question.to = list_around(segments, question.to).from;
		break;
	}
	/* What is in a box of its own belongs to the list or the field. */
	if (segments->list[question.to].box != focus->dialog)
		question.to = extend(segments, question.to, is_in_same_box).from;
	return question;
}

static struct span paragraph_above(const struct segments *segments, int index)
{
	struct span paragraph = { index, index };

	while (is_in_text(segments, index, paragraph.from - 1) &&
	       segment_is_blank(&segments->list[paragraph.from - 1]))
		paragraph.from--;
	while (is_in_text(segments, index, paragraph.from - 1) &&
	       !segment_is_blank(&segments->list[paragraph.from - 1]))
		paragraph.from--;
	return paragraph;
}

static void find_surroundings(const struct segments *segments, struct screen_focus *focus)
{
	focus->dialog = boxes_dialog_of(&segments->boxes, segments->list[focus->index].box);
	if (focus->kind == ON_TEXT)
		find_text(segments, focus);
	else
		focus->body = list_around(segments, focus->index);
	if (segments->boxes.list[focus->dialog].has_border)
		focus->question = question_in_dialog(segments, focus);
	else if (focus->kind == ON_BUTTON)
		focus->question = paragraph_above(segments, focus->index);
}

void screen_focus_find(struct snapshot *now, const struct snapshot *before)
{
	struct segments *segments = now->segments;
	struct screen_focus *focus = &now->focus;

	boxes_compare(&segments->boxes, &before->segments->boxes);

	const bool is_editing = has_editing_cursor(segments, before);
	int best = is_editing ? score_cursor(segments, before) : 0;

	*focus = (struct screen_focus){ 0 };
	if (is_editing)
		*focus =
			(struct screen_focus){ .kind = ON_TEXT, .index = segments->cursor_segment };
	for (int i = 0; i < segments->count; i++) {
		const int score = score_highlight(segments, before, i, is_editing);

		if (score > best)
			*focus = (struct screen_focus){ .kind = is_item(segments, i) ? ON_ITEM
										     : ON_BUTTON,
							.index = i };
		best = MAX(best, score);
	}
	/* A box that is printed above a prompt is only output. */
	for (int box = 1; box < segments->boxes.count &&
			  (!is_editing || box_of(segments, segments->cursor_segment)->has_border);
	     box++) {
		const int score = score_box(segments, before, box);

		if (score > best)
			*focus = (struct screen_focus){ .dialog = box };
		best = MAX(best, score);
	}
	if (focus->kind != ON_NOTHING)
		find_surroundings(segments, focus);
}
