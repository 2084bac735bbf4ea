/* How severe a log line is, by the names that loggers use. */
#ifndef TERM_LOG_LEVEL_H
#define TERM_LOG_LEVEL_H

#include "term/text/cell.h"

/* As syslog numbers them. */
enum log_level {
	LEVEL_NONE = -1,
	LEVEL_EMERGENCY,
	LEVEL_ALERT,
	LEVEL_CRITICAL,
	LEVEL_ERROR,
	LEVEL_WARNING,
	LEVEL_NOTICE,
	LEVEL_INFO,
	LEVEL_DEBUG
};

/* In any letter case. */
enum log_level level_of_name(const char *name);

/* SYSTEM, LOG and the like are levels only if the format `is_sure` that one stands here. */
enum log_level level_of_cells(const struct cell *cells, int len, bool is_sure);

/* Only as in ERROR, which is seldom a word of a message. */
enum log_level level_in_capitals(const struct cell *cells, int len);

/* Of an answer in HTTP. */
enum log_level level_of_status(int status);

/* As glog and Android write it. */
enum log_level level_of_letter(uint32_t letter);

#endif
