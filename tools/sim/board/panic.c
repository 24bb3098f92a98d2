// SPDX-License-Identifier: GPL-2.0-only
/* No test can run after a panic, so the board itself compares each glass with its snapshot. */
#include <linux/panic_notifier.h>
#include <linux/reboot.h>

#include "board.h"

static u64 panic_ns;

static int note_panic(struct notifier_block *block, unsigned long unused, void *reason)
{
	panic_ns = ktime_get_ns();
	return NOTIFY_DONE;
}

static unsigned int count_wrong_dots(struct panel *panel)
{
	struct sim *sim = &panel->sim;
	unsigned int wrong = 0, dot;

	sim_render(sim, sim->scratch);
	for (dot = 0; dot < sim->width * sim->height; dot++)
		wrong += sim->scratch[dot] != panel->snapshot_dots[dot];
	return wrong;
}

/*
 * A panic may come between the two nibbles of an HD66728's byte. The datasheet says how to
 * recover from that, so these breaches are counted separately.
 */
static unsigned int count_cut_bytes(const struct sim *sim)
{
	unsigned int cut = 0, i;

	for (i = 0; i < sim->breach_count; i++)
		cut += !strcmp(sim->breaches[i].rule, "nibble");
	return cut;
}

static int report(struct notifier_block *block, unsigned long mode, void *unused)
{
	unsigned int panels = 0, wrong = 0, breaches = 0, cut = 0, i, n;
	u64 took = ktime_get_ns() - panic_ns;

	if (!panic_ns)
		return NOTIFY_DONE;

	for (n = 0; n < MAX_BOARDS; n++) {
		unsigned long flags = board_lock(&boards[n]);

		for (i = 0; i < boards[n].panel_count; i++, panels++) {
			struct sim *sim = &boards[n].panels[i]->sim;
			unsigned int dots = count_wrong_dots(boards[n].panels[i]);

			if (dots || sim->breach_count)
				pr_emerg("board %u: wrong dots %u, first breach %s\n", n, dots,
					 sim->breach_count ? sim->breaches[0].rule : "none");
			wrong += dots;
			breaches += sim->breach_count;
			cut += count_cut_bytes(sim);
		}
		board_unlock(&boards[n], flags);
	}
	pr_emerg("after the panic: panels %u, wrong dots %u, cut %u, breaches %u, took %llu ms\n",
		 panels, wrong, cut, breaches - cut, div_u64(took, NSEC_PER_MSEC));
	return NOTIFY_DONE;
}

static struct notifier_block panic_block = { .notifier_call = note_panic };
static struct notifier_block restart_block = { .notifier_call = report, .priority = INT_MAX };

/* The board's module is never unloaded. */
int panic_watch(void)
{
	atomic_notifier_chain_register(&panic_notifier_list, &panic_block);
	return register_restart_handler(&restart_block);
}
