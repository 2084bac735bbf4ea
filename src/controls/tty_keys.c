#include "src/controls/tty_keys.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "src/loop/user_tty.h"
#include "term/text/key_codes.h"

/* How long an ESC waits for the rest of a sequence that the network has cut. */
#define ESCAPE_WAIT_NS (30 * NS_PER_MS)

static void decode(struct tty_keys *keys, bool complete)
{
	size_t done = 0;

	while (done < keys->len) {
		struct key key;
		const size_t taken =
			key_decode(keys->bytes + done, keys->len - done, complete, &key);

		if (!taken)
			break;
		done += taken;
		if (key.code)
			keys->pressed(keys->user, key);
	}
	keys->len -= done;
	memmove(keys->bytes, keys->bytes + done, keys->len);
	keys->escape_timer.due_ns = keys->len ? clock_now_ns() + ESCAPE_WAIT_NS : CLOCK_NEVER;
}

static void on_readable(void *user)
{
	struct tty_keys *keys = user;
	const ssize_t got =
		read(STDIN_FILENO, keys->bytes + keys->len, sizeof(keys->bytes) - keys->len);

	if (got > 0) {
		keys->len += (size_t)got;
		decode(keys, false);
	} else if (got == 0 || (errno != EAGAIN && errno != EINTR)) {
		keys->watch.fd = -1;
	}
}

static void on_escape_timer(void *user)
{
	struct tty_keys *keys = user;

	/* While paused, the rest is not late: it has not been read. */
	if (keys->watch.events)
		decode(keys, true);
}

void tty_keys_start(struct tty_keys *keys, struct loop *loop,
		    void (*pressed)(void *user, struct key key), void *user)
{
	*keys = (struct tty_keys){ .pressed = pressed, .user = user };
	loop_watch(loop, &keys->watch, user_tty_take_keyboard() ? STDIN_FILENO : -1, POLLIN,
		   on_readable, keys);
	loop_timer(loop, &keys->escape_timer, on_escape_timer, keys);
}

void tty_keys_pause(struct tty_keys *keys, bool paused)
{
	keys->watch.events = paused ? 0 : POLLIN;
	if (!paused && keys->len)
		timer_start(&keys->escape_timer, ESCAPE_WAIT_NS);
}
