// SPDX-License-Identifier: GPL-2.0-only
/* The time of a whole random frame with each overlay, over the limit that its bus and chips set. */
#include <glob.h>

#include "../hd61202/hd61202.h"

/* The slowest frame takes a quarter of a second. */
#define FRAME_WAIT_MS		2000

#define CLOCKS_NS(count, hz)	((count) * 1e9 / (hz))
/* Three clocks of a chip, and the two chips work at the same time. */
#define HD61202_BYTE_NS		(CLOCKS_NS(3, 100000) / 2)
/* Both ports of the expander, with E high and then low. Each I2C byte has 9 bits. */
#define EXPANDER_BYTE_NS	CLOCKS_NS(4 * 9, 400000)
#define HD66728_SPI_BYTE_NS	CLOCKS_NS(8, 2000000)
#define HD66728_CYCLE_NS	600
#define UPD7228_BUSY_NS		CLOCKS_NS(64, 100000)
#define UPD7225_BYTE_NS		(CLOCKS_NS(8, 250000) + CLOCKS_NS(44, 50000))

#define BACKPACK_TARGET		1.1
/* What the driver and the SPI core may add to the time of an HD66728's bits. */
#define SPI_SHARE_TARGET	0.15

/**
 * struct overlay - an overlay with its defaults, on the slowest module that they allow for
 * @name: the overlay's name
 * @spec: the panel
 * @byte_ns: the least time that the bus and the chips need for a byte
 * @most: the ratio at which the benchmark fails
 */
static const struct overlay {
	const char *name;
	struct panel_spec spec;
	double byte_ns, most;
} overlays[] = {
	{ "hd61202", { "hd61202", .options = "clock_hz=100000" }, HD61202_BYTE_NS, 1.15 },
	{ "hd61202-mcp23017", { "hd61202-mcp23017", .params = "speed=400000" },
	  EXPANDER_BYTE_NS, 2.75 },
	{ "hd61202-backpack", { "hd61202-backpack", .params = "speed=400000" },
	  EXPANDER_BYTE_NS, BACKPACK_TARGET },
	{ "hd66728", { "hd66728-display" }, HD66728_SPI_BYTE_NS, 3.1 },
	{ "hd66728-parallel", { "hd66728-68" }, HD66728_CYCLE_NS, 8.8 },
	{ "upd7228", { "upd7228-spi" }, CLOCKS_NS(8, 1000000) + UPD7228_BUSY_NS, 1.09 },
	{ "upd7228-gpio", { "upd7228-gpio" }, 8 * 900 + UPD7228_BUSY_NS, 1.09 },
	{ "upd7228-parallel", { "upd7228-parallel" }, 2 * 1700 + UPD7228_BUSY_NS, 1.08 },
	{ "upd7225", { "upd7225-spi" }, UPD7225_BYTE_NS, 1.46 },
	{ "upd7225-gpio", { "upd7225-gpio" }, UPD7225_BYTE_NS, 1.46 },
};

struct frame {
	long long bytes, transfers;
	double whole_us, replay_us;
};

/* The driver's bus_ns covers the planning, every check, and every wait between the bytes. */
static struct frame measure_frame(const struct panel_spec *spec)
{
	struct panel *panel = panel_start(spec);
	static struct picture picture;
	long long bus_ns;

	panel_set(panel, "repair_interval_ms", "0");
	panel_show_random(panel, &picture);
	panel_settle(panel);
	picture_random(&picture, panel);

	bus_ns = panel_counter(panel, "bus_ns");
	model_command(panel, "zero");
	board_command(panel, "zero");
	panel_draw(panel, &picture);
	sleep_ms(FRAME_WAIT_MS);
	CHECK(glass_wait(panel, &picture, 0));

	return (struct frame){
		.bytes = model_state(panel, "bytes"),
		.transfers = board_state(panel, "spi_transfers") +
			     board_state(panel, "i2c_transfers"),
		.whole_us = (panel_counter(panel, "bus_ns") - bus_ns) / 1e3,
		.replay_us = board_state(panel, "replay_ns") / 1e3,
	};
}

TEST_TABLE(bench_whole_frame, overlays)
{
	struct frame frame = measure_frame(&row->spec);
	double limit_us = frame.bytes * row->byte_ns / 1e3;

	test_note("%s: %lld bytes in %lld transfers take %.0f us, and their limit is %.0f us",
		  row->name, frame.bytes, frame.transfers, frame.whole_us, limit_us);
	test_note("The ratio is %.3f and may be %.2f; without the board's replay it is %.3f",
		  frame.whole_us / limit_us, row->most,
		  (frame.whole_us - frame.replay_us) / limit_us);
	CHECK_MSG(frame.whole_us - frame.replay_us > limit_us, "the limit or the counter is wrong");
	CHECK(frame.whole_us <= row->most * limit_us);
}

TEST_CASE(bench_whole_frames_cover_every_overlay)
{
	glob_t found;

	CHECK(!glob("/overlays/*.dtbo", 0, NULL, &found));
	for (size_t i = 0; i < found.gl_pathc; i++) {
		bool listed = !strcmp(found.gl_pathv[i], "/overlays/board.dtbo");

		for (size_t row = 0; row < ARRAY_SIZE(overlays); row++)
			listed |= !strcmp(found.gl_pathv[i],
					  test_format("/overlays/%s.dtbo", overlays[row].name));
		CHECK_MSG(listed, "the benchmark has no frame of %s", found.gl_pathv[i]);
	}
	globfree(&found);
}

static const struct controller {
	const char *name, *board;
} controllers[] = { { "pi4" }, { "pi5", "spi pi5" } };

/* Whatever is neither the bits nor the board's replay counts as the driver's share. */
TEST_TABLE(bench_hd66728_adds_little_to_its_bits, controllers)
{
	const struct panel_spec spec = { "hd66728-display", .board = row->board };
	struct frame frame = measure_frame(&spec);
	double bits_us = frame.bytes * HD66728_SPI_BYTE_NS / 1e3;
	double our_us = frame.whole_us - frame.replay_us - bits_us;

	test_note("HD66728 on the SPI of a %s: %.0f us of bits, %.0f of replay and %.0f of ours",
		  row->name, bits_us, frame.replay_us, our_us);
	test_note("Our share is %.1f%% of the bits' time, target %.0f%%", 100 * our_us / bits_us,
		  100 * SPI_SHARE_TARGET);
	CHECK(our_us < SPI_SHARE_TARGET * bits_us);
}
