// SPDX-License-Identifier: GPL-2.0-only
/* Each diagram, with the real driver, through every state of the Pi. */
#include "../../unsafe-diagram.h"
#include "wiring.h"

/* Longer than the models forgive anything. */
#define DWELL_MS 100

static struct circuit circuit;
static struct picture picture;

/* The voltages of the circuit, with the lines as they are on the board now. */
static void expect_safe_voltages(struct panel *panel, bool has_3v3)
{
	struct conditions conditions;
	const char *breach;

	conditions_without_driver(&conditions, has_3v3);
	for (unsigned int line = 0; line < CIRCUIT_LINES; line++) {
		const char *name = circuit_line_name(line);

		if (circuit.line_nets[line] >= 0 &&
		    board_state(panel, test_format("output_%s", name)))
			conditions.lines[line] = board_state(panel, test_format("level_%s", name)) ?
						 LINE_IS_HIGH : LINE_IS_LOW;
	}
	breach = circuit_judge(&circuit, conditions, false);
	CHECK_MSG(!*breach, "%s", breach);
}

/* A chip may take the lines' changes for a garbled byte, which does no harm. */
static void expect_no_harm_while(struct panel *panel, const char *state)
{
	test_context("dtoverlay=%s, while the Pi is: %s", circuit.line, state);
	board_command(panel, "pi %s", state);
	sleep_ms(DWELL_MS);
	CHECK_MSG(!*wiring_harm(panel), "%s", model_breaches(panel));
	expect_safe_voltages(panel, !strstr(state, "5v-only"));
}

static void run_through_the_states(const char *arguments)
{
	struct panel *panel;

	test_context("retrolcd wiring %s", arguments);
	panel = panel_start(wiring_build(&circuit, tool_run(0, "retrolcd wiring %s", arguments)));
	panel_show_random(panel, &picture);
	panel_settle(panel);
	expect_safe_voltages(panel, true);
	panel_shutdown(panel);
	model_expect_no_breach(panel);

	/* A halted Pi keeps its outputs or resets them, and then may switch 3.3 V off. */
	expect_no_harm_while(panel, "halted");
	expect_no_harm_while(panel, "booting");
	expect_no_harm_while(panel, "5v-only 0");
	expect_no_harm_while(panel, "5v-only 1");
	expect_no_harm_while(panel, "booting");
	expect_no_harm_while(panel, "running");

	panel_unbind(panel);
	panel_bind(panel);
	panel_show_random(panel, &picture);
	panel_settle(panel);
	/* The watchdog restarts a Pi with no shutdown. */
	expect_no_harm_while(panel, "booting");
	board_command(panel, "pi running");
	panel_unbind(panel);
	sleep_ms(DWELL_MS);
	model_command(panel, "forgive");
	panel_remove(panel);
}

TEST_CASE(slow_wiring_each_diagram_of_the_manual_is_safe_in_every_state)
{
	FILE *file = fopen("/manual-diagrams", "r");
	unsigned int count;
	char arguments[256];

	CHECK(file);
	wiring_install_overlays();
	for (count = 0; fscanf(file, " %255[^\n]", arguments) == 1; count++)
		run_through_the_states(arguments);
	CHECK_GE(count, 10);
}

/* Beside the manual's: moved pins, and the parts that only some lines need. */
static const struct {
	const char *name, *arguments;
} others[] = {
	{ "hd61202_switched", "hd61202,height=8,four_lines,reset_pin=4,rw_pin=17,power_pin=9" },
	{ "mcp23017_switched", "hd61202-mcp23017,height=8,addr=0x25,speed=400000,power_pin=14" },
	{ "hd66728_switched", "hd66728,ce1,id=1,keypad,irq_pin=5,reset_pin=4,power_pin=6" },
	{ "hd66728_rc_reset", "hd66728-parallel,height=8,bus80,four_bit,cs_pin=12,vci_mv=2400" },
	{ "upd7225_busy", "upd7225-gpio,cs1_pin=12,cs2_pin=6,busy_pin=17" },
	{ "upd7225_clock", "upd7225,keithley_197,clock_pin=4,power_pin=17,reset_pin=25" },
	{ "upd7228_reset_pulled_down", "upd7228-gpio,cs2_pin=12,reset_pin=16,clock_pin=20" },
	{ "upd7228_vlcd", "upd7228,clock_pin=4,vlcd_pin=5,busy_pin=24" },
	{ "upd7228_own_reset", "upd7228-parallel,lcd20x2" },
};

TEST_TABLE(slow_wiring_is_safe_in_every_state, others)
{
	wiring_install_overlays();
	run_through_the_states(row->arguments);
}

TEST_CASE(wiring_of_a_upd7228_is_safe_in_every_state)
{
	wiring_install_overlays();
	run_through_the_states("upd7228,reset_pin=6,clock_pin=4");
}

static void expect_harm_while(struct panel *panel, const char *state, const char *rule)
{
	CHECK_STR(wiring_harm(panel), "");
	board_command(panel, "pi %s", state);
	sleep_ms(DWELL_MS);
	CHECK_STR(wiring_harm(panel), rule);
	board_command(panel, "pi running");
	panel_unbind(panel);
	sleep_ms(DWELL_MS);
	model_command(panel, "forgive");
}

TEST_CASE(wiring_with_reset_through_the_buffer_has_dc_without_3_3_volts)
{
	struct panel *panel = panel_start(wiring_build(&circuit, RESET_THROUGH_THE_BUFFER));

	panel_shutdown(panel);
	expect_no_harm_while(panel, "halted");
	expect_no_harm_while(panel, "booting");
	expect_harm_while(panel, "5v-only 0", "dc");
}

TEST_CASE(wiring_with_reset_tied_high_overdrives_an_hd66728_at_boot)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "hd66728-display", .wiring = "VCC=3v3",
	});

	panel_shutdown(panel);
	board_command(panel, "pi 5v-only");
	CHECK_EQ(model_state(panel, "vcc"), 0);
	expect_harm_while(panel, "booting", "overvoltage");
}
