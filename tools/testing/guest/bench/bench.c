// SPDX-License-Identifier: GPL-2.0-only
/* The figures of Documentation/performance.rst, and the targets for time. */
#include "../../../sim/port.h"

#include "../../../../drivers/pixels/convert.h"
#include "../../../../drivers/pixels/plan.h"
#include "../hd61202/work.h"

#define BUSY_CLOCKS		3
/* The chips' clocks on real modules. */
#define FAST_MODULE_HZ		215000
#define SLOW_MODULE_HZ		107000
/* The most that a random frame may take, over the time that its busier chip needs. */
#define FRAME_TARGET		1.3
#define DEFAULT_CLOCK_HZ	100000
#define DEFAULT_FRAME_TARGET	1.15
/* A missed target is printed as MISSED. Passing the limit fails the run, so a miss cannot grow. */
#define CPU_TARGET		0.5
#define CPU_LIMIT		0.54
#define DATASHEET_HZ		250000
#define FAST_FRAME_TARGET_US	7600
#define FAST_FRAME_LIMIT_US	7650
#define EXPANDER_TRANSFERS_TARGET 3
#define BACKPACK_LINE_TARGET_MS	16
#define COMPUTING_TARGET	0.05
#define HD66728_COMPUTING_LIMIT	0.055
#define HD66728_DITHERING_LIMIT	0.1
/* How much more a dot of the largest panel may cost than one of the smallest. */
#define LINEAR_SLACK		1.1

static struct picture picture;

/* fbtft strobes with a logical 0, and wants R/W as the third of its "aux" lines. */
#define FBTFT_DATA	"<&gpio 20 0>, <&gpio 21 0>, <&gpio 22 0>, <&gpio 23 0>," \
			"<&gpio 24 0>, <&gpio 25 0>, <&gpio 26 0>, <&gpio 27 0>"

static const char fbtft_source[] =
	"compatible = \"displaytronic,fb_agm1264k-fl\"; buswidth = <8>;"
	"db-gpios = " FBTFT_DATA "; wr-gpios = <&gpio 19 1>; dc-gpios = <&gpio 16 0>;"
	"aux-gpios = <&gpio 12 0>, <&gpio 13 0>, <&gpio 17 0>; /delete-property/ cs-gpios;";

/* retrolcd is either told the module's clock or left at its default. fbtft has no such setting. */
enum driver { TOLD, DEFAULT, FBTFT };

static struct cost measure(const struct work *work, unsigned int hz, enum driver driver)
{
	const char *clock = test_format("clock_hz=%u", hz);
	bool rival = driver == FBTFT;
	struct panel *panel = START("hd61202", .options = clock,
				    .params = driver == TOLD ? clock : NULL,
				    .dts = rival ? fbtft_source : NULL,
				    .wiring = rival ? "RW=17" : NULL);
	struct cost cost;

	if (!rival)
		panel_set(panel, "repair_interval_ms", "0");
	cost = work_measure(work, panel, !rival);
	console_detach();
	if (rival) {
		fb_close(panel);
		panel_unbind(panel);
		model_command(panel, "forgive");
	}
	panel_remove(panel);
	return cost;
}

static double limit_us(const struct cost *cost, unsigned int hz)
{
	return cost->least_waits * BUSY_CLOCKS * 1e6 / hz;
}

static const char *ratio(double us, double limit)
{
	return limit ? test_format("%.2f", us / limit) : "-";
}

static const char *verdict(double figure, double target)
{
	return figure > target ? ": MISSED" : "";
}

#define ROW_FORMAT "%-23s|%7.1f%7.1f%7.1f%7u |%7.0f%7.0f%7.0f |%6s%6s |%7.0f%7.0f |%6.0f"

static struct cost print_row(const struct work *work, unsigned int hz)
{
	struct cost ours = measure(work, hz, TOLD), theirs = measure(work, hz, FBTFT);
	double limit = limit_us(&ours, hz);

	test_note(ROW_FORMAT, work->title, ours.strobes, theirs.strobes, ours.least_strobes,
		  work->target, ours.bus_us, theirs.bus_us, limit, ratio(ours.bus_us, limit),
		  ratio(theirs.bus_us, limit), ours.cpu_us, theirs.cpu_us, theirs.breaches);
	CHECK_MSG(ours.strobes <= work->target, "the count is above its target");
	return ours;
}

static const struct {
	const char *name;
	unsigned int hz;
} modules[] = { { "215_khz", FAST_MODULE_HZ }, { "107_khz", SLOW_MODULE_HZ } };

