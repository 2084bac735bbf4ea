#include "src/session.h"

#include <stdlib.h>
#include <unistd.h>

#include "lib/log.h"
#include "lib/memory.h"
#include "src/loop/service_notify.h"
#include "src/loop/user_tty.h"
#include "src/panel/cgram_warning.h"
#include "src/panel/exit_report.h"
#include "src/session_input.h"
#include "src/settings/derived_configs.h"
#include "src/settings/kanji_dictionary.h"
#include "src/settings/option_table.h"
#include "src/share/delivery.h"
#include "src/sources/spawn.h"
#include "src/sources/status/status.h"

/* While the painter rests, a trickle of output is read only this often: a wake-up costs more than a
 * line. More than a trickle, in two frames, could fill a buffer and hold up the writer. */
#define TRICKLE_GAP_NS (100 * NS_PER_MS)
enum { TRICKLE_BYTES = 8192 };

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

static void choose(struct session *session)
{
	struct choice *choice = &session->choice;

	opened_update(session->opened);
	schedule_choose(session->schedule, clock_now_ns(), choice);
	session->is_guests_light = choice->origin && choice->page.light != LIGHT_OF_OWNER;
	session->view_timer.due_ns = choice->due_ns;
	if (session->ended && !choice->origin)
		choice->page.frame.cursor = (struct cursor){ 0 };
	if (choice->is_news ||
	    (choice->origin && !frame_equals(&choice->page.frame, &session->guests_frame)))
		backlight_wake(&session->backlight);
	if (choice->origin)
		session->guests_frame = choice->page.frame;
	if (choice->has_problem || choice->has_new_problem)
		backlight_rouse(&session->backlight);
}

static void show_choice(struct session *session)
{
	struct guest_page *page = &session->choice.page;
	const struct guest_page *front = session->is_bus_down ? NULL : session->choice.origin;
	const struct light light =
		backlight_now(&session->backlight, session_guests_colour(session));

	session->bytes_at_frames[1] = session->bytes_at_frames[0];
	session->bytes_at_frames[0] = session->host.bytes_read;
	session->frame_is_unshown = false;
	session->next_frame_ns = clock_now_ns() + NS_PER_S / (uint64_t)session->options->fps;
	if (!session_guests_colour(session))
		page->light = light.colour;
	panel_show(&session->panel, &page->frame, light);
	if (session->server)
		server_set_front(session->server, front);
	opened_set_front(session->opened, front);
	if (session_is_guest(session) && !session->options->urgent)
		guest_show(&session->guest, page);
	if (session->ended && !schedule_has_unread(session->schedule))
		session->loop.stopped = true;
}

static void draw(void *user)
{
	choose(user);
	show_choice(user);
}

static void draw_last(struct session *session)
{
	const enum on_exit on_exit = (enum on_exit)session->options->on_exit;
	struct frame *last = &session->choice.page.frame;

	schedule_last_frame(session->schedule, last);

	struct frame frame = on_exit == ON_EXIT_KEEP ? *last : frame_blank(last->cols, last->rows);

	frame.off = on_exit == ON_EXIT_OFF;
	panel_show(&session->panel, &frame,
		   frame.off ? (struct light){ LIGHT_OFF } : backlight_final(&session->backlight));
}

static void on_moved(struct source_host *host)
{
	struct session *session = (struct session *)host;

	if (session->schedule)
		schedule_keep_up(session->schedule, clock_now_ns());
	request_frame(host);
}

static void on_changed(struct source_host *host)
{
	backlight_wake(&((struct session *)host)->backlight);
	on_moved(host);
}

static void on_noticed(struct source_host *host, struct source_notice notice)
{
	struct backlight *backlight = &((struct session *)host)->backlight;

	if (notice.kind == NOTICE_BELL)
		backlight_ring(backlight);
	else if (notice.kind == NOTICE_ALERT)
		backlight_alert(backlight, notice.alert_colour);
	else
		backlight_set_by_program(backlight, notice.background);
}

/* A program that redraws without a pause is held whenever we look, so look now. */
static void on_holding(struct source_host *host)
{
	struct session *session = (struct session *)host;

	if (!session->frame_is_unshown)
		choose(session);
	session->frame_is_unshown = true;
}

