#include "term/view/read/table_finder.h"

enum { MOST_ROWS_NOTED = 200 };

static bool is_joined(const struct line *line)
{
	return line && line->prev && !(line->flags & (LINE_STARTS_BLOCK | LINE_CONTINUES));
}

/* What a header is followed by, past a rule. */
static struct line *row_under(const struct line *header)
{
	struct line *row = is_joined(header->next) ? header->next : NULL;

	if (row && table_line_is_rule(row->cells, row->len))
		return is_joined(row->next) ? row->next : NULL;
	return row;
}

static struct table *table_from(const struct line *header)
{
	const struct line *row = row_under(header);
	struct table *table =
		row ? table_new(header->cells, header->len, row->cells, row->len) : NULL;
	struct table_row split;

	for (int count = 0; table && count < MOST_ROWS_NOTED && is_joined(row);
	     count++, row = row->next)
		if (table_split(table, row->cells, row->len, &split))
			table_note_row(table, row->cells, row->len, &split);
	return table;
}

static void find_role(struct line *line)
{
	const struct line *prev = is_joined(line) ? line->prev : NULL;
	struct table *table = prev ? prev->table : NULL;
	const bool first = prev && prev->role == ROLE_HEADER;
	struct table_row split;

	table_release(line->table);
	if (table && table_split(table, line->cells, line->len, &split)) {
		line->role = first ? ROLE_FIRST_ROW : ROLE_ROW;
		line->table = table_share(table);
		return;
	}
	if (first && table_line_is_rule(line->cells, line->len))
		line->table = table_share(table);
	else
		line->table = table_from(line);
	line->role = line->table ? ROLE_HEADER : ROLE_TEXT;
	/* A line without figures may be the header of a table that was not recognized. */
	if (!line->table && !first && table_line_has_figure(line->cells, line->len))
		line->table = table_share(table);
}

/* A role rests on the two lines after it as well. */
static bool is_settled(const struct line *line)
{
	return line->skipped || (line->flags & LINE_SETTLED);
}

void tables_find(struct line *line)
{
	struct line *at = line;

	if (is_settled(line))
		return;
	while (is_joined(at) && !is_settled(at->prev))
		at = at->prev;
	for (; at && at != line->next; at = at->next) {
		find_role(at);
		if (at->next && at->next->next && !(at->next->next->flags & LINE_LIVE))
			at->flags |= LINE_SETTLED;
	}
}
