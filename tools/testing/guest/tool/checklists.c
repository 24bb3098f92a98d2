// SPDX-License-Identifier: GPL-2.0-only
/* Each fault in the checklists leaves the glass blank, and its remedy lights the glass. */
#include <stdlib.h>

#include "../../../retrolcd/doctor/checklist.h"
#include "tool.h"

/* Glass of 80 rows needs about 12.5 V, and shows nothing with much less. */
#define VISIBLE_MV	11000
#define CONTRAST_STEP	4

#define LOW_GLASS	.params = "height=8", .options = "height=8"
/* As in the diagrams. With no reset, a uPD7225 that hears nothing may show noise. */
#define WITH_RESET	.params = "reset_pin=25", .wiring = "RESET=25"

/* A module that works, for each overlay. */
static const struct connection {
	const char *name;
	struct panel_spec spec;
} connections[] = {
	{ "hd61202", { "hd61202", LOW_GLASS } },
	{ "hd61202-backpack", { "hd61202-backpack", LOW_GLASS } },
	{ "hd61202-mcp23017", { "hd61202-mcp23017", LOW_GLASS } },
	{ "hd66728", { "hd66728-display", .params = "width=8", .options = "width=8" } },
	{ "hd66728-parallel", { "hd66728-68", .params = "width=8", .options = "width=8" } },
	{ "upd7228", { "upd7228-spi" } },
	{ "upd7228-gpio", { "upd7228-gpio" } },
	{ "upd7228-parallel", { "upd7228-parallel" } },
	{ "upd7225", { "upd7225-spi", WITH_RESET } },
	{ "upd7225-gpio", { "upd7225-gpio", WITH_RESET } },
};

/*
 * How to give a model the fault that begins with @cause. The remedy is to add @parameter, or
 * else to go back to the module that works. The first row that fits counts.
 */
static const struct fault {
	const char *overlays, *cause, *wiring, *options, *parameter, *board;
	const char *contrast;
	bool has_no_model;
} faults[] = {
	{ "*", "The module has no supply", "VCC=low" },
	{ "hd66728*", "The contrast is too low", .contrast = "0" },
	{ "*", "The contrast is too low", "VLCD=low" },
	{ "*", "The booster makes no drive", "VLCD=low" },
	{ "*", "The glass has no drive", "VLCD=low" },
	{ "upd7228*", "RESET is wired to a GPIO", "RESET=5", .parameter = "reset_pin=5" },
	{ "*", "RESET is wired to a GPIO", "RESET=17", .parameter = "reset_pin=17" },

	{ "*", "The backpack has Nick Gammon's", "RS=mcp5 E=mcp7 CS1=mcp2 RST=mcp4",
	  .parameter = "gammon" },
	{ "*", "The MCP23017 has another", .board = "expander 0x27", .parameter = "addr=0x27" },
	{ "*", "The module's selects are active low", .options = "select=0x,x0",
	  .parameter = "cs_low" },
	{ "*", "RST is low", "RST=none" },
	{ "*", "R/W is not at ground", "RW=high" },
	/* The GPIOs that are on the header's pins 19, 16, 12 and 13. */
	{ "*", "The wires follow the header's", "E=10 RS=23 CS1=18,27" },
	{ "hd61202", "E and D/I are crossed", "E=16 RS=19" },
	{ "*", "E and D/I are crossed", "E=mcp8 RS=mcp10" },
	{ "hd61202", "DB0 to DB7 are in reverse", "D0=27,26,25,24,23,22,21,20" },
	{ "*", "DB0 to DB7 are in reverse", "D0=mcp7,mcp6,mcp5,mcp4,mcp3,mcp2,mcp1,mcp0" },
	{ "*", "The module has an ST7920", .has_no_model = true },

	{ "*", "The chip's ID pin", .options = "id=1", .parameter = "id=1" },
	{ "hd66728", "The IM pins", .options = "bus=68" },
	{ "*", "The IM pins", .options = "bus=serial" },
	{ "*", "SCL and SDA are crossed", "SCL=10 SDA=11" },
	{ "hd66728", "CS is on CE1", "CS=7", .parameter = "ce1" },
	{ "*", "CS is not at ground", "CS=high" },
	{ "*", "The data lines are in reverse", "D0=27,26,25,24,23,22,21,20" },

	{ "*", "The chips have no clock", "GPCLK=4", .parameter = "clock_pin=4" },
	{ "upd7228-parallel", "The chips have other addresses", .options = "addresses=2",
	  .parameter = "chip1_address=2" },
	{ "*", "The chips have other addresses", "D2=high", "addresses=2", "chip1_address=2" },
	{ "*", "D1 is high", "D1=high" },
	{ "*", "The signals do not reach", "SCK=low" },

	{ "*", "The chip has no clock", "GPCLK=4", .parameter = "clock_pin=4,power_pin=17" },
	{ "upd7225", "SCK and SI are crossed", "SCK=10 SI=11" },
	{ "*", "SCK and SI are crossed", "SCK=23 SI=22" },
	{ "*", "CS is on CE1", "CS0=7", .parameter = "ce1" },
	{ "*", "C/D is not connected", "CD=none" },
};

