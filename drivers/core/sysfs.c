// SPDX-License-Identifier: GPL-2.0-only
/* The attributes that every panel has. See Documentation/ABI. */
#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/property.h>
#include <linux/ratelimit.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../drm/display.h"
#include "../engine/engine.h"
#include "panel.h"

#define MIN_REPAIR_MS	100
#define MAX_REPAIR_MS	(24 * 3600 * 1000)

/* An attribute that is a number. */
struct retrolcd_number {
	struct device_attribute attr;
	enum retrolcd_setting setting;
	unsigned int min, max;		/* a max of 0 stands for the chip's contrast_max */
	bool zero_is_off;		/* 0 is allowed as well */
	bool redraws;			/* a change needs the picture converted again */
};

int retrolcd_invalid_write(struct device *dev, const char *name, const char *format, ...)
{
	struct retrolcd *lcd = dev_get_drvdata(dev);
	struct va_format reason;
	va_list args;

	va_start(args, format);
	reason = (struct va_format){ .fmt = format, .va = &args };
	if (__ratelimit(&lcd->panel->write_limit))
		dev_err(dev, "%s: %pV\n", name, &reason);
	va_end(args);
	return -EINVAL;
}
EXPORT_SYMBOL_GPL(retrolcd_invalid_write);

int retrolcd_parse_list(struct device *dev, const char *name, const char *buf, size_t length,
			unsigned long *bits, unsigned int count, const char *noun)
{
	/* The parser would stop at a NUL or a newline, and ignore the rest. */
	if (strcspn(buf, "\n") < length - (buf[length - 1] == '\n') ||
	    bitmap_parselist(buf, bits, count))
		return retrolcd_invalid_write(dev, name,
					      "expected a list such as 0-1,3 of %s below %u", noun,
					      count);
	return 0;
}
EXPORT_SYMBOL_GPL(retrolcd_parse_list);

static ssize_t retrolcd_number_show(struct device *dev, struct device_attribute *attr, char *text)
{
	const struct retrolcd_number *number = container_of(attr, struct retrolcd_number, attr);

	return sysfs_emit(text, "%u\n", retrolcd_engine_get(dev_get_drvdata(dev), number->setting));
}

static ssize_t retrolcd_number_store(struct device *dev, struct device_attribute *attr,
				     const char *text, size_t size)
{
	const struct retrolcd_number *number = container_of(attr, struct retrolcd_number, attr);
	struct retrolcd *lcd = dev_get_drvdata(dev);
	unsigned int max = number->max ?: lcd->chip->contrast_max, value;
	int err;

	/* A NUL would end the number early, and hide what follows. */
	if (strlen(text) != size || kstrtouint(text, 10, &value) || value > max ||
	    (value < number->min && (value || !number->zero_is_off)))
		return retrolcd_invalid_write(dev, attr->attr.name, "expected %s%u to %u",
					      number->zero_is_off ? "0, or " : "", number->min,
					      max);

	retrolcd_engine_set(lcd, number->setting, value);
	err = number->redraws ? retrolcd_display_redraw(lcd->panel->drm) : 0;
	return err ? err : size;
}

#define NUMBER(name, ...)								\
	static struct retrolcd_number number_##name = {					\
		__ATTR(name, 0644, retrolcd_number_show, retrolcd_number_store), __VA_ARGS__ \
	}

NUMBER(contrast, RETROLCD_CONTRAST);
NUMBER(cutoff, RETROLCD_CUTOFF, .min = 1, .max = U8_MAX, .redraws = true);
NUMBER(dither, RETROLCD_DITHER, .max = RETROLCD_DITHER_STEADY, .redraws = true);
NUMBER(invert, RETROLCD_INVERT, .max = 1);
NUMBER(repair_interval_ms, RETROLCD_REPAIR_MS, MIN_REPAIR_MS, MAX_REPAIR_MS, .zero_is_off = true);

static ssize_t retrolcd_chip_show(struct device *dev, struct device_attribute *attr, char *text)
{
	return sysfs_emit(text, "%s\n", dev_driver_string(dev));
}
static DEVICE_ATTR_RO(retrolcd_chip);

/* Programs cannot rely on of_node: a container hides its target, and a PC has no device tree. */
static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *text)
{
	const char *label = "";

	device_property_read_string(dev, "label", &label);
	return sysfs_emit(text, "%s\n", label);
}
static DEVICE_ATTR_RO(label);

static ssize_t rotation_show(struct device *dev, struct device_attribute *attr, char *text)
{
	u32 degrees = 0;

	device_property_read_u32(dev, "rotation", &degrees);
	return sysfs_emit(text, "%u\n", degrees);
}
static DEVICE_ATTR_RO(rotation);

static struct attribute *retrolcd_name_attrs[] = {
	&dev_attr_label.attr,
	&dev_attr_retrolcd_chip.attr,
	NULL
};

static const struct attribute_group retrolcd_name_group = {
	.attrs = retrolcd_name_attrs,
};

/*
 * udev knows and names a panel's child devices by these attributes. The attributes in the driver's
 * groups appear only after probe, which is too late for the children's events.
 */
int retrolcd_sysfs_add_names(struct device *dev)
{
	return devm_device_add_group(dev, &retrolcd_name_group);
}

static struct attribute *retrolcd_attrs[] = {
	&dev_attr_rotation.attr,
	&number_contrast.attr.attr,
	&number_cutoff.attr.attr,
	&number_dither.attr.attr,
	&number_invert.attr.attr,
	&number_repair_interval_ms.attr.attr,
	NULL
};

static umode_t retrolcd_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct retrolcd *lcd = dev_get_drvdata(kobj_to_dev(kobj));

	return attr == &number_contrast.attr.attr && !lcd->chip->contrast_max ? 0 : attr->mode;
}

const struct attribute_group retrolcd_group = {
	.attrs = retrolcd_attrs,
	.is_visible = retrolcd_attr_mode,
};
EXPORT_SYMBOL_GPL(retrolcd_group);
