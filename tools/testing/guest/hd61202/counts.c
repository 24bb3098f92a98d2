// SPDX-License-Identifier: GPL-2.0-only
/* What each kind of update costs on the bus. */
#include "work.h"

static struct picture picture;

static void check_work(const struct work *work)
{
	struct panel *panel = START("hd61202-fast");
	struct cost cost;

	panel_set(panel, "repair_interval_ms", "0");
	cost = work_measure(work, panel, true);
	CHECK_MSG(cost.strobes <= work->target && cost.strobes >= cost.least_strobes,
		  "%.1f strobes, not %.1f to %u", cost.strobes, cost.least_strobes, work->target);
}

TEST_TABLE(hd61202_cost_of, works)
{
	check_work(row);
}

TEST_TABLE(hd61202_slow_cost_of, slow_works)
{
	check_work(row);
}

/* Shows the picture, and returns the strobes that it took. */
static long long show(struct panel *panel)
{
	model_command(panel, "zero");
	board_command(panel, "zero");
	fb_write(panel, &picture);
	glass_expect(panel, &picture);
	panel_settle(panel);
	return model_state(panel, "strobes");
}

static struct panel *start_random(const char *preset, const char *params, const char *options)
{
	struct panel *panel = START(preset, .params = params, .options = options,
				    .wiring = strstr(options, "chips=4") ? "CS3=5,6" : "");

	panel_set(panel, "repair_interval_ms", "0");
	picture_random(&picture, panel);
	show(panel);
	return panel;
}

TEST_CASE(hd61202_scrolls_by_any_number_of_rows_either_way)
{
	static const int shifts[] = { 1, -1, 6, 6, 6, -8, 13, -29, 40 };
	struct panel *panel = start_random("hd61202-fast", "", "");
	int top = model_state(panel, "start0");

	for (unsigned int i = 0; i < ARRAY_SIZE(shifts); i++) {
		int rows = abs(shifts[i]), first = (top + MIN(shifts[i], 0)) & 63;
		int pages = (first % 8 + rows + 7) / 8;

		test_context("shift %u, by %d", i, shifts[i]);
		scroll_picture(&picture, shifts[i]);
		CHECK_LE(show(panel), pages * 131 + 3);
		top = (top + shifts[i]) & 63;
		CHECK_EQ(model_state(panel, "start0"), top);
	}
}

TEST_CASE(hd61202_does_not_pay_for_a_half_drawn_scroll)
{
	struct panel *panel = start_random("hd61202-fast", "", "");

	scroll_picture(&picture, 8);
	model_command(panel, "zero");
	fb_write_rect(panel, &picture, 0, 0, 128, 30);
	sleep_ms(2);
	fb_write_rect(panel, &picture, 0, 30, 128, 34);
	glass_expect(panel, &picture);
	panel_settle(panel);
	CHECK_LE(model_state(panel, "strobes"), 134);
}

TEST_CASE(core_drawing_that_never_rests_still_reaches_the_glass)
{
	struct panel *panel = start_sized(64, 8, 0);
	long long frames = panel_counter(panel, "frames");

	picture_fill(&picture, panel, true);
	for (unsigned int x = 0; x < 50; x++) {
		fb_write_rect(panel, &picture, x, 0, 1, 1);
		sleep_ms(2);
	}
	CHECK_GE(panel_counter(panel, "frames") - frames, 3);
}

TEST_CASE(hd61202_uses_the_address_counter_and_its_wrap)
{
	struct panel *panel = START("hd61202-fast");

	picture_fill(&picture, panel, false);
	invert_rect(&picture, 61, 24, 2, 1);
	CHECK_LE(show(panel), 4);
	invert_rect(&picture, 63, 24, 1, 1);
	invert_rect(&picture, 0, 25, 1, 1);
	show(panel);
	CHECK_STR(model_log(panel), "d01 d02");
	invert_rect(&picture, 1, 47, 1, 1);
	show(panel);
	CHECK_STR(model_log(panel), "cBD d80");
}

TEST_CASE(hd61202_sends_a_byte_once_to_all_chips_that_need_it)
{
	struct panel *panel = start_random("hd61202-fast", "four_lines,cs_low,height=16",
					   "chips=4 select=0xxx,x0xx,xx0x,xxx0 height=16");

	picture_random(&picture, panel);
	for (unsigned int i = 0; i < 256 * 16; i++)
		picture.dots[i] = picture.dots[i - i % 256 + i % 64];
	CHECK_LE(show(panel), 2 * 66);
}

