#include "src/panel/backlight.h"

#include "src/settings/colour.h"

#define BELL_NS (150 * NS_PER_MS)
#define ALERT_BLINK_NS (400 * NS_PER_MS)

void backlight_init(struct backlight *backlight, struct loop *loop, const struct options *options,
		    bool has_colours, void (*changed)(void *user), void *user)
{
	*backlight = (struct backlight){
		.options = options,
		.has_colours = has_colours,
		.on = options->backlight != LIGHT_OFF,
		.program_colour = -1,
		.active_ns = clock_now_ns(),
	};
	loop_timer(loop, &backlight->timer, changed, user);
}

/* Whether `end_ns` is still ahead; if so, the light is looked at again then. */
static bool lasts_until(struct backlight *backlight, uint64_t now_ns, uint64_t end_ns)
{
	if (now_ns < end_ns)
		backlight->timer.due_ns = MIN(backlight->timer.due_ns, end_ns);
	return now_ns < end_ns;
}

static uint8_t light_at(struct backlight *backlight, uint64_t now_ns, bool flashing)
{
	const struct options *options = backlight->options;
	const uint64_t idle_ns = (uint64_t)options->backlight_timeout_ms * NS_PER_MS;
	const uint64_t alert_ns = (uint64_t)options->alert_time_ms * NS_PER_MS;
	uint8_t light = options->backlight ? options->backlight : LIGHT_WHITE;

	backlight->timer.due_ns = CLOCK_NEVER;
	if (!backlight->on)
		return LIGHT_OFF;
	if (backlight->program_colour >= 0)
		light = (uint8_t)backlight->program_colour;
	if (backlight->alert_ns && lasts_until(backlight, now_ns, backlight->alert_ns + alert_ns)) {
		const uint64_t phase = now_ns / ALERT_BLINK_NS;

		if (backlight->has_colours)
			return backlight->alert_colour;
		lasts_until(backlight, now_ns, (phase + 1) * ALERT_BLINK_NS);
		return flashing && phase % 2 ? LIGHT_OFF : LIGHT_WHITE;
	}
	if (idle_ns && !lasts_until(backlight, now_ns, backlight->active_ns + idle_ns))
		return LIGHT_OFF;
	if (flashing && backlight->bell_ns &&
	    lasts_until(backlight, now_ns, backlight->bell_ns + BELL_NS))
		return LIGHT_OFF;
	return light;
}

uint8_t backlight_colour(struct backlight *backlight)
{
	return light_at(backlight, clock_now_ns(), true);
}

uint8_t backlight_final_colour(struct backlight *backlight)
{
	return light_at(backlight, clock_now_ns(), false);
}

void backlight_toggle(struct backlight *backlight)
{
	backlight->on = !backlight->on;
}

void backlight_wake(struct backlight *backlight)
{
	backlight->active_ns = clock_now_ns();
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
