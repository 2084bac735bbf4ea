#include "fonts/generator/face_builder.h"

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

struct face_builder *builder_new(int width, int height)
{
	struct face_builder *builder = xcalloc(1, sizeof(*builder));

	builder->width = width;
	builder->height = height;
	return builder;
}

void builder_add(struct face_builder *builder, uint32_t key, uint64_t dots)
{
	if (builder->present[key])
		return;
	builder->present[key] = true;
	builder->dots[key] = dots;
	if (key < BUILDER_SHORT_FORM && script_of(key) != NO_SCRIPT)
		builder->letters[builder->letter_count++] = key;
}

void builder_add_distinct(struct face_builder *builder, uint32_t ch, uint64_t dots)
{
	const enum script script = script_of(ch);

	for (size_t i = 0; i < builder->letter_count; i++)
		if (builder->dots[builder->letters[i]] == dots &&
		    script_of(builder->letters[i]) == script)
			return;
	builder_add(builder, ch, dots);
}
