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
	  .help = "see --list-modules",
	  FIELD(module, module), .describes_display = true },
	{ .name = "bus", .letter = 'b', .argument = "BUS",
	  .help = "sim (default), gpio[:CHIP], i2c[:DEVICE[@ADDRESS]]",
	  FIELD(text, bus), .describes_display = true },
	{ .name = "pins", .argument = "LIST",
	  .help = "the wiring, as rs=25,e=24,d4=GPIO23,...,bl=7:low",
	  FIELD(text, pins), .describes_display = true, .goes_with = "bus",
	  .required = IF_PINS_FIT },
	{ .name = "config", .letter = 'c', .argument = "FILE",
	  .help = "read this, not /etc/lcdterm.conf and your own",
	  FIELD(text, config), .command_line_only = true },
	{ .name = "display", .letter = 'd', .argument = "NAME",
	  .help = "use this section of the configuration",
	  FIELD(text, display), .command_line_only = true },
	{ .name = "backpack", .argument = "NAME",
	  .help = "the I2C board, if not the first of these",
	  FIELD(name, backpack), .choices = backpack_name_at,
	  .describes_display = true, .goes_with = "bus",
	  .required = IF_PARALLEL_PORT | IF_NOT_GPIO },
	{ .name = "rom", .argument = "NAME",
	  .help = "the ROM, if not the module's own",
	  FIELD(name, rom), .choices = rom_name_at, .describes_display = true,
	  .required = IF_CHOICE_OF_ROM, .applies = IF_OWNER },
	{ .name = "font", .argument = "NAME",
	  .help = "on graphic modules, if not the first",
	  FIELD(name, font), .choices = font_name_at, .describes_display = true,
	  .required = IF_GRAPHIC, .applies = IF_OWNER },

	{ .heading = "Instead of a command",
	  .name = "follow", .letter = 'f', .argument = "FILE",
	  .help = "tail -F a log, or a quoted pattern; may repeat",
	  FIELD(list, follow), .source = SOURCE_LOG, .is_owners = true },
	{ .name = "journal",
	  .help = "show systemd's journal",
	  FIELD(switch, journal), .source = SOURCE_LOG, .is_owners = true },
	{ .name = "or-journal",
	  .help = "the same, unless something else is to be shown",
	  FIELD(switch, or_journal), .is_owners = true },
	{ .name = "unit", .argument = "NAME",
	  .help = "only this unit's part of it; may repeat",
	  FIELD(list, unit), .applies = IF_JOURNAL, .is_owners = true },
	{ .name = "journal-folder", .argument = "FOLDER",
	  .help = "its files, if not this machine's own",
	  FIELD(text, journal_folder), .applies = IF_JOURNAL, .is_owners = true },
	{ .name = "console", .argument = "N",
	  .help = "mirror a Linux console; 0 is the one in front",
	  FIELD(number, console), .max = 63, .is_unset_at_minus_one = true,
	  .source = SOURCE_CONSOLE, .is_owners = true },
	{ .name = "link", .argument = "PATH",
	  .help = "be a terminal at PATH for others to write to",
	  FIELD(text, link), .source = SOURCE_LINK, .is_owners = true },
	{ .name = "link-access", .argument = "WHO", .default_value = "owner",
	  .help = "who may",
	  FIELD(choice, link_access), .choices = access_at, .applies = IF_LINK },
	{ .name = "command", .argument = "TEXT",
	  .help = "run this with sh; meant for the configuration",
	  FIELD(text, command_text), .is_verbatim = true,
	  .source = SOURCE_COMMAND, .is_owners = true },

	{ .heading = "Sharing",
	  .name = "share",
	  .help = "let other lcdterms borrow this display",
	  FIELD(switch, share), .is_owners = true },
	{ .name = "linger", .argument = "SECONDS", .default_value = "10",
	  .help = "how long a guest's last picture stays",
	  FIELD(seconds, linger_ms), .max = 168 * HOUR_MS, .applies = IF_SHARE },
	{ .name = "share-group", .argument = "NAME",
	  .help = "who may borrow it, if not the group lcdterm",
	  FIELD(text, share_group), .applies = IF_SHARE },
	{ .name = "share-folder", .argument = "FOLDER",
	  .help = "where owner and guests meet, if not under /run",
	  FIELD(text, share_folder) },

	{ .heading = "Status pages",
	  .name = "status",
	  .help = "show the built-in pages in turn",
	  FIELD(switch, status), .source = SOURCE_PAGES, .is_owners = true,
	  .required = IF_READ_VIEW },
	{ .name = "status-pages", .argument = "LIST",
	  .help = "which, if not net,load,disk,clock; or summary",
	  FIELD(text, status_pages), .required_if_typed = IF_STATUS },
	{ .name = "page", .argument = "COMMAND",
	  .help = "one more page, run by sh; may repeat",
	  FIELD(list, page), .is_verbatim = true,
	  .source = SOURCE_PAGES, .is_owners = true, .required = IF_READ_VIEW },

	{ .heading = "Terminal",
	  .name = "size", .argument = "COLSxROWS",
	  .help = "if not the display's, or 80x24 in the read view",
	  FIELD(size, size), .applies = IF_SCREEN },
	{ .name = "view", .letter = 'r', .argument = "NAME",
	  .help = "if not follow, or in a shell read",
	  FIELD(choice, view_mode), .choices = view_at, .letter_value = "read",
	  .is_unset_at_minus_one = true,
	  .required = IF_VIEW_FITS_MODULE, .applies = IF_VIEW_FITS_SOURCE },
	{ .name = "zoom", .argument = "WHEN", .default_value = "auto",
	  .help = "draw each page as large as it fits",
	  FIELD(choice, zoom), .choices = zoom_at, .applies = IF_ROOM_TO_ZOOM | IF_PAGES },
	{ .name = "pace", .argument = "MS", .default_value = "0",
	  .help = "hold each page, or each line of a log, this long",
	  FIELD(number, pace_ms), .max = HOUR_MS, .applies = IF_PACED, .is_owners = true },
	{ .name = "every", .argument = "SECONDS",
	  .help = "run the command again this often, as watch does",
	  FIELD(seconds, every_ms), .max = 168 * HOUR_MS,
	  .goes_with = "command", .is_owners = true,
	  .required = IF_COMMAND | IF_NO_RESPAWN | IF_READ_VIEW },
	{ .name = "scrollback", .argument = "LINES", .default_value = "1000",
	  .help = "how many to keep",
	  FIELD(number, scrollback), .max = TERM_MAX_SCROLLBACK, .applies = IF_TEXT },
	{ .name = "respawn",
	  .help = "start the command again whenever it ends",
	  FIELD(switch, respawn), .goes_with = "command", .is_owners = true,
	  .applies = IF_CHILD },
	{ .name = "encoding", .argument = "NAME",
	  .help = "of output and keys, if not UTF-8; see iconv -l",
	  FIELD(text, encoding), .applies = IF_BYTES },
	{ .name = "kanji", .argument = "HOW", .default_value = "auto",
	  .help = "in the read view",
	  FIELD(choice, kanji), .choices = kanji_at, .applies = IF_TEXT | IF_READ_VIEW },
	{ .name = "compact-kana",
	  .help = "fold kana to half width",
	  FIELD(switch, compact_kana), .applies = IF_TEXT },
	{ .name = "term", .argument = "NAME", .default_value = "xterm",
	  .help = "the command's TERM",
	  FIELD(text, term), .applies = IF_PROGRAM },
	{ .name = "engine", .argument = "NAME", .default_value = "vterm",
	  .help = "the emulator",
	  FIELD(choice, engine_kind), .choices = engine_at, .applies = IF_TERMINAL },

	{ .heading = "Logs",
	  .name = "long-lines", .argument = "HOW", .default_value = "wrap",
	  .help = "show them by",
	  FIELD(choice, long_lines), .choices = long_lines_at, .applies = IF_LOG | IF_WINDOW },
	{ .name = "trim",
	  .help = "drop each line's timestamp and host",
	  FIELD(switch, trim), .applies = IF_LOG },
	{ .name = "brief",
	  .help = "show only the message; ! is an error, * a warning",
	  FIELD(switch, brief), .applies = IF_LOG },
	{ .name = "priority", .argument = "LEVEL", .default_value = "debug",
	  .help = "show nothing that is less grave",
	  FIELD(level, priority), .choices = priority_at, .applies = IF_LOG, .is_owners = true },
	{ .name = "exclude", .argument = "REGEX",
	  .help = "leave out lines that match; may repeat",
	  FIELD(list, exclude), .is_verbatim = true, .applies = IF_LOG, .is_owners = true },
	{ .name = "match", .argument = "REGEX",
	  .help = "show only lines that match; may repeat",
	  FIELD(list, match), .is_verbatim = true, .applies = IF_LOG, .is_owners = true },
	{ .name = "alert", .argument = "REGEX=COLOUR",
	  .help = "colour or flash the backlight; may repeat",
	  FIELD(list, alert), .is_verbatim = true,
	  .required_if_typed = IF_LIGHT, .applies = IF_LOG },
	{ .name = "alert-time", .argument = "SECONDS", .default_value = "10",
	  .help = "how long an alert lasts",
	  FIELD(seconds, alert_time_ms), .max = 168 * HOUR_MS, .applies = IF_ALERT },

	{ .heading = "Light and picture",
	  .name = "backlight", .argument = "COLOUR", .default_value = "on",
	  .help = "on, off, a name or #rrggbb",
	  FIELD(colour, backlight), .required_if_typed = IF_LIGHT, .in_test_pattern = true },
	{ .name = "backlight-timeout", .argument = "SECONDS", .default_value = "0",
	  .help = "off when idle this long; 0 is never",
	  FIELD(seconds, backlight_timeout_ms), .max = 168 * HOUR_MS,
	  .required_if_typed = IF_LIGHT },
	{ .name = "rotate", .argument = "DEGREES", .default_value = "0",
	  .help = "on graphic modules",
	  FIELD(choice, rotate), .choices = rotate_at, .describes_display = true,
	  .required = IF_GRAPHIC, .applies = IF_OWNER },
	{ .name = "contrast", .argument = "PERCENT",
	  .help = "where the controller sets it, if not 50",
	  FIELD(number, contrast), .min = 1, .max = 100, .describes_display = true,
	  .required = IF_CONTRAST, .applies = IF_OWNER },
	{ .name = "screensaver", .argument = "SECONDS", .default_value = "180",
	  .help = "move and dim an OLED's picture; 0 is never",
	  FIELD(seconds, screensaver_ms), .max = 168 * HOUR_MS,
	  .required_if_typed = IF_GRAPHIC_OLED, .applies = IF_OWNER },
	{ .name = "on-exit", .argument = "WHAT", .default_value = "keep",
	  .help = "to do with the display",
	  FIELD(choice, on_exit), .choices = on_exit_at, .is_owners = true },

	{ .heading = "Keys and buttons",
	  .name = "prefix", .argument = "KEY", .default_value = "Ctrl-]",
	  .help = "then arrows, v, b, r or q; or none",
	  FIELD(text, prefix) },
	{ .name = "keyboard", .argument = "DEVICE",
	  .help = "grab this evdev keyboard, or with auto each one",
	  FIELD(text, keyboard), .is_owners = true },
	{ .name = "layout", .argument = "LIST",
	  .help = "such as us,ru or jp(kana), if not the system's",
	  FIELD(text, layout), .applies = IF_KEYBOARD },
	{ .name = "layout-switch", .argument = "KEYS",
	  .help = "the keys that change the layout",
	  FIELD(name, layout_switch), .choices = switch_at, .applies = IF_KEYBOARD },
	{ .name = "buttons", .argument = "LIST",
	  .help = "GPIO lines, as up=5,down=6,select=13; or backpack",
	  FIELD(text, buttons), .goes_with = "bus", .applies = IF_OWNER },
	{ .name = "button-chip", .argument = "CHIP",
	  .help = "their chip, if not the bus's or the usual one",
	  FIELD(text, button_chip), .applies = IF_GPIO_BUTTONS | IF_OWNER },
	{ .name = "keymap", .argument = "FILE",
	  .help = "pan (default), menu, or a map of your own",
	  FIELD(text, keymap) },

	{ .heading = "The wire",
	  .name = "timing", .argument = "NAME", .default_value = "safe",
	  .help = "the waits",
	  FIELD(choice, timing), .choices = timing_at, .describes_display = true,
	  .required_if_typed = IF_WAITS, .applies = IF_OWNER },
	{ .name = "busy-flag",
	  .help = "poll instead; a 5 V module then drives your pins!",
	  FIELD(switch, busy_flag), .describes_display = true,
	  .required = IF_PARALLEL_PORT, .applies = IF_OWNER },
	{ .name = "i2c-hz", .argument = "HZ",
	  .help = "the I2C clock, if it is not to be measured",
	  FIELD(number, i2c_hz), .min = 1000, .max = 5000000, .describes_display = true,
	  .applies = IF_OWNER | IF_I2C },
	{ .name = "fps", .argument = "N", .default_value = "30",
	  .help = "most frames a second",
	  FIELD(number, fps), .min = 1, .max = 1000 },
	{ .name = "heal", .argument = "SECONDS", .default_value = "10",
	  .help = "resend everything this often; 0 is off",
	  FIELD(seconds, heal_ms), .max = 168 * HOUR_MS, .applies = IF_OWNER },
	{ .name = "wait-for-device",
	  .help = "start even if the display is not there yet",
	  FIELD(switch, wait_for_device), .in_test_pattern = true },
	{ .name = "no-simulator",
	  .help = "refuse to start if no bus is given",
	  FIELD(switch, no_simulator) },

	{ .heading = "Output",
	  .name = "dump", .argument = "FILE",
	  .help = "at exit, the visible text; - is stdout",
	  FIELD(text, dump), .is_owners = true, .in_test_pattern = true },
	{ .name = "snapshot", .argument = "FILE",
	  .help = "at exit, a PNG of the display",
	  FIELD(text, snapshot), .is_owners = true, .in_test_pattern = true },
	{ .name = "stats", .argument = "FILE",
	  .help = "at exit, counts of bytes, frames and calls as JSON",
	  FIELD(text, stats), .is_owners = true, .in_test_pattern = true },
	{ .name = "preview",
	  .help = "draw the display here while driving a real bus",
	  FIELD(switch, preview), .is_owners = true, .in_test_pattern = true },

	{ .heading = "Bring-up",
	  .name = "setup",
	  .help = "find the display, and write the configuration",
	  FIELD(switch, setup), .command_line_only = true },
	{ .name = "wiring",
	  .help = "show where each pin of the module goes",
	  FIELD(switch, wiring), .command_line_only = true },
	{ .name = "test-pattern",
	  .help = "show pictures that expose wiring mistakes",
	  FIELD(switch, test_pattern), .command_line_only = true },
	{ .name = "list-devices",
	  .help = "list GPIO chips, I2C adapters and keyboards",
	  FIELD(switch, list_devices), .command_line_only = true },
	{ .name = "list-modules",
	  .help = "list the modules",
	  FIELD(switch, list_modules), .command_line_only = true },
	{ .name = "help", .letter = 'h',
	  .help = "show this help",
	  FIELD(switch, help), .command_line_only = true },
	{ .name = "version",
	  .help = "show the version and what was built in",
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
