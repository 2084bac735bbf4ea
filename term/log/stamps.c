/* term/log/header_pattern.h explains the shapes. The first row that fits is taken. */
#include "term/log/stamps.h"

#include "lib/util.h"
#include "term/text/unicode.h"

enum { LONGEST_STAMP = 64, MOST_DATE_PARTS = 7 };

/* clang-format off */
static const struct shape_row stamps[] = {
	{ U"( )%M %1( %4) %T", STAMP_HOST },				/* syslog, journalctl */
	{ U"%4-%2-%2T%2:%2:%2,%d%O", 0 },			/* dmesg, as ISO */
	{ U"%4-%2-%2T%2:%2:%2.%6%O", STAMP_RSYSLOG },			/* rsyslog */
	{ U"%4-%2-%2T%T%O", STAMP_MAYBE_HOST },
	{ U"%4-%2-%2T%T(Z)", 0 },
	{ U"(%o )%4-%2-%2 %T(Z)( %Z)", 0 },
	{ U"%4-%2-%2_%T", 0 },
	{ U"%4/%1/%1 (- )%T", 0 },					/* Go, nginx */
	{ U"%W %4-%2-%2 %T %Z", STAMP_HOST },				/* journalctl -o short-full */
	{ U"%W %4-%2-%2 %T +%d", STAMP_HOST },
	{ U"%W %4-%2-%2 %T -%d", STAMP_HOST },
	{ U"%W %M %1 %T %4", 0 },				/* ctime, Apache, OpenWrt */
	{ U"%W %M %1 %T( AM)( PM) %w %4", 0 },			/* date */
	{ U"%W(,) %1 %M %4( г.) %T( AM)( PM)( %Z)", 0 },		/* date, mail */
	{ U"%4年( )%1月( )%1日( %W)(\\(%W\\))( )%T( %Z)", 0 },
	{ U"%4 %M %1 %T", STAMP_HOST },
	{ U"%1 %M( %4)( г.)(,) %T", STAMP_MAYBE_HOST },
	{ U"%2.%2.%2(%2)(,) %T", 0 },
	{ U"%2-%2-%2 %T", 0 },
	{ U"%8 %T", 0 },
	{ U"20%6( )(T)(\\_)(-)%6(.%d)(Z)", 0 },
	{ U"( )(%d:)20%6:%6(.%d)", 0 },				/* after a process, in Zabbix */
	{ U"%4-%2-%2 %2-%2-%2(.%d)", 0 },
	{ U"%M %1 %2:%2 :", 0 },
	{ U"%1/%1/%2(%2)(,) %T( AM)( PM)", 0 },
	{ U"%2/%M/%4:%T( %O)", 0 },
	{ U"%2-%M-%4 %T( %Z)", 0 },				/* Tomcat, BIND, PHP */
	{ U"1%9.%3(%d)", STAMP_MAYBE_HOST },					/* seconds since 1970 */
	{ U"%d 1%9.%6", 0 },					/* strace */
	{ U"1%9:", 0 },						/* Mosquitto */
	{ U"1%9%3", 0 },
	{ U"@4000000%w", 0 },					/* daemontools */
	{ U"%2-%2 %T", STAMP_WEAK | STAMP_ANDROID },
	{ U"%A(.) %1 %T", STAMP_WEAK | STAMP_ANY_WORD | STAMP_MAYBE_HOST },				/* syslog in another language */
	{ U"(%d )%2:%2:%2.%6", 0 },				/* strace, tcpdump */
	{ U"%2:%2:%2:%3", 0 },
	{ U"%T", STAMP_WEAK },
	{ U"%8-%1:%1:%1(:%d)", 0 },
	{ U"%8.%6(,%3)", 0 },
	{ U"%4-%3T%T(Z)", 0 },
	{ U"( )%d.%6(%3)", STAMP_WEAK },
	{ U"%6 %T", STAMP_WEAK },					/* MySQL */
	{ U"%6 %6", STAMP_WEAK },					/* Hadoop */
	{ U"%4(-)(/)%2(-)(/)%2( )(T)%2:%2", STAMP_WEAK },
	{ U"%1(-)( )%M(-%4) %2:%2", STAMP_WEAK },
	{ U"%2(/)(.)%2 %T", STAMP_WEAK },
	{ U"%1:%2( )AM", STAMP_WEAK },
	{ U"%1:%2( )PM", STAMP_WEAK },
	{ U"%2:%2", STAMP_WEAK },
	{ U"1%9", STAMP_WEAK },
};

