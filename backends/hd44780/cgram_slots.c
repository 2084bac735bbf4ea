#include "backends/hd44780/cgram_slots.h"

#include <stdlib.h>
#include <string.h>

#include "fonts/substitute.h"
#include "term/text/unicode.h"

enum { NONE = -1 };

/* One distinct character of the frame. */
struct want {
	uint32_t ch;
	int width;
	struct rom_choice choice;
	int count;
	bool incumbent; /* its glyphs were on the display in the last frame */
	bool granted;
};

struct wants {
	int count;
	struct want list[SLOTS_MAX_CELLS];
};

static bool same_glyph(const uint8_t *a, const uint8_t *b)
{
	return memcmp(a, b, ROM_GLYPH_ROWS) == 0;
}

static int find_slot(const struct slots *slots, const uint8_t *glyph)
{
	for (int slot = 0; slot < SLOT_COUNT; slot++)
		if (slots->last_shown[slot] && same_glyph(slots->glyphs[slot], glyph))
			return slot;
	return NONE;
}

static struct want *find_want(struct wants *wants, uint32_t ch, int width)
{
	for (int i = 0; i < wants->count; i++)
		if (wants->list[i].ch == ch && wants->list[i].width == width)
			return &wants->list[i];
	return NULL;
}

static bool is_incumbent(const struct slots *slots, const struct want *want)
{
	for (int half = 0; half < want->width; half++) {
		if (!want->choice.cells[half].custom)
			continue;

		const int slot = find_slot(slots, want->choice.cells[half].rows);

		if (slot == NONE || slots->last_shown[slot] != slots->frame)
			return false;
	}
	return true;
}

/* Position plays no part, so that scrolling does not reshuffle the slots. */
static int compare_claims(const void *left, const void *right)
{
	const struct want *a = left;
	const struct want *b = right;

	if (a->choice.cost != b->choice.cost)
		return b->choice.cost - a->choice.cost;
	if (a->incumbent != b->incumbent)
		return b->incumbent - a->incumbent;
	if (a->count * b->width != b->count * a->width)
		return b->count * a->width - a->count * b->width;
	return (int)a->ch - (int)b->ch;
}

static void collect_wants(struct wants *wants, const struct slots *slots, const struct rom *rom,
			  const struct cell *cells, int count)
{
	wants->count = 0;
	for (const struct cell *cell = cells; cell < cells + count; cell += cell_width(cell)) {
		struct want *want = find_want(wants, cell->ch, cell_width(cell));

		if (!want) {
			want = &wants->list[wants->count++];
			*want = (struct want){ .ch = cell->ch, .width = cell_width(cell) };
			rom_choose(rom, want->ch, want->width, &want->choice);
			want->incumbent = is_incumbent(slots, want);
		}
		want->count++;
	}
	qsort(wants->list, (size_t)wants->count, sizeof(struct want), compare_claims);
}

static const struct want *granted_other_case(struct wants *wants, const struct want *want)
{
	const struct want *other = find_want(wants, want->choice.other_case, want->width);

	return other && other->granted && other->choice.cost ? other : NULL;
}

/* A letter that can borrow its other case waits until every other has had its turn. */
static void grant(struct glyph_set *grants, struct wants *wants)
{
	for (int turn = 0; turn < 2; turn++)
		for (struct want *want = wants->list; want < wants->list + wants->count; want++)
			if (!want->granted && (turn == 1 || !granted_other_case(wants, want)))
				want->granted = glyph_set_add(grants, &want->choice);
}

