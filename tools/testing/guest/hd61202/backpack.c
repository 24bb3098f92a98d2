// SPDX-License-Identifier: GPL-2.0-only
/* The I2C backpack. The scenarios that every panel must pass run on it too: see rigs.c. */
#include <linux/i2c-dev.h>

#include "hd61202.h"
#include "../panels/panels.h"
#include "../tool/tool.h"

#define BACKLIGHT	"/sys/class/backlight/hd61202-1-0020/brightness"
#define LOST_SETTINGS	"the MCP23017 has lost its settings"
#define EXPANDER	0x20
#define NEIGHBOUR	0x48

static struct picture picture;

/* Two pages of glass, and no repair. */
static struct panel *start(struct panel_spec spec)
{
	struct panel *panel;

	spec.preset = "hd61202-backpack";
	spec.params = test_format("height=16,speed=400000,%s", spec.params ? spec.params : "");
	spec.options = test_format("height=16 %s", spec.options ? spec.options : "");
	panel = panel_start(&spec);
	panel_set(panel, "repair_interval_ms", "0");
	return panel;
}

/* Works even at an address that has a driver. */
static int open_bus(unsigned int address)
{
	int bus;

	module_load("i2c_dev");
	bus = open("/dev/i2c-1", O_RDWR);
	CHECK(bus >= 0);
	CHECK(!ioctl(bus, I2C_SLAVE_FORCE, address));
	return bus;
}

#define GAMMON_WIRING	"RS=mcp5 E=mcp7 CS1=mcp2 RST=mcp4"
#define SLOWEST_MODULE	.options = "clock_hz=100000"

static const struct variant {
	const char *name;
	struct panel_spec spec;
} variants[] = {
	{ "gammons_wiring", { .params = "gammon", .wiring = GAMMON_WIRING } },
	{ "e_among_the_data_lines",
	  { .params = "e_pin=11,d3_pin=5,rs_pin=15,d7_pin=7",
	    .wiring = "E=mcp11 D3=mcp5 RS=mcp15 D7=mcp7" } },
	{ "another_address", { .params = "addr=0x27", .board = "expander 0x27" } },
	{ "three_chips_selected_low",
	  { .params = "three_lines,cs_low", .options = "select=0xx,x0x,xx0",
	    .wiring = "CS3=mcp0" } },
	{ "four_coded_chips", { .params = "four_coded", .options = "select=00,10,11,01" } },
	{ "rw_and_rst_tied",
	  { .dts = "/delete-property/ hit,rw-pin; /delete-property/ hit,reset-pin;",
	    .wiring = "RW=low RST=high" } },

	{ "100_khz", { .params = "speed=100000", SLOWEST_MODULE } },
	{ "400_khz", { SLOWEST_MODULE } },
	{ "1_mhz", { .params = "speed=1000000", SLOWEST_MODULE } },
	{ "1700_khz", { .params = "speed=1700000", SLOWEST_MODULE } },
	{ "a_50_khz_module", { .params = "clock_hz=50000", .options = "clock_hz=50000" } },
	/* At exactly 600 kHz a step is as long as the busy time. */
	{ "a_bus_faster_than_stated",
	  { .params = "speed=600000", SLOWEST_MODULE, .board = "i2c hz 650000" } },
	{ "a_bus_of_unknown_speed",
	  { SLOWEST_MODULE, .board = "i2c hz 1700000",
	    .tree = "&i2c1 { /delete-property/ clock-frequency; };" } },

	{ "messages_of_32_bytes", { .board = "i2c bytes 32" } },
	{ "messages_of_3_bytes", { .params = "one_chip", .options = "chips=1",
				   .board = "i2c bytes 3" } },
	{ "one_message_a_transfer", { .board = "i2c messages 1" } },
};

TEST_TABLE(backpack_works_with, variants)
{
	struct panel *panel = start(row->spec);

	glass_expect_blank(panel);
	panel_show_random(panel, &picture);
	CHECK_EQ(panel_counter(panel, "errors"), 0);
	panel_unbind(panel);
	CHECK_EQ(model_state(panel, "on"), 0);
	CHECK_EQ(model_state(panel, "rw_rises"), 0);
	CHECK_EQ(model_state(panel, "noise_shown"), 0);
}

