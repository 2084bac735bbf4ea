#include "lib/text.h"

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <utf8proc.h>

enum { MAX_NAME_LEN = 40 };

bool text_to_number(const char *text, long max, long *number)
{
	const bool hex = strncasecmp(text, "0x", 2) == 0;
	char *end;

	if (!isdigit((unsigned char)text[0]))
		return false;
	errno = 0;
	*number = strtol(text, &end, hex ? 16 : 10);
	return !errno && !*end && *number <= max;
}

char *text_trim(char *text)
{
	size_t len = strlen(text);

	while (len && isspace((unsigned char)text[len - 1]))
		text[--len] = '\0';
	while (isspace((unsigned char)*text))
		text++;
	return text;
}

char *text_defuse(char *text)
{
	for (uint8_t *c = (uint8_t *)text; *c;) {
		utf8proc_int32_t decoded;
		const utf8proc_ssize_t result = utf8proc_iterate(c, -1, &decoded);
		const size_t len = (size_t)MAX(result, 1);
		/* A terminal may take a byte that is no UTF-8 for the control of that number. */
		const int32_t ch = result > 0 ? decoded : *c;

		if (ch < ' ' || (ch >= 0x7f && ch < 0xa0))
			memset(c, '?', len);
		c += len;
	}
	return text;
}

const char *text_file_name(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

void text_append(char *buffer, size_t size, const char *format, ...)
{
	const size_t len = strlen(buffer);
	va_list args;

	va_start(args, format);
	vsnprintf(buffer + len, size - len, format, args);
	va_end(args);
}

int names_find(name_list *names, const char *name)
{
	for (size_t i = 0; names(i); i++)
		if (strcasecmp(names(i), name) == 0)
			return (int)i;
	return -1;
}

static bool same_letter(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, substitutions and swaps of neighbours. */
static size_t edit_distance(const char *a, const char *b)
{
	const size_t a_len = strnlen(a, MAX_NAME_LEN);
	const size_t b_len = strnlen(b, MAX_NAME_LEN);
	size_t cost[MAX_NAME_LEN + 1][MAX_NAME_LEN + 1] = { { 0 } };

	for (size_t i = 0; i <= a_len; i++) {
		for (size_t j = 0; j <= b_len; j++) {
			if (!i || !j) {
				cost[i][j] = i + j;
				continue;
			}
			cost[i][j] = MIN(MIN(cost[i - 1][j], cost[i][j - 1]) + 1,
					 cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
			if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
			    same_letter(a[i - 2], b[j - 1]))
				cost[i][j] = MIN(cost[i][j], cost[i - 2][j - 2] + 1);
		}
	}
	return cost[a_len][b_len];
}

const char *names_nearest(name_list *names, const char *typed)
{
	const size_t len = strlen(typed);
	const char *nearest = NULL;
	size_t least = (len + 1) / 3 + 1;

	for (size_t i = 0; names(i); i++) {
		const bool begins_it = len >= 3 && strncasecmp(names(i), typed, len) == 0;
		const size_t distance = begins_it ? 1 : edit_distance(names(i), typed);

		if (distance < least) {
			least = distance;
			nearest = names(i);
		}
	}
	return len > 3 ? nearest : NULL;
}

struct name_hint names_hint(name_list *names, const char *typed)
{
	const char *nearest = names_nearest(names, typed);
	struct name_hint hint = { "" };

	if (nearest)
		text_append(hint.text, sizeof(hint.text), "did you mean %s?", nearest);
	for (size_t i = 0; !nearest && names(i); i++) {
		const char *separator = names(i + 1) ? ", " : " or ";

		text_append(hint.text, sizeof(hint.text), "%s%s", i ? separator : "use ", names(i));
	}
	return hint;
}
