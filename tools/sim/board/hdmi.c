// SPDX-License-Identifier: GPL-2.0-only
/* A large framebuffer that stands in for HDMI. It can hold the console, but draws nothing. */
#include <linux/fb.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include "board.h"

#define WIDTH	640
#define HEIGHT	480
#define PITCH	(WIDTH * 4)
#define SIZE	(PITCH * HEIGHT)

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

static ssize_t hdmi_read(struct fb_info *info, char __user *data, size_t size, loff_t *position)
{
	return simple_read_from_buffer(data, size, position, info->screen_buffer, SIZE);
}

static ssize_t hdmi_write(struct fb_info *info, const char __user *data, size_t size,
			  loff_t *position)
{
	if (*position >= SIZE)
		return -ENOSPC;
	return simple_write_to_buffer(info->screen_buffer, SIZE, position, data, size);
}

static int hdmi_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	return remap_vmalloc_range(vma, info->screen_buffer, vma->vm_pgoff);
}

static void hdmi_destroy(struct fb_info *info)
{
	vfree(info->screen_buffer);
	framebuffer_release(info);
}

static const struct fb_ops hdmi_ops = {
	.owner = THIS_MODULE,
	.fb_read = hdmi_read,
	.fb_write = hdmi_write,
	.fb_fillrect = hdmi_fillrect,
	.fb_copyarea = hdmi_copyarea,
	.fb_imageblit = hdmi_imageblit,
	.fb_mmap = hdmi_mmap,
	.fb_destroy = hdmi_destroy,
};

static int hdmi_add(struct device *parent)
{
	struct fb_info *info = framebuffer_alloc(0, parent);
	int err;

	if (!info)
		return -ENOMEM;
	info->screen_buffer = vmalloc_user(SIZE);
	if (!info->screen_buffer) {
		framebuffer_release(info);
		return -ENOMEM;
	}
	info->fbops = &hdmi_ops;
	info->flags = FBINFO_VIRTFB;
	info->skip_vt_switch = true;
	info->fix = (struct fb_fix_screeninfo){
		.id = "lcdsim-hdmi", .type = FB_TYPE_PACKED_PIXELS, .visual = FB_VISUAL_TRUECOLOR,
		.line_length = PITCH, .smem_len = SIZE,
	};
	info->var = (struct fb_var_screeninfo){
		.xres = WIDTH, .yres = HEIGHT, .xres_virtual = WIDTH, .yres_virtual = HEIGHT,
		.bits_per_pixel = 32, .red = { 16, 8 }, .green = { 8, 8 }, .blue = { 0, 8 },
	};
	err = register_framebuffer(info);
	if (err)
		hdmi_destroy(info);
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
