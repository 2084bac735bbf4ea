#include "src/bringup/setup/setup.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "src/bringup/setup/bus_choice.h"
#include "src/bringup/setup/config_file.h"
#include "src/bringup/setup/config_merge.h"
#include "src/bringup/setup/group_advice.h"
#include "src/bringup/setup/identify.h"
#include "src/bringup/setup/oled_hat.h"
#include "src/settings/config_files.h"
#include "src/settings/derived_configs.h"

struct lines {
	char text[1024];
};

static void add_line(struct lines *lines, const char *key, const char *value)
{
	if (value)
		text_append(lines->text, sizeof(lines->text), "%s = %s\n", key, value);
}

static struct lines describe(const struct detection *detection)
{
	const struct display_config *config = &detection->config;
	struct lines lines = { "" };

	add_line(&lines, "module", config->module->name);
	add_line(&lines, "bus", config->bus);
	add_line(&lines, "backpack", config->backpack);
	add_line(&lines, "pins", config->pins);
	add_line(&lines, "rom", config->rom);
	add_line(&lines, "font", config->font);
	add_line(&lines, "rotate", config->upside_down ? "180" : NULL);
	if (config->timing != TIMING_SAFE)
		add_line(&lines, "timing", config->timing == TIMING_SLOW ? "slow" : "datasheet");
	add_line(&lines, "busy-flag", config->busy_flag ? "yes" : NULL);
	if (config->i2c_hz)
		text_append(lines.text, sizeof(lines.text), "i2c-hz = %u\n", config->i2c_hz);
	if (config->contrast)
		text_append(lines.text, sizeof(lines.text), "contrast = %d\n", config->contrast);
	if (detection->is_oled_hat)
		add_line(&lines, "buttons", oled_hat_buttons(config->upside_down));
	add_line(&lines, "view", "read");
	return lines;
}

static bool can_start_service(const char *path)
{
	return strcmp(path, SETTINGS_SYSTEM_FILE) == 0 && geteuid() == 0 &&
	       access("/run/systemd/system", F_OK) == 0;
}

/* Returns whether the service is wanted too. */
static int ask_to_save(const char *path)
{
	static const char *const choices[] = {
		"save it, and show the address, load and disk from now on and at each boot",
		"only save it",
		"quit, and change nothing",
	};

	if (!can_start_service(path))
		return dialog_confirm("Save it?") == 1 ? 0 : -ECANCELED;

	const int chosen = dialog_choose("What now?", choices, ARRAY_LEN(choices));

	return chosen == 0 || chosen == 1 ? chosen == 0 : -ECANCELED;
}

static int start_service(const char *display, struct error *err)
{
	static char shell[] = "/bin/sh";
	static char flag[] = "-c";
	static char command[] = "systemctl enable \"$0\" && systemctl restart \"$0\"";
	char unit[DISPLAY_NAME_SIZE + 16] = "";
	char *const argv[] = { shell, flag, command, unit, NULL };
	int status = -1;
	pid_t pid;

	text_append(unit, sizeof(unit), "lcdterm@%s", display ? display : "default");
	fflush(stdout);
	if (posix_spawn(&pid, shell, NULL, NULL, argv, environ) == 0)
		waitpid(pid, &status, 0);
	if (status != 0)
		return error_set(err, -EIO,
				 "the configuration is saved, but the service did not start; see "
				 "'journalctl -u %s'",
				 unit);
	printf("The service %s is running. Any script can cut in: echo hello | lcdterm%s%s\n", unit,
	       display ? " -d " : "", display ? display : "");
	groups_advise_sudo_user("lcdterm", "do that");
	return 0;
}

/* A signal now would leave a copy or a draft behind. */
static int save_whole(const char *path, struct bytes text, struct error *err)
{
	struct device_path copy;
	sigset_t all;
	sigset_t before;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);

	const int result = config_file_replace(path, text, &copy, err);

	sigprocmask(SIG_SETMASK, &before, NULL);
	if (result == 0)
		printf("Saved %s.\n", path);
	if (result == 0 && *copy.text)
		printf("What it held before is in %s.\n", copy.text);
	return result;
}

