/* The pictures of --test-pattern. Each exposes one mistake. */
#ifndef SRC_BRINGUP_PATTERNS_H
#define SRC_BRINGUP_PATTERNS_H

#include "src/settings/options.h"

struct pattern {
	struct frame frame;
	uint8_t lamp;
	char text[1024]; /* a title, what should be seen, and what each difference means */
};

/* Each that applies to the display in turn; false after the last. */
bool pattern_at(size_t index, const struct options *options, const struct display_info *display,
		struct pattern *pattern);

#endif
