#include "term/view/read/table_finder.h"

#include "term/view/read/table_columns.h"

enum { LIST_LINES = 8 };

/* No table goes on over skipped lines, or from one command into the next. */
static bool follows_output(const struct line *line)
{
	return line && line->prev && !line->prev->skipped && !line->prev->prompt.to &&
	       !line->prompt.to;
}

static bool is_joined(const struct line *line)
{
	return line && follows_output(line) && !line->skipped &&
	       !(line->flags & (LINE_STARTS_BLOCK | LINE_CONTINUES));
}

static const struct line *next_joined(const struct line *line)
{
	return line && is_joined(line->next) ? line->next : NULL;
}

/* The rows of /proc/partitions come after a blank line. */
static bool may_be_under_header(const struct line *line)
{
	return is_joined(line) ||
	       (follows_output(line) && line->blanks_before == 1 && !is_joined(line->prev));
}

/* Under rows that are mostly figures, a line with few belongs to something else. */
static bool ends_rows(const struct table_sample *sample, struct text_line line)
{
	const struct words first = words_of(sample->rows[0], true);
	const struct words words = words_of(line, true);

	return 2 * count_figures(&first) > first.count && 3 * count_figures(&words) < words.count;
}

/* In a list, any line that is no row could pass for the header of those after it. */
static bool is_amid_list(const struct line *line)
{
	const struct words own = words_of(line_text(line), false);

	for (int i = 0; i < LIST_LINES && is_joined(line) && line->prev->role != ROLE_TOP; i++) {
		line = line->prev;

		const struct words above = words_of(line_text(line), false);
		int shared = 0;

		for (int word = 1; word < own.count; word++)
			for (int other = 1; other < above.count; other++)
				shared += above.list[other].from == own.list[word].from &&
					  !follows_one_space(&own, word);
		if (shared >= 2 && above.count <= own.count + 1)
			return true;
		if (!has_padding(line_text(line), false))
			break;
	}
	return false;
}

static struct table *table_from(const struct line *header)
{
	const struct line *row = header && may_be_under_header(header->next) ? header->next : NULL;
	const bool is_underlined = is_joined(row) && is_rule(line_text(row));
	struct table_sample sample;

	if (!row || !table_may_be_header(line_text(header), is_underlined))
		return NULL;
	sample.above = line_text(is_joined(header) ? header->prev : NULL);
	sample.header = line_text(header);
	sample.rule = line_text(is_underlined ? row : NULL);
	sample.count = 0;
	for (; row && sample.count < SAMPLE_MAX_ROWS; row = next_joined(row)) {
		const struct text_line text = line_text(row);

		if (sample.count && !is_underlined && ends_rows(&sample, text))
			break;
		/* The upper line of a wrapped header has its rule lower down. */
		if (sample.count == 1 && !is_underlined && is_rule(text) && next_joined(row))
			return NULL;
		if (text.len && !is_rule(text))
			sample.rows[sample.count++] = text;
	}
	return sample.count ? table_new(&sample) : NULL;
}

/* Returns the table whose header comes next, if the line has the upper level of its headings. */
static struct table *table_under_groups(const struct line *line)
{
	const struct line *next = next_joined(line);
	struct table *table = table_may_be_header(line_text(next), true) ? table_from(next) : NULL;

	if (table && table->has_groups)
		return table;
	table_release(table);
	return NULL;
}

/* The same for any line of a table's top, which may be its border. */
static struct table *table_below(const struct line *line)
{
	const struct line *next = next_joined(line);
	const bool has_bars = count_vertical_bars(line_text(next));

	if (!is_rule(line_text(line)))
		return table_under_groups(line);
	if (!has_bars && !is_rule(line_text(next_joined(next))))
		return NULL;

	struct table *table = table_from(next);

	return table || !has_bars ? table : table_under_groups(next);
}

static void find_role(struct line *line)
{
	const struct line *prev = may_be_under_header(line) ? line->prev : NULL;
	const bool is_at_top = prev && (prev->role == ROLE_HEADER || prev->role == ROLE_UNDERLINE);
	struct table *above = prev && (is_at_top || is_joined(line)) && prev->role != ROLE_TOP
				      ? prev->table
				      : NULL;
	const struct text_line text = line_text(line);
	const bool repeats_header =
		above && spans_read_alike(text.cells, (struct span){ 0, text.len }, above->header,
					  (struct span){ 0, above->header_len });
	struct table_row split;

	table_release(line->table);
	line->table = NULL;
	if (above && is_rule(text)) {
		line->role = prev->role == ROLE_HEADER ? ROLE_UNDERLINE : ROLE_RULE;
	} else if (above && table_split(above, text, &split)) {
		line->role = ROLE_ROW;
	} else if ((line->table = table_below(line))) {
		line->role = ROLE_TOP;
	} else if ((repeats_header || !is_amid_list(line)) && (line->table = table_from(line))) {
		line->role = ROLE_HEADER;
	} else {
		const struct words words = words_of(text, false);

		line->role = ROLE_TEXT;
		/* A line without figures may be the header of a table that was not recognized. */
		if (words.count > 2 && !count_figures(&words) &&
		    (has_padding(text, false) || table_may_be_header(text, false)) && above &&
		    above->kind == TABLE_SPACED)
			above = NULL;
	}
	line->row_number = line->table || !above ? 0 : prev->row_number + (line->role == ROLE_ROW);
	if (!line->table)
		line->table = table_share(above);
}

static bool is_settled(const struct line *line)
{
	return line->skipped || (line->flags & LINE_SETTLED);
}

/* A role rests on the lines after it as well: a border, a header, its rule and two rows. */
static bool has_lasting_lines_after(const struct line *line)
{
	for (int count = 0; count < 5; count++)
		if (!(line = line->next) || (line->flags & LINE_LIVE))
			return false;
	return true;
}

void tables_find(struct line *line)
{
	struct line *at = line;

	if (is_settled(line))
		return;
	while (may_be_under_header(at) && !is_settled(at->prev))
		at = at->prev;
	for (; at && at != line->next; at = at->next) {
		find_role(at);
		if (has_lasting_lines_after(at))
			at->flags |= LINE_SETTLED;
	}
}
