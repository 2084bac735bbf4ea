/* Both controllers on the GPIO and I2C of a real kernel. */
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include "tests/kernel/kernel.h"

#define TEXT "Ж\033[2;4H{ok}"

PROGRAM_SUITE(kernel_buses);

static void run_traced(const char *event, const char *options)
{
	make_gpio_chip();
	start_tracing(event);

	const struct outcome run = shell("lcdterm %s -- printf '" TEXT "'", options);

	cr_assert_eq(run.status, 0, "%s", run.err.text);
}

static void assert_display_is_right(void)
{
	cr_assert(fake_matches("\033[?25l" TEXT));
	cr_assert_eq(fake_violations(), 0);
}

Test(kernel_buses, an_hd44780_by_the_label_of_its_chip_and_the_names_of_its_lines)
{
	run_traced("gpio_value", "-m wh2004a-ct -b gpio:" SIM_LABEL
				 " --pins rs=PIN25,e=pin24,d4=PIN23,d5=17,d6=18,d7=22");
	replay_gpio_trace("wh2004a-ct", FOUR_BIT_PINS, 0);
	assert_display_is_right();
}

Test(kernel_buses, lines_on_two_chips)
{
	run_traced("gpio_value",
		   "-b gpio --pins rs=P9_3,e=PIN24,d4=PIN23,d5=p9_0,d6=gpiochip1/7,d7=" SIM_LABEL
		   "/22");
	replay_gpio_trace("wh2004a-jt", FOUR_BIT_PINS,
			  PIN_BIT(PIN_RS) | PIN_BIT(PIN_D4 + 1) | PIN_BIT(PIN_D4 + 2));
	assert_display_is_right();
}

/* The stub keeps what other tests wrote as registers, and a backpack reads the same each time. */
static void clear_stub(void)
{
	const int fd = open("/dev/i2c-0", O_RDWR);
	union i2c_smbus_data zero = { 0 };

	cr_assert_eq(ioctl(fd, I2C_SLAVE, 0x27), 0);
	for (int index = 0; index <= UINT8_MAX; index++) {
		struct i2c_smbus_ioctl_data call = { I2C_SMBUS_WRITE, (uint8_t)index,
						     I2C_SMBUS_BYTE_DATA, &zero };

		cr_assert_eq(ioctl(fd, I2C_SMBUS, &call), 0);
	}
	close(fd);
}

Test(kernel_buses, the_address_is_found)
{
	clear_stub();
	run_traced("smbus_write", "-b i2c");
	replay_smbus_trace("wh2004a-jt");
	assert_display_is_right();
}

Test(kernel_buses, a_ks0108)
{
	run_traced("gpio_value", "-m wdg0151" ON_GPIO "--pins " KS0108_PINS);
	replay_gpio_trace("wdg0151", KS0108_PINS, 0);
	assert_display_is_right();
}

Test(kernel_buses, a_backpack_on_an_smbus_adapter)
{
	run_traced("smbus_write", "-b i2c:0@0x27");
	replay_smbus_trace("wh2004a-jt");
	assert_display_is_right();
	assert_refused(shell("lcdterm -b i2c:0@0x3f -- touch ran"), "no answer at 0x3f",
		       "i2cdetect");
}

Test(kernel_buses, what_is_in_use_is_refused)
{
	make_gpio_chip();
	assert_refused(
		shell("lcdterm" ON_GPIO "--pins " FOUR_BIT_PINS ",bl=" BUSY_LINE " -- touch ran"),
		"held by heartbeat", "another line");
	shell_start("lcdterm" ON_GPIO "--pins " FOUR_BIT_PINS
		    " -- lcdterm -b i2c:0@0x27 -- sh -c 'echo >up; cat'");
	WAIT_FOR(file_has("up", ""));
	assert_refused(shell("lcdterm" ON_GPIO "--pins " FOUR_BIT_PINS " -- touch ran"),
		       "held by lcdterm", "stop that program");
	assert_refused(shell("lcdterm -b i2c:0@0x27 -- touch ran"), "another lcdterm", "stop it");
}

Test(kernel_buses, devices_are_listed)
{
	make_gpio_chip();
	shell("lcdterm --list-devices");
	cr_assert(file_has("out", SIM_LABEL ", 32 lines") && file_has("out", "SMBus stub driver"));
}
