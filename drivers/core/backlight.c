// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight may hang on the panel's own GPIOs. It then probes after the
 * panel and takes the bus lock to switch, so it is looked up at each use, and
 * never under that lock.
 */
#include <linux/backlight.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "core.h"

/* Only the worker calls this. */
void retrolcd_backlight_set(struct retrolcd *lcd, bool on)
{
	struct retrolcd_backlight *backlight = &lcd->core->backlight;
	struct backlight_device *device;

	if (!backlight->node || READ_ONCE(backlight->on) == on)
		return;
	device = of_find_backlight_by_node(backlight->node);
	if (!device)
		return;

	WRITE_ONCE(backlight->on, on);
	if (on ? backlight_enable(device) : backlight_disable(device))
		dev_warn_ratelimited(lcd->dev, "backlight: cannot switch it\n");
	put_device(&device->dev);
}

static int platform_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct retrolcd_core *core = container_of(notifier, typeof(*core), backlight.notifier);
	struct device *dev = data;

	if (event != BUS_NOTIFY_BOUND_DRIVER || dev->of_node != core->backlight.node)
		return NOTIFY_DONE;

	WRITE_ONCE(core->backlight.on, false);
	retrolcd_kick(core->lcd);
	return NOTIFY_OK;
}

static void put_node(void *node)
{
	of_node_put(node);
}

static void stop_listening(void *notifier)
{
	bus_unregister_notifier(&platform_bus_type, notifier);
}

int retrolcd_backlight_init(struct retrolcd *lcd)
{
	struct retrolcd_backlight *backlight = &lcd->core->backlight;
	struct backlight_device *device;
	struct device *dev = lcd->dev;
	int err;

	if (!device_property_present(dev, "backlight"))
		return 0;
	backlight->node = of_parse_phandle(dev->of_node, "backlight", 0);
	if (!backlight->node)
		return retrolcd_refuse(dev, "backlight", "expected a phandle");
	err = devm_add_action_or_reset(dev, put_node, backlight->node);
	if (err)
		return err;

	if (lcd->feeds_backlight) {
		backlight->notifier.notifier_call = platform_event;
		return bus_register_notifier(&platform_bus_type, &backlight->notifier) ?:
		       devm_add_action_or_reset(dev, stop_listening, &backlight->notifier);
	}

	device = of_find_backlight_by_node(backlight->node);
	if (!device)
		return dev_err_probe(dev, -EPROBE_DEFER, "backlight: it has no driver yet\n");
	put_device(&device->dev);
	return 0;
}
