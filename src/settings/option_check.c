#include "src/settings/option_check.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

#include "backends/bus/device_node.h"

#define MODULE_CONDITIONS (IF_NOT_GPIO - 1)
#define DISPLAY_CONDITIONS (IF_OWNER - 1)

/* The words make "--x applies only ...; remedy". */
static const struct condition_text {
	uint64_t condition;
	const char *scope;
	const char *remedy;
} texts[] = {
	{ IF_PARALLEL_PORT, "to a module that is not on I2C itself", "remove it" },
	{ IF_CHOICE_OF_ROM, "to a character module with a choice of ROMs", "remove it" },
	{ IF_GRAPHIC, "to a graphic module", "remove it" },
	{ IF_CONTRAST, "to a graphic OLED or an ST7032", "remove it, and turn an LCD's trimmer" },
	{ IF_GRAPHIC_OLED, "to a graphic OLED", "remove it" },
	{ IF_WAITS, "to a module that has to be waited for", "remove it" },
	{ IF_LIGHT, "to a module that can switch its light", "remove it" },
	{ IF_PINS_FIT, "to a module with those pins",
	  "remove it; one that is on I2C itself has only rst, and one on SPI dc and rst" },
	{ IF_NOT_GPIO, "to an I2C bus", "remove it, or use --bus i2c" },
	{ IF_OWNER, "to the display's owner, and this is its guest", "set it for the owner" },
	{ IF_I2C, "to an I2C bus", "add --bus i2c" },
	{ IF_COMMAND, "to a command",
	  "add one after --, or give --every 0; pages take their time from --pace" },
	{ IF_CHILD, "to a command or the shell", "add a command after --" },
	{ IF_PROGRAM, "to a program that lcdterm runs", "add a command after --" },
	{ IF_TERMINAL, "to a command or --link", "add a command after --" },
	{ IF_TEXT, "to a command, a log or --link", "remove it" },
	{ IF_BYTES, "to a command, a file, a pipe or --link", "remove it" },
	{ IF_LOG, "to logs", "pipe the command into lcdterm, or use --follow" },
	{ IF_JOURNAL, "to the journal", "add --journal" },
	{ IF_LINK, "with --link", "add --link PATH" },
	{ IF_STATUS, "to the built-in pages", "add --status" },
	{ IF_SHARE, "to a display that is shared", "give it with --share, to the owner" },
	{ IF_ALERT, "with --alert", "add --alert REGEX=COLOUR" },
	{ IF_KEYBOARD, "to the keyboards of --keyboard", "add --keyboard auto" },
	{ IF_GPIO_BUTTONS, "to buttons on GPIO lines", "name them with --buttons" },
	{ IF_NO_RESPAWN, "without --respawn, as both run the command again", "remove one" },
	{ IF_READ_VIEW, "to the read view", "add -r" },
	{ IF_LONG_LINES, "to a log outside the read view, or as marquee to --page and --every",
	  "remove it, or show a log with --view follow" },
	{ IF_PACED, "to the read view and to logs", "add -r" },
	{ IF_SCREEN, "to a command, --link, or a log outside the read view", "remove it" },
	{ IF_VIEW_FITS_MODULE, "as follow, fixed, squeeze or read on a character module",
	  "overview needs a graphic module" },
	{ IF_ROOM_TO_ZOOM, "to a graphic module, or one of four rows", "remove it" },
	{ IF_PAGES, "to pages and messages, not to a program's own screen", "add -r" },
	{ IF_OWNS_LIGHT, "to the display's owner, and this is its guest",
	  "use lcdterm --light, or set it for the owner" },
	{ IF_CLOCK, "to the clock page", "add --status, with clock among its pages" },
	{ IF_CAN_DIM, "as a percentage to a graphic OLED", "use on or off" },
	{ IF_PROBLEMS, "to a log, or to a display that is shared",
	  "add --follow, --journal or --share" },
};

static uint64_t when(bool is_true, uint64_t conditions)
{
	return is_true ? conditions : 0;
}

static uint64_t module_conditions(const struct options *options)
{
	const struct module *module = options->module;
	const uint32_t signals = wiring_signals(options->pins);
	const bool has_serial_pins = signals && !(signals & ~PINS_SERIAL);
	const struct controller_traits *traits = module_traits(module);

	return when(!traits->i2c_addresses, IF_PARALLEL_PORT) |
	       when(!traits->i2c_addresses && !traits->graphic, IF_CHOICE_OF_ROM) |
	       when(traits->graphic, IF_GRAPHIC) | when(traits->has_contrast, IF_CONTRAST) |
	       (module_has_screensaver(module) ? IF_GRAPHIC_OLED : IF_WAITS) |
	       when(module->controller != CONTROLLER_ST7032, IF_LIGHT) |
	       when(has_serial_pins == (traits->i2c_addresses != 0) ||
			    device_of_bus(options->bus, "spi"),
		    IF_PINS_FIT);
}

