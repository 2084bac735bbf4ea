#include "term/text/parser.h"

#include <string.h>
#include <utf8proc.h>

#include "lib/util.h"
#include "term/text/unicode.h"

enum {
	EOT = 0x04,
	BEL = 0x07,
	CAN = 0x18,
	SUB = 0x1a,
	ESC = 0x1b,
	DEL = 0x7f,
	FIRST_AFTER_C1 = 0xa0
};

static size_t printable_len(const char *bytes, size_t len)
{
	const uint64_t ones = UINT64_MAX / UINT8_MAX;
	size_t count = 0;

	/* Eight at a time: a byte under a space borrows into its top bit, and DEL carries into it.
	 */
	for (uint64_t eight; len - count >= sizeof(eight); count += sizeof(eight)) {
		memcpy(&eight, bytes + count, sizeof(eight));
		if (((eight - ' ' * ones) | (eight + ones) | eight) & (ones << 7))
			break;
	}
	while (count < len && (uint8_t)bytes[count] >= ' ' && (uint8_t)bytes[count] < DEL)
		count++;
	return count;
}

static void reject_utf8(struct parser *parser)
{
	for (; parser->utf8_len > 0; parser->utf8_len--) {
		parser->invalid_bytes++;
		parser->ops->character(parser->user, REPLACEMENT_CHAR);
	}
}

static void take_utf8(struct parser *parser, uint8_t byte)
{
	if ((byte & 0xc0) != 0x80)
		reject_utf8(parser);
	parser->utf8[parser->utf8_len++] = byte;
	if ((size_t)parser->utf8_len < utf8_length(parser->utf8[0]))
		return;

	utf8proc_int32_t ch;

	if (utf8proc_iterate(parser->utf8, parser->utf8_len, &ch) < 0) {
		reject_utf8(parser);
		return;
	}
	parser->utf8_len = 0;
	parser->characters++;
	if (ch >= FIRST_AFTER_C1)
		parser->ops->character(parser->user, (uint32_t)ch);
}

static void begin_escape(struct parser *parser)
{
	parser->state = PARSER_ESCAPE;
	parser->malformed = parser->params_full = false;
	parser->csi.leader = parser->csi.intermediate = 0;
	parser->csi.count = 1;
	parser->csi.params[0] = CSI_OMITTED;
	parser->csi.after_colon = 0;
}

static void take_intermediate(struct parser *parser, char byte)
{
	if (parser->csi.intermediate)
		parser->malformed = true;
	parser->csi.intermediate = byte;
}

static void take_escape(struct parser *parser, char byte)
{
	const bool bare = !parser->csi.intermediate;

	if (byte < '0') {
		take_intermediate(parser, byte);
	} else if (bare && byte == '[') {
		parser->state = PARSER_CSI;
	} else if (bare &&
		   (byte == ']' || byte == 'P' || byte == 'X' || byte == '^' || byte == '_')) {
		parser->state = PARSER_STRING;
		parser->string_kind = byte;
		parser->string_len = 0;
	} else {
		parser->state = PARSER_GROUND;
		parser->shifts_to_kanji |= parser->csi.intermediate == '$' && byte == 'B';
		if (!parser->malformed && parser->ops->escape)
			parser->ops->escape(parser->user, parser->csi.intermediate, byte);
	}
}

static void take_parameter(struct parser *parser, char byte)
{
	struct csi *csi = &parser->csi;
	int32_t *last = &csi->params[csi->count - 1];

	if (byte > ';') {
		if (csi->leader || csi->count > 1 || *last != CSI_OMITTED)
			parser->malformed = true;
		csi->leader = byte;
	} else if (byte <= '9') {
		if (!parser->params_full)
			*last = MIN(MAX(*last, 0) * 10 + (byte - '0'), CSI_MAX_VALUE);
	} else if (csi->count == CSI_MAX_PARAMS) {
		parser->params_full = true;
	} else {
		csi->after_colon |= (uint64_t)(byte == ':') << csi->count;
		csi->params[csi->count++] = CSI_OMITTED;
	}
}

