/* Reads the settings, and runs what they ask for. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/log.h"
#include "src/bringup/device_list.h"
#include "src/bringup/setup/setup.h"
#include "src/bringup/test_pattern.h"
#include "src/bringup/wiring_sheet.h"
#include "src/remote_commands.h"
#include "src/session.h"
#include "src/settings/config_files.h"
#include "src/settings/help.h"
#include "src/settings/option_check.h"
#include "src/share/owner_lookup.h"

/* Otherwise a device could become descriptor 1 or 2, and be sent our messages. */
static void fill_standard_descriptors(void)
{
	int fd;

	do
		fd = open("/dev/null", O_RDWR);
	while (fd >= 0 && fd <= STDERR_FILENO);
	if (fd >= 0)
		close(fd);
}

static enum stdin_kind classify_stdin(void)
{
	struct stat input;
	struct stat null;

	if (isatty(STDIN_FILENO))
		return STDIN_TERMINAL;
	if (fstat(STDIN_FILENO, &input) < 0 ||
	    (S_ISCHR(input.st_mode) && stat("/dev/null", &null) == 0 &&
	     input.st_rdev == null.st_rdev))
		return STDIN_NOTHING;
	return STDIN_DATA;
}

static void warn(void *unused, const char *text)
{
	(void)unused;
	log_line("%s", text);
}

static bool stdin_is_piped(void)
{
	struct stat input;

	return fstat(STDIN_FILENO, &input) == 0 &&
	       (S_ISFIFO(input.st_mode) || S_ISREG(input.st_mode));
}

/* A pipe does not outrank the configuration: cron and supervisors give one to all that they run. */
static int run_session(struct options *options)
{
	struct error err;
	int owner_fd;

	if (options->no_simulator && !options->bus) {
		log_line("no bus is given, so nothing would be shown; run sudo lcdterm --setup, or "
			 "add a line such as 'bus = "
			 "i2c:/dev/i2c-1@0x27' to the configuration");
		return EXIT_OWN_FAILURE;
	}
	if (options_check_display(options, &err) < 0 ||
	    lookup_owner(options, &owner_fd, &err) < 0 ||
	    options_check(options, warn, NULL, &err) < 0) {
		log_line("%s", err.text);
		return EXIT_OWN_FAILURE;
	}
	if (options->light.mode || options->acknowledge) {
		if ((options->light.mode ? remote_set_light : remote_acknowledge)(options, owner_fd,
										  &err) == 0)
			return 0;
		log_line("%s", err.text);
		return EXIT_OWN_FAILURE;
	}
	if (options_configured_source(options) && options_source(options) != SOURCE_COMMAND &&
	    stdin_is_piped())
		log_line("stdin is not shown, as the configuration has '%s'; add -f /dev/stdin",
			 options_configured_source(options));
	return session_run(options, owner_fd);
}

static int run(struct options *options)
{
	struct error err;
	int result = 0;

	if (options->help == HELP_SHORT)
		help_print_summary();
	else if (options->help)
		help_print_usage();
	else if (options->version)
		help_print_version();
	else if (options->list_modules)
		help_print_modules();
	else if (options->list_devices)
		device_list_print();
	else if (!options->setup && !options->wiring && !options->test_pattern)
		return run_session(options);
	else if (options_check(options, warn, NULL, &err) < 0)
		result = -EINVAL;
	else if (options->setup)
		result = setup_run(options, &err);
	else if (options->wiring)
		result = wiring_sheet_print(options, &err);
	else
		result = test_pattern_run(options, &err);
	if (result == 0 && fflush(stdout) != 0)
		result = error_set(&err, -EIO, "cannot write to stdout: %s; send it elsewhere",
				   strerror(errno));
	if (result < 0)
		log_line("%s", err.text);
	return result < 0 ? EXIT_OWN_FAILURE : 0;
}

int main(int argc, char *argv[])
{
	struct options options;
	struct error err;
	int status = EXIT_OWN_FAILURE;

	fill_standard_descriptors();
	options_init(&options);
	options.stdin_kind = classify_stdin();
	if (settings_load(&options, argc, argv, &err) < 0)
		log_line("%s", err.text);
	else
		status = run(&options);
	options_release(&options);
	return status;
}
