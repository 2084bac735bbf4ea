/* The models are the judge of the drivers, so they are shown here to convict. */
#include <criterion/criterion.h>

#include "backends/sim/readback.h"
#include "lib/clock.h"

#define E PIN_BIT(PIN_E)
#define RS PIN_BIT(PIN_RS)
#define RW PIN_BIT(PIN_RW)
#define RST PIN_BIT(PIN_RST)
#define CS1 PIN_BIT(PIN_CS1)
#define CS2 PIN_BIT(PIN_CS2)

static struct board board;
static struct readback readback;
static uint64_t now;

static void after(uint64_t ns, uint32_t levels)
{
	now += ns;
	board_drive(&board, now, levels | RST);
}

static void power(const char *name)
{
	struct error err;

	cr_assert_eq(module_find(name, &readback.module, &err), 0);

	struct wiring wiring = wiring_usual(readback.module);

	wiring.wired |= PINS_DATA;
	board_init(&board, readback.module, &wiring, 1);
	readback.board = &board;
	readback.rom = rom_find("jt");
	now = 50 * NS_PER_MS;
}

static void strobe_after(uint64_t ns, uint32_t levels)
{
	after(ns, levels);
	after(500, levels | E);
	after(500, levels);
}

static void strobe(uint32_t levels)
{
	strobe_after(2 * NS_PER_MS, levels);
}

static uint8_t read_after(uint64_t ns, uint32_t levels)
{
	after(ns, levels | RW);
	after(500, levels | RW | E);

	const uint8_t data = board_read(&board, now + 400);

	after(500, levels | RW);
	return data;
}

static void assert_only(enum violation kind)
{
	cr_assert_eq(board.violations.counts[kind], 1);
	cr_assert_eq(violations_total(&board.violations), 1);
}

Test(models, a_pulse_one_nanosecond_short_is_caught)
{
	for (uint64_t high = 139; high <= 140; high++) {
		power("wh2004a-jt");
		after(1000, E | 0x38);
		after(high, 0x38);
		cr_assert_eq(board.violations.counts[VIOLATION_HIGH], high == 139);
	}
	power("wg12864e");
	after(1000, CS1 | 0x3f);
	after(1000, CS1 | E | 0x3f);
	after(449, CS1 | 0x3f);
	assert_only(VIOLATION_HIGH);
}

Test(models, a_write_while_busy_is_caught_and_lost)
{
	power("wh2004a-jt");
	strobe(RS | 'a');
	strobe_after(41 * NS_PER_US, RS | 'b');
	assert_only(VIOLATION_BUSY);
	cr_assert_arr_eq(board.hd44780[0].ddram, "a ", 2);

	power("wh2004a-jt");
	strobe(0x01);
	strobe_after(1500 * NS_PER_US, 0x80);
	assert_only(VIOLATION_BUSY);
}

Test(models, a_write_too_soon_after_power_is_caught)
{
	power("wh2004a-jt");
	now = 30 * NS_PER_MS;
	strobe(0x30);
	assert_only(VIOLATION_BUSY);
}

Test(models, each_ks0108_is_busy_on_its_own)
{
	power("wg12864e");
	strobe(CS1 | 0x3f);
	strobe_after(1000, CS2 | 0x3f);
	cr_assert_eq(violations_total(&board.violations), 0);
	strobe_after(1000, CS1 | 0x3e);
	assert_only(VIOLATION_BUSY);
	cr_assert(board.ks0108[0].on);
}

Test(models, changes_at_the_wrong_edge_are_caught)
{
	power("wh2004a-ct");
	after(1000, RS | E | 'a');
	after(1000, RS | 'a');
	assert_only(VIOLATION_ADDRESS_SETUP);

	power("wh2004a-ct");
	after(1000, E | 0x38);
	after(1000, 0x00);
	assert_only(VIOLATION_DATA_HOLD);

	power("wh2004a-ct");
	after(1000, E | 0x38);
	after(1000, RS | 0x38);
	assert_only(VIOLATION_ADDRESS_HOLD);

	power("wh2004a-ct");
	after(1000, E);
	after(1000, E | 0x38);
	after(39, 0x38);
	assert_only(VIOLATION_DATA_SETUP);
}

