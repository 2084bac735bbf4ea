/* Follows the kernel's trace of a backpack on stdin, and prints the display of the module behind it
 * as "SECONDS |ROW|ROW| lit" or "... dark" whenever that has changed. The backpack is an MCP23017
 * at 0x20, and a PCF8574 at any other address. Usage: watch-display MODULE */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/clock.h"
#include "lib/text.h"
#include "tests/support/fake_hardware.h"

enum { MCP_ADDRESS = 0x20, MCP_BUTTONS_REGISTER = 0x09 };

static const char *module;

static void change_backpack(unsigned long address, uint64_t ns)
{
	static unsigned long last_address;
	const bool is_mcp = address == MCP_ADDRESS;

	if (address == last_address)
		return;
	last_address = address;
	fake_wire(module, is_mcp ? MCP23017_PINS : PCF8574_PINS);
	expander_model_power_on(&fake->expander, is_mcp ? EXPANDER_MCP23017 : EXPANDER_PCF8574);
	board_power_on(&fake->board, ns);
}

/* "i2c-0 a=027 f=0000 c=8 I2C_BLOCK_DATA l=3 [02-0c-08]": the command is the first byte on the
 * wire, and a block begins with its length. The time is that of a byte at 100 kHz. */
static void replay(char *event, uint64_t ns)
{
	static uint64_t wire_ns;
	const unsigned long address = strtoul(strstr(event, "a=") + 2, NULL, 16);
	char *data = strchr(event, '[') + (strstr(event, "BLOCK") ? 3 : 0);
	unsigned long byte = strtoul(strstr(event, "c=") + 2, NULL, 16);

	/* That is the check, which presses a button by writing what the chip would read. */
	if (address == MCP_ADDRESS && byte == MCP_BUTTONS_REGISTER)
		return;
	change_backpack(address, ns + wire_ns);
	for (bool is_first = true;; is_first = false, byte = strtoul(data + 1, &data, 16)) {
		uint32_t pins = 0;

		expander_model_write(&fake->expander, (uint8_t)byte, is_first);
		for (int pin = 0; pin < PIN_COUNT; pin++)
			pins |= (uint32_t)(expander_model_levels(&fake->expander) >>
						   fake->line_of_pin[pin] &
					   1)
				<< pin;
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
	module = argv[1];
	fake_wire(module, PCF8574_PINS);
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
