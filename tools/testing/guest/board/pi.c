// SPDX-License-Identifier: GPL-2.0-only
/* The simulated Pi: its unknown modules, its firmware and its stand-in for dtoverlay. */
#include "../../../sim/pi/pi.h"
#include "../tool/tool.h"

#define PLAIN_HD61202		0
#define ACTIVE_LOW_HD61202	1
#define MIXED_SEEDS		30
#define SAMPLE_STEP		13

static struct unknown_module module;

static struct panel *start(unsigned int seed, const char *config_txt)
{
	tool_isolate();
	unknown_module_pick(&module, seed);
	return pi_start(&module, config_txt);
}

static void expect_right_picture(struct panel *panel)
{
	struct picture picture;

	CHECK(pi_find_device(panel));
	panel_wait_bound(panel);
	panel_show_random(panel, &picture);
	panel_close(panel);
}

static void expect_good_contrast_within_reach(struct panel *panel)
{
	for (unsigned int contrast = 0; strcmp(unknown_module_contrast(&module, panel), "good");
	     contrast++) {
		CHECK_LE(contrast, 63);
		panel_set(panel, "contrast", "%u", contrast);
		panel_settle(panel);
	}
}

static void expect_answers_to_be_right(unsigned int step)
{
	unsigned int end = unknown_module_kinds() + MIXED_SEEDS;

	tool_isolate();
	for (unsigned int seed = 0; seed < end; seed += step) {
		struct panel *panel;

		unknown_module_pick(&module, seed);
		test_context("seed %u: %s", seed, module.answer);
		panel = pi_start(&module, NULL);
		/* One line of config.txt is too short for some answers. */
		tool_run(0, "echo dtoverlay=%s | sed 's/,/\\ndtparam=/g' >%s/config.txt && reboot",
			 module.answer, PI_BOOT);
		expect_right_picture(panel);
		expect_good_contrast_within_reach(panel);
		panel_remove(panel);
	}
}

TEST_CASE(slow_simpi_has_a_right_answer_for_a_sample_of_modules)
{
	expect_answers_to_be_right(SAMPLE_STEP);
}

TEST_CASE(soak_simpi_has_a_right_answer_for_each_module)
{
	expect_answers_to_be_right(1);
}

TEST_CASE(simpi_module_keeps_its_wiring_whichever_overlay_is_loaded)
{
	struct panel *panel = start(ACTIVE_LOW_HD61202, NULL);

	CHECK(!pi_find_device(panel));
	tool_run(0, "dtoverlay hd61202 cs_low e_pin=17 && retrolcd pattern on && sleep 1");
	glass_expect_blank(panel);
	tool_run(0, "dtoverlay -r && dtoverlay hd61202 cs_low");
	expect_right_picture(panel);

	tool_run(0, "wire hd61202,e_pin=17");
	CHECK_EQ(model_state(panel, "power_ups"), 2);
	CHECK(!pi_find_device(panel));
	tool_run(0, "dtoverlay hd61202,cs_low e_pin=17");
	expect_right_picture(panel);
	CHECK_STR(pi_harm(panel), "");
	model_command(panel, "forgive");
}

TEST_CASE(simpi_dtoverlay_answers_as_the_real_command_does)
{
	start(PLAIN_HD61202, NULL);
	CHECK_STR(tool_run(0, "dtoverlay -l"), "No overlays loaded\n");
	CHECK_STR(tool_run(1, "dtoverlay -r"), "* No overlays loaded\n");
	CHECK_STR(tool_run(1, "dtoverlay st7920"),
		  "* Failed to read '" PI_BOOT "/overlays/st7920.dtbo'\n");
	CHECK_STR(tool_run(1, "dtoverlay hd61202 rotation=90"), "* Unknown parameter 'rotation'\n");
	CHECK_STR(tool_run(1, "dtoverlay hd61202 e_pin=GPIO6"), "* Failed to set e_pin=GPIO6\n");
	/* The driver refuses this rotation, but dtoverlay is not told and succeeds. */
	tool_run(0, "dtoverlay hd61202 swap rotate=45");
	CHECK_STR(tool_run(0, "dtoverlay w1-gpio && dtoverlay -l"),
		  "Overlays (in load order):\n0:  hd61202  swap=true rotate=45\n1:  w1-gpio\n");
	CHECK_STR(tool_run(1, "dtoverlay hd61202"),
		  "* Failed to apply overlay '2_hd61202' (kernel)\n");
	CHECK_STR(tool_run(1, "dtoverlay -r 2"), "* Overlay index (2) too large\n");
	CHECK_STR(tool_run(0, "dtoverlay -r hd61202 && dtoverlay -l"),
		  "Overlays (in load order):\n0:  w1-gpio\n");
	CHECK_STR(tool_run(0, "dtoverlay hd61202 && dtoverlay -R && dtoverlay -l"),
		  "No overlays loaded\n");
	CHECK_STR(tool_run(0, "dtparam i2c_arm=on && ls /sys/bus/i2c/devices && dtoverlay -l"),
		  "i2c-1\nOverlays (in load order):\n0:  dtparam  i2c_arm=on\n");
}

TEST_CASE(simpi_keeps_the_firmwares_overlay_until_a_reboot)
{
	struct panel *panel = start(ACTIVE_LOW_HD61202, "dtoverlay=hd61202\n");

	panel_wait_bound(panel);
	CHECK_HAS(tool_run(1, "dtoverlay -r hd61202"), "is not loaded");
	CHECK_HAS(tool_run(1, "dtoverlay hd61202 cs_low"), "(kernel)");
	/* The firmware skips what it does not know, and what is under another model's filter. */
	tool_save(PI_BOOT "/config.txt", "include more.txt\r\n[pi5]\ndtparam=rotate=180");
	tool_save(PI_BOOT "/more.txt", " dtoverlay=hd61202,e_pin=GPIO6,x\ndtparam=spi=on,cs_low\n");
	pi_reboot();
	expect_right_picture(panel);
	tool_run(0, "test -d /sys/class/spi_master/spi0");
	model_command(panel, "forgive");
}

/* The pin's function is in the node of the clock controller, whose driver is already running. */
TEST_CASE(simpi_gives_a_upd7228_no_clock_from_an_overlay_that_is_loaded_late)
{
	struct panel *panel;
	unsigned int seed = 0;

	do
		unknown_module_pick(&module, seed++);
	while (!strstr(module.facts, "clock none"));
	panel = start(seed - 1, NULL);
	tool_run(0, "dtoverlay %s && sleep 1", module.answer);
	CHECK_EQ(model_state(panel, "board_clock_hz"), 0);
	CHECK_HAS(pi_harm(panel), "CLOCK at 0 Hz");
	tool_run(0, "dtoverlay -r");
	model_command(panel, "forgive");
}