static void take_csi(struct parser *parser, char byte)
{
	if (byte < '0') {
		take_intermediate(parser, byte);
	} else if (byte < '@') {
		if (parser->csi.intermediate)
			parser->malformed = true;
		take_parameter(parser, byte);
	} else {
		parser->state = PARSER_GROUND;
		parser->csi.final = byte;
		if (!parser->malformed)
			parser->ops->csi(parser->user, &parser->csi);
	}
}

static void end_string(struct parser *parser)
{
	const bool ended_by_bell = parser->state == PARSER_STRING;

	parser->state = PARSER_GROUND;
	parser->string[MIN(parser->string_len, PARSER_STRING_KEPT)] = '\0';
	if (parser->ops->string)
		parser->ops->string(parser->user, parser->string_kind, parser->string,
				    ended_by_bell);
}

/* Returns false when `byte` is no part of the string and must be read again. */
static bool take_string(struct parser *parser, uint8_t byte)
{
	if (parser->state == PARSER_STRING_ESCAPE) {
		if (byte != '\\') {
			begin_escape(parser);
			return false;
		}
		end_string(parser);
	} else if (byte == ESC) {
		parser->state = PARSER_STRING_ESCAPE;
	} else if (byte == BEL) {
		end_string(parser);
	} else if (byte == '\n' || byte == '\r' || byte == CAN || byte == SUB ||
		   parser->string_len == PARSER_STRING_LIMIT) {
		/* A string that lost its terminator must not swallow the lines after it. */
		parser->state = PARSER_GROUND;
		return false;
	} else if (parser->string_len++ < PARSER_STRING_KEPT) {
		parser->string[parser->string_len - 1] = (char)byte;
	}
	return true;
}

static void take_byte(struct parser *parser, uint8_t byte)
{
	if (parser->state >= PARSER_STRING && take_string(parser, byte))
		return;
	if (byte > DEL) {
		parser->state = PARSER_GROUND;
		take_utf8(parser, byte);
		return;
	}
	reject_utf8(parser);
	if (byte == ESC)
		begin_escape(parser);
	else if (byte == CAN || byte == SUB)
		parser->state = PARSER_GROUND;
	else if (byte < ' ')
		parser->ops->control(parser->user, (char)byte);
	else if (byte == DEL)
		return;
	else if (parser->state == PARSER_ESCAPE)
		take_escape(parser, (char)byte);
	else if (parser->state == PARSER_CSI)
		take_csi(parser, (char)byte);
	else
		parser->ops->ascii(parser->user, (const char *)&byte, 1);
}

/* Takes a run of ASCII or a whole character at once. Returns its length; 0 for anything else. */
static size_t take_text(struct parser *parser, const char *bytes, size_t len)
{
	const size_t run = printable_len(bytes, len);
	utf8proc_int32_t ch;

	if (run)
		parser->ops->ascii(parser->user, bytes, run);
	if (run || (uint8_t)*bytes <= DEL)
		return run;

	const utf8proc_ssize_t taken =
		utf8proc_iterate((const uint8_t *)bytes, (utf8proc_ssize_t)len, &ch);

	if (ch < FIRST_AFTER_C1)
		return 0;
	parser->characters++;
	parser->ops->character(parser->user, (uint32_t)ch);
	return (size_t)taken;
}

void parser_feed(struct parser *parser, const char *bytes, size_t len)
{
	parser->bytes += len;
	while (len) {
		const bool idle = parser->state == PARSER_GROUND && !parser->utf8_len;
		const size_t taken = idle ? take_text(parser, bytes, len) : 0;

		if (!taken) {
			parser->high_halves +=
				(!*bytes || *bytes == EOT) && *bytes != (char)parser->last_byte;
			take_byte(parser, (uint8_t)*bytes);
		}
		parser->last_byte = (uint8_t)*bytes;
		bytes += MAX(taken, 1);
		len -= MAX(taken, 1);
	}
}

void parser_finish(struct parser *parser)
{
	reject_utf8(parser);
	parser->state = PARSER_GROUND;
}

const char *parser_guess_encoding(const struct parser *parser)
{
	if (parser->shifts_to_kanji)
		return "ISO-2022-JP";
	if (parser->high_halves >= 4 && 3 * parser->high_halves > parser->bytes)
		return "UTF-16LE or UTF-16BE";
	return parser->invalid_bytes >= 3 && parser->invalid_bytes > parser->characters
		       ? "CP1251 or Shift_JIS"
		       : NULL;
}
