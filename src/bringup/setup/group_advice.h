/* Tells the user of a group that they need and are not in. */
#ifndef SRC_BRINGUP_SETUP_GROUP_ADVICE_H
#define SRC_BRINGUP_SETUP_GROUP_ADVICE_H

/* For a device that could not be opened. `usual` is named if the node is in root's own group. */
void groups_advise_on_node(const char *path, const char *usual);

/* Under sudo, for the user behind it. Says nothing of a group that does not exist. */
void groups_advise_sudo_user(const char *name, const char *purpose);

#endif
