// SPDX-License-Identifier: GPL-2.0-only
/* The chip's own blinking, which has one rate for all segments, and the digits that blink. */
#include <linux/bitmap.h>
#include <linux/device.h>

#include "upd7225.h"

#define SLOW_PHASE_CLOCKS	65536

static const char *const rate_names[] = {
	[UPD7225_SLOW] = "slow",
	[UPD7225_FAST] = "fast",
};

/* How long a blinking segment is on, and then off. */
unsigned int upd7225_blink_phase_ms(const struct upd7225 *panel, enum upd7225_rate rate)
{
	unsigned int clocks = SLOW_PHASE_CLOCKS / (rate == UPD7225_FAST ? 2 : 1);

	return DIV_ROUND_CLOSEST(clocks * (unsigned int)MSEC_PER_SEC, panel->likely_hz);
}

/* Whether the chip blinks anything. Digits decide @rate, since icons can blink in software. */
bool upd7225_rate_in_use(const struct upd7225 *panel, enum upd7225_rate *rate)
{
	unsigned int n;

	lockdep_assert_held(&panel->lock);
	*rate = panel->rate;
	if (!bitmap_empty(panel->blink_digits, UPD7225_MAX_DIGITS))
		return true;

	for (n = 0; n < panel->icon_count; n++) {
		if (panel->icons[n].blinking) {
			*rate = panel->icons[n].rate;
			return true;
		}
	}
	return false;
}

void upd7225_draw_blinking(struct upd7225 *panel, struct upd7225_image *image)
{
	unsigned int n, i;

	guard(spinlock_irq)(&panel->lock);
	upd7225_rate_in_use(panel, &image->rate);
	for_each_set_bit(n, panel->blink_digits, panel->digit_count) {
		const struct upd7225_digit *digit = &panel->digits[n];

		for (i = 0; i < digit->count; i++)
			upd7225_paint(image->blinking, digit->segments[i], true);
		upd7225_paint(image->blinking, digit->point, true);
	}
}

static ssize_t blink_digits_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct upd7225 *panel = to_upd7225(dev_get_drvdata(dev));

	guard(spinlock_irq)(&panel->lock);
	return sysfs_emit(buf, "%*pbl\n", panel->digit_count, panel->blink_digits);
}

static ssize_t blink_digits_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t length)
{
	struct upd7225 *panel = to_upd7225(dev_get_drvdata(dev));
	DECLARE_BITMAP(digits, UPD7225_MAX_DIGITS) = { };
	int err;

	err = retrolcd_parse_list(dev, attr->attr.name, buf, length, digits, panel->digit_count,
				  "digits");
	if (err)
		return err;

	scoped_guard(spinlock_irq, &panel->lock)
		bitmap_copy(panel->blink_digits, digits, UPD7225_MAX_DIGITS);
	upd7225_icons_yield_to_digits(panel);
	retrolcd_kick(&panel->lcd);
	return length;
}
static DEVICE_ATTR_RW(blink_digits);

static ssize_t blink_rate_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct upd7225 *panel = to_upd7225(dev_get_drvdata(dev));

	return sysfs_emit(buf, "%s\n", rate_names[READ_ONCE(panel->rate)]);
}

static ssize_t blink_rate_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t length)
{
	struct upd7225 *panel = to_upd7225(dev_get_drvdata(dev));
	int rate = sysfs_match_string(rate_names, buf);

	if (rate < 0 || strlen(buf) != length)
		return retrolcd_invalid_write(dev, attr->attr.name, "expected slow or fast");

	scoped_guard(spinlock_irq, &panel->lock)
		WRITE_ONCE(panel->rate, rate);
	upd7225_icons_yield_to_digits(panel);
	retrolcd_kick(&panel->lcd);
	return length;
}
static DEVICE_ATTR_RW(blink_rate);

static struct attribute *blink_attrs[] = {
	&dev_attr_blink_digits.attr,
	&dev_attr_blink_rate.attr,
	NULL
};

const struct attribute_group upd7225_blink_group = {
	.attrs = blink_attrs,
};
