#include "term/log/date_words.h"

#include <uchar.h>

static uint32_t folded(uint32_t ch)
{
	return (ch >= 'A' && ch <= 'Z') || (ch >= U'А' && ch <= U'Я') ? ch + ('a' - 'A') : ch;
}

/* Each word of the list ends in a space. */
static bool is_listed(const char32_t *list, const struct cell *cells, int len, bool any_case)
{
	for (; *list; list++) {
		int at = 0;

		for (; at < len && *list == (any_case ? folded(cells[at].ch) : cells[at].ch);
		     list++)
			at += cell_width(&cells[at]);
		if (at == len && *list == ' ')
			return true;
		while (*list != ' ')
			list++;
	}
	return false;
}

bool calendar_is_month(const struct cell *cells, int len)
{
	return len >= 3 && is_listed(U"jan feb mar apr may jun jul aug sep oct nov dec sept "
				     U"янв фев мар апр мая май июн июл авг сен окт ноя дек "
				     U"января февраля марта апреля июня июля августа сентября "
				     U"октября ноября декабря ",
				     cells, len, true);
}

bool calendar_is_weekday(const struct cell *cells, int len)
{
	return len <= 6 &&
	       is_listed(U"mon tue wed thu fri sat sun пн вт ср чт пт сб вс 月 火 水 木 金 土 日 "
			 U"月曜日 火曜日 水曜日 木曜日 金曜日 土曜日 日曜日 ",
			 cells, len, true);
}

bool calendar_is_zone(const struct cell *cells, int len)
{
	return is_listed(U"UTC GMT MSK JST KST CET CEST EET EEST BST IST EST EDT CST CDT MST MDT "
			 U"PST PDT AEST AEDT ",
			 cells, len, false);
}
