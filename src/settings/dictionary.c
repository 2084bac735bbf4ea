#include "src/settings/dictionary.h"

#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/log.h"

#define LIBRARY "libmecab.so.2"
#define REMEDY "install libmecab2 and mecab-ipadic-utf8"

/* The part of mecab.h that is needed, so that building takes no package for it. */
typedef void *mecab_new_function(int argc, char **argv);
typedef const char *mecab_parse_function(void *mecab, const char *text);

static const char *folder(void)
{
	const char *named = getenv("LCDTERM_DICTIONARY");

	return named && *named ? named : "/var/lib/mecab/dic/ipadic-utf8";
}

int dictionary_check(struct error *err)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/sys.dic", folder());
	if (access(path, R_OK) == 0)
		return 0;
	return error_set(err, -ENOENT,
			 "--kanji reading needs a dictionary, and %s has none; " REMEDY, folder());
}

/* For each word that it knows, a line: where it starts and ends, and IPADIC's field of the reading.
 */
static void *start(mecab_parse_function **parse)
{
	char arguments[][32] = { "lcdterm", "--rcfile=/dev/null", "--node-format=%ps %pe %f[7]\\n",
				 "--unk-format=\\n", "--eos-format=\\n" };
	char dictionary[PATH_MAX];
	char *argv[] = { arguments[0], arguments[1], arguments[2], arguments[3],
			 arguments[4], dictionary,   NULL };
	void *library = dlopen(LIBRARY, RTLD_NOW);
	mecab_new_function *mecab_new =
		library ? (mecab_new_function *)dlsym(library, "mecab_new") : NULL;

	snprintf(dictionary, sizeof(dictionary), "--dicdir=%s", folder());
	*parse = library ? (mecab_parse_function *)dlsym(library, "mecab_sparse_tostr") : NULL;

	void *mecab = mecab_new && *parse ? mecab_new((int)ARRAY_LEN(argv) - 1, argv) : NULL;

	if (!mecab)
		log_line("cannot load %s, so kanji stay as they are; " REMEDY,
			 library ? folder() : LIBRARY);
	return mecab;
}

void dictionary_find_readings(const char *text, reading_sink *sink, void *user)
{
	static bool tried;
	static void *mecab;
	static mecab_parse_function *parse;

	if (!tried)
		mecab = start(&parse);
	tried = true;
	for (const char *line = mecab ? parse(mecab, text) : NULL; line && *line;
	     line += *line == '\n') {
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
