#include "src/logs/file_set.h"

#include <errno.h>
#include <fcntl.h>
#include <float.h>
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
	tags_assign(inputs, count, set->sink->host->view.cols);
}

static void stop_following(struct followed_file *file)
{
	follower_stop(&file->follower);
	free(file->path);
	file->path = NULL;
}

static struct known_file *find_known(const struct file_set *set, const struct stat *status)
{
	for (size_t i = 0; i < set->known_count; i++)
		if (set->known[i].device == status->st_dev && set->known[i].inode == status->st_ino)
			return &set->known[i];
	return NULL;
}

static void note_known(struct file_set *set, const struct stat *status, off_t read_size)
{
	struct known_file *known = find_known(set, status);

	if (!known) {
		set->known = xrealloc(set->known, (set->known_count + 1) * sizeof(*set->known));
		known = &set->known[set->known_count++];
	}
	*known = (struct known_file){ status->st_dev, status->st_ino, read_size, true };
	/* Nothing watches a file that has no place, so it is looked at from time to time. */
	if (read_size != KNOWN_FILE_FOLLOWED)
		timer_start(&set->poll, POLL_INTERVAL_NS);
}

/* Keeps the files that are followed, and those that the last look has found. */
static void review_known(struct file_set *set)
{
	size_t kept = 0;

	for (const struct followed_file *file = set->files; file < set->files + MOST_FILES;
	     file++) {
		const struct log_file *const held[] = { file->follower.current.file,
							file->follower.rotated.file };

		for (size_t i = 0; i < ARRAY_LEN(held); i++)
			if (held[i])
				note_known(set, &held[i]->identity, KNOWN_FILE_FOLLOWED);
	}
	for (size_t i = 0; i < set->known_count; i++) {
		if (set->known[i].is_there)
			set->known[kept++] = set->known[i];
	}
	for (set->known_count = kept; kept--;)
		set->known[kept].is_there = false;
}

/* The file is read to its end first, so that nothing of it is lost. */
static void give_up_place(struct file_set *set, struct followed_file *file)
{
	const struct log_file *open = file->follower.current.file;

	if (set->has_started) {
		assign_tags(set);
		follower_drain(&file->follower);
	}
	if (open)
		note_known(set, &open->identity,
			   set->has_started ? open->offset : open->identity.st_size);
	stop_following(file);
}

/* Returns a free place, or that of the match that was written longest ago, if that was before
 * `before`. */
static struct followed_file *find_place(struct file_set *set, double before)
{
	struct followed_file *oldest = NULL;

	for (struct followed_file *file = set->files; file < set->files + MOST_FILES; file++) {
		if (!file->path)
			return file;
		if (file->input.is_match && written_at(file->path) < before) {
			oldest = file;
			before = written_at(file->path);
		}
	}
	if (oldest)
		give_up_place(set, oldest);
	return oldest;
}

static int follow(struct file_set *set, struct followed_file *file, const char *path, int lines,
		  struct error *err)
{
	file->path = xstrdup(path);
	log_sink_add_input(set->sink, &file->input, file->path);

	const int result =
		follower_start(&file->follower, file->path, &file->input.reader, lines, err);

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

static bool is_new_match(const struct file_set *set, const char *path, struct stat *status)
{
	if (is_packed(path) || stat(path, status) < 0 || !S_ISREG(status->st_mode))
		return false;
	for (const struct followed_file *file = set->files; file < set->files + MOST_FILES; file++)
		if (file->path &&
		    (strcmp(file->path, path) == 0 || follower_holds(&file->follower, status)))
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

static void show_backlog(struct followed_file *file)
{
	file->input.is_old = true;
	log_file_show_backlog(file->follower.current.file);
	file->input.is_old = false;
}

/* A match with text that has not been shown always gets a place. */
static int follow_match(struct file_set *set, const char *path, const struct stat *status,
			struct error *err)
{
	const struct known_file *known = find_known(set, status);
	const bool is_known = known;
	/* One that was followed has only been renamed, as by logrotate. */
	const off_t read_size = known && known->read_size != KNOWN_FILE_FOLLOWED ? known->read_size
										 : status->st_size;
	const bool has_news = set->has_started && (!is_known || read_size != status->st_size);
	const bool is_new = set->has_started && made_at(path) + STILL_NEW_S >= set->scanned_at;
	struct followed_file *file = find_place(set, has_news ? DBL_MAX : written_at(path));

	if (!file) {
		note_known(set, status, read_size);
		return 0;
	}

	const int result =
		follow(set, file, path, is_known || is_new ? FOLLOW_WHOLE : set->lines, err);
	struct log_file *open = file->follower.current.file;

	file->input.is_match = true;
	if (is_known && open && read_size <= open->identity.st_size)
		open->offset = read_size;
	file->input.came_late = set->has_started;
	if (set->has_started && open && !is_known && !is_new) {
		assign_tags(set);
		show_backlog(file);
	}
	return result;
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

/* After the start, a failure is only logged. */
static int follow_matches(struct file_set *set, const char *pattern, struct error *err)
{
	glob_t matches;
	int result = 0;

	watch_folders(set, pattern);
	if (glob(pattern, 0, NULL, &matches) != 0) {
		if (!set->has_started)
			log_line("nothing matches %s yet; waiting for it", pattern);
		return 0;
	}
	for (size_t i = matches.gl_pathc; i-- && result == 0;) {
		const char *path = matches.gl_pathv[i];
		struct stat status;

		if (is_new_match(set, path, &status))
			result = follow_match(set, path, &status, err);
		if (result < 0 && set->has_started) {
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
		follow_matches(set, set->patterns[i], &err);
	review_known(set);
	set->scanned_at = now;
	assign_tags(set);
}

int file_set_open(struct file_set *set, struct log_sink *sink, int lines, struct error *err)
{
	const struct option_list *given = &sink->options->follow;
	struct loop *loop = sink->host->loop;
	int result = 0;

	set->sink = sink;
	set->lines = lines;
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
			result = follow(set, find_place(set, 0), given->items[i], lines, err);
	}
	if (result == 0 && set->pattern_count &&
	    (set->changes.fd = inotify_init1(IN_CLOEXEC | IN_NONBLOCK)) < 0)
		return error_set(err, -EMFILE,
				 "cannot watch %s: %s; raise fs.inotify.max_user_instances",
				 set->patterns[0], strerror(errno));
	for (size_t i = 0; i < set->pattern_count && result == 0; i++)
		result = follow_matches(set, set->patterns[i], err);
	review_known(set);
	set->has_started = true;
	assign_tags(set);
	return result;
}

void file_set_close(struct file_set *set)
{
	for (size_t i = 0; i < MOST_FILES; i++)
		if (set->files[i].path)
			stop_following(&set->files[i]);
	if (set->sink && set->changes.fd >= 0)
		close(set->changes.fd);
	free(set->known);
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
		if (!next && !has_file && set->sink)
			log_sink_show_wait(set->sink, set->sink->options->follow.items[0]);
		if (!next)
			return;
		shown[next - set->files] = true;
		show_backlog(next);
	}
}
