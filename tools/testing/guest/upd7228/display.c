// SPDX-License-Identifier: GPL-2.0-only
/* Pictures on every arrangement of uPD7228s and every bus, and what they cost. */
#include <stdlib.h>
#include <unistd.h>

#include "../lib/lcdtest.h"

#define FOUR_ADDRESSES	"chip1_address=2,chip2_address=0,chip3_address=3,chip4_address=1"
#define FOUR_SELECTS	"cs2_pin=7,cs3_pin=5,cs4_pin=4"

static void expect_pictures(struct panel *panel)
{
	struct picture picture;

	glass_expect_blank(panel);
	panel_show_random(panel, &picture);

	/* Scattered dots make many short runs. */
	for (int i = 0; i < 20; i++)
		*picture_dot(&picture, test_random(panel->width), test_random(panel->height)) ^= 1;
	fb_write(panel, &picture);
	glass_expect(panel, &picture);
}

/* The SMM command of each chip, from the left. */
static void expect_modes(struct panel *panel, const char *modes)
{
	char *end;

	for (unsigned int chip = 0; *modes; chip++, modes = end)
		CHECK_EQ(model_state(panel, test_format("chip%u_smm", chip)),
			 strtol(modes, &end, 16));
}

TEST_CASE(upd7228_smoke_picture)
{
	expect_pictures(panel_start(&(struct panel_spec){ .preset = "upd7228" }));
}

static const struct {
	const char *name, *size, *modes;
	const char *preset, *params, *options, *wiring;
} arrangements[] = {
	{ "50x8", "50,8", "1A", "upd7228-spi" },
	{ "50x8_sync_grounded", "50,8", "18", "upd7228-spi", "sync_input", "sync_grounded" },
	{ "50x8_on_ce1", "50,8", "1A", "upd7228-spi", "ce1", NULL, "CS0=7" },
	{ "42x16", "42,16", "1F", "upd7228-42x16" },
	{ "hsn2", "90,8", "1A 18", "upd7228-hsn2" },
	{ "dm2020", "100,12", "1E 1C", "upd7228-dm2020" },
	{ "dm2020_with_fewer_rows", "100,10", "1E 1C", "upd7228-dm2020", "height=10", "height=10" },
	{ "200x16_parallel", "200,16", "1E 1C 1C 1C", "upd7228-200x16" },
	{ "200x8_spi", "200,8", "1A 18 18 18", "upd7228-spi", FOUR_ADDRESSES,
	  "addresses=2,0,3,1", "D2=high" },
	{ "200x16_gpio_addresses", "200,16", "1C 1C 1E 1C", "upd7228-gpio",
	  "rows=16,master=2," FOUR_ADDRESSES, "rows=16 master=2 addresses=2,0,3,1", "D2=high" },
	{ "200x8_gpio_selects", "200,8", "18 1A 18 18", "upd7228-gpio", "master=1," FOUR_SELECTS,
	  "chips=4 master=1", "CS1=7,5,4" },
	{ "150x16_parallel_selects", "150,16", "1E 1C 1C", "upd7228-parallel",
	  "rows=16,cs2_pin=7,cs3_pin=5", "rows=16 chips=3", "CS1=7,5" },
	{ "each_chip_its_own_glass", "107,16", "1E 1C 1C", "upd7228-gpio",
	  "rows=16,cs3_pin=5,mirror=5,bank_swap=6,chip1_columns=40,chip2_columns=17,chip3_columns=50",
	  "rows=16 chips=3 ascending=5 swapped=6 columns=40,17,50", "CS1=7,5" },
	{ "narrower_last_chip", "83,10", "1E 1C", "upd7228", "width=83,height=10,mirror=2",
	  "columns=50,33 height=10 ascending=2" },
	{ "rotated", "16,100", "1E 1C", "upd7228", "rotate=90" },
};

TEST_TABLE(upd7228_arrangement, arrangements)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = row->preset, .params = row->params,
		.options = row->options, .wiring = row->wiring,
	});

	CHECK_STR(file_read("/sys/class/graphics/fb%d/virtual_size", panel_node(panel, "fb")),
		  row->size);
	expect_modes(panel, row->modes);
	expect_pictures(panel);
}

