/* The kernel's simulated GPIO chip, and its trace replayed into the controller models. */
#include "lib/clock.h"
#include "tests/kernel/kernel.h"

#define TRACING "/sys/kernel/tracing/"

void make_gpio_chip(void)
{
	const struct outcome run =
		shell("set -e; cd /sys/kernel/config/gpio-sim; [ ! -d chip ] || exit 0; "
		      "mkdir chip chip/bank; cd chip/bank; echo 32 >num_lines; echo " SIM_LABEL
		      " >label; "
		      "for n in $(seq 0 31); do mkdir line$n; echo PIN$n >line$n/name; done; "
		      "mkdir line" BUSY_LINE "/hog; echo heartbeat >line" BUSY_LINE "/hog/name; "
		      "echo input >line" BUSY_LINE
		      "/hog/direction; mkdir ../bank2; cd ../bank2; echo 8 >num_lines; "
		      "for n in $(seq 0 7); do mkdir line$n; echo \"P9_$n [pad]\" >line$n/name; "
		      "done; echo 1 >../live");

	cr_assert_eq(run.status, 0, "%s", run.err.text);
}

void start_tracing(const char *event)
{
	cr_assert_eq(shell("set -e; cd " TRACING
			   "; echo 8192 >buffer_size_kb; echo %s >set_event; : >trace",
			   event)
			     .status,
		     0);
}

/* Finds the next line of `event`. Returns what follows its name, and its time to a microsecond. */
static char *next_event(FILE *trace, const char *event, char line[512], uint64_t *ns)
{
	while (fgets(line, 512, trace)) {
		char *found = strstr(line, event);

		if (!found)
			continue;
		*found = '\0';
		*ns = (uint64_t)(strtod(strrchr(line, ' '), NULL) * 1e6 + 0.5) * NS_PER_US;
		return found + strlen(event);
	}
	return NULL;
}

static void drive(uint64_t ns, uint64_t lines)
{
	uint32_t pins = 0;

	for (int pin = 0; pin < PIN_COUNT; pin++)
		pins |= (uint32_t)(lines >> fake->line_of_pin[pin] & 1) << pin;
	board_drive(&fake->board, ns, pins);
}

/* One call is an event for each line of its request, in the order of the pins. The first calls are
 * the requests themselves, which tells the kernel's number of each pin. */
void replay_gpio_trace(const char *module, const char *pins, uint32_t on_other_chip)
{
	FILE *trace = fopen(TRACING "trace", "r");
	long numbers[PIN_COUNT] = { 0 };
	char line[512];
	uint32_t levels = 0;
	uint64_t ns;

	fake_wire(module, pins);

	uint32_t unseen = fake->board.wired;

	for (char *text; (text = next_event(trace, ": gpio_value: ", line, &ns));) {
		const long number = strtol(text, &text, 10);
		int pin = 0;

		if (strncmp(text, " set ", 5) != 0)
			continue;
		if (unseen == fake->board.wired)
			board_power_on(&fake->board, ns);
		if (unseen)
			pin = __builtin_ctz(unseen & on_other_chip ? unseen & on_other_chip
								   : unseen);
		while (!unseen && !((fake->board.wired >> pin & 1) && numbers[pin] == number))
			cr_assert_lt(++pin, PIN_COUNT, "line %ld is not the display's", number);
		numbers[pin] = number;
		unseen &= ~PIN_BIT(pin);
		levels = (levels & ~PIN_BIT(pin)) | (uint32_t)(text[5] == '1') << pin;

		const uint32_t request = on_other_chip >> pin & 1
						 ? on_other_chip
						 : fake->board.wired & ~on_other_chip;

		if (!unseen && request >> pin == 1)
			board_drive(&fake->board, ns, levels);
	}
	fclose(trace);
}

/* "i2c-0 a=027 f=0000 c=8 I2C_BLOCK_DATA l=3 [02-0c-08]": the command is the first byte on the
 * wire, and a block begins with its length. i2c-stub takes no time, so that of 100 kHz is added. */
void replay_smbus_trace(const char *module)
{
	FILE *trace = fopen(TRACING "trace", "r");
	char line[512];
	uint64_t wire_ns = 0;
	uint64_t ns;

	fake_wire(module, PCF8574_PINS);
	for (char *text; (text = next_event(trace, ": smbus_write: ", line, &ns));) {
		char *data = strchr(text, '[') + (strstr(text, "BLOCK") ? 3 : 0);

		if (!wire_ns)
			board_power_on(&fake->board, ns);
		wire_ns += 90 * NS_PER_US;
		drive(ns + wire_ns, strtoul(strstr(text, "c=") + 2, NULL, 16));
		while (*data != ']' && data[1] != ']') {
			wire_ns += 90 * NS_PER_US;
			drive(ns + wire_ns, strtoul(data + 1, &data, 16));
		}
	}
	fclose(trace);
}
