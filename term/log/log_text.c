#include "term/log/log_text.h"

#include <string.h>

#include "term/text/sgr.h"
#include "term/text/unicode.h"

enum { TAB_WIDTH = 8 };

const char *log_line_to_utf8(const struct cell *cells, int count, char *out)
{
	size_t len = 0;

	for (const struct cell *cell = cells; cell < cells + count; cell++) {
		if (cell->ch > '~')
			len += utf8_encode(cell->ch, out + len);
		else if (!(cell->flags & CELL_TAIL))
			out[len++] = (char)cell->ch;
	}
	out[len] = '\0';
	return out;
}

static void hand_over(struct log_text *text, bool continues)
{
	text->line.is_cut = continues;
	text->config.finished(text->config.user, &text->line);
	text->line.len = 0;
	text->line.continues = continues;
}

/* A progress line keeps its words, and only its figures change. */
static void count_lost_line(struct log_text *text)
{
	uint32_t letters = 0;

	for (int i = 0; !text->has_newline && i < text->line.len; i++)
		if (text->line.cells[i].ch >= 'A' &&
		    unicode_is_alphanumeric(text->line.cells[i].ch))
			letters = letters * 31 + text->line.cells[i].ch;
	text->lines_lost += letters && letters != text->lost_letters;
	text->lost_letters = letters;
}

static void put(struct log_text *text, struct cell cell)
{
	if (text->returned)
		text->line.len = 0;
	text->returned = false;
	if (text->line.len + cell_width(&cell) > text->config.piece_len)
		hand_over(text, true);
	text->line.cells[text->line.len++] = cell;
	if (cell.flags & CELL_WIDE)
		text->line.cells[text->line.len++] = cell_tail_of(cell);
}

static void put_ascii(struct log_text *text, char ch)
{
	struct cell cell = text->pen;

	cell.ch = (uint8_t)ch;
	put(text, cell);
}

/* NULL at the start of a line. */
static struct cell *last_character(struct log_text *text)
{
	struct cell *end = text->line.cells + text->line.len;

	if (!text->line.len || text->returned)
		return NULL;
	return end[-1].flags & CELL_TAIL ? end - 2 : end - 1;
}

static void on_ascii(void *user, const char *bytes, size_t len)
{
	struct log_text *text = user;
	struct log_line *line = &text->line;

	while (len) {
		put_ascii(text, *bytes++); /* which starts a line or a piece, if it is time to */
		len--;

		const size_t part = MIN(len, (size_t)(text->config.piece_len - line->len));

		cells_from_ascii(line->cells + line->len, bytes, part, text->pen);
		line->len += (int)part;
		bytes += part;
		len -= part;
	}
}

static void on_character(void *user, uint32_t ch)
{
	struct log_text *text = user;
	struct cell cells[2];
	const int count = unicode_to_cells(ch, text->pen, text->config.compact_kana, cells);

	for (int i = 0; i < count; i += cell_width(&cells[i]))
		put(text, cells[i]);
	if (!count && unicode_classify(ch) == CHAR_MARK && last_character(text))
		unicode_add_mark(last_character(text), ch);
}

static void end_line(struct log_text *text)
{
	parser_finish(&text->parser); /* a sequence that is cut short must not eat the next line */
	hand_over(text, false);
	text->returned = false;
	text->pen = (struct cell){ 0 };
}

static void on_control(void *user, char code)
{
	struct log_text *text = user;

	if (code == '\n') {
		text->has_newline = true;
		end_line(text);
	} else if (code == '\r') {
		count_lost_line(text);
		text->returned = true;
	} else if (code == '\t') {
		const int col = text->returned ? 0 : text->line.len;

		for (int count = TAB_WIDTH - col % TAB_WIDTH; count > 0; count--)
			put_ascii(text, ' ');
	} else if (code == '\b' && last_character(text)) {
		text->line.len -= cell_width(last_character(text));
	}
}

static void on_csi(void *user, const struct csi *csi)
{
	struct log_text *text = user;

	if (csi->final != 'm' || csi->leader || csi->intermediate)
		return;
	sgr_apply(sgr_parse(csi), &text->pen);
	text->pen.flags &= (uint8_t)~CELL_HIDDEN; /* a log may not hide its own text either */
}

void log_text_init(struct log_text *text, const struct log_text_config *config)
{
	static const struct parser_ops ops = {
		.ascii = on_ascii,
		.character = on_character,
		.control = on_control,
		.csi = on_csi,
	};

	*text = (struct log_text){ .config = *config, .parser = { .ops = &ops, .user = text } };
}

const char *log_text_marked_encoding(const char *bytes, size_t len)
{
	static const char *const marks[][2] = {
		{ "\xef\xbb\xbf", "UTF-8" },
		{ "\xff\xfe", "UTF-16LE" },
		{ "\xfe\xff", "UTF-16BE" },
	};

	for (size_t i = 0; i < ARRAY_LEN(marks); i++)
		if (len >= strlen(marks[i][0]) &&
		    memcmp(bytes, marks[i][0], strlen(marks[i][0])) == 0)
			return marks[i][1];
	return NULL;
}

static void parse(void *user, const char *utf8, size_t len)
{
	parser_feed(user, utf8, len);
}

/* The mark itself goes on to be read as U+FEFF, which is invisible. */
static void choose_decoder(struct log_text *text, const char *bytes, size_t len)
{
	const size_t more = MIN(len, 3 - text->first_len);
	struct error never;
	char start[3];

	memcpy(start, text->first, text->first_len);
	memcpy(start + text->first_len, bytes, more);

	const char *marked = log_text_marked_encoding(start, text->first_len + more);

	if (decoder_new(&text->decoder, marked ? marked : text->config.encoding, &never) < 0)
		decoder_new(&text->decoder, NULL, &never);
	decoder_feed(text->decoder, text->first, text->first_len, parse, &text->parser);
}

static bool may_start_mark(uint8_t byte)
{
	return byte == 0xEF || byte == 0xFE || byte == 0xFF;
}

void log_text_feed(struct log_text *text, const char *bytes, size_t len)
{
	if (!len)
		return;
	if (!text->decoder && text->first_len + len <= sizeof(text->first) &&
	    (text->first_len || may_start_mark((uint8_t)bytes[0]))) {
		memcpy(text->first + text->first_len, bytes, len);
		text->first_len += len;
		return;
	}
	if (!text->decoder)
		choose_decoder(text, bytes, len);
	decoder_feed(text->decoder, bytes, len, parse, &text->parser);
}

void log_text_finish(struct log_text *text)
{
	const struct log_text_config config = text->config;

	if (!text->decoder)
		choose_decoder(text, "", 0);
	decoder_finish(text->decoder, parse, &text->parser);
	parser_finish(&text->parser);
	if (text->line.len)
		end_line(text);
	decoder_free(text->decoder);
	log_text_init(text, &config);
}

bool log_text_lacks_newlines(const struct log_text *text)
{
	return !text->has_newline && text->lines_lost >= 2;
}
