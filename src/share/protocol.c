/* A message is the version, its kind and its bits, a byte each, and then a text, a page, a problem
 * or a light. Numbers have their low byte first. */
#include "src/share/protocol.h"

#include <string.h>

#include "backends/wiring.h"
#include "term/text/unicode.h"

enum { DRAWN_FLAGS = CELL_REVERSE | CELL_UNDERLINE | CELL_HIDDEN | CELL_WIDE | CELL_TAIL };

_Static_assert(24 + FRAME_MAX_ROWS * (1 + 6 * FRAME_MAX_COLS) + 8 * FRAME_DOT_COLS <
		       MESSAGE_MAX_BYTES,
	       "the largest frame fits, and a packet that was cut off is too long");
_Static_assert(24 + 6 * PROBLEM_MAX_CELLS < MESSAGE_MAX_BYTES, "so does the longest problem");

struct input {
	const uint8_t *at;
	const uint8_t *end;
	bool bad;
};

static uint8_t *put(uint8_t *out, uint64_t number, int size)
{
	for (int i = 0; i < size; i++)
		*out++ = (uint8_t)(number >> 8 * i);
	return out;
}

/* Gives 0 for a number that is missing or above `max`. */
static uint64_t take(struct input *in, int size, uint64_t max)
{
	uint64_t number = 0;

	in->bad |= in->end - in->at < size;
	for (int i = 0; i < size && !in->bad; i++)
		number |= (uint64_t)*in->at++ << 8 * i;
	in->bad |= number > max;
	return in->bad ? 0 : number;
}

static uint8_t *put_cell(uint8_t *out, const struct cell *cell)
{
	return put(put(put(out, cell->ch, 3), cell->mark, 2), cell->flags & DRAWN_FLAGS, 1);
}

static uint8_t *put_frame(uint8_t *out, const struct frame *frame)
{
	const struct cursor *cursor = &frame->cursor;
	const bool has_cursor = cursor->shape != CURSOR_HIDDEN && cursor->row >= 0 &&
				cursor->row < frame->rows && cursor->col >= 0 &&
				cursor->col < frame->cols;

	*out++ = (uint8_t)frame->cols;
	*out++ = (uint8_t)frame->rows;
	*out++ = (uint8_t)(has_cursor ? cursor->col : 0);
	*out++ = (uint8_t)(has_cursor ? cursor->row : 0);
	*out++ = (uint8_t)(has_cursor ? cursor->shape : CURSOR_HIDDEN);
	*out++ = frame->has_dots;
	for (int row = 0; row < frame->rows; row++) {
		*out++ = (uint8_t)frame->sizes[row];
		for (int col = 0; col < frame->cols; col++)
			out = put_cell(out, &frame->cells[row][col]);
	}
	for (int x = 0; frame->has_dots && x < FRAME_DOT_COLS; x++)
		out = put(out, frame->dots[x], 8);
	return out;
}

/* The owner's preview prints cells, so none may be a control. */
static struct cell take_cell(struct input *in, bool may_end_line)
{
	struct cell cell = { .ch = (uint32_t)take(in, 3, 0x10ffff) };

	cell.mark = (uint16_t)take(in, 2, UINT16_MAX);
	cell.flags = (uint8_t)take(in, 1, DRAWN_FLAGS);
	in->bad |= (cell.ch < ' ' && !(may_end_line && cell.ch == '\n' && !cell.flags)) ||
		   (cell.ch >= 0x7f && cell.ch < 0xa0) || (cell.ch >= 0xd800 && cell.ch < 0xe000) ||
		   (cell.mark && unicode_classify(cell.mark) != CHAR_MARK) ||
		   (cell.flags & CELL_TAIL && (cell.flags & CELL_WIDE || cell.ch != ' '));
	return cell;
}

static void take_frame(struct input *in, struct frame *frame)
{
	frame->cols = (int)take(in, 1, FRAME_MAX_COLS);
	frame->rows = (int)take(in, 1, FRAME_MAX_ROWS);
	in->bad |= !frame->cols || !frame->rows;
	frame->cursor.col = (int)take(in, 1, (uint64_t)frame->cols - 1);
	frame->cursor.row = (int)take(in, 1, (uint64_t)frame->rows - 1);
	frame->cursor.shape = (enum cursor_shape)take(in, 1, CURSOR_BAR);
	frame->has_dots = take(in, 1, 1);
	for (int row = 0; row < frame->rows && !in->bad; row++) {
		frame->sizes[row] = (enum line_size)take(in, 1, LINE_BOTTOM_HALF);
		for (int col = 0; col < frame->cols; col++)
			frame->cells[row][col] = take_cell(in, false);
		cells_drop_halves(frame->cells[row], frame->cols);
	}
	for (int x = 0; frame->has_dots && x < FRAME_DOT_COLS; x++)
		frame->dots[x] = take(in, 8, UINT64_MAX);
}

