/* The page of the disks. A thread measures them, since one that is dead never answers. */
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "lib/memory.h"
#include "src/sources/status/mounts.h"
#include "src/sources/status/status_page.h"

_Static_assert(sizeof(struct disk_figures) <= PIPE_BUF, "the answer is written in one piece");

struct disk_page {
	struct status_page base;
	struct source_host *host;
	struct watch pipe; /* from the thread, while there is one */
	struct disk_figures answer;
	struct disk_figures shown;
};

/* A container has single files bound into it, such as /etc/hosts. */
static bool measure(const char *path, struct disk_space *disk)
{
	struct stat status;
	struct statvfs space;

	if (stat(path, &status) < 0 || !S_ISDIR(status.st_mode) || statvfs(path, &space) < 0 ||
	    !space.f_blocks)
		return false;
	disk->used_bytes = (uint64_t)(space.f_blocks - space.f_bfree) * space.f_frsize;
	disk->free_bytes = (uint64_t)space.f_bavail * space.f_frsize;
	return true;
}

/* It shares nothing but the pipe, so it may outlive the page. */
static void *measure_all(void *user)
{
	int *const fd = user;
	FILE *mountinfo = fopen("/proc/self/mountinfo", "re");
	struct disk_figures measured = { 0 };

	if (mountinfo) {
		mounts_choose(&measured, mountinfo, "/dev/disk/by-label", measure);
		fclose(mountinfo);
	}

	const ssize_t written = write(*fd, &measured, sizeof(measured));

	(void)written; /* it fails only when nobody is waiting any more */
	close(*fd);
	free(fd);
	return NULL;
}

static void on_answer(void *user)
{
	struct disk_page *self = user;

	if (read(self->pipe.fd, &self->answer, sizeof(self->answer)) != sizeof(self->answer))
		self->answer.count = 0;
	close(self->pipe.fd);
	self->pipe.fd = -1;
	self->base.has_answer = self->answer.count;
	self->base.is_awaited = false;
	self->host->moved(self->host);
}

static void ask(struct status_page *page)
{
	struct disk_page *self = (struct disk_page *)page;
	pthread_t thread;
	int ends[2];

	if (self->pipe.fd >= 0 || pipe2(ends, O_CLOEXEC) < 0)
		return;

	int *const fd = xcalloc(1, sizeof(*fd));

	*fd = ends[1];
	if (pthread_create(&thread, NULL, measure_all, fd) != 0) {
		close(ends[0]);
		close(ends[1]);
		free(fd);
		return;
	}
	pthread_detach(thread);
	self->pipe.fd = ends[0];
	page->is_awaited = true;
}

static void take(struct status_page *page, bool is_shown)
{
	struct disk_page *self = (struct disk_page *)page;

	(void)is_shown;
	self->shown = self->answer;
	self->answer.count = 0;
}

const struct disk_figures *disk_page_figures(const struct status_page *page)
{
	return &((const struct disk_page *)page)->shown;
}

static int draw(struct status_page *page, int part, uint64_t now_ns, struct frame *frame)
{
	struct disk_page *self = (struct disk_page *)page;
	struct canvas canvas = status_page_canvas(self->host, part, frame);

	(void)now_ns;
	disk_lay_out(&canvas, &self->shown);
	return canvas_parts(&canvas);
}

static void close_page(struct status_page *page)
{
	struct disk_page *self = (struct disk_page *)page;

	if (self->pipe.fd >= 0)
		close(self->pipe.fd);
	free(self);
}

int disk_page_open(struct status_page **out, struct source_host *host, struct error *err)
{
	static const struct status_page_ops ops = {
		.draw = draw, .close = close_page, .ask = ask, .take = take
	};
	struct disk_page *self = xcalloc(1, sizeof(*self));

	(void)err;
	*out = &self->base;
	self->base.ops = &ops;
	self->host = host;
	loop_watch(host->loop, &self->pipe, -1, POLLIN, on_answer, self);
	return 0;
}
