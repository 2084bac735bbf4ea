#include "term/log/token_kinds.h"

#include <string.h>

#include "lib/util.h"
#include "term/text/unicode.h"

enum { LONGEST_TOKEN = 127, LONGEST_NAME = 40 };

#define DIGITS "0123456789"
#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define IN_NAME "abcdefghijklmnopqrstuvwxyz" CAPITALS DIGITS "_-"

static const char source_endings[] =
	" go py c cc cpp cxx h hpp java kt scala rs js mjs ts rb php lua cs ex erl pl swift ";

/* A name that ends so is a host, a file or a unit, which a message may well be about. */
static const char subject_endings[] =
	" com org net edu gov local lan home arpa internal de uk ru jp fr nl eu dev app io "
	"conf cfg ini json yaml yml toml xml txt log csv html pem crt key so sh gz zip img pid "
	"sock "
	"jpg png mp3 mp4 mkv gcode bin exe dll service socket timer mount target ";

static bool to_ascii(const struct cell *cells, int len, char text[LONGEST_TOKEN + 1])
{
	if (len <= 0 || len > LONGEST_TOKEN)
		return false;
	for (int at = 0; at < len; at++) {
		if (cells[at].ch > '~')
			return false;
		text[at] = (char)cells[at].ch;
	}
	text[len] = '\0';
	return true;
}

static bool is_all(const char *text, const char *set)
{
	return *text && !text[strspn(text, set)];
}

static bool is_listed(const char *list, const char *word, size_t len)
{
	for (const char *at = list; len && (at = memmem(at, strlen(at), word, len)); at++)
		if (at[-1] == ' ' && at[len] == ' ')
			return true;
	return false;
}

/* By the file's ending, as host:port looks the same. With a function, it needs no ending. */
static bool is_source_position(const char *text)
{
	const char *line = strpbrk(text, ":(@");
	const char *last = strrchr(text, ':');

	if (!line || !last || !is_all(text, IN_NAME "./@:<>()"))
		return false;

	const char *dot = memrchr(text, '.', (size_t)(strchr(text, ':') - text));
	const size_t ending_len = dot ? strcspn(dot + 1, ":") : 0;

	if (dot && is_listed(source_endings, dot + 1, ending_len))
		return strpbrk(dot, DIGITS);
	return last > line + 2 && *line == ':' && is_all(last + 1, DIGITS) &&
	       !ascii_is_digit((uint8_t)*text) && !ascii_is_digit((uint8_t)line[1]) &&
	       strspn(text, "abcdefABCDEF:" DIGITS) < strlen(text);
}

/* As "12#12" and "*5" in nginx, "#77" in Ruby, and "pid=77". */
static bool is_process(const char *text)
{
	static const char *const leads[] = { "pid=", "pid:", "tid=", "tid:", "PID:", "PID=", "T:" };
	const size_t digits = strspn(text, DIGITS);

	for (size_t i = 0; i < ARRAY_LEN(leads); i++)
		if (strncmp(text, leads[i], strlen(leads[i])) == 0)
			return is_all(text + strlen(leads[i]), DIGITS);
	return digits && text[digits] == '#' && is_all(text + digits + 1, DIGITS);
}

static bool names_exception(const char *text)
{
	return strstr(text, "Exception") ||
	       (strlen(text) > 5 && strcmp(text + strlen(text) - 5, "Error") == 0);
}

static enum token_kind classify_dotted(const char *text)
{
	const char *last = text + strlen(text);
	bool has_class = false;
	int dots = 0;

	for (const char *at = text; (at = strpbrk(at, ".:")); at++) {
		at += at[0] == ':' && at[1] == ':';
		if (*at == ':' && at[-1] != ':') /* only a line's number may follow */
			return dots > 1 && has_class && is_all(at + 1, DIGITS) ? TOKEN_NOISE
									       : TOKEN_TEXT;
		if (!at[1] || ascii_is_digit((uint8_t)at[1]))
			return TOKEN_TEXT;
		has_class |= strchr(CAPITALS, at[1]) || *at == ':';
		last = at + 1;
		dots++;
	}
	if (names_exception(text) || is_listed(subject_endings, last, strlen(last)) ||
	    is_listed(source_endings, last, strlen(last)))
		return TOKEN_NAME;
	if (!has_class)
		return TOKEN_DOTTED;
	return dots > 1 ? TOKEN_NOISE : TOKEN_CLASS;
}

enum token_kind token_classify(const struct cell *cells, int len)
{
	char text[LONGEST_TOKEN + 1];

	if (!to_ascii(cells, len, text))
		return TOKEN_TEXT;
	if (is_source_position(text) || is_process(text))
		return TOKEN_NOISE;
	if (ascii_is_digit((uint8_t)*text) || *text == '#')
		return is_all(text + 1, strncmp(text, "0x", 2) ? DIGITS ":/" : DIGITS "xabcdef") ||
				       is_all(text, DIGITS)
			       ? TOKEN_NUMBER
			       : TOKEN_TEXT;
	if (strpbrk(text, ".:") && *text != '.' && *text != ':' && is_all(text, IN_NAME ".:$"))
		return classify_dotted(text);
	return len <= LONGEST_NAME && *text != '-' && is_all(text, IN_NAME "/") ? TOKEN_NAME
										: TOKEN_TEXT;
}

bool token_is_code_name(const struct cell *cells, int len, bool is_set_apart)
{
	char text[LONGEST_TOKEN + 1];

	if (!to_ascii(cells, len, text) || !strchr(IN_NAME, *text) || strchr(DIGITS "-", *text) ||
	    strstr(text, "://") || strchr(text, '"'))
		return false;

	if (!is_set_apart)
		return strstr(text, "::") ||
		       (strchr(text, '/') && strchr(text, '_') && !strchr(text, '.'));
	return strpbrk(text, "_/") || strstr(text, "::") || strchr("])", text[len - 1]);
}

bool token_is_thread(const struct cell *cells, int len)
{
	char text[LONGEST_TOKEN + 1];

	return to_ascii(cells, len, text) &&
	       (strcmp(text, "main") == 0 || strstr(text, "Thread") || strstr(text, "thread-") ||
		strstr(text, " thread") || strstr(text, "-exec-") ||
		strcmp(text, "MainProcess") == 0);
}
