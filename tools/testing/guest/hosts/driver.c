// SPDX-License-Identifier: GPL-2.0-only
/* A backpack from new_device, and adapters with limits that they do not declare. */
#include "hosts.h"

static const struct {
	const char *name, *settings;
	struct panel_spec spec;
	unsigned int rotation;
} modules[] = {
	{ "the_ready_made_board", "" },
	{ "gammons_wiring", "e_pin=7 rs_pin=5 reset_pin=4 cs_pins=2,3 backlight_pin=-1",
	  { .wiring = GAMMON_WIRING } },
	{ "three_chips_selected_low", "cs_pins=4,3,0 cs_low=1 mirror=4 rotate=90",
	  { .options = "select=0xx,x0x,xx0 mirror=4", .wiring = "CS3=mcp0" }, 90 },
	{ "coded_selects", "cs_pins=4 cs_codes=1,0", { .options = "select=1,0" } },
	{ "tied_pins_and_a_slow_module", "rw_pin=-1 reset_pin=-1 clock_hz=50000",
	  { .options = "clock_hz=50000", .wiring = "RW=low RST=high", .board = "i2c hz 1700000" } },
};

TEST_TABLE(treeless_new_device_lights, modules)
{
	struct panel *panel = hosts_plug(BUS, row->spec);

	panel_mount(panel, row->rotation);
	hosts_add(BUS, row->settings);
	hosts_expect_picture(panel);
	CHECK_EQ(atoi(panel_get(panel, "rotation")), row->rotation);

	/* The parameters are back at their defaults, but the device keeps its own. */
	panel_unbind(panel);
	panel_bind(panel);
	hosts_expect_picture(panel);
	tool_run(0, "echo %#x >" I2C_DEVICES "/i2c-%u/delete_device", ADDRESS, BUS);
	CHECK_EQ(model_state(panel, "on"), 0);
	CHECK_EQ(model_state(panel, "rw_rises"), 0);
}

static long long bytes_of_a_frame(unsigned int bus, const char *settings)
{
	struct panel *panel = hosts_plug(bus, (struct panel_spec){ .board = "i2c hz 400000" });

	hosts_add(bus, settings);
	panel_settle(panel);
	board_command(panel, "zero");
	hosts_expect_picture(panel);
	return board_state(panel, "i2c_bytes");
}

TEST_CASE(treeless_adapter_of_a_stated_speed_needs_half_the_bytes)
{
	long long unknown = bytes_of_a_frame(BUS, "");
	long long stated = bytes_of_a_frame(OTHER_BUS, "speed=400000");

	test_note("a frame takes %lld I2C bytes, or %lld with speed=400000", unknown, stated);
	CHECK_LE(2 * stated, unknown);
}

static const struct {
	const char *name, *board, *settings;
	unsigned int refusals;
} limits[] = {
	{ "none", "", "speed=400000", 0 },
	{ "no_joined_writes", "i2c hidden_writes 1", "", 1 },
	{ "61_bytes", "i2c hidden_bytes 61", "", 1 },
	{ "61_bytes_on_a_fast_bus", "i2c hidden_bytes 61; i2c hz 400000", "speed=400000", 1 },
	{ "both", "i2c hidden_writes 1; i2c hidden_bytes 61", "", 1 },
};

TEST_TABLE(treeless_adapter_refuses_once_with_the_undeclared_limit, limits)
{
	struct panel *panel = hosts_plug(BUS, (struct panel_spec){ .board = row->board });

	hosts_add(BUS, row->settings);
	glass_expect_blank(panel);
	hosts_expect_picture(panel);
	CHECK_EQ(board_state(panel, "i2c_refusals"), row->refusals);
	CHECK_EQ(model_state(panel, "noise_shown"), 0);
	CHECK_EQ(klog_count("bus error"), 0);
}

TEST_CASE(treeless_adapter_gets_no_byte_if_the_parameters_are_wrong)
{
	struct panel *panel = hosts_plug(BUS, (struct panel_spec){});
	const char *report;

	hosts_isolate();
	hosts_add(BUS, "e_pin=7");
	CHECK(!panel_is_bound(panel));
	CHECK_EQ(board_state(panel, "i2c_transfers"), 0);
	CHECK_HAS(tool_run(0, "retrolcd list"), "27-0020: no working driver");
	report = tool_run(1, "retrolcd doctor");
	CHECK_HAS(report, "the probe failed: hit,rs-pin: pin 7 is also in hit,enable-pin");
	CHECK_HAS(report, "correct the module's parameters");
	hosts_expect_no_pi(report);
}

/* 27 is a slip for 0x27, and EEPROMs are at 0x50. */
TEST_CASE(treeless_adapter_gets_no_byte_at_a_foreign_address_or_a_rate_in_khz)
{
	static const char *const addresses[] = { "27", "0x1f", "0x28", "0x50" };
	struct panel *panel = hosts_plug(BUS, (struct panel_spec){});
	const char *report;

	hosts_isolate();
	hosts_add(BUS, "speed=400");
	for (size_t i = 0; i < ARRAY_SIZE(addresses); i++)
		tool_run(0, "echo hd61202-backpack %s >" I2C_DEVICES "/i2c-%u/new_device",
			 addresses[i], BUS);
	CHECK_EQ(board_state(panel, "i2c_transfers"), 0);
	report = tool_run(1, "retrolcd doctor");
	CHECK_HAS(report, "clock-frequency: expected 2000 to 1700000, not 400");
	CHECK_HAS(report, "an MCP23017 is at 0x20 to 0x27, not 0x1b");
	CHECK_LACKS(report, "is not saved");
}
