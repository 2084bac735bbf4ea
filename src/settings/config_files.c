/* The configuration files. Each is read in passes: to check all of it and find its sections, then
 * for the keys above the first section, then for those of the chosen one. */
#include "src/settings/config_files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "lib/ini_file.h"
#include "lib/memory.h"
#include "src/settings/command_line.h"
#include "src/settings/option_layers.h"

enum { MAX_FILES = 3, MAX_SECTIONS = 32, NAME_SIZE = sizeof(struct settings_path) };

struct file {
	char name[NAME_SIZE];
	const char *text; /* NULL: read the file of that name */
	size_t len;
};

struct reading {
	struct options *options;
	const char *section; /* the one to take; NULL to check them all */
	size_t section_count;
	char sections[MAX_SECTIONS][64];
};

static const struct option_spec *find_key(const char *key, struct error *err)
{
	char name[64] = "";

	text_append(name, sizeof(name), "%s", key + strspn(key, "-"));
	for (char *c = name; (c = strpbrk(c, "_ "));)
		*c = '-';

	const struct option_spec *spec = option_named(name);
	const char *nearest = names_nearest(option_name_at, name);

	if (spec && !spec->command_line_only)
		return spec;
	if (spec)
		error_format(err, "'%s' is only for the command line; remove it", key);
	else if (nearest)
		error_format(err, "unknown key '%s'; did you mean %s?", key, nearest);
	else
		error_format(err,
			     "unknown key '%s'; the keys are the long options of lcdterm --help",
			     key);
	return NULL;
}

static bool has_section(const struct reading *reading, const char *name)
{
	for (size_t i = 0; i < reading->section_count; i++)
		if (strcasecmp(reading->sections[i], name) == 0)
			return true;
	return false;
}

static int note_section(struct reading *reading, const char *name, struct error *err)
{
	if (!*name || has_section(reading, name))
		return 0;
	if (reading->section_count == MAX_SECTIONS)
		return error_set(err, -E2BIG, "there are over %d sections; remove some",
				 MAX_SECTIONS);
	text_append(reading->sections[reading->section_count++], sizeof(reading->sections[0]), "%s",
		    name);
	return 0;
}

static void note_doubtful_comment(struct options *options, const struct option_spec *spec,
				  const struct ini_entry *entry)
{
	const char *comment = entry->comment;
	const char quote = strchr(entry->value, '\'') || strchr(comment, '\'') ? '"' : '\'';
	char **warning = &options->warnings[option_index(spec)];
	struct error text;

	if (!spec->is_verbatim || *warning || !ini_comment_is_doubtful(entry))
		return;
	error_format(&text, "%s:%d: '%s' is taken for a comment; to keep it, write %s = %c%s %s%c",
		     entry->file, entry->line, comment, spec->name, quote, entry->value, comment,
		     quote);
	*warning = xstrdup(text.text);
}

static int on_entry(void *user, const struct ini_entry *entry, struct error *err)
{
	struct reading *reading = user;
	const char *section = entry->section;
	const struct option_spec *spec = find_key(entry->key, err);

	if (!spec || note_section(reading, section, err) < 0)
		return -EINVAL;
	if (reading->section && strcasecmp(section, reading->section) != 0)
		return 0;
	/* While all sections are checked, their lists must not add up. */
	if (!reading->section)
		options_begin_layer(reading->options);
	if (options_set(reading->options, spec, entry->value, err) < 0) {
		error_prefix(err, "%s", spec->name);
		return -EINVAL;
	}
	note_doubtful_comment(reading->options, spec, entry);
	return 0;
}

static int read_pass(struct reading *reading, struct options *options, const struct file *files,
		     size_t count, const char *section, struct error *err)
{
	int result = 0;

	reading->options = options;
	reading->section = section;
	for (const struct file *file = files; file < files + count && result == 0; file++) {
		options_begin_layer(options);
		result = file->text ? ini_text_read(file->name, file->text, file->len, on_entry,
						    reading, err)
				    : ini_file_read(file->name, on_entry, reading, err);
	}
	return result;
}

static struct name_hint list_sections(const struct reading *reading)
{
	struct name_hint list = { "" };

