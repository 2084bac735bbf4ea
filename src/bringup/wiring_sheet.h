/* The wiring sheet. */
#ifndef SRC_BRINGUP_WIRING_SHEET_H
#define SRC_BRINGUP_WIRING_SHEET_H

#include "src/settings/options.h"

/* --wiring: where each pin of the module goes, and the cautions, on stdout. Opens no device. */
int wiring_sheet_print(const struct options *options, struct error *err);

/* The same for a proposal, in which the module stands only for its pins. */
int wiring_sheet_propose(const struct options *options, const char *title, bool is_on_pi,
			 struct error *err);

#endif
