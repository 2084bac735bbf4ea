/* Box drawing, block elements and braille, in every face. */
#include <criterion/criterion.h>

#include "lib/util.h"
#include "tests/fonts/support.h"

/* A straight line, and characters with an arm of its weight on each of its two sides. */
static const struct {
	char32_t line;
	bool vertical;
	const char32_t *starts;
	const char32_t *ends;
} joints[] = {
	{ U'─', false, U"─┐┘┤┬┴┼╮╯╴╖╜╢╥╨╫┨┰┸╂", U"─┌└├┬┴┼╭╰╶╓╙╟╥╨╫┠┰┸╂" },
	{ U'━', false, U"━┓┛┫┳┻╋╸┥┯┷┿", U"━┏┗┣┳┻╋╺┝┯┷┿" },
	{ U'═', false, U"═╗╝╣╦╩╬╕╛╡╤╧╪", U"═╔╚╠╦╩╬╒╘╞╤╧╪" },
	{ U'│', true, U"│└┘├┤┴┼╯╰╵╘╛╞╡╧╪┝┥┷┿", U"│┌┐├┤┬┼╭╮╷╒╕╞╡╤╪┝┥┯┿" },
	{ U'┃', true, U"┃┗┛┣┫┻╋╹┠┨┸╂", U"┃┏┓┣┫┳╋╻┠┨┰╂" },
	{ U'║', true, U"║╚╝╠╣╩╬╙╜╟╢╨╫", U"║╔╗╠╣╦╬╓╖╟╢╥╫" },
};

static unsigned edge(struct picture picture, bool vertical, bool far)
{
	unsigned dots = 0;

	if (!vertical)
		return picture.columns[far ? picture.width - 1 : 0];
	for (int x = 0; x < picture.width; x++)
		dots |= (unsigned)picture_dot(&picture, x, far ? picture.height - 1 : 0) << x;
	return dots;
}

static void expect_edges(const char *face, const char32_t *chars, char32_t line, bool vertical,
			 bool far)
{
	const unsigned wanted = edge(picture_of(face, line, 1), vertical, !far);

	cr_expect_neq(wanted, 0);
	for (; *chars; chars++) {
		const struct picture picture = picture_of(face, *chars, 1);
		unsigned dots = edge(picture, vertical, far);

		/* In four columns, the left rail of an upright double line is on the edge itself.
		 */
		if (picture.width == 4 && !vertical && !far && *chars >= U'═')
			dots &= wanted;
		cr_expect_eq(dots, wanted, "U+%04X in %s", *chars, face);
	}
}

Test(shapes, box_arms_meet_their_neighbours)
{
	for (size_t i = 0; face_name_at(i); i++) {
		for (size_t j = 0; j < ARRAY_LEN(joints); j++) {
			expect_edges(face_name_at(i), joints[j].starts, joints[j].line,
				     joints[j].vertical, false);
			expect_edges(face_name_at(i), joints[j].ends, joints[j].line,
				     joints[j].vertical, true);
		}
	}
}

/* Wipes the dots that are joined to this one, and returns 1 if there were any. */
static int wipe_stroke(struct picture *picture, int x, int y) /* NOLINT(misc-no-recursion) */
{
	if (y < 0 || !picture_dot(picture, x, y))
		return 0;
	picture->columns[x] &= (uint8_t) ~(1U << y);
	wipe_stroke(picture, x - 1, y);
	wipe_stroke(picture, x + 1, y);
	wipe_stroke(picture, x, y - 1);
	wipe_stroke(picture, x, y + 1);
	return 1;
}

static int count_strokes(struct picture picture)
{
	int strokes = 0;

	for (int x = 0; x < picture.width; x++)
		for (int y = 0; y < picture.height; y++)
			strokes += wipe_stroke(&picture, x, y);
	return strokes;
}

Test(shapes, box_arms_meet_in_the_middle)
{
	for (size_t i = 0; face_name_at(i); i++) {
		const char *face = face_name_at(i);

		for (uint32_t ch = U'┌'; ch <= U'╋'; ch++)
			cr_expect_eq(count_strokes(picture_of(face, ch, 1)), 1, "U+%04X in %s", ch,
				     face);
		cr_expect_eq(count_strokes(picture_of(face, U'╒', 1)), 1);
		cr_expect_eq(count_strokes(picture_of(face, U'╔', 1)), 2);
		cr_expect_eq(count_strokes(picture_of(face, U'╦', 1)), 3);
		cr_expect_eq(count_strokes(picture_of(face, U'╬', 1)), 4);
	}
}

static int count_dots(const char *face, uint32_t ch)
{
	const struct picture picture = picture_of(face, ch, 1);
	int dots = 0;

	for (int x = 0; x < picture.width; x++)
		dots += __builtin_popcount(picture.columns[x]);
	return dots;
}

Test(shapes, bars_and_shades_grow_from_something_to_everything)
{
	static const char32_t *const scales[] = { U" ▁▂▃▄▅▆▇█", U" ▏▎▍▌▋▊▉█", U" ░▒▓█" };

	for (size_t i = 0; face_name_at(i); i++) {
		const char *face = face_name_at(i);
		const struct picture full = picture_of(face, U'█', 1);

		cr_expect_eq(count_dots(face, U'█'), full.width * full.height);
		for (size_t j = 0; j < ARRAY_LEN(scales); j++) {
			for (const char32_t *ch = scales[j]; ch[1]; ch++) {
				const int least = ch[0] == ' ' || ch[1] == U'█';

				cr_expect_geq(count_dots(face, ch[1]) - count_dots(face, ch[0]),
					      least, "U+%04X in %s", *ch, face);
			}
		}
	}
}

Test(shapes, opposite_blocks_fill_the_cell)
{
	for (size_t i = 0; face_name_at(i); i++) {
		for (const char32_t *pair = U"▀▄▌▐▘▟▝▙▖▜▗▛▚▞"; *pair; pair += 2) {
			struct picture sum = picture_of(face_name_at(i), pair[0], 1);
			const struct picture other = picture_of(face_name_at(i), pair[1], 1);

			for (int x = 0; x < sum.width; x++)
				sum.columns[x] ^= other.columns[x];
			cr_expect(picture_equal(sum, picture_of(face_name_at(i), U'█', 1)));
		}
	}
}

Test(shapes, braille_dots_have_their_own_places)
{
	const struct picture corners = picture_of("4x8", U'⢁', 1);

	cr_expect(picture_dot(&corners, 0, 0) && picture_dot(&corners, 2, 6));
	for (size_t i = 0; face_name_at(i); i++) {
		const int dot = count_dots(face_name_at(i), U'⠁');

		cr_expect_gt(dot, 0);
		for (uint32_t bits = 0; bits <= 0xFF; bits++)
			cr_expect_eq(count_dots(face_name_at(i), 0x2800 + bits),
				     dot * __builtin_popcount(bits));
	}
}
