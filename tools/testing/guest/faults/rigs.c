// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>

#include "../hd61202/hd61202.h"
#include "rigs.h"
#include "../upd7225/upd7225.h"

#define SCROLL_ROWS	11
#define ANY_NUMBER	UINT_MAX

/* Move the start line away from 0, which is where a careless repair would put it. */
static void dress_hd61202(struct panel *panel, struct picture *drawn)
{
	panel_show_random(panel, drawn);
	if (panel->height < 64)
		return;
	scroll_picture(drawn, SCROLL_ROWS);
	panel_draw(panel, drawn);
	glass_expect(panel, drawn);
	panel_settle(panel);
	CHECK_EQ(model_state(panel, "start0"), SCROLL_ROWS);
	CHECK_EQ(model_state(panel, "noise_shown"), 0);
}

static void dress_hd66728(struct panel *panel, struct picture *drawn)
{
	panel_set(panel, "contrast", "53");
	panel_show_random(panel, drawn);
	panel_set(panel, "message", "text too");
	model_expect(panel, "superimposed", "1");
	panel_settle(panel);
	CHECK_EQ(model_state(panel, "contrast"), 53);
	CHECK_EQ(model_state(panel, "unknown"), 0);
}

static void dress_upd7228(struct panel *panel, struct picture *drawn)
{
	panel_show_random(panel, drawn);
	CHECK_EQ(model_state(panel, "dc"), 0);
}

static void dress_upd7225(struct panel *panel, struct picture *drawn)
{
	picture_fill(drawn, panel, false);
	panel_draw(panel, drawn);
	model_command(panel, "phase dark");
	show_message(panel, "12.34", "0006 805B 004F 0066");
	file_write(ICON_PATH "brightness", "1");
	panel_set(panel, "blink_digits", "0");
	panel_set(panel, "blink_rate", "fast");
	model_expect(panel, "digits", "0000 805B 004F 0066");
	model_expect(panel, "latch", "637ABE60000000000000000000000018");
	model_expect(panel, "blink", "000000FF000000000000000000000000");
	model_expect(panel, "blinking", "fast");
	CHECK_EQ(model_state(panel, "synchronized") + model_state(panel, "decoder"), 0);
}

static const struct rig_chip hd61202 = {
	.dress = dress_hd61202,
	.keys = { "on", "noise_shown" },
	.upsets = { "scramble ram", "scramble registers" },
	.stuck_text = "busy",
};

static const struct rig_chip hd66728 = {
	.dress = dress_hd66728,
	.keys = { "registers", "unknown" },
	.upsets = { "scramble ram", "scramble registers" },
	.draws_blindly = true,
};

static const struct rig_chip upd7228 = {
	.dress = dress_upd7228,
	.keys = { "on", "chip0_sff", "chip0_interface", "dc" },
	.upsets = { "scramble_ram", "scramble_registers" },
	.stuck_text = "BUSY is stuck",
};

static const struct rig_chip upd7225 = {
	.extras = WITH_ICON,
	.dress = dress_upd7225,
	.keys = { "digits", "latch", "blink", "blinking", "mode", "synchronized", "decoder" },
	.upsets = { "scramble ram", "scramble registers" },
	.stuck_text = "BUSY stays low",
};

#define LOW_NIBBLE	"D0 D1 D2 D3 "
#define HIGH_NIBBLE	"D4 D5 D6 D7 "

