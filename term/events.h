#ifndef TERM_EVENTS_H
#define TERM_EVENTS_H

#include <stddef.h>

/* What a terminal does besides changing its screen. */
struct term_events {
	void (*send)(void *user, const char *bytes,
		     size_t len); /* replies and keys, to the child */
	void *user;
};

#endif
