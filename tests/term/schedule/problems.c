/* The problems page and the history, case by case, on a clock that the test moves. */
#include <criterion/criterion.h>
#include <string.h>

#include "tests/support/limit.h"
#include "tests/support/log_rig.h"

#define MINUTE_MS 60000
#define HOUR_MS (60 * MINUTE_MS)

static struct log_rig *log_;

static void tear_down(void)
{
	log_rig_free(log_);
}

TestSuite(problem_list, .fini = tear_down, .timeout = HUNG_AFTER);

static void start(const char *arguments)
{
	if (log_)
		log_rig_free(log_);
	log_ = log_rig_new(arguments);
}

static void pass(long ms)
{
	log_rig_wait(log_, (uint64_t)ms * NS_PER_MS);
}

static void expect(const char *wanted)
{
	rig_draw(log_->rig);

	const struct display_text seen = log_rig_read_words(log_);

	cr_assert_str_eq(seen.text, wanted, "at %.1f s: '%s', not '%s'",
			 (double)log_->rig->now_ns / NS_PER_S, seen.text, wanted);
}

/* Returns false if no picture with these words comes within the time. */
static bool comes_within(int seconds, const char *words)
{
	for (int tenths = 0; tenths <= 10 * seconds; tenths++, pass(100))
		if (rig_draw(log_->rig), strstr(log_rig_read_words(log_).text, words))
			return true;
	return false;
}

static void press_and_expect(enum action_kind kind, const char *wanted)
{
	log_rig_press(log_, kind);
	expect(wanted);
}

static void add_raw(const char *line)
{
	log_reader_feed(&log_->input.reader, &log_->text, line, strlen(line));
}

/* The worst comes at 23:10, and the morning is at 00:10. */
static void play_night(const char *arguments)
{
	start(arguments);
	log_rig_add(log_, "ERROR", "fan slow");
	pass(10 * MINUTE_MS);
	log_rig_add(log_, "CRITICAL", "RAID degraded");
	pass(10 * MINUTE_MS);
	log_rig_send(log_, "copied", 2 * NS_PER_S);
	pass(10 * MINUTE_MS);
	log_rig_add(log_, "ERROR", "fan slow");
	pass(40 * MINUTE_MS);
}

Test(problem_list, the_page_has_the_number_and_the_worst_on_every_geometry)
{
	static const char *const modules[] = { "hd44780-16x2", "wh2004a-jt", "hd44780-40x4",
					       "ssd1306-128x32", "wdg0151" };
	char arguments[96];

	for (size_t i = 0; i < ARRAY_LEN(modules); i++) {
		snprintf(arguments, sizeof(arguments), "-m %s --status --brief --remember 24",
			 modules[i]);
		play_night(arguments);
		cr_assert(comes_within(10, "2 problems 23:10"), "%s", modules[i]);
		cr_assert(comes_within(3, "!RAID degraded"), "%s", modules[i]);
	}
	play_night("-m wh0802a-ct -r --brief --remember 24");
	cr_assert(comes_within(10, "2 urgent 23:10") && comes_within(2, "!RAID degraded"));
	play_night("-m hd44780-8x1 -r --brief --remember 24");
	cr_assert(comes_within(10, "2 urgent") && comes_within(2, "23:10") &&
		  comes_within(2, "!RAID"));
}

Test(problem_list, the_page_is_no_news_for_the_light)
{
	play_night("--status --brief --remember 24");
	for (int turn = 0; turn < 20; turn++) {
		log_rig_add(log_, "ERROR", "fan slow");
		cr_assert(rig_next_page(log_->rig));
		cr_assert(!log_->rig->choice.has_problem && !log_->rig->choice.has_new_problem &&
			  !log_->rig->choice.is_news);
	}
}

Test(problem_list, buttons_go_through_the_history_and_select_acknowledges)
{
	play_night("--status --brief --remember 24");
	cr_assert(comes_within(10, "2 problems"));
	press_and_expect(ACTION_PAN_DOWN, "23:30 x2 !fan slow since 23:00");
	press_and_expect(ACTION_PAN_DOWN, "23:20 (message) copied");
	press_and_expect(ACTION_PAN_DOWN, "23:10 !RAID degraded");
	press_and_expect(ACTION_LIVE, "23:10 (seen) !RAID degraded");
	press_and_expect(ACTION_PAN_UP, "23:20 (message) copied");
	log_rig_press(log_, ACTION_PAN_UP);
	press_and_expect(ACTION_PAN_UP, "1 problem 23:30 !fan slow");
	press_and_expect(ACTION_LIVE, "0 problems");
	pass(15000);
	cr_assert(comes_within(0, "page") && !comes_within(60, "problem"));
	log_rig_add(log_, "CRITICAL", "RAID degraded");
	expect("!RAID degraded");
	cr_assert(comes_within(10, "1 problem 00:11"));
}

