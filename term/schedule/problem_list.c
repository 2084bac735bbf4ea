#include "term/schedule/problem_list.h"

#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/util.h"

#define FORGOTTEN_AFTER_NS (60 * NS_PER_S)
#define URGENT_REMEMBERED_NS (NS_PER_S * 24 * 3600)

enum { NEWEST_KEPT = 8 };

void problem_text_add(struct problem_text *text, const struct cell *cells, int len)
{
	len = cells_text_end(cells, len);
	if (!len || text->is_cut)
		return;
	if (text->len && text->len < PROBLEM_MAX_CELLS)
		text->cells[text->len++] = (struct cell){ .ch = '\n' };
	text->is_cut = text->len + len > PROBLEM_MAX_CELLS;
	len = MIN(len, PROBLEM_MAX_CELLS - text->len);
	memcpy(text->cells + text->len, cells, (size_t)len * sizeof(*cells));
	text->len += len;
	if (text->is_cut)
		cells_from_ascii(text->cells + text->len - 3, "...", 3, CELL_BLANK);
	cells_drop_halves(text->cells, text->len);
}

void problem_text_add_page(struct problem_text *text, const struct frame *page, uint32_t more_mark)
{
	for (int row = 0; row < page->rows; row++) {
		const struct cell *cells = page->cells[row];
		const bool has_mark = row == page->rows - 1 && page->cols > 1 &&
				      cells[page->cols - 1].ch == more_mark &&
				      cell_is_space(&cells[page->cols - 2]);

		problem_text_add(text, cells, page->cols - has_mark);
	}
}

/* The hash is FNV-1a, taken over whole characters. */
uint64_t problem_key(uint64_t key, const struct cell *cells, int len)
{
	key ^= UINT64_C(0xcbf29ce484222325);
	for (int at = 0; at < len; at++)
		key = (key ^ cells[at].ch) * UINT64_C(0x100000001b3);
	return key;
}

static uint64_t remembered_ns(const struct problem_list *list)
{
	return list->remember_ns ? list->remember_ns : URGENT_REMEMBERED_NS;
}

static bool is_remembered(const struct problem_list *list, const struct problem *problem)
{
	return list->remember_ns || problem->was_sent_as_urgent;
}

static bool is_closed(const struct problem *problem)
{
	return problem->state > PROBLEM_SHOWN;
}

static bool is_open(const struct problem_list *list, const struct problem *problem)
{
	return !is_closed(problem) && is_remembered(list, problem);
}

static struct problem *unlink_problem(struct problem_list *list, int index)
{
	struct problem *problem = list->items[index];

	for (list->count--; index < list->count; index++)
		list->items[index] = list->items[index + 1];
	return problem;
}

void problem_list_remove(struct problem_list *list, int index)
{
	free(unlink_problem(list, index));
}

void problem_list_clear(struct problem_list *list)
{
	while (list->count)
		problem_list_remove(list, list->count - 1);
	list->unshown = 0;
}

/* A count for each period keeps the memory bounded, and lets old problems leave the page. */
static void count_dropped(struct problem_list *list, uint64_t count, uint64_t last_ns)
{
	const uint64_t period_ns = remembered_ns(list) / DROPPED_PERIODS;
	const uint64_t period = last_ns / period_ns + DROPPED_PERIODS + 1;
	struct dropped_count *dropped = &list->dropped[period % ARRAY_LEN(list->dropped)];

	if (dropped->until_ns < period * period_ns)
		*dropped = (struct dropped_count){ .until_ns = period * period_ns };
	dropped->count += count;
}

void problem_list_add_dropped(struct problem_list *list, uint64_t count, uint64_t now_ns)
{
	list->unshown += count;
	if (count && list->remember_ns)
		count_dropped(list, count, now_ns);
}

/* Closed problems go first, and then the least severe. The one on the display stays. */
static int keep_rank(const struct problem *problem)
{
	if (problem->state == PROBLEM_SHOWING)
		return LEVEL_DEBUG + 2;
	return is_closed(problem) ? 0 : LEVEL_DEBUG + 1 - problem->level;
}

/* Messages have a bound of their own, so that a storm of errors does not push them out. */
static void make_room(struct problem_list *list, bool of_messages)
{
	int count = 0;
	int least = -1;

	for (int i = list->count - 1; i >= 0; i--) {
		if ((list->items[i]->state == PROBLEM_MESSAGE) != of_messages)
			continue;
		/* The newest stay, or a list full of graver problems would hide the next. */
		if (++count > NEWEST_KEPT &&
		    (least < 0 || keep_rank(list->items[i]) <= keep_rank(list->items[least])))
			least = i;
	}
	if (count <= (of_messages ? MESSAGES_MAX : PROBLEMS_MAX))
		return;
	list->unshown += list->items[least]->state == PROBLEM_NEW;
	if (is_open(list, list->items[least]))
		count_dropped(list, 1, list->items[least]->last_ns);
	problem_list_remove(list, least);
}

