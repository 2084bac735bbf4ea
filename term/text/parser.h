/* Splits UTF-8 terminal output into text and control functions (ECMA-48), wherever the reads
 * are cut. It gives them no meaning, and its memory is fixed. */
#ifndef TERM_TEXT_PARSER_H
#define TERM_TEXT_PARSER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
	CSI_MAX_PARAMS = 64, /* later ones are ignored */
	CSI_MAX_VALUE = 65535,
	CSI_OMITTED = -1,
	PARSER_STRING_KEPT = 64,	/* how much of a control string is reported */
	PARSER_STRING_LIMIT = 64 << 10, /* a longer one is taken to have lost its terminator */
	REPLACEMENT_CHAR = 0xfffd,
};

struct csi {
	char leader;	   /* one of <=>? or 0 */
	char intermediate; /* or 0 */
	char final;
	int count; /* at least 1 */
	int32_t params[CSI_MAX_PARAMS];
	uint64_t after_colon; /* bit N: params[N] is a part of the one before it */
};

static inline int csi_param(const struct csi *csi, int index, int fallback)
{
	return index < csi->count && csi->params[index] != CSI_OMITTED ? csi->params[index]
								       : fallback;
}

struct parser_ops {
	void (*ascii)(void *user, const char *text, size_t len); /* a printable run */
	void (*character)(void *user, uint32_t ch);		 /* U+00A0 and up */
	void (*control)(void *user, char code);			 /* C0; C1 and DEL are dropped */
	void (*csi)(void *user, const struct csi *csi);
	/* These two may be NULL. `kind` is the byte after ESC: ']' for OSC, 'P' for DCS. */
	void (*escape)(void *user, char intermediate, char final);
	void (*string)(void *user, char kind, const char *text, bool ended_by_bell);
};

enum parser_state { PARSER_GROUND, PARSER_ESCAPE, PARSER_CSI, PARSER_STRING, PARSER_STRING_ESCAPE };

/* Set `ops` and `user`, and zero the rest. */
struct parser {
	const struct parser_ops *ops;
	void *user;

	enum parser_state state;
	bool malformed; /* the sequence is read to its end, then dropped */
	bool params_full;
	struct csi csi;

	char string_kind;
	size_t string_len;
	char string[PARSER_STRING_KEPT + 1];

	uint8_t utf8[4];
	int utf8_len;

	/* These are the signs of another encoding. */
	uint64_t bytes;
	uint64_t invalid_bytes; /* each became a REPLACEMENT_CHAR */
	uint64_t characters;	/* valid, and not ASCII */
	uint64_t high_halves; /* a lone NUL or EOT, as after each Latin or Cyrillic letter of UTF-16
			       */
	uint8_t last_byte;
	bool shifts_to_kanji;
};

void parser_feed(struct parser *parser, const char *bytes, size_t len);

/* The stream has ended: reports a cut character and forgets a cut sequence. */
void parser_finish(struct parser *parser);

/* Returns NULL, or examples for ENCODING_HINT if what has been read is plainly not UTF-8. */
const char *parser_guess_encoding(const struct parser *parser);

#define ENCODING_HINT "%s is not UTF-8; name its encoding with --encoding, such as %s"

#endif
