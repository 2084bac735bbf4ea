#include "src/session.h"

#include <stdlib.h>
#include <unistd.h>

#include "lib/log.h"
#include "lib/memory.h"
#include "src/controls/controls.h"
#include "src/loop/readiness.h"
#include "src/loop/signals.h"
#include "src/loop/user_tty.h"
#include "src/panel/loss_warning.h"
#include "src/panel/report.h"
#include "src/settings/dictionary.h"
#include "src/source_choice.h"
#include "src/sources/spawn.h"
#include "src/sources/typist.h"

/* A program often writes one change in several pieces; this is time for the rest to come. */
#define GATHER_NS (1 * NS_PER_MS)

/* While the painter rests, a trickle of output is read only this often: a wake-up costs more than a
 * line. More than a trickle, in two frames, could fill a buffer and hold up the writer. */
#define TRICKLE_GAP_NS (100 * NS_PER_MS)
enum { TRICKLE_BYTES = 8192 };

struct session {
	struct source_host host;
	const struct options *options;
	struct loop loop;
	struct signals signals;
	struct source *source;
	struct panel panel;
	struct backlight backlight;
	struct controls controls;
	char caption[64];

	struct frame frame;
	bool frame_is_unshown;
	struct timer frame_timer;
	uint64_t next_frame_ns;	     /* the earliest that --fps allows */
	uint64_t bytes_at_frames[2]; /* read by the time of the last one, and of the one before */
	struct timer view_timer;

	bool signalled;
	bool ended; /* the source has, and what is left of its output is being read */
	int status;
};

static void request_frame(void *user)
{
	struct session *session = user;
	const uint64_t now_ns = clock_now_ns();
	const uint64_t taken_ns = panel_resting_until_ns(&session->panel);
	const uint64_t ready_ns = taken_ns - MIN(taken_ns, GATHER_NS);
	const bool is_trickle =
		session->host.bytes_read - session->bytes_at_frames[1] < TRICKLE_BYTES;

	if (session->frame_timer.due_ns == CLOCK_NEVER)
		session->frame_timer.due_ns =
			MAX(MAX(now_ns + GATHER_NS, ready_ns), session->next_frame_ns);
	session->loop.batch_until_ns = is_trickle ? MIN(ready_ns, now_ns + TRICKLE_GAP_NS) : 0;
}

/* There is no output to gather, so this saves a wake-up. */
static void on_view_due(void *user)
{
	struct session *session = user;

	session->frame_timer.due_ns = MIN(session->frame_timer.due_ns, session->next_frame_ns);
}

static void compose(struct session *session)
{
	struct source *source = session->source;
	const struct screen screen = source->ops->screen(source);
	struct viewer *viewer = &session->host.viewer;

	if (screen.held && !session->loop.stopped)
		return;
	if (source->ops->compose) {
		session->view_timer.due_ns =
			source->ops->compose(source, clock_now_ns(), &session->frame);
	} else {
		viewer_compose(viewer, &screen, clock_now_ns(), &session->frame);
		session->view_timer.due_ns = viewer->due_ns;
	}
	if (session->ended)
		session->frame.cursor = (struct cursor){ 0 };
	if (viewer->turned && !session->options->every_ms)
		backlight_wake(&session->backlight);
}

static void draw(void *user)
{
	struct session *session = user;

	compose(session);
	session->bytes_at_frames[1] = session->bytes_at_frames[0];
	session->bytes_at_frames[0] = session->host.bytes_read;
	session->frame_is_unshown = false;
	session->next_frame_ns = clock_now_ns() + NS_PER_S / (uint64_t)session->options->fps;
	panel_show(&session->panel, &session->frame, backlight_lamp(&session->backlight));
	if (session->ended &&
	    (session->source->ops->compose || !viewer_is_busy(&session->host.viewer)))
		session->loop.stopped = true;
}

