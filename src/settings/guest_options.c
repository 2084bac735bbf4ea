#include "src/settings/guest_options.h"

#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "term/log/level.h"

NAME_LIST(display_key_at, "module", "rom", "font", "backpack", "pins")
NAME_LIST(owners_key_at, "follow", "journal", "or-journal", "unit", "journal-folder", "console",
	  "link", "status", "page", "command", "respawn", "match", "exclude", "keyboard", "dump",
	  "snapshot", "stats", "preview")

/* The guest drives a simulated twin of the owner's display. */
static int take_display(struct options *options, char *settings, struct error *err)
{
	char **const fields[] = { &options->bus, &options->rom, &options->font, &options->backpack,
				  &options->pins };
	int result = 0;

	for (size_t i = 0; i < ARRAY_LEN(fields); i++) {
		free(*fields[i]);
		*fields[i] = NULL;
	}
	options->bus = xstrdup("sim");
	options->busy_flag = false;
	options->contrast = options->rotate = 0;
	while (settings && result == 0) {
		char *value = strsep(&settings, "\n");
		const char *key = strsep(&value, "=");

		if (value && names_find(display_key_at, key) >= 0)
			result = options_set(options,
					     option_at((size_t)names_find(option_name_at, key)),
					     value, err);
	}
	return result;
}

int options_become_guest(struct options *options, const char *name, char *settings,
			 struct error *err)
{
	for (size_t i = 0; owners_key_at(i); i++)
		options_drop_configured(options, owners_key_at(i));
	if (options->command == options->shell_command && !options->command_text)
		options->command = NULL;
	if (!options_on_command_line(options, "priority"))
		options->priority = LEVEL_DEBUG;
	if (!options_on_command_line(options, "every"))
		options->every_ms = 0;
	if (!options_on_command_line(options, "on-exit"))
		options->on_exit = ON_EXIT_KEEP;
	options->share = false;
	options->heal_ms = 0;
	text_append(options->guest_of, sizeof(options->guest_of), "%s", name);
	return take_display(options, settings, err);
}
