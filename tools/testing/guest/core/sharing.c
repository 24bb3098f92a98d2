// SPDX-License-Identifier: GPL-2.0-only
/* The console, fbdev and DRM clients on one panel: none holds up or disturbs another. */
#include <linux/fb.h>
#include <linux/kd.h>
#include <sys/wait.h>

#include "drm.h"
#include "../tool/tool.h"

#define FRAME_BYTES	1024

static struct picture pictures[2];
static struct kms buffers[2];

static const struct pending {
	const char *name;
	bool blocking, blank;
} pendings[] = {
	{ "flip_at_text_mode", false, false },
	{ "modeset_at_text_mode", true, false },
	{ "flip_at_blanking", false, true },
};

/* These calls hold the console lock, so if they waited for the panel, every console would wait. */
TEST_TABLE(core_console_does_not_wait_for_a_pending, pendings)
{
	struct panel *panel = START("hd61202-mcp23017");
	int tty = console_attach(panel), status;
	pid_t child;

	CHECK(!ioctl(tty, KDSETMODE, KD_GRAPHICS));
	kms_open(&buffers[0], panel, DRM_FORMAT_XRGB8888, 0, 0);
	kms_add_buffer(&buffers[1], &buffers[0]);
	kms_set_mode(&buffers[0]);
	picture_random(pictures, panel);
	kms_draw(&buffers[1], pictures);
	panel_settle(panel);
	model_command(panel, "zero");

	child = fork();
	if (!child) {
		struct drm_mode_modeinfo mode = get_crtc(buffers).mode;

		_exit(row->blocking ? set_crtc(&buffers[1], &mode) :
				      start_flip(&buffers[1], DRM_MODE_PAGE_FLIP_EVENT));
	}
	wait_for_bytes(panel, 1, 1000);
	if (row->blank) {
		CHECK_EQ(request_drm(buffers, DRM_IOCTL_DROP_MASTER, NULL), 0);
		fb_blank(panel, true);
	} else {
		CHECK(!ioctl(tty, KDSETMODE, KD_TEXT));
	}
	CHECK_LE(model_state(panel, "bytes"), FRAME_BYTES / 2);

	CHECK(waitpid(child, &status, 0) == child && !status);
	if (!row->blocking)
		read_event(buffers, DRM_EVENT_FLIP_COMPLETE);
	CHECK(!ioctl(tty, KDSETMODE, KD_TEXT));
	console_print("back");
	console_expect(panel, "back");
}

#define WAITS	30

/* Returns the number of frames that the waits took. */
static int wait_for_vsyncs(int fb)
{
	uint64_t start = now_ns();
	uint32_t crtc = 0;

	for (int i = 0; i < WAITS; i++)
		if (ioctl(fb, FBIO_WAITFORVSYNC, &crtc))
			return 0;
	return (now_ns() - start) / FRAME_NS;
}

TEST_CASE(core_programs_wait_for_vsync_side_by_side)
{
	int fb = fb_open(start_sized(64, 8, 0)), status;
	struct fb_var_screeninfo mode;
	uint64_t start;

	for (int i = 0; i < 2; i++)
		if (!fork())
			_exit(wait_for_vsyncs(fb));
	sleep_ms(30);

	/* A pan takes the console's lock, and then the framebuffer's. */
	CHECK(!ioctl(fb, FBIOGET_VSCREENINFO, &mode));
	start = now_ns();
	for (int i = 0; i < 10; i++) {
		CHECK(!ioctl(fb, FBIOPAN_DISPLAY, &mode));
		sleep_ms(1);
	}
	CHECK_LE(now_ns() - start, 5 * FRAME_NS);

	for (int i = 0; i < 2; i++) {
		CHECK(wait(&status) > 0 && WIFEXITED(status));
		CHECK_RANGE(WEXITSTATUS(status), WAITS - 1, WAITS * 4 / 3);
	}
}

static void expect_dark(struct panel *panel)
{
	panel_settle(panel);
	model_expect(panel, "on", "0");
}

TEST_CASE(core_opening_the_card_leaves_a_blanked_panel_dark)
{
	struct panel *panel = start_sized(64, 8, 0);

	panel_show_random(panel, pictures);
	fb_blank(panel, true);
	expect_dark(panel);
	model_command(panel, "zero");
	close(panel_open(panel, "drm", O_RDONLY));
	expect_dark(panel);
	CHECK_EQ(model_state(panel, "edges"), 0);
	fb_blank(panel, false);
	glass_expect(panel, pictures);
}

/* The first program to open the card becomes its master, even if the program never draws. */
TEST_CASE(core_fbdev_works_while_the_card_is_only_held_open)
{
	struct panel *panel = tool_start("hd61202-fast", NULL);
	int card = panel_open(panel, "drm", O_RDONLY);

	panel_show_random(panel, pictures);
	fb_blank(panel, true);
	expect_dark(panel);
	CHECK_STR(tool_run(0, "retrolcd show --text Hello"), "");
	tool_expect_text(panel, "5x8", "Hello");

	fb_blank(panel, true);
	close(card);
	expect_dark(panel);
}

TEST_CASE(core_fbdev_cannot_blank_a_masters_picture)
{
	struct panel *panel = start_sized(64, 8, 0);
	struct fb_var_screeninfo mode;

	CHECK(!ioctl(fb_open(panel), FBIOGET_VSCREENINFO, &mode));
	start_two_buffers(panel, buffers, pictures);
	fb_blank(panel, true);
	CHECK(ioctl(fb_open(panel), FBIOPAN_DISPLAY, &mode) && errno == EBUSY);
	panel_settle(panel);
	glass_expect(panel, pictures);
}

TEST_CASE(core_panel_lights_again_after_a_master_that_only_blanked_it)
{
	struct panel *panel = start_sized(64, 8, 0);

	panel_show_random(panel, pictures);
	kms_open(buffers, panel, DRM_FORMAT_XRGB8888, 0, 0);
	kms_dpms(buffers, false);
	expect_dark(panel);
	kms_close(buffers);
	glass_expect(panel, pictures);
}

TEST_CASE(core_master_that_lights_the_panel_ends_fbdevs_blanking)
{
	struct panel *panel = start_sized(64, 8, 0);
	struct picture picture;
	struct kms kms;

	panel_show_random(panel, &picture);
	fb_blank(panel, true);
	kms_open(&kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
	kms_dpms(&kms, true);
	kms_dpms(&kms, false);
	model_expect(panel, "on", "0");
	panel_settle(panel);
	kms_close(&kms);
	glass_expect(panel, &picture);
}
