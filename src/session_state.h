/* What session.c and session_input.c share. */
#ifndef SRC_SESSION_STATE_H
#define SRC_SESSION_STATE_H

#include "src/controls/controls.h"
#include "src/loop/signals.h"
#include "src/share/guest.h"
#include "src/share/server.h"
#include "src/sources/action_commands.h"
#include "src/sources/opened_program.h"
#include "term/schedule/schedule.h"

/* A program often writes one change in several pieces; this is time for the rest to come. */
#define GATHER_NS (1 * NS_PER_MS)

struct session {
	struct source_host host;
	const struct options *options;
	struct loop loop;
	struct signals signals;
	struct source *source;
	struct schedule *schedule;
	struct problem_list problems;
	struct guests guests;
	struct opened_program *opened; /* It is NULL until a keymap opens one. */
	struct server *server;	       /* with --share */
	struct guest guest;	       /* if the display is borrowed */
	struct panel panel;
	struct backlight backlight;
	struct controls controls;
	struct action_commands commands;
	char caption[128];

	struct choice choice;
	struct frame guests_frame; /* the last that was on the display */
	bool is_guests_light;	   /* The choice is a guest's page that has a light of its own. */
	bool frame_is_unshown;
	bool is_bus_down;
	struct timer frame_timer;
	uint64_t next_frame_ns;	     /* the earliest that --fps allows */
	uint64_t bytes_at_frames[2]; /* read by the time of the last one, and of the one before */
	struct timer view_timer;

	bool is_interrupted; /* by a signal or a key, so nothing is left to be read */
	bool ended;	     /* the source has, and what is left of its output is being read */
	int status;
};

static inline bool session_is_guest(const struct session *session)
{
	return *session->options->guest_of;
}

/* Returns the light of the guest's page that is on the display, or NULL. */
static inline const uint8_t *session_guests_colour(const struct session *session)
{
	return session->is_guests_light ? &session->choice.page.light : NULL;
}

#endif
