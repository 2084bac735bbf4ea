/* The C library calls that lead to the GPIO, I2C and SPI devices, and the wires to the module. */
#undef _FORTIFY_SOURCE
#undef _FILE_OFFSET_BITS /* both spellings of each call are defined here */
#include "tests/fake_kernel/fake_kernel.h"

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <time.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&(name)))dlsym(RTLD_NEXT, #name))
#define CHIP "/dev/gpiochip"
#define ADAPTER "/dev/i2c-"
#define SPIDEV "/dev/spidev"

enum { MAX_FD = 256, GPIO_MAJOR = 254, SPIN_NS = 150000 };

struct fake_board *fake;
static char folder[256];
static struct fake_fd fds[MAX_FD];

uint64_t kernel_now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (uint64_t)now.tv_sec * 1000000000U + (uint64_t)now.tv_nsec;
}

void kernel_wait_until(uint64_t end_ns)
{
	const uint64_t wake_ns = end_ns - SPIN_NS;
	const struct timespec wake = { (time_t)(wake_ns / 1000000000),
				       (long)(wake_ns % 1000000000) };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &wake, NULL);
	while (kernel_now_ns() < end_ns)
		continue;
}

int kernel_fail(int cause)
{
	errno = cause;
	return -1;
}

static const char *in_folder(char path[PATH_MAX], const char *name)
{
	snprintf(path, PATH_MAX, "%s/%s", folder, name);
	return path;
}

