/* systemd's journal, as an input. */
#ifndef SRC_LOGS_JOURNAL_H
#define SRC_LOGS_JOURNAL_H

#include "src/logs/log_input.h"

struct journal;

/* It begins with the last `lines` entries. Free the result with journal_close(), even after a
 * failure. */
int journal_open(struct journal **out, struct log_sink *sink, int lines, struct error *err);
void journal_close(struct journal *journal);

void journal_show_backlog(struct journal *journal);

#endif
