#include "src/sources/pty.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "lib/log.h"
#include "src/settings/derived_configs.h"
#include "term/text/decoder.h"
#include "term/text/parser.h"
#include "term/view/read/screen_to_lines.h"

/* For a program that holds the screen and never lets go. */
#define LONGEST_HOLD_NS (1 * NS_PER_S)

/* For this long after a key or a reply, the program may be waiting on us. */
#define DIALOGUE_NS (1 * NS_PER_S)

enum {
	READ_SIZE = 4096,	  /* the line discipline never hands over more */
	MOST_IN_FLIGHT = 1 << 18, /* Linux buffers 68 KiB between the two ends */
};

static size_t read_some(struct pty *pty)
{
	char bytes[READ_SIZE];
	const size_t step = pty->host->view.mode == VIEW_READ ? TRANSCRIPT_FEED_BYTES : READ_SIZE;
	const ssize_t len = read(pty->master, bytes, sizeof(bytes));

	if (len < 0 && errno != EAGAIN && errno != EINTR)
		pty->watch.events = 0;
	if (len <= 0)
		return 0;
	pty->host->bytes_read += (size_t)len;
	for (size_t at = 0; at < (size_t)len; at += step) {
		term_feed(pty->term, bytes + at, MIN(step, (size_t)len - at));
		pty->host->changed(pty->host);
	}
	if (!pty->has_warned && term_guess_encoding(pty->term)) {
		log_line(ENCODING_HINT, "the output", term_guess_encoding(pty->term));
		pty->has_warned = true;
	}
	return (size_t)len;
}

static void on_readable(void *user)
{
	struct pty *pty = user;

	pty->watch.can_wait = clock_now_ns() > pty->sent_ns + DIALOGUE_NS;
	if (read_some(pty) && pty->on_output)
		pty->on_output(pty->user);
}

static void on_drained(void *user)
{
	struct pty *pty = user;

	pty->host->drained(pty->host);
	if (pty->on_drained)
		pty->on_drained(pty->user);
}

static void on_send(void *user, const char *bytes, size_t len)
{
	struct pty *pty = user;

	pty->sent_ns = clock_now_ns();
	pty->watch.can_wait = false;
	write_queue_send(&pty->write_queue, bytes, len);
}

static void on_bell(void *user)
{
	struct source_host *host = ((struct pty *)user)->host;

	host->noticed(host, (struct source_notice){ .kind = NOTICE_BELL });
}

static void on_background(void *user, const char *colour)
{
	struct source_host *host = ((struct pty *)user)->host;

	host->noticed(host,
		      (struct source_notice){ .kind = NOTICE_BACKGROUND, .background = colour });
}

static void on_holding(void *user)
{
	struct pty *pty = user;

	timer_start(&pty->hold_timer, LONGEST_HOLD_NS);
	pty->host->holding(pty->host);
}

static void on_hold_over(void *user)
{
	struct pty *pty = user;

	term_release_hold(pty->term);
	pty->host->moved(pty->host);
}

int pty_renew_term(struct pty *pty, struct error *err)
{
	struct term_config config = options_term(pty->host->options, &pty->host->view);
	struct term *term;

	config.events = (struct term_events){ on_send, on_bell, on_background, on_holding, pty };
	if (term_new(&term, &config, err) < 0)
		return -EINVAL;
	term_free(pty->term);
	pty->term = term;
	return 0;
}

int pty_init(struct pty *pty, const struct source_ops *ops, struct source_host *host,
	     struct error *err)
{
	pty->base.ops = ops;
	pty->base.content = (struct source_content){ .screen = pty_screen, .user = pty };
	pty->host = host;
	pty->master = pty->slave = -1;
	loop_watch(host->loop, &pty->watch, -1, 0, on_readable, pty);
	loop_timer(host->loop, &pty->hold_timer, on_hold_over, pty);
	write_queue_init(&pty->write_queue, host->loop, -1, on_drained, pty);
	return pty_renew_term(pty, err);
}

void pty_release(struct pty *pty)
{
	pty_close(pty);
	term_free(pty->term);
}

static void set_up_slave(const struct pty *pty)
{
	const struct winsize size = {
		.ws_row = (unsigned short)pty->host->view.screen_rows,
		.ws_col = (unsigned short)pty->host->view.screen_cols,
	};
	struct termios modes;

	ioctl(pty->slave, TIOCSWINSZ, &size);
	/* So that Backspace takes a whole Cyrillic letter out of a line, and not half of one. */
	if (encoding_is_utf8(pty->host->options->encoding) && tcgetattr(pty->slave, &modes) == 0) {
		modes.c_iflag |= IUTF8;
		tcsetattr(pty->slave, TCSANOW, &modes);
	}
}

int pty_open(struct pty *pty, struct error *err)
{
	pty->master = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC | O_NONBLOCK);
	if (pty->master >= 0 && unlockpt(pty->master) == 0 &&
	    ptsname_r(pty->master, pty->path, sizeof(pty->path)) == 0)
		pty->slave = open(pty->path, O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (pty->slave < 0) {
		const int cause = errno;

		pty_close(pty);
		return error_set(
			err, -cause,
			"cannot open a pseudo-terminal: %s; check that /dev/pts is mounted",
			strerror(cause));
	}
	set_up_slave(pty);
	pty->watch.fd = pty->master;
	pty->watch.events = POLLIN;
	write_queue_reset(&pty->write_queue, pty->master);
	return 0;
}

void pty_close(struct pty *pty)
{
	if (pty->slave >= 0)
		close(pty->slave);
	if (pty->master >= 0)
		close(pty->master);
	pty->master = pty->slave = pty->watch.fd = -1;
	write_queue_reset(&pty->write_queue, -1);
}

void pty_drain(struct pty *pty)
{
	size_t total = 0;
	size_t len;

	do {
		len = read_some(pty);
		total += len;
	} while (len && total < MOST_IN_FLIGHT);
}

struct screen pty_screen(void *user)
{
	return term_screen(((struct pty *)user)->term);
}

void pty_press(struct source *source, struct key key)
{
	term_press(((struct pty *)source)->term, key);
}

bool pty_congested(const struct source *source)
{
	return ((const struct pty *)source)->write_queue.len > 0;
}
