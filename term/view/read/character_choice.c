#include "term/view/read/character_choice.h"

#include <string.h>
#include <utf8proc.h>

#include "fonts/substitute.h"
#include "lib/kana.h"
#include "lib/util.h"
#include "term/text/unicode.h"
#include "term/view/read/document.h"

struct speller {
	const struct spelling *spelling;
	const struct cell *cells;
	int len;
	int at;	     /* the cells before it have been spelled */
	size_t byte; /* where that is in their UTF-8 */
	struct cell *out;
	int room;
	int count;
};

static void put(struct speller *speller, uint32_t ch, struct cell style)
{
	const struct rom *rom = speller->spelling->rom;
	const bool folds_kana = rom && rom_has_faithful(rom, U'ｱ');
	uint32_t narrow[2];
	struct cell cells[2];

	/* Wide signs and Latin letters would only leave a cell blank. */
	if (rom && !kana_to_halfwidth(ch, narrow) && substitute_fold(ch, narrow) &&
	    narrow[1] == ' ')
		ch = narrow[0];
	style.flags &= (uint8_t) ~(CELL_WIDE | CELL_TAIL);

	const int count = unicode_to_cells(ch, style, folds_kana, cells);

	if (count && speller->count + count <= speller->room) {
		memcpy(speller->out + speller->count, cells, (size_t)count * sizeof(*cells));
		speller->count += count;
	}
}

/* ℃ and ㎏ are, but not ½, which would run into a number before it. */
static bool is_abbreviation(uint32_t ch, const uint32_t *parts, int count)
{
	const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)ch);

	for (int i = 0; i < count; i++)
		if (parts[i] == U'⁄' || (unicode_classify(parts[i]) == CHAR_MARK && ch < U'㈀'))
			return false;
	return count > 1 && category != UTF8PROC_CATEGORY_LO;
}

static void spell_next(struct speller *speller)
{
	const struct rom *rom = speller->spelling->rom;
	const struct cell cell = speller->cells[speller->at];
	uint32_t parts[SUBSTITUTE_MAX_PARTS];
	const int count = cell.ch > '~' ? substitute_parts(cell.ch, parts) : 0;
	char utf8[UTF8_MAX_LEN];

	if (is_abbreviation(cell.ch, parts, count) && !(rom && rom_has_faithful(rom, cell.ch)))
		for (int i = 0; i < count; i++)
			put(speller, parts[i], cell);
	else
		put(speller, cell.ch, cell);
	speller->at += cell_width(&cell);
	speller->byte += utf8_encode(cell.ch, utf8);
}

static bool needs_reading(const struct spelling *spelling, const struct cell *cells, int len)
{
	for (int at = 0; at < len; at++)
		if (unicode_is_kanji(cells[at].ch) &&
		    !(spelling->rom && rom_has_faithful(spelling->rom, cells[at].ch)))
			return true;
	return false;
}

/* The dictionary takes no notice of a figure before these, and reads them as nouns. */
static const char *counter_reading(const struct speller *speller, int end)
{
	static const struct {
		uint32_t ch;
		const char *reading;
	} counters[] = { { U'年', "ネン" }, { U'月', "ガツ" }, { U'日', "ニチ" },
			 { U'時', "ジ" },   { U'分', "フン" }, { U'人', "ニン" } };
	const struct cell *cell = &speller->cells[speller->at];

	if (!speller->at || !ascii_is_digit(cell[-1].ch) || end != speller->at + cell_width(cell))
		return NULL;
	for (size_t i = 0; i < ARRAY_LEN(counters); i++)
		if (counters[i].ch == cell->ch)
			return counters[i].reading;
	return NULL;
}

static void on_word(void *user, size_t from, size_t to, const char *reading, size_t len)
{
	struct speller *speller = user;
	char utf8[UTF8_MAX_LEN];
	bool has_other = false;

	while (speller->at < speller->len && speller->byte < from)
		spell_next(speller);

	int end = speller->at;
	size_t byte = speller->byte;

	for (; end < speller->len && byte < to; end += cell_width(&speller->cells[end])) {
		byte += utf8_encode(speller->cells[end].ch, utf8);
		has_other |= speller->cells[end].ch < 0x3000 || speller->cells[end].ch > 0xff00;
	}
	if (has_other ||
	    !needs_reading(speller->spelling, speller->cells + speller->at, end - speller->at))
		return;

	const char *counter = counter_reading(speller, end);
	struct cell style = speller->cells[speller->at];

	if (counter) {
		reading = counter;
		len = strlen(counter);
	}
	for (utf8proc_ssize_t step; len; reading += step, len -= (size_t)step) {
		utf8proc_int32_t ch;

		step = utf8proc_iterate((const uint8_t *)reading, (utf8proc_ssize_t)len, &ch);
		if (step <= 0)
			break;
		put(speller, (uint32_t)ch, style);
		style.flags |= CELL_IN_WORD;
	}
	speller->at = end;
	speller->byte = byte;
}

int spelling_apply(const struct spelling *spelling, const struct cell *cells, int len,
		   struct cell *out, int room)
{
	struct speller speller = {
		.spelling = spelling, .cells = cells, .len = len, .out = out, .room = room
	};
	char text[UTF8_MAX_LEN * LINE_MAX_CELLS + 1];
	size_t size = 0;

	if (spelling->readings && len <= LINE_MAX_CELLS && needs_reading(spelling, cells, len)) {
		for (int at = 0; at < len; at += cell_width(&cells[at]))
			size += utf8_encode(cells[at].ch, text + size);
		text[size] = '\0';
		spelling->readings(text, on_word, &speller);
	}
	while (speller.at < len)
		spell_next(&speller);
	return speller.count;
}

/* Kana are left out, as their spelling in Latin letters is a true one. */
static bool is_alphabetic(uint32_t ch)
{
	return ch < U'←' && unicode_is_alphanumeric(ch);
}

int spelling_claim_glyphs(const struct spelling *spelling, struct glyph_set *set,
			  const struct cell *cells, int len)
{
	for (int at = 0; spelling->rom && at < len; at += cell_width(&cells[at])) {
		const uint32_t ch = cells[at].ch;
		struct rom_choice choice;

		if (ch < '\\' || (ch > '\\' && ch < '{'))
			continue;
		/* When the small letters do not fit, the driver shows capitals, which need fewer.
		 */
		rom_choose(spelling->rom, rom_capital(ch), cell_width(&cells[at]), &choice);

		const bool is_needed =
			choice.cost >= COST_LOST || (choice.cost > COST_STYLE && is_alphabetic(ch));

		if (is_needed && !glyph_set_add(set, &choice))
			return at;
	}
	return len;
}
