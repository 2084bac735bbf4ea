#include "src/logs/poll_fallback.h"

#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statfs.h>

#include "lib/memory.h"
#include "lib/util.h"

/* As statfs(2) lists them; linux/magic.h has only some. */
static const struct {
	uint32_t type;
	enum polling polling;
} file_systems[] = {
	{ 0x6969, POLLING_REMOTE },	   /* nfs */
	{ 0x517b, POLLING_REMOTE },	   /* smb */
	{ 0xff534d42, POLLING_REMOTE },	   /* cifs */
	{ 0xfe534d42, POLLING_REMOTE },	   /* smb2 */
	{ 0x65735546, POLLING_REMOTE },	   /* fuse, virtiofs */
	{ 0x01021997, POLLING_REMOTE },	   /* 9p */
	{ 0x00c36400, POLLING_REMOTE },	   /* ceph */
	{ 0x5346414f, POLLING_REMOTE },	   /* afs */
	{ 0x6b414653, POLLING_REMOTE },	   /* kafs */
	{ 0x7461636f, POLLING_REMOTE },	   /* ocfs2 */
	{ 0x01161970, POLLING_REMOTE },	   /* gfs2 */
	{ 0x786f4256, POLLING_REMOTE },	   /* vboxsf */
	{ 0x9fa0, POLLING_GENERATED },	   /* proc */
	{ 0x62656572, POLLING_GENERATED }, /* sysfs */
	{ 0x64626720, POLLING_GENERATED }, /* debugfs */
	{ 0x0027e0eb, POLLING_GENERATED }, /* cgroup */
	{ 0x63677270, POLLING_GENERATED }, /* cgroup2 */
};

enum polling polling_needed(const char *path)
{
	char *copy = xstrdup(path);
	struct statfs status = { 0 };

	for (char *at = copy;
	     statfs(at, &status) < 0 && strcmp(at, ".") != 0 && strcmp(at, "/") != 0;)
		at = dirname(at);
	free(copy);
	for (size_t i = 0; i < ARRAY_LEN(file_systems); i++)
		if (file_systems[i].type == (uint32_t)status.f_type)
			return file_systems[i].polling;
	return POLLING_NONE;
}
