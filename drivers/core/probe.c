// SPDX-License-Identifier: GPL-2.0-only
/* Probe creates a panel's engine and its DRM device, and devres removes them. */
#include <linux/module.h>
#include <linux/property.h>
#include <linux/ratelimit.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_managed.h>

#include "../drm/display.h"
#include "../engine/engine.h"
#include "panel.h"

#define DEFAULT_REPAIR_MS	30000
#define MAX_SIZE_MM		1000

static void retrolcd_frame_done(struct retrolcd *lcd, u64 frame)
{
	retrolcd_display_frame_done(lcd->panel->drm, frame);
}

static void retrolcd_lit_changed(struct retrolcd *lcd, bool lit)
{
	if (lcd->panel->message)
		retrolcd_message_set_lit(lcd->panel->message, lit);
	if (lcd->panel->backlight)
		retrolcd_backlight_set_lit(lcd->panel->backlight, lit);
}

static const struct retrolcd_callbacks retrolcd_callbacks = {
	.frame_done = retrolcd_frame_done,
	.lit_changed = retrolcd_lit_changed,
};

static void retrolcd_release_engine(struct drm_device *drm, void *lcd)
{
	retrolcd_engine_destroy(lcd);
}

/* All of this lives as long as the DRM device, because a commit can outlast an unbind. */
static struct retrolcd *retrolcd_alloc(struct device *dev, const struct retrolcd_chip *chip)
{
	struct drm_device *drm = devm_retrolcd_display_alloc(dev);
	struct retrolcd_panel *panel;
	struct retrolcd *lcd;
	int err;

	if (IS_ERR(drm))
		return ERR_CAST(drm);
	lcd = drmm_kzalloc(drm, chip->size, GFP_KERNEL);
	panel = drmm_kzalloc(drm, sizeof(*panel), GFP_KERNEL);
	if (!lcd || !panel)
		return ERR_PTR(-ENOMEM);

	panel->drm = drm;
	ratelimit_default_init(&panel->write_limit);
	lcd->dev = dev;
	lcd->chip = chip;
	lcd->layout = chip->layout;
	lcd->panel = panel;
	dev_set_drvdata(dev, lcd);

	err = retrolcd_engine_create(lcd, &retrolcd_callbacks) ?:
	      drmm_add_action_or_reset(drm, retrolcd_release_engine, lcd);
	return err ? ERR_PTR(err) : lcd;
}

/* There is no remove(): devres undoes everything, in the reverse order. */
int retrolcd_probe(struct device *dev, struct spi_device *spi)
{
	/* A device that was bound through driver_override or new_device has no match. */
	const struct retrolcd_chip *chip = device_get_match_data(dev) ?:
					   dev->driver->of_match_table->data;
	struct retrolcd *lcd = retrolcd_alloc(dev, chip);

	if (IS_ERR(lcd))
		return PTR_ERR(lcd);
	lcd->spi = spi;
	return retrolcd_engine_get_supply(lcd) ?: chip->probe(lcd);
}

int retrolcd_read_size(struct retrolcd *lcd, unsigned int max_width, unsigned int max_height,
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
EXPORT_SYMBOL_GPL(retrolcd_read_size);

static int retrolcd_check_description(struct retrolcd *lcd, const struct retrolcd_config *config)
{
	const char *fault = retrolcd_layout_fault(&lcd->layout);
	const struct retrolcd_chip *chip = lcd->chip;

	if (!chip->update || !(chip->write || config->parts))
		fault = "nothing draws";
	else if ((lcd->layout.scroll_cost && !chip->scroll) || (config->parts && !chip->forget) ||
		 (chip->power.needs_clock && !chip->sleep))
		fault = "an operation is missing";
	return fault ? retrolcd_invalid(lcd->dev, "the chip's description", "%s", fault) : 0;
}

/* Reads the properties that every panel has. */
static int retrolcd_init_display(struct retrolcd *lcd, unsigned int contrast)
{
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

	retrolcd_engine_set(lcd, RETROLCD_INVERT, invert);
	retrolcd_engine_set(lcd, RETROLCD_CONTRAST, contrast);
	retrolcd_engine_set(lcd, RETROLCD_REPAIR_MS, DEFAULT_REPAIR_MS);
	retrolcd_engine_set(lcd, RETROLCD_CUTOFF, RETROLCD_DEFAULT_CUTOFF);
	return retrolcd_display_init(lcd->panel->drm, lcd, rotation, width_mm, height_mm);
}

static void retrolcd_unregister(void *data)
{
	struct retrolcd *lcd = data;

	/* A commit never touches the bus, so the chips can be stopped while clients still draw. */
	retrolcd_engine_force(lcd, RETROLCD_OFF);
	drm_dev_unplug(lcd->panel->drm);
	drm_atomic_helper_shutdown(lcd->panel->drm);
}

int devm_retrolcd_register(struct retrolcd *lcd, const struct retrolcd_config *config)
{
	const bool *fbdev = lcd->chip->fbdev_option;
	struct drm_device *drm = lcd->panel->drm;
	int err;

	err = retrolcd_check_description(lcd, config);
	if (err)
		return err;
	err = retrolcd_engine_configure(lcd, config);
	if (err)
		return err;
	err = retrolcd_backlight_init(lcd, config->own_backlight);
	if (err)
		return err;
	err = retrolcd_init_display(lcd, config->contrast);
	if (err)
		return err;
	err = retrolcd_sysfs_add_names(lcd->dev);
	if (err)
		return err;
	err = drm_dev_register(drm, 0);
	if (err)
		return err;
	err = devm_add_action_or_reset(lcd->dev, retrolcd_unregister, lcd);
	if (err)
		return err;
	err = retrolcd_display_add_client(drm, !fbdev || READ_ONCE(*fbdev));
	if (err)
		return err;

	retrolcd_debugfs_init(lcd);
	retrolcd_engine_force(lcd, RETROLCD_ON);
	return retrolcd_panic_init(lcd);
}
EXPORT_SYMBOL_GPL(devm_retrolcd_register);

MODULE_DESCRIPTION("DRM core and buses for classic monochrome LCD controllers");
MODULE_LICENSE("GPL");
