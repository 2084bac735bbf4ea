/* The manual says what the program does. */
#include "src/settings/options.h"
#include "tests/support/program_suite.h"

PROGRAM_SUITE(manual);

#define PLAIN_MAN_PAGE "sed 's/\\\\-/-/g' " SOURCE_DIR "/docs/lcdterm.1"

Test(manual, every_option_has_its_paragraph_and_every_choice_is_named)
{
	shell(PLAIN_MAN_PAGE " >page; grep -A 1 '^.TP' page | grep -o -- '--[a-z0-9-]*' >options");
	for (size_t i = 0; option_at(i); i++) {
		const struct option_spec *spec = option_at(i);

		cr_expect_eq(shell("grep -qx -- --%s options", spec->name).status, 0, "%s",
			     spec->name);
		for (size_t choice = 0; spec->choices && spec->choices(choice); choice++)
			cr_expect_eq(shell("grep -qw -- %s page", spec->choices(choice)).status, 0,
				     "%s", spec->choices(choice));
	}
}

Test(manual, the_man_page_has_no_option_that_the_program_lacks)
{
	cr_assert_str_empty(
		shell("lcdterm --help | grep -o -- '--[a-z0-9-]*' >known; " PLAIN_MAN_PAGE
		      " | grep -o -- '--[a-z0-9-]*' | grep -vxFf known")
			.out.text);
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
		struct desk desk;

		if (!HAVE_PNG && strstr(example, "--snapshot"))
			continue;
		desk_open(&desk, 140, 50, example);
		cr_assert(desk_expect(&desk, "┘"), "%s", example);
		if (stays)
			desk_type(&desk, "\x1dq");

		const int status = desk_wait(&desk);

		cr_assert(status == 0 || (stays && (status == 1 || status == 128 + SIGHUP)),
			  "%s: %d", example, status);
		desk_close(&desk);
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

Test(manual, links_lead_to_files)
{
	cr_assert_str_empty(
		shell("cd " SOURCE_DIR "; for page in README.md docs/*.md; do "
		      "grep -o '](\\([^)#:]*\\)[)#]' $page | tr -d '][()#' | "
		      "while read -r to; do [ -e $(dirname $page)/$to ] || echo $to; done; done")
			.out.text);
}
