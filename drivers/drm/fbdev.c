// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/fbN, built on the DRM client API. DRM's fbdev helper would give the panel to any master,
 * even to a master that never draws. The helper also differs too much between our kernels.
 */
#include <linux/fb.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include <drm/drm_drv.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_modes.h>
#include <drm/drm_rect.h>

#include "../base/wait.h"
#include "../compat/workarounds.h"
#include "client.h"
#include "fbdev.h"

#define PIXEL_BYTES	4
/* The fbdev core refuses a smaller width or height, so a smaller glass is padded. */
#define MIN_SIZE	8
/* Mapped pages must be picked up before the next frame, and a timer can be a jiffy late. */
#define MMAP_DELAY	max(HZ / RETROLCD_REFRESH_HZ - 1, 1)

struct retrolcd_fbdev {
	struct retrolcd_client *client;
	struct fb_info *info;
	u32 palette[16];
	struct fb_deferred_io deferred_io;
	struct work_struct flush_work;
	spinlock_t damage_lock; /* a spinlock, because fbcon draws in any context */
	struct drm_rect damage;
};

static void retrolcd_fbdev_flush_damage(struct work_struct *work)
{
	struct retrolcd_fbdev *fbdev = container_of(work, struct retrolcd_fbdev, flush_work);
	struct retrolcd_client *client = fbdev->client;
	const struct drm_framebuffer *fb = client->buffer->fb;
	struct drm_rect damage, glass = { .x2 = fb->width, .y2 = fb->height };
	struct fb_info *info = fbdev->info;
	int index, y;

	scoped_guard(spinlock_irq, &fbdev->damage_lock) {
		damage = fbdev->damage;
		fbdev->damage = (struct drm_rect){};
	}

	if (!drm_rect_intersect(&damage, &glass) || !drm_dev_enter(fb->dev, &index))
		return;

	for (y = damage.y1; y < damage.y2; y++) {
		size_t left = damage.x1 * PIXEL_BYTES;

		iosys_map_memcpy_to(&client->map, y * fb->pitches[0] + left,
				    info->screen_buffer + y * info->fix.line_length + left,
				    drm_rect_width(&damage) * PIXEL_BYTES);
	}
	drm_client_buffer_flush(client->buffer, &damage);
	drm_dev_exit(index);
}

void retrolcd_fbdev_damage(struct fb_info *info, int x, int y, int width, int height)
{
	struct retrolcd_fbdev *fbdev = info->par;
	struct drm_rect *damage = &fbdev->damage;

	guard(spinlock_irqsave)(&fbdev->damage_lock);
	if (drm_rect_visible(damage)) {
		damage->x1 = min(damage->x1, x);
		damage->y1 = min(damage->y1, y);
		damage->x2 = max(damage->x2, x + width);
		damage->y2 = max(damage->y2, y + height);
	} else {
		drm_rect_init(damage, x, y, width, height);
	}
	schedule_work(&fbdev->flush_work);
}

static void add_damaged_bytes(struct fb_info *info, u32 offset, u32 size)
{
	u32 first = offset / PIXEL_BYTES, last = (offset + size - 1) / PIXEL_BYTES;
	u32 width = info->var.xres, top = first / width, rows = last / width - top + 1;

	if (rows == 1)
		retrolcd_fbdev_damage(info, first % width, top, last - first + 1, 1);
	else
		retrolcd_fbdev_damage(info, 0, top, width, rows);
}

static void retrolcd_fbdev_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct fb_deferred_io_pageref *page;

	list_for_each_entry(page, pages, list)
		add_damaged_bytes(info, page->offset, PAGE_SIZE);
}

void retrolcd_fbdev_flush(struct fb_info *info)
{
	struct retrolcd_fbdev *fbdev = info->par;

	flush_delayed_work(&info->deferred_work);
	flush_work(&fbdev->flush_work);
}

static ssize_t retrolcd_fbdev_write(struct fb_info *info, const char __user *data, size_t size,
				    loff_t *pos)
{
	ssize_t written;

	/* fb_sys_write() would truncate the position to a long. */
	if (*pos > info->screen_size)
		return -EFBIG;

	/* For a write past the end, some kernels store what fits and then return only an error. */
	if (*pos < info->screen_size)
		size = min_t(size_t, size, info->screen_size - *pos);

	written = fb_sys_write(info, data, size, pos);
	if (written > 0)
		add_damaged_bytes(info, *pos - written, written);
	return written;
}

/*
 * The panel has one mode. A smaller size is rounded up to that mode, as fbdev's API asks. A
 * larger virtual size is rounded down, so that a program falls back to a single buffer.
 */
static int retrolcd_fbdev_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	u32 activate = var->activate;

	if (var->bits_per_pixel != info->var.bits_per_pixel ||
	    var->xres > info->var.xres || var->yres > info->var.yres)
		return -EINVAL;

	*var = info->var;
	var->activate = activate;
	return 0;
}

static int retrolcd_fbdev_set_par(struct fb_info *info)
{
	struct retrolcd_fbdev *fbdev = info->par;

	if (oops_in_progress)
		return -EBUSY;

	/* Only a console that returns to text mode takes the panel from a DRM master. */
	retrolcd_client_show(fbdev->client, info->var.activate & FB_ACTIVATE_KD_TEXT);
	return 0;
}

/* As with DRM's fbdev helper, -EBUSY tells a program that a master has the panel. */
static int retrolcd_fbdev_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct retrolcd_fbdev *fbdev = info->par;

	if (var->xoffset || var->yoffset)
		return -EINVAL;
	if (!retrolcd_client_is_shown(fbdev->client))
		return -EBUSY;
	return 0;
}

