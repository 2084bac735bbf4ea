#include "src/share/listener.h"

#include <errno.h>
#include <grp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/memory.h"

#define USUAL_GROUP "lcdterm"

static int find_group(struct listener *listener, const struct options *options, const char *name,
		      struct error *err)
{
	const char *wanted = options->share_group ? options->share_group : USUAL_GROUP;
	const struct group *group = getgrnam(wanted);
	struct error refusal;

	if (!group && options->share_group)
		return error_set(err, -EINVAL,
				 "--share-group: there is no group '%s'; make it with groupadd",
				 wanted);
	listener->has_group = group;
	listener->group = group ? group->gr_gid : 0;
	listener->refusal.kind = MESSAGE_REFUSAL;
	share_explain_group(&refusal, name, wanted);
	text_append(listener->refusal.text, sizeof(listener->refusal.text), "%s", refusal.text);
	return 0;
}

static int remove_stale_socket(const struct sockaddr_un *address, struct error *err)
{
	struct stat status;

	if (lstat(address->sun_path, &status) < 0)
		return 0;
	if (!S_ISSOCK(status.st_mode))
		return error_set(err, -EEXIST,
				 "%s is in the way; move it, or give another --share-folder",
				 address->sun_path);

	const int fd = share_connect(address);

	if (fd == -ECONNREFUSED) {
		unlink(address->sun_path);
		return 0;
	}
	if (fd >= 0)
		close(fd);
	return error_set(err, -EBUSY,
			 "another lcdterm shares %s; stop it, or leave out --share to be its guest",
			 address->sun_path);
}

/* An owner that is not in the group cannot give it the file. Then listener_accept() alone decides.
 */
static mode_t give_to_group(const struct listener *listener)
{
	if (!listener->has_group)
		return 0600;
	return lchown(listener->address.sun_path, (uid_t)-1, listener->group) == 0 ? 0660 : 0666;
}

int listener_open(struct listener *listener, const struct options *options, const char *name,
		  struct error *err)
{
	const struct sockaddr *address = (const struct sockaddr *)&listener->address;

	if (find_group(listener, options, name, err) < 0 ||
	    share_own_address(&listener->address, options, name, err) < 0 ||
	    remove_stale_socket(&listener->address, err) < 0)
		return -EINVAL;
	listener->fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	if (listener->fd >= 0 && bind(listener->fd, address, sizeof(listener->address)) == 0 &&
	    chmod(listener->address.sun_path, give_to_group(listener)) == 0 &&
	    listen(listener->fd, SOMAXCONN) == 0)
		return 0;
	error_format(err, "cannot listen at %s: %s; name another folder with --share-folder",
		     listener->address.sun_path, strerror(errno));
	if (listener->fd >= 0)
		close(listener->fd);
	return -EIO;
}

void listener_close(struct listener *listener)
{
	unlink(listener->address.sun_path);
	close(listener->fd);
}

static bool is_in_group(int fd, gid_t group)
{
	socklen_t len = 0;
	bool found = false;

	getsockopt(fd, SOL_SOCKET, SO_PEERGROUPS, NULL, &len);

	gid_t *groups = xcalloc(len / sizeof(gid_t) + 1, sizeof(gid_t));

	if (getsockopt(fd, SOL_SOCKET, SO_PEERGROUPS, groups, &len) == 0)
		for (size_t i = 0; i < len / sizeof(gid_t); i++)
			found |= groups[i] == group;
	free(groups);
	return found;
}

int listener_accept(const struct listener *listener)
{
	const int fd = accept4(listener->fd, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);
	struct ucred peer;

	if (fd < 0)
		return -1;
	if (getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &(socklen_t){ sizeof(peer) }) == 0 &&
	    (peer.uid == 0 || peer.uid == geteuid() ||
	     (listener->has_group &&
	      (peer.gid == listener->group || is_in_group(fd, listener->group)))))
		return fd;
	share_send(fd, &listener->refusal);
	close(fd);
	return -1;
}
