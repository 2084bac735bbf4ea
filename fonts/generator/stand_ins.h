/* The table of stand-ins. */
#ifndef FONTS_GENERATOR_STAND_INS_H
#define FONTS_GENERATOR_STAND_INS_H

/* Reads a file of stand-ins and prints their table. */
void stand_ins_print(const char *folder, const char *name);

#endif