static int retrolcd_fbdev_blank(int blank, struct fb_info *info)
{
	struct retrolcd_fbdev *fbdev = info->par;

	if (oops_in_progress)
		return -EBUSY;

	/* Return no error if a master has the panel: fbcon would then blank by drawing black. */
	retrolcd_client_blank(fbdev->client, blank != FB_BLANK_UNBLANK);
	return 0;
}

static int retrolcd_fbdev_setcolreg(unsigned int index, unsigned int red, unsigned int green,
				    unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	struct retrolcd_fbdev *fbdev = info->par;

	if (index >= ARRAY_SIZE(fbdev->palette))
		return -EINVAL;
	fbdev->palette[index] = (red >> 8) << 16 | (green >> 8) << 8 | blue >> 8;
	return 0;
}

/* The fbdev core calls this directly for 32-bit programs, with no lock held. */
static int retrolcd_fbdev_unlocked_ioctl(struct fb_info *info, unsigned int command,
					 unsigned long arg)
{
	if (command != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	/* Wait by the clock, so that a program keeps its pace even while the CRTC is off. */
	retrolcd_wait_until(retrolcd_vblank_next());
	return 0;
}

static int retrolcd_fbdev_ioctl(struct fb_info *info, unsigned int command, unsigned long arg)
{
	return retrolcd_fb_ioctl_unlocked(info, command, arg, retrolcd_fbdev_unlocked_ioctl);
}

static void fbdev_free(struct fb_info *info)
{
	fb_dealloc_cmap(&info->cmap);
	vfree(info->screen_buffer);
	framebuffer_release(info);
}

static void retrolcd_fbdev_destroy(struct fb_info *info)
{
	struct retrolcd_fbdev *fbdev = info->par;

	fb_deferred_io_cleanup(info);
	cancel_work_sync(&fbdev->flush_work);
	retrolcd_client_free(fbdev->client);
	fbdev_free(info);
}

static const struct fb_ops fbdev_ops = {
	.owner = THIS_MODULE,
	.fb_read = fb_sys_read,
	.fb_write = retrolcd_fbdev_write,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_fillrect = retrolcd_fbdev_fillrect,
	.fb_copyarea = retrolcd_fbdev_copyarea,
	.fb_imageblit = retrolcd_fbdev_imageblit,
	.fb_check_var = retrolcd_fbdev_check_var,
	.fb_set_par = retrolcd_fbdev_set_par,
	.fb_pan_display = retrolcd_fbdev_pan_display,
	.fb_blank = retrolcd_fbdev_blank,
	.fb_setcolreg = retrolcd_fbdev_setcolreg,
	.fb_ioctl = retrolcd_fbdev_ioctl,
	.fb_compat_ioctl = retrolcd_fbdev_unlocked_ioctl,
	.fb_destroy = retrolcd_fbdev_destroy,
};

static void retrolcd_fbdev_fill_info(struct fb_info *info, const struct drm_display_mode *mode)
{
	u32 width = max_t(u32, mode->hdisplay, MIN_SIZE);
	u32 height = max_t(u32, mode->vdisplay, MIN_SIZE);

	info->var = (struct fb_var_screeninfo){
		.xres = width, .xres_virtual = width,
		.yres = height, .yres_virtual = height,
		.bits_per_pixel = PIXEL_BYTES * BITS_PER_BYTE,
		.red = { .offset = 16, .length = 8 },
		.green = { .offset = 8, .length = 8 },
		.blue = { .offset = 0, .length = 8 },
		.width = mode->width_mm,
		.height = mode->height_mm,
	};
	info->screen_size = width * height * PIXEL_BYTES;
	info->fix = (struct fb_fix_screeninfo){
		.id = "retrolcd",
		.smem_len = info->screen_size,
		.type = FB_TYPE_PACKED_PIXELS,
		.visual = FB_VISUAL_TRUECOLOR,
		.xpanstep = 1,
		.ypanstep = 1,
		.line_length = width * PIXEL_BYTES,
	};
	info->flags = FBINFO_VIRTFB;
	info->skip_vt_switch = true;
}

int retrolcd_fbdev_register(struct retrolcd_client *client, const struct drm_display_mode *mode)
{
	struct retrolcd_fbdev *fbdev;
	struct fb_info *info;
	int err;

	info = framebuffer_alloc(sizeof(*fbdev), client->base.dev->dev);
	if (!info)
		return -ENOMEM;

	fbdev = info->par;
	fbdev->client = client;
	fbdev->info = info;
	fbdev->deferred_io.delay = MMAP_DELAY;
	fbdev->deferred_io.deferred_io = retrolcd_fbdev_deferred_io;
	INIT_WORK(&fbdev->flush_work, retrolcd_fbdev_flush_damage);
	spin_lock_init(&fbdev->damage_lock);

	retrolcd_fbdev_fill_info(info, mode);
	info->fbops = &fbdev_ops;
	info->fbdefio = &fbdev->deferred_io;
	info->pseudo_palette = fbdev->palette;
	/* The drawing helpers work in whole words, and mmap in whole pages. */
	info->screen_buffer = vzalloc(PAGE_ALIGN(info->screen_size));
	if (!info->screen_buffer) {
		err = -ENOMEM;
		goto err_free;
	}

	err = fb_alloc_cmap(&info->cmap, ARRAY_SIZE(fbdev->palette), 0);
	if (err)
		goto err_free;

	err = fb_deferred_io_init(info);
	if (err)
		goto err_free;

	err = register_framebuffer(info);
	if (err)
		goto err_cleanup;

	client->info = info;
	return 0;

err_cleanup:
	fb_deferred_io_cleanup(info);
err_free:
	fbdev_free(info);
	return err;
}

void retrolcd_fbdev_unregister(struct fb_info *info)
{
	unregister_framebuffer(info);
}
