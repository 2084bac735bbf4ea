#include "src/logs/follower.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "lib/log.h"
#include "lib/path_watch.h"
#include "src/logs/poll_fallback.h"

static bool is_regular(const struct log_file *file)
{
	return file && S_ISREG(file->identity.st_mode);
}

static bool is_at(const struct log_file *file, const struct stat *status)
{
	return file && file->identity.st_dev == status->st_dev &&
	       file->identity.st_ino == status->st_ino;
}

static void drop(struct follower *self, struct followed *followed)
{
	if (is_regular(followed->file))
		inotify_rm_watch(self->changes.fd, followed->watch);
	log_file_close(followed->file);
	followed->file = NULL;
}

static void drain(struct log_file *file)
{
	struct log_chunk chunk;

	do {
		log_file_read(file, &chunk);
		log_file_show(file, &chunk);
	} while (chunk.len);
}

static void adopt(struct follower *self, struct log_file *file)
{
	const uint32_t events = IN_MODIFY | IN_ATTRIB | IN_MOVE_SELF;
	char opened[32];

	if (self->rotated.file)
		drain(self->rotated.file);
	drop(self, &self->rotated);
	if (is_regular(self->current.file))
		self->rotated = self->current;
	else
		drop(self, &self->current);
	self->current = (struct followed){ file, -1 };
	self->stream.fd = is_regular(file) ? -1 : file->fd;

	/* By descriptor, as the path may have been rotated again already. */
	snprintf(opened, sizeof(opened), "/proc/self/fd/%d", file->fd);
	if (is_regular(file))
		self->current.watch = inotify_add_watch(self->changes.fd, opened, events);
	if (is_regular(file) && self->current.watch < 0)
		self->current.watch = inotify_add_watch(self->changes.fd, self->path, events);
	free(self->target);
	self->target = realpath(self->path, NULL);
	if (self->reader->opened)
		self->reader->opened(self->reader->config.user);
}

/* Returns 0, or why the path cannot be opened. */
static int look_at_path(struct follower *self)
{
	struct stat status;

	path_watch_folder(self->changes.fd, self->path);
	if (self->target)
		path_watch_folder(self->changes.fd, self->target);

	const int cause = stat(self->path, &status) < 0 ? errno : 0;

	if ((cause || S_ISREG(status.st_mode)) && polling_needed(self->path))
		timer_start(&self->poll, POLL_INTERVAL_NS);
	if (cause)
		return cause;
	if (is_at(self->rotated.file, &status)) { /* it has been moved back */
		const struct followed back = self->rotated;

		self->rotated =
			is_regular(self->current.file) ? self->current : (struct followed){ 0 };
		if (!self->rotated.file)
			drop(self, &self->current);
		self->current = back;
		self->stream.fd = -1;
	}
	if (is_at(self->current.file, &status))
		return 0;

	struct log_file *file = log_file_open(self->path, self->reader);

	if (!file)
		return errno;
	adopt(self, file);
	return 0;
}

/* A writer finishes with the old file before it starts on the new one. So whatever is in the old
 * one by the time the new one has been read comes first. */
static void read_files(void *user)
{
	struct follower *self = user;
	struct log_file *file = self->current.file;
	struct log_file *rotated = self->rotated.file;
	struct log_chunk chunk = { .len = 0 };
	struct stat status;

	if (is_regular(file))
		log_file_read(file, &chunk);
	/* Asked before the last read, so that nothing written until then is lost. */
	const bool finished_with = rotated && file && file->offset &&
				   fstat(rotated->fd, &status) == 0 && status.st_nlink == 0;

	if (rotated)
		drain(rotated);
	if (rotated && chunk.len && rotated->text.line.len)
		log_reader_finish(self->reader, &rotated->text);
	/* Held open, a deleted file would keep its space on the disk. */
	if (finished_with)
		drop(self, &self->rotated);
	if (!chunk.len)
		return;
	log_file_show(file, &chunk);
	if (!file->is_generated)
		timer_start(&self->more,
			    0); /* the rest after frames and keys have had their turn */
}

static void on_change(void *user)
{
	struct follower *self = user;

	discard_events(self->changes.fd);

	const int cause = look_at_path(self);

	if (cause && cause != ENOENT && cause != self->complaint)
		log_line("cannot read %s: %s; waiting for that to change", self->path,
			 strerror(cause));
	self->complaint = cause;
	read_files(self);
}

static void on_stream(void *user)
{
	struct follower *self = user;
	struct log_file *file = self->current.file;
	struct log_chunk chunk;

	log_file_read(file, &chunk);
	log_file_show(file, &chunk);
	if (!chunk.ended)
		return;

	/* A FIFO that has lost its writer stays readable; a fresh opening waits for the next one.
	 * A nameless pipe, as from <(command), has no target and will have no next writer. */
	const bool is_fifo = S_ISFIFO(file->identity.st_mode) && self->target;
	struct log_file *again = is_fifo ? log_file_open(self->path, self->reader) : NULL;

	drop(self, &self->current);
	self->stream.fd = -1;
	if (again)
		adopt(self, again);
}

void follower_init(struct follower *follower, struct loop *loop)
{
	*follower = (struct follower){ 0 };
	loop_watch(loop, &follower->changes, -1, POLLIN, on_change, follower);
	loop_watch(loop, &follower->stream, -1, POLLIN, on_stream, follower);
	follower->changes.can_wait = follower->stream.can_wait = true;
	loop_timer(loop, &follower->more, read_files, follower);
	loop_timer(loop, &follower->poll, on_change, follower);
}

int follower_start(struct follower *follower, const char *path, struct log_reader *reader,
		   int lines, struct error *err)
{
	follower->path = path;
	follower->reader = reader;
	follower->changes.fd = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
	if (follower->changes.fd < 0)
		return error_set(err, -EMFILE,
				 "cannot watch %s: %s; raise fs.inotify.max_user_instances", path,
				 strerror(errno));

	const int cause = look_at_path(follower);

	if (cause && cause != ENOENT)
		return error_set(err, -cause, "cannot read %s: %s; %s", path, strerror(cause),
				 cause == EACCES || cause == EPERM
					 ? "join the group that owns it (often adm), or use sudo"
					 : "name a file");
	if (cause)
		log_line("%s is not there yet; waiting for it", path);
	else if (lines != FOLLOW_WHOLE)
		log_file_skip_to_last(follower->current.file, lines);
	timer_start(&follower->more, 0);
	return 0;
}

void follower_stop(struct follower *follower)
{
	drop(follower, &follower->rotated);
	drop(follower, &follower->current);
	if (follower->changes.fd >= 0)
		close(follower->changes.fd);
	free(follower->target);
	follower->path = follower->target = NULL;
	follower->changes.fd = follower->stream.fd = -1;
	follower->more.due_ns = follower->poll.due_ns = CLOCK_NEVER;
}

void follower_drain(struct follower *follower)
{
	if (follower->rotated.file)
		drain(follower->rotated.file);
	if (is_regular(follower->current.file) && !follower->current.file->is_generated)
		drain(follower->current.file);
}

bool follower_holds(const struct follower *follower, const struct stat *status)
{
	return is_at(follower->current.file, status) || is_at(follower->rotated.file, status);
}
