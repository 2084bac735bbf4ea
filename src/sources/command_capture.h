/* Runs a command out of sight, and keeps all that it wrote. */
#ifndef SRC_SOURCES_COMMAND_CAPTURE_H
#define SRC_SOURCES_COMMAND_CAPTURE_H

#include "src/sources/pty.h"
#include "src/sources/reaper.h"
#include "term/view/read/screen_to_lines.h"

enum { CAPTURE_HUNG = -1 };

struct capture {
	struct source_host host;     /* its own, so that the session hears of nothing */
	struct source_host *session; /* It does hear of bells and colours. */
	char *const *argv;	     /* not owned */
	bool is_detached;	     /* it cannot ask questions, and is not killed when we end */
	struct pty pty;
	struct transcript transcript;
	struct document document;
	pid_t pid;   /* -1 between runs */
	pid_t dying; /* a hung run that has been killed, or -1 */
	struct reaper reaper;
	struct timer limit;

	/* The document is complete. `status` is as a shell gives it, or CAPTURE_HUNG. */
	void (*finished)(void *user, int status);
	void *user;
};

/* Call capture_release() even after a failure. */
int capture_init(struct capture *capture, struct source_host *host, const struct view_config *view,
		 char *const argv[], void (*finished)(void *user, int status), void *user,
		 struct error *err);
void capture_release(struct capture *capture);

/* A run is under way, or has yet to die. */
bool capture_is_busy(const struct capture *capture);

/* The limit may be CLOCK_NEVER. Returns 0, or the exit status that the failure calls for. */
int capture_start(struct capture *capture, uint64_t limit_ns, struct error *err);

/* After each SIGCHLD. */
void capture_reap(struct capture *capture);

#endif
