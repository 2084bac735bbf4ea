/* What a row of the option table can say. */
#ifndef SRC_SETTINGS_OPTION_SPEC_H
#define SRC_SETTINGS_OPTION_SPEC_H

#include <stdint.h>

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

/* These are of the module and its bus. */
#define IF_PARALLEL_PORT (UINT64_C(1) << 0)
#define IF_CHOICE_OF_ROM (UINT64_C(1) << 1)
#define IF_GRAPHIC (UINT64_C(1) << 2)
#define IF_CONTRAST (UINT64_C(1) << 3)
#define IF_GRAPHIC_OLED (UINT64_C(1) << 4)
#define IF_WAITS (UINT64_C(1) << 5)
#define IF_LIGHT (UINT64_C(1) << 6)
#define IF_PINS_FIT (UINT64_C(1) << 7)
#define IF_NOT_GPIO (UINT64_C(1) << 8)
#define IF_OWNER (UINT64_C(1) << 9)
#define IF_I2C (UINT64_C(1) << 10)

/* These are of the source. */
#define IF_COMMAND (UINT64_C(1) << 11)
#define IF_CHILD (UINT64_C(1) << 12)
#define IF_PROGRAM (UINT64_C(1) << 13)
#define IF_TERMINAL (UINT64_C(1) << 14)
#define IF_TEXT (UINT64_C(1) << 15)
#define IF_BYTES (UINT64_C(1) << 16)
#define IF_LOG (UINT64_C(1) << 17)

/* These are of another option. */
#define IF_JOURNAL (UINT64_C(1) << 18)
#define IF_LINK (UINT64_C(1) << 19)
#define IF_STATUS (UINT64_C(1) << 20)
#define IF_SHARE (UINT64_C(1) << 21)
#define IF_ALERT (UINT64_C(1) << 22)
#define IF_KEYBOARD (UINT64_C(1) << 23)
#define IF_GPIO_BUTTONS (UINT64_C(1) << 24)
#define IF_NO_RESPAWN (UINT64_C(1) << 25)

/* These are of the view. */
#define IF_READ_VIEW (UINT64_C(1) << 26)
#define IF_LONG_LINES (UINT64_C(1) << 27)
#define IF_PACED (UINT64_C(1) << 28)
#define IF_SCREEN (UINT64_C(1) << 29)
#define IF_VIEW_FITS_MODULE (UINT64_C(1) << 30)
#define IF_ROOM_TO_ZOOM (UINT64_C(1) << 31)
#define IF_PAGES (UINT64_C(1) << 32)

/* These are special cases of those above, with words of their own. */
#define IF_OWNS_LIGHT (UINT64_C(1) << 34)
#define IF_CLOCK (UINT64_C(1) << 35)
#define IF_CAN_DIM (UINT64_C(1) << 36)
#define IF_PROBLEMS (UINT64_C(1) << 37)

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
	const char *letter_help;
	name_list *choices;
	long min;
	long max;
	bool is_unset_at_minus_one;
	bool is_verbatim; /* a command or a pattern, in which # and ; may be meant */
	bool command_line_only;

	/* These are sets of conditions. When one is false, the option is refused; or it is refused
	 * on the command line; or it draws a warning there. A configuration serves many runs. */
	uint64_t required;
	uint64_t required_if_typed;
	uint64_t applies;

	enum source_kind source; /* it chooses this source, and so drops the others */
	const char *goes_with;	 /* it is dropped when that setting is replaced */
	bool is_owners;		 /* a guest takes it only from its command line */
	bool describes_display;	 /* a guest takes it from the owner, and --setup writes it */
	bool finds_owner;	 /* --light and --acknowledge take it too */
	bool in_test_pattern;	 /* besides those that describe the display */
};

#endif
