#include "src/share/guest.h"

#include <errno.h>
#include <unistd.h>

#include "lib/log.h"

#define RETRY_NS (500 * NS_PER_MS)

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
	guest->has_place = false;
	guest->is_unsent = guest->picture.kind == MESSAGE_FRAME;
	timer_start(&guest->retry_timer, RETRY_NS);
	guest->events.visible(guest->events.user, false);
	guest->events.contacts(guest->events.user, 0);
}

static int send_problems(struct guest *guest)
{
	struct problem_list *problems = guest->problems;

	while (guest->has_place && problems && problems->count) {
		const struct message message = message_of_problem(problems, 0);
		const int result = share_send(guest->watch.fd, &message);

		if (result < 0)
			return result;
		problems->unshown = 0;
		problem_list_remove(problems, 0);
	}
	return 0;
}

/* If the owner has gone, reading will tell. */
static void send_waiting(struct guest *guest)
{
	int result = guest->watch.fd >= 0 ? send_problems(guest) : -ENOTCONN;

	if (result == 0 && guest->is_unsent)
		result = share_send(guest->watch.fd, &guest->picture);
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
		send_waiting(guest);
	} else if (result < 0) {
		hang_up(guest);
	} else if (message.kind == MESSAGE_PING) {
		share_send(guest->watch.fd, &message);
	} else if (message.kind == MESSAGE_CONTACTS) {
		guest->events.contacts(guest->events.user, message.bits);
	} else if (message.kind == MESSAGE_STEP && message.bits < BUTTON_COUNT) {
		guest->events.step(guest->events.user, message.bits);
	} else if (message.kind == MESSAGE_VISIBLE) {
		guest->events.visible(guest->events.user, message.bits & 1);
	} else if (message.kind == MESSAGE_WELCOME && !message.bits) {
		guest->has_place = true;
		send_waiting(guest);
	} else if (message.kind == MESSAGE_WELCOME || message.kind == MESSAGE_WAIT) {
		complain(guest, "the display has as many guests as it takes; end one of them");
		hang_up(guest);
	} else {
		share_explain_refusal(&message, &err);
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
	send_waiting(guest);
	if (fd < 0)
		timer_start(&guest->retry_timer, RETRY_NS);
	if (fd < 0 && fd != -ENOENT)
		complain(guest, err.text);
}

void guest_start(struct guest *guest, struct loop *loop, const struct options *options, int fd,
		 struct problem_list *problems, struct guest_events events)
{
	*guest = (struct guest){
		.options = options, .events = events, .has_place = fd >= 0, .problems = problems
	};
	loop_watch(loop, &guest->watch, fd, POLLIN, on_owner, guest);
	loop_timer(loop, &guest->retry_timer, connect_to_owner, guest);
	if (fd < 0)
		timer_start(&guest->retry_timer, RETRY_NS);
	events.visible(events.user, false);
}

/* Until its command says something, the owner's picture is better than an empty display. */
void guest_show(struct guest *guest, const struct guest_page *page)
{
	const struct guest_page *last = &guest->picture.page;

	if (guest->picture.kind != MESSAGE_FRAME
		    ? !frame_is_blank(&page->frame)
		    : page->light != last->light || page->is_in_use != last->is_in_use ||
			      !frame_equals(&page->frame, &last->frame)) {
		guest->picture = (struct message){ .kind = MESSAGE_FRAME, .page = *page };
		guest->is_unsent = true;
	}
	send_waiting(guest);
}

void guest_acknowledge(const struct guest *guest)
{
	if (guest->has_place)
		share_send(guest->watch.fd, &(struct message){ .kind = MESSAGE_ACKNOWLEDGE });
}
