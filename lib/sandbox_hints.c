#include "lib/sandbox_hints.h"

#include <ctype.h>
#include <errno.h>
#include <grp.h>
#include <limits.h>
#include <netinet/in.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/memory.h"
#include "lib/text.h"

static const char *unit(void)
{
	return getenv("LCDTERM_UNIT");
}

static void ask_for_drop_in(struct error *err)
{
	text_append(err->text, sizeof(err->text),
		    " run 'sudo systemctl edit %s' and add these lines: \"[Service]\"", unit());
}

static void add_line(struct error *err, const char *key, const char *value)
{
	text_append(err->text, sizeof(err->text), " \"%s=%s\"", key, value);
}

static bool is_under(const char *path, const char *folder)
{
	return strncmp(path, folder, strlen(folder)) == 0 && path[strlen(folder)] == '/';
}

/* PrivateTmp= mounts a folder named systemd-private-* over /tmp, and another over /var/tmp. */
static bool is_hidden(const char *path)
{
	FILE *mounts = fopen("/proc/self/mountinfo", "re");
	char line[1024];
	char source[256];
	char place[256];
	bool hidden = false;

	while (mounts && fgets(line, sizeof(line), mounts))
		if (sscanf(line, "%*s %*s %*s %255s %255s", source, place) == 2 &&
		    is_under(path, place))
			hidden = strstr(source, "/systemd-private-");
	if (mounts)
		fclose(mounts);
	return hidden;
}

static void add_lines_for_tmp(struct error *err)
{
	add_line(err, "PrivateTmp", "no");
	add_line(err, "ReadWritePaths", "/tmp /var/tmp");
}

int sandbox_check_visible(const char *path, struct error *err)
{
	if (!unit() || !is_hidden(path))
		return 0;
	error_format(err, "cannot see %s: the unit has a /tmp of its own;", path);
	ask_for_drop_in(err);
	add_lines_for_tmp(err);
	return -ENOENT;
}

/* The file, or else the folder on the way to it that may not be entered. */
static bool find_obstacle(const char *path, struct stat *status)
{
	char part[PATH_MAX];

	snprintf(part, sizeof(part), "%s", path);
	while (stat(part, status) < 0) {
		char *slash = strrchr(part, '/');

		if (!slash)
			return false;
		*slash = '\0';
	}
	return true;
}

static bool is_in_group(gid_t wanted)
{
	const int room = MAX(getgroups(0, NULL), 0);
	gid_t *groups = xcalloc((size_t)room + 1, sizeof(*groups));
	const int count = getgroups(room, groups);
	bool found = false;

	for (int i = 0; i < MIN(count, room); i++)
		found = found || groups[i] == wanted;
	free(groups);
	return found;
}

static void explain(const char *path, int cause, const char *device, struct error *err)
{
	struct stat status;

	if (!unit() || (cause != EACCES && cause != EPERM) || !find_obstacle(path, &status))
		return;

	const struct group *group = getgrgid(status.st_gid);
	const bool may_read = access(path, R_OK) == 0 || errno == EPERM;
	const bool group_helps = group && status.st_mode & S_IRGRP && !is_in_group(status.st_gid);
	const bool is_device = S_ISCHR(status.st_mode);
	char rule[PATH_MAX];

	error_format(err, "the unit may not read %s;", path);
	if (!may_read && !group_helps)
		text_append(err->text, sizeof(err->text),
			    " let the group lcdterm read it, or, to let it read every file,");
	ask_for_drop_in(err);
	if (is_device) {
		snprintf(rule, sizeof(rule), "%s r", device);
		add_line(err, "DeviceAllow", rule);
	}
	if (group_helps) {
		add_line(err, "SupplementaryGroups", group->gr_name);
	} else if (!may_read) {
		add_line(err, "CapabilityBoundingSet", "CAP_DAC_READ_SEARCH");
		add_line(err, "AmbientCapabilities", "CAP_DAC_READ_SEARCH");
	}
}

void sandbox_explain_read(const char *path, int cause, struct error *err)
{
	explain(path, cause, path, err);
}

/* A console is read through two devices. */
void sandbox_explain_console(const char *path, int cause, struct error *err)
{
	explain(path, cause, "char-vcs", err);
}

