#include "tests/support/shell.h"

#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utmp.h>

static char scratch[] = "/tmp/lcdterm-test-XXXXXX";
static pid_t running[8];

void scratch_enter(void)
{
	char *path;

	memset(strrchr(scratch, 0) - 6, 'X', 6); /* A forked child may enter another. */
	if (!mkdtemp(scratch) || chdir(scratch) < 0 ||
	    asprintf(&path, "%s:%s", BUILD_DIR, getenv("PATH")) < 0)
		abort();
	setenv("PATH", path, 1);
	free(path);
	setenv("HOME", scratch, 1);
	/* This machine's own configuration may name a real display, and its service share one. */
	if (asprintf(&path, "%s/.conf", scratch) < 0)
		abort();
	file_write(path, "w", "share-folder = shared\n");
	setenv("LCDTERM_CONFIG", path, 1);
	free(path);
	unsetenv("XDG_CONFIG_HOME");
	setenv("LANG", "C.UTF-8", 1);
	unsetenv("LC_ALL");
	unsetenv("LC_CTYPE");
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
	(void)status;
	(void)type;
	(void)walk;
	return remove(path);
}

void scratch_leave(void)
{
	for (size_t i = 0; i < ARRAY_LEN(running); i++)
		if (running[i] && kill(-running[i], SIGKILL) == 0)
			waitpid(running[i], NULL, 0);
	nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static void remember(pid_t was, pid_t now)
{
	for (size_t i = 0; i < ARRAY_LEN(running); i++) {
		if (running[i] == was) {
			running[i] = now;
			return;
		}
	}
}

static void redirect(int fd, const char *path, int flags)
{
	if (dup2(open(path, flags | O_CLOEXEC, 0600), fd) < 0)
		abort();
}

pid_t shell_start_on(int tty, const char *command)
{
	remove("out");
	remove("err");

	const pid_t pid = fork();

	if (pid < 0)
		abort();
	if (pid > 0) {
		remember(0, pid);
		return pid;
	}
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	/* Whatever started the tests may ignore some, as nohup and a shell's & do. */
	for (int number = 1; number < NSIG; number++)
		signal(number, SIG_DFL);
	if (tty >= 0) {
		login_tty(tty);
	} else {
		setsid();
		redirect(STDIN_FILENO, "/dev/null", O_RDONLY);
		redirect(STDOUT_FILENO, "out", O_WRONLY | O_CREAT);
		redirect(STDERR_FILENO, "err", O_WRONLY | O_CREAT);
	}
	closefrom(STDERR_FILENO + 1);
	execl("/bin/sh", "sh", "-c", command, NULL);
	abort();
}

pid_t shell_start(const char *format, ...)
{
	char command[4096];
	va_list args;

	va_start(args, format);
	vsnprintf(command, sizeof(command), format, args);
	va_end(args);
	return shell_start_on(-1, command);
}

struct outcome shell_finish(pid_t pid)
{
	int status;

	if (waitpid(pid, &status, 0) != pid)
		abort();
	remember(pid, 0);
	return (struct outcome){
		.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
		.out = file_read("out"),
		.err = file_read("err"),
	};
}

struct file_text file_read(const char *path)
{
	struct file_text content = { "" };
	FILE *file = fopen(path, "r");

	if (file) {
		content.text[fread(content.text, 1, sizeof(content.text) - 1, file)] = '\0';
		fclose(file);
	}
	return content;
}

void file_write(const char *path, const char *mode, const char *text)
{
	FILE *file = fopen(path, mode);

	if (!file || fputs(text, file) < 0 || fclose(file) != 0)
		abort();
}

bool file_has(const char *path, const char *text)
{
	const struct file_text content = file_read(path);

	return *content.text && strstr(content.text, text);
}

long long stats_number(const char *key)
{
	const struct file_text stats = file_read("stats");
	const char *found = strstr(stats.text, key);

	return found ? strtoll(found + strlen(key) + strlen("\":"), NULL, 10) : -1;
}

static struct file_text process_status(pid_t pid)
{
	char path[32];

	snprintf(path, sizeof(path), "/proc/%d/status", pid);
	return file_read(path);
}

long process_number(pid_t pid, const char *key)
{
	const struct file_text status = process_status(pid);
	const char *found = strstr(status.text, key);

	if (!found)
		abort();
	return strtol(found + strlen(key) + 1, NULL, 10);
}

long process_descriptors(pid_t pid)
{
	return strtol(shell("ls /proc/%d/fd | wc -l", pid).out.text, NULL, 10);
}

bool process_is_stopped(pid_t pid)
{
	return strstr(process_status(pid).text, "State:\tT");
}

bool process_is_asleep(pid_t pid)
{
	return strstr(process_status(pid).text, "State:\tS");
}

bool keep_waiting(int *rounds)
{
	usleep(2000);
	return ++*rounds < 15000;
}