static const struct fault *find_fault(const char *overlay, const char *cause)
{
	for (const struct fault *fault = faults; fault < faults + ARRAY_SIZE(faults); fault++)
		if (!fnmatch(fault->overlays, overlay, 0) &&
		    !strncmp(cause, fault->cause, strlen(fault->cause)))
			return fault;
	FAIL("no row gives a model this fault");
}

static struct panel *plug(const struct connection *connection, const struct fault *fault,
			  const char *parameter)
{
	struct panel_spec spec = connection->spec;
	struct panel *panel;
	struct picture on;

	spec.params = test_format("%s,%s", spec.params ?: "", parameter ?: "");
	spec.options = test_format("%s %s", spec.options ?: "", fault->options ?: "");
	spec.wiring = test_format("%s %s", spec.wiring ?: "", fault->wiring ?: "");
	spec.board = fault->board;
	panel = panel_plug(&spec);
	panel_settle(panel);
	if (!panel_is_bound(panel))
		return panel;
	if (fault->contrast)
		panel_set(panel, "contrast", "%s", fault->contrast);
	picture_fill(&on, panel, true);
	panel_draw(panel, &on);
	sleep_ms(1000);
	return panel;
}

static unsigned int visible_dots(struct panel *panel)
{
	struct picture glass;

	if (!strcmp(panel->model, "hd66728") && model_state(panel, "drive_mv") < VISIBLE_MV)
		return 0;
	glass_read(panel, &glass);
	return tool_count_dots(&glass, 0, 0, glass.width, glass.height);
}

static void expect_lit_and_remove(struct panel *panel)
{
	CHECK_EQ(visible_dots(panel), panel->width * panel->height);
	tool_remove_faulty(panel);
}

static void try_entry(const struct connection *connection, const struct blank_cause *entry)
{
	const struct fault *fault = find_fault(connection->name, entry->cause);
	struct panel *panel;

	if (fault->has_no_model)
		return;
	panel = plug(connection, fault, NULL);
	CHECK_EQ(visible_dots(panel), 0);
	if (fault->contrast) {
		for (int contrast = 0; !visible_dots(panel) && contrast < 64;) {
			contrast += CONTRAST_STEP;
			panel_set(panel, "contrast", "%d", contrast < 63 ? contrast : 63);
			panel_settle(panel);
		}
		expect_lit_and_remove(panel);
		return;
	}
	tool_remove_faulty(panel);

	CHECK(fault->parameter || !entry->is_a_parameter);
	if (!fault->parameter)
		return;
	CHECK_HAS(entry->remedy, strndupa(fault->parameter, strcspn(fault->parameter, "=")));
	expect_lit_and_remove(plug(connection, fault, fault->parameter));
}

TEST_TABLE(slow_checklist_holds_for, connections)
{
	expect_lit_and_remove(plug(row, &(struct fault){}, NULL));
	for (const struct blank_cause *entry = blank_causes; entry->cause; entry++) {
		test_context("%s", entry->cause);
		if (blank_cause_fits(entry, row->name))
			try_entry(row, entry);
	}
}
