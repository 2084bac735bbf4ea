#include "src/settings/guest_options.h"

#include <string.h>

#include "src/settings/option_layers.h"

/* The guest drives a simulated copy of the owner's display. */
static int take_display(struct options *options, char *settings, struct error *err)
{
	int result = 0;

	while (settings && result == 0) {
		char *value = strsep(&settings, "\n");
		const struct option_spec *spec = option_named(strsep(&value, "="));

		if (value && spec && spec->describes_display)
			result = spec->type->set(spec, (char *)options + spec->offset, value, err);
	}
	return result;
}

int options_become_guest(struct options *options, const char *name, char *settings,
			 struct error *err)
{
	char simulator[] = "bus=sim";

	for (size_t i = 0; option_at(i); i++)
		if (option_at(i)->describes_display ||
		    (option_at(i)->is_owners && !options->in_layer[i]))
			options_reset(options, option_at(i));
	if (options->command == options->shell_command.argv)
		options_set_command(options, NULL, err);
	text_append(options->guest_of, sizeof(options->guest_of), "%s", name);

	const int result = take_display(options, settings, err);

	/* This comes last, so that no owner can name a device for the guest to open. */
	return result < 0 ? result : take_display(options, simulator, err);
}