static bool has_text(enum message_kind kind)
{
	return kind == MESSAGE_WELCOME || kind == MESSAGE_REFUSAL || kind == MESSAGE_WAIT;
}

static bool has_page(enum message_kind kind)
{
	return kind == MESSAGE_FRAME || kind == MESSAGE_PAGE;
}

static uint8_t *put_page(uint8_t *out, const struct guest_page *page)
{
	*out++ = page->light;
	*out++ = page->is_in_use;
	out = put(out, MIN(page->time_ns / NS_PER_MS, GUEST_PAGE_MAX_MS), 2);
	return put_frame(out, &page->frame);
}

static void take_page(struct input *in, struct guest_page *page)
{
	page->light = (uint8_t)take(in, 1, LIGHT_WHITE);
	page->is_in_use = take(in, 1, 1);
	page->time_ns = take(in, 2, GUEST_PAGE_MAX_MS) * NS_PER_MS;
	take_frame(in, &page->frame);
}

static uint8_t *put_problem(uint8_t *out, const struct message *message)
{
	const struct problem *problem = &message->problem;

	*out++ = (uint8_t)problem->level;
	*out++ = problem->was_sent_as_urgent;
	out = put(out, problem->key, 8);
	out = put(out, MIN(problem->count, UINT32_MAX), 4);
	out = put(out, message->dropped, 4);
	out = put(out, (uint64_t)problem->text.len, 2);
	for (int at = 0; at < problem->text.len; at++)
		out = put_cell(out, &problem->text.cells[at]);
	return out;
}

static void take_problem(struct input *in, struct message *message)
{
	struct problem *problem = &message->problem;

	problem->level = (enum log_level)take(in, 1, LEVEL_ERROR);
	problem->was_sent_as_urgent = take(in, 1, 1);
	problem->key = take(in, 8, UINT64_MAX);
	problem->count = take(in, 4, UINT32_MAX);
	message->dropped = (uint32_t)take(in, 4, UINT32_MAX);
	problem->text.len = (int)take(in, 2, PROBLEM_MAX_CELLS);
	for (int at = 0; at < problem->text.len; at++)
		problem->text.cells[at] = take_cell(in, true);
	cells_drop_halves(problem->text.cells, problem->text.len);
	in->bad |= !problem->count || !problem->text.len;
}

struct message message_of_problem(const struct problem_list *list, int index)
{
	return (struct message){ .kind = MESSAGE_PROBLEM,
				 .problem = *list->items[index],
				 .dropped = index ? 0 : (uint32_t)MIN(list->unshown, UINT32_MAX) };
}

static void take_light(struct input *in, struct light_request *light)
{
	light->mode = (uint8_t)take(in, 1, LIGHT_LEVEL);
	light->value = (uint8_t)take(in, 1, light->mode == LIGHT_COLOUR ? LIGHT_WHITE : 100);
}

size_t message_encode(const struct message *message, uint8_t bytes[MESSAGE_MAX_BYTES])
{
	uint8_t *out = bytes;

	*out++ = SHARE_VERSION;
	*out++ = (uint8_t)message->kind;
	*out++ = message->bits;
	if (has_page(message->kind))
		out = put_page(out, &message->page);
	else if (has_text(message->kind))
		out = mempcpy(out, message->text, strlen(message->text));
	else if (message->kind == MESSAGE_PROBLEM)
		out = put_problem(out, message);
	else if (message->kind == MESSAGE_LIGHT)
		out = put(put(out, message->light.mode, 1), message->light.value, 1);
	return (size_t)(out - bytes);
}

void message_decode(struct message *message, const uint8_t *bytes, size_t len)
{
	struct input in = { bytes, bytes + len, false };

	memset(message, 0, sizeof(*message));
	if (take(&in, 1, UINT8_MAX) != SHARE_VERSION) {
		message->kind = MESSAGE_OTHER_VERSION;
		return;
	}

	const enum message_kind kind = (enum message_kind)take(&in, 1, MESSAGE_KINDS - 1);

	message->bits = (uint8_t)take(&in, 1, UINT8_MAX);
	if (has_page(kind))
		take_page(&in, &message->page);
	if (kind == MESSAGE_PROBLEM)
		take_problem(&in, message);
	if (kind == MESSAGE_LIGHT)
		take_light(&in, &message->light);
	for (size_t i = 0; has_text(kind) && in.at < in.end && i + 1 < sizeof(message->text); i++)
		message->text[i] = (char)*in.at++;
	message->kind = in.bad || in.at != in.end ? MESSAGE_BAD : kind;
}
