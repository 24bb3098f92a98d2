// SPDX-License-Identifier: GPL-2.0-only
/*
 * Supplies that the host switches, and the rule "fed": no input of any of the chips may be more
 * than 0.3 V above Vcc.
 *
 * To keep that rule, the host must lower its lines and stop its clock just before Vcc goes off,
 * and can start the clock only just after Vcc comes on. These two moments are called handovers,
 * and during them the host cannot keep the other rules. So a breach in a handover is held back.
 * The breach is dropped if the supply goes off, or the clock starts, within SIM_HANDOVER.
 * Otherwise the breach is recorded.
 */
#include "core.h"

static void set_timer(struct sim *sim)
{
	const struct sim_switches *switches = &sim->switches;
	const u64 times[] = { switches->vcc_up, switches->vlcd_down, switches->handover_ends };
	u64 next = SIM_NEVER;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(times); i++)
		if (times[i] > sim->now && times[i] < next)
			next = times[i];
	sim_timer_set(sim, SIM_TIMER_SWITCHES, next);
}

void sim_check_feeding(struct sim *sim)
{
	const struct sim_switches *switches = &sim->switches;
	u32 high = sim->levels & sim->host_driven & switches->owned;

	if (!switches->has_vcc_switch)
		return;
	if (high && sim->now < switches->vcc_up)
		sim_breach(sim, "fed", "%s is high while Vcc is %s",
			   sim->model->pins[__builtin_ctz(high)], switches->vcc ? "rising" : "off");
	/*
	 * The clock may run while Vcc rises. The host cannot tell when Vcc is up, and a late
	 * clock would leave DC on the glass.
	 */
	if (sim->clock_hz && !switches->vcc)
		sim_breach(sim, "fed", "the clock runs while Vcc is off");
}

struct sim_breach *sim_hold_breach(struct sim *sim)
{
	struct sim_switches *switches = &sim->switches;

	if (switches->held_in)
		return NULL;
	switches->held_in = switches->handover;
	switches->handover_ends = sim->now + SIM_HANDOVER;
	set_timer(sim);
	return &switches->held;
}

void sim_end_handover(struct sim *sim, enum sim_handover which, bool in_time)
{
	struct sim_switches *switches = &sim->switches;

	if (switches->held_in != which)
		return;
	switches->held_in = SIM_NO_HANDOVER;
	if (!in_time)
		sim_record_breach(sim, &switches->held);
}

static void apply(struct sim *sim)
{
	struct sim_switches *switches = &sim->switches;
	bool vcc = !switches->cut && sim->now >= switches->vcc_up;
	bool vlcd = !switches->cut && sim->now < switches->vlcd_down;

	if (switches->has_vcc_switch && sim->now == switches->vcc_up)
		switches->handover = SIM_STARTING;
	sim_set_power(sim, vcc, vlcd);
	switches->handover = SIM_NO_HANDOVER;
	set_timer(sim);
}

void sim_switches_timer(struct sim *sim)
{
	if (sim->switches.held_in && sim->now >= sim->switches.handover_ends)
		sim_end_handover(sim, sim->switches.held_in, false);
	apply(sim);
}

void sim_switch(struct sim *sim, bool vcc, bool vlcd)
{
	struct sim_switches *switches = &sim->switches;

	if (vcc != switches->vcc)
		switches->vcc_up = vcc ? sim->now + switches->vcc_rise_ns : SIM_NEVER;
	if (vlcd != switches->vlcd)
		switches->vlcd_down = vlcd ? SIM_NEVER : sim->now + switches->vlcd_fall_ns;
	switches->vcc = vcc;
	switches->vlcd = vlcd;
	if (!vcc)
		switches->held_in = SIM_NO_HANDOVER;
	sim_check_feeding(sim);
	apply(sim);
}

void sim_cut(struct sim *sim, bool cut)
{
	sim->switches.cut = cut;
	apply(sim);
}

void sim_switches_setup(struct sim *sim)
{
	sim->switches.vcc_up = SIM_NEVER;
	sim->switches.vcc_rise_ns = sim_option_u32(sim, "vcc_rise_us", 0) * SIM_US;
	sim->switches.vlcd_fall_ns = sim_option_u32(sim, "vlcd_fall_us", 0) * SIM_US;
}
