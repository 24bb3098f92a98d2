// SPDX-License-Identifier: GPL-2.0-only
/* A large framebuffer that stands in for HDMI. It holds a console, and has no pixels. */
#include <linux/fb.h>
#include <linux/module.h>

#include "board.h"

#define WIDTH	640
#define HEIGHT	480

static struct fb_info *hdmi;

static void hdmi_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
}

static void hdmi_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
}

static void hdmi_imageblit(struct fb_info *info, const struct fb_image *image)
{
}

static const struct fb_ops hdmi_ops = {
	.owner = THIS_MODULE,
	.fb_fillrect = hdmi_fillrect,
	.fb_copyarea = hdmi_copyarea,
	.fb_imageblit = hdmi_imageblit,
	.fb_destroy = framebuffer_release,
};

static int hdmi_add(struct device *parent)
{
	struct fb_info *info = framebuffer_alloc(0, parent);
	int err;

	if (!info)
		return -ENOMEM;
	info->fbops = &hdmi_ops;
	info->skip_vt_switch = true;
	info->fix = (struct fb_fix_screeninfo){
		.id = "lcdsim-hdmi", .type = FB_TYPE_PACKED_PIXELS, .visual = FB_VISUAL_TRUECOLOR,
		.line_length = WIDTH * 4,
	};
	info->var = (struct fb_var_screeninfo){
		.xres = WIDTH, .yres = HEIGHT, .xres_virtual = WIDTH, .yres_virtual = HEIGHT,
		.bits_per_pixel = 32, .red = { 16, 8 }, .green = { 8, 8 }, .blue = { 0, 8 },
	};
	err = register_framebuffer(info);
	if (err)
		framebuffer_release(info);
	else
		hdmi = info;
	return err;
}

int hdmi_set(struct device *parent, bool present)
{
	if (present)
		return hdmi ? 0 : hdmi_add(parent);
	if (hdmi)
		unregister_framebuffer(hdmi);
	hdmi = NULL;
	return 0;
}

int hdmi_node(void)
{
	return hdmi ? hdmi->node : -1;
}