TEST_CASE(upd7228_width_comes_off_the_right)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7228-spi", .params = "width=45",
	});
	struct picture picture = { .width = 45, .height = 8 };

	/* The model keeps its 50 columns, so that the five without glass show as well. */
	panel->width = picture.width;
	*picture_dot(&picture, 0, 0) = 1;
	*picture_dot(&picture, 44, 1) = 1;
	fb_write(panel, &picture);
	model_expect(panel, "chip0_ram0", test_format("%010d02%086d01", 0, 0));
}

TEST_CASE(upd7228_narrow_glass_has_a_framebuffer_of_8_columns)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7228-spi", .params = "chip1_columns=5", .options = "columns=5",
	});
	struct picture picture;

	CHECK_STR(file_read("/sys/class/graphics/fb%d/stride", panel_node(panel, "fb")), "32");
	picture_random(&picture, panel);
	for (unsigned int y = 0; y < 8; y++) {
		uint32_t pixels[8] = { [5 ... 7] = 0xffffff };

		for (unsigned int x = 0; x < 5; x++)
			pixels[x] = *picture_dot(&picture, x, y) * 0xffffff;
		CHECK(pwrite(fb_open(panel), pixels, sizeof(pixels), y * sizeof(pixels)) > 0);
	}
	glass_expect(panel, &picture);
}

static const struct {
	const char *name, *preset;
} buses[] = {
	{ "spi", "upd7228-spi" }, { "gpio", "upd7228-gpio" }, { "parallel", "upd7228-parallel" },
};

/* Two chips, with and without BUSY and RESET, at the slowest and the fastest clock. */
TEST_TABLE(upd7228_bus, buses)
{
	bool parallel = !strcmp(row->name, "parallel");

	for (unsigned int variant = 0; variant < 8; variant++) {
		bool busy = variant & 1, reset = variant & 2;
		unsigned int hz = variant & 4 ? 1100000 : 100000;
		struct panel *panel;

		test_context("BUSY %d, RESET %d, %u Hz", busy, reset, hz);
		panel = panel_start(&(struct panel_spec){
			.preset = row->preset,
			/* With BUSY wired, the driver does not need to know the clock's rate. */
			.params = test_format("chip1_address=1,chip2_address=2,reset_pin=6,%s=%u",
					      busy ? "busy_pin" : "clock_hz", busy ? 24 : hz),
			.dts = reset ? NULL : "/delete-property/ reset-gpios;",
			.options = test_format("addresses=1,2 clock_hz=%u", hz),
			.wiring = test_format("BUSY=%s RESET=%s %s", busy ? "24" : "none",
					      reset ? "6" : "low", parallel ? "" : "D2=high"),
			/* A module with its own reset needs this to come up parallel. */
			.board = parallel && !reset ? "pull 21 up" : NULL,
		});
		expect_pictures(panel);
		panel_remove(panel);
	}
}

TEST_TABLE(upd7228_is_exact_with_random_pauses, buses)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = row->preset, .params = "busy_pin=24", .wiring = "BUSY=24",
		.options = "clock_hz=1100000", .board = "pauses 10 30000",
	});

	expect_pictures(panel);
	CHECK_GE(board_state(panel, "pauses"), 10);
	CHECK_EQ(klog_count("BUSY"), 0);
}

TEST_CASE(upd7228_works_if_an_address_leaves_busy_alone)
{
	expect_pictures(panel_start(&(struct panel_spec){
		.preset = "upd7228", .options = "address_busy=0 busy_clocks=18",
	}));
}

TEST_CASE(upd7228_works_with_busy_pulled_up)
{
	expect_pictures(panel_start(&(struct panel_spec){
		.preset = "upd7228", .board = "pull 24 up",
	}));
}

TEST_CASE(upd7228_works_on_an_expander)
{
	expect_pictures(panel_start(&(struct panel_spec){
		.preset = "upd7228-parallel",
		.tree = "&i2c1 { status = \"okay\"; #address-cells = <1>; #size-cells = <0>;\n"
			"mcp: gpio@20 { compatible = \"microchip,mcp23017\"; reg = <0x20>;\n"
			"gpio-controller; #gpio-cells = <2>; }; };\n"
			"&panel { data-gpios = <&mcp 0 0>, <&mcp 1 0>, <&mcp 2 0>, <&mcp 3 0>;\n"
			"strobe-gpios = <&mcp 4 1>; cd-gpios = <&mcp 5 0>; };\n",
		.wiring = "D0=mcp0,mcp1,mcp2,mcp3 SCK=mcp4 CD=mcp5",
	}));
}

