#include "src/panel/panel.h"

#include <errno.h>
#include <unistd.h>

#include "src/panel/cgram_warning.h"
#include "src/panel/painter_thread.h"
#include "src/settings/derived_configs.h"
#include "term/view/zoom/large_figure.h"

static int open_display(struct display **display, const struct display_config *config,
			bool may_be_absent, struct error *err)
{
	int result = display_new(display, config, err);

	if (result == 0)
		result = display_connect(*display, err);
	return may_be_absent && result != -EINVAL && result != -EBUSY ? 0 : result;
}

static void start_heal_timer(struct panel *panel)
{
	if (panel->options->heal_ms && !*panel->options->guest_of)
		timer_start(&panel->heal_timer, (uint64_t)panel->options->heal_ms * NS_PER_MS);
}

void panel_heal(struct panel *panel)
{
	struct error never;

	if (panel->painter)
		painter_heal(panel->painter);
	else
		display_heal(panel->simulated, &never);
	start_heal_timer(panel);
}

static void on_heal_timer(void *user)
{
	panel_heal(user);
}

static void send_frame(struct panel *panel)
{
	struct error never;

	panel->is_dark = module_traits(panel->options->module)->is_oled && !panel->light;
	panel->is_unsent = false;
	if (panel->painter)
		painter_submit(panel->painter, &panel->frame, panel->light);
	if (panel->simulated)
		display_draw(panel->simulated, &panel->frame, panel->light, &never);
	if (!panel->painter)
		cgram_warning_check(panel->simulated);
	if (panel->preview)
		preview_update(panel->preview);
}

/* An OLED that is off shows nothing, so it is sent nothing until it is lit again. */
static void offer_frame(struct panel *panel)
{
	panel->is_unsent = true;
	if (!panel->is_dark || panel->light)
		send_frame(panel);
}

/* A borrowed display is spared by its owner. */
static void start_shift_timer(struct panel *panel)
{
	const struct options *options = panel->options;

	if (options->screensaver_ms && module_has_screensaver(options->module) &&
	    !*options->guest_of)
		timer_start(&panel->shift_timer, (uint64_t)options->screensaver_ms * NS_PER_MS);
}

/* Also while the picture changes, as most of a status page stands for months. */
static void on_shift_timer(void *user)
{
	struct panel *panel = user;

	panel->frame.shifts++;
	offer_frame(panel);
	start_shift_timer(panel);
}

int panel_open(struct panel *panel, struct loop *loop, const struct options *options,
	       struct error *err)
{
	struct display_config config = options_display(options);

	*panel = (struct panel){ .options = options };
	loop_timer(loop, &panel->heal_timer, on_heal_timer, panel);
	loop_timer(loop, &panel->shift_timer, on_shift_timer, panel);
	start_heal_timer(panel);

	int result = open_display(&panel->display, &config, options->wait_for_device, err);

	if (result < 0)
		return result;
	if (display_info(panel->display)->simulated) {
		panel->simulated = panel->display;
		return 0;
	}
	if (options->preview || options->snapshot) {
		config.bus = config.backpack = config.pins = NULL;
		result = open_display(&panel->simulated, &config, false, err);
	}
	return result < 0 ? result : painter_start(&panel->painter, panel->display, err);
}

static void on_bus_change(void *user)
{
	struct panel *panel = user;

	panel->bus_changed(panel->user, painter_bus_works(panel->painter));
}

void panel_watch_bus(struct panel *panel, struct loop *loop,
		     void (*changed)(void *user, bool works), void *user)
{
	panel->bus_changed = changed;
	panel->user = user;
	if (panel->painter)
		loop_watch(loop, &panel->bus_watch, painter_bus_fd(panel->painter), POLLIN,
			   on_bus_change, panel);
}

bool panel_wants_picture(const struct panel *panel)
{
	const char *borrowed = panel->options->guest_of;

	return panel->options->preview || (*borrowed ? panel->options->is_guest_of_simulator
						     : panel->simulated == panel->display);
}

void panel_start_preview(struct panel *panel, struct loop *loop, const char *caption)
{
	if (!isatty(STDOUT_FILENO) || !panel_wants_picture(panel))
		return;
	panel->preview = preview_new(loop, (struct picture){
						   .readback = display_readback(panel->simulated),
						   .upside_down = panel->options->rotate,
						   .frame = &panel->frame,
						   .caption = caption,
					   });
}

void panel_stop_preview(struct panel *panel)
{
	preview_stop(panel->preview);
}

void panel_show(struct panel *panel, const struct frame *frame, struct light light)
{
	struct frame shown = *frame;

	if (!display_info(panel->display)->graphic)
		large_figure_draw(&shown);
	shown.shifts = panel->frame.shifts;
	shown.percent = light.percent;
	shown.dim = light.is_saving;
	if (panel->showing && light.colour == panel->light && shown.dim == panel->frame.dim &&
	    shown.percent == panel->frame.percent && frame_equals(&shown, &panel->frame))
		return;
	if (!panel->showing)
		start_shift_timer(panel);
	panel->showing = true;
	panel->frame = shown;
	panel->light = light.colour;
	offer_frame(panel);
}

uint64_t panel_resting_until_ns(const struct panel *panel)
{
	return panel->painter ? painter_resting_until_ns(panel->painter) : 0;
}

void panel_note_key(struct panel *panel)
{
	if (panel->painter)
		painter_note_key(panel->painter);
}

void panel_finish(struct panel *panel)
{
	if (panel->is_unsent)
		send_frame(panel);
	if (panel->painter)
		panel->frames_dropped = painter_stop(panel->painter);
	panel->painter = NULL;
	preview_close(panel->preview, panel->showing && !options_use_stdout(panel->options));
	panel->preview = NULL;
}

void panel_close(struct panel *panel)
{
	panel_finish(panel);
	if (panel->simulated != panel->display)
		display_free(panel->simulated);
	display_free(panel->display);
}