static void on_visible(void *user, bool is_visible)
{
	struct session *session = user;

	schedule_set_visible(session->schedule, is_visible, clock_now_ns());
	request_frame(session);
}

static void on_bus_changed(void *user, bool works)
{
	((struct session *)user)->is_bus_down = !works;
	on_visible(user, works);
}

static void on_contacts(void *user, unsigned contacts)
{
	button_input_sense(&((struct session *)user)->controls.buttons, contacts);
}

static void on_step(void *user, unsigned button)
{
	button_input_step(&((struct session *)user)->controls.buttons, button);
}

static void on_light(void *user, struct light_request request)
{
	backlight_request(&((struct session *)user)->backlight, request);
}

static void on_command_output(struct source_host *host, const void *command, struct document *lines)
{
	if (lines->first)
		backlight_rouse(&((struct session *)host)->backlight);
	schedule_put_message(((struct session *)host)->schedule, command, lines);
	request_frame(host);
}

static void on_drained(struct source_host *host)
{
	tty_keys_pause(&((struct session *)host)->controls.tty_keys, false);
}

static void on_ended(struct source_host *host, int status)
{
	struct session *session = (struct session *)host;

	session->status = status;
	session->ended = session->loop.stopped = true;
}

static int pages_open(struct source **out, struct source_host *host, struct error *err)
{
	return status_open(out, host, options_want_log(host->options) ? logs_open : NULL, err);
}

static source_opener *const source_openers[] = {
	[SOURCE_COMMAND] = child_open, [SOURCE_EVERY] = every_open,	[SOURCE_PAGES] = pages_open,
	[SOURCE_LOG] = logs_open,      [SOURCE_CONSOLE] = console_open, [SOURCE_LINK] = link_open,
};

/* Whatever can be refused is refused before the child starts. Returns an exit status. */
static int start(struct session *session, struct error *err)
{
	const struct options *options = session->options;
	struct source_host *host = &session->host;
	struct loop *loop = &session->loop;

	if (report_check(options, err) < 0 ||
	    signals_start(&session->signals, loop, session_take_signal, session, err) < 0 ||
	    panel_open(&session->panel, loop, options, err) < 0 ||
	    (options->share &&
	     server_open(&session->server, loop, options, display_info(session->panel.display),
			 &session->guests, &session->problems,
			 (struct server_events){ request_frame, on_light, session }, err) < 0) ||
	    controls_open(&session->controls, loop, &session->panel,
			  session_control_events(session), err) < 0)
		return EXIT_OWN_FAILURE;
	session->controls.buttons.server = session->server;
	host->display = display_info(session->panel.display);
	host->view = options_view(options, host->display);
	if (host->view.mode != VIEW_READ)
		cgram_warning_enable();
	else if (options->kanji == KANJI_READING && dictionary_check(err) < 0)
		return EXIT_OWN_FAILURE;
	if (backlight_open(&session->backlight, loop, options, host->display, request_frame,
			   session, err) < 0)
		return EXIT_OWN_FAILURE;
	session->commands = (struct action_commands){ .host = host, .show = on_command_output };
	loop_timer(loop, &session->frame_timer, draw, session);
	loop_timer(loop, &session->view_timer, on_view_due, session);
	return source_openers[options_source(options)](&session->source, host, err);
}

static void suggest_reading(const struct session *session)
{
	const struct options *options = session->options;
	struct pollfd terminal = { .fd = STDERR_FILENO,
				   .events = POLLOUT }; /* it may have stalled */

	if (options->command && options->view_mode < 0 && !session_is_guest(session) &&
	    isatty(STDERR_FILENO) && poll(&terminal, 1, 0) == 1 &&
	    schedule_has_lost_text(session->schedule))
		log_line("some output has scrolled away; add -r to read all of it");
}

/* A guest's light goes with its picture. */
static void suggest_light(const struct session *session)
{
	if (session_is_guest(session) && options_on_command_line(session->options, "backlight") &&
	    session->guest.picture.kind != MESSAGE_FRAME &&
	    frame_is_blank(&session->choice.page.frame))
		log_line("a guest's --backlight lasts only while its text is shown, and there was "
			 "none; "
			 "use lcdterm --light");
}

