#include "src/share/socket.h"

#include <errno.h>
#include <glob.h>
#include <grp.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "backends/bus/device_node.h"
#include "lib/text.h"

/* Only root makes folders here, so whoever listens in one can be trusted. */
#define SYSTEM_FOLDER "/run/lcdterm"

/* Root's own folder on a system that has no /run, such as OpenWrt. */
#define ROOTS_SPARE_FOLDER "/tmp/lcdterm-0"

#define SIMULATED "sim-"

/* The last part of its real path, so that a link made by udev is the same device. */
static void add_device(struct display_name *name, const char *path, const char *if_empty)
{
	char real[PATH_MAX];

	text_append(name->text, sizeof(name->text), "%.24s",
		    *path ? text_file_name(realpath(path, real) ? real : path) : if_empty);
}

struct display_name share_name_at(const struct i2c_place *place)
{
	struct display_name name = { "" };

	add_device(&name, place->path.text, "i2c");
	if (place->address)
		text_append(name.text, sizeof(name.text), "@0x%02x", place->address);
	return name;
}

struct display_name share_name_on_spi(const char *path)
{
	struct display_name name = { "" };

	add_device(&name, path, "");
	return name;
}

struct display_name share_name(const struct options *options, const struct display_info *display)
{
	const char *chip = device_of_bus(options->bus, "gpio");
	struct display_name name = { "" };

	if (display->on_i2c)
		return share_name_at(&display->place);
	if (display->on_spi)
		return share_name_on_spi(display->spi.path.text);
	if (display->simulated) {
		text_append(name.text, sizeof(name.text), SIMULATED "%s", options->module->name);
		return name;
	}
	add_device(&name, *chip ? device_path(chip, "gpiochip").text : "", "gpio");
	text_append(name.text, sizeof(name.text), "-e%s", display->wiring.lines[PIN_E]);
	for (char *slash = name.text; (slash = strchr(slash, '/'));)
		*slash = '_';
	return name;
}

bool share_name_is_simulated(const char *name)
{
	return strncmp(name, SIMULATED, strlen(SIMULATED)) == 0;
}

static bool make_address(struct sockaddr_un *address, const char *folder, const char *name)
{
	*address = (struct sockaddr_un){ .sun_family = AF_UNIX };
	text_append(address->sun_path, sizeof(address->sun_path), "%s/%s", folder, name);
	return strlen(folder) + 1 + strlen(name) < sizeof(address->sun_path);
}

static struct device_path personal_folder(const char *runtime)
{
	struct device_path folder = { "" };

	if (runtime && *runtime == '/')
		text_append(folder.text, sizeof(folder.text), "%s/lcdterm", runtime);
	else
		text_append(folder.text, sizeof(folder.text), "/tmp/lcdterm-%u", geteuid());
	return folder;
}

/* In /tmp, someone else may have made it first. */
static bool belongs_to(const char *folder, uid_t user)
{
	struct stat status;

	return lstat(folder, &status) == 0 && S_ISDIR(status.st_mode) && status.st_uid == user;
}

static int make_folder(const char *folder, mode_t mode)
{
	if (mkdir(folder, mode) == 0)
		return chmod(folder, mode);
	return errno == EEXIST ? 0 : -1;
}

/* Every user may look into it, and the socket's own mode says who may connect. NULL if there is no
 * such place. */
static const char *make_roots_folder(void)
{
	if (make_folder(SYSTEM_FOLDER, 0755) == 0)
		return SYSTEM_FOLDER "/root";
	if (make_folder(ROOTS_SPARE_FOLDER, 0755) == 0 && belongs_to(ROOTS_SPARE_FOLDER, 0) &&
	    chmod(ROOTS_SPARE_FOLDER, 0755) == 0)
		return ROOTS_SPARE_FOLDER;
	return NULL;
}

int share_own_address(struct sockaddr_un *address, const struct options *options, const char *name,
		      struct error *err)
{
	const struct device_path personal = personal_folder(getenv("XDG_RUNTIME_DIR"));
	const char *service = getenv("RUNTIME_DIRECTORY");
	const char *folder = options->share_folder;

	if (!folder && service && strncmp(service, SYSTEM_FOLDER "/", sizeof(SYSTEM_FOLDER)) == 0)
		folder = service;
	if (!folder && geteuid() == 0)
		folder = make_roots_folder();
	if (!folder && options->share_group)
		return error_set(err, -EINVAL,
				 "the group %s cannot reach %s; add --share-folder with a folder "
				 "that it can",
				 options->share_group, personal.text);
	if (make_folder(folder ? folder : personal.text, folder ? 0755 : 0700) < 0)
		return error_set(err, -EINVAL,
				 "cannot make %s: %s; name another folder with --share-folder",
				 folder ? folder : personal.text, strerror(errno));
	if (!folder && !belongs_to(personal.text, geteuid()))
		return error_set(err, -EPERM,
				 "%s is not your own folder; name another with --share-folder",
				 personal.text);
	if (!make_address(address, folder ? folder : personal.text, name))
		return error_set(err, -ENAMETOOLONG,
				 "%s is too long for a socket; give --share-folder a shorter path",
				 folder ? folder : personal.text);
	return 0;
}

