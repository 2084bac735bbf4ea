#include "tests/support/log_rig.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"

static void on_changed(struct source_host *host)
{
	const struct rig *rig = ((struct log_rig *)host)->rig;

	schedule_keep_up(rig->schedule, rig->now_ns);
}

static void ignore_notice(struct source_host *host, struct source_notice notice)
{
	(void)host;
	(void)notice;
}

static struct status_page pages[2];

static int draw_page(struct status_page *page, int part, uint64_t now_ns, struct frame *frame)
{
	(void)part;
	(void)now_ns;
	cells_from_ascii(frame->cells[0], page == pages ? "page1" : "page2", 5, CELL_BLANK);
	return 1;
}

struct log_rig *log_rig_new(const char *arguments)
{
	static const struct status_page_ops ops = { .draw = draw_page };
	static struct status_page *page_list[] = { &pages[0], &pages[1] };
	struct log_rig *log = xcalloc(1, sizeof(*log));
	struct rig *rig = log->rig = rig_new("%s", arguments);
	struct source_content content = { .log = &log->sink.buffer };
	struct error err;

	log->host = (struct source_host){ .options = &rig->options,
					  .view = rig->view,
					  .changed = on_changed,
					  .moved = on_changed,
					  .noticed = ignore_notice };
	if (log_sink_init(&log->sink, &log->host, &err) < 0)
		abort();
	log_sink_add_input(&log->sink, &log->input, "the log");
	log_text_init(&log->text, &log->input.reader.config);
	guests_init(&log->guests, (uint64_t)rig->options.linger_ms * NS_PER_MS);
	if (rig->options.status) {
		pages[0].ops = pages[1].ops = &ops;
		content.pages = page_list;
		content.page_count = 2;
		content.part_ns = 4 * NS_PER_S;
	}
	rig_set_content(rig, content, &log->guests);
	rig_draw(rig);
	return log;
}

void log_rig_free(struct log_rig *log)
{
	log_text_finish(&log->text);
	rig_free(log->rig);
	log_sink_release(&log->sink);
	guests_release(&log->guests);
	free(log);
}

void log_rig_add(struct log_rig *log, const char *level, const char *format, ...)
{
	char line[1024];
	int len = snprintf(line, sizeof(line), "2026-12-20 10:00:01 %s ", level);
	va_list args;

	va_start(args, format);
	len += vsnprintf(line + len, sizeof(line) - (size_t)len, format, args);
	va_end(args);
	line[len++] = '\n';
	log_reader_feed(&log->input.reader, &log->text, line, (size_t)len);
}

struct guest_page log_rig_page(const struct log_rig *log, const char *text, uint64_t time_ns)
{
	struct guest_page page = { .frame = frame_blank(log->rig->view.cols, log->rig->view.rows),
				   .time_ns = time_ns };

	cells_from_ascii(page.frame.cells[0], text, strlen(text), CELL_BLANK);
	return page;
}

struct display_text log_rig_read(const struct log_rig *log)
{
	const struct readback readback = display_readback(log->rig->display);

	return readback_text(&readback);
}

void log_rig_wait(struct log_rig *log, uint64_t ns)
{
	struct rig *rig = log->rig;
	const uint64_t end_ns = rig->now_ns + ns;

	for (rig_draw(rig); rig->now_ns < end_ns; rig_draw(rig))
		rig->now_ns = MIN(rig->choice.due_ns, end_ns);
}

struct display_text log_rig_read_words(const struct log_rig *log)
{
	struct display_text seen = log_rig_read(log);
	struct display_text words = { "" };

	for (char *rest = seen.text, *word; (word = strsep(&rest, " \n"));)
		if (*word > ' ' && *word < 0x7f && strcmp(word, "?") != 0)
			text_append(words.text, sizeof(words.text), "%s%s", *words.text ? " " : "",
				    word);
	return words;
}

void log_rig_press(struct log_rig *log, enum action_kind kind)
{
	schedule_act(log->rig->schedule, (struct action){ .kind = kind, .is_button = true },
		     log->rig->now_ns);
	rig_draw(log->rig);
}

void log_rig_send(struct log_rig *log, const char *text, uint64_t time_ns)
{
	const struct guest_page page = log_rig_page(log, text, time_ns);

	if (!guests_queue(&log->guests, 1, &page, 1, true))
		abort();

	struct problem message = { .level = LEVEL_NONE, .count = 1 };

	problem_text_add_page(&message.text, &page.frame, 0);
	message.key = problem_key(0, message.text.cells, message.text.len);
	problem_list_add(&log->rig->problems, &message, log->rig->now_ns);
}

struct history_text log_rig_read_history(struct log_rig *log)
{
	struct history_text history = { "" };

	for (;;) {
		log_rig_press(log, ACTION_PAN_DOWN);
		if (!log->rig->choice.page.is_in_use)
			return history;

		const struct display_text words = log_rig_read_words(log);
		const bool is_time = strlen(words.text) >= 5 && words.text[2] == ':';
		const size_t len = strlen(history.text);
		const bool is_since = len >= 5 && strcmp(history.text + len - 5, "since") == 0;

		text_append(history.text, sizeof(history.text), "%s%s",
			    is_time && !is_since ? "|" : " ", words.text);
	}
}
