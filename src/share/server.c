#include "src/share/server.h"

#include <errno.h>
#include <malloc.h>
#include <stdlib.h>
#include <unistd.h>

#include "backends/bus/backpack.h"
#include "lib/log.h"
#include "lib/memory.h"
#include "src/settings/derived_configs.h"
#include "src/share/listener.h"

#define ARRIVAL_COST_NS (NS_PER_MS / 4)
#define PAGE_COST_NS (NS_PER_MS / 10)
#define SHORTEST_PATIENCE_NS (1 * NS_PER_S)

enum { FRAME_BURST = 4 };

/* The spare places take messages and requests while all the places to run are taken. */
enum { SPARE_PLACES = 4, CLIENTS_MAX = GUESTS_MAX + SPARE_PLACES };

/* A descriptor that is not read for a while once its messages have cost too much time. */
struct throttle {
	struct watch watch;
	struct timer timer;
	uint64_t paid_until_ns;
};

struct client {
	struct server *server;
	struct throttle input; /* its descriptor is -1 for a free place */
	struct timer ping_timer;
	uint64_t arrival;
	bool pinged;
	bool stalled;
	bool has_picture;
	bool is_visible; /* as it has been told */
	struct running_guest *shown;

	struct guest_page *pages; /* of the message that it is sending */
	int page_count;
};

struct server {
	const struct options *options;
	const struct display_info *display;
	struct server_events events;

	struct listener listener;
	struct throttle arrivals;
	uint64_t arrival_count;
	struct client clients[CLIENTS_MAX];
	struct guests *guests;
	struct running_guest never_shown; /* The spare places point to it. */
	struct problem_list *problems;
	int most_queued; /* since it last held only a page that lingers */

	unsigned contacts;
	unsigned guests_contacts;
	uint64_t pressed_for; /* the arrival that got the last press, and so gets the release */
};

static void resume(void *user)
{
	((struct throttle *)user)->watch.events = POLLIN;
}

/* This is half of the owner's own frame, so a guest with the same --fps is never kept waiting. */
static uint64_t frame_cost_ns(const struct server *server)
{
	return NS_PER_S / 2 / (uint64_t)server->options->fps;
}

static void charge(const struct server *server, struct throttle *throttle, uint64_t cost_ns)
{
	const uint64_t credit_ns = FRAME_BURST * frame_cost_ns(server);
	const uint64_t now_ns = clock_now_ns();

	throttle->paid_until_ns = MAX(throttle->paid_until_ns, now_ns) + cost_ns;
	if (throttle->paid_until_ns > now_ns + credit_ns) {
		throttle->watch.events = 0;
		throttle->timer.due_ns = throttle->paid_until_ns - credit_ns;
	}
}

static bool is_connected(const struct client *client)
{
	return client->input.watch.fd >= 0;
}

static bool is_spare(const struct client *client)
{
	return client->shown == &client->server->never_shown;
}

static void forget_pages(struct client *client)
{
	free(client->pages);
	client->pages = NULL;
	client->page_count = 0;
}

static void disconnect(struct client *client)
{
	if (is_connected(client))
		close(client->input.watch.fd);
	client->input.watch.fd = -1;
	client->arrival = client->shown->arrival = 0;
	client->pinged = client->stalled = client->has_picture = client->is_visible = false;
	client->ping_timer.due_ns = CLOCK_NEVER;
	forget_pages(client);
}

/* A guest that holds back the owner's problems, or has a spare place, has to answer sooner. */
static void ping_later(struct client *client)
{
	const bool is_pressed =
		is_spare(client) || (client->has_picture && client->shown->page.is_in_use);

	timer_start(&client->ping_timer,
		    MAX(is_pressed ? 0 : client->server->guests->linger_ns, SHORTEST_PATIENCE_NS));
}

static void on_ping_timer(void *user)
{
	struct client *client = user;

	if (client->pinged) {
		client->stalled = true;
		client->shown->arrival = 0;
		client->server->events.changed(client->server->events.user);
		return;
	}
	client->pinged = true;
	share_send(client->input.watch.fd, &(struct message){ .kind = MESSAGE_PING });
	ping_later(client);
}

static void add_setting(struct message *message, const char *key, const char *value)
{
	if (value)
		text_append(message->text, sizeof(message->text), "%s=%s\n", key, value);
}

/* They are enough for the guest to simulate this very display. */
static void send_settings(const struct server *server, int fd, const struct client *place)
{
	const struct options *options = server->options;
	struct message message = { .kind = place ? MESSAGE_WELCOME : MESSAGE_WAIT,
				   .bits = place && is_spare(place) };

	add_setting(&message, "module", options->module->name);
	add_setting(&message, "rom", options->rom);
	add_setting(&message, "font", options->font);
	add_setting(&message, "backpack",
		    server->display->on_backpack && !options->backpack ? backpack_name_at(0)
								       : options->backpack);
	add_setting(&message, "pins", options->pins);
	share_send(fd, &message);
}

