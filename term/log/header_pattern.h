/* Matches the start of a log line against a shape. Not regular expressions, as every line is tried
 * against many. Nothing is given back once taken, except by a group that fails as a whole.
 *
 *   a space  one or more, or the end    _   two or more spaces     (...)  optional
 *   \x       x itself                   |   --trim may cut here
 *
 *   %1  one or two digits     %2 ... %9  so many        %d  any number of them
 *   %M  a month               %W  a weekday             %A  any letters
 *   %T  a time of day         %O  an offset from UTC    %Z  the name of a zone
 *   %w  a word, up to the shape's next character        %*  anything, up to that character
 *   %b  something in brackets %o  an offset that cannot be a figure such as -1200
 *   %n  a name in small letters                         %i  an IP address   %f  a facility
 *   %m  a module, which is a name that starts no URL
 *   %{  nothing, if JSON or logfmt follows
 *   %h  a host                %H  one that is no ordinary word with a capital
 *
 * These are also kept:
 *
 *   %l  a level in capitals   %L  in any case           %c  as a letter     %P  as a priority
 *   %C  a container, which is a program with a number after a dash     %k  the kernel
 *   %E  with one capital      %s  as a digit      %N  a word that is shown with the message
 *   %p  a program             %S, %V, %U  the status, method and path of HTTP */
#ifndef TERM_LOG_HEADER_PATTERN_H
#define TERM_LOG_HEADER_PATTERN_H

#include <uchar.h>

#include "lib/util.h"
#include "term/log/level.h"

struct scan {
	const struct cell *cells;
	int len;
	int at;

	int trim_at;
	enum log_level level;
	struct span host;
	struct span program;
	struct span name;
	struct span status;
	struct span method;
	struct span path;
};

/* Takes all of the shape, or nothing. */
bool shape_take(struct scan *scan, const char32_t *shape);

struct shape_row {
	const char32_t *shape;
	unsigned traits;
};

/* Takes the first row that fits up to the end of a word, of those that have no other traits. */
const struct shape_row *shape_take_any(struct scan *scan, const struct shape_row *rows,
				       size_t count, unsigned traits);

#define SHAPE_TAKE_ANY(scan, rows, traits) shape_take_any(scan, rows, ARRAY_LEN(rows), traits)

/* A quick look, before shape_take(): false only if the shape cannot start with this. */
static inline bool shape_may_start(const char32_t *shape, uint32_t first)
{
	if (*shape != '%')
		return *shape == first || *shape == '(' || *shape == '_' || *shape == ' ' ||
		       *shape == '\\';
	if (shape[1] <= '9' || shape[1] == 'd' || shape[1] == 'T')
		return first >= '0' && first <= '9';
	if (shape[1] == 'l' || shape[1] == 'c')
		return first >= 'A' && first <= 'Z';
	return shape[1] == 'b' ? first == '[' : shape[1] != 'W' || first > '9';
}

static inline uint32_t char_at(const struct scan *scan, int at)
{
	return at < scan->len ? scan->cells[at].ch : 0;
}

static inline bool is_one_of(uint32_t ch, const char *set)
{
	while (*set && (uint8_t)*set != ch)
		set++;
	return *set;
}

static inline bool is_capital(uint32_t ch)
{
	return ch >= 'A' && ch <= 'Z';
}

static inline bool is_small(uint32_t ch)
{
	return ch >= 'a' && ch <= 'z';
}

/* No-break spaces too. */
static inline bool shape_is_space(uint32_t ch)
{
	return ch == ' ' || ch == 0xa0 || ch == 0x202f;
}

#endif
