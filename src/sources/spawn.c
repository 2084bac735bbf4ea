#include "src/sources/spawn.h"

#include <errno.h>
#include <fcntl.h>
#include <langinfo.h>
#include <locale.h>
#include <pwd.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utmp.h>

#include "lib/log.h"
#include "lib/memory.h"
#include "lib/sandbox_hints.h"
#include "term/text/decoder.h"

static bool is_set(const char *variable)
{
	const char *value = getenv(variable);

	return value && *value;
}

#ifdef __GLIBC__
static bool locale_is_utf8(void)
{
	const locale_t locale = newlocale(LC_CTYPE_MASK, "", (locale_t)0);
	const bool utf8 = locale && strcmp(nl_langinfo_l(CODESET, locale), "UTF-8") == 0;

	if (locale)
		freelocale(locale);
	return utf8;
}
#else
/* musl takes any locale but C for UTF-8, even none at all. The child may use another C library. */
static bool locale_is_utf8(void)
{
	const char *name = getenv(is_set("LC_ALL")     ? "LC_ALL"
				  : is_set("LC_CTYPE") ? "LC_CTYPE"
						       : "LANG");

	return name && (strcasestr(name, "utf-8") || strcasestr(name, "utf8"));
}
#endif

/* The variable that decides the character set, and changes least besides. */
static const char *charset_variable(void)
{
	if (is_set("LC_ALL"))
		return "LC_ALL";
	return is_set("LC_CTYPE") || is_set("LANG") ? "LC_CTYPE" : "LANG";
}

static bool names_variable(const char *entry, const char *variable)
{
	const size_t len = strlen(variable);

	return strncmp(entry, variable, len) == 0 && entry[len] == '=';
}

/* PAGER, GIT_PAGER, MANPAGER and the like. */
static bool names_pager(const char *entry)
{
	const size_t len = strcspn(entry, "=");

	return len >= strlen("PAGER") && names_variable(entry + len - strlen("PAGER"), "PAGER");
}

enum { MOST_ADDED = 8 };

struct environment {
	char term[128];
	char locale[32];
	char cols[32];
	char rows[32];
	char **entries; /* the array is owned, the strings are not */
};

static void make_environment(struct environment *env, const struct source_host *host,
			     bool is_detached)
{
	const struct options *options = host->options;
	const bool needs_locale = encoding_is_utf8(options->encoding) && !locale_is_utf8();
	/* These describe the terminal that lcdterm was started from. */
	const char *const replaced[] = {
		"TERM",		 "TERMCAP",
		"COLORTERM",	 "COLUMNS",
		"LINES",	 "LCDTERM_COLUMNS",
		"LCDTERM_LINES", needs_locale ? charset_variable() : "TERM",
	};
	size_t count = 0;

	while (environ[count])
		count++;
	*env = (struct environment){ .entries = xcalloc(count + MOST_ADDED + 1, sizeof(char *)) };
	count = 0;
	for (char **entry = environ; *entry; entry++) {
		bool kept = !is_detached || !names_pager(*entry);

		for (size_t i = 0; i < ARRAY_LEN(replaced); i++)
			kept = kept && !names_variable(*entry, replaced[i]);
		if (kept)
			env->entries[count++] = *entry;
	}
	text_append(env->term, sizeof(env->term), "TERM=%s", options->term);
	text_append(env->locale, sizeof(env->locale), "%s=C.UTF-8", charset_variable());
	text_append(env->cols, sizeof(env->cols), "LCDTERM_COLUMNS=%d", host->view.cols);
	text_append(env->rows, sizeof(env->rows), "LCDTERM_LINES=%d", host->view.rows);
	env->entries[count++] = env->term;
	env->entries[count++] = env->cols;
	env->entries[count++] = env->rows;
	env->entries[count] = needs_locale ? env->locale : NULL;
}

/* man gets lines so long that each paragraph is one, which the reader then breaks as it needs. */
static void leave_paging_to_us(struct environment *env, bool is_detached)
{
	static char pager[] = "PAGER=cat";
	static char git_pager[] = "GIT_PAGER=cat";
	/* Bold letters are struck twice, and at the right edge a backspace would lose them. */
	static char man_pager[] = "MANPAGER=sed s/.\b//g";
	static char man_width[] = "MANWIDTH=1000";
	char **end = env->entries;

	if (getenv("PAGER") && !is_detached)
		return;
	while (*end)
		end++;
	*end++ = pager;
	if (is_detached)
		*end++ = git_pager;
	if (!getenv("MANPAGER"))
		*end++ = man_pager;
	if (!getenv("MANWIDTH") && !getenv("MANPAGER"))
		*end = man_width;
}