static bool check_size(const struct client *client, const struct frame *frame)
{
	const struct display_info *display = client->server->display;
	const int kanji_rows = display->dot_rows / FONT_KANJI_HEIGHT;
	struct message refusal = { .kind = MESSAGE_REFUSAL };

	if (frame->cols == display->cols &&
	    (frame->rows == display->rows || frame->rows == kanji_rows) &&
	    (display->graphic || !frame->has_dots))
		return true;
	text_append(refusal.text, sizeof(refusal.text),
		    "the display has become a %s of %dx%d; start the guest again",
		    client->server->options->module->name, display->cols, display->rows);
	share_send(client->input.watch.fd, &refusal);
	return false;
}

/* Returns false if the queue has no room. */
static bool queue_message(struct client *client, const struct guest_page *pages, int count,
			  bool lingers)
{
	struct server *server = client->server;
	const uint32_t more_mark = options_more_mark(server->display);
	struct problem message = { .level = LEVEL_NONE, .count = 1 };

	if (!guests_queue(server->guests, client->arrival, pages, count, lingers))
		return false;
	for (int i = 0; i < count; i++)
		problem_text_add_page(&message.text, &pages[i].frame, more_mark);
	message.key = problem_key(0, message.text.cells, message.text.len);
	if (message.text.len)
		problem_list_add(server->problems, &message, clock_now_ns());
	return true;
}

/* A guest that has to wait gives up its place, which others may need. */
static bool queue_pages(struct client *client, bool lingers)
{
	const bool is_taken = queue_message(client, client->pages, client->page_count, lingers);

	forget_pages(client);
	client->has_picture = false;
	share_send(client->input.watch.fd,
		   &(struct message){ .kind = is_taken ? MESSAGE_TAKEN : MESSAGE_WAIT });
	return is_taken;
}

/* Returns false if it is no request. */
static bool take_request(const struct client *client, const struct message *message)
{
	const struct server *server = client->server;

	if (message->kind == MESSAGE_LIGHT) {
		server->events.light(server->events.user, message->light);
	} else if (message->kind == MESSAGE_ACKNOWLEDGE) {
		problem_list_acknowledge_all(server->problems);
	} else if (message->kind == MESSAGE_PROBLEM) {
		problem_list_add_dropped(server->problems, message->dropped, clock_now_ns());
		problem_list_add(server->problems, &message->problem, clock_now_ns());
	} else {
		return message->kind == MESSAGE_PING;
	}
	if (message->kind == MESSAGE_LIGHT ||
	    (message->kind == MESSAGE_ACKNOWLEDGE && message->bits))
		share_send(client->input.watch.fd, &(struct message){ .kind = MESSAGE_TAKEN });
	return true;
}

/* Returns false if the guest is to be disconnected. */
static bool take_message(struct client *client, const struct message *message)
{
	if (message->kind == MESSAGE_END)
		return queue_pages(client, message->bits & 1);
	if (message->kind != MESSAGE_FRAME && message->kind != MESSAGE_PAGE)
		return take_request(client, message);
	if (!check_size(client, &message->page.frame) || client->page_count == MESSAGE_MAX_PAGES ||
	    (message->kind == MESSAGE_FRAME && is_spare(client)))
		return false;
	if (message->kind == MESSAGE_FRAME) {
		client->shown->page = message->page;
		client->has_picture = true;
	} else {
		client->pages = xrealloc(client->pages,
					 (size_t)(client->page_count + 1) * sizeof(*client->pages));
		client->pages[client->page_count++] = message->page;
	}
	return true;
}

static void on_client(void *user)
{
	struct client *client = user;
	struct server *server = client->server;
	struct message message;
	const int result = share_receive(client->input.watch.fd, &message);

	if (result == -EAGAIN)
		return;
	/* The last picture of a guest that was killed is its message. */
	if (result < 0 && client->has_picture && !client->stalled &&
	    !frame_is_blank(&client->shown->page.frame))
		queue_message(client, &client->shown->page, 1, true);
	if (result == 0 && take_message(client, &message)) {
		charge(server, &client->input,
		       message.kind == MESSAGE_PAGE || message.kind == MESSAGE_PROBLEM
			       ? PAGE_COST_NS
			       : frame_cost_ns(server));
		client->pinged = client->stalled = false;
		client->shown->arrival = client->has_picture ? client->arrival : 0;
		ping_later(client);
	} else {
		disconnect(client);
	}
	server->events.changed(server->events.user);
}

/* Returns a free place, or else that of the oldest guest that has stalled, or NULL. */
static struct client *find_place(struct client *places, int count)
{
	struct client *found = NULL;

