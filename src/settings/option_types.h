/* The kinds of value that an option takes. Each names the field it fills. */
#ifndef SRC_SETTINGS_OPTION_TYPES_H
#define SRC_SETTINGS_OPTION_TYPES_H

#include "lib/error.h"
#include "src/settings/option_spec.h"

enum { OPTION_LIST_MAX = 16 };

enum help { HELP_NONE, HELP_FULL, HELP_SHORT };

struct option_list {
	size_t count;
	char *items[OPTION_LIST_MAX];
};

struct option_size {
	int cols; /* 0 when not given */
	int rows;
};

/* How one kind of value is read into its field of struct options, and freed. */
struct option_type {
	int (*set)(const struct option_spec *spec, void *field, const char *value,
		   struct error *err);
	void (*clear)(void *field); /* may be NULL */
};

extern const struct option_type option_switch;	/* bool */
extern const struct option_type option_text;	/* char * */
extern const struct option_type option_name;	/* char *: one of `choices`, as they spell it */
extern const struct option_type option_choice;	/* int: an index into `choices` */
extern const struct option_type option_level;	/* int: an enum log_level, by number or any name */
extern const struct option_type option_number;	/* long, from `min` to `max` */
extern const struct option_type option_module;	/* const struct module * */
extern const struct option_type option_list;	/* struct option_list */
extern const struct option_type option_seconds; /* long, in milliseconds up to `max` */
extern const struct option_type option_size;	/* struct option_size */
extern const struct option_type option_colour;	/* uint8_t: a set of lights */
extern const struct option_type option_light;	/* struct light_request */
extern const struct option_type option_night;	/* struct night */
extern const struct option_type option_help;	/* int: a switch, or "short" */

#endif
