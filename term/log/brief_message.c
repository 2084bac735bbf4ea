#include "term/log/brief_message.h"

#include <string.h>

#include "lib/util.h"

/* Such as Docker's JSON around a program's own line, in the journal. */
enum { MOST_LAYERS = 4 };

void origin_set_program(struct log_origin *origin, const char *name, size_t len)
{
	const char *folder = *name == '/' ? memrchr(name, '/', len) : NULL;
	size_t kept = 0;

	origin->program_hash = 0;
	for (const char *c = folder ? folder + 1 : name; c < name + len; c++) {
		if (*c <= ' ' || *c > '~' || (kept && strchr("(/@[", *c)))
			break;
		origin->program_hash = origin->program_hash * 31 + (uint8_t)*c;
		if (*c != '(' && kept < BRIEF_PROGRAM_MAX)
			origin->program[kept++] = *c;
	}
	while (kept && strchr("-._)", origin->program[kept - 1]))
		kept--;
	origin->program[kept] = '\0';
}

static void append(struct brief *brief, const struct cell *cells, int len)
{
	len = MIN(len, LOG_LINE_MAX - brief->len);
	memmove(brief->cells + brief->len, cells, (size_t)len * sizeof(*cells));
	brief->len += len;
}

static void on_decoded_line(void *user, const struct log_line *line)
{
	struct brief *brief = user;

	if (brief->len && line->len)
		append(brief, &(struct cell){ .ch = '\n' }, 1);
	append(brief, line->cells, line->len);
}

void brief_init(struct brief *brief, bool compact_kana)
{
	log_text_init(&brief->decoder, &(struct log_text_config){ .compact_kana = compact_kana,
								  .piece_len = LOG_LINE_MAX,
								  .finished = on_decoded_line,
								  .user = brief });
	/* Otherwise the first message could be taken for a byte-order mark. */
	log_text_feed(&brief->decoder, "\n", 1);
}

void brief_release(struct brief *brief)
{
	log_text_finish(&brief->decoder);
}

/* It is read as any log is, so all that an escape can do is colour it. Nothing may overwrite it. */
static void take_decoded(struct brief *brief, char *text)
{
	for (char *c = text; (c = strpbrk(c, "\r\t\b")); c++)
		*c = *c == '\r' ? '\n' : ' ';
	brief->len = 0;
	log_text_feed(&brief->decoder, text, strlen(text));
	log_text_feed(&brief->decoder, "\n", 1);
}

/* rsyslog writes a control character as # and its octal code. "Ticket #012" is none. */
static char control_at(const char *text, bool after_space)
{
	if (strncmp(text, "#033[", 5) == 0)
		return '\033';
	if (strncmp(text, "#01", 3) != 0 || !text[3] || !strchr("125", text[3]))
		return 0;
	if (after_space && (uint8_t)text[4] < 'A' && text[4] != '#')
		return 0;
	return (char)(8 + text[3] - '0');
}

static void decode_controls(struct brief *brief)
{
	char *text = brief->fields.message;
	size_t len = 0;
	bool has_code = false;

	for (int i = 0; i + 1 < brief->len && !has_code; i++)
		has_code = brief->cells[i].ch == '#' && brief->cells[i + 1].ch == '0';
	if (!has_code)
		return;
	for (const char *in = log_line_to_utf8(brief->cells, brief->len, text); *in; len++) {
		const char control = control_at(in, !len || text[len - 1] == ' ');

		text[len] = (char)(control ? control : *in);
		in += control ? 4 : 1;
	}
	text[len] = '\0';
	take_decoded(brief, text);
}

/* A program knows its own level better than the journal that it printed to. */
static void take_level(struct brief *brief, enum log_level level)
{
	if (level != LEVEL_NONE)
		brief->origin.level = level;
}

/* A word that stays in the message is weaker evidence than a level that was given. */
static void take_weak_level(struct brief *brief, enum log_level level)
{
	if (brief->origin.level == LEVEL_NONE || brief->origin.level == LEVEL_INFO)
		take_level(brief, level);
}

/* What may stand at the start of the text that is left. */
struct rest {
	enum {
		HEADER_NONE,
		HEADER_WITH_LEVEL, /* A stamp with no level would be part of the message. */
		HEADER_ANY,
	} header;
	bool may_have_names;
};

/* Returns whether the cells were a record with a message. */
static bool peel_fields(struct brief *brief, const struct cell *cells, int len, struct rest *rest)
{
	struct log_fields *fields = &brief->fields;

	if (!fields_read(cells, len, fields)) {
		take_weak_level(brief, fields->level);
		return false;
	}
	take_level(brief, fields->level);
	if (*fields->program)
		origin_set_program(&brief->origin, fields->program, strlen(fields->program));
	take_decoded(brief, fields->message);
	*rest = (struct rest){ .header = fields->wraps_line ? HEADER_ANY : HEADER_WITH_LEVEL };
	return true;
}

