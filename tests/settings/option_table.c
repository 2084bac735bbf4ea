/* Every option with every source and view: it has an effect there, or it draws a message. */
#include "src/settings/command_line.h"
#include "src/settings/option_check.h"
#include "tests/support/program_suite.h"

PROGRAM_SUITE(option_table);

static const struct source_case {
	char letter;
	const char *arguments;
	enum stdin_kind stdin_kind;
} sources[] = {
	{ 'c', "-- true" },	 { 's', "", STDIN_TERMINAL }, { 'e', "--every 1 -- true" },
	{ 'i', "", STDIN_DATA }, { 'f', "-f log" },	      { 'j', "--journal" },
	{ 'k', "--link tty" },	 { 'v', "--console 1" },      { 't', "--status" },
	{ 'p', "--page true" },	 { 'm', "--status -f log" },
};

static const char *const views[] = { "follow", "fixed", "squeeze", "overview", "read" };

/* The letters of the sources with which an option has an effect, in a window and in the read view.
 * They come from the manual, and not from the table. */
static const struct effect {
	const char *names;
	const char *in_window;
	const char *in_read_view;
} effects[] = {
	{ " trim brief priority match exclude alert remember ", "ifj", "ifjm" },
	{ " long-lines ", "ifj", "" },
	{ " unit journal-folder ", "j", "j" },
	{ " link-access ", "k", "k" },
	{ " status-pages clock-format ", "", "tm" },
	{ " size ", "csifjk", "csekp" },
	{ " pace ", "ifj", "cseifjkvtpm" },
	{ " every ", "", "ce" },
	{ " respawn ", "cs", "cs" },
	{ " scrollback compact-kana ", "csifjk", "cseifjkpm" },
	{ " encoding ", "csifk", "cseifkpm" },
	{ " kanji ", "", "cseifjkpm" },
	{ " zoom ", "i", "cseifjkvtpm" },
	{ " term ", "cs", "csep" },
	{ " engine ", "csk", "csekp" },
	/* These need another option, another module or another bus, whatever the source. */
	{ " linger share-group alert-time layout layout-switch button-chip i2c-hz rom contrast "
	  "screensaver ",
	  "", "" },
};

static const struct effect *effect_of(const struct option_spec *spec)
{
	char word[64];

	snprintf(word, sizeof(word), " %s ", spec->name);
	for (size_t i = 0; i < ARRAY_LEN(effects); i++)
		if (strstr(effects[i].names, word))
			return &effects[i];
	return NULL;
}

static const char *sample_value(const struct option_spec *spec)
{
	if (spec->choices)
		return spec->choices(1);
	if (spec->type == &option_number)
		return spec->min > 1 ? "100000" : "5";
	if (spec->type == &option_colour)
		return "red";
	if (spec->type == &option_night)
		return "22:00-07:00";
	if (spec->type == &option_size)
		return "9x9";
	return spec->type == &option_module ? "wg12864e" : "1";
}

static void add_message(void *messages, const char *text)
{
	text_append(messages, sizeof(struct file_text), "%s\n", text);
}

/* Returns false if it is refused. */
static bool check(const struct source_case *source, const char *view, const char *option,
		  struct file_text *messages)
{
	char arguments[256];
	char *argv[16] = { arguments };
	int argc = 1;
	struct options options;
	struct error err;

	snprintf(arguments, sizeof(arguments), "-m wdg0151 --view %s %s %s", view, option,
		 source->arguments);
	for (char *rest = arguments, *word; (word = strsep(&rest, " "));)
		if (*word)
			argv[argc++] = word;
	options_init(&options);
	options.stdin_kind = source->stdin_kind;
	*messages = (struct file_text){ "" };

	const bool is_taken = arguments_parse(&options, argc, argv, &err) == 0 &&
			      options_check(&options, add_message, messages->text, &err) == 0;

	if (!is_taken)
		add_message(messages->text, err.text);
	options_release(&options);
	return is_taken;
}

/* Returns how many runs there were in which to try it. */
static int walk(const struct option_spec *spec)
{
	const struct effect *effect = effect_of(spec);
	struct file_text without;
	struct file_text with;
	char option[64];
	int count = 0;

	snprintf(option, sizeof(option), "--%s=%s", spec->name, sample_value(spec));
	for (size_t i = 0; i < ARRAY_LEN(sources) * ARRAY_LEN(views); i++) {
		const struct source_case *source = &sources[i / ARRAY_LEN(views)];
		const char *view = views[i % ARRAY_LEN(views)];
		const bool reads = strcmp(view, "read") == 0;

		if (!check(source, view, "", &without))
			continue;
		check(source, view, option, &with);
		count++;

		const bool applies =
			!effect ||
			strchr(reads ? effect->in_read_view : effect->in_window, source->letter);
		const bool has_message = strcmp(with.text, without.text) != 0;

		cr_expect_neq(applies, has_message, "%s with '%s' (%c) in %s: %s", option,
			      source->arguments, source->letter, view, with.text);
		cr_expect(!has_message || strstr(with.text, spec->name), "%s", with.text);
	}
	return count;
}

static bool is_walked(const struct option_spec *spec)
{
	static const char chosen_here[] = " view or-journal bus pins ";

	return !spec->source && !spec->command_line_only && !strstr(chosen_here, spec->name);
}

Test(option_table, each_option_applies_or_draws_a_message_with_each_source_and_view)
{
	int count = 0;

	for (size_t i = 0; option_at(i); i++)
		count += is_walked(option_at(i)) ? walk(option_at(i)) : 0;
	cr_assert_gt(count, 2000);
}

/* That is what lets the walk above take it to apply everywhere. */
Test(option_table, an_option_that_states_no_source_is_read_by_none)
{
	int count = 0;

	shell("cd " SOURCE_DIR "; grep -rhoE 'options->[a-z0-9_]+' src/sources src/logs | "
	      "sed 's/.*>//; s/_ms$//; s/_/-/g' >$OLDPWD/read");
	for (size_t i = 0; option_at(i); i++) {
		const struct option_spec *spec = option_at(i);
		const bool is_read = shell("grep -qx -- %s read", spec->name).status == 0;

		count += is_read;
		/* A log looks at --share only to learn whether a guest can cover it. */
		cr_expect(!is_read || spec->source || effect_of(spec) ||
				  spec == option_named("share"),
			  "%s", spec->name);
	}
	cr_assert_gt(count, 15);
}

Test(option_table, two_sources_are_refused_unless_they_take_turns)
{
	struct file_text messages;
	int count = 0;

	for (size_t a = 0; option_at(a); a++) {
		for (size_t b = 0; option_at(a)->source && b < a; b++) {
			const unsigned kinds =
				1U << option_at(a)->source | 1U << option_at(b)->source;
			char both[64];

			if (!option_at(b)->source)
				continue;
			snprintf(both, sizeof(both), "--%s=1 --%s=1", option_at(a)->name,
				 option_at(b)->name);
			cr_expect_eq(check(&sources[1], "read", both, &messages),
				     (kinds & ~(1U << SOURCE_LOG)) == 1U << SOURCE_PAGES, "%s",
				     both);
			count++;
		}
	}
	cr_assert_geq(count, 21);
}
