/* Reads the text files of fonts/: lines of words, with comments on lines that start with //. */
#ifndef FONTS_GENERATOR_DATA_FILE_H
#define FONTS_GENERATOR_DATA_FILE_H

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "lib/util.h"

enum { DATA_MAX_LINE = 1024, DATA_MAX_WORDS = DATA_MAX_LINE / 2, DATA_CHAR_LIMIT = 0x20000 };

struct data_file {
	char path[PATH_MAX];
	FILE *stream;
	int line_number;
	char line[DATA_MAX_LINE];
	char *words[DATA_MAX_WORDS];
	int word_count;
};

void data_file_open(struct data_file *file, const char *folder, const char *name);

/* Moves to the next line that has words. False at the end, where the file is closed. */
bool data_file_next(struct data_file *file);

/* A word that is one character, or U+ and its number. */
uint32_t data_file_char(const struct data_file *file, const char *word);

/* Prints "FILE:LINE: ..." and ends the program. */
_Noreturn void data_file_fail(const struct data_file *file, const char *format, ...) PRINTF_LIKE(2);

#endif
