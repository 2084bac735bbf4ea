#include "src/share/delivery.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "lib/log.h"
#include "lib/memory.h"
#include "src/loop/signals.h"
#include "src/share/socket.h"

#define FIRST_PAUSE_NS (5 * NS_PER_MS)
#define LONGEST_PAUSE_NS (500 * NS_PER_MS)
#define QUIET_WAIT_NS (10 * NS_PER_S)

struct sender {
	const struct delivery *delivery;
	int fd;
	uint64_t waited_ns;
	int signal_number;

	/* The pages that go into the queue together, and one more to tell whether any follow. */
	struct guest_page *pages;
	int count;
	bool has_more;
	bool lingers; /* the last of all is to */
};

/* A blank page is left out, and one that stays the same is sent once. */
static void take_pages(struct sender *sender)
{
	const struct delivery *delivery = sender->delivery;

	while (sender->has_more && sender->count <= MESSAGE_MAX_PAGES) {
		struct guest_page *page = &sender->pages[sender->count];

		sender->has_more =
			schedule_take_page(delivery->schedule, page, delivery->is_interrupted);
		page->light = delivery->light;
		page->frame.cursor = (struct cursor){ 0 };
		if (frame_is_blank(&page->frame))
			continue;
		sender->lingers = !sender->has_more && delivery->options->on_exit == ON_EXIT_KEEP;
		if (sender->count && frame_equals(&page->frame, &page[-1].frame))
			page[-1].time_ns += page->time_ns;
		else
			sender->count++;
	}
}

/* An owner that has hung up may have said why, so only silence is an error here. */
static int send_waiting(int fd, const struct message *message)
{
	while (share_send(fd, message) == -EAGAIN)
		if (poll(&(struct pollfd){ .fd = fd, .events = POLLOUT }, 1, OWNER_PATIENCE_MS) !=
		    1)
			return -EAGAIN;
	return 0;
}

static bool is_answer(enum message_kind kind)
{
	return kind != MESSAGE_WELCOME && kind != MESSAGE_PING && kind != MESSAGE_CONTACTS &&
	       kind != MESSAGE_VISIBLE;
}

static int send_request(const struct sender *sender)
{
	struct message message = { .kind = MESSAGE_LIGHT,
				   .light = sender->delivery->options->light };
	int result = 0;

	if (message.light.mode)
		return send_waiting(sender->fd, &message);
	message.kind = MESSAGE_PAGE;
	for (int i = 0; i < MIN(sender->count, MESSAGE_MAX_PAGES) && result == 0; i++) {
		message.page = sender->pages[i];
		result = send_waiting(sender->fd, &message);
	}
	message.kind = MESSAGE_END;
	message.bits = sender->lingers && sender->count <= MESSAGE_MAX_PAGES;
	return result < 0 ? result : send_waiting(sender->fd, &message);
}

/* Returns -EBUSY if the owner has no room, and -EPIPE if it has hung up without a word. */
static int try_to_send(struct sender *sender, struct error *err)
{
	const char *name = sender->delivery->options->guest_of;
	struct message message = { 0 };

	if (sender->fd < 0)
		sender->fd = share_find_owner(sender->delivery->options, name, err);
	if (sender->fd == -ENOENT)
		return error_set(err, -ENOENT, "the owner of %s has gone; start it again", name);
	if (sender->fd < 0)
		return sender->fd;

	int result = send_request(sender);

	while (result == 0 && (result = share_await(sender->fd, &message)) == 0 &&
	       !is_answer(message.kind))
		continue;
	if (result == 0 && message.kind == MESSAGE_TAKEN)
		return 0;
	close(sender->fd);
	sender->fd = -1;
	if (result == -EAGAIN)
		return share_explain_silence(name, err);
	if (result < 0)
		return error_set(err, -EPIPE, "the owner of %s has hung up; start it again", name);
	if (message.kind == MESSAGE_WAIT)
		return error_set(err, -EBUSY,
				 "%s has as many guests or messages as it takes; end a guest, or "
				 "send fewer messages",
				 name);
	return share_explain_refusal(&message, err);
}

static int send_patiently(struct sender *sender, struct error *err)
{
	uint64_t pause_ns = FIRST_PAUSE_NS;
	int result = try_to_send(sender, err);

	/* The owner may have been restarted since the connection was made. */
	if (result == -EPIPE)
		result = try_to_send(sender, err);
	while (result == -EBUSY && !sender->delivery->is_interrupted) {
		if (sender->waited_ns < QUIET_WAIT_NS &&
		    sender->waited_ns + pause_ns >= QUIET_WAIT_NS)
			log_line("%s (still trying)", err->text);
		sender->signal_number = signals_pause(pause_ns);
		if (sender->signal_number)
			break;
		sender->waited_ns += pause_ns;
		pause_ns = MIN(2 * pause_ns, LONGEST_PAUSE_NS);
		result = try_to_send(sender, err);
	}
	return result;
}

int delivery_run(const struct delivery *delivery, int fd)
{
	struct sender sender = {
		.delivery = delivery,
		.fd = fd,
		.pages = xcalloc(MESSAGE_MAX_PAGES + 1, sizeof(*sender.pages)),
		.has_more = true,
	};
	struct error err;
	int result = 0;

	while ((sender.has_more || sender.count) && result == 0) {
		take_pages(&sender);
		/* With no pages, the owner only has to take our picture away. */
		if (sender.count)
			result = send_patiently(&sender, &err);
		else if (sender.fd >= 0)
			send_waiting(sender.fd, &(struct message){ .kind = MESSAGE_END });
		sender.count = sender.count > MESSAGE_MAX_PAGES;
		if (sender.count)
			sender.pages[0] = sender.pages[MESSAGE_MAX_PAGES];
	}
	if (sender.fd >= 0)
		close(sender.fd);
	free(sender.pages);
	if (result == 0)
		return 0;
	log_line("the message was not delivered: %s", err.text);
	return sender.signal_number ? EXIT_SIGNAL_BASE + sender.signal_number : EXIT_OWN_FAILURE;
}

int delivery_send_light(const struct options *options, int fd, struct error *err)
{
	struct sender sender = { .delivery = &(struct delivery){ .options = options }, .fd = fd };
	const int result = send_patiently(&sender, err);

	if (sender.fd >= 0)
		close(sender.fd);
	return result;
}
