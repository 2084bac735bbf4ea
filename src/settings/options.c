#include "src/settings/options.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

#include "lib/clock.h"
#include "src/settings/dictionary.h"
#include "term/log/level.h"
#include "term/view/read/transcript.h"

NAME_LIST(
	timing_at, [TIMING_DATASHEET] = "datasheet", [TIMING_SAFE] = "safe", [TIMING_SLOW] = "slow")
NAME_LIST(view_at, [VIEW_FOLLOW] = "follow", [VIEW_FIXED] = "fixed", [VIEW_SQUEEZE] = "squeeze",
	  [VIEW_OVERVIEW] = "overview", [VIEW_READ] = "read")
NAME_LIST(rotate_at, "0", "180")
NAME_LIST(kanji_at, [KANJI_AUTO] = "auto", [KANJI_GLYPH] = "glyph", [KANJI_READING] = "reading")
NAME_LIST(engine_at, [ENGINE_VTERM] = "vterm", [ENGINE_TSM] = "tsm")
NAME_LIST(long_lines_at, [LONG_LINES_WRAP] = "wrap", [LONG_LINES_CUT] = "cut",
	  [LONG_LINES_MARQUEE] = "marquee", [LONG_LINES_WORDS] = "words")
NAME_LIST(on_exit_at, [ON_EXIT_KEEP] = "keep", [ON_EXIT_CLEAR] = "clear", [ON_EXIT_OFF] = "off")
NAME_LIST(access_at, [ACCESS_OWNER] = "owner", [ACCESS_GROUP] = "group", [ACCESS_ALL] = "all")
NAME_LIST(switch_at, "alt_shift", "ctrl_shift", "caps", "win_space",
	  "menu") /* XKB's grp:*_toggle */

NAME_LIST(source_at, "follow", "journal", "console", "link", "status", "page", "command")
NAME_LIST(pages_at, "status", "page")
NAME_LIST(log_at, "follow", "journal")
NAME_LIST(priority_at, "emerg", "alert", "crit", "err", "warning", "notice", "info", "debug")

#define FIELD(type_, field) .type = &option_##type_, .offset = offsetof(struct options, field)
#define HOUR_MS 3600000

