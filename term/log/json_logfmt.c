#include "term/log/json_logfmt.h"

#include <cjson/cJSON.h>
#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/text.h"
#include "term/text/unicode.h"

/* The library recurses for each. */
enum { DEEPEST_NESTING = 64 };

static const char *const message_keys[] = { "msg",	     "message",	 "MESSAGE", "log",
					    "Message",	     "@message", "@m",	    "@mt",
					    "short_message", "event",	 NULL };
static const char *const error_keys[] = { "err", "error", "exception", "cause", NULL };
static const char *const level_keys[] = { "level",	"lvl",	     "PRIORITY", "severity",
					  "levelname",	"log.level", "Level",	 "LogLevel",
					  "level_name", "levelName", "@level",	 "@l",
					  "s",		NULL };

/* One of these, or a level, shows that a line is a log record, and not some other data. */
static const char *const record_keys[] = { "time",   "ts",	  "timestamp", "@timestamp",
					   "@t",     "Timestamp", "asctime",   "datetime",
					   "stream", "logger",	  "caller",    "__CURSOR",
					   "_PID",   "_COMM",	  NULL };
static const char *const wrapper_keys[] = { "log", "MESSAGE", NULL };
static const char *const program_keys[] = { "SYSLOG_IDENTIFIER", "_COMM", NULL };
static const char *const status_keys[] = { "status", "status_code", "EdgeResponseStatus", NULL };
static const char *const method_keys[] = { "method", "request_method", "ClientRequestMethod",
					   NULL };
static const char *const path_keys[] = { "path", "uri", "request_uri", "url", "ClientRequestURI",
					 NULL };

static bool is_among(const char *key, const char *const *keys)
{
	while (*keys && strcmp(*keys, key) != 0)
		keys++;
	return *keys;
}

/* With no message beside it, a digit, a letter or a key of one letter may be any reading. */
static enum log_level level_of_field(const char *key, const char *value, bool has_message)
{
	if (!has_message && (!key[1] || !*value || !value[1]))
		return LEVEL_NONE;
	if (!*value || value[1])
		return level_of_name(value);
	return *value >= '0' && *value <= '7' ? (enum log_level)(*value - '0')
					      : level_of_letter((uint8_t)*value);
}

/* As pino and Bunyan count; smaller numbers mean something else to each logger. */
static enum log_level level_of_number(int number)
{
	static const enum log_level tens[] = { LEVEL_NONE,    LEVEL_DEBUG,   LEVEL_DEBUG,
					       LEVEL_INFO,    LEVEL_WARNING, LEVEL_ERROR,
					       LEVEL_CRITICAL };

	return number % 10 || number < 0 || number > 60 ? LEVEL_NONE : tens[number / 10];
}

static void set_message(struct log_fields *fields, const char *message, const char *error)
{
	const size_t len = strnlen(message, sizeof(fields->message) - 1);

	memcpy(fields->message, message, len);
	fields->message[len] = '\0';
	if (error && *error)
		text_append(fields->message, sizeof(fields->message), ": %s", error);
}

static const cJSON *find_member(const cJSON *object, const char *const *keys, int types)
{
	for (; *keys; keys++)
		for (const cJSON *member = object->child; member; member = member->next)
			if ((member->type & types) && *member->string == **keys &&
			    strcmp(member->string, *keys) == 0)
				return member;
	return NULL;
}

/* Some loggers put their own fields one level down. */
static const cJSON *find(const cJSON *object, const char *const *keys, int types)
{
	const cJSON *found = find_member(object, keys, types);
	const cJSON *inner =
		found ? NULL
		      : find_member(object, (const char *const[]){ "fields", "@fields", NULL },
				    cJSON_Object);

	return inner ? find_member(inner, keys, types) : found;
}

/* An access log has no message. */
static bool take_request(const cJSON *object, struct log_fields *fields)
{
	const cJSON *status = find(object, status_keys, cJSON_String | cJSON_Number);
	const char *method = cJSON_GetStringValue(find(object, method_keys, cJSON_String));
	const char *path = cJSON_GetStringValue(find(object, path_keys, cJSON_String));

	if (!status || !method || !path)
		return false;

	const int number = cJSON_IsString(status) ? (int)strtol(status->valuestring, NULL, 10)
						  : status->valueint;

	if (number < 100 || number >= 600)
		return false;
	fields->level = level_of_status(number);
	text_append(fields->message, sizeof(fields->message), "%d %s %s", number, method, path);
	return true;
}