static void draw_last(struct session *session)
{
	const enum on_exit on_exit = (enum on_exit)session->options->on_exit;

	do
		compose(session);
	while (!session->host.viewer.reading && viewer_is_busy(&session->host.viewer));

	struct frame frame = on_exit == ON_EXIT_KEEP
				     ? session->frame
				     : frame_blank(session->frame.cols, session->frame.rows);

	frame.off = on_exit == ON_EXIT_OFF;
	panel_show(&session->panel, &frame,
		   frame.off ? LAMP_OFF : backlight_final_lamp(&session->backlight));
}

static void on_moved(struct source_host *host)
{
	request_frame(host);
}

static void on_changed(struct source_host *host)
{
	struct source *source = ((struct session *)host)->source;

	if (host->viewer.reader) {
		const struct screen screen = source->ops->screen(source);

		viewer_keep_up(&host->viewer, &screen);
	}
	backlight_wake(host->backlight);
	request_frame(host);
}

/* A program that redraws without a pause is held whenever we look, so look now. */
static void on_holding(struct source_host *host)
{
	struct session *session = (struct session *)host;

	if (!session->frame_is_unshown)
		compose(session);
	session->frame_is_unshown = true;
}

static void on_drained(struct source_host *host)
{
	tty_keys_pause(&((struct session *)host)->controls.tty_keys, false);
}

static void stop(struct session *session, int status)
{
	session->status = status;
	session->ended = session->loop.stopped = true;
}

static void on_ended(struct source_host *host, int status)
{
	struct session *session = (struct session *)host;

	stop(session, status);
	if (host->viewer.reader && !session->signalled) {
		session->loop.stopped = false;
		request_frame(session);
	}
}

static void pass_signal(struct session *session, int number)
{
	const bool ends = number != SIGCHLD && number != SIGUSR2;

	session->signalled |= ends;
	if (session->source->ops->signal)
		session->source->ops->signal(session->source, number);
	else if (ends)
		stop(session, EXIT_SIGNAL_BASE + number);
}

static void quit(struct session *session)
{
	if (session->source->ops->press && session->source->ops->signal && !session->ended)
		pass_signal(session, SIGHUP);
	else
		stop(session, session->status);
}

static void type_key(struct session *session, struct key key)
{
	struct source *source = session->source;
	const struct screen screen = source->ops->screen(source);

	if (!viewer_take_key(&session->host.viewer, &screen, key))
		return;
	if (source->ops->press && session->ended)
		quit(session);
	else if (source->ops->press)
		source->ops->press(source, key);
	else if (key_matches(key, (struct key){ 'c', MOD_CTRL }))
		stop(session, EXIT_SIGNAL_BASE + SIGINT);
	if (source->ops->congested && source->ops->congested(source))
		tty_keys_pause(&session->controls.tty_keys, true);
}

static void move_window(struct session *session, enum action_kind kind)
{
	const struct view_config *view = &session->host.view;
	const int rows = kind == ACTION_PAGE_UP || kind == ACTION_PAGE_DOWN ? view->rows : 1;
	struct viewer *viewer = &session->host.viewer;

	compose(session);
	if (kind == ACTION_PAN_LEFT || kind == ACTION_PAN_RIGHT)
		viewer_pan(viewer, 0, (kind == ACTION_PAN_LEFT ? -view->cols : view->cols) / 2,
			   clock_now_ns());
	else
		viewer_pan(viewer, kind == ACTION_PAN_UP || kind == ACTION_PAGE_UP ? -rows : rows,
			   0, clock_now_ns());
}

static void on_action(void *user, struct action action)
{
	struct session *session = user;

	on_changed(&session->host);
	if (session->source->ops->act && session->source->ops->act(session->source, action))
		return;
	if (action_moves_window(action))
		move_window(session, action.kind);
	else if (action.kind == ACTION_KEY)
		type_key(session, action.key);
	else if (action.kind == ACTION_LIVE)
		viewer_go_live(&session->host.viewer);
	else if (action.kind == ACTION_NEXT_VIEW)
		viewer_next_mode(&session->host.viewer);
	else if (action.kind == ACTION_BACKLIGHT)
		backlight_toggle(&session->backlight);
	else if (action.kind == ACTION_REDRAW)
		panel_heal(&session->panel);
	else if (action.kind == ACTION_QUIT)
		quit(session);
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
	} else if (number == SIGUSR1) {
		panel_heal(&session->panel);
	} else {
		pass_signal(session, number);
	}
}

