/* Shared by the files of the tap, the library that is preloaded in place of the kernel. */
#ifndef TESTS_TAP_TAP_H
#define TESTS_TAP_TAP_H

#include <sys/types.h>

#include "tests/tap/bench.h"

#define TAP_EXPORT __attribute__((visibility("default")))

enum role { ROLE_NONE, ROLE_CHIP, ROLE_LINES, ROLE_I2C };

struct tapped {
	enum role role;
	unsigned address; /* or the number of a GPIO chip */
	unsigned count;
	uint32_t offsets[64];
};

extern struct bench *bench;

uint64_t tap_now_ns(void);

/* Sets errno and returns -1. */
int tap_fail(int cause);

/* Opens a file of the bench's folder to stand for a device. NULL on failure. */
struct tapped *tap_open(const char *name, int flags, enum role role, int *fd);

/* Takes the lock once writes are no longer stalled. */
void tap_lock_for_write(void);

/* Between the host's lines and the module's pins. `driven` are the lines that the host drives. */
void tap_drive(uint64_t ns, uint64_t levels, uint64_t driven);
uint64_t tap_sense(uint64_t ns, uint64_t pulled_up);

int tap_gpio_ioctl(struct tapped *tapped, unsigned call, void *arg);
void tap_gpio_release(const struct tapped *tapped);
int tap_i2c_ioctl(struct tapped *tapped, unsigned call, void *arg);
ssize_t tap_i2c_plain(unsigned address, const void *out, void *in, size_t len);

#endif
