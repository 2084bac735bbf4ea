#include "src/bringup/setup/config_file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/ini_file.h"
#include "lib/memory.h"
#include "lib/text.h"

static struct device_path folder_of(const char *path)
{
	struct device_path copy = { "" };
	struct device_path folder = { "" };

	text_append(copy.text, sizeof(copy.text), "%s", path);
	text_append(folder.text, sizeof(folder.text), "%s", dirname(copy.text));
	return folder;
}

/* A link stays one, even if what it leads to is yet to be made. */
static struct device_path follow_links(const char *path)
{
	enum { MOST_LINKS = 40 };
	struct device_path target = { "" };

	text_append(target.text, sizeof(target.text), "%s", path);
	for (int count = 0; count < MOST_LINKS; count++) {
		struct device_path next = { "" };
		const struct device_path folder = folder_of(target.text);

		if (readlink(target.text, next.text, sizeof(next.text) - 1) < 0)
			break;
		target = (struct device_path){ "" };
		if (*next.text != '/')
			text_append(target.text, sizeof(target.text), "%s/", folder.text);
		text_append(target.text, sizeof(target.text), "%s", next.text);
	}
	return target;
}

int config_file_check(const char *path, struct error *err)
{
	const struct device_path folder = folder_of(follow_links(path).text);
	struct stat status;
	int cause = 0;

	if (stat(path, &status) == 0 &&
	    (!S_ISREG(status.st_mode) || status.st_size > INI_FILE_MAX_SIZE))
		return error_set(err, -EINVAL,
				 "%s is no configuration file; name another with --config", path);
	if (access(path, R_OK | W_OK) < 0 && errno != ENOENT)
		cause = errno;
	/* One folder is made if it is missing, as ~/.config may be. */
	if (!cause && access(folder.text, W_OK) < 0 &&
	    (errno != ENOENT || access(folder_of(folder.text).text, W_OK) < 0))
		cause = errno;
	return cause ? error_set(
			       err, -cause,
			       "cannot write %s: %s; use sudo, or name another file with --config",
			       path, strerror(cause))
		     : 0;
}

/* Returns 0 or an errno; EEXIST if the name is taken. */
static int create(const char *path, struct bytes bytes, const struct stat *like)
{
	const int fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);

	if (fd < 0)
		return errno;
	errno = ENOSPC; /* for a short write */

	const bool written = write(fd, bytes.data, bytes.len) == (ssize_t)bytes.len &&
			     fchmod(fd, like->st_mode & 0777) == 0 &&
			     (geteuid() != 0 || fchown(fd, like->st_uid, like->st_gid) == 0) &&
			     fsync(fd) == 0;
	const int cause = written ? 0 : errno;

	close(fd);
	if (cause)
		unlink(path);
	return cause;
}

/* As PATH.SUFFIX, or with a number after that. */
static int create_beside(const char *path, const char *suffix, struct bytes bytes,
			 const struct stat *like, struct device_path *made)
{
	int cause = EEXIST;

	for (int number = 0; cause == EEXIST && number < 1000; number++) {
		*made = (struct device_path){ "" };
		text_append(made->text, sizeof(made->text), "%s.%s%.0d", path, suffix, number);
		cause = create(made->text, bytes, like);
	}
	return cause;
}

int config_file_read(const char *path, struct bytes *bytes, struct error *err)
{
	FILE *file = fopen(path, "re");
	const int cause = file || errno == ENOENT ? 0 : errno;

	*bytes = (struct bytes){ xcalloc(INI_FILE_MAX_SIZE + 1, 1), 0 };
	if (file)
		bytes->len = fread(bytes->data, 1, INI_FILE_MAX_SIZE, file);

	const bool failed = cause || (file && ferror(file));

	if (file)
		fclose(file);
	return failed ? error_set(err, -EIO, "cannot read %s: %s; name another file with --config",
				  path, strerror(cause ? cause : EIO))
		      : 0;
}

static int replace(const char *path, struct bytes old, struct bytes bytes, struct device_path *copy)
{
	struct stat like;
	struct device_path draft;

	if (stat(path, &like) < 0)
		like = (struct stat){ .st_mode = 0644, .st_uid = geteuid(), .st_gid = getegid() };

	int cause = old.len ? create_beside(path, "old", old, &like, copy) : 0;

	if (!cause)
		cause = create_beside(path, "new", bytes, &like, &draft);
	if (!cause && rename(draft.text, path) < 0) {
		cause = errno;
		unlink(draft.text);
	}
	return cause;
}

int config_file_replace(const char *path, struct bytes bytes, struct device_path *copy,
			struct error *err)
{
	const struct device_path target = follow_links(path);
	struct bytes old;
	const int result = config_file_read(path, &old, err);

	*copy = (struct device_path){ "" };
	mkdir(folder_of(target.text).text, 0755);

	const int cause = result < 0 ? 0 : replace(target.text, old, bytes, copy);

	free(old.data);
	return cause ? error_set(err, -cause,
				 "cannot write %s: %s; it is as it was, so add the lines above to "
				 "it yourself",
				 path, strerror(cause))
		     : result;
}
