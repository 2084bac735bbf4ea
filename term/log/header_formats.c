/* The few formats whose fields only their places tell. All others go to line_prefix.c.
 * term/log/header_pattern.h explains the shapes, and the first row that fits is taken. */
#include "term/log/header_formats.h"

#include <string.h>

#include "term/log/stamps.h"

/* clang-format off */
/* What may follow a stamp and has another line inside, and the traits that the stamp must have. */
static const struct shape_row wrappers[] = {
	{ U"%h |%f.%L %p([%d]): ", STAMP_HOST },		/* busybox */
	{ U"%h |%f.%L ", STAMP_HOST },
	{ U"<%f.%L> %h %p([%d]): ", STAMP_MAYBE_HOST },		/* BSD's syslogd -vv */
	{ U"<%1.%s> %h %p([%d]): ", STAMP_HOST },
	{ U"%h |<%f.%L> %p([%d]): ", STAMP_HOST },
	{ U"<%f.%L> ", 0 },
	{ U"%f.%L (%p([%d]): )", 0 },				/* OpenWrt */
	{ U"%H |%p[%d]( \\(%*\\)):", STAMP_MAYBE_HOST },	/* syslog */
	{ U"%h |%p[%d]( \\(%*\\)):", STAMP_HOST },
	{ U"%h |%p[%d] %l (%n: )", STAMP_HOST },
	{ U"%w/%h |%p([%d]): ", STAMP_HOST },			/* syslog-ng, relayed */
	{ U"%w@%h |%p[%d]: ", STAMP_HOST },
	{ U"%H |%k:", STAMP_MAYBE_HOST },
	{ U"%h |%k:", STAMP_HOST },
	{ U"%H |%p( ): ", STAMP_HOST },
	{ U"%p[%d]:", STAMP_HOST },
	{ U"%p [%3(%d)]: ", STAMP_HOST },
	{ U"%p[%3(%d)]: ", 0 },
	{ U"stdout F ", 0 },					/* Kubernetes and Podman */
	{ U"stderr F ", 0 },
};

static const struct shape_row after_stamp[] = {
	{ U"[%L] %d#%d:( *%d)", 0 },				/* nginx */
	{ U"[%*:%L(%d)] [pid %*]( [client %*])( [remote %*])", 0 },	/* Apache */
	{ U"[%L] [client %*]", 0 },
	{ U"%d [%L] [MY-%d] %b", 0 },				/* MySQL */
	{ U"%d [%E] ", 0 },					/* MariaDB */
	{ U"(%O )[%d] (%w@%w )%L:_", 0 },			/* PostgreSQL */
	{ U"[%d] %w@%w %L:", 0 },
	{ U"%O [%L](:) ", 0 },					/* Fluentd */
	{ U"%l %d --- %b (%b )%w : ", 0 },			/* Spring Boot */
	{ U"\\| %l \\| %w:%w:%d - ", 0 },			/* Loguru */
	{ U"[Server thread/%l]: ", 0 },				/* Minecraft */
	{ U"T:%d %L( <%w>): ", 0 },				/* Kodi */
	{ U"%p[%3(%d)(:%d)](.)( )%l(:) ", 0 },
	{ U"%d %d %c %*: ", STAMP_ANDROID },
	{ U"%i %V %U %w %d %w %i %w (- )%S %*", 0 },		/* IIS */
	{ U"%i %w %i %d %V %U %w %S %*", 0 },
	{ U"%h %p %d %w [%w@%d %*] ", 0 },			/* RFC 5424, in a file */
	{ U"%L %p[%d] [%w@%d %*] ", 0 },
};

/* These would take words from other logs, but for their own spelling of the stamp. */
static const struct shape_row with_own_stamp[] = {
	{ U"%4-%2-%2T%TZ_|%d Query ", 0 },			/* MySQL's queries */
	{ U"%2-%M-%4 %T |%l %b %n%A.%w ", 0 },			/* Tomcat */
	{ U"[%4-%2-%2( )(T)%T(%O)] |%w.%l: ", 0 },		/* Monolog */
	{ U"%6 %6 |%d %l %w: ", 0 },				/* HDFS */
	{ U"%8-%1:%1:%1:%d\\|%w\\|%d\\|", 0 },		/* Android apps */
};

static const struct shape_row without_stamp[] = {
	{ U"<%P>1 %w %w |(-)(%p) %w %w (-)(%b)(%b)(%b)(%b) ", 0 },	/* RFC 5424 */
	{ U"%w %w %w %b \"%V %U( %w)\" %S ", 0 },		/* access logs */
	{ U"%w %w %w %w %b \"%V %U( %w)\" %S ", 0 },
	{ U"%i %b %w %w %w %S %*\"%V %U", 0 },			/* HAProxy */
	{ U"[pid: %*] %*} %b %V %U => %*\\(%w %S\\)", 0 },	/* uWSGI */
	{ U"%C \\| ", 0 },					/* docker compose */
	{ U"%n \\| %{", 0 },
	{ U"%p[%3(%d)]: ", 0 },					/* syslog, without its stamp */
	{ U"data: %{", 0 },					/* server-sent events */
	{ U"%w::%l::%4-%2-%2 %T::%w::%d::%w::(\\(%*\\)) ", 0 },	/* oVirt */
	{ U"TCF %2:%2.%d: ", 0 },
	{ U"%w 1%9 %4.%2.%2 %w (%w %w %A %w %l )", 0 },	/* supercomputers' alert logs */
	{ U"%l:%m:", 0 },					/* Python */
	{ U"%c%4(%4) %T (%d )%w:%d(]) ", 0 },			/* glog */
	{ U"%c%8 %T ", 0 },
	{ U"%c(:) %4-%2-%2( )(T)%T(Z) ", 0 },
	{ U"%l[%4] ", 0 },					/* logrus */
	{ U"%c \\(%2(%d)\\) %N: ", 0 },			/* ESP-IDF */
	{ U"%c, [%4-%2-%2T%T #%d] %l -- (%n): ", 0 },		/* Ruby */
	{ U"%d:%A %1 %M %4 %T %w ", 0 },			/* Redis */
};
/* clang-format on */

