#include "src/logs/log_file.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "lib/memory.h"
#include "src/logs/poll_fallback.h"

enum { LOOK_BACK = 64 << 10 };

static bool is_kmsg(const struct log_file *file)
{
	return S_ISCHR(file->identity.st_mode) && file->identity.st_rdev == makedev(1, 11);
}

struct log_file *log_file_open(const char *path, struct log_reader *reader)
{
	const int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
	struct stat identity;

	if (fd < 0)
		return NULL;
	if (fstat(fd, &identity) < 0 || S_ISDIR(identity.st_mode)) {
		close(fd);
		errno = EISDIR;
		return NULL;
	}

	struct log_file *file = xcalloc(1, sizeof(*file));

	file->reader = reader;
	file->fd = fd;
	file->identity = identity;
	file->is_generated = S_ISREG(identity.st_mode) && polling_needed(path) == POLLING_GENERATED;
	log_text_init(&file->text, &reader->config);
	return file;
}

void log_file_close(struct log_file *file)
{
	if (!file)
		return;
	log_reader_finish(file->reader, &file->text);
	close(file->fd);
	free(file);
}

static void remember_tail(struct log_file *file, const char *bytes, size_t len)
{
	file->tail_len = MIN(len, sizeof(file->tail));
	memcpy(file->tail, bytes + len - file->tail_len, file->tail_len);
}

/* Where the last `lines` lines of `bytes` begin, or else the first whole one; -1 for none. */
static ssize_t find_last_lines(const char *bytes, size_t len, const char *newline, size_t unit,
			       int *lines)
{
	ssize_t found = -1;

	for (size_t end = len / unit * unit; end >= unit && *lines > 0; end -= unit) {
		if (end != len && memcmp(bytes + end - unit, newline, unit) == 0) {
			found = (ssize_t)end;
			--*lines;
		}
	}
	return found;
}

static void skip_regular(struct log_file *file, int lines)
{
	char mark[3];
	const ssize_t mark_len = pread(file->fd, mark, sizeof(mark), 0);
	const char *marked = log_text_marked_encoding(mark, (size_t)MAX(mark_len, 0));
	const char *encoding = marked ? marked : file->reader->config.encoding;
	const size_t unit =
		encoding && strcasestr(encoding, "16") && strcasestr(encoding, "utf") ? 2 : 1;
	const char *newline = unit == 2 && strcasestr(encoding, "be") ? "\0\n" : "\n";
	const off_t base = MAX(file->identity.st_size - LOOK_BACK, 0) / 2 * 2;
	char *bytes = xcalloc(LOOK_BACK + 1, 1);
	const ssize_t len = MAX(pread(file->fd, bytes, LOOK_BACK + 1, base), 0);
	const int wanted = lines;
	ssize_t start = find_last_lines(bytes, (size_t)len, newline, unit, &lines);

	if (!wanted)
		start = len;
	else if (base == 0 && lines > 0)
		start = 0;
	if (start < 0) /* one long line: begin at a character */
		for (start = 0; unit == 1 && start < 3 && (bytes[start] & 0xc0) == 0x80;)
			start++;
	file->offset = base + start;
	remember_tail(file, bytes, (size_t)start);
	if (marked && file->offset)
		log_text_feed(&file->text, mark, unit == 2 ? 2 : 3);
	free(bytes);
}

/* Returns how many there were. */
static int skip_kmsg(const struct log_file *file, int most)
{
	char record[LOG_CHUNK];
	int count = 0;

	while (count < most && read(file->fd, record, sizeof(record)) > 0)
		count++;
	return count;
}

void log_file_skip_to_last(struct log_file *file, int lines)
{
	if (S_ISREG(file->identity.st_mode) && !file->is_generated)
		skip_regular(file, lines);
	if (!is_kmsg(file))
		return;

	const int records = skip_kmsg(file, INT_MAX);

	lseek(file->fd, 0, SEEK_SET);
	skip_kmsg(file, records - lines);
}

void log_file_show_backlog(struct log_file *file)
{
	const bool regular = S_ISREG(file->identity.st_mode) && !file->is_generated;
	struct log_chunk chunk;

	while (regular ? file->offset < file->identity.st_size : is_kmsg(file)) {
		log_file_read(file, &chunk);
		log_file_show(file, &chunk);
		if (!chunk.len)
			break;
	}
}

