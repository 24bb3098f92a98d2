// SPDX-License-Identifier: GPL-2.0-only
/* What all the boards share: suspend, shutdown, the stand-in for HDMI and CPU time. */
#include <linux/i2c.h>
#include <linux/of_platform.h>
#include <linux/sched/signal.h>
#include <linux/spi/spi.h>
#include <linux/suspend.h>

#include "../../../drivers/compat/kernel.h"
#include "board.h"

static struct device *system_device;
static struct hrtimer alarm;
static u32 alarm_ms;
static bool alarm_rang;

static enum hrtimer_restart ring(struct hrtimer *timer)
{
	alarm_rang = true;
	pm_system_wakeup();
	return HRTIMER_NORESTART;
}

/* Timers keep running in suspend-to-idle, because the machine has no cpuidle driver. */
static int system_suspend(struct device *dev)
{
	unsigned int i;

	for (i = 0; i < MAX_BOARDS; i++)
		board_fell_asleep(&boards[i]);
	if (alarm_ms)
		hrtimer_start(&alarm, ms_to_ktime(alarm_ms), HRTIMER_MODE_REL_HARD);
	return 0;
}

static int system_resume(struct device *dev)
{
	hrtimer_cancel(&alarm);
	return 0;
}

/* This device was registered before any panel, so its shutdown hook runs after theirs. */
static void system_shutdown(struct platform_device *pdev)
{
	unsigned int panels = 0, dots = 0, breaches = 0, i;

	for (i = 0; i < MAX_BOARDS; i++) {
		panels += boards[i].panel_count;
		panels_count(&boards[i], &dots, &breaches);
	}
	if (panels)
		dev_warn(&pdev->dev, "at shutdown: panels %u, dots on %u, breaches %u\n", panels,
			 dots, breaches);
}

static int set_alarm(struct request *request)
{
	alarm_rang = false;
	return parse_number(request, request->argv[1], 1, U32_MAX, &alarm_ms);
}

static int set_hdmi(struct request *request)
{
	static const char *const names[] = { "off", "on", NULL };
	int on = parse_choice(request, request->argv[1], names);

	return on < 0 ? on : hdmi_set(system_device, on);
}

/* Does to one device what device_shutdown() does to all. */
static int shut_down(struct request *request)
{
	const char *name = request->argv[1];
	struct device *dev = bus_find_device_by_name(&platform_bus_type, NULL, name);

	if (!dev)
		dev = bus_find_device_by_name(&spi_bus_type, NULL, name);
	if (!dev)
		dev = bus_find_device_by_name(&i2c_bus_type, NULL, name);
	if (!dev)
		return refuse(request, "there is no device %s", name);
	device_lock(dev);
	if (dev->bus->shutdown)
		dev->bus->shutdown(dev);
	else if (dev->driver && dev->driver->shutdown)
		dev->driver->shutdown(dev);
	device_unlock(dev);
	put_device(dev);
	return 0;
}

static int print_cpu_time(struct request *request)
{
	struct task_struct *task;
	u64 ns = 0;

	rcu_read_lock();
	for_each_process(task)
		if (task->flags & PF_KTHREAD)
			ns += task->se.sum_exec_runtime;
	rcu_read_unlock();
	sim_print(request->out, "%llu\n", ns);
	return 0;
}

static int print_state(struct request *request)
{
	sim_print(request->out, "next_phandle %u\nhdmi %d\nalarm_rang %d\n", tree_next_phandle(),
		  hdmi_node(), alarm_rang);
	return 0;
}

const struct command system_commands[] = {
	{ "alarm",	2, 2, true, set_alarm },
	{ "hdmi",	2, 2, true, set_hdmi },
	{ "shutdown",	2, 2, true, shut_down },
	{ "wakeups",	2, 2, true, wakeups_count },
	{ "cpu",	1, 1, true, print_cpu_time },
	{ "state",	1, 1, true, print_state },
	{}
};

/*
 * Resuming resets a virtio device, and the driver of the sandbox's shared folder cannot start
 * again after that. So leave those devices running through a suspend.
 */
static void keep_virtio_awake(void)
{
	struct device_node *node;

	for_each_compatible_node(node, NULL, "virtio,mmio") {
		struct platform_device *transport = of_find_device_by_node(node);

		if (transport)
			dev_pm_syscore_device(&transport->dev, true);
		platform_device_put(transport);
	}
}

static int system_probe(struct platform_device *pdev)
{
	system_device = &pdev->dev;
	keep_virtio_awake();
	hrtimer_setup(&alarm, ring, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
	return 0;
}

static const struct dev_pm_ops system_pm = {
	NOIRQ_SYSTEM_SLEEP_PM_OPS(system_suspend, system_resume)
};

struct platform_driver system_driver = {
	.driver = { .name = "lcdsim", .pm = &system_pm, .suppress_bind_attrs = true },
	.probe = system_probe,
	.shutdown = system_shutdown,
};
