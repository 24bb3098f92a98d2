// SPDX-License-Identifier: GPL-2.0-only
/* Resources that probe needs, when they are late, missing or failing. */
#include <errno.h>

#include "panels.h"

#define GPIOS	28

#define SUPPLIED(chip) \
	.preset = chip, .dts = "power-supply = <&supply>;", .wiring = "VCC=supply"
#define CLOCKED \
	.preset = "upd7228-spi", .params = "clock_pin=4,reset_pin=6,vlcd_pin=27", \
	.wiring = "GPCLK=4 RESET=6 VLCD=27"

struct resource {
	const char *name, *what;
	struct panel_spec spec;
};

static struct panel *plug_with(const struct resource *resource, const char *verb)
{
	struct panel_spec spec = resource->spec;

	spec.board = test_format("%s %s", verb, resource->what);
	return panel_plug(&spec);
}

static const struct resource providers[] = {
	{ "hd61202-gpio", "gpio", { .preset = "hd61202" } },
	{ "hd61202-expander", "i2c", { .preset = "hd61202-mcp23017" } },
	{ "hd61202-supply", "supply", { SUPPLIED("hd61202") } },
	{ "hd66728-spi", "spi", { .preset = "hd66728" } },
	{ "hd66728-gpio", "gpio", { .preset = "hd66728-68" } },
	{ "hd66728-supply", "supply", { SUPPLIED("hd66728") } },
	{ "upd7228-spi", "spi", { .preset = "upd7228" } },
	{ "upd7228-gpio", "gpio", { .preset = "upd7228-parallel" } },
	{ "upd7228-clock", "clock", { CLOCKED } },
	{ "upd7228-supply", "supply", { SUPPLIED("upd7228") } },
	{ "upd7225-spi", "spi", { .preset = "upd7225" } },
	{ "upd7225-gpio", "gpio", { .preset = "upd7225-gpio" } },
	{ "upd7225-supply", "supply", { SUPPLIED("upd7225") } },
};

TEST_TABLE(resource_that_comes_late_is_waited_for, providers)
{
	struct panel *panel = plug_with(row, "hold");
	struct picture picture;

	sleep_ms(1000);
	CHECK(!panel_is_bound(panel));
	CHECK_EQ(panel_node(panel, "drm"), -1);
	CHECK_EQ(model_state(panel, "bytes"), 0);

	board_command(panel, "release %s", row->what);
	panel_wait_bound(panel);
	show_cell(panel, &picture);
}

static const struct resource absent[] = {
	{ "backlight", "backlight = <&gone>;" },
	{ "supply", "power-supply = <&gone>;" },
	{ "reset", "reset-gpios = <&gone 0 0>;" },
};

/* The provider's node is enabled, but no driver ever binds to it. */
TEST_TABLE(resource_that_never_comes_leaves_the_panel_deferred, absent)
{
	static const struct panel_spec base = {
		.preset = "hd61202",
		.tree = "&{/} { gone: gone { compatible = \"a,b\"; #gpio-cells = <2>; }; };",
	};
	struct panel *panel;

	panel_add_preset("with-a-gap", &base);
	panel = panel_plug(&(struct panel_spec){ .preset = "with-a-gap", .dts = row->what });
	CHECK(!panel_is_bound(panel));
	CHECK(strstr(file_read("/sys/kernel/debug/devices_deferred"), panel->device));
	CHECK_EQ(board_state(panel, "requested"), 0);
	CHECK_EQ(model_state(panel, "bytes"), 0);
}

static const struct resource needed_by_probe[] = {
	{ "hd66728-irq", "irq", { .preset = "hd66728" } },
	{ "hd66728-setup", "setup", { .preset = "hd66728" } },
	{ "upd7228-setup", "setup", { .preset = "upd7228" } },
	{ "upd7225-setup", "setup", { .preset = "upd7225" } },
};

static void expect_no_trace(struct panel *panel)
{
	CHECK(!panel_is_bound(panel));
	CHECK_EQ(panel_node(panel, "drm"), -1);
	CHECK_EQ(panel_node(panel, "fb"), -1);
	CHECK_EQ(panel_node(panel, "event"), -1);
}

TEST_TABLE(resource_that_fails_in_probe_unwinds_it, needed_by_probe)
{
	struct panel *panel = plug_with(row, "fail");
	struct picture picture;

	CHECK_EQ(panel_try_bind(panel), -EIO);
	expect_no_trace(panel);
	/* The SPI controller's two selects. */
	CHECK_EQ(board_state(panel, "requested"), 2);

	board_command(panel, "heal");
	panel_bind(panel);
	show_cell(panel, &picture);
}

static uint32_t requested_lines(struct panel *panel)
{
	uint32_t lines = 0;

	for (unsigned int line = 0; line < GPIOS; line++)
		lines |= board_state(panel, test_format("requested_%u", line)) << line;
	return lines;
}

static const struct preset_row many_lines[] = {
	{ "hd61202-readback" }, { "hd66728-80" }, { "upd7228" }, { "upd7228-parallel" },
	{ "upd7225" }, { "upd7225-two-chips" },
};

TEST_TABLE(resource_gpio_that_fails_is_named_and_the_others_are_freed, many_lines)
{
	static const char *const faults[] = { "gpio", "direction" };
	struct panel *panel = start_preset(row->name);
	uint32_t lines = requested_lines(panel), others;
	struct picture picture;

	panel_unbind(panel);
	others = requested_lines(panel);
	CHECK(lines & ~others);

	for (lines &= ~others; lines; lines &= lines - 1) {
		for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
			test_context("fail %s %d", faults[i], __builtin_ctz(lines));
			board_command(panel, "fail %s %d", faults[i], __builtin_ctz(lines));
			klog_forget();
			CHECK_EQ(panel_try_bind(panel), -EIO);
			CHECK_GE(klog_count("-gpios"), 1);
			CHECK_EQ(board_state(panel, "requested"), __builtin_popcount(others));
			board_command(panel, "heal");
			sleep_ms(100);
		}
	}
	expect_no_trace(panel);
	panel_bind(panel);
	show_cell(panel, &picture);
}
