#include "backends/bus/expander.h"

#include <string.h>

#include "backends/bus/i2c_scan.h"

/* The MCP23008's registers. An MCP23017 with IOCON.BANK set has them too, and again for port B. */
enum {
	MCP_IODIR = 0x00,
	MCP_IPOL = 0x01,
	MCP_DEFVAL = 0x03,
	MCP_IOCON = 0x05,
	MCP_GPPU = 0x06,
	MCP_GPIO = 0x09,
	MCP_OLAT = 0x0a,
	MCP_PORT_B = 0x10,
	MCP_IOCON_IN_BANK_0 = 0x0a,

	IOCON_BANK = 0x80,
	IOCON_NO_INCREMENT = 0x20, /* SEQOP: every byte of a transfer goes to one register */
};

unsigned expander_port_count(enum expander kind)
{
	return kind == EXPANDER_MCP23017 ? 2 : 1;
}

uint32_t expander_addresses(enum expander kind)
{
	return I2C_ADDRESSES(0x20, 8) | (kind == EXPANDER_PCF8574 ? I2C_ADDRESSES(0x38, 8) : 0);
}

static int write_register(struct expander_chip *chip, unsigned reg, unsigned value)
{
	const uint8_t bytes[] = { (uint8_t)reg, (uint8_t)value };

	return i2c_device_write(&chip->device, bytes, sizeof(bytes));
}

static int configure_mcp(struct expander_chip *chip)
{
	if (chip->kind == EXPANDER_MCP23008)
		return write_register(chip, MCP_IOCON, IOCON_NO_INCREMENT);

	/* In bank 1 this leads to bank 0; in bank 0 it only disables port B's interrupts. */
	const int result = write_register(chip, MCP_IOCON, 0);

	return result < 0
		       ? result
		       : write_register(chip, MCP_IOCON_IN_BANK_0, IOCON_BANK | IOCON_NO_INCREMENT);
}

/* A PCF8574 has no registers: it reads back no bit that the last byte, here `reg`, had low. */
static uint8_t read_register(struct expander_chip *chip, uint8_t reg)
{
	uint8_t value = 0;

	return i2c_device_read(&chip->device, reg, &value) == 0 ? value : 0;
}

void expander_leave(struct expander_chip *chip)
{
	if (chip->kind != EXPANDER_PCF8574)
		write_register(chip, MCP_IOCON, 0);
}

enum expander expander_identify(struct i2c_device *device)
{
	enum { MARK = 0xa8 };
	struct expander_chip chip = { *device, EXPANDER_MCP23017, { 0 } };

	write_register(&chip, MCP_DEFVAL, MARK); /* in bank 0 it only inverts some inputs */
	if (read_register(&chip, MCP_DEFVAL) != MARK)
		return EXPANDER_PCF8574;
	write_register(&chip, MCP_DEFVAL, 0);
	configure_mcp(&chip);

	const bool has_banks = read_register(&chip, MCP_IOCON) & IOCON_BANK;

	expander_leave(&chip);
	return has_banks ? EXPANDER_MCP23017 : EXPANDER_MCP23008;
}

static int set_up_mcp_port(struct expander_chip *chip, unsigned port, unsigned outputs,
			   unsigned levels)
{
	const unsigned settings[][2] = {
		{ MCP_OLAT, levels },
		{ MCP_IPOL, 0 },
		{ MCP_GPPU, ~outputs },
		{ MCP_IODIR, ~outputs },
	};
	int result = 0;

	for (size_t i = 0; i < ARRAY_LEN(settings) && result == 0; i++)
		result = write_register(chip, port * MCP_PORT_B + settings[i][0], settings[i][1]);
	return result;
}

int expander_set_up(struct expander_chip *chip, uint16_t outputs, uint16_t levels)
{
	chip->latched[0] = (uint8_t)levels;
	chip->latched[1] = (uint8_t)(levels >> 8);
	if (chip->kind == EXPANDER_PCF8574)
		return expander_stream(chip, 0, &(uint8_t){ (uint8_t)levels }, 1);

	int result = configure_mcp(chip);

	for (unsigned port = 0; port < expander_port_count(chip->kind) && result == 0; port++)
		result = set_up_mcp_port(chip, port, (unsigned)outputs >> 8 * port,
					 (unsigned)levels >> 8 * port);
	return result;
}

int expander_stream(struct expander_chip *chip, unsigned port, const uint8_t *bytes, size_t len)
{
	const size_t header = chip->kind != EXPANDER_PCF8574;
	uint8_t transfer[I2C_MAX_WRITE];

	transfer[0] = (uint8_t)(port * MCP_PORT_B + MCP_OLAT);
	while (len) {
		const size_t part = MIN(len, chip->device.max_write - header);

		memcpy(transfer + header, bytes, part);

		const int result = i2c_device_write(&chip->device, transfer, header + part);

		if (result < 0) {
			memset(transfer + header, chip->latched[port], part);
			i2c_device_find_limit(&chip->device, result, transfer, header + part);
			return result;
		}
		chip->latched[port] = bytes[part - 1];
		bytes += part;
		len -= part;
	}
	return 0;
}

int expander_set_outputs(struct expander_chip *chip, unsigned port, uint16_t outputs)
{
	if (chip->kind == EXPANDER_PCF8574)
		return 0;
	return write_register(chip, port * MCP_PORT_B + MCP_IODIR,
			      ~((unsigned)outputs >> 8 * port));
}

int expander_read(struct expander_chip *chip, unsigned port, uint8_t *bits)
{
	const int reg = (int)port * MCP_PORT_B + MCP_GPIO;

	return i2c_device_read(&chip->device, chip->kind == EXPANDER_PCF8574 ? -1 : reg, bits);
}