static void take_request(struct brief *brief, const struct span request[3])
{
	struct cell line[LOG_LINE_MAX];

	memcpy(line, brief->cells, (size_t)MAX(request[0].to, request[2].to) * sizeof(*line));
	brief->len = 0;
	for (int i = 0; i < 3; i++) {
		append(brief, &CELL_BLANK, i > 0);
		append(brief, line + request[i].from, request[i].to - request[i].from);
	}
}

/* A name may be what the message is about. One that would push it out of sight goes after it. */
static void take_message(struct brief *brief, const struct prefix *prefix, int len)
{
	struct cell line[LOG_LINE_MAX];
	int front = 0;

	memcpy(line, brief->cells, (size_t)len * sizeof(*line));
	brief->len = 0;
	for (; front < prefix->name_count; front++) {
		const struct span name = prefix->names[front];

		if (brief->len + prefix_name_width(line, name) >= PREFIX_COLUMNS)
			break;
		append(brief, line + name.from, name.to - name.from);
		append(brief, &(struct cell){ .ch = ':' }, !prefix_name_has_brackets(line, name));
		append(brief, &CELL_BLANK, 1);
	}
	append(brief, line + prefix->end, len - prefix->end);
	for (const struct span *name = prefix->names + front;
	     name < prefix->names + prefix->name_count; name++) {
		const bool is_bare = !prefix_name_has_brackets(line, *name);

		append(brief, &CELL_BLANK, 1);
		append(brief, &(struct cell){ .ch = '[' }, is_bare);
		append(brief, line + name->from, name->to - name->from);
		append(brief, &(struct cell){ .ch = ']' }, is_bare);
	}
}

/* A stamp is a wrapper's if another stamp and a level follow it. */
static bool is_wrapper_stamp(struct brief *brief, int len)
{
	const struct log_header inner =
		formats_read(brief->cells + len, brief->len - len, &brief->host);

	return inner.stamp_len && inner.prefix.level != LEVEL_NONE;
}

/* Returns whether there was a header. */
static bool peel_header(struct brief *brief, struct rest *rest)
{
	struct log_header header = formats_read(brief->cells, brief->len, &brief->host);
	struct prefix *prefix = &header.prefix;
	const int program_len = MIN(prefix->program.to - prefix->program.from, 64);
	char *name = brief->fields.message;
	const bool starts_with_no_stamp = header.wraps_line && !header.stamp_len && !program_len;

	if (rest->header == HEADER_WITH_LEVEL && prefix->level == LEVEL_NONE &&
	    !starts_with_no_stamp &&
	    !(header.stamp_len && is_wrapper_stamp(brief, header.stamp_len)))
		return false;
	/* A second program is what the first one's message is about, as in a report of a crash. */
	if (program_len && *brief->origin.program) {
		*prefix = (struct prefix){ .end = header.host.to ? header.host.from
								 : prefix->program.from,
					   .level = prefix->level };
		header.wraps_line = false;
	} else if (program_len) {
		log_line_to_utf8(brief->cells + prefix->program.from, program_len, name);
		origin_set_program(&brief->origin, name, strlen(name));
	}
	if (!prefix->end) {
		take_weak_level(brief, prefix->level);
		return false;
	}
	take_level(brief, prefix->level);
	if (header.request[0].to)
		take_request(brief, header.request);
	else
		take_message(brief, prefix, brief->len);
	if (header.wraps_line)
		rest->header = HEADER_ANY;
	else
		rest->header = prefix->level == LEVEL_NONE && !prefix->name_count
				       ? HEADER_WITH_LEVEL
				       : HEADER_NONE;
	rest->may_have_names = !prefix->name_count && !header.request[0].to;
	return true;
}

void brief_read(struct brief *brief, const struct cell *cells, int len,
		const struct log_origin *known)
{
	struct rest rest = { .header = HEADER_ANY, .may_have_names = known };

	brief->origin = known ? *known : (struct log_origin){ .level = LEVEL_NONE };
	brief->is_understood = known;
	brief->len = 0;
	append(brief, cells, len);
	for (int layer = 0; layer < MOST_LAYERS; layer++) {
		if (!peel_fields(brief, layer ? brief->cells : cells, layer ? brief->len : len,
				 &rest) &&
		    (rest.header == HEADER_NONE || !peel_header(brief, &rest)))
			break;
		brief->is_understood = true;
	}
	if (rest.may_have_names) {
		const struct scan scan = { .cells = brief->cells, .len = brief->len };
		const struct prefix prefix = prefix_read(scan, PREFIX_AFTER_HEADER);

		if (prefix.end)
			take_message(brief, &prefix, brief->len);
	}
	decode_controls(brief);
}
