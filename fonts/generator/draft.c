#include "fonts/generator/draft.h"

#include <utf8proc.h>

#include "lib/memory.h"

enum script { NO_SCRIPT, LATIN, GREEK, CYRILLIC, HIRAGANA, KATAKANA, HAN, OTHER_SCRIPT };

static enum script script_of(uint32_t ch)
{
	static const struct {
		uint32_t first;
		uint32_t last;
		enum script script;
	} blocks[] = {
		{ 0x0030, 0x02AF, LATIN },    { 0x0370, 0x03FF, GREEK },
		{ 0x0400, 0x052F, CYRILLIC }, { 0x1E00, 0x1EFF, LATIN },
		{ 0x1F00, 0x1FFF, GREEK },    { 0x3041, 0x309F, HIRAGANA },
		{ 0x30A1, 0x30FF, KATAKANA }, { 0x3400, 0x9FFF, HAN },
	};
	const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)ch);

	if ((category < UTF8PROC_CATEGORY_LU || category > UTF8PROC_CATEGORY_LO) &&
	    category != UTF8PROC_CATEGORY_ND)
		return NO_SCRIPT;
	for (size_t i = 0; i < ARRAY_LEN(blocks); i++)
		if (ch >= blocks[i].first && ch <= blocks[i].last)
			return blocks[i].script;
	return OTHER_SCRIPT;
}

struct draft *draft_new(int width, int height)
{
	struct draft *draft = xcalloc(1, sizeof(*draft));

	draft->width = width;
	draft->height = height;
	return draft;
}

void draft_add(struct draft *draft, uint32_t key, uint64_t dots)
{
	if (draft->present[key])
		return;
	draft->present[key] = true;
	draft->dots[key] = dots;
	if (key < DRAFT_SHORT_FORM && script_of(key) != NO_SCRIPT)
		draft->letters[draft->letter_count++] = key;
}

void draft_add_distinct(struct draft *draft, uint32_t ch, uint64_t dots)
{
	const enum script script = script_of(ch);

	for (size_t i = 0; i < draft->letter_count; i++)
		if (draft->dots[draft->letters[i]] == dots &&
		    script_of(draft->letters[i]) == script)
			return;
	draft_add(draft, ch, dots);
}