static const struct rig rigs[] = {
	{
		"hd61202", &hd61202, RIG_SUPPLY | RIG_GPIO | RIG_NOISE | RIG_BLIND,
		{ .preset = "hd61202-fast", .params = "reset_pin=4,cs_low",
		  .options = "select=0x,x0", .wiring = "RST=4" },
		"19", LOW_NIBBLE HIGH_NIBBLE "E RS RW RST CS1 CS2", { 1000, 1024 },
		{ "poke 1 0x3e", "poke 0 0xc1" },
	}, {
		"hd61202-readback", &hd61202, RIG_BUSY | RIG_SEVERAL | RIG_SUPPLY | RIG_GPIO,
		{ .preset = "hd61202-readback", .params = "height=16", .options = "height=16" },
		"19", LOW_NIBBLE HIGH_NIBBLE "E RS RW RST CS1 CS2", .stick = "stuck 2",
	}, {
		"hd61202-mcp23017", &hd61202, RIG_SUPPLY | RIG_NOISE | RIG_BLIND,
		{ .preset = "hd61202-mcp23017", .params = "one_chip,height=8,speed=400000",
		  .options = "chips=1 height=8" },
		"mcp10", LOW_NIBBLE HIGH_NIBBLE "E RS RW RST CS1", { 64, 512 },
	}, {
		"hd61202-backpack", &hd61202, RIG_SUPPLY | RIG_NOISE | RIG_BLIND,
		{ .preset = "hd61202-backpack", .params = "cs_low,height=8,speed=400000",
		  .options = "select=0x,x0 height=8" },
		"mcp5", LOW_NIBBLE HIGH_NIBBLE "E RS RW RST CS1 CS2", { 128, 1024 },
	}, {
		"hd66728-keys", &hd66728, RIG_SPI | RIG_NOISE,
		{ .preset = "hd66728" },
		"11", "", { 1120 + 160, ANY_NUMBER }, { "sleep", "standby" },
	}, {
		"hd66728-spi", &hd66728, RIG_SUPPLY | RIG_BLIND,
		{ .preset = "hd66728-display", .params = "reset_pin=4", .wiring = "RESET=4" },
		"11", "RESET",
	}, {
		"hd66728-68", &hd66728, RIG_SUPPLY | RIG_GPIO | RIG_NOISE | RIG_BLIND,
		{ .preset = "hd66728-68" },
		"19", LOW_NIBBLE HIGH_NIBBLE "RS E", { 1120 + 160, ANY_NUMBER }, { "scramble" },
	}, {
		"hd66728-68-4bit", &hd66728, RIG_NOISE,
		{ .preset = "hd66728-68-4bit" },
		"19", HIGH_NIBBLE "RS E", { 1120 + 160, ANY_NUMBER }, { "standby", "lose_nibble" },
	}, {
		"hd66728-80-4bit", &hd66728, RIG_SUPPLY | RIG_GPIO | RIG_NOISE,
		{ .preset = "hd66728-80-4bit" },
		"5", HIGH_NIBBLE "RS WR", { 1120 + 160, ANY_NUMBER }, { "lose_nibble" },
	}, {
		"hd66728-80-rd", &hd66728, RIG_SUPPLY,
		{ .preset = "hd66728-80", .params = "rd_pin=6,reset_pin=4",
		  .wiring = "RD=6 RESET=4" },
		"5", LOW_NIBBLE HIGH_NIBBLE "RS WR RD RESET",
	}, {
		"upd7228-spi", &upd7228,
		RIG_BUSY | RIG_SEVERAL | RIG_SUPPLY | RIG_SPI | RIG_NOISE | RIG_BLIND,
		{ .preset = "upd7228" },
		"11", "CD RESET", { 200, 200 }, { "scramble", "stop 0", "stop 1" }, "busy_stuck 1",
	}, {
		"upd7228-bare", &upd7228, RIG_NOISE | RIG_BLIND,
		{ .preset = "upd7228-hsn2" },
		"11", "CD", { 90, 200 }, { "scramble", "stop 0", "stop 1" },
	}, {
		"upd7228-gpio-clocked", &upd7228, RIG_SUPPLY | RIG_GPIO | RIG_CLOCKED,
		{ .preset = "upd7228-gpio", .params = "clock_pin=4,reset_pin=6",
		  .wiring = "GPCLK=4 RESET=6" },
		"11", "D0 SCK CD CS0 RESET",
	}, {
		"upd7228-parallel", &upd7228, RIG_SUPPLY | RIG_GPIO | RIG_BLIND,
		{ .preset = "upd7228-parallel" },
		"19", LOW_NIBBLE "SCK CD CS0 RESET",
	}, {
		"upd7228-parallel-busy", &upd7228, RIG_BUSY | RIG_SEVERAL | RIG_NOISE,
		{ .preset = "upd7228-parallel", .params = "lcd20x2,busy_pin=24",
		  .options = "addresses=0,1 rows=16 clock_hz=1100000", .wiring = "BUSY=24" },
		"19", LOW_NIBBLE "SCK CD CS0 RESET", { 200, 200 },
		{ "scramble", "stop 0", "stop 1" }, "busy_stuck 1",
	}, {
		"upd7225-spi", &upd7225, RIG_BUSY | RIG_SUPPLY | RIG_SPI | RIG_NOISE,
		{ .preset = "upd7225", .options = "digits=4" },
		"11", "CD RESET", { 16, 16 }, .stick = "stuck 1",
	}, {
		"upd7225-gpio", &upd7225, RIG_SUPPLY | RIG_GPIO | RIG_NOISE | RIG_BLIND,
		{ .preset = "upd7225-gpio", .options = "digits=4" },
		"22", "SCK SI CD CS0", { 16, 16 },
	}, {
		"upd7225-two-chips", &upd7225, RIG_BUSY | RIG_SEVERAL,
		{ .preset = "upd7225-two-chips" },
		"22", "SCK SI CD CS0 CS1 RESET", .stick = "stuck 2",
	},
};

