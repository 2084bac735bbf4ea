/* A pseudo-terminal and the terminal that its output feeds. */
#ifndef SRC_SOURCES_PTY_H
#define SRC_SOURCES_PTY_H

#include "src/loop/write_queue.h"
#include "src/sources/source.h"
#include "term/engine/term.h"

struct pty {
	struct source base; /* so that it can be the first member of a source */
	struct source_host *host;
	struct term *term;
	bool has_warned; /* of the encoding */
	int master;
	int slave; /* held open, so that the master never reads as hung up */
	char path[64];
	struct watch watch;
	struct write_queue write_queue;
	struct timer hold_timer;
	uint64_t sent_ns; /* when the program last got a key or a reply */

	/* Both may be NULL. */
	void (*on_output)(void *user);
	void (*on_drained)(void *user);
	void *user;
};

/* Joins the loop, once. The pty can then be opened and closed any number of times, under the one
 * terminal. Call pty_release() even after a failure. */
int pty_init(struct pty *pty, const struct source_ops *ops, struct source_host *host,
	     struct error *err);
void pty_release(struct pty *pty);

/* Starts with a blank terminal. */
int pty_renew_term(struct pty *pty, struct error *err);

int pty_open(struct pty *pty, struct error *err);
void pty_close(struct pty *pty);

/* Reads all that has been written so far, even while someone goes on writing. */
void pty_drain(struct pty *pty);

/* For the offer, and for source_ops. */
struct screen pty_screen(void *user);
void pty_press(struct source *source, struct key key);
bool pty_congested(const struct source *source);

#endif
