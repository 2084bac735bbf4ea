/* Real editors, pagers, monitors and a multiplexer, on three displays. */
#include "src/settings/kanji_dictionary.h"
#include "tests/full_screen/hosted.h"

#define DOWN "\033[B"
#define PAGE_DOWN "\033[6~"
#define NANO "exec nano --ignorercfiles "

PROGRAM_SUITE(programs);

static void write_text(void)
{
	shell("rm -f .*.sw? *.save; printf 'one two\\nthree four\\n' >text; "
	      "for n in $(seq 101 190); do echo \"line $(echo $n | tr 0-9 a-j)\"; done >long");
}

Test(programs, nano_says_each_time_that_a_save_has_failed)
{
	need_program("nano");
	FOR_EACH_DISPLAY (module) {
		struct hosted hosted;

		hosted_start(&hosted, module, NANO "nodir/f", "does not exist");
		hosted_type(&hosted, "a", "Modified");
		assert_seen(hosted_page(&hosted), "a_");
		for (int attempt = 0; attempt < 2; attempt++) {
			hosted_type(&hosted, "\017", "Write");
			assert_seen(hosted_read(&hosted), "Write|nodir/f_");
			hosted_type(&hosted, "\r", "Error");

			const struct seen seen = hosted_read(&hosted);

			assert_seen(seen,
				    "[ Error writing nodir/f: No such file or directory ] a_");
			assert_not_seen(seen, "Help");
		}
		hosted_stop(&hosted);
	}
}

Test(programs, nano_shows_the_match_and_not_the_lines_that_scroll_by)
{
	need_program("nano");
	FOR_EACH_DISPLAY (module) {
		struct hosted hosted;

		write_text();
		hosted_start(&hosted, module, NANO "long", "Read 90");
		assert_seen(hosted_read(&hosted), "Read 90 lines|_line bab");
		hosted_type(&hosted, PAGE_DOWN, "line bdi");
		cr_assert_eq(hosted_read(&hosted).pages, 1);
		hosted_type(&hosted, "\027", "Search");
		hosted_type(&hosted, "bhf", ": bhf");
		assert_seen(hosted_page(&hosted), "Search: bhf_");
		hosted_type(&hosted, "\r", "line bhf");
		assert_seen(hosted_page(&hosted), "line _bhf");
		cr_assert_eq(hosted_read(&hosted).pages, 1);
		hosted_stop(&hosted);
	}
}

Test(programs, a_space_at_the_end_of_an_editor_s_text_is_typed)
{
	need_program("nano");
	FOR_EACH_DISPLAY (module) {
		struct hosted hosted;

		write_text();
		hosted_start(&hosted, module, NANO "--nonewlines long", "Read 90");
		hosted_type(&hosted, "\033/\005", "line bja");
		hosted_type(&hosted, " ", NULL);
		cr_assert_str_eq(hosted.sent, " ");
		hosted_type(&hosted,
			    "a pasted line that is too long for any of the displays to hold at "
			    "once, by far\rfoo",
			    "foo");
		assert_seen(hosted_page(&hosted), "foo_");
		hosted_type(&hosted, "  ", NULL);
		cr_assert_str_eq(hosted.sent, "  ");
		hosted_stop(&hosted);
	}
}

Test(programs, kanji_in_an_editor_are_read_as_on_any_page)
{
	struct hosted hosted;
	struct error err;

	need_program("nano");
	need(dictionary_check(&err) == 0, "MeCab and its dictionary");
	file_write("text", "w", "電源を入れる\n");
	hosted_start(&hosted, "wh2004a-jt", NANO "text", "Read 1");
	assert_seen(hosted_read(&hosted), "_ﾃﾞﾝｹﾞﾝｦｲﾚﾙ");
	hosted_type(&hosted, "\005", "");
	assert_seen(hosted_page(&hosted), "ﾃﾞﾝｹﾞﾝｦｲﾚﾙ_");
	hosted_stop(&hosted);
}

