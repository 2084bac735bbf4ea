#include "src/panel/share/lobby.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "backends/bus/backpack.h"
#include "lib/memory.h"
#include "src/panel/share/door.h"

#define BETWEEN_ARRIVALS_NS (2 * NS_PER_MS)
#define SHORTEST_PATIENCE_NS (1 * NS_PER_S)
#define BOUNCE_NS (100 * NS_PER_MS)

enum { BURST = 4 };

/* A descriptor that is read no oftener than once an interval, after a short burst. */
struct throttle {
	struct watch watch;
	struct timer timer;
	uint64_t paid_until_ns;
};

struct seat {
	struct lobby *lobby;
	struct throttle input; /* its descriptor is -1 once the guest has gone */
	struct timer timer;    /* until the next ping, or the end of lingering */
	uint64_t arrival;      /* 0 for a free seat */
	bool pinged;
	bool stalled;
	struct message picture; /* of another kind while there is none */
};

struct lobby {
	const struct options *options;
	const struct display_info *display;
	void (*changed)(void *user);
	void *user;

	struct door door;
	struct throttle arrivals;
	uint64_t arrival_count;
	struct seat seats[LOBBY_SEATS];

	unsigned contacts;
	uint64_t pressed_for; /* the arrival that got the press and so gets the release, or 0 */
};

static void resume(void *user)
{
	((struct throttle *)user)->watch.events = POLLIN;
}

static void charge(struct throttle *throttle, uint64_t interval_ns)
{
	const uint64_t now_ns = clock_now_ns();

	throttle->paid_until_ns = MAX(throttle->paid_until_ns, now_ns) + interval_ns;
	if (throttle->paid_until_ns > now_ns + BURST * interval_ns) {
		throttle->watch.events = 0;
		throttle->timer.due_ns = throttle->paid_until_ns - BURST * interval_ns;
	}
}

static bool is_connected(const struct seat *seat)
{
	return seat->input.watch.fd >= 0;
}

static uint64_t linger_ns(const struct lobby *lobby)
{
	return (uint64_t)lobby->options->linger_ms * NS_PER_MS;
}

static void hang_up(struct seat *seat)
{
	if (is_connected(seat))
		close(seat->input.watch.fd);
	seat->input.watch.fd = -1;
}

static void vacate(struct seat *seat)
{
	hang_up(seat);
	seat->arrival = 0;
	seat->pinged = seat->stalled = false;
	seat->picture.kind = MESSAGE_BAD;
	seat->timer.due_ns = CLOCK_NEVER;
}

static void ping_later(struct seat *seat)
{
	timer_start(&seat->timer, MAX(linger_ns(seat->lobby), SHORTEST_PATIENCE_NS));
}

static void on_seat_timer(void *user)
{
	struct seat *seat = user;

	if (!is_connected(seat)) {
		vacate(seat);
	} else if (seat->pinged) {
		seat->stalled = true;
	} else {
		seat->pinged = true;
		share_send(seat->input.watch.fd, &(struct message){ .kind = MESSAGE_PING });
		ping_later(seat);
	}
	seat->lobby->changed(seat->lobby->user);
}

static bool fits(const struct frame *frame, const struct display_info *display)
{
	return frame->cols == display->cols && frame->rows == display->rows &&
	       (display->graphic || !frame->has_dots);
}

static void on_guest(void *user)
{
	struct seat *seat = user;
	struct lobby *lobby = seat->lobby;
	struct message message;
	const int result = share_receive(seat->input.watch.fd, &message);

	if (result == -EAGAIN)
		return;
	/* Twice the owner's own rate, so that a guest with the same --fps is never kept waiting. */
	charge(&seat->input, NS_PER_S / 2 / (uint64_t)lobby->options->fps);
	if (result < 0 && seat->picture.kind == MESSAGE_FRAME && !seat->stalled) {
		hang_up(seat);
		seat->picture.frame.cursor = (struct cursor){ 0 };
		timer_start(&seat->timer, linger_ns(lobby));
	} else if (result == 0 &&
		   (message.kind == MESSAGE_PING ||
		    (message.kind == MESSAGE_FRAME && fits(&message.frame, lobby->display)))) {
		if (message.kind == MESSAGE_FRAME)
			seat->picture = message;
		seat->pinged = seat->stalled = false;
		ping_later(seat);
	} else {
		vacate(seat);
	}
	lobby->changed(lobby->user);
}

/* A free one, or else the oldest whose guest has ended or stalled. */
static struct seat *find_seat(struct lobby *lobby)
{
	struct seat *found = NULL;