static void read_generated(struct log_file *file, struct log_chunk *chunk)
{
	uint64_t hash = 0;
	ssize_t got;

	lseek(file->fd, 0, SEEK_SET);
	while ((got = read(file->fd, chunk->buffer + chunk->len, LOG_CHUNK - chunk->len)) > 0)
		chunk->len += (size_t)got;
	for (size_t i = 0; i < chunk->len; i++)
		hash = hash * 131 + (uint8_t)chunk->buffer[i];
	if (hash == file->content_hash)
		chunk->len = 0;
	file->content_hash = hash;
}

/* The tail is read again in the same call. If it is not what it was, the file has been truncated,
 * even if it has grown past the old offset since. */
static void read_regular(struct log_file *file, struct log_chunk *chunk)
{
	const size_t known = file->tail_len;
	ssize_t len =
		pread(file->fd, chunk->buffer, known + LOG_CHUNK, file->offset - (off_t)known);

	if (len < 0)
		return;
	if ((size_t)len < known || memcmp(chunk->buffer, file->tail, known) != 0) {
		log_reader_finish(file->reader, &file->text);
		/* A writer that does not append leaves a hole up to where it was. */
		file->offset = MAX(lseek(file->fd, 0, SEEK_DATA), 0);
		file->tail_len = 0;
		len = MAX(pread(file->fd, chunk->buffer, LOG_CHUNK, file->offset), 0);
	}
	chunk->bytes += file->tail_len;
	chunk->len = (size_t)len - file->tail_len;
	file->offset += (off_t)chunk->len;
	remember_tail(file, chunk->buffer, (size_t)len);
}

/* "level,sequence,microseconds,flags;text\n" and lines of keys, to what dmesg prints. */
static size_t format_kmsg(const char *record, char *out)
{
	const char *text = strchr(record, ';');
	const char *sequence = strchr(record, ',');
	const char *time = sequence ? strchr(sequence + 1, ',') : NULL;
	const unsigned long long us = time ? strtoull(time + 1, NULL, 10) : 0;
	size_t len = (size_t)snprintf(out, LOG_TAIL, "[%5llu.%06llu] ", us / 1000000, us % 1000000);

	for (text = text ? text + 1 : record; *text && *text != '\n'; text++) {
		if (strncmp(text, "\\x", 2) == 0 && isxdigit((uint8_t)text[2]) &&
		    isxdigit((uint8_t)text[3])) {
			out[len++] = (char)strtol((char[]){ text[2], text[3], '\0' }, NULL, 16);
			text += 3;
		} else {
			out[len++] = *text;
		}
	}
	out[len++] = '\n';
	return len;
}

/* EPIPE only says that records were overwritten before we came to them. */
static void read_kmsg(struct log_file *file, struct log_chunk *chunk)
{
	char record[LOG_CHUNK];
	const ssize_t len = read(file->fd, record, sizeof(record) - 1);

	if (len <= 0)
		return;
	record[len] = '\0';
	chunk->level = (enum log_level)(strtoul(record, NULL, 10) % 8);
	chunk->len = format_kmsg(record, chunk->buffer);
}

void log_file_read(struct log_file *file, struct log_chunk *chunk)
{
	chunk->len = 0;
	chunk->ended = false;
	chunk->level = LEVEL_NONE;
	chunk->bytes = chunk->buffer;
	if (file->is_generated) {
		read_generated(file, chunk);
	} else if (S_ISREG(file->identity.st_mode)) {
		read_regular(file, chunk);
	} else if (is_kmsg(file)) {
		read_kmsg(file, chunk);
	} else {
		const ssize_t len = read(file->fd, chunk->buffer, LOG_CHUNK);

		chunk->len = (size_t)MAX(len, 0);
		chunk->ended = len == 0 || (len < 0 && errno != EAGAIN && errno != EINTR);
	}
}

void log_file_show(struct log_file *file, const struct log_chunk *chunk)
{
	if (!chunk->len)
		return;
	if (file->is_generated && file->reader->rewritten)
		file->reader->rewritten(file->reader->config.user);
	file->reader->level = chunk->level;
	log_reader_feed(file->reader, &file->text, chunk->bytes, chunk->len);
	if (file->is_generated)
		log_reader_finish(file->reader, &file->text);
}
