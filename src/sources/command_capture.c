#include "src/sources/command_capture.h"

#include "src/sources/spawn.h"
#include "term/text/unicode.h"

static void on_changed(struct source_host *host)
{
	struct capture *capture = (struct capture *)host;
	const struct screen screen = term_screen(capture->pty.term);

	transcript_keep_up(&capture->transcript, &screen);
}

static void ignore(struct source_host *host)
{
	(void)host;
}

static void pass_notice(struct source_host *host, struct source_notice notice)
{
	struct source_host *session = ((struct capture *)host)->session;

	session->noticed(session, notice);
}

/* A script's command line does not name the programs in it, but their complaints do. */
static void look_for_complaints(const struct document *output)
{
	for (const struct line *line = output->first; line; line = line->next) {
		char text[256];
		size_t len = 0;

		for (int col = 0; col < line->len && len + CELL_MAX_UTF8_LEN < sizeof(text); col++)
			len += cell_to_utf8(&line->cells[col], text + len);
		text[len] = '\0';
		spawn_warn_of_sandbox(text);
	}
}

static void finish(struct capture *capture, int status)
{
	capture->pid = -1;
	capture->limit.due_ns = CLOCK_NEVER;
	pty_drain(&capture->pty);
	pty_close(&capture->pty);
	term_finish(capture->pty.term);

	const struct screen screen = term_screen(capture->pty.term);

	transcript_update(&capture->transcript, &screen);
	look_for_complaints(&capture->document);
	capture->finished(capture->user, status);
}

/* It is not waited for: one that hangs on a dead disk does not even die. */
static void on_limit(void *user)
{
	struct capture *capture = user;

	reaper_kill_session(capture->pid);
	capture->dying = capture->pid;
	finish(capture, CAPTURE_HUNG);
}

int capture_init(struct capture *capture, struct source_host *host, const struct view_config *view,
		 char *const argv[], void (*finished)(void *user, int status), void *user,
		 struct error *err)
{
	capture->host = (struct source_host){
		.options = host->options,
		.display = host->display,
		.loop = host->loop,
		.view = *view,
		.changed = on_changed,
		.moved = ignore,
		.holding = ignore,
		.drained = ignore,
		.noticed = pass_notice,
	};
	capture->session = host;
	capture->pid = capture->dying = -1;
	capture->argv = argv;
	capture->finished = finished;
	capture->user = user;
	document_init(&capture->document, host->view.cols, host->view.rows,
		      (int)host->options->scrollback);
	capture->document.patient = true;
	loop_timer(host->loop, &capture->limit, on_limit, capture);
	return pty_init(&capture->pty, NULL, &capture->host, err);
}

void capture_release(struct capture *capture)
{
	if (capture->pid > 0 && capture->is_detached)
		spawn_discarding_reader(capture->pty.master);
	else if (capture->pid > 0)
		reaper_kill_session(capture->pid);
	pty_release(&capture->pty);
	document_clear(&capture->document);
}

bool capture_is_busy(const struct capture *capture)
{
	return capture->pid > 0 || capture->dying > 0;
}

int capture_start(struct capture *capture, uint64_t limit_ns, struct error *err)
{
	document_clear(&capture->document);
	capture->transcript = (struct transcript){ .document = &capture->document };
	if (pty_renew_term(&capture->pty, err) < 0 || pty_open(&capture->pty, err) < 0)
		return EXIT_OWN_FAILURE;

	const int status = spawn_argv_on_tty(&capture->pid, capture->argv, capture->pty.slave,
					     capture->is_detached, &capture->host, err);

	if (status)
		pty_close(&capture->pty);
	else if (limit_ns != CLOCK_NEVER)
		timer_start(&capture->limit, limit_ns);
	return status;
}

void capture_reap(struct capture *capture)
{
	int status;

	if (capture->dying > 0 && reaper_collect(&capture->reaper, capture->dying, &status))
		capture->dying = -1;
	if (capture->pid > 0 && reaper_collect(&capture->reaper, capture->pid, &status))
		finish(capture, status);
}
