/* The owner's side of --share. It takes checked frames from guests, and offers them to the
 * schedule.
 */
#ifndef SRC_SHARE_SERVER_H
#define SRC_SHARE_SERVER_H

#include "src/loop/loop.h"
#include "src/share/socket.h"

struct server;

struct server_events {
	void (*changed)(void *user); /* the guests have */
	void (*light)(void *user, struct light_request request);
	void *user;
};

/* The guests and the problems outlive it. Free the result with server_close(). */
int server_open(struct server **out, struct loop *loop, const struct options *options,
		const struct display_info *display, struct guests *guests,
		struct problem_list *problems, struct server_events events, struct error *err);
void server_close(struct server *server);

/* Takes the guest's page that is now on the display, or NULL, and tells the guests. */
void server_set_front(struct server *server, const struct guest_page *page);

/* A running guest that is in front gets the buttons. Returns the contacts that are the owner's. */
unsigned server_take_contacts(struct server *server, unsigned contacts);

/* The guest in front gets a knob's steps too. Returns false if this one is the owner's. */
bool server_take_step(const struct server *server, unsigned button);

#endif
