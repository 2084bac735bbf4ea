/* term/log/header_pattern.h explains the shapes. In each table, the first row that fits is taken.
 */
#include "term/log/header_formats.h"

#include "lib/util.h"
#include "term/text/unicode.h"

enum trait {
	MAYBE_HOST = 1 << 0, /* a host follows this stamp in the journal, and in few other logs */
	HOST = 1 << 1 | MAYBE_HOST, /* the stamp is syslog's own */
	PYTHON = 1 << 2,
	WEAK = 1 << 3, /* it could be a message, and counts only if a header follows */
	KEPT = 1 << 4, /* it tells the level, but may be the message's own first word */
	UPTIME = 1 << 5 | MAYBE_HOST,
	ANDROID = 1 << 6,
};

enum { LONGEST_STAMP = 64 };

struct row {
	const char32_t *shape;
	unsigned traits;
};

/* clang-format off */
static const struct row stamps[] = {
	{ U"( )%M %1( %4) %T", HOST },				/* syslog, journalctl */
	{ U"%4-%2-%2T%2:%2:%2,%d%O", 0 },			/* dmesg, as ISO */
	{ U"%4-%2-%2T%2:%2:%2.%6%O", HOST },			/* rsyslog */
	{ U"%4-%2-%2T%T%O", MAYBE_HOST },
	{ U"%4-%2-%2T%T(Z)", 0 },
	{ U"%4-%2-%2 %2:%2:%2,%3(%d)", PYTHON },
	{ U"%4-%2-%2 %T(Z)(%O)( %O)( %Z)", 0 },
	{ U"%4/%1/%1 %T", 0 },					/* Go, nginx */
	{ U"%W %4-%2-%2 %T %Z", HOST },				/* journalctl -o short-full */
	{ U"%W %4-%2-%2 %T +%d", HOST },
	{ U"%W %4-%2-%2 %T -%d", HOST },
	{ U"%W %M %1 %T %4", 0 },				/* ctime, Apache, OpenWrt */
	{ U"%W %M %1 %T( AM)( PM) %w %4", 0 },			/* date */
	{ U"%W(,) %1 %M %4( г.) %T( AM)( PM)( %O)( %Z)", 0 },	/* date, mail */
	{ U"%4年( )%1月( )%1日( %W)(\\(%W\\))( )%T( %Z)", 0 },
	{ U"%4 %M %1 %T", HOST },
	{ U"%1 %M( %4)( г.)(,) %T", MAYBE_HOST },
	{ U"%2.%2.%4(,) %T", 0 },
	{ U"%4.%2.%2 %T", 0 },
	{ U"%1/%1/%2(%2)(,) %T( AM)( PM)", 0 },
	{ U"%2/%M/%4:%T( %O)", 0 },
	{ U"%2-%M-%4 %T( %Z)", 0 },				/* Tomcat, BIND, PHP */
	{ U"1%9.%3(%d)", MAYBE_HOST },					/* seconds since 1970 */
	{ U"%d 1%9.%6", 0 },					/* strace */
	{ U"1%9:", 0 },						/* Mosquitto */
	{ U"1%9%3", 0 },
	{ U"@4000000%w", 0 },					/* daemontools */
	{ U"%2-%2 %T", WEAK | ANDROID },
	{ U"%A(.) %1 %T", WEAK | MAYBE_HOST },				/* syslog in another language */
	{ U"(%d )%2:%2:%2.%6", 0 },				/* strace, tcpdump */
	{ U"%T", WEAK },
	{ U"%8-%1:%1:%1(:%d)", 0 },
	{ U"%8.%6(,%3)", 0 },
	{ U"%4-%3T%T(Z)", 0 },
	{ U"%6 %6", WEAK },					/* Hadoop */
};

/* These, and all of the above, may stand in brackets. */
static const struct row bracketed_stamps[] = {
	{ U"( )%d.%3(%d)( <( )(-)%d.%d( )>)(<( )(-)%d.%d>)", UPTIME },	/* dmesg, journalctl */
	{ U" %d.%d", UPTIME },
	{ U"<( )%d.%6>", UPTIME },
	{ U"( )+%d.%6", UPTIME },
	{ U"%M( )%1 %2:%2", UPTIME },
	{ U"%1.%2 %T", 0 },
	{ U"%1:%2", WEAK },
};

/* What may follow a stamp, and the traits that the stamp must have. */
static const struct row syslog_headers[] = {
	{ U"%h |%f.%L %p([%d]): ", HOST },			/* busybox */
	{ U"%h |%f.%L ", HOST },
	{ U"%f.%L (%p([%d]): )", 0 },				/* OpenWrt */
	{ U"%H |%p[%d]( \\(%*\\)):", MAYBE_HOST },			/* syslog */
	{ U"%h |%p[%d]( \\(%*\\)):", HOST },
	{ U"%w/%h |%p([%d]): ", HOST },				/* syslog-ng, relayed */
	{ U"%H |%k:", MAYBE_HOST },
	{ U"%h |%k:", HOST },
	{ U"%H |%p( ): ", HOST },
	{ U"%p[%d]:", HOST },
};

