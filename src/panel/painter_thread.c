#include "src/panel/painter_thread.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "lib/clock.h"
#include "lib/log.h"
#include "lib/memory.h"
#include "src/panel/cgram_warning.h"
#include "src/panel/cpu_budget.h"

#define FIRST_RETRY_NS (20 * NS_PER_MS)
#define LONGEST_RETRY_NS (500 * NS_PER_MS)
/* The backpack has no interrupt line. */
#define BUTTON_POLL_NS (25 * NS_PER_MS)

struct job {
	struct frame frame;
	uint8_t light;
	bool draw;
	bool heal;
	bool reads_buttons;
	bool follows_key;
	bool stop;
};

struct painter {
	pthread_t thread;
	pthread_mutex_t lock;
	pthread_cond_t wake;
	struct job next; /* these four are under the lock */
	uint64_t dropped;
	uint64_t resting_until_ns;
	bool is_down;
	int bus_fd;

	struct display *display; /* the rest is the thread's own */
	uint64_t retry_delay_ns; /* 0 while the bus works */
	uint64_t next_frame_ns;
	struct cpu_budget cpu_budget;
	int buttons_pipe[2];
	uint8_t buttons;
};

static void wait_until(struct painter *painter, uint64_t due_ns)
{
	const struct timespec due = clock_timespec(due_ns);

	if (due_ns == CLOCK_NEVER)
		pthread_cond_wait(&painter->wake, &painter->lock);
	else
		pthread_cond_timedwait(&painter->wake, &painter->lock, &due);
}

static void shorten_rest(struct painter *painter)
{
	cpu_budget_note_key(&painter->cpu_budget, clock_now_ns());
	painter->next_frame_ns = cpu_budget_next_frame_ns(&painter->cpu_budget);
	painter->resting_until_ns = painter->next_frame_ns;
	painter->next.follows_key = false;
}

/* While the bus is down, the last frame is tried again, or whatever has replaced it. */
static struct job take_job(struct painter *painter)
{
	const uint64_t poll_ns = clock_now_ns() + BUTTON_POLL_NS;
	const bool down = painter->retry_delay_ns;
	struct job *next = &painter->next;

	pthread_mutex_lock(&painter->lock);
	painter->resting_until_ns = down ? 0 : painter->next_frame_ns;
	while (!next->stop) {
		if (next->follows_key && !down)
			shorten_rest(painter);

		const uint64_t idle_ns = next->reads_buttons && !down ? poll_ns : CLOCK_NEVER;
		const bool has_work = down || next->draw || next->heal;
		const uint64_t due_ns = has_work ? MIN(painter->next_frame_ns, idle_ns) : idle_ns;

		if (clock_now_ns() >= due_ns)
			break;
		wait_until(painter, due_ns);
	}

	struct job job = *next;

	if (next->stop || clock_now_ns() >= painter->next_frame_ns) {
		job.draw |= down;
		next->draw = next->heal = false;
		if (job.draw && !down) /* as far as can be told before it is drawn */
			painter->resting_until_ns =
				clock_now_ns() + cpu_budget_rest_ns(&painter->cpu_budget);
	} else {
		job.draw = job.heal = false;
	}
	pthread_mutex_unlock(&painter->lock);
	return job;
}

static int read_buttons(struct painter *painter, struct error *err)
{
	const int result = display_read_buttons(painter->display, err);
	const uint8_t buttons = (uint8_t)MAX(result, 0);

	if (buttons != painter->buttons && write(painter->buttons_pipe[1], &buttons, 1) == 1)
		painter->buttons = buttons;
	return MIN(result, 0);
}

static int send_job(struct painter *painter, const struct job *job, struct error *err)
{
	const uint64_t cpu_ns = clock_thread_cpu_ns();

	cpu_budget_begin_frame(&painter->cpu_budget, clock_now_ns());
	clock_spare_cpu(cpu_budget_is_spent(&painter->cpu_budget));

	int result = job->draw ? display_draw(painter->display, &job->frame, job->light, err) : 0;

	cgram_warning_check(painter->display);
	if (result == 0 && job->heal)
		result = display_heal(painter->display, err);
	cpu_budget_end_frame(&painter->cpu_budget, clock_thread_cpu_ns() - cpu_ns);
	painter->next_frame_ns = cpu_budget_next_frame_ns(&painter->cpu_budget);
	return result;
}

static int do_job(struct painter *painter, const struct job *job, struct error *err)
{
	const int result = job->draw || job->heal ? send_job(painter, job, err) : 0;

	return result == 0 && job->reads_buttons ? read_buttons(painter, err) : result;
}

