// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whatever "retrolcd wiring" prints is safe in every state of the Pi, with each wire on each kind
 * of GPIO. The guest's tests run the manual's diagrams with the real drivers.
 */
#include "../../sim/circuit/circuit.h"
#include "../unsafe-diagram.h"
#include "bench.h"
#include "show-run.h"

#define GPIO_CE1	7
#define GPIO_SCLK	11

static struct circuit circuit;

/* The models' rules for a module that has power while no driver is loaded. */
static const char *judge_by_model(struct conditions conditions)
{
	bool is_upd7228 = name_matches("upd7228*", circuit.overlay);
	const struct sim_model *model = is_upd7228 ? &sim_upd7228 : &sim_hd66728;
	struct voltages voltages;
	unsigned int reset = 0;
	struct sim *sim;

	if (!is_upd7228 && !name_matches("hd66728*", circuit.overlay))
		return "";
	circuit_solve(&circuit, &conditions, &voltages);
	sim = bench_start(model, circuit.has_reset_capacitor ? "rc_reset_us=10000" : "", 0);
	sim_set_power(sim, false, false);
	while (strcmp(model->pins[reset], "RESET"))
		reset++;
	bench_set(sim, reset, 1, circuit_pin_is_high(&circuit, &voltages, "RESET"));
	if (circuit_pin(&circuit, "CLOCK") >= 0)
		sim_set_clock(sim, 0);
	sim_set_unattended(sim, true);
	sim_set_power(sim, voltages.firm[circuit_supply(&circuit)] > 1,
		      circuit_has_drive_voltage(&circuit, &voltages));
	return bench_breaches(sim);
}

static const char *judge_without_driver(bool has_3v3)
{
	struct conditions conditions;
	const char *breach = "";

	conditions_without_driver(&conditions, has_3v3);
	for (int drift = 0; drift <= 1 && !*breach; drift++) {
		conditions.drifts_high = drift;
		breach = judge_by_model(conditions);
	}
	return *breach ? breach : circuit_judge(&circuit, conditions, false);
}

static struct conditions every_output(enum line_drive drive)
{
	struct conditions conditions = { .has_3v3 = true };

	for (unsigned int line = 0; line < CIRCUIT_LINES; line++)
		conditions.lines[line] = circuit.is_input[line] ? LINE_FLOATS : drive;
	return conditions;
}

/* A halted Pi that keeps its 3.3 V may keep its outputs' levels too, so these cover that state. */
static const char *judge_running(bool high)
{
	struct conditions conditions = every_output(high ? LINE_IS_HIGH : LINE_IS_LOW);
	int power = circuit_power_line(&circuit);
	int rw = name_matches("hd61202*", circuit.overlay) ? circuit_pin_line(&circuit, "R/W") : -1;

	if (power >= 0)
		conditions.lines[power] = LINE_IS_HIGH;
	if (rw >= 0 && !strstr(circuit.line, "readback"))
		conditions.lines[rw] = LINE_IS_LOW;
	return circuit_judge(&circuit, conditions, true);
}

/*
 * The driver lowers its own lines. An SPI controller's stay high, a clock may stop high, and IRQ
 * is pulled up.
 */
static const char *judge_switched_off(void)
{
	struct conditions conditions = every_output(LINE_IS_LOW);

	if (circuit_power_line(&circuit) < 0)
		return "";
	if (circuit_pin(&circuit, "CLOCK") >= 0)
		conditions.lines[circuit_pin_line(&circuit, "CLOCK")] = LINE_IS_HIGH;
	for (unsigned int line = 0; line < CIRCUIT_GPIOS; line++) {
		bool is_spi = name_matches("hd66728|upd722?", circuit.overlay) &&
			      line >= GPIO_CE1 && line <= GPIO_SCLK;

		if (is_spi && !circuit.is_input[line])
			conditions.lines[line] = LINE_IS_HIGH;
		else if (!is_spi && circuit.is_input[line])
			conditions.lines[line] = LINE_PULLED_UP;
	}
	return circuit_judge(&circuit, conditions, false);
}