TEST_CASE(upd7228_shares_the_spi_bus)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "upd7228" });

	board_command(panel, "neighbour 1 1000");
	expect_pictures(panel);
	CHECK_GE(board_state(panel, "neighbour_transfers"), 10);
	CHECK_EQ(board_state(panel, "neighbour_errors"), 0);
	board_command(panel, "neighbour off");
}

/* A frame is four runs. The bus lock's owner may retake the lock once before handing it over. */
TEST_CASE(upd7228_frees_the_spi_bus_between_runs)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "upd7228-dm2020" });
	long long frame_ns = -panel_counter(panel, "bus_ns");
	struct picture picture;

	board_command(panel, "neighbour 1 1000");
	panel_show_random(panel, &picture);
	board_command(panel, "neighbour off");
	panel_settle(panel);
	frame_ns += panel_counter(panel, "bus_ns");
	CHECK_RANGE(board_state(panel, "neighbour_wait_ns"), frame_ns / 5, frame_ns * 11 / 20);
}

TEST_CASE(upd7228_caps_the_spi_rate)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7228-spi", .params = "speed=32000000",
	});

	expect_pictures(panel);
	CHECK_EQ(board_state(panel, "spi_write_hz"), 1111111);
	CHECK_EQ(klog_count("32000000 is not safe for the chip; using 1111111"), 1);
}

static const struct {
	const char *name, *params;
	unsigned int command;
} frame_rates[] = {
	{ "slowest_clock", "clock_hz=100000", 0x14 },
	{ "400_khz", "clock_hz=400000", 0x12 },
	{ "fastest_clock", "clock_hz=1100000", 0x10 },
	{ "given", "frame_divider=8192", 0x11 },
};

TEST_TABLE(upd7228_frame_rate, frame_rates)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7228-hsn2", .params = row->params, .options = "clock_hz=1100000",
	});

	CHECK_EQ(model_state(panel, "chip0_sff"), row->command);
	CHECK_EQ(model_state(panel, "chip1_sff"), row->command);
}

static const struct {
	const char *name, *preset, *log;
} cells[] = {
	{ "addressed", "upd7228", "f80 c64 cA3 dFF dFF dFF dFF dFF" },
	{ "selected", "upd7228-spi", "c64 cA3 dFF dFF dFF dFF dFF" },
	{ "parallel", "upd7228-parallel", "c80 c64 cA3 dFF dFF dFF dFF dFF" },
};

TEST_TABLE(upd7228_one_cell_costs_at_most_8_bytes, cells)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = row->preset });
	long long counted = panel_counter(panel, "bytes");
	struct picture picture;

	picture_fill(&picture, panel, false);
	for (unsigned int y = 0; y < 8; y++)
		memset(picture_dot(&picture, 10, y), 1, 5);

	model_command(panel, "zero");
	fb_write(panel, &picture);
	glass_expect(panel, &picture);
	/* The same frame again costs nothing. */
	fb_write(panel, &picture);
	panel_settle(panel);
	CHECK_STR(model_log(panel), row->log);
	CHECK_LE(model_state(panel, "bytes"), 8);
	CHECK_EQ(panel_counter(panel, "bytes") - counted, model_state(panel, "bytes"));
}

TEST_CASE(upd7228_console_on_100x16)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "upd7228" });

	console_attach(panel);
	console_set_font(5, 8);
	console_print("gone\r\nacross both of them\r\n$ ");
	console_expect(panel, "across both of them\n$ ");
}

TEST_CASE(upd7228_50x8_survives_an_8x16_font)
{
	struct panel *panel = panel_start(&(struct panel_spec){ .preset = "upd7228-spi" });
	struct picture picture;

	console_move(panel);
	for (int line = 0; line < 40; line++)
		console_print("line %d\r\n", line);
	panel_settle(panel);
	console_detach();
	panel_show_random(panel, &picture);
}
