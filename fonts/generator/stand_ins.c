#include "fonts/generator/stand_ins.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "fonts/generator/data_file.h"
#include "fonts/hurt.h"
#include "fonts/tables.h"
#include "lib/memory.h"

struct list {
	size_t count;
	struct stand_in_entry *entries;
};

static uint8_t read_class(const struct data_file *file)
{
	static const char *const names[] = {
		[HURT_NONE] = "narrow",		[HURT_STYLE] = "style",
		[HURT_CASE] = "case",		[HURT_ACCENT] = "accent",
		[HURT_LOOKALIKE] = "lookalike", [HURT_SPELLING] = "spelling",
	};

	for (size_t hurt = 0; hurt < ARRAY_LEN(names); hurt++)
		if (strcmp(file->words[0], names[hurt]) == 0)
			return (uint8_t)hurt;
	data_file_fail(file, "'%s' is not narrow, style, case, accent, lookalike or spelling",
		       file->words[0]);
}

/* Keeps the list sorted, and one character's entries in the order of the file. */
static void insert(struct list *list, struct stand_in_entry entry)
{
	size_t at = list->count++;

	list->entries = xrealloc(list->entries, list->count * sizeof(entry));
	for (; at > 0 && list->entries[at - 1].ch > entry.ch; at--)
		list->entries[at] = list->entries[at - 1];
	list->entries[at] = entry;
}

static void read_line(const struct data_file *file, struct list *list)
{
	const uint8_t hurt = read_class(file);

	if (file->word_count < 3)
		data_file_fail(file, "expected a class, a stand-in and what it stands for");

	const uint32_t other = data_file_char(file, file->words[1]);

	if (other > UINT16_MAX)
		data_file_fail(file, "a stand-in must be below U+10000");
	for (int i = 2; i < file->word_count; i++) {
		char *range = strstr(file->words[i], "..");

		if (range)
			*range = '\0';

		const uint32_t first = data_file_char(file, file->words[i]);
		const uint32_t last = range ? data_file_char(file, range + 2) : first;

		if (last < first)
			data_file_fail(file, "the range from '%s' runs backwards", file->words[i]);
		for (uint32_t ch = first; ch <= last; ch++)
			insert(list, (struct stand_in_entry){ ch, (uint16_t)other, hurt });
	}
}

void stand_ins_print(const char *folder, const char *name)
{
	struct list list = { 0 };
	struct data_file file;

	data_file_open(&file, folder, name);
	while (data_file_next(&file))
		read_line(&file, &list);
	puts("const struct stand_in_entry table_stand_ins[] = {");
	for (size_t i = 0; i < list.count; i++)
		printf("{0x%" PRIX32 ",0x%X,%d},\n", list.entries[i].ch, list.entries[i].other,
		       list.entries[i].hurt);
	printf("};\nconst size_t table_stand_in_count = %zu;\n", list.count);
	free(list.entries);
}
