/* Where the socket of a shared display is, and messages in and out of it. */
#ifndef SRC_SHARE_SOCKET_H
#define SRC_SHARE_SOCKET_H

#include <sys/un.h>

#include "src/settings/options.h"
#include "src/share/protocol.h"

/* The same for every spelling of one display's bus: "i2c-1@0x27", "spidev0.0",
 * "gpiochip0-e24". */
struct display_name {
	char text[DISPLAY_NAME_SIZE];
};

struct display_name share_name(const struct options *options, const struct display_info *display);
struct display_name share_name_at(const struct i2c_place *place);
struct display_name share_name_on_spi(const char *path);
bool share_name_is_simulated(const char *name);

/* Where an owner listens. Makes the folder. */
int share_own_address(struct sockaddr_un *address, const struct options *options, const char *name,
		      struct error *err);

/* Returns a descriptor that does not block, or a negative errno. */
int share_connect(const struct sockaddr_un *address);

/* The same, to whoever shares the display of that name. -ENOENT says that nobody does. */
int share_find_owner(const struct options *options, const char *name, struct error *err);

/* What a stranger is told, by the owner or by the mode of its socket. */
void share_explain_group(struct error *err, const char *name, const char *group);

/* Neither waits. They return 0, -EAGAIN, or another negative errno once the other end is gone. */
int share_send(int fd, const struct message *message);
int share_receive(int fd, struct message *message);

enum { OWNER_PATIENCE_MS = 10000 };

/* As share_receive(), but it waits that long first. */
int share_await(int fd, struct message *message);

/* These return a negative errno. The first is for a message that a guest has no use for. */
int share_explain_refusal(struct message *message, struct error *err);
int share_explain_silence(const char *name, struct error *err);

#endif
