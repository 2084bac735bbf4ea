#include "src/bringup/setup/finding.h"

#include <string.h>

#include "src/settings/option_check.h"

int finding_show(struct finding *finding, picture_maker *make, struct error *err)
{
	struct options trial = *finding->given;

	finding_let_go(finding);
	trial.setup = false;
	trial.module = finding->config.module;
	trial.bus = finding->bus;

	int result = options_check_display(&trial, err);

	if (result == 0)
		result = display_new(&finding->display, &finding->config, err);
	if (result == 0) {
		const struct frame frame = make(display_info(finding->display));

		result = display_draw(finding->display, &frame, LAMP_WHITE, err);
	}
	/* An expander is then as other software expects it, should the user break off. */
	if (finding->place.address)
		finding_let_go(finding);
	return result;
}

void finding_let_go(struct finding *finding)
{
	display_free(finding->display);
	finding->display = NULL;
}

void finding_set_module(struct finding *finding, const char *name)
{
	struct error never;

	module_find(name, &finding->config.module, &never);
}

const struct module *finding_given_module(const struct finding *finding)
{
	return options_on_command_line(finding->given, "module") ? finding->given->module : NULL;
}

struct frame finding_greeting(const struct display_info *display)
{
	struct frame frame = frame_blank(display->cols, display->rows);

	cells_from_ascii(frame.cells[0], "lcdterm", strlen("lcdterm"), CELL_BLANK);
	return frame;
}
