/* Not getopt_long(): that takes abbreviations, and each new option would break the scripts that
 * use one. */
#include "src/settings/command_line.h"

#include <errno.h>
#include <string.h>

#include "src/settings/option_layers.h"

static const struct option_spec *find_long(const char *name, struct error *err)
{
	char typed[64] = "";

	text_append(typed, sizeof(typed), "%.*s", (int)strcspn(name, "="), name);

	const struct option_spec *spec = option_named(typed);
	const char *nearest = spec ? NULL : names_nearest(option_name_at, typed);

	if (nearest)
		error_format(err, "unknown option --%s; did you mean --%s?", typed, nearest);
	else if (!spec)
		error_format(err, "unknown option --%s; see lcdterm --help", typed);
	return spec;
}

static const struct option_spec *find_short(const char *letters, struct error *err)
{
	for (size_t i = 0; option_at(i); i++)
		if (option_at(i)->letter == letters[0] &&
		    !(option_at(i)->letter_value && letters[1]) &&
		    names_find(option_name_at, letters) < 0)
			return option_at(i);

	const char *nearest = names_nearest(option_name_at, letters);

	if (nearest)
		error_format(err, "unknown option -%s; did you mean --%s?", letters, nearest);
	else
		error_format(err, "unknown option -%s; see lcdterm --help", letters);
	return NULL;
}

static bool is_option(const char *word)
{
	struct error unused;

	if (word[0] != '-' || !word[1])
		return false;
	return word[1] == '-' ? find_long(word + 2, &unused) != NULL
			      : !word[2] && find_short(word + 1, &unused);
}

/* Returns how many arguments the option took. */
static int take_option(struct options *options, char *const argv[], struct error *err)
{
	const bool is_long = argv[0][1] == '-';
	const struct option_spec *spec =
		is_long ? find_long(argv[0] + 2, err) : find_short(argv[0] + 1, err);
	const char *equals = strchr(argv[0], '=');
	const char *attached =
		is_long ? (equals ? equals + 1 : NULL) : (argv[0][2] ? argv[0] + 2 : NULL);

	if (!spec)
		return -EINVAL;
	if (!is_long && spec->letter_value)
		attached = spec->letter_value;

	const bool takes_next = spec->argument && !attached;

	if (takes_next && (!argv[1] || strcmp(argv[1], "--") == 0))
		return error_set(err, -EINVAL, "--%s needs a value; write --%s %s", spec->name,
				 spec->name, spec->argument);
	if (takes_next && is_option(argv[1]))
		return error_set(
			err, -EINVAL,
			"--%s needs a value, and %s is an option; write --%s %s, or if that "
			"is the value, --%s=%s",
			spec->name, argv[1], spec->name, spec->argument, spec->name, argv[1]);
	if (options_set(options, spec, takes_next ? argv[1] : attached, err) < 0) {
		error_prefix(err, "--%s", spec->name);
		return -EINVAL;
	}
	return 1 + takes_next;
}

int arguments_parse(struct options *options, int argc, char *const argv[], struct error *err)
{
	int next = 1;

	options_begin_layer(options);
	options->is_at_command_line = true;
	while (next < argc && argv[next][0] == '-' && argv[next][1]) {
		if (strcmp(argv[next], "--") == 0) {
			next++;
			break;
		}

		const int taken = take_option(options, argv + next, err);

		if (taken < 0)
			return taken;
		next += taken;
	}
	if (options_set_command(options, next < argc ? argv + next : NULL, err) == 0)
		return 0;
	error_prefix(err, "the command '%s'", options->command[0]);
	return -EINVAL;
}
