/* A syslog file has lost the levels that the journal has. This gives them back for the commonest
 * faults that the kernel and systemd log as errors. */
#ifndef SRC_LOGS_KNOWN_FAULTS_H
#define SRC_LOGS_KNOWN_FAULTS_H

#include "term/log/level.h"

/* Whether a line of this program, by its short name, may be one. */
bool known_faults_has_program(const char *program);

/* Takes a line without its stamp and host. Returns LEVEL_NONE for all but those faults. */
enum log_level known_faults_level(const struct cell *cells, int len);

#endif