/* The small buffer keeps old frames from queueing up. */
int share_connect(const struct sockaddr_un *address)
{
	const int fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);

	if (fd < 0)
		return -errno;
	setsockopt(fd, SOL_SOCKET, SO_SNDBUF, &(int){ MESSAGE_MAX_BYTES }, sizeof(int));
	if (connect(fd, (const struct sockaddr *)address, sizeof(*address)) == 0)
		return fd;

	const int cause = errno;

	close(fd);
	return -cause;
}

void share_explain_group(struct error *err, const char *name, const char *group)
{
	error_format(err,
		     "%s is shared only with the group %s; join it with 'sudo usermod -aG %s "
		     "$USER', and log in again",
		     name, group, group);
}

static int try_folder(const char *folder, const char *name, struct error *err)
{
	struct sockaddr_un address;
	struct stat status;

	if (!make_address(&address, folder, name) || stat(address.sun_path, &status) < 0)
		return -ENOENT;

	const int fd = share_connect(&address);
	const struct group *group = fd == -EACCES ? getgrgid(status.st_gid) : NULL;

	if (group && status.st_mode & S_IWGRP) {
		share_explain_group(err, name, group->gr_name);
		return fd;
	}
	if (fd == -EACCES)
		return error_set(err, fd,
				 "%s is shared only with root and its owner; use sudo, or give the "
				 "owner --share-group",
				 address.sun_path);
	if (fd == -EAGAIN)
		return share_explain_silence(name, err);
	return fd < 0 ? -ENOENT : fd;
}

static int try_own_folder(const char *folder, const char *name, struct error *err)
{
	return belongs_to(folder, geteuid()) ? try_folder(folder, name, err) : -ENOENT;
}

/* Under cron there is no XDG_RUNTIME_DIR to say where a login's owner listens, but the kernel lists
 * every socket. Only a folder of the user's own is trusted. */
static int try_listed_sockets(const char *name, struct error *err)
{
	FILE *list = fopen("/proc/net/unix", "re");
	char ending[DISPLAY_NAME_SIZE + 16];
	char line[256];
	int result = -ENOENT;

	snprintf(ending, sizeof(ending), "/lcdterm/%s\n", name);
	while (list && result == -ENOENT && fgets(line, sizeof(line), list)) {
		const char *path = strchr(line, '/');
		char *found = strstr(line, ending);

		if (found) {
			found[strlen("/lcdterm")] = '\0';
			result = try_own_folder(path, name, err);
		}
	}
	if (list)
		fclose(list);
	return result;
}

int share_find_owner(const struct options *options, const char *name, struct error *err)
{
	const char *runtime = getenv("XDG_RUNTIME_DIR");
	glob_t folders = { 0 };

	if (options->share_folder)
		return try_folder(options->share_folder, name, err);

	int result = try_own_folder(personal_folder(runtime).text, name, err);

	if (result == -ENOENT)
		result = runtime && *runtime == '/'
				 ? try_own_folder(personal_folder(NULL).text, name, err)
				 : try_listed_sockets(name, err);
	glob(SYSTEM_FOLDER "/*", 0, NULL, &folders);
	for (size_t i = 0; i < folders.gl_pathc && result == -ENOENT; i++)
		result = try_folder(folders.gl_pathv[i], name, err);
	globfree(&folders);
	if (result == -ENOENT && belongs_to(ROOTS_SPARE_FOLDER, 0))
		result = try_folder(ROOTS_SPARE_FOLDER, name, err);
	return result;
}

int share_send(int fd, const struct message *message)
{
	uint8_t bytes[MESSAGE_MAX_BYTES];

	return send(fd, bytes, message_encode(message, bytes), MSG_NOSIGNAL) < 0 ? -errno : 0;
}

int share_receive(int fd, struct message *message)
{
	uint8_t bytes[MESSAGE_MAX_BYTES];
	ssize_t len = recv(fd, bytes, sizeof(bytes), 0);

	/* The other end left something unread. What it sent is still there. */
	if (len < 0 && errno == ECONNRESET)
		len = recv(fd, bytes, sizeof(bytes), 0);
	if (len <= 0)
		return len ? -errno : -EPIPE;
	message_decode(message, bytes, (size_t)len);
	return 0;
}

int share_await(int fd, struct message *message)
{
	const int ready =
		poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, OWNER_PATIENCE_MS);

	return ready == 1 ? share_receive(fd, message) : -EAGAIN;
}

int share_explain_refusal(struct message *message, struct error *err)
{
	if (message->kind == MESSAGE_REFUSAL)
		return error_set(err, -EACCES, "%s", text_defuse(message->text));
	return error_set(err, -EPROTO,
			 "the display's owner is another version of lcdterm; restart it");
}

int share_explain_silence(const char *name, struct error *err)
{
	return error_set(err, -EAGAIN, "the owner of %s does not answer; restart it", name);
}