	for (struct seat *seat = lobby->seats; seat < lobby->seats + LOBBY_SEATS; seat++)
		if ((!is_connected(seat) || seat->stalled) &&
		    (!found || seat->arrival < found->arrival))
			found = seat;
	return found;
}

static void add_setting(struct message *message, const char *key, const char *value)
{
	if (value)
		text_append(message->text, sizeof(message->text), "%s=%s\n", key, value);
}

/* Enough for the guest to simulate this very display. */
static void welcome(const struct lobby *lobby, int fd)
{
	const struct options *options = lobby->options;
	struct message message = { .kind = MESSAGE_WELCOME };

	add_setting(&message, "module", options->module->name);
	add_setting(&message, "rom", options->rom);
	add_setting(&message, "font", options->font);
	add_setting(&message, "backpack",
		    lobby->display->on_backpack && !options->backpack ? backpack_name_at(0)
								      : options->backpack);
	add_setting(&message, "pins", options->pins);
	share_send(fd, &message);
}

static void on_arrival(void *user)
{
	static const struct message full = {
		.kind = MESSAGE_REFUSAL,
		.text = "the display has as many guests as it takes; end one of them",
	};
	struct lobby *lobby = user;
	const int fd = door_admit(&lobby->door);
	struct seat *seat = find_seat(lobby);

	charge(&lobby->arrivals, BETWEEN_ARRIVALS_NS);
	if (fd < 0)
		return;
	if (!seat) {
		share_send(fd, &full);
		close(fd);
		return;
	}
	vacate(seat);
	seat->arrival = ++lobby->arrival_count;
	seat->input.watch.fd = fd;
	seat->input.paid_until_ns = 0;
	resume(&seat->input);
	ping_later(seat);
	welcome(lobby, fd);
	lobby->changed(lobby->user);
}

int lobby_open(struct lobby **out, struct loop *loop, const struct options *options,
	       const struct display_info *display, void (*changed)(void *user), void *user,
	       struct error *err)
{
	struct lobby *lobby = xcalloc(1, sizeof(*lobby));

	if (door_open(&lobby->door, options, share_name(options, display).text, err) < 0) {
		free(lobby);
		return -EINVAL;
	}
	lobby->options = options;
	lobby->display = display;
	lobby->changed = changed;
	lobby->user = user;
	loop_watch(loop, &lobby->arrivals.watch, lobby->door.fd, POLLIN, on_arrival, lobby);
	loop_timer(loop, &lobby->arrivals.timer, resume, &lobby->arrivals);
	for (struct seat *seat = lobby->seats; seat < lobby->seats + LOBBY_SEATS; seat++) {
		seat->lobby = lobby;
		loop_watch(loop, &seat->input.watch, -1, 0, on_guest, seat);
		loop_timer(loop, &seat->input.timer, resume, &seat->input);
		loop_timer(loop, &seat->timer, on_seat_timer, seat);
	}
	*out = lobby;
	return 0;
}

void lobby_close(struct lobby *lobby)
{
	if (!lobby)
		return;
	door_close(&lobby->door);
	for (int i = 0; i < LOBBY_SEATS; i++)
		hang_up(&lobby->seats[i]);
	free(lobby);
}

/* Returns -1 when no guest is. */
static int seat_in_front(const struct lobby *lobby)
{
	const struct seat *seats = lobby->seats;
	int front = -1;

	for (int i = 0; i < LOBBY_SEATS; i++)
		if (seats[i].picture.kind == MESSAGE_FRAME && !seats[i].stalled &&
		    (front < 0 || seats[i].arrival > seats[front].arrival))
			front = i;
	return front;
}

const struct message *lobby_front(const struct lobby *lobby)
{
	const int front = seat_in_front(lobby);

	return front < 0 ? NULL : &lobby->seats[front].picture;
}

/* A press dismisses a picture that lingers, once the contact has stopped bouncing. */
bool lobby_take_contacts(struct lobby *lobby, unsigned contacts)
{
	const struct message message = { .kind = MESSAGE_CONTACTS, .bits = (uint8_t)contacts };
	const int front = seat_in_front(lobby);

	if (!lobby->contacts)
		lobby->pressed_for = front < 0 ? 0 : lobby->seats[front].arrival;
	lobby->contacts = contacts;
	for (struct seat *seat = lobby->seats; seat < lobby->seats + LOBBY_SEATS; seat++) {
		if (!seat->arrival || seat->arrival != lobby->pressed_for)
			continue;
		if (is_connected(seat))
			share_send(seat->input.watch.fd, &message);
		else if (contacts)
			timer_start(&seat->timer, BOUNCE_NS);
	}
	return lobby->pressed_for;
}
