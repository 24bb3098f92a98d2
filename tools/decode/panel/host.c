// SPDX-License-Identifier: GPL-2.0-only
/* A host that keeps every timing. It plays what came before the capture, and listed bytes. */
#include "panel.h"

/* Longer than any wait of any chip. */
#define PAUSE		(100 * SIM_MS)
#define HALF_PULSE	(5 * SIM_US)

static u32 first_levels;

static void wait_for(u64 ns)
{
	copies_advance(copies->now + ns);
}

static void set_model_pins(u32 mask, u32 levels)
{
	unsigned int pin;

	for_each_pin(pin, mask & ~(VCC | VLCD | panel.bus.busy))
		copies_set_pin(pin, levels >> pin & 1, false);
}

static void (*set_pins)(u32 mask, u32 levels) = set_model_pins;

void host_redirect(void (*set)(u32 mask, u32 levels))
{
	set_pins = set;
}

void host_set(u32 mask, u32 levels)
{
	set_pins(mask, levels);
	wait_for(PAUSE);
}

u32 host_reset(u32 straps)
{
	const struct bus *bus = &panel.bus;
	/* A chip may read its optional pins in a reset. Give them the first sample's levels. */
	u32 kept = bus->optional & ~bus->selects & ~bus->strobes & ~bus->reset;

	host_set(bus->reset, ~bus->idle);
	host_set(kept | straps, first_levels | straps);
	host_set(bus->reset, bus->idle);
	host_set(kept, bus->idle);
	return first_levels | straps;
}

/* Sends the highest bits first. Of two strobes, the lower pin is the one for writes. */
void host_send(u8 byte, bool command)
{
	const struct bus *bus = &panel.bus;
	unsigned int width = __builtin_popcount(bus->write_lines);
	u32 strobe = bus->strobes & -bus->strobes;

	host_set(bus->data_pin | bus->command_pin, command ? bus->command_pin : bus->data_pin);
	for (int shift = 8 - width; shift >= 0; shift -= width) {
		set_pins(strobe, ~bus->idle);
		set_pins(bus->write_lines, byte >> shift << __builtin_ctz(bus->write_lines));
		wait_for(HALF_PULSE);
		set_pins(strobe, bus->idle);
		wait_for(HALF_PULSE);
	}
	wait_for(PAUSE);
}

void host_lead_in(const struct sample *first, bool from_power_up)
{
	const struct bus *bus = &panel.bus;
	u32 used = bus->needed | bus->optional;
	bool in_reset = (first->levels ^ bus->idle) & bus->reset;
	bool running = first->levels & VCC && !in_reset && !from_power_up;

	first_levels = first->levels;
	host_set(used, running ? bus->idle : first->levels);
	copies_set_power(first->levels & VCC, first->levels & VLCD);
	wait_for(PAUSE);
	if (running) {
		printf("The capture begins with the module powered and out of reset,\n"
		       "so it is taken to be set up, with the display on.\n");
		panel.chip->set_up(bus, copies);
	} else {
		panel_leave_reset(first->levels);
	}
	/* If a transfer is under way, its lines were set before its select and its strobe. */
	host_set(used & ~bus->frames & ~bus->strobes, first->levels);
	host_set(bus->frames, first->levels);
	host_set(bus->strobes, first->levels);
}
