#include "fonts/generator/boxes.h"

#include "fonts/generator/bitmap.h"

enum { BOX_FIRST = 0x2500, BOX_COUNT = 0x80 };
enum side { LEFT, RIGHT, UP, DOWN, SIDES };
enum weight { NO_ARM = '.', LIGHT = 'l', HEAVY = 'h', DOUBLE = 'd' };

/* The weight of each character's left, right, upper and lower arm. */
static const char arms_of[BOX_COUNT][SIDES + 1] = {
	"ll..", "hh..", "..ll", "..hh", "ll..", "hh..", "..ll", "..hh", /* ─━│┃┄┅┆┇ */
	"ll..", "hh..", "..ll", "..hh", ".l.l", ".h.l", ".l.h", ".h.h", /* ┈┉┊┋┌┍┎┏ */
	"l..l", "h..l", "l..h", "h..h", ".ll.", ".hl.", ".lh.", ".hh.", /* ┐┑┒┓└┕┖┗ */
	"l.l.", "h.l.", "l.h.", "h.h.", ".lll", ".hll", ".lhl", ".llh", /* ┘┙┚┛├┝┞┟ */
	".lhh", ".hhl", ".hlh", ".hhh", "l.ll", "h.ll", "l.hl", "l.lh", /* ┠┡┢┣┤┥┦┧ */
	"l.hh", "h.hl", "h.lh", "h.hh", "ll.l", "hl.l", "lh.l", "hh.l", /* ┨┩┪┫┬┭┮┯ */
	"ll.h", "hl.h", "lh.h", "hh.h", "lll.", "hll.", "lhl.", "hhl.", /* ┰┱┲┳┴┵┶┷ */
	"llh.", "hlh.", "lhh.", "hhh.", "llll", "hlll", "lhll", "hhll", /* ┸┹┺┻┼┽┾┿ */
	"llhl", "lllh", "llhh", "hlhl", "lhhl", "hllh", "lhlh", "hhhl", /* ╀╁╂╃╄╅╆╇ */
	"hhlh", "hlhh", "lhhh", "hhhh", "ll..", "hh..", "..ll", "..hh", /* ╈╉╊╋╌╍╎╏ */
	"dd..", "..dd", ".d.l", ".l.d", ".d.d", "d..l", "l..d", "d..d", /* ═║╒╓╔╕╖╗ */
	".dl.", ".ld.", ".dd.", "d.l.", "l.d.", "d.d.", ".dll", ".ldd", /* ╘╙╚╛╜╝╞╟ */
	".ddd", "d.ll", "l.dd", "d.dd", "dd.l", "ll.d", "dd.d", "ddl.", /* ╠╡╢╣╤╥╦╧ */
	"lld.", "ddd.", "ddll", "lldd", "dddd", ".l.l", "l..l", "l.l.", /* ╨╩╪╫╬╭╮╯ */
	".ll.", "....", "....", "....", "l...", "..l.", ".l..", "...l", /* ╰╱╲╳╴╵╶╷ */
	"h...", "..h.", ".h..", "...h", "lh..", "..lh", "hl..", "..hl", /* ╸╹╺╻╼╽╾╿ */
};

static int middle(int size)
{
	return (size - 1) / 2;
}

/* A bar from the edge on `side` to `reach` dots past the middle, covering the lines from `first`
 * to `last`, which are counted from the middle too. */
static uint64_t bar(const struct face_builder *builder, enum side side, int reach, int first,
		    int last)
{
	const int x = middle(builder->width);
	const int y = middle(builder->height);

	switch (side) {
	case LEFT:
		return dots_box(0, y + first, x + reach + 1, y + last + 1);
	case RIGHT:
		return dots_box(x - reach, y + first, builder->width, y + last + 1);
	case UP:
		return dots_box(x + first, 0, x + last + 1, y + reach + 1);
	default:
		return dots_box(x + first, y - reach, x + last + 1, builder->height);
	}
}

static int count_crossing(const char *arms, enum side side, enum weight weight)
{
	const char *crossing = arms + (side < UP ? UP : LEFT);

	return (crossing[0] == (char)weight) + (crossing[1] == (char)weight);
}

/* A single line ends at the near rail of a double one that passes by, and at the far rail of one
 * that ends here. A heavy line is thickened rightwards and downwards. */
static int single_reach(const char *arms, enum side side)
{
	const int doubles = count_crossing(arms, side, DOUBLE);

	if (doubles == 2 && arms[side ^ 1] == NO_ARM)
		return -1;
	return doubles || (count_crossing(arms, side, HEAVY) && (side == LEFT || side == UP));
}

static uint64_t draw_arms(const struct face_builder *builder, const char *arms)
{
	uint64_t rails = 0;
	uint64_t channels = 0;
	uint64_t singles = 0;

	for (enum side side = LEFT; side < SIDES; side++) {
		if (arms[side] == DOUBLE) {
			rails |= bar(builder, side, count_crossing(arms, side, DOUBLE) > 0, -1, 1);
			channels |= bar(builder, side, 0, 0, 0);
		} else if (arms[side] != NO_ARM) {
			singles |= bar(builder, side, single_reach(arms, side), 0,
				       arms[side] == HEAVY);
		}
	}
	return (rails & ~channels) | singles;
}

/* The gaps that cut a line into `dashes`, as far as the cell has room for them. */
static uint64_t gaps(const struct face_builder *builder, bool vertical, int dashes)
{
	const int length = vertical ? builder->height : builder->width;
	uint64_t dots = 0;

	dashes = MIN(dashes, length / 2);
	for (int dash = 1; dash <= dashes; dash++) {
		const int end = dash * length / dashes;

		dots |= vertical ? dots_rows(end - 1, end) : dots_box(end - 1, 0, end, DOTS_SIZE);
	}
	return dots;
}

static uint64_t diagonal(const struct face_builder *builder, bool rising)
{
	uint64_t dots = 0;

	for (int y = 0; y < builder->height; y++) {
		const int x = (2 * y + 1) * builder->width / (2 * builder->height);

		dots |= dots_at(rising ? builder->width - 1 - x : x, y);
	}
	return dots;
}

static uint64_t draw_box(const struct face_builder *builder, uint32_t ch)
{
	const char *arms = arms_of[ch - BOX_FIRST];
	const uint64_t dots = draw_arms(builder, arms);

	if (ch >= u'┄' && ch <= u'┋')
		return dots & ~gaps(builder, arms[UP] != NO_ARM, ch < u'┈' ? 3 : 4);
	if (ch >= u'╌' && ch <= u'╏')
		return dots & ~gaps(builder, arms[UP] != NO_ARM, 2);
	if (ch >= u'╭' && ch <= u'╰')
		return dots & ~dots_at(middle(builder->width), middle(builder->height));
	if (ch >= u'╱' && ch <= u'╳')
		return diagonal(builder, ch != u'╲') | diagonal(builder, ch == u'╱');
	return dots;
}

void boxes_draw(struct face_builder *builder)
{
	const int height = builder->height;
	const int scan_lines[] = { 0, middle(height) / 2, (middle(height) + height) / 2,
				   height - 1 };

	for (uint32_t ch = BOX_FIRST; ch < BOX_FIRST + BOX_COUNT; ch++)
		builder_add(builder, ch, draw_box(builder, ch));
	for (uint32_t i = 0; i < ARRAY_LEN(scan_lines); i++)
		builder_add(builder, u'⎺' + i,
			    dots_box(0, scan_lines[i], builder->width, scan_lines[i] + 1));
}