bool spawn_is_interactive_shell(const struct options *options)
{
	char *const *command = options->command;
	bool is_shell = !command;

	if (!options_have_keys(options))
		return false;
	for (const char *path; !is_shell && (path = getusershell());)
		is_shell = strcmp(text_file_name(path), text_file_name(command[0])) == 0;
	endusershell();
	/* Any argument but an option is a script, or the command line of -c. */
	for (int i = 1; command && command[i]; i++)
		is_shell &= command[i][0] == '-';
	return is_shell;
}

static char *user_shell(void)
{
	static char fallback[] = "/bin/sh";

	if (is_set("SHELL"))
		return getenv("SHELL");

	const struct passwd *user = getpwuid(getuid());

	return user && *user->pw_shell ? user->pw_shell : fallback;
}

/* We have threads, so only async-signal-safe calls from here on. */
static int detach(int slave)
{
	const int null = open("/dev/null", O_RDONLY | O_CLOEXEC);

	if (null < 0 || setsid() < 0 || dup2(null, STDIN_FILENO) < 0 ||
	    dup2(slave, STDOUT_FILENO) < 0)
		return -1;
	return MIN(dup2(slave, STDERR_FILENO), 0);
}

static _Noreturn void become(char *const argv[], char *const envp[], int slave, bool is_detached,
			     int report_fd)
{
	sigset_t none;

	/* Started with "&", we ignore SIGINT; on its own terminal the child must not. */
	for (int number = 1; number < NSIG; number++)
		signal(number, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	if ((is_detached ? detach(slave) : login_tty(slave)) == 0)
		execvpe(argv[0], argv, envp);

	const int cause = errno;

	_exit(write(report_fd, &cause, sizeof(cause)) < 0 ? EXIT_OWN_FAILURE : EXIT_NOT_FOUND);
}

static int explain(const char *program, int cause, struct error *err)
{
	if (cause == ENOENT)
		return error_set(err, EXIT_NOT_FOUND,
				 "%s: command not found; check its name and PATH, or %s", program,
				 strchr(program, ' ')
					 ? "run a command line with sh -c; to show a message, use: "
					   "echo TEXT | lcdterm"
					 : "to show a message, use: echo TEXT | lcdterm");
	return error_set(err, EXIT_NOT_RUNNABLE,
			 "cannot run %s: %s; check that it is a program, and executable", program,
			 strerror(cause));
}

void spawn_warn_of_sandbox(const char *text)
{
	struct error advice;

	while (sandbox_explain_program(text, &advice))
		log_line("%s", advice.text);
}

int spawn_argv_on_tty(pid_t *pid, char *const argv[], int slave, bool is_detached,
		      const struct source_host *host, struct error *err)
{
	struct environment env;
	int report[2];
	int cause = 0;

	spawn_warn_of_sandbox(argv[0]);
	for (char *const *argument = argv + 1; *argument; argument++)
		spawn_warn_of_sandbox(*argument);
	if (pipe2(report, O_CLOEXEC) < 0)
		return error_set(err, EXIT_OWN_FAILURE,
				 "cannot make a pipe: %s; raise the limit on open files",
				 strerror(errno));
	make_environment(&env, host, is_detached);
	if (host->view.mode == VIEW_READ &&
	    (is_detached || !spawn_is_interactive_shell(host->options)))
		leave_paging_to_us(&env, is_detached);
	*pid = fork();
	if (*pid == 0)
		become(argv, env.entries, slave, is_detached, report[1]);
	if (*pid < 0)
		error_format(err, "cannot start %s: %s; raise the limit on processes", argv[0],
			     strerror(errno));
	free(env.entries);
	close(report[1]);

	/* A successful exec closes the pipe with nothing in it. */
	const bool exec_failed = read(report[0], &cause, sizeof(cause)) > 0;

	close(report[0]);
	if (!exec_failed)
		return *pid < 0 ? EXIT_OWN_FAILURE : 0;
	waitpid(*pid, NULL, 0);
	*pid = -1;
	return explain(argv[0], cause, err);
}

int spawn_on_tty(pid_t *pid, int slave, const struct source_host *host, struct error *err)
{
	char *const *command = host->options->command;
	char *const shell[] = { command ? NULL : user_shell(), NULL };

	return spawn_argv_on_tty(pid, command ? command : shell, slave, false, host, err);
}

void spawn_discarding_reader(int master)
{
	static char cat[] = "cat";
	char *const argv[] = { cat, NULL };
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;
	sigset_t none;
	pid_t pid;

	fcntl(master, F_SETFL, 0);
	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_adddup2(&files, master, STDIN_FILENO);
	posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
	posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
	sigemptyset(&none);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSID);
	posix_spawnp(&pid, cat, &files, &attributes, argv, environ);
	posix_spawnattr_destroy(&attributes);
	posix_spawn_file_actions_destroy(&files);
}
