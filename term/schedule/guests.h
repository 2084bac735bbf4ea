/* What an owner's guests want shown: the pictures of those that are running, and the messages of
 * those that have ended. */
#ifndef TERM_SCHEDULE_GUESTS_H
#define TERM_SCHEDULE_GUESTS_H

#include "term/schedule/layer.h"

enum {
	GUESTS_MAX = 8,
	OPENED_PLACE = GUESTS_MAX, /* The program of a keymap's `open` runs in this place. */
	MESSAGE_MAX_PAGES = 64,	   /* a longer message is sent as several */
	QUEUE_MAX_PAGES = 256,
	GUEST_PAGE_MAX_MS = 60000,
};

enum { LIGHT_OF_OWNER = UINT8_MAX };

struct guest_page {
	struct frame frame;
	uint8_t light;	  /* It is a set of lights, or LIGHT_OF_OWNER. */
	bool is_in_use;	  /* A person is typing into it, or paging through it. */
	uint64_t time_ns; /* what it takes to read, once its guest has gone */
};

struct queued_page {
	struct queued_page *next;
	uint64_t arrival;
	bool ends_message;
	bool lingers;
	struct guest_page page;
};

/* In the order of their rank. */
enum guest_layer_kind {
	GUESTS_IN_USE, /* a running guest that a person is using */
	GUESTS_MESSAGES,
	GUESTS_NEWER, /* a running guest that came after the one whose last page lingers */
	GUESTS_LINGERING,
	GUESTS_RUNNING,
	GUEST_LAYERS
};

struct guest_layer {
	struct layer base;
	struct guests *guests;
	struct queued_page *first; /* of its queue, if it has one */
	struct queued_page *last;
};

struct guests {
	/* The server sets these. Arrivals count from 1, and 0 is a guest with nothing to show. */
	struct running_guest {
		uint64_t arrival;
		struct guest_page page;
	} running[GUESTS_MAX + 1];

	uint64_t linger_ns;
	int queued_pages;
	struct guest_layer layers[GUEST_LAYERS];
};

void guests_init(struct guests *guests, uint64_t linger_ns);

/* Returns how many messages had yet to be read. */
int guests_release(struct guests *guests);

/* Copies a message into the queue. Returns false, and takes nothing, while there is no room. */
bool guests_queue(struct guests *guests, uint64_t arrival, const struct guest_page *pages,
		  int count, bool lingers);

#endif
