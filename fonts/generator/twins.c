#include "fonts/generator/twins.h"

#include "lib/memory.h"

struct twins *twins_read(const char *folder, const char *name)
{
	struct twins *twins = xcalloc(1, sizeof(*twins));
	struct data_file file;

	data_file_open(&file, folder, name);
	while (data_file_next(&file)) {
		if (file.word_count < 2)
			data_file_fail(&file, "'%s' has no twin", file.words[0]);
		for (int i = 0; i < file.word_count; i++) {
			const uint32_t ch = data_file_char(&file, file.words[i]);

			if (twins->next[ch])
				data_file_fail(&file, "'%s' is listed twice", file.words[i]);
			twins->next[ch] =
				data_file_char(&file, file.words[(i + 1) % file.word_count]);
		}
	}
	return twins;
}

uint32_t twins_find(const struct twins *twins, uint32_t ch, const bool *present)
{
	for (uint32_t twin = twins->next[ch]; twin && twin != ch; twin = twins->next[twin])
		if (present[twin])
			return twin;
	return 0;
}
