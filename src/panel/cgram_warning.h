/* Tells the user, once, that CGRAM has run out and what helps. */
#ifndef SRC_PANEL_CGRAM_WARNING_H
#define SRC_PANEL_CGRAM_WARNING_H

#include "backends/display.h"

void cgram_warning_enable(void);

/* After a frame has been drawn, from the thread that drew it. */
void cgram_warning_check(const struct display *display);

#endif
