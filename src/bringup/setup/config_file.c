#include "src/bringup/setup/config_file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/ini_file.h"
#include "lib/memory.h"
#include "src/settings/settings.h"

#define UTF8_BOM "\xef\xbb\xbf"

/* They describe the display that is being replaced, whether or not the new one sets them. */
NAME_LIST(display_key_at, "module", "bus", "pins", "backpack", "rom", "font", "rotate", "contrast",
	  "busy-flag", "view")
/* They cannot go with the status pages. */
NAME_LIST(source_key_at, "status", "command", "console", "link")

struct bytes {
	char *data;
	size_t len;
};

static struct device_path folder_of(const char *path)
{
	struct device_path copy = { "" };
	struct device_path folder = { "" };

	text_append(copy.text, sizeof(copy.text), "%s", path);
	text_append(folder.text, sizeof(folder.text), "%s", dirname(copy.text));
	return folder;
}

int config_file_check(const char *path, struct error *err)
{
	const struct device_path folder = folder_of(path);
	struct stat status;
	int cause = 0;

	if (stat(path, &status) == 0 &&
	    (!S_ISREG(status.st_mode) || status.st_size > INI_FILE_MAX_SIZE))
		return error_set(err, -EINVAL,
				 "%s is no configuration file; name another with --config", path);
	if (access(path, R_OK | W_OK) < 0 && errno != ENOENT)
		cause = errno;
	/* One folder is made if it is missing, as ~/.config may be. */
	if (!cause && access(folder.text, W_OK) < 0 &&
	    (errno != ENOENT || access(folder_of(folder.text).text, W_OK) < 0))
		cause = errno;
	return cause ? error_set(
			       err, -cause,
			       "cannot write %s: %s; use sudo, or name another file with --config",
			       path, strerror(cause))
		     : 0;
}

static bool is_replaced(const char *line, const char *settings)
{
	char key[32] = "";

	line += strspn(line, " \t-");
	text_append(key, sizeof(key), "%.*s", (int)strcspn(line, "=:\n"), line);

	char *name = text_trim(key);

	for (char *c = name; (c = strpbrk(c, "_ "));)
		*c = '-';
	return names_find(display_key_at, name) >= 0 ||
	       (names_find(source_key_at, name) >= 0 && strstr(settings, "\nstatus ="));
}

static const char *next_line(const char *line)
{
	line += strcspn(line, "\n");
	return line + (*line != '\0');
}

static const char *section_in(const char *line)
{
	line += strspn(line, " \t");
	return *line == '[' ? line : NULL;
}

/* In a file with sections the keys above them hold for all, so ours go into [default]. */
static struct bytes merge(const char *old, const char *settings)
{
	struct bytes merged = { 0 };
	FILE *out = open_memstream(&merged.data, &merged.len);
	bool has_sections = false;

	if (!out)
		return merged;
	old += strncmp(old, UTF8_BOM, strlen(UTF8_BOM)) == 0 ? strlen(UTF8_BOM) : 0;
	for (const char *line = old; *line; line = next_line(line))
		has_sections |= section_in(line) != NULL;
	if (!has_sections)
		fprintf(out, "%s%s", settings, *old ? "\n" : "");

	bool is_ours = !has_sections;

	for (const char *line = old; *line; line = next_line(line)) {
		if (section_in(line))
			is_ours = strncasecmp(section_in(line), "[default]", strlen("[default]")) ==
				  0;
		fprintf(out, "%s%.*s\n", is_ours && is_replaced(line, settings) ? "# " : "",
			(int)strcspn(line, "\n"), line);
	}
	if (has_sections)
		fprintf(out, "\n[default]\n%s", settings);
	fclose(out);
	return merged;
}

static bool same_text(const char *a, const char *b)
{
	return a && b ? strcmp(a, b) == 0 : a == b;
}

