/* What an owner and a guest say to each other: one message a packet, and no I/O. */
#ifndef SRC_SHARE_PROTOCOL_H
#define SRC_SHARE_PROTOCOL_H

#include "src/settings/light_settings.h"
#include "term/schedule/guests.h"

enum { SHARE_VERSION = 3, MESSAGE_MAX_BYTES = 4096 };

/* The values are on the wire. */
enum message_kind {
	MESSAGE_BAD = 0,
	MESSAGE_OTHER_VERSION = 1,
	MESSAGE_WELCOME = 2,  /* to a guest: the settings; bit 0 says that it has no place to run */
	MESSAGE_REFUSAL = 3,  /* to a guest: why */
	MESSAGE_CONTACTS = 4, /* to a guest: a bit for each button that is down */
	MESSAGE_PING = 5,     /* to a guest, which sends it back */
	MESSAGE_FRAME = 6,    /* to the owner: what a running guest shows now */
	MESSAGE_PAGE = 7,     /* to the owner: a page for the queue, from a guest that has ended */
	MESSAGE_END = 8,   /* to the owner: queue those pages; bit 0 says that the last lingers */
	MESSAGE_TAKEN = 9, /* to a guest: they are in the queue */
	MESSAGE_WAIT = 10, /* to a guest: there is no room, so try again; with the settings */
	MESSAGE_VISIBLE = 11,	  /* to a guest: bit 0 says that its frames are on the display */
	MESSAGE_LIGHT = 12,	  /* to the owner: --light, which it answers with MESSAGE_TAKEN */
	MESSAGE_PROBLEM = 13,	  /* to the owner: a problem for its list */
	MESSAGE_ACKNOWLEDGE = 14, /* to the owner; bit 0 asks for MESSAGE_TAKEN in answer */
	MESSAGE_STEP = 15,	  /* to a guest: a knob's step, as the number of a button */
	MESSAGE_KINDS
};

struct message {
	enum message_kind kind;
	uint8_t bits;
	struct light_request light;
	char text[512];
	struct guest_page page;
	struct problem problem;
	uint32_t dropped; /* The guest had no room for so many problems before this one. */
};

/* The message for the problem at this index. The first also counts those that were dropped. */
struct message message_of_problem(const struct problem_list *list, int index);

/* Returns the length. */
size_t message_encode(const struct message *message, uint8_t bytes[MESSAGE_MAX_BYTES]);

/* Takes any bytes. A frame that comes of them is one that a display of its size can draw. */
void message_decode(struct message *message, const uint8_t *bytes, size_t len);

#endif