Test(problem_list, the_buttons_do_the_same_whatever_their_actions)
{
	static const struct action presses[] = {
		{ ACTION_KEY, { TERM_KEY_DOWN }, NULL, true, 1 << BUTTON_DOWN },
		{ ACTION_KEY, { 'j' }, NULL, true, 1 << BUTTON_DOWN },
		{ ACTION_NONE, { 0 }, NULL, true, 1 << BUTTON_UP },
		{ ACTION_OPEN, { 0 }, "menu", true, 1 << BUTTON_SELECT },
	};

	play_night("--status --brief --remember 24");
	cr_assert(comes_within(10, "2 problems"));
	for (size_t i = 0; i < ARRAY_LEN(presses); i++)
		cr_assert(schedule_act(log_->rig->schedule, presses[i], log_->rig->now_ns));
	expect("23:30 x2 (seen) !fan slow since 23:00");
}

Test(problem_list, a_message_of_the_night_is_found_past_the_last_page)
{
	static const char *const cases[] = { "--status", "-r", "--share" };
	char arguments[64];

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		snprintf(arguments, sizeof(arguments), "--remember 24 %s", cases[i]);
		start(arguments);
		log_rig_send(log_, "BACKUP FAILED", 2 * NS_PER_S);
		pass(HOUR_MS);
		for (int presses = 0; presses < 2 && !comes_within(0, "0 problems"); presses++)
			log_rig_press(log_, ACTION_PAN_DOWN);
		expect("0 problems");
		press_and_expect(ACTION_PAN_DOWN, "23:00 (message) BACKUP FAILED");
	}
}

Test(problem_list, a_problem_is_too_old_after_its_hours_and_then_has_its_date)
{
	start("-r --brief --remember 30");
	log_rig_add(log_, "ERROR", "fan slow");
	pass(30L * HOUR_MS - 20000);
	cr_assert(comes_within(10, "1 problem Dec 20 23:00 !fan slow"));
	pass(30000);
	cr_assert_eq(log_->rig->choice.due_ns, CLOCK_NEVER, "an idle panel wakes");
	log_rig_press(log_, ACTION_PAN_DOWN);
	press_and_expect(ACTION_PAN_DOWN, "Dec 20 23:00 (old) !fan slow");
}

Test(problem_list, without_remember_there_is_no_page_and_a_repeat_is_new_after_a_minute)
{
	int cut_ins = 0;

	start("--status --brief");
	for (int second = 0; second < 100; second++) {
		log_rig_add(log_, "ERROR", "fan slow");
		rig_draw(log_->rig);
		cut_ins += log_->rig->choice.has_problem;
		cr_assert(log_->rig->choice.has_problem || comes_within(0, "page"));
		pass(900);
	}
	cr_assert_eq(cut_ins, 4, "each of two is seen at two looks, but there were %d", cut_ins);
	for (int presses = 0; presses < 4; presses++) {
		log_rig_press(log_, ACTION_PAN_DOWN);
		cr_assert(comes_within(0, "page"));
	}
}

Test(problem_list, two_errors_that_repeat_are_both_shown)
{
	bool has_both[2] = { false };

	start("--status -r --brief");
	for (int second = 0; second < 4; second++) {
		log_rig_add(log_, "ERROR", "RAID degraded");
		log_rig_add(log_, "ERROR", "retry failed");
		pass(1000);
		has_both[0] |= comes_within(0, "!RAID degraded");
		has_both[1] |= comes_within(0, "!retry failed");
	}
	cr_assert(has_both[0] && has_both[1]);
}

