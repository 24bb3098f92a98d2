// SPDX-License-Identifier: GPL-2.0-only
/* The settings that every panel has. See Documentation/ABI. */
#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "core.h"

#define MIN_REPAIR_MS	100
#define MAX_REPAIR_MS	(24 * 3600 * 1000)

/**
 * struct setting - an attribute that is a number
 * @attr: the attribute
 * @offset: of its value in struct retrolcd_core
 * @min: the least value
 * @max: the greatest, or 0 for the chip's contrast_max
 * @zero_is_off: 0 is allowed as well
 * @work: what a change makes pending, or 0 if it is a member of the view
 */
struct setting {
	struct device_attribute attr;
	size_t offset;
	unsigned int min, max;
	bool zero_is_off;
	unsigned int work;
};

int retrolcd_invalid_write(struct device *dev, const char *name, const char *format, ...)
{
	struct retrolcd *lcd = dev_get_drvdata(dev);
	struct va_format reason;
	va_list args;

	va_start(args, format);
	reason = (struct va_format){ .fmt = format, .va = &args };
	if (__ratelimit(&lcd->core->write_limit))
		dev_err(dev, "%s: %pV\n", name, &reason);
	va_end(args);
	return -EINVAL;
}
EXPORT_SYMBOL_GPL(retrolcd_invalid_write);

static unsigned int *value_of(struct retrolcd *lcd, const struct setting *setting)
{
	return (void *)lcd->core + setting->offset;
}

static ssize_t setting_show(struct device *dev, struct device_attribute *attr, char *text)
{
	const struct setting *setting = container_of(attr, struct setting, attr);

	return sysfs_emit(text, "%u\n", READ_ONCE(*value_of(dev_get_drvdata(dev), setting)));
}

static ssize_t setting_store(struct device *dev, struct device_attribute *attr, const char *text,
			     size_t size)
{
	const struct setting *setting = container_of(attr, struct setting, attr);
	struct retrolcd *lcd = dev_get_drvdata(dev);
	unsigned int max = setting->max ? setting->max : lcd->chip->contrast_max, value;
	int err;

	/* A NUL would end the number early, and hide what follows. */
	if (strlen(text) != size || kstrtouint(text, 10, &value) || value > max ||
	    (value < setting->min && (value || !setting->zero_is_off)))
		return retrolcd_invalid_write(dev, attr->attr.name, "expected %s%u to %u",
					      setting->zero_is_off ? "0, or " : "", setting->min,
					      max);

	if (!setting->work) {
		err = retrolcd_kms_set_view(lcd, value_of(lcd, setting), value);
		return err ? err : size;
	}
	rt_mutex_lock(&lcd->core->lock);
	WRITE_ONCE(*value_of(lcd, setting), value);
	rt_mutex_unlock(&lcd->core->lock);
	retrolcd_queue_work(lcd, setting->work);
	return size;
}

#define SETTING(name, member, ...)						\
	static struct setting setting_##name = {				\
		.attr = __ATTR(name, 0644, setting_show, setting_store),	\
		.offset = offsetof(struct retrolcd_core, member), __VA_ARGS__	\
	}

SETTING(contrast, wanted.contrast, .work = RETROLCD_DRAW);
SETTING(cutoff, kms.view.cutoff, .min = 1, .max = U8_MAX);
SETTING(dither, kms.view.dither, .max = RETROLCD_DITHER_STEADY);
SETTING(invert, wanted.invert, .max = 1, .work = RETROLCD_DRAW);
SETTING(repair_interval_ms, wanted.repair_ms, .min = MIN_REPAIR_MS, .max = MAX_REPAIR_MS,
	.zero_is_off = true, .work = RETROLCD_NEW_INTERVAL);

static ssize_t retrolcd_chip_show(struct device *dev, struct device_attribute *attr, char *text)
{
	return sysfs_emit(text, "%s\n", dev_driver_string(dev));
}
static DEVICE_ATTR_RO(retrolcd_chip);

static void remove_mark(void *dev)
{
	device_remove_file(dev, &dev_attr_retrolcd_chip);
}

/* The other attributes appear after probe: too late for udev to know the panel's children. */
int retrolcd_sysfs_mark(struct device *dev)
{
	int err = device_create_file(dev, &dev_attr_retrolcd_chip);

	if (err)
		return err;
	return devm_add_action_or_reset(dev, remove_mark, dev);
}

static struct attribute *attributes[] = {
	&setting_contrast.attr.attr,
	&setting_cutoff.attr.attr,
	&setting_dither.attr.attr,
	&setting_invert.attr.attr,
	&setting_repair_interval_ms.attr.attr,
	NULL
};

static umode_t is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct retrolcd *lcd = dev_get_drvdata(kobj_to_dev(kobj));

	return attr == &setting_contrast.attr.attr && !lcd->chip->contrast_max ? 0 : attr->mode;
}

const struct attribute_group retrolcd_group = {
	.attrs = attributes,
	.is_visible = is_visible,
};
EXPORT_SYMBOL_GPL(retrolcd_group);
