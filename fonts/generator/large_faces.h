/* Imports the faces that pages are enlarged to, and prints their tables. */
#ifndef FONTS_GENERATOR_LARGE_FACES_H
#define FONTS_GENERATOR_LARGE_FACES_H

/* Ends the program when a font cannot be read. */
void large_faces_print(const char *misc_fixed_folder, const char *terminus_folder);

#endif
