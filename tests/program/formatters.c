/* Random tables, printed by real formatters and read back from the display. */
#include <stdlib.h>
#include <string.h>

#include "tests/support/pages.h"
#include "tests/support/program_suite.h"

PROGRAM_SUITE(formatters);

enum { TABLES = 200, MOST_COLUMNS = 6, MOST_ROWS = 7 };

/* Each value has a tag that no other has, so that it can be found on the display. */
struct model {
	int columns;
	int rows;
	char headings[MOST_COLUMNS][32];
	char values[MOST_ROWS][MOST_COLUMNS][32];
};

static void make_heading(char *text, size_t size, int column, uint32_t style, uint64_t *seed)
{
	static const char *const firsts[MOST_COLUMNS][3] = {
		{ "name", "host", "device" }, { "free", "state", "size" },
		{ "used", "rx", "load" },     { "total", "tx", "owner" },
		{ "last", "peak", "errors" }, { "note", "io", "queue" },
	};
	static const char *const seconds[] = { "mem", "time", "id", "per day", "count" };

	snprintf(text, size, "%s", firsts[column][random_below(seed, 3)]);
	if (!random_below(seed, 3))
		text_append(text, size, " %s", seconds[random_below(seed, ARRAY_LEN(seconds))]);
	for (char *at = text; style && *at; at++)
		if (*at != ' ' && (style == 1 || at == text))
			*at = (char)(*at - 'a' + 'A');
}

static void make_model(struct model *model, uint64_t *seed)
{
	static const char *const words[] = { "up", "alpha", "eth", "background" };
	const uint32_t style = random_below(seed, 3);

	*model = (struct model){ .columns = 4 + (int)random_below(seed, MOST_COLUMNS - 3),
				 .rows = 2 + (int)random_below(seed, MOST_ROWS - 1) };
	for (int column = 0; column < model->columns; column++) {
		const uint32_t kind = column == 1 ? 0 : column ? random_below(seed, 4) : 2;

		make_heading(model->headings[column], sizeof(model->headings[0]), column, style,
			     seed);
		for (int row = 0; row < model->rows; row++) {
			char *value = model->values[row][column];
			const size_t size = sizeof(model->values[0][0]);
			const char *word = words[random_below(seed, ARRAY_LEN(words))];

			if (column && !random_below(seed, 7))
				continue;
			if (kind < 2)
				snprintf(value, size, "%d%d%.*s%s", row + 1, column + 1,
					 (int)random_below(seed, 5), "0000", kind ? ".5" : "");
			else
				snprintf(value, size, "%s%c%c%s", word, 'k' + row, 'k' + column,
					 kind == 3 && random_below(seed, 2) ? " again" : "");
		}
	}
}

static void write_model(const struct model *model, int index)
{
	char text[2048] = "";
	char path[16];

	for (int row = -1; row < model->rows; row++)
		for (int column = 0; column < model->columns; column++)
			text_append(text, sizeof(text), "%s%c",
				    row < 0 ? model->headings[column] : model->values[row][column],
				    column + 1 < model->columns ? '\t' : '\n');
	snprintf(path, sizeof(path), "%03d.tsv", index);
	file_write(path, "w", text);
}

/* All of the pages as one line, with a space before and after each word. Free it. */
static char *read_table(const char *table)
{
	struct rig *rig = rig_new("-r -m wh2004a-jt --size 160x24");
	char *text;
	size_t len = 1;

	for (const char *at = table; *at; at++)
		rig_write(rig, *at == '\n' ? "\r\n" : at, 1 + (*at == '\n'));

	const struct pages pages = pages_read(rig);

	text = malloc(strlen(pages.text) + 2);
	*text = ' ';
	for (const char *at = pages.text; *at; at++) {
		if (*at == '(')
			at = strchr(at, ')');
		else if (!strchr(" \n\f", *at))
			text[len++] = *at;
		else if (text[len - 1] != ' ')
			text[len++] = ' ';
	}
	text[len] = '\0';
	free(pages.text);
	rig_free(rig);
	return text;
}

static bool comes_before(const char *text, const char *at, const char *words)
{
	const size_t len = strlen(words);

	return (size_t)(at - text) > len && strncmp(at - len, words, len) == 0 &&
	       at[-len - 1] == ' ';
}

/* Returns whether each value has its heading. A value may come after its own heading, after another
 * value, or after the whole header, but never after another heading or a part of one. */
static bool check_table(const struct model *model, const char *table)
{
	char *text = read_table(table);
	char header[256] = "";
	bool has_all = true;

	for (int column = 0; column < model->columns; column++)
		text_append(header, sizeof(header), "%s%s", column ? " " : "",
			    model->headings[column]);
	for (int cell = 0; cell < model->rows * model->columns; cell++) {
		const int column = cell % model->columns;
		const char *value = model->values[cell / model->columns][column];
		const bool is_figure = *value >= '0' && *value <= '9';
		char wanted[40];

		if (!*value)
			continue;
		snprintf(wanted, sizeof(wanted), is_figure ? " %.2s" : " %s", value);

		const char *at = strstr(text, wanted);

		cr_assert(at, "%s is lost:\n%s%s", value, table, text);
		if (!column)
			continue;

		const char *word = at;
		char last[40];

		while (word > text && word[-1] != ' ')
			word--;
		snprintf(last, sizeof(last), " %.*s ", (int)(at - word), word);

		const bool has_own = comes_before(text, at, model->headings[column]);
		char padded[260];

		snprintf(padded, sizeof(padded), " %s ", header);
		cr_assert(has_own || !strstr(padded, last), "%s has a wrong heading:\n%s%s", value,
			  table, text);
		if (has_own) {
			const char *start = at - strlen(model->headings[column]) - 1;

			for (int other = 0; other < model->columns; other++)
				has_all &= !comes_before(text, start, model->headings[other]);
		}
		has_all &= has_own;
	}
	/* A table that fits the display when it is narrowed stays one, under its header. */
	has_all |= strlen(header) <= 20 && strstr(text, header) && !strchr(text, '|');
	free(text);
	return has_all;
}

static void check_formatter(uint64_t seed, const char *command)
{
	static struct model models[TABLES];
	int with_headings = 0;
	char path[16];

	for (int i = 0; i < TABLES; i++) {
		make_model(&models[i], &seed);
		write_model(&models[i], i);
	}

	const struct outcome outcome = shell("%s", command);

	cr_assert(!outcome.status && !*outcome.err.text, "%s", outcome.err.text);
	for (int i = 0; i < TABLES; i++) {
		snprintf(path, sizeof(path), "%03d.out", i);
		with_headings += check_table(&models[i], file_read(path).text);
	}
	cr_assert_geq(with_headings, TABLES * 95 / 100, "only %d", with_headings);
}

Test(formatters, column)
{
	need_program("column");
	check_formatter(1, "for f in *.tsv; do column -t -s '\t' $f >${f%.tsv}.out; done");
}

Test(formatters, sqlite3)
{
	need_program("sqlite3");
	check_formatter(2, "set -- column table box markdown list; for f in *.tsv; do "
			   "sqlite3 -init /dev/null -batch :memory: '.mode tabs' \".import $f t\" "
			   "'.headers on' \".mode $1\" 'select * from t' >${f%.tsv}.out; "
			   "set -- $2 $3 $4 $5 $1; done");
}

Test(formatters, tabulate)
{
	need_python_module("tabulate");
	check_formatter(
		3, "LC_ALL=C.UTF-8 /usr/bin/python3 " SOURCE_DIR "/tests/tables/tabulate_files.py "
		   "simple plain github grid fancy_grid pipe orgtbl presto pretty psql rst");
}
