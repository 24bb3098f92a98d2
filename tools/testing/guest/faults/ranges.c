// SPDX-License-Identifier: GPL-2.0-only
/* Every driver, configured only with its wiring, at both extremes of real modules and Pis. */
#include "../panels/panels.h"

#define SLOW_SUPPLY	"vcc_rise_us=40000 "
#define POWER_UP_SEEDS	2

/* The model's options at each end of the range. The _own_reset ones are for no reset line. */
struct ends {
	const char *slow, *fast, *slow_own_reset, *fast_own_reset;
	/* A command that leaves the chips as power-up or another program might. */
	const char *left;
};

static const struct ends hd61202 = {
	"clock_hz=100000 reset_us=1500 wake_us=40000", "clock_hz=1000000 busy_clocks=1",
	"wakes_lit", "wakes_lit", "brownout",
};

static const struct ends hd66728 = {
	"clock_hz=46000 low_vcc", "clock_hz=150000 low_vcc=0",
	"rc_reset_us=18000", "rc_reset_us=1000", "brownout",
};

static const struct ends upd7228 = {
	"clock_hz=100000 busy_clocks=64 address_on_rise vlcd_fall_us=15000",
	"clock_hz=1100000 busy_clocks=18 address_busy=0",
	"own_reset_us=5000", "", "scramble",
};

static const struct ends upd7225 = {
	"clock_hz=50000 busy_clocks=44 low_voltage", "clock_hz=200000 busy_clocks=4",
	"own_reset_us=5000", "", "brownout",
};

#define SMALL(more, choices)	.params = "height=8," more, .options = "height=8 " choices

static const struct module {
	const char *name;
	const struct ends *ends;
	bool has_reset_line, on_spi;
	struct panel_spec spec;
} modules[] = {
	{ "hd61202", &hd61202, false, false, { "hd61202", SMALL("", "") } },
	{ "hd61202-reset", &hd61202, true, false,
	  { "hd61202", SMALL("reset_pin=4", ""), .wiring = "RST=4" } },
	{ "hd61202-readback", &hd61202, true, false,
	  { "hd61202-readback", SMALL("one_chip", "chips=1") } },
	{ "hd61202-mcp23017", &hd61202, true, false,
	  { "hd61202-mcp23017", SMALL("one_chip", "chips=1") } },
	{ "hd61202-backpack", &hd61202, true, false,
	  { "hd61202-backpack", SMALL("speed=400000", "") } },
	{ "hd66728-spi", &hd66728, false, true, { "hd66728-display", SMALL("", "") } },
	{ "hd66728-spi-keys", &hd66728, true, true,
	  { "hd66728-display", SMALL("keypad,reset_pin=4", ""), .wiring = "RESET=4",
	    .board = "spi joined" } },
	{ "hd66728-68", &hd66728, true, false,
	  { "hd66728-68", SMALL("reset_pin=4", ""), .wiring = "RESET=4" } },
	{ "hd66728-80-4bit", &hd66728, false, false, { "hd66728-80-4bit", SMALL("", "") } },
	{ "upd7228-spi", &upd7228, false, true, { "upd7228-hsn2" } },
	{ "upd7228-spi-busy", &upd7228, true, true,
	  { "upd7228-hsn2", .params = "busy_pin=24,reset_pin=6,vlcd_pin=27",
	    .wiring = "BUSY=24 RESET=6 VLCD=27" } },
	{ "upd7228-gpio", &upd7228, true, false,
	  { "upd7228-gpio", .params = "reset_pin=6", .wiring = "RESET=6" } },
	{ "upd7228-parallel", &upd7228, true, false, { "upd7228-200x16" } },
	{ "upd7225-spi", &upd7225, false, true, { "upd7225-spi" } },
	{ "upd7225-spi-busy", &upd7225, true, true, { "upd7225" } },
	{ "upd7225-gpio", &upd7225, true, false,
	  { "upd7225-gpio", .params = "reset_pin=25", .wiring = "RESET=25" } },
};

static struct picture picture;

static struct panel *start(const struct module *module, struct panel_spec more)
{
	panel_add_preset("module", &module->spec);
	more.preset = "module";
	return panel_start(&more);
}

