#include "src/painter.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "lib/clock.h"
#include "lib/log.h"

#define FIRST_RETRY_NS (20 * NS_PER_MS)
#define LONGEST_RETRY_NS (500 * NS_PER_MS)

struct job {
	struct frame frame;
	uint8_t lamp;
	bool draw;
	bool stop;
};

struct painter {
	pthread_t thread;
	pthread_mutex_t lock;
	pthread_cond_t wake;
	struct job next; /* under the lock, with the count */
	uint64_t dropped;

	struct display *display; /* the rest is the thread's own */
	uint64_t retry_delay_ns; /* 0 while the bus works */
	uint64_t retry_at_ns;
};

/* While the bus is down, new frames wait for the next try like the old one. */
static struct job take_job(struct painter *painter)
{
	const struct timespec retry_at = clock_timespec(painter->retry_at_ns);
	struct job *next = &painter->next;

	pthread_mutex_lock(&painter->lock);
	if (painter->retry_delay_ns) {
		while (!next->stop && clock_now_ns() < painter->retry_at_ns)
			pthread_cond_timedwait(&painter->wake, &painter->lock, &retry_at);
		next->draw = true;
	}
	while (!next->stop && !next->draw)
		pthread_cond_wait(&painter->wake, &painter->lock);

	const struct job job = *next;

	next->draw = false;
	pthread_mutex_unlock(&painter->lock);
	return job;
}

static void note_result(struct painter *painter, int result, const struct error *err)
{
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
	painter->retry_at_ns = clock_now_ns() + painter->retry_delay_ns;
}

static void *paint(void *user)
{
	struct painter *painter = user;
	struct job job;

	do {
		struct error err;

		job = take_job(painter);
		if (job.draw)
			note_result(painter,
				    display_draw(painter->display, &job.frame, job.lamp, &err),
				    &err);
	} while (!job.stop);
	return NULL;
}

int painter_start(struct painter **out, struct display *display, struct error *err)
{
	struct painter *painter = xcalloc(1, sizeof(*painter));
	pthread_condattr_t monotonic;

	painter->display = display;
	pthread_mutex_init(&painter->lock, NULL);
	pthread_condattr_init(&monotonic);
	pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
	pthread_cond_init(&painter->wake, &monotonic);
	pthread_condattr_destroy(&monotonic);

	const int cause = pthread_create(&painter->thread, NULL, paint, painter);

	if (cause) {
		free(painter);
		return error_set(err, -cause, "cannot start a thread: %s; raise the limit on tasks",
				 strerror(cause));
	}
	*out = painter;
	return 0;
}

static void wake_and_unlock(struct painter *painter)
{
	pthread_cond_signal(&painter->wake);
	pthread_mutex_unlock(&painter->lock);
}

void painter_submit(struct painter *painter, const struct frame *frame, uint8_t lamp)
{
	pthread_mutex_lock(&painter->lock);
	painter->dropped += painter->next.draw;
	painter->next.frame = *frame;
	painter->next.lamp = lamp;
	painter->next.draw = true;
	wake_and_unlock(painter);
}

uint64_t painter_stop(struct painter *painter)
{
	pthread_mutex_lock(&painter->lock);
	painter->next.stop = true;
	wake_and_unlock(painter);
	pthread_join(painter->thread, NULL);

	const uint64_t dropped = painter->dropped;

	pthread_cond_destroy(&painter->wake);
	pthread_mutex_destroy(&painter->lock);
	free(painter);
	return dropped;
}
