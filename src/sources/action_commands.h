/* The commands that a keymap runs. What each prints, or its failure, becomes a message. */
#ifndef SRC_SOURCES_ACTION_COMMANDS_H
#define SRC_SOURCES_ACTION_COMMANDS_H

#include "src/sources/source.h"

/* Set the first two members, and zero the rest. */
struct action_commands {
	struct source_host *host;
	void (*show)(struct source_host *host, const void *command, struct document *lines);
	struct action_command *first;
};

/* It does not wait for the command, nor start one that is still running. */
void action_commands_run(struct action_commands *commands, const char *text);

/* After each SIGCHLD. */
void action_commands_reap(struct action_commands *commands);

/* Those that are running are left to finish. */
void action_commands_release(struct action_commands *commands);

#endif
