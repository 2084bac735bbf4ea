/* Keys typed on the user's own terminal. They are decoded and encoded again, because that
 * terminal is not in the modes, nor the encoding, that the child asked for. */
#ifndef SRC_CONTROLS_TTY_KEYS_H
#define SRC_CONTROLS_TTY_KEYS_H

#include <stddef.h>

#include "src/loop/loop.h"
#include "term/text/key.h"

struct tty_keys {
	struct watch watch;
	struct timer escape_timer;
	void (*pressed)(void *user, struct key key);
	void *user;
	size_t len;
	char bytes[1024];
};

/* Does nothing unless stdin is a terminal that we may read. */
void tty_keys_start(struct tty_keys *keys, struct loop *loop,
		    void (*pressed)(void *user, struct key key), void *user);

/* While paused, what is typed or pasted waits in the terminal. */
void tty_keys_pause(struct tty_keys *keys, bool paused);

#endif
