/* Every option: its name, its help, its field, and where it applies. */
#include "src/settings/option_table.h"

#include <stdlib.h>
#include <string.h>

#include "term/engine/term.h"

NAME_LIST(
	timing_at, [TIMING_DATASHEET] = "datasheet", [TIMING_SAFE] = "safe", [TIMING_SLOW] = "slow")
NAME_LIST(view_at, [VIEW_FOLLOW] = "follow", [VIEW_FIXED] = "fixed", [VIEW_SQUEEZE] = "squeeze",
	  [VIEW_OVERVIEW] = "overview", [VIEW_READ] = "read")
NAME_LIST(rotate_at, "0", "180")
NAME_LIST(kanji_at, [KANJI_AUTO] = "auto", [KANJI_GLYPH] = "glyph", [KANJI_READING] = "reading")
NAME_LIST(zoom_at, [ZOOM_AUTO] = "auto", [ZOOM_ON] = "on", [ZOOM_OFF] = "off")
NAME_LIST(engine_at, [ENGINE_VTERM] = "vterm", [ENGINE_TSM] = "tsm")
NAME_LIST(long_lines_at, [LONG_LINES_WRAP] = "wrap", [LONG_LINES_CUT] = "cut",
	  [LONG_LINES_MARQUEE] = "marquee", [LONG_LINES_WORDS] = "words")
NAME_LIST(on_exit_at, [ON_EXIT_KEEP] = "keep", [ON_EXIT_CLEAR] = "clear", [ON_EXIT_OFF] = "off")
NAME_LIST(access_at, [ACCESS_OWNER] = "owner", [ACCESS_GROUP] = "group", [ACCESS_ALL] = "all")
NAME_LIST(switch_at, "alt_shift", "ctrl_shift", "caps", "win_space",
	  "menu") /* XKB's grp:*_toggle */
NAME_LIST(priority_at, "emerg", "alert", "crit", "err", "warning", "notice", "info", "debug")

#define FIELD(type_, field)                                                 \
	.type = &option_##type_, .offset = offsetof(struct options, field), \
	.size = sizeof(__typeof__(((struct options *)NULL)->field))
#define HOUR_MS 3600000

