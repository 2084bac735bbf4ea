#ifndef LIB_KANA_H
#define LIB_KANA_H

#include <stddef.h>
#include <stdint.h>

/* Folds full-width katakana, hiragana, voicing marks (combining ones too) and the punctuation of
 * JIS X 0201 to their half-width forms: the letter, then its voicing mark if it has one.
 * Returns how many characters were stored; 0 when `ch` has no such form. */
size_t kana_to_halfwidth(uint32_t ch, uint32_t out[2]);

#endif
