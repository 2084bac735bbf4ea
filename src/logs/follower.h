/* Follows a path as tail -F does, woken by inotify wherever that works. */
#ifndef SRC_LOGS_FOLLOWER_H
#define SRC_LOGS_FOLLOWER_H

#include "src/logs/log_file.h"
#include "src/loop/loop.h"

enum { FOLLOW_WHOLE = -1 };

struct followed {
	struct log_file *file; /* NULL for none */
	int watch;
};

struct follower {
	const char *path;
	struct log_reader *reader;
	char *target; /* where `path` last led, if through a link */
	struct followed current;
	struct followed rotated; /* its writer may not have moved on yet */
	int complaint;		 /* the errno that has been logged */

	struct watch changes;
	struct watch stream; /* of what is no regular file */
	struct timer more;
	struct timer poll;
};

/* Joins the loop, once. It can then be started and stopped any number of times. */
void follower_init(struct follower *follower, struct loop *loop);

/* Begins with the last `lines` lines, or with FOLLOW_WHOLE at the start. A path that is not there
 * yet is waited for. Call follower_stop() even after a failure. */
int follower_start(struct follower *follower, const char *path, struct log_reader *reader,
		   int lines, struct error *err);
void follower_stop(struct follower *follower);

/* Shows all that its files hold by now. */
void follower_drain(struct follower *follower);

/* Whether it has this file open, under whatever name. */
bool follower_holds(const struct follower *follower, const struct stat *status);

#endif
