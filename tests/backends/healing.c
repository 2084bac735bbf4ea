/* Faults on the wire that write-only wiring cannot see, and the healing that undoes them. */
#include <criterion/criterion.h>
#include <errno.h>
#include <string.h>

#include "backends/sim/sim_bus.h"
#include "lib/clock.h"
#include "tests/support/limit.h"
#include "tests/support/rig.h"

TestSuite(healing, .timeout = HUNG_AFTER);

static const char *const displays[] = {
	"-m wh2004a-jt",
	"-m wh0802a-ct",
	"-m wh2004a-ct -b sim --pins rs=8,e=9,d0=0,d1=1,d2=2,d3=3,d4=4,d5=5,d6=6,d7=7",
	"-m hd44780-40x4",
	"-m hd44780-8x1",
	"-m wdg0151",
	"-m wg12864e",
	"-m ws0010-20x4 --rom ct",
	"-m ws0010-16x2 -b sim --pins rs=8,e=9,d0=0,d1=1,d2=2,d3=3,d4=4,d5=5,d6=6,d7=7",
};

enum fault { LOST_STROBE, EXTRA_STROBE, FLIPPED_BIT, POWER_LOSS, FAILED_WRITE, FAULT_COUNT };

static struct {
	enum fault fault;
	int strobes_to_go;
	uint32_t flipped;
	struct board at_failure;
} plot;

static int set_with_fault(struct bus *bus, uint32_t levels, uint64_t not_before_ns)
{
	/* The pins have to stay wrong until E has fallen. */
	const uint32_t flipped =
		plot.strobes_to_go == 0 && plot.fault == FLIPPED_BIT ? plot.flipped : 0;

	if (!(levels & PINS_ENABLE) || --plot.strobes_to_go != 0)
		return rig_set_pins(bus, levels ^ (levels & PINS_ENABLE ? 0 : flipped),
				    not_before_ns);
	if (plot.fault == FAILED_WRITE) {
		plot.at_failure = *sim_board(bus);
		return -EIO;
	}
	if (plot.fault == POWER_LOSS)
		board_power_on(sim_board(bus), bus->changed_ns);
	if (plot.fault == EXTRA_STROBE) {
		rig_set_pins(bus, levels, not_before_ns);
		rig_set_pins(bus, levels & ~PINS_ENABLE, 0);
		not_before_ns = bus->changed_ns + 3 * NS_PER_MS;
	}
	if (plot.fault == LOST_STROBE)
		levels &= ~PINS_ENABLE;
	return rig_set_pins(bus, levels ^ (plot.fault == FLIPPED_BIT ? plot.flipped : 0),
			    not_before_ns);
}

/* A simulator that is opened again is a new one, so it is given what the old one had come to. */
static void reconnect(struct rig *rig)
{
	struct error err;

	cr_assert_eq(display_connect(rig->display, &err), 0);
	for (int chip = 0; chip < 2; chip++) {
		plot.at_failure.hd44780[chip].busy_until_ns =
			plot.at_failure.ks0108[chip].busy_until_ns = 0;
		rig_board(rig)->hd44780[chip] = plot.at_failure.hd44780[chip];
		rig_board(rig)->ks0108[chip] = plot.at_failure.ks0108[chip];
	}
	rig_draw(rig);
}

static void show_random_text(struct rig *healthy, struct rig *faulty, uint64_t *seed)
{
	static const char *const pieces[] = { "word ", "Жук ",	    "\\~", "日本",
					      "\r\n",  "\033[2;3H", "▁▄",  "0123456789" };
	const char *piece = pieces[random_below(seed, ARRAY_LEN(pieces))];
	struct error err;

	rig_show(healthy, piece);
	rig_feed(faulty, piece);
	if (display_draw(faulty->display, &healthy->frame, LIGHT_WHITE, &err) < 0)
		reconnect(faulty);
}

/* After a fresh start the slots are shared out anew, so the frame is judged by a fresh driver. */
static bool shows_like(struct rig *rig, const struct rig *healthy, const char *display)
{
	struct rig *fresh = rig_new("%s", display);
	struct error err;

	display_draw(fresh->display, &healthy->frame, LIGHT_WHITE, &err);

	const bool same = same_display(rig, healthy) || same_display(rig, fresh);

	rig_free(fresh);
	return same;
}

Test(healing, a_thousand_seeded_faults_all_heal)
{
	int damaged[FAULT_COUNT] = { 0 };
	uint64_t seed = 7;

	for (int run = 0; run < 1000; run++) {
		const char *display = displays[run / FAULT_COUNT % ARRAY_LEN(displays)];
		struct rig *healthy = rig_new("%s", display);
		struct rig *faulty = rig_new("%s", display);
		struct error err;

		show_random_text(healthy, faulty, &seed);
		plot.fault = run % FAULT_COUNT;
		plot.strobes_to_go = 1 + (int)random_below(&seed, 150);
		plot.flipped = PIN_BIT(PIN_D4 + random_below(&seed, 5)); /* RS is among them */
		rig_intercept(faulty, set_with_fault);
		while (plot.strobes_to_go > 0)
			show_random_text(healthy, faulty, &seed);
		damaged[plot.fault] += !shows_like(faulty, healthy, display);

		display_bus(faulty->display)->changed_ns += NS_PER_S;
		cr_assert_eq(display_heal(faulty->display, &err), 0);
		cr_assert(shows_like(faulty, healthy, display), "run %d: fault %d, %s", run,
			  plot.fault, display);
		rig_free(healthy);
		rig_free(faulty);
	}
	for (int fault = 0; fault < FAILED_WRITE; fault++)
		cr_assert_gt(damaged[fault], 100, "fault %d did harm only %d times", fault,
			     damaged[fault]);
	cr_assert_eq(damaged[FAILED_WRITE], 0, "a failed write is known of, and needs no healing");
}

static struct board before_healing;

static int set_and_compare(struct bus *bus, uint32_t levels, uint64_t not_before_ns)
{
	const struct board *now = sim_board(bus);

	rig_set_pins(bus, levels, not_before_ns);
	for (int chip = 0; chip < 2; chip++) {
		const struct hd44780_model *was = &before_healing.hd44780[chip];
		const struct hd44780_model *is = &now->hd44780[chip];

		if (was->on != is->on || was->clears != is->clears ||
		    memcmp(was->ddram, is->ddram, sizeof(is->ddram)) != 0 ||
		    memcmp(was->cgram, is->cgram, sizeof(is->cgram)) != 0 ||
		    before_healing.ks0108[chip].on != now->ks0108[chip].on ||
		    memcmp(before_healing.ks0108[chip].ram, now->ks0108[chip].ram,
			   sizeof(now->ks0108[chip].ram)) != 0)
			return -EFAULT;
	}
	return 0;
}

Test(healing, a_healthy_screen_is_never_cleared_switched_off_or_changed)
{
	for (size_t i = 0; i < ARRAY_LEN(displays); i++) {
		struct rig *rig = rig_new("%s", displays[i]);
		struct error err;

		rig_show(rig, "a\\Ж\033[9;9Hend");
		before_healing = *rig_board(rig);
		rig_intercept(rig, set_and_compare);
		cr_assert_eq(display_heal(rig->display, &err), 0, "%s", displays[i]);
		cr_assert_eq(violations_total(&rig_board(rig)->violations), 0);
		rig_free(rig);
	}
}
