// SPDX-License-Identifier: GPL-2.0-only
/* The counters, the status and the picture, in the DRM device's debugfs folder. */
#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include <drm/drm_device.h>
#include <drm/drm_file.h>

#include "../drm/display.h"
#include "../engine/engine.h"
#include "panel.h"

static int retrolcd_counters_show(struct seq_file *file, void *unused)
{
	struct retrolcd *lcd = file->private;
	const struct retrolcd_counters *counters = retrolcd_engine_counters(lcd);

	guard(retrolcd_bus)(lcd);
	seq_printf(file, "frames %llu\nbytes %llu\nbytes_saved %llu\nscrolls %llu\n",
		   counters->frames, lcd->bytes, counters->bytes_saved, counters->scrolls);
	seq_printf(file, "errors %llu\nrepairs %llu\nbus_ns %llu\n",
		   counters->errors, counters->repairs, counters->bus_ns);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(retrolcd_counters);

static int retrolcd_status_show(struct seq_file *file, void *unused)
{
	struct retrolcd *lcd = file->private;
	unsigned int chip;

	guard(retrolcd_bus)(lcd);
	seq_printf(file, "lit %d\nlast_error %d\n", retrolcd_is_lit(lcd),
		   retrolcd_engine_counters(lcd)->last_error ?: lcd->failed ? -ETIMEDOUT : 0);
	seq_printf(file, "rotation %u\nglass_width %u\nglass_height %u\nchips",
		   retrolcd_display_view(lcd->panel->drm)->rotation, lcd->layout.width,
		   lcd->layout.height);
	for (chip = 0; chip < lcd->layout.chip_count; chip++)
		seq_printf(file, " %u", lcd->layout.strips[chip].x);
	seq_putc(file, '\n');
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(retrolcd_status);

static bool retrolcd_dot_of_pixel(const struct retrolcd_view *view, const u8 *picture,
				  unsigned int x, unsigned int y)
{
	const struct retrolcd_box pixel = { x, y, x + 1, y + 1 };
	struct retrolcd_box dot = retrolcd_rotate_box(view, &pixel);

	return picture[dot.y1 / 8 * view->width + dot.x1] & BIT(dot.y1 % 8);
}

void retrolcd_print_picture(struct retrolcd *lcd, struct seq_file *file, const u8 *picture)
{
	const struct retrolcd_view *view = retrolcd_display_view(lcd->panel->drm);
	unsigned int width = view->width, height = view->height, x, y;
	u8 dots = 0;

	if (view->rotation % 180)
		swap(width, height);
	seq_printf(file, "P4\n%u %u\n", width, height);
	for (y = 0; y < height; y++) {
		for (x = 0; x < round_up(width, 8); x++) {
			dots = dots << 1 |
			       (x < width && retrolcd_dot_of_pixel(view, picture, x, y));
			if (x % 8 == 7)
				seq_putc(file, dots);
		}
	}
}
EXPORT_SYMBOL_GPL(retrolcd_print_picture);

static int retrolcd_picture_show(struct seq_file *file, void *unused)
{
	struct retrolcd *lcd = file->private;
	u8 *picture = kmalloc(retrolcd_picture_size(lcd), GFP_KERNEL);

	if (!picture)
		return -ENOMEM;
	retrolcd_display_flush(lcd->panel->drm);
	retrolcd_engine_read_picture(lcd, picture);
	retrolcd_print_picture(lcd, file, picture);
	kfree(picture);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(retrolcd_picture);

void retrolcd_debugfs_init(struct retrolcd *lcd)
{
	lcd->debugfs = lcd->panel->drm->primary->debugfs_root;
	debugfs_create_file("counters", 0444, lcd->debugfs, lcd, &retrolcd_counters_fops);
	debugfs_create_file("status", 0444, lcd->debugfs, lcd, &retrolcd_status_fops);
	debugfs_create_file("picture", 0400, lcd->debugfs, lcd, &retrolcd_picture_fops);
}