static void check_vi(const char *command, const char *refusal, const char *written)
{
	FOR_EACH_DISPLAY (module) {
		struct hosted hosted;

		write_text();
		hosted_start(&hosted, module, command, "text");
		hosted_type(&hosted, "x", "");
		assert_seen(hosted_page(&hosted), "_ne two");
		for (int attempt = 0; attempt < 2; attempt++) {
			hosted_type(&hosted, ":q", ":q");
			assert_seen(hosted_page(&hosted), ":q_");
			hosted_type(&hosted, "\r", "No write");
			assert_seen(hosted_read(&hosted), refusal);
		}
		hosted_type(&hosted, "/zzz", "/zzz");
		hosted_type(&hosted, "\r", "not found");
		assert_seen(hosted_read(&hosted), "not found|_ne two");
		hosted_type(&hosted, ":w", ":w");
		hosted_type(&hosted, "\r", " 2L");
		assert_seen(hosted_read(&hosted), written);

		/* The ruler changes with each move, and a space is typed even over the news. */
		hosted_type(&hosted, "j", "");
		assert_seen(hosted_page(&hosted), "_three");
		hosted_type(&hosted, "i a ", " a three");
		cr_assert_str_eq(hosted.sent, "i a ");
		hosted_stop(&hosted);
	}
}

Test(programs, vim_gives_its_messages)
{
	need_program("vim.tiny");
	check_vi("exec vim.tiny -u NONE -N -n -i NONE -c 'set ruler' text",
		 "E37: No write since last change (add ! to override) _ne two", "written _ne two");
}

Test(programs, busybox_vi_gives_its_messages)
{
	need_program("busybox");
	check_vi("exec busybox vi text", "No write since last change (:q! overrides) _ne two",
		 "'text' 2L, 18C _ne two");
}

Test(programs, the_keys_that_turn_pages_reach_the_whole_screen)
{
	need_program("nano");
	FOR_EACH_DISPLAY (module) {
		struct hosted hosted;
		struct seen seen = { 0 };

		write_text();
		hosted_start(&hosted, module, NANO "text", "Read 2");
		hosted_read(&hosted);
		for (int pages = 0; pages < 40; pages++) {
			rig_act(hosted.rig, ACTION_PAGE_DOWN);
			rig_draw(hosted.rig);
			cr_assert_not(frame_is_blank(&hosted.rig->frame));
			text_append(seen.text, sizeof(seen.text), "%s", hosted_page(&hosted).text);
		}
		assert_seen(seen,
			    "GNU nano|text _one two three four [ Read 2 lines ] ^G Help|^X Exit");
		assert_seen(hosted_read(&hosted), "_one two");
		for (int pages = 0; pages < 3; pages++) {
			rig_act(hosted.rig, ACTION_PAGE_UP);
			rig_draw(hosted.rig);
		}
		assert_seen(hosted_page(&hosted), "GNU nano");
		hosted_stop(&hosted);
	}
}

Test(programs, less_is_read_on_from_its_first_new_line)
{
	need_program("less");
	FOR_EACH_DISPLAY (module) {
		struct hosted hosted;

		write_text();
		hosted_start(&hosted, module, "exec less long", "long");
		assert_seen(hosted_read(&hosted), "line bab line bac|line bcd");
		hosted_type(&hosted, " ", "line beg");
		assert_seen(hosted_read(&hosted), "line bce line bcf|line beg");
		hosted_type(&hosted, "j", "line beh");
		cr_assert(strncmp(hosted_page(&hosted).text, "linebeh", 7) == 0);
		hosted_type(&hosted, "/line bdf", "/line bdf");
		hosted_type(&hosted, "\r", "line bfh");
		assert_seen(hosted_read(&hosted), "line bdf line bdg");
		hosted_stop(&hosted);
	}
}

Test(programs, top_names_a_process_soon_and_comes_round_to_its_summary)
{
	need_program("top");
	FOR_EACH_DISPLAY (module) {
		struct hosted hosted;

		hosted_start(&hosted, module, "exec top -d 1000 -p $$", "COMMAND");

		struct seen seen = hosted_page(&hosted);

		hosted_watch(&hosted, (hosted.rig->frame.rows > 4 ? 30 : 3) * NS_PER_S, &seen);
		assert_seen(seen, "COMMAND top");
		hosted_watch(&hosted, 150 * NS_PER_S, &seen);
		assert_seen(seen, "COMMAND top|%CPU|load average|COMMAND top");
		hosted_stop(&hosted);
	}
}

