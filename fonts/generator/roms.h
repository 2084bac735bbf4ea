/* The tables of the character ROMs. */
#ifndef FONTS_GENERATOR_ROMS_H
#define FONTS_GENERATOR_ROMS_H

#include "fonts/generator/homoglyphs.h"

/* Reads roms/NAME.txt for each name and prints the ROM tables. */
void roms_print(const char *folder, const char *const *names, size_t count,
		const struct homoglyphs *homoglyphs);

#endif
