#include "src/panel/cgram_warning.h"

#include <stdatomic.h>

#include "lib/log.h"

static atomic_bool is_due;

void cgram_warning_enable(void)
{
	is_due = true;
}

void cgram_warning_check(const struct display *display)
{
	if (is_due && display_stats(display).losses.for_want_of_slots &&
	    atomic_exchange(&is_due, false))
		log_line("the module holds only eight glyphs of its own, so some characters are "
			 "shown as ?; "
			 "add -r, which turns the page before that");
}
