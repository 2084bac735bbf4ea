#include "src/sources/reaper.h"

#include <dirent.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lib/log.h"
#include "lib/util.h"

static bool is_alive(pid_t pid)
{
	char text[64];

	snprintf(text, sizeof(text), "/proc/%d/stat", (int)pid);

	FILE *file = fopen(text, "re");
	const char *name_end = file && fgets(text, sizeof(text), file) ? strrchr(text, ')') : NULL;

	if (file)
		fclose(file);
	return name_end && strncmp(name_end, ") Z", 3) != 0;
}

/* Sends the signal, which may be 0, to each process of the session. Returns whether it has any.
 * The process group would not do, as timeout(1) and shells with job control make others. */
static bool signal_session(pid_t leader, int number)
{
	DIR *processes = opendir("/proc");
	bool found = false;

	for (const struct dirent *entry; processes && (entry = readdir(processes));) {
		const pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);

		if (pid > 0 && getsid(pid) == leader && is_alive(pid)) {
			found = true;
			kill(pid, number);
		}
	}
	if (processes)
		closedir(processes);
	return found;
}

void reaper_kill_session(pid_t leader)
{
	kill(-leader, SIGKILL);
	signal_session(leader, SIGKILL);
}

static void forget(struct reaper *reaper, int index)
{
	waitpid(reaper->leaders[index], NULL, WNOHANG);
	for (reaper->count--; index < reaper->count; index++)
		reaper->leaders[index] = reaper->leaders[index + 1];
}

bool reaper_collect(struct reaper *reaper, pid_t leader, int *status)
{
	siginfo_t info = { 0 };

	if (waitid(P_PID, (id_t)leader, &info, WEXITED | WNOHANG | WNOWAIT) < 0 || !info.si_pid)
		return false;
	*status = info.si_status + (info.si_code == CLD_EXITED ? 0 : EXIT_SIGNAL_BASE);
	reaper->leaders[reaper->count++] = leader;
	for (int i = reaper->count - 1; i >= 0; i--)
		if (reaper->kills_none || !signal_session(reaper->leaders[i], 0))
			forget(reaper, i);
	if (reaper->count <= MOST_SESSIONS_LEFT)
		return true;
	if (!reaper->has_warned)
		log_line("each run of the command leaves a process behind, so the oldest are "
			 "killed; "
			 "start one that is to stay with setsid");
	reaper->has_warned = true;
	reaper_kill_session(reaper->leaders[0]);
	forget(reaper, 0);
	return true;
}
