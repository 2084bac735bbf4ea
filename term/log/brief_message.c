#include "term/log/brief_message.h"

#include <string.h>

#include "lib/util.h"
#include "term/log/token_kinds.h"

/* Such as Docker's JSON around a program's own line, in the journal. */
enum { MOST_LAYERS = 4 };

void origin_set_program(struct log_origin *origin, const char *name, size_t len)
{
	const char *folder = *name == '/' ? memrchr(name, '/', len) : NULL;
	size_t kept = 0;

	for (const char *c = folder ? folder + 1 : name; c < name + len && kept < BRIEF_PROGRAM_MAX;
	     c++) {
		if (*c <= ' ' || *c > '~' || (kept && strchr("(/@[", *c)))
			break;
		if (*c != '(')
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
	log_text_feed(&brief->decoder, "\n",
		      1); /* so that no message is taken for a byte-order mark */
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

static bool peel_fields(struct brief *brief, const struct cell *cells, int len)
{
	struct log_fields *fields = &brief->fields;

	if (!fields_read(cells, len, fields))
		return false;
	take_level(brief, fields->level);
	if (*fields->program)
		origin_set_program(&brief->origin, fields->program, strlen(fields->program));
	take_decoded(brief, fields->message);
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

static bool is_group(const struct cell *line, struct span name)
{
	return is_one_of(line[name.from].ch, "[(<{");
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
		const bool is_bare = !is_group(line, name);

		if (brief->len + name.to - name.from + is_bare + 1 + prefix->label_len >=
		    PREFIX_COLUMNS)
			break;
		append(brief, line + name.from, name.to - name.from);
		append(brief, &(struct cell){ .ch = ':' }, is_bare);
		append(brief, &CELL_BLANK, 1);
	}
	append(brief, line + prefix->end, len - prefix->end);
	for (const struct span *name = prefix->names + front;
	     name < prefix->names + prefix->name_count; name++) {
		const bool is_bare = !is_group(line, *name);

		append(brief, &CELL_BLANK, 1);
		append(brief, &(struct cell){ .ch = '[' }, is_bare);
		append(brief, line + name->from, name->to - name->from);
		append(brief, &(struct cell){ .ch = ']' }, is_bare);
	}
}

/* What may stand at the start of the text that is left. */
struct rest {
	bool may_have_header;
	bool may_have_groups;
};

/* Returns whether there was one. */
static bool peel_header(struct brief *brief, struct rest *rest)
{
	const struct cell *cells = brief->cells;
	const int len = brief->len;
	const struct log_header header = formats_read(cells, len, &brief->host);
	const struct prefix *prefix = &header.prefix;
	const int program_len = MIN(prefix->program.to - prefix->program.from, 64);
	char *name = brief->fields.message;

	/* A first word is weaker evidence than a level that was given. */
	if (prefix->end || brief->origin.level == LEVEL_NONE || brief->origin.level == LEVEL_INFO)
		take_level(brief, prefix->level);
	if (!prefix->end)
		return false;
	if (program_len && !*brief->origin.program)
		origin_set_program(
			&brief->origin, name,
			strlen(log_line_to_utf8(cells + prefix->program.from, program_len, name)));
	if (header.request[0].to)
		take_request(brief, header.request);
	else
		take_message(brief, prefix, len);
	rest->may_have_header =
		header.wraps_line || (prefix->level == LEVEL_NONE && !prefix->name_count);
	rest->may_have_groups = !prefix->name_count && !header.request[0].to;
	return true;
}

/* Few messages have one of these signs so early, and the others are spared a reading. */
static void move_groups(struct brief *brief)
{
	bool has_sign = false;
	bool is_first_word = true;

	for (int at = 0; at < MIN(brief->len, 2 * PREFIX_COLUMNS) && !has_sign; at++) {
		const uint32_t ch = brief->cells[at].ch;

		/* A label does not count as the first word. */
		is_first_word &= ch != ' ' || (at && brief->cells[at - 1].ch == ':');
		has_sign = ch == '[' ||
			   (is_first_word && (ch == '_' || ch == '.' || ch == '(' ||
					      (ch == ':' && at && ch == brief->cells[at - 1].ch)));
	}
	if (!has_sign)
		return;

	const struct prefix prefix = prefix_read_groups(brief->cells, brief->len);

	if (prefix.end)
		take_message(brief, &prefix, brief->len);
}

void brief_read(struct brief *brief, const struct cell *cells, int len,
		const struct log_origin *known)
{
	struct rest rest = { .may_have_header = true, .may_have_groups = known };

	brief->origin = known ? *known : (struct log_origin){ .level = LEVEL_NONE };
	brief->is_understood = known;
	brief->len = 0;
	append(brief, cells, len);
	for (int layer = 0; layer < MOST_LAYERS; layer++) {
		if (peel_fields(brief, layer ? brief->cells : cells, layer ? brief->len : len))
			rest = (struct rest){ .may_have_header = true };
		else if (!rest.may_have_header || !peel_header(brief, &rest))
			break;
		brief->is_understood = true;
	}
	if (rest.may_have_groups)
		move_groups(brief);
	decode_controls(brief);
}
