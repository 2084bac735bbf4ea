/* Finds where one field of a log line's prefix ends, and what its spelling shows it to be. */
#ifndef TERM_LOG_PREFIX_FIELD_H
#define TERM_LOG_PREFIX_FIELD_H

#include "term/log/header_pattern.h"

enum field_kind {
	FIELD_WORD,   /* pump, Pump, PUMP */
	FIELD_NUMBER, /* 731 */
	FIELD_OTHER,  /* 50%, printer.office, ValueError, or several words in brackets */
	FIELD_NAME,   /* open_valve, Valve::open, PumpDriver, pump-2, farm.pump.motor */
	FIELD_CLASS,  /* org.farm.Pump */
	FIELD_SOURCE, /* pump.c:12 */
	FIELD_THREAD, /* [pid 731], [Thread-3] */
	FIELD_LEVEL,
	FIELD_STAMP,
};

enum separator {
	SEPARATOR_NONE, /* One space, or nothing. */
	SEPARATOR_COLON,
	SEPARATOR_DASH,
	SEPARATOR_GAP, /* Two spaces or more. */
	SEPARATOR_BAR, /* A bar, or a colon with a space on each side. */
};

struct field {
	enum field_kind kind;
	struct span text;	  /* It includes any brackets. */
	struct span rest;	  /* What else a stamp's brackets hold, besides a level. */
	uint32_t bracket;	  /* The opening one, or 0. */
	enum log_level level;	  /* A name or a stamp may hold one too, as in [io/WARN]. */
	bool is_weak_stamp;	  /* It could be a figure of the message. */
	enum separator separator; /* The one after it. */
	int next;		  /* Where the next field starts. */
};

/* Takes a field and the separator after it. The scan must not be at its end. */
struct field field_take(struct scan *scan);

/* Takes the separator after a stamp or a level, which needs no space after it. */
enum separator field_take_separator(struct scan *scan);

#endif
