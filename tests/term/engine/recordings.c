/* Real programs are recorded at 80x24, and what each engine makes of the recording so far is
 * compared with what tmux makes of it. */
#include "tests/support/program_suite.h"

PROGRAM_SUITE(recordings);

struct step {
	const char *keys;
	const char *awaited;
};

static struct file_text screen_of_tmux(void)
{
	/* The title is set last, and tells that all before it has been taken. */
	cr_assert_eq(
		shell("tmux -u -f /dev/null -S socket new-session -d -x 80 -y 24 "
		      "'stty -opost -echo; cat recording; printf \"\\030\\033]2;done\\a\"; cat'")
			.status,
		0);
	WAIT_FOR(strstr(shell("tmux -S socket display -p '#{pane_title}'").out.text, "done"));

	const struct file_text screen =
		shell("tmux -u -S socket capture-pane -p; tmux -S socket kill-server; rm socket")
			.out;

	return screen;
}

static struct file_text screen_of_engine(const char *engine)
{
	struct rig *rig = rig_new("--size 80x24 --engine %s", engine);
	FILE *recording = fopen("recording", "r");
	struct file_text screen = { "" };
	char bytes[512];

	for (size_t len; (len = fread(bytes, 1, sizeof(bytes), recording));)
		term_feed(rig->term, bytes, len);
	fclose(recording);
	for (int row = 0; row < 24; row++)
		text_append(screen.text, sizeof(screen.text), "%s\n",
			    screen_row_text(rig->term, row).text);
	rig_free(rig);
	return screen;
}

static void compare_with_tmux(const char *program, const char *arguments, const struct step *steps)
{
	char command[512];
	struct test_pty pty;

	need_program("tmux");
	need_program(program);
	shell("for n in $(seq 60); do echo \"line $n\tстрока 日本語 $n\"; done >text");
	/* tmux captures DEC line drawing as letters, so ncurses is to send Unicode for it. */
	snprintf(command, sizeof(command), "TERM=xterm NCURSES_NO_UTF8_ACS=1 PS1='$ ' exec %s %s",
		 program, arguments);
	test_pty_open(&pty, 80, 24, command);
	pty.recording = fopen("recording", "we");
	for (; steps->keys; steps++) {
		test_pty_type(&pty, steps->keys);
		cr_assert(test_pty_expect(&pty, steps->awaited), "no '%s'", steps->awaited);
		fflush(pty.recording);

		const struct file_text wanted = screen_of_tmux();

		for (int i = 0; i <= HAVE_TSM; i++) {
			const struct file_text got = screen_of_engine(i ? "tsm" : "vterm");

			cr_assert_str_eq(got.text, wanted.text, "engine %d:\n%s\ntmux:\n%s", i,
					 got.text, wanted.text);
		}
	}
	fclose(pty.recording);
	test_pty_close(&pty);
}

#define COMPARE(program, arguments, ...) \
	compare_with_tmux(program, arguments, (const struct step[]){ __VA_ARGS__, { 0 } })

Test(recordings, bash)
{
	COMPARE("bash", "--norc", { "", "$" },
		{ "echo мир 日本\001\033fo\177 hello", "echo hello мир" },
		{ "\005 and a line that is long enough to go on in the next row of the screen, END",
		  "END" },
		{ "\001\033f\033dX\r", "echoX: command not found" },
		{ "\022hel\007cat text\r", "line 60" }, { "\014echo done\033[D\033[D-", "do-ne" });
}

Test(recordings, vi)
{
	COMPARE("vi", "-u NONE text", { "", "line 23" }, { "\006", "line 44" },
		{ "3jddOnew текст\033", "new текст" }, { "\031\031\031A!!\033", "!!" },
		{ ":1\r5xu:s/line/row/\r", "row 1" });
}

Test(recordings, nano)
{
	COMPARE("nano", "text", { "", "Exit" }, { "\033[6~\033[6~", "line 50" },
		{ "\013typed тут\r", "typed тут" }, { "\027", "Search" });
}

Test(recordings, less)
{
	COMPARE("less", "text", { "", "line 23" }, { " ", "line 46" }, { "kkkkk", "line 19" },
		{ "/line 5.\r", "line 59" });
}

Test(recordings, top)
{
	COMPARE("top", "-d 0.2", { "", "COMMAND" }, { "h", "Help for" }, { "\033", "COMMAND" });
}

Test(recordings, htop)
{
	COMPARE("htop", "-d 2", { "", "F10" }, { "\033[B\033[BS", "Meters" }, { "q/", "Search:" });
}

Test(recordings, dialog)
{
	COMPARE("dialog", "--menu Меню 12 40 5 $(seq 101 124)", { "", "Cancel" },
		{ "\033OB\033OB\033OB\033OB\033OB\033OB\033OB", "116" }, { "\033OF", "124" });
}
