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

	/* One of these two is sent in place of the pages, unless both are NULL. */
	const struct message *request;
	const struct problem_list *problems;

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
	       kind != MESSAGE_VISIBLE && kind != MESSAGE_STEP;
}

/* The end of no pages makes the owner answer. */
static int send_problems(const struct sender *sender)
{
	int result = 0;

	for (int i = 0; i < sender->problems->count && result == 0; i++) {
		const struct message message = message_of_problem(sender->problems, i);

		result = send_waiting(sender->fd, &message);
	}
	return result < 0 ? result
			  : send_waiting(sender->fd, &(struct message){ .kind = MESSAGE_END });
}

static int send_request(const struct sender *sender)
{
	struct message message = { .kind = MESSAGE_PAGE };
	int result = 0;

	if (sender->request)
		return send_waiting(sender->fd, sender->request);
	if (sender->problems)
		return send_problems(sender);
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

/* With --urgent, the pages become one problem, as severe as the worst of their lines. They are sent
 * as well only if it cannot hold them. */
static void make_problem_of_pages(struct sender *sender, struct problem_list *list)
{
	const struct problem_list *lines = sender->delivery->problems;
	const struct problem *worst = lines ? problem_list_worst_new(lines) : NULL;
	struct problem problem = { .level = worst ? worst->level : LEVEL_ERROR,
				   .count = 1,
				   .was_sent_as_urgent = true };

	take_pages(sender);
	for (int i = 0; i < sender->count; i++)
		problem_text_add_page(&problem.text, &sender->pages[i].frame,
				      sender->delivery->more_mark);
	problem.key = problem_key(0, problem.text.cells, problem.text.len);
	if (problem.text.len)
		problem_list_add(list, &problem, 0);
	if (!problem.text.is_cut && !sender->has_more)
		sender->count = 0;
}

static int deliver_problems(struct sender *sender, struct error *err)
{
	struct problem_list urgent = { 0 };

	sender->problems = sender->delivery->problems;
	if (sender->delivery->options->urgent) {
		make_problem_of_pages(sender, &urgent);
		sender->problems = &urgent;
	}

	const int result =
		sender->problems && sender->problems->count ? send_patiently(sender, err) : 0;

	sender->problems = NULL;
	problem_list_clear(&urgent);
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
	int result = deliver_problems(&sender, &err);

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

int delivery_send_request(const struct options *options, int fd, const struct message *request,
			  struct error *err)
{
	struct sender sender = { .delivery = &(struct delivery){ .options = options },
				 .fd = fd,
				 .request = request };
	const int result = send_patiently(&sender, err);

	if (sender.fd >= 0)
		close(sender.fd);
	return result;
}
