#include "src/bringup/test_pattern.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

#include "src/bringup/test_pictures.h"
#include "src/panel/exit_report.h"

#define HOLD_NS (4 * NS_PER_S)

static void print_picture(const struct panel *panel)
{
	struct picture picture = {
		.readback = display_readback(panel->simulated),
		.upside_down = panel->options->rotate,
		.frame = &panel->frame,
		.caption = "",
	};

	picture_fit_terminal(&picture);
	picture_write(&picture, stdout);
	putchar('\n');
}

/* A line on stdin asks for the next picture. With none to come, each stands for a while. */
static void wait_for_next(const struct panel *panel)
{
	int byte;

	if (isatty(STDIN_FILENO) && !feof(stdin))
		fputs("Press Enter to go on.", stdout);
	fflush(stdout);
	do
		byte = getchar();
	while (byte != '\n' && byte != EOF);
	if (byte == EOF && panel->painter)
		clock_wait_until(clock_now_ns() + HOLD_NS);
}

int test_pattern_run(const struct options *options, struct error *err)
{
	struct options with_simulator = *options;
	struct pattern pattern;
	struct loop idle = { 0 };
	struct panel panel;

	with_simulator.preview = true; /* the simulated copy gives the picture to compare with */
	if (report_check(options, err) < 0)
		return -EINVAL;

	int result = panel_open(&panel, &idle, &with_simulator, err);

	for (size_t i = 0;
	     result == 0 && pattern_at(i, options, display_info(panel.display), &pattern); i++) {
		panel_show(&panel, &pattern.frame, (struct light){ .colour = pattern.light });
		panel_heal(&panel); /* so that a wire corrected on the way takes effect */
		printf("%s%zu. %s\n", i ? "\n" : "", i + 1, pattern.text);
		if (isatty(STDOUT_FILENO))
			print_picture(&panel);
		wait_for_next(&panel);
	}
	panel_finish(&panel);
	if (result == 0 && !report_write(&panel, &panel.frame, 0, REPORT_ALL))
		result = error_set(err, -EIO,
				   "the pictures were shown, but not every file was written");
	panel_close(&panel);
	return result;
}
