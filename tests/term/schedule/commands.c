/* A command's output on a virtual clock: what keeps coming, progress, and prompts. */
#include <criterion/criterion.h>
#include <string.h>

#include "lib/clock.h"
#include "tests/support/limit.h"
#include "tests/support/log_rig.h"
#include "tests/support/rig.h"

TestSuite(commands, .timeout = HUNG_AFTER);

static const char *const modules[] = { "wh0802a-ct", "wh2004a-jt", "wdg0151" };

/* The rows of each page that has been shown, each with a '|' after it. */
struct film {
	char text[1 << 16];
};

static struct display_text page_of(const struct rig *rig)
{
	struct display_text page = { "" };

	for (int row = 0; row < rig->frame.rows; row++)
		text_append(page.text, sizeof(page.text), "%s|",
			    cells_text(rig->frame.cells[row], rig->frame.cols).text);
	return page;
}

static void watch(struct rig *rig, uint64_t ms, struct film *film)
{
	const uint64_t end_ns = rig->now_ns + ms * NS_PER_MS;

	for (bool is_first = true; is_first || rig->now_ns < end_ns; is_first = false) {
		const struct frame before = rig->frame;

		rig->now_ns = is_first ? rig->now_ns : MIN(rig->choice.due_ns, end_ns);
		rig_draw(rig);
		if (!frame_equals(&before, &rig->frame))
			text_append(film->text, sizeof(film->text), "%s", page_of(rig).text);
	}
}

static void print_replies(struct rig *rig, int first, int last, struct film *film)
{
	char line[128];

	for (int reply = first; reply <= last; reply++) {
		snprintf(line, sizeof(line),
			 "64 bytes from 127.0.0.1: icmp_seq=%d ttl=64 time=0.045 ms\r\n", reply);
		rig_feed(rig, line);
		watch(rig, 1000, film);
	}
}

static long last_reply(const struct film *film)
{
	long last = 0;

	for (const char *at = film->text; (at = strstr(at, "seq=")); at++)
		last = strtol(at + 4, NULL, 10);
	return last;
}

Test(commands, after_a_minute_of_ping_the_newest_reply_is_shown_and_the_rest_are_counted)
{
	for (size_t i = 0; i < ARRAY_LEN(modules); i++) {
		struct rig *rig = rig_new("-r -m %s", modules[i]);
		static struct film film;

		*film.text = '\0';
		print_replies(rig, 1, 30, &film);
		for (int reply = 31; reply <= 61; reply++) {
			print_replies(rig, reply, reply, &film);
			cr_assert_geq(last_reply(&film), reply - (i == 1 ? 7 : 14), "%s",
				      modules[i]);
		}
		cr_assert(strstr(film.text, i ? " skipped]" : "[+"));
		rig_feed(rig, "\r\n--- statistics ---\r\n61 sent\r\nnone lost\r\n");
		*film.text = '\0';
		watch(rig, 60000, &film);
		cr_assert(strstr(film.text, "statisti") && strstr(film.text, "61 sent") &&
			  strstr(film.text, "lost"));

		/* No reply has gone. */
		snprintf(film.text, sizeof(film.text), "%s", page_of(rig).text);
		for (int pages = 0; pages < 500; pages++) {
			rig_act(rig, ACTION_PAGE_UP);
			watch(rig, 1, &film);
		}
		for (int reply = 1; reply <= 61; reply++) {
			char word[16];

			snprintf(word, sizeof(word), "seq=%d", reply);
			cr_assert(strstr(film.text, word), "%s on %s", word, modules[i]);
		}
		rig_free(rig);
	}
}

Test(commands, one_that_ends_within_15_seconds_is_read_whole)
{
	struct rig *rig = rig_new("-r");
	static struct film film;

	/* The time counts from the Enter, and not from the start of the shell. */
	rig_show(rig, "$ ");
	watch(rig, 100000, &film);
	rig_press(rig, (struct key){ .code = TERM_KEY_ENTER });
	rig_feed(rig, "\r\n");
	print_replies(rig, 1, 15, &film);
	rig_feed(rig, "$ ");
	watch(rig, 100000, &film);
	cr_assert_null(strstr(film.text, "skipped"));
	for (const char *at = film.text, *next; (next = strstr(at + 1, "seq=")); at = next)
		cr_assert(at == film.text ||
			  strtol(next + 4, NULL, 10) - strtol(at + 4, NULL, 10) <= 1);
	cr_assert_eq(last_reply(&film), 15);
	rig_free(rig);
}