/* clang-format off */
static const struct option_spec specs[] = {
	{ "Display", "module", 'm', "NAME", "wh2004a-jt", "see --list-modules",
	  FIELD(module, module) },
	{ NULL, "bus", 'b', "BUS", NULL, "sim (default), gpio[:CHIP], i2c[:DEVICE[@ADDRESS]]",
	  FIELD(text, bus) },
	{ NULL, "pins", 0, "LIST", NULL, "the wiring, as rs=25,e=24,d4=GPIO23,...,bl=7:low",
	  FIELD(text, pins) },
	{ NULL, "config", 'c', "FILE", NULL, "read this, not /etc/lcdterm.conf and your own",
	  FIELD(text, config), .command_line_only = true },
	{ NULL, "display", 'd', "NAME", NULL, "use this section of the configuration",
	  FIELD(text, display), .command_line_only = true },
	{ NULL, "backpack", 0, "NAME", NULL, "the I2C board, if not the first of these",
	  FIELD(name, backpack), .choices = backpack_name_at },
	{ NULL, "rom", 0, "NAME", NULL, "the ROM, if not the module's own",
	  FIELD(name, rom), .choices = rom_name_at },
	{ NULL, "font", 0, "NAME", NULL, "on graphic modules, if not the first",
	  FIELD(name, font), .choices = font_name_at },

	{ "Instead of a command", "follow", 'f', "FILE", NULL, "tail -F a log, or a quoted pattern; may repeat",
	  FIELD(list, follow) },
	{ NULL, "journal", 0, NULL, NULL, "show systemd's journal",
	  FIELD(switch, journal) },
	{ NULL, "or-journal", 0, NULL, NULL, "the same, unless something else is to be shown",
	  FIELD(switch, or_journal) },
	{ NULL, "unit", 0, "NAME", NULL, "only this unit's part of it; may repeat",
	  FIELD(list, unit) },
	{ NULL, "journal-folder", 0, "FOLDER", NULL, "its files, if not this machine's own",
	  FIELD(text, journal_folder) },
	{ NULL, "console", 0, "N", NULL, "mirror a Linux console; 0 is the one in front",
	  FIELD(number, console), .max = 63 },
	{ NULL, "link", 0, "PATH", NULL, "be a terminal at PATH for others to write to",
	  FIELD(text, link) },
	{ NULL, "link-access", 0, "WHO", "owner", "who may",
	  FIELD(choice, link_access), .choices = access_at },
	{ NULL, "command", 0, "TEXT", NULL, "run this with sh; meant for the configuration",
	  FIELD(text, command_text) },

	{ "Sharing", "share", 0, NULL, NULL, "let other lcdterms borrow this display",
	  FIELD(switch, share) },
	{ NULL, "linger", 0, "SECONDS", "10", "how long a guest's last picture stays",
	  FIELD(seconds, linger_ms), .max = 168 * HOUR_MS },
	{ NULL, "share-group", 0, "NAME", NULL, "who may borrow it, if not the group lcdterm",
	  FIELD(text, share_group) },
	{ NULL, "share-folder", 0, "FOLDER", NULL, "where owner and guests meet, if not under /run",
	  FIELD(text, share_folder) },

	{ "Status pages", "status", 0, NULL, NULL, "show the built-in pages in turn",
	  FIELD(switch, status) },
	{ NULL, "status-pages", 0, "LIST", NULL, "which, if not net,load,disk,clock",
	  FIELD(text, status_pages) },
	{ NULL, "page", 0, "COMMAND", NULL, "one more page, run by sh; may repeat",
	  FIELD(list, page) },

	{ "Terminal", "size", 0, "COLSxROWS", NULL, "if not the display's, or 80x24 in the read view",
	  FIELD(size, size) },
	{ NULL, "view", 'r', "NAME", NULL, "if not follow, or in a shell read",
	  FIELD(choice, view_mode), .choices = view_at, .letter_value = "read" },
	{ NULL, "pace", 0, "MS", "0", "hold each page, or each line of a log, this long",
	  FIELD(number, pace_ms), .max = HOUR_MS },
	{ NULL, "every", 0, "SECONDS", NULL, "run the command again this often, as watch does",
	  FIELD(seconds, every_ms), .max = 168 * HOUR_MS },
	{ NULL, "scrollback", 0, "LINES", "1000", "how many to keep",
	  FIELD(number, scrollback), .max = TERM_MAX_SCROLLBACK },
	{ NULL, "respawn", 0, NULL, NULL, "start the command again whenever it ends",
	  FIELD(switch, respawn) },
	{ NULL, "encoding", 0, "NAME", NULL, "of output and keys, if not UTF-8; see iconv -l",
	  FIELD(text, encoding) },
	{ NULL, "kanji", 0, "HOW", "auto", "in the read view",
	  FIELD(choice, kanji), .choices = kanji_at },
	{ NULL, "compact-kana", 0, NULL, NULL, "fold kana to half width",
	  FIELD(switch, compact_kana) },
	{ NULL, "term", 0, "NAME", "xterm", "the command's TERM",
	  FIELD(text, term) },
	{ NULL, "engine", 0, "NAME", "vterm", "the emulator",
	  FIELD(choice, engine_kind), .choices = engine_at },

	{ "Logs", "long-lines", 0, "HOW", "wrap", "show them by",
	  FIELD(choice, long_lines), .choices = long_lines_at },
	{ NULL, "trim", 0, NULL, NULL, "drop each line's timestamp and host",
	  FIELD(switch, trim) },
	{ NULL, "brief", 0, NULL, NULL, "show only the message; ! is an error, * a warning",
	  FIELD(switch, brief) },
	{ NULL, "priority", 0, "LEVEL", NULL, "show nothing that is less grave",
	  FIELD(level, priority), .choices = priority_at },
	{ NULL, "exclude", 0, "REGEX", NULL, "leave out lines that match; may repeat",
	  FIELD(list, exclude) },
	{ NULL, "match", 0, "REGEX", NULL, "show only lines that match; may repeat",
	  FIELD(list, match) },
	{ NULL, "alert", 0, "REGEX=COLOUR", NULL, "colour or flash the backlight; may repeat",
	  FIELD(list, alert) },
	{ NULL, "alert-time", 0, "SECONDS", "10", "how long an alert lasts",
	  FIELD(seconds, alert_time_ms), .max = 168 * HOUR_MS },

	{ "The glass", "backlight", 0, "COLOUR", "on", "on, off, a name or #rrggbb",
	  FIELD(colour, backlight) },
	{ NULL, "backlight-timeout", 0, "SECONDS", "0", "off when idle this long; 0 is never",
	  FIELD(seconds, backlight_timeout_ms), .max = 168 * HOUR_MS },
	{ NULL, "rotate", 0, "DEGREES", "0", "on graphic modules",
	  FIELD(choice, rotate), .choices = rotate_at },
	{ NULL, "contrast", 0, "PERCENT", NULL, "where the controller sets it, if not 50",
	  FIELD(number, contrast), .min = 1, .max = 100 },
	{ NULL, "screensaver", 0, "SECONDS", "180", "move and dim an OLED's picture; 0 is never",
	  FIELD(seconds, screensaver_ms), .max = 168 * HOUR_MS },
	{ NULL, "on-exit", 0, "WHAT", "keep", "to do with the glass",
	  FIELD(choice, on_exit), .choices = on_exit_at },

	{ "Keys and buttons", "prefix", 0, "KEY", "Ctrl-]", "then arrows, v, b, r or q; or none",
	  FIELD(text, prefix) },
	{ NULL, "keyboard", 0, "DEVICE", NULL, "grab this evdev keyboard, or with auto each one",
	  FIELD(text, keyboard) },
	{ NULL, "layout", 0, "LIST", NULL, "such as us,ru or jp(kana), if not the system's",
	  FIELD(text, layout) },
	{ NULL, "layout-switch", 0, "KEYS", NULL, "the keys that change the layout",
	  FIELD(name, layout_switch), .choices = switch_at },
	{ NULL, "buttons", 0, "LIST", NULL, "GPIO lines, as up=5,down=6,select=13; or backpack",
	  FIELD(text, buttons) },
	{ NULL, "button-chip", 0, "CHIP", NULL, "their chip, if not the bus's or the usual one",
	  FIELD(text, button_chip) },
	{ NULL, "keymap", 0, "FILE", NULL, "pan (default), menu, or a map of your own",
	  FIELD(text, keymap) },

	{ "The wire", "timing", 0, "NAME", "safe", "the waits",
	  FIELD(choice, timing), .choices = timing_at },
	{ NULL, "busy-flag", 0, NULL, NULL, "poll instead; a 5 V module then drives your pins!",
	  FIELD(switch, busy_flag) },
	{ NULL, "i2c-hz", 0, "HZ", NULL, "the I2C clock, if it is not to be measured",
	  FIELD(number, i2c_hz), .min = 1000, .max = 5000000 },
	{ NULL, "fps", 0, "N", "30", "most frames a second",
	  FIELD(number, fps), .min = 1, .max = 1000 },
	{ NULL, "heal", 0, "SECONDS", "10", "resend everything this often; 0 is off",
	  FIELD(seconds, heal_ms), .max = 168 * HOUR_MS },
	{ NULL, "wait-for-device", 0, NULL, NULL, "start even if the display is not there yet",
	  FIELD(switch, wait_for_device) },
	{ NULL, "no-simulator", 0, NULL, NULL, "refuse to start if no bus is given",
	  FIELD(switch, no_simulator) },

	{ "Output", "dump", 0, "FILE", NULL, "at exit, the visible text; - is stdout",
	  FIELD(text, dump) },
	{ NULL, "snapshot", 0, "FILE", NULL, "at exit, a PNG of the glass",
	  FIELD(text, snapshot) },
	{ NULL, "stats", 0, "FILE", NULL, "at exit, counts of bytes, frames and calls as JSON",
	  FIELD(text, stats) },
	{ NULL, "preview", 0, NULL, NULL, "draw the glass here while driving a real bus",
	  FIELD(switch, preview) },

	{ "Bring-up", "setup", 0, NULL, NULL, "find the display, and write the configuration",
	  FIELD(switch, setup), .command_line_only = true },
	{ NULL, "wiring", 0, NULL, NULL, "show where each pin of the module goes",
	  FIELD(switch, wiring), .command_line_only = true },
	{ NULL, "test-pattern", 0, NULL, NULL, "show pictures that expose wiring mistakes",
	  FIELD(switch, test_pattern), .command_line_only = true },
	{ NULL, "list-devices", 0, NULL, NULL, "list GPIO chips, I2C adapters and keyboards",
	  FIELD(switch, list_devices), .command_line_only = true },
	{ NULL, "list-modules", 0, NULL, NULL, "list the modules",
	  FIELD(switch, list_modules), .command_line_only = true },
	{ NULL, "help", 'h', NULL, NULL, "show this help",
	  FIELD(switch, help), .command_line_only = true },
	{ NULL, "version", 0, NULL, NULL, "show the version and what was built in",
	  FIELD(switch, version), .command_line_only = true },
};
/* clang-format on */

