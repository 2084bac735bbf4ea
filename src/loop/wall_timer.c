#include "src/loop/wall_timer.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/timerfd.h>
#include <unistd.h>

static void on_ready(void *user)
{
	struct wall_timer *timer = user;

	timer->watch.events = 0;
	timer->fire(timer->user);
}

int wall_timer_open(struct wall_timer *timer, struct loop *loop, void (*fire)(void *user),
		    void *user, struct error *err)
{
	const int fd = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK);

	if (fd < 0)
		return error_set(err, -errno,
				 "cannot make a timer: %s; raise the limit on open files",
				 strerror(errno));
	timer->fire = fire;
	timer->user = user;
	loop_watch(loop, &timer->watch, fd, 0, on_ready, timer);
	return 0;
}

void wall_timer_close(struct wall_timer *timer)
{
	if (timer->fire)
		close(timer->watch.fd);
	timer->fire = NULL;
}

void wall_timer_start(struct wall_timer *timer, time_t due)
{
	const struct itimerspec when = { .it_value.tv_sec = due };
	const int result = timerfd_settime(
		timer->watch.fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &when, NULL);

	/* The clock has been set since `due` was worked out, so the caller has to look again. */
	if (result < 0 && errno == ECANCELED)
		timerfd_settime(timer->watch.fd, 0, &(struct itimerspec){ .it_value.tv_nsec = 1 },
				NULL);
	timer->watch.events = POLLIN;
}

/* OpenWrt keeps its zone in /etc/TZ, which only its own C library reads. The file is read each
 * time, as it is written during the boot and whenever the zone is changed. */
static void follow_zone_file(void)
{
	static char taken[128];
	char zone[sizeof(taken)] = "";

	if (getenv("TZ") && !*taken)
		return;

	FILE *file = access("/etc/localtime", R_OK) < 0 ? fopen("/etc/TZ", "re") : NULL;

	if (file) {
		if (fscanf(file, "%127s", zone) != 1)
			*zone = '\0';
		fclose(file);
	}
	if (strcmp(zone, taken) == 0)
		return;
	memcpy(taken, zone, sizeof(taken));
	if (*zone)
		setenv("TZ", zone, 1);
	else
		unsetenv("TZ");
}

static void to_local(time_t time, struct tm *local)
{
	follow_zone_file();
	tzset();
	if (!localtime_r(&time, local))
		*local = (struct tm){ 0 };
}

time_t wall_time(struct tm *local)
{
	struct timespec now; /* time() lags, and may still give the second that has ended */

	clock_gettime(CLOCK_REALTIME, &now);
	to_local(now.tv_sec, local);
	return now.tv_sec;
}

void wall_time_at(uint64_t monotonic_ns, struct tm *local)
{
	const int64_t ago_ns = (int64_t)(clock_now_ns() - monotonic_ns);
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);

	const int64_t back_s = (ago_ns - now.tv_nsec + (int64_t)NS_PER_S - 1) / (int64_t)NS_PER_S;

	to_local(now.tv_sec - (time_t)back_s, local);
}
