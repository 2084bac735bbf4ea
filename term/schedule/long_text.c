#include "term/schedule/long_text.h"

enum { MOST_PAGES = 20 };

void long_text_keep_start(struct paginator *paginator)
{
	struct document *document = paginator->document;
	struct page page = { .more = true };

	for (int count = 0; count < MOST_PAGES && page.more; count++)
		page_fill(paginator, page.next, &page);

	struct line *cut = page.more ? document_find(document, page.next.id) : NULL;

	if (cut && !cut->prev)
		cut = cut->next;
	if (!cut || (cut->skipped && cut->next == document->last))
		return;

	const uint64_t count = document_count_from(cut);

	/* A document skips only lasting lines, and never its last one. */
	for (struct line *line = cut; line; line = line->next)
		line->flags &= ~(unsigned)LINE_LIVE;
	document_add(document, document->last->id + 1, &CELL_BLANK, 0, 0);
	document_skip(document, cut, NO_LINE);
	cut->skipped = count;
}

void long_text_keep_end(struct document *document)
{
	if (document->first->next && document_pages_from(document, document->first) > MOST_PAGES)
		document_skip_to_tail(document, document->first->next);
}
