/* Running the built program as a user would: from a shell, in a scratch folder that is the
 * current directory. `lcdterm` is first on PATH. These abort when the machinery itself fails. */
#ifndef TESTS_SUPPORT_SHELL_H
#define TESTS_SUPPORT_SHELL_H

#include <stdbool.h>
#include <sys/types.h>

#include "lib/util.h"

struct file_text {
	char text[8192];
};

struct outcome {
	int status; /* as the shell would give it */
	struct file_text out;
	struct file_text err;
};

/* A suite's .init and .fini. Leaving kills whatever was started and has not been waited for. */
void scratch_enter(void);
void scratch_leave(void);

/* stdin is /dev/null; stdout and stderr go to the files "out" and "err". */
pid_t shell_start(const char *format, ...) PRINTF_LIKE(1);
struct outcome shell_finish(pid_t pid);
#define shell(...) shell_finish(shell_start(__VA_ARGS__))

/* All three are `tty`, which becomes the controlling terminal. */
pid_t shell_start_on(int tty, const char *command);

/* Empty when there is no such file. */
struct file_text file_read(const char *path);
void file_write(const char *path, const char *mode, const char *text);
bool file_has(const char *path, const char *text);

/* A number of --stats, from the file "stats"; -1 if it is not there. */
long long stats_number(const char *key);

/* A number of /proc/PID/status, such as "VmHWM". */
long process_number(pid_t pid, const char *key);
long process_descriptors(pid_t pid);
bool process_is_stopped(pid_t pid);
bool process_is_asleep(pid_t pid);

/* Pauses a moment. False once so many have passed that the condition is not going to hold. */
bool keep_waiting(int *rounds);

#define WAIT_FOR(condition)                  \
	for (int rounds_ = 0; !(condition);) \
	cr_assert(keep_waiting(&rounds_), "gave up waiting for %s", #condition)

#endif
