// SPDX-License-Identifier: GPL-2.0-only
/* Faults that last for minutes, and faults that come while the panel is blanked. */
#include "../hd61202/hd61202.h"
#include "rigs.h"

#define SUPPLIED	.dts = "power-supply = <&supply>;", .wiring = "VCC=supply"
#define SMALL		.params = "height=8", .options = "height=8"
#define FAULT_MS	120000
#define MAX_LINES	3
/* Eleven waits make a fault a lasting one, and six more fill two minutes. */
#define MAX_TRIES	18

static struct picture picture;

static const struct {
	const char *name;
	struct panel_spec spec;
	const char *fault;
	bool blanked;
} lasting[] = {
	{ "backpack_gone", { "hd61202-backpack", SMALL }, "expander 0x27" },
	{ "backpack_gone_blanked", { "hd61202-backpack", SMALL }, "expander 0x27", true },
	{ "backpack_deaf", { "hd61202-backpack", SMALL }, "fail i2c 1 silent forever" },
	{ "backpack_supplied", { "hd61202-backpack", SMALL, SUPPLIED }, "expander 0x27" },
	{ "backpack_supplied_blanked", { "hd61202-backpack", SMALL, SUPPLIED }, "expander 0x27",
	  true },
	{ "mcp23017_gone", { "hd61202-mcp23017", SMALL }, "expander 0x27" },
	{ "mcp23017_supplied", { "hd61202-mcp23017", SMALL, SUPPLIED }, "expander 0x27" },
	{ "hd66728_keys_blanked", { "hd66728", SMALL }, "fail spi 1 forever", true },
	{ "upd7228_supplied", { "upd7228-spi", SUPPLIED }, "fail spi 1 forever" },
	{ "upd7225_supplied", { "upd7225-spi", SUPPLIED }, "fail spi 1 forever" },
};

TEST_TABLE(fault_of_two_minutes_gets_few_lines_and_few_tries, lasting)
{
	struct panel *panel = panel_start(&row->spec);
	long long power_ups;

	show_cell(panel, &picture);
	panel_settle(panel);
	klog_forget();
	board_command(panel, "%s", row->fault);
	panel_blank(panel, true);
	sleep_ms(10);
	panel_blank(panel, row->blanked);
	power_ups = model_state(panel, "power_ups");
	sleep_ms(FAULT_MS);
	CHECK_LE(klog_count(test_format("%s: ", panel->device)) - klog_count("SPI transfer failed"),
		 MAX_LINES);
	CHECK_LE(model_state(panel, "power_ups") - power_ups, MAX_TRIES);

	board_command(panel, "heal");
	board_command(panel, "expander 0x20");
	sleep_ms(LASTING_RETRY_MS + 1000);
	if (row->blanked) {
		glass_expect_blank(panel);
		CHECK_EQ(model_state(panel, "pin_E") && row->spec.dts, 0);
		panel_blank(panel, false);
	}
	glass_expect(panel, &picture);
	model_command(panel, "forgive");
}

/* The lines stay high, and feed the chip, for as long as the bus refuses to take them low. */
TEST_CASE(fault_lines_that_cannot_go_low_with_the_supply_go_low_later)
{
	struct panel *panel = START("hd61202-backpack", SMALL, SUPPLIED);

	panel_set(panel, "repair_interval_ms", "0");
	for (int shared = 0; shared < 2; shared++) {
		test_context(shared ? "another user is the last" : "the panel is the only user");
		panel_blank(panel, false);
		show_cell(panel, &picture);
		if (shared) {
			board_command(panel, "share on");
			blank_and_settle(panel);
		}
		board_command(panel, "fail i2c 1 forever");
		if (shared)
			board_command(panel, "share off");
		else
			panel_blank(panel, true);
		model_expect(panel, "vcc", "0");
		sleep_ms(100);
		CHECK_EQ(model_state(panel, "pin_RST"), 1);

		board_command(panel, "heal");
		model_expect(panel, "pin_RST", "0");
		model_command(panel, "forgive");
	}
	CHECK_EQ(klog_count("cannot take the lines low"), 1);
}

TEST_CASE(fault_interrupt_line_that_comes_and_goes_gets_one_line)
{
	struct panel *panel = START("hd66728", SMALL);

	for (int round = 0; round < 5; round++) {
		model_command(panel, "stuck_irq 1");
		sleep_ms(200);
		model_command(panel, "stuck_irq 0");
		sleep_ms(1800);
	}
	CHECK_EQ(klog_count("interrupt line is stuck"), 1);

	/* After a minute's peace it is a new fault. */
	sleep_ms(2 * LASTING_RETRY_MS);
	model_command(panel, "stuck_irq 1");
	WAIT_UNTIL(klog_count("interrupt line is stuck") == 2);
}

/* Noise in the registers switches a display on for some of the seeds. */
SCENARIO(fault_blanked_panel_that_noise_has_lit_goes_dark_at_a_repair, RIG_NOISE)
{
	struct panel *panel = rig_start(rig, NULL);
	int seed = 0;

	show_cell(panel, &picture);
	blank_and_settle(panel);
	do {
		CHECK_LE(++seed, 100);
		model_command(panel, "seed %d", seed);
		model_command(panel, "%s", rig->chip->upsets[1]);
	} while (!model_state(panel, "on"));

	panel_set(panel, "repair_interval_ms", "1000");
	sleep_ms(1500);
	CHECK_EQ(model_state(panel, "on"), 0);
	glass_expect_blank(panel);
	model_command(panel, "forgive");
}
