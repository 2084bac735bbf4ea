/* Other spellings of kana: half-width and Latin. */
#ifndef LIB_KANA_H
#define LIB_KANA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Folds full-width katakana, hiragana, voicing marks (combining ones too) and the punctuation of
 * JIS X 0201 to their half-width forms: the letter, then its voicing mark if it has one.
 * Returns how many characters were stored; 0 when `ch` has no such form. */
size_t kana_to_halfwidth(uint32_t ch, uint32_t out[2]);

/* Spells a half-width letter and its voicing mark, or a space, in two Latin characters, by the
 * Nihon-shiki system: it never needs three. False when `half[0]` is no letter. */
bool kana_to_latin(const uint32_t half[2], char out[2]);

#endif
