/* Each kind of box of the real whiptail and dialog, on three displays. */
#include "tests/full_screen/hosted.h"

#define DOWN "\033[B"
#define LONG_QUESTION                                                                              \
	"Really erase /dev/sda? All of the data on it will be lost for ever, and there is no way " \
	"to get it back."

PROGRAM_SUITE(dialogs);

static void open_box(struct hosted *hosted, const char *module, const char *program,
		     const char *arguments, const char *awaited)
{
	char command[512];

	need_program(program);
	snprintf(command, sizeof(command), "exec %s %s 2>answer", program, arguments);
	hosted_start(hosted, module, command, awaited);
}

static void for_both(void (*check)(const char *module, const char *program))
{
	FOR_EACH_DISPLAY (module) {
		check(module, "whiptail");
		check(module, "dialog");
	}
}

static void check_yes_or_no(const char *module, const char *program)
{
	struct hosted hosted;
	struct seen later = { 0 };

	open_box(&hosted, module, program, "--title Remote --yesno 'Enable SSH?' 20 60", "No");
	assert_seen(hosted_read(&hosted), "Remote Enable SSH? *<Yes> <No>");
	hosted_type(&hosted, "\t", "No");
	assert_seen(hosted_page(&hosted), "<Yes> *<No>");

	/* The question is on the same page, or comes round again. */
	later = hosted_page(&hosted);
	hosted_watch(&hosted, 15 * NS_PER_S, &later);
	assert_seen(later, "Enable SSH? <Yes> *<No>");
	cr_assert_eq(later.pages == 1, hosted.rig->frame.rows > 2);
	hosted_type(&hosted, "\r", NULL);
	cr_assert_str_eq(hosted.sent, "\r");
	hosted_stop(&hosted);
}

Test(dialogs, a_question_stays_with_its_buttons)
{
	for_both(check_yes_or_no);
}

static void check_unread_question(const char *module, const char *program)
{
	for (int is_cut_short = 0; is_cut_short < 2; is_cut_short++) {
		struct hosted hosted;

		open_box(&hosted, module, program, "--yesno '" LONG_QUESTION "' 12 50", "No");
		if (is_cut_short)
			hosted_type(&hosted, "\t", "No");

		struct seen seen = hosted_page(&hosted);

		while (hosted_type(&hosted, "\r", NULL), !*hosted.sent)
			text_append(seen.text, sizeof(seen.text), "%s", hosted_page(&hosted).text);
		assert_seen(seen,
			    is_cut_short ? LONG_QUESTION "<Yes> *<No>" : LONG_QUESTION "*<Yes>");
		hosted_stop(&hosted);
	}
}

Test(dialogs, enter_answers_only_once_the_whole_question_has_been_shown)
{
	for_both(check_unread_question);
}

Test(dialogs, spaces_that_turn_pages_do_not_press_the_button)
{
	struct hosted hosted;

	open_box(&hosted, "wh0802a-ct", "whiptail", "--yesno '" LONG_QUESTION "' 12 50", "No");
	hosted_type(&hosted, "                    ", NULL);
	cr_assert_str_empty(hosted.sent);
	assert_seen(hosted_page(&hosted), "*<Yes>");
	hosted.rig->now_ns += NS_PER_S;
	hosted_type(&hosted, " ", NULL);
	cr_assert_str_eq(hosted.sent, " ");
	hosted_stop(&hosted);
}

static void check_texts(const char *module, const char *program)
{
	struct hosted hosted;

	open_box(&hosted, module, program, "--msgbox 'The backup has failed.' 20 60", "<");
	assert_seen(hosted_read(&hosted), "The backup has failed. *<O");
	hosted_stop(&hosted);

	file_write("text", "w", "first line\nsecond line\n");
	open_box(&hosted, module, program, "--textbox text 12 60", "<");
	assert_seen(hosted_read(&hosted), "first line second line *<");
	hosted_stop(&hosted);
}

Test(dialogs, a_message_comes_before_its_button)
{
	for_both(check_texts);
}

