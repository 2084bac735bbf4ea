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
#define LITTLE_ENDIAN_MARK "\xff\xfe"
#define BIG_ENDIAN_MARK "\xfe\xff"

/* One byte of TSCII can be four characters, of three bytes each. */
enum { INPUT_SIZE = 1024, MOST_GROWTH = 12 };

/* The result always has room for all of the input. If the room ends between two characters that
 * came from one code, glibc's converters for JIS X 0213 repeat the second one for ever. */
enum { OUTPUT_SIZE = MOST_GROWTH * (INPUT_SIZE + 1) };

struct decoder {
	bool converts;
	iconv_t to_utf8;
	iconv_t from_utf8;
	size_t unit;	    /* how far to skip on an error: 2 in UTF-16 */
	bool jis_roman;	    /* iconv reads 5C and 7E as a yen sign and an overline */
	bool lax_shift_jis; /* iconv takes any two bytes for a character, as that of musl does */
	bool marks_order;   /* "UTF-16", in which the first character may give the byte order */
	bool knows_order;
	size_t held;
	char input[INPUT_SIZE];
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

	const size_t inexact = iconv(converter, &in, &len, &out, &room);

	/* For a character that the encoding lacks, musl writes an asterisk where glibc fails. */
	if (inexact == (size_t)-1 || (inexact && memchr(result, '*', (size_t)(out - result))) ||
	    iconv(converter, NULL, NULL, &out, &room) == (size_t)-1)
		out = result;
	iconv(converter, NULL, NULL, NULL, NULL);
	memcpy(text, result, (size_t)(out - result));
	return (size_t)(out - result);
}

static bool decodes(struct decoder *decoder, const char pair[2], const char *wanted)
{
	char text[16] = { pair[0], pair[1] };

	return convert_whole(decoder->to_utf8, text, 2, sizeof(text)) &&
	       (!wanted || memcmp(text, wanted, strlen(wanted)) == 0);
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
	/* musl cannot reset a converter, so these two bytes would settle the order of UTF-16. */
	decoder->lax_shift_jis = decoder->unit == 1 && decodes(decoder, "\x82\xa0", "あ") &&
				 decodes(decoder, "\x83\x20", NULL);
}

int decoder_new(struct decoder **out, const char *encoding, struct error *err)
{
	struct decoder *decoder = xcalloc(1, sizeof(*decoder));

	if (!encoding_is_utf8(encoding)) {
		if (!*encoding || !open_iconv(&decoder->to_utf8, "UTF-8", encoding))
			goto free_decoder;
		decoder->marks_order =
			strcasecmp(encoding, "utf-16") == 0 || strcasecmp(encoding, "utf16") == 0;
		if (!open_iconv(&decoder->from_utf8, decoder->marks_order ? "UTF-16LE" : encoding,
				"UTF-8"))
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

/* Without a mark, glibc reads UTF-16 in the machine's order and musl as big-endian. */
static void settle_byte_order(struct decoder *decoder)
{
	char mark[] = LITTLE_ENDIAN_MARK;
	char nothing[8];
	char *in = mark;
	char *out = nothing;
	size_t len = 2;
	size_t room = sizeof(nothing);

	if (!decoder->marks_order || decoder->knows_order || decoder->held < len)
		return;
	decoder->knows_order = true;
	if (memcmp(decoder->input, mark, len) != 0 &&
	    memcmp(decoder->input, BIG_ENDIAN_MARK, len) != 0)
		iconv(decoder->to_utf8, &in, &len, &out, &room);
}

/* Returns the length up to the first pair of bytes that cannot be a character of JIS X 0208. */
static size_t sound_shift_jis_len(const uint8_t *bytes, size_t len)
{
	for (size_t at = 0; at + 1 < len; at++) {
		const uint8_t first = bytes[at];
		const uint8_t second = bytes[at + 1];

		if (first < 0x81 || (first >= 0xa0 && first < 0xe0))
			continue;
		if (first > 0xea || second < 0x40 || second == 0x7f || second > 0xfc)
			return at;
		at++;
	}
	return len;
}

/* Returns 0, or the errno at which it stopped. */
static int convert_some(struct decoder *decoder, char **in, char **out, size_t *room)
{
	size_t len = decoder->lax_shift_jis ? sound_shift_jis_len((uint8_t *)*in, decoder->held)
					    : decoder->held;
	const size_t withheld = decoder->held - len;
	const size_t result = iconv(decoder->to_utf8, in, &len, out, room);

	decoder->held = len + withheld;
	/* With bytes withheld, a character that is cut short will never be completed. */
	if (withheld)
		return EILSEQ;
	return result == (size_t)-1 ? errno : 0;
}

/* Converts what is held, except for a character that is cut short. */
static void convert_held(struct decoder *decoder, bool last, text_sink *sink, void *user)
{
	char *in = decoder->input;

	settle_byte_order(decoder);
	while (decoder->held) {
		char utf8[OUTPUT_SIZE];
		char *out = utf8;
		size_t room = sizeof(utf8);
		const int cause = convert_some(decoder, &in, &out, &room);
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
	char utf8[MOST_GROWTH];
	char *out = utf8;
	size_t room = sizeof(utf8);

	if (!decoder->converts)
		return;
	convert_held(decoder, true, sink, user);
	/* For CP1255 and CP1258, glibc keeps a letter back in case an accent follows. */
	iconv(decoder->to_utf8, NULL, NULL, &out, &room);
	sink(user, utf8, sizeof(utf8) - room);
}

size_t decoder_encode(struct decoder *decoder, char *text, size_t len, size_t capacity)
{
	if (!decoder->converts)
		return len;
	if (!decoder->marks_order)
		return convert_whole(decoder->from_utf8, text, len, capacity);

	/* Each key has a mark, since the program may begin to read at any of them. */
	len = capacity > 2 ? convert_whole(decoder->from_utf8, text, len, capacity - 2) : 0;
	if (!len)
		return 0;
	memmove(text + 2, text, len);
	text[0] = LITTLE_ENDIAN_MARK[0];
	text[1] = LITTLE_ENDIAN_MARK[1];
	return len + 2;
}