/* --setup has yet to find what it was not told. */
static uint64_t display_conditions(const struct options *options)
{
	const bool knows_module = !options->setup || options_on_command_line(options, "module");

	return (knows_module ? module_conditions(options) : MODULE_CONDITIONS) |
	       when(!device_of_bus(options->bus, "gpio"), IF_NOT_GPIO) |
	       when(!*options->guest_of, IF_OWNER | IF_OWNS_LIGHT) |
	       when(module_has_screensaver(options->module) || options->light.mode != LIGHT_LEVEL ||
			    options->light.value % 100 == 0,
		    IF_CAN_DIM) |
	       when(device_of_bus(options->bus, "i2c") || (options->setup && !options->bus),
		    IF_I2C);
}

/* With --or-journal, a log's options are given in case there is one. */
static uint64_t source_conditions(const struct options *options)
{
	const enum source_kind source = options_source(options);
	const bool reads = options_view_mode(options) == VIEW_READ;
	const bool has_log =
		source == SOURCE_LOG || (source == SOURCE_PAGES && options_want_log(options));
	const bool has_program =
		source == SOURCE_COMMAND || source == SOURCE_EVERY || options->page.count;
	const bool has_journal = has_log && !options->follow.count && options_want_journal(options);

	return when(options->command, IF_COMMAND) | when(source == SOURCE_COMMAND, IF_CHILD) |
	       when(has_program, IF_PROGRAM) |
	       when(has_program || source == SOURCE_LINK,
		    IF_TERMINAL | IF_TEXT | IF_BYTES | IF_SCREEN) |
	       when(has_log, IF_LOG | IF_TEXT | IF_PACED | IF_PROBLEMS) |
	       when(has_log && !has_journal, IF_BYTES) | when(has_log && !reads, IF_SCREEN) |
	       when(has_journal, IF_JOURNAL) | when(options->or_journal, IF_LOG | IF_JOURNAL) |
	       when(reads, IF_READ_VIEW | IF_PACED) |
	       when((has_log && !reads) || (has_program && source != SOURCE_COMMAND &&
					    options->long_lines == LONG_LINES_MARQUEE),
		    IF_LONG_LINES) |
	       when(options->view_mode != VIEW_OVERVIEW || module_traits(options->module)->graphic,
		    IF_VIEW_FITS_MODULE) |
	       when(module_traits(options->module)->graphic || options->module->rows >= 4 ||
			    options->zoom != ZOOM_ON,
		    IF_ROOM_TO_ZOOM) |
	       when(reads || (has_log && !options->follow.count && !has_journal) ||
			    *options->guest_of,
		    IF_PAGES);
}

static uint64_t parent_conditions(const struct options *options)
{
	return when(options->link, IF_LINK) | when(options->status, IF_STATUS) |
	       when(options->status &&
			    (!options->status_pages || strcasestr(options->status_pages, "clock")),
		    IF_CLOCK) |
	       when(options->share, IF_SHARE | IF_PROBLEMS) | when(options->alert.count, IF_ALERT) |
	       when(options->keyboard, IF_KEYBOARD) | when(!options->respawn, IF_NO_RESPAWN) |
	       when(options->buttons && strcasecmp(options->buttons, "backpack") != 0,
		    IF_GPIO_BUTTONS);
}

bool option_fits_module(const struct option_spec *spec, const struct options *options)
{
	return !(spec->required & MODULE_CONDITIONS & ~module_conditions(options));
}

/* Returns the words for the first of these conditions, or NULL. */
static const struct condition_text *first_of(uint64_t conditions)
{
	for (size_t i = 0; i < ARRAY_LEN(texts); i++)
		if (conditions & texts[i].condition)
			return &texts[i];
	return NULL;
}

static int refuse(const struct options *options, const struct option_spec *spec, uint64_t unmet,
		  struct error *err)
{
	const struct condition_text *text = first_of(unmet);

