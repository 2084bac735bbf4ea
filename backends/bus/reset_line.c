#include "backends/bus/reset_line.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "backends/bus/gpio_find.h"
#include "config.h"
#include "lib/clock.h"
#include "lib/memory.h"
#include "lib/text.h"

int reset_line_error(int cause, struct error *err)
{
	return error_set(err, -EIO, "cannot drive the reset line: %s; check its GPIO chip",
			 strerror(cause));
}

#if HAVE_GPIOD
struct reset_line {
	struct gpio_chips chips;
	struct gpio_request *request;
};

static int take_line(struct reset_line *self, const char *name, struct error *err)
{
	char list[sizeof("rst=") + LINE_NAME_SIZE] = "";
	struct gpio_line line;
	int result = gpio_chips_open(&self->chips, "", err);

	text_append(list, sizeof(list), "rst=%s", name);
	if (result == 0)
		result = gpio_find_line(&self->chips, "rst", name, list, &line, err);
	if (result != 0)
		return result;
	self->request = gpio_request_outputs(line.chip, &line.offset, 1, 0);
	return self->request ? 0 : gpio_request_error(line.chip, &line.offset, 1, errno, err);
}

static int hold(const struct reset_line *self, uint32_t level, uint64_t ns, struct error *err)
{
	if (gpio_request_set(self->request, level) < 0)
		return reset_line_error(errno, err);
	clock_wait_until(clock_now_ns() + ns);
	return 0;
}

int reset_line_pulse(struct reset_line **line, const char *name, struct error *err)
{
	int result = 0;

	if (!*line) {
		*line = xcalloc(1, sizeof(**line));
		result = take_line(*line, name, err);
	}
	if (result == 0)
		result = hold(*line, 0, RESET_PULSE_NS, err);
	if (result == 0)
		result = hold(*line, 1, RESET_RECOVERY_NS, err);
	if (result < 0) {
		reset_line_free(*line);
		*line = NULL;
	}
	return result;
}

void reset_line_free(struct reset_line *line)
{
	if (!line)
		return;
	gpio_request_release(line->request);
	gpio_chips_close(&line->chips);
	free(line);
}
#else
int reset_line_pulse(struct reset_line **line, const char *name, struct error *err)
{
	(void)line;
	(void)name;
	error_left_out(err, "GPIO", "libgpiod-dev");
	return -EINVAL;
}

void reset_line_free(struct reset_line *line)
{
	(void)line;
}
#endif
