/* Files of "[section]" and "key = value" lines, read the same however they were saved: with a
 * byte-order mark, in UTF-16, with any line ends, indented, quoted, or with comments after values.
 */
#ifndef LIB_INI_FILE_H
#define LIB_INI_FILE_H

#include <stdbool.h>

#include "lib/error.h"

enum { INI_FILE_MAX_SIZE = 64 << 10 };

struct ini_entry {
	const char *file;
	int line;
	const char *section; /* "" above the first heading */
	const char *key;
	const char *value;
	const char *comment; /* what ended a value without quotes, from its # or ; on; or "" */
};

/* A failure ends the reading, and gets the file's name and the line's number put in front of it. */
typedef int ini_entry_handler(void *user, const struct ini_entry *entry, struct error *err);

/* "# " after a whole command is the usual comment. Anything else may have been meant as text. */
bool ini_comment_is_doubtful(const struct ini_entry *entry);

int ini_file_read(const char *path, ini_entry_handler *handle, void *user, struct error *err);
int ini_text_read(const char *name, const char *bytes, size_t len, ini_entry_handler *handle,
		  void *user, struct error *err);

#endif
