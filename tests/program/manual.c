/* The manual says what the program does. */
#include "src/settings/option_table.h"
#include "src/settings/options.h"
#include "tests/support/program_suite.h"

PROGRAM_SUITE(manual);

#define PLAIN_MAN_PAGE "sed 's/\\\\-/-/g' " SOURCE_DIR "/docs/lcdterm.1"

/* Writes the paragraph to a file: from the heading that names the option up to the next. */
static bool find_paragraph(const char *name)
{
	return shell("awk '/^[.](TP|S[SH])/ { ours = 0; heading = NR + 1; next } "
		     "NR == heading && /--%s([^a-z0-9-]|$)/ { ours = 1 } ours' page >paragraph; "
		     "test -s paragraph",
		     name)
		       .status == 0;
}

Test(manual, every_option_has_a_paragraph_that_names_each_of_its_choices)
{
	shell(PLAIN_MAN_PAGE " >page");
	cr_assert_not(find_paragraph("no-such-option"));
	for (size_t i = 0; option_at(i); i++) {
		const struct option_spec *spec = option_at(i);

		cr_expect(find_paragraph(spec->name), "%s", spec->name);
		for (size_t choice = 0; spec->choices && spec->choices(choice); choice++)
			cr_expect_eq(shell("grep -E '^[.]B' paragraph | tr ' \"' '\\n\\n' | grep "
					   "-qx -- %s",
					   spec->choices(choice))
					     .status,
				     0, "--%s %s", spec->name, spec->choices(choice));
	}
}

Test(manual, the_man_page_has_no_option_that_the_program_lacks)
{
	struct outcome named = shell(PLAIN_MAN_PAGE " | grep -o -- '--[a-z][a-z0-9-]*' | sort -u");
	int count = 0;

	for (char *rest = text_trim(named.out.text); rest; count++) {
		const char *option = strsep(&rest, "\n");

		cr_expect(*option && option_named(option + 2), "%s", option);
	}
	cr_assert_gt(count, 70);
}

Test(manual, the_simulator_examples_of_the_readme_run)
{
	struct outcome examples = shell("sed -n '/^## Try/,/^## On/p' " SOURCE_DIR "/README.md | "
					"sed -n '/^```sh/,/^```$/s,scripts/run,lcdterm,p'");
	int count = 0;

	need_program("top");
	need_program("nano");
	for (char *rest = text_trim(examples.out.text); rest; count++) {
		const char *example = strsep(&rest, "\n");
		const bool stays = strstr(example, "top") || strstr(example, "nano");
		struct test_pty pty;

		if (!HAVE_PNG && strstr(example, "--snapshot"))
			continue;
		test_pty_open(&pty, 140, 50, example);
		cr_assert(test_pty_expect(&pty, "┘"), "%s", example);
		if (stays)
			test_pty_type(&pty, "\x1dq");

		const int status = test_pty_wait(&pty);

		cr_assert(status == 0 || (stays && (status == 1 || status == 128 + SIGHUP)),
			  "%s: %d", example, status);
		test_pty_close(&pty);
	}
	cr_assert_geq(count, 3);
}

Test(manual, the_pins_of_the_wiring_examples_suit_their_modules, .disabled = !HAVE_GPIOD)
{
	const struct outcome run = shell(
		"grep -h '^lcdterm .*--pins' " SOURCE_DIR "/README.md " SOURCE_DIR
		"/docs/wiring.md | sed 's/$/ --wiring/' >examples; sh -e examples | grep -c VSS");

	cr_assert_str_empty(run.err.text);
	cr_assert_geq(strtol(run.out.text, NULL, 10), 5);
}

Test(manual, the_readme_names_the_sizes_of_character_display_that_there_are)
{
	assert_screen(
		shell("lcdterm --list-modules | grep -oE '^(hd44780|st7032|ws0010)-[0-9x]+' | "
		      "sed s/hd44780-// | sort -u >modules; "
		      "grep '^|.* character ' " SOURCE_DIR "/README.md | tr '`' '\\n' | "
		      "grep -xE '([a-z0-9]+-)?[0-9]+x[0-9]+' | sort | diff - modules; "
		      "grep -x 20x4 modules"),
		"20x4");
}

/* Only pages and pictures are installed beside one another. */
Test(manual, links_hold_once_it_is_installed)
{
	assert_screen(shell("cd " SOURCE_DIR "; grep -oh '](\\([^#):]*\\)[#)]' README.md "
			    "CONTRIBUTING.md docs/*.md | grep -o '[.][a-z0-9]*[#)]' | tr -d '#)' | "
			    "sort -u"),
		      ".md\n.png");
}

Test(manual, links_lead_to_files_and_to_their_headings)
{
	file_write("check", "w",
		   "for page in README.md docs/*.md; do\n"
		   "  grep -o '](\\([^):]*\\))' $page | tr -d '][()' | while IFS='#' read -r to "
		   "part; do\n"
		   "    [ -n \"$to\" ] && file=$(dirname $page)/$to || file=$page\n"
		   "    [ -e $file ] && { [ -z \"$part\" ] || sed -n 's/^##* //p' $file |\n"
		   "      tr 'A-Z ' a-z- | tr -cd 'a-z0-9\\n-' | grep -qx -- $part; } &&\n"
		   "      echo good || echo $page: $to $part >&2\n"
		   "  done\n"
		   "done | wc -l\n");

	const struct outcome run = shell("cd " SOURCE_DIR "; sh $OLDPWD/check");

	cr_assert_str_empty(run.err.text, "%s", run.err.text);
	cr_assert_gt(strtol(run.out.text, NULL, 10), 40);
}
