/* The source that is a Linux virtual console, read as vcs(4) describes. */
#include <errno.h>
#include <fcntl.h>
#include <linux/vt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "backends/bus/device_node.h"
#include "lib/log.h"
#include "lib/memory.h"
#include "lib/sandbox_hints.h"
#include "src/sources/source.h"
#include "term/text/unicode.h"

struct vcsa_header {
	uint8_t rows;
	uint8_t cols;
	uint8_t cursor_col;
	uint8_t cursor_row;
};

struct console {
	struct source base;
	struct source_host *host;
	struct watch watch; /* on a descriptor of its own, as any read there ends the event */
	int cells_fd;	    /* /dev/vcsaN: the size, the cursor and the colours */
	int unicode_fd;
	uint16_t high_glyphs; /* the bit that picks the second half of a font of 512, or 0 */
	struct grid grid;
	struct cursor cursor;
};

static struct cell make_cell(uint32_t ch, uint16_t glyph_and_colour, uint16_t high_glyphs)
{
	const int background_shift = high_glyphs == 0x100 ? 13 : 12;
	const enum char_class class = unicode_classify(ch);
	const bool printable = ch >= ' ' && (ch < 0x7f || ch >= 0xa0) && ch <= 0x10ffff &&
			       (ch < 0xd800 || ch > 0xdfff) &&
			       (class == CHAR_NARROW || class == CHAR_WIDE);

	return (struct cell){
		.ch = printable ? ch : ' ',
		.flags = printable && class == CHAR_WIDE ? CELL_WIDE : 0,
		.background = (uint8_t)(glyph_and_colour >> background_shift &
					7), /* reverse video is already in it */
	};
}

static void read_row(struct console *self, int row, int width)
{
	const int cols = MIN(width, self->grid.cols);
	const off_t first = (off_t)row * width;
	uint16_t glyphs[TERM_MAX_COLS] = { 0 };
	uint32_t characters[TERM_MAX_COLS];
	const ssize_t got =
		pread(self->cells_fd, glyphs, (size_t)cols * sizeof(*glyphs),
		      (off_t)sizeof(struct vcsa_header) + first * (off_t)sizeof(*glyphs));
	/* There is no Unicode to read while the console is out of UTF-8 mode. */
	const bool unicode =
		pread(self->unicode_fd, characters, (size_t)cols * sizeof(*characters),
		      first * (off_t)sizeof(*characters)) == cols * (ssize_t)sizeof(*characters);

	for (int col = 0; got > 0 && col < cols; col++) {
		const uint32_t glyph = glyphs[col] & (0xffU | self->high_glyphs);
		const struct cell cell =
			make_cell(unicode ? characters[col] : (glyph < 0x7f ? glyph : '?'),
				  glyphs[col], self->high_glyphs);

		grid_put(&self->grid, row, col, cell);
		col += cell_width(&cell) - 1;
	}
}

/* Only the terminal itself tells, and the font may change at any time. It is not kept open, as
 * that would count as the console being in use. */
static uint16_t ask_high_glyphs(long number)
{
	char path[32];
	uint16_t mask = 0;

	snprintf(path, sizeof(path), "/dev/tty%ld", number);

	const int fd = open(path, O_WRONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	if (fd >= 0) {
		ioctl(fd, VT_GETHIFONTMASK, &mask);
		close(fd);
	}
	return mask;
}

/* The first read ends the event, so a change at any time after it brings another. */
static int read_console(struct console *self)
{
	struct vcsa_header header;

	if (pread(self->watch.fd, &header, sizeof(header), 0) != sizeof(header) || !header.rows)
		return -1;

	/* The header stops counting at 255, but the size of the device does not. */
	const off_t cells = (lseek(self->cells_fd, 0, SEEK_END) - (off_t)sizeof(header)) / 2;
	const int width = header.cols < UINT8_MAX ? header.cols : (int)(cells / header.rows);
	const int cols = clamp(width, TERM_MIN_COLS, TERM_MAX_COLS);
	const int rows = MIN(header.rows, TERM_MAX_ROWS);

	if (cols != self->grid.cols || rows != self->grid.rows) {
		grid_release(&self->grid);
		grid_init(&self->grid, cols, rows, 0);
	}
	self->high_glyphs = ask_high_glyphs(self->host->options->console);
	for (int row = 0; row < rows; row++)
		read_row(self, row, width);
	self->cursor = (struct cursor){ MIN(header.cursor_row, rows - 1),
					MIN(header.cursor_col, cols - 1), CURSOR_DEFAULT };
	return 0;
}

/* The console is read once a frame, however often it changes. */
static void on_change(void *user)
{
	struct console *self = user;

	self->watch.events = 0;
	self->host->changed(self->host);
}

static struct screen screen(void *user)
{
	struct console *self = user;

	if (!self->watch.events && read_console(self) == 0) {
		self->watch.events = POLLPRI;
	} else if (!self->watch.events && !self->host->loop->stopped) {
		log_line("console %ld has been deallocated; open it again (openvt), and restart",
			 self->host->options->console);
		self->host->ended(self->host, EXIT_OWN_FAILURE);
	}
	return (struct screen){ .grid = &self->grid,
				.cursor = self->cursor,
				.newline = self->cursor.col ? NEWLINE_NONE : NEWLINE_MOVED };
}

static void close_console(struct source *source)
{
	struct console *self = (struct console *)source;
	const int fds[] = { self->watch.fd, self->cells_fd, self->unicode_fd };

	for (size_t i = 0; i < ARRAY_LEN(fds); i++)
		if (fds[i] >= 0)
			close(fds[i]);
	grid_release(&self->grid);
	free(self);
}

/* Console 0, whichever is in front, has no number in its name. */
static int open_device(char kind, long number, char path[32])
{
	snprintf(path, 32, "/dev/vcs%c%.0ld", kind, number);
	return open(path, O_RDONLY | O_CLOEXEC);
}

int console_open(struct source **out, struct source_host *host, struct error *err)
{
	static const struct source_ops ops = { .close = close_console };
	struct console *self = xcalloc(1, sizeof(*self));
	char path[32];

	*out = &self->base;
	self->base.ops = &ops;
	self->base.content = (struct source_content){ .screen = screen, .user = self };
	self->host = host;
	host->view.is_console = true;
	self->unicode_fd = open_device('u', host->options->console, path);
	self->cells_fd = open_device('a', host->options->console, path);
	loop_watch(host->loop, &self->watch, open_device('a', host->options->console, path),
		   POLLPRI, on_change, self);
	if (self->watch.fd >= 0 && read_console(self) == 0)
		return 0;

	const int cause = errno;

	device_open_error(err, path, cause, "tty",
			  "choose a console that is in use: ls /dev/vcsa*");
	sandbox_explain_console(path, cause, err);
	return EXIT_OWN_FAILURE;
}
