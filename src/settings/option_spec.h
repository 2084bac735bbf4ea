/* What a row of the option table can say. */
#ifndef SRC_SETTINGS_OPTION_SPEC_H
#define SRC_SETTINGS_OPTION_SPEC_H

#include "lib/text.h"

enum source_kind {
	SOURCE_NONE,
	SOURCE_COMMAND, /* or the user's shell */
	SOURCE_EVERY,
	SOURCE_PAGES,
	SOURCE_LOG,
	SOURCE_CONSOLE,
	SOURCE_LINK,
};

/* What may be true of a run. option_check.c finds out, and has the words for each. Of several that
 * are false, the first is reported. */
enum condition {
	/* These are of the module and its bus. */
	IF_PARALLEL_PORT = 1 << 0,
	IF_CHOICE_OF_ROM = 1 << 1,
	IF_GRAPHIC = 1 << 2,
	IF_CONTRAST = 1 << 3,
	IF_GRAPHIC_OLED = 1 << 4,
	IF_WAITS = 1 << 5,
	IF_LIGHT = 1 << 6,
	IF_NOT_GPIO = 1 << 7,
	IF_OWNER = 1 << 8,
	IF_I2C = 1 << 9,

	/* These are of the source. */
	IF_COMMAND = 1 << 10,
	IF_CHILD = 1 << 11,
	IF_PROGRAM = 1 << 12,
	IF_TERMINAL = 1 << 13,
	IF_TEXT = 1 << 14,
	IF_BYTES = 1 << 15,
	IF_LOG = 1 << 16,

	/* These are of another option. */
	IF_JOURNAL = 1 << 17,
	IF_LINK = 1 << 18,
	IF_STATUS = 1 << 19,
	IF_SHARE = 1 << 20,
	IF_ALERT = 1 << 21,
	IF_KEYBOARD = 1 << 22,
	IF_GPIO_BUTTONS = 1 << 23,
	IF_NO_RESPAWN = 1 << 24,

	/* These are of the view. */
	IF_READ_VIEW = 1 << 25,
	IF_WINDOW = 1 << 26,
	IF_PACED = 1 << 27,
	IF_SCREEN = 1 << 28,
	IF_VIEW_FITS_MODULE = 1 << 29,
	IF_VIEW_FITS_SOURCE = 1 << 30,
};

struct option_spec {
	const char *heading; /* starts a part of the help */
	const char *name;
	char letter;
	const char *argument;	   /* NULL for a switch */
	const char *default_value; /* the default, as it would be typed */
	const char *help;

	const struct option_type *type;
	size_t offset;
	size_t size;
	const char *letter_value; /* unless NULL, the letter takes no value but means this one */
	name_list *choices;
	long min;
	long max;
	bool is_unset_at_minus_one;
	bool is_verbatim; /* a command or a pattern, in which # and ; may be meant */
	bool command_line_only;

	/* These are sets of conditions. When one is false, the option is refused; or it is refused
	 * on the command line; or it draws a warning there. A configuration serves many runs. */
	unsigned required;
	unsigned required_if_typed;
	unsigned applies;

	enum source_kind source; /* it chooses this source, and so drops the others */
	const char *goes_with;	 /* it is dropped when that setting is replaced */
	bool is_owners;		 /* a guest takes it only from its command line */
	bool describes_display;	 /* a guest takes it from the owner, and --setup writes it */
	bool in_test_pattern;	 /* besides those that describe the display */
};

#endif
