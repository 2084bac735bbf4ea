#include "backends/bus/gpio_inputs.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <unistd.h>

#include "backends/bus/gpio_find.h"
#include "lib/memory.h"
#include "lib/path_watch.h"

struct gpio_inputs {
	struct gpiod_chip *chip;
	struct gpio_request *request;
	int epoll_fd;
	unsigned count;
	unsigned offsets[GPIO_MAX_INPUTS];
	unsigned indexes[GPIO_MAX_INPUTS]; /* of each line among the caller's inputs */
};

static int find_lines(struct gpio_inputs *self, const struct gpio_input *inputs, unsigned count,
		      struct error *err)
{
	for (unsigned i = 0; i < count; i++) {
		unsigned *offset = &self->offsets[self->count];

		if (!inputs[i].line)
			continue;
		if (gpio_find_line(self->chip, inputs[i].name, inputs[i].line, offset, err) < 0)
			return -EINVAL;
		for (unsigned other = 0; other < self->count; other++)
			if (self->offsets[other] == *offset)
				return error_set(
					err, -EINVAL,
					"%s and %s are both on line %u; give each button its own",
					inputs[self->indexes[other]].name, inputs[i].name, *offset);
		self->indexes[self->count++] = i;
	}
	return 0;
}

static int request_edges(struct gpio_inputs *self, struct error *err)
{
	self->request = gpio_request_edges(self->chip, self->offsets, self->count);
	if (!self->request)
		return gpio_request_error(self->chip, self->offsets, self->count, errno, err);
	self->epoll_fd = epoll_create1(EPOLL_CLOEXEC);
	for (unsigned i = 0; i < self->count; i++) {
		const int fd = gpio_request_edge_fd(self->request, i);

		fcntl(fd, F_SETFL, fcntl(fd, F_GETFL) | O_NONBLOCK);
		epoll_ctl(self->epoll_fd, EPOLL_CTL_ADD, fd,
			  &(struct epoll_event){ .events = EPOLLIN });
	}
	return 0;
}

int gpio_inputs_open(struct gpio_inputs **out, const char *chip, const struct gpio_input *inputs,
		     unsigned count, struct error *err)
{
	struct gpio_inputs *self = xcalloc(1, sizeof(*self));
	int result = gpio_find_chip(chip, &self->chip, err);

	self->epoll_fd = -1;
	if (result == 0)
		result = find_lines(self, inputs, count, err);
	if (result == 0)
		result = request_edges(self, err);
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
	gpio_request_release(inputs->request);
	if (inputs->chip)
		gpio_chip_close(inputs->chip);
	free(inputs);
}

int gpio_inputs_fd(const struct gpio_inputs *inputs)
{
	return inputs->epoll_fd;
}

/* The edges only wake us: the kernel drops some in a burst of bounces, but the level is true. */
int gpio_inputs_read(struct gpio_inputs *inputs)
{
	uint32_t levels;
	int closed = 0;

	for (unsigned i = 0; i < inputs->count; i++)
		discard_events(gpio_request_edge_fd(inputs->request, i));
	if (gpio_request_get(inputs->request, &levels) < 0)
		return -errno;
	for (unsigned i = 0; i < inputs->count; i++)
		closed |= (int)(~levels >> i & 1) << inputs->indexes[i];
	return closed;
}