#define WINDOWS_HEADER U", %L_%w_"

static struct log_header finish(struct scan *scan, bool wraps_line)
{
	shape_take(scan, U" ");
	return (struct log_header){
		.stamp_len = scan->trim_at,
		.prefix = { .end = scan->at,
			    .level = scan->level,
			    .program = scan->program,
			    .name_count = scan->name.to > 0,
			    .names = { scan->name } },
		.request = { scan->status, scan->method, scan->path },
		.host = scan->host,
		.wraps_line = wraps_line,
	};
}

static void note_host(const struct scan *scan, struct known_host *host)
{
	const int len = scan->host.to - scan->host.from;

	for (int at = 0; len > 0 && len < (int)sizeof(host->name) && at <= len; at++)
		host->name[at] = (char)(at < len ? scan->cells[scan->host.from + at].ch : 0);
}

/* "pi sudo: x" cannot be told from "cannot connect: x", unless that host is known or is no word. */
static bool take_known_host(struct scan *scan, const struct known_host *host)
{
	struct scan trial = *scan;
	bool is_word = true;

	if (!SHAPE_TAKE_ANY(&trial, wrappers, STAMP_HOST))
		return false;
	for (int at = trial.host.from; at < trial.host.to; at++)
		is_word &= is_small(trial.cells[at].ch | 0x20);
	if (is_word && trial.level == LEVEL_NONE && trial.cells[trial.program.to].ch != '[' &&
	    !cells_are(trial.cells + trial.host.from, trial.host.to - trial.host.from, host->name))
		return false;
	*scan = trial;
	return true;
}

static bool read_stamped(struct scan scan, struct known_host *host, struct log_header *header)
{
	/* As on the wire, and as dmesg -x writes them. */
	shape_take(&scan, U"(<%P>)(%f( ):%L( ): )");

	const struct scan start = scan;
	const int traits = stamp_take(&scan);

	if (traits < 0)
		return false;

	const struct scan at_end = scan;
	const bool is_parted = shape_take(&scan, U"(:) ");

	scan.trim_at = is_parted ? scan.at : 0;
	if (is_parted ? SHAPE_TAKE_ANY(&scan, wrappers, (unsigned)traits) ||
				(traits == STAMP_RSYSLOG && take_known_host(&scan, host))
		      : shape_take(&scan, WINDOWS_HEADER)) {
		note_host(&scan, host);
		*header = finish(&scan, true);
		return true;
	}
	if (traits & STAMP_ANY_WORD)
		return false;
	/* What the kernel says has no header, though much of it would pass for one. */
	if (is_parted &&
	    (traits == STAMP_UPTIME || SHAPE_TAKE_ANY(&scan, after_stamp, (unsigned)traits))) {
		*header = finish(&scan, traits == STAMP_UPTIME);
		return true;
	}
	/* A weak stamp is read again as a field, as it counts only if a prefix follows. */
	if (!is_parted || (traits & STAMP_WEAK))
		header->prefix = prefix_read(start, PREFIX_AT_START);
	else
		header->prefix = prefix_read(at_end, PREFIX_AFTER_STAMP);
	header->stamp_len = header->prefix.end > start.at ? scan.trim_at : 0;
	if (header->prefix.level == LEVEL_NONE)
		header->prefix.level = scan.level;
	return header->prefix.end || header->prefix.level != LEVEL_NONE;
}

static bool read_known(struct scan scan, struct known_host *host, struct log_header *header)
{
	if (SHAPE_TAKE_ANY(&scan, with_own_stamp, 0))
		*header = finish(&scan, false);
	else if (read_stamped(scan, host, header))
		return true;
	else if (SHAPE_TAKE_ANY(&scan, without_stamp, 0))
		*header = finish(&scan, scan.level == LEVEL_NONE || scan.trim_at);
	else
		return false;
	return true;
}

struct log_header formats_read(const struct cell *cells, int len, struct known_host *host)
{
	const struct scan start = { .cells = cells, .len = len, .level = LEVEL_NONE };
	struct scan scan = start;
	struct log_header header = { 0 };

	if (read_known(scan, host, &header))
		return header;
	/* A name before a bar is a container's if a whole line of a log follows. */
	if (shape_take(&scan, U"%p \\| ") && read_known(scan, host, &header) &&
	    header.prefix.end > scan.at)
		return finish(&scan, true);
	return (struct log_header){ .prefix = prefix_read(start, PREFIX_AT_START) };
}