Test(programs, htop_shows_the_chosen_process_with_its_headings)
{
	need_program("htop");
	FOR_EACH_DISPLAY (module) {
		struct hosted hosted;

		/* htop reads a command line only once, so it must not start before sleep has. */
		hosted_start(&hosted, module,
			     "sleep 777 & until grep -qzx 777 /proc/$!/cmdline; do :; done; "
			     "exec htop -d 100 -s PID -p $$,$!",
			     "sleep 777");
		assert_seen(hosted_read(&hosted), "*Command|htop");
		hosted_type(&hosted, DOWN, "sleep 777");

		const struct seen seen = hosted_read(&hosted);

		assert_seen(seen, "*Command sleep 777|PID|CPU%");
		assert_not_seen(seen, "F10");
		hosted_stop(&hosted);
	}
}

Test(programs, ncdu_shows_sizes_with_names_and_asks_before_it_deletes)
{
	need_program("ncdu");
	FOR_EACH_DISPLAY (module) {
		struct hosted hosted;

		shell("mkdir -p top/www top/mail; yes | head -c 3000000 >top/www/a; "
		      "yes | head -c 90000 >top/mail/b");
		hosted_start(&hosted, module, "exec ncdu top", "/mail");
		assert_seen(hosted_read(&hosted), "*2.9 MiB|/www");
		hosted_type(&hosted, DOWN, "/mail");
		assert_seen(hosted_read(&hosted), "*|KiB|/mail");
		hosted_type(&hosted, "d", "ask me again");
		assert_seen(
			hosted_read(&hosted),
			"Confirm delete Are you sure you want to delete \"mail\" and all of its "
			"contents? yes *no");
		hosted_type(&hosted, "\033[D", "ask me again");
		assert_seen(hosted_page(&hosted), "*yes no");
		hosted_type(&hosted, "\r", "");
		WAIT_FOR((hosted_pump(&hosted), access("top/mail", F_OK) != 0));
		hosted_await(&hosted, 0, "Items: 2");
		assert_seen(hosted_read(&hosted), "*2.9 MiB|/www");
		hosted_stop(&hosted);
	}
}

Test(programs, in_tmux_the_whole_answer_of_a_command_is_read)
{
	need_program("tmux");
	FOR_EACH_DISPLAY (module) {
		struct hosted hosted;
		char awaited[16];

		hosted_start(&hosted, module,
			     "rm -f socket; exec tmux -S socket -f /dev/null new \"PS1='\\#> ' "
			     "bash --norc\" "
			     "\\; set destroy-unattached on",
			     "1>");
		for (int attempt = 2; attempt < 4; attempt++) {
			hosted_type(&hosted, "cat /nonexistent", "");
			snprintf(awaited, sizeof(awaited), "%d>", attempt);
			hosted_type(&hosted, "\r", awaited);
			assert_seen(hosted_read(&hosted),
				    "cat: /nonexistent: No such file or directory");
		}
		hosted_type(&hosted, "seq 101 115", "");
		hosted_type(&hosted, "\r", "4>");
		assert_seen(hosted_read(&hosted), "101 102 103 104 105|115");
		hosted_stop(&hosted);
	}
}

static void draw_dashboard(struct rig *rig, const char *to_top, int load)
{
	char rows[256];

	snprintf(rows, sizeof(rows),
		 "%sPi-hole\r\nversion six\r\nblocking on\r\nup a week\r\nhost pi\r\n"
		 "eth0 is up\r\nno errors\r\nload %d\r\ndisk is fine\r\nfan is off\r\n",
		 to_top, load);
	rig_show(rig, rows);
}

Test(programs, a_dashboard_that_is_drawn_again_and_again_shows_all_its_pages_in_turn)
{
	static const char *const ways_to_top[] = { "\033[H", "\033[10A", "\033[H\033[2J",
						   "\033[?1049h\033[H" };

	FOR_EACH_DISPLAY (module) {
		for (size_t way = 0; way < ARRAY_LEN(ways_to_top); way++) {
			struct hosted hosted = { .rig = rig_new("-r -m %s", module) };
			struct seen seen;

			for (int second = 0; second < 120; second += 2) {
				if (second % 60 == 0)
					seen = (struct seen){ 0 };
				draw_dashboard(hosted.rig, ways_to_top[way], second / 60 * 7);
				text_append(seen.text, sizeof(seen.text), "%s",
					    hosted_page(&hosted).text);
				hosted_watch(&hosted, 2 * NS_PER_S, &seen);
			}
			assert_seen(seen, "Pi-hole|host pi|load 7|fan is off|Pi-hole");
			rig_free(hosted.rig);
		}
	}
}

