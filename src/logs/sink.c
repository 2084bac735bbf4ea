#include "src/logs/sink.h"

#define MARQUEE_STEP_NS (350 * NS_PER_MS) /* the liquid crystal smears anything faster */

static void put_on_screen(struct sink *sink, const struct cell *cells, int len, bool draft)
{
	log_screen_add(&sink->screen, cells, len, draft);
	if (sink->screen.long_lines == LONG_LINES_MARQUEE &&
	    sink->marquee_timer.due_ns == CLOCK_NEVER)
		timer_start(&sink->marquee_timer, MARQUEE_STEP_NS);
	sink->has_news = true;
}

static void step_marquee(void *user)
{
	struct sink *sink = user;

	if (!log_screen_has_marquee(&sink->screen))
		return;
	log_screen_step_marquee(&sink->screen);
	timer_start(&sink->marquee_timer, MARQUEE_STEP_NS);
	sink->host->moved(sink->host);
	if (sink->pacer.stalled)
		pacer_resume(&sink->pacer);
}

static bool is_ready(void *user, bool last)
{
	const struct sink *sink = user;

	return !log_screen_has_unseen_end(&sink->screen, !last);
}

static int show_paced(void *user, const struct cell *cells, int len)
{
	struct sink *sink = user;

	len = log_screen_fit(&sink->screen, cells, len, sink->host->view.rows);
	sink->last_part = sink->pacer.current.shown;
	put_on_screen(sink, cells, len, false);
	sink->host->changed(sink->host);
	return len;
}

static void on_emptied(void *user)
{
	sink_flush(user);
}

void sink_init(struct sink *sink, struct source_host *host)
{
	const struct options *options = host->options;
	const bool reads = host->view.mode == VIEW_READ;

	sink->host = host;
	log_screen_init(&sink->screen, host->view.screen_cols, host->view.screen_rows,
			(int)options->scrollback,
			reads ? LONG_LINES_WRAP : (enum long_lines)options->long_lines);
	sink->pacer = (struct pacer){
		.pace_ns = reads ? 0 : (uint64_t)options->pace_ms * NS_PER_MS,
		.cols = host->view.cols,
		.show = show_paced,
		.ready = is_ready,
		.emptied = on_emptied,
		.user = sink,
	};
	pacer_start(&sink->pacer, host->loop);
	loop_timer(host->loop, &sink->marquee_timer, step_marquee, sink);
}

void sink_release(struct sink *sink)
{
	pacer_release(&sink->pacer);
	log_screen_release(&sink->screen);
}

/* Takes the place of the last draft. */
static void write_to_reader(struct sink *sink, const struct log_line *line, unsigned flags)
{
	struct document *document = viewer_document(&sink->host->viewer);
	const int len = cells_text_end(line->cells, line->len);

	document_retract(document);
	if (len)
		document_add(document, sink->last_id + 1, line->cells, len,
			     flags | (line->continues ? LINE_CONTINUES : 0) |
				     (sink->after_blank ? LINE_STARTS_BLOCK : 0));
	sink->has_news |= len > 0;
	if (flags & LINE_LIVE)
		return;
	sink->last_id++;
	sink->after_blank = !len;
}

void sink_add(struct sink *sink, const struct log_line *line, bool urgent)
{
	if (sink->host->viewer.reader)
		write_to_reader(sink, line, urgent ? LINE_URGENT : 0);
	else if (sink->pacer.pace_ns)
		pacer_add(&sink->pacer, line->cells, line->len);
	else
		put_on_screen(sink, line->cells, line->len, false);
}

void sink_replace_last(struct sink *sink, const struct log_line *line, bool urgent)
{
	if (sink->host->viewer.reader) {
		document_reopen(viewer_document(&sink->host->viewer));
		sink->last_id--;
		sink_add(sink, line, urgent);
	} else if (!pacer_replace_last(&sink->pacer, line->cells, line->len)) {
		log_screen_reopen(&sink->screen);
		put_on_screen(sink, line->cells + sink->last_part, line->len - sink->last_part,
			      false);
	}
}

void sink_clear(struct sink *sink)
{
	if (sink->host->viewer.reader)
		document_clear(viewer_document(&sink->host->viewer));
	else if (!sink->pacer.pace_ns)
		log_screen_clear(&sink->screen);
	sink->last_id = 0;
}

void sink_flush(struct sink *sink)
{
	struct source_host *host = sink->host;

	if (pacer_is_busy(&sink->pacer))
		return;
	if (host->viewer.reader)
		write_to_reader(sink, &sink->draft, LINE_LIVE);
	else if (sink->draft.len)
		put_on_screen(sink, sink->draft.cells, sink->draft.len, true);
	else
		log_screen_drop_draft(&sink->screen);
	(sink->has_news ? host->changed : host->moved)(host);
	sink->has_news = false;
	if (sink->ended && sink->pacer.pace_ns)
		log_screen_stop_marquees(&sink->screen);
	if (sink->ended)
		host->ended(host, 0);
}

struct screen sink_screen(struct sink *sink)
{
	return (struct screen){ .grid = sink->host->viewer.reader ? NULL : &sink->screen.grid };
}