static int index_of(const struct problem_list *list, uint64_t key, enum log_level level)
{
	int index = list->count - 1;

	while (index >= 0 && (list->items[index]->key != key || list->items[index]->level != level))
		index--;
	return index;
}

struct problem *problem_list_find(const struct problem_list *list, uint64_t key,
				  enum log_level level)
{
	const int index = index_of(list, key, level);

	return index < 0 ? NULL : list->items[index];
}

static void expire(const struct problem_list *list, struct problem *problem, uint64_t now_ns)
{
	const uint64_t until_ns =
		MAX(problem->shown_ns + FORGOTTEN_AFTER_NS,
		    is_remembered(list, problem) ? problem->last_ns + remembered_ns(list) : 0);

	if (problem->state == PROBLEM_SHOWN && now_ns >= until_ns)
		problem->state = PROBLEM_OLD;
}

void problem_list_expire(struct problem_list *list, uint64_t now_ns)
{
	for (int i = 0; i < list->count; i++)
		expire(list, list->items[i], now_ns);
	for (size_t i = 0; i < ARRAY_LEN(list->dropped); i++)
		if (now_ns >= list->dropped[i].until_ns)
			list->dropped[i].count = 0;
}

void problem_list_add(struct problem_list *list, const struct problem *problem, uint64_t now_ns)
{
	const bool is_message = problem->level == LEVEL_NONE;
	const int index = index_of(list, problem->key, problem->level);
	struct problem *kept = index < 0 ? xcalloc(1, sizeof(*kept)) : unlink_problem(list, index);

	expire(list, kept, now_ns);
	if (index < 0 || (!is_message && is_closed(kept))) {
		kept->key = problem->key;
		kept->level = problem->level;
		kept->state = is_message ? PROBLEM_MESSAGE : PROBLEM_NEW;
		if (problem->has_scrolled_by)
			kept->state = PROBLEM_SHOWN;
		kept->has_scrolled_by = problem->has_scrolled_by;
		kept->count = 0;
		kept->first_ns = kept->shown_ns = now_ns;
		kept->was_sent_as_urgent = false;
		list->has_news |= !is_message;
	}
	kept->count += MIN(problem->count, UINT64_MAX - kept->count);
	kept->was_sent_as_urgent |= problem->was_sent_as_urgent;
	kept->text = problem->text;
	kept->last_ns = now_ns;
	list->items[list->count++] = kept;
	if (index < 0)
		make_room(list, is_message);
}

void problem_list_take(struct problem_list *list, struct problem_list *from, bool have_scrolled_by,
		       uint64_t now_ns)
{
	for (int i = 0; i < from->count; i++) {
		from->items[i]->has_scrolled_by = have_scrolled_by;
		problem_list_add(list, from->items[i], now_ns);
	}
	if (!have_scrolled_by)
		problem_list_add_dropped(list, from->unshown, now_ns);
	else if (list->remember_ns)
		count_dropped(list, from->unshown, now_ns);
	problem_list_clear(from);
}

void problem_list_undo_scrolling(struct problem_list *list, uint64_t since_ns)
{
	for (int i = 0; i < list->count; i++) {
		struct problem *problem = list->items[i];

		if (problem->state == PROBLEM_SHOWN && problem->has_scrolled_by &&
		    problem->shown_ns >= since_ns) {
			problem->state = PROBLEM_NEW;
			problem->has_scrolled_by = false;
		}
	}
}

void problem_acknowledge(struct problem *problem)
{
	if (!is_closed(problem))
		problem->state = PROBLEM_ACKNOWLEDGED;
}

void problem_list_acknowledge_dropped(struct problem_list *list)
{
	list->unshown = 0;
	memset(list->dropped, 0, sizeof(list->dropped));
}

void problem_list_acknowledge_all(struct problem_list *list)
{
	for (int i = 0; i < list->count; i++)
		problem_acknowledge(list->items[i]);
	problem_list_acknowledge_dropped(list);
}

static struct problem *find_worst(const struct problem_list *list, bool is_new)
{
	struct problem *worst = NULL;

	for (int i = 0; i < list->count; i++) {
		struct problem *problem = list->items[i];

		if ((is_new ? problem->state == PROBLEM_NEW : is_open(list, problem)) &&
		    (!worst || problem->level <= worst->level))
			worst = problem;
	}
	return worst;
}

struct problem *problem_list_worst_new(const struct problem_list *list)
{
	return find_worst(list, true);
}

struct problem *problem_list_worst_open(const struct problem_list *list)
{
	return find_worst(list, false);
}

int problem_list_count_open(const struct problem_list *list)
{
	int count = 0;

	for (int i = 0; i < list->count; i++)
		count += is_open(list, list->items[i]);
	return count;
}

uint64_t problem_list_count_dropped(const struct problem_list *list)
{
	uint64_t count = 0;

	for (size_t i = 0; i < ARRAY_LEN(list->dropped); i++)
		count += list->dropped[i].count;
	return count;
}

bool problem_list_has_history(const struct problem_list *list)
{
	for (int i = 0; i < list->count; i++)
		if (is_remembered(list, list->items[i]))
			return true;
	return false;
}
