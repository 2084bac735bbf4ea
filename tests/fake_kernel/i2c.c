/* i2c-dev. A transfer takes as long as its bits would on the wire. */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>

#include "tests/fake_kernel/fake_kernel.h"

/* A start, the address with its acknowledgement, and a stop; then nine bits a byte. */
enum { FRAMING_BITS = 11, BYTE_BITS = 9 };

static void move_byte(uint64_t ns, const uint8_t *out, uint8_t *in, size_t index)
{
	struct expander_model *chip = &fake->expander;

	if (in) {
		in[index] = expander_model_read(
			chip, (uint16_t)kernel_sense(ns, expander_model_levels(chip)));
	} else {
		expander_model_write(chip, out[index], index == 0);
		kernel_drive(ns, expander_model_levels(chip), expander_model_driven(chip));
	}
}

static int refusal_at(const struct fake_fd *file, bool reading)
{
	const bool is_write_only = fake->board.controller == CONTROLLER_ST7032;
	const bool is_in_reset = !(fake->board.levels & PIN_BIT(PIN_RST));

	if (file->adapter != fake->adapters || file->address != fake->address || is_in_reset ||
	    fake->i2c_is_down)
		return ENXIO;
	fake->counts.write_only_reads += reading && is_write_only;
	return reading && is_write_only ? ENXIO : fake->write_errno;
}

static const struct fake_neighbour *neighbour_at(const struct fake_fd *file)
{
	for (const struct fake_neighbour *chip = file->adapter->neighbours; chip->address; chip++)
		if (chip->address == file->address)
			return chip;
	return NULL;
}

static void move_bytes(uint64_t ns, uint64_t byte_ns, const uint8_t *out, uint8_t *in, size_t len)
{
	if (!fake->is_direct) {
		for (size_t i = 0; i < len; i++)
			move_byte(ns + (i + 1) * byte_ns, out, in, i);
	} else if (in) {
		memset(in, 0, len);
	} else {
		board_transfer(&fake->board, ns, (uint32_t)byte_ns, out, len);
		fake->last_change_ns = ns + len * byte_ns;
	}
}

static int transfer(const struct fake_fd *file, const uint8_t *out, uint8_t *in, size_t len)
{
	const struct fake_neighbour *neighbour = neighbour_at(file);

	__atomic_add_fetch(&fake->counts.i2c_written, in ? 0 : len, __ATOMIC_RELAXED);
	__atomic_add_fetch(&fake->counts.stray_writes, neighbour && !in && len, __ATOMIC_RELAXED);
	__atomic_add_fetch(&fake->counts.monitor_transfers, file->adapter->is_video,
			   __ATOMIC_RELAXED);
	for (size_t i = 0; in && i < len; i++)
		in[i] = neighbour && !neighbour->is_flat ? (uint8_t)(0x18 + i) : 0;
	if (neighbour || fake->sda_is_stuck ||
	    (fake->second_expander && file->address == fake->address + 1U))
		return 0;
	kernel_lock_for_write();

	const uint64_t start_ns = kernel_now_ns() + fake->i2c_latency_ns;
	const uint64_t bit_ns = 1000000000 / fake->i2c_hz;
	const int cause = refusal_at(file, in);

	fake->counts.i2c_unanswered += cause != 0;
	if (!cause) {
		fake->counts.calls++;
		fake->counts.i2c_bits += FRAMING_BITS + BYTE_BITS * len;
		move_bytes(start_ns + (FRAMING_BITS - 1) * bit_ns, BYTE_BITS * bit_ns, out, in,
			   len);
	}
	pthread_mutex_unlock(&fake->lock);
	if (cause)
		return kernel_fail(cause);
	kernel_wait_until(start_ns + (FRAMING_BITS + BYTE_BITS * len) * bit_ns);
	return 0;
}

static int fail_after(const struct fake_fd *file, const uint8_t *out, size_t len, int cause)
{
	__atomic_add_fetch(&fake->counts.i2c_cut_short, 1, __ATOMIC_RELAXED);
	return transfer(file, out, NULL, len) < 0 ? -1 : kernel_fail(cause);
}