_Static_assert(ARRAY_LEN(specs) <= OPTIONS_MAX, "in_layer has room for each");

const struct option_spec *option_at(size_t index)
{
	return index < ARRAY_LEN(specs) ? &specs[index] : NULL;
}

const char *option_name_at(size_t index)
{
	return option_at(index) ? specs[index].name : NULL;
}

static void clear_field(struct options *options, const struct option_spec *spec)
{
	if (spec->type->clear)
		spec->type->clear((char *)options + spec->offset);
}

/* Pages and a log can take turns. */
static bool go_together(const char *a, const char *b)
{
	const bool a_is_pages = names_find(pages_at, a) >= 0;
	const bool b_is_pages = names_find(pages_at, b) >= 0;

	return (a_is_pages && (b_is_pages || names_find(log_at, b) >= 0)) ||
	       (b_is_pages && names_find(log_at, a) >= 0);
}

static bool is_switched_off(const struct options *options, const struct option_spec *spec)
{
	return spec->type == &option_switch &&
	       !*(const bool *)((const char *)options + spec->offset);
}

/* Returns false if it was set in this very layer, and so stays. */
static bool drop(struct options *options, const char *name)
{
	const struct option_spec *spec = option_at((size_t)names_find(option_name_at, name));

	if (options->in_layer[spec - specs] && !is_switched_off(options, spec))
		return false;
	clear_field(options, spec);
	if (spec->offset == offsetof(struct options, console))
		options->console = -1;
	if (spec->offset == offsetof(struct options, contrast))
		options->contrast = 0;
	if (spec->offset == offsetof(struct options, rotate))
		options->rotate = 0;
	return true;
}

