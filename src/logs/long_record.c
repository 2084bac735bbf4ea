#include "src/logs/long_record.h"

#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/util.h"

enum { LONGEST_RECORD = 64 << 10 };

bool long_record_add(struct long_record *record, const struct log_line *piece)
{
	if (!record->cells && (piece->continues || !piece->is_cut || piece->cells[0].ch != '{'))
		return false;
	record->cells =
		xrealloc(record->cells, (size_t)(record->len + piece->len) * sizeof(struct cell));
	memcpy(record->cells + record->len, piece->cells, (size_t)piece->len * sizeof(struct cell));
	record->len += piece->len;
	record->is_whole = !piece->is_cut;
	return true;
}

bool long_record_is_due(const struct long_record *record)
{
	return record->is_whole || record->len > LONGEST_RECORD;
}

bool long_record_next_piece(const struct long_record *record, int *at, int piece_len,
			    struct log_line *piece)
{
	piece->continues = *at > 0;
	piece->len = MIN(piece_len, record->len - *at);
	if (piece->len && (record->cells[*at + piece->len - 1].flags & CELL_WIDE))
		piece->len--;
	memcpy(piece->cells, record->cells + *at, (size_t)piece->len * sizeof(struct cell));
	*at += piece->len;
	return piece->len > 0;
}

void long_record_release(struct long_record *record)
{
	free(record->cells);
	*record = (struct long_record){ 0 };
}
