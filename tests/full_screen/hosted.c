#include "tests/full_screen/hosted.h"

#include <pty.h>
#include <sys/ioctl.h>

#include "fonts/font.h"
#include "fonts/word_layout.h"
#include "src/settings/derived_configs.h"
#include "term/text/key_codes.h"
#include "term/text/unicode.h"

const char *const hosted_modules[] = { "wh0802a-ct", "wh2004a-jt", "wdg0151", NULL };

static void send_to_program(struct hosted *hosted)
{
	char *sent = hosted->rig->sent;

	cr_assert_eq(write(hosted->master, sent, strlen(sent)), (ssize_t)strlen(sent));
	*sent = '\0';
}

void hosted_pump(struct hosted *hosted)
{
	char bytes[4096];

	for (ssize_t len; (len = read(hosted->master, bytes, sizeof(bytes))) > 0;) {
		hosted->bytes += (size_t)len;
		for (ssize_t at = 0; at < len; at++)
			hosted->bells += bytes[at] == '\a';
		rig_write(hosted->rig, bytes, (size_t)len);
		rig_draw(hosted->rig);
		send_to_program(hosted);
	}
}

static bool screen_has(struct hosted *hosted, const char *text)
{
	for (int row = 0; row < term_screen(hosted->rig->term).grid->rows; row++)
		if (strstr(screen_row_text(hosted->rig->term, row).text, text))
			return true;
	return false;
}

/* A program that sleeps with no key left to read has drawn all that it is going to. */
static bool has_answered(struct hosted *hosted, size_t bytes, const char *awaited)
{
	char path[64];
	int unread = 0;

	snprintf(path, sizeof(path), "/proc/%d/stat", (int)hosted->pid);
	ioctl(hosted->slave, FIONREAD, &unread);

	const bool sleeps = !unread && (file_has(path, ") S ") || file_has(path, ") Z "));
	const size_t had = hosted->bytes;

	hosted_pump(hosted);
	return sleeps && had == hosted->bytes && had > bytes && screen_has(hosted, awaited);
}

void hosted_await(struct hosted *hosted, size_t bytes, const char *awaited)
{
	for (int rounds = 0; !has_answered(hosted, bytes, awaited);) {
		if (keep_waiting(&rounds))
			continue;
		for (int row = 0; row < READ_SCREEN_ROWS; row++)
			fprintf(stderr, "%s\n", screen_row_text(hosted->rig->term, row).text);
		cr_assert_fail("the program has not shown '%s'", awaited);
	}
	rig_settle(hosted->rig);
}

void hosted_start(struct hosted *hosted, const char *module, const char *command,
		  const char *awaited)
{
	const struct winsize size = { .ws_row = READ_SCREEN_ROWS, .ws_col = READ_SCREEN_COLS };
	char line[1024];

	*hosted = (struct hosted){ .rig = rig_new("-r -m %s", module) };
	cr_assert_eq(openpty(&hosted->master, &hosted->slave, NULL, NULL, &size), 0);
	fcntl(hosted->master, F_SETFL, O_NONBLOCK);
	fcntl(hosted->master, F_SETFD, FD_CLOEXEC);
	snprintf(line, sizeof(line), "export HOME=$PWD LC_ALL=C.UTF-8 TERM=%s; unset TMUX; %s",
		 hosted->rig->options.term, command);
	hosted->pid = shell_start_on(hosted->slave, line);
	hosted_await(hosted, 0, awaited);
}

void hosted_stop(struct hosted *hosted)
{
	cr_assert_eq(violations_total(&rig_board(hosted->rig)->violations), 0);
	kill(-hosted->pid, SIGKILL);
	shell_finish(hosted->pid);
	close(hosted->master);
	close(hosted->slave);
	rig_free(hosted->rig);
}

void hosted_type(struct hosted *hosted, const char *keys, const char *awaited)
{
	struct rig *rig = hosted->rig;
	size_t bytes = hosted->bytes;
	struct key key;

	*hosted->sent = '\0';
	while (*keys) {
		keys += key_decode(keys, strlen(keys), true, &key);
		rig->now_ns += 100 * NS_PER_MS;
		rig_draw(rig);
		rig_press(rig, key);
		text_append(hosted->sent, sizeof(hosted->sent), "%s", rig->sent);
		bytes = hosted->bytes;
		send_to_program(hosted);
		rig_draw(rig);
	}
	if (awaited)
		hosted_await(hosted, bytes, awaited);
}

