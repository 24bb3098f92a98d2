// SPDX-License-Identifier: GPL-2.0-only
/* Faults that only a uPD7228 has. The picture comes back with no help from a client. */
#include "../lib/lcdtest.h"

static const struct panel_spec parallel_pair = {
	.preset = "upd7228-parallel", .params = "lcd20x2,busy_pin=24",
	.options = "addresses=0,1 rows=16 clock_hz=1100000", .wiring = "BUSY=24",
};

static struct panel *show(const struct panel_spec *spec, struct picture *picture)
{
	struct panel *panel = panel_start(spec);

	panel_show_random(panel, picture);
	panel_settle(panel);
	return panel;
}

static void repair(struct panel *panel, const struct picture *picture)
{
	panel_set(panel, "repair_interval_ms", "300");
	glass_expect(panel, picture);
	panel_set(panel, "repair_interval_ms", "0");
	panel_settle(panel);
}

static void need_a_quick_look_at_busy(void)
{
	if (is_debug_kernel())
		test_skip("this kernel cannot read BUSY within 15 us of a byte");
}

TEST_CASE(upd7228_busy_gives_away_a_lost_nibble)
{
	struct picture picture;
	struct panel *panel = show(&parallel_pair, &picture);

	need_a_quick_look_at_busy();
	panel_set(panel, "repair_interval_ms", "0");
	model_command(panel, "lose 20");
	panel_show_random(panel, &picture);
	model_command(panel, "forgive");
}

TEST_CASE(upd7228_wrong_interface_is_reset_after_a_busy_time_out)
{
	struct picture picture;
	struct panel *panel = show(&parallel_pair, &picture);
	long long resets = model_state(panel, "resets");

	/* A chip that has recovered gets another reset when it fails again. */
	for (int round = 1; round <= 2; round++) {
		panel_settle(panel);
		model_command(panel, "misreset 1");
		panel_show_random(panel, &picture);
		CHECK_EQ(model_state(panel, "resets"), resets + round);
		/* The chip took nibbles for serial bits. */
		model_command(panel, "forgive");
	}
}

/* A chip in a serial mode keeps BUSY high, because two pulses do not make a serial byte. */
TEST_CASE(upd7228_wrong_interface_that_is_never_busy_is_healed_by_repair)
{
	static const char *const faults[] = { "misreset_plain", "misreset" };
	struct picture picture;
	struct panel *panel = show(&(struct panel_spec){
		.preset = "upd7228-parallel", .params = "busy_pin=24", .wiring = "BUSY=24",
		.options = "clock_hz=1100000 busy_clocks=18",
	}, &picture);

	need_a_quick_look_at_busy();
	CHECK_EQ(klog_count("BUSY"), 0);
	for (unsigned int i = 0; i < ARRAY_SIZE(faults); i++) {
		test_context("after %s", faults[i]);
		model_command(panel, "%s", faults[i]);
		repair(panel, &picture);
		CHECK_STR(model_text(panel, "chip0_interface"), "parallel");
		model_command(panel, "forgive");
	}
}

TEST_CASE(upd7228_wrong_interface_is_reset_at_unblank)
{
	struct picture picture;
	struct panel *panel = show(&(struct panel_spec){ .preset = "upd7228-parallel" }, &picture);

	fb_blank(panel, true);
	glass_expect_blank(panel);
	panel_settle(panel);
	model_command(panel, "misreset");
	fb_blank(panel, false);
	glass_expect(panel, &picture);
}

TEST_CASE(upd7228_failed_spi_transfer_deselects_and_is_retried)
{
	struct picture picture;
	struct panel *panel = show(&(struct panel_spec){
		.preset = "upd7228-spi", .params = "chip1_columns=8,busy_pin=24",
		.options = "columns=8", .wiring = "BUSY=24",
	}, &picture);

	for (unsigned int position = 1; position <= 10; position++) {
		test_context("byte %u", position);
		board_command(panel, "zero");
		board_command(panel, "fail spi %u", position);
		picture_invert(&picture);
		fb_write(panel, &picture);
		glass_expect(panel, &picture);
		panel_settle(panel);
		CHECK_EQ(board_state(panel, "faults"), 1);
		CHECK_EQ(model_state(panel, "pin_CS0"), 1);
	}
}

TEST_CASE(upd7228_repair_heals_an_expander_that_browned_out)
{
	struct picture picture;
	struct panel *panel = show(&(struct panel_spec){
		.preset = "upd7228-gpio", .params = "chip1_columns=8", .options = "columns=8",
		.tree = "&i2c1 { status = \"okay\"; #address-cells = <1>; #size-cells = <0>;\n"
			"mcp: gpio@20 { compatible = \"microchip,mcp23017\"; reg = <0x20>;\n"
			"gpio-controller; #gpio-cells = <2>; }; };\n"
			"&panel { mosi-gpios = <&mcp 0 0>; sck-gpios = <&mcp 1 0>;\n"
			"cd-gpios = <&mcp 2 0>; };\n",
		.wiring = "D0=mcp0 SCK=mcp1 CD=mcp2",
	}, &picture);

	board_command(panel, "expander reset");
	model_command(panel, "scramble_ram");
	repair(panel, &picture);
}
