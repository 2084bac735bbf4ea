/* The values of --light and --night. */
#ifndef SRC_SETTINGS_LIGHT_SETTINGS_H
#define SRC_SETTINGS_LIGHT_SETTINGS_H

#include <stdbool.h>
#include <stdint.h>
#include <time.h>

#include "lib/error.h"

/* The values are on the wire. */
enum light_mode {
	LIGHT_UNSET = 0,
	LIGHT_AUTO = 1,
	LIGHT_ON = 2,
	LIGHT_COLOUR = 3,
	LIGHT_LEVEL = 4
};

struct light_request {
	uint8_t mode;
	uint8_t value; /* a colour, or a percentage of which 0 is off */
};

/* In minutes from midnight. The two are equal if there is no night. */
struct night {
	uint16_t start;
	uint16_t end;
	uint16_t percent; /* 0 is dark */
};

int light_request_parse(const char *text, struct light_request *request, struct error *err);
int night_parse(const char *text, struct night *night, struct error *err);

bool night_holds(struct night night, const struct tm *local);

/* The seconds for which that is sure to stay so, unless the clock is set. */
int night_seconds_to_check(struct night night, const struct tm *local);

#endif
