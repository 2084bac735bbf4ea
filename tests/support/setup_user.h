/* A person at --setup, who answers each question by looking at the fake board's display. */
#ifndef TESTS_SUPPORT_SETUP_USER_H
#define TESTS_SUPPORT_SETUP_USER_H

#include "tests/support/fake_hardware.h"

struct player {
	const char *rom;	/* that the module really has, unless NULL */
	bool needs_light;	/* white on blue cannot be read without it */
	bool contrast_is_wrong; /* until advised to turn it */
	bool on_gpio;
	bool mounts_upside_down;
	bool presses_enter_first;
	bool has_no_lcd_size; /* types n when told that no size has those corners */
	const char *place;    /* part of the choice that says where it is, unless NULL */
	const char *kind;     /* part of the choice that describes it, on GPIO */
	const char *pins;     /* to type, if asked */
	int stop_at;	      /* unless 0, SIGINT is the answer to this question */

	int questions;
	bool has_looked_further;
	uint64_t written_before_consent;
	char said[16384];
};

/* Runs lcdterm --setup with these further arguments, and returns its status. */
int player_run(struct player *player, const char *arguments);

#endif
