// SPDX-License-Identifier: GPL-2.0-only
/* A busy machine, an idle one, and many panels on one. */
#include "panels.h"

#define DEFAULT_REPAIR_MS	30000
#define IDLE_MS			10000

TEST_TABLE(load_pauses_between_any_two_edges_change_nothing, each_bus)
{
	struct panel *panel = panel_plug(&(struct panel_spec){
		.preset = row->name, .board = "pauses 40 300",
	});
	struct picture picture;

	panel_wait_bound(panel);
	panel_show_random(panel, &picture);

	/* As long as a preemption, and longer than any time-out. */
	board_command(panel, "pauses 10 50000");
	for (int i = 0; i < 3; i++) {
		change_cell(&picture);
		panel_draw(panel, &picture);
		glass_expect(panel, &picture);
	}
	CHECK_GE(board_state(panel, "pauses"), 5);
	CHECK_EQ(panel_counter(panel, "errors"), 0);
	CHECK_EQ(board_state(panel, "irqs_off_calls"), 0);
	board_command(panel, "heal");
}

static void expect_no_traffic(struct panel *panel)
{
	CHECK_EQ(model_state(panel, "edges"), 0);
	CHECK_EQ(board_state(panel, "gpio_calls"), 0);
	CHECK_EQ(board_state(panel, "spi_messages"), 0);
	CHECK_EQ(board_state(panel, "interrupts"), 0);
}

static void start_counting(struct panel *panel)
{
	panel_settle(panel);
	model_command(panel, "zero");
	board_command(panel, "zero");
}

TEST_TABLE(idle_panel_has_no_traffic_but_repair, each_chip)
{
	struct panel *panel = start_preset(row->name);
	struct picture picture;

	show_cell(panel, &picture);
	start_counting(panel);
	panel_draw(panel, &picture);
	sleep_ms(DEFAULT_REPAIR_MS - 2000);
	expect_no_traffic(panel);

	/* The kernel may run a timer of this length up to an eighth late. */
	sleep_ms(2000 + DEFAULT_REPAIR_MS / 8);
	CHECK_EQ(panel_counter(panel, "repairs"), 1);

	panel_set(panel, "repair_interval_ms", "0");
	start_counting(panel);
	sleep_ms(2 * DEFAULT_REPAIR_MS);
	expect_no_traffic(panel);
}

TEST_TABLE(idle_panel_has_no_wake_ups_but_repair, each_chip)
{
	struct panel *panel = start_preset(row->name);
	struct picture picture;

	show_cell(panel, &picture);
	if (panel->fb_fd >= 0)
		fb_write_mapped(panel, &picture);
	sleep_ms(1000);
	CHECK_EQ(system_wakeups(IDLE_MS), 0);

	panel_set(panel, "repair_interval_ms", "1000");
	CHECK_GE(system_wakeups(1500), 1);

	panel_blank(panel, true);
	panel_settle(panel);
	/* A blanked panel is told to stop again at each repair, in case it has browned out. */
	CHECK_LE(system_wakeups(IDLE_MS), IDLE_MS / 1000);
	panel_set(panel, "repair_interval_ms", "0");
	panel_settle(panel);
	CHECK_EQ(system_wakeups(IDLE_MS), 0);
}

TEST_CASE(load_eight_mixed_panels_keep_their_own_pictures)
{
	static const struct panel_spec sharing_spi[] = {
		{ .preset = "hd66728-display" },
		{ .preset = "upd7228", .params = "ce1", .wiring = "CS0=7" },
	};
	static const char *const others[] = {
		"hd61202", "hd61202-64x64", "hd66728-80-4bit", "upd7228-parallel", "upd7225",
		"upd7225-two-chips",
	};
	static struct picture pictures[8];
	struct panel *panels[8];

	panels_plug(sharing_spi, ARRAY_SIZE(sharing_spi), panels);
	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		panels[2 + i] = panel_plug(&(struct panel_spec){ .preset = others[i] });
	for (int i = 0; i < 8; i++)
		panel_wait_bound(panels[i]);

	for (int round = 0; round < 2; round++) {
		for (int i = 0; i < 8; i++) {
			picture_random(&pictures[i], panels[i]);
			panel_draw(panels[i], &pictures[i]);
		}
		/* One of the two panels is unbound while the other is using the bus. */
		if (round)
			panel_unbind(panels[0]);
		for (int i = round; i < 8; i++)
			glass_expect(panels[i], &pictures[i]);
	}

	CHECK(!system_suspend(100));
	for (int i = 1; i < 8; i++) {
		glass_expect(panels[i], &pictures[i]);
		CHECK_EQ(panel_counter(panels[i], "errors"), 0);
	}
	glass_expect_blank(panels[0]);
}
