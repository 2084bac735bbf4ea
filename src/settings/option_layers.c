#include "src/settings/option_layers.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

#include "config.h"
#include "src/settings/option_check.h"

/* Returns false if it was set in this very layer, and so stays. */
static bool drop(struct options *options, const struct option_spec *spec)
{
	if (options->in_layer[option_index(spec)] && options_has(options, spec))
		return false;
	options_reset(options, spec);
	return true;
}

static void drop_companions(struct options *options, const struct option_spec *replaced)
{
	for (size_t i = 0; option_at(i); i++)
		if (option_at(i)->goes_with && option_named(option_at(i)->goes_with) == replaced)
			drop(options, option_at(i));
}

/* Pages and a log can take turns. */
static bool go_together(enum source_kind a, enum source_kind b)
{
	return (a == SOURCE_PAGES && (b == SOURCE_PAGES || b == SOURCE_LOG)) ||
	       (b == SOURCE_PAGES && a == SOURCE_LOG);
}

bool option_displaces(const struct option_spec *chosen, const struct option_spec *other)
{
	if (other->goes_with)
		other = option_named(other->goes_with);
	return other->source && !go_together(chosen->source, other->source);
}

/* Refuses a source of this layer that cannot go with the chosen one, which may be NULL. */
static int drop_other_sources(struct options *options, const struct option_spec *chosen,
			      struct error *err)
{
	for (size_t i = 0; option_at(i); i++) {
		const struct option_spec *spec = option_at(i);

		if (!spec->source || spec == chosen || !options_has(options, spec))
			continue;
		if (drop(options, spec))
			drop_companions(options, spec);
		else if (!chosen || !go_together(spec->source, chosen->source))
			return error_set(err, -EINVAL,
					 "--%s is given too, and only one can be shown; remove one",
					 spec->name);
	}
	return 0;
}

static bool is_other_kind_of_bus(const char *a, const char *b)
{
	return a && strncasecmp(a, b, strcspn(a, ":")) != 0;
}

void options_begin_layer(struct options *options)
{
	memset(options->in_layer, 0, sizeof(options->in_layer));
}

int options_set(struct options *options, const struct option_spec *spec, const char *value,
		struct error *err)
{
	const enum controller controller = options->module->controller;

	if (spec->offset == offsetof(struct options, bus) &&
	    is_other_kind_of_bus(options->bus, value))
		drop_companions(options, spec);
	if (options->is_at_command_line && spec->source && options_has(options, spec) &&
	    !options->in_layer[option_index(spec)])
		drop_companions(options, spec);
	if (!options->in_layer[option_index(spec)])
		options_clear(options, spec);
	options->in_layer[option_index(spec)] = true;

	const int result = spec->type->set(spec, (char *)options + spec->offset, value, err);

	for (size_t i = 0; options->module->controller != controller && option_at(i); i++)
		if (!option_fits_module(option_at(i), options))
			drop(options, option_at(i));
	if (result == 0 && spec->source && options_has(options, spec))
		return drop_other_sources(options, spec, err);
	return result;
}

int options_set_command(struct options *options, char *const *argv, struct error *err)
{
	options->command = argv;
	if (argv)
		return drop_other_sources(options, NULL, err);
	options->shell_command = shell_command_of(options->command_text);
	options->command = options->command_text ? options->shell_command.argv : NULL;
	/* The service has to show something in a build without the journal, too. */
	if (!HAVE_SYSTEMD && options->or_journal && !options->journal && !options->follow.count &&
	    options_source(options) == SOURCE_LOG)
		options->status = true;
	return 0;
}
