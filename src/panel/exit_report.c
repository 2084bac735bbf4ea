#include "src/panel/exit_report.h"

#include <errno.h>
#include <glob.h>
#include <inttypes.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "backends/sim/snapshot.h"
#include "config.h"
#include "lib/log.h"
#include "lib/memory.h"
#include "term/text/unicode.h"

struct report {
	const struct panel *panel;
	const struct frame *screen;
	uint64_t bytes_read;
	enum report_part part;
};

static bool is_same_file(const struct stat *output, const char *path)
{
	struct stat input;

	return path && stat(path, &input) == 0 && input.st_dev == output->st_dev &&
	       input.st_ino == output->st_ino;
}

static bool is_followed(const struct stat *output, const char *pattern)
{
	glob_t matches = { 0 };
	bool found = is_same_file(output, pattern);

	glob(pattern, 0, NULL, &matches);
	for (size_t i = 0; i < matches.gl_pathc; i++)
		found |= is_same_file(output, matches.gl_pathv[i]);
	globfree(&matches);
	return found;
}

/* A log that is not there yet is known only by its name. */
static bool is_input(const struct options *options, const char *path)
{
	struct stat output = { 0 };
	const bool exists = stat(path, &output) == 0;

	if (exists && !S_ISREG(output.st_mode))
		return false;
	for (size_t i = 0; i < options->follow.count; i++)
		if (exists ? is_followed(&output, options->follow.items[i])
			   : strcmp(path, options->follow.items[i]) == 0)
			return true;
	return is_same_file(&output, "/dev/stdin") || is_same_file(&output, options->config) ||
	       is_same_file(&output, options->keymap);
}

static int check_file(const struct options *options, const char *option, const char *path,
		      struct error *err)
{
	struct stat status;
	int cause;

	if (!path || strcmp(path, "-") == 0)
		return 0;
	if (is_input(options, path))
		return error_set(err, -EINVAL,
				 "%s would replace '%s', which lcdterm reads; name another file",
				 option, path);
	if (stat(path, &status) == 0) {
		cause = S_ISDIR(status.st_mode) ? EISDIR : (access(path, W_OK) < 0 ? errno : 0);
	} else if (errno == ENOENT && *path) {
		char *copy = xstrdup(path);

		cause = access(dirname(copy), W_OK) < 0 ? errno : 0;
		free(copy);
	} else {
		cause = errno;
	}
	if (!cause)
		return 0;
	return error_set(err, -cause,
			 "%s: cannot write '%s': %s; name a file in a folder that you may write to",
			 option, path, strerror(cause));
}

int report_check(const struct options *options, struct error *err)
{
	int result = check_file(options, "--dump", options->dump, err);

	if (result == 0)
		result = check_file(options, "--stats", options->stats, err);
	if (result == 0)
		result = check_file(options, "--snapshot", options->snapshot, err);
	if (result < 0 || !options->snapshot)
		return result;
#if HAVE_PNG
	return snapshot_check(err);
#else
	return error_left_out(err, "--snapshot", "libpng-dev");
#endif
}

static bool write_dump(const struct report *report, FILE *file)
{
	const struct frame *frame = report->screen;
	char utf8[CELL_MAX_UTF8_LEN];

	/* A page with kanji has fewer rows than the display. */
	for (int row = 0; row < display_info(report->panel->display)->rows; row++) {
		for (int col = 0; col < frame->cols; col++) {
			const struct cell *cell =
				row < frame->rows ? &frame->cells[row][col] : &CELL_BLANK;

			fwrite(utf8, 1, cell_to_utf8(cell, utf8), file);
		}
		fputc('\n', file);
	}
	return true;
}

static bool write_snapshot(const struct report *report, FILE *file)
{
#if HAVE_PNG
	const struct readback readback = display_readback(report->panel->simulated);

	return snapshot_write(&readback, file);
#else
	(void)report;
	(void)file;
	return false;
#endif
}

static bool write_stats(const struct report *report, FILE *file)
{
	const struct panel *panel = report->panel;
	const struct display_stats stats = display_stats(panel->display);

	fprintf(file,
		"{\"bytes_read\": %" PRIu64 ", \"frames_drawn\": %" PRIu64
		", \"frames_dropped\": %" PRIu64 ", \"commands\": %" PRIu64
		", \"data_bytes\": %" PRIu64 ", \"bus_calls\": %" PRIu64
		", \"bus_errors\": %" PRIu64,
		report->bytes_read, stats.frames, panel->frames_dropped, stats.commands,
		stats.data_bytes, stats.bus_calls, stats.bus_errors);
	if (panel->simulated == panel->display)
		fprintf(file, ", \"timing_violations\": %" PRIu32,
			violations_total(&display_readback(panel->display).board->violations));
	fprintf(file, ", \"characters_lost\": %" PRIu64, stats.losses.count);
	fputs("}\n", file);
	return true;
}

static enum report_part part_of(const char *path)
{
	struct stat status;

	return strcmp(path, "-") == 0 || (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
		       ? REPORT_STREAMS
		       : REPORT_FILES;
}

static bool write_file(const struct report *report, const char *path,
		       bool (*write_content)(const struct report *report, FILE *file))
{
	if (!path || !(report->part & part_of(path)))
		return true;

	const bool is_stdout = strcmp(path, "-") == 0;
	FILE *file = is_stdout ? stdout : fopen(path, "we");
	bool written = file && write_content(report, file) && fflush(file) == 0 && !ferror(file);
	int cause = errno;

	if (file && !is_stdout && fclose(file) != 0 && written) {
		written = false;
		cause = errno;
	}
	if (!written)
		log_line("cannot write %s: %s; %s", is_stdout ? "to stdout" : path, strerror(cause),
			 cause == EPIPE ? "keep its reader open until lcdterm exits"
					: "free some space, or name another file");
	return written;
}

bool report_write(const struct panel *panel, const struct frame *screen, uint64_t bytes_read,
		  enum report_part part)
{
	const struct options *options = panel->options;
	const struct report report = { panel, screen, bytes_read, part };
	const bool picture_wanted = !options->test_pattern && panel_wants_picture(panel);
	const bool text_instead =
		picture_wanted && !isatty(STDOUT_FILENO) && !options_use_stdout(options);
	bool written = write_file(&report, options->dump, write_dump);

	written &= write_file(&report, options->snapshot, write_snapshot);
	written &= write_file(&report, options->stats, write_stats);
	written &= write_file(&report, text_instead ? "-" : NULL, write_dump);
	return written;
}
