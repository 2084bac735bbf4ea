/* Starting a program on a pty. */
#ifndef SRC_SOURCES_SPAWN_H
#define SRC_SOURCES_SPAWN_H

#include <sys/types.h>

#include "src/settings/options.h"

enum { EXIT_NOT_RUNNABLE = 126, EXIT_NOT_FOUND = 127, EXIT_SIGNAL_BASE = 128 };

/* Runs the command, or else the user's shell, in a session of its own whose controlling terminal
 * is `slave`. Returns 0, or the exit status that the failure calls for. */
int spawn_on_tty(pid_t *pid, int slave, const struct options *options, struct error *err);

#endif