static void live_a_life(struct panel *panel)
{
	panel_show_random(panel, &picture);
	panel_blank(panel, true);
	model_expect(panel, "on", "0");
	panel_settle(panel);
	panel_blank(panel, false);
	glass_expect(panel, &picture);
	CHECK_EQ(panel_counter(panel, "errors"), 0);
	panel_shutdown(panel);
	CHECK_EQ(model_state(panel, "on"), 0);
}

TEST_TABLE(range_slowest_end_is_clean, modules)
{
	live_a_life(start(row, (struct panel_spec){
		.dts = "power-supply = <&supply>;", .wiring = "VCC=supply", .board = "spi pi5",
		.options = test_format(SLOW_SUPPLY "%s %s", row->ends->slow,
				       row->has_reset_line ? "" : row->ends->slow_own_reset),
	}));
}

TEST_TABLE(range_fastest_end_is_clean, modules)
{
	live_a_life(start(row, (struct panel_spec){
		.dts = "power-supply = <&supply>;", .wiring = "VCC=supply",
		.options = test_format("%s %s", row->ends->fast,
				       row->has_reset_line ? "" : row->ends->fast_own_reset),
	}));
}

/* The module is slow and always powered. With no reset line, it has never been reset. */
TEST_TABLE(range_any_first_state_is_clean, modules)
{
	struct panel *panel = start(row, (struct panel_spec){
		.options = test_format("%s %s", row->ends->slow,
				       row->ends == &hd61202 ? "wakes_lit" : ""),
	});

	for (unsigned int seed = 1; seed <= POWER_UP_SEEDS; seed++) {
		test_context("seed %u", seed);
		panel_unbind(panel);
		model_command(panel, "seed %u", seed);
		model_command(panel, "%s", row->ends->left);
		sleep_ms(100);
		panel_bind(panel);
		panel_settle(panel);
		glass_expect_blank(panel);
	}
	live_a_life(panel);
}

static bool has_a_bus_clock(const struct module *module)
{
	return module->on_spi || strstr(module->name, "mcp23017") ||
	       strstr(module->name, "backpack");
}

/* The fastest chips have the shortest limits on how long a bit or a byte may take. */
static void run_on_an_idle_pi(const void *row)
{
	const struct module *module = row;

	live_a_life(start(module, (struct panel_spec){
		.board = "clocks idle", .options = module->ends->fast,
	}));
}

static const struct {
	const char *name, *preset, *params, *bytes;
	unsigned int byte_ns;		/* at the full rate */
} bus_clocks[] = {
	{ "spi", "hd66728-display", "speed=250000", "spi_bytes", 32000 },
	{ "i2c", "hd61202-backpack", "speed=400000", "i2c_bytes", 22500 },
};

/* The time from a frame's start to its last edge, as a percentage of its bits' time. */
static long long percent_of_bit_time(struct panel *panel, const char *bytes, unsigned int byte_ns)
{
	long long start_ns, took_ns;

	panel_settle(panel);
	picture_random(&picture, panel);
	board_command(panel, "zero");
	start_ns = model_state(panel, "now");
	panel_draw(panel, &picture);
	glass_expect(panel, &picture);
	took_ns = model_state(panel, "last_edge") - start_ns;
	test_note("a random frame took %lld ms", took_ns / 1000000);
	return 100 * took_ns / (board_state(panel, bytes) * byte_ns);
}

TEST_TABLE(range_idle_clocks_run_at_two_fifths, bus_clocks)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = row->preset, .params = row->params,
	});
	long long idle, full;

	panel_set(panel, "repair_interval_ms", "0");
	board_command(panel, "clocks idle");
	idle = percent_of_bit_time(panel, row->bytes, row->byte_ns);
	board_command(panel, "clocks full");
	full = percent_of_bit_time(panel, row->bytes, row->byte_ns);

	/* Idle clocks add 150% of the bits' time, however slow the kernel is. */
	CHECK_RANGE(idle - full, 135, 165);
	CHECK_GE(idle, 240);
	CHECK_GE(full, 95);
	if (!is_debug_kernel()) {
		CHECK_LE(idle, 330);
		CHECK_LE(full, 180);
	}
}

/* The NEC drivers allow 50 ms for the supply, and 10 more for whatever must start after it. */
static const struct {
	const char *name, *preset, *options;
} late_starts[] = {
	{ "upd7228", "upd7228-spi", "own_reset_us=9000" },
	{ "upd7225", "upd7225", "oscillator_us=9000" },
};

