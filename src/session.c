/* Joins a source, the terminal, the view and the panel. */
#include "src/session.h"

#include <stdlib.h>

#include "lib/log.h"
#include "src/report.h"
#include "src/signals.h"
#include "src/source.h"
#include "src/spawn.h"
#include "src/tty_keys.h"
#include "src/user_tty.h"
#include "term/view.h"

/* A program often writes one change in several pieces; this is time for the rest to come. */
#define GATHER_NS (1 * NS_PER_MS)

struct session {
	struct source_host host;
	const struct options *options;
	struct loop loop;
	struct signals signals;
	struct source *source;
	struct view *view;
	struct panel panel;
	struct tty_keys tty_keys;

	struct timer frame_timer;
	uint64_t next_frame_ns; /* the earliest that --fps allows */
	int status;
};

static void draw(void *user)
{
	struct session *session = user;
	const struct screen screen = term_screen(session->host.term);
	struct frame frame;

	view_compose(session->view, &screen, &frame);
	panel_show(&session->panel, &frame, LAMP_WHITE);
	session->next_frame_ns = clock_now_ns() + NS_PER_S / (uint64_t)session->options->fps;
}

static void on_changed(struct source_host *host)
{
	struct session *session = (struct session *)host;

	if (session->frame_timer.due_ns == CLOCK_NEVER)
		session->frame_timer.due_ns =
			MAX(clock_now_ns() + GATHER_NS, session->next_frame_ns);
}

static void on_drained(struct source_host *host)
{
	tty_keys_pause(&((struct session *)host)->tty_keys, false);
}

static void on_ended(struct source_host *host, int status)
{
	struct session *session = (struct session *)host;

	session->status = status;
	session->loop.stopped = true;
}

static void on_send(void *user, const char *bytes, size_t len)
{
	struct source *source = ((struct session *)user)->source;

	if (source && source->ops->send)
		source->ops->send(source, bytes, len);
}

static void on_key(void *user, struct key key)
{
	struct session *session = user;
	const struct source *source = session->source;

	term_press(session->host.term, key);
	if (source->ops->congested && source->ops->congested(source))
		tty_keys_pause(&session->tty_keys, true);
}

static void on_signal(void *user, int number)
{
	struct session *session = user;

	if (number == SIGTSTP) {
		user_tty_restore();
		raise(SIGSTOP);
	} else if (number == SIGCONT || number == SIGWINCH) {
		user_tty_resume();
		if (session->panel.preview)
			preview_update(session->panel.preview);
	} else if (session->source->ops->signal) {
		session->source->ops->signal(session->source, number);
	} else if (number != SIGCHLD) {
		on_ended(&session->host, EXIT_SIGNAL_BASE + number);
	}
}

static int make_terminal(struct session *session, struct error *err)
{
	const struct view_config view =
		options_view(session->options, display_info(session->panel.display));
	struct term_config config = options_term(session->options, &view);

	config.events = (struct term_events){ .send = on_send, .user = session };
	session->host.cols = config.cols;
	session->host.rows = config.rows;
	session->view = view_new(&view);
	return term_new(&session->host.term, &config, err);
}

/* Whatever can be refused is refused before the child starts. Returns an exit status. */
static int start(struct session *session, struct error *err)
{
	if (report_check(session->options, err) < 0 ||
	    signals_start(&session->signals, &session->loop, on_signal, session, err) < 0 ||
	    panel_open(&session->panel, session->options, err) < 0 ||
	    make_terminal(session, err) < 0)
		return EXIT_OWN_FAILURE;
	loop_timer(&session->loop, &session->frame_timer, draw, session);
	return child_open(&session->source, &session->host, err);
}

static void run(struct session *session)
{
	tty_keys_start(&session->tty_keys, &session->loop, on_key, session);
	panel_start_preview(&session->panel, &session->loop, "");
	on_changed(&session->host);
	loop_run(&session->loop);

	draw(session);
	panel_finish(&session->panel);
	user_tty_restore();
}

int session_run(const struct options *options)
{
	struct session *session = xcalloc(1, sizeof(*session));
	struct error err;

	session->options = options;
	session->host = (struct source_host){
		.options = options,
		.loop = &session->loop,
		.changed = on_changed,
		.drained = on_drained,
		.ended = on_ended,
	};

	int status = start(session, &err);
	const bool started = status == 0;

	if (started) {
		run(session);
		status = session->status;
	} else {
		log_line("%s", err.text);
	}
	if (session->source)
		session->source->ops->close(session->source);
	signals_stop(&session->signals);
	if (started &&
	    !report_write(&session->panel, &session->panel.frame, session->host.bytes_read))
		status = EXIT_OWN_FAILURE;
	panel_close(&session->panel);
	view_free(session->view);
	term_free(session->host.term);
	free(session);
	return status;
}