Test(problem_list, lines_that_differ_only_in_their_headers_are_one_problem)
{
	start("-r --remember 1");
	add_raw("Dec 20 10:00:01 pi pump[7]: ERROR valve 1 stuck\n");
	add_raw("Dec 20 10:00:02 pi pump[812]: ERROR valve 1 stuck\n");
	add_raw("Dec 20 10:00:03 pi pump[812]: ERROR valve 2 stuck\n");
	add_raw("Dec 20 10:00:04 pi mixer[812]: ERROR valve 2 stuck\n");
	cr_assert(comes_within(30, "3 problems"));
}

Test(problem_list, programs_whose_names_start_alike_are_not_counted_together)
{
	start("-r --brief --remember 1");
	add_raw("Dec 20 10:00:01 pi greenhouse-fan[7]: ready\n");
	add_raw("Dec 20 10:00:01 pi greenhouse-pump[8]: ready\n");
	expect("greenho: ready ready");
	add_raw("Dec 20 10:00:02 pi greenhouse-fan[7]: ERROR: stuck\n");
	add_raw("Dec 20 10:00:02 pi greenhouse-pump[8]: ERROR: stuck\n");
	cr_assert(comes_within(30, "2 problems"));
}

Test(problem_list, past_its_bound_the_least_severe_and_oldest_go_and_are_counted)
{
	start("-r --brief --remember 2");
	log_rig_add(log_, "CRITICAL", "first");
	for (int i = 1; i < 1000; i++)
		log_rig_add(log_, "ERROR", "n%d", i);
	pass(HOUR_MS);
	cr_assert(comes_within(10, "64+936 problems 23:00 !first"));

	const struct history_text history = log_rig_read_history(log_);

	cr_assert(strstr(history.text, "!n937|23:00 !first 936 more were not kept"), "%s",
		  history.text);
	pass(HOUR_MS + 6 * MINUTE_MS);
	cr_assert_not(comes_within(20, "problem"));
}

Test(problem_list, a_list_that_is_full_of_graver_ones_still_shows_and_counts_an_error)
{
	start("-r --brief --remember 24");
	for (int i = 0; i < PROBLEMS_MAX; i++)
		log_rig_add(log_, "CRITICAL", "n%d", i);
	pass(HOUR_MS);
	log_rig_add(log_, "ERROR", "fan slow");
	expect("!fan slow");
	for (int i = 0; i < 20; i++) {
		log_rig_add(log_, "ERROR", i % 2 ? "fan slow" : "disk full");
		pass(1000);
	}
	cr_assert(comes_within(10, "64+2 problems"));
	cr_assert(strstr(log_rig_read_history(log_).text, " x11 !fan slow|"));
}

Test(problem_list, a_long_problem_starts_on_the_page_with_its_time)
{
	start("-r --brief --remember 24");
	log_rig_add(log_, "ERROR", "cannot connect to the database server at db1");
	cr_assert(comes_within(20, "1 problem 23:00 !cannot connect to the database server"));
}

Test(problem_list, nothing_is_used_up_while_the_bus_is_down)
{
	static const char *const cases[] = { "--status --brief", "-r --brief", "--share --brief" };

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		start(cases[i]);
		log_rig_add(log_, "ERROR", "fan slow");
		pass(10); /* Only the frame that fails shows that the bus is down. */
		schedule_set_visible(log_->rig->schedule, false, log_->rig->now_ns);
		log_rig_send(log_, "copied", 2 * NS_PER_S);
		pass(HOUR_MS);
		cr_assert_eq(log_->rig->choice.due_ns, CLOCK_NEVER);
		schedule_set_visible(log_->rig->schedule, true, log_->rig->now_ns);
		pass(1400);
		expect("23:00 !fan slow");
		pass(2000);
		expect("copied");
	}
}

Test(problem_list, a_burst_that_overfills_the_list_does_not_stop_a_plain_log)
{
	static char burst[200 * 32];

	for (int remember = 0; remember <= 1; remember++) {
		start(remember ? "--brief --remember 1" : "--brief");
		*burst = '\0';
		for (int i = 0; i < 200; i++)
			text_append(burst, sizeof(burst), "10:00:01 ERROR job %d\n", i);
		add_raw(burst);
		expect("!job 196 !job 197 !job 198 !job 199");
		cr_assert_not(log_->rig->choice.has_problem);
		cr_assert_eq(comes_within(10, "64+136"), remember);
	}
}

