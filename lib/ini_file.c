#include "lib/ini_file.h"

#include <ctype.h>
#include <errno.h>
#include <iconv.h>
#include <ini.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "lib/memory.h"
#include "lib/text.h"

#define UTF8_BOM "\xef\xbb\xbf"
#define NO_BREAK_SPACE "\xc2\xa0"

struct reading {
	const char *name;
	char *rest;
	int line;
	char *value; /* of the line in hand */
	ini_entry_handler *handle;
	void *user;
	struct error *err;
	int result;
};

static char *copy_as_utf8(const char *bytes, size_t *len)
{
	const bool utf16 =
		*len >= 2 && (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2));
	char *text = memcpy(xcalloc(*len + 1, 1), bytes, *len);
	iconv_t converter = utf16 ? iconv_open("UTF-8", "UTF-16") : NULL;

	if (!utf16 || (intptr_t)converter == -1)
		return text;

	size_t room = 2 * *len;
	char *converted = xcalloc(room + 1, 1);
	char *in = text;
	char *out = converted;

	if (iconv(converter, &in, len, &out, &room) == (size_t)-1)
		*out++ = '\0'; /* which marks it as no text */
	*len = (size_t)(out - converted);
	iconv_close(converter);
	free(text);
	return converted;
}

static char *take_line(struct reading *reading)
{
	char *line = reading->rest;
	char *end = line + strcspn(line, "\r\n");

	reading->rest = end + (end[0] == '\r' && end[1] == '\n') + (*end != '\0');
	*end = '\0';
	reading->line++;
	/* Text copied from a web page has these for spaces. */
	for (char *space; (space = strstr(line, NO_BREAK_SPACE)); *space = ' ')
		memmove(space, space + 1, strlen(space));
	if (strncmp(line, UTF8_BOM, strlen(UTF8_BOM)) == 0)
		line += strlen(UTF8_BOM);
	return text_trim(line);
}

/* inih has a short line buffer and knows no quotes, so it is shown each line without its value. */
static char *give_line(char *buffer, int size, void *stream)
{
	struct reading *reading = stream;

	if (!*reading->rest || reading->result < 0)
		return NULL;

	char *line = take_line(reading);
	const size_t key_len = line[0] == '[' ? strlen(line) : strcspn(line, "=:");

	reading->value = line + key_len + (line[key_len] != '\0');
	snprintf(buffer, (size_t)size, "%.*s%s", MIN((int)key_len, size - 3), line,
		 line[key_len] ? "=" : "");
	return buffer;
}

static bool starts_comment(const char *text)
{
	return *text == '#' || *text == ';';
}

/* NULL when a quote is not closed. */
static char *bare_value(char *value, const char **comment)
{
	static const char *const quotes[][2] = {
		{ "\"", "\"" }, { "'", "'" }, { "“", "”" }, { "‘", "’" }
	};

	value = text_trim(value);
	for (size_t i = 0; i < ARRAY_LEN(quotes); i++) {
		if (strncmp(value, quotes[i][0], strlen(quotes[i][0])) != 0)
			continue;
		value += strlen(quotes[i][0]);
		for (char *end = value; (end = strstr(end, quotes[i][1])); end++) {
			const char *after = end + strlen(quotes[i][1]);

			after += strspn(after, " \t");
			if (!*after || starts_comment(after)) {
				*end = '\0';
				return value;
			}
		}
		return NULL;
	}
	for (char *c = value; *c && !**comment; c++) {
		if (isspace((unsigned char)*c) && starts_comment(c + 1)) {
			*c = '\0';
			*comment = c + 1;
		}
	}
	return text_trim(value);
}

static bool has_open_quote(const char *text)
{
	char open = 0;

	for (; *text; text++)
		if (*text == open)
			open = 0;
		else if (!open && (*text == '"' || *text == '\''))
			open = *text;
	return open;
}

bool ini_comment_is_doubtful(const struct ini_entry *entry)
{
	const char *comment = entry->comment;

	return *comment &&
	       (*comment != '#' || !strchr(" \t#", comment[1]) || has_open_quote(entry->value));
}

static bool is_utf8(const char *text)
{
	for (utf8proc_int32_t ch; *text;) {
		const utf8proc_ssize_t len = utf8proc_iterate((const uint8_t *)text, -1, &ch);

		if (len < 0)
			return false;
		text += len;
	}
	return true;
}

static int on_entry(void *user, const char *section, const char *key, const char *withheld)
{
	struct reading *reading = user;
	char *name = xstrdup(section);
	struct ini_entry entry = { .file = reading->name,
				   .line = reading->line,
				   .section = text_trim(name),
				   .key = key,
				   .comment = "" };

	(void)withheld;
	entry.value = bare_value(reading->value, &entry.comment);
	if (!entry.value)
		reading->result = error_set(
			reading->err, -EINVAL,
			"the quote after '%s =' is not closed; end the value with one too", key);
	else if (!is_utf8(entry.value))
		reading->result = error_set(
			reading->err, -EINVAL,
			"the value of '%s' is in another encoding; save the file as UTF-8", key);
	else
		reading->result = reading->handle(reading->user, &entry, reading->err);
	free(name);
	return reading->result == 0;
}

int ini_text_read(const char *name, const char *bytes, size_t len, ini_entry_handler *handle,
		  void *user, struct error *err)
{
	char *text = copy_as_utf8(bytes, &len);
	struct reading reading = {
		.name = name, .rest = text, .handle = handle, .user = user, .err = err
	};
	const bool is_text = strlen(text) == len;
	const int bad_line =
		is_text ? ini_parse_stream(give_line, &reading, on_entry, &reading) : 0;

	free(text);
	if (!is_text)
		return error_set(err, -EINVAL, "%s is not a text file; save it as UTF-8", name);
	if (!bad_line)
		return 0;
	if (reading.result == 0 || bad_line != reading.line)
		error_format(err, "this line cannot be read; write 'key = value', '[section]' or "
				  "'# comment'");
	error_prefix(err, "%s:%d", name, bad_line);
	return -EINVAL;
}

int ini_file_read(const char *path, ini_entry_handler *handle, void *user, struct error *err)
{
	char *bytes = xcalloc(INI_FILE_MAX_SIZE + 1, 1);
	FILE *file = fopen(path, "re");
	const size_t len = file ? fread(bytes, 1, INI_FILE_MAX_SIZE + 1, file) : 0;
	int result;

	if (!file || ferror(file))
		result =
			error_set(err, -errno, "cannot read %s: %s; check its name and permissions",
				  path, strerror(errno));
	else if (len > INI_FILE_MAX_SIZE)
		result =
			error_set(err, -EFBIG, "%s is over %d KiB; check that it is the right file",
				  path, INI_FILE_MAX_SIZE >> 10);
	else
		result = ini_text_read(path, bytes, len, handle, user, err);
	if (file)
		fclose(file);
	free(bytes);
	return result;
}