/* A name wins over a number, which each logger counts in its own way. */
static enum log_level find_level(const cJSON *object, bool has_message)
{
	const cJSON *number = has_message ? find(object, level_keys, cJSON_Number) : NULL;

	for (const char *const *key = level_keys; *key; key++) {
		const cJSON *name = find(object, (const char *const[]){ *key, NULL }, cJSON_String);
		const enum log_level level =
			name ? level_of_field(*key, name->valuestring, has_message) : LEVEL_NONE;

		if (level != LEVEL_NONE)
			return level;
	}
	return number ? level_of_number(number->valueint) : LEVEL_NONE;
}

static const char *find_cause(const cJSON *object)
{
	const cJSON *error = find(object, error_keys, cJSON_String | cJSON_Object);

	return cJSON_GetStringValue(
		error && error->child ? find_member(error, message_keys, cJSON_String) : error);
}

static bool has_other_data(const cJSON *object, const cJSON *message)
{
	for (const cJSON *member = object->child; member; member = member->next)
		if (member != message && !is_among(member->string, error_keys))
			return true;
	return false;
}

static bool take_object(cJSON *object, struct log_fields *fields)
{
	const cJSON *message = find(object, message_keys, cJSON_String | cJSON_Array);
	const char *program = cJSON_GetStringValue(find(object, program_keys, cJSON_String));
	const bool has_message = message && (!message->valuestring || *message->valuestring);
	/* Any data may have an event, so that is a message only beside the name of a level. */
	const bool is_event = message && strcmp(message->string, "event") == 0;
	size_t len = 0;

	if (!message && take_request(object, fields))
		return true;
	fields->level = find_level(object, has_message && !is_event);
	if (!has_message || (fields->level == LEVEL_NONE && has_other_data(object, message) &&
			     (is_event || !(program || find_member(object, record_keys, ~0)))))
		return false;
	fields->wraps_line = is_among(message->string, wrapper_keys);
	if (message->valuestring)
		set_message(fields, message->valuestring, find_cause(object));
	/* The journal writes a message with control characters as its bytes. */
	for (const cJSON *byte = message->child; byte; byte = byte->next) {
		if (!cJSON_IsNumber(byte) || len + 1 == sizeof(fields->message))
			return false;
		fields->message[len++] = (char)((uint8_t)byte->valueint ? byte->valueint : ' ');
		fields->message[len] = '\0';
	}
	if (program)
		text_append(fields->program, sizeof(fields->program), "%s", program);
	return true;
}

/* The value of an escape such as \u00e9 or \xe9, or -1 if the text does not start with one. */
static long escaped_code(const char *text, char letter, size_t digits)
{
	char hex[5] = "";

	if (text[0] != '\\' || text[1] != letter)
		return -1;
	memcpy(hex, text + 2, strnlen(text + 2, digits));
	return strspn(hex, "0123456789abcdefABCDEF") == digits ? strtol(hex, NULL, 16) : -1;
}

static bool is_surrogate(long code, long first)
{
	return code >= first && code < first + 0x400;
}

/* cJSON ends a string at a NUL, and takes \u without its digits for one. It refuses the whole text
 * for half a surrogate pair, which Python writes for a bad byte in a file's name. Returns the
 * length of the escape, or 0 if the text is no JSON. */
static size_t mend_escape(char *text)
{
	enum { LEN = 6, HIGH = 0xd800, LOW = 0xdc00 };
	const long code = escaped_code(text, 'u', 4);

	if (code < 0)
		return text[1] && text[1] != 'u' ? 2 : 0;
	if (is_surrogate(code, HIGH) && is_surrogate(escaped_code(text + LEN, 'u', 4), LOW))
		return LEN + LEN;
	if (!code || is_surrogate(code, HIGH) || is_surrogate(code, LOW))
		memcpy(text, code ? "\\ufffd" : "\\u0020", LEN);
	return LEN;
}

/* Python writes NaN and Infinity, which JSON lacks, so they are put in quotes. The text has room,
 * as each of these letters has taken one of its four bytes. Returns the length to skip. */
