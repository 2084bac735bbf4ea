/* Files of "[section]" and "key = value" lines, read the same however they were saved: with a
 * byte-order mark, in UTF-16, with any line ends, indented, quoted, or with comments after values.
 */
#ifndef LIB_INI_FILE_H
#define LIB_INI_FILE_H

#include "lib/error.h"

enum { INI_FILE_MAX_SIZE = 64 << 10 };

/* `section` is "" above the first heading. A failure ends the reading, and gets the file's name
 * and the line's number put in front of it. */
typedef int ini_entry_handler(void *user, const char *section, const char *key, const char *value,
			      struct error *err);

int ini_file_read(const char *path, ini_entry_handler *handle, void *user, struct error *err);
int ini_text_read(const char *name, const char *bytes, size_t len, ini_entry_handler *handle,
		  void *user, struct error *err);

#endif