TEST_CASE(backpack_scrolls_and_takes_about_four_i2c_bytes_a_strobe)
{
	struct panel *panel = START("hd61202-backpack", .params = "speed=400000");
	long long bytes = panel_counter(panel, "bytes");

	model_command(panel, "zero");
	board_command(panel, "zero");
	panel_show_random(panel, &picture);
	panel_settle(panel);
	CHECK_EQ(panel_counter(panel, "bytes") - bytes, model_state(panel, "strobes"));
	CHECK_LE(board_state(panel, "i2c_bytes"), 42 * model_state(panel, "strobes") / 10 + 50);
	CHECK_LE(board_state(panel, "i2c_transfers"), 20);

	scroll_picture(&picture, 8);
	panel_draw(panel, &picture);
	glass_expect(panel, &picture);
	CHECK_EQ(model_state(panel, "start0"), 8);
}

/* 6.5 ms of steps, and the bytes that go before them. */
static const struct {
	const char *name, *params;
	unsigned int most_bytes;
} neighbours[] = { { "100_khz", "speed=100000", 78 }, { "400_khz", "speed=400000", 294 } };

TEST_TABLE(backpack_takes_short_turns_with_a_neighbour_at, neighbours)
{
	struct panel *panel = START("hd61202-backpack", .params = row->params);
	int bus = open_bus(NEIGHBOUR), turns = 0;

	picture_random(&picture, panel);
	panel_draw(panel, &picture);
	wait_for_bytes(panel, 1, 1000);
	board_command(panel, "zero");
	for (long long end = model_state(panel, "bytes") + 800; model_state(panel, "bytes") < end;
	     turns++) {
		CHECK(write(bus, "", 1) < 0 && errno == EREMOTEIO);
		CHECK_LE(turns, 1000);
	}
	/* The other device got a turn after each of the panel's transfers, except at either end. */
	CHECK_GE(turns, board_state(panel, "i2c_transfers") - turns - 2);
	CHECK_RANGE(board_state(panel, "i2c_longest"), row->most_bytes / 2, row->most_bytes);
	glass_expect(panel, &picture);
	CHECK_EQ(panel_counter(panel, "errors"), 0);
}

TEST_CASE(backpack_backlight_follows_the_display_and_its_brightness)
{
	struct panel *panel = start((struct panel_spec){});

	CHECK_EQ(board_state(panel, "level_mcp1"), 1);
	board_command(panel, "zero");
	panel_show_random(panel, &picture);
	repair_now(panel);
	CHECK_EQ(board_state(panel, "rises_mcp1"), 0);

	/* In the middle of a frame. */
	picture_invert(&picture);
	panel_draw(panel, &picture);
	wait_for_bytes(panel, 1, 1000);
	file_write(BACKLIGHT, "0");
	glass_expect(panel, &picture);
	WAIT_UNTIL(!board_state(panel, "level_mcp1"));
	CHECK_HAS(tool_run(0, "retrolcd doctor"), "the backlight is off");
	file_write(BACKLIGHT, "1");
	WAIT_UNTIL(board_state(panel, "level_mcp1"));
	CHECK_LACKS(tool_run(0, "retrolcd doctor"), "the backlight is off");

	panel_blank(panel, true);
	model_expect(panel, "on", "0");
	panel_settle(panel);
	CHECK_EQ(board_state(panel, "level_mcp1"), 0);
	panel_blank(panel, false);
	glass_expect(panel, &picture);
	panel_settle(panel);
	CHECK_EQ(board_state(panel, "level_mcp1"), 1);
	panel_unbind(panel);
	CHECK_EQ(board_state(panel, "level_mcp1"), 0);
}

TEST_CASE(backpack_leaves_the_other_pins_as_inputs)
{
	struct panel *panel = start((struct panel_spec){
		.params = "gammon", .wiring = GAMMON_WIRING, .board = "pull mcp0 up; pull mcp1 up",
	});

	CHECK(board_state(panel, "level_mcp0") && board_state(panel, "level_mcp1"));
	CHECK(access(BACKLIGHT, F_OK));
}

/* The module's reset is slow, and RST floats low while the expander drives nothing. */
static struct panel *start_for_brown_out(void)
{
	struct panel *panel = start((struct panel_spec){
		.options = "reset_us=1500 wake_us=40000",
	});

	panel_show_random(panel, &picture);
	panel_settle(panel);
	return panel;
}