	for (size_t i = 0; i < reading->section_count; i++)
		text_append(list.text, sizeof(list.text), "%s%s", i ? ", " : "",
			    reading->sections[i]);
	return list;
}

/* With a bus on the command line, a user who has named no section wants none. */
static int read_files(struct options *options, const struct file *files, size_t count,
		      const char *display, bool bus_given, struct error *err)
{
	struct reading reading = { 0 };
	struct options trial;

	options_init(&trial);

	int result = read_pass(&reading, &trial, files, count, NULL, err);

	options_release(&trial);
	if (result == 0)
		result = read_pass(&reading, options, files, count, "", err);
	if (result < 0)
		return result;
	if (display && !has_section(&reading, display) && strcasecmp(display, "default") != 0)
		return error_set(
			err, -EINVAL,
			"the configuration has no section [%s] with keys in it; add one%s%s",
			display, reading.section_count ? ", or choose from " : "",
			list_sections(&reading).text);
	if (display && !has_section(&reading, display))
		display = NULL;
	if (!display && has_section(&reading, "default"))
		display = "default";
	if (!display && reading.section_count == 1 && !options->bus)
		display = reading.sections[0];
	if (!display && reading.section_count && !options->bus && !bus_given)
		return error_set(err, -EINVAL,
				 "the configuration has several displays (%s); choose one with "
				 "--display, or use --bus sim",
				 list_sections(&reading).text);
	return display ? read_pass(&reading, options, files, count, display, err) : 0;
}

int settings_read_text(struct options *options, const char *name, const char *text, size_t len,
		       const char *display, struct error *err)
{
	struct file file = { .text = text, .len = len };

	text_append(file.name, sizeof(file.name), "%s", name);
	return read_files(options, &file, 1, display, false, err);
}

/* The names, whether or not there are such files; later ones outrank earlier ones. */
static size_t usual_files(struct file files[MAX_FILES])
{
	const char *xdg = getenv("XDG_CONFIG_HOME");
	const char *home = getenv("HOME");
	const bool has_xdg = xdg && *xdg == '/';
	size_t count = 1;

	text_append(files[0].name, NAME_SIZE, SETTINGS_SYSTEM_FILE);
	for (; count < MAX_FILES && (has_xdg || home); count++)
		text_append(files[count].name, NAME_SIZE, "%s%s/%slcdterm.conf",
			    has_xdg ? xdg : home, has_xdg ? "" : "/.config",
			    count == 2 ? "lcdterm/" : "");
	return count;
}

static const char *named_file(const struct options *options)
{
	const char *named = options->config ? options->config : getenv("LCDTERM_CONFIG");

	return named && *named ? named : NULL;
}

static size_t find_files(struct file files[MAX_FILES], const char *named)
{
	size_t count = 0;

	if (named) {
		text_append(files[0].name, NAME_SIZE, "%s", named);
		return 1;
	}
	for (size_t i = 0, usual = usual_files(files); i < usual; i++)
		if (access(files[i].name, F_OK) == 0)
			files[count++] = files[i];
	return count;
}

struct settings_path settings_path_to_write(const struct options *options)
{
	struct file files[MAX_FILES] = { 0 };
	struct settings_path path = { "" };
	const char *named = named_file(options);
	size_t index = usual_files(files) > 1 && geteuid() != 0;

	if (index && access(files[index + 1].name, F_OK) == 0)
		index++;
	text_append(path.text, sizeof(path.text), "%s", named ? named : files[index].name);
	return path;
}

int settings_load(struct options *options, int argc, char *const argv[], struct error *err)
{
	struct file files[MAX_FILES] = { 0 };
	struct options flags;

	options_init(&flags);

	int result = arguments_parse(&flags, argc, argv, err);

	/* A broken file must not keep anyone from the help, or from making a new one. */
	if (result == 0 && !flags.help && !flags.version && !flags.list_modules &&
	    !flags.list_devices && !flags.setup)
		result = read_files(options, files, find_files(files, named_file(&flags)),
				    flags.display, flags.bus, err);
	options_release(&flags);
	return result < 0 ? result : arguments_parse(options, argc, argv, err);
}
