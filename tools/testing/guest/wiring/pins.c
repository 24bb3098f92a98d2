// SPDX-License-Identifier: GPL-2.0-only
/* "retrolcd pins". The model stays plugged in as the multimeter, and must come to no harm. */
#include <signal.h>

#include "wiring.h"

#define HEADER_GPIOS	28
#define LAST_PULLED_UP	8
#define HD61202_WIRES	12

static struct circuit circuit;
static struct tool_job job;

/* The overlay is not loaded: the panel's node is disabled, and so are its switches. */
static struct panel *plug(const char *line, const char *tree)
{
	struct panel_spec *spec;

	wiring_install_overlays();
	spec = wiring_build(&circuit, tool_run(0, "retrolcd wiring %s", line));
	spec->tree = test_format("&{%s} { status = \"disabled\"; }; %s", spec->node, tree ?: "");
	return panel_plug(spec);
}

static void begin(const char *line)
{
	tool_job_start(&job, test_format("exec retrolcd pins %s", line));
	tool_job_expect(&job, "Is the module out?");
	tool_job_type(&job, "yes\n");
}

static uint32_t read_lines(struct panel *panel, const char *key)
{
	uint32_t mask = 0;

	for (unsigned int gpio = 0; gpio < HEADER_GPIOS; gpio++)
		mask |= board_state(panel, test_format("%s_%u", key, gpio)) << gpio;
	return mask;
}

static void expect_lines_as_after_boot(struct panel *panel)
{
	CHECK_EQ(board_state(panel, "requested"), 0);
	CHECK_EQ(read_lines(panel, "output"), 0);
	CHECK_EQ(read_lines(panel, "level"), (2 << LAST_PULLED_UP) - 1);
}

TEST_CASE(pins_raises_each_wire_alone)
{
	static const char *const pins[HD61202_WIRES][2] = {
		{ "D/I", "RS" }, { "E", "E" }, { "CS1", "CS1" }, { "CS2", "CS2" },
		{ "DB0", "D0" }, { "DB1", "D1" }, { "DB2", "D2" }, { "DB3", "D3" },
		{ "DB4", "D4" }, { "DB5", "D5" }, { "DB6", "D6" }, { "DB7", "D7" },
	};
	struct panel *panel = plug("hd61202,d3_pin=5", NULL);

	begin("hd61202,d3_pin=5");
	for (unsigned int step = 0; step < HD61202_WIRES; step++) {
		tool_job_expect(&job, test_format(": %s should read 3.3 V.", pins[step][0]));
		for (unsigned int pin = 0; pin < HD61202_WIRES; pin++)
			CHECK_EQ(model_state(panel, test_format("pin_%s", pins[pin][1])),
				 pin == step);
		CHECK_EQ(__builtin_popcount(read_lines(panel, "output")), 1);
		tool_job_type(&job, "\n");
	}
	tool_job_expect(&job, "That was the last wire.");
	CHECK_EQ(tool_job_wait(&job), 0);
	expect_lines_as_after_boot(panel);
}

TEST_CASE(pins_names_wires_that_touch_and_never_drives_one_against_another)
{
	struct panel *panel = plug("hd61202", NULL);
	const char *report;

	board_command(panel, "short 20 21");
	board_command(panel, "stuck 22 0");
	board_command(panel, "stuck 23 1");
	report = tool_run(1, "yes | retrolcd pins hd61202");
	CHECK_HAS(report, "FAULT: DB0 (GPIO 20, pin 38) touches DB1 (GPIO 21, pin 40).");
	CHECK_HAS(report, "FAULT: DB2 (GPIO 22, pin 15) is shorted to ground.");
	CHECK_HAS(report, "FAULT: something holds DB3 (GPIO 23, pin 16) high.");
	CHECK_LACKS(report, "DB2 should read");
	CHECK_HAS(report, "GPIO 24, pin 18: DB4 should read 3.3 V.");
}

TEST_CASE(pins_touches_nothing_unless_the_module_is_out)
{
	struct panel *panel = plug("hd61202", NULL);

	board_command(panel, "zero");
	CHECK_HAS(tool_run(1, "echo no | retrolcd pins hd61202"), "do not pull it now");
	CHECK_HAS(tool_run(1, "echo | retrolcd pins hd61202"), "No pin was touched.");
	CHECK_HAS(tool_run(1, "retrolcd pins hd61202 </dev/null"), "No pin was touched.");
	CHECK_HAS(tool_run(1, "yes | retrolcd pins hd61202-backpack"), "has no GPIO to raise");
	CHECK_HAS(tool_run(1, "yes | retrolcd pins upd7228,clock_pin=4"), "no wiring is safe");
	tool_set_group(TOOL_USERS_GID);
	CHECK_HAS(tool_run(1, "yes | retrolcd pins hd61202"), "Use sudo.");
	CHECK_EQ(board_state(panel, "gpio_calls"), 0);
}

