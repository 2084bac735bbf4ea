/* Which source the options ask for. */
#ifndef SRC_SOURCE_CHOICE_H
#define SRC_SOURCE_CHOICE_H

#include "src/sources/source.h"

source_opener *source_choose(const struct options *options);

/* Logs the options on the command line that this source and view make no use of. */
void source_warn_of_idle_options(const struct options *options, source_opener *open_source,
				 enum view_mode view);

#endif
