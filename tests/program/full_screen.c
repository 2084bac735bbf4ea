/* Real full-screen programs in the read view. */
#include <string.h>

#include "tests/support/program_suite.h"
#include "tests/support/test_pty.h"

#define READ "exec lcdterm -r --pace 3600000 "

PROGRAM_SUITE(full_screen);

Test(full_screen, less_opens_at_its_first_line_and_space_skips_none)
{
	struct test_pty pty;
	char text[16];

	need_program("less");
	shell("seq 101 200 >numbers");
	test_pty_open(&pty, 80, 24, READ "-- less numbers");
	for (int screen = 101; screen < 101 + 3 * 23; screen += 23) {
		for (int line = screen; line < screen + 23; line += 4) {
			snprintf(text, sizeof(text), "│%d ", MIN(line + 3, screen + 22));
			type_and_see(&pty, line == 101 ? "" : " ", text);
			snprintf(text, sizeof(text), "│%d ", line);
			cr_assert(test_pty_shows(&pty, text), "%d", line);
		}
	}
	type_and_see(&pty, "j", "│170 ");
	type_and_see(&pty, "/1 9", "│/1 9 ");
	test_pty_type(&pty, "\003q");
	test_pty_close(&pty);
}

Test(full_screen, watch_shows_its_command_and_its_output)
{
	struct test_pty pty;

	need_program("watch");
	test_pty_open(&pty, 80, 24, "exec lcdterm -r --pace 200 -- watch -n1 date +year%Y");
	type_and_see(&pty, "", "│Every 1.0s: date");
	type_and_see(&pty, "", "│year2");
	test_pty_close(&pty);
}

Test(full_screen, top_gives_the_name_and_the_share_of_a_process)
{
	struct test_pty pty;

	need_program("top");
	test_pty_open(&pty, 80, 24,
		      "HOME=$PWD exec lcdterm -r --pace 200 -- sh -c 'exec top -d 100 -p $$'");
	type_and_see(&pty, "", "COMMAND top");
	type_and_see(&pty, "", "%CPU ");
	type_and_see(&pty, "", "│top - ");
	test_pty_close(&pty);
}

Test(full_screen, nano_is_followed_and_its_question_is_read_from_the_start)
{
	struct test_pty pty;

	need_program("nano");
	test_pty_open(&pty, 80, 24, READ "-- nano --ignorercfiles note");
	WAIT_FOR(test_pty_shows(&pty, "GNU nano"));
	type_and_see(&pty, "a b  c", "│a b  c ");
	type_and_see(&pty, "\030", "│Save modified ");
	type_and_see(&pty, "y", "Write");
	cr_assert(test_pty_expect(&pty, "note "));
	test_pty_type(&pty, " 2\r");
	type_and_see(&pty, "", "DIFFERENT");
	test_pty_type(&pty, "y");
	cr_assert_eq(test_pty_wait(&pty), 0);
	cr_assert_str_eq(file_read("note 2").text, "a b  c\n");
	test_pty_close(&pty);
}

Test(full_screen, input_from_a_pipe_is_never_held_back)
{
	cr_assert_eq(shell("printf ' \\n\\n' | lcdterm -r --pace 1 -- "
			   "sh -c 'seq 40; printf \"Go on? \"; cat >got'")
			     .status,
		     0);
	cr_assert_str_eq(file_read("got").text, " \n\n");
}
