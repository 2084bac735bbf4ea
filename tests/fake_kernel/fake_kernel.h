/* Shared by the files of the fake kernel, the library that is preloaded in place of the kernel. */
#ifndef TESTS_FAKE_KERNEL_FAKE_KERNEL_H
#define TESTS_FAKE_KERNEL_FAKE_KERNEL_H

#include <sys/types.h>

#include "tests/fake_kernel/fake_board.h"

#define KERNEL_EXPORT __attribute__((visibility("default")))

enum role { ROLE_NONE, ROLE_CHIP, ROLE_LINES, ROLE_I2C, ROLE_SPI };

struct fake_fd {
	enum role role;
	unsigned address; /* or the number of a GPIO chip */
	const struct fake_adapter *adapter;
	bool is_display; /* of an SPI device */
	unsigned count;
	uint32_t offsets[64];
};

extern struct fake_board *fake;

uint64_t kernel_now_ns(void);
void kernel_wait_until(uint64_t end_ns);

/* Sets errno and returns -1. */
int kernel_fail(int cause);

/* Opens a file of the fake board's folder to stand for a device. NULL on failure. */
struct fake_fd *kernel_open(const char *name, int flags, enum role role, int *fd);

/* Takes the lock once writes are no longer stalled. */
void kernel_lock_for_write(void);

/* Between the host's lines and the module's pins. `driven` are the lines that the host drives. */
void kernel_drive(uint64_t ns, uint64_t levels, uint64_t driven);
uint64_t kernel_sense(uint64_t ns, uint64_t pulled_up);

int kernel_gpio_ioctl(struct fake_fd *file, unsigned call, void *arg);
void kernel_gpio_release(const struct fake_fd *file);
int kernel_i2c_ioctl(struct fake_fd *file, unsigned call, void *arg);
ssize_t kernel_i2c_plain(const struct fake_fd *file, const void *out, void *in, size_t len);
int kernel_spi_ioctl(const struct fake_fd *file, unsigned call, void *arg);
ssize_t kernel_spi_write(const struct fake_fd *file, const void *bytes, size_t len);

#endif