static void read_to_end(struct session *session)
{
	choose(session);
	if (!schedule_has_unread(session->schedule))
		return;
	session->loop.stopped = false;
	show_choice(session); /* its time has begun to run */
	loop_run(&session->loop);
}

static struct problem_list *problems_of_log(const struct session *session)
{
	struct log_buffer *log = session->source->content.log;

	return log ? &log->problems : NULL;
}

/* A guest leaves the reading to the owner. The command's own failure says more than ours. */
static void deliver(struct session *session)
{
	const struct delivery delivery = {
		.options = session->options,
		.schedule = session->schedule,
		.problems = problems_of_log(session),
		.more_mark = options_more_mark(session->host.display),
		.is_interrupted = session->is_interrupted,
		.light = backlight_final(&session->backlight).colour,
	};

	panel_stop_preview(&session->panel);
	user_tty_restore();

	const int status = delivery_run(&delivery, session->guest.watch.fd);

	if (!session->status)
		session->status = status;
}

static void run(struct session *session, int owner_fd)
{
	const bool has_program = session->source->ops->press;
	const struct page_format format =
		options_page_format(session->options, session->host.display);
	const struct schedule_config config = {
		.content = &session->source->content,
		.view = &session->host.view,
		.format = &format,
		.guests = &session->guests,
		.problems = session_is_guest(session) ? NULL : &session->problems,
		.local_time = wall_time_at,
	};

	session->schedule = schedule_new(&config, clock_now_ns());
	panel_watch_bus(&session->panel, &session->loop, on_bus_changed, session);
	if (session_is_guest(session))
		guest_start(&session->guest, &session->loop, session->options, owner_fd,
			    session->options->urgent ? NULL : problems_of_log(session),
			    (struct guest_events){ on_visible, on_contacts, on_step, session });
	if (session->source->ops->start)
		session->source->ops->start(session->source);
	controls_start(&session->controls, &session->loop, has_program);
	if (session->controls.tty_keys.watch.fd >= 0 && session->controls.prefix.key.code)
		text_append(session->caption, sizeof(session->caption), "prefix %s",
			    session->options->prefix);
	if (session->controls.buttons.uses_keys)
		text_append(session->caption, sizeof(session->caption), "%s" KEY_BUTTONS_HINT,
			    *session->caption ? "; " : "");
	panel_start_preview(&session->panel, &session->loop, session->caption);
	request_frame(session);
	service_notify_ready();
	loop_run(&session->loop);

	schedule_end(session->schedule);
	if (session_is_guest(session))
		deliver(session);
	else if (!session->is_interrupted)
		read_to_end(session);
	draw_last(session);
	panel_finish(&session->panel);
	user_tty_restore();
	suggest_reading(session);
	suggest_light(session);
}

static bool report(const struct session *session, enum report_part part)
{
	return report_write(&session->panel, &session->choice.page.frame, session->host.bytes_read,
			    part);
}

int session_run(const struct options *options, int owner_fd)
{
	struct session *session = xcalloc(1, sizeof(*session));
	struct error err;

	session->options = options;
	guests_init(&session->guests, (uint64_t)options->linger_ms * NS_PER_MS);
	session->problems.remember_ns = (uint64_t)options->remember_hours * 3600 * NS_PER_S;
	session->host = (struct source_host){
		.options = options,
		.loop = &session->loop,
		.changed = on_changed,
		.moved = on_moved,
		.holding = on_holding,
		.drained = on_drained,
		.ended = on_ended,
		.noticed = on_noticed,
	};

	int status = start(session, &err);
	const bool started = status == 0;

	if (started) {
		run(session, owner_fd);
		status = session->status;
	} else {
		log_line("%s", err.text);
	}
	schedule_free(session->schedule);
	session->schedule = NULL;
	opened_free(session->opened);
	server_close(session->server);
	guests_release(&session->guests);
	problem_list_clear(&session->problems);
	if (session->source)
		session->source->ops->close(session->source);
	action_commands_release(&session->commands);
	controls_close(&session->controls);
	backlight_close(&session->backlight);
	if (started && !report(session, REPORT_FILES))
		status = EXIT_OWN_FAILURE;
	signals_stop(&session->signals);
	if (started && !report(session, REPORT_STREAMS))
		status = EXIT_OWN_FAILURE;
	panel_close(&session->panel);
	free(session);
	return status;
}
