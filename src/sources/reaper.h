/* Collects the runs of a command, and bounds what they leave behind. A run may start a daemon that
 * is to stay, but runs that each leave a process would fill the machine. */
#ifndef SRC_SOURCES_REAPER_H
#define SRC_SOURCES_REAPER_H

#include <stdbool.h>
#include <sys/types.h>

enum { MOST_SESSIONS_LEFT = 3 };

/* Zero is an empty one. */
struct reaper {
	/* The oldest first. Each stays a zombie, so that its number goes to no other session. */
	pid_t leaders[MOST_SESSIONS_LEFT + 1];
	int count;
	bool has_warned;
	bool kills_none; /* a person starts each run, so there are few */
};

/* Returns true if the session's leader has ended, with its status as a shell gives it. */
bool reaper_collect(struct reaper *reaper, pid_t leader, int *status);

void reaper_kill_session(pid_t leader);

#endif
