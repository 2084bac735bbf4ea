/* One opening of a followed path: a regular file, a FIFO, /dev/kmsg or another device. */
#ifndef SRC_LOGS_LOG_FILE_H
#define SRC_LOGS_LOG_FILE_H

#include <sys/stat.h>

#include "src/logs/log_reader.h"
#include "term/log/level.h"

enum { LOG_CHUNK = 16 << 10, LOG_TAIL = 64 };

struct log_file {
	struct log_reader *reader;
	int fd;
	struct stat identity;
	struct log_text text;
	bool is_generated; /* each read gives all of it, if that has changed */
	uint64_t content_hash;

	off_t offset; /* these three are a regular file's */
	size_t tail_len;
	char tail[LOG_TAIL]; /* what stood before `offset` when it was read */
};

/* Read, but not yet shown. */
struct log_chunk {
	size_t len;
	enum log_level level; /* of a record of the kernel's */
	bool ended;	      /* the writer of a FIFO or device has gone */
	const char *bytes;
	char buffer[LOG_TAIL + LOG_CHUNK];
};

/* Returns NULL with errno set. Free the result with log_file_close(). */
struct log_file *log_file_open(const char *path, struct log_reader *reader);
void log_file_close(struct log_file *file);

/* Goes to the last `lines` lines, looking no more than 64 KiB back. */
void log_file_skip_to_last(struct log_file *file, int lines);

/* Shows what it held when it was opened. */
void log_file_show_backlog(struct log_file *file);

void log_file_read(struct log_file *file, struct log_chunk *chunk);
void log_file_show(struct log_file *file, const struct log_chunk *chunk);

#endif
