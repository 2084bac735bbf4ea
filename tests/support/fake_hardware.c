#include "tests/support/fake_hardware.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/clock.h"

struct fake_board *fake;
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
	const int fd = open("board", O_RDWR | O_CREAT | O_CLOEXEC, 0600);

	if (ftruncate(fd, sizeof(*fake)) < 0 || mkdir("dev", 0700) < 0 ||
	    !getcwd(name, sizeof(name)))
		abort();
	setenv(FAKE_VARIABLE, name, 1);
	fake = mmap(NULL, sizeof(*fake), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	close(fd);
	make_folders("sys/class/i2c-dev");
	for (int chip = 0; chip < FAKE_CHIPS; chip++) {
		char number[16];

		snprintf(name, sizeof(name), "sys/bus/gpio/devices/gpiochip%d", chip);
		make_folders(name);
		text_append(name, sizeof(name), "/dev");
		snprintf(number, sizeof(number), "254:%d\n", chip);
		file_write(name, "w", number);
	}
	for (int line = 0; line < FAKE_LINES; line++) {
		snprintf(name, sizeof(name), "events-%d", line);
		mkfifo(name, 0600);
	}
}

void fake_set_chip(int number, struct fake_chip chip)
{
	char name[32];

	fake->chips[number] = chip;
	snprintf(name, sizeof(name), "dev/gpiochip%d", number);
	if (chip.count)
		file_write(name, "w", "");
	else
		unlink(name);
}

void fake_set_adapter(const char *name, bool on_usb)
{
	const char *folder = on_usb ? "sys/devices/usb1" : "sys/devices/soc";
	char path[64];

	fake->adapters[0] = (struct fake_adapter){
		.is_present = true, .number = 1, .quick = on_usb ? QUICK_ADDS_A_BYTE : QUICK_WORKS
	};
	file_write("dev/i2c-1", "w", "");
	make_folders(folder);
	snprintf(path, sizeof(path), "../../../%s", folder);
	unlink("sys/class/i2c-dev/i2c-1");
	if (symlink(path, "sys/class/i2c-dev/i2c-1") < 0)
		abort();
	file_write("sys/class/i2c-dev/i2c-1/name", "w", name);
}

void fake_wire(const char *module, const char *pins)
{
	pthread_mutexattr_t shared;
	struct wiring wiring = { 0 };
	struct error err;

	if (module_find(module, &wired_module, &err) < 0 ||
	    (pins && wiring_parse(&wiring, pins, wired_module, &err) < 0))
		abort();
	if (!fake)
		make_files();

	const bool is_direct = module_traits(wired_module)->i2c_addresses;

	*fake = (struct fake_board){
		.address = !is_direct	       ? 0x27
			   : wired_module->rom ? 0x3e
					       : 0x3c,
		.is_direct = is_direct,
		.i2c_hz = 100000,
		.i2c_functions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL,
		.i2c_max_write = 8192,
		.i2c_refusal = EOPNOTSUPP,
		/* No display takes these, so a program has to set both. */
		.spi_mode = 1,
		.spi_hz = 125000000,
		.spi_device = "/dev/spidev0.0",
	};
	if (wiring.wired & PIN_BIT(PIN_DC)) {
		fake->address = 0;
		file_write("dev/spidev0.0", "w", "");
	}
	for (int chip = 0; chip < FAKE_CHIPS; chip++)
		fake_set_chip(chip, (struct fake_chip){ FAKE_LABEL, 0, chip ? 0 : FAKE_LINES });
	fake_set_adapter("fake-i2c\n", false);
	pthread_mutexattr_init(&shared);
	pthread_mutexattr_setpshared(&shared, PTHREAD_PROCESS_SHARED);
	pthread_mutex_init(&fake->lock, &shared);
	expander_model_power_on(&fake->expander, EXPANDER_PCF8574);
	board_init(&fake->board, wired_module, &wiring, clock_now_ns());
	for (int pin = 0; pin < PIN_COUNT; pin++)
		fake->line_of_pin[pin] = (int)strtol(wiring.lines[pin], NULL, 10);
}

struct fake_board fake_now(void)
{
	pthread_mutex_lock(&fake->lock);

	const struct fake_board still = *fake;

	pthread_mutex_unlock(&fake->lock);
	return still;
}

struct readback fake_readback(const struct fake_board *still)
{
	return (struct readback){ wired_module,
				  wired_module->rom ? rom_find(wired_module->rom) : NULL,
				  &still->board };
}

struct row_text fake_row(int row)
{
	const struct fake_board still = fake_now();
	const struct readback readback = fake_readback(&still);

	return readback_row_text(&readback, NULL, row);
}

bool fake_shows(int row, const char *text)
{
	return strcmp(fake_row(row).text, text) == 0;
}

bool fake_has(const char *text)
{
	const struct fake_board still = fake_now();
	const struct readback readback = fake_readback(&still);

	return strstr(readback_text(&readback).text, text);
}

int fake_lit_dots(void)
{
	const struct fake_board still = fake_now();
	const struct readback readback = fake_readback(&still);
	int count = 0;

	for (int y = 0; y < readback_dot_rows(&readback); y++)
		for (int x = 0; x < readback_dot_cols(&readback); x++)
			count += readback_dot(&readback, x, y);
	return count;
}

bool fake_matches(const char *output)
{
	return fake_matches_with("", output);
}

bool fake_matches_with(const char *arguments, const char *output)
{
	const struct fake_board still = fake_now();
	const struct readback got = fake_readback(&still);
	struct rig *rig = rig_new("-m %s %s", wired_module->name, arguments);

	rig_show(rig, output);

	const struct readback wanted = display_readback(rig->display);
	const bool same = same_dots(&got, &wanted);

	rig_free(rig);
	return same;
}

uint8_t fake_light(void)
{
	const struct fake_board still = fake_now();

	return board_light(&still.board);
}

uint32_t fake_violations(void)
{
	const struct fake_board still = fake_now();

	return violations_total(&still.board.violations) + (uint32_t)still.counts.conflicts;
}

void fake_press(int line, bool pressed)
{
	/* It starts alike in both versions of the kernel's API. */
	const struct gpio_v2_line_event event = {
		.timestamp_ns = clock_now_ns(),
		.id = pressed ? GPIO_V2_LINE_EVENT_FALLING_EDGE : GPIO_V2_LINE_EVENT_RISING_EDGE,
		.offset = (uint32_t)line,
	};
	char name[32];

	pthread_mutex_lock(&fake->lock);
	fake->grounded = (fake->grounded & ~(UINT64_C(1) << line)) | (uint64_t)pressed << line;
	pthread_mutex_unlock(&fake->lock);
	snprintf(name, sizeof(name), "events-%d", fake->event_fifo[line]);

	const int fd = open(name, O_WRONLY | O_NONBLOCK | O_CLOEXEC);

	if (fd >= 0 && (write(fd, &event, fake->event_size) < 0 || close(fd) < 0))
		abort();
}
