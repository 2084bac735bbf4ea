/* Follows the kernel's trace of a PCF8574 backpack on stdin, and prints the display of the module
 * behind it as "SECONDS |ROW|ROW| lit" or "... dark" whenever that has changed. Usage:
 * watch-display MODULE */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/clock.h"
#include "lib/text.h"
#include "tests/support/fake_hardware.h"

/* "i2c-0 a=027 f=0000 c=8 I2C_BLOCK_DATA l=3 [02-0c-08]": the command is the first byte on the
 * wire, and a block begins with its length. The time is that of a byte at 100 kHz. */
static void replay(char *event, uint64_t ns)
{
	static uint64_t wire_ns;
	char *data = strchr(event, '[') + (strstr(event, "BLOCK") ? 3 : 0);
	unsigned long byte = strtoul(strstr(event, "c=") + 2, NULL, 16);

	if (!wire_ns)
		board_power_on(&fake->board, ns);
	for (;; byte = strtoul(data + 1, &data, 16)) {
		uint32_t pins = 0;

		for (int pin = 0; pin < PIN_COUNT; pin++)
			pins |= (uint32_t)(byte >> fake->line_of_pin[pin] & 1) << pin;
		wire_ns += 90 * NS_PER_US;
		board_drive(&fake->board, ns + wire_ns, pins);
		if (*data == ']' || data[1] == ']')
			return;
	}
}

static void print_if_changed(double seconds)
{
	static char shown[1024];
	char rows[sizeof(shown)] = "|";

	for (int row = 0; row < fake_readback(fake).module->rows; row++)
		text_append(rows, sizeof(rows), "%s|", fake_row(row).text);
	text_append(rows, sizeof(rows), " %s", fake_light() ? "lit" : "dark");
	if (strcmp(rows, shown) != 0)
		printf("%.2f %s\n", seconds, rows);
	memcpy(shown, rows, sizeof(shown));
}

int main(int argc, char *argv[])
{
	char line[512];

	if (argc != 2)
		return EXIT_FAILURE;
	setlinebuf(stdout);
	fake_wire(argv[1], PCF8574_PINS);
	while (fgets(line, sizeof(line), stdin)) {
		char *event = strstr(line, ": smbus_write: ");

		if (!event)
			continue;
		*event++ = '\0';

		const double seconds = strtod(strrchr(line, ' '), NULL);

		replay(event, (uint64_t)(seconds * NS_PER_S));
		print_if_changed(seconds);
	}
	return EXIT_SUCCESS;
}