/* "", or "STATE: RULE..." for the first state in which the diagram breaks a rule. */
static const char *judge(const char *diagram)
{
	static const char *const states[] = {
		"running", "running", "switched off", "booting", "5 V only",
	};

	circuit_read(&circuit, diagram);
	for (size_t i = 0; i < ARRAY_SIZE(states); i++) {
		const char *breach = i < 2 ? judge_running(i) : i == 2 ? judge_switched_off() :
				     judge_without_driver(i == 3);

		if (*breach)
			return test_format("%s: %s", states[i], breach);
	}
	return "";
}

/*
 * Each line is tried with every subset of its options. GPIO 4 to 8 are pulled up at boot and the
 * others down, so most options come in both kinds.
 */
static const struct family {
	const char *name, *line, *options[6];
} families[] = {
	{ "hd61202", "hd61202,backlight_pin=18",
	  { "power_pin=9", "reset_pin=4", "rw_pin=17", "four_lines" } },
	{ "hd61202_pulled_up", "hd61202,e_pin=5,d0_pin=6,rw_pin=7",
	  { "power_pin=8", "readback", "reset_pin=10" } },
	{ "backpack", "hd61202-backpack", { "gammon" } },
	{ "mcp23017", "hd61202-mcp23017", { "power_pin=14", "readback", "backlight_pin=15" } },
	{ "hd66728", "hd66728",
	  { "reset_pin=17", "keypad,irq_pin=25", "power_pin=22", "vci_mv=2400,backlight_port=0" } },
	{ "hd66728_pulled_up", "hd66728,ce1,id=1,reset_pin=4",
	  { "keypad,irq_pin=5", "power_pin=6" } },
	{ "hd66728_three_wire", "hd66728,keypad,three_wire", { "reset_pin=17" } },
	{ "hd66728_parallel", "hd66728-parallel",
	  { "bus80,rd_pin=12", "four_bit,cs_pin=13", "power_pin=9,reset_pin=4" } },
	{ "upd7225", "upd7225,ktm_s1201", { "busy_pin=4", "reset_pin=25,backlight_pin=5" } },
	{ "upd7225_switched", "upd7225,power_pin=17", { "busy_pin=4", "reset_pin=25" } },
	{ "upd7225_switched_3_volts", "--volts 3.3 upd7225-gpio,power_pin=6", { "busy_pin=4" } },
	{ "upd7225_clock", "upd7225-gpio,clock_pin=4,power_pin=17,reset_pin=25", { "busy_pin=6" } },
	{ "upd7225_clock_3_volts", "--volts 3.3 upd7225,clock_pin=20,power_pin=17,reset_pin=25" },
	{ "upd7225_salvaged", "upd7225,uniden_bct8" },
	{ "upd7225_3_volts", "--volts 3.3 upd7225-gpio", { "busy_pin=4", "cs2_pin=12" } },
	{ "upd7228", "upd7228", { "busy_pin=24", "reset_pin=6", "power_pin=17", "vlcd_pin=27" } },
	{ "upd7228_clock", "upd7228-gpio,clock_pin=4,reset_pin=16",
	  { "busy_pin=5", "vlcd_pin=6,power_pin=7", "cs2_pin=12" } },
	{ "upd7228_clock_no_reset", "upd7228,clock_pin=20,vlcd_pin=5", { "busy_pin=24" } },
	{ "upd7228_parallel", "upd7228-parallel,busy_pin=24",
	  { "reset_pin=6,clock_pin=4", "cs4_pin=17" } },
};

