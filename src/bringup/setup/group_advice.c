#include "src/bringup/setup/group_advice.h"

#include <grp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

void groups_advise_on_node(const char *path, const char *usual)
{
	struct stat node;
	const struct group *group =
		stat(path, &node) == 0 && node.st_gid ? getgrgid(node.st_gid) : NULL;

	printf("You may not open %s. Run this with sudo, or join its group and log in again:\n"
	       "    sudo usermod -aG %s \"$USER\"\n",
	       path, group ? group->gr_name : usual);
}

void groups_advise_sudo_user(const char *name, const char *purpose)
{
	const char *user = getenv("SUDO_USER");
	const struct group *group = getgrnam(name);

	if (!user || !group || strcmp(user, "root") == 0)
		return;
	for (char *const *member = group->gr_mem; *member; member++)
		if (strcmp(*member, user) == 0)
			return;
	printf("To %s without sudo, join the group %s and log in again:\n"
	       "    sudo usermod -aG %s %s\n",
	       purpose, name, name, user);
}
