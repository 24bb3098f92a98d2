// SPDX-License-Identifier: GPL-2.0-only
/* Which work items and timers run in a stretch of time, by the kernel's tracepoints. */
#include <linux/kthread.h>
#include <linux/timer.h>
#include <linux/tracepoint.h>
#include <linux/workqueue.h>

#include "board.h"

#define MAX_FUNCTIONS	128
#define MAX_MS		3600000

static struct {
	void *function;
	unsigned int count;
} seen[MAX_FUNCTIONS];

static DEFINE_RAW_SPINLOCK(seen_lock);

static void note(void *function)
{
	unsigned long flags;
	unsigned int i = 0;

	raw_spin_lock_irqsave(&seen_lock, flags);
	while (i < MAX_FUNCTIONS - 1 && seen[i].function && seen[i].function != function)
		i++;
	seen[i].function = function;
	seen[i].count++;
	raw_spin_unlock_irqrestore(&seen_lock, flags);
}

static void on_work(void *unused, struct work_struct *work)
{
	note(work->func);
}

static void on_kthread_work(void *unused, struct kthread_work *work)
{
	note(work->func);
}

static void on_timer(void *unused, struct timer_list *timer)
{
	note(timer->function);
}

static void on_hrtimer(void *unused, struct hrtimer *timer)
{
	note(ACCESS_PRIVATE(timer, function));
}

static struct probe {
	const char *name;
	void *function;
	struct tracepoint *point;
} probes[] = {
	{ "workqueue_execute_start", on_work },
	{ "sched_kthread_work_execute_start", on_kthread_work },
	{ "timer_expire_entry", on_timer },
	{ "hrtimer_expire_entry", on_hrtimer },
};

static void find_point(struct tracepoint *point, void *unused)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(probes); i++)
		if (!strcmp(point->name, probes[i].name))
			probes[i].point = point;
}

/* "wakeups MS" prints a line of "COUNT FUNCTION [MODULE]" for each function that ran. */
int wakeups_count(struct request *request)
{
	struct probe *probe = probes;
	unsigned int i;
	int err = 0;
	u32 ms;

	if (!IS_ENABLED(CONFIG_TRACEPOINTS))
		return -EOPNOTSUPP;
	if (parse_number(request, request->argv[1], 1, MAX_MS, &ms))
		return -EINVAL;

	memset(seen, 0, sizeof(seen));
	for_each_kernel_tracepoint(find_point, NULL);
	for (; probe < probes + ARRAY_SIZE(probes); probe++) {
		if (probe->point)
			err = tracepoint_probe_register(probe->point, probe->function, NULL);
		else
			err = refuse(request, "there is no tracepoint %s", probe->name);
		if (err)
			break;
	}
	if (!err)
		board_sleep_until(ktime_get_ns() + ms * SIM_MS);
	while (probe-- > probes)
		tracepoint_probe_unregister(probe->point, probe->function, NULL);
	tracepoint_synchronize_unregister();

	for (i = 0; i < MAX_FUNCTIONS && seen[i].function; i++)
		sim_print(request->out, "%u %ps\n", seen[i].count, seen[i].function);
	return err;
}
