#include "backends/bus/gpio_inputs.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <unistd.h>

#include "backends/bus/gpio_find.h"
#include "backends/bus/pi_header.h"
#include "lib/memory.h"
#include "lib/util.h"

enum { EDGES_A_TURN = 1024 };

struct input_edge {
	uint64_t time_ns;
	unsigned input;
	bool is_closed;
};

struct edge_list {
	int count;
	struct input_edge edges[EDGES_A_TURN + GPIO_MAX_INPUTS * GPIO_EDGES_A_READ];
};

/* Each has a request of its own, as they may be on different chips. */
struct gpio_inputs {
	struct gpio_chips chips;
	struct gpio_request *requests[GPIO_MAX_INPUTS]; /* NULL where there is no button */
	int epoll_fd;
};

static int find_lines(const struct gpio_chips *chips, const struct gpio_input *inputs,
		      unsigned count, const char *list, const char *spi_path,
		      struct gpio_line *lines, struct error *err)
{
	for (unsigned i = 0; i < count; i++) {
		if (!inputs[i].line)
			continue;
		if (gpio_find_line(chips, inputs[i].name, inputs[i].line, list, &lines[i], err) < 0)
			return -EINVAL;
		if (lines[i].chip == chips->header &&
		    pi_header_check_spi(spi_path, inputs[i].name, (long)lines[i].offset, err) < 0)
			return -EINVAL;
		for (unsigned other = 0; other < i; other++)
			if (lines[other].chip == lines[i].chip &&
			    lines[other].offset == lines[i].offset)
				return error_set(
					err, -EINVAL,
					"%s and %s are both on line %u; give each button its own",
					inputs[other].name, inputs[i].name, lines[i].offset);
	}
	return 0;
}

static int request_edges(struct gpio_inputs *self, unsigned index, const struct gpio_line *line,
			 struct error *err)
{
	self->requests[index] = gpio_request_edges(line->chip, line->offset);
	if (!self->requests[index])
		return gpio_request_error(line->chip, &line->offset, 1, errno, err);

	const int fd = gpio_request_edge_fd(self->requests[index]);

	fcntl(fd, F_SETFL, fcntl(fd, F_GETFL) | O_NONBLOCK);
	epoll_ctl(self->epoll_fd, EPOLL_CTL_ADD, fd, &(struct epoll_event){ .events = EPOLLIN });
	return 0;
}

int gpio_inputs_open(struct gpio_inputs **out, const char *chip, const struct gpio_input *inputs,
		     unsigned count, const char *list, const char *spi_path, struct error *err)
{
	struct gpio_line lines[GPIO_MAX_INPUTS] = { 0 };
	struct gpio_inputs *self = xcalloc(1, sizeof(*self));
	int result = gpio_chips_open(&self->chips, chip, err);

	self->epoll_fd = epoll_create1(EPOLL_CLOEXEC);
	if (!self->chips.home) /* an input does no harm on the wrong chip */
		self->chips.home = self->chips.chips[0];
	if (result == 0)
		result = find_lines(&self->chips, inputs, count, list, spi_path, lines, err);
	for (unsigned i = 0; i < count && result == 0; i++)
		if (lines[i].chip)
			result = request_edges(self, i, &lines[i], err);
	if (result < 0)
		gpio_inputs_close(self);
	else
		*out = self;
	return result;
}

void gpio_inputs_close(struct gpio_inputs *inputs)
{
	if (!inputs)
		return;
	if (inputs->epoll_fd >= 0)
		close(inputs->epoll_fd);
	for (unsigned i = 0; i < GPIO_MAX_INPUTS; i++)
		gpio_request_release(inputs->requests[i]);
	gpio_chips_close(&inputs->chips);
	free(inputs);
}

int gpio_inputs_fd(const struct gpio_inputs *inputs)
{
	return inputs->epoll_fd;
}

int gpio_inputs_read(struct gpio_inputs *inputs)
{
	int closed = 0;

	for (unsigned i = 0; i < GPIO_MAX_INPUTS; i++) {
		uint32_t level;

		if (!inputs->requests[i])
			continue;
		if (gpio_request_get(inputs->requests[i], &level) < 0)
			return -errno;
		closed |= !level << i;
	}
	return closed;
}

static void insert_edge(struct edge_list *list, struct input_edge edge)
{
	int at = list->count++;

	for (; at && list->edges[at - 1].time_ns > edge.time_ns; at--)
		list->edges[at] = list->edges[at - 1];
	list->edges[at] = edge;
}

/* Returns how many there were, or -1. */
static int read_edges(struct gpio_inputs *inputs, unsigned input, struct edge_list *list)
{
	struct gpio_edge edges[GPIO_EDGES_A_READ];
	const int count = gpio_request_read_edges(inputs->requests[input], edges);

	for (int i = 0; i < count; i++)
		insert_edge(list,
			    (struct input_edge){ edges[i].time_ns, input, !edges[i].is_rising });
	return count;
}

/* Each line has a queue of its own. Once all are found empty in one round, no edge can still be on
 * its way that is older than one in the list. */
int gpio_inputs_take_edges(struct gpio_inputs *inputs,
			   void (*take)(void *user, unsigned input, bool is_closed), void *user)
{
	struct edge_list list;
	int changed = 0;

	list.count = 0;
	for (int before = -1; list.count > before && list.count < EDGES_A_TURN;) {
		before = list.count;
		for (unsigned i = 0; i < GPIO_MAX_INPUTS; i++)
			if (inputs->requests[i] && read_edges(inputs, i, &list) < 0)
				return -errno;
	}
	for (int i = 0; i < list.count; i++) {
		changed |= 1 << list.edges[i].input;
		take(user, list.edges[i].input, list.edges[i].is_closed);
	}
	return changed;
}
