/* What to tell the user when it is the unit's sandbox that stands in the way. lcdterm@.service
 * names itself in $LCDTERM_UNIT. Outside it, these find nothing wrong and change no message. */
#ifndef LIB_SANDBOX_HINTS_H
#define LIB_SANDBOX_HINTS_H

#include <stdbool.h>

#include "lib/error.h"

/* Fails for a path in a /tmp that is the unit's own, where nobody else's file will ever be. */
int sandbox_check_visible(const char *path, struct error *err);

/* After reading `path` has failed with the errno `cause`: rewrites `err` with the drop-in. */
void sandbox_explain_read(const char *path, int cause, struct error *err);
void sandbox_explain_console(const char *path, int cause, struct error *err);

/* The same for a bus, which is also written. Returns whether a drop-in would help. */
bool sandbox_explain_bus(const char *path, int cause, struct error *err);

/* `text` is a command or a line of its output. If it names a program that the sandbox is known to
 * stop, fills `err` with the drop-in and returns true. That happens once for each program. */
bool sandbox_explain_program(const char *text, struct error *err);

/* The unit may write only to its runtime folder. A link elsewhere takes a drop-in, which leads
 * from `path` into that folder. Returns where the link is to be made, or NULL with the drop-in. */
const char *sandbox_place_link(const char *path, struct error *err);

#endif
