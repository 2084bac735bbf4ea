#include "src/sources/stdin_feed.h"

#include <errno.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>
#include <utf8proc.h>

#include "lib/log.h"
#include "src/settings/option_table.h"
#include "term/text/decoder.h"
#include "term/text/unicode.h"

#define FIRST_EOF_DELAY_NS (10 * NS_PER_MS)

enum {
	CHUNK = 1024,
	LONGEST_LINE = 4095 - CHUNK, /* Linux drops what makes a line longer than 4095 */
};

static void type_eof(struct stdin_feed *stdin_feed, const struct termios *modes)
{
	write_queue_send(&stdin_feed->pty->write_queue, (const char *)&modes->c_cc[VEOF], 1);
	stdin_feed->line_len = 0;
}

/* A terminal has no lasting end-of-file: each reader uses one up, and one that is waiting when
 * a shell turns to raw mode is lost. So type another whenever none is waiting, ever more rarely
 * while the child is silent. In raw mode it is just Ctrl-D, which a program gets once. */
static void on_eof_timer(void *user)
{
	struct stdin_feed *stdin_feed = user;
	struct pollfd unread = { .fd = stdin_feed->pty->slave, .events = POLLIN };
	struct termios modes;

	if (!stdin_feed->pty->write_queue.len && poll(&unread, 1, 0) == 0 &&
	    tcgetattr(stdin_feed->pty->slave, &modes) == 0) {
		const bool raw = !(modes.c_lflag & ICANON);

		if (!raw || !stdin_feed->sent_raw_eof)
			type_eof(stdin_feed, &modes);
		stdin_feed->sent_raw_eof = raw;
	}
	stdin_feed->eof_delay_ns *= 2;
	timer_start(&stdin_feed->eof_timer, stdin_feed->eof_delay_ns);
}

static void look_again_soon(void *user)
{
	struct stdin_feed *stdin_feed = user;

	if (!stdin_feed->at_end)
		return;
	stdin_feed->eof_delay_ns = FIRST_EOF_DELAY_NS;
	stdin_feed->eof_timer.due_ns =
		MIN(stdin_feed->eof_timer.due_ns, clock_now_ns() + FIRST_EOF_DELAY_NS);
}

/* The length of the UTF-8 that `bytes` begin with. */
static size_t valid_len(const char *bytes, size_t len)
{
	utf8proc_ssize_t step;
	utf8proc_int32_t ch;
	size_t valid = 0;

	while ((step = utf8proc_iterate((const uint8_t *)bytes + valid,
					(utf8proc_ssize_t)(len - valid), &ch)) > 0)
		valid += (size_t)step;
	return valid;
}

static void type_text(struct stdin_feed *stdin_feed, const char *bytes, size_t len)
{
	const size_t valid = stdin_feed->converts ? valid_len(bytes, len) : 0;
	const size_t rest = len - valid;

	stdin_feed->held_len = 0;
	if (rest && (stdin_feed->at_end || rest >= utf8_length((uint8_t)bytes[valid])))
		stdin_feed->converts = false;
	if (!stdin_feed->converts) {
		write_queue_send(&stdin_feed->pty->write_queue, bytes, len);
		return;
	}
	for (size_t i = 0; i < valid;) {
		utf8proc_int32_t ch;

		i += (size_t)utf8proc_iterate((const uint8_t *)bytes + i, -1, &ch);
		term_press(stdin_feed->pty->term, (struct key){ (uint32_t)ch, 0 });
	}
	memcpy(stdin_feed->held, bytes + valid, rest);
	stdin_feed->held_len = rest;
}

static void on_readable(void *user)
{
	struct stdin_feed *stdin_feed = user;
	char bytes[CHUNK];
	struct termios modes;

	memcpy(bytes, stdin_feed->held, stdin_feed->held_len);

	const ssize_t got =
		read(STDIN_FILENO, bytes + stdin_feed->held_len, CHUNK - stdin_feed->held_len);

	if (got < 0 && (errno == EAGAIN || errno == EINTR))
		return;
	if (got > 0 && stdin_feed->drops_text) {
		if (!stdin_feed->has_warned)
			log_line("stdin is not shown, as the configuration has 'command'; add -f "
				 "/dev/stdin");
		stdin_feed->has_warned = true;
		return;
	}

	const size_t len = stdin_feed->held_len + (size_t)MAX(got, 0);
	const char *newline = memrchr(bytes, '\n', len);

	stdin_feed->at_end = got <= 0;
	type_text(stdin_feed, bytes, len);
	stdin_feed->line_len =
		newline ? (size_t)(bytes + len - newline - 1) : stdin_feed->line_len + len;
	/* Inside a line, Ctrl-D only hands over what there is. */
	if (stdin_feed->line_len > (stdin_feed->at_end ? 0 : LONGEST_LINE) &&
	    tcgetattr(stdin_feed->pty->slave, &modes) == 0 && (modes.c_lflag & ICANON))
		type_eof(stdin_feed, &modes);
	stdin_feed->watch.events =
		stdin_feed->at_end || stdin_feed->pty->write_queue.len ? 0 : POLLIN;
	look_again_soon(stdin_feed);
}

static void on_drained(void *user)
{
	struct stdin_feed *stdin_feed = user;

	stdin_feed->watch.events = stdin_feed->at_end ? 0 : POLLIN;
	look_again_soon(stdin_feed);
}

void stdin_feed_start(struct stdin_feed *stdin_feed, struct pty *pty)
{
	*stdin_feed = (struct stdin_feed){
		.pty = pty,
		/* A message that was meant for the display must not be run by a shell. */
		.drops_text = options_configured_source(pty->host->options),
		.converts = !encoding_is_utf8(pty->host->options->encoding),
	};
	loop_watch(pty->host->loop, &stdin_feed->watch, STDIN_FILENO, POLLIN, on_readable,
		   stdin_feed);
	loop_timer(pty->host->loop, &stdin_feed->eof_timer, on_eof_timer, stdin_feed);
	pty->on_output = look_again_soon;
	pty->on_drained = on_drained;
	pty->user = stdin_feed;
}
