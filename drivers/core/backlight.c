// SPDX-License-Identifier: GPL-2.0-only
/* A backlight is on while a panel that names it is lit. It follows no other display. */
#include <linux/backlight.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/workqueue.h>

#include "../base/fault.h"
#include "../compat/workarounds.h"
#include "panel.h"

/* The wait doubles after each try to switch a backlight, or to find one that probes late. */
#define FIRST_RETRY_MS		20U
#define LONGEST_RETRY_MS	30000U

/* One panel's use of a backlight. */
struct retrolcd_backlight {
	struct device *dev;			/* the panel */
	struct backlight_device *device;	/* NULL until it has probed */
	struct device_node *node;		/* NULL for a panel's own backlight */
	struct list_head user;
	bool lit;
	struct delayed_work retry;
	unsigned int retry_ms;
	ktime_t failed_at;
};

/* Several panels may name the same backlight. The lock guards the list and its entries. */
static LIST_HEAD(retrolcd_backlight_users);
static DEFINE_MUTEX(retrolcd_backlight_lock);

static void retrolcd_backlight_find(struct retrolcd_backlight *backlight)
{
	backlight->device = of_find_backlight_by_node(backlight->node);
	if (backlight->device)
		retrolcd_backlight_ignore_fbdev(backlight->device, true);
}

static int retrolcd_backlight_switch(struct backlight_device *device)
{
	struct retrolcd_backlight *backlight;

	list_for_each_entry(backlight, &retrolcd_backlight_users, user)
		if (backlight->device == device && backlight->lit)
			return backlight_enable(device);
	return backlight_disable(device);
}

static void retrolcd_backlight_try(struct retrolcd_backlight *backlight)
{
	lockdep_assert_held(&retrolcd_backlight_lock);
	if (!backlight->device)
		retrolcd_backlight_find(backlight);

	if (backlight->device) {
		if (!retrolcd_backlight_switch(backlight->device))
			return;
		if (retrolcd_fault_is_new(&backlight->failed_at))
			dev_warn(backlight->dev, "backlight: cannot switch it; retrying\n");
	}
	backlight->retry_ms = clamp(2 * backlight->retry_ms, FIRST_RETRY_MS, LONGEST_RETRY_MS);
	mod_delayed_work(system_freezable_wq, &backlight->retry,
			 msecs_to_jiffies(backlight->retry_ms));
}

static void retrolcd_backlight_retry(struct work_struct *work)
{
	guard(mutex)(&retrolcd_backlight_lock);
	retrolcd_backlight_try(container_of(work, struct retrolcd_backlight, retry.work));
}

void retrolcd_backlight_set_lit(struct retrolcd_backlight *backlight, bool lit)
{
	guard(mutex)(&retrolcd_backlight_lock);
	backlight->lit = lit;
	backlight->retry_ms = 0;
	retrolcd_backlight_try(backlight);
}

/*
 * The backlight class calls this under a lock that fbdev's blanking takes with the console's
 * lock held. So this function must not wait for the bus, and the worker sends the level.
 */
static int retrolcd_own_backlight_update(struct backlight_device *device)
{
	struct retrolcd *lcd = bl_get_data(device);

	WRITE_ONCE(lcd->backlight_on, !!backlight_get_brightness(device));
	retrolcd_kick(lcd);
	return 0;
}

static const struct backlight_ops retrolcd_own_backlight_ops = {
	.update_status = retrolcd_own_backlight_update,
};

static int retrolcd_backlight_get_own(struct retrolcd_backlight *backlight, struct retrolcd *lcd,
				      const char *name)
{
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW, .brightness = 1, .max_brightness = 1,
		.state = BL_CORE_FBBLANK,
	};

	backlight->device = devm_backlight_device_register(lcd->dev, name, lcd->dev, lcd,
							   &retrolcd_own_backlight_ops,
							   &properties);
	if (IS_ERR(backlight->device))
		return PTR_ERR(backlight->device);
	get_device(&backlight->device->dev);
	retrolcd_backlight_ignore_fbdev(backlight->device, true);
	return 0;
}

static int retrolcd_backlight_get_named(struct retrolcd_backlight *backlight)
{
	struct device *dev = backlight->dev;

	backlight->node = of_parse_phandle(dev->of_node, "backlight", 0);
	if (!backlight->node)
		return retrolcd_invalid(dev, "backlight", "expected a phandle");

	retrolcd_backlight_find(backlight);
	/* A backlight whose LED is on the panel's own GPIOs can probe only after the panel. */
	if (backlight->device || (device_property_present(dev, "gpio-controller") &&
				  !of_find_property(backlight->node, "gpios", NULL)))
		return 0;

	of_node_put(backlight->node);
	return dev_err_probe(dev, -EPROBE_DEFER, "backlight: it has no driver yet\n");
}

static void retrolcd_backlight_release(void *data)
{
	struct retrolcd_backlight *backlight = data;

	cancel_delayed_work_sync(&backlight->retry);
	scoped_guard(mutex, &retrolcd_backlight_lock)
		list_del(&backlight->user);
	of_node_put(backlight->node);
	if (backlight->device) {
		retrolcd_backlight_ignore_fbdev(backlight->device, false);
		put_device(&backlight->device->dev);
	}
}

int retrolcd_backlight_init(struct retrolcd *lcd, const char *own_name)
{
	struct retrolcd_backlight *backlight;
	int err;

	if (!own_name && !device_property_present(lcd->dev, "backlight"))
		return 0;

	backlight = devm_kzalloc(lcd->dev, sizeof(*backlight), GFP_KERNEL);
	if (!backlight)
		return -ENOMEM;
	backlight->dev = lcd->dev;
	INIT_DELAYED_WORK(&backlight->retry, retrolcd_backlight_retry);
	err = own_name ? retrolcd_backlight_get_own(backlight, lcd, own_name) :
			 retrolcd_backlight_get_named(backlight);
	if (err)
		return err;

	scoped_guard(mutex, &retrolcd_backlight_lock) {
		list_add(&backlight->user, &retrolcd_backlight_users);
		if (!backlight->device)
			retrolcd_backlight_try(backlight);
	}
	lcd->panel->backlight = backlight;
	return devm_add_action_or_reset(lcd->dev, retrolcd_backlight_release, backlight);
}
