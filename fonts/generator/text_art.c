#include "fonts/generator/text_art.h"

#include <stdlib.h>
#include <string.h>

#include "fonts/generator/bitmap.h"
#include "lib/memory.h"

/* A line of characters, then their pictures side by side. */
struct band {
	int count;
	uint32_t keys[DATA_MAX_WORDS];
	uint64_t dots[DATA_MAX_WORDS];
};

static void read_heading(struct data_file *file, struct band *band, bool *seen)
{
	*band = (struct band){ .count = file->word_count };
	for (int i = 0; i < band->count; i++) {
		char *word = file->words[i];
		char *last = word + strlen(word) - 1;

		if (last > word && *last == '^') {
			*last = '\0';
			band->keys[i] = BUILDER_SHORT_FORM;
		}
		band->keys[i] += data_file_char(file, word);
		if (seen[band->keys[i]])
			data_file_fail(file, "'%s' is drawn twice", word);
		seen[band->keys[i]] = true;
	}
}

static void read_row(struct data_file *file, struct band *band, int width, int y)
{
	if (!data_file_next(file))
		data_file_fail(file, "the file ends inside a band of glyphs");
	if (file->word_count != band->count)
		data_file_fail(file, "%d pictures for %d characters", file->word_count,
			       band->count);
	for (int i = 0; i < band->count; i++) {
		const char *word = file->words[i];

		if (strlen(word) != (size_t)width || strspn(word, ".#") != (size_t)width)
			data_file_fail(file, "'%s' is not a row of %d dots, each . or #", word,
				       width);
		for (int x = 0; x < width; x++)
			if (word[x] == '#')
				band->dots[i] |= dots_at(x, y);
	}
}

void art_read(struct face_builder *builder, const char *folder, const char *name, int width)
{
	bool *seen = xcalloc(BUILDER_KEYS, sizeof(*seen));
	struct data_file file;
	struct band band;

	data_file_open(&file, folder, name);
	while (data_file_next(&file)) {
		read_heading(&file, &band, seen);
		for (int y = 0; y < builder->height; y++)
			read_row(&file, &band, width, y);
		for (int i = 0; i < band.count; i++)
			builder_add(builder, band.keys[i], band.dots[i]);
	}
	free(seen);
}