/* Whatever can be refused is refused before the child starts. Returns an exit status. */
static int start(struct session *session, struct error *err)
{
	const struct options *options = session->options;
	struct source_host *host = &session->host;
	struct loop *loop = &session->loop;
	source_opener *const open_source = source_choose(options);
	const bool is_typed_shell = open_source == child_open && !options->command &&
				    (isatty(STDIN_FILENO) || options->keyboard);

	if (report_check(options, err) < 0 ||
	    signals_start(&session->signals, loop, on_signal, session, err) < 0 ||
	    panel_open(&session->panel, loop, options, err) < 0 ||
	    controls_open(&session->controls, loop, &session->panel, on_action, session, err) < 0)
		return EXIT_OWN_FAILURE;
	host->display = display_info(session->panel.display);
	host->view = options_view(options, host->display, is_typed_shell);
	if (host->view.mode == VIEW_OVERVIEW && !host->view.graphic)
		return error_set(err, EXIT_OWN_FAILURE,
				 "--view overview needs a graphic module; use follow, fixed or "
				 "squeeze on %s",
				 options->module->name);
	if (host->view.mode != VIEW_READ)
		loss_warning_enable();
	else if (options->kanji == KANJI_READING && dictionary_check(err) < 0)
		return EXIT_OWN_FAILURE;
	backlight_init(&session->backlight, loop, options, host->display->wiring.wired & PINS_RGB,
		       request_frame, session);
	loop_timer(loop, &session->frame_timer, draw, session);
	loop_timer(loop, &session->view_timer, on_view_due, session);
	source_warn_of_idle_options(options, open_source, host->view.mode);
	return open_source(&session->source, host, err);
}

static void suggest_reading(const struct session *session)
{
	const struct options *options = session->options;
	struct pollfd terminal = { .fd = STDERR_FILENO,
				   .events = POLLOUT }; /* it may have stalled */

	if (options->command && options->view_mode < 0 && !session->host.viewer.reader &&
	    isatty(STDERR_FILENO) && poll(&terminal, 1, 0) == 1 &&
	    view_has_lost_text(session->host.viewer.window))
		log_line("some output has scrolled away; add -r to read all of it");
}

static void run(struct session *session)
{
	const bool has_program = session->source->ops->press;
	const struct reader_config reader = options_reader(session->options, session->host.display);

	viewer_start(&session->host.viewer, &session->host.view, &reader);
	if (session->source->ops->start)
		session->source->ops->start(session->source);
	controls_start(&session->controls, &session->loop, has_program);
	if (session->controls.tty_keys.watch.fd >= 0 && session->controls.prefix.key.code)
		text_append(session->caption, sizeof(session->caption), "prefix %s",
			    session->options->prefix);
	panel_start_preview(&session->panel, &session->loop, session->caption);
	request_frame(session);
	readiness_announce();
	loop_run(&session->loop);

	draw_last(session);
	panel_finish(&session->panel);
	user_tty_restore();
	suggest_reading(session);
}

static bool report(const struct session *session, enum report_part part)
{
	return report_write(&session->panel, &session->frame, session->host.bytes_read, part);
}

int session_run(const struct options *options)
{
	struct session *session = xcalloc(1, sizeof(*session));
	struct error err;

	session->options = options;
	session->host = (struct source_host){
		.options = options,
		.loop = &session->loop,
		.backlight = &session->backlight,
		.changed = on_changed,
		.moved = on_moved,
		.holding = on_holding,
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
	controls_close(&session->controls);
	if (started && !report(session, REPORT_FILES))
		status = EXIT_OWN_FAILURE;
	signals_stop(&session->signals);
	if (started && !report(session, REPORT_STREAMS))
		status = EXIT_OWN_FAILURE;
	panel_close(&session->panel);
	viewer_release(&session->host.viewer);
	free(session);
	return status;
}
