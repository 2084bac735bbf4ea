/* spidev. A message takes as long as its bits would on the wire. */
#include <errno.h>
#include <linux/spi/spidev.h>

#include "tests/fake_kernel/fake_kernel.h"

enum { BUFFER_BYTES = 4096, BYTE_BITS = 8 };

static int send_message(const struct fake_fd *file, const struct spi_ioc_transfer *transfer)
{
	/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
	const uint8_t *bytes = (const uint8_t *)(uintptr_t)transfer->tx_buf;

	if (transfer->len > BUFFER_BYTES)
		return kernel_fail(EMSGSIZE);
	kernel_lock_for_write();

	const uint64_t start_ns = kernel_now_ns();
	const uint32_t hz = transfer->speed_hz ? transfer->speed_hz : fake->spi_hz;
	const uint32_t len = fake->short_writes ? transfer->len / 2 : transfer->len;
	const int cause = fake->write_errno;

	if (!cause && !file->is_display) {
		fake->counts.stray_writes++;
	} else if (!cause) {
		fake->counts.calls++;
		fake->counts.spi_bytes += len;
		fake->spi_last_hz = hz;
		board_shift(&fake->board, start_ns, (struct spi_clock){ hz, fake->spi_mode }, bytes,
			    len);
	}
	pthread_mutex_unlock(&fake->lock);
	if (cause)
		return kernel_fail(cause);
	kernel_wait_until(start_ns + UINT64_C(1000000000) * BYTE_BITS * len / hz);
	return (int)len;
}

ssize_t kernel_spi_write(const struct fake_fd *file, const void *bytes, size_t len)
{
	return send_message(file, &(struct spi_ioc_transfer){ .tx_buf = (uintptr_t)bytes,
							      .len = (uint32_t)len });
}

int kernel_spi_ioctl(const struct fake_fd *file, unsigned call, void *arg)
{
	switch (call) {
	case SPI_IOC_WR_MODE:
		fake->spi_mode = *(uint8_t *)arg;
		return 0;
	case SPI_IOC_WR_MAX_SPEED_HZ:
		fake->spi_hz = *(uint32_t *)arg;
		return 0;
	case SPI_IOC_MESSAGE(1):
		return send_message(file, arg);
	default:
		return kernel_fail(ENOTTY);
	}
}
