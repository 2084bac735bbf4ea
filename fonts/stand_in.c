#include "fonts/stand_in.h"

#include <utf8proc.h>

#include "fonts/lookup.h"
#include "lib/kana.h"
#include "lib/util.h"

enum {
	UNICODE_LAST = 0x10FFFF,
	FIRST_WIDE_FORM = 0x3000,
	MAX_PARTS = 4,
	/* Enough for the longest useful chain, such as Ѓ to Г to г to r, and its side branches. */
	MAX_CANDIDATES = 24,
};

struct candidates {
	size_t count;
	struct stand_in list[MAX_CANDIDATES];
};

static bool is_letter(utf8proc_int32_t ch)
{
	const utf8proc_category_t category = utf8proc_category(ch);

	return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

/* `ch` without its accents and styling, or 0. Only letters lose marks: ≠ is no kind of =. */
static uint32_t base_char(uint32_t ch)
{
	utf8proc_int32_t parts[MAX_PARTS];
	int boundary = 0;

	if (ch > UNICODE_LAST)
		return 0;

	const utf8proc_ssize_t count =
		utf8proc_decompose_char((utf8proc_int32_t)ch, parts, MAX_PARTS,
					UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, &boundary);

	if (count < 1 || count > MAX_PARTS || (uint32_t)parts[0] == ch)
		return 0;
	for (utf8proc_ssize_t i = 1; i < count; i++)
		if (!is_letter(parts[0]) || utf8proc_category(parts[i]) != UTF8PROC_CATEGORY_MN)
			return 0;
	return (uint32_t)parts[0];
}

uint32_t stand_in_other_case(uint32_t ch)
{
	if (ch > UNICODE_LAST)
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

static void propose(struct candidates *candidates, uint32_t ch, enum hurt hurt)
{
	if (!ch || candidates->count == MAX_CANDIDATES)
		return;
	for (size_t i = 0; i < candidates->count; i++)
		if (candidates->list[i].ch == ch && candidates->list[i].hurt <= hurt)
			return;
	candidates->list[candidates->count++] = (struct stand_in){ ch, hurt };
}

/* A chain of substitutions hurts as much as its worst link. */
static void propose_relatives(struct candidates *candidates, struct stand_in of)
{
	size_t count;
	const struct stand_in_entry *listed = lookup_stand_ins(of.ch, &count);

	for (size_t i = 0; i < count; i++)
		propose(candidates, listed[i].other, MAX(of.hurt, (enum hurt)listed[i].hurt));
	propose(candidates, base_char(of.ch), MAX(of.hurt, HURT_ACCENT));
	/* A likeness does not survive a change of case: r resembles г, but R does not. */
	if (of.hurt < HURT_LOOKALIKE)
		propose(candidates, stand_in_other_case(of.ch), MAX(of.hurt, HURT_CASE));
}

struct stand_in stand_in_find(uint32_t ch, repertoire_has *has, const void *repertoire)
{
	struct stand_in best = { '?', HURT_LOST };
	struct candidates candidates;

	candidates.count = 0;
	propose(&candidates, ch, HURT_NONE);
	for (size_t i = 0; i < candidates.count; i++) {
		const struct stand_in candidate = candidates.list[i];

		if (candidate.hurt >= best.hurt)
			continue;
		if (has(repertoire, candidate.ch))
			best = candidate;
		else
			propose_relatives(&candidates, candidate);
	}
	return best;
}

bool stand_in_fold(uint32_t ch, uint32_t narrow[2])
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

	const struct stand_in_entry *listed = lookup_stand_ins(ch, &count);

	if (!count || listed->hurt != HURT_NONE)
		return false;
	narrow[0] = listed->other;
	return true;
}

uint32_t stand_in_narrow(uint32_t ch)
{
	uint32_t narrow[2];

	return stand_in_fold(ch, narrow) && narrow[1] == ' ' ? narrow[0] : ch;
}
