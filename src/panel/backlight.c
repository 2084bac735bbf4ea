#include "src/panel/backlight.h"

#include "src/settings/colour.h"

#define BELL_NS (150 * NS_PER_MS)
#define ALERT_BLINK_NS (400 * NS_PER_MS)
#define ROUSED_NS (30 * NS_PER_S)

enum { NOT_LOWERED = -1 };

static void check_night(struct backlight *backlight)
{
	const struct night night = backlight->options->night;
	struct tm local;
	const time_t now = wall_time(&local);

	backlight->is_night = night_holds(night, &local);
	wall_timer_start(&backlight->night_timer, now + night_seconds_to_check(night, &local));
}

static void on_night_timer(void *user)
{
	struct backlight *backlight = user;
	const bool was_night = backlight->is_night;

	check_night(backlight);
	if (backlight->is_night != was_night)
		backlight->timer.fire(backlight->timer.user);
}

int backlight_open(struct backlight *backlight, struct loop *loop, const struct options *options,
		   const struct display_info *display, void (*changed)(void *user), void *user,
		   struct error *err)
{
	*backlight = (struct backlight){
		.options = options,
		.has_light = module_traits(options->module)->is_oled ||
			     display->wiring.wired & PINS_LIGHT,
		.has_colours = display->wiring.wired & PINS_RGB,
		.on = options->backlight != LIGHT_OFF,
		.program_colour = -1,
		.active_ns = clock_now_ns(),
	};
	loop_timer(loop, &backlight->timer, changed, user);
	if (options->night.start == options->night.end || *options->guest_of)
		return 0;

	const int result =
		wall_timer_open(&backlight->night_timer, loop, on_night_timer, backlight, err);

	if (result == 0)
		check_night(backlight);
	return result;
}

void backlight_close(struct backlight *backlight)
{
	wall_timer_close(&backlight->night_timer);
}

/* Whether `end_ns` is still ahead; if so, the light is looked at again then. */
static bool lasts_until(struct backlight *backlight, uint64_t now_ns, uint64_t end_ns)
{
	if (now_ns < end_ns)
		backlight->timer.due_ns = MIN(backlight->timer.due_ns, end_ns);
	return now_ns < end_ns;
}

static bool is_requested(const struct backlight *backlight)
{
	return backlight->request.mode > LIGHT_AUTO;
}

static bool is_active(struct backlight *backlight, uint64_t now_ns, long limit_ms)
{
	return !limit_ms || lasts_until(backlight, now_ns,
					backlight->active_ns + (uint64_t)limit_ms * NS_PER_MS);
}

static uint8_t own_colour(struct backlight *backlight, uint64_t now_ns, bool flashing)
{
	const struct options *options = backlight->options;
	const uint64_t alert_ns = (uint64_t)options->alert_time_ms * NS_PER_MS;

	if (!backlight->on && !is_requested(backlight))
		return LIGHT_OFF;
	if (backlight->alert_ns && lasts_until(backlight, now_ns, backlight->alert_ns + alert_ns)) {
		const uint64_t phase = now_ns / ALERT_BLINK_NS;

		if (backlight->has_colours)
			return backlight->alert_colour;
		lasts_until(backlight, now_ns, (phase + 1) * ALERT_BLINK_NS);
		return flashing && phase % 2 ? LIGHT_OFF : LIGHT_WHITE;
	}
	if (!is_requested(backlight) &&
	    !is_active(backlight, now_ns, options->backlight_timeout_ms))
		return LIGHT_OFF;
	if (flashing && backlight->bell_ns &&
	    lasts_until(backlight, now_ns, backlight->bell_ns + BELL_NS))
		return LIGHT_OFF;
	if (backlight->request.mode == LIGHT_COLOUR)
		return backlight->request.value;
	if (backlight->program_colour >= 0)
		return (uint8_t)backlight->program_colour;
	return options->backlight ? options->backlight : LIGHT_WHITE;
}

/* The percentage that the night or --light asks for, or NOT_LOWERED. Only an OLED can be dimmed. */
static int lowered_percent(struct backlight *backlight, uint64_t now_ns)
{
	const struct options *options = backlight->options;
	int percent = NOT_LOWERED;

	if (backlight->request.mode == LIGHT_LEVEL)
		percent = backlight->request.value;
	else if (!is_requested(backlight) && backlight->is_night)
		percent = module_has_screensaver(options->module) ? options->night.percent : 0;

	const bool is_below_own =
		percent < (options->contrast ? options->contrast : USUAL_CONTRAST);

	if (percent != NOT_LOWERED && is_below_own && backlight->roused_ns &&
	    lasts_until(backlight, now_ns, backlight->roused_ns + ROUSED_NS))
		return NOT_LOWERED;
	return percent;
}

/* A borrowed display is spared by its owner. */
static struct light light_at(struct backlight *backlight, const uint8_t *guests_colour,
			     bool flashing)
{
	const struct options *options = backlight->options;
	const uint64_t now_ns = clock_now_ns();
	struct light light = { LIGHT_OFF };

	backlight->timer.due_ns = CLOCK_NEVER;

	const int percent = lowered_percent(backlight, now_ns);

	if (!percent)
		return light;
	light.colour = guests_colour && !is_requested(backlight)
			       ? *guests_colour
			       : own_colour(backlight, now_ns, flashing);
	light.percent = (uint8_t)MAX(percent, 0);
	light.is_saving = module_has_screensaver(options->module) && !*options->guest_of &&
			  !is_active(backlight, now_ns, options->screensaver_ms);
	return light;
}

struct light backlight_now(struct backlight *backlight, const uint8_t *guests_colour)
{
	return light_at(backlight, guests_colour, true);
}

struct light backlight_final(struct backlight *backlight)
{
	return light_at(backlight, NULL, false);
}

bool backlight_is_asleep(struct backlight *backlight, const uint8_t *guests_colour)
{
	struct backlight now = *backlight;
	struct backlight roused = *backlight;

	backlight_rouse(&roused);
	return backlight->has_light && !light_at(&now, guests_colour, false).colour &&
	       light_at(&roused, guests_colour, false).colour;
}

void backlight_wake(struct backlight *backlight)
{
	backlight->active_ns = clock_now_ns();
}

void backlight_rouse(struct backlight *backlight)
{
	backlight->roused_ns = backlight->active_ns = clock_now_ns();
}

/* A person's wish ends that of a script. */
void backlight_toggle(struct backlight *backlight)
{
	backlight->on = !backlight->on && !is_requested(backlight);
	backlight->request.mode = LIGHT_AUTO;
}

void backlight_request(struct backlight *backlight, struct light_request request)
{
	backlight->request = request;
	backlight->roused_ns = 0;
	backlight->on = backlight->options->backlight != LIGHT_OFF;
	backlight_wake(backlight);
}

void backlight_ring(struct backlight *backlight)
{
	const uint64_t now_ns = clock_now_ns();

	/* A stream of bells must flash the light, not hold it off. */
	if (now_ns > backlight->bell_ns + 3 * BELL_NS)
		backlight->bell_ns = now_ns;
}

void backlight_alert(struct backlight *backlight, uint8_t colour)
{
	backlight_rouse(backlight);
	backlight->alert_ns = clock_now_ns();
	backlight->alert_colour = colour;
}

void backlight_set_by_program(struct backlight *backlight, const char *colour)
{
	uint8_t light;

	if (!colour)
		backlight->program_colour = -1;
	else if (colour_parse(colour, &light))
		backlight->program_colour = light;
}