/* The old file may be broken, or hold something that changes what the new lines mean. */
static bool means_the_same(struct bytes merged, const char *settings)
{
	struct options whole;
	struct options alone;
	struct error unused;

	options_init(&whole);
	options_init(&alone);

	const bool same =
		settings_read_text(&whole, "", merged.data, merged.len, "default", &unused) == 0 &&
		settings_read_text(&alone, "", settings, strlen(settings), "default", &unused) ==
			0 &&
		whole.module == alone.module && same_text(whole.bus, alone.bus) &&
		same_text(whole.pins, alone.pins) && same_text(whole.backpack, alone.backpack) &&
		same_text(whole.rom, alone.rom) && whole.rotate == alone.rotate;

	options_release(&whole);
	options_release(&alone);
	return same;
}

/* Returns 0 or an errno; EEXIST if the name is taken. */
static int create(const char *path, struct bytes bytes, const struct stat *like)
{
	const int fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);

	if (fd < 0)
		return errno;
	errno = ENOSPC; /* for a short write */

	const bool written = write(fd, bytes.data, bytes.len) == (ssize_t)bytes.len &&
			     fchmod(fd, like->st_mode & 0777) == 0 &&
			     (geteuid() != 0 || fchown(fd, like->st_uid, like->st_gid) == 0) &&
			     fsync(fd) == 0;
	const int cause = written ? 0 : errno;

	close(fd);
	if (cause)
		unlink(path);
	return cause;
}

/* As PATH.SUFFIX, or with a number after that. */
static int create_beside(const char *path, const char *suffix, struct bytes bytes,
			 const struct stat *like, struct device_path *made)
{
	int cause = EEXIST;

	for (int number = 0; cause == EEXIST && number < 1000; number++) {
		*made = (struct device_path){ "" };
		text_append(made->text, sizeof(made->text), "%s.%s%.0d", path, suffix, number);
		cause = create(made->text, bytes, like);
	}
	return cause;
}

static int read_old(const char *path, struct bytes *old, struct stat *status)
{
	FILE *file = fopen(path, "re");

	if (!file)
		return errno == ENOENT ? 0 : errno;
	old->len = fread(old->data, 1, INI_FILE_MAX_SIZE, file);

	const int cause = ferror(file) || fstat(fileno(file), status) < 0 ? EIO : 0;

	fclose(file);
	return cause;
}

static int replace(const char *path, struct bytes old, const char *settings,
		   const struct stat *like, struct old_file *fate)
{
	const bool is_plain = strlen(old.data) == old.len; /* and not UTF-16 */
	struct bytes text = merge(old.data, settings);
	struct device_path draft;
	int cause = old.len ? create_beside(path, "old", old, like, &fate->copy) : 0;

	fate->is_merged = is_plain && text.data && means_the_same(text, settings);
	if (!fate->is_merged) {
		free(text.data);
		text = (struct bytes){ xstrdup(settings), strlen(settings) };
	}
	if (!cause)
		cause = create_beside(path, "new", text, like, &draft);
	if (!cause && rename(draft.text, path) < 0) {
		cause = errno;
		unlink(draft.text);
	}
	free(text.data);
	return cause;
}

int config_file_save(const char *path, const char *settings, struct old_file *fate,
		     struct error *err)
{
	struct stat status = { .st_mode = 0644, .st_uid = geteuid(), .st_gid = getegid() };
	struct bytes old = { xcalloc(INI_FILE_MAX_SIZE + 1, 1), 0 };
	char *target = realpath(path, NULL); /* a link stays one */

	*fate = (struct old_file){ 0 };
	mkdir(folder_of(path).text, 0755);

	int cause = read_old(path, &old, &status);

	if (!cause)
		cause = replace(target ? target : path, old, settings, &status, fate);
	free(target);
	free(old.data);
	return cause ? error_set(err, -cause,
				 "cannot write %s: %s; it is as it was, so add the lines above to "
				 "it yourself",
				 path, strerror(cause))
		     : 0;
}
