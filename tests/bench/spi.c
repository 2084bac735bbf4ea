/* The bytes and calls that a change takes on SPI, beside luma.oled with the same text. */
#include <string.h>
#include <unistd.h>

#include "tests/bench/bench.h"

#define DRAW "/usr/bin/python3 " SOURCE_DIR "/tests/luma/draw.py"
#define FONT "--font 6x8"

struct traffic {
	uint64_t bytes;
	uint64_t calls;
};

static struct traffic traffic_since(struct traffic before)
{
	const struct fake_counts counts = fake_now().counts;

	return (struct traffic){ counts.spi_bytes - before.bytes, counts.calls - before.calls };
}

static struct traffic luma_traffic(const char *module, const char *change, struct traffic less)
{
	fake_wire(module, SPI_PINS);
	if (shell(ON_FAKE_KERNEL DRAW " spi %.*s %s", (int)strcspn(module, "-"), module, change)
		    .status)
		give_up("luma.oled draws");
	return traffic_since(less);
}

static void show(int fd, const char *change)
{
	char text[512] = "";

	text_append(text, sizeof(text), "\033[?25l\033[H\033[J%s",
		    shell(DRAW " text %s", change).out.text);
	/* On a busy machine, the change could otherwise be drawn in two frames. */
	dprintf(fd, "\033[?2026h%s\033[?2026l", text);
	AWAIT(fake_matches_with(FONT, text));
}

static struct traffic own_traffic(const char *module, const char *change)
{
	char options[128] = "";
	pid_t pid;

	fake_wire(module, SPI_PINS);
	text_append(options, sizeof(options), "-m %s " FONT ON_SPI, module);

	const int fd = start_linked(&pid, options);

	show(fd, "none");

	const struct traffic before = traffic_since((struct traffic){ 0 });

	show(fd, change);

	const struct traffic traffic = traffic_since(before);

	close(fd);
	stop(pid, true);
	return traffic;
}

void bench_spi(void)
{
	static const struct {
		const char *name;
		const char *module;
		const char *change;
		uint64_t most_bytes;
	} works[] = {
		{ "SSD1306 on SPI, one character", "ssd1306-128x64", "one", 12 },
		{ "SSD1306 on SPI, a page of prose", "ssd1306-128x64", "page", 1048 },
		{ "SH1106 on SPI, one character", "sh1106-128x64", "one", 12 },
		{ "SH1106 on SPI, a page of prose", "sh1106-128x64", "page", 1048 },
	};

	for (size_t i = 0; i < ARRAY_LEN(works); i++) {
		const struct traffic start =
			luma_traffic(works[i].module, "none", (struct traffic){ 0 });
		const struct traffic luma = luma_traffic(works[i].module, works[i].change, start);
		const struct traffic own = own_traffic(works[i].module, works[i].change);
		char peer[64] = "";
		char target[64] = "";

		text_append(peer, sizeof(peer), "luma.oled %.0f, %.0f", (double)luma.bytes,
			    (double)luma.calls);
		text_append(target, sizeof(target), "at most %.0f bytes",
			    (double)works[i].most_bytes);
		report(works[i].name, peer, own.bytes && own.bytes <= works[i].most_bytes, target,
		       "%.0f bytes, %.0f calls", (double)own.bytes, (double)own.calls);
	}
}
