/* Draws each built-in page, and the problems page, with sample figures for the manual. Run it as
 * status-pictures MODULE FOLDER. */
#include <stdio.h>

#include "backends/sim/snapshot.h"
#include "term/view/status/page_data.h"
#include "tests/support/log_rig.h"

#define GIB (UINT64_C(1) << 30)

enum { SUMMARY, NET, LOAD, DISK, CLOCK, TRAFFIC, PAGES };

static void lay_out(struct canvas *canvas, int page)
{
	static const struct summary_figures summary = { "pi", "192.168.1.23", 42, 30, 25, 48 };
	static const struct net_figures net = { "pi", 1, { { "eth0", "192.168.1.23" } } };
	static const struct disk_figures disks = {
		2, { { "/", "", 3 * GIB, 9 * GIB }, { "/srv", "", 700 * GIB, 200 * GIB } }
	};
	static const struct tm moment = { .tm_hour = 14,
					  .tm_min = 58,
					  .tm_wday = 3,
					  .tm_mday = 30,
					  .tm_mon = 8,
					  .tm_year = 126 };
	struct load_figures load = { 42, 30, 48, 125, 3 * 24 * 60, HISTORY_LEN, 10 };
	struct traffic_figures traffic = { "eth0", HISTORY_LEN };
	uint64_t seed = 1;

	for (int i = 0; i < HISTORY_LEN; i++) {
		load.history[i] = (uint8_t)((i / 12 == 3 ? 75 : 25) + random_below(&seed, 20));
		traffic.rates[DIRECTION_IN][i] = 1e6 * ((i > 55 ? 40 : 4) + random_below(&seed, 9));
		traffic.rates[DIRECTION_OUT][i] =
			1e6 * ((i / 8 == 4 ? 20 : 1) + random_below(&seed, 4));
	}
	if (page == SUMMARY)
		summary_lay_out(canvas, &summary);
	else if (page == NET)
		net_lay_out(canvas, &net);
	else if (page == LOAD)
		load_lay_out(canvas, &load);
	else if (page == TRAFFIC)
		traffic_lay_out(canvas, &traffic);
	else if (page == DISK)
		disk_lay_out(canvas, &disks);
	else
		clock_lay_out(canvas, &moment, NULL);
}

/* Saves what is on the rig's display. */
static bool save(const struct rig *rig, const char *folder, const char *prefix, int number)
{
	const struct readback readback = display_readback(rig->display);
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s%s-%d.png", folder, prefix, rig->options.module->name,
		 number);

	FILE *file = fopen(path, "w");

	return file && snapshot_write(&readback, file) & (fclose(file) == 0);
}

static bool save_status_page(struct rig *rig, const char *folder, int page)
{
	const struct display_info *info = display_info(rig->display);
	const struct canvas_shape shape = { info->cols, info->rows, info->graphic, info->font,
					    info->dot_rows };
	struct canvas canvas = canvas_start(shape, 0, &rig->frame);
	struct error err;

	lay_out(&canvas, page);
	return display_draw(rig->display, &rig->frame, LIGHT_WHITE, &err) == 0 &&
	       save(rig, folder, "", page);
}

/* The pictures are the problems page, its second part on a display of two rows, and the history's
 * first entry. */
static bool save_problems(const char *module, const char *folder)
{
	static const char *const errors[] = { "fan slow", "disk full", "RAID degraded",
					      "backup failed" };
	char arguments[64];

	snprintf(arguments, sizeof(arguments), "-m %s -r --brief --remember 24", module);

	struct log_rig *log = log_rig_new(arguments);

	for (size_t i = 0; i < ARRAY_LEN(errors); i++) {
		log_rig_add(log, i == 2 ? "CRITICAL" : "ERROR", "%s", errors[i]);
		for (int minute = 0; minute < 126; minute++) {
			log_rig_add(log, "ERROR", "no uplink");
			log_rig_wait(log, 60 * NS_PER_S);
		}
	}
	while (*log_rig_read_words(log).text != '5')
		log_rig_wait(log, 100 * NS_PER_MS);

	bool is_saved = save(log->rig, folder, "problems-", 0);

	if (log->rig->view.rows <= 2) {
		log_rig_wait(log, SHORTEST_PAGE_NS);
		is_saved &= save(log->rig, folder, "problems-", 1);
	}
	log_rig_press(log, ACTION_PAN_DOWN);
	is_saved &= save(log->rig, folder, "problems-", 2);
	log_rig_free(log);
	return is_saved;
}

int main(int argc, char **argv)
{
	struct error err;

	if (argc != 3 || snapshot_check(&err) < 0)
		return 2;

	struct rig *rig = rig_new("-m %s", argv[1]);
	bool is_saved = save_problems(argv[1], argv[2]);

	for (int page = 0; page < PAGES; page++)
		is_saved &= save_status_page(rig, argv[2], page);
	rig_free(rig);
	return !is_saved;
}