TEST_TABLE(range_late_start_on_the_slowest_supply_is_clean, late_starts)
{
	live_a_life(panel_start(&(struct panel_spec){
		.preset = row->preset, .dts = "power-supply = <&supply>;", .wiring = "VCC=supply",
		.options = test_format("vcc_rise_us=49500 %s", row->options),
	}));
}

/* The datasheet gives no time. The driver allows three of the chip's slowest bytes. */
TEST_CASE(range_upd7228_late_to_leave_reset_is_clean_without_busy)
{
	live_a_life(panel_start(&(struct panel_spec){
		.preset = "upd7228-gpio", .params = "reset_pin=6", .wiring = "RESET=6",
		.options = "wake_clocks=192",
	}));
}

/*
 * The select starts low, so probe raises it. That edge starts a transfer of a whole drive period.
 */
TEST_CASE(range_upd7225_left_synchronized_is_clean)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7225-gpio", .params = "cs1_pin=17", .wiring = "CS0=17",
	});

	panel_unbind(panel);
	model_command(panel, "poke 0 0x31");
	model_command(panel, "poke 0 0x43");
	panel_bind(panel);
	live_a_life(panel);
}

/* Without a reset, a chip that another program made the master drives SYNC until told not to. */
TEST_CASE(range_upd7228_with_another_master_left_is_clean)
{
	struct panel *panel = start_preset("upd7228-hsn2");

	panel_unbind(panel);
	model_command(panel, "poke 0 0x18");
	model_command(panel, "poke 1 0x1a");
	panel_bind(panel);
	live_a_life(panel);
}

static void share_a_pi5s_bus(const void *row)
{
	struct panel *panel = start(row, (struct panel_spec){ .board = "spi pi5" });

	board_command(panel, "neighbour 1 1500");
	for (int frame = 0; frame < 2; frame++) {
		sleep_ms(10);
		panel_show_random(panel, &picture);
	}
	CHECK_GE(board_state(panel, "neighbour_transfers"), 10);
	CHECK_EQ(board_state(panel, "neighbour_errors"), 0);
	board_command(panel, "neighbour off");
	live_a_life(panel);
	CHECK_EQ(klog_count("does not answer"), 0);
}

/* With the controller's own select, no byte can be sent before the select is asserted. */
TEST_CASE(range_pi5_without_a_gpio_select_names_the_gpio_overlay)
{
	panel_start(&(struct panel_spec){
		.preset = "upd7225-spi", .board = "spi pi5", .wiring = "CS0=high",
		.tree = "&spi0 { /delete-property/ cs-gpios; };",
	});
	CHECK_EQ(klog_count("give it cs-gpios, or use upd7225-gpio"), 1);
}

TEST_CONSTRUCTOR static void add_bus_cases(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(modules); i++) {
		if (modules[i].on_spi)
			test_add("range_pi5_beside_a_mode_0_neighbour_is_clean", modules[i].name,
				 share_a_pi5s_bus, &modules[i]);
		if (has_a_bus_clock(&modules[i]))
			test_add("range_idle_pi_is_clean", modules[i].name, run_on_an_idle_pi,
				 &modules[i]);
	}
}

/* The driver is told no clock, and the module has its usual one. */
static const struct {
	const char *name, *preset, *params, *options;
} frame_rates[] = {
	{ "upd7228", "upd7228-spi", "", "clock_hz=400000" },
	{ "upd7228_16_rows", "upd7228-42x16", "", "clock_hz=400000" },
	{ "upd7225_static", "upd7225-spi", "commons=1", "commons=1 clock_hz=130000" },
	{ "upd7225_half_duty", "upd7225-spi", "commons=2", "commons=2 clock_hz=130000" },
	{ "upd7225_third_duty", "upd7225-spi", "commons=3", "commons=3 clock_hz=130000" },
	{ "upd7225_quarter_duty", "upd7225-spi", "", "clock_hz=130000" },
	{ "upd7225_told_the_slowest", "upd7225-spi", "clock_hz=50000", "clock_hz=50000" },
	{ "upd7225_told_the_fastest", "upd7225-spi", "clock_hz=200000", "clock_hz=200000" },
};

/* At a lower rate the glass flickers. At a higher rate it loses contrast and wastes current. */
TEST_TABLE(range_default_frame_rate_suits_the_glass, frame_rates)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = row->preset, .params = row->params, .options = row->options,
	});

	CHECK_RANGE(model_state(panel, "frame_hz"), 50, 150);
}
