/* The files of --follow: those that are named, and those that a pattern matches now or later. */
#ifndef SRC_LOGS_FILE_SET_H
#define SRC_LOGS_FILE_SET_H

#include "src/logs/follower.h"
#include "src/logs/log_input.h"

enum { MOST_FILES = 2 * OPTION_LIST_MAX };

struct followed_file {
	char *path; /* NULL for a free place */
	struct log_input input;
	struct follower follower;
};

/* A file that has been seen before, under whatever name. */
struct known_file {
	dev_t device;
	ino_t inode;
	off_t read_size; /* It is KNOWN_FILE_FOLLOWED for one that is being read as it grows. */
	bool is_there;	 /* The current look has found it. */
};

enum { KNOWN_FILE_FOLLOWED = -1 };

struct file_set {
	struct log_sink *sink;
	struct followed_file files[MOST_FILES];
	struct known_file *known;
	size_t known_count;
	int lines; /* A file that is not new begins with so many. */
	bool has_started;
	size_t pattern_count;
	const char *patterns[OPTION_LIST_MAX];
	struct watch changes;
	struct timer poll;
	time_t scanned_at;
};

/* Each begins with its last `lines` lines. Call file_set_close() even after a failure. */
int file_set_open(struct file_set *set, struct log_sink *sink, int lines, struct error *err);
void file_set_close(struct file_set *set);

/* Shows those lines, the file that was written last at the end. With no file, it says what is
 * waited for. */
void file_set_show_backlog(struct file_set *set);

#endif
