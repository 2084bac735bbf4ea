#include "fonts/substitute.h"

#include <utf8proc.h>

#include "fonts/table_lookup.h"
#include "lib/kana.h"
#include "lib/util.h"

enum {
	UNICODE_LAST = 0x10FFFF,
	FIRST_WIDE_FORM = 0x2300,
	FIRST_KANJI = 0x4E00,
	LAST_KANJI = 0x9FFF,
	MAX_PARTS = SUBSTITUTE_MAX_PARTS,
	/* Enough for the longest useful chain, such as Ѓ to Г to г to r, and its side branches. */
	MAX_CANDIDATES = 24,
};

struct candidates {
	size_t count;
	struct substitute list[MAX_CANDIDATES];
};

/* The arrows, lines and blocks of bars and frames have neither parts nor case. To ask the library
 * would read in 200 kB of its tables. */
static bool is_drawing(uint32_t ch)
{
	return (ch >= U'←' && ch <= U'↙') || (ch >= U'─' && ch <= U'◿');
}

static bool is_letter(uint32_t ch)
{
	const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)ch);

	return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

int substitute_parts(uint32_t ch, uint32_t parts[SUBSTITUTE_MAX_PARTS])
{
	int boundary = 0;

	if (ch <= '~' || ch > UNICODE_LAST || is_drawing(ch))
		return 0;

	const utf8proc_ssize_t count =
		utf8proc_decompose_char((utf8proc_int32_t)ch, (utf8proc_int32_t *)parts, MAX_PARTS,
					UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, &boundary);

	return count < 1 || count > MAX_PARTS || parts[0] == ch ? 0 : (int)count;
}

static bool is_mark(uint32_t ch)
{
	return utf8proc_category((utf8proc_int32_t)ch) == UTF8PROC_CATEGORY_MN;
}

/* Only a patched font knows what these look like. Prompts and file lists use them as icons. */
static bool is_private(uint32_t ch)
{
	return (ch >= 0xE000 && ch <= 0xF8FF) || (ch >= 0xF0000 && ch <= UNICODE_LAST);
}

static bool is_fraction(const uint32_t *parts, int count)
{
	for (int i = 0; i < count; i++)
		if (parts[i] == U'⁄')
			return true;
	return false;
}

/* `ch` without its accents and styling, or the part that says most of a sign that is made of
 * several. Only letters lose marks: ≠ is no kind of =. */
static struct substitute base_char(uint32_t ch)
{
	uint32_t parts[MAX_PARTS];
	const int count = substitute_parts(ch, parts);
	int first = 0;

	if (is_private(ch))
		return (struct substitute){ ' ', COST_SPELLING };
	if (count == 1 || (count && is_mark(parts[1]) && is_letter(parts[0])))
		return (struct substitute){ parts[0], COST_ACCENT };
	if (!count || is_mark(parts[1]))
		return (struct substitute){ count && parts[0] == ' ' ? '\'' : 0, COST_SPELLING };
	while (first + 1 < count && (parts[first] == '(' || parts[first] == U'°'))
		first++;
	return (struct substitute){ is_fraction(parts, count) ? '/' : parts[first], COST_SPELLING };
}

uint32_t substitute_other_case(uint32_t ch)
{
	if (ch > UNICODE_LAST || is_drawing(ch))
		return 0;

	const utf8proc_int32_t letter = (utf8proc_int32_t)ch;
	const utf8proc_int32_t upper = utf8proc_toupper(letter);
	const utf8proc_int32_t lower = utf8proc_tolower(letter);

	/* Only true pairs: the capital of the micro sign would read as mega. */
	if (upper != letter && utf8proc_tolower(upper) == letter)
		return (uint32_t)upper;
	if (lower != letter && utf8proc_toupper(lower) == letter)
		return (uint32_t)lower;
	return 0;
}

