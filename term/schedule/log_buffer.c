#include "term/schedule/log_buffer.h"

#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/util.h"

void log_buffer_init(struct log_buffer *log, int cols, int rows, int max_lines)
{
	*log = (struct log_buffer){ 0 };
	document_init(&log->document, cols, rows, max_lines);
}

void log_buffer_release(struct log_buffer *log)
{
	document_clear(&log->document);
	while (log->urgent_count)
		free(log->urgent[--log->urgent_count]);
}

void log_buffer_add(struct log_buffer *log, const struct log_line *line, bool is_draft)
{
	const int len = cells_ink_end(line->cells, line->len);
	const bool is_kept = len || (log->keeps_blank_lines && (line->len || !is_draft));

	document_retract(&log->document);
	if (is_kept)
		document_add(&log->document, log->last_id + 1, line->cells, len,
			     (is_draft ? LINE_LIVE : 0) | (line->continues ? LINE_CONTINUES : 0) |
				     (log->blanks ? LINE_STARTS_BLOCK : 0))
			->blanks_before = log->blanks;
	log->has_news |= is_kept;
	if (is_draft)
		return;
	log->last_id += is_kept;
	log->blanks = len ? 0 : MIN(log->blanks + 1, FRAME_MAX_ROWS);
}

void log_buffer_repeat(struct log_buffer *log, const struct log_line *line, uint32_t repeats)
{
	document_retract(&log->document);

	const uint32_t revision = log->document.last ? log->document.last->revision + 1 : 0;

	document_reopen(&log->document);
	log->last_id--;
	log->arrivals.stamped_id = MIN(log->arrivals.stamped_id, log->last_id);
	log_buffer_add(log, line, false);
	log->document.last->repeats = repeats;
	log->document.last->revision = revision;
	log->document.changed_id = MIN(log->document.changed_id, log->last_id);
}

void log_buffer_clear(struct log_buffer *log)
{
	document_clear(&log->document);
	log->document.clears++;
	log->last_id = 0;
	log->arrivals = (struct arrivals){ 0 };
}

struct urgent_line *log_buffer_take_urgent(struct log_buffer *log, int index)
{
	struct urgent_line *line = log->urgent[index];

	for (log->urgent_count--; index < log->urgent_count; index++)
		log->urgent[index] = log->urgent[index + 1];
	return line;
}

void log_buffer_add_urgent(struct log_buffer *log, uint64_t id, const struct log_line *line,
			   enum log_level level)
{
	const size_t size = (size_t)line->len * sizeof(struct cell);
	uint64_t count = 1;
	int least = 0;

	for (int i = log->urgent_count - 1; i >= 0; i--) {
		const struct urgent_line *other = log->urgent[i];

		if (other->level == level && other->len == line->len &&
		    memcmp(other->cells, line->cells, size) == 0) {
			count += other->count;
			free(log_buffer_take_urgent(log, i));
		}
	}

	struct urgent_line *copy = xrealloc(NULL, sizeof(*copy) + size);

	*copy = (struct urgent_line){ .id = id,
				      .arrived_ns = CLOCK_NEVER,
				      .count = count,
				      .level = level,
				      .len = line->len };
	memcpy(copy->cells, line->cells, size);
	log->urgent[log->urgent_count++] = copy;
	if (log->urgent_count < URGENT_MAX)
		return;
	/* The oldest of the least severe makes room for the next. */
	for (int i = 1; i < log->urgent_count; i++)
		if (log->urgent[i]->level > log->urgent[least]->level)
			least = i;
	log->urgent_missed += log->urgent[least]->count;
	free(log_buffer_take_urgent(log, least));
}

void log_buffer_stamp(struct log_buffer *log, uint64_t now_ns)
{
	arrivals_stamp(&log->arrivals, &log->document, log->last_id, now_ns);
	for (int i = 0; i < log->urgent_count; i++)
		log->urgent[i]->arrived_ns = MIN(log->urgent[i]->arrived_ns, now_ns);
}

struct line *log_buffer_first_unseen(const struct log_buffer *log, uint64_t id)
{
	struct line *line = document_find(&log->document, id);

	while (line && (line->flags & LINE_SEEN))
		line = line->next;
	return line;
}
