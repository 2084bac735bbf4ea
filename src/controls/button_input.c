#include "src/controls/button_input.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "backends/bus/gpio_inputs.h"
#include "config.h"
#include "lib/log.h"
#include "lib/memory.h"
#include "src/panel/painter_thread.h"
#include "src/share/server.h"

static void advance(void *user)
{
	struct button_input *input = user;

	input->timer.due_ns = buttons_advance(&input->buttons, clock_now_ns());
}

void button_input_sense(struct button_input *input, unsigned contacts)
{
	const bool is_press = contacts & ~input->buttons.contacts;

	contacts =
		buttons_drop_waking(&input->buttons, contacts,
				    is_press && input->rouse(input->buttons.user), clock_now_ns());
	if (input->server)
		contacts = server_take_contacts(input->server, contacts);
	buttons_sense(&input->buttons, contacts, clock_now_ns());
	advance(input);
}

static void on_backpack_change(void *user)
{
	struct button_input *input = user;
	uint8_t contacts;

	if (read(input->watch.fd, &contacts, sizeof(contacts)) == sizeof(contacts))
		button_input_sense(input, contacts);
}

static int use_backpack(struct button_input *input, struct loop *loop, struct panel *panel,
			struct error *err)
{
	if (!display_info(panel->display)->has_buttons)
		return error_set(
			err, -EINVAL,
			"this backpack has no buttons; use --backpack adafruit-rgb on an I2C "
			"bus, or give GPIO lines");

	const int fd = painter_poll_buttons(panel->painter, err);

	loop_watch(loop, &input->watch, fd, POLLIN, on_backpack_change, input);
	return MIN(fd, 0);
}

/* As with a button, the first step only lights a dark display. */
void button_input_step(struct button_input *input, unsigned button)
{
	if (!input->rouse(input->buttons.user) &&
	    !(input->server && server_take_step(input->server, button)))
		buttons_press(&input->buttons, button);
}

#if HAVE_GPIOD
enum { INPUT_COUNT = BUTTON_COUNT + KNOB_CONTACTS, BUTTON_BITS = (1 << BUTTON_COUNT) - 1 };

_Static_assert((int)INPUT_COUNT <= GPIO_MAX_INPUTS, "each input has a request");

static const char *input_name(size_t input)
{
	if (input < BUTTON_COUNT)
		return button_name(input);
	return input == BUTTON_COUNT + KNOB_A	? "knob-a"
	       : input == BUTTON_COUNT + KNOB_B ? "knob-b"
						: NULL;
}

static void on_knob_edge(void *user, unsigned index, bool is_closed)
{
	struct button_input *input = user;
	const int step =
		index < BUTTON_COUNT
			? 0
			: knob_take_edge(&input->knob, (enum knob_contact)(index - BUTTON_COUNT),
					 is_closed);

	if (step)
		button_input_step(input, step > 0 ? BUTTON_DOWN : BUTTON_UP);
}

/* A button's edges only wake us: the kernel drops some in a burst of bounces, but the level is
 * true. */
static void on_edge(void *user)
{
	struct button_input *input = user;
	const int changed = gpio_inputs_take_edges(input->gpio, on_knob_edge, input);

	if (changed >= 0 && !(changed & BUTTON_BITS))
		return;

	const int contacts = changed < 0 ? changed : gpio_inputs_read(input->gpio);

	button_input_sense(input, (unsigned)MAX(contacts, 0) & BUTTON_BITS);
	if (contacts < 0) {
		log_line("cannot read the buttons: %s; restart once their chip is back",
			 strerror(-contacts));
		input->watch.events = 0;
	}
}

static int parse_lines(char *list, struct gpio_input inputs[INPUT_COUNT], struct error *err)
{
	while (list) {
		char *line = strsep(&list, ",");
		const char *name = text_trim(strsep(&line, "="));
		const int button = names_find(input_name, name);

		if (button < 0)
			return error_set(err, -EINVAL, "unknown button '%s'; %s", name,
					 names_hint(input_name, name).text);
		if (!line)
			return error_set(err, -EINVAL, "%s needs a line, as in %s=5", name, name);
		if (inputs[button].line)
			return error_set(err, -EINVAL, "%s is given twice; remove one", name);
		inputs[button] = (struct gpio_input){ name, text_trim(line) };
	}
	if (!inputs[BUTTON_COUNT + KNOB_A].line != !inputs[BUTTON_COUNT + KNOB_B].line)
		return error_set(err, -EINVAL,
				 "a knob has two contacts; give both, as in knob-a=17,knob-b=27");
	return 0;
}

static const char *button_chip(const struct options *options)
{
	const char *of_bus = device_of_bus(options->bus, "gpio");

	if (options->button_chip)
		return options->button_chip;
	return of_bus ? of_bus : "";
}

/* The kernel does not tell when a chip has no pull-ups, as a BeagleBone's has not. */
static void warn_of_closed(struct gpio_inputs *gpio)
{
	const int closed = gpio_inputs_read(gpio);

	for (size_t button = 0; closed > 0 && button < INPUT_COUNT; button++)
		if (closed >> button & 1)
			log_line("the button %s reads as pressed; if it is not, its chip cannot "
				 "pull it up, so add 10k from its line to 3.3 V",
				 input_name(button));
}

static int use_gpio(struct button_input *input, struct loop *loop, const struct panel *panel,
		    struct error *err)
{
	const struct options *options = panel->options;
	struct gpio_input inputs[INPUT_COUNT] = { 0 };
	char *list = xstrdup(options->buttons);
	int result = parse_lines(list, inputs, err);

	if (result == 0)
		result = gpio_inputs_open(&input->gpio, button_chip(options), inputs, INPUT_COUNT,
					  options->buttons,
					  display_info(panel->display)->spi.path.text, err);
	if (result == 0) {
		warn_of_closed(input->gpio);
		loop_watch(loop, &input->watch, gpio_inputs_fd(input->gpio), POLLIN, on_edge,
			   input);
	}
	free(list);
	return result;
}
#else
#define use_gpio(input, loop, panel, err) error_left_out(err, "GPIO", "libgpiod-dev")
#endif

static void on_key_contacts(void *user, unsigned contacts)
{
	button_input_sense(user, contacts);
}

int button_input_start(struct button_input *input, struct loop *loop, struct panel *panel,
		       struct error *err)
{
	const struct options *options = panel->options;
	const bool is_backpack =
		!*options->guest_of && strcasecmp(options->buttons, "backpack") == 0;

	loop_timer(loop, &input->timer, advance, input);
	if (*options->guest_of)
		return 0;

	const int result = is_backpack ? use_backpack(input, loop, panel, err)
				       : use_gpio(input, loop, panel, err);

	input->uses_keys = result < 0 && display_info(panel->display)->simulated &&
			   !options->button_chip &&
			   (is_backpack || !HAVE_GPIOD || result == -ENOENT);
	if (input->uses_keys)
		key_buttons_init(&input->keys, loop, on_key_contacts, input);
	return input->uses_keys ? 0 : result;
}

void button_input_stop(struct button_input *input)
{
#if HAVE_GPIOD
	gpio_inputs_close(input->gpio);
#endif
	input->gpio = NULL;
}
