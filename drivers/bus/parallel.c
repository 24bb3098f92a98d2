// SPDX-License-Identifier: GPL-2.0-only
#include <linux/export.h>
#include <linux/minmax.h>

#include "parallel.h"
#include "../base/wait.h"

static int retrolcd_set_after_hold(struct retrolcd_parallel *bus, u32 mask, u32 levels)
{
	retrolcd_wait_until(ktime_add_ns(bus->last_strobe, bus->timing->hold));
	return retrolcd_pins_set(bus->pins, mask, levels);
}

/* Sets the address lines, then the lines of @early, and then those of @late with the strobe. */
static int retrolcd_begin_strobe(struct retrolcd_parallel *bus, u32 early, u32 late, u32 levels,
				 ktime_t ready)
{
	const struct retrolcd_parallel_timing *timing = bus->timing;
	u32 address = bus->cs | bus->rs | bus->rw;
	int err;

	/* Behind PCI each group of changes costs a read, so set both groups at once. */
	err = retrolcd_set_after_hold(bus, bus->pins->posted ? address | early : address, levels);
	if (err)
		return err;
	/* The address's set-up time starts now, and passes while the data lines are set. */
	ready = max3(ready, retrolcd_after(timing->setup),
		     ktime_add_ns(bus->last_strobe, timing->rest));
	err = retrolcd_pins_set(bus->pins, early, levels);
	if (err)
		return err;

	retrolcd_wait_until(ready);
	err = retrolcd_pins_set(bus->pins, late | bus->strobe, levels | bus->strobe);
	retrolcd_wait(timing->pulse);
	return err;
}

static int retrolcd_end_strobe(struct retrolcd_parallel *bus)
{
	int err = retrolcd_pins_set(bus->pins, bus->strobe, 0);

	bus->last_strobe = retrolcd_now();
	return err;
}

static u32 retrolcd_address_levels(const struct retrolcd_parallel *bus, u32 select, bool rs)
{
	return retrolcd_pins_value(bus->cs, select) | (rs ? bus->rs : 0);
}

int retrolcd_parallel_write(struct retrolcd_parallel *bus, u32 select, bool rs, u8 value,
			    ktime_t ready)
{
	u32 levels = retrolcd_address_levels(bus, select, rs) |
		     retrolcd_pins_value(bus->data, value);
	/* The chip reads data as the strobe ends, so an expander sets data and strobe at once. */
	u32 late = bus->pins->slow && !(bus->pins->inputs & bus->data) ? bus->data : 0;
	int err = retrolcd_begin_strobe(bus, bus->data & ~late, late, levels, ready);
	int end_err = retrolcd_end_strobe(bus);

	return err ? err : end_err;
}
EXPORT_SYMBOL_GPL(retrolcd_parallel_write);

int retrolcd_parallel_read(struct retrolcd_parallel *bus, u32 select, bool rs, u8 bits,
			   ktime_t ready)
{
	u32 levels = retrolcd_address_levels(bus, select, rs) | bus->rw;
	int value, err, rw_err;

	retrolcd_wait_until(ktime_add_ns(bus->last_strobe, bus->timing->hold));
	err = retrolcd_pins_release(bus->pins, bus->data);
	if (err)
		return err;

	value = retrolcd_begin_strobe(bus, 0, 0, levels, ready);
	if (!value)
		value = retrolcd_pins_read(bus->pins, retrolcd_pins_value(bus->data, bits));
	bus->last_read = retrolcd_now();

	/* Even after an error, make the chip stop driving the data lines. */
	err = retrolcd_end_strobe(bus);
	rw_err = retrolcd_set_after_hold(bus, bus->rw, 0);
	if (err)
		return err;
	if (rw_err)
		return rw_err;
	return value < 0 ? value : value << __ffs(bits);
}
EXPORT_SYMBOL_GPL(retrolcd_parallel_read);

int retrolcd_parallel_idle(struct retrolcd_parallel *bus, u32 select)
{
	int err;

	retrolcd_pins_forget(bus->pins);
	err = retrolcd_end_strobe(bus);
	if (err)
		return err;
	err = retrolcd_set_after_hold(bus, bus->cs | bus->rw, retrolcd_pins_value(bus->cs, select));
	if (err)
		return err;
	return retrolcd_pins_resend_directions(bus->pins, BIT(__ffs(bus->data)));
}
EXPORT_SYMBOL_GPL(retrolcd_parallel_idle);
