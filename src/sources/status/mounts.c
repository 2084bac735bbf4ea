#include "src/sources/status/mounts.h"

#include <ctype.h>
#include <dirent.h>
#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "lib/text.h"

/* These are always full. */
NAME_LIST(image_at, "squashfs", "erofs", "cramfs", "romfs", "iso9660", "udf")
NAME_LIST(deviceless_at, "zfs", "ubifs", "jffs2", "fuse.mergerfs")
NAME_LIST(pool_at, "zfs", "fuse.mergerfs")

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
	struct disk_space space;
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

static bool is_dataset(const struct mount *mount)
{
	return strcmp(mount->type, "zfs") == 0;
}

/* That it is mounted read-only says nothing: in a service's sandbox, all are. A snapshot shares its
 * blocks with its dataset. */
static bool is_disk(const struct mount *mount)
{
	return names_find(image_at, mount->type) < 0 &&
	       !(is_dataset(mount) && strchr(mount->source, '@')) &&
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

static bool have_same_device(const struct mount *a, const struct mount *b)
{
	return strcmp(a->device, b->device) == 0;
}

/* A dataset's name starts with that of its pool. */
static int pool_name_len(const struct mount *dataset)
{
	return (int)strcspn(dataset->source, "/");
}

static bool have_same_pool(const struct mount *a, const struct mount *b)
{
	return is_dataset(a) && is_dataset(b) && pool_name_len(a) == pool_name_len(b) &&
	       strncmp(a->source, b->source, (size_t)pool_name_len(a)) == 0;
}

/* Leaves the mount out if another one that is akin to it ranks as high, and returns that one. */
static struct mount *give_way(const struct mounts *mounts, struct mount *mount,
			      bool (*are_akin)(const struct mount *a, const struct mount *b))
{
	for (struct mount *other = mounts->list;
	     mount->is_wanted && other < mounts->list + mounts->count; other++) {
		if (other->is_wanted && other != mount && are_akin(other, mount) &&
		    rank_of(other) <= rank_of(mount)) {
			mount->is_wanted = false;
			return other;
		}
	}
	return NULL;
}

/* Each dataset counts only its own files as used. All share the pool's free space, though a quota
 * may let one see less of it. */
static void join_datasets(const struct mounts *mounts)
{
	for (size_t i = mounts->count; i-- > 0;) {
		const struct disk_space space = mounts->list[i].space;
		struct mount *pool = give_way(mounts, &mounts->list[i], have_same_pool);

		if (pool) {
			pool->space.used_bytes += space.used_bytes;
			pool->space.free_bytes = MAX(pool->space.free_bytes, space.free_bytes);
		}
	}
}

/* A pool may have more members than there are lines, so other disks are left out first. */
static void leave_out_excess(const struct mounts *mounts, int room)
{
	for (size_t i = 0; i < mounts->count; i++)
		room -= mounts->list[i].is_wanted;
	for (size_t i = mounts->count; room < 0 && i-- > 0;) {
		struct mount *mount = &mounts->list[i];

		if (mount->is_wanted && names_find(pool_at, mount->type) < 0 &&
		    strcmp(mount->path, "/") != 0) {
			mount->is_wanted = false;
			room++;
		}
	}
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

static void add_disk(struct disk_figures *disks, const struct mount *mount, const char *labels)
{
	if (disks->count == MOST_DISKS || strlen(mount->path) >= sizeof(disks->disks[0].path))
		return;

	struct disk *disk = &disks->disks[disks->count++];

	disk->used_bytes = mount->space.used_bytes;
	disk->free_bytes = mount->space.free_bytes;
	text_append(disk->path, sizeof(disk->path), "%s", mount->path);
	if (is_dataset(mount))
		text_append(disk->label, sizeof(disk->label), "%.*s", pool_name_len(mount),
			    mount->source);
	else
		find_label(disk, mount->source, labels);
}

void mounts_choose(struct disk_figures *disks, FILE *mountinfo, const char *labels,
		   disk_measurer *measure)
{
	const struct mounts mounts = read_mounts(mountinfo);
	struct mount *const list = mounts.list;
	struct mount root = { .path = (char[]){ "/" }, .type = "", .source = "" };

	*disks = (struct disk_figures){ 0 };
	if (!mounts.count) {
		free(list);
		return;
	}
	qsort(list, mounts.count, sizeof(*list), compare_paths);
	/* In a chroot, what holds the root is not listed. */
	if (strcmp(list[0].path, "/") != 0 && measure(root.path, &root.space))
		add_disk(disks, &root, labels);
	for (size_t i = 0; i < mounts.count; i++)
		list[i].is_wanted = is_disk(&list[i]) && !is_covered(&mounts, &list[i]);
	for (size_t i = mounts.count; i-- > 0;)
		give_way(&mounts, &list[i], have_same_device);
	for (size_t i = 0; i < mounts.count; i++)
		list[i].is_wanted = list[i].is_wanted && measure(list[i].path, &list[i].space);
	join_datasets(&mounts);
	leave_out_excess(&mounts, MOST_DISKS - disks->count);
	for (size_t i = 0; i < mounts.count; i++) {
		if (list[i].is_wanted)
			add_disk(disks, &list[i], labels);
		free(list[i].line);
	}
	free(list);
}