TEST_CASE(hd61202_feeds_one_chip_while_the_other_is_busy)
{
	struct panel *panel = start_random("hd61202", "clock_hz=50000,height=16", "height=16");
	long long left, right;
	int tries = 10;

	/* The snapshot must fall within the first page, which a slow kernel can miss. */
	do {
		panel_settle(panel);
		left = model_state(panel, "taken0");
		right = model_state(panel, "taken1");
		picture_random(&picture, panel);
		fb_write(panel, &picture);
		wait_for_bytes(panel, 20, 200);
		model_command(panel, "snapshot");
		left = model_snapshot(panel, "taken0") - left;
		right = model_snapshot(panel, "taken1") - right;
	} while (left > 56 && --tries);
	CHECK_RANGE(left, 8, 56);
	CHECK_RANGE(right, left - 2, left + 2);
}

TEST_CASE(hd61202_sets_only_pins_that_change_with_interrupts_on)
{
	struct panel *panel = start_random("hd61202-fast", "height=16", "height=16");

	picture_random(&picture, panel);
	CHECK_GE(show(panel), 250);
	CHECK_EQ(board_state(panel, "gpio_sets"), model_state(panel, "edges"));
	CHECK_EQ(board_state(panel, "irqs_off_calls"), 0);
}

TEST_CASE(hd61202_needs_at_most_three_i2c_transfers_a_byte)
{
	struct panel *panel = start_random("hd61202-mcp23017", "height=16", "height=16");
	long long bytes;

	if (!strncmp(file_read("/proc/sys/kernel/osrelease"), "6.1.", 4))
		test_skip("Linux 6.1's MCP23017 driver sets one pin a transfer");
	picture_random(&picture, panel);
	bytes = show(panel);
	CHECK_RANGE(board_state(panel, "i2c_transfers"), 2 * bytes, 3 * bytes);
	invert_rect(&picture, 8, 0, 8, 8);
	bytes = show(panel);
	CHECK_RANGE(board_state(panel, "i2c_transfers"), 2 * bytes, 3 * bytes);
}

/* A frame takes this expander about 0.3 s. */
TEST_CASE(core_fast_client_gets_its_newest_frame_and_never_waits)
{
	struct panel *panel = start_random("hd61202-mcp23017", "height=16", "height=16");
	uint64_t start = now_ns();

	model_command(panel, "zero");
	for (int i = 0; i < 30; i++) {
		picture_random(&picture, panel);
		fb_write(panel, &picture);
		sleep_ms(3);
	}
	CHECK_LE(now_ns() - start, 150 * MS);
	glass_expect(panel, &picture);
	panel_settle(panel);
	CHECK_LE(model_state(panel, "strobes"), 2 * 264);
}

TEST_CASE(core_console_never_waits_for_the_bus)
{
	struct panel *panel = START("hd61202-mcp23017", .params = "height=16",
				    .options = "height=16");
	uint64_t start;

	console_attach(panel);
	console_print("0123456789abcdef0123456789abcde");
	wait_for_bytes(panel, 1, 5000);
	start = now_ns();
	for (int i = 0; i < 20; i++)
		console_print("\r\nline %d", i);
	CHECK_LE(now_ns() - start, 50 * MS);
	console_expect(panel, "line 18\nline 19");
}

static long long gained(const char *before, struct panel *panel, const char *counter)
{
	return panel_counter(panel, counter) - atoll(test_lookup(before, counter));
}

TEST_CASE(core_counters_agree_with_the_pins)
{
	struct panel *panel = start_random("hd61202-fast", "", "");
	char *before = strdup(panel_debugfs(panel, "counters"));
	long long bytes, ns;

	scroll_picture(&picture, 8);
	bytes = show(panel);
	ns = model_state(panel, "last_strobe") - model_state(panel, "first_strobe");
	CHECK_EQ(gained(before, panel, "frames"), 1);
	CHECK_EQ(gained(before, panel, "bytes"), bytes);
	CHECK_RANGE(gained(before, panel, "bytes_saved"), 1024 - bytes, 1056 - bytes);
	CHECK_EQ(gained(before, panel, "scrolls"), 1);
	CHECK_RANGE(gained(before, panel, "bus_ns"), ns * 9 / 10, 2 * ns);
	CHECK_EQ(panel_counter(panel, "errors"), 0);
	CHECK_EQ(panel_counter(panel, "repairs"), 0);
	free(before);
}

/* A Raspberry Pi 5's lines are across a PCIe link, where writes can bunch up. */
TEST_CASE(hd61202_reads_lines_back_only_across_pci)
{
	const char *bridge = "&gpio { device_type = \"pci\"; };";

	for (int pci = 0; pci < 2; pci++) {
		struct panel *panel = START("hd61202-fast", .params = "height=8",
					    .options = "height=8",
					    .tree = pci ? bridge : NULL);
		long long strobes;

		picture_random(&picture, panel);
		strobes = show(panel);
		CHECK_RANGE(board_state(panel, "gpio_gets"), pci * 2 * strobes, pci * 3 * strobes);
		panel_remove(panel);
	}
}
