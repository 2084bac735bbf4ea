#include "src/logs/file_set.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "lib/log.h"
#include "lib/memory.h"
#include "lib/path_watch.h"
#include "lib/sandbox_hints.h"
#include "src/logs/file_tags.h"
#include "src/logs/poll_fallback.h"

/* A file that was made this long before we last looked may only now have been moved into place. */
enum { STILL_NEW_S = 5 };

/* 0 for one that is not there. */
static double written_at(const char *path)
{
	struct stat status;

	return stat(path, &status) < 0
		       ? 0
		       : (double)status.st_mtim.tv_sec + (double)status.st_mtim.tv_nsec / NS_PER_S;
}

static void assign_tags(struct file_set *set)
{
	struct log_input *inputs[MOST_FILES];
	size_t count = 0;

	for (size_t i = 0; i < MOST_FILES; i++)
		if (set->files[i].path)
			inputs[count++] = &set->files[i].input;
	tags_assign(inputs, count, set->formatter->host->view.cols);
}

static void stop_following(struct followed_file *file)
{
	follower_stop(&file->follower);
	free(file->path);
	file->path = NULL;
}

static struct idle_file *find_idle(const struct file_set *set, const struct stat *status)
{
	for (struct idle_file *idle = set->idle; idle && idle < set->idle + set->idle_count; idle++)
		if (idle->device == status->st_dev && idle->inode == status->st_ino)
			return idle;
	return NULL;
}

/* Nothing watches such a file, so it is looked at from time to time. */
static void note_idle(struct file_set *set, const char *path)
{
	struct stat status;

	timer_start(&set->poll, POLL_INTERVAL_NS);
	if (stat(path, &status) < 0 || find_idle(set, &status))
		return;
	set->idle = xrealloc(set->idle, (set->idle_count + 1) * sizeof(*set->idle));
	set->idle[set->idle_count++] =
		(struct idle_file){ status.st_dev, status.st_ino, status.st_size };
}

/* A file that was idle goes on from where it was then. */
static void resume_if_idle(struct file_set *set, struct log_file *file)
{
	struct idle_file *idle = file ? find_idle(set, &file->identity) : NULL;

	if (!idle)
		return;
	file->offset = idle->size <= file->identity.st_size ? idle->size : 0;
	file->tail_len = 0;
	*idle = set->idle[--set->idle_count];
}

/* A free place, or that of the match that was written longest ago, if that was before `path`. */
static struct followed_file *find_place(struct file_set *set, const char *path)
{
	struct followed_file *oldest = NULL;
	double oldest_at = written_at(path);

	for (struct followed_file *file = set->files; file < set->files + MOST_FILES; file++) {
		if (!file->path)
			return file;
		if (file->input.is_match && written_at(file->path) < oldest_at) {
			oldest = file;
			oldest_at = written_at(file->path);
		}
	}
	note_idle(set, oldest ? oldest->path : path);
	if (oldest)
		stop_following(oldest);
	return oldest;
}

static int follow(struct file_set *set, const char *path, bool is_match, int lines,
		  struct error *err)
{
	struct followed_file *file = find_place(set, path);

	if (!file)
		return 0;
	file->path = xstrdup(path);
	formatter_add_input(set->formatter, &file->input, file->path);
	file->input.is_match = is_match;

	const int result =
		follower_start(&file->follower, file->path, &file->input.reader, lines, err);

	resume_if_idle(set, file->follower.current.file);
	sandbox_explain_read(path, -result, err);
	return result;
}

static bool is_packed(const char *path)
{
	static const char *const endings[] = { ".gz", ".xz", ".bz2", ".zst", ".zip" };
	const char *ending = strrchr(path, '.');

	for (size_t i = 0; ending && i < ARRAY_LEN(endings); i++)
		if (strcmp(ending, endings[i]) == 0)
			return true;
	return false;
}

static bool is_new_match(const struct file_set *set, const char *path)
{
	struct stat status;

	if (is_packed(path) || stat(path, &status) < 0 || !S_ISREG(status.st_mode))
		return false;
	for (const struct followed_file *file = set->files; file < set->files + MOST_FILES; file++)
		if (file->path &&
		    (strcmp(file->path, path) == 0 || follower_holds(&file->follower, &status)))
			return false;
	return true;
}

/* Some file systems do not keep this time, and musl before 1.2.5 cannot ask for it. */
static int64_t made_at(const char *path)
{
#ifdef STATX_BTIME
	struct statx status;

	if (statx(AT_FDCWD, path, 0, STATX_BTIME, &status) == 0 && (status.stx_mask & STATX_BTIME))
		return status.stx_btime.tv_sec;
#endif
	return (int64_t)written_at(path);
}

