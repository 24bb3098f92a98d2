// SPDX-License-Identifier: GPL-2.0-only
/* The HD66728's ports, as GPIOs and under the panel's own backlight. */
#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../hd61202/hd61202.h"

static const char *find_one(const char *pattern)
{
	const char *path;
	glob_t found;

	CHECK_MSG(!glob(pattern, 0, NULL, &found) && found.gl_pathc == 1, "no one %s", pattern);
	path = test_format("%s", found.gl_pathv[0]);
	globfree(&found);
	return path;
}

static int request_ports(struct panel *panel)
{
	const char *name = strrchr(find_one(test_format("%s/gpiochip*", panel->sysfs)), '/');
	struct gpio_v2_line_request request = {
		.offsets = { 0, 1, 2 }, .num_lines = 3, .config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
	};
	int chip = open(test_format("/dev%s", name), O_RDWR);

	CHECK(!ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request));
	close(chip);
	return request.fd;
}

static void set_ports(struct panel *panel, int lines, unsigned int levels)
{
	struct gpio_v2_line_values values = { .bits = levels, .mask = 7 };

	CHECK(!ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL, &values));
	CHECK_EQ(model_state(panel, "ports"), levels);
	values.bits = 0;
	CHECK(!ioctl(lines, GPIO_V2_LINE_GET_VALUES_IOCTL, &values));
	CHECK_EQ(values.bits, levels);
}

static const struct {
	const char *name, *preset;
} buses[] = { { "serial", "hd66728" }, { "68_4bit", "hd66728-68-4bit" } };

TEST_TABLE(hd66728_ports_are_gpios_in_every_power_state, buses)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = row->preset, .params = "ports,reset_pin=4", .wiring = "RESET=4",
	});
	int lines = request_ports(panel);

	for (unsigned int levels = 0; levels < 8; levels++)
		set_ports(panel, lines, levels);

	fb_blank(panel, true);
	model_expect(panel, "sleep", "1");
	set_ports(panel, lines, 5);
	model_command(panel, "asleep 10 snapshot");
	system_suspend(100);
	CHECK_EQ(model_snapshot(panel, "ports"), 5);
	fb_blank(panel, false);
	model_expect(panel, "on", "1");
	CHECK_EQ(model_state(panel, "ports"), 5);
	CHECK_EQ(model_state(panel, "resets"), 1);

	model_command(panel, "brownout");
	panel_set(panel, "repair_interval_ms", "100");
	model_expect(panel, "unknown", "0");
	model_expect(panel, "on", "1");
	CHECK_EQ(model_state(panel, "ports"), 5);

	close(lines);
	panel_unbind(panel);
	CHECK_EQ(model_state(panel, "ports"), 0);
}

/* The worker pauses within its bytes, where a port's instruction would break in. */
TEST_CASE(hd66728_port_may_change_during_an_update)
{
	struct panel *panel = START("hd66728-68-4bit", .params = "ports");
	int lines = request_ports(panel);
	struct picture picture;

	board_command(panel, "pauses 20 100");
	picture_random(&picture, panel);
	fb_write(panel, &picture);
	for (unsigned int levels = 1; levels <= 2; levels++) {
		wait_for_bytes(panel, 10, 200);
		set_ports(panel, lines, levels);
	}
	glass_expect(panel, &picture);
}

TEST_TABLE(hd66728_drives_its_own_backlight, buses)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = row->preset, .params = "backlight_port=2",
	});

	for (int round = 0; round < 2; round++) {
		const char *brightness;

		model_expect(panel, "pin_PORT2", "1");
		brightness = find_one("/sys/class/backlight/*hd66728*/brightness");
		file_write(brightness, "0");
		model_expect(panel, "ports", "0");
		file_write(brightness, "1");
		model_expect(panel, "ports", "4");

		fb_blank(panel, true);
		model_expect(panel, "ports", "0");
		fb_blank(panel, false);
		model_expect(panel, "ports", "4");

		model_command(panel, "asleep 10 snapshot");
		system_suspend(100);
		CHECK_EQ(model_snapshot(panel, "ports"), 0);
		model_expect(panel, "ports", "4");

		fb_close(panel);
		panel_unbind(panel);
		CHECK_EQ(model_state(panel, "ports"), 0);
		panel_bind(panel);
	}
	CHECK_EQ(klog_count("backlight: its") + klog_count("backlight: unbind"), 0);
}

TEST_CASE(hd66728_a_port_that_fails_while_blanked_is_retried)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "hd66728", .params = "ports",
	});
	struct gpio_v2_line_values values = { .bits = 2, .mask = 2 };
	int lines = request_ports(panel);

	fb_blank(panel, true);
	model_expect(panel, "sleep", "1");
	board_command(panel, "fail spi 1 forever");
	/* Only newer kernels pass the error on. */
	ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL, &values);
	klog_expect("bus error");
	CHECK_EQ(model_state(panel, "ports"), 0);
	board_command(panel, "heal");
	model_expect(panel, "ports", "2");
	model_expect(panel, "sleep", "1");
	CHECK_EQ(klog_count("bus error"), 1);
	close(lines);
}

/* The LED needs the panel's port, so its backlight can only come after the panel. */
TEST_CASE(hd66728_follows_a_backlight_that_comes_late)
{
	struct panel *panel;

	if (system("modprobe -q led_bl"))
		test_skip("this kernel has no led-backlight");
	run_command("rmmod led_bl");
	panel = panel_start(&(struct panel_spec){
		.preset = "hd66728-display", .params = "ports",
		.tree = "&{/} { leds { compatible = \"gpio-leds\"; lamp: led-lamp {"
			"gpios = <&panel 1 0>; }; };"
			"late: late { compatible = \"led-backlight\"; leds = <&lamp>;"
			"default-brightness-level = <1>; }; };"
			"&panel { backlight = <&late>; };",
	});
	CHECK_EQ(model_state(panel, "ports"), 0);
	sleep_ms(1000);
	CHECK_LE(system_wakeups(1000), 2);

	module_load("led_bl");
	model_expect(panel, "ports", "2");
	fb_blank(panel, true);
	model_expect(panel, "ports", "0");

	/* Linux 6.1 cannot unload a module whose GPIO chip was removed while a line was in use. */
	run_command("rmmod led_bl && cd /sys/bus/platform/drivers/leds-gpio && echo *leds >unbind");
}