int options_drop_other_sources(struct options *options, const char *chosen, struct error *err)
{
	for (size_t i = 0; source_at(i); i++)
		if (strcmp(source_at(i), chosen) != 0 && !drop(options, source_at(i)) &&
		    !go_together(source_at(i), chosen))
			return error_set(err, -EINVAL,
					 "--%s is given too, and only one can be shown; remove one",
					 source_at(i));
	return 0;
}

static bool is_other_kind_of_bus(const char *a, const char *b)
{
	return a && strncasecmp(a, b, strcspn(a, ":")) != 0;
}

/* What an earlier layer has set for another kind of module. */
static void drop_misfits(struct options *options)
{
	const struct controller_traits *traits = module_traits(options->module);

	drop(options, traits->graphic ? "rom" : "font");
	if (!traits->graphic)
		drop(options, "rotate");
	if (!traits->has_contrast)
		drop(options, "contrast");
	if (traits->i2c_addresses) {
		drop(options, "rom");
		drop(options, "pins");
		drop(options, "backpack");
		drop(options, "busy-flag");
	}
}

void options_begin_layer(struct options *options)
{
	memset(options->in_layer, 0, sizeof(options->in_layer));
}

int options_set(struct options *options, const struct option_spec *spec, const char *value,
		struct error *err)
{
	const enum controller controller =
		options->module ? options->module->controller : CONTROLLER_HD44780;

	if (spec->offset == offsetof(struct options, bus) &&
	    is_other_kind_of_bus(options->bus, value)) {
		drop(options, "pins");
		drop(options, "backpack");
		drop(options, "buttons");
	}
	if (!options->in_layer[spec - specs])
		clear_field(options, spec);
	options->in_layer[spec - specs] = true;

	const int result = spec->type->set(spec, (char *)options + spec->offset, value, err);

	if (options->module && options->module->controller != controller)
		drop_misfits(options);
	if (result == 0 && names_find(source_at, spec->name) >= 0 &&
	    !is_switched_off(options, spec))
		return options_drop_other_sources(options, spec->name, err);
	return result;
}

void options_drop_configured(struct options *options, const char *name)
{
	drop(options, name);
}

const char *options_configured_source(const struct options *options)
{
	const bool given[] = { options->follow.count, options->journal, options->console >= 0,
			       options->link,	      options->status,	options->page.count };

	for (size_t i = 0; i < ARRAY_LEN(given); i++)
		if (given[i] && !options_on_command_line(options, source_at(i)))
			return source_at(i);
	return NULL;
}

