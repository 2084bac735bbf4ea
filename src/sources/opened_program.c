#include "src/sources/opened_program.h"

#include <stdlib.h>
#include <sys/wait.h>

#include "lib/log.h"
#include "lib/memory.h"
#include "lib/shell_command.h"
#include "src/settings/derived_configs.h"
#include "src/sources/pty.h"
#include "src/sources/reaper.h"
#include "src/sources/spawn.h"
#include "term/schedule/schedule.h"

#define IDLE_NS (60 * NS_PER_S)
#define GRACE_NS (3 * NS_PER_S) /* A program has so long between the hang-up and the kill. */
#define LAST_GRACE_NS (1 * NS_PER_S)

enum { LOOK_AGAIN_MS = 10 };

struct opened_program {
	struct source_host host; /* The program has its own host, with the read view. */
	struct source_host *session;
	struct guests *guests;
	void (*running)(struct source_host *session, bool is_open);
	struct running_guest *place;

	struct pty pty;
	struct schedule *schedule; /* There is one only while a program is open. */
	pid_t pid;
	struct reaper reaper;
	bool is_visible;
	bool is_on_button_row;
	struct timer view_timer;
	struct timer idle_timer;

	pid_t dying; /* This program has been hung up on. 0 means none. */
	struct timer grace_timer;
};

static void on_output(struct source_host *host)
{
	struct opened_program *self = (struct opened_program *)host;

	if (self->schedule)
		schedule_keep_up(self->schedule, clock_now_ns());
	self->session->moved(self->session);
}

static void on_view_due(void *user)
{
	on_output(user);
}

static void ignore(struct source_host *host)
{
	(void)host;
}

/* Only a bell is passed on, because a colour would outlast the program. */
static void pass_bell(struct source_host *host, struct source_notice notice)
{
	struct source_host *session = ((struct opened_program *)host)->session;

	if (notice.kind == NOTICE_BELL)
		session->noticed(session, notice);
}

/* A program is collected only after the kill, so that its number goes to no other session. */
static void collect_dying(struct opened_program *self)
{
	if (self->dying && self->grace_timer.due_ns == CLOCK_NEVER &&
	    waitpid(self->dying, NULL, WNOHANG) != 0)
		self->dying = 0;
}

static void kill_dying(void *user)
{
	struct opened_program *self = user;

	self->grace_timer.due_ns = CLOCK_NEVER;
	if (self->dying)
		reaper_kill_session(self->dying);
	collect_dying(self);
}

/* Closing the pty hangs up on whatever still runs on it. */
static void close_program(void *user)
{
	struct opened_program *self = user;

	pty_close(&self->pty);
	if (self->pid > 0) {
		kill_dying(self);
		self->dying = self->pid;
		timer_start(&self->grace_timer, GRACE_NS);
	}
	self->pid = 0;
	schedule_free(self->schedule);
	self->schedule = NULL;
	self->place->arrival = 0;
	self->view_timer.due_ns = self->idle_timer.due_ns = CLOCK_NEVER;
	self->running(self->session, false);
}

/* The program's unread output becomes a message, as a guest's does. */
static void leave_message(struct opened_program *self)
{
	struct guest_page page;
	bool has_more = true;

	schedule_end(self->schedule);
	for (int count = 0; has_more && count < MESSAGE_MAX_PAGES; count++) {
		has_more = schedule_take_page(self->schedule, &page, false);
		page.light = LIGHT_OF_OWNER;
		/* The last page would have stayed on a display of its own. */
		page.time_ns = MAX(page.time_ns, has_more ? 0 : WATCHED_NS);
		if (page.time_ns && !frame_is_blank(&page.frame))
			guests_queue(self->guests, self->place->arrival, &page, 1, false);
	}
}

void opened_reap(struct opened_program *self)
{
	int status;

	if (self)
		collect_dying(self);
	if (!self || self->pid <= 0 || !reaper_collect(&self->reaper, self->pid, &status))
		return;
	self->pid = 0;
	pty_drain(&self->pty);
	term_finish(self->pty.term);
	leave_message(self);
	close_program(self);
}

static int spawn(struct opened_program *self, const char *command, struct error *err)
{
	char *text = xstrdup(command);
	const struct shell_command shell = shell_command_of(text);
	int status = EXIT_OWN_FAILURE;

	if (pty_renew_term(&self->pty, err) == 0 && pty_open(&self->pty, err) == 0)
		status = spawn_argv_on_tty(&self->pid, shell.argv, self->pty.slave, false,
					   &self->host, err);
	free(text);
	return status;
}

