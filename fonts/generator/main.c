/* Prints fonts/tables.c. Runs on the build machine only. */
#include <stdlib.h>

#include "fonts/generator/faces.h"
#include "fonts/generator/large_faces.h"
#include "fonts/generator/roms.h"
#include "fonts/generator/substitutes.h"

int main(int argc, char **argv)
{
	static const char *const rom_names[] = { "jt", "ct", "a02", "st7032" };

	if (argc != 5) {
		fputs("usage: make-tables DATA_FOLDER MISC_FIXED_FOLDER MISAKI_FILE "
		      "TERMINUS_FOLDER\n",
		      stderr);
		return EXIT_FAILURE;
	}

	const char *folder = argv[1];
	struct homoglyphs *homoglyphs = homoglyphs_read(folder, "homoglyphs.txt");

	puts("/* Generated from the text files in fonts/ and from packaged fonts, whose notices "
	     "are in\n"
	     " * fonts/NOTICE. Do not edit. */\n"
	     "#include \"fonts/tables.h\"");
	roms_print(folder, rom_names, ARRAY_LEN(rom_names), homoglyphs);
	substitutes_print(folder, "substitutes.txt");
	large_faces_print(argv[2], argv[4]);
	faces_print(&(struct face_sources){ folder, argv[2], argv[3], homoglyphs });
	free(homoglyphs);
	if (ferror(stdout) || fclose(stdout)) {
		perror("make-tables: cannot write the tables");
		return EXIT_FAILURE;
	}
	return EXIT_SUCCESS;
}
