// SPDX-License-Identifier: GPL-2.0-only
/* What a panel says about itself: to DRM clients, to fbdev programs, in sysfs and in debugfs. */
#include <linux/fb.h>

#include "drm.h"

static struct picture picture;

static const char *status(struct panel *panel, const char *key)
{
	return test_lookup(panel_debugfs(panel, "status"), key);
}

TEST_CASE(core_status_describes_the_glass)
{
	struct panel *panel = start_sized(100, 24, 270);

	CHECK_STR(status(panel, "rotation"), "270");
	CHECK_STR(status(panel, "glass_width"), "100");
	CHECK_STR(status(panel, "glass_height"), "24");
	CHECK_STR(status(panel, "chips"), "0 64");
	CHECK_STR(panel_get(panel, "retrolcd_chip"), "hd61202");
	panel_unbind(panel);
	CHECK(access(test_format("%s/retrolcd_chip", panel->sysfs), F_OK));
}

TEST_CASE(core_status_follows_blanking_and_a_bus_error)
{
	struct panel *panel = START("upd7228-spi");

	CHECK_STR(status(panel, "lit"), "1");
	board_command(panel, "fail spi 1 forever");
	fb_blank(panel, true);
	WAIT_UNTIL(atoi(status(panel, "last_error")) == -EIO);

	/* Both a stop and a start that succeed clear the error. */
	board_command(panel, "heal");
	WAIT_UNTIL(!atoi(status(panel, "last_error")));
	CHECK_STR(status(panel, "lit"), "0");
	board_command(panel, "fail spi 1");
	fb_blank(panel, false);
	WAIT_UNTIL(atoi(status(panel, "lit")));
	CHECK_STR(status(panel, "last_error"), "0");
}

TEST_CASE(core_debugfs_reads_no_chip_while_the_panel_is_dark)
{
	static const char *const files[] = { "ram", "wiring" };
	struct panel *panel = START("hd61202-readback", .params = "height=8",
				    .options = "height=8");
	char byte;

	fb_blank(panel, true);
	model_expect(panel, "on", "0");
	panel_settle(panel);
	model_command(panel, "zero");
	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		int fd = open(test_format("/sys/kernel/debug/dri/%d/%s", panel_node(panel, "drm"),
					  files[i]), O_RDONLY);

		CHECK(read(fd, &byte, 1) < 0 && errno == ENODATA);
	}
	panel_settle(panel);
	CHECK_EQ(model_state(panel, "edges") + panel_counter(panel, "errors"), 0);
}

TEST_CASE(core_debugfs_picture_is_turned_and_padded_as_a_pbm)
{
	struct panel *panel = start_sized(20, 11, 90);
	static const char header[] = "P4\n11 20\n";
	const int row_bytes = 2, size = strlen(header) + 20 * row_bytes;
	uint8_t file[64];
	int fd;

	panel_show_random(panel, &picture);
	fd = open(test_format("/sys/kernel/debug/dri/%d/picture", panel_node(panel, "drm")),
		  O_RDONLY);
	CHECK_EQ(read(fd, file, sizeof(file)), size);
	CHECK(!memcmp(file, header, strlen(header)));
	for (unsigned int y = 0; y < picture.height; y++)
		for (unsigned int x = 0; x < 8 * row_bytes; x++)
			CHECK_EQ(file[strlen(header) + y * row_bytes + x / 8] >> (7 - x % 8) & 1,
				 x < picture.width && *picture_dot(&picture, x, y));
}

TEST_CASE(core_connector_is_no_desktop_and_turns_its_size_with_the_panel)
{
	struct panel *panel = START("hd61202-fast", .params = "rotate=90",
				    .dts = "width-mm = <70>; height-mm = <38>;");
	uint32_t ids[32], non_desktop;
	uint64_t values[ARRAY_SIZE(ids)], value = 0;
	struct drm_mode_get_connector connector = {
		.count_props = ARRAY_SIZE(ids),
		.props_ptr = (uintptr_t)ids, .prop_values_ptr = (uintptr_t)values,
	};
	struct fb_var_screeninfo var;
	struct kms kms;

	CHECK(!ioctl(fb_open(panel), FBIOGET_VSCREENINFO, &var));
	CHECK(var.width == 38 && var.height == 70);

	kms_open(&kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
	connector.connector_id = kms.connector;
	CHECK_EQ(request_drm(&kms, DRM_IOCTL_MODE_GETCONNECTOR, &connector), 0);
	CHECK(connector.mm_width == 38 && connector.mm_height == 70);
	non_desktop = find_property(&kms, kms.connector, "non-desktop");
	for (unsigned int i = 0; i < connector.count_props; i++)
		if (ids[i] == non_desktop)
			value = values[i];
	CHECK_EQ(value, 1);
}