TEST_TABLE(bench_hd61202_beside_fbtft, modules)
{
	const struct work *frame = &works[ARRAY_SIZE(works) - 1];
	struct cost told, untold;

	run_command("modprobe fb_agm1264k-fl");
	test_note("128x64 at %u kHz      |%-29s|%-22s|%-13s|%-15s|%s", row->hz / 1000, " strobes",
		  " us on the bus", " over limit", " us of CPU", " breaches");
	test_note("%23s|%7s%7s%7s%7s |%7s%7s%7s |%6s%6s |%7s%7s |%6s", "", "ours", "fbtft", "bound",
		  "target", "ours", "fbtft", "limit", "ours", "fbtft", "ours", "fbtft", "fbtft");
	for (const struct work *work = works; work < frame; work++)
		print_row(work, row->hz);
	told = print_row(frame, row->hz);
	print_row(&slow_works[0], row->hz);

	untold = measure(frame, row->hz, DEFAULT);
	test_note("A random frame with no clock_hz: %.0f us, %s times the limit", untold.bus_us,
		  ratio(untold.bus_us, limit_us(&untold, row->hz)));
	CHECK_MSG(told.bus_us <= FRAME_TARGET * limit_us(&told, row->hz),
		  "a random frame took over %.1f times the chips' limit", FRAME_TARGET);
}

/* First with the slowest clock that the default allows for, and then with the datasheet's clock. */
TEST_CASE(bench_hd61202_frame_time_and_cpu)
{
	const struct work *frame = &works[ARRAY_SIZE(works) - 1];
	struct cost usual = measure(frame, DEFAULT_CLOCK_HZ, DEFAULT);
	struct cost fast = measure(frame, DATASHEET_HZ, TOLD);
	double over_limit = usual.bus_us / limit_us(&usual, DEFAULT_CLOCK_HZ);

	test_note("A random frame at the default clock: %.0f us, %.2f times the limit, target %.2f",
		  usual.bus_us, over_limit, DEFAULT_FRAME_TARGET);
	test_note("Its CPU time: %.0f us, %.2f of the bus time, target %.2f%s", usual.cpu_us,
		  usual.cpu_us / usual.bus_us, CPU_TARGET,
		  verdict(usual.cpu_us / usual.bus_us, CPU_TARGET));
	test_note("At 250 kHz: %.0f us, target %d%s", fast.bus_us, FAST_FRAME_TARGET_US,
		  verdict(fast.bus_us, FAST_FRAME_TARGET_US));
	CHECK(over_limit <= DEFAULT_FRAME_TARGET);
	CHECK(usual.cpu_us <= CPU_LIMIT * usual.bus_us);
	CHECK(fast.bus_us <= FAST_FRAME_LIMIT_US);
}

static void show(struct panel *panel)
{
	panel_settle(panel);
	model_command(panel, "zero");
	board_command(panel, "zero");
	fb_write(panel, &picture);
	sleep_ms(2000);
	CHECK(glass_wait(panel, &picture, 0));
}

TEST_CASE(bench_hd61202_behind_an_expander)
{
	struct panel *panel = START("hd61202-mcp23017", .params = "speed=400000");
	long long bytes, transfers;

	picture_random(&picture, panel);
	show(panel);
	bytes = model_state(panel, "bytes");
	transfers = board_state(panel, "i2c_transfers");
	test_note("MCP23017, a random frame: %lld bytes, %.2f transfers each, target %d", bytes,
		  (double)transfers / bytes, EXPANDER_TRANSFERS_TARGET);
	CHECK_LE(transfers, EXPANDER_TRANSFERS_TARGET * bytes);
}

/* From the driver's count of its time, which includes the checks for a brown-out. */
TEST_CASE(bench_hd61202_with_a_backpack)
{
	struct panel *panel = START("hd61202-backpack", .params = "speed=400000");
	double line_ms;

	panel_set(panel, "repair_interval_ms", "0");
	panel_show_random(panel, &picture);
	line_ms = work_measure(&slow_works[0], panel, true).whole_us / 1e3;
	test_note("Backpack at 400 kHz, a line of text: %.1f ms, target %d", line_ms,
		  BACKPACK_LINE_TARGET_MS);
	CHECK(line_ms <= BACKPACK_LINE_TARGET_MS);
}

static void print_bytes(struct panel *panel, const char *title, long long target)
{
	long long bytes = model_state(panel, "bytes");

	test_note("%-40s%5lld bytes, target %lld", title, bytes, target);
	CHECK_RANGE(bytes, 1, target);
}

TEST_CASE(bench_other_chips)
{
	struct panel *panel = START("hd66728-display");

	picture_random(&picture, panel);
	show(panel);
	print_bytes(panel, "HD66728, serial: a random frame", 1165);
	invert_rect(&picture, 24, 24, 8, 8);
	show(panel);
	print_bytes(panel, "HD66728, serial: one 8x8 character", 14);
	scroll_picture(&picture, 8);
	show(panel);
	print_bytes(panel, "HD66728, serial: scroll 8 rows and fill", 125);
	panel_remove(panel);

	panel = START("upd7228");
	picture_fill(&picture, panel, false);
	invert_rect(&picture, 60, 8, 5, 8);
	show(panel);
	print_bytes(panel, "uPD7228: one cell of 5 columns", 8);
	panel_remove(panel);

	panel = START("upd7225");
	panel_set(panel, "message", "123456");
	panel_settle(panel);
	model_command(panel, "zero");
	panel_set(panel, "message", "123756");
	panel_settle(panel);
	print_bytes(panel, "uPD7225, 1/4 duty: one digit", 3);
}

