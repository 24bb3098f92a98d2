// SPDX-License-Identifier: GPL-2.0-only
/* Backlights on a bus that fails or is busy, and a backlight that two panels share. */
#include <glob.h>
#include <linux/fb.h>
#include <signal.h>
#include <sys/wait.h>

#include "../hd61202/hd61202.h"
#include "rigs.h"

/* No overlay uses this GPIO by default. */
#define BACKLIGHT_ON_18		"backlight_pin=18"
#define LONG_MESSAGE		"1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n11\n12"

static struct picture picture;

SCENARIO(fault_blanking_on_a_failing_bus_stops_backlight_and_message, RIG_SPI)
{
	struct panel *panel = rig_start(rig, &(struct panel_spec){ .params = BACKLIGHT_ON_18 });

	show_cell(panel, &picture);
	panel_set(panel, "scroll_step_ms", "10");
	panel_set(panel, "message", LONG_MESSAGE);
	board_command(panel, "fail spi 1 forever");
	klog_expect("bus error");
	CHECK_EQ(board_state(panel, "level_18"), 1);

	panel_blank(panel, true);
	WAIT_UNTIL(!board_state(panel, "level_18"));
	/* A message that went on scrolling would wake the kernel 100 times a second. */
	sleep_ms(3000);
	CHECK_LE(system_wakeups(1000), 10);

	board_command(panel, "heal");
	model_expect(panel, "on", "0");
	panel_blank(panel, false);
	WAIT_UNTIL(board_state(panel, "level_18"));
	model_command(panel, "forgive");
}

/* The panel's own bus switches these backlights. */
static const struct own_backlight {
	const char *name, *params, *bus, *pin;
} own_backlights[] = {
	{ "hd61202-backpack", "height=8,speed=400000", "i2c" },
	{ "hd66728-display", "height=8,backlight_port=0", "spi", "pin_PORT0" },
};

static struct panel *start_own(const struct own_backlight *row)
{
	struct panel *panel = START(row->name, .params = row->params, .options = "height=8");

	panel_set(panel, "repair_interval_ms", "0");
	show_cell(panel, &picture);
	return panel;
}

static bool is_on(struct panel *panel, const struct own_backlight *row)
{
	return row->pin ? model_state(panel, row->pin) : board_state(panel, "level_mcp1");
}

static const char *brightness_of(struct panel *panel)
{
	glob_t found;

	CHECK(!glob(test_format("%s/backlight/*/brightness", panel->sysfs), 0, NULL, &found));
	return found.gl_pathv[0];
}

/* The sweep ends with the first transfer that none of the four steps reaches. */
TEST_TABLE(fault_own_backlight_outlasts_any_failed_transfer, own_backlights)
{
	struct panel *panel = start_own(row);
	const char *brightness = brightness_of(panel);

	for (int nth = 1; nth == 1 || board_state(panel, "faults"); nth++) {
		board_command(panel, "zero");
		for (int step = 0; step < 4; step++) {
			bool on = step % 2;

			test_context("transfer %d of step %d", nth, step);
			board_command(panel, "fail %s %d", row->bus, nth);
			if (step < 2)
				panel_blank(panel, !on);
			else
				file_write(brightness, on ? "1" : "0");
			/* Time for a start, and for a second start after the failure. */
			sleep_ms(500);
			board_command(panel, "heal");
			CHECK_EQ(is_on(panel, row), on);
		}
	}
}

/* Blanking any framebuffer takes every backlight's lock, with the console's lock held. */
TEST_TABLE(fault_own_backlight_never_makes_the_console_wait_for_the_bus, own_backlights)
{
	struct panel *panel = start_own(row);
	const char *brightness = brightness_of(panel);
	int hdmi = open(test_format("/dev/fb%d", hdmi_node()), O_RDWR);
	long long bytes = model_state(panel, "bytes");
	uint64_t start;
	pid_t writer;

	/* Each transfer or byte now stalls, and the worker holds the bus meanwhile. */
	board_command(panel, "pauses 1 500000");
	picture_random(&picture, panel);
	panel_draw(panel, &picture);
	sleep_ms(50);
	writer = fork();
	if (!writer)
		_exit(file_try_write(brightness, "0", 1) < 0);
	sleep_ms(5);

	start = now_ns();
	ioctl(hdmi, FBIOBLANK, FB_BLANK_POWERDOWN);
	ioctl(hdmi, FBIOBLANK, FB_BLANK_UNBLANK);
	CHECK_LE(now_ns() - start, (is_debug_kernel() ? 100 : 20) * MS);
	WAIT_UNTIL(waitpid(writer, NULL, WNOHANG) == writer);
	CHECK_MSG(model_state(panel, "bytes") - bytes < 100, "the frame ended before the write");

	board_command(panel, "heal");
	glass_expect(panel, &picture);
	WAIT_UNTIL(!is_on(panel, row));
	model_command(panel, "forgive");
}

TEST_CASE(fault_backlight_of_two_panels_is_on_while_either_is_lit)
{
	struct panel *panels[2];

	module_load("gpio_backlight");
	panels_plug((struct panel_spec[]){
		{ .preset = "hd61202-fast", .params = "height=8," BACKLIGHT_ON_18,
		  .options = "height=8" },
		{ .preset = "hd66728-display", .params = "height=8", .options = "height=8",
		  .dts = "backlight = <&backlight>;" },
	}, 2, panels);
	for (int i = 0; i < 2; i++) {
		panel_wait_bound(panels[i]);
		show_cell(panels[i], &picture);
	}

	for (int first = 0; first < 2; first++) {
		blank_and_settle(panels[first]);
		CHECK_EQ(board_state(panels[0], "level_18"), 1);
		blank_and_settle(panels[!first]);
		CHECK_EQ(board_state(panels[0], "level_18"), 0);
		panel_blank(panels[first], false);
		WAIT_UNTIL(board_state(panels[0], "level_18"));
		panel_blank(panels[!first], false);
		model_expect(panels[!first], "on", first ? "3" : "1");
	}
	panel_unbind(panels[0]);
	CHECK_EQ(board_state(panels[0], "level_18"), 1);
}
