/* Starts LCDproc's server on the fake board. */
#include <arpa/inet.h>
#include <unistd.h>

#include "tests/bench/bench.h"

static struct sockaddr_in free_port(void)
{
	struct sockaddr_in address = { .sin_family = AF_INET,
				       .sin_addr = { htonl(INADDR_LOOPBACK) } };
	socklen_t len = sizeof(address);
	const int fd = socket(AF_INET, SOCK_STREAM, 0);

	if (bind(fd, (struct sockaddr *)&address, len) < 0 ||
	    getsockname(fd, (struct sockaddr *)&address, &len) < 0)
		give_up("a local port is free");
	close(fd);
	return address;
}

pid_t start_lcdd(struct sockaddr_in *address, const char *settings)
{
	*address = free_port();
	fake_wire("wh2004a-jt", PCF8574_PINS);
	/* LCDd does not wait for a module that has just got power. */
	board_power_on(&fake->board, 1);
	shell("printf '%%s\\n' [hd44780] ConnectionType=i2c Device=/dev/i2c-1 Port=0x27 Size=20x4 "
	      "Backlight=yes i2c_line_RS=1 i2c_line_RW=2 i2c_line_EN=4 i2c_line_BL=8 "
	      "i2c_line_D4=16 i2c_line_D5=32 i2c_line_D6=64 i2c_line_D7=128 "
	      "[server] Driver=hd44780 DriverPath=$(echo /usr/lib/*/lcdproc/) Bind=127.0.0.1 "
	      "Port=%d ServerScreen=no Heartbeat=off %s >LCDd.conf",
	      ntohs(address->sin_port), settings);
	return shell_start("exec " ON_FAKE_KERNEL "/usr/sbin/LCDd -f -c LCDd.conf");
}
