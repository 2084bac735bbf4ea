/* A terminal: a program's bytes in, a screen of cells out. */
#ifndef TERM_ENGINE_TERM_H
#define TERM_ENGINE_TERM_H

#include "lib/error.h"
#include "term/engine/events.h"
#include "term/text/key.h"
#include "term/text/screen.h"

enum engine_kind { ENGINE_VTERM, ENGINE_TSM };

struct term_config {
	enum engine_kind engine;
	int cols;
	int rows;
	int scrollback;
	const char *encoding; /* NULL for UTF-8 */
	bool compact_kana;
	struct term_events events;
};

struct term;

/* Free the result with term_free(). */
int term_new(struct term **out, const struct term_config *config, struct error *err);
void term_free(struct term *term);

void term_feed(struct term *term, const char *bytes, size_t len);

/* The program has ended, maybe inside a character or a sequence. */
void term_finish(struct term *term);

/* Undoes the modes that a program may have died in, and keeps the text. */
void term_recover(struct term *term);

/* Forgets the lines that have scrolled away. */
void term_forget_history(struct term *term);

/* Ends synchronized output for a program that has not. */
void term_release_hold(struct term *term);

/* Sends the key's bytes, in the encoding and the modes that the program uses. */
void term_press(struct term *term, struct key key);

/* As parser_guess_encoding(). */
const char *term_guess_encoding(const struct term *term);

struct screen term_screen(struct term *term);

#endif
