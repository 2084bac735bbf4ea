/* A control byte announces either one byte or all the rest of the transfer. Bytes that keep the
 * chip busy go one by one, which at 400 kHz gives each 45 us; a longer wait ends the transfer. */
#include "backends/i2c_port.h"

#include "lib/memory.h"

enum {
	QUEUE_WORDS = 256,
	WORDS_WORTH_SENDING = 64,
	LONGEST_PAIRED_RUN = 3, /* a longer one is worth a transfer's start, address and stop */
};

struct word {
	uint8_t control;
	uint8_t byte;
	bool is_instant;
};

struct i2c_port {
	struct port base;
	uint32_t pause_ns; /* before the queue */
	size_t queued;
	struct word queue[QUEUE_WORDS];
};

static void attach(struct port *port, uint32_t levels)
{
	struct i2c_port *self = (struct i2c_port *)port;

	(void)levels;
	self->queued = 0;
	self->pause_ns = 0;
}

static size_t instant_run(const struct word *words, size_t count)
{
	size_t run = 0;

	while (run < count && words[run].is_instant && words[run].control == words[0].control)
		run++;
	return run;
}

/* Fills one transfer, and returns how many words it took. */
static size_t frame_words(const struct word *words, size_t count, size_t max_len, uint8_t *bytes,
			  size_t *len)
{
	size_t taken = 0;

	for (*len = 0;;) {
		const size_t run = instant_run(words + taken, count - taken);
		const size_t room = max_len - *len - 1;
		const bool is_last =
			run > LONGEST_PAIRED_RUN || taken + MAX(run, 1) == count || room < 3;

		bytes[(*len)++] =
			(uint8_t)(words[taken].control | (is_last ? 0 : CONTROL_ONE_BYTE));
		for (size_t left = is_last ? MIN(MAX(run, 1), room) : 1; left; left--)
			bytes[(*len)++] = words[taken++].byte;
		if (is_last)
			return taken;
	}
}

static void flush(struct port *port)
{
	struct i2c_port *self = (struct i2c_port *)port;
	uint8_t bytes[2 * QUEUE_WORDS];

	for (size_t sent = 0, len; sent < self->queued && !port->error;) {
		sent += frame_words(self->queue + sent, self->queued - sent, port->bus->max_send,
				    bytes, &len);
		port->error = port->bus->ops->send(port->bus, bytes, len, self->pause_ns);
		self->pause_ns = 0;
	}
	self->queued = 0;
}

static void hold_back(struct port *port, uint32_t ns)
{
	struct i2c_port *self = (struct i2c_port *)port;

	flush(port);
	self->pause_ns = MAX(self->pause_ns, ns);
}

static uint32_t pair_ns(const struct port *port)
{
	return 2 * port->bus->change_ns;
}

static void write_byte(struct port *port, unsigned chips, enum port_register reg, uint8_t byte,
		       uint32_t busy_ns)
{
	struct i2c_port *self = (struct i2c_port *)port;

	(void)chips;
	/* A run that is cut would need a second control byte, so the queue is sent between runs. */
	if (self->queued == QUEUE_WORDS ||
	    (self->queued >= WORDS_WORTH_SENDING && reg == PORT_COMMAND && port->reg == PORT_DATA))
		flush(port);
	self->queue[self->queued++] =
		(struct word){ reg == PORT_DATA ? CONTROL_DATA : 0, byte, !busy_ns };
	if (busy_ns > pair_ns(port))
		hold_back(port, busy_ns);
}

static uint32_t write_cost_ns(const struct port *port, uint32_t busy_ns)
{
	return busy_ns ? MAX(pair_ns(port), busy_ns) : port->bus->change_ns;
}

struct port *i2c_port_new(void)
{
	static const struct port_ops ops = {
		.attach = attach,
		.write = write_byte,
		.pause = hold_back,
		.flush = flush,
		.write_cost_ns = write_cost_ns,
	};
	struct i2c_port *self = xcalloc(1, sizeof(*self));

	self->base.ops = &ops;
	return &self->base;
}
