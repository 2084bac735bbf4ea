#include "src/settings/kanji_dictionary.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "config.h"
#include "lib/dynamic_library.h"
#include "lib/log.h"

#define MECAB_SONAME "libmecab.so.2"
#define MECAB_PACKAGE "libmecab2"
#define REMEDY "install " MECAB_PACKAGE " and mecab-ipadic-utf8"

/* The part of mecab.h that is needed, so that building takes no package for it. */
void *mecab_new(int argc, char **argv);
const char *mecab_sparse_tostr(void *mecab, const char *text);

#define MECAB_FUNCTIONS(each) each(mecab_new) each(mecab_sparse_tostr)
LIBRARY(libmecab, MECAB_FUNCTIONS, MECAB, "--kanji reading");

static const char *folder(void)
{
	const char *named = getenv("LCDTERM_DICTIONARY");

	return named && *named ? named : "/var/lib/mecab/dic/ipadic-utf8";
}

int dictionary_check(struct error *err)
{
	char path[PATH_MAX];

	if (IS_STATIC)
		return error_left_out(err, "--kanji reading", MECAB_PACKAGE);
	snprintf(path, sizeof(path), "%s/sys.dic", folder());
	if (access(path, R_OK) == 0)
		return 0;
	return error_set(err, -ENOENT,
			 "--kanji reading needs a dictionary, and %s has none; " REMEDY, folder());
}

/* For each word that it knows, a line: where it starts and ends, and IPADIC's field of the reading.
 */
static void *start(void)
{
	char arguments[][32] = { "lcdterm", "--rcfile=/dev/null", "--node-format=%ps %pe %f[7]\\n",
				 "--unk-format=\\n", "--eos-format=\\n" };
	char dictionary[PATH_MAX];
	char *argv[] = { arguments[0], arguments[1], arguments[2], arguments[3],
			 arguments[4], dictionary,   NULL };
	struct error ignored;
	const bool loaded = library_load(&libmecab_library, &ignored) == 0;

	snprintf(dictionary, sizeof(dictionary), "--dicdir=%s", folder());

	void *mecab = loaded ? libmecab.mecab_new((int)ARRAY_LEN(argv) - 1, argv) : NULL;

	if (!mecab)
		log_line("cannot load %s, so kanji stay as they are; " REMEDY,
			 loaded ? folder() : MECAB_SONAME);
	return mecab;
}

void dictionary_find_readings(const char *text, reading_sink *sink, void *user)
{
	static bool tried;
	static void *mecab;

	if (!tried)
		mecab = start();
	tried = true;
	/* MeCab's table of characters ends just before U+FFFF, and it would read past the end. */
	if (strstr(text, "\xef\xbf\xbf"))
		return;
	for (const char *line = mecab ? libmecab.mecab_sparse_tostr(mecab, text) : NULL;
	     line && *line; line += *line == '\n') {
		char *rest;

		if (*line == '\n')
			continue;

		const size_t from = strtoul(line, &rest, 10);
		const size_t to = strtoul(rest, &rest, 10);
		const char *reading = rest + (*rest == ' ');

		line = reading + strcspn(reading, "\n");
		if (line > reading && *reading != '*')
			sink(user, from, to, reading, (size_t)(line - reading));
	}
}
