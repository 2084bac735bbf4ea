/* The settings as each part of the program takes them. */
#ifndef SRC_SETTINGS_DERIVED_CONFIGS_H
#define SRC_SETTINGS_DERIVED_CONFIGS_H

#include "src/settings/options.h"
#include "term/engine/term.h"
#include "term/view/read/page.h"

struct display_config options_display(const struct options *options);
struct view_config options_view(const struct options *options, const struct display_info *display);
/* The character that says that another page follows. */
uint32_t options_more_mark(const struct display_info *display);
struct page_format options_page_format(const struct options *options,
				       const struct display_info *display);
struct term_config options_term(const struct options *options, const struct view_config *view);

#endif