	if (!text)
		return 0;
	error_format(err, "--%s%s applies only %s", spec->name,
		     options->in_layer[option_index(spec)] ? "" : ", from the configuration,",
		     text->scope);
	if (text->condition & MODULE_CONDITIONS)
		text_append(err->text, sizeof(err->text), ", and %s is not one",
			    options->module->name);
	text_append(err->text, sizeof(err->text), "; %s", text->remedy);
	return -EINVAL;
}

int options_check_display(const struct options *options, struct error *err)
{
	const uint64_t unmet = DISPLAY_CONDITIONS & ~display_conditions(options);
	int result = 0;

	for (size_t i = 0; option_at(i) && result == 0; i++)
		if (options_has(options, option_at(i)))
			result = refuse(options, option_at(i), option_at(i)->required & unmet, err);
	return result;
}

/* The first of these that is given runs in place of a session. Returns NULL if none is. */
static const char *tool_name(const struct options *options)
{
	if (options->setup)
		return "setup";
	if (options->wiring)
		return "wiring";
	if (options->test_pattern)
		return "test-pattern";
	if (options->light.mode)
		return "light";
	return options->acknowledge ? "acknowledge" : NULL;
}

static bool is_for_tool(const struct option_spec *spec, const char *tool)
{
	const bool is_tool =
		(spec->command_line_only && !spec->argument) || spec == option_named("light");

	if (is_tool)
		return spec == option_named(tool);
	return spec->describes_display || spec->command_line_only ||
	       (spec->in_test_pattern && strcasecmp(tool, "test-pattern") == 0) ||
	       (spec->finds_owner &&
		(strcasecmp(tool, "light") == 0 || strcasecmp(tool, "acknowledge") == 0));
}

/* A script may give "no" or 0 to undo what a configuration says. */
static bool asks_for_something(const struct options *options, const struct option_spec *spec)
{
	return options->in_layer[option_index(spec)] &&
	       (options_has(options, spec) || spec->choices || spec->describes_display);
}

struct names {
	int count;
	char text[256];
};

static void add_name(struct names *names, const struct option_spec *spec)
{
	text_append(names->text, sizeof(names->text), "%s--%s", names->count++ ? ", " : "",
		    spec->name);
}

/* Options that fail for the same reason share a line. */
static void warn_of_unused(const struct options *options, uint64_t met,
			   void (*warn)(void *user, const char *text), void *user)
{
	const char *tool = tool_name(options);
	struct names names[ARRAY_LEN(texts)] = { 0 };
	struct names not_for_tool = { 0 };
	struct error line;

	for (size_t i = 0; option_at(i); i++) {
		const struct option_spec *spec = option_at(i);
		const struct condition_text *text =
			first_of((spec->applies | spec->required_if_typed) & ~met);

		if (options->warnings[i] && !tool)
			warn(user, options->warnings[i]);
		if (!asks_for_something(options, spec))
			continue;
		if (tool && !is_for_tool(spec, tool))
			add_name(&not_for_tool, spec);
		else if (text)
			add_name(&names[text - texts], spec);
	}
	for (size_t i = 0; i < ARRAY_LEN(texts); i++) {
		error_format(&line, "%s %s only %s; %s", names[i].text,
			     names[i].count == 1 ? "applies" : "apply", texts[i].scope,
			     texts[i].remedy);
		if (names[i].count)
			warn(user, line.text);
	}
	if (tool && options->command && options->command != options->shell_command.argv)
		text_append(not_for_tool.text, sizeof(not_for_tool.text), "%sthe command",
			    not_for_tool.count++ ? ", " : "");
	if (not_for_tool.count) {
		error_format(&line, "--%s makes no use of %s; run lcdterm without --%s for that",
			     tool, not_for_tool.text, tool);
		warn(user, line.text);
	}
}

int options_check(const struct options *options, void (*warn)(void *user, const char *text),
		  void *user, struct error *err)
{
	const uint64_t met = display_conditions(options) | source_conditions(options) |
			     parent_conditions(options);
	const bool is_session = !tool_name(options);
	const bool opens_display = !options->setup && !options->wiring;
	int result = options_check_display(options, err);

	for (size_t i = 0; option_at(i) && opens_display && result == 0; i++) {
		const struct option_spec *spec = option_at(i);
		const uint64_t required = when(options_has(options, spec), spec->required) |
					  when(options->in_layer[i], spec->required_if_typed);

		result = refuse(options, spec,
				required & ~met &
					(is_session ? UINT64_MAX : DISPLAY_CONDITIONS | IF_CAN_DIM),
				err);
	}
	if (result == 0)
		warn_of_unused(options, met, warn, user);
	return result;
}
