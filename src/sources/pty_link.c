/* The source that is a pty under a name of the user's choice, for anyone allowed to write to. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/log.h"
#include "lib/memory.h"
#include "lib/sandbox_hints.h"
#include "lib/text.h"
#include "src/sources/pty.h"

/* The dot tells our links from those that anyone else has made to a pty. */
#define MARKED_FOLDER "/dev/pts/./"

struct link {
	struct pty pty;
	const char *path; /* NULL until the link is made */
	char target[32];
};

/* While lcdterm runs, it holds this on the pty that it has linked at `path`. The byte depends on
 * the path, as a stale link may lead to a pty that has since gone to another lcdterm. */
static struct flock lock_for(const char *path)
{
	const char *name = text_file_name(path);
	char folder[PATH_MAX] = "";
	struct stat status;

	text_append(folder, sizeof(folder), "%.*s.", (int)(name - path), path);

	uint32_t hash = stat(folder, &status) == 0 ? (uint32_t)status.st_ino : 0;

	for (; *name; name++)
		hash = hash * 31 + (uint8_t)*name;
	return (struct flock){ .l_type = F_WRLCK, .l_start = hash, .l_len = 1 };
}

static bool read_target(const char *path, char target[PATH_MAX])
{
	const ssize_t len = readlink(path, target, PATH_MAX - 1);

	target[MAX(len, 0)] = '\0';
	return len > 0;
}

static bool is_served(const char *path)
{
	const int fd = open(path, O_WRONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	struct flock lock = lock_for(path);
	const bool held = fd >= 0 && fcntl(fd, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;

	if (fd >= 0)
		close(fd);
	return held;
}

static bool is_ours(const char *path, const char *target)
{
	struct stat link;

	return strncmp(target, MARKED_FOLDER, strlen(MARKED_FOLDER)) == 0 &&
	       lstat(path, &link) == 0 && link.st_uid == geteuid();
}

static int make_link(struct link *self, const char *path, struct error *err)
{
	char target[PATH_MAX];

	text_append(self->target, sizeof(self->target), MARKED_FOLDER "%s",
		    text_file_name(self->pty.path));
	if (read_target(path, target) && is_ours(path, target)) {
		/* The number of its pty may have been given out again, to us too. */
		if (strcmp(target, self->target) != 0 && is_served(path))
			return error_set(
				err, -EBUSY,
				"another lcdterm serves %s; stop it, or give --link another path",
				path);
		unlink(path);
	}
	if (symlink(self->target, path) == 0) {
		self->path = path;
		return 0;
	}
	if (errno == EEXIST)
		return error_set(err, -EEXIST,
				 "%s exists and is no stale link of lcdterm's; move it away, or "
				 "give --link another path",
				 path);
	return error_set(
		err, -errno,
		"cannot make the link %s: %s; give --link a path in a folder that you may write to",
		path, strerror(errno));
}

/* With fs.protected_symlinks, as most systems have it, a link in a folder such as /tmp is followed
 * only by its owner, unless that is also the folder's owner. */
static void warn_if_protected(const char *path)
{
	const mode_t shared = S_ISVTX | S_IWOTH;
	char folder[PATH_MAX] = "";
	struct stat status;

	text_append(folder, sizeof(folder), "%.*s.", (int)(text_file_name(path) - path), path);
	if (stat(folder, &status) == 0 && (status.st_mode & shared) == shared &&
	    status.st_uid != geteuid())
		log_line("fs.protected_symlinks keeps other users from a link in a folder that all "
			 "may write to; make a folder of your own there, and put %s in it",
			 text_file_name(path));
}

static void close_link(struct source *source)
{
	struct link *self = (struct link *)source;
	char target[PATH_MAX];

	if (self->path && read_target(self->path, target) && strcmp(target, self->target) == 0)
		unlink(self->path);
	pty_release(&self->pty);
	free(self);
}

int link_open(struct source **out, struct source_host *host, struct error *err)
{
	static const struct source_ops ops = { .close = close_link,
					       .press = pty_press,
					       .congested = pty_congested };
	static const mode_t modes[] = {
		[ACCESS_OWNER] = 0600, [ACCESS_GROUP] = 0620, [ACCESS_ALL] = 0622
	};
	struct link *self = xcalloc(1, sizeof(*self));
	const int access = host->options->link_access;
	const char *path = sandbox_place_link(host->options->link, err);

	*out = &self->pty.base;
	if (pty_init(&self->pty, &ops, host, err) < 0 || !path || pty_open(&self->pty, err) < 0)
		return EXIT_OWN_FAILURE;

	const struct flock in_use = lock_for(path);

	fcntl(self->pty.slave, F_OFD_SETLK, &in_use);
	if ((access == ACCESS_GROUP && fchown(self->pty.slave, (uid_t)-1, getegid()) < 0) ||
	    fchmod(self->pty.slave, modes[access]) < 0)
		return error_set(
			err, EXIT_OWN_FAILURE,
			"cannot set who may write to %s: %s; check how /dev/pts is mounted",
			self->pty.path, strerror(errno));
	if (make_link(self, path, err) < 0)
		return EXIT_OWN_FAILURE;
	if (access != ACCESS_OWNER)
		warn_if_protected(path);
	return 0;
}
