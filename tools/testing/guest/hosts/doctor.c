// SPDX-License-Identifier: GPL-2.0-only
/* "retrolcd list" and "retrolcd doctor" on a machine that is not a Raspberry Pi. */
#include "hosts.h"

static const char *run_doctor(int status)
{
	const char *report = tool_run(status, "retrolcd doctor");

	hosts_expect_no_pi(report);
	return report;
}

TEST_CASE(treeless_panel_is_listed_and_passes_the_doctor)
{
	struct panel *panel = hosts_plug(BUS, (struct panel_spec){});
	const char *list;

	hosts_isolate();
	CHECK_HAS(run_doctor(1), "For an I2C backpack, run 'sudo retrolcd setup'");
	hosts_add(BUS, "label=desk rotate=180");
	list = tool_run(0, "retrolcd list --json");
	CHECK_HAS(list, "\"name\": \"desk\",\n    \"chip\": \"hd61202\"");
	CHECK_HAS(list, "\"rotation\": 180");
	panel_mount(panel, 180);
	tool_run(0, "retrolcd show --panel desk --text Hello");
	tool_expect_text(panel, "5x8", "Hello");
	CHECK_HAS(run_doctor(0), "the driver runs: 128x64");
	CHECK_HAS(run_doctor(0), "27-0020 is not saved");
}

TEST_CASE(treeless_doctor_explains_a_missing_backpack)
{
	struct panel *panel = hosts_plug(BUS, (struct panel_spec){});

	hosts_isolate();
	tool_run(0, "retrolcd setup --adapter 27 hd61202-backpack");
	CHECK_LACKS(run_doctor(0), "not saved");
	board_command(panel, "adapter off");
	CHECK_HAS(run_doctor(1), "line 2 of " SAVED " is for an adapter that is not here");
	board_command(panel, "adapter %u", OTHER_BUS);
	CHECK_HAS(run_doctor(1), "sudo retrolcd setup --restore --adapter 28");
	board_command(panel, "expander 0x27");
	tool_run(1, "retrolcd setup --restore --adapter 28");
	CHECK_HAS(run_doctor(1), "no MCP23017 answers at address 0x20");
}

TEST_CASE(treeless_doctor_reads_a_row_as_setup_does)
{
	struct panel *panel = hosts_plug(BUS, (struct panel_spec){ .board = "expander 0x27" });

	hosts_isolate();
	module_load("hd61202");
	panel_name_i2c_device(panel, BUS, 0x27);
	tool_save(SAVED, "\xef\xbb\xbf" IDENTITY "\thd61202-backpack, addr = 0x27  # mine\r\n");
	CHECK_HAS(run_doctor(1), "is for i2c-27, which lacks that device");
	tool_run(0, "retrolcd setup --restore --adapter 27");
	panel_settle(panel);
	CHECK_LACKS(run_doctor(0), "not saved");
}

TEST_CASE(treeless_doctor_names_the_slip_in_a_row)
{
	static const char *const slips[][2] = {
		{ "hd61202-backpack,addr=0x27", "a row needs an adapter's identity, a space" },
		{ IDENTITY ",hd61202-backpack", "a row needs an adapter's identity, a space" },
		{ "i2c-27 hd61202-backpack", "Write " IDENTITY " in its place" },
		{ IDENTITY " hd61202", "a line starts with hd61202-backpack" },
		{ "unplugged hd61202-backpack,height=32", "height needs a device tree" },
		{ IDENTITY " hd61202-backpack,addr=0x20z", "nor on or off\n" },
		{ IDENTITY " hd61202-backpack\n" IDENTITY " hd61202-backpack,swap",
		  "line 2 of " SAVED ": line 1 of " SAVED " has that adapter and address" },
	};

	hosts_plug(BUS, (struct panel_spec){});
	hosts_isolate();
	for (size_t i = 0; i < ARRAY_SIZE(slips); i++) {
		tool_save(SAVED, slips[i][0]);
		CHECK_HAS(run_doctor(1), slips[i][1]);
	}
}

static const struct {
	const char *name, *finding;
	struct panel_spec spec;
	int status;
} boards[] = {
	{ "a_high_gpio", "the driver runs",
	  { .preset = "hd61202", .params = "e_pin=30", .wiring = "E=30" } },
	{ "readback", "hit,clock-hz", { .preset = "hd61202-readback" } },
	{ "a_bad_property", "Correct the panel's node",
	  { .preset = "hd61202", .dts = "rotation = <45>;" }, 1 },
	{ "no_expander", "i2cdetect -y 1",
	  { .preset = "hd61202-backpack", .board = "expander 0x27" }, 1 },
	{ "a_select_in_use", "Disable that device's node",
	  { .preset = "hd66728-display",
	    .tree = "&spi0 { second@0 { compatible = \"hit,hd66728\"; reg = <0>; }; };" }, 1 },
};

TEST_TABLE(tool_doctor_gives_no_pi_advice_on_another_board_with, boards)
{
	struct panel *panel = panel_plug(&row->spec);

	hosts_isolate();
	panel_settle(panel);
	CHECK_HAS(run_doctor(row->status), row->finding);
}
