#include "src/panel/share/guest.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "backends/bus/i2c_scan.h"
#include "lib/log.h"
#include "src/settings/guest_options.h"

#define RETRY_NS (500 * NS_PER_MS)

enum { PATIENCE_MS = 10000 };

static bool wait_for(int fd, short events)
{
	return poll(&(struct pollfd){ .fd = fd, .events = events }, 1, PATIENCE_MS) == 1;
}

static int explain(struct message *message, struct error *err)
{
	if (message->kind == MESSAGE_REFUSAL)
		return error_set(err, -EACCES, "%s", text_defuse(message->text));
	return error_set(err, -EPROTO,
			 "the display's owner is another version of lcdterm; restart it");
}

struct search {
	const struct options *options;
	uint32_t addresses;
	struct display_name name;
	int fd;
	struct error *err;
};

static bool try_name(struct search *search, struct display_name name)
{
	search->name = name;
	search->fd = share_find_owner(search->options, name.text, search->err);
	return search->fd == -ENOENT;
}

static bool try_adapter(void *user, const char *path)
{
	struct search *search = user;
	struct i2c_place place = { device_path(path, ""), I2C_FIRST_OF_SET };

	for (; place.address < I2C_FIRST_OF_SET + I2C_SET_SIZE; place.address++)
		if (i2c_set_has(search->addresses, place.address) &&
		    !try_name(search, share_name_at(&place)))
			return false;
	return true;
}

/* A guest may have no right to the bus, so an address is looked for among the owners' names. */
static int find_owner(const struct options *options, struct display_name *name, struct error *err)
{
	const struct display_config config = options_display(options);
	struct display *display;

	if (display_new(&display, &config, err) < 0)
		return -EINVAL;

	const struct display_info *info = display_info(display);
	struct search search = { .options = options, .addresses = info->addresses, .err = err };

	if (try_name(&search, share_name(options, info)) && info->on_i2c && !info->place.address) {
		if (*info->place.path.text)
			try_adapter(&search, info->place.path.text);
		else
			device_for_each("i2c-", try_adapter, &search);
	}
	display_free(display);
	*name = search.name;
	return search.fd;
}

int guest_look_for_owner(struct options *options, struct error *err)
{
	struct display_name name;
	struct message message;

	if (options->share && options_on_command_line(options, "share"))
		return 0;

	const int fd = find_owner(options, &name, err);

	if (fd < 0)
		return fd == -ENOENT ? 0 : fd;

	const int result = wait_for(fd, POLLIN) ? share_receive(fd, &message) : -EAGAIN;

	close(fd);
	if (result == -EAGAIN)
		return error_set(err, result, "the owner of %s does not answer; restart it",
				 name.text);
	if (result < 0) /* it has just ended */
		return 0;
	if (message.kind != MESSAGE_WELCOME)
		return explain(&message, err);
	return options_become_guest(options, name.text, message.text, err);
}

static void complain(struct guest *guest, const char *text)
{
	if (!guest->has_complained)
		log_line("%s (still trying)", text);
	guest->has_complained = true;
}

static void hang_up(struct guest *guest)
{
	close(guest->watch.fd);
	guest->watch.fd = -1;
	guest->is_unsent = guest->picture.kind == MESSAGE_FRAME;
	timer_start(&guest->retry_timer, RETRY_NS);
	if (guest->on_contacts)
		guest->on_contacts(guest->user, 0);
}

/* If the owner has gone, reading will tell. */
static void send_picture(struct guest *guest)
{
	const int result = guest->is_unsent && guest->watch.fd >= 0
				   ? share_send(guest->watch.fd, &guest->picture)
				   : -ENOTCONN;

	guest->is_unsent &= result < 0;
	guest->watch.events = result == -EAGAIN ? POLLIN | POLLOUT : POLLIN;
}

static void on_owner(void *user)
{
	struct guest *guest = user;
	struct message message;
	struct error err;
	const int result = share_receive(guest->watch.fd, &message);

	if (result == -EAGAIN) {
		send_picture(guest);
	} else if (result < 0) {
		hang_up(guest);
	} else if (message.kind == MESSAGE_PING) {
		share_send(guest->watch.fd, &message);
	} else if (message.kind == MESSAGE_CONTACTS) {
		guest->on_contacts(guest->user, message.bits);
	} else if (message.kind != MESSAGE_WELCOME) {
		explain(&message, &err);
		complain(guest, err.text);
		hang_up(guest);
	}
}

static void connect_to_owner(void *user)
{
	struct guest *guest = user;
	struct error err;
	const int fd = share_find_owner(guest->options, guest->options->guest_of, &err);

	guest->watch.fd = MAX(fd, -1);
	send_picture(guest);
	if (fd < 0)
		timer_start(&guest->retry_timer, RETRY_NS);
	if (fd < 0 && fd != -ENOENT)
		complain(guest, err.text);
}

void guest_start(struct guest *guest, struct loop *loop, const struct options *options)
{
	*guest = (struct guest){ .options = options };
	loop_watch(loop, &guest->watch, -1, POLLIN, on_owner, guest);
	loop_timer(loop, &guest->retry_timer, connect_to_owner, guest);
	connect_to_owner(guest);
}

static bool is_blank(const struct frame *frame)
{
	for (int row = 0; row < frame->rows; row++)
		if (cells_text_end(frame->cells[row], frame->cols))
			return false;
	for (int x = 0; frame->has_dots && x < FRAME_DOT_COLS; x++)
		if (frame->dots[x])
			return false;
	return true;
}

/* Until its command says something, the owner's picture is better than an empty glass. */
void guest_show(struct guest *guest, const struct frame *frame, uint8_t lamp)
{
	if (guest->picture.kind != MESSAGE_FRAME && is_blank(frame))
		return;
	guest->picture = (struct message){ .kind = MESSAGE_FRAME, .bits = lamp, .frame = *frame };
	guest->is_unsent = true;
	send_picture(guest);
}

void guest_finish(struct guest *guest)
{
	const bool leaves = guest->picture.kind == MESSAGE_FRAME && is_blank(&guest->picture.frame);

	if (leaves)
		guest->picture.kind = MESSAGE_LEAVE;
	guest->is_unsent |= leaves;
	if (guest->is_unsent && guest->watch.fd < 0)
		connect_to_owner(guest);
	if (guest->is_unsent && guest->watch.fd >= 0 && wait_for(guest->watch.fd, POLLOUT))
		send_picture(guest);
	if (guest->is_unsent && !leaves)
		log_line("the owner of %s is away, so the last picture was not shown; start it "
			 "again",
			 guest->options->guest_of);
	if (guest->watch.fd >= 0)
		close(guest->watch.fd);
}
