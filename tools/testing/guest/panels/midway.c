// SPDX-License-Identifier: GPL-2.0-only
/* Suspend, blanking, console switches, shutdown and unbind, each in the middle of an update. */
#include <linux/vt.h>
#include <sys/ioctl.h>
#include <sys/reboot.h>
#include <unistd.h>

#include "panels.h"

#define POLL_US		500
#define DC_WATCH_MS	2000

static void wait_for_first_bytes(struct panel *panel, const struct picture *coming)
{
	struct picture glass;

	for (int polls = 0; !model_state(panel, "data_bytes"); polls++) {
		CHECK_MSG(polls < 1000, "the update does not begin");
		usleep(POLL_US);
	}
	glass_read(panel, &glass);
	CHECK_MSG(!picture_equal(&glass, coming), "the update is over already");
}

/* Pauses stretch the update, so that it cannot end before the test acts. */
static void slow_down(struct panel *panel)
{
	panel_settle(panel);
	model_command(panel, "zero");
	board_command(panel, "pauses 100 2000");
}

static struct panel *start_update(const char *preset, struct picture *picture)
{
	struct panel *panel = start_preset(preset);

	show_cell(panel, picture);
	picture_random(picture, panel);
	slow_down(panel);
	panel_draw(panel, picture);
	wait_for_first_bytes(panel, picture);
	return panel;
}

static void expect_dark_snapshot(struct panel *panel)
{
	struct picture glass, dark;

	picture_fill(&dark, panel, false);
	glass_snapshot(panel, &glass);
	CHECK(picture_equal(&glass, &dark));
}

/* A model records DC on its glass as a breach. */
static void expect_rest(struct panel *panel)
{
	glass_expect_blank(panel);
	panel_settle(panel);
	model_command(panel, "zero");
	sleep_ms(DC_WATCH_MS);
	CHECK_EQ(model_state(panel, "edges"), 0);
	model_expect_no_breach(panel);
}

TEST_TABLE(midway_suspend_darkens_and_resume_brings_the_new_picture, each_chip)
{
	struct picture picture;
	struct panel *panel = start_update(row->name, &picture);

	model_command(panel, "asleep %d snapshot", DC_WATCH_MS - 1);
	model_command(panel, "asleep 0 zero");
	board_command(panel, "asleep 0 heal");
	CHECK(!system_suspend(DC_WATCH_MS));
	expect_dark_snapshot(panel);
	CHECK_EQ(model_snapshot(panel, "edges"), 0);
	glass_expect(panel, &picture);
}

TEST_TABLE(midway_blanking_darkens_and_unblanking_brings_the_new_picture, each_chip)
{
	struct picture picture;
	struct panel *panel = start_update(row->name, &picture);

	panel_blank(panel, true);
	board_command(panel, "heal");
	expect_rest(panel);
	panel_blank(panel, false);
	glass_expect(panel, &picture);
}

/* A platform device, an SPI device and an I2C device each have their own shutdown hook. */
static const struct preset_row each_driver[] = {
	{ "hd61202" }, { "hd61202-backpack" }, { "hd66728" }, { "upd7228" }, { "upd7225" },
};

TEST_TABLE(midway_shutdown_leaves_the_glass_dark_for_good, each_driver)
{
	struct picture picture;
	struct panel *panel = start_update(row->name, &picture);

	panel_shutdown(panel);
	expect_dark_snapshot(panel);
	expect_rest(panel);
	panel_set(panel, "invert", "1");
	expect_rest(panel);
}

/* The board reports on the console, where boots/power-off.boot looks. */
TEST_CASE(midway_boot_power_off_leaves_every_glass_dark)
{
	struct panel *panels[ARRAY_SIZE(each_chip)];
	struct picture picture;

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		panels[i] = start_preset(each_chip[i].name);
		show_cell(panels[i], &picture);
	}
	for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
		slow_down(panels[i]);
	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		picture_random(&picture, panels[i]);
		panel_draw(panels[i], &picture);
	}
	wait_for_first_bytes(panels[ARRAY_SIZE(panels) - 1], &picture);
	reboot(RB_POWER_OFF);
	FAIL("cannot power off: %m");
}

TEST_TABLE(midway_unbind_leaves_the_glass_dark, each_chip)
{
	struct picture picture;
	struct panel *panel = start_update(row->name, &picture);

	panel_unbind(panel);
	board_command(panel, "heal");
	expect_rest(panel);
	panel_bind(panel);
	show_cell(panel, &picture);
}

static const struct preset_row consoles[] = { { "hd61202" }, { "hd66728" }, { "upd7228" } };

static void switch_console(int tty, int number)
{
	CHECK(!ioctl(tty, VT_ACTIVATE, number));
	CHECK(!ioctl(tty, VT_WAITACTIVE, number));
}

TEST_TABLE(midway_console_switch_ends_with_the_right_console, consoles)
{
	static const char text[] = "0123456789ab\nsecond row";
	struct picture picture;
	struct panel *panel;
	int tty;

	/* Without HDMI, the panel gets every console. */
	hdmi_set(false);
	panel = start_preset(row->name);
	tty = console_attach(panel);
	file_write("/dev/tty2", "\033c\033[?25lother");
	console_render(panel, &picture, text);
	slow_down(panel);
	console_print("%s", text);
	wait_for_first_bytes(panel, &picture);

	switch_console(tty, 2);
	console_expect(panel, "other");
	slow_down(panel);
	switch_console(tty, 1);
	wait_for_first_bytes(panel, &picture);
	switch_console(tty, 2);
	switch_console(tty, 1);
	console_expect(panel, text);
	CHECK(!ioctl(tty, VT_DISALLOCATE, 2));
}
