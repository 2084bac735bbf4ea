/* libsystemd's journal, loaded when it is wanted: with the libraries that it needs, it would add a
 * fifth to the memory of every other use. */
#ifndef SRC_LOGS_LIBSYSTEMD_H
#define SRC_LOGS_LIBSYSTEMD_H

#include <systemd/sd-journal.h>

#include "lib/error.h"

/* clang-format off */
#define JOURNAL_FUNCTIONS(each) \
	each(add_disjunction) each(add_match) each(close) each(get_data) \
	each(get_fd) each(has_persistent_files) each(has_runtime_files) each(next) \
	each(open) each(open_directory) each(previous) each(process) \
	each(reliable_fd) each(seek_head) each(seek_tail)
/* clang-format on */

/* Each is the sd_journal_ function of that name, once libsystemd_load() has succeeded. */
extern struct libsystemd {
#define DECLARE(name) __typeof__(sd_journal_##name) *(name);
	JOURNAL_FUNCTIONS(DECLARE)
#undef DECLARE
} libsystemd;

int libsystemd_load(struct error *err);

#endif
