/* A pseudo-terminal whose output feeds the session's terminal. */
#ifndef SRC_PTY_H
#define SRC_PTY_H

#include "src/outbox.h"
#include "src/source.h"

struct pty {
	struct source_host *host;
	int master;
	int slave; /* held open, so that the master never reads as hung up */
	char path[64];
	struct watch watch;
	struct outbox outbox;

	/* Both may be NULL. */
	void (*on_output)(void *user);
	void (*on_drained)(void *user);
	void *user;
};

/* Joins the loop, once. The pty can then be opened and closed any number of times. */
void pty_init(struct pty *pty, struct source_host *host);
int pty_open(struct pty *pty, struct error *err);
void pty_close(struct pty *pty);

/* Reads all that has been written so far, even while someone goes on writing. */
void pty_drain(struct pty *pty);

bool pty_congested(const struct pty *pty);

#endif