	for (struct client *client = places; client < places + count; client++)
		if ((!is_connected(client) || client->stalled) &&
		    (!found || client->arrival < found->arrival))
			found = client;
	return found;
}

static void on_arrival(void *user)
{
	struct server *server = user;
	const int fd = listener_accept(&server->listener);
	struct client *client = find_place(server->clients, GUESTS_MAX);

	if (!client)
		client = find_place(server->clients + GUESTS_MAX, SPARE_PLACES);
	charge(server, &server->arrivals, ARRIVAL_COST_NS);
	if (fd < 0)
		return;
	send_settings(server, fd, client);
	if (!client) {
		close(fd);
		return;
	}
	disconnect(client);
	client->arrival = ++server->arrival_count;
	client->input.watch.fd = fd;
	client->input.paid_until_ns = 0;
	resume(&client->input);
	ping_later(client);
}

int server_open(struct server **out, struct loop *loop, const struct options *options,
		const struct display_info *display, struct guests *guests,
		struct problem_list *problems, struct server_events events, struct error *err)
{
	struct server *server = xcalloc(1, sizeof(*server));

	if (listener_open(&server->listener, options, share_name(options, display).text, err) < 0) {
		free(server);
		return -EINVAL;
	}
	server->options = options;
	server->display = display;
	server->problems = problems;
	server->events = events;
	server->guests = guests;
	loop_watch(loop, &server->arrivals.watch, server->listener.fd, POLLIN, on_arrival, server);
	loop_timer(loop, &server->arrivals.timer, resume, &server->arrivals);
	for (int i = 0; i < CLIENTS_MAX; i++) {
		struct client *client = &server->clients[i];

		client->server = server;
		client->shown = i < GUESTS_MAX ? &server->guests->running[i] : &server->never_shown;
		loop_watch(loop, &client->input.watch, -1, 0, on_client, client);
		loop_timer(loop, &client->input.timer, resume, &client->input);
		loop_timer(loop, &client->ping_timer, on_ping_timer, client);
	}
	*out = server;
	return 0;
}

void server_close(struct server *server)
{
	if (!server)
		return;

	const int unread = guests_release(server->guests);

	if (unread)
		log_line("%d of the guests' messages had yet to be shown, and %s lost", unread,
			 unread == 1 ? "is" : "are");
	listener_close(&server->listener);
	for (int i = 0; i < CLIENTS_MAX; i++)
		disconnect(&server->clients[i]);
	free(server);
}

/* The C library would otherwise keep the memory of the longest queue for good. */
static void release_memory(struct server *server)
{
	server->most_queued = MAX(server->most_queued, server->guests->queued_pages);
	if (server->guests->queued_pages > 1 || server->most_queued <= 2)
		return;
	server->most_queued = 0;
#ifdef __GLIBC__
	malloc_trim(0);
#endif
}

void server_set_front(struct server *server, const struct guest_page *page)
{
	release_memory(server);
	for (struct client *client = server->clients; client < server->clients + GUESTS_MAX;
	     client++) {
		const bool is_visible = page == &client->shown->page;

		if (is_connected(client) && is_visible != client->is_visible &&
		    share_send(client->input.watch.fd,
			       &(struct message){ .kind = MESSAGE_VISIBLE, .bits = is_visible }) ==
			    0)
			client->is_visible = is_visible;
	}
}

static void send_contacts(struct server *server, unsigned contacts)
{
	const struct message message = { .kind = MESSAGE_CONTACTS, .bits = (uint8_t)contacts };

	for (int i = 0; i < GUESTS_MAX; i++)
		if (is_connected(&server->clients[i]) &&
		    server->clients[i].arrival == server->pressed_for)
			share_send(server->clients[i].input.watch.fd, &message);
}

static const struct client *find_front(const struct server *server)
{
	for (int i = 0; i < GUESTS_MAX; i++)
		if (server->clients[i].is_visible && server->clients[i].shown->arrival)
			return &server->clients[i];
	return NULL;
}

bool server_take_step(const struct server *server, unsigned button)
{
	const struct client *front = find_front(server);

	if (front)
		share_send(front->input.watch.fd,
			   &(struct message){ .kind = MESSAGE_STEP, .bits = (uint8_t)button });
	return front;
}

unsigned server_take_contacts(struct server *server, unsigned contacts)
{
	const unsigned pressed = contacts & ~server->contacts;
	const struct client *front = pressed ? find_front(server) : NULL;

	if (front) {
		if (front->arrival != server->pressed_for)
			send_contacts(server, 0);
		server->pressed_for = front->arrival;
		server->guests_contacts |= pressed;
	}
	if (server->guests_contacts)
		send_contacts(server, server->guests_contacts & contacts);
	server->guests_contacts &= contacts;
	server->contacts = contacts;
	return contacts & ~server->guests_contacts;
}
