#include "src/bringup/setup/detection.h"

#include <string.h>

#include "src/settings/option_check.h"

int detection_show(struct detection *detection, picture_maker *make, struct error *err)
{
	struct options trial = *detection->given;

	detection_close_display(detection);
	trial.setup = false;
	trial.module = detection->config.module;
	trial.bus = detection->bus;
	detection->config.may_be_ws0010 = !detection_given_module(detection) &&
					  trial.module->controller == CONTROLLER_HD44780;

	int result = options_check_display(&trial, err);

	if (result == 0)
		result = display_new(&detection->display, &detection->config, err);
	if (result == 0) {
		const struct frame frame = make(display_info(detection->display));

		result = display_draw(detection->display, &frame, LIGHT_WHITE, err);
	}
	/* An expander is then as other software expects it, should the user break off. */
	if (detection->place.address && !module_traits(detection->config.module)->i2c_addresses)
		detection_close_display(detection);
	return result;
}

void detection_close_display(struct detection *detection)
{
	display_free(detection->display);
	detection->display = NULL;
}

void detection_set_module(struct detection *detection, const char *name)
{
	struct error never;

	module_find(name, &detection->config.module, &never);
}

const struct module *detection_given_module(const struct detection *detection)
{
	return options_on_command_line(detection->given, "module") ? detection->given->module
								   : NULL;
}

struct frame detection_greeting(const struct display_info *display)
{
	struct frame frame = frame_blank(display->cols, display->rows);

	cells_from_ascii(frame.cells[0], "lcdterm", strlen("lcdterm"), CELL_BLANK);
	return frame;
}
