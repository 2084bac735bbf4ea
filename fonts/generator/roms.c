#include "fonts/generator/roms.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "fonts/tables.h"
#include "lib/memory.h"

enum { FIRST_ROM_CODE = 0x10 };

/* By character: the code that shows it, or 0. */
struct rom_index {
	uint8_t codes[DATA_CHAR_LIMIT];
	bool faithful[DATA_CHAR_LIMIT];
};

static void read_run(const struct data_file *file, struct rom *rom, struct rom_index *index)
{
	char *end;
	unsigned long code = strtoul(file->words[0], &end, 16);

	if (*end || code < FIRST_ROM_CODE || code >= ROM_CODES)
		data_file_fail(file, "'%s' is not a code from 10 to FF, 'homoglyph' or 'near'",
			       file->words[0]);
	for (int i = 1; i < file->word_count; i++, code++) {
		if (code == ROM_CODES)
			data_file_fail(file, "the line runs past code FF");
		if (rom->chars[code])
			data_file_fail(file, "code %02lX is given twice", code);
		if (strcmp(file->words[i], "??") == 0) {
			rom->chars[code] = ROM_NAMELESS;
			continue;
		}

		const uint32_t ch = data_file_char(file, file->words[i]);

		rom->chars[code] = ch;
		if (!index->codes[ch])
			index->codes[ch] = (uint8_t)code;
		index->faithful[ch] = true;
	}
}

static void read_likeness(const struct data_file *file, struct rom_index *index, bool faithful)
{
	if (file->word_count < 3)
		data_file_fail(file, "expected a character of the ROM, then those it can show");

	const uint8_t code = index->codes[data_file_char(file, file->words[1])];

	if (!code)
		data_file_fail(file, "'%s' is not among the codes above", file->words[1]);
	for (int i = 2; i < file->word_count; i++) {
		const uint32_t ch = data_file_char(file, file->words[i]);

		if (index->codes[ch])
			data_file_fail(file, "'%s' already has a code", file->words[i]);
		index->codes[ch] = code;
		index->faithful[ch] = faithful;
	}
}

static void read_rom(const char *folder, struct rom *rom, struct rom_index *index)
{
	struct data_file file;
	char name[sizeof("roms/.txt") + ROM_NAME_SIZE];

	snprintf(name, sizeof(name), "roms/%s.txt", rom->name);
	data_file_open(&file, folder, name);
	while (data_file_next(&file)) {
		const bool homoglyph = strcmp(file.words[0], "homoglyph") == 0;

		if (homoglyph || strcmp(file.words[0], "near") == 0)
			read_likeness(&file, index, homoglyph);
		else
			read_run(&file, rom, index);
	}
	if (index->codes[' '] != ' ' || !index->codes['?'])
		data_file_fail(&file, "a ROM needs a space at code 20 and a question mark");
}

static uint32_t print_entries(const struct rom_index *index, const struct homoglyphs *homoglyphs)
{
	uint32_t count = 0;

	for (uint32_t ch = 0; ch < DATA_CHAR_LIMIT; ch++) {
		const uint32_t shown =
			index->codes[ch] ? ch : homoglyphs_find(homoglyphs, ch, index->faithful);

		if (!shown)
			continue;
		printf("{0x%" PRIX32 ",0x%X,%d},\n", ch, index->codes[shown],
		       index->faithful[shown]);
		count++;
	}
	return count;
}

static void print_rom(const struct rom *rom)
{
	printf("{\"%s\",%" PRIu32 ",%" PRIu32 ",{", rom->name, rom->first_entry, rom->entry_count);
	for (int code = 0; code < ROM_CODES; code++)
		printf("%s0x%" PRIX32 ",", code % 16 ? "" : "\n", rom->chars[code]);
	puts("}},");
}

void roms_print(const char *folder, const char *const *names, size_t count,
		const struct homoglyphs *homoglyphs)
{
	struct rom *roms = xcalloc(count, sizeof(*roms));
	uint32_t entries = 0;

	puts("const struct rom_entry table_rom_entries[] = {");
	for (size_t i = 0; i < count; i++) {
		struct rom_index *index = xcalloc(1, sizeof(*index));

		snprintf(roms[i].name, sizeof(roms[i].name), "%s", names[i]);
		read_rom(folder, &roms[i], index);
		roms[i].first_entry = entries;
		roms[i].entry_count = print_entries(index, homoglyphs);
		entries += roms[i].entry_count;
		free(index);
	}
	puts("};\nconst struct rom table_roms[] = {");
	for (size_t i = 0; i < count; i++)
		print_rom(&roms[i]);
	printf("};\nconst size_t table_rom_count = %zu;\n", count);
	free(roms);
}
