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
	  .help = "the kind of display module; --list-modules lists them",
	  FIELD(module, module), .describes_display = true },
	{ .name = "bus", .letter = 'b', .argument = "BUS",
	  .help = "how the display is connected. i2c searches for it, and i2c:1@0x27 is bus 1, "
		  "address 0x27. gpio uses the pins of the board, and gpio:CHIP those of another "
		  "/dev/gpiochip. spi:0.0 is /dev/spidev0.0, and spi:0.0@HZ sets its clock. sim, "
		  "the default, is a simulated display",
	  FIELD(text, bus), .describes_display = true },
	{ .name = "pins", .argument = "LIST",
	  .help = "the GPIO number of each signal (BCM numbers on a Pi), as in "
		  "rs=25,e=24,d4=23,d5=17,d6=18,d7=22,bl=27, where bl is the backlight, or for SPI "
		  "dc=24,rst=25; see --wiring",
	  FIELD(text, pins), .describes_display = true, .goes_with = "bus",
	  .required = IF_PINS_FIT },
	{ .name = "config", .letter = 'c', .argument = "FILE",
	  .help = "read only this configuration file; otherwise /etc/lcdterm.conf is read, and "
		  "then ~/.config/lcdterm.conf, which wins",
	  FIELD(text, config), .command_line_only = true },
	{ .name = "display", .letter = 'd', .argument = "NAME",
	  .help = "if the configuration has a section for each of several displays, use the one "
		  "of this name",
	  FIELD(text, display), .command_line_only = true },
	{ .name = "backpack", .argument = "NAME",
	  .help = "the kind of I2C adapter board on the back of an LCD; --setup finds it "
		  "(default: pcf8574)",
	  FIELD(name, backpack), .choices = backpack_name_at,
	  .describes_display = true, .goes_with = "bus",
	  .required = IF_PARALLEL_PORT | IF_NOT_GPIO },
	{ .name = "rom", .argument = "NAME",
	  .help = "the letters built into a character display, if not those that --module "
		  "implies: jt is Japanese, ct Cyrillic, a02 European",
	  FIELD(name, rom), .choices = rom_name_at, .describes_display = true,
	  .required = IF_CHOICE_OF_ROM, .applies = IF_OWNER },
	{ .name = "font", .argument = "NAME",
	  .help = "the font of a graphic display; --zoom uses larger ones where the text fits "
		  "(default: 4x6)",
	  FIELD(name, font), .choices = font_name_at, .describes_display = true,
	  .required = IF_GRAPHIC, .applies = IF_OWNER },

	{ .heading = "What to show",
	  .name = "follow", .letter = 'f', .argument = "FILE",
	  .help = "show a log file as it grows, like tail -F; may be repeated, or name many files "
		  "as in 'logs/*.log'",
	  FIELD(list, follow), .source = SOURCE_LOG, .is_owners = true },
	{ .name = "journal",
	  .help = "show the systemd journal",
	  FIELD(switch, journal), .source = SOURCE_LOG, .is_owners = true },
	{ .name = "or-journal",
	  .help = "for the service: show the journal, unless the configuration names something "
		  "else to show; a build without the journal shows the status pages",
	  FIELD(switch, or_journal), .is_owners = true },
	{ .name = "unit", .argument = "NAME",
	  .help = "with --journal, show only this unit's entries; may be repeated",
	  FIELD(list, unit), .applies = IF_JOURNAL, .is_owners = true },
	{ .name = "journal-folder", .argument = "FOLDER",
	  .help = "read the journal files in this folder",
	  FIELD(text, journal_folder), .applies = IF_JOURNAL, .is_owners = true },
	{ .name = "console", .argument = "N",
	  .help = "mirror the Linux console /dev/ttyN; 0 is the active one",
	  FIELD(number, console), .max = 63, .is_unset_at_minus_one = true,
	  .source = SOURCE_CONSOLE, .is_owners = true },
	{ .name = "link", .argument = "PATH",
	  .help = "create a virtual serial port at PATH, and show what other programs write to "
		  "it, at any baud rate",
	  FIELD(text, link), .source = SOURCE_LINK, .is_owners = true },
	{ .name = "link-access", .argument = "WHO", .default_value = "owner",
	  .help = "who may write to that port: lcdterm's own user, also its group, or everyone",
	  FIELD(choice, link_access), .choices = access_at, .applies = IF_LINK },
	{ .name = "command", .argument = "TEXT",
	  .help = "the same as -- sh -c TEXT, for use in a configuration file",
	  FIELD(text, command_text), .is_verbatim = true,
	  .source = SOURCE_COMMAND, .is_owners = true },

	{ .heading = "Sharing the display",
	  .name = "share",
	  .help = "while this lcdterm runs, let any other (a guest) put its text on the display "
		  "for a while; the service does this",
	  FIELD(switch, share), .is_owners = true },
	{ .name = "linger", .argument = "SECONDS", .default_value = "10",
	  .help = "with --share, how long the last page of a guest that has ended stays on the "
		  "display",
	  FIELD(seconds, linger_ms), .max = 168 * HOUR_MS, .applies = IF_SHARE },
	{ .name = "share-group", .argument = "NAME",
	  .help = "the group whose users may be guests (default: lcdterm)",
	  FIELD(text, share_group), .applies = IF_SHARE },
	{ .name = "share-folder", .argument = "FOLDER",
	  .help = "put the socket for guests in this folder instead of under /run; guests then "
		  "need this option too",
	  FIELD(text, share_folder), .finds_owner = true },

	{ .heading = "Problems",
	  .name = "remember", .argument = "HOURS", .default_value = "0",
	  .help = "keep each error of a log on a page that comes round every few seconds, for this "
		  "long or until it is acknowledged; the buttons go from there through the history; "
		  "0 is off",
	  FIELD(number, remember_hours), .max = 8760, .applies = IF_OWNER | IF_PROBLEMS,
	  .is_owners = true },
	{ .name = "urgent",
	  .help = "send this message to the service, or another lcdterm with --share, as a "
		  "problem; it stays on the problems page for a day, or for the service's --remember",
	  FIELD(switch, urgent), .command_line_only = true },
	{ .name = "acknowledge",
	  .help = "tell the service, or another lcdterm with --share, that all its problems have "
		  "been seen",
	  FIELD(switch, acknowledge), .command_line_only = true },

	{ .heading = "Status pages",
	  .name = "status",
	  .help = "show the built-in status pages in turn, each for four seconds or for --pace",
	  FIELD(switch, status), .source = SOURCE_PAGES, .is_owners = true,
	  .required = IF_READ_VIEW },
	{ .name = "status-pages", .argument = "LIST",
	  .help = "with --status, which pages, separated by commas: net (IP addresses), load, "
		  "disk, clock, summary (all at a glance), traffic (network rates); the default "
		  "is the first four",
	  FIELD(text, status_pages), .required_if_typed = IF_STATUS },
	{ .name = "clock-format", .argument = "FORMAT",
	  .help = "the clock page's strftime format (default: %H:%M)",
	  FIELD(text, clock_format), .applies = IF_CLOCK },
	{ .name = "page", .argument = "COMMAND",
	  .help = "show this shell command's output as a status page, and run it again for each "
		  "turn; may be repeated; add --status for the built-in pages too",
	  FIELD(list, page), .is_verbatim = true,
	  .source = SOURCE_PAGES, .is_owners = true, .required = IF_READ_VIEW },

	{ .heading = "Commands and their output",
	  .name = "size", .argument = "COLSxROWS",
	  .help = "the terminal size that the program sees; the display shows a part of a larger "
		  "one (default: the display's size, or 80x24 with -r)",
	  FIELD(size, size), .applies = IF_SCREEN },
	{ .name = "view", .letter = 'r', .argument = "NAME",
	  .help = "how output is fitted to the display. 'read' lays it out in pages. The others "
		  "show a part of the terminal: 'follow' the part with the cursor, 'squeeze' that "
		  "without blank space, 'fixed' the top left until you scroll. 'overview' shrinks "
		  "it all onto a graphic display. The default is 'follow', or 'read' when lcdterm "
		  "runs your shell",
	  FIELD(choice, view_mode), .choices = view_at, .letter_value = "read",
	  .letter_help = "read view: lay the output out in pages, which turn by themselves",
	  .is_unset_at_minus_one = true,
	  .required = IF_VIEW_FITS_MODULE },
	{ .name = "zoom", .argument = "WHEN", .default_value = "auto",
	  .help = "draw pages and messages in the largest letters that fit. 'auto' does so on "
		  "graphic displays; 'on' also draws large digits on a four-row LCD",
	  FIELD(choice, zoom), .choices = zoom_at, .applies = IF_ROOM_TO_ZOOM | IF_PAGES },
	{ .name = "pace", .argument = "MS", .default_value = "0",
	  .help = "show each page, status page or log line for this many milliseconds; with 0, a "
		  "page gets a second for every 12 characters, and log lines come at once",
	  FIELD(number, pace_ms), .max = HOUR_MS, .applies = IF_PACED, .is_owners = true },
	{ .name = "every", .argument = "SECONDS",
	  .help = "run the command after -- again at this interval, like watch; implies -r",
	  FIELD(seconds, every_ms), .max = 168 * HOUR_MS,
	  .goes_with = "command", .is_owners = true,
	  .required = IF_COMMAND | IF_NO_RESPAWN | IF_READ_VIEW },
	{ .name = "scrollback", .argument = "LINES", .default_value = "1000",
	  .help = "how many past lines to keep",
	  FIELD(number, scrollback), .max = TERM_MAX_SCROLLBACK, .applies = IF_TEXT },
	{ .name = "respawn",
	  .help = "start the command again whenever it ends, until you quit lcdterm",
	  FIELD(switch, respawn), .goes_with = "command", .is_owners = true,
	  .applies = IF_CHILD },
	{ .name = "encoding", .argument = "NAME",
	  .help = "the encoding of the output or the log: a name from iconv -l, such as CP1251, "
		  "KOI8-R or Shift_JIS (default: UTF-8)",
	  FIELD(text, encoding), .applies = IF_BYTES },
	{ .name = "kanji", .argument = "HOW", .default_value = "auto",
	  .help = "how -r shows Japanese kanji: 'glyph' draws them, 'reading' spells them in "
		  "katakana with the MeCab dictionary, and 'auto' spells them if it can",
	  FIELD(choice, kanji), .choices = kanji_at, .applies = IF_TEXT | IF_READ_VIEW },
	{ .name = "compact-kana",
	  .help = "show Japanese kana one character wide, not two",
	  FIELD(switch, compact_kana), .applies = IF_TEXT },
	{ .name = "term", .argument = "NAME", .default_value = "xterm",
	  .help = "the value of TERM for the command",
	  FIELD(text, term), .applies = IF_PROGRAM },
	{ .name = "engine", .argument = "NAME", .default_value = "vterm",
	  .help = "the terminal emulation library; try tsm if a program is drawn wrongly",
	  FIELD(choice, engine_kind), .choices = engine_at, .applies = IF_TERMINAL },

	{ .heading = "Logs (from --follow, --journal or a pipe)",
	  .name = "long-lines", .argument = "HOW", .default_value = "wrap",
	  .help = "what to do with a log line that is wider than the display, without -r: 'wrap' "
		  "it at the edge, 'cut' it off, scroll it as a 'marquee', or wrap it between "
		  "'words'. 'marquee' also works with --page and --every",
	  FIELD(choice, long_lines), .choices = long_lines_at, .applies = IF_LONG_LINES },
	{ .name = "trim",
	  .help = "remove the timestamp and host name from each line",
	  FIELD(switch, trim), .applies = IF_LOG },
	{ .name = "brief",
	  .help = "also remove process numbers, levels, source positions and the like; ! then "
		  "marks an error, and * a warning",
	  FIELD(switch, brief), .applies = IF_LOG },
	{ .name = "priority", .argument = "LEVEL", .default_value = "debug",
	  .help = "hide lines that are less severe than this; lines that state no level stay",
	  FIELD(level, priority), .choices = priority_at, .applies = IF_LOG, .is_owners = true },
	{ .name = "exclude", .argument = "REGEX",
	  .help = "hide lines that match, as for grep -E; may be repeated",
	  FIELD(list, exclude), .is_verbatim = true, .applies = IF_LOG, .is_owners = true },
	{ .name = "match", .argument = "REGEX",
	  .help = "show only lines that match, as for grep -E; if it is repeated, a line may "
		  "match any",
	  FIELD(list, match), .is_verbatim = true, .applies = IF_LOG, .is_owners = true },
	{ .name = "alert", .argument = "REGEX=COLOUR",
	  .help = "when a line matches, show it at once and give the backlight this colour; a "
		  "backlight of one colour flashes instead; may be repeated",
	  FIELD(list, alert), .is_verbatim = true,
	  .required_if_typed = IF_LIGHT, .applies = IF_LOG },
	{ .name = "alert-time", .argument = "SECONDS", .default_value = "10",
	  .help = "how long the backlight shows an alert",
	  FIELD(seconds, alert_time_ms), .max = 168 * HOUR_MS, .applies = IF_ALERT },

	{ .heading = "Light and picture",
	  .name = "backlight", .argument = "COLOUR", .default_value = "on",
	  .help = "the light to start with: on, off, or a colour such as red or #ff8000; an "
		  "OLED's picture is its light",
	  FIELD(colour, backlight), .required_if_typed = IF_LIGHT, .in_test_pattern = true },
	{ .name = "backlight-timeout", .argument = "SECONDS", .default_value = "0",
	  .help = "switch the light off after this long without new text or a key; status pages "
		  "do not count; 0 is never",
	  FIELD(seconds, backlight_timeout_ms), .max = 168 * HOUR_MS,
	  .required_if_typed = IF_LIGHT },
	{ .name = "night", .argument = "HOURS",
	  .help = "switch the light off in these hours, as in 22:00-07:00; 22:00-07:00=10 dims an "
		  "OLED to 10% instead; a button or a new problem lights it briefly",
	  FIELD(night, night), .required_if_typed = IF_LIGHT, .applies = IF_OWNS_LIGHT },
	{ .name = "light", .argument = "HOW",
	  .help = "tell the service, or another lcdterm with --share, to change its light: on, "
		  "off, a colour, or an OLED's brightness in percent, such as 15. This lasts "
		  "until --light auto or a restart, even at night",
	  FIELD(light, light), .command_line_only = true, .required = IF_LIGHT | IF_CAN_DIM },
	{ .name = "rotate", .argument = "DEGREES", .default_value = "0",
	  .help = "turn a graphic display's picture",
	  FIELD(choice, rotate), .choices = rotate_at, .describes_display = true,
	  .required = IF_GRAPHIC, .applies = IF_OWNER },
	{ .name = "contrast", .argument = "PERCENT",
	  .help = "the brightness to start an OLED with, or the contrast of an ST7032, from 1 to "
		  "100 (default: 50)",
	  FIELD(number, contrast), .min = 1, .max = 100, .describes_display = true,
	  .required = IF_CONTRAST, .applies = IF_OWNS_LIGHT },
	{ .name = "screensaver", .argument = "SECONDS", .default_value = "180",
	  .help = "protect an OLED from burn-in. Its picture moves by a dot at this interval, and "
		  "dims after as long without new text; status pages do not count; 0 is never",
	  FIELD(seconds, screensaver_ms), .max = 168 * HOUR_MS,
	  .required_if_typed = IF_GRAPHIC_OLED, .applies = IF_OWNER },
	{ .name = "on-exit", .argument = "WHAT", .default_value = "keep",
	  .help = "when lcdterm ends, 'keep' the picture, 'clear' it, or clear it and switch the "
		  "light 'off'",
	  FIELD(choice, on_exit), .choices = on_exit_at, .is_owners = true },

	{ .heading = "Keys and buttons",
	  .name = "prefix", .argument = "KEY", .default_value = "Ctrl-]",
	  .help = "press this key and then an arrow to scroll, v for the next view, b for the "
		  "light, r to redraw or q to quit; 'none' passes all keys to the program",
	  FIELD(text, prefix) },
	{ .name = "keyboard", .argument = "DEVICE",
	  .help = "read a keyboard that is plugged into this machine, and hide its keys from "
		  "other programs; give its /dev/input device, or auto for every keyboard",
	  FIELD(text, keyboard), .is_owners = true },
	{ .name = "layout", .argument = "LIST",
	  .help = "that keyboard's XKB layouts, such as de or us,ru (default: the system's)",
	  FIELD(text, layout), .applies = IF_KEYBOARD },
	{ .name = "layout-switch", .argument = "KEYS",
	  .help = "the keys that change between those layouts (default: alt_shift)",
	  FIELD(name, layout_switch), .choices = switch_at, .applies = IF_KEYBOARD },
	{ .name = "buttons", .argument = "LIST",
	  .help = "push buttons and their GPIO numbers, as in up=5,down=6,select=13 (also left, "
		  "right, back, and knob-a and knob-b for a rotary encoder); --buttons backpack reads those of --backpack adafruit-rgb",
	  FIELD(text, buttons), .goes_with = "bus", .applies = IF_OWNER },
	{ .name = "button-chip", .argument = "CHIP",
	  .help = "the GPIO chip that the buttons are on",
	  FIELD(text, button_chip), .applies = IF_GPIO_BUTTONS | IF_OWNER },
	{ .name = "keymap", .argument = "MAP",
	  .help = "what the buttons do: 'pan' scrolls (the default), and 'menu' types arrows and "
		  "Enter. Or give a file, in which 'select.3s = run poweroff' runs a command when "
		  "select is held for 3 seconds, and 'select = open COMMAND' shows a program such as a menu",
	  FIELD(text, keymap) },

	{ .heading = "Timing and recovery",
	  .name = "timing", .argument = "NAME", .default_value = "safe",
	  .help = "how long to wait for the display after each write; 'datasheet' is the fastest, "
		  "and 'slow' helps if it shows garbage",
	  FIELD(choice, timing), .choices = timing_at, .describes_display = true,
	  .required_if_typed = IF_WAITS, .applies = IF_OWNER },
	{ .name = "busy-flag",
	  .help = "ask the display when it is ready, instead of waiting. CAUTION: a 5 V display "
		  "on GPIO then damages a 3.3 V board, unless there is a level shifter",
	  FIELD(switch, busy_flag), .describes_display = true,
	  .required = IF_PARALLEL_PORT, .applies = IF_OWNER },
	{ .name = "i2c-hz", .argument = "HZ",
	  .help = "tell lcdterm how fast the I2C bus is; otherwise it measures that",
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
	  .help = "if the display is missing, run anyway, and use it as soon as it appears",
	  FIELD(switch, wait_for_device), .in_test_pattern = true },
	{ .name = "no-simulator",
	  .help = "fail if neither the command line nor the configuration gives a bus",
	  FIELD(switch, no_simulator) },

	{ .heading = "Reports",
	  .name = "dump", .argument = "FILE",
	  .help = "at exit, write the text of the last picture to this file; - is stdout",
	  FIELD(text, dump), .is_owners = true, .in_test_pattern = true },
	{ .name = "snapshot", .argument = "FILE",
	  .help = "at exit, write a PNG of what is left on the display to this file",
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
	  .help = "list the GPIO chips, I2C adapters, SPI devices and keyboards",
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
