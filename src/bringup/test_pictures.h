/* The pictures of --test-pattern. Each exposes one mistake. */
#ifndef SRC_BRINGUP_TEST_PICTURES_H
#define SRC_BRINGUP_TEST_PICTURES_H

#include "src/settings/options.h"

struct pattern {
	struct frame frame;
	uint8_t light;
	char text[1024]; /* a title, what should be seen, and what each difference means */
};

/* Each that applies to the display in turn; false after the last. */
bool pattern_at(size_t index, const struct options *options, const struct display_info *display,
		struct pattern *pattern);

/* Lines along the edges of a graphic module, and a slope. */
struct frame pattern_border(const struct display_info *display);

/* What a ROM has at three codes that tell it from the others. */
struct rom_sample {
	uint32_t chars[3];
	char text[16];
};

struct rom_sample pattern_rom_sample(const char *name);

#endif