TEST_TABLE(wiring_is_safe_in_every_state, families)
{
	unsigned int count = 0;

	while (row->options[count])
		count++;
	for (unsigned int subset = 0; subset < 1 << count; subset++) {
		char line[256];
		int length = sprintf(line, "%s", row->line);

		for (unsigned int i = 0; i < count; i++)
			if (subset >> i & 1)
				length += sprintf(line + length, ",%s", row->options[i]);
		test_context("retrolcd wiring %s", line);
		CHECK_STR(judge(show_run(0, "../retrolcd wiring %s", line)), "");
	}
}

/* A safe diagram, a sed script that spoils it, and what must then be found. */
static const struct {
	const char *name, *line, *edit, *breach;
} spoiled[] = {
	{ "hct_buffer_on_a_switched_supply", "upd7228,reset_pin=6,power_pin=17", "s/74AHCT/74HCT/",
	  "switched off: fed: pin 2 of the 74HCT541" },
	{ "buffer_left_on", "upd7228-gpio,reset_pin=6,power_pin=17", "/20 VCC/s/switched/5 V/",
	  "booting: fed: CS is at 5.1 V" },
	{ "pull_up_left_on", "hd61202,power_pin=9", "/RST/s/switched/5 V/",
	  "switched off: fed: RST" },
	{ "pull_up_of_a_gpio", "hd61202,power_pin=9", "s/GPIO 12 pin 32/GPIO 5 pin 29/",
	  "booting: fed: CS1" },
	{ "switch_on_at_boot", "upd7228,clock_pin=4,vlcd_pin=5", "/GPIO 5.*ground/d",
	  "booting: dc" },
	{ "rw_tied_high", "hd61202", "/R.W$/s/ground/5 V/", "running: overvoltage: GPIO 20" },
	{ "rw_floats", "hd61202,rw_pin=17", "/4.7k/d", "5 V only: fed: GPIO 20" },
	{ "busy_with_no_divider", "upd7228,reset_pin=6,busy_pin=24", "/15k/d",
	  "running: overvoltage: GPIO 24" },
	{ "transceiver_on_5_volts", "hd61202,rw_pin=17,readback", "/20 VCC/s/3.3 V *pin 17/5 V/",
	  "overvoltage: GPIO 20" },
	{ "no_i2c_shifter", "hd61202-backpack", "/LV[12]/s/|.*|/---/", "running: level: SDA" },
	{ "hc_buffer", "upd7225", "s/74AHCT/74HC/", "running: level: pin 2 of the 74HC541" },
	{ "no_buffer", "--volts 3.3 upd7225", "s/3.3 V *pin 17/5 V/", "running: level: " },
	{ "open_clock_line", "upd7228", "/4.7k/d", "5 V only: floating: SCK" },
	{ "open_reset", "upd7225,reset_pin=25", "/4.7k/d", "5 V only: floating: SCK" },
	{ "open_clock_line_of_a_upd7225", "upd7225", "/4.7k/d", "5 V only: floating: SCK" },
	{ "vci_on_5_volts", "hd66728", "s/Vcc, Vci/Vcc\\n5 V --- Vci/", "overvoltage: Vci" },
	{ "reset_tied_high", "hd66728", "/1uF/d", "booting: overvoltage" },
	{ "reset_pulled_up", "hd66728,reset_pin=4", "/4.7k/d", "booting: overvoltage" },
	{ "reversed_supply", "hd61202", "s/- VSS/- X/; s/- VDD/- VSS/; s/- X/- VDD/",
	  "running: " },
};

static void expect_breach(const char *diagram, const char *wanted)
{
	const char *breach = judge(diagram);

	CHECK_MSG(strstr(breach, wanted), "found \"%s\", not \"%s\"", breach, wanted);
}

TEST_TABLE(wiring_judge_finds, spoiled)
{
	expect_breach(show_run(0, "../retrolcd wiring --brief %s | sed '%s'", row->line, row->edit),
		      row->breach);
}

TEST_CASE(wiring_judge_finds_dc_with_reset_through_the_buffer)
{
	expect_breach(RESET_THROUGH_THE_BUFFER, "5 V only: dc");
}
