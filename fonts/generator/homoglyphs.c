#include "fonts/generator/homoglyphs.h"

#include "lib/memory.h"

struct homoglyphs *homoglyphs_read(const char *folder, const char *name)
{
	struct homoglyphs *homoglyphs = xcalloc(1, sizeof(*homoglyphs));
	struct data_file file;

	data_file_open(&file, folder, name);
	while (data_file_next(&file)) {
		if (file.word_count < 2)
			data_file_fail(&file, "'%s' has no homoglyph", file.words[0]);
		for (int i = 0; i < file.word_count; i++) {
			const uint32_t ch = data_file_char(&file, file.words[i]);

			if (homoglyphs->next[ch])
				data_file_fail(&file, "'%s' is listed twice", file.words[i]);
			homoglyphs->next[ch] =
				data_file_char(&file, file.words[(i + 1) % file.word_count]);
		}
	}
	return homoglyphs;
}

uint32_t homoglyphs_find(const struct homoglyphs *homoglyphs, uint32_t ch, const bool *present)
{
	for (uint32_t homoglyph = homoglyphs->next[ch]; homoglyph && homoglyph != ch;
	     homoglyph = homoglyphs->next[homoglyph])
		if (present[homoglyph])
			return homoglyph;
	return 0;
}
