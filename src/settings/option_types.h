/* The kinds of value that an option takes. Each names the field it fills. */
#ifndef SRC_SETTINGS_OPTION_TYPES_H
#define SRC_SETTINGS_OPTION_TYPES_H

#include "src/settings/options.h"

extern const struct option_type option_switch;	/* bool */
extern const struct option_type option_text;	/* char * */
extern const struct option_type option_name;	/* char *: one of `choices`, as they spell it */
extern const struct option_type option_choice;	/* int: an index into `choices` */
extern const struct option_type option_number;	/* long, from `min` to `max` */
extern const struct option_type option_module;	/* const struct module * */
extern const struct option_type option_list;	/* struct option_list */
extern const struct option_type option_seconds; /* long, in milliseconds up to `max` */
extern const struct option_type option_size;	/* struct option_size */
extern const struct option_type option_colour;	/* uint8_t: a set of lamps */

#endif