void rigs_add_cases(const char *name, unsigned int needs, void (*run)(const void *rig))
{
	for (const struct rig *rig = rigs; rig < rigs + ARRAY_SIZE(rigs); rig++)
		if ((rig->features & needs) == needs)
			test_add(name, rig->name, run, rig);
}

const struct rig *rig_named(const char *name)
{
	for (const struct rig *rig = rigs; rig < rigs + ARRAY_SIZE(rigs); rig++)
		if (!strcmp(rig->name, name))
			return rig;
	FAIL("there is no rig '%s'", name);
}

struct panel *rig_plug(const struct rig *rig, const struct panel_spec *more)
{
	struct panel_spec spec = more ? *more : (struct panel_spec){};

	panel_add_preset("rig", &rig->spec);
	spec.preset = "rig";
	return panel_plug(&spec);
}

struct panel *rig_start(const struct rig *rig, const struct panel_spec *more)
{
	struct panel *panel = rig_plug(rig, more);

	panel_wait_bound(panel);
	panel_set(panel, "repair_interval_ms", "0");
	panel_settle(panel);
	return panel;
}

struct panel *look_start(struct look *look, const struct rig *rig, const struct panel_spec *more)
{
	struct panel_spec spec = more ? *more : (struct panel_spec){};
	struct panel *panel;

	spec.dts = test_format("%s %s", spec.dts ?: "", rig->chip->extras ?: "");
	panel = rig_start(rig, &spec);
	look->chip = rig->chip;
	look_take(look, panel);
	return panel;
}

void look_take(struct look *look, struct panel *panel)
{
	look->chip->dress(panel, &look->drawn);
	panel_settle(panel);
	glass_read(panel, &look->glass);
	for (unsigned int i = 0; i < MAX_KEYS && look->chip->keys[i]; i++)
		CHECK_LE(snprintf(look->values[i], sizeof(look->values[i]), "%s",
				  model_text(panel, look->chip->keys[i])),
			 sizeof(look->values[i]) - 1);
}

void look_expect(const struct look *look, struct panel *panel)
{
	glass_expect(panel, &look->glass);
	for (unsigned int i = 0; i < MAX_KEYS && look->chip->keys[i]; i++)
		model_expect(panel, look->chip->keys[i], look->values[i]);
}

void blank_and_settle(struct panel *panel)
{
	panel_blank(panel, true);
	model_expect(panel, "on", "0");
	panel_settle(panel);
}
