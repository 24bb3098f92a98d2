// SPDX-License-Identifier: GPL-2.0-only
/* A message on the digits, through the kernel's 7- and 14-segment maps. */
#include <linux/device.h>

#include "../base/wait.h"
#include "../core/message.h"
#include "upd7225.h"

/* A character beyond ASCII shows as three bars, a shape that the default maps do not use. */
#define SEG7_REPLACEMENT	(BIT(BIT_SEG7_A) | BIT(BIT_SEG7_G) | BIT(BIT_SEG7_D))
#define SEG14_REPLACEMENT	(BIT(BIT_SEG14_A) | BIT(BIT_SEG14_G1) | BIT(BIT_SEG14_G2) | \
				 BIT(BIT_SEG14_D))

#define SEG7_DEGREE		(BIT(BIT_SEG7_A) | BIT(BIT_SEG7_B) | BIT(BIT_SEG7_F) | \
				 BIT(BIT_SEG7_G))
#define SEG14_DEGREE		(BIT(BIT_SEG14_A) | BIT(BIT_SEG14_B) | BIT(BIT_SEG14_F) | \
				 BIT(BIT_SEG14_G1) | BIT(BIT_SEG14_G2))

static unsigned int upd7225_shape_of(struct upd7225 *panel, const struct upd7225_digit *digit,
				     u32 code)
{
	bool fourteen = digit->count == UPD7225_DIGIT_SEGMENTS;
	int shape;

	if (code == RETROLCD_DEGREE_SIGN)
		return fourteen ? SEG14_DEGREE : SEG7_DEGREE;
	if (fourteen) {
		shape = map_to_seg14(&panel->map_seg14, code);
		return shape < 0 ? SEG14_REPLACEMENT : shape;
	}
	shape = map_to_seg7(&panel->map_seg7, code);
	return shape < 0 ? SEG7_REPLACEMENT : shape;
}

static void upd7225_draw_digit(struct upd7225 *panel, const struct upd7225_digit *digit, u32 cell,
			       u8 *shown)
{
	unsigned int shape = upd7225_shape_of(panel, digit, cell & ~RETROLCD_CELL_MARKS), i;

	for (i = 0; i < digit->count; i++)
		upd7225_paint(shown, digit->segments[i], shape & BIT(i));

	/* The point's segment may also be part of the colon. Either mark then switches it on. */
	upd7225_paint(shown, digit->point, false);
	for (i = 0; i < ARRAY_SIZE(digit->colon); i++)
		upd7225_paint(shown, digit->colon[i], cell & RETROLCD_CELL_COLON);
	if (cell & RETROLCD_CELL_POINT)
		upd7225_paint(shown, digit->point, true);
}

static void draw_cells(struct upd7225 *panel, const u32 *cells, u8 *shown)
{
	unsigned int n;

	for (n = 0; n < panel->digit_count; n++)
		upd7225_draw_digit(panel, &panel->digits[n], cells[n], shown);
}

void upd7225_draw_digits(struct upd7225 *panel, struct upd7225_image *image)
{
	struct retrolcd_text_style style;
	u32 cells[UPD7225_MAX_DIGITS];

	if (!retrolcd_message_snapshot(&panel->lcd, cells, &style))
		return;

	if (retrolcd_panicking) {
		draw_cells(panel, cells, image->shown);
		return;
	}
	scoped_guard(spinlock_irq, &panel->lock)
		draw_cells(panel, cells, image->shown);
}

static ssize_t upd7225_show_map(struct upd7225 *panel, const void *map, size_t size, char *buf)
{
	scoped_guard(spinlock_irq, &panel->lock)
		memcpy(buf, map, size);
	return size;
}

static ssize_t upd7225_store_map(struct upd7225 *panel, const struct device_attribute *attr,
				 void *map, size_t size, const char *buf, size_t length)
{
	if (length != size)
		return retrolcd_invalid_write(panel->lcd.dev, attr->attr.name,
					      "expected %zu bytes in one write, not %zu", size,
					      length);

	scoped_guard(spinlock_irq, &panel->lock)
		memcpy(map, buf, size);
	retrolcd_kick(&panel->lcd);
	return size;
}

static ssize_t map_seg7_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct upd7225 *panel = to_upd7225(dev_get_drvdata(dev));

	return upd7225_show_map(panel, &panel->map_seg7, sizeof(panel->map_seg7), buf);
}

static ssize_t map_seg7_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t length)
{
	struct upd7225 *panel = to_upd7225(dev_get_drvdata(dev));

	return upd7225_store_map(panel, attr, &panel->map_seg7, sizeof(panel->map_seg7), buf,
				 length);
}
static DEVICE_ATTR_RW(map_seg7);

static ssize_t map_seg14_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct upd7225 *panel = to_upd7225(dev_get_drvdata(dev));

	return upd7225_show_map(panel, &panel->map_seg14, sizeof(panel->map_seg14), buf);
}

static ssize_t map_seg14_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t length)
{
	struct upd7225 *panel = to_upd7225(dev_get_drvdata(dev));

	return upd7225_store_map(panel, attr, &panel->map_seg14, sizeof(panel->map_seg14), buf,
				 length);
}
static DEVICE_ATTR_RW(map_seg14);

static struct attribute *digits_attrs[] = {
	&dev_attr_map_seg7.attr,
	&dev_attr_map_seg14.attr,
	NULL
};

const struct attribute_group upd7225_digits_group = {
	.attrs = digits_attrs,
};

int upd7225_digits_init(struct upd7225 *panel)
{
	static const SEG7_DEFAULT_MAP(default_seg7);
	static const SEG14_DEFAULT_MAP(default_seg14);
	struct retrolcd_text_features features = { .grid = { panel->digit_count, 1 } };
	unsigned int n;

	panel->map_seg7 = default_seg7;
	panel->map_seg14 = default_seg14;
	for (n = 0; n < panel->digit_count; n++) {
		if (panel->digits[n].point.mask)
			features.grid.join_points = true;
		if (upd7225_has_colon(&panel->digits[n]))
			features.grid.join_colons = true;
	}

	if (!panel->digit_count)
		features.unsupported = "the segment map has no digits";
	return devm_retrolcd_message_init(&panel->lcd, &features);
}
