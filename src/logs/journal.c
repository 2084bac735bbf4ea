#include "src/logs/journal.h"

#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <systemd/sd-journal.h>
#include <unistd.h>

#include "config.h"
#include "lib/dynamic_library.h"
#include "lib/log.h"
#include "lib/memory.h"
#include "lib/text.h"
#include "src/logs/poll_fallback.h"

/* clang-format off */
#define SYSTEMD_FUNCTIONS(each) \
	each(sd_journal_add_conjunction) each(sd_journal_flush_matches) \
	each(sd_journal_add_disjunction) each(sd_journal_add_match) each(sd_journal_close) \
	each(sd_journal_get_data) each(sd_journal_get_fd) each(sd_journal_has_persistent_files) \
	each(sd_journal_has_runtime_files) each(sd_journal_next) each(sd_journal_open) \
	each(sd_journal_open_directory) each(sd_journal_previous) each(sd_journal_process) \
	each(sd_journal_reliable_fd) each(sd_journal_seek_head) each(sd_journal_seek_tail)
/* clang-format on */
LIBRARY(libsystemd, SYSTEMD_FUNCTIONS, SYSTEMD, "--journal");

enum { ENTRIES_A_TURN = 64, MOST_LOOKED_BACK = 1000 };

struct journal {
	sd_journal *library;
	struct log_input input;
	struct log_text text;
	struct log_origin origin;
	char sender[64];
	int backlog;
	struct watch watch;
	struct timer more;
};

/* Not ended by a NUL, and valid until the next one is asked for. */
struct field {
	const char *bytes;
	int len;
};

static struct field field(const struct journal *journal, const char *name)
{
	const size_t skipped = strlen(name) + 1;
	const void *data;
	size_t len;

	if (libsystemd.sd_journal_get_data(journal->library, name, &data, &len) < 0 ||
	    len < skipped)
		return (struct field){ "", 0 };
	return (struct field){ (const char *)data + skipped, (int)MIN(len - skipped, 1 << 20) };
}

static bool field_is(const struct journal *journal, const char *name, const char *value)
{
	const struct field found = field(journal, name);

	return (size_t)found.len == strlen(value) && memcmp(found.bytes, value, strlen(value)) == 0;
}

/* Its warnings about a failing bus would push the log off the display. */
static bool is_our_own(const struct journal *journal)
{
	return field_is(journal, "_COMM", "lcdterm") ||
	       field_is(journal, "SYSLOG_IDENTIFIER", "lcdterm");
}

static void read_origin(struct journal *journal)
{
	struct field value = field(journal, "PRIORITY");

	journal->origin.level = value.len == 1 && *value.bytes >= '0' && *value.bytes <= '7'
					? (enum log_level)(*value.bytes - '0')
					: LEVEL_NONE;
	value = field(journal, "SYSLOG_IDENTIFIER");
	if (!value.len)
		value = field(journal, "_COMM");
	origin_set_program(&journal->origin, value.bytes, (size_t)value.len);
	snprintf(journal->sender, sizeof(journal->sender), "%.*s", MIN(value.len, 40), value.bytes);
	value = field(journal, "_PID");
	text_append(journal->sender, sizeof(journal->sender),
		    value.len ? "[%.*s]: " : "%.*s: ", value.len, value.bytes);
}

static void show_entry(struct journal *journal)
{
	if (is_our_own(journal))
		return;
	read_origin(journal);

	const struct field message = field(journal, "MESSAGE");

	if (!message.len)
		return;
	journal->input.record.is_in_entry = false;
	log_reader_feed(&journal->input.reader, &journal->text, message.bytes, (size_t)message.len);
	log_reader_finish(&journal->input.reader, &journal->text);
}

static void read_entries(void *user)
{
	struct journal *journal = user;
	int count = 0;

	libsystemd.sd_journal_process(journal->library);
	for (; count < ENTRIES_A_TURN && libsystemd.sd_journal_next(journal->library) > 0; count++)
		show_entry(journal);
	if (count == ENTRIES_A_TURN)
		timer_start(&journal->more,
			    0); /* the rest after frames and keys have had their turn */
	else if (libsystemd.sd_journal_reliable_fd(journal->library) <= 0)
		timer_start(&journal->more, POLL_INTERVAL_NS);
}

/* What the unit says, and what systemd says of it. */
static void match_unit(struct journal *journal, const char *name)
{
	static const char *const fields[] = { "_SYSTEMD_UNIT", "UNIT", "_SYSTEMD_USER_UNIT",
					      "USER_UNIT" };
	static const char types[] =
		".service.socket.timer.mount.automount.path.target.scope.slice.swap.device.";
	const char *dot = strrchr(name, '.');
	char match[320];

	snprintf(match, sizeof(match), "%.32s.", dot ? dot : "none");

	const char *type = strstr(types, match) ? "" : ".service";

	for (size_t i = 0; i < ARRAY_LEN(fields); i++) {
		snprintf(match, sizeof(match), "%s=%s%s", fields[i], name, type);
		libsystemd.sd_journal_add_match(journal->library, match, 0);
		libsystemd.sd_journal_add_disjunction(journal->library);
	}
}

