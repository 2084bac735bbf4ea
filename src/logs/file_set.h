/* The files of --follow: those that are named, and those that a pattern matches now or later. */
#ifndef SRC_LOGS_FILE_SET_H
#define SRC_LOGS_FILE_SET_H

#include "src/logs/follower.h"
#include "src/logs/line_formatter.h"

enum { MOST_FILES = 2 * OPTION_LIST_MAX };

struct followed_file {
	char *path; /* NULL for a free place */
	struct log_input input;
	struct follower follower;
};

/* A match that there is no place for, and how much of it is old. */
struct idle_file {
	dev_t device;
	ino_t inode;
	off_t size;
};

struct file_set {
	struct line_formatter *formatter;
	struct followed_file files[MOST_FILES];
	struct idle_file *idle;
	size_t idle_count;
	size_t pattern_count;
	const char *patterns[OPTION_LIST_MAX];
	struct watch changes;
	struct timer poll;
	time_t scanned_at;
};

/* Each begins with its last `lines` lines. Call file_set_close() even after a failure. */
int file_set_open(struct file_set *set, struct line_formatter *formatter, int lines,
		  struct error *err);
void file_set_close(struct file_set *set);

/* Shows those lines, the file that was written last at the end. With no file, it says what is
 * waited for. */
void file_set_show_backlog(struct file_set *set);

#endif
