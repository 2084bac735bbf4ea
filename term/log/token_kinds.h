/* What one word of a log line's prefix is. */
#ifndef TERM_LOG_TOKEN_KINDS_H
#define TERM_LOG_TOKEN_KINDS_H

#include "term/text/cell.h"

enum token_kind {
	TOKEN_TEXT,   /* nothing that a prefix has */
	TOKEN_NAME,   /* a plain word or a short name */
	TOKEN_NUMBER, /* of a process or a thread, or a figure of the message */
	TOKEN_DOTTED, /* a logger, or something that the message is about */
	TOKEN_CLASS,  /* the same, but with a capital after its dot */
	TOKEN_NOISE,  /* surely a source position, a class, a thread or a process */
};

enum token_kind token_classify(const struct cell *cells, int len);

/* It counts only in brackets, as "main" is a word too. */
bool token_is_thread(const struct cell *cells, int len);

/* Whether it is spelled as a function or a module is, and as no word of a sentence. */
bool token_is_code_name(const struct cell *cells, int len, bool is_set_apart);

#endif