static void check_fields(const char *module, const char *program)
{
	struct hosted hosted;

	open_box(&hosted, module, program, "--inputbox 'Host name' 10 60 pi", "Cancel");
	assert_seen(hosted_read(&hosted), "Host name pi_");
	hosted_type(&hosted, "  x", "pi  x");
	assert_seen(hosted_page(&hosted), "pix_");
	cr_assert(strstr(cells_text(hosted.rig->frame.cells[hosted.rig->frame.cursor.row], 8).text,
			 "pi  x"));
	hosted_type(&hosted, "\t", "Cancel");
	assert_seen(hosted_page(&hosted), "*<O");
	hosted_type(&hosted, "\t", "Cancel");
	assert_seen(hosted_page(&hosted), "*<Cancel>");
	hosted_type(&hosted, "\t", "Cancel");
	assert_seen(hosted_page(&hosted), "pix_");
	hosted_stop(&hosted);

	/* Keys that are typed over the question all arrive, though none of them is shown. */
	open_box(&hosted, module, program, "--passwordbox 'Give the password of root' 10 60",
		 "Cancel");
	hosted_type(&hosted, "a b\r", NULL);
	WAIT_FOR((hosted_pump(&hosted), file_has("answer", "a b")));
	hosted_stop(&hosted);
}

Test(dialogs, a_field_has_its_question_its_spaces_and_the_cursor)
{
	for_both(check_fields);
}

static void check_menu(const char *module, const char *program)
{
	struct hosted hosted;

	open_box(&hosted, module, program,
		 "--title Panel --menu '' 10 60 3 1 'Restart web server' 2 Stop 3 Logs 4 Shell "
		 "5 'Power off'",
		 "Cancel");
	assert_seen(hosted_read(&hosted), "Panel *1 Restart web server");
	hosted_type(&hosted, DOWN, "Stop");
	assert_seen(hosted_page(&hosted), "*2 Stop");
	if (hosted.rig->frame.rows > 2)
		assert_seen(hosted_page(&hosted), "Panel 1 Restart web server *2 Stop");
	hosted_type(&hosted, DOWN DOWN DOWN, "Power off");
	assert_seen(hosted_page(&hosted), "*5 Power off");
	hosted_type(&hosted, "\r", NULL);
	WAIT_FOR((hosted_pump(&hosted), file_has("answer", "5")));
	hosted_stop(&hosted);
}

Test(dialogs, a_menu_has_its_title_and_its_chosen_item_whole)
{
	for_both(check_menu);
}

static void check_lists(const char *module, const char *program)
{
	struct hosted hosted;

	open_box(&hosted, module, program, "--checklist Fruit 12 60 3 a Apple on b Pear off",
		 "Cancel");
	assert_seen(hosted_read(&hosted), "Fruit *[*] a Apple");
	hosted_type(&hosted, DOWN, "Pear");
	assert_seen(hosted_page(&hosted), "*[ ] b Pear");
	hosted_type(&hosted, " ", "[*] b");
	assert_seen(hosted_page(&hosted), "*[*] b Pear");
	hosted_stop(&hosted);

	open_box(&hosted, module, program, "--radiolist Fruit 12 60 3 a Apple on b Pear off",
		 "Cancel");
	assert_seen(hosted_read(&hosted), "Fruit *(*) a Apple");
	hosted_type(&hosted, DOWN " ", "(*) b");
	assert_seen(hosted_page(&hosted), "*(*) b Pear");
	hosted_stop(&hosted);
}

Test(dialogs, space_ticks_the_chosen_item_of_a_list)
{
	for_both(check_lists);
}

static void check_gauge(const char *module, const char *program)
{
	struct hosted hosted;
	struct seen seen = { 0 };

	shell("rm -f progress; mkfifo progress");
	open_box(&hosted, module, program, "--gauge Copying 7 50 30 <>progress", "30%");
	assert_seen(hosted_read(&hosted), "Copying 30%");
	file_write("progress", "w", "65\n");
	hosted_await(&hosted, 0, "65%");
	seen = hosted_page(&hosted);
	hosted_watch(&hosted, 5 * NS_PER_S, &seen);
	assert_seen(seen, "65%");
	hosted_stop(&hosted);
}

Test(dialogs, a_gauge_is_current)
{
	for_both(check_gauge);
}

