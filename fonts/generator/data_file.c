#include "fonts/generator/data_file.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

void data_file_fail(const struct data_file *file, const char *format, ...)
{
	va_list args;

	fprintf(stderr, "%s:%d: ", file->path, file->line_number);
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	fputc('\n', stderr);
	exit(EXIT_FAILURE);
}

void data_file_open(struct data_file *file, const char *folder, const char *name)
{
	snprintf(file->path, sizeof(file->path), "%s/%s", folder, name);
	file->line_number = 0;
	file->stream = fopen(file->path, "r");
	if (!file->stream)
		data_file_fail(file, "cannot open: %s", strerror(errno));
}

bool data_file_next(struct data_file *file)
{
	static const char spaces[] = " \t\r\n";

	while (fgets(file->line, sizeof(file->line), file->stream)) {
		char *rest;

		file->line_number++;
		if (!strchr(file->line, '\n') && !feof(file->stream))
			data_file_fail(file, "the line is too long");
		if (strncmp(file->line, "//", 2) == 0)
			continue;
		file->word_count = 0;
		for (char *word = strtok_r(file->line, spaces, &rest); word;
		     word = strtok_r(NULL, spaces, &rest))
			file->words[file->word_count++] = word;
		if (file->word_count)
			return true;
	}
	if (ferror(file->stream))
		data_file_fail(file, "cannot read: %s", strerror(errno));
	fclose(file->stream);
	return false;
}

uint32_t data_file_char(const struct data_file *file, const char *word)
{
	const utf8proc_ssize_t length = (utf8proc_ssize_t)strlen(word);
	utf8proc_int32_t decoded;
	unsigned long ch = 0;

	if (strncmp(word, "U+", 2) == 0) {
		if (word[2 + strspn(word + 2, "0123456789ABCDEF")] == '\0')
			ch = strtoul(word + 2, NULL, 16);
	} else if (utf8proc_iterate((const utf8proc_uint8_t *)word, length, &decoded) == length) {
		ch = (unsigned long)decoded;
	}
	if (ch < ' ' || ch >= DATA_CHAR_LIMIT)
		data_file_fail(file, "'%s' is not one character, nor U+0020 to U+1FFFF", word);
	return (uint32_t)ch;
}