TEST_CASE(pins_leaves_a_running_panel_alone)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "upd7225-spi" });

	wiring_install_overlays();
	CHECK_HAS(tool_run(1, "yes | retrolcd pins upd7225"), "GPIO 11 is in use by SPI0");
	CHECK_HAS(tool_run(1, "yes | retrolcd pins hd61202"), "Put a # before its lines");
	panel_remove(panel);
	CHECK_HAS(tool_run(1, "yes | retrolcd pins hd61202"), "no Raspberry Pi header");
}

TEST_CASE(pins_leaves_a_sound_card_alone)
{
	struct panel *panel = plug("hd61202",
				   "&gpio { audio: audio { brcm,pins = <18 20>; }; };\n"
				   "&{/} { i2s@a0000 { pinctrl-0 = <&audio>; }; };");

	CHECK_HAS(tool_run(1, "yes | retrolcd pins hd61202"), "GPIO 20 is in use by I2S");
	CHECK_EQ(board_state(panel, "gpio_turns"), 0);
}

static const struct {
	const char *name;
	int signal;
} endings[] = { { "q" }, { "ctrl_c", SIGINT }, { "a_lost_connection", SIGHUP } };

TEST_TABLE(pins_gives_the_lines_back_after, endings)
{
	struct panel *panel = plug("hd61202,rs_pin=4", NULL);

	begin("hd61202,rs_pin=4");
	tool_job_expect(&job, "D/I should read");
	tool_job_type(&job, "\n");
	tool_job_expect(&job, "E should read");
	if (row->signal)
		kill(job.pid, row->signal);
	else
		tool_job_type(&job, "q\n");
	CHECK_EQ(tool_job_wait(&job), row->signal ? 128 + row->signal : 0);
	expect_lines_as_after_boot(panel);
}

#define UPD7228 "upd7228-gpio,busy_pin=24,reset_pin=16,clock_pin=4"

TEST_CASE(pins_keeps_a_upd7228_in_reset_but_for_ten_seconds)
{
	struct panel *panel = plug(UPD7228, "&clocks { status = \"disabled\"; };");

	begin(UPD7228);
	for (unsigned int step = 0; step < 4; step++) {
		tool_job_expect(&job, "should read 5 V.");
		CHECK_EQ(model_state(panel, "pin_RESET"), 1);
		tool_job_type(&job, "\n");
	}
	for (unsigned int round = 0; round < 2; round++) {
		tool_job_expect(&job, "RESET should read 0 V for 10 seconds.");
		CHECK_EQ(model_state(panel, "pin_RESET"), 0);
		sleep_ms(10100);
		CHECK_EQ(model_state(panel, "pin_RESET"), 1);
		tool_job_type(&job, round ? "\n" : "a\n");
	}
	tool_job_expect(&job, "BUSY (GPIO 24, pin 18) is an input of the Pi");
	tool_job_expect(&job, "CLOCK should read 5 V.");
	CHECK_EQ(board_state(panel, "requested_24"), 0);
	tool_job_type(&job, "\n");
	CHECK_EQ(tool_job_wait(&job), 0);
	model_command(panel, "forgive");
}

#define SWITCHED "hd61202,rw_pin=17,readback,power_pin=9"

TEST_CASE(pins_switches_the_supply_on_first_and_never_lets_the_module_drive)
{
	struct panel *panel = plug(SWITCHED, "&{/hd61202-power} { status = \"disabled\"; };");
	const char *report = tool_run(0, "yes | retrolcd pins " SWITCHED);

	CHECK(strstr(report, "The module's supply pin should read 5 V.") <
	      strstr(report, "D/I should read 3.3 V."));
	CHECK_EQ(board_state(panel, "rises_9"), 1);
	CHECK_EQ(board_state(panel, "rises_17"), 1);
	CHECK_EQ(model_state(panel, "read_bytes") + model_state(panel, "status_reads"), 0);
	CHECK_EQ(model_state(panel, "vcc"), 0);
	CHECK_STR(wiring_harm(panel), "");
}
