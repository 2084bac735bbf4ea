#include "src/settings/option_types.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "backends/module.h"
#include "lib/memory.h"
#include "src/settings/colour.h"
#include "src/settings/light_settings.h"
#include "term/log/level.h"
#include "term/text/screen.h"

#define SETTER(name)                                                                    \
	static int name(const struct option_spec *spec, void *field, const char *value, \
			struct error *err)

NAME_LIST(truth_at, "no", "yes", "off", "on", "false", "true", "0", "1")

SETTER(set_switch)
{
	const int index = value ? names_find(truth_at, value) : 1;

	(void)spec;
	if (index < 0)
		return error_set(err, -EINVAL, "'%s' is neither yes nor no; use one of those",
				 value);
	*(bool *)field = index % 2;
	return 0;
}

static void clear_text(void *field)
{
	free(*(char **)field);
	*(char **)field = NULL;
}

SETTER(set_text)
{
	if (!*value)
		return error_set(err, -EINVAL, "the value is empty; give a %s", spec->argument);
	clear_text(field);
	*(char **)field = xstrdup(value);
	return 0;
}

SETTER(set_choice)
{
	const int index = names_find(spec->choices, value);

	if (index < 0)
		return error_set(err, -EINVAL, "unknown value '%s'; %s", value,
				 names_hint(spec->choices, value).text);
	*(int *)field = index;
	return 0;
}

SETTER(set_level)
{
	long level = level_of_name(value);

	if (level == LEVEL_NONE && !text_to_number(value, LEVEL_DEBUG, &level))
		return set_choice(spec, field, value, err);
	*(int *)field = (int)level;
	return 0;
}

static void clear_switch(void *field)
{
	*(bool *)field = false;
}

SETTER(set_name)
{
	int index;
	const int result = set_choice(spec, &index, value, err);

	return result < 0 ? result : set_text(spec, field, spec->choices((size_t)index), err);
}

SETTER(set_number)
{
	long number;

	if (!text_to_number(value, spec->max, &number) || number < spec->min)
		return error_set(err, -EINVAL,
				 "'%s' will not do; give a whole number from %ld to %ld", value,
				 spec->min, spec->max);
	*(long *)field = number;
	return 0;
}

SETTER(set_module)
{
	(void)spec;
	return module_find(value, field, err);
}

static void clear_list(void *field)
{
	struct option_list *list = field;

	while (list->count)
		clear_text(&list->items[--list->count]);
}

SETTER(set_list)
{
	struct option_list *list = field;

	if (list->count == OPTION_LIST_MAX)
		return error_set(err, -E2BIG, "it is given over %d times; remove some",
				 OPTION_LIST_MAX);

	const int result = set_text(spec, &list->items[list->count], value, err);

	list->count += result == 0;
	return result;
}

SETTER(set_seconds)
{
	char *end;
	const double ms = strtod(value, &end) * 1000;

	if (!*value || strspn(value, "0123456789.") != strlen(value) || *end ||
	    ms > (double)spec->max || (ms > 0 && ms < 10))
		return error_set(err, -EINVAL,
				 "'%s' will not do; give 0, or seconds from 0.01 to %ld", value,
				 spec->max / 1000);
	*(long *)field = (long)(ms + 0.5);
	return 0;
}

SETTER(set_size)
{
	char *rest;
	const long cols = strtol(value, &rest, 10);
	long rows;

	(void)spec;
	if ((*rest != 'x' && *rest != 'X') || !text_to_number(rest + 1, TERM_MAX_ROWS, &rows) ||
	    rows < 1 || cols < TERM_MIN_COLS || cols > TERM_MAX_COLS)
		return error_set(
			err, -EINVAL,
			"'%s' will not do; give COLSxROWS from %dx1 to %dx%d, such as 80x24", value,
			TERM_MIN_COLS, TERM_MAX_COLS, TERM_MAX_ROWS);
	*(struct option_size *)field = (struct option_size){ (int)cols, (int)rows };
	return 0;
}

SETTER(set_colour)
{
	(void)spec;
	if (colour_parse(value, field))
		return 0;
	return error_set(err, -EINVAL, "unknown colour '%s'; %s", value,
			 names_hint(rgb_name_at, value).text);
}

SETTER(set_help)
{
	const bool is_short = value && strcmp(value, "short") == 0;
	bool is_on = false;
	const int result = is_short ? 0 : set_switch(spec, &is_on, value, err);

	*(int *)field = is_short ? HELP_SHORT : is_on ? HELP_FULL : HELP_NONE;
	return result;
}

SETTER(set_light)
{
	(void)spec;
	return light_request_parse(value, field, err);
}

SETTER(set_night)
{
	(void)spec;
	return night_parse(value, field, err);
}

const struct option_type option_switch = { set_switch, clear_switch };
const struct option_type option_level = { set_level, NULL };
const struct option_type option_text = { set_text, clear_text };
const struct option_type option_name = { set_name, clear_text };
const struct option_type option_choice = { set_choice, NULL };
const struct option_type option_number = { set_number, NULL };
const struct option_type option_module = { set_module, NULL };
const struct option_type option_list = { set_list, clear_list };
const struct option_type option_seconds = { set_seconds, NULL };
const struct option_type option_size = { set_size, NULL };
const struct option_type option_colour = { set_colour, NULL };
const struct option_type option_light = { set_light, NULL };
const struct option_type option_night = { set_night, NULL };
const struct option_type option_help = { set_help, NULL };