#define WGET_PREAMBLE                                                               \
	"--2026-12-20 10:00:01--  http://example.org/get\r\n"                       \
	"Resolving example.org (example.org)... 203.0.113.5\r\n"                    \
	"Connecting to example.org (example.org)|203.0.113.5|:80... connected.\r\n" \
	"HTTP request sent, awaiting response... 200 OK\r\n"                        \
	"Length: 104857600 (100M) [application/x-tar]\r\nSaving to: 'file'\r\n\r\n"
#define CURL_PREAMBLE                                                                         \
	"  % Total    % Received % Xferd  Average Speed   Time    Time     Time  Current\r\n" \
	"                                 Dload  Upload   Total   Spent    Left  Speed\r\n"

static void check_progress(struct rig *rig, void (*write)(void *to, const char *text), void *to,
			   bool is_curl)
{
	static struct film film;
	static struct film all;
	/* One of these is on each page of the progress, and on none of the others. */
	static const char *const signs[] = { "image.tar ", "image.|tar ", "[=",	   "MB/s",
					     "eta",	   "777",	  "5120k", "1024k",
					     "0:01:",	   "0:00:05",	  "--:" };
	int unseen_ms = 0;
	char line[128];

	*all.text = '\0';
	write(to, is_curl ? CURL_PREAMBLE : WGET_PREAMBLE);
	for (int step = 0; step < 600; step++) {
		snprintf(line, sizeof(line),
			 is_curl ? "\r%3d  777M  %3d 5120k    0     0  1024k      0  0:01:40  "
				   "0:00:05 --:--:-- 1024k"
				 : "\rimage.tar  %3d%%[====>        ]  %3dM  1.00MB/s    eta 9s",
			 step / 6, step);
		write(to, line);
		*film.text = '\0';
		watch(rig, 200, &film);
		text_append(all.text, sizeof(all.text), "%s", film.text);

		const struct display_text page = page_of(rig);
		bool is_seen = false;

		for (size_t i = 0; i < ARRAY_LEN(signs); i++)
			is_seen |= strstr(page.text, signs[i]) != NULL;
		unseen_ms = is_seen ? 0 : unseen_ms + 200;
		/* Once the line is known for progress, it is no row under curl's headings. */
		cr_assert(!step || !strstr(page.text, "Dload 0"), "%s", page.text);
		cr_assert_leq(unseen_ms, step < 15 ? 2000 : 5000, "%s", all.text);
	}
	cr_assert_null(strchr(all.text, '?'), "%s", all.text);
	cr_assert(strstr(all.text, is_curl ? "Upload" : "Saving"), "%s", all.text);
}

static void write_to_terminal(void *rig, const char *text)
{
	rig_feed(rig, text);
}

Test(commands, progress_is_shown_at_once_between_the_pages_before_it_and_is_no_question)
{
	for (size_t i = 0; i < 2 * ARRAY_LEN(modules); i++) {
		struct rig *rig = rig_new("-r -m %s", modules[i / 2]);

		check_progress(rig, write_to_terminal, rig, i % 2);
		rig_free(rig);
	}
}

static void write_to_log(void *user, const char *text)
{
	struct log_rig *log = user;

	log_text_feed(&log->text, text, strlen(text));
	log_buffer_add(log->rig->content.log, &log->text.line, true);
	schedule_keep_up(log->rig->schedule, log->rig->now_ns);
}

Test(commands, so_is_progress_that_comes_through_a_pipe)
{
	struct log_rig *log = log_rig_new("-r");

	check_progress(log->rig, write_to_log, log, false);
	log_rig_free(log);
}

static void type(struct rig *rig, const char *keys, const char *echo)
{
	for (; *keys; keys++)
		rig_press(rig, (struct key){ .code = (uint8_t)*keys });
	rig_show(rig, echo);
}

#define MARKED_PROMPT "\033]133;A\a~/src on main (3 changed)\r\nready, what now? \033]133;B\a"

