/* Select Graphic Rendition, cut down to what a monochrome display can show. */
#ifndef TERM_TEXT_SGR_H
#define TERM_TEXT_SGR_H

#include "term/text/cell.h"
#include "term/text/parser.h"

/* What a sequence changes; zero changes nothing. */
struct sgr {
	uint8_t flags_on; /* enum cell_flag */
	uint8_t flags_off;
	bool resets; /* it has a 0, which the other members take in too */
	bool sets_background;
	uint8_t background;
};

struct sgr sgr_parse(const struct csi *csi);

/* Changes the flags and the background of `pen`. */
void sgr_apply(struct sgr sgr, struct cell *pen);

#endif
