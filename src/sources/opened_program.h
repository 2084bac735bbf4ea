/* The program that a keymap's `open` runs in front of the pages. It is read by a schedule of its
 * own, and has the display as a running guest does. */
#ifndef SRC_SOURCES_OPENED_PROGRAM_H
#define SRC_SOURCES_OPENED_PROGRAM_H

#include "src/sources/source.h"
#include "term/schedule/guests.h"

struct opened_program;

/* The host and the guests outlive it. `running` is told when a program starts and ends. Free the
 * result with opened_free(), which also ends the program. */
struct opened_program *opened_new(struct source_host *session, struct guests *guests,
				  void (*running)(struct source_host *session, bool is_open));
void opened_free(struct opened_program *self);

/* A program that is already open is ended first. */
void opened_start(struct opened_program *self, const char *command);

/* The rest take NULL for one that has not been made. This brings its picture up to date. Call it
 * before each choice of the session's schedule. */
void opened_update(struct opened_program *self);

/* Takes the guest's page that is now on the display, or NULL. */
void opened_set_front(struct opened_program *self, const struct guest_page *page);

/* Returns false if the action is left for the session. A button is, if something that takes
 * buttons covers the program. */
bool opened_act(struct opened_program *self, struct action action, bool is_covered);

/* Call it after each SIGCHLD. */
void opened_reap(struct opened_program *self);

#endif
