/* The settings of a run. */
#ifndef SRC_SETTINGS_OPTIONS_H
#define SRC_SETTINGS_OPTIONS_H

#include "backends/display.h"
#include "lib/shell_command.h"
#include "src/settings/light_settings.h"
#include "src/settings/option_types.h"
#include "term/view/viewport.h"

enum on_exit { ON_EXIT_KEEP, ON_EXIT_CLEAR, ON_EXIT_OFF };
enum kanji { KANJI_AUTO, KANJI_GLYPH, KANJI_READING };
enum zoom { ZOOM_AUTO, ZOOM_ON, ZOOM_OFF };
enum link_access { ACCESS_OWNER, ACCESS_GROUP, ACCESS_ALL };
enum stdin_kind { STDIN_NOTHING, STDIN_TERMINAL, STDIN_DATA };
enum { OPTIONS_MAX = 96, DISPLAY_NAME_SIZE = 64 };

/* Strings are owned, and NULL when not given. An int holds the enum of its name. */
struct options {
	const struct module *module;
	char *bus;
	char *pins;
	char *backpack;
	char *rom;
	char *font;
	int rotate; /* in half turns */
	long contrast;
	char *config;
	char *display;

	struct option_list follow;
	bool journal;
	bool or_journal;
	char *journal_folder;
	struct option_list unit;
	long console; /* -1 when not given */
	char *link;
	int link_access;
	bool respawn;
	bool status;
	char *status_pages;
	char *clock_format;
	struct option_list page;
	char *command_text;

	bool share;
	long linger_ms;
	char *share_group;
	char *share_folder;
	char guest_of[DISPLAY_NAME_SIZE]; /* the display that is borrowed; empty unless one is */
	bool is_guest_of_simulator;

	long remember_hours;
	bool urgent;
	bool acknowledge;

	struct option_size size;
	int view_mode; /* -1 when not given */
	int zoom;
	long every_ms;
	long scrollback;
	int engine_kind;
	char *encoding;
	bool compact_kana;
	int kanji;
	char *term;

	int long_lines;
	bool trim;
	bool brief;
	int priority;
	struct option_list match;
	struct option_list exclude;
	long pace_ms;
	struct option_list alert;
	long alert_time_ms;

	uint8_t backlight;
	long backlight_timeout_ms;
	struct night night;
	struct light_request light;
	long screensaver_ms;
	int on_exit;

	char *prefix;
	char *keyboard;
	char *layout;
	char *layout_switch;
	char *buttons;
	char *button_chip;
	char *keymap;

	int timing;
	bool busy_flag;
	long i2c_hz;
	long fps;
	long heal_ms;
	bool wait_for_device;
	bool no_simulator;

	char *dump;
	char *snapshot;
	char *stats;
	bool preview;

	bool setup;
	bool test_pattern;
	bool wiring;
	bool list_modules;
	bool list_devices;
	int help;
	bool version;

	char *const *command; /* in argv, or the next member; NULL when there is none */
	struct shell_command shell_command;
	bool in_layer[OPTIONS_MAX];  /* each option that the current layer has set */
	char *warnings[OPTIONS_MAX]; /* about the line of the configuration that set it, or NULL */
	bool is_at_command_line;     /* that is the current layer, and the last */
	enum stdin_kind stdin_kind;
};

enum source_kind options_source(const struct options *options);
enum view_mode options_view_mode(const struct options *options);

/* Whether a person can type to the command. */
bool options_have_keys(const struct options *options);

bool options_want_journal(const struct options *options);
bool options_want_log(const struct options *options); /* by name, and not on stdin */
bool options_want_pages(const struct options *options);

/* Whether --urgent has an owner to go to. The message is then laid out as pages, and not shown
 * until it is whole. */
bool options_send_problem(const struct options *options);

/* One of the files that are written at exit is "-". */
bool options_use_stdout(const struct options *options);

#endif
