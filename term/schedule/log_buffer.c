#include "term/schedule/log_buffer.h"

#include "lib/util.h"

void log_buffer_init(struct log_buffer *log, int cols, int rows, int max_lines)
{
	*log = (struct log_buffer){ 0 };
	document_init(&log->document, cols, rows, max_lines);
}

void log_buffer_release(struct log_buffer *log)
{
	document_clear(&log->document);
	problem_list_clear(&log->problems);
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

void log_buffer_note_problem(struct log_buffer *log, uint64_t id)
{
	struct line *line = log->document.last;

	while (line && line->id > id)
		line = line->prev;
	if (line && line->id == id && !line->skipped)
		line->flags |= LINE_SEEN;
}

void log_buffer_clear(struct log_buffer *log)
{
	document_clear(&log->document);
	log->document.clears++;
	log->last_id = 0;
	log->arrivals = (struct arrivals){ 0 };
}

void log_buffer_stamp(struct log_buffer *log, uint64_t now_ns)
{
	arrivals_stamp(&log->arrivals, &log->document, log->last_id, now_ns);
}

struct line *log_buffer_first_unseen(const struct log_buffer *log, uint64_t id)
{
	struct line *line = document_find(&log->document, id);

	while (line && (line->flags & LINE_SEEN))
		line = line->next;
	return line;
}
