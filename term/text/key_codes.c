#include "term/text/key_codes.h"

#include <stdio.h>
#include <utf8proc.h>

#include "lib/util.h"
#include "term/text/parser.h"
#include "term/text/unicode.h"

enum { ESC = 0x1b };

/* A key's first row is what we send. Later ones are how the Linux console and rxvt spell it. */
static const struct key_sequence {
	uint32_t code;
	int number;
	char final;
} sequences[] = {
	{ TERM_KEY_UP, 1, 'A' },	{ TERM_KEY_DOWN, 1, 'B' },    { TERM_KEY_RIGHT, 1, 'C' },
	{ TERM_KEY_LEFT, 1, 'D' },	{ TERM_KEY_HOME, 1, 'H' },    { TERM_KEY_END, 1, 'F' },
	{ TERM_KEY_INSERT, 2, '~' },	{ TERM_KEY_DELETE, 3, '~' },  { TERM_KEY_PAGE_UP, 5, '~' },
	{ TERM_KEY_PAGE_DOWN, 6, '~' }, { TERM_KEY_F1, 1, 'P' },      { TERM_KEY_F1 + 1, 1, 'Q' },
	{ TERM_KEY_F1 + 2, 1, 'R' },	{ TERM_KEY_F1 + 3, 1, 'S' },  { TERM_KEY_F1 + 4, 15, '~' },
	{ TERM_KEY_F1 + 5, 17, '~' },	{ TERM_KEY_F1 + 6, 18, '~' }, { TERM_KEY_F1 + 7, 19, '~' },
	{ TERM_KEY_F1 + 8, 20, '~' },	{ TERM_KEY_F1 + 9, 21, '~' }, { TERM_KEY_F1 + 10, 23, '~' },
	{ TERM_KEY_F12, 24, '~' },	{ TERM_KEY_HOME, 1, '~' },    { TERM_KEY_END, 4, '~' },
	{ TERM_KEY_HOME, 7, '~' },	{ TERM_KEY_END, 8, '~' },     { TERM_KEY_F1, 11, '~' },
	{ TERM_KEY_F1 + 1, 12, '~' },	{ TERM_KEY_F1 + 2, 13, '~' }, { TERM_KEY_F1 + 3, 14, '~' },
};

static int encode_sequence(const struct key_sequence *sequence, int modifiers,
			   bool application_cursor, char out[KEY_MAX_BYTES])
{
	const bool single_shift = application_cursor || sequence->code >= TERM_KEY_F1;

	if (modifiers)
		return snprintf(out, KEY_MAX_BYTES, "\033[%d;%d%c", sequence->number, modifiers + 1,
				sequence->final);
	if (sequence->final == '~')
		return snprintf(out, KEY_MAX_BYTES, "\033[%d~", sequence->number);
	return snprintf(out, KEY_MAX_BYTES, "\033%c%c", single_shift ? 'O' : '[', sequence->final);
}

size_t key_encode(struct key key, bool application_cursor, char out[KEY_MAX_BYTES])
{
	size_t len = 0;

	for (size_t i = 0; key.code >= TERM_KEY_UP && i < ARRAY_LEN(sequences); i++)
		if (sequences[i].code == key.code)
			return (size_t)encode_sequence(&sequences[i], key.modifiers,
						       application_cursor, out);
	if (key.code == TERM_KEY_TAB && (key.modifiers & MOD_SHIFT))
		return (size_t)snprintf(out, KEY_MAX_BYTES, "\033[Z");
	if (key.modifiers & MOD_ALT)
		out[len++] = ESC;
	return len + utf8_encode(key.modifiers & MOD_CTRL ? key_with_control(key.code) : key.code,
				 out + len);
}

static struct key key_of_sequence(const int numbers[2], char final)
{
	const uint8_t modifiers = (uint8_t)((MAX(numbers[1], 1) - 1) & 7);

	if (final == 'Z')
		return (struct key){ TERM_KEY_TAB, MOD_SHIFT };
	for (size_t i = 0; i < ARRAY_LEN(sequences); i++)
		if (sequences[i].final == final && sequences[i].number == MAX(numbers[0], 1))
			return (struct key){ sequences[i].code, modifiers };
	return (struct key){ 0 };
}

/* What follows ESC [ or ESC O. Returns 0 when it is cut short or is no sequence. */
static size_t decode_sequence(const char *bytes, size_t len, struct key *key)
{
	int numbers[2] = { 0 };
	size_t field = 0;

	if (len >= 4 && bytes[2] == '[' && bytes[3] >= 'A' && bytes[3] <= 'E') {
		*key = (struct key){ TERM_KEY_F1 + (uint32_t)(bytes[3] - 'A'),
				     0 }; /* Linux console */
		return 4;
	}
	for (size_t i = 2; i < MIN(len, KEY_MAX_BYTES); i++) {
		if (bytes[i] >= '0' && bytes[i] <= '9') {
			numbers[field] = MIN(numbers[field] * 10 + bytes[i] - '0', CSI_MAX_VALUE);
		} else if (bytes[i] == ';') {
			field = 1;
		} else if (bytes[i] >= '@' && bytes[i] <= '~' && bytes[i] != '[') {
			*key = key_of_sequence(numbers, bytes[i]);
			return i + 1;
		} else {
			break;
		}
	}
	return 0;
}

static bool may_grow(const char *bytes, size_t len)
{
	if (len == 1 || (len == 3 && bytes[1] == '[' && bytes[2] == '['))
		return true;
	if ((bytes[1] != '[' && bytes[1] != 'O') || len >= KEY_MAX_BYTES)
		return false;
	for (size_t i = 2; i < len; i++)
		if (bytes[i] < '0' || bytes[i] > ';')
			return false;
	return true;
}

size_t key_decode(const char *bytes, size_t len, bool complete, struct key *key)
{
	if (bytes[0] == ESC) {
		const bool introduced = len > 1 && (bytes[1] == '[' || bytes[1] == 'O');
		const size_t taken = introduced ? decode_sequence(bytes, len, key) : 0;

		if (taken || (!complete && may_grow(bytes, len)))
			return taken;
	}

	const uint8_t *utf8 = (const uint8_t *)bytes;
	utf8proc_int32_t ch;
	const utf8proc_ssize_t taken = utf8proc_iterate(utf8, (utf8proc_ssize_t)len, &ch);

	if (taken < 0 && !complete && len < utf8_length(utf8[0]))
		return 0;
	if (taken > 0 && ch == 0)
		*key = (struct key){ ' ', MOD_CTRL };
	else
		*key = (struct key){ taken < 0 ? REPLACEMENT_CHAR : (uint32_t)ch, 0 };
	return (size_t)MAX(taken, 1);
}
