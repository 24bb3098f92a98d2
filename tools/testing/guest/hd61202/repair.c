// SPDX-License-Identifier: GPL-2.0-only
/* The picture comes back by itself, and a repair does no harm to a healthy panel. */
#include "hd61202.h"
#include "../panels/panels.h"

static struct picture picture;

TEST_CASE(hd61202_repair_comes_every_30_seconds_by_default)
{
	struct panel *panel = start_sized(64, 8, 0);

	panel_show_random(panel, &picture);
	model_command(panel, "scramble");
	sleep_ms(28000);
	CHECK_EQ(panel_counter(panel, "repairs"), 0);
	sleep_ms(5000);
	CHECK_EQ(panel_counter(panel, "repairs"), 1);
	CHECK(glass_wait(panel, &picture, 0));
}

/* Most of this RAM has no glass, and no byte can go to two chips. */
TEST_CASE(hd61202_repair_serves_small_glass_on_coded_selects)
{
	struct panel *panel = START("hd61202-fast",
				    .params = "three_coded,width=150,height=20,mirror=4",
				    .options = "select=00,01,10 width=150 height=20 mirror=4");

	panel_show_random(panel, &picture);
	scroll_picture(&picture, -3);
	fb_write(panel, &picture);
	glass_expect(panel, &picture);
	model_command(panel, "watch");
	repair_now(panel);
	model_command(panel, "unwatch");
	model_command(panel, "scramble");
	repair_now(panel);
	glass_expect(panel, &picture);
}

TEST_CASE(hd61202_repair_sends_only_display_off_while_blanked_and_nothing_at_zero)
{
	struct panel *panel = start_sized(64, 8, 0);

	panel_set(panel, "repair_interval_ms", "100");
	fb_blank(panel, true);
	model_expect(panel, "on", "0");
	model_command(panel, "zero");
	sleep_ms(1000);
	CHECK_RANGE(model_state(panel, "bytes"), 8, 10);
	CHECK_EQ(strspn(model_log(panel), "c3E "), strlen(model_log(panel)));

	fb_blank(panel, false);
	WAIT_UNTIL(panel_counter(panel, "repairs") >= 2);
	panel_set(panel, "repair_interval_ms", "0");
	panel_settle(panel);
	model_command(panel, "zero");
	sleep_ms(35000);
	CHECK_EQ(model_state(panel, "edges"), 0);
	fb_blank(panel, true);
	panel_settle(panel);
	CHECK_EQ(system_wakeups(35000), 0);
}

TEST_CASE(hd61202_repair_is_not_put_off_by_drawing)
{
	struct panel *panel = start_sized(64, 16, 0);

	panel_show_random(panel, &picture);
	panel_set(panel, "repair_interval_ms", "300");
	model_command(panel, "scramble ram");
	for (int i = 0; i < 20; i++) {
		invert_rect(&picture, 0, 0, 1, 1);
		fb_write_rect(panel, &picture, 0, 0, 1, 1);
		sleep_ms(25);
	}
	CHECK(glass_wait(panel, &picture, 50));
}

/* Behind the expander a frame takes long enough to tell the difference. */
TEST_CASE(hd61202_repair_holds_an_update_back_for_one_frame_at_most)
{
	struct panel *panel = START("hd61202-mcp23017", .params = "height=16",
				    .options = "height=16");
	long long frame_ms;

	model_command(panel, "zero");
	panel_show_random(panel, &picture);
	frame_ms = (model_state(panel, "last_strobe") - model_state(panel, "first_strobe")) / MS;

	panel_set(panel, "repair_interval_ms", "100");
	wait_for_bytes(panel, 10, 5000);
	invert_rect(&picture, 0, 0, 1, 1);
	fb_write_rect(panel, &picture, 0, 0, 1, 1);
	CHECK_MSG(glass_wait(panel, &picture, frame_ms + 40), "a frame is %lld ms", frame_ms);
}

TEST_CASE(core_idle_panel_costs_nothing)
{
	struct panel *panel = start_sized(64, 16, 0);

	console_attach(panel);
	console_print("idle");
	console_expect(panel, "idle");
	panel_set(panel, "repair_interval_ms", "0");
	panel_settle(panel);
	board_command(panel, "zero");
	CHECK_EQ(system_wakeups(3000), 0);
	CHECK_EQ(board_state(panel, "gpio_calls"), 0);
}