/* Files of different boots are merged by the wall clock, and a board without an RTC may have
 * started behind the last boot's. Within one boot the order is safe. The folder of another machine
 * or of a container knows nothing of our boot, and is left as it is. */
static void match_this_boot(struct journal *journal, bool is_own_journal)
{
	FILE *file = fopen("/proc/sys/kernel/random/boot_id", "re");
	char match[64] = "_BOOT_ID=";

	if (!file)
		return;
	for (int c; (c = fgetc(file)) != EOF && c != '\n';)
		if (c != '-')
			text_append(match, sizeof(match), "%c", c);
	fclose(file);
	libsystemd.sd_journal_add_match(journal->library, match, 0);
	libsystemd.sd_journal_add_conjunction(journal->library);
	if (!is_own_journal && libsystemd.sd_journal_next(journal->library) <= 0)
		libsystemd.sd_journal_flush_matches(journal->library);
}

/* The library passes over files that it may not read without a word. */
static bool is_system_journal_closed(const char *folder)
{
	glob_t folders = { 0 };
	bool is_closed = false;

	glob(folder ? folder : "/run/log/journal/*", 0, NULL, &folders);
	if (!folder)
		glob("/var/log/journal/*", GLOB_APPEND, NULL, &folders);
	for (size_t i = 0; i < folders.gl_pathc; i++) {
		char path[512];

		snprintf(path, sizeof(path), "%s/system.journal", folders.gl_pathv[i]);
		is_closed |= access(path, R_OK) < 0 && errno == EACCES;
	}
	globfree(&folders);
	return is_closed;
}

/* Leaves it just before the entries that are to be shown at the start. */
static void go_back(struct journal *journal, int lines)
{
	int wanted = MIN(lines, MOST_LOOKED_BACK);

	libsystemd.sd_journal_seek_tail(journal->library);
	for (; wanted && journal->backlog < MOST_LOOKED_BACK &&
	       libsystemd.sd_journal_previous(journal->library) > 0;
	     journal->backlog++)
		wanted -= !is_our_own(journal);
	if (!journal->backlog || libsystemd.sd_journal_previous(journal->library) <= 0)
		libsystemd.sd_journal_seek_head(journal->library);
}

int journal_open(struct journal **out, struct log_sink *sink, int lines, struct error *err)
{
	if (library_load(&libsystemd_library, err) < 0) {
		text_append(err->text, sizeof(err->text), ", or use --follow");
		return -ELIBACC;
	}

	const struct options *options = sink->options;
	const char *folder = options->journal_folder;
	struct loop *loop = sink->host->loop;
	struct journal *journal = xcalloc(1, sizeof(*journal));
	int result = folder ? libsystemd.sd_journal_open_directory(&journal->library, folder, 0)
			    : libsystemd.sd_journal_open(&journal->library, SD_JOURNAL_LOCAL_ONLY);

	*out = journal;
	log_sink_add_input(sink, &journal->input, "the journal");
	journal->input.record.origin = &journal->origin;
	journal->input.record.sender = journal->sender;
	journal->input.reader.config.encoding = NULL;
	log_text_init(&journal->text, &journal->input.reader.config);
	if (result >= 0)
		result = libsystemd.sd_journal_get_fd(journal->library);
	if (result < 0)
		return error_set(err, result,
				 "cannot open the journal%s%s: %s; check the folder, and join the "
				 "group systemd-journal",
				 folder ? " in " : "", folder ? folder : "", strerror(-result));
	loop_watch(loop, &journal->watch, result, POLLIN, read_entries, journal);
	journal->watch.can_wait = true;
	loop_timer(loop, &journal->more, read_entries, journal);
	if (is_system_journal_closed(folder))
		log_line("you may not read the system's journal, so only your own entries are "
			 "shown; "
			 "join the group systemd-journal, and log in again");
	else if (!libsystemd.sd_journal_has_runtime_files(journal->library) &&
		 !libsystemd.sd_journal_has_persistent_files(journal->library) && !folder)
		log_line("no journal can be read yet; join the group systemd-journal, or without "
			 "systemd use --follow");
	match_this_boot(journal, !folder);
	for (size_t i = 0; i < options->unit.count; i++)
		match_unit(journal, options->unit.items[i]);
	go_back(journal, lines);
	return 0;
}

void journal_close(struct journal *journal)
{
	if (journal)
		libsystemd.sd_journal_close(journal->library);
	free(journal);
}

void journal_show_backlog(struct journal *journal)
{
	journal->input.is_old = true;
	for (; journal->backlog && libsystemd.sd_journal_next(journal->library) > 0;
	     journal->backlog--)
		show_entry(journal);
	journal->input.is_old = false;
	timer_start(&journal->more, 0);
}
