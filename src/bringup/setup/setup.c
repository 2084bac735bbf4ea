#include "src/bringup/setup/setup.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "src/bringup/setup/bus_choice.h"
#include "src/bringup/setup/config_file.h"
#include "src/bringup/setup/groups.h"
#include "src/bringup/setup/identify.h"
#include "src/settings/settings.h"

#define UNIT "lcdterm@default"

struct lines {
	char text[1024];
};

static void add_line(struct lines *lines, const char *key, const char *value)
{
	if (value)
		text_append(lines->text, sizeof(lines->text), "%s = %s\n", key, value);
}

static struct lines describe(const struct display_config *config)
{
	struct lines lines = { "" };

	add_line(&lines, "module", config->module->name);
	add_line(&lines, "bus", config->bus);
	add_line(&lines, "backpack", config->backpack);
	add_line(&lines, "pins", config->pins);
	add_line(&lines, "rom", config->rom);
	add_line(&lines, "font", config->font);
	add_line(&lines, "rotate", config->upside_down ? "180" : NULL);
	add_line(&lines, "timing", config->timing == TIMING_SLOW ? "slow" : NULL);
	if (config->contrast)
		text_append(lines.text, sizeof(lines.text), "contrast = %d\n", config->contrast);
	add_line(&lines, "view", "read");
	return lines;
}

static bool can_start_service(const char *path)
{
	return strcmp(path, SETTINGS_SYSTEM_FILE) == 0 && geteuid() == 0 &&
	       access("/run/systemd/system", F_OK) == 0;
}

/* Returns whether the service is wanted too. */
static int ask_to_save(const char *path, const struct lines *lines)
{
	static const char *const choices[] = {
		"save it, and show the address, load, disks and clock from now on and at each boot",
		"only save it",
		"quit, and change nothing",
	};

	printf("That gives this for %s:\n\n%s\n", path, lines->text);
	if (!can_start_service(path))
		return dialog_confirm("Save it?") == 1 ? 0 : -ECANCELED;

	const int chosen = dialog_choose("What now?", choices, ARRAY_LEN(choices));

	return chosen == 0 || chosen == 1 ? chosen == 0 : -ECANCELED;
}

static int start_service(struct error *err)
{
	static char shell[] = "/bin/sh";
	static char flag[] = "-c";
	static char command[] = "systemctl enable " UNIT " && systemctl restart " UNIT;
	char *const argv[] = { shell, flag, command, NULL };
	int status = -1;
	pid_t pid;

	fflush(stdout);
	if (posix_spawn(&pid, shell, NULL, NULL, argv, environ) == 0)
		waitpid(pid, &status, 0);
	if (status != 0)
		return error_set(err, -EIO,
				 "the configuration is saved, but the service did not start; see "
				 "'journalctl -u " UNIT "'");
	puts("The service " UNIT " is running. Any script can cut in: echo hello | lcdterm");
	groups_advise_sudo_user("lcdterm", "do that");
	return 0;
}

/* A signal now would leave a copy or a draft behind. */
static int save_whole(const char *path, const struct lines *lines, struct error *err)
{
	struct old_file old;
	sigset_t all;
	sigset_t before;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);

	const int result = config_file_save(path, lines->text, &old, err);

	sigprocmask(SIG_SETMASK, &before, NULL);
	if (result == 0)
		printf("Saved %s.\n", path);
	if (result == 0 && *old.copy.text)
		printf("What it held before is in %s.\n%s\n", old.copy.text,
		       old.is_merged ? "Its other settings still hold."
				     : "Its other settings could not be carried over: copy those "
				       "that you need.");
	return result;
}

static int conclude(struct finding *finding, const char *path, struct error *err)
{
	struct lines lines = describe(&finding->config);
	int result = finding_show(finding, finding_greeting, err);

	if (result == 0)
		result = ask_to_save(path, &lines);
	finding_let_go(finding);

	const bool wants_service = result == 1;

	add_line(&lines, "status", wants_service ? "yes" : NULL);
	if (result >= 0)
		result = save_whole(path, &lines, err);
	if (result < 0 || wants_service)
		return result < 0 ? result : start_service(err);
	printf("Try: lcdterm%s%s --status\n", finding->given->config ? " -c " : "",
	       finding->given->config ? path : "");
	if (geteuid() != 0)
		puts("For a service that shows that at each boot, run: sudo lcdterm --setup");
	groups_advise_sudo_user(finding->place.address ? "i2c" : "gpio", "use the display");
	return 0;
}

int setup_run(const struct options *options, struct error *err)
{
	const struct settings_path path = settings_path_to_write(options);
	struct finding finding = { .given = options, .config = options_display(options) };
	int result = config_file_check(path.text, err);

	finding.config.bus = finding.bus;
	if (result == 0)
		result = bus_choice_ask(&finding, err);
	if (result == 0)
		result = identify_display(&finding, err);
	if (result == 0)
		result = conclude(&finding, path.text, err);
	finding_let_go(&finding);
	if (result == -ECANCELED)
		error_format(
			err,
			"the set-up was left, and nothing was changed; run it again at any time");
	return result;
}