static void expect_recovery(struct panel *panel)
{
	glass_expect(panel, &picture);
	panel_settle(panel);
	CHECK_EQ(klog_count(LOST_SETTINGS), 1);
	CHECK_EQ(board_state(panel, "level_mcp1"), 1);
	CHECK_EQ(model_state(panel, "rw_rises"), 0);
}

TEST_CASE(backpack_that_browned_out_is_healed_by_a_repair)
{
	struct panel *panel = start_for_brown_out();

	board_command(panel, "expander reset");
	glass_expect_blank(panel);
	repair_now(panel);
	expect_recovery(panel);
}

TEST_CASE(backpack_that_browned_out_is_healed_by_the_next_update)
{
	struct panel *panel = start_for_brown_out();

	board_command(panel, "expander reset");
	picture_invert(&picture);
	panel_draw(panel, &picture);
	expect_recovery(panel);
	CHECK_EQ(panel_counter(panel, "errors"), 1);
}

/* The LCD module is deaf for 40 ms after its reset, so a reset that is cut short shows. */
TEST_CASE(backpack_repeats_a_reset_that_a_failed_transfer_cut_short)
{
	struct panel *panel = start_for_brown_out();

	for (int nth = 1; nth <= 14; nth++) {
		test_context("transfer %d", nth);
		board_command(panel, "expander reset");
		board_command(panel, "fail i2c %d", nth);
		change_cell(&picture);
		panel_draw(panel, &picture);
		expect_recovery(panel);
	}
}

TEST_CASE(backpack_that_browns_out_within_a_transfer_is_healed)
{
	struct panel *panel = start_for_brown_out();

	for (unsigned int round = 1; round <= 3; round++) {
		picture_invert(&picture);
		panel_draw(panel, &picture);
		wait_for_bytes(panel, 31 * round, 200);
		board_command(panel, "expander reset");
		expect_recovery(panel);
		/* The module's lines have floated in the middle of a strobe. */
		model_command(panel, "forgive");
	}
	expect_health(panel, &picture);
}

static const struct {
	const char *name, *board;
	bool joins;
} adapters[] = { { "joined", "", true }, { "one_message_a_transfer", "i2c messages 1" },
		 { "undeclared_limits", "i2c hidden_writes 1; i2c hidden_bytes 61" } };

static unsigned int expander_outputs(struct panel *panel)
{
	unsigned int outputs = 0;

	for (unsigned int pin = 0; pin < 16; pin++)
		outputs |= board_state(panel, test_format("output_mcp%u", pin)) << pin;
	return outputs;
}

/* No transfer fails, so only reading the expander's registers can reveal the brown-out. */
TEST_TABLE(backpack_that_browns_out_between_any_two_transfers_heals_with_no_repair, adapters)
{
	struct panel *panel = start((struct panel_spec){ .board = row->board });
	long long transfers;

	panel_show_random(panel, &picture);
	panel_settle(panel);
	board_command(panel, "zero");
	picture_invert(&picture);
	panel_draw(panel, &picture);
	panel_settle(panel);
	transfers = board_state(panel, "i2c_transfers");

	for (int nth = 1; nth <= transfers; nth++) {
		test_context("before transfer %d of %lld", nth, transfers);
		board_command(panel, "expander reset %d", nth);
		picture_invert(&picture);
		panel_draw(panel, &picture);
		WAIT_UNTIL(panel_counter(panel, "errors") == nth);
		/* Where the adapter joins messages, no byte can turn a pin into an output. */
		if (row->joins)
			CHECK_EQ(expander_outputs(panel), 0);
		glass_expect(panel, &picture);
		panel_settle(panel);
		CHECK_EQ(expander_outputs(panel), 0xfffe);
		model_command(panel, "forgive");
	}
}

/* Short messages, so that some end with E high. */
TEST_CASE(backpack_breaks_no_rule_after_a_failed_transfer)
{
	struct panel *panel = start((struct panel_spec){ .board = "i2c bytes 7" });

	show_cell(panel, &picture);
	for (unsigned int position = 1; position <= 4; position++) {
		panel_settle(panel);
		board_command(panel, "fail i2c %u %s", position, position % 3 ? "" : "partial");
		change_cell(&picture);
		panel_draw(panel, &picture);
		glass_expect(panel, &picture);
		CHECK_EQ(panel_counter(panel, "errors"), position);
	}
}

TEST_CASE(backpack_starts_after_a_program_that_left_the_other_register_map)
{
	struct panel *panel = start((struct panel_spec){});

	panel_unbind(panel);
	CHECK_EQ(write(open_bus(EXPANDER), "\x0a\x80", 2), 2);
	panel_bind(panel);
	panel_show_random(panel, &picture);
}

