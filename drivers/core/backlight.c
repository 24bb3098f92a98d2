// SPDX-License-Identifier: GPL-2.0-only
/* A backlight is on while a panel that names it is lit. It follows no other display. */
#include <linux/backlight.h>
#include <linux/fb.h>
#include <linux/of.h>
#include <linux/property.h>

#include "../base/fault.h"
#include "core.h"

/* The wait doubles after each try to switch a backlight, or to find one that may come late. */
#define FIRST_RETRY_MS		20U
#define LONGEST_RETRY_MS	30000U

/* The panels that have a backlight. Several may have the same one. */
static LIST_HEAD(panels);
static DEFINE_MUTEX(panels_lock);

/*
 * The backlight class counts the unblanked framebuffers of all displays, and
 * switches off when none is left. This outweighs them all.
 */
static void count_users(struct backlight_device *backlight, int change)
{
	mutex_lock(&backlight->ops_lock);
	backlight->use_count = max(backlight->use_count + change, 0);
	mutex_unlock(&backlight->ops_lock);
}

/* Takes over the caller's reference. */
static void hold_backlight(struct retrolcd_core *core, struct backlight_device *backlight)
{
	if (!backlight)
		return;

	count_users(backlight, FB_MAX);
	mutex_lock(&panels_lock);
	core->backlight = backlight;
	list_add(&core->backlight_user, &panels);
	mutex_unlock(&panels_lock);
}

static void release_backlight(void *data)
{
	struct retrolcd_core *core = data;

	cancel_delayed_work_sync(&core->backlight_retry);
	of_node_put(core->late_backlight);
	if (!core->backlight)
		return;

	mutex_lock(&panels_lock);
	list_del(&core->backlight_user);
	mutex_unlock(&panels_lock);
	count_users(core->backlight, -FB_MAX);
	put_device(&core->backlight->dev);
}

static int switch_backlight(struct backlight_device *backlight)
{
	struct retrolcd_core *user;
	bool on = false;
	int err;

	mutex_lock(&panels_lock);
	list_for_each_entry(user, &panels, backlight_user)
		on |= user->backlight == backlight && READ_ONCE(user->lit);
	err = on ? backlight_enable(backlight) : backlight_disable(backlight);
	mutex_unlock(&panels_lock);
	return err;
}

/* Runs on the worker's queue, and so never beside the worker. */
static void try_backlight(struct retrolcd_core *core)
{
	if (!core->backlight && core->late_backlight)
		hold_backlight(core, of_find_backlight_by_node(core->late_backlight));

	if (core->backlight) {
		if (!switch_backlight(core->backlight))
			return;
		if (retrolcd_fault_is_new(&core->backlight_failed_at))
			dev_warn(core->lcd->dev, "backlight: cannot switch it; retrying\n");
	} else if (!core->late_backlight || core->retry_ms == LONGEST_RETRY_MS) {
		return;
	}
	core->retry_ms = clamp(2 * core->retry_ms, FIRST_RETRY_MS, LONGEST_RETRY_MS);
	mod_delayed_work(core->queue, &core->backlight_retry, msecs_to_jiffies(core->retry_ms));
}

static void retrolcd_retry_backlight(struct work_struct *work)
{
	try_backlight(container_of(work, struct retrolcd_core, backlight_retry.work));
}

/* Only the worker calls this, after a change of retrolcd_core.lit. */
void retrolcd_backlight_follow(struct retrolcd *lcd)
{
	lcd->core->retry_ms = 0;
	try_backlight(lcd->core);
}

/*
 * The backlight class calls this under a lock that fbdev's blanking takes with the
 * console's lock held. So it must not wait for the bus: the worker sends the level.
 */
static int retrolcd_update_own_backlight(struct backlight_device *backlight)
{
	struct retrolcd *lcd = bl_get_data(backlight);

	WRITE_ONCE(lcd->backlight_on, !!backlight_get_brightness(backlight));
	retrolcd_kick(lcd);
	return 0;
}

static const struct backlight_ops own_backlight_ops = {
	.update_status = retrolcd_update_own_backlight,
};

static struct backlight_device *get_own_backlight(struct retrolcd *lcd)
{
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW, .brightness = 1, .max_brightness = 1,
		.state = BL_CORE_FBBLANK,
	};
	struct backlight_device *backlight;

	backlight = devm_backlight_device_register(lcd->dev, lcd->own_backlight, lcd->dev, lcd,
						   &own_backlight_ops, &properties);
	if (!IS_ERR(backlight))
		get_device(&backlight->dev);
	return backlight;
}

static struct backlight_device *get_named_backlight(struct retrolcd *lcd)
{
	struct backlight_device *backlight;
	struct device *dev = lcd->dev;
	struct device_node *node;

	if (!device_property_present(dev, "backlight"))
		return NULL;
	node = of_parse_phandle(dev->of_node, "backlight", 0);
	if (!node)
		return ERR_PTR(retrolcd_invalid(dev, "backlight", "expected a phandle"));

	backlight = of_find_backlight_by_node(node);
	if (!backlight && lcd->backlight_may_be_late)
		lcd->core->late_backlight = of_node_get(node);
	of_node_put(node);
	if (!backlight && !lcd->backlight_may_be_late)
		return ERR_PTR(dev_err_probe(dev, -EPROBE_DEFER,
					     "backlight: it has no driver yet\n"));
	return backlight;
}

int retrolcd_backlight_init(struct retrolcd *lcd)
{
	struct retrolcd_core *core = lcd->core;
	struct backlight_device *backlight;

	backlight = lcd->own_backlight ? get_own_backlight(lcd) : get_named_backlight(lcd);
	if (IS_ERR(backlight))
		return PTR_ERR(backlight);

	hold_backlight(core, backlight);
	INIT_DELAYED_WORK(&core->backlight_retry, retrolcd_retry_backlight);
	if (core->late_backlight)
		queue_delayed_work(core->queue, &core->backlight_retry, 0);
	return devm_add_action_or_reset(lcd->dev, release_backlight, core);
}