/* Glyphs that are there stay; new ones replace what has been off the display for longest. */
static uint8_t place(struct slots *slots, const struct glyph_set *grants)
{
	uint8_t redrawn = 0;

	slots->frame++;
	for (int i = 0; i < grants->count; i++) {
		const int slot = find_slot(slots, grants->glyphs[i]);

		if (slot != NONE)
			slots->last_shown[slot] = slots->frame;
	}
	for (int i = 0; i < grants->count; i++) {
		int oldest = 0;

		if (find_slot(slots, grants->glyphs[i]) != NONE)
			continue;
		for (int slot = 1; slot < SLOT_COUNT; slot++)
			if (slots->last_shown[slot] < slots->last_shown[oldest])
				oldest = slot;
		memcpy(slots->glyphs[oldest], grants->glyphs[i], ROM_GLYPH_ROWS);
		slots->last_shown[oldest] = slots->frame;
		redrawn |= (uint8_t)(1U << oldest);
	}
	return redrawn;
}

static uint8_t drawn_code(const struct slots *slots, const struct rom_cell *cell)
{
	return cell->custom ? (uint8_t)find_slot(slots, cell->rows) : cell->code;
}

/* Letters that go without a slot stand among the others as capitals or Latin ones, which is ragged.
 * All capitals is even, and needs fewer slots. It lasts while any small letter needs a slot, so as
 * not to flicker. */
static bool prefers_capitals(const struct slots *slots, const struct wants *wants)
{
	bool has_small = false;
	bool lacks_slot = false;

	for (const struct want *want = wants->list; want < wants->list + wants->count; want++) {
		has_small |= want->choice.cost && rom_capital(want->ch) != want->ch;
		lacks_slot |=
			want->choice.cost && !want->granted && unicode_is_alphanumeric(want->ch);
	}
	return has_small && (slots->capitals || lacks_slot);
}

/* One that only stays on the display, or scrolls, is counted once. */
static void count_losses(struct slots *slots, const struct cell *cells, int count,
			 struct wants *wants, const struct cell_codes *codes)
{
	uint32_t before[SLOTS_MAX_CELLS];
	int before_count = slots->lost_count;

	memcpy(before, slots->lost, sizeof(before));
	slots->lost_count = 0;
	for (int i = 0; i < count; i += cell_width(&cells[i])) {
		uint32_t narrow[2];
		int at = 0;

		substitute_fold(cells[i].ch, narrow);
		if (narrow[0] == '?' ||
		    (codes[i].code != '?' && codes[i + cell_width(&cells[i]) - 1].code != '?'))
			continue;
		slots->lost[slots->lost_count++] = cells[i].ch;
		slots->losses.for_want_of_slots |=
			find_want(wants, cells[i].ch, cell_width(&cells[i]))->choice.cost != 0;
		while (at < before_count && before[at] != cells[i].ch)
			at++;
		if (at < before_count)
			before[at] = before[--before_count];
		else
			slots->losses.count++;
	}
}

uint8_t slots_assign(struct slots *slots, const struct rom *rom, const struct cell *cells,
		     int count, struct cell_codes *codes)
{
	struct cell capitals[SLOTS_MAX_CELLS];
	struct wants wants;
	struct glyph_set grants = { 0 };

	collect_wants(&wants, slots, rom, cells, count);
	grant(&grants, &wants);
	slots->capitals = prefers_capitals(slots, &wants);
	if (slots->capitals) {
		for (int i = 0; i < count; i++) {
			capitals[i] = cells[i];
			capitals[i].ch = rom_capital(cells[i].ch);
		}
		cells = capitals;
		grants.count = 0;
		collect_wants(&wants, slots, rom, cells, count);
		grant(&grants, &wants);
	}

	const uint8_t redrawn = place(slots, &grants);

	for (int i = 0; i < count; i += cell_width(&cells[i])) {
		const struct want *want = find_want(&wants, cells[i].ch, cell_width(&cells[i]));
		const struct want *drawn = want->granted ? want : granted_other_case(&wants, want);

		for (int half = 0; half < want->width; half++) {
			struct cell_codes *out = &codes[i + half];

			out->substitute = rom_substitute(&want->choice, half);
			out->code = drawn ? drawn_code(slots, &drawn->choice.cells[half])
					  : out->substitute;
		}
	}
	count_losses(slots, cells, count, &wants, codes);
	return redrawn;
}
