#include "src/bringup/setup/config_merge.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "src/settings/config_files.h"
#include "src/settings/option_layers.h"

#define UTF8_BOM "\xef\xbb\xbf"

struct word {
	char text[DISPLAY_NAME_SIZE];
};

/* What stands before any of `ends`, without the spaces around it. */
static struct word word_at(const char *text, const char *ends)
{
	struct word raw = { "" };
	struct word word = { "" };

	text_append(raw.text, sizeof(raw.text), "%.*s", (int)strcspn(text, ends), text);
	text_append(word.text, sizeof(word.text), "%s", text_trim(raw.text));
	return word;
}

static struct word key_of(const char *line)
{
	struct word key = word_at(line + strspn(line, " \t-"), "=:\n");

	for (char *c = key.text; (c = strpbrk(c, "_ "));)
		*c = '-';
	return key;
}

/* Empty unless the line begins one. */
static struct word section_of(const char *line)
{
	line += strspn(line, " \t");
	return word_at(*line == '[' ? line + 1 : "", "]\n");
}

static const char *next_line(const char *line)
{
	line += strcspn(line, "\n");
	return line + (*line != '\0');
}

static bool has_buttons(const char *settings)
{
	return strstr(settings, "= adafruit-rgb\n");
}

static bool is_replaced(const char *line, const char *settings)
{
	const struct word key = key_of(line);
	const struct option_spec *spec = option_named(key.text);
	const struct option_spec *status = option_named("status");

	if (!spec)
		return false;
	if (spec == option_named("buttons"))
		return strstr(settings, "\nbuttons =") ||
		       (strcasestr(word_at(line, "#;\n").text, "backpack") &&
			!has_buttons(settings));
	/* What describes the old display goes, whether or not the new one sets it. */
	return spec->describes_display || spec == option_named("view") ||
	       ((spec == status || option_displaces(status, spec)) &&
		strstr(settings, "\nstatus ="));
}

/* As lcdterm.conf(5) has it. Empty in a file without sections. */
static struct word default_section(const char *old)
{
	struct word first = { "" };
	bool is_the_only_display = true;

	for (const char *line = old; *line; line = next_line(line)) {
		const struct word section = section_of(line);

		if (!*first.text && strcasecmp(key_of(line).text, "bus") == 0)
			is_the_only_display = false;
		if (!*first.text)
			first = section;
		if (*section.text && strcasecmp(section.text, first.text) != 0)
			is_the_only_display = false;
	}
	return is_the_only_display || !*first.text ? first : (struct word){ "default" };
}

static bool is_among(const char *line, const char *settings)
{
	const size_t len = strcspn(line, "\r\n");

	for (; *settings; settings = next_line(settings))
		if (strncmp(settings, line, len) == 0 && settings[len] == '\n')
			return true;
	return false;
}

/* The keys above the first section hold for all, so in a file with sections they stay. A line that
 * is replaced becomes a comment, unless the new one is the same. */
static struct bytes weave(const char *old, const char *settings, const char *section)
{
	struct bytes merged = { 0 };
	FILE *out = open_memstream(&merged.data, &merged.len);
	bool is_ours = !*section;
	bool is_written = is_ours;

	if (!out)
		abort(); /* out of memory, as in xcalloc() */
	if (is_written)
		fputs(settings, out);
	for (const char *line = old; *line; line = next_line(line)) {
		const bool is_heading = *section_of(line).text;

		if (is_heading)
			is_ours = strcasecmp(section_of(line).text, section) == 0;
		if (!is_ours || !is_among(line, settings))
			fprintf(out, "%s%.*s\n", is_ours && is_replaced(line, settings) ? "# " : "",
				(int)strcspn(line, "\n"), line);
		if (is_ours && !is_written)
			fputs(settings, out);
		is_written |= is_ours;
	}
	if (!is_written)
		fprintf(out, "%s[%s]\n%s", *old ? "\n" : "", section, settings);
	fclose(out);
	return merged;
}

static bool same_text(const char *a, const char *b)
{
	return a && b ? strcmp(a, b) == 0 : a == b;
}

static bool means_the_same(struct bytes merged, const char *settings, const char *display)
{
	struct options whole;
	struct options alone;
	struct error unused;

	options_init(&whole);
	options_init(&alone);

	const bool same =
		settings_read_text(&whole, "", merged.data, merged.len, display, &unused) == 0 &&
		settings_read_text(&alone, "", settings, strlen(settings), NULL, &unused) == 0 &&
		whole.module == alone.module && same_text(whole.bus, alone.bus) &&
		same_text(whole.pins, alone.pins) && same_text(whole.backpack, alone.backpack) &&
		same_text(whole.rom, alone.rom) && whole.rotate == alone.rotate &&
		!(alone.status && whole.every_ms) &&
		(!whole.buttons || strcasecmp(whole.buttons, "backpack") != 0 ||
		 has_buttons(settings));

	options_release(&whole);
	options_release(&alone);
	return same;
}

bool merge_settings(struct bytes old, const char *settings, const char *display,
		    struct bytes *merged)
{
	const bool is_utf16 = strlen(old.data) != old.len;
	const bool has_bom = strncmp(old.data, UTF8_BOM, strlen(UTF8_BOM)) == 0;
	const char *text = old.data + (has_bom ? strlen(UTF8_BOM) : 0);

	*merged = weave(text, settings, display ? display : default_section(text).text);
	if (!is_utf16 && means_the_same(*merged, settings, display))
		return true;
	free(merged->data);
	*merged = weave("", settings, display ? display : "");
	return false;
}