Test(dialogs, the_other_boxes_of_dialog)
{
	static const struct {
		const char *arguments;
		const char *awaited;
		const char *first;
		const char *keys;
		const char *then;
	} boxes[] = {
		{ "--infobox 'Please wait' 5 30", "wait", "Please wait" },
		{ "--form User 11 50 3 Name: 1 1 bob 1 9 20 0 Shell: 2 1 sh 2 9 20 0", "Cancel",
		  "User Name: _bob", DOWN, "_sh" },
		{ "--calendar Day 0 0 24 12 2026", "Cancel", "Day|December 2026|*Thu 24" },
		{ "--timebox Time 0 0 10 20 30", "Cancel", "Time 10 20 30|*<OK>" },
		{ "--rangebox Volume 0 0 0 90 35", "Cancel", "Volume|35" },
		{ "--pause Rebooting 10 40 900", "Cancel", "Rebooting|*<OK>" },
		{ "--editbox text 12 50", "Cancel", "*one", "\033[C", "o_ne" },
		{ "--fselect folder/ 4 50", "Cancel", "notes|folder/_" },
		{ "--treeview Tree 12 50 4 a Top on 0 b Leaf off 1", "Cancel", "Tree|*(*) Top",
		  DOWN, "*( )|Leaf" },
		{ "--tailbox text 10 50", "two", "one two|<EXIT>" },
		{ "--no-lines --yesno 'Go on?' 7 40", "No", "Go on? *<Yes> <No>", "\t", "*<No>" },
		{ "--ascii-lines --yesno 'Go on?' 7 40", "No", "Go on? *<Yes> <No>", "\t",
		  "*<No>" },
	};

	shell("printf 'one\\ntwo\\n' >text; mkdir folder; touch folder/notes");
	FOR_EACH_DISPLAY (module) {
		for (size_t i = 0; i < ARRAY_LEN(boxes); i++) {
			struct hosted hosted;

			open_box(&hosted, module, "dialog", boxes[i].arguments, boxes[i].awaited);
			assert_seen(hosted_read(&hosted), boxes[i].first);
			if (boxes[i].keys) {
				hosted_type(&hosted, boxes[i].keys, boxes[i].awaited);
				assert_seen(hosted_read(&hosted), boxes[i].then);
			}
			hosted_stop(&hosted);
		}
	}
}

Test(dialogs, the_same_question_from_a_second_program_is_asked_again)
{
	struct hosted hosted;

	need_program("whiptail");
	hosted_start(
		&hosted, "wh0802a-ct",
		"whiptail --yesno 'Erase disk 1?' 8 40; exec whiptail --yesno 'Erase disk 2?' 8 40",
		"No");
	assert_seen(hosted_read(&hosted), "Erase disk 1?");
	hosted_type(&hosted, "\r", "disk 2");
	hosted_await(&hosted, 0, "No");
	assert_seen(hosted_page(&hosted), "Erase disk 2?");
	hosted_type(&hosted, "\r", NULL);
	cr_assert_str_empty(hosted.sent);
	hosted_stop(&hosted);
}

Test(dialogs, so_is_one_that_follows_in_the_same_box)
{
	struct hosted hosted;

	open_box(&hosted, "wh0802a-ct", "dialog",
		 "--yesno 'Erase disk 1?' 8 40 --and-widget --yesno 'Erase disk 2?' 8 40", "No");
	assert_seen(hosted_read(&hosted), "Erase disk 1?");
	hosted_type(&hosted, "\r", "disk 2");
	assert_seen(hosted_page(&hosted), "Erase disk 2?");
	hosted_type(&hosted, "\r", NULL);
	cr_assert_str_empty(hosted.sent);
	hosted_stop(&hosted);
}

Test(dialogs, a_box_that_has_been_answered_is_not_read_again)
{
	struct hosted hosted;

	need_program("dialog");
	hosted_start(&hosted, "wh2004a-jt",
		     "dialog --yesno 'Really erase?' 12 50; echo rc=$?; exec cat", "No");
	hosted_read(&hosted);
	hosted_type(&hosted, "\r", "rc=0");

	const struct seen seen = hosted_read(&hosted);

	assert_seen(seen, "rc=0");
	assert_not_seen(seen, "Yes");
	hosted_stop(&hosted);
}