static struct retrolcd_layout hd61202_layout(unsigned int chips)
{
	struct retrolcd_layout layout = {
		.width = 64 * chips, .height = 64, .ram_columns = 64, .ram_pages = 8,
		.chip_count = chips, .column_cost = 1, .page_cost = 1, .scroll_cost = 1,
		.wraps = true, .shares = true,
	};

	for (unsigned int chip = 0; chip < chips; chip++)
		layout.strips[chip] = (struct retrolcd_strip){ .x = 64 * chip, .width = 64 };
	return layout;
}

static const struct retrolcd_layout hd66728_layout = {
	.width = 112, .height = 80, .ram_columns = 112, .ram_pages = 10, .chip_count = 1,
	.strips = { { .width = 112 } }, .run_cost = 1, .column_cost = 3, .scroll_cost = 3,
};

/* The mean time to convert and plan a random frame that follows another. */
static double computing_us(struct retrolcd_layout layout, enum retrolcd_dither dither)
{
	struct retrolcd_view view = {
		layout.width, layout.height, 0, RETROLCD_DEFAULT_CUTOFF, dither
	};
	struct retrolcd_box box = { 0, 0, layout.width, layout.height };
	static uint32_t pixels[PICTURE_MAX_DOTS];
	static struct retrolcd_plan plan;
	static u8 pages[PICTURE_MAX_DOTS / 8];
	struct retrolcd_source source = { (u8 *)pixels, 4 * layout.width, RETROLCD_XRGB8888 };
	const int frames = 20;
	uint64_t sum = 0;

	retrolcd_plan_init(&plan, &layout);
	for (int frame = -1; frame < frames; frame++) {
		uint64_t start;

		for (unsigned int i = 0; i < layout.width * layout.height; i++)
			pixels[i] = test_random(2) * WHITE;
		start = now_ns();
		retrolcd_convert(pages, &view, &source, &box);
		retrolcd_plan_frame(&plan, pages, false);
		for (unsigned int step = 0; step < layout.ram_pages; step++)
			retrolcd_plan_page(&plan, step);
		sum += frame < 0 ? 0 : now_ns() - start;
	}
	return sum / 1e3 / frames;
}

/*
 * The driver's count includes planning. Subtracting all the computing, not only the planning,
 * underestimates the time. The board's replay of SPI edges is not counted as sending.
 */
static double sending_us(const struct panel_spec *spec, double computing)
{
	struct panel *panel = panel_start(spec);
	long long ns = -panel_counter(panel, "bus_ns");

	picture_random(&picture, panel);
	show(panel);
	ns += panel_counter(panel, "bus_ns") - board_state(panel, "replay_ns");
	panel_remove(panel);
	return ns / 1e3 - computing;
}

/* Computing time as a fraction of sending time: with no dither, and with the slower dither. */
struct shares {
	double plain, dithered;
};

static struct shares print_shares(const char *title, const struct panel_spec *spec,
				  struct retrolcd_layout layout)
{
	double plain = computing_us(layout, RETROLCD_DITHER_NONE);
	double ordered = computing_us(layout, RETROLCD_DITHER_ORDERED);
	double steady = computing_us(layout, RETROLCD_DITHER_STEADY);
	double sending = sending_us(spec, plain);

	test_note("%s: %.0f us is %.1f%% of sending (%.0f us), target %.0f%%%s", title, plain,
		  100 * plain / sending, sending, 100 * COMPUTING_TARGET,
		  verdict(plain / sending, COMPUTING_TARGET));
	test_note("With dither=1 %.1f%%, with dither=2 %.1f%%%s", 100 * ordered / sending,
		  100 * steady / sending,
		  verdict(MAX(ordered, steady) / sending, COMPUTING_TARGET));
	return (struct shares){ plain / sending, MAX(ordered, steady) / sending };
}

TEST_CASE(bench_converting_and_planning)
{
	const char *clock = test_format("clock_hz=%u", FAST_MODULE_HZ);
	const struct panel_spec hd61202 = { "hd61202", .params = clock, .options = clock };
	const struct panel_spec hd66728 = { "hd66728-display" };
	double us[RETROLCD_MAX_CHIPS + 1];
	struct shares shares;

	for (unsigned int chips = 1; chips <= RETROLCD_MAX_CHIPS; chips++) {
		us[chips] = computing_us(hd61202_layout(chips), RETROLCD_DITHER_NONE);
		test_note("Converting and planning %3ux64: %4.0f us, %.1f ns a dot", 64 * chips,
			  us[chips], us[chips] * 1e3 / (64 * 64 * chips));
	}
	CHECK(us[4] < LINEAR_SLACK * 4 * us[1]);

	shares = print_shares("HD61202 at 215 kHz", &hd61202, hd61202_layout(2));
	CHECK(MAX(shares.plain, shares.dithered) < COMPUTING_TARGET);
	shares = print_shares("HD66728, 112x80 at 2 MHz", &hd66728, hd66728_layout);
	CHECK(shares.plain < HD66728_COMPUTING_LIMIT);
	CHECK(shares.dithered < HD66728_DITHERING_LIMIT);
}
