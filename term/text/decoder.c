#include "term/text/decoder.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "lib/memory.h"

#define REPLACEMENT "\xef\xbf\xbd"
#define YEN "\xc2\xa5"
#define OVERLINE "\xe2\x80\xbe"

struct decoder {
	bool converts;
	iconv_t to_utf8;
	iconv_t from_utf8;
	size_t unit;	/* how far to skip on an error: 2 in UTF-16 */
	bool jis_roman; /* iconv reads 5C and 7E as a yen sign and an overline */
	size_t held;
	char input[1024];
};

bool encoding_is_utf8(const char *encoding)
{
	return !encoding || strcasecmp(encoding, "utf-8") == 0 || strcasecmp(encoding, "utf8") == 0;
}

static bool open_iconv(iconv_t *converter, const char *to, const char *from)
{
	*converter = iconv_open(to, from);
	return (intptr_t)*converter != -1;
}

/* Converts a whole short text, from and back to the initial shift state. 0 if it cannot. */
static size_t convert_whole(iconv_t converter, char *text, size_t len, size_t capacity)
{
	char result[32];
	char *in = text;
	char *out = result;
	size_t room = MIN(capacity, sizeof(result));

	iconv(converter, NULL, NULL, NULL, NULL);
	if (iconv(converter, &in, &len, &out, &room) == (size_t)-1 ||
	    iconv(converter, NULL, NULL, &out, &room) == (size_t)-1)
		out = result;
	iconv(converter, NULL, NULL, NULL, NULL);
	memcpy(text, result, (size_t)(out - result));
	return (size_t)(out - result);
}

static void probe(struct decoder *decoder)
{
	char one[16] = "a";
	char two[16] = "aa";
	char backslash[16] = "\\";
	const size_t one_len = convert_whole(decoder->from_utf8, one, 1, sizeof(one));
	const size_t two_len = convert_whole(decoder->from_utf8, two, 2, sizeof(two));

	decoder->unit = two_len > one_len ? two_len - one_len : 1;
	decoder->jis_roman =
		convert_whole(decoder->to_utf8, backslash, 1, sizeof(backslash)) == 2 &&
		memcmp(backslash, YEN, 2) == 0;
}

int decoder_new(struct decoder **out, const char *encoding, struct error *err)
{
	struct decoder *decoder = xcalloc(1, sizeof(*decoder));

	if (!encoding_is_utf8(encoding)) {
		if (!*encoding || !open_iconv(&decoder->to_utf8, "UTF-8", encoding))
			goto free_decoder;
		if (!open_iconv(&decoder->from_utf8, encoding, "UTF-8"))
			goto close_to_utf8;
		decoder->converts = true;
		probe(decoder);
	}
	*out = decoder;
	return 0;

close_to_utf8:
	iconv_close(decoder->to_utf8);
free_decoder:
	free(decoder);
	return error_set(err, -EINVAL,
			 "unknown encoding '%s'; use a name from 'iconv -l', such as CP1251, "
			 "KOI8-R or Shift_JIS",
			 encoding);
}

void decoder_free(struct decoder *decoder)
{
	if (decoder && decoder->converts) {
		iconv_close(decoder->to_utf8);
		iconv_close(decoder->from_utf8);
	}
	free(decoder);
}

/* Programs mean a backslash and a tilde by these bytes, in paths and in ESC \ alike. */
static size_t restore_ascii(char *text, size_t len)
{
	size_t kept = 0;

	for (size_t i = 0; i < len; i++) {
		if (len - i >= 2 && memcmp(text + i, YEN, 2) == 0) {
			text[kept++] = '\\';
			i += 1;
		} else if (len - i >= 3 && memcmp(text + i, OVERLINE, 3) == 0) {
			text[kept++] = '~';
			i += 2;
		} else {
			text[kept++] = text[i];
		}
	}
	return kept;
}

/* Converts what is held, except for a character that is cut short. */
static void convert_held(struct decoder *decoder, bool last, text_sink *sink, void *user)
{
	char *in = decoder->input;

	while (decoder->held) {
		char utf8[2048];
		char *out = utf8;
		size_t room = sizeof(utf8);
		const size_t result = iconv(decoder->to_utf8, &in, &decoder->held, &out, &room);
		const int cause = result == (size_t)-1 ? errno : 0;
		const size_t len = sizeof(utf8) - room;

		sink(user, utf8, decoder->jis_roman ? restore_ascii(utf8, len) : len);
		if (cause == EINVAL && !last && decoder->held < sizeof(decoder->input))
			break;
		if (cause == EINVAL || cause == EILSEQ) {
			const size_t skipped = MIN(decoder->unit, decoder->held);

			sink(user, REPLACEMENT, strlen(REPLACEMENT));
			in += skipped;
			decoder->held -= skipped;
		}
	}
	memmove(decoder->input, in, decoder->held);
}

void decoder_feed(struct decoder *decoder, const char *bytes, size_t len, text_sink *sink,
		  void *user)
{
	if (!decoder->converts) {
		sink(user, bytes, len);
		return;
	}
	while (len) {
		const size_t part = MIN(len, sizeof(decoder->input) - decoder->held);

		memcpy(decoder->input + decoder->held, bytes, part);
		decoder->held += part;
		bytes += part;
		len -= part;
		convert_held(decoder, false, sink, user);
	}
}

void decoder_finish(struct decoder *decoder, text_sink *sink, void *user)
{
	convert_held(decoder, true, sink, user);
}

size_t decoder_encode(struct decoder *decoder, char *text, size_t len, size_t capacity)
{
	return decoder->converts ? convert_whole(decoder->from_utf8, text, len, capacity) : len;
}
