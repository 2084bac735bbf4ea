/* The readings of kanji, from MeCab. Neither it nor its dictionary is loaded until one is asked
 * for. */
#ifndef SRC_SETTINGS_KANJI_DICTIONARY_H
#define SRC_SETTINGS_KANJI_DICTIONARY_H

#include "lib/error.h"
#include "term/view/read/character_choice.h"

/* Whether it is installed. */
int dictionary_check(struct error *err);

readings_finder dictionary_find_readings;

#endif
