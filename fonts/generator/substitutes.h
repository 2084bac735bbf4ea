/* The table of substitutes. */
#ifndef FONTS_GENERATOR_SUBSTITUTES_H
#define FONTS_GENERATOR_SUBSTITUTES_H

/* Reads a file of substitutes and prints their table. */
void substitutes_print(const char *folder, const char *name);

#endif