static void propose(struct candidates *candidates, uint32_t ch, enum substitute_cost cost)
{
	if (!ch || candidates->count == MAX_CANDIDATES)
		return;
	for (size_t i = 0; i < candidates->count; i++)
		if (candidates->list[i].ch == ch && candidates->list[i].cost <= cost)
			return;
	candidates->list[candidates->count++] = (struct substitute){ ch, cost };
}

/* A chain of substitutions costs as much as its worst link. */
static void propose_relatives(struct candidates *candidates, struct substitute of)
{
	size_t count;
	const struct substitute_entry *listed = lookup_substitutes(of.ch, &count);
	const struct substitute base = base_char(of.ch);

	for (size_t i = 0; i < count; i++)
		propose(candidates, listed[i].other,
			MAX(of.cost, (enum substitute_cost)listed[i].cost));
	propose(candidates, base.ch, MAX(of.cost, base.cost));
	/* A likeness does not survive a change of case: r resembles г, but R does not. */
	if (of.cost < COST_LOOKALIKE)
		propose(candidates, substitute_other_case(of.ch), MAX(of.cost, COST_CASE));
}

struct substitute substitute_find(uint32_t ch, repertoire_has *has, const void *repertoire)
{
	struct substitute best = { '?', COST_LOST };
	struct candidates candidates;

	candidates.count = 0;
	propose(&candidates, ch, COST_NONE);
	for (size_t i = 0; i < candidates.count; i++) {
		const struct substitute candidate = candidates.list[i];

		if (candidate.cost >= best.cost)
			continue;
		if (has(repertoire, candidate.ch))
			best = candidate;
		else
			propose_relatives(&candidates, candidate);
	}
	return best;
}

/* The first two, as of ㎏ or ㌔. A voicing mark counts as one. */
static bool fold_parts(uint32_t ch, uint32_t narrow[2])
{
	uint32_t parts[MAX_PARTS];
	const int count = substitute_parts(ch, parts);
	uint32_t folded[2][2];

	if (count == 1)
		return kana_to_halfwidth(parts[0], narrow);
	if (count < 2 || substitute_wide(ch) != ch || parts[0] == '(')
		return false;
	for (int i = 0; i < 2; i++) {
		folded[i][0] = parts[i];
		if (!kana_to_halfwidth(parts[i], folded[i]) &&
		    utf8proc_charwidth((utf8proc_int32_t)parts[i]) != 1)
			return false;
	}
	narrow[0] = folded[0][0];
	narrow[1] = folded[1][0];
	return true;
}

uint32_t substitute_wide(uint32_t ch)
{
	uint32_t parts[MAX_PARTS];
	const int count = substitute_parts(ch, parts);
	const uint32_t first = count ? parts[count > 1 && parts[0] == '('] : 0;
	const bool is_sign = count == 1 && first >= U'、' && first < U'ぁ';

	return is_sign || (first >= FIRST_KANJI && first <= LAST_KANJI) ? first : ch;
}

bool substitute_fold(uint32_t ch, uint32_t narrow[2])
{
	size_t count;

	narrow[0] = ch;
	narrow[1] = ' ';
	if (ch < FIRST_WIDE_FORM)
		return false;
	if (kana_to_halfwidth(ch, narrow))
		return true;
	if (ch >= u'！' && ch <= u'～') {
		narrow[0] = ch - u'！' + '!';
		return true;
	}
	/* A flag is its country's code in these letters. */
	if (ch >= U'🇦' && ch <= U'🇿') {
		narrow[0] = ch - U'🇦' + 'A';
		return true;
	}

	const struct substitute_entry *listed = lookup_substitutes(ch, &count);

	if (!count || listed->cost != COST_NONE)
		return fold_parts(ch, narrow);
	narrow[0] = listed->other;
	return true;
}

uint32_t substitute_narrow(uint32_t ch)
{
	uint32_t narrow[2];

	return substitute_fold(ch, narrow) && narrow[1] == ' ' ? narrow[0] : ch;
}
