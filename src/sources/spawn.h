/* Starting a program on a pty. */
#ifndef SRC_SOURCES_SPAWN_H
#define SRC_SOURCES_SPAWN_H

#include <sys/types.h>

#include "src/sources/source.h"

enum { EXIT_NOT_RUNNABLE = 126, EXIT_NOT_FOUND = 127 };

/* Runs the command, or else the user's shell, in a session of its own whose controlling terminal
 * is `slave`. Returns 0, or the exit status that the failure calls for. */
int spawn_on_tty(pid_t *pid, int slave, const struct source_host *host, struct error *err);

/* The same for any other program. One that is detached only writes to the pty, so that sudo and its
 * like fail at once, and do not wait unseen for a password. */
int spawn_argv_on_tty(pid_t *pid, char *const argv[], int slave, bool is_detached,
		      const struct source_host *host, struct error *err);

/* Logs the lines that the unit lacks, if `text` names a program that its sandbox stops. */
void spawn_warn_of_sandbox(const char *text);

/* Leaves a process behind that reads the pty to its end, so that writing to it goes on working. */
void spawn_discarding_reader(int master);

/* Whether the command is a shell that a person is going to type into. */
bool spawn_is_interactive_shell(const struct options *options);

#endif