Test(models, strobes_too_close_together_are_caught)
{
	power("wh2004a-jt");
	after(1000, E);
	after(500, 0);
	after(699, E);
	assert_only(VIOLATION_CYCLE);

	power("wg12864e");
	after(1000, E);
	after(700, 0);
	after(449, E);
	assert_only(VIOLATION_LOW);
}

Test(models, ks0108_reset_and_unknown_instructions)
{
	power("wg12864e");
	strobe(CS1 | 0x3f);
	strobe(CS1 | 0xc5);
	board_drive(&board, now + 1000, CS1 | 0xc5);
	after(1999, CS1 | 0xc5);
	assert_only(VIOLATION_RESET_PULSE);
	cr_assert(!board.ks0108[0].on && board.ks0108[0].start_line == 0);
	strobe(CS1 | 0x01);
	cr_assert_eq(board.violations.counts[VIOLATION_INSTRUCTION], 1);
}

Test(models, hd44780_counter_runs_through_rows_1_3_2_4)
{
	power("wh2004a-jt");
	strobe(0x38);
	strobe(0x0c);
	for (uint32_t i = 0; i < 81; i++)
		strobe(RS | (0x21 + i));
	cr_assert_eq(readback_cell(&readback, 2, 0).code, 0x21 + 20);
	cr_assert_eq(readback_cell(&readback, 1, 0).code, 0x21 + 40);
	cr_assert_eq(readback_cell(&readback, 3, 19).code, 0x21 + 79);
	cr_assert_eq(readback_cell(&readback, 0, 0).code, 0x21 + 80);
}

Test(models, hd44780_shifts_entry_modes_and_home)
{
	power("wh2004a-jt");
	strobe(0x38);
	strobe(0x0e);
	strobe(0x85);
	strobe(0x04); /* decrement */
	strobe(RS | 'b');
	strobe(RS | 'a');
	strobe(0x18); /* the display, left */
	cr_assert_eq(readback_cell(&readback, 0, 3).code, 'a');
	strobe(0x14); /* the cursor, right */
	cr_assert_eq(readback_cell(&readback, 0, 3).cursor, CURSOR_UNDERLINE);
	strobe(0x07); /* shift with each write */
	strobe(RS | 'c');
	cr_assert_eq(readback_cell(&readback, 0, 2).code, 'c');
	strobe(0x02);
	cr_assert_eq(readback_cell(&readback, 0, 4).code, 'c');
	strobe(0x08);
	cr_assert_eq(readback_cell(&readback, 0, 4).code, ' ');
}

Test(models, hd44780_reads_in_both_widths)
{
	power("wh2004a-jt");
	strobe(RS | 'Q');
	cr_assert_eq(read_after(1000, 0), 0x81);
	cr_assert_eq(read_after(50 * NS_PER_US, 0), 0x01);
	strobe(0x80);
	strobe(0x28);
	cr_assert_eq(read_after(NS_PER_MS, RS) & 0xf0, 'Q' & 0xf0);
	cr_assert_eq(read_after(1000, RS) >> 4, 'Q' & 0x0f);
	cr_assert_eq(board.hd44780[0].counter, 1);
	cr_assert_eq(violations_total(&board.violations), 0);
}

Test(models, ks0108_start_line_status_and_dummy_read)
{
	power("wdg0151"); /* CS2 high leaves only the left chip selected */
	cr_assert_eq(read_after(1000, CS2), 0x20);
	strobe(CS2 | 0x3f);
	strobe(CS2 | 0xb9);
	strobe(CS2 | 0x43);
	strobe(CS2 | RS | 0x02);
	cr_assert_eq(read_after(1000, CS2), 0x80);
	strobe(CS2 | 0xc8);
	cr_assert(readback_dot(&readback, 3, 1) && !readback_dot(&readback, 3, 0));
	cr_assert(!board.ks0108[1].on);
	strobe(CS2 | 0x43);
	cr_assert_neq(read_after(NS_PER_MS, CS2 | RS), 0x02);
	cr_assert_eq(read_after(NS_PER_MS, CS2 | RS), 0x02);
}
