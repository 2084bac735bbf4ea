#include "backends/graphic/shadow_ram.h"

#include "backends/graphic/render.h"

static uint64_t display_lines(const struct shadow *shadow)
{
	return UINT64_MAX >> (FRAME_DOT_ROWS - shadow->config.module->rows);
}

static uint64_t inked_lines(const uint64_t *picture)
{
	uint64_t lines = 0;

	for (int x = 0; x < FRAME_DOT_COLS; x++)
		lines |= picture[x];
	return lines;
}

/* A step along one axis, as far as a blank edge allows it. A new one may go the other way. */
static int keep_ink(int step, bool is_new, bool first_is_blank, bool last_is_blank)
{
	if (step > 0 && last_is_blank)
		return 1;
	return (step < 0 || (step > 0 && is_new)) && first_is_blank ? -1 : 0;
}

/* Goes round a square of four dots. A step that would push ink off the display is given up until
 * the next, or the picture would shake with each frame. */
static void shift(struct shadow *shadow, uint8_t shifts, uint64_t *picture)
{
	const bool is_new = shifts != shadow->shifts;
	const uint64_t lines = inked_lines(picture);
	uint64_t moved[FRAME_DOT_COLS];

	if (is_new) {
		shadow->shifts = shifts;
		shadow->shift_y = (shifts + 1) / 2 % 2;
		shadow->shift_x = shifts / 2 % 2;
	}
	shadow->shift_x =
		keep_ink(shadow->shift_x, is_new, !picture[0], !picture[FRAME_DOT_COLS - 1]);
	shadow->shift_y = keep_ink(shadow->shift_y, is_new, !(lines & 1),
				   !(lines >> (shadow->config.module->rows - 1)));
	for (int x = 0; x < FRAME_DOT_COLS; x++)
		moved[x] = picture[(x + FRAME_DOT_COLS - shadow->shift_x) % FRAME_DOT_COLS];
	for (int x = 0; x < FRAME_DOT_COLS; x++)
		picture[x] = shadow->shift_y < 0 ? moved[x] >> 1 : moved[x] << shadow->shift_y;
}

static uint64_t reversed(uint64_t column, int rows)
{
	uint64_t turned = 0;

	for (int y = 0; y < rows; y++)
		turned = turned << 1 | (column >> y & 1);
	return turned;
}

/* Done here for all, as a KS0108 cannot. */
static void turn_over(uint64_t *picture, int rows)
{
	for (int left = 0, right = FRAME_DOT_COLS - 1; left < right; left++, right--) {
		const uint64_t column = picture[left];

		picture[left] = reversed(picture[right], rows);
		picture[right] = reversed(column, rows);
	}
}

static uint64_t rotated(uint64_t column, int start_line)
{
	return start_line ? column << start_line | column >> (FRAME_DOT_ROWS - start_line) : column;
}

/* Lines that a display of 32 rows does not show are left as they are. */
static uint64_t wanted_column(const struct shadow *shadow, const uint64_t *picture, int x,
			      int start_line)
{
	const uint64_t shown = rotated(display_lines(shadow), start_line);

	return (rotated(picture[x], start_line) & shown) | (shadow->ram.columns[x] & ~shown);
}

static int count_changed_bytes(const struct shadow *shadow, const uint64_t *picture, int start_line)
{
	int count = 0;

	for (int x = 0; x < FRAME_DOT_COLS; x++)
		for (uint64_t changed =
			     wanted_column(shadow, picture, x, start_line) ^ shadow->ram.columns[x];
		     changed; changed >>= 8)
			count += (changed & 0xff) != 0;
	return count;
}

/* Text that has scrolled by whole rows is mostly in RAM already, at another start line. */
static int best_start_line(const struct shadow *shadow, const uint64_t *picture, int rows)
{
	/* For a moment everything is seen to move, so a small saving is not worth it. */
	enum { LEAST_SAVING = 32 };
	const struct font *font =
		font_for_rows(shadow->config.font, rows, shadow->config.module->rows);
	int best = shadow->ram.start_line;
	int least = count_changed_bytes(shadow, picture, best) - LEAST_SAVING;

	for (int scroll = 1 - rows; least > 0 && scroll < rows; scroll++) {
		const int line =
			(shadow->ram.start_line + FRAME_DOT_ROWS + scroll * font_height(font)) %
			FRAME_DOT_ROWS;
		const int count = count_changed_bytes(shadow, picture, line);

		if (count < least) {
			least = count;
			best = line;
		}
	}
	return best;
}

struct ram shadow_plan(struct shadow *shadow, const struct frame *frame)
{
	const int rows = shadow->config.module->rows;
	uint64_t picture[FRAME_DOT_COLS];
	struct ram wanted;

	render_frame(frame, shadow->config.font, rows, picture);
	shift(shadow, frame->shifts, picture);
	if (shadow->config.upside_down)
		turn_over(picture, rows);
	wanted.start_line = best_start_line(shadow, picture, frame->rows);
	for (int x = 0; x < FRAME_DOT_COLS; x++)
		wanted.columns[x] = wanted_column(shadow, picture, x, wanted.start_line);
	return wanted;
}
