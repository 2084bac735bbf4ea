/* The command blocks of the README and the recipes, read from those files and run by bash. What
 * takes sudo is left to tests/systemd/check. */
#include <errno.h>
#include <sys/stat.h>

#include "lib/text.h"
#include "tests/support/program_suite.h"

PROGRAM_SUITE(recipes);

struct reading {
	char heading[256];
	char command[2048];
	struct test_pty owner; /* a command with --share stays until the next heading */
	int count;
};

static void substitute(const char *path, const char *script)
{
	file_write(path, "w", "#!/bin/sh\n");
	file_write(path, "a", script);
	chmod(path, 0700);
}

/* For what would install packages or reach another machine. The fake kernel plays the board. */
static void furnish(void)
{
	char path[4096] = "";

	need_program("dialog");
	need_program("nano");
	need_program("top");
	mkdir("bin", 0700);
	mkdir("scripts", 0700);
	substitute("scripts/run", "exec lcdterm \"$@\"\n");
	substitute("bin/docker", "echo a line\n");
	substitute("bin/ssh", "echo a line\n");
	substitute("bin/lcdterm", "exec " ON_FAKE_KERNEL BUILD_DIR "/lcdterm \"$@\"\n");
	fake_wire("hd44780-20x4", PCF8574_PINS);
	text_append(path, sizeof(path), "%s/bin:%s", getenv("HOME"), getenv("PATH"));
	setenv("PATH", path, 1);
	setenv("SHELL", "/bin/sh", 1);
	/* Or other tests would become the guests of this one. */
	file_write("conf", "w", "share-folder = shared\n");
	setenv("LCDTERM_CONFIG", "conf", 1);
}

static bool is_closed_to_us(const char *command, const char *path)
{
	const int fd = strstr(command, path) ? open(path, O_RDONLY | O_NONBLOCK) : -1;

	if (fd >= 0)
		close(fd);
	return strstr(command, path) && fd < 0 && errno != ENOENT;
}

static bool can_run(const char *command)
{
	const bool needs_eyes = strstr(command, "--test-pattern");
	const bool is_this_run = strstr(command, "scripts/test");
	const bool takes_keyboards = strstr(command, "--keyboard auto"); /* the user's own */

	return !needs_eyes && !is_this_run && !takes_keyboards && !strstr(command, "sudo ") &&
	       !is_closed_to_us(command, "/dev/kmsg") &&
	       !is_closed_to_us(command, "/var/log/syslog") &&
	       (HAVE_PNG || !strstr(command, "--snapshot")) &&
	       (HAVE_SYSTEMD || !strstr(command, "--journal")) &&
	       (HAVE_GPIOD || !(strstr(command, "gpio") || strstr(command, "--buttons")));
}

/* These end well, or as a program does that is hung up on or interrupted. */
static void finish(struct test_pty *pty, const char *command)
{
	const int status = test_pty_wait(pty);

	cr_assert(status == 0 || status == 128 + SIGHUP || status == 128 + SIGINT ||
			  (status == 1 && strstr(command, "nano")),
		  "%s: status %d", command, status);
	cr_assert_not(test_pty_shows(pty, "not found"), "%s", command);
	test_pty_close(pty);
}

static void quit(struct test_pty *pty, const char *command)
{
	/* With a log on stdin, it reads no keys. */
	test_pty_type(pty, strstr(command, "< <(") ? "\x03" : "\x1dq");
	finish(pty, command);
}

/* It draws nothing in the terminal, so it is given a module. */
static void run_link_recipe(void)
{
	struct stat link;

	file_write("wired", "w", "bus = i2c:/dev/i2c-1@0x27\nshare-folder = shared\n");
	file_write("pasted", "a", "wait\n");

	const pid_t pid = shell_start("LCDTERM_CONFIG=wired exec bash -e pasted");

	WAIT_FOR(fake_shows(0, "backup done"));
	kill(-pid, SIGTERM);
	shell_finish(pid);
	WAIT_FOR(lstat("lcd", &link) < 0);
}

static void run(struct reading *reading)
{
	const char *command = reading->command;
	struct test_pty pty;

	reading->count++;
	if (strstr(command, "--link")) {
		run_link_recipe();
		return;
	}
	test_pty_open(&pty, 140, 50, "exec bash -c \"$(cat pasted)\"");
	if (reading->owner.pid) {
		cr_assert(test_pty_expect(&reading->owner,
					  strstr(command, "echo") ? "backup done" : "Avail"),
			  "%s", command);
		quit(&pty, command);
	} else if (strstr(command, " -b ")) {
		finish(&pty, command);
	} else {
		cr_assert(test_pty_expect(&pty, "┘"), "%s", command);
		if (strstr(command, "--share"))
			reading->owner = pty;
		else
			quit(&pty, command);
	}
}

/* A command ends where bash finds it whole; a job in the background takes the rest of its block. */
static void take(struct reading *reading, const char *line)
{
	const bool block_ends = strcmp(line, "```\n") == 0;

	if (!block_ends)
		text_append(reading->command, sizeof(reading->command), "%s", line);
	file_write("pasted", "w", reading->command);
	if (!*reading->command ||
	    (!block_ends && (strstr(reading->command, "&\n") || shell("bash -n pasted").status)))
		return;
	if (can_run(reading->command))
		run(reading);
	else if (strstr(reading->command, "sudo ") && !strstr(reading->heading, "Raspberry Pi"))
		cr_assert_eq(shell("grep -F \"follow_recipe '%s'\" " SOURCE_DIR
				   "/tests/systemd/check",
				   reading->heading)
				     .status,
			     0, "nothing runs %s", reading->command);
	*reading->command = '\0';
}

/* Returns how many commands were run. */
static int run_blocks_of(const char *path)
{
	FILE *file = fopen(path, "r");
	struct reading reading = { 0 };
	bool inside = false;
	char line[1024];

	cr_assert_not_null(file);
	furnish();
	while (fgets(line, sizeof(line), file)) {
		if (inside)
			take(&reading, line);
		if (strncmp(line, "```", 3) == 0)
			inside = strcmp(line, "```sh\n") == 0;
		if (strncmp(line, "## ", 3) != 0)
			continue;
		snprintf(reading.heading, sizeof(reading.heading), "%.200s", text_trim(line + 3));
		if (reading.owner.pid)
			quit(&reading.owner, "--share");
		reading.owner.pid = 0;
	}
	fclose(file);
	return reading.count;
}

Test(recipes, the_blocks_of_the_readme_run_as_pasted)
{
	cr_assert_geq(run_blocks_of(SOURCE_DIR "/README.md"), 6 + HAVE_PNG);
}

Test(recipes, the_blocks_of_the_recipes_run_as_pasted)
{
	cr_assert_geq(run_blocks_of(SOURCE_DIR "/docs/recipes.md"), 12);
}

Test(recipes, the_blocks_of_the_scripting_page_run_as_pasted)
{
	cr_assert_geq(run_blocks_of(SOURCE_DIR "/docs/scripting.md"), 5);
}
