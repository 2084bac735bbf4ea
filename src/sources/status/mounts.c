#include "src/sources/status/mounts.h"

#include <ctype.h>
#include <dirent.h>
#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/text.h"

/* These are always full. */
NAME_LIST(image_at, "squashfs", "erofs", "cramfs", "romfs", "iso9660", "udf")
NAME_LIST(deviceless_at, "zfs", "ubifs", "jffs2")

/* The strings are in `line`. */
struct mount {
	char *line;
	const char *id;
	const char *parent;
	const char *device;
	const char *root; /* the folder of the file system that is mounted */
	char *path;
	const char *type;
	const char *source;
	bool is_wanted;
};

struct mounts {
	struct mount *list;
	size_t count;
};

/* A space is written as \040. */
static void unescape(char *text)
{
	for (const char *in = text; (*text = *in); text++, in++) {
		if (*in == '\\' && strspn(in + 1, "01234567") >= 3) {
			*text = (char)((in[1] - '0') << 6 | (in[2] - '0') << 3 | (in[3] - '0'));
			in += 3;
		}
	}
}

static bool parse(struct mount *mount, char *line)
{
	char *rest = strstr(line, " - ");

	*mount = (struct mount){ .line = line };
	if (!rest)
		return false;
	*rest = '\0';
	rest += strlen(" - ");
	mount->type = strsep(&rest, " ");
	mount->source = strsep(&rest, " ");
	mount->id = strsep(&line, " ");
	mount->parent = strsep(&line, " ");
	mount->device = strsep(&line, " ");
	mount->root = strsep(&line, " ");
	mount->path = strsep(&line, " ");
	if (mount->path)
		unescape(mount->path);
	return mount->path && mount->source;
}

static struct mounts read_mounts(FILE *file)
{
	struct mounts mounts = { 0 };
	char *line = NULL;

	for (size_t size = 0; getline(&line, &size, file) > 0;) {
		char *copy = xstrdup(line);

		mounts.list = xrealloc(mounts.list, (mounts.count + 1) * sizeof(*mounts.list));
		if (parse(&mounts.list[mounts.count], copy))
			mounts.count++;
		else
			free(copy);
	}
	free(line);
	return mounts;
}

/* That it is mounted read-only says nothing: in a service's sandbox, all are. */
static bool is_disk(const struct mount *mount)
{
	return names_find(image_at, mount->type) < 0 &&
	       (strcmp(mount->path, "/") == 0 || names_find(deviceless_at, mount->type) >= 0 ||
		(strncmp(mount->source, "/dev/", strlen("/dev/")) == 0 &&
		 strcmp(mount->source, "/dev/fuse") != 0));
}

/* Its path then leads to what is on top, as with ProtectHome=. */
static bool is_covered(const struct mounts *mounts, const struct mount *mount)
{
	for (const struct mount *top = mounts->list; top < mounts->list + mounts->count; top++)
		if (top != mount && strcmp(top->parent, mount->id) == 0 &&
		    strcmp(top->path, mount->path) == 0)
			return true;
	return false;
}

/* The root first, then the whole before a bound folder, and the short name before the long. */
static size_t rank_of(const struct mount *mount)
{
	const size_t len = strlen(mount->path);

	return len > 1 && strcmp(mount->root, "/") != 0 ? PATH_MAX + len : len;
}

static bool has_better_mount(const struct mounts *mounts, const struct mount *mount)
{
	for (const struct mount *other = mounts->list; other < mounts->list + mounts->count;
	     other++)
		if (other->is_wanted && other != mount &&
		    strcmp(other->device, mount->device) == 0 && rank_of(other) <= rank_of(mount))
			return true;
	return false;
}

/* udev writes a space as \x20. */
static void copy_label(struct disk *disk, const char *name)
{
	for (const char *c = name; *c; c++) {
		const bool is_coded = c[0] == '\\' && c[1] == 'x' && isxdigit((uint8_t)c[2]) &&
				      isxdigit((uint8_t)c[3]);

		text_append(disk->label, sizeof(disk->label), "%c",
			    is_coded ? (int)strtol((char[]){ c[2], c[3], 0 }, NULL, 16) : *c);
		c += is_coded ? 3 : 0;
	}
}

static void find_label(struct disk *disk, const char *source, const char *labels)
{
	DIR *folder = opendir(labels);
	char *device = realpath(source, NULL);

	for (const struct dirent *entry; folder && !*disk->label && (entry = readdir(folder));) {
		char link[PATH_MAX];

		snprintf(link, sizeof(link), "%s/%s", labels, entry->d_name);

		char *target = realpath(link, NULL);

		if (target && strcmp(target, device ? device : source) == 0)
			copy_label(disk, entry->d_name);
		free(target);
	}
	free(device);
	if (folder)
		closedir(folder);
}

static int compare_paths(const void *a, const void *b)
{
	return strcmp(((const struct mount *)a)->path, ((const struct mount *)b)->path);
}

void mounts_choose(struct disk_figures *disks, FILE *mountinfo, const char *labels)
{
	const struct mounts mounts = read_mounts(mountinfo);

	*disks = (struct disk_figures){ 0 };
	if (mounts.count)
		qsort(mounts.list, mounts.count, sizeof(*mounts.list), compare_paths);
	/* In a chroot, what holds the root is not listed. */
	if (mounts.count && strcmp(mounts.list[0].path, "/") != 0)
		text_append(disks->disks[disks->count++].path, sizeof(disks->disks[0].path), "/");
	for (size_t i = 0; i < mounts.count; i++)
		mounts.list[i].is_wanted =
			is_disk(&mounts.list[i]) &&
			strlen(mounts.list[i].path) < sizeof(disks->disks[0].path) &&
			!is_covered(&mounts, &mounts.list[i]);
	for (size_t i = mounts.count; i-- > 0;)
		mounts.list[i].is_wanted =
			mounts.list[i].is_wanted && !has_better_mount(&mounts, &mounts.list[i]);
	for (size_t i = 0; i < mounts.count; i++) {
		if (mounts.list[i].is_wanted && disks->count < MOST_DISKS) {
			struct disk *disk = &disks->disks[disks->count++];

			text_append(disk->path, sizeof(disk->path), "%s", mounts.list[i].path);
			find_label(disk, mounts.list[i].source, labels);
		}
		free(mounts.list[i].line);
	}
	free(mounts.list);
}
