/* How a terminal reaches the world outside its screen. */
#ifndef TERM_ENGINE_EVENTS_H
#define TERM_ENGINE_EVENTS_H

#include <stddef.h>

/* What a terminal does besides changing its screen. */
struct term_events {
	void (*send)(void *user, const char *bytes,
		     size_t len); /* replies and keys, to the child */
	/* These two may be NULL. `colour` is as OSC 11 spells it, or NULL for OSC 111. */
	void (*bell)(void *user);
	void (*background)(void *user, const char *colour);
	void *user;
};

#endif
