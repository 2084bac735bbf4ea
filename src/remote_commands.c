#include "src/remote_commands.h"

#include <errno.h>

#include "src/panel/backlight.h"
#include "src/settings/derived_configs.h"
#include "src/share/delivery.h"

/* The light is the one that a run would begin with, after the same request. */
static int set_directly(const struct options *options, struct error *err)
{
	const struct display_config config = options_display(options);
	struct backlight backlight;
	struct display *display;
	struct loop loop = { 0 };

	if (display_new(&display, &config, err) < 0)
		return -EINVAL;

	int result =
		backlight_open(&backlight, &loop, options, display_info(display), NULL, NULL, err);

	if (result == 0 && display_info(display)->simulated)
		result = error_set(err, -ENODEV,
				   "--light: no lcdterm shares a simulated display; start one with "
				   "--share, or give a real display's --bus");
	else if (result == 0 && !backlight.has_light)
		result = error_set(
			err, -ENODEV,
			"--light: the backlight is not wired; give its line as bl in --pins");
	if (result == 0) {
		backlight_request(&backlight, options->light);

		const struct light light = backlight_final(&backlight);

		result = display_set_light(display, light.colour, light.percent, err);
	}
	backlight_close(&backlight);
	display_free(display);
	return result;
}

int remote_set_light(const struct options *options, int owner_fd, struct error *err)
{
	const struct message request = { .kind = MESSAGE_LIGHT, .light = options->light };

	return *options->guest_of ? delivery_send_request(options, owner_fd, &request, err)
				  : set_directly(options, err);
}

int remote_acknowledge(const struct options *options, int owner_fd, struct error *err)
{
	const struct message request = { .kind = MESSAGE_ACKNOWLEDGE, .bits = true };

	if (*options->guest_of)
		return delivery_send_request(options, owner_fd, &request, err);
	return error_set(err, -ENOENT,
			 "--acknowledge: no lcdterm shares this display; start the service or one "
			 "with --share, or name its display with --display or --bus");
}