static void show_console(struct rig *rig, const char *text)
{
	rig->now_ns += NS_PER_S;
	rig_feed(rig, text);
	rig_settle(rig);
}

Test(programs, a_console_is_read_though_its_keys_are_not_seen)
{
	FOR_EACH_DISPLAY (module) {
		struct hosted hosted = { .rig = rig_new("-r -m %s", module) };

		hosted.rig->view.is_console = true;
		rig_set_content(hosted.rig, hosted.rig->content, NULL);
		show_console(hosted.rig, "\033[24H$ ");
		for (int run = 0; run < 2; run++) {
			show_console(hosted.rig, "cat f");
			assert_seen(hosted_page(&hosted), "cat f_");
			show_console(hosted.rig, "\r\ncat: f: No such file or directory\r\n$ ");
			assert_seen(hosted_read(&hosted), "cat: f: No such file or directory|$_");
		}
		rig_free(hosted.rig);
	}
}

#define PANEL                                                                                                                                                          \
	"\033[?1049h\033[44m\033[2J\033[H┌──────────────────────────────────────┐\r\n" \
	"│\033[7malpha.txt     12   Dec 24 10:00       \033[27m│\r\n"                                                                                              \
	"│beta.txt      34   Dec 24 10:00       │\r\n"                                                                                                             \
	"│gamma.txt     56   Dec 24 10:00       │\r\n"                                                                                                             \
	"│delta.txt     78   Dec 24 10:00       │\r\n"                                                                                                             \
	"└──────────────────────────────────────┘\r\n$ "

static void answer(struct hosted *hosted, const char *screen)
{
	rig_press(hosted->rig, (struct key){ .code = TERM_KEY_F1 });
	rig_feed(hosted->rig, screen);
	rig_settle(hosted->rig);
}

Test(programs, a_notice_keeps_the_display_from_its_shadow_and_gives_it_back_to_the_list)
{
	struct hosted hosted = { .rig = rig_new("-r") };

	answer(&hosted, PANEL);
	assert_seen(hosted_read(&hosted), "*alpha.txt");
	answer(&hosted, "\033[3;4H┌─Error─┐\033[4;4H│No room│\033[40m "
			"5\033[44m\033[5;4H└───────┘\033[4;16H");
	hosted_read(&hosted);
	cr_assert_str_eq(hosted_page(&hosted).text, "ErrorNoroom");
	rig_act(hosted.rig, ACTION_PAGE_UP);
	rig_draw(hosted.rig);
	assert_seen(hosted_page(&hosted), "alpha.txt");
	answer(&hosted, PANEL);
	hosted_read(&hosted);
	assert_seen(hosted_page(&hosted), "*alpha.txt");
	rig_free(hosted.rig);
}

Test(programs, buttons_with_no_box_are_chosen_and_a_status_bar_is_not)
{
	struct hosted hosted = { .rig = rig_new("-r") };

	answer(&hosted,
	       "\033[?1049h\033[?25lWhich kind?\r\n\r\n  [ first ]  \033[7m[ second ]\033[m"
	       "\033[23H\033[7m status of the disk\033[60b\033[m\033[23H");
	hosted_read(&hosted);
	cr_assert_str_eq(cells_text(hosted.rig->frame.cells[0], 20).text, "Which kind?");
	cr_assert_str_eq(cells_text(hosted.rig->frame.cells[1], 20).text, "[first] ▶[second]");
	rig_free(hosted.rig);
}

Test(programs, an_empty_field_in_the_second_column_is_no_filler)
{
	struct hosted hosted = { .rig = rig_new("-r") };

	answer(&hosted, "\033[?1049h\033[3;3HName:\033[4;2H\033[7m________\033[m\033[6;2HOK");
	assert_seen(hosted_read(&hosted), "Name: OK");
	rig_free(hosted.rig);
}