/* These, and all of the above, may stand in brackets. */
static const struct shape_row bracketed_stamps[] = {
	{ U"( )%d.%3(%d)( <( )(-)%d.%d( )>)(<( )(-)%d.%d>)", STAMP_UPTIME },	/* dmesg, journalctl */
	{ U" %d.%d", STAMP_UPTIME },
	{ U"<( )%d.%6>", STAMP_UPTIME },
	{ U"( )+%d.%6", STAMP_UPTIME },
	{ U"%M( )%1 %2:%2", STAMP_UPTIME },
	{ U"1%9", 0 },
	{ U"%1.%2 %T", 0 },
	{ U"%1:%2", STAMP_WEAK },
};
/* clang-format on */

static bool starts_as_date(struct scan scan)
{
	return shape_take(&scan, U"%A(.) %1 %T") || shape_take(&scan, U"%W") ||
	       shape_take(&scan, U"%M") || shape_take(&scan, U"%Z");
}

/* Most words begin none, and are spared the tables. Each stamp starts with a figure or a bracket,
 * or has a date in words and then minutes between colons. */
static bool may_be_stamp(const struct scan *scan)
{
	const uint32_t first = char_at(scan, scan->at);

	if (is_one_of(first, "[@ ") ||
	    ascii_is_digit(char_at(scan, scan->at + is_one_of(first, "+-"))))
		return true;
	for (int at = scan->at + 1; at + 3 < MIN(scan->len, scan->at + LONGEST_STAMP); at++)
		if (scan->cells[at].ch == ':' && ascii_is_digit(scan->cells[at - 1].ch) &&
		    is_one_of(scan->cells[at + 3].ch, ": "))
			return starts_as_date(*scan);
	return false;
}

/* Any date that the rows lack: a year and two numbers, or a month's name and a number, in any order
 * and punctuation. The time of day after it is what makes it sure. */
static bool take_any_date_and_time(struct scan *scan)
{
	const struct scan start = *scan;
	bool has_name = false;
	bool has_month = false;
	bool has_year = false;
	int weight = 0;

	for (int parts = 0; parts < MOST_DATE_PARTS; parts++) {
		const bool is_date =
			has_month ? weight == 3 || weight == 4 : weight == 3 && has_year;

		if (is_date && shape_take(scan, U"%T(Z)( AM)( PM)( %Z)"))
			return true;
		const bool is_year = shape_take(scan, U"%4");

		has_year |= is_year;
		if (is_year || shape_take(scan, U"%1")) {
			weight++;
		} else if (shape_take(scan, U"%M")) {
			weight += 2;
			has_month = true;
		} else if (!shape_take(scan, U"%W") && !shape_take(scan, U"%Z")) {
			break;
		}

		has_name |= !ascii_is_digit(char_at(scan, scan->at - 1));

		const int end = scan->at;

		/* Numbers with only spaces between them are figures. */
		if (is_one_of(char_at(scan, end), "/.:-"))
			scan->at++;
		else if (has_name || weight >= 3)
			shape_take(scan, U"(,)( )(- )");
		if (scan->at == end)
			break;
	}
	*scan = start;
	return false;
}

/* An offset may follow any stamp, and have a zone's name on either side. One that could be a figure
 * counts only where it is joined on, or inside the stamp's brackets. */
static bool take_end(struct scan *scan, bool is_bracketed)
{
	const uint32_t sign = char_at(scan, scan->at + 1);

	/* Most stamps have no sign, digit or capital there, and are spared the shapes. */
	if (sign <= 'Z' &&
	    (shape_take(scan, U"(( )%Z)%O") || shape_take(scan, is_bracketed ? U" %O" : U" %o")))
		shape_take(scan, U"( %Z)( \\(%Z\\))");
	return !is_bracketed || shape_take(scan, U"( <( )%d.%d>)]");
}

int stamp_take(struct scan *scan)
{
	if (!may_be_stamp(scan))
		return -1;

	const struct scan start = *scan;
	const bool bracketed = shape_take(scan, U"[");
	const struct scan inside = *scan;

	if (bracketed && char_at(scan, scan->at) >= 'A' && !starts_as_date(inside)) {
		*scan = start;
		return -1;
	}

	const struct shape_row *row =
		bracketed ? SHAPE_TAKE_ANY(scan, bracketed_stamps, ~0U) : NULL;

	if (row && shape_take(scan, U"]([( )T%d])([( )C%d])"))
		return (int)row->traits;
	*scan = inside;
	row = SHAPE_TAKE_ANY(scan, stamps, ~0U);
	if (row && take_end(scan, bracketed))
		return bracketed ? 0 : (int)row->traits;
	*scan = inside;
	if (take_any_date_and_time(scan) && take_end(scan, bracketed))
		return 0;
	*scan = start;
	return -1;
}