/* One that has only been renamed, as by logrotate, has been shown already. */
static int lines_of_late_match(const struct file_set *set, const char *path)
{
	return made_at(path) + STILL_NEW_S >= set->scanned_at ? FOLLOW_WHOLE : 0;
}

static void watch_folder_of(struct file_set *set, const char *path)
{
	path_watch_folder(set->changes.fd, path);
	if (polling_needed(path))
		timer_start(&set->poll, POLL_INTERVAL_NS);
}

/* Each folder on the way to a match, as any of them may be a pattern too. */
static void watch_folders(struct file_set *set, const char *pattern)
{
	char path[PATH_MAX];

	watch_folder_of(set, pattern);
	for (const char *slash = strpbrk(pattern, "*?[");
	     slash && (slash = strchr(slash + 1, '/'));) {
		glob_t folders;

		/* With its slash, the pattern matches only folders. */
		snprintf(path, sizeof(path), "%.*s", (int)(slash + 1 - pattern), pattern);
		if (glob(path, 0, NULL, &folders) != 0)
			continue;
		for (size_t i = 0; i < folders.gl_pathc; i++) {
			snprintf(path, sizeof(path), "%sany", folders.gl_pathv[i]);
			watch_folder_of(set, path);
		}
		globfree(&folders);
	}
}

/* With `lines` of 0, it is a later look, at which a failure is only logged. */
static int follow_matches(struct file_set *set, const char *pattern, int lines, struct error *err)
{
	glob_t matches;
	int result = 0;

	watch_folders(set, pattern);
	if (glob(pattern, 0, NULL, &matches) != 0) {
		if (lines)
			log_line("nothing matches %s yet; waiting for it", pattern);
		return 0;
	}
	for (size_t i = matches.gl_pathc; i-- && result == 0;) {
		const char *path = matches.gl_pathv[i];

		if (is_new_match(set, path))
			result = follow(set, path, true,
					lines ? lines : lines_of_late_match(set, path), err);
		if (result < 0 && !lines) {
			log_line("%s", err->text);
			result = 0;
		}
	}
	globfree(&matches);
	return result;
}

static void look_again(void *user)
{
	struct file_set *set = user;
	const time_t now = time(NULL);
	struct error err;

	discard_events(set->changes.fd);
	for (size_t i = 0; i < set->pattern_count; i++)
		follow_matches(set, set->patterns[i], 0, &err);
	set->scanned_at = now;
	assign_tags(set);
}

int file_set_open(struct file_set *set, struct line_formatter *formatter, int lines,
		  struct error *err)
{
	const struct option_list *given = &formatter->options->follow;
	struct loop *loop = formatter->host->loop;
	int result = 0;

	set->formatter = formatter;
	set->scanned_at = time(NULL);
	for (size_t i = 0; i < MOST_FILES; i++)
		follower_init(&set->files[i].follower, loop);
	loop_watch(loop, &set->changes, -1, POLLIN, look_again, set);
	loop_timer(loop, &set->poll, look_again, set);
	for (size_t i = 0; i < given->count && result == 0; i++) {
		if (sandbox_check_visible(given->items[i], err) < 0)
			return -ENOENT;
		if (strpbrk(given->items[i], "*?[") && access(given->items[i], F_OK) < 0)
			set->patterns[set->pattern_count++] = given->items[i];
		else
			result = follow(set, given->items[i], false, lines, err);
	}
	if (result == 0 && set->pattern_count &&
	    (set->changes.fd = inotify_init1(IN_CLOEXEC | IN_NONBLOCK)) < 0)
		return error_set(err, -EMFILE,
				 "cannot watch %s: %s; raise fs.inotify.max_user_instances",
				 set->patterns[0], strerror(errno));
	for (size_t i = 0; i < set->pattern_count && result == 0; i++)
		result = follow_matches(set, set->patterns[i], lines, err);
	assign_tags(set);
	return result;
}

void file_set_close(struct file_set *set)
{
	for (size_t i = 0; i < MOST_FILES; i++)
		if (set->files[i].path)
			stop_following(&set->files[i]);
	if (set->formatter && set->changes.fd >= 0)
		close(set->changes.fd);
	free(set->idle);
}

void file_set_show_backlog(struct file_set *set)
{
	bool shown[MOST_FILES] = { false };

	for (bool has_file = false;; has_file = true) {
		struct followed_file *next = NULL;

		for (struct followed_file *file = set->files; file < set->files + MOST_FILES;
		     file++)
			if (file->follower.current.file && !shown[file - set->files] &&
			    (!next || written_at(file->path) < written_at(next->path)))
				next = file;
		if (!next && !has_file && set->formatter)
			formatter_show_wait(set->formatter,
					    set->formatter->options->follow.items[0]);
		if (!next)
			return;
		shown[next - set->files] = next->input.is_old = true;
		log_file_show_backlog(next->follower.current.file);
		next->input.is_old = false;
	}
}
