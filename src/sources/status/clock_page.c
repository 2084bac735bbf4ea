/* The page of the time and date. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "lib/memory.h"
#include "src/sources/status/status_page.h"

struct clock_page {
	struct status_page base;
	struct source_host *host;
	struct watch minute;
};

static void on_minute(void *user)
{
	struct clock_page *self = user;

	self->minute.events = 0;
	self->host->moved(self->host);
}

/* A board without a battery has its clock set long after it starts, which ends the wait too. */
static int draw(struct status_page *page, int part, uint64_t now_ns, struct frame *frame)
{
	struct clock_page *self = (struct clock_page *)page;
	struct canvas canvas = status_page_canvas(self->host, part, frame);
	struct timespec now; /* time() lags, and may still give the minute that has ended */
	struct tm local;

	(void)now_ns;
	clock_gettime(CLOCK_REALTIME, &now);
	tzset();
	if (!localtime_r(&now.tv_sec, &local))
		return 0;

	const struct itimerspec next = { .it_value.tv_sec =
						 now.tv_sec + MAX(60 - local.tm_sec, 1) };

	timerfd_settime(self->minute.fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &next, NULL);
	self->minute.events = POLLIN;
	clock_lay_out(&canvas, &local);
	return canvas_parts(&canvas);
}

static void close_page(struct status_page *page)
{
	struct clock_page *self = (struct clock_page *)page;

	if (self->minute.fd >= 0)
		close(self->minute.fd);
	free(self);
}

int clock_page_open(struct status_page **out, struct source_host *host, struct error *err)
{
	static const struct status_page_ops ops = { .draw = draw, .close = close_page };
	struct clock_page *self = xcalloc(1, sizeof(*self));

	*out = &self->base;
	self->base.ops = &ops;
	self->host = host;
	loop_watch(host->loop, &self->minute,
		   timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK), 0, on_minute, self);
	if (self->minute.fd < 0)
		return error_set(err, -errno,
				 "cannot make a timer: %s; raise the limit on open files",
				 strerror(errno));
	return 0;
}
