/* Varied tables are read back from the display, and compared with the cells they were made from. */
#include <criterion/criterion.h>
#include <string.h>

#include "tests/support/limit.h"
#include "tests/support/pages.h"
#include "tests/tables/shapes.h"

TestSuite(table_variations, .timeout = HUNG_AFTER);

enum { TABLES = 4000 };

struct reading {
	const char *at;
	int records;
	bool has_shown[SHAPE_MAX_COLUMNS]; /* The column's heading has been on the display. */
};

/* The row that names a record at the top of its later pages repeats what has been shown. */
static void drop_titles(char *text)
{
	for (char *at = text; (at = strstr(at, "\f(")); at++) {
		const size_t len = strcspn(at, "\n");

		if (at[len - 1] == ')')
			memset(at, ' ', len);
	}
}

/* Moves past the words if they come next, wherever the rows have broken them. */
static bool take(const char **text, const char *words)
{
	const char *at = *text;

	for (; *words; words++) {
		at += strspn(at, " \n\f");
		if (*words != ' ' && *at++ != *words)
			return false;
	}
	*text = at;
	return true;
}

static void take_header(struct reading *reading, const struct varied_table *table)
{
	struct reading next = *reading;

	for (int i = 0; i < table->columns; i++) {
		if (!take(&next.at, table->headings[i]))
			return;
		next.has_shown[i] = true;
	}
	*reading = next;
}

static bool take_text(struct reading *reading, const struct varied_table *table, int row)
{
	const char *at = reading->at;

	for (int i = 0; i < table->columns; i++)
		if (!take(&at, table->values[row][i]))
			return false;
	if (!take(&at, table->remarks[row]))
		return false;
	reading->at = at;
	return true;
}

/* Each value follows its own heading, which only the first may lack. An empty cell is left out, or
 * has a dash that it may share with the next. A remark has no heading, and so no place in a record.
 */
static bool take_record(struct reading *reading, const struct varied_table *table, int row)
{
	struct reading next = *reading;

	for (int i = 0; i < table->columns; i++) {
		const char *value = table->values[row][i];
		const char *at = next.at;
		const bool shares_dash =
			!*value && i + 1 < table->columns && !*table->values[row][i + 1];

		if (take(&at, table->headings[i]) &&
		    (take(&at, *value ? value : "-") || shares_dash)) {
			next.at = at;
			next.has_shown[i] = true;
		} else if (*value && (i || !take(&next.at, value))) {
			return false;
		}
	}
	next.records++;
	*reading = next;
	return !*table->remarks[row];
}

/* Returns how many of the rows were shown as records. */
static int check_table(const struct varied_table *table, int run)
{
	struct rig *rig = rig_new("-r -m wh2004a-jt --size 200x24");

	rig_feed(rig, table->text);

	const struct pages pages = pages_read(rig);
	struct reading reading = { .at = pages.text };

	drop_titles(pages.text);
	for (int row = 0; row < table->rows; row++) {
		take_header(&reading, table);
		cr_assert(take_text(&reading, table, row) || take_record(&reading, table, row),
			  "run %d, row %d:\n%s%s", run, row + 1, table->text, pages.text);
	}
	for (int i = 0; i < table->columns; i++)
		cr_assert(reading.has_shown[i] || !*table->headings[i], "run %d has no %s:\n%s%s",
			  run, table->headings[i], table->text, pages.text);
	cr_assert_eq(strspn(reading.at, " \n\f"), strlen(reading.at), "run %d ends in %s", run,
		     reading.at);
	free(pages.text);
	rig_free(rig);
	return reading.records;
}

Test(table_variations, no_word_is_lost_and_no_value_has_a_wrong_heading)
{
	static struct varied_table table;
	uint64_t seed = 1;
	int records = 0;
	int rows = 0;

	for (int run = 0; run < TABLES; run++) {
		vary_table(&table, &seed);
		records += check_table(&table, run);
		rows += table.rows;
	}
	/* Showing everything as text would pass the other checks. */
	cr_assert_geq(records, rows * 3 / 4, "only %d of %d", records, rows);
}
