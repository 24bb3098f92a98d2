// SPDX-License-Identifier: GPL-2.0-only
/* Each named icon is an LED. */
#include <linux/device.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "../compat/workarounds.h"
#include "upd7225.h"

static struct upd7225_icon *to_icon(struct led_classdev *led)
{
	return container_of(led, struct upd7225_icon, led);
}

void upd7225_draw_icons(struct upd7225 *panel, struct upd7225_image *image)
{
	const struct upd7225_icon *icon;
	unsigned int i;

	guard(spinlock_irq)(&panel->lock);
	for (icon = panel->icons; icon < panel->icons + panel->icon_count; icon++) {
		for (i = 0; i < icon->count; i++) {
			upd7225_paint(image->shown, icon->segments[i], icon->on || icon->blinking);
			upd7225_paint(image->blinking, icon->segments[i], icon->blinking);
		}
	}
}

static void upd7225_icon_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct upd7225_icon *icon = to_icon(led);

	guard(spinlock_irqsave)(&icon->panel->lock);
	icon->on = brightness;
	if (!brightness)
		icon->blinking = false;
	/* With the LED trigger "cpu", waking the worker at once would change the icon again. */
	retrolcd_kick_later(&icon->panel->lcd);
}

/* Within a quarter is near enough: the chip's RC oscillator can be off by about a third. */
static bool is_near(unsigned long ms, unsigned int phase_ms)
{
	return ms >= phase_ms - phase_ms / 4 && ms <= phase_ms + phase_ms / 4;
}

static bool fits_rate(const struct upd7225_icon *icon)
{
	unsigned int phase_ms = upd7225_blink_phase_ms(icon->panel, icon->rate);

	return is_near(icon->on_ms, phase_ms) && is_near(icon->off_ms, phase_ms);
}

/*
 * If this returns an error, the LED core blinks the icon in software. Times that are near the
 * chip's own times are left unrounded: the timer trigger sets its two times one after the other,
 * and rounding would lose the first.
 */
static int upd7225_icon_blink(struct led_classdev *led, unsigned long *on_ms, unsigned long *off_ms)
{
	struct upd7225_icon *icon = to_icon(led);
	struct upd7225 *panel = icon->panel;
	bool in_use;

	guard(spinlock_irqsave)(&panel->lock);
	icon->blinking = false;
	in_use = upd7225_rate_in_use(panel, &icon->rate);
	if (!*on_ms && !*off_ms) {
		*on_ms = upd7225_blink_phase_ms(panel, icon->rate);
		*off_ms = *on_ms;
	}
	icon->on_ms = *on_ms;
	icon->off_ms = *off_ms;
	if (!in_use && !fits_rate(icon))
		icon->rate = icon->rate == UPD7225_SLOW ? UPD7225_FAST : UPD7225_SLOW;
	icon->blinking = fits_rate(icon);

	retrolcd_kick(&panel->lcd);
	return icon->blinking ? 0 : -EINVAL;
}

/* Returns whether the chip blinks @icon at a different rate from the digits. Fills in the times. */
static bool upd7225_icon_must_yield(struct upd7225_icon *icon, unsigned long *on_ms,
				    unsigned long *off_ms)
{
	enum upd7225_rate rate;

	guard(spinlock_irq)(&icon->panel->lock);
	*on_ms = icon->on_ms;
	*off_ms = icon->off_ms;
	return icon->blinking && upd7225_rate_in_use(icon->panel, &rate) && icon->rate != rate;
}

/* The chip has only one rate. An icon with the other rate goes on blinking in software. */
void upd7225_icons_yield_to_digits(struct upd7225 *panel)
{
	struct upd7225_icon *icon;
	unsigned long on_ms, off_ms;

	for (icon = panel->icons; icon < panel->icons + panel->icon_count; icon++) {
		guard(mutex)(&icon->led.led_access);
		if (upd7225_icon_must_yield(icon, &on_ms, &off_ms))
			led_blink_set(&icon->led, &on_ms, &off_ms);
	}
}

static int upd7225_register_icon(struct upd7225_icon *icon, const char *panel_name)
{
	struct device *dev = icon->panel->lcd.dev;
	const char *name = fwnode_get_name(icon->node) + strlen(UPD7225_ICON_PREFIX);
	struct led_init_data init = {
		.fwnode = icon->node,
		.devicename = panel_name,
		.devname_mandatory = true,
		.default_label = devm_kasprintf(dev, GFP_KERNEL, ":%s", name),
	};
	int err;

	if (!init.default_label)
		return -ENOMEM;

	icon->led.brightness = icon->on;
	icon->led.max_brightness = 1;
	icon->led.brightness_set = upd7225_icon_set;
	icon->led.blink_set = upd7225_icon_blink;
	err = devm_led_classdev_register_ext(dev, &icon->led, &init);
	if (err)
		return dev_err_probe(dev, err, "cannot register the LED %s\n", name);
	return devm_add_action_or_reset(dev, retrolcd_led_close_sysfs, &icon->led);
}

int upd7225_icons_register(struct upd7225 *panel)
{
	const char *name = dev_name(panel->lcd.dev);
	unsigned int n;
	int err = 0;

	device_property_read_string(panel->lcd.dev, "label", &name);
	for (n = 0; n < panel->icon_count && !err; n++)
		err = upd7225_register_icon(&panel->icons[n], name);
	return err;
}
