#include "backends/hd44780/variant.h"

#include "backends/parallel_port.h"

static unsigned chips_of(const struct module *module)
{
	return module->layout == LAYOUT_TWO_CHIPS ? CHIPS_BOTH : CHIP_BIT(0);
}

static void command(struct port *port, const struct driver_config *config, int code,
		    uint32_t busy_ns)
{
	port_write(port, chips_of(config->module), PORT_COMMAND, (uint8_t)code, busy_ns);
}

static void strobe(struct port *port, const struct driver_config *config, int code,
		   uint32_t busy_ns)
{
	parallel_port_strobe(port, chips_of(config->module), (uint8_t)code, busy_ns);
}

/* Hitachi's "initializing by instruction": three strobes of 0x3 end in 8-bit mode from any state.
 * The first may complete a half-sent instruction, and the worst that ends in 3 is Home. */
static void set_up_hd44780(struct port *port, const struct driver_config *config,
			   const struct waits *waits, bool starting)
{
	static const uint32_t wake_ns[TIMING_COUNT][2] = {
		[TIMING_DATASHEET] = { 4100000, 100000 },
		[TIMING_SAFE] = { 4500000, 150000 },
		[TIMING_SLOW] = { 10000000, 400000 },
	};
	const int function =
		CMD_FUNCTION | (config->module->layout == LAYOUT_ONE_LINE ? 0 : FUNCTION_TWO_LINES);
	const int wake = function | FUNCTION_8_BIT;

	(void)starting;
	strobe(port, config, wake, wake_ns[config->timing][0]);
	strobe(port, config, wake, wake_ns[config->timing][1]);
	strobe(port, config, wake, waits->command_ns);
	if (!parallel_port_is_8_bit(port))
		strobe(port, config, CMD_FUNCTION, waits->command_ns);
	command(port, config, parallel_port_is_8_bit(port) ? wake : function, waits->command_ns);
}

/* Its datasheet's "synchronization function": after five strobes of 0 a low half is due. A strobe
 * of 2 then completes Home, or else leaves 8-bit mode. Hitachi's 0x33 would choose a font table
 * that is forbidden on four bits. */
static void set_up_ws0010(struct port *port, const struct driver_config *config,
			  const struct waits *waits, bool starting)
{
	enum { ZERO_STROBES = 5, TABLE_RUSSIAN = 0x02, CMD_CHARACTERS_AND_POWER = 0x17 };
	const int settings =
		FUNCTION_TWO_LINES | (config->rom == rom_find("ct") ? TABLE_RUSSIAN : 0);
	const int function =
		CMD_FUNCTION | settings | (parallel_port_is_8_bit(port) ? FUNCTION_8_BIT : 0);

	for (int i = 0; i < ZERO_STROBES; i++)
		strobe(port, config, 0, waits->command_ns);
	strobe(port, config, CMD_FUNCTION | settings, waits->clear_ns);
	strobe(port, config, function, waits->command_ns);
	strobe(port, config, settings << 4, waits->command_ns);
	if (starting) { /* another font table is taken only while the display is off */
		command(port, config, CMD_CONTROL, waits->command_ns);
		command(port, config, function, waits->command_ns);
	}
	command(port, config, CMD_CHARACTERS_AND_POWER, waits->command_ns);
}

/* For a 3.3 V supply. The display is blank until these have been set, in a second instruction table
 * that has no CGRAM address. */
static void set_up_st7032(struct port *port, const struct driver_config *config,
			  const struct waits *waits, bool starting)
{
	enum {
		FUNCTION = CMD_FUNCTION | FUNCTION_8_BIT | FUNCTION_TWO_LINES,
		SECOND_TABLE = 0x01,
		CMD_BIAS_AND_CLOCK = 0x14,
		CMD_BOOSTER_AND_CONTRAST_HIGH = 0x54,
		CMD_FOLLOWER = 0x6c,
		CMD_CONTRAST_LOW = 0x70,
		MAX_CONTRAST = 63,
		SETTLE_NS = 200000000,
	};
	const int contrast = (config->contrast * MAX_CONTRAST + 50) / 100;
	const int codes[] = {
		FUNCTION | SECOND_TABLE,
		CMD_BIAS_AND_CLOCK,
		CMD_CONTRAST_LOW | contrast % 16,
		CMD_BOOSTER_AND_CONTRAST_HIGH | contrast / 16,
		CMD_FOLLOWER,
	};

	for (size_t i = 0; i < ARRAY_LEN(codes); i++)
		command(port, config, codes[i], waits->command_ns);
	if (starting)
		port_pause(port, SETTLE_NS);
	command(port, config, FUNCTION, waits->command_ns);
}

static const struct variant variants[] = {
	[CONTROLLER_HD44780] = {
		.waits = {
			/* The instruction table, at 270 kHz. */
			[TIMING_DATASHEET] = { 39000, 43000, 1530000, 40000000 },
			/* At 190 kHz, the slowest oscillator; Clear as users have measured it. */
			[TIMING_SAFE] = { 56000, 62000, 2400000, 50000000 },
			/* For clones that keep no datasheet's promise. */
			[TIMING_SLOW] = { 160000, 180000, 6000000, 100000000 },
		},
		.lines_join = true,
		.set_up = set_up_hd44780,
	},
	/* Its table gives only Clear a time; the rest get an HD44780's. */
	[CONTROLLER_WS0010] = {
		.waits = {
			[TIMING_DATASHEET] = { 39000, 43000, 6200000, 500000000 },
			[TIMING_SAFE] = { 56000, 62000, 8200000, 500000000 },
			[TIMING_SLOW] = { 160000, 180000, 20000000, 500000000 },
		},
		.set_up = set_up_ws0010,
	},
	/* 45 us is what a byte and its control byte take at 400 kHz, so it costs nothing. */
	[CONTROLLER_ST7032] = {
		.waits = {
			[TIMING_DATASHEET] = { 26300, 26300, 1080000, 40000000 },
			[TIMING_SAFE] = { 45000, 45000, 2000000, 50000000 },
			[TIMING_SLOW] = { 160000, 180000, 6000000, 100000000 },
		},
		.lines_join = true,
		.set_up = set_up_st7032,
	},
};

/* A WS0010 follows an HD44780's start-up. It then loses what is written during its longer Clear,
 * and does not go on from the end of one line to the next. */
struct variant variant_of(const struct driver_config *config)
{
	const struct variant *ws0010 = &variants[CONTROLLER_WS0010];
	struct variant variant = variants[config->module->controller];

	if (config->may_be_ws0010) {
		variant.waits[config->timing].clear_ns = ws0010->waits[config->timing].clear_ns;
		variant.lines_join = ws0010->lines_join;
	}
	return variant;
}