TEST_CASE(backpack_that_does_not_answer_is_reported_by_probe_and_the_doctor)
{
	struct panel *panel = PLUG("hd61202-backpack", .params = "height=8,speed=400000",
				   .options = "height=8", .board = "expander 0x27");
	const char *report;

	klog_expect("no MCP23017 answers at address 0x20");
	CHECK_EQ(panel_try_bind(panel), -EREMOTEIO);
	report = tool_run(1, "retrolcd doctor");
	CHECK_HAS(report, "the probe failed: no MCP23017 answers at address 0x20");
	CHECK_HAS(report, "i2cdetect -y 1");

	/* The expander acknowledges each write, but stores nothing. */
	board_command(panel, "expander 0x20");
	board_command(panel, "fail i2c 1 silent forever");
	CHECK_EQ(panel_try_bind(panel), -EREMOTEIO);
	CHECK_EQ(klog_count("but something does; its outputs may have changed"), 1);

	board_command(panel, "heal");
	panel_bind(panel);
	panel_show_random(panel, &picture);
	CHECK_HAS(tool_run(0, "retrolcd doctor"), "hd61202 (1-0020)");
}

/* No transfer can tell the two chips apart without moving a pin, so the diagram warns of this. */
TEST_CASE(backpack_refuses_a_pcf8574_and_says_that_its_outputs_changed)
{
	struct panel *panel = PLUG("hd61202-backpack", .board = "expander pcf8574");

	CHECK_EQ(panel_try_bind(panel), -EREMOTEIO);
	klog_expect("but something does; its outputs may have changed");
	CHECK_GE(board_state(panel, "rises_mcp1"), 1);
	model_command(panel, "forgive");
}

TEST_CASE(backpack_that_is_unplugged_gets_one_line_and_comes_back)
{
	struct panel *panel = start_for_brown_out();

	board_command(panel, "expander 0x27");
	board_command(panel, "expander reset");
	picture_invert(&picture);
	panel_draw(panel, &picture);
	sleep_ms(5000);
	CHECK_EQ(klog_count("bus error"), 1);
	CHECK_HAS(tool_run(1, "retrolcd doctor"), "MCP23017 has stopped answering");

	board_command(panel, "expander 0x20");
	expect_recovery(panel);
	CHECK_LACKS(tool_run(0, "retrolcd doctor"), "stopped answering");
}

TEST_CASE(backpack_names_an_adapter_that_cannot_carry_a_step)
{
	struct panel *panel = PLUG("hd61202-backpack", .board = "i2c bytes 2");

	klog_expect("the I2C adapter cannot send a plain message of 3 bytes");
	CHECK_EQ(panel_try_bind(panel), -EOPNOTSUPP);
}

static const struct {
	const char *name, *params, *dts, *text;
} refusals[] = {
	{ "a_pin_twice", "e_pin=7", NULL, "rs-pin: pin 7 is also in hit,enable-pin" },
	{ "pin_16", "d0_pin=16", NULL, "hit,data-pins: expected 0 to 15, not 16" },
	{ "four_data_pins", NULL, "hit,data-pins = <8 9 10 11>;", "expected 8 of" },
	{ "no_e", NULL, "/delete-property/ hit,enable-pin;", "enable-pin: expected 1 of" },
	{ "readback", NULL, "hit,readback;", "a backpack is write-only" },
	{ "a_reset_gpio", NULL, "reset-gpios = <&gpio 4 1>;", "hit,reset-pin in its place" },
	{ "a_strobe_gpio", NULL, "enable-gpios = <&gpio 19 0>;", "expander's pins in its place" },
	{ "two_e_pins", NULL, "hit,enable-pin = <5 0>;", "enable-pin: expected one cell" },
	{ "a_bus_too_fast", "speed=1700001", NULL, "an MCP23017 takes at most 1700000" },
	{ "a_bus_of_2_ghz", "speed=2000000000", NULL, "takes at most 1700000, not 2000000000" },
	{ "two_backlights", NULL, "backlight = <&gpio>;", "not both" },
};

TEST_TABLE(backpack_refuses, refusals)
{
	panel_expect_refusal(&(struct panel_spec){
		.preset = "hd61202-backpack", .params = row->params, .dts = row->dts,
	}, row->text);
}
