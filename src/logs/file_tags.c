#include "src/logs/file_tags.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/text.h"
#include "term/text/unicode.h"

enum { SHORTEST_DATE = 6 };

struct name {
	int len;
	struct cell cells[2 * NAME_MAX];
};

static void keep_name(void *user, const struct log_line *line)
{
	struct name *name = user;

	name->len = MIN(line->len, (int)ARRAY_LEN(name->cells));
	memcpy(name->cells, line->cells, (size_t)name->len * sizeof(struct cell));
}

/* A name is text from outside too. */
static void read_name(struct name *name, const char *bytes, size_t len)
{
	struct log_text *text = xcalloc(1, sizeof(*text));

	name->len = 0;
	log_text_init(text, &(struct log_text_config){ .piece_len = LOG_LINE_MAX,
						       .finished = keep_name,
						       .user = name });
	log_text_feed(text, bytes, len);
	log_text_finish(text);
	free(text);
}

/* The length of a file's name without ".log", and for a pattern's match without a date at its end.
 */
static size_t stem_len(const struct log_input *input)
{
	const char *name = text_file_name(input->name);
	size_t len = strlen(name);
	int digits = 0;

	if (len > 4 && strcmp(name + len - 4, ".log") == 0)
		len -= 4;

	size_t undated = len;

	for (; undated && strchr("0123456789-_.", name[undated - 1]); undated--)
		digits += isdigit((uint8_t)name[undated - 1]) != 0;
	if (!input->is_match || digits < SHORTEST_DATE)
		return len;
	/* The 1 of site1-2026 is no part of the date. */
	return undated + (strspn(name + undated, "0123456789") < 4
				  ? strspn(name + undated, "0123456789")
				  : 0);
}

static size_t folder_len(const struct log_input *input)
{
	return (size_t)(text_file_name(input->name) - input->name);
}

static bool have_same_stem(const struct log_input *a, const struct log_input *b)
{
	return stem_len(a) == stem_len(b) &&
	       strncmp(text_file_name(a->name), text_file_name(b->name), stem_len(a)) == 0;
}

static bool are_one_log(const struct log_input *a, const struct log_input *b)
{
	return have_same_stem(a, b) && folder_len(a) == folder_len(b) &&
	       strncmp(a->name, b->name, folder_len(a)) == 0;
}

/* The stem, or the folder's name where another log has that stem. */
static void find_name(struct name *name, const struct log_input *input,
		      struct log_input *const *inputs, size_t count)
{
	const char *file = text_file_name(input->name);
	bool has_namesake = false;

	for (size_t i = 0; i < count; i++)
		has_namesake |= have_same_stem(input, inputs[i]) && !are_one_log(input, inputs[i]);
	if (has_namesake && folder_len(input) > 1) {
		const char *slash = memrchr(input->name, '/', folder_len(input) - 1);
		const char *folder = slash ? slash + 1 : input->name;

		read_name(name, folder, (size_t)(file - folder - 1));
	} else {
		read_name(name, file, stem_len(input));
	}
}

/* Where to start so that the tag has in it what tells the name from its nearest: at a word, if any.
 */
static int telling_start(const struct name *name, int shared, int width)
{
	if (shared < width)
		return 0;

	const int earliest = MIN(shared + 1, name->len) - width;
	int start = MIN(shared, name->len - 1);

	while (start > earliest && unicode_is_alphanumeric(name->cells[start - 1].ch))
		start--;
	return start;
}

static bool have_same_tag(const struct log_input *a, const struct log_input *b)
{
	return a->tag.len == b->tag.len &&
	       memcmp(a->tag.cells, b->tag.cells, (size_t)a->tag.len * sizeof(struct cell)) == 0;
}

static void set_tag(struct log_input *input, const struct cell *cells, int len, int cols)
{
	memmove(input->tag.cells, cells, (size_t)len * sizeof(*cells));
	cells_drop_halves(input->tag.cells, len);
	input->tag.cells[len++] = (struct cell){ .ch = ':' };
	if (cols > 8)
		input->tag.cells[len++] = CELL_BLANK;
	input->tag.len = len;
}

/* The last resort: its number, in place of the end of its name. */
static void number_tag(struct log_input *input, size_t number, int width, int cols)
{
	const int len = MIN(input->tag.len - 1 - (cols > 8), width - 1);

	input->tag.cells[len] =
		(struct cell){ .ch = (uint8_t) "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"[number % 35] };
	set_tag(input, input->tag.cells, len + 1, cols);
}

void tags_assign(struct log_input *const *inputs, size_t count, int cols)
{
	const int width = clamp(cols * 2 / 5, 1, MAX_TAG_LEN);
	struct name *names = xcalloc(count, sizeof(*names));

	for (size_t i = 0; i < count; i++)
		find_name(&names[i], inputs[i], inputs, count);
	for (size_t i = 0; i < count; i++) {
		bool has_other = false;
		int shared = 0;

		for (size_t other = 0; other < count; other++) {
			int same = 0;

			if (are_one_log(inputs[i], inputs[other]))
				continue;
			while (same < MIN(names[i].len, names[other].len) &&
			       names[i].cells[same].ch == names[other].cells[same].ch)
				same++;
			shared = MAX(shared, same);
			has_other = true;
		}

		const int start = telling_start(&names[i], shared, width);

		set_tag(inputs[i], names[i].cells + start, MIN(names[i].len - start, width), cols);
		for (size_t other = 0; other < i; other++)
			if (have_same_tag(inputs[i], inputs[other]) &&
			    !are_one_log(inputs[i], inputs[other]))
				number_tag(inputs[i], i, width, cols);
		if (!has_other)
			inputs[i]->tag.len = 0;
	}
	free(names);
}
