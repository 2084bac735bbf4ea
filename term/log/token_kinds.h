/* Where one token of a log line's prefix ends, and what it is. */
#ifndef TERM_LOG_TOKEN_KINDS_H
#define TERM_LOG_TOKEN_KINDS_H

#include "term/log/header_pattern.h"

enum { SHORTEST_LOGGER = 3 };

/* From the surest to be part of the message, to the surest not to be. */
enum token_kind {
	TOKEN_TEXT,	/* nothing that a prefix has */
	TOKEN_SUBJECT,	/* a host, a file, an exception, or whatever a verb follows */
	TOKEN_WORD,	/* one that a sentence could have */
	TOKEN_CODE,	/* a function, a pair such as job=7, or a long number in hex */
	TOKEN_NAME,	/* any other name, or anything in brackets */
	TOKEN_NUMBER,	/* of a process or a thread, or a figure of the message */
	TOKEN_ORNAMENT, /* only signs, such as *** */
	TOKEN_DOTTED,	/* a logger, or something that the message is about */
	TOKEN_CLASS,	/* the same, but with a capital after its dot */
	TOKEN_SOURCE,	/* a position in a program's source */
	TOKEN_NOISE,	/* surely a stamp, a level, a class, a thread or a process */
};

struct token {
	struct span span; /* with its brackets */
	enum token_kind kind;
	enum log_level level; /* unless it is none, the token is a level or has one */
	bool is_stamp;
	bool is_bracketed;
	bool is_column;	     /* its separator is one that no sentence has */
	int words;	     /* of those between its brackets, how many a sentence could have */
	struct span program; /* unless it is empty, the token is a program with its number */
	uint32_t separator;  /* the sign after it, ' ' for several spaces, or 0 */
	int next;	     /* where the next token starts */
};

/* Takes one with its separator. */
struct token token_take(struct scan *scan, uint32_t separator_before);
void token_take_separator(struct scan *scan, struct token *token);

/* Whether it is spelled as a function or a module is, and as no word of a sentence. */
bool token_is_code_name(const struct scan *scan, const struct token *token);

static inline bool is_one_of(uint32_t ch, const char *set)
{
	while (*set && (uint8_t)*set != ch)
		set++;
	return *set;
}

#endif
