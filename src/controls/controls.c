#include "src/controls/controls.h"

#include <errno.h>
#include <strings.h>

#include "config.h"
#include "keymaps/evdev_keyboards.h"

static void on_key(void *user, struct key key)
{
	struct controls *controls = user;

	if (!controls->buttons.uses_keys || controls->prefix.state == PREFIX_PRESSED ||
	    !key_buttons_take(&controls->buttons.keys, key))
		controls->events.act(controls->events.user, prefix_take(&controls->prefix, key));
}

#if HAVE_EVDEV
static void on_keyboards_ready(void *user)
{
	keyboards_dispatch(((struct controls *)user)->keyboards);
}

static int open_keyboards(struct controls *controls, struct loop *loop,
			  const struct options *options, struct error *err)
{
	static const char *const system_files[] = { "/etc/default/keyboard", "/etc/vconsole.conf",
						    NULL };
	const struct keyboards_config config = {
		.device = options->keyboard,
		.may_be_absent = options->wait_for_device,
		.layout = { options->layout, options->layout_switch, system_files },
		.pressed = on_key,
		.user = controls,
	};
	const int result = keyboards_open(&controls->keyboards, &config, err);

	if (result == 0)
		loop_watch(loop, &controls->keyboards_watch, keyboards_fd(controls->keyboards),
			   POLLIN, on_keyboards_ready, controls);
	return result;
}
#else
#define open_keyboards(controls, loop, options, err) \
	error_left_out(err, "--keyboard", "libevdev-dev and libxkbcommon-dev")
#endif

int controls_open(struct controls *controls, struct loop *loop, struct panel *panel,
		  struct control_events events, struct error *err)
{
	const struct options *options = panel->options;

	*controls = (struct controls){
		.prefix = { .keymap = &controls->keymap },
		.buttons = { .buttons = { .keymap = &controls->keymap,
					  .act = events.act,
					  .count_down = events.count_down,
					  .user = events.user },
			     .rouse = events.rouse },
		.events = events,
	};
	if (strcasecmp(options->prefix, "none") != 0 &&
	    key_parse(options->prefix, &controls->prefix.key, err) < 0) {
		error_prefix(err, "--prefix");
		return -EINVAL;
	}
	if (keymap_load(&controls->keymap, options->keymap, err) < 0)
		return -EINVAL;
	keymap_for_opened(&controls->opened_keymap, &controls->keymap);
	if ((options->buttons || *options->guest_of) &&
	    button_input_start(&controls->buttons, loop, panel, err) < 0) {
		error_prefix(err, "--buttons");
		return -EINVAL;
	}
	return options->keyboard ? open_keyboards(controls, loop, options, err) : 0;
}

void controls_start(struct controls *controls, struct loop *loop, bool has_program)
{
	controls->has_program = has_program;
	controls->prefix.no_program = !has_program;
	tty_keys_start(&controls->tty_keys, loop, on_key, controls);
}

void controls_set_opened(struct controls *controls, bool is_open)
{
	controls->prefix.no_program = !controls->has_program && !is_open;
	buttons_set_keymap(&controls->buttons.buttons,
			   is_open ? &controls->opened_keymap : &controls->keymap);
}

void controls_close(struct controls *controls)
{
#if HAVE_EVDEV
	keyboards_close(controls->keyboards);
#endif
	button_input_stop(&controls->buttons);
	keymap_release(&controls->opened_keymap);
	keymap_release(&controls->keymap);
}
