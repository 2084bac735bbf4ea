#include "backends/bus/backpack.h"

#include "lib/util.h"

static const uint8_t adafruit_buttons[BACKPACK_BUTTONS] = { 3, 2, 4, 1, 0 };

static const struct backpack backpacks[] = {
	{ "pcf8574", EXPANDER_PCF8574, "rs=0,rw=1,e=2,d4=4,d5=5,d6=6,d7=7,bl=3", NULL },
	{ "lcm1602", EXPANDER_PCF8574, "rs=0,rw=1,e=2,d4=4,d5=5,d6=6,d7=7,bl=3:low", NULL },
	{ "mjkdz", EXPANDER_PCF8574, "rs=6,rw=5,e=4,d4=0,d5=1,d6=2,d7=3,bl=7:low", NULL },
	{ "lcdxio", EXPANDER_PCF8574, "rs=4,rw=5,e=6,d4=0,d5=1,d6=2,d7=3,bl=7:low", NULL },
	{ "adafruit", EXPANDER_MCP23008, "rs=1,e=2,d4=3,d5=4,d6=5,d7=6,bl=7", NULL },
	{ "adafruit-rgb", EXPANDER_MCP23017,
	  "rs=15,rw=14,e=13,d4=12,d5=11,d6=10,d7=9,red=6,green=7,blue=8", adafruit_buttons },
};

const struct backpack *backpack_at(size_t index)
{
	return index < ARRAY_LEN(backpacks) ? &backpacks[index] : NULL;
}

const char *backpack_name_at(size_t index)
{
	return backpack_at(index) ? backpacks[index].name : NULL;
}
