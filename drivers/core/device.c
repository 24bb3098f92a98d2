// SPDX-License-Identifier: GPL-2.0-only
/* A panel's life: probe, the properties that all panels have, and removal. */
#include <linux/dma-mapping.h>
#include <linux/module.h>
#include <linux/property.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_ioctl.h>
#include <drm/drm_managed.h>

#include "../compat.h"
#include "core.h"

#define DEFAULT_REPAIR_MS	30000
#define MAX_SIZE_MM		1000

DEFINE_DRM_GEM_FOPS(retrolcd_fops);

/* One for all chips, so that an open file does not keep a chip's module loaded. */
static const struct drm_driver retrolcd_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &retrolcd_fops,
	.postclose = retrolcd_client_postclose,
	.name = "retrolcd",
	.desc = "Classic monochrome LCD controllers",
	.major = 1,
	COMPAT_DRIVER_DATE
	DRM_GEM_SHMEM_DRIVER_OPS,
};

static struct retrolcd *alloc_panel(struct device *dev, const struct retrolcd_chip *chip)
{
	struct retrolcd_core *core;
	struct retrolcd *lcd;
	int err;

	/* We do no DMA, but importing a buffer maps it, and an SPI device has no mask. */
	err = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
	if (err)
		return ERR_PTR(err);

	lcd = __devm_drm_dev_alloc(dev, &retrolcd_drm_driver, chip->size,
				   offsetof(struct retrolcd, drm));
	if (IS_ERR(lcd))
		return lcd;
	core = drmm_kzalloc(&lcd->drm, sizeof(*core), GFP_KERNEL);
	if (!core)
		return ERR_PTR(-ENOMEM);

	lcd->dev = dev;
	lcd->chip = chip;
	lcd->layout = chip->layout;
	lcd->core = core;
	core->lcd = lcd;
	rt_mutex_init(&core->lock);
	rt_mutex_init(&core->bus_lock);
	ratelimit_default_init(&core->write_limit);
	dev_set_drvdata(dev, lcd);

	err = retrolcd_worker_init(lcd);
	return err ? ERR_PTR(err) : lcd;
}

int retrolcd_read_glass(struct retrolcd *lcd, unsigned int max_width, unsigned int max_height,
			unsigned int *x)
{
	struct fwnode_handle *timing = device_get_named_child_node(lcd->dev, "panel-timing");
	struct retrolcd_layout *layout = &lcd->layout;
	struct device *dev = lcd->dev;
	u32 offset = 0;
	int err;

	err = retrolcd_read_node_u32(dev, timing, "hback-porch", 0, x ? max_width - 1 : 0, &offset);
	if (x)
		*x = offset;
	layout->width = max_width - offset;
	layout->height = max_height;

	if (!err)
		err = retrolcd_read_node_u32(dev, timing, "hactive", 1, layout->width,
					     &layout->width);
	if (!err)
		err = retrolcd_read_node_u32(dev, timing, "vactive", RETROLCD_PAGE_ROWS, max_height,
					     &layout->height);
	fwnode_handle_put(timing);
	return err;
}
EXPORT_SYMBOL_GPL(retrolcd_read_glass);

static int check_description(struct retrolcd *lcd)
{
	const char *fault = retrolcd_layout_fault(&lcd->layout);
	const struct retrolcd_chip *chip = lcd->chip;

	if (!chip->update || !(chip->write || lcd->parts))
		fault = "nothing draws";
	else if ((lcd->layout.scroll_cost && !chip->scroll) || (lcd->parts && !chip->forget) ||
		 (chip->power.needs_clock && !chip->sleep))
		fault = "an operation is missing";
	return fault ? retrolcd_invalid(lcd->dev, "the chip's description", "%s", fault) : 0;
}

static int init_display(struct retrolcd *lcd)
{
	struct retrolcd_wanted *wanted = &lcd->core->wanted;
	u32 rotation = 0, width_mm = 0, height_mm = 0;
	const struct retrolcd_property properties[] = {
		{ "rotation", 0, 270, &rotation },
		{ "width-mm", 0, MAX_SIZE_MM, &width_mm },
		{ "height-mm", 0, MAX_SIZE_MM, &height_mm },
	};
	bool invert = false;
	int err;

	err = retrolcd_read_properties(lcd->dev, properties, ARRAY_SIZE(properties));
	if (err)
		return err;
	if (rotation % 90)
		return retrolcd_invalid(lcd->dev, "rotation", "expected 0, 90, 180 or 270, not %u",
					rotation);
	err = retrolcd_read_flag(lcd->dev, "retrolcd,invert", &invert);
	if (err)
		return err;

	rt_mutex_lock(&lcd->core->lock);
	wanted->invert = invert;
	wanted->contrast = lcd->contrast;
	wanted->repair_ms = DEFAULT_REPAIR_MS;
	rt_mutex_unlock(&lcd->core->lock);
	return retrolcd_kms_init(lcd, rotation, width_mm, height_mm);
}

static int set_up_panel(struct retrolcd *lcd)
{
	int err;

	err = retrolcd_power_get_supply(lcd);
	if (err)
		return err;
	err = lcd->chip->parse(lcd);
	if (err)
		return err;
	err = check_description(lcd);
	if (err)
		return err;
	err = retrolcd_power_init(lcd);
	if (err)
		return err;
	err = retrolcd_backlight_init(lcd);
	if (err)
		return err;

	retrolcd_steps_init(lcd);
	return init_display(lcd);
}

static void unregister_panel(void *data)
{
	struct retrolcd *lcd = data;

	/* Commits only convert, so the panel can be stopped while clients still draw. */
	retrolcd_force(lcd, RETROLCD_OFF);
	drm_dev_unplug(&lcd->drm);
	drm_atomic_helper_shutdown(&lcd->drm);
}

static int register_panel(struct retrolcd *lcd)
{
	int err;

	err = retrolcd_sysfs_mark(lcd->dev);
	if (err)
		return err;
	err = drm_dev_register(&lcd->drm, 0);
	if (err)
		return err;
	err = devm_add_action_or_reset(lcd->dev, unregister_panel, lcd);
	if (err)
		return err;
	err = retrolcd_client_register(lcd);
	if (err)
		return err;

	retrolcd_debugfs_init(lcd);
	retrolcd_force(lcd, RETROLCD_ON);
	return retrolcd_panic_init(lcd);
}

/* Returns once the panel is lit, or the first try has failed. There is no remove(). */
int retrolcd_probe(struct device *dev, struct spi_device *spi)
{
	const struct retrolcd_chip *chip = device_get_match_data(dev);
	struct retrolcd *lcd;
	int err;

	/* A device that was bound by driver_override has no match. */
	lcd = alloc_panel(dev, chip ? chip : dev->driver->of_match_table->data);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);
	lcd->spi = spi;

	err = set_up_panel(lcd);
	if (err)
		return err;
	err = register_panel(lcd);
	if (err)
		return err;
	/* The extras need running chips, so they come last and go first. */
	return lcd->chip->add_extras ? lcd->chip->add_extras(lcd) : 0;
}

MODULE_DESCRIPTION("DRM core and buses for classic monochrome LCD controllers");
MODULE_LICENSE("GPL");