/* DevicePolicy= refuses with EPERM, and a file's mode with EACCES. The painter's thread calls this,
 * so the group is given by its number. */
bool sandbox_explain_bus(const char *path, int cause, struct error *err)
{
	struct stat status;
	char value[PATH_MAX];

	if (!unit())
		return false;
	if (cause == EPERM)
		snprintf(value, sizeof(value), "%s rw", path);
	else if (cause == EACCES && stat(path, &status) == 0 && status.st_gid &&
		 status.st_mode & S_IWGRP && !is_in_group(status.st_gid))
		snprintf(value, sizeof(value), "%u", (unsigned)status.st_gid);
	else
		return false;
	error_format(err, "the unit may not use %s;", path);
	ask_for_drop_in(err);
	add_line(err, cause == EPERM ? "DeviceAllow" : "SupplementaryGroups", value);
	return true;
}

static bool is_refused_icmp(int type)
{
	const int fd = socket(AF_INET, type | SOCK_CLOEXEC, IPPROTO_ICMP);

	if (fd >= 0)
		close(fd);
	return fd < 0 && (errno == EACCES || errno == EPERM);
}

/* The datagram socket needs no capability, where net.ipv4.ping_group_range allows it. */
static bool explain_ping(struct error *err)
{
	if (!is_refused_icmp(SOCK_DGRAM) || !is_refused_icmp(SOCK_RAW))
		return false;
	error_format(err, "the unit may not ping;");
	ask_for_drop_in(err);
	add_line(err, "AmbientCapabilities", "CAP_NET_RAW");
	return true;
}

/* Newer Raspberry Pi kernels have a second device, which allows nothing but vcgencmd's requests. */
static bool explain_vcgencmd(struct error *err)
{
	struct stat status; /* DevicePolicy= makes even access(F_OK) fail. */
	const char *path =
		stat("/dev/vcio_gencmd", &status) == 0 ? "/dev/vcio_gencmd" : "/dev/vcio";

	*err->text = '\0';
	if (access(path, R_OK) < 0)
		explain(path, errno, path, err);
	if (*err->text)
		error_prefix(err, "vcgencmd");
	return *err->text;
}

static bool has_word(const char *text, const char *word)
{
	for (const char *at = text; (at = strstr(at, word)); at++)
		if ((at == text || !isalnum((unsigned char)at[-1])) &&
		    !isalnum((unsigned char)at[strlen(word)]))
			return true;
	return false;
}

bool sandbox_explain_program(const char *text, struct error *err)
{
	static struct {
		const char *name;
		const char *other_word;
		bool (*explain)(struct error *err);
		bool is_judged;
	} programs[] = {
		{ .name = "ping", .other_word = "ping6", .explain = explain_ping },
		{ .name = "vcgencmd", .other_word = "vcio", .explain = explain_vcgencmd },
	};

	for (size_t i = 0; unit() && i < ARRAY_LEN(programs); i++) {
		if (programs[i].is_judged ||
		    !(has_word(text, programs[i].name) || has_word(text, programs[i].other_word)))
			continue;
		programs[i].is_judged = true;
		if (programs[i].explain(err))
			return true;
	}
	return false;
}

const char *sandbox_place_link(const char *path, struct error *err)
{
	static char inside[PATH_MAX];
	const char *runtime = getenv("RUNTIME_DIRECTORY");
	char text[2 * PATH_MAX] = "";

	if (!unit() || !runtime)
		return path;
	snprintf(inside, sizeof(inside), "%.*s/link", (int)strcspn(runtime, ":"), runtime);
	/* What is there already and is not the drop-in's is for the caller to judge. */
	if (readlink(path, text, PATH_MAX) > 0 || errno == EINVAL)
		return strcmp(text, inside) == 0 ? inside : path;
	snprintf(text, sizeof(text), "%.*s.", (int)(text_file_name(path) - path), path);
	if (!is_hidden(path) && (access(text, W_OK) == 0 || errno == ENOENT))
		return path;

	error_format(err, "the unit cannot make the link %s; write link = %s, or", path, inside);
	ask_for_drop_in(err);
	snprintf(text, sizeof(text), "+ln -sfT %s %s", inside, path);
	add_line(err, "ExecStartPre", text);
	if (is_hidden(path))
		add_lines_for_tmp(err);
	return NULL;
}