static void report_bus(struct painter *painter, bool is_down)
{
	pthread_mutex_lock(&painter->lock);
	painter->is_down = is_down;
	pthread_mutex_unlock(&painter->lock);
	eventfd_write(painter->bus_fd, 1);
}

static void note_result(struct painter *painter, int result, const struct error *err)
{
	if ((result < 0) != (painter->retry_delay_ns > 0))
		report_bus(painter, result < 0);
	if (result == 0) {
		if (painter->retry_delay_ns)
			log_line("the display answers again");
		painter->retry_delay_ns = 0;
		return;
	}
	if (!painter->retry_delay_ns)
		log_line("%s (still trying)", err->text);
	painter->retry_delay_ns =
		MAX(MIN(2 * painter->retry_delay_ns, LONGEST_RETRY_NS), FIRST_RETRY_NS);
	painter->next_frame_ns = clock_now_ns() + painter->retry_delay_ns;
}

static void *paint(void *user)
{
	struct painter *painter = user;
	struct job job;

	do {
		struct error err;

		job = take_job(painter);
		note_result(painter, do_job(painter, &job, &err), &err);
	} while (!job.stop);
	return NULL;
}

int painter_start(struct painter **out, struct display *display, struct error *err)
{
	struct painter *painter = xcalloc(1, sizeof(*painter));
	pthread_condattr_t monotonic;

	painter->display = display;
	painter->bus_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	painter->cpu_budget.response_ns = (uint64_t)display_info(display)->response_ms * NS_PER_MS;
	pthread_mutex_init(&painter->lock, NULL);
	pthread_condattr_init(&monotonic);
	pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
	pthread_cond_init(&painter->wake, &monotonic);
	pthread_condattr_destroy(&monotonic);

	const int cause = painter->bus_fd < 0
				  ? errno
				  : pthread_create(&painter->thread, NULL, paint, painter);

	if (cause) {
		if (painter->bus_fd >= 0)
			close(painter->bus_fd);
		free(painter);
		return error_set(
			err, -cause,
			"cannot start a thread: %s; raise the limit on tasks or open files",
			strerror(cause));
	}
	*out = painter;
	return 0;
}

int painter_bus_fd(const struct painter *painter)
{
	return painter->bus_fd;
}

bool painter_bus_works(struct painter *painter)
{
	eventfd_t changes;

	eventfd_read(painter->bus_fd, &changes);
	pthread_mutex_lock(&painter->lock);

	const bool works = !painter->is_down;

	pthread_mutex_unlock(&painter->lock);
	return works;
}

static void wake_and_unlock(struct painter *painter)
{
	pthread_cond_signal(&painter->wake);
	pthread_mutex_unlock(&painter->lock);
}

void painter_submit(struct painter *painter, const struct frame *frame, uint8_t light)
{
	pthread_mutex_lock(&painter->lock);
	painter->dropped += painter->next.draw;
	painter->next.frame = *frame;
	painter->next.light = light;
	painter->next.draw = true;
	wake_and_unlock(painter);
}

uint64_t painter_resting_until_ns(struct painter *painter)
{
	pthread_mutex_lock(&painter->lock);

	const uint64_t until_ns = painter->resting_until_ns;

	pthread_mutex_unlock(&painter->lock);
	return until_ns;
}

void painter_note_key(struct painter *painter)
{
	pthread_mutex_lock(&painter->lock);
	painter->next.follows_key = true;
	painter->resting_until_ns = 0;
	wake_and_unlock(painter);
}

void painter_heal(struct painter *painter)
{
	pthread_mutex_lock(&painter->lock);
	painter->next.heal = true;
	wake_and_unlock(painter);
}

int painter_poll_buttons(struct painter *painter, struct error *err)
{
	if (pipe2(painter->buttons_pipe, O_CLOEXEC | O_NONBLOCK) < 0)
		return error_set(err, -errno,
				 "cannot make a pipe: %s; raise the limit on open files",
				 strerror(errno));
	pthread_mutex_lock(&painter->lock);
	painter->next.reads_buttons = true;
	wake_and_unlock(painter);
	return painter->buttons_pipe[0];
}

uint64_t painter_stop(struct painter *painter)
{
	pthread_mutex_lock(&painter->lock);
	painter->next.stop = true;
	wake_and_unlock(painter);
	pthread_join(painter->thread, NULL);

	const uint64_t dropped = painter->dropped;

	for (int end = 0; end < 2 && painter->next.reads_buttons; end++)
		close(painter->buttons_pipe[end]);
	close(painter->bus_fd);
	pthread_cond_destroy(&painter->wake);
	pthread_mutex_destroy(&painter->lock);
	free(painter);
	return dropped;
}
