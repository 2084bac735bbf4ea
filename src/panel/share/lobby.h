/* The owner's side of --share: its guests, and which of them is in front. */
#ifndef SRC_PANEL_SHARE_LOBBY_H
#define SRC_PANEL_SHARE_LOBBY_H

#include "src/loop/loop.h"
#include "src/panel/share/socket.h"

enum { LOBBY_SEATS = 8 };

struct lobby;

/* `changed` is called when lobby_front() may have. Free the result with lobby_close(). */
int lobby_open(struct lobby **out, struct loop *loop, const struct options *options,
	       const struct display_info *display, void (*changed)(void *user), void *user,
	       struct error *err);
void lobby_close(struct lobby *lobby);

/* The frame and the lamp of the guest in front; NULL when it is the owner's turn. */
const struct message *lobby_front(const struct lobby *lobby);

/* Returns false if these buttons are the owner's. */
bool lobby_take_contacts(struct lobby *lobby, unsigned contacts);

#endif