static const struct row headers[] = {
	{ U"[%L] %d#%d:( *%d)", 0 },				/* nginx */
	{ U"[%*:%L(%d)] [pid %*]( [client %*])( [remote %*])", 0 },	/* Apache */
	{ U"[%L](:)( [client %*])( %s:)", 0 },
	{ U"%d [%L]( [MY-%d] %b)", 0 },				/* MySQL */
	{ U"[%d] (%w@%w )%L:", 0 },				/* PostgreSQL */
	{ U"- %w - %l - ", 0 },					/* Python */
	{ U"- %l (%b )- ", 0 },
	{ U"\\| %L \\| (%w - )(%n \\| )", 0 },
	{ U"%n %l ", PYTHON },
	{ U"%l \\(%*\\) %b ", 0 },				/* Home Assistant */
	{ U"%w.%l: ", 0 },					/* Monolog */
	{ U"%l %d --- %b( %b) %w : ", 0 },			/* Spring */
	{ U"%b %l %w - ", 0 },					/* Logback, Log4j */
	{ U"%b [%L] ", 0 },
	{ U"[%L] %b ", PYTHON },
	{ U"%b %l ", 0 },
	{ U"(%d )%l (%b )%j(:%d)(:) (- )(: )", 0 },
	{ U"%l %b %w : ", 0 },
	{ U"%l %b (%w )- ", 0 },
	{ U"%l [%j]( \\(%*\\)) ", 0 },
	{ U"%d %l %n %b ", 0 },					/* OpenStack */
	{ U"%d %d %c %*: ", ANDROID },
	{ U"%i %V %U %w %d %w %i %w (- )%S %*", 0 },		/* IIS */
	{ U"%h %p %d %w [%w@%d %*] ", 0 },				/* RFC 5424, in a file */
	{ U"%i %w %i %d %V %U %w %S %*", 0 },
	{ U"[myid:%*] - %l %b - ", 0 },				/* ZooKeeper */
	{ U"%n %l_", 0 },
	{ U"%L %p [%d](%n:%l:)", 0 },
	{ U"%w.exe( *64) - ", 0 },				/* Proxifier */
	{ U"%s: (%l )", 0 },					/* Go */
	{ U"%L %p[%d] [%w@%d %*] ", 0 },			/* VMware */
	{ U"%l(:) (- )(%s(:) )(> )", 0 },
};

/* The same, where something else than one space follows the stamp. */
static const struct row tight_headers[] = {
	{ U"_%L_(%n_)(%s )", 0 },				/* zap, with tabs */
	{ U"_%d Query ", 0 },					/* MySQL's queries */
	{ U":%l:(%n:)", 0 },					/* Python */
	{ U", %L_(%w_)", 0 },					/* Windows */
	{ U"%b [%L] ", 0 },
	{ U"[%L] ", 0 },
	{ U"\\|%w\\|%d\\|", 0 },					/* logger and process between bars */
};

/* Formats that do not start with a stamp. */
static const struct row others[] = {
	{ U"<%P>1 %w %w |(-)(%p) %w %w (-)(%b)(%b)(%b)(%b) ", 0 },	/* RFC 5424 */
	{ U"%w %w %w %b \"%V %U( %w)\" %S ", 0 },		/* access logs */
	{ U"%w %w %w %w %b \"%V %U( %w)\" %S ", 0 },
	{ U"%i %b %w %w %w %S %*\"%V %U", 0 },			/* HAProxy */
	{ U"[pid: %*] %*} %b %V %U => %*\\(%w %S\\)", 0 },	/* uWSGI */
	{ U"%C \\| ", 0 },					/* docker compose */
	{ U"%n \\| %{", 0 },
	{ U"data: %{", 0 },					/* server-sent events */
	{ U"%w::%l::%4-%2-%2 %T::%w::%d::%w::(\\(%*\\)) ", 0 },	/* oVirt */
	{ U"TCF %2:%2.%d: ", 0 },
	{ U"%w 1%9 %4.%2.%2 %w (%w %w RAS %w %l )", 0 },	/* supercomputers' alert logs */
	{ U"%l:%w:", 0 },					/* Python */
	{ U"%c%4 %T %d %s] ", 0 },				/* glog */
	{ U"%l[%*] ", 0 },					/* logrus */
	{ U"<%L> [%d.%d] ", 0 },				/* NetworkManager */
	{ U"[%4-%2-%2T%T(Z) %l( %w)] ", 0 },			/* env_logger */
	{ U"%d:%A %1 %M %4 %T %w ", 0 },			/* Redis */
	{ U"[%l] ", KEPT },
	{ U"%l(:) ", KEPT },
	{ U"%L: ", KEPT },
};
/* clang-format on */