static size_t quote_non_number(char *text)
{
	static const char *const words[] = { "NaN", "Infinity", "-Infinity" };

	for (size_t i = 0; i < ARRAY_LEN(words); i++) {
		const size_t len = strlen(words[i]);

		if (strncmp(text, words[i], len) != 0)
			continue;
		memmove(text + len + 2, text + len, strlen(text + len) + 1);
		memcpy(text + 1, words[i], len);
		text[0] = text[len + 1] = '"';
		return len + 2;
	}
	return 1;
}

static bool make_json_safe(char *text)
{
	bool quoted = false;
	int depth = 0;

	for (size_t len;
	     depth <= DEEPEST_NESTING && (text = strpbrk(text, quoted ? "\\\"" : "\\\"[]{}NI-"));
	     text += len) {
		len = *text == '\\' ? mend_escape(text) : quote_non_number(text);
		if (!len)
			return false;
		if (*text == '"' && len == 1)
			quoted = !quoted;
		depth += (*text == '[' || *text == '{') - (*text == ']' || *text == '}');
	}
	return depth <= DEEPEST_NESTING;
}

static bool read_json(char *text, struct log_fields *fields)
{
	cJSON *object = make_json_safe(text) ? cJSON_ParseWithOpts(text, NULL, true) : NULL;
	const bool taken = object && take_object(object, fields);

	cJSON_Delete(object);
	return taken;
}

/* Go's quoting. Returns where the text goes on, or NULL. */
static char *unquote(char *text)
{
	static const char letters[] = "nrt\"\\";
	static const char meanings[] = "\n\r\t\"\\";
	char *out = text;

	for (text++; *text != '"'; text++) {
		const char *letter = *text == '\\' && text[1] ? strchr(letters, text[1]) : NULL;
		const long byte = escaped_code(text, 'x', 2);
		const long code = escaped_code(text, 'u', 4);

		if (!*text)
			return NULL;
		if (byte >= 0) {
			*out++ = (char)(byte ? byte : ' ');
			text += strlen("x00");
		} else if (code >= 0) {
			out += utf8_encode(code ? (uint32_t)code : ' ', out);
			text += strlen("u0000");
		} else {
			*out++ = (char)(letter ? meanings[letter - letters] : *text);
			text += letter != NULL;
		}
	}
	*out = '\0';
	return text + 1;
}

/* Only a line that is nothing but pairs: in any other, the rest would be lost. */
static bool read_logfmt(char *text, struct log_fields *fields)
{
	const char *message = NULL;
	const char *error = NULL;
	enum log_level level = LEVEL_NONE;
	bool is_record = false;
	bool has_data = false;

	while (*(text += strspn(text, " "))) {
		const char *key = text;
		char *value = text + strcspn(text, " =\"");

		if (value == key || *value != '=')
			return false;
		*value++ = '\0';

		const bool is_quoted = *value == '"';

		text = is_quoted ? unquote(value) : value + strcspn(value, " ");
		if (!text || (*text && *text != ' '))
			return false;
		if (*text)
			*text++ = '\0';
		/* A bare message with these signs goes on in the next pairs, as the audit log's
		 * does. */
		if (!is_quoted && is_among(key, message_keys) && strpbrk(value, ":'"))
			return false;
		if (!message && *value && is_among(key, message_keys) && strcmp(key, "event") != 0)
			message = value;
		else if (is_among(key, error_keys))
			error = value;
		else if (key[1] && is_among(key, level_keys) && level_of_name(value) != LEVEL_NONE)
			level = level_of_name(value);
		else
			*(is_among(key, record_keys) ? &is_record : &has_data) = true;
	}
	fields->level = level;
	if (!message)
		return false;
	set_message(fields, message, error);
	return fields->level != LEVEL_NONE || is_record || !has_data;
}

static bool starts_with_pair(const struct cell *cells, int len)
{
	int at = 0;

	while (at < len && cells[at].ch != ' ' && cells[at].ch != '=')
		at++;
	return at && at < len && cells[at].ch == '=';
}

bool fields_read(const struct cell *cells, int len, struct log_fields *fields)
{
	const bool is_json = len && cells[0].ch == '{';

	fields->level = LEVEL_NONE;
	if (!is_json && !starts_with_pair(cells, len))
		return false;

	char *text = xrealloc(NULL, UTF8_MAX_LEN * (size_t)len + 1);

	log_line_to_utf8(cells, len, text);
	fields->wraps_line = false;
	fields->program[0] = fields->message[0] = '\0';

	const bool is_read = is_json ? read_json(text, fields) : read_logfmt(text, fields);

	free(text);
	return is_read && *fields->message;
}
