/* Five real shells with a long prompt, in the built program. */
#include "tests/support/program_suite.h"

#define PROMPT "pi@raspberrypi:/usr/share/doc/bash-completion"
#define PAGE_UP "\033[5;2~"

PROGRAM_SUITE(shells);

/* Each shell reads its prompt from the user's own start-up file, as it would on a board. */
static void open_shell(struct test_pty *pty, const char *name, const char *sign,
		       const char *options)
{
	const bool is_busybox = strcmp(name, "ash") == 0;
	char command[512];

	need_program(is_busybox ? "busybox" : name);
	shell("echo \"PS1='" PROMPT
	      "%s '\" | tee .bashrc .zshrc >.shrc; ln -sf \"$(command -v %s)\" %s; "
	      "echo \"printf '\\033[H\\033[2J'\" >>.shrc; "
	      "mkdir -p .config/fish .local/share/fish/generated_completions; "
	      "echo \"set fish_greeting; set fish_autosuggestion_enabled 0; "
	      "function fish_prompt; printf '" PROMPT "%s '; end\" >.config/fish/config.fish",
	      sign, is_busybox ? "busybox" : name, name, sign);
	snprintf(command, sizeof(command),
		 "unset PAGER MANPAGER GIT_PAGER LESS XDG_CONFIG_HOME XDG_DATA_HOME; HOME=$PWD "
		 "ENV=$PWD/.shrc "
		 "LC_ALL=C.UTF-8 SHELL=$PWD/%s exec lcdterm %s",
		 name, options);
	test_pty_open(pty, 140, 40, command);
}

static bool display_is(struct test_pty *pty, const char *top, const char *bottom)
{
	return test_pty_shows(pty, "│") && strcmp(screen_row_text(pty->term, 1).text, top) == 0 &&
	       strcmp(screen_row_text(pty->term, 2).text, bottom) == 0;
}

static void check_answer_and_prompt(const char *name, const char *sign)
{
	struct test_pty pty;
	char row[64];

	open_shell(&pty, name, sign, "-m wh0802a-ct --pace 20");
	snprintf(row, sizeof(row), "│..ion%s  │", sign);
	type_and_see(&pty, "", row);

	/* The line gets the display, and the answer keeps it. */
	snprintf(row, sizeof(row), "│%s cat ip│", sign);
	file_write("ip", "w", "192.168.100.23\n");
	type_and_see(&pty, "cat ip", row);
	snprintf(row, sizeof(row), "│100.23 %s│", sign);
	test_pty_type(&pty, "\r");
	WAIT_FOR(display_is(&pty, "│192.168.│", row));

	/* So does an answer that lacks its newline. */
	file_write("ip", "w", "up");
	type_and_see(&pty, "cat ip", "cat ip");
	type_and_see(&pty, "\r", "│up");
	test_pty_close(&pty);
}

static void check_paging_back(const char *name)
{
	struct test_pty pty;

	open_shell(&pty, name, "$", "--pace 3600000");
	type_and_see(&pty, "", "│..bash-completion$  │");
	type_and_see(&pty, PAGE_UP, "│pi@raspberrypi:");

	/* The end of a long command stays while it runs. */
	shell("rm -f go; mkfifo go");
	type_and_see(&pty,
		     "cat go # and so on, and so on, until the command line fills the display, to "
		     "its END",
		     "END");
	test_pty_type(&pty, "\r");

	const int go = open("go", O_WRONLY | O_CLOEXEC);

	WAIT_FOR(!test_pty_cursor_is_by(&pty, "END"));
	cr_assert(test_pty_shows(&pty, "END"));
	close(go);
	test_pty_close(&pty);
}

static void check_tables(const char *name)
{
	struct test_pty pty;

	file_write("free", "w",
		   "               total        used        free      shared\n"
		   "Mem:           3.7Gi       412Mi       2.1Gi       1.0Mi\n"
		   "Swap:           99Mi          0B        99Mi\n");
	file_write("cal", "w", "   December 2026\nSu Mo Tu We Th Fr Sa\n       1  2  3  4  5\n");
	open_shell(&pty, name, "$", "--pace 20");
	type_and_see(&pty, "", "completion$");
	type_and_see(&pty, "cat free\r", "Swap:");
	WAIT_FOR(test_pty_cursor_is_by(&pty, "│$ ") || test_pty_shows(&pty, "$│"));
	type_and_see(&pty, "cat cal", "cat cal");
	type_and_see(&pty, "\r", "│   December 2026 ");
	cr_assert_not(test_pty_shows(&pty, "total"));
	test_pty_close(&pty);
}

static void check_shell(const char *name)
{
	check_answer_and_prompt(name, "$");
	/* Only the foreground process group tells that this is a prompt. */
	check_answer_and_prompt(name, "=");
	check_paging_back(name);
	check_tables(name);
}

Test(shells, bash)
{
	check_shell("bash");
}

Test(shells, dash)
{
	check_shell("dash");
}

Test(shells, zsh)
{
	check_shell("zsh");
}

Test(shells, fish)
{
	check_shell("fish");
}

Test(shells, busybox_ash)
{
	check_shell("ash");
}

Test(shells, a_question_is_never_shortened)
{
	static const char *const commands[] = {
		"read -p 'Name of the new host ' name\r",
		"sh -c 'printf \"Name of the new host \"; read name'\r",
	};

	for (size_t i = 0; i < ARRAY_LEN(commands); i++) {
		struct test_pty pty;

		open_shell(&pty, "bash", "$", "--pace 20");
		type_and_see(&pty, "", "completion$");
		type_and_see(&pty, commands[i], "│Name of the new host│");
		type_and_see(&pty, "shed", "│ shed ");
		cr_assert(test_pty_shows(&pty, "│Name of the new host│"));
		test_pty_close(&pty);
	}
}

Test(shells, the_pager_is_the_user_s_own)
{
	struct test_pty pty;

	need_program("less");
	shell("seq 1000 >manual; echo 'nofail: boot goes on' >>manual; seq 50 >>manual");
	open_shell(&pty, "bash", "$", "--pace 3600000");
	type_and_see(&pty, "", "completion$");
	type_and_see(&pty, "${PAGER:-less} manual\r", "│4 ");
	type_and_see(&pty, "/nofail", "│/nofail");
	type_and_see(&pty, "\r", "│nofail: boot goes on│");
	type_and_see(&pty, "q", "completion$");

	/* git's way of running it stays on the main screen. */
	type_and_see(&pty, "seq 101 200 | ${PAGER:-less} -FRX\r", "│104 ");
	WAIT_FOR(test_pty_shows(&pty, "?│"));
	type_and_see(&pty, "\r", "│: ");
	type_and_see(&pty, "\r", "│124 ");
	type_and_see(&pty, "q", "$");
	type_and_see(&pty, "echo $((6 * 7))\r", "│42 ");
	test_pty_close(&pty);
}