ssize_t kernel_i2c_plain(const struct fake_fd *file, const void *out, void *in, size_t len)
{
	if (!(fake->i2c_functions & I2C_FUNC_I2C))
		return kernel_fail(EOPNOTSUPP);
	if (len > fake->i2c_max_write)
		return kernel_fail(fake->i2c_refusal);
	if (fake->short_writes)
		len /= 2;

	const size_t in_time =
		(size_t)((uint64_t)fake->i2c_timeout_ms * fake->i2c_hz / 1000 / BYTE_BITS);

	if (out && in_time && len > in_time)
		return fail_after(file, out, in_time, ETIMEDOUT);
	if (out && fake->i2c_fails_after && len > fake->i2c_fails_after)
		return fail_after(file, out, fake->i2c_fails_after, EIO);

	const size_t part = fake->i2c_split && out ? fake->i2c_split : len;
	size_t sent = 0;

	do {
		if (transfer(file, out ? (const uint8_t *)out + sent : NULL, in,
			     MIN(part, len - sent)) < 0)
			return -1;
		sent += part;
	} while (sent < len);
	return (ssize_t)len;
}

/* One message, which is what a write is too. */
static int combined(struct fake_fd file, const struct i2c_rdwr_ioctl_data *call)
{
	const struct i2c_msg *message = call->msgs;

	if (call->nmsgs != 1 || message->flags)
		return kernel_fail(EOPNOTSUPP);
	file.address = message->addr;
	return kernel_i2c_plain(&file, message->buf, NULL, message->len) < 0 ? -1 : 1;
}

static unsigned long functions_of(const struct fake_fd *file)
{
	return fake->i2c_functions &
	       ~(file->adapter->quick == QUICK_IS_NOT_OFFERED ? I2C_FUNC_SMBUS_QUICK : 0UL);
}

static int smbus(const struct fake_fd *file, const struct i2c_smbus_ioctl_data *call)
{
	const bool reading = call->read_write == I2C_SMBUS_READ;
	uint8_t bytes[1 + I2C_SMBUS_BLOCK_MAX] = { call->command };

	if (call->size == I2C_SMBUS_QUICK && !(functions_of(file) & I2C_FUNC_SMBUS_QUICK)) {
		__atomic_add_fetch(&fake->counts.kernel_errors, 1, __ATOMIC_RELAXED);
		return kernel_fail(EOPNOTSUPP);
	}
	if (call->size == I2C_SMBUS_QUICK && file->adapter->quick == QUICK_IS_REFUSED)
		return kernel_fail(EOPNOTSUPP);
	if (call->size == I2C_SMBUS_QUICK && file->adapter->quick == QUICK_ALWAYS_SUCCEEDS)
		return 0;
	if (call->size == I2C_SMBUS_QUICK)
		return transfer(file, bytes, NULL, file->adapter->quick == QUICK_ADDS_A_BYTE);
	if (call->size == I2C_SMBUS_BYTE)
		return transfer(file, bytes, reading ? &call->data->byte : NULL, 1);
	if (call->size == I2C_SMBUS_BYTE_DATA) {
		bytes[1] = reading ? 0 : call->data->byte;
		if (transfer(file, bytes, NULL, reading ? 1 : 2) < 0)
			return -1;
		return reading ? transfer(file, bytes, &call->data->byte, 1) : 0;
	}
	if (call->size != I2C_SMBUS_I2C_BLOCK_DATA || reading ||
	    !(fake->i2c_functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return kernel_fail(EOPNOTSUPP);
	if (call->data->block[0] > I2C_SMBUS_BLOCK_MAX)
		return kernel_fail(EINVAL);
	memcpy(bytes + 1, call->data->block + 1, call->data->block[0]);
	return transfer(file, bytes, NULL, 1U + call->data->block[0]);
}

int kernel_i2c_ioctl(struct fake_fd *file, unsigned call, void *arg)
{
	switch (call) {
	case I2C_SLAVE:
		file->address = (unsigned)(uintptr_t)arg;
		return fake->address_held || (neighbour_at(file) && neighbour_at(file)->is_held)
			       ? kernel_fail(EBUSY)
			       : 0;
	case I2C_FUNCS:
		*(unsigned long *)arg = functions_of(file);
		return 0;
	case I2C_RDWR:
		return combined(*file, arg);
	case I2C_SMBUS:
		return smbus(file, arg);
	default:
		return kernel_fail(ENOTTY);
	}
}
