#include "src/option_types.h"

#include <errno.h>
#include <stdlib.h>

#define SETTER(name)                                                                    \
	static int name(const struct option_spec *spec, void *field, const char *value, \
			struct error *err)

static const char *truth_at(size_t index)
{
	static const char *const words[] = { "no", "yes", "off", "on", "false", "true", "0", "1" };

	return index < ARRAY_LEN(words) ? words[index] : NULL;
}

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

const struct option_type option_switch = { set_switch, NULL };
const struct option_type option_text = { set_text, clear_text };
const struct option_type option_name = { set_name, clear_text };
const struct option_type option_choice = { set_choice, NULL };
const struct option_type option_number = { set_number, NULL };
const struct option_type option_module = { set_module, NULL };
