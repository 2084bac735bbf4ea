#include "term/log/level.h"

#include <string.h>

#include "lib/util.h"

enum { LONGEST_NAME = 13 };

/* The commonest first. */
static const struct {
	char name[LONGEST_NAME + 1];
	enum log_level level;
	bool is_also_a_word;
} names[] = {
	{ "info", LEVEL_INFO, false },	      { "inf", LEVEL_INFO, false },
	{ "information", LEVEL_INFO, false }, { "informational", LEVEL_INFO, false },
	{ "log", LEVEL_INFO, true },	      { "success", LEVEL_INFO, true },
	{ "warn", LEVEL_WARNING, false },     { "warning", LEVEL_WARNING, false },
	{ "wrn", LEVEL_WARNING, false },      { "err", LEVEL_ERROR, false },
	{ "error", LEVEL_ERROR, false },      { "erro", LEVEL_ERROR, false },
	{ "severe", LEVEL_ERROR, false },     { "debug", LEVEL_DEBUG, false },
	{ "dbg", LEVEL_DEBUG, false },	      { "debu", LEVEL_DEBUG, false },
	{ "trace", LEVEL_DEBUG, false },      { "trc", LEVEL_DEBUG, false },
	{ "trac", LEVEL_DEBUG, false },	      { "verbose", LEVEL_DEBUG, false },
	{ "fine", LEVEL_DEBUG, false },	      { "finer", LEVEL_DEBUG, false },
	{ "finest", LEVEL_DEBUG, false },     { "notice", LEVEL_NOTICE, false },
	{ "note", LEVEL_NOTICE, true },	      { "system", LEVEL_NOTICE, true },
	{ "crit", LEVEL_CRITICAL, false },    { "critical", LEVEL_CRITICAL, false },
	{ "fatal", LEVEL_CRITICAL, false },   { "ftl", LEVEL_CRITICAL, false },
	{ "fata", LEVEL_CRITICAL, false },    { "pani", LEVEL_CRITICAL, false },
	{ "dpanic", LEVEL_CRITICAL, false },  { "alert", LEVEL_ALERT, false },
	{ "emerg", LEVEL_EMERGENCY, false },  { "emergency", LEVEL_EMERGENCY, false },
	{ "panic", LEVEL_EMERGENCY, false },  { "eror", LEVEL_ERROR, false },
	{ "fail", LEVEL_ERROR, true },	      { "dbug", LEVEL_DEBUG, false },
	{ "vrb", LEVEL_DEBUG, false },	      { "ntc", LEVEL_NOTICE, false },
	{ "crt", LEVEL_CRITICAL, false },     { "alr", LEVEL_ALERT, false },
	{ "emg", LEVEL_EMERGENCY, false },    { "fatl", LEVEL_CRITICAL, false },
	{ "trce", LEVEL_DEBUG, false },	      { "verb", LEVEL_DEBUG, true },
};

enum log_level level_of_cells(const struct cell *cells, int len, bool is_sure)
{
	char name[LONGEST_NAME + 1] = "";

	if (len < 3 || len > LONGEST_NAME)
		return LEVEL_NONE;
	for (int i = 0; i < len; i++) {
		const uint32_t small = cells[i].ch | 0x20;

		if (small < 'a' || small > 'z')
			return LEVEL_NONE;
		name[i] = (char)small;
	}
	for (size_t i = 0; i < ARRAY_LEN(names); i++)
		if (memcmp(names[i].name, name, sizeof(name)) == 0)
			return is_sure || !names[i].is_also_a_word ? names[i].level : LEVEL_NONE;
	return LEVEL_NONE;
}

enum log_level level_in_capitals(const struct cell *cells, int len)
{
	for (int at = 0; at < len; at++)
		if (cells[at].ch > 'Z')
			return LEVEL_NONE;
	return level_of_cells(cells, len, false);
}

enum log_level level_of_name(const char *name)
{
	struct cell cells[LONGEST_NAME + 1];
	const size_t len = strnlen(name, ARRAY_LEN(cells));

	cells_from_ascii(cells, name, len, CELL_BLANK);
	return level_of_cells(cells, (int)len, true);
}

enum log_level level_of_letter(uint32_t letter)
{
	static const char letters[] = "..FEW.IDV";
	const char *found = letter >= 'A' && letter <= 'Z' ? strchr(letters, (int)letter) : NULL;

	return found ? (enum log_level)MIN(found - letters, LEVEL_DEBUG) : LEVEL_NONE;
}

enum log_level level_of_status(int status)
{
	return status >= 500 ? LEVEL_ERROR : status >= 400 ? LEVEL_WARNING : LEVEL_INFO;
}
