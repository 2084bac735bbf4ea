/* The words in timestamps: English, Russian and Japanese. */
#ifndef TERM_LOG_DATE_WORDS_H
#define TERM_LOG_DATE_WORDS_H

#include "term/text/cell.h"

bool calendar_is_month(const struct cell *cells, int len);
bool calendar_is_weekday(const struct cell *cells, int len);

/* Only common ones, as a message may as well start with UPS. */
bool calendar_is_zone(const struct cell *cells, int len);

#endif