/* The last dot row of a cell may have an underline, or the border of a highlight under it. */
static bool dots_show(const struct readback *readback, const struct frame *frame, int row, int col)
{
	const struct font *font = font_for_rows(font_find("4x6"), frame->rows, FRAME_DOT_ROWS);
	const int height = font_height(font);
	const int top = (FRAME_DOT_ROWS % height != 0) + row * height;
	struct placed_glyph glyphs[FRAME_MAX_COLS];
	const struct placed_glyph *glyph = &glyphs[col];
	int differences = 0;

	word_layout_place(font, frame->cells[row], frame->cols, glyphs);
	for (int x = 0; x < glyph->width; x++)
		for (int y = 0; y < height - 1; y++)
			differences += readback_dot(readback, glyph->left + x, top + y) !=
				       (glyph->columns[x] >> y & 1);
	return !differences || differences == glyph->width * (height - 1);
}

static bool display_shows(const struct rig *rig, int row, int col)
{
	const struct readback readback = display_readback(rig->display);
	const struct frame *frame = &rig->frame;

	if (readback.rom)
		return readback_shows(&readback, row, col, &frame->cells[row][col]);
	if (!frame->has_dots)
		return dots_show(&readback, frame, row, col);
	/* The tests of large type check that these dots are the text. */
	for (int x = col; x < FRAME_DOT_COLS; x += frame->cols)
		for (int y = row; y < FRAME_DOT_ROWS; y += frame->rows)
			if (readback_dot(&readback, x, y) != (frame->dots[x] >> y & 1))
				return false;
	return true;
}

static void add_page(struct hosted *hosted, struct seen *seen)
{
	const struct rig *rig = hosted->rig;
	const struct frame *frame = &rig->frame;
	const uint32_t more =
		options_page_format(&rig->options, display_info(rig->display)).more_mark;
	char utf8[UTF8_MAX_LEN];

	for (int at = 0; at < frame->rows * frame->cols; at++) {
		const int row = at / frame->cols;
		const int col = at % frame->cols;
		const struct cell *cell = &frame->cells[row][col];
		const bool is_mark = col == frame->cols - 1 && cell[-1].ch == ' ' &&
				     (cell->ch == more || cell->ch == '?');

		if (frame->cursor.shape != CURSOR_HIDDEN && frame->cursor.row == row &&
		    frame->cursor.col == col)
			text_append(seen->text, sizeof(seen->text), "_");
		if (cell->ch == ' ' || is_mark)
			continue;
		text_append(seen->text, sizeof(seen->text), "%.*s",
			    (int)utf8_encode(!display_shows(rig, row, col) ? '?'
					     : cell->ch == CHOSEN_MARK	   ? '*'
									   : cell->ch,
					     utf8),
			    utf8);
	}
	seen->pages++;
}

struct seen hosted_page(struct hosted *hosted)
{
	struct seen seen = { 0 };

	add_page(hosted, &seen);
	return seen;
}

void hosted_watch(struct hosted *hosted, uint64_t ns, struct seen *seen)
{
	struct rig *rig = hosted->rig;

	for (const uint64_t end_ns = rig->now_ns + ns; rig->now_ns < end_ns;) {
		const struct frame before = rig->frame;

		rig->now_ns = MIN(rig->choice.due_ns, end_ns);
		rig_draw(rig);
		if (!frame_equals(&before, &rig->frame))
			add_page(hosted, seen);
	}
}

struct seen hosted_read(struct hosted *hosted)
{
	struct rig *rig = hosted->rig;
	struct seen seen = hosted_page(hosted);

	while (rig->choice.due_ns != CLOCK_NEVER) {
		hosted_watch(hosted, rig->choice.due_ns - rig->now_ns, &seen);
		if (rig->choice.turned && !rig->choice.is_news)
			break;
	}
	return seen;
}

bool seen_has(const struct seen *seen, const char *wanted)
{
	const char *at = seen->text;

	while (at && *wanted) {
		char part[256] = "";

		for (; *wanted && *wanted != '|'; wanted++)
			text_append(part, sizeof(part), "%.*s", *wanted != ' ', wanted);
		wanted += *wanted == '|';
		at = strstr(at, part);
		at = at ? at + strlen(part) : NULL;
	}
	return at;
}
