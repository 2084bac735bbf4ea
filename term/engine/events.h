/* How a terminal reaches the world outside its screen. */
#ifndef TERM_ENGINE_EVENTS_H
#define TERM_ENGINE_EVENTS_H

#include <stddef.h>

struct term_events {
	/* Replies and keys, to the child. */
	void (*send)(void *user, const char *bytes, size_t len);

	/* The rest may be NULL. `colour` is as OSC 11 spells it, or NULL for OSC 111. */
	void (*bell)(void *user);
	void (*background)(void *user, const char *colour);

	/* The screen is about to be held, and is whole for the last time until that ends. */
	void (*holding)(void *user);
	void *user;
};

#endif
