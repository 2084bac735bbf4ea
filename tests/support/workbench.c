#include "tests/support/workbench.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/clock.h"

struct bench *bench;
static const struct module *wired_module;

static void make_folders(const char *path)
{
	char part[256];

	for (size_t len = 1; len <= strlen(path); len++) {
		snprintf(part, sizeof(part), "%.*s", (int)len, path);
		if (!path[len] || path[len] == '/')
			mkdir(part, 0700);
	}
}

static void make_files(void)
{
	char name[256];
	const int fd = open("bench", O_RDWR | O_CREAT | O_CLOEXEC, 0600);

	if (ftruncate(fd, sizeof(*bench)) < 0 || mkdir("dev", 0700) < 0 ||
	    !getcwd(name, sizeof(name)))
		abort();
	setenv(BENCH_VARIABLE, name, 1);
	bench = mmap(NULL, sizeof(*bench), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	close(fd);
	file_write("dev/i2c-1", "w", "");
	make_folders("sys/class/i2c-dev");
	for (int chip = 0; chip < BENCH_CHIPS; chip++) {
		char number[16];

		snprintf(name, sizeof(name), "sys/bus/gpio/devices/gpiochip%d", chip);
		make_folders(name);
		text_append(name, sizeof(name), "/dev");
		snprintf(number, sizeof(number), "254:%d\n", chip);
		file_write(name, "w", number);
	}
	for (int line = 0; line < BENCH_LINES; line++) {
		snprintf(name, sizeof(name), "events-%d", line);
		mkfifo(name, 0600);
	}
}

void bench_set_chip(int number, struct bench_chip chip)
{
	char name[32];

	bench->chips[number] = chip;
	snprintf(name, sizeof(name), "dev/gpiochip%d", number);
	if (chip.count)
		file_write(name, "w", "");
	else
		unlink(name);
}

void bench_set_adapter(const char *name, bool on_usb)
{
	const char *folder = on_usb ? "sys/devices/usb1" : "sys/devices/soc";
	char path[64];

	bench->quick_has_a_byte = on_usb;
	make_folders(folder);
	snprintf(path, sizeof(path), "../../../%s", folder);
	unlink("sys/class/i2c-dev/i2c-1");
	if (symlink(path, "sys/class/i2c-dev/i2c-1") < 0)
		abort();
	file_write("sys/class/i2c-dev/i2c-1/name", "w", name);
}

void bench_wire(const char *module, const char *pins)
{
	pthread_mutexattr_t shared;
	struct wiring wiring = { 0 };
	struct error err;

	if (module_find(module, &wired_module, &err) < 0 ||
	    (pins && wiring_parse(&wiring, pins, wired_module, &err) < 0))
		abort();
	if (!bench)
		make_files();
	*bench = (struct bench){
		.address = pins		       ? 0x27
			   : wired_module->rom ? 0x3e
					       : 0x3c,
		.is_direct = !pins,
		.i2c_hz = 100000,
		.i2c_functions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL,
		.i2c_max_write = 8192,
		.i2c_refusal = EOPNOTSUPP,
	};
	for (int chip = 0; chip < BENCH_CHIPS; chip++)
		bench_set_chip(chip, (struct bench_chip){ BENCH_LABEL, 0, chip ? 0 : BENCH_LINES });
	bench_set_adapter("bench-i2c\n", false);
	pthread_mutexattr_init(&shared);
	pthread_mutexattr_setpshared(&shared, PTHREAD_PROCESS_SHARED);
	pthread_mutex_init(&bench->lock, &shared);
	expander_model_power_on(&bench->expander, EXPANDER_PCF8574);
	board_init(&bench->board, wired_module, &wiring, clock_now_ns());
	for (int pin = 0; pin < PIN_COUNT; pin++)
		bench->line_of_pin[pin] = (int)strtol(wiring.lines[pin], NULL, 10);
}

struct bench bench_now(void)
{
	pthread_mutex_lock(&bench->lock);

	const struct bench still = *bench;

	pthread_mutex_unlock(&bench->lock);
	return still;
}

struct glass bench_glass(const struct bench *still)
{
	return (struct glass){ wired_module, wired_module->rom ? rom_find(wired_module->rom) : NULL,
			       &still->board };
}

struct row_text bench_row(int row)
{
	const struct bench still = bench_now();
	const struct glass glass = bench_glass(&still);

	return glass_row_text(&glass, NULL, row);
}

bool bench_shows(int row, const char *text)
{
	return strcmp(bench_row(row).text, text) == 0;
}

bool bench_matches(const char *output)
{
	const struct bench still = bench_now();
	const struct glass got = bench_glass(&still);
	struct rig *rig = rig_new("-m %s", wired_module->name);

	rig_show(rig, output);

	const struct glass wanted = display_glass(rig->display);
	const bool same = same_dots(&got, &wanted);

	rig_free(rig);
	return same;
}

uint8_t bench_lamp(void)
{
	const struct bench still = bench_now();

	return board_lamp(&still.board);
}

uint32_t bench_violations(void)
{
	const struct bench still = bench_now();

	return violations_total(&still.board.violations) + (uint32_t)still.counts.conflicts;
}

void bench_press(int line, bool pressed)
{
	/* Only its arrival matters: lcdterm reads the level itself. */
	const uint32_t event[12] = { [2] = 1, [3] = (uint32_t)line };
	char name[32];

	pthread_mutex_lock(&bench->lock);
	bench->grounded = (bench->grounded & ~(UINT64_C(1) << line)) | (uint64_t)pressed << line;
	pthread_mutex_unlock(&bench->lock);
	snprintf(name, sizeof(name), "events-%d", bench->event_fifo[line]);

	const int fd = open(name, O_WRONLY | O_NONBLOCK | O_CLOEXEC);

	if (fd >= 0 && (write(fd, event, bench->event_size) < 0 || close(fd) < 0))
		abort();
}
