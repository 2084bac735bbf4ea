/* A mistake in a data file stops the generator with the file's name and the line. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fonts/generator/roms.h"
#include "fonts/generator/substitutes.h"
#include "fonts/generator/text_art.h"

/* Every reader is given this file, as the ROM reader accepts no other name. */
#define FILE_NAME "roms/x.txt"

typedef void reader(const char *folder);

static void read_art(const char *folder)
{
	static struct face_builder builder = { .width = 2, .height = 2 };

	art_read(&builder, folder, FILE_NAME, builder.width);
}

static void read_rom(const char *folder)
{
	static struct homoglyphs no_homoglyphs;

	roms_print(folder, (const char *[]){ "x" }, 1, &no_homoglyphs);
}

static void read_substitutes(const char *folder)
{
	substitutes_print(folder, FILE_NAME);
}

static void read_homoglyphs(const char *folder)
{
	free(homoglyphs_read(folder, FILE_NAME));
}

/* Runs the reader in a child, since it exits. Returns the wait status. */
static int run(reader *read_file, char *output, size_t size)
{
	FILE *capture = tmpfile();
	int status;

	cr_assert_not_null(capture);

	const pid_t child = fork();

	if (child == 0) {
		dup2(fileno(capture), STDOUT_FILENO);
		dup2(fileno(capture), STDERR_FILENO);
		read_file(".");
		_exit(EXIT_SUCCESS);
	}
	cr_assert_eq(waitpid(child, &status, 0), child);
	rewind(capture);
	output[fread(output, 1, size - 1, capture)] = '\0';
	fclose(capture);
	return status;
}

static void expect_mistake(reader *read_file, const char *text, const char *message)
{
	char folder[] = "/tmp/lcdterm-fonts-XXXXXX";
	char output[1024];

	cr_assert(mkdtemp(folder) && chdir(folder) == 0 && mkdir("roms", 0700) == 0);

	FILE *file = fopen(FILE_NAME, "w");

	cr_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);

	const int status = run(read_file, output, sizeof(output));

	cr_expect(WIFEXITED(status) && WEXITSTATUS(status) == EXIT_FAILURE, "%s", text);
	cr_expect_not_null(strstr(output, message), "wanted '%s' in: %s", message, output);
	cr_assert(unlink(FILE_NAME) == 0 && rmdir("roms") == 0 && rmdir(folder) == 0);
}

Test(data_files, art)
{
	expect_mistake(read_art, "// note\n\na b\n.. ##\n..\n", "x.txt:5: 1 pictures for 2");
	expect_mistake(read_art, "a\n.x\n", "x.txt:2: '.x' is not a row of 2 dots");
	expect_mistake(read_art, "a\n...\n", "x.txt:2: '...' is not a row of 2 dots");
	expect_mistake(read_art, "a\n..\n", "x.txt:2: the file ends inside");
	expect_mistake(read_art, "a\n..\n..\nU+0061\n", "x.txt:4: 'U+0061' is drawn twice");
	expect_mistake(read_art, "ab\n", "x.txt:1: 'ab' is not one character");
	expect_mistake(read_art, "U+110000\n", "x.txt:1: 'U+110000' is not one character");
}

Test(data_files, roms)
{
	expect_mistake(read_rom, "08 a\n", "x.txt:1: '08' is not a code");
	expect_mistake(read_rom, "FF a b\n", "x.txt:1: the line runs past code FF");
	expect_mistake(read_rom, "41 A B\n42 C\n", "x.txt:2: code 42 is given twice");
	expect_mistake(read_rom, "41 A\nhomoglyph B C\n", "x.txt:2: 'B' is not among the codes");
	expect_mistake(read_rom, "41 A B\nnear A B\n", "x.txt:2: 'B' already has a code");
	expect_mistake(read_rom, "41 A\n", "x.txt:1: a ROM needs a space");
}

Test(data_files, substitutes_and_homoglyphs)
{
	expect_mistake(read_substitutes, "bad a b\n", "x.txt:1: 'bad' is not narrow");
	expect_mistake(read_substitutes, "style a z..b\n",
		       "x.txt:1: the range from 'z' runs backwards");
	expect_mistake(read_homoglyphs, "a\n", "x.txt:1: 'a' has no homoglyph");
	expect_mistake(read_homoglyphs, "a b\nc a\n", "x.txt:2: 'a' is listed twice");
}
