#include "fonts/generator/substitutes.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "fonts/generator/data_file.h"
#include "fonts/substitute_cost.h"
#include "fonts/tables.h"
#include "lib/memory.h"

struct list {
	size_t count;
	struct substitute_entry *entries;
};

static uint8_t read_class(const struct data_file *file)
{
	static const char *const names[] = {
		[COST_NONE] = "narrow",		[COST_STYLE] = "style",
		[COST_CASE] = "case",		[COST_ACCENT] = "accent",
		[COST_LOOKALIKE] = "lookalike", [COST_SPELLING] = "spelling",
	};

	for (size_t cost = 0; cost < ARRAY_LEN(names); cost++)
		if (strcmp(file->words[0], names[cost]) == 0)
			return (uint8_t)cost;
	data_file_fail(file, "'%s' is not narrow, style, case, accent, lookalike or spelling",
		       file->words[0]);
}

/* Keeps the list sorted, and one character's entries in the order of the file. */
static void insert(struct list *list, struct substitute_entry entry)
{
	size_t at = list->count++;

	list->entries = xrealloc(list->entries, list->count * sizeof(entry));
	for (; at > 0 && list->entries[at - 1].ch > entry.ch; at--)
		list->entries[at] = list->entries[at - 1];
	list->entries[at] = entry;
}

static void read_line(const struct data_file *file, struct list *list)
{
	const uint8_t cost = read_class(file);

	if (file->word_count < 3)
		data_file_fail(file, "expected a class, a substitute and what it stands for");

	const uint32_t other = data_file_char(file, file->words[1]);

	if (other > UINT16_MAX)
		data_file_fail(file, "a substitute must be below U+10000");
	for (int i = 2; i < file->word_count; i++) {
		char *range = strstr(file->words[i], "..");

		if (range)
			*range = '\0';

		const uint32_t first = data_file_char(file, file->words[i]);
		const uint32_t last = range ? data_file_char(file, range + 2) : first;

		if (last < first)
			data_file_fail(file, "the range from '%s' runs backwards", file->words[i]);
		for (uint32_t ch = first; ch <= last; ch++)
			insert(list, (struct substitute_entry){ ch, (uint16_t)other, cost });
	}
}

void substitutes_print(const char *folder, const char *name)
{
	struct list list = { 0 };
	struct data_file file;

	data_file_open(&file, folder, name);
	while (data_file_next(&file))
		read_line(&file, &list);
	puts("const struct substitute_entry table_substitutes[] = {");
	for (size_t i = 0; i < list.count; i++)
		printf("{0x%" PRIX32 ",0x%X,%d},\n", list.entries[i].ch, list.entries[i].other,
		       list.entries[i].cost);
	printf("};\nconst size_t table_substitute_count = %zu;\n", list.count);
	free(list.entries);
}