/* The shape must not stop inside a word. */
static bool take_row(struct scan *scan, const struct row *row)
{
	const struct scan start = *scan;

	if (!shape_take(scan, row->shape))
		return false;
	if (scan->at > start.at && scan->at < scan->len &&
	    unicode_is_alphanumeric(scan->cells[scan->at].ch) &&
	    !(scan->cells[scan->at - 1].flags & CELL_TAIL) &&
	    unicode_is_alphanumeric(scan->cells[scan->at - 1].ch)) {
		*scan = start;
		return false;
	}
	return true;
}

/* The first row that fits, of those that ask for no more than these traits. */
static const struct row *take_any(struct scan *scan, const struct row *rows, size_t count,
				  unsigned traits)
{
	const uint32_t first = scan->at < scan->len ? scan->cells[scan->at].ch : 0;

	for (const struct row *row = rows; row < rows + count; row++)
		if (!(row->traits & ~traits) && shape_may_start(row->shape, first) &&
		    take_row(scan, row))
			return row;
	return NULL;
}

#define TAKE_ANY(scan, rows, traits) take_any(scan, rows, ARRAY_LEN(rows), traits)

/* Returns its traits, or -1. */
static int take_stamp(struct scan *scan)
{
	const bool bracketed = shape_take(scan, U"[");
	const struct scan inside = *scan;
	const struct row *row = bracketed ? TAKE_ANY(scan, bracketed_stamps, ~0U) : NULL;

	if (row && shape_take(scan, U"]([( )T%d])([( )C%d])"))
		return (int)row->traits;
	*scan = inside;
	row = TAKE_ANY(scan, stamps, ~0U);
	if (!row || !bracketed)
		return row ? (int)row->traits : -1;
	return shape_take(scan, U"( <( )%d.%d>)]") ? (int)(row->traits & PYTHON) : -1;
}

static struct log_header finish(struct scan *scan)
{
	shape_take(scan, U" ");
	return (struct log_header){
		.stamp_len = scan->trim_at,
		.len = scan->at,
		.level = scan->level,
		.program = scan->program,
		.request = { scan->status, scan->method, scan->path },
	};
}

static bool is_digit_at(const struct scan *scan, int at)
{
	return at < scan->len && ascii_is_digit(scan->cells[at].ch);
}

/* Most messages have none, and are spared the tables. Each stamp has minutes between colons, or
 * starts with a digit or a bracket, or is dmesg's. */
static bool may_have_stamp(const struct scan *scan)
{
	const uint32_t first = scan->len ? scan->cells[0].ch : 0;

	if (first == '[' || first == '<' || first == '@' || is_digit_at(scan, 0))
		return true;
	for (int at = 1; at + 3 < MIN(scan->len, LONGEST_STAMP); at++)
		if (scan->cells[at].ch == ':' &&
		    (is_digit_at(scan, at - 1) ? scan->cells[at + 3].ch == ':'
					       : scan->cells[at + 2].ch == '['))
			return true;
	return false;
}

static bool read_stamped(struct scan scan, struct log_header *header)
{
	if (!may_have_stamp(&scan))
		return false;
	/* As on the wire, and as dmesg -x writes them. */
	shape_take(&scan, U"(<%P>)(%f( ):%L( ): )");

	const int traits = take_stamp(&scan);

	if (traits < 0)
		return false;

	struct scan tight = scan;
	const bool is_parted = shape_take(&scan, U"(:) ");

	scan.trim_at = tight.trim_at = is_parted ? scan.at : 0;
	if (TAKE_ANY(&tight, tight_headers, 0)) {
		*header = finish(&tight);
		return true;
	}
	if (!is_parted)
		return false;

	/* What the kernel says has no header, though much of it would pass for one. */
	const bool has_header = TAKE_ANY(&scan, syslog_headers, (unsigned)traits) ||
				(traits != UPTIME && TAKE_ANY(&scan, headers, (unsigned)traits));

	*header = finish(&scan);
	return has_header || !(traits & WEAK);
}

struct log_header formats_read(const struct cell *cells, int len)
{
	struct scan scan = { .cells = cells, .len = len, .level = LEVEL_NONE };
	struct log_header header;

	if (read_stamped(scan, &header))
		return header;

	const struct row *row = TAKE_ANY(&scan, others, KEPT);

	if (!row)
		return (struct log_header){ .level = LEVEL_NONE };
	return row->traits & KEPT ? (struct log_header){ .level = scan.level } : finish(&scan);
}