void opened_start(struct opened_program *self, const char *command)
{
	struct page_format format = options_page_format(self->host.options, self->host.display);
	const struct schedule_config config = { .content = &self->pty.base.content,
						.view = &self->host.view,
						.format = &format };
	struct error err;

	if (self->schedule)
		close_program(self);
	if (spawn(self, command, &err)) {
		log_line("open %s: %s", command, err.text);
		pty_close(&self->pty);
		return;
	}
	format.pace_ns = 0; /* The owner's pace is that of its pages. */
	self->schedule = schedule_new(&config, clock_now_ns());
	/* Whoever has opened it is using it, so no message covers it at first. */
	schedule_act(self->schedule, (struct action){ .kind = ACTION_LIVE }, clock_now_ns());
	self->place->arrival = UINT64_MAX; /* No guest is newer. */
	self->place->page.frame = frame_blank(format.cols, format.rows);
	self->is_visible = true;
	timer_start(&self->idle_timer, IDLE_NS);
	self->running(self->session, true);
}

static bool is_running(const struct opened_program *self)
{
	return self && self->schedule;
}

void opened_update(struct opened_program *self)
{
	struct choice choice;

	if (!is_running(self))
		return;
	schedule_choose(self->schedule, clock_now_ns(), &choice);
	self->place->page = choice.page;
	self->place->page.light = LIGHT_OF_OWNER;
	self->is_on_button_row = choice.is_on_button_row;
	self->view_timer.due_ns = choice.due_ns;
}

void opened_set_front(struct opened_program *self, const struct guest_page *page)
{
	if (!is_running(self) || self->is_visible == (page == &self->place->page))
		return;
	self->is_visible = !self->is_visible;
	schedule_set_visible(self->schedule, self->is_visible, clock_now_ns());
	self->session->moved(self->session);
}

/* A key brings the program back from under whatever covers it. */
bool opened_act(struct opened_program *self, struct action action, bool is_covered)
{
	if (!is_running(self))
		return false;
	timer_start(&self->idle_timer, IDLE_NS);
	if ((action.is_button && is_covered) ||
	    (action.kind != ACTION_KEY && action.kind != ACTION_LIVE &&
	     !action_moves_window(action)))
		return false;
	/* Between two dialogs, a press would answer the next one unseen. */
	if (action_is_press_of(action, BUTTON_SELECT) && frame_is_blank(&self->place->page.frame))
		return true;
	/* A knob has only up and down, with which dialog does not go from Yes to No. */
	if (action.is_button && self->is_on_button_row && action.key.code == TERM_KEY_UP)
		action.key.code = TERM_KEY_LEFT;
	if (action.is_button && self->is_on_button_row && action.key.code == TERM_KEY_DOWN)
		action.key.code = TERM_KEY_RIGHT;
	if (!schedule_act(self->schedule, action, clock_now_ns()) && action.kind == ACTION_KEY)
		pty_press(&self->pty.base, action.key);
	return true;
}

struct opened_program *opened_new(struct source_host *session, struct guests *guests,
				  void (*running)(struct source_host *session, bool is_open))
{
	struct opened_program *self = xcalloc(1, sizeof(*self));
	struct error unused;

	self->host = (struct source_host){ .options = session->options,
					   .display = session->display,
					   .loop = session->loop,
					   .view = view_for_reading(&session->view),
					   .changed = on_output,
					   .moved = on_output,
					   .holding = ignore,
					   .drained = ignore,
					   .noticed = pass_bell };
	self->session = session;
	self->guests = guests;
	self->running = running;
	self->place = &guests->running[OPENED_PLACE];
	self->reaper.kills_none = true;
	loop_timer(session->loop, &self->view_timer, on_view_due, self);
	loop_timer(session->loop, &self->idle_timer, close_program, self);
	loop_timer(session->loop, &self->grace_timer, kill_dying, self);
	/* A failure comes again, and is reported, when a program is started. */
	pty_init(&self->pty, NULL, &self->host, &unused);
	return self;
}

/* lcdterm is ending, so the program gets less time to clean up. It is not collected. */
static void wait_for_exit(pid_t pid)
{
	const uint64_t end_ns = clock_now_ns() + LAST_GRACE_NS;
	siginfo_t info = { 0 };

	while (waitid(P_PID, (id_t)pid, &info, WEXITED | WNOHANG | WNOWAIT) == 0 && !info.si_pid &&
	       clock_now_ns() < end_ns)
		poll(NULL, 0, LOOK_AGAIN_MS);
}

void opened_free(struct opened_program *self)
{
	if (!self)
		return;
	kill_dying(self);
	pty_close(&self->pty);
	if (self->pid > 0) {
		wait_for_exit(self->pid);
		reaper_kill_session(self->pid);
	}
	schedule_free(self->schedule);
	pty_release(&self->pty);
	free(self);
}
