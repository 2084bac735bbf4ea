#include "src/sources/typist.h"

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

static void type_eof(struct typist *typist, const struct termios *modes)
{
	outbox_send(&typist->pty->outbox, (const char *)&modes->c_cc[VEOF], 1);
	typist->line_len = 0;
}

/* A terminal has no lasting end-of-file: each reader uses one up, and one that is waiting when
 * a shell turns to raw mode is lost. So type another whenever none is waiting, ever more rarely
 * while the child is silent. In raw mode it is just Ctrl-D, which a program gets once. */
static void on_eof_timer(void *user)
{
	struct typist *typist = user;
	struct pollfd unread = { .fd = typist->pty->slave, .events = POLLIN };
	struct termios modes;

	if (!typist->pty->outbox.len && poll(&unread, 1, 0) == 0 &&
	    tcgetattr(typist->pty->slave, &modes) == 0) {
		const bool raw = !(modes.c_lflag & ICANON);

		if (!raw || !typist->sent_raw_eof)
			type_eof(typist, &modes);
		typist->sent_raw_eof = raw;
	}
	typist->eof_delay_ns *= 2;
	timer_start(&typist->eof_timer, typist->eof_delay_ns);
}

static void look_again_soon(void *user)
{
	struct typist *typist = user;

	if (!typist->at_end)
		return;
	typist->eof_delay_ns = FIRST_EOF_DELAY_NS;
	typist->eof_timer.due_ns =
		MIN(typist->eof_timer.due_ns, clock_now_ns() + FIRST_EOF_DELAY_NS);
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

static void type_text(struct typist *typist, const char *bytes, size_t len)
{
	const size_t valid = typist->converts ? valid_len(bytes, len) : 0;
	const size_t rest = len - valid;

	typist->held_len = 0;
	if (rest && (typist->at_end || rest >= utf8_length((uint8_t)bytes[valid])))
		typist->converts = false;
	if (!typist->converts) {
		outbox_send(&typist->pty->outbox, bytes, len);
		return;
	}
	for (size_t i = 0; i < valid;) {
		utf8proc_int32_t ch;

		i += (size_t)utf8proc_iterate((const uint8_t *)bytes + i, -1, &ch);
		term_press(typist->pty->term, (struct key){ (uint32_t)ch, 0 });
	}
	memcpy(typist->held, bytes + valid, rest);
	typist->held_len = rest;
}

static void on_readable(void *user)
{
	struct typist *typist = user;
	char bytes[CHUNK];
	struct termios modes;

	memcpy(bytes, typist->held, typist->held_len);

	const ssize_t got = read(STDIN_FILENO, bytes + typist->held_len, CHUNK - typist->held_len);

	if (got < 0 && (errno == EAGAIN || errno == EINTR))
		return;
	if (got > 0 && typist->drops_text) {
		if (!typist->has_warned)
			log_line("stdin is not shown, as the configuration has 'command'; add -f "
				 "/dev/stdin");
		typist->has_warned = true;
		return;
	}

	const size_t len = typist->held_len + (size_t)MAX(got, 0);
	const char *newline = memrchr(bytes, '\n', len);

	typist->at_end = got <= 0;
	type_text(typist, bytes, len);
	typist->line_len = newline ? (size_t)(bytes + len - newline - 1) : typist->line_len + len;
	/* Inside a line, Ctrl-D only hands over what there is. */
	if (typist->line_len > (typist->at_end ? 0 : LONGEST_LINE) &&
	    tcgetattr(typist->pty->slave, &modes) == 0 && (modes.c_lflag & ICANON))
		type_eof(typist, &modes);
	typist->watch.events = typist->at_end || typist->pty->outbox.len ? 0 : POLLIN;
	look_again_soon(typist);
}

static void on_drained(void *user)
{
	struct typist *typist = user;

	typist->watch.events = typist->at_end ? 0 : POLLIN;
	look_again_soon(typist);
}

void typist_start(struct typist *typist, struct pty *pty)
{
	*typist = (struct typist){
		.pty = pty,
		/* A message that was meant for the display must not be run by a shell. */
		.drops_text = options_configured_source(pty->host->options),
		.converts = !encoding_is_utf8(pty->host->options->encoding),
	};
	loop_watch(pty->host->loop, &typist->watch, STDIN_FILENO, POLLIN, on_readable, typist);
	loop_timer(pty->host->loop, &typist->eof_timer, on_eof_timer, typist);
	pty->on_output = look_again_soon;
	pty->on_drained = on_drained;
	pty->user = typist;
}