/* clang-format off */
static const struct option_spec specs[] = {
	{ .heading = "Display",
	  .name = "module", .letter = 'm', .argument = "NAME", .default_value = "wh2004a-jt",
	  .help = "the kind of display; --list-modules lists them",
	  FIELD(module, module), .describes_display = true },
	{ .name = "bus", .letter = 'b', .argument = "BUS",
	  .help = "how the display is connected: i2c[:DEVICE[@ADDRESS]], gpio[:CHIP], or sim for "
		  "the simulator (default: sim)",
	  FIELD(text, bus), .describes_display = true },
	{ .name = "pins", .argument = "LIST",
	  .help = "the GPIO line of each signal, as in rs=25,e=24,d4=23,d5=17,d6=18,d7=22; bl is "
		  "the backlight",
	  FIELD(text, pins), .describes_display = true, .goes_with = "bus",
	  .required = IF_PINS_FIT },
	{ .name = "config", .letter = 'c', .argument = "FILE",
	  .help = "read this configuration file instead of /etc/lcdterm.conf and "
		  "~/.config/lcdterm.conf",
	  FIELD(text, config), .command_line_only = true },
	{ .name = "display", .letter = 'd', .argument = "NAME",
	  .help = "use the section [NAME] of the configuration",
	  FIELD(text, display), .command_line_only = true },
	{ .name = "backpack", .argument = "NAME",
	  .help = "the kind of I2C adapter board on the back of an LCD (default: pcf8574)",
	  FIELD(name, backpack), .choices = backpack_name_at,
	  .describes_display = true, .goes_with = "bus",
	  .required = IF_PARALLEL_PORT | IF_NOT_GPIO },
	{ .name = "rom", .argument = "NAME",
	  .help = "the characters built into the display, if they differ from the module's: jt is "
		  "Japanese, ct Cyrillic, a02 European",
	  FIELD(name, rom), .choices = rom_name_at, .describes_display = true,
	  .required = IF_CHOICE_OF_ROM, .applies = IF_OWNER },
	{ .name = "font", .argument = "NAME",
	  .help = "the smallest font of a graphic display (default: 4x6)",
	  FIELD(name, font), .choices = font_name_at, .describes_display = true,
	  .required = IF_GRAPHIC, .applies = IF_OWNER },

	{ .heading = "What to show instead of a command",
	  .name = "follow", .letter = 'f', .argument = "FILE",
	  .help = "show a log file as it grows, like tail -F; may be repeated, or be a quoted "
		  "pattern",
	  FIELD(list, follow), .source = SOURCE_LOG, .is_owners = true },
	{ .name = "journal",
	  .help = "show the systemd journal",
	  FIELD(switch, journal), .source = SOURCE_LOG, .is_owners = true },
	{ .name = "or-journal",
	  .help = "show the journal only if the configuration names nothing else to show",
	  FIELD(switch, or_journal), .is_owners = true },
	{ .name = "unit", .argument = "NAME",
	  .help = "show only this unit's journal entries; may be repeated",
	  FIELD(list, unit), .applies = IF_JOURNAL, .is_owners = true },
	{ .name = "journal-folder", .argument = "FOLDER",
	  .help = "read the journal files in this folder",
	  FIELD(text, journal_folder), .applies = IF_JOURNAL, .is_owners = true },
	{ .name = "console", .argument = "N",
	  .help = "mirror the Linux console /dev/ttyN; 0 is the active one",
	  FIELD(number, console), .max = 63, .is_unset_at_minus_one = true,
	  .source = SOURCE_CONSOLE, .is_owners = true },
	{ .name = "link", .argument = "PATH",
	  .help = "create a terminal device at PATH, and show what other programs write to it",
	  FIELD(text, link), .source = SOURCE_LINK, .is_owners = true },
	{ .name = "link-access", .argument = "WHO", .default_value = "owner",
	  .help = "who may write to that device",
	  FIELD(choice, link_access), .choices = access_at, .applies = IF_LINK },
	{ .name = "command", .argument = "TEXT",
	  .help = "run this shell command; it is how a configuration file names a command",
	  FIELD(text, command_text), .is_verbatim = true,
	  .source = SOURCE_COMMAND, .is_owners = true },

	{ .heading = "Sharing the display",
	  .name = "share",
	  .help = "keep the display, but let other lcdterm commands (guests) show their text on "
		  "it",
	  FIELD(switch, share), .is_owners = true },
	{ .name = "linger", .argument = "SECONDS", .default_value = "10",
	  .help = "how long a guest's last message stays on the display",
	  FIELD(seconds, linger_ms), .max = 168 * HOUR_MS, .applies = IF_SHARE },
	{ .name = "share-group", .argument = "NAME",
	  .help = "the group whose users may be guests (default: lcdterm)",
	  FIELD(text, share_group), .applies = IF_SHARE },
	{ .name = "share-folder", .argument = "FOLDER",
	  .help = "the folder for the socket that guests connect to; give it to the guests too",
	  FIELD(text, share_folder), .finds_owner = true },

	{ .heading = "Status pages",
	  .name = "status",
	  .help = "show the built-in status pages in turn",
	  FIELD(switch, status), .source = SOURCE_PAGES, .is_owners = true,
	  .required = IF_READ_VIEW },
	{ .name = "status-pages", .argument = "LIST",
	  .help = "which pages, separated by commas: net, load, disk, clock, summary, traffic "
		  "(default: the first four)",
	  FIELD(text, status_pages), .required_if_typed = IF_STATUS },
	{ .name = "clock-format", .argument = "FORMAT",
	  .help = "the clock page's strftime format (default: %H:%M)",
	  FIELD(text, clock_format), .applies = IF_CLOCK },
	{ .name = "page", .argument = "COMMAND",
	  .help = "add a page that shows this shell command's output; may be repeated, with or "
		  "without --status",
	  FIELD(list, page), .is_verbatim = true,
	  .source = SOURCE_PAGES, .is_owners = true, .required = IF_READ_VIEW },

	{ .heading = "Commands and their output",
	  .name = "size", .argument = "COLSxROWS",
	  .help = "the terminal size that the program sees (default: the display's; 80x24 with "
		  "-r)",
	  FIELD(size, size), .applies = IF_SCREEN },
	{ .name = "view", .letter = 'r', .argument = "NAME",
	  .help = "how output is fitted to the display: read shows all of it in pages, follow "
		  "keeps the cursor in sight, fixed does not move, squeeze drops blank space, "
		  "overview shrinks the whole screen (default: follow; read in a shell)",
	  FIELD(choice, view_mode), .choices = view_at, .letter_value = "read",
	  .letter_help = "show all of the output, page by page (--view read)",
	  .is_unset_at_minus_one = true,
	  .required = IF_VIEW_FITS_MODULE, .applies = IF_VIEW_FITS_SOURCE },
	{ .name = "zoom", .argument = "WHEN", .default_value = "auto",
	  .help = "draw each page in the largest letters that fit; auto does so on graphic "
		  "displays",
	  FIELD(choice, zoom), .choices = zoom_at, .applies = IF_ROOM_TO_ZOOM | IF_PAGES },
	{ .name = "pace", .argument = "MS", .default_value = "0",
	  .help = "show each page, or each log line, for this many milliseconds; 0 gives pages "
		  "the time that they take to read, and shows log lines as they come",
	  FIELD(number, pace_ms), .max = HOUR_MS, .applies = IF_PACED, .is_owners = true },
	{ .name = "every", .argument = "SECONDS",
	  .help = "run the command again at this interval, like watch",
	  FIELD(seconds, every_ms), .max = 168 * HOUR_MS,
	  .goes_with = "command", .is_owners = true,
	  .required = IF_COMMAND | IF_NO_RESPAWN | IF_READ_VIEW },
	{ .name = "scrollback", .argument = "LINES", .default_value = "1000",
	  .help = "how many past lines to keep",
	  FIELD(number, scrollback), .max = TERM_MAX_SCROLLBACK, .applies = IF_TEXT },
	{ .name = "respawn",
	  .help = "start the command again whenever it ends",
	  FIELD(switch, respawn), .goes_with = "command", .is_owners = true,
	  .applies = IF_CHILD },
	{ .name = "encoding", .argument = "NAME",
	  .help = "the encoding of the text, such as KOI8-R or Shift_JIS (default: UTF-8)",
	  FIELD(text, encoding), .applies = IF_BYTES },
	{ .name = "kanji", .argument = "HOW", .default_value = "auto",
	  .help = "with -r, draw kanji (glyph) or spell them in katakana (reading); auto spells "
		  "them if the display has katakana and MeCab is installed",
	  FIELD(choice, kanji), .choices = kanji_at, .applies = IF_TEXT | IF_READ_VIEW },
	{ .name = "compact-kana",
	  .help = "show kana one cell wide instead of two",
	  FIELD(switch, compact_kana), .applies = IF_TEXT },
	{ .name = "term", .argument = "NAME", .default_value = "xterm",
	  .help = "the value of TERM for the command",
	  FIELD(text, term), .applies = IF_PROGRAM },
	{ .name = "engine", .argument = "NAME", .default_value = "vterm",
	  .help = "the terminal emulation library",
	  FIELD(choice, engine_kind), .choices = engine_at, .applies = IF_TERMINAL },

	{ .heading = "Logs (from --follow, --journal or a pipe)",
	  .name = "long-lines", .argument = "HOW", .default_value = "wrap",
	  .help = "what to do with a line that is wider than the display: wrap it anywhere, cut "
		  "it off, scroll it sideways (marquee), or wrap it between words; marquee also "
		  "works with --page and --every",
	  FIELD(choice, long_lines), .choices = long_lines_at, .applies = IF_LONG_LINES },
	{ .name = "trim",
	  .help = "remove the timestamp and host name from each line",
	  FIELD(switch, trim), .applies = IF_LOG },
	{ .name = "brief",
	  .help = "show only each line's message, with ! before an error and * before a warning",
	  FIELD(switch, brief), .applies = IF_LOG },
	{ .name = "priority", .argument = "LEVEL", .default_value = "debug",
	  .help = "hide lines that are less severe than this level",
	  FIELD(level, priority), .choices = priority_at, .applies = IF_LOG, .is_owners = true },
	{ .name = "exclude", .argument = "REGEX",
	  .help = "hide lines that match; may be repeated",
	  FIELD(list, exclude), .is_verbatim = true, .applies = IF_LOG, .is_owners = true },
	{ .name = "match", .argument = "REGEX",
	  .help = "show only lines that match; may be repeated",
	  FIELD(list, match), .is_verbatim = true, .applies = IF_LOG, .is_owners = true },
	{ .name = "alert", .argument = "REGEX=COLOUR",
	  .help = "when a line matches, show it at once and turn the backlight this colour, or "
		  "flash it; may be repeated",
	  FIELD(list, alert), .is_verbatim = true,
	  .required_if_typed = IF_LIGHT, .applies = IF_LOG },
	{ .name = "alert-time", .argument = "SECONDS", .default_value = "10",
	  .help = "how long the backlight shows an alert",
	  FIELD(seconds, alert_time_ms), .max = 168 * HOUR_MS, .applies = IF_ALERT },

	{ .heading = "Light and picture",
	  .name = "backlight", .argument = "COLOUR", .default_value = "on",
	  .help = "the backlight during this run: on, off, or a colour such as red or #ff8000",
	  FIELD(colour, backlight), .required_if_typed = IF_LIGHT, .in_test_pattern = true },
	{ .name = "backlight-timeout", .argument = "SECONDS", .default_value = "0",
	  .help = "switch the light off after this long without output or a key; 0 is never",
	  FIELD(seconds, backlight_timeout_ms), .max = 168 * HOUR_MS,
	  .required_if_typed = IF_LIGHT },
	{ .name = "night", .argument = "HOURS",
	  .help = "keep the display dark in these hours, as in 22:00-07:00; add =10 to dim an "
		  "OLED to 10% instead",
	  FIELD(night, night), .required_if_typed = IF_LIGHT, .applies = IF_OWNS_LIGHT },
	{ .name = "light", .argument = "HOW",
	  .help = "change the light of a display that is already running, and exit: on, off, a "
		  "colour, an OLED's brightness in percent, or auto to undo the change",
	  FIELD(light, light), .command_line_only = true, .required = IF_LIGHT | IF_CAN_DIM },
	{ .name = "rotate", .argument = "DEGREES", .default_value = "0",
	  .help = "turn a graphic display's picture",
	  FIELD(choice, rotate), .choices = rotate_at, .describes_display = true,
	  .required = IF_GRAPHIC, .applies = IF_OWNER },
	{ .name = "contrast", .argument = "PERCENT",
	  .help = "the brightness of an OLED or the contrast of an ST7032, from 1 to 100 "
		  "(default: 50)",
	  FIELD(number, contrast), .min = 1, .max = 100, .describes_display = true,
	  .required = IF_CONTRAST, .applies = IF_OWNS_LIGHT },
	{ .name = "screensaver", .argument = "SECONDS", .default_value = "180",
	  .help = "against burn-in, shift an OLED's picture this often, and dim it after this "
		  "long without output; 0 is never",
	  FIELD(seconds, screensaver_ms), .max = 168 * HOUR_MS,
	  .required_if_typed = IF_GRAPHIC_OLED, .applies = IF_OWNER },
	{ .name = "on-exit", .argument = "WHAT", .default_value = "keep",
	  .help = "what to do with the picture when lcdterm ends",
	  FIELD(choice, on_exit), .choices = on_exit_at, .is_owners = true },

	{ .heading = "Keys and buttons",
	  .name = "prefix", .argument = "KEY", .default_value = "Ctrl-]",
	  .help = "the key that comes before lcdterm's own keys, or none; after it, arrows "
		  "scroll, v changes the view, b switches the light, r redraws and q quits",
	  FIELD(text, prefix) },
	{ .name = "keyboard", .argument = "DEVICE",
	  .help = "take keys from a keyboard that is plugged into this machine: its /dev/input "
		  "device, or auto for all",
	  FIELD(text, keyboard), .is_owners = true },
	{ .name = "layout", .argument = "LIST",
	  .help = "that keyboard's layouts, such as us,ru (default: the system's)",
	  FIELD(text, layout), .applies = IF_KEYBOARD },
	{ .name = "layout-switch", .argument = "KEYS",
	  .help = "the keys that change between those layouts",
	  FIELD(name, layout_switch), .choices = switch_at, .applies = IF_KEYBOARD },
	{ .name = "buttons", .argument = "LIST",
	  .help = "push buttons and their GPIO lines, as in up=5,down=6,select=13 (also left, "
		  "right, back); or the word backpack for those on an Adafruit RGB plate",
	  FIELD(text, buttons), .goes_with = "bus", .applies = IF_OWNER },
	{ .name = "button-chip", .argument = "CHIP",
	  .help = "the GPIO chip that the buttons are on",
	  FIELD(text, button_chip), .applies = IF_GPIO_BUTTONS | IF_OWNER },
	{ .name = "keymap", .argument = "MAP",
	  .help = "what buttons do: pan to scroll (the default), menu to type arrows and Enter, "
		  "or a file of your own with lines such as 'select.3s = run poweroff'",
	  FIELD(text, keymap) },

	{ .heading = "Timing and recovery",
	  .name = "timing", .argument = "NAME", .default_value = "safe",
	  .help = "how long to wait for the display after each write; try slow if it shows "
		  "garbage",
	  FIELD(choice, timing), .choices = timing_at, .describes_display = true,
	  .required_if_typed = IF_WAITS, .applies = IF_OWNER },
	{ .name = "busy-flag",
	  .help = "ask the display when it is ready, instead of waiting; a 5 V display then harms "
		  "a 3.3 V board",
	  FIELD(switch, busy_flag), .describes_display = true,
	  .required = IF_PARALLEL_PORT, .applies = IF_OWNER },
	{ .name = "i2c-hz", .argument = "HZ",
	  .help = "the speed of the I2C bus (default: it is measured)",
	  FIELD(number, i2c_hz), .min = 1000, .max = 5000000, .describes_display = true,
	  .applies = IF_OWNER | IF_I2C },
	{ .name = "fps", .argument = "N", .default_value = "30",
	  .help = "update the display at most N times a second",
	  FIELD(number, fps), .min = 1, .max = 1000 },
	{ .name = "heal", .argument = "SECONDS", .default_value = "10",
	  .help = "send the whole picture again this often, to repair one that electrical noise "
		  "has garbled; 0 is never",
	  FIELD(seconds, heal_ms), .max = 168 * HOUR_MS, .applies = IF_OWNER },
	{ .name = "wait-for-device",
	  .help = "start even if the display is not connected yet",
	  FIELD(switch, wait_for_device), .in_test_pattern = true },
	{ .name = "no-simulator",
	  .help = "fail if no --bus is given, instead of simulating",
	  FIELD(switch, no_simulator) },

	{ .heading = "Reports",
	  .name = "dump", .argument = "FILE",
	  .help = "at exit, write the display's text here; - is stdout",
	  FIELD(text, dump), .is_owners = true, .in_test_pattern = true },
	{ .name = "snapshot", .argument = "FILE",
	  .help = "at exit, write a PNG picture of the display here",
	  FIELD(text, snapshot), .is_owners = true, .in_test_pattern = true },
	{ .name = "stats", .argument = "FILE",
	  .help = "at exit, write counts of bytes and frames here, as JSON",
	  FIELD(text, stats), .is_owners = true, .in_test_pattern = true },
	{ .name = "preview",
	  .help = "show a real display's picture in this terminal too",
	  FIELD(switch, preview), .is_owners = true, .in_test_pattern = true },

	{ .heading = "Setting up",
	  .name = "setup",
	  .help = "find the display by asking what you see, and write the configuration file",
	  FIELD(switch, setup), .command_line_only = true },
	{ .name = "wiring",
	  .help = "print where to connect each pin of the display",
	  FIELD(switch, wiring), .command_line_only = true },
	{ .name = "test-pattern",
	  .help = "show pictures that reveal wiring mistakes",
	  FIELD(switch, test_pattern), .command_line_only = true },
	{ .name = "list-devices",
	  .help = "list the GPIO chips, I2C adapters and keyboards",
	  FIELD(switch, list_devices), .command_line_only = true },
	{ .name = "list-modules",
	  .help = "list the kinds of display",
	  FIELD(switch, list_modules), .command_line_only = true },
	{ .name = "help", .letter = 'h',
	  .help = "show all the options",
	  FIELD(help, help), .letter_value = "short", .letter_help = "show the most common options",
	  .command_line_only = true },
	{ .name = "version",
	  .help = "show the version and the features that are built in",
	  FIELD(switch, version), .command_line_only = true },
};
/* clang-format on */

