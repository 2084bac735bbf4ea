/* A rig that shows a log, read by the program's own code, and that can have guests. */
#ifndef TESTS_SUPPORT_LOG_RIG_H
#define TESTS_SUPPORT_LOG_RIG_H

#include "src/logs/log_input.h"
#include "tests/support/rig.h"

struct log_rig {
	struct source_host host;
	struct rig *rig;
	struct guests guests;

	struct log_sink sink;
	struct log_input input;
	struct log_text text;
};

/* The arguments are those of rig_new(). With --status, two pages "page1" and "page2" take turns. */
struct log_rig *log_rig_new(const char *arguments);
void log_rig_free(struct log_rig *log);

/* Adds a line with a stamp and a level. */
void log_rig_add(struct log_rig *log, const char *level, const char *format, ...) PRINTF_LIKE(3);

/* A guest's page with one row of text. */
struct guest_page log_rig_page(const struct log_rig *log, const char *text, uint64_t time_ns);

/* What the controller model shows, with a newline after each row. */
struct display_text log_rig_read(const struct log_rig *log);

/* The same in one line, with a space between the rows and no mark for a next page. */
struct display_text log_rig_read_words(const struct log_rig *log);

/* Presses a button with this action, and draws the result. */
void log_rig_press(struct log_rig *log, enum action_kind kind);

/* Queues a message of one page, as the server does for a guest. */
void log_rig_send(struct log_rig *log, const char *text, uint64_t time_ns);

struct history_text {
	char text[8192];
};

/* From the problems page, presses Down until the history has ended. Returns all the
 * words that were on the display, with a bar before each entry's time. */
struct history_text log_rig_read_history(struct log_rig *log);

/* Lets the time pass, and draws each frame that is due on the way. */
void log_rig_wait(struct log_rig *log, uint64_t ns);

#endif
