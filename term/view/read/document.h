/* The lines that have been read or are waiting to be, in bounded memory. */
#ifndef TERM_VIEW_READ_DOCUMENT_H
#define TERM_VIEW_READ_DOCUMENT_H

#include "term/view/read/table.h"

#define NO_LINE UINT64_MAX

enum { LINE_MAX_CELLS = 2048 };

enum line_flag {
	LINE_LIVE = 1 << 0,	    /* it may yet be taken back and written again */
	LINE_CONTINUES = 1 << 1,    /* it is a later piece of a very long line */
	LINE_STARTS_BLOCK = 1 << 2, /* no table runs on into it */
	LINE_SEEN = 1 << 3,	    /* it has had its time, so no mark counts it */
	LINE_SETTLED = 1 << 4,	    /* no later line can change its role */
	LINE_DOUBLE_HEIGHT = 1 << 5,
	LINE_ABOVE_PROMPT = 1 << 6, /* It is an upper line of a prompt that has several. */

	/* These are for the lines of a full screen. */
	LINE_HIDDEN = 1 << 7,	  /* It takes no row, but it may be part of a table. */
	LINE_SQUEEZED = 1 << 8,	  /* Its padding is dropped even if it fits. */
	LINE_NAME_FIRST = 1 << 9, /* Its record starts with a name, even from the last column. */
	LINE_ITEM = 1 << 10,	  /* It is in a list, and leaves room for the mark. */
	LINE_CHOSEN = 1 << 11,	  /* Its highlight gets the mark. */
	LINE_EDITED = 1 << 12,	  /* The document's cursor is in it. */
	LINE_FOCUS = 1 << 13,

	LINE_FLOWS =
		1 << 14, /* It starts under the line before, even if it then takes two pages. */
};

enum line_role {
	ROLE_TEXT,
	ROLE_TOP, /* a border or an upper line of headings, above a header */
	ROLE_HEADER,
	ROLE_UNDERLINE,
	ROLE_RULE, /* between rows, or after the last */
	ROLE_ROW,
};

struct line {
	struct line *prev;
	struct line *next;
	uint64_t id;	  /* they rise, with gaps, and a line that is written again keeps its own */
	uint64_t skipped; /* unless 0, it is a mark that stands for so many lines */
	uint64_t arrived_ns;
	uint32_t repeats;   /* how many more lines it stands for */
	uint32_t revision;  /* how often a log has replaced it */
	uint32_t rewrites;  /* how often its text has been overwritten while it was live */
	struct span prompt; /* the cells that are a shell's prompt */
	int blanks_before;  /* blank lines are not kept as lines */
	unsigned flags;
	enum line_role role;
	uint32_t row_number; /* how many rows its table has had, with this line */
	struct table *table; /* shared; the one that it is in, or that may go on after it */
	int len;
	struct cell cells[];
};

static inline struct text_line line_text(const struct line *line)
{
	return line ? (struct text_line){ line->cells, cells_text_end(line->cells, line->len) }
		    : (struct text_line){ 0 };
}

/* Adds a line, which may be NULL, to a hash. Its figures are left out, as a line in which only they
 * have changed is the same line. */
uint32_t line_hash_words(const struct line *line, uint32_t hash);

/* Whether a program is keeping the line up to date, and is not asking anything in it. */
bool line_is_progress(const struct line *line);

struct document {
	struct line *first;
	struct line *last;
	int count;
	size_t cells;
	int max_lines;
	int cols; /* of the display, to judge how much a line is to read */
	int rows;

	/* The writer sets these. */
	uint64_t cursor_id;   /* NO_LINE for none */
	struct cursor cursor; /* its column is within that line */
	uint64_t screen_id;   /* the first line that may be shown again above newer ones */
	uint32_t clears;

	/* The reader sets these. */
	uint64_t reading_id; /* lines before it are the first to go */
	uint64_t pinned_id;  /* lines from this one on stay, even when it is full */
	bool patient; /* when it is full, keep all it can of the start, and not only a few pages */
	uint64_t changed_id; /* the first line that is new or rewritten; reset to NO_LINE */

	struct line *retracted;
	struct line *gap; /* the mark that swallows lines while it is full */
};

void document_init(struct document *document, int cols, int rows, int max_lines);
void document_clear(struct document *document);

/* Takes back the live lines. Those that are added again as they were count as unchanged. */
void document_retract(struct document *document);

/* Takes back the last lasting line as well. */
void document_reopen(struct document *document);

/* `id` is above that of each line that it has, and no lasting line comes after a live one. */
struct line *document_add(struct document *document, uint64_t id, const struct cell *cells, int len,
			  unsigned flags);

/* The same for a line of our own, in UTF-8. It adds nothing for an empty one. */
void document_add_text(struct document *document, uint64_t id, const char *text);

bool document_has_text(const struct document *document);
bool document_has_same_text(const struct document *a, const struct document *b);

/* Moves all the lines of `from` to the end. */
void document_take(struct document *document, struct document *from);

/* The first line from `id` on, or NULL. */
struct line *document_find(const struct document *document, uint64_t id);

/* About how many pages there are from this line on. */
int document_pages_from(const struct document *document, const struct line *line);

/* How many lines a mark in place of this one and all after it would count, up to the last text. */
uint64_t document_count_from(const struct line *line);

/* The same for the lines from this one up to `end_id`. */
uint64_t document_count_between(const struct line *line, uint64_t end_id);

/* The id from which the last lines take about so many rows. The very last is always among them. */
uint64_t document_tail(const struct document *document, int rows);

/* Replaces the lines from `line` up to `end_id` with a mark that counts them. The mark is `line`.
 */
void document_skip(struct document *document, struct line *line, uint64_t end_id);

/* The same, up to the last ten pages. */
void document_skip_to_tail(struct document *document, struct line *line);

#endif