_Static_assert(ARRAY_LEN(specs) <= OPTIONS_MAX, "struct options has room for each");

const struct option_spec *option_at(size_t index)
{
	return index < ARRAY_LEN(specs) ? &specs[index] : NULL;
}

const char *option_name_at(size_t index)
{
	return option_at(index) ? specs[index].name : NULL;
}

const struct option_spec *option_named(const char *name)
{
	return option_at((size_t)names_find(option_name_at, name));
}

size_t option_index(const struct option_spec *spec)
{
	return (size_t)(spec - specs);
}

void options_clear(struct options *options, const struct option_spec *spec)
{
	char **warning = &options->warnings[option_index(spec)];

	if (spec->type->clear)
		spec->type->clear((char *)options + spec->offset);
	free(*warning);
	*warning = NULL;
}

static uint8_t unset_byte(const struct option_spec *spec)
{
	return spec->is_unset_at_minus_one ? UINT8_MAX : 0;
}

void options_reset(struct options *options, const struct option_spec *spec)
{
	char *field = (char *)options + spec->offset;
	struct error never;

	options_clear(options, spec);
	memset(field, unset_byte(spec), spec->size);
	if (spec->default_value)
		spec->type->set(spec, field, spec->default_value, &never);
}

bool options_has(const struct options *options, const struct option_spec *spec)
{
	const uint8_t *field = (const uint8_t *)options + spec->offset;

	for (size_t i = 0; i < spec->size; i++)
		if (field[i] != unset_byte(spec))
			return true;
	return false;
}

const char *options_configured_source(const struct options *options)
{
	for (size_t i = 0; option_at(i); i++)
		if (option_at(i)->source && options_has(options, option_at(i)) &&
		    !options->in_layer[i])
			return option_at(i)->name;
	return NULL;
}

void options_init(struct options *options)
{
	*options = (struct options){ 0 };
	for (size_t i = 0; option_at(i); i++)
		options_reset(options, option_at(i));
}

void options_release(struct options *options)
{
	for (size_t i = 0; option_at(i); i++)
		options_clear(options, option_at(i));
}

/* The command line is the last layer. */
bool options_on_command_line(const struct options *options, const char *name)
{
	return options->in_layer[option_index(option_named(name))];
}
