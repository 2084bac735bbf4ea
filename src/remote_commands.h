/* --light and --acknowledge, which tell a running display something and exit. */
#ifndef SRC_REMOTE_COMMANDS_H
#define SRC_REMOTE_COMMANDS_H

#include "src/settings/options.h"

/* These close `owner_fd`, which may be -1, and return 0 or a negative errno. With no owner, the
 * first sets the light itself. */
int remote_set_light(const struct options *options, int owner_fd, struct error *err);
int remote_acknowledge(const struct options *options, int owner_fd, struct error *err);

#endif