Test(commands, a_prompt_that_the_shell_marks_may_have_any_form)
{
	struct rig *rig = rig_new("-r");

	rig_show(rig, MARKED_PROMPT);
	type(rig, "id", "id");
	cr_assert_str_eq(page_of(rig).text, "? id||||");
	type(rig, "\r",
	     "\r\n\033]133;C\aone\r\ntwo\r\nthree\r\nfour\r\n\033]133;D;0\a" MARKED_PROMPT);
	cr_assert_str_eq(page_of(rig).text, "one|two|three|four               ?|");
	cr_assert_not(rig_next_page(rig));
	rig_free(rig);
}

Test(commands, a_remote_prompt_is_known_by_its_sign_once_it_has_been_typed_at)
{
	struct rig *rig = rig_new("-r -m wh0802a-ct");

	rig_show(rig, "someone@far-away:~$ ");
	type(rig, "ls", "ls");
	cr_assert_str_eq(page_of(rig).text, "$ ls||");
	type(rig, "\r", "\r\na\r\nb\r\nsomeone@far-away:/srv$ ");
	cr_assert_str_eq(page_of(rig).text, "a|b      $|");

	/* Output that only ends in such a sign is left alone. */
	type(rig, "\r", "\r\ncost: 5$");
	cr_assert_str_eq(page_of(rig).text, "$|cost: 5$|");
	rig_free(rig);
}

Test(commands, a_second_prompt_at_the_right_edge_is_left_out)
{
	struct rig *rig = rig_new("-r");

	rig_show(rig, "pi@raspberrypi:~% \033[70G10:00:01\033[19G");
	type(rig, "ls", "ls");
	cr_assert_str_eq(page_of(rig).text, "% ls||||");
	rig_free(rig);
}

Test(commands, in_a_shell_the_font_and_the_margin_are_steady)
{
	struct rig *rig = rig_new("-r -m wdg0151");

	rig_show(rig, "$ ");
	for (int run = 0; run < 2; run++) {
		type(rig, "pwd", "pwd");
		cr_assert_not(rig->frame.has_dots);
		type(rig, "\r", "\r\n");
		cr_assert_not(rig->frame.has_dots);
		rig_show(rig, "/home\r\n$ ");
		cr_assert_not(rig->frame.has_dots);
		cr_assert(strncmp(page_of(rig).text, "$ pwd|/home|$", 13) == 0);
	}
	rig_free(rig);
}

static enum foreground shell_is_in_front(void *user)
{
	(void)user;
	return FOREGROUND_SHELL;
}

static struct rig *run_in_shell(const char *output)
{
	struct rig *rig = rig_new("-r");

	rig->content.foreground = shell_is_in_front;
	rig_show(rig, "root@pi:~# ");
	type(rig, "x\r", "x\r\n");
	rig_show(rig, output);
	return rig;
}

Test(commands, output_with_no_last_newline_is_kept_even_if_it_is_like_the_prompt)
{
	static const char *const cases[][2] = {
		{ "Error: no room leftroot@pi:~# ", "Error: no room left|" },
		{ "{\"user\":\"root\"}root@pi:/srv# ", "{\"user\":\"root\"} #" },
		{ "root: okroot@pi:~# ", "root: ok #" },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		struct rig *rig = run_in_shell(cases[i][0]);

		cr_expect(strstr(page_of(rig).text, cases[i][1]), "%s", page_of(rig).text);
		rig_free(rig);
	}
}

Test(commands, a_question_is_shown_whole_before_enter_answers_it_whatever_it_is_like)
{
	static const char *const cases[][2] = {
		{ "Erase 2 disks, 100% of data [Y/n] ", "Erase 2 disks" },
		{ "\rErase the 2 disks [Y/n] ", "Erase the 2" },
		{ "Erase the disk, sure> ", "Erase the disk" },
		{ "root password for db (will wipe it): ", "root password" },
	};

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		struct rig *rig = run_in_shell("1\r\n2\r\n3\r\n4\r\n5\r\n6\r\n7\r\n8\r\n");

		rig_show(rig, *cases[i][0] == '\r' ? "checking" : "");
		rig_show(rig, cases[i][0]);
		*rig->sent = '\0';
		type(rig, "\r", "");
		cr_expect_str_empty(rig->sent, "%s", cases[i][0]);
		cr_expect(strstr(page_of(rig).text, cases[i][1]), "%s", page_of(rig).text);
		type(rig, "y", "y");
		cr_expect(strstr(page_of(rig).text, cases[i][1]), "%s", page_of(rig).text);
		rig_free(rig);
	}
}
