/* --pace: lets lines onto the screen no faster than they can be read. When too many wait, the
 * oldest are skipped, and a line says how many. */
#ifndef SRC_LOGS_PACER_H
#define SRC_LOGS_PACER_H

#include "src/loop/loop.h"
#include "term/text/cell.h"

enum { PACER_QUEUE = 32 };

struct pacer {
	uint64_t pace_ns;
	int cols;
	/* Returns how many of the cells it took; the rest is offered again after a pause. */
	int (*show)(void *user, const struct cell *cells, int len);
	bool (*ready)(void *user, bool last); /* if not, pacer_resume() asks again */
	void (*emptied)(void *user);	      /* the last line has had its time */
	void *user;

	struct timer timer;
	uint64_t skipped;
	bool just_marked;
	bool stalled;
	int first;
	int count;
	struct waiting_line {
		struct cell *cells; /* owned */
		int len;
		int shown;
	} queue[PACER_QUEUE], current;
};

/* Set the first six members, and zero the rest. */
void pacer_start(struct pacer *pacer, struct loop *loop);
void pacer_release(struct pacer *pacer);
void pacer_add(struct pacer *pacer, const struct cell *cells, int len);

/* In place of the last line, if that is still waiting. Returns false if it is not. */
bool pacer_replace_last(struct pacer *pacer, const struct cell *cells, int len);

void pacer_resume(struct pacer *pacer);

/* A line is being held. */
bool pacer_is_busy(const struct pacer *pacer);

#endif
