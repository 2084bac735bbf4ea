/* Text in any encoding that iconv knows, to UTF-8 and back. */
#ifndef TERM_TEXT_DECODER_H
#define TERM_TEXT_DECODER_H

#include <stdbool.h>
#include <stddef.h>

#include "lib/error.h"

struct decoder;

typedef void text_sink(void *user, const char *utf8, size_t len);

/* NULL means UTF-8, which is handed on as it is. Free the result with decoder_free(). */
int decoder_new(struct decoder **out, const char *encoding, struct error *err);
void decoder_free(struct decoder *decoder);

bool encoding_is_utf8(const char *encoding);

/* Reads may be cut anywhere. Each invalid byte becomes U+FFFD. */
void decoder_feed(struct decoder *decoder, const char *bytes, size_t len, text_sink *sink,
		  void *user);
void decoder_finish(struct decoder *decoder, text_sink *sink, void *user);

/* Converts one typed key in place. Returns the new length: 0 if the encoding lacks the key. */
size_t decoder_encode(struct decoder *decoder, char *text, size_t len, size_t capacity);

#endif
