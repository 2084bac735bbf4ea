#include "src/settings/light_settings.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "lib/text.h"
#include "lib/util.h"
#include "src/settings/colour.h"

enum { DAY_MINUTES = 24 * 60, QUARTER_MINUTES = 15 };

/* Takes a number of up to `digits` digits and the spaces around it. Returns -1 if there is none. */
static int take_number(const char **text, size_t digits)
{
	const char *start = *text + strspn(*text, " ");
	const size_t len = strspn(start, "0123456789");

	*text = start + len + strspn(start + len, " ");
	return len && len <= digits ? (int)strtol(start, NULL, 10) : -1;
}

static bool take_sign(const char **text, const char *sign)
{
	const bool is_there = strncmp(*text, sign, strlen(sign)) == 0;

	*text += is_there ? strlen(sign) : 0;
	return is_there;
}

/* Returns -1 unless all of the text is a percentage. */
static int parse_percent(const char *text)
{
	const int percent = take_number(&text, 3);

	take_sign(&text, "%");
	return *text || percent > 100 ? -1 : percent;
}

int light_request_parse(const char *text, struct light_request *request, struct error *err)
{
	const int percent = parse_percent(text);
	uint8_t colour;

	if (strcasecmp(text, "auto") == 0 || strcasecmp(text, "on") == 0)
		*request = (struct light_request){ text[2] ? LIGHT_AUTO : LIGHT_ON, 0 };
	else if (percent >= 0)
		*request = (struct light_request){ LIGHT_LEVEL, (uint8_t)percent };
	else if (colour_parse(text, &colour))
		*request = (struct light_request){ colour ? LIGHT_COLOUR : LIGHT_LEVEL, colour };
	else
		return error_set(
			err, -EINVAL,
			"unknown value '%s'; use on, off, auto, a percentage up to 100, or a "
			"colour such as red",
			text);
	return 0;
}

/* Returns the minutes from midnight, or -1. */
static int take_time(const char **text)
{
	const int hour = take_number(text, 2);
	const int minute = take_sign(text, ":") || take_sign(text, ".") ? take_number(text, 2) : 0;

	if (hour < 0 || minute < 0 || minute > 59 || hour * 60 + minute > DAY_MINUTES)
		return -1;
	return (hour * 60 + minute) % DAY_MINUTES;
}

int night_parse(const char *text, struct night *night, struct error *err)
{
	const char *rest = text;
	const int start = take_time(&rest);
	const int end = take_sign(&rest, "-") || take_sign(&rest, "–") ? take_time(&rest) : -1;
	const int percent = take_sign(&rest, "=") ? parse_percent(rest) : *rest ? -1 : 0;

	*night = (struct night){ 0 };
	if (strcasecmp(text, "off") == 0 || strcasecmp(text, "no") == 0)
		return 0;
	if (start < 0 || end < 0 || percent < 0 || start == end)
		return error_set(err, -EINVAL,
				 "'%s' will not do; give two different times of day, as in "
				 "22:00-07:00, or 22:00-07:00=10 to dim to 10%%",
				 text);
	*night = (struct night){ (uint16_t)start, (uint16_t)end, (uint16_t)percent };
	return 0;
}

static int minutes_from(int from, int to)
{
	return (to - from + DAY_MINUTES) % DAY_MINUTES;
}

static int minute_of(const struct tm *local)
{
	return local->tm_hour * 60 + local->tm_min;
}

bool night_holds(struct night night, const struct tm *local)
{
	return minutes_from(night.start, minute_of(local)) < minutes_from(night.start, night.end);
}

/* Summer time begins and ends on a quarter of an hour, and nothing tells of that. */
int night_seconds_to_check(struct night night, const struct tm *local)
{
	const int to_change =
		minutes_from(minute_of(local), night_holds(night, local) ? night.end : night.start);
	const int to_quarter = QUARTER_MINUTES - local->tm_min % QUARTER_MINUTES;

	return MAX(MIN(to_change, to_quarter) * 60 - local->tm_sec, 1);
}
