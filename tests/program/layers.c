/* The includes keep to the shape that docs/architecture.md gives. */
#include "tests/support/program_suite.h"

PROGRAM_SUITE(layers);

/* Each line is a file and one that it includes, without .c or .h. */
#define INCLUDES                                                                 \
	"(cd " SOURCE_DIR "; grep -ro --include='*.[ch]' '^#include \".*/.*\"' " \
	"backends fonts keymaps lib src term) | sed -E 's/[.][ch]:#include \"/ /; s/[.]h\"//'"

/* A folder may use itself, and those before it. */
static int rank(const char *path)
{
	static const char *const folders[] = {
		"lib/",		 "term/text/",	 "fonts/",     "backends/",	 "keymaps/",
		"term/engine/",	 "term/log/",	 "term/view/", "term/schedule/", "src/loop/",
		"src/settings/", "src/panel/",	 "src/share/", "src/controls/",	 "src/sources/",
		"src/logs/",	 "src/bringup/", "src/",
	};

	for (size_t i = 0; i < ARRAY_LEN(folders); i++)
		if (strncmp(path, folders[i], strlen(folders[i])) == 0)
			return (int)i;
	cr_assert_fail("%s is in no known folder", path);
	return -1;
}

Test(layers, no_include_runs_upward)
{
	char file[256];
	char included[256];
	int count = 0;

	shell(INCLUDES " >includes");

	FILE *includes = fopen("includes", "r");

	for (; fscanf(includes, "%255s %255s", file, included) == 2; count++)
		cr_expect_geq(rank(file), rank(included), "%s includes %s", file, included);
	fclose(includes);
	cr_assert_gt(count, 100);
}

Test(layers, no_files_form_a_circle)
{
	const struct outcome run = shell(INCLUDES " | tsort | wc -l");

	cr_assert_str_empty(run.err.text, "%s", run.err.text);
	cr_assert_gt(strtol(run.out.text, NULL, 10), 100);
}
