// SPDX-License-Identifier: GPL-2.0-only
/* On and off: load, blanking, backlight, supply, suspend, unload and shutdown. */
#include <glob.h>

#include "../hd61202/hd61202.h"

static struct picture picture;

/* A panel with every optional line. */
static struct panel *start_full(void)
{
	return START("hd61202-fast",
		     .params = "rw_pin=17,reset_pin=4,backlight_pin=18,power_pin=9,height=16",
		     .options = "height=16 wake_us=6000", .wiring = "RW=17 RST=4 VCC=9");
}

static void expect_lit(struct panel *panel)
{
	glass_expect(panel, &picture);
	panel_settle(panel);
	CHECK_EQ(board_state(panel, "level_18"), 1);
	CHECK_EQ(model_state(panel, "noise_shown"), 0);
}

static void expect_unpowered(struct panel *panel)
{
	model_expect(panel, "vcc", "0");
	CHECK_EQ(board_state(panel, "level_18"), 0);
}

TEST_CASE(core_load_lights_a_cleared_panel)
{
	struct panel *panel = START("hd61202");

	CHECK_EQ(model_state(panel, "on"), BOTH_CHIPS);
	CHECK_EQ(model_state(panel, "noise_shown"), 0);
	glass_expect_blank(panel);
	/* A driver that cannot read must not claim to have detected a panel. */
	CHECK_EQ(klog_count("etected") + klog_count("found"), 0);
}

TEST_CASE(core_load_clears_what_another_program_left)
{
	struct panel *panel = START("hd61202-fast");

	panel_unbind(panel);
	model_command(panel, "scramble");
	panel_bind(panel);
	model_expect(panel, "on", "3");
	panel_settle(panel);
	glass_expect_blank(panel);
	panel_show_random(panel, &picture);
}

TEST_CASE(core_blanking_switches_off_and_keeps_drawing)
{
	struct panel *panel = start_sized(128, 16, 0);

	panel_show_random(panel, &picture);
	fb_blank(panel, true);
	model_expect(panel, "on", "0");
	panel_settle(panel);
	model_command(panel, "zero");
	picture_random(&picture, panel);
	fb_write(panel, &picture);
	sleep_ms(200);
	CHECK_EQ(model_state(panel, "edges"), 0);
	fb_blank(panel, false);
	glass_expect(panel, &picture);
}

TEST_CASE(core_blanking_cuts_backlight_and_supply)
{
	struct panel *panel = start_full();

	panel_show_random(panel, &picture);
	for (int i = 0; i < 2; i++) {
		expect_lit(panel);
		fb_blank(panel, true);
		fb_blank(panel, true);
		expect_unpowered(panel);
		fb_blank(panel, false);
		fb_blank(panel, false);
	}
	expect_lit(panel);
}

TEST_CASE(core_dpms_cuts_backlight_and_supply)
{
	struct panel *panel = start_full();
	struct kms kms;

	kms_open(&kms, panel, DRM_FORMAT_R1, 0, 0);
	picture_random(&picture, panel);
	kms_draw(&kms, &picture);
	kms_set_mode(&kms);
	expect_lit(panel);
	kms_dpms(&kms, false);
	expect_unpowered(panel);
	kms_dpms(&kms, true);
	expect_lit(panel);
}

TEST_CASE(core_backlight_is_a_standard_device)
{
	struct panel *panel = start_full();
	glob_t found;

	CHECK(!glob("/sys/class/backlight/*hd61202*/brightness", 0, NULL, &found));
	CHECK_EQ(board_state(panel, "level_18"), 1);
	file_write(found.gl_pathv[0], "0");
	CHECK_EQ(board_state(panel, "level_18"), 0);
	panel_show_random(panel, &picture);
	file_write(found.gl_pathv[0], "1");
	CHECK_EQ(board_state(panel, "level_18"), 1);
	globfree(&found);
}

TEST_CASE(core_backlight_ignores_another_display)
{
	struct panel *panel = start_full(), *other = START("hd66728-display");

	panel_show_random(panel, &picture);
	fb_blank(other, false);
	fb_blank(other, true);
	model_expect(other, "on", "0");
	expect_lit(panel);

	fb_blank(panel, true);
	expect_unpowered(panel);
	fb_blank(other, false);
	model_expect(other, "on", "1");
	expect_unpowered(panel);
}

TEST_CASE(core_suspend_cuts_the_supply_and_keeps_a_blank)
{
	struct panel *panel = start_full();

	panel_show_random(panel, &picture);
	model_command(panel, "asleep 10 snapshot");
	system_suspend(50);
	CHECK_EQ(model_snapshot(panel, "vcc"), 0);
	expect_lit(panel);

	fb_blank(panel, true);
	system_suspend(50);
	sleep_ms(200);
	expect_unpowered(panel);
}

TEST_CASE(core_unload_leaves_the_display_off)
{
	struct panel *panel = START("hd61202-fast");
	long long on;

	panel_show_random(panel, &picture);
	fb_close(panel);
	run_command("rmmod hd61202");
	on = model_state(panel, "on");
	run_command("modprobe hd61202");
	CHECK_EQ(on, 0);
	panel_wait_bound(panel);
	panel_show_random(panel, &picture);
}

TEST_CASE(core_unbind_cuts_backlight_and_supply)
{
	struct panel *panel = start_full();

	panel_show_random(panel, &picture);
	panel_unbind(panel);
	expect_unpowered(panel);
}

TEST_CASE(core_shutdown_leaves_the_display_off)
{
	struct panel *panel = START("hd61202-fast", .params = "backlight_pin=18");

	console_attach(panel);
	console_print("going down");
	console_expect(panel, "going down");
	console_print("\r\nnow");
	panel_shutdown(panel);
	CHECK_EQ(model_snapshot(panel, "on"), 0);

	/* The kernel's last messages must not light the panel again. */
	console_print("\r\npower down");
	sleep_ms(200);
	CHECK_EQ(model_state(panel, "on"), 0);
	CHECK_EQ(board_state(panel, "level_18"), 0);
}

TEST_CASE(core_logs_each_phase_for_an_owner_who_asks)
{
	struct panel *panel = start_sized(64, 8, 0);

	file_write("/sys/module/drm/parameters/debug", "2");
	fb_blank(panel, true);
	fb_blank(panel, false);
	panel_settle(panel);
	file_write("/sys/module/drm/parameters/debug", "0");
	CHECK_EQ(klog_count("target blanked, start: stop gave 0"), 1);
	CHECK_EQ(klog_count("target on, start: show gave 0"), 1);
}