void options_init(struct options *options)
{
	struct error never;

	*options = (struct options){ .console = -1, .view_mode = -1, .priority = LEVEL_DEBUG };
	for (size_t i = 0; i < ARRAY_LEN(specs); i++)
		if (specs[i].fallback)
			options_set(options, &specs[i], specs[i].fallback, &never);
	options_begin_layer(options);
}

void options_release(struct options *options)
{
	for (size_t i = 0; i < ARRAY_LEN(specs); i++)
		clear_field(options, &specs[i]);
}

struct display_config options_display(const struct options *options)
{
	return (struct display_config){
		.module = options->module,
		.rom = options->rom,
		.font = options->font,
		.bus = options->bus,
		.backpack = options->backpack,
		.pins = options->pins,
		.timing = (enum timing)options->timing,
		.i2c_hz = (uint32_t)options->i2c_hz,
		.busy_flag = options->busy_flag,
		.contrast = (int)options->contrast,
		.upside_down = options->rotate,
		.lamp = options->backlight,
	};
}

struct view_config options_view(const struct options *options, const struct display_info *display,
				bool is_typed_shell)
{
	const bool prefers_read = options->every_ms || options_want_pages(options) ||
				  (is_typed_shell && !options->size.cols);
	const enum view_mode mode = options->view_mode >= 0 ? (enum view_mode)options->view_mode
				    : prefers_read	    ? VIEW_READ
							    : VIEW_FOLLOW;
	const struct option_size usual =
		mode == VIEW_READ ? (struct option_size){ 80, 24 }
				  : (struct option_size){ display->cols, display->rows };
	const struct option_size size = options->size.cols ? options->size : usual;

	return (struct view_config){
		.cols = display->cols,
		.rows = display->rows,
		.graphic = display->graphic,
		.dot_rows = display->dot_rows,
		.screen_cols = size.cols,
		.screen_rows = size.rows,
		.mode = mode,
		.scrollback = (int)options->scrollback,
		.long_lines =
			mode == VIEW_READ ? LONG_LINES_WRAP : (enum long_lines)options->long_lines,
	};
}

/* One that is in the ROM, so that it takes no slot from the text. */
static uint32_t more_mark(const struct rom *rom)
{
	if (!rom)
		return U'▼';
	return rom_has_faithful(rom, U'↓') ? U'↓' : rom_has_faithful(rom, U'→') ? U'→' : '>';
}

static bool wants_readings(const struct options *options, const struct rom *rom)
{
	struct error unused;

	if (options->kanji == KANJI_AUTO)
		return rom && rom_has_faithful(rom, U'ｱ') && dictionary_check(&unused) == 0;
	return options->kanji == KANJI_READING;
}

struct page_format options_page_format(const struct options *options,
				       const struct display_info *display)
{
	return (struct page_format){
		.cols = display->cols,
		.rows = display->rows,
		.spelling = { display->rom, wants_readings(options, display->rom)
						    ? dictionary_find_readings
						    : NULL },
		.max_lines = (int)options->scrollback,
		.pace_ns = (uint64_t)options->pace_ms * NS_PER_MS,
		.more_mark = more_mark(display->rom),
	};
}

struct term_config options_term(const struct options *options, const struct view_config *view)
{
	return (struct term_config){
		.engine = (enum engine_kind)options->engine_kind,
		.scrollback =
			MAX((int)options->scrollback,
			    view->mode == VIEW_READ ? transcript_scrollback(view->screen_cols) : 0),
		.cols = view->screen_cols,
		.rows = view->screen_rows,
		.encoding = options->encoding,
		.compact_kana = options->compact_kana,
	};
}

bool options_use_stdout(const struct options *options)
{
	const char *const files[] = { options->dump, options->snapshot, options->stats };

	for (size_t i = 0; i < ARRAY_LEN(files); i++)
		if (files[i] && strcmp(files[i], "-") == 0)
			return true;
	return false;
}

/* The command line is the last layer. */
bool options_on_command_line(const struct options *options, const char *name)
{
	return options->in_layer[names_find(option_name_at, name)];
}

bool options_want_journal(const struct options *options)
{
	return options->journal ||
	       (options->or_journal && !options->follow.count && !options_want_pages(options));
}

bool options_want_pages(const struct options *options)
{
	return options->status || options->page.count;
}
