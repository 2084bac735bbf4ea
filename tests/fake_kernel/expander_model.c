#include "tests/fake_kernel/expander_model.h"

enum { BANK = 0x80, SEQOP = 0x20 };

void expander_model_power_on(struct expander_model *model, enum expander kind)
{
	*model = (struct expander_model){ .kind = kind };
	model->registers[0][IODIR] = model->registers[1][IODIR] = 0xff;
	if (kind == EXPANDER_PCF8574)
		model->registers[0][OLAT] = 0xff;
}

static uint16_t both(const struct expander_model *model, enum mcp_register reg)
{
	return (uint16_t)(model->registers[1][reg] << 8 | model->registers[0][reg]);
}

/* In bank 0 the registers of ports A and B alternate. */
static bool is_paired(const struct expander_model *model)
{
	return model->kind == EXPANDER_MCP23017 && !(model->registers[0][IOCON] & BANK);
}

/* Finds the register that the pointer is on, and moves the pointer on. False if there is none. */
static bool take_register(struct expander_model *model, int *port, int *reg)
{
	const bool paired = is_paired(model);

	*port = paired ? model->pointer % 2 : model->pointer / 16;
	*reg = paired ? model->pointer / 2 : model->pointer % 16;
	if (*reg == IOCON && model->kind == EXPANDER_MCP23017 && *port == 1)
		*port = 0;
	if (model->registers[0][IOCON] & SEQOP)
		model->pointer ^= paired;
	else
		model->pointer = *reg == OLAT && (!paired || *port) ? 0 : model->pointer + 1;
	return *reg <= OLAT && *port <= (model->kind == EXPANDER_MCP23017);
}

void expander_model_write(struct expander_model *model, uint8_t byte, bool first)
{
	int port;
	int reg;

	if (model->kind == EXPANDER_PCF8574)
		model->registers[0][OLAT] = byte;
	else if (first)
		model->pointer = byte;
	else if (take_register(model, &port, &reg))
		model->registers[port][reg == GPIO ? OLAT : reg] = byte;
}

uint8_t expander_model_read(struct expander_model *model, uint16_t outside)
{
	const uint16_t driven = expander_model_driven(model);
	const uint16_t pins =
		(both(model, OLAT) & driven) | ((outside ^ both(model, IPOL)) & ~driven);
	int port;
	int reg;

	if (model->kind == EXPANDER_PCF8574)
		return (uint8_t)pins;
	if (!take_register(model, &port, &reg))
		return 0;
	return reg == GPIO ? (uint8_t)(pins >> 8 * port) : model->registers[port][reg];
}

uint16_t expander_model_driven(const struct expander_model *model)
{
	return (uint16_t)~both(model, model->kind == EXPANDER_PCF8574 ? OLAT : IODIR);
}

uint16_t expander_model_levels(const struct expander_model *model)
{
	const uint16_t driven = expander_model_driven(model);

	if (model->kind == EXPANDER_PCF8574)
		return both(model, OLAT);
	return (both(model, OLAT) & driven) | (both(model, GPPU) & ~driven);
}