Test(problem_list, a_plain_log_marks_the_lines_that_went_by_behind_a_message)
{
	static const struct {
		int lines;
		const char *wanted;
	} cases[] = { { 4, "1 2 3 4" },
		      { 5, "[2 skipped] 3 4 5" },
		      { 900, "[897 skipped] 898 899 900" } };

	for (size_t i = 0; i < ARRAY_LEN(cases); i++) {
		start("--share --brief");
		log_rig_add(log_, "INFO", "seen");
		log_rig_send(log_, "copied", 2 * NS_PER_S);
		pass(1000);
		for (int line = 1; line <= cases[i].lines; line++)
			log_rig_add(log_, "INFO", "%d", line);
		pass(MINUTE_MS);
		expect(cases[i].wanted);
	}
	log_rig_add(log_, "INFO", "next");
	expect("898 899 900 next");
}

Test(problem_list, the_faults_of_the_kernel_and_systemd_get_their_levels_back)
{
	static const char *const faults[] = {
		"kernel: Out of memory: Killed process 901 (node)",
		"kernel: [ 9120.3] Memory cgroup out of memory: Killed process 7 (java)",
		"kernel: I/O error, dev mmcblk0, sector 2048 op 0x1:(WRITE) flags 0x800",
		"kernel: [   88.1] blk_update_request: critical medium error, dev sda, sector 77",
		"kernel: Buffer I/O error on dev sda1, logical block 0, async page read",
		"kernel: md/raid1:md0: Disk failure on sdb1, disabling device.",
		"kernel: EXT4-fs error (device sda1): ext4_find_entry:1463: inode #2: comm ls",
		"kernel: EXT4-fs (mmcblk0p2): Remounting filesystem read-only",
		"kernel: BTRFS error (device sdb): bdev /dev/sdb errs: wr 1, rd 0",
		"kernel: BTRFS: error (device sdb) in btrfs_commit_transaction:2418: errno=-5",
		"kernel: XFS (sdc1): metadata I/O error in \"xlog_iodone\" at daddr 0x1",
		"kernel: XFS (dm-0): Metadata corruption detected at xfs_inode_buf_verify",
		"kernel: FAT-fs (mmcblk0p1): error, fat_get_cluster: invalid cluster chain",
		"kernel: hwmon hwmon1: Undervoltage detected!",
		"kernel: [    6.711] Under-voltage detected! (0x00050005)",
		"kernel: thermal thermal_zone0: cpu: critical temperature reached",
		"kernel: Kernel panic - not syncing: Fatal exception",
		"systemd[1]: Failed to start pump.service - The pump.",
		"systemd[812]: Timed out starting Sound Service.",
		"systemd[1]: Failed to mount /mnt/photos.",
	};
	static const char *const others[] = {
		"sshd[7]: Failed password for root from 203.0.113.5 port 22 ssh2",
		"kernel: usb 1-1: device descriptor read/64, error -71",
		"kernel: hwmon hwmon1: Voltage normalised",
		"kernel: EXT4-fs (sda1): mounted filesystem. Opts: errors=remount-ro",
		"kernel: audit: comm=\"Out of memory: Killed process 1\"",
		"systemd[1]: Started pump.service - The pump.",
		"systemd-logind[9]: Failed to start session scope",
		"backup[9]: Failed to start the copy.",
		"backup[9]: kernel: Out of memory: Killed process 901 (node)",
	};
	static const char *const stamps[] = { "Dec 20 10:00:01 pi",
					      "2026-12-20T10:00:01.123456+00:00 nas" };
	char line[256];

	for (size_t i = 0; i < 2 * (ARRAY_LEN(faults) + ARRAY_LEN(others)); i++) {
		const bool is_fault = i / 2 < ARRAY_LEN(faults);

		start(i % 2 ? "-r" : "-r --brief");
		snprintf(line, sizeof(line), "%s %s\n", stamps[i % 2],
			 is_fault ? faults[i / 2] : others[i / 2 - ARRAY_LEN(faults)]);
		add_raw(line);
		rig_draw(log_->rig);
		cr_expect_eq(log_->rig->choice.has_problem, is_fault, "%s", line);
	}
}

Test(problem_list, a_long_record_of_json_is_one_without_brief)
{
	char line[4096];

	start("-r");
	snprintf(line, sizeof(line), "{\"level\":\"error\",\"msg\":\"db down\",\"sql\":\"%0*d\"}\n",
		 2500, 0);
	add_raw(line);
	rig_draw(log_->rig);
	cr_assert(log_->rig->choice.has_problem);
}
