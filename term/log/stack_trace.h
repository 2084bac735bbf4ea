/* Tells the lines of a stack trace from other lines of a log. */
#ifndef TERM_LOG_STACK_TRACE_H
#define TERM_LOG_STACK_TRACE_H

#include "term/text/cell.h"

enum trace_part {
	TRACE_NONE,
	TRACE_FRAME,	 /* or any other line that only says where it happened */
	TRACE_EXCEPTION, /* it names the exception or its cause */
};

/* `is_in_trace` says that the line before was part of one. */
enum trace_part trace_classify(const struct cell *cells, int len, bool is_in_trace);

#endif