/* Returns whether the service is wanted. */
static int propose_and_save(const struct detection *detection, const char *path, struct bytes old,
			    struct error *err)
{
	struct lines lines[2] = { describe(detection) };
	struct bytes texts[2];

	if (!old.len || !memmem(old.data, old.len, "status-pages", strlen("status-pages")))
		add_line(&lines[0], "status-pages", "summary");
	if (!old.len || !memmem(old.data, old.len, "remember", strlen("remember")))
		add_line(&lines[0], "remember", "24");
	lines[1] = lines[0];
	add_line(&lines[1], "status", "yes");

	const bool keeps = merge_settings(old, lines[0].text, detection->given->display, &texts[0]);
	const bool keeps_with_status =
		merge_settings(old, lines[1].text, detection->given->display, &texts[1]);

	printf("That gives this for %s:\n\n%s\n", path, lines[0].text);
	if (old.len && keeps && (keeps_with_status || !can_start_service(path)))
		puts("The file's other settings will still hold.");
	else if (old.len)
		puts("Mind: the file's other settings and displays cannot be carried over. They "
		     "will be\n"
		     "only in a copy of it. To keep them in force, quit and add those lines "
		     "yourself.");

	const int wants_service = ask_to_save(path);
	const int result =
		wants_service < 0 ? wants_service : save_whole(path, texts[wants_service], err);

	free(texts[0].data);
	free(texts[1].data);
	return result < 0 ? result : wants_service;
}

static void suggest_use(const struct detection *detection)
{
	const struct options *given = detection->given;

	fputs("Try: lcdterm", stdout);
	if (given->config)
		printf(" -c %s", given->config);
	if (given->display)
		printf(" -d %s", given->display);
	puts(" --status");
	if (geteuid() != 0)
		puts("For a service that shows that at each boot, run: sudo lcdterm --setup");
	if (device_of_bus(detection->bus, "spi"))
		groups_advise_sudo_user("spi", "use SPI");
	groups_advise_sudo_user(detection->place.address ? "i2c" : "gpio", "use the display");
}

/* On these, a letter of the 4x6 font is about a millimetre high. */
static bool has_small_dots(const struct module *module)
{
	return module->controller == CONTROLLER_SSD1306 || module->controller == CONTROLLER_SH1106;
}

/* The first of these variables that is set names the locale, which need not be installed. */
static bool is_japanese_locale(void)
{
	static const char *const variables[] = { "LC_ALL", "LC_MESSAGES", "LANG" };

	for (size_t i = 0; i < ARRAY_LEN(variables); i++) {
		const char *name = getenv(variables[i]);

		if (name && *name)
			return strcspn(name, "_.@") == 2 && strncmp(name, "ja", 2) == 0;
	}
	return false;
}

/* NULL keeps the default. Both of the others have rows of eight dots, which kanji need. */
static const char *proposed_font(const struct module *module)
{
	if (has_small_dots(module))
		return "6x8";
	return module_traits(module)->graphic && is_japanese_locale() ? "4x8" : NULL;
}

static int conclude(struct detection *detection, const char *path, struct error *err)
{
	struct bytes old;
	int result = config_file_read(path, &old, err);

	if (!detection->config.font)
		detection->config.font = proposed_font(detection->config.module);
	if (result == 0)
		result = detection_show(detection, detection_greeting, err);
	if (result == 0)
		result = propose_and_save(detection, path, old, err);
	free(old.data);
	detection_close_display(detection);
	if (result == 0)
		suggest_use(detection);
	return result == 1 ? start_service(detection->given->display, err) : result;
}

int setup_run(const struct options *options, struct error *err)
{
	const struct settings_path path = settings_path_to_write(options);
	struct detection detection = { .given = options, .config = options_display(options) };
	int result = config_file_check(path.text, err);

	detection.config.bus = detection.bus;
	if (result == 0)
		result = bus_choice_ask(&detection, err);
	if (result == 0)
		result = identify_display(&detection, err);
	if (result == 0)
		result = conclude(&detection, path.text, err);
	detection_close_display(&detection);
	if (result == -ECANCELED)
		error_format(
			err,
			"the set-up was left, and nothing was changed; run it again at any time");
	return result;
}
