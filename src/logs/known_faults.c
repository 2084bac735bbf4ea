#include "src/logs/known_faults.h"

#include <fnmatch.h>
#include <string.h>

#include "lib/util.h"
#include "term/log/log_text.h"

enum { LOOKED_AT_CELLS = 200 };

struct fault {
	enum log_level level;
	const char *pattern; /* It is matched with the whole message, as a file's name is. */
};

/* Each row has the level with which it is printed, in the file of Linux that is named above it. */
/* clang-format off */
static const struct fault kernel_faults[] = {
	/* mm/oom_kill.c */
	{ LEVEL_ERROR,     "Out of memory*: Killed process *" },
	{ LEVEL_ERROR,     "Memory cgroup out of memory: Killed process *" },
	/* block/blk-mq.c, and fs/buffer.c */
	{ LEVEL_ERROR,     "* error, dev *, sector [0-9]*" },
	{ LEVEL_ERROR,     "Buffer I/O error on dev *" },
	/* drivers/md/raid1.c, raid5.c and raid10.c */
	{ LEVEL_CRITICAL,  "md/raid*: Disk failure on *" },
	/* fs/ext4/super.c */
	{ LEVEL_CRITICAL,  "EXT4-fs error (device *" },
	{ LEVEL_CRITICAL,  "EXT4-fs (*): Remounting filesystem read-only" },
	/* fs/btrfs/super.c */
	{ LEVEL_ERROR,     "BTRFS error (device *" },
	{ LEVEL_CRITICAL,  "BTRFS: error (device *" },
	/* fs/xfs/xfs_buf.c and xfs_error.c */
	{ LEVEL_ALERT,     "XFS (*): metadata I/O error *" },
	{ LEVEL_ALERT,     "XFS (*): Metadata * detected at *" },
	/* fs/fat/misc.c */
	{ LEVEL_ERROR,     "FAT-fs (*): error, *" },
	/* drivers/hwmon/raspberrypi-hwmon.c, here and in Raspberry Pi's earlier kernels */
	{ LEVEL_CRITICAL,  "hwmon hwmon*: Undervoltage detected!" },
	{ LEVEL_CRITICAL,  "Under-voltage detected! *" },
	/* drivers/thermal/thermal_core.c */
	{ LEVEL_EMERGENCY, "thermal thermal_zone*: critical temperature reached*" },
	/* kernel/panic.c */
	{ LEVEL_EMERGENCY, "Kernel panic - not syncing: *" },
};

/* These are in src/core/job.c and mount.c of systemd. */
static const struct fault systemd_faults[] = {
	{ LEVEL_ERROR,     "Failed to start *" },
	{ LEVEL_ERROR,     "Timed out starting *" },
	{ LEVEL_ERROR,     "Failed to mount *" },
};
/* clang-format on */

bool known_faults_has_program(const char *program)
{
	return strcmp(program, "kernel") == 0 || strcmp(program, "systemd") == 0;
}

/* Returns what follows a number in brackets, such as a process's or the kernel's own stamp. */
static const char *skip_number(const char *text)
{
	const char *end = *text == '[' ? text + 1 + strspn(text + 1, " 0123456789.") : text;

	return *end == ']' ? end + 1 : text;
}

/* Returns the message if the line is this program's, or else NULL. */
static const char *message_of(const char *line, const char *program)
{
	if (strncmp(line, program, strlen(program)) != 0)
		return NULL;
	line = skip_number(line + strlen(program));
	if (strncmp(line, ": ", 2) != 0)
		return NULL;
	line = skip_number(line + 2);
	return line + strspn(line, " ");
}

static enum log_level find(const struct fault *faults, size_t count, const char *message)
{
	for (size_t i = 0; message && i < count; i++)
		if (fnmatch(faults[i].pattern, message, 0) == 0)
			return faults[i].level;
	return LEVEL_NONE;
}

enum log_level known_faults_level(const struct cell *cells, int len)
{
	char line[4 * LOOKED_AT_CELLS + 1];

	log_line_to_utf8(cells, cells_text_end(cells, MIN(len, LOOKED_AT_CELLS)), line);
	if (*line == 'k')
		return find(kernel_faults, ARRAY_LEN(kernel_faults), message_of(line, "kernel"));
	return find(systemd_faults, ARRAY_LEN(systemd_faults), message_of(line, "systemd"));
}
