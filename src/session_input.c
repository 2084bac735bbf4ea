#include "src/session_input.h"

#include "src/loop/user_tty.h"

static bool on_rouse(void *user)
{
	struct session *session = user;
	const bool was_asleep =
		backlight_is_asleep(&session->backlight, session_guests_colour(session));

	backlight_rouse(&session->backlight);
	session->host.moved(&session->host);
	return was_asleep;
}

static void on_count_down(void *user, struct action action, int seconds)
{
	schedule_count_down(((struct session *)user)->schedule, action.text, seconds);
	on_rouse(user);
}

static void stop(struct session *session, int status)
{
	session->is_interrupted = true;
	session->host.ended(&session->host, status);
}

static void pass_signal(struct session *session, int number)
{
	const bool ends = number != SIGCHLD && number != SIGUSR2;

	session->is_interrupted |= ends;
	if (number == SIGCHLD) {
		action_commands_reap(&session->commands);
		opened_reap(session->opened);
	}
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

	if (source->ops->press && session->ended)
		quit(session);
	else if (source->ops->press)
		source->ops->press(source, key);
	else if (key_matches(key, (struct key){ 'c', MOD_CTRL }))
		stop(session, EXIT_SIGNAL_BASE + SIGINT);
	if (source->ops->congested && source->ops->congested(source))
		tty_keys_pause(&session->controls.tty_keys, true);
}

static void on_opened(struct source_host *host, bool is_running)
{
	controls_set_opened(&((struct session *)host)->controls, is_running);
	host->moved(host);
}

static void open_program(struct session *session, const char *command)
{
	if (!session->opened)
		session->opened = opened_new(&session->host, &session->guests, on_opened);
	opened_start(session->opened, command);
}

static void on_action(void *user, struct action action)
{
	struct session *session = user;

	/* The key for the light must not switch off one that has only just been woken. */
	if (action.kind == ACTION_BACKLIGHT &&
	    backlight_is_asleep(&session->backlight, session_guests_colour(session))) {
		backlight_request(&session->backlight,
				  (struct light_request){ .mode = LIGHT_AUTO });
		action.kind = ACTION_NONE;
	}
	backlight_rouse(&session->backlight);
	/* The frame may have been put off for a rest that the key shortens. */
	panel_note_key(&session->panel);
	session->frame_timer.due_ns = MIN(session->frame_timer.due_ns,
					  MAX(clock_now_ns() + GATHER_NS, session->next_frame_ns));
	session->host.moved(&session->host);
	if (opened_act(session->opened, action, schedule_is_covered(session->schedule)) ||
	    schedule_act(session->schedule, action, clock_now_ns()))
		return;
	if (action.kind == ACTION_KEY)
		type_key(session, action.key);
	else if (action.kind == ACTION_BACKLIGHT)
		backlight_toggle(&session->backlight);
	else if (action.kind == ACTION_REDRAW)
		panel_heal(&session->panel);
	else if (action.kind == ACTION_RUN)
		action_commands_run(&session->commands, action.text);
	else if (action.kind == ACTION_OPEN)
		open_program(session, action.text);
	else if (action.kind == ACTION_ACKNOWLEDGE && session_is_guest(session))
		guest_acknowledge(&session->guest);
	else if (action.kind == ACTION_ACKNOWLEDGE)
		problem_list_acknowledge_all(&session->problems);
	else if (action.kind == ACTION_QUIT)
		quit(session);
}

struct control_events session_control_events(struct session *session)
{
	return (struct control_events){ on_action, on_count_down, on_rouse, session };
}

void session_take_signal(void *user, int number)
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