__attribute__((constructor)) static void attach(void)
{
	const char *given = getenv(FAKE_VARIABLE);
	char path[PATH_MAX];

	snprintf(folder, sizeof(folder), "%s", given ? given : "");

	const int fd = REAL(open)(in_folder(path, "board"), O_RDWR);

	fake = mmap(NULL, sizeof(*fake), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (fake == MAP_FAILED) /* NOLINT(performance-no-int-to-ptr) */
		abort();
	REAL(close)(fd);
	unsetenv("LD_PRELOAD"); /* the child gets the real world */
}

struct fake_fd *kernel_open(const char *name, int flags, enum role role, int *fd)
{
	char path[PATH_MAX];

	*fd = REAL(open)(in_folder(path, name), flags, 0600);
	if (*fd < 0 || *fd >= MAX_FD)
		return NULL;
	fds[*fd] = (struct fake_fd){ .role = role };
	return &fds[*fd];
}

void kernel_lock_for_write(void)
{
	while (__atomic_load_n(&fake->stalled, __ATOMIC_ACQUIRE))
		usleep(1000);
	pthread_mutex_lock(&fake->lock);
}

static bool module_drives_data(void)
{
	return (fake->board.levels & PIN_BIT(PIN_RW)) && (fake->board.levels & PINS_ENABLE);
}

void kernel_drive(uint64_t ns, uint64_t levels, uint64_t driven)
{
	uint32_t pins = 0;
	bool host_drives_data = false;

	for (int pin = 0; pin < PIN_COUNT; pin++) {
		if (!(fake->board.wired & PIN_BIT(pin)))
			continue;
		pins |= (uint32_t)(levels >> fake->line_of_pin[pin] & 1) << pin;
		host_drives_data |= pin <= PIN_D7 && (driven >> fake->line_of_pin[pin] & 1);
	}

	const uint8_t light = board_light(&fake->board);

	fake->counts.strobes += (fake->board.levels & ~pins & PINS_ENABLE) != 0;
	board_drive(&fake->board, ns, pins);
	fake->counts.light_switches += light != board_light(&fake->board);
	fake->counts.conflicts += host_drives_data && module_drives_data();
	if (!fake->first_change_ns)
		fake->first_change_ns = ns;
	fake->last_change_ns = ns;
}

uint64_t kernel_sense(uint64_t ns, uint64_t pulled_up)
{
	const uint8_t data = board_read(&fake->board, ns);
	uint64_t levels = pulled_up & ~fake->grounded;

	for (int pin = 0; pin <= PIN_D7; pin++) {
		if (fake->board.wired & PIN_BIT(pin)) {
			levels &= ~(UINT64_C(1) << fake->line_of_pin[pin]);
			levels |= (uint64_t)(data >> pin & 1) << fake->line_of_pin[pin];
		}
	}
	return levels;
}

static bool begins(const char *path, const char *prefix)
{
	return strncmp(path, prefix, strlen(prefix)) == 0;
}

/* The fake board's folder has these parts of sysfs. libgpiod 1 checks the second. */
static const char *real_path_of(const char *path, char moved[PATH_MAX])
{
	return begins(path, "/sys/class/i2c-dev/") || begins(path, "/sys/bus/gpio/devices/") ||
			       begins(path, "/sys/class/drm") ||
			       begins(path, "/sys/firmware/devicetree/")
		       ? in_folder(moved, path + 1)
		       : path;
}

/* This machine's own lcdterm may share a real display that has the same name as the fake one. */
static bool is_socket_off_board(const char *path, mode_t mode)
{
	return S_ISSOCK(mode) && *path == '/' && !begins(path, folder);
}

static unsigned chip_of(const char *path)
{
	return (unsigned)(path[strlen(CHIP)] - '0');
}

static const struct fake_adapter *adapter_of(const char *path)
{
	for (int i = 0; i < FAKE_ADAPTERS && begins(path, ADAPTER); i++)
		if (fake->adapters[i].is_present &&
		    fake->adapters[i].number == strtol(path + strlen(ADAPTER), NULL, 10))
			return &fake->adapters[i];
	return NULL;
}

static enum role role_of(const char *path)
{
	if (begins(path, CHIP) && strlen(path) == sizeof(CHIP) && chip_of(path) < FAKE_CHIPS &&
	    fake->chips[chip_of(path)].count)
		return ROLE_CHIP;
	if (begins(path, SPIDEV))
		return ROLE_SPI;
	return adapter_of(path) ? ROLE_I2C : ROLE_NONE;
}

static struct fake_fd *find(int fd, enum role role)
{
	return fd >= 0 && fd < MAX_FD && fds[fd].role == role ? &fds[fd] : NULL;
}

/* The C library's parameter names are reserved ones, and so are its fortified entry points. */
/* NOLINTBEGIN(*-parameter-name,*-reserved-identifier,cert-dcl*) */

KERNEL_EXPORT int open(const char *path, int flags, ...)
{
	char moved[PATH_MAX];
	va_list args;
	int fd;

	va_start(args, flags);
	const mode_t mode = flags & O_CREAT ? va_arg(args, mode_t) : 0;
	va_end(args);

	if (!role_of(path))
		return REAL(open64)(real_path_of(path, moved), flags, mode);
	if (fake->open_errno)
		return kernel_fail(fake->open_errno);
	if (!kernel_open(path + 1, flags, role_of(path), &fd))
		return -1;
	fds[fd].address = role_of(path) == ROLE_CHIP ? chip_of(path) : 0;
	fds[fd].adapter = adapter_of(path);
	fds[fd].is_display = strcmp(path, fake->spi_device) == 0;
	return fd;
}

KERNEL_EXPORT int open64(const char *path, int flags, ...) __attribute__((alias("open")));

KERNEL_EXPORT int __open_2(const char *path, int flags)
{
	return open(path, flags);
}

KERNEL_EXPORT int __open64_2(const char *path, int flags) __attribute__((alias("__open_2")));

KERNEL_EXPORT int close(int fd)
{
	if (find(fd, ROLE_LINES))
		kernel_gpio_release(&fds[fd]);
	if (fd >= 0 && fd < MAX_FD)
		fds[fd].role = ROLE_NONE;
	return REAL(close)(fd);
}

#define KERNEL_STAT(name, type)                                                                   \
	KERNEL_EXPORT int name(const char *path, struct type *status)                             \
	{                                                                                         \
		if (role_of(path) == ROLE_CHIP)                                                   \
			*status = (struct type){ .st_mode = S_IFCHR,                              \
						 .st_rdev = makedev(GPIO_MAJOR, chip_of(path)) }; \
		else if (REAL(name)(path, status) < 0)                                            \
			return -1;                                                                \
		return is_socket_off_board(path, status->st_mode) ? kernel_fail(ENOENT) : 0;      \
	}

KERNEL_STAT(stat, stat)
KERNEL_STAT(lstat, stat)
KERNEL_STAT(stat64, stat64)
KERNEL_STAT(lstat64, stat64)

KERNEL_EXPORT int access(const char *path, int mode)
{
	char moved[PATH_MAX];

	return REAL(access)(begins(path, ADAPTER) ? in_folder(moved, path + 1)
						  : real_path_of(path, moved),
			    mode);
}

KERNEL_EXPORT char *realpath(const char *path, char *resolved)
{
	const bool is_subsystem = begins(path, "/sys/dev/char/254:");
	const char *answer = is_subsystem ? "/sys/bus/gpio" : path; /* libgpiod 2 checks it */
	char moved[PATH_MAX];

	if (!is_subsystem && !role_of(path))
		return REAL(realpath)(real_path_of(path, moved), resolved);
	return resolved ? memcpy(resolved, answer, strlen(answer) + 1) : strdup(answer);
}

KERNEL_EXPORT int scandir64(const char *path, struct dirent64 ***entries,
			    int (*keep)(const struct dirent64 *),
			    int (*order)(const struct dirent64 **, const struct dirent64 **))
{
	char moved[PATH_MAX];

	return REAL(scandir64)(strcmp(path, "/dev") == 0 ? in_folder(moved, "dev")
							 : real_path_of(path, moved),
			       entries, keep, order);
}

KERNEL_EXPORT ssize_t write(int fd, const void *bytes, size_t len)
{
	if (find(fd, ROLE_SPI))
		return kernel_spi_write(&fds[fd], bytes, len);
	return find(fd, ROLE_I2C) ? kernel_i2c_plain(&fds[fd], bytes, NULL, len)
				  : REAL(write)(fd, bytes, len);
}

KERNEL_EXPORT ssize_t read(int fd, void *bytes, size_t len)
{
	return find(fd, ROLE_I2C) ? kernel_i2c_plain(&fds[fd], NULL, bytes, len)
				  : REAL(read)(fd, bytes, len);
}

KERNEL_EXPORT int ioctl(int fd, unsigned long call, ...)
{
	va_list args;

	va_start(args, call);
	void *arg = va_arg(args, void *);
	va_end(args);

	if (find(fd, ROLE_I2C))
		return kernel_i2c_ioctl(&fds[fd], (unsigned)call, arg);
	if (find(fd, ROLE_SPI))
		return kernel_spi_ioctl(&fds[fd], (unsigned)call, arg);
	if (find(fd, ROLE_CHIP) || find(fd, ROLE_LINES))
		return kernel_gpio_ioctl(&fds[fd], (unsigned)call, arg);
	return REAL(ioctl)(fd, call, arg);
}

/* NOLINTEND(*-parameter-name,*-reserved-identifier,cert-dcl*) */
