// SPDX-License-Identifier: GPL-2.0-only
/* The NEC chips' handshake: selects, C/D and BUSY, whichever link carries the bytes. */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "../base/property.h"
#include "../base/wait.h"
#include "nec-link.h"

/* BUSY is read this many times in the longest time that a byte can take. We sleep in between. */
#define POLLS_PER_BYTE	8
#define MIN_POLL_US	20
/* After that time BUSY is still read for a while, so that a slightly slow clock works too. */
#define LATE_POLL_US	1000
#define GRACE_NS	10000000

static void become_busy(struct retrolcd_nec *bus, u32 worst)
{
	bus->busy_for = worst;
	bus->busy_valid = retrolcd_after(bus->timing->busy_delay);
	bus->surely_ready = ktime_add_ns(bus->busy_valid, worst);
}

static int retrolcd_nec_poll_busy(struct retrolcd_nec *bus)
{
	u32 poll_us = bus->busy_for / NSEC_PER_USEC / POLLS_PER_BYTE;

	if (poll_us < MIN_POLL_US)
		poll_us = MIN_POLL_US;

	retrolcd_wait_until(bus->busy_valid);
	for (;;) {
		/* Read the clock before BUSY, so that preemption cannot look like a time-out. */
		s64 late = ktime_sub(retrolcd_now(), bus->surely_ready);
		int busy = gpiod_get_value_cansleep(bus->busy);

		/* Reread the clock after BUSY, so that preemption cannot fake a missed byte. */
		if (!busy && ktime_before(retrolcd_now(), bus->surely_busy))
			return -ETIMEDOUT;
		if (busy <= 0)
			return busy;
		if (late > GRACE_NS)
			return -ETIMEDOUT;
		if (late > bus->busy_for)
			poll_us = LATE_POLL_US;
		usleep_range_state(poll_us, poll_us + poll_us / 4, TASK_IDLE);
	}
}

static int retrolcd_nec_wait_ready(struct retrolcd_nec *bus)
{
	int err = 0;

	if (!bus->busy_for)
		return 0;

	if (bus->busy && !retrolcd_panicking)
		err = retrolcd_nec_poll_busy(bus);
	else
		retrolcd_wait_until(bus->surely_ready);
	if (!err)
		bus->busy_for = 0;
	return err;
}

static int retrolcd_nec_park_lines(struct retrolcd_nec *bus)
{
	int err = retrolcd_pins_set(bus->pins, bus->cs, 0);

	if (err)
		return err;
	return retrolcd_pins_set(bus->pins, bus->parked, bus->parked_levels);
}

static int retrolcd_nec_end_selection(struct retrolcd_nec *bus, int err)
{
	int deselect_err;

	/* After an error BUSY cannot be trusted, but the chip may have taken the byte. */
	if (bus->busy_for)
		retrolcd_wait_until(bus->surely_ready);
	retrolcd_wait_until(bus->may_deselect);

	deselect_err = bus->cs ? retrolcd_nec_park_lines(bus) : bus->link->deselect(bus);
	bus->busy_floats = retrolcd_after(bus->timing->busy_delay);
	bus->may_select[bus->line] = retrolcd_after(bus->timing->deselect);
	bus->selected = false;
	bus->left_selected = deselect_err && !bus->cs;
	return err ? err : deselect_err;
}

static int retrolcd_nec_set_cd(struct retrolcd_nec *bus, bool command)
{
	u32 level = command ? bus->cd : 0;
	int err;

	if ((bus->pins->levels & bus->cd) == level && !(bus->pins->unknown & bus->cd))
		return 0;

	err = retrolcd_pins_set(bus->pins, bus->cd, level);
	retrolcd_wait(bus->timing->cd_setup);
	return err;
}

static int retrolcd_nec_finish_byte(struct retrolcd_nec *bus)
{
	int err = 0;

	while (bus->steps_left) {
		err = bus->link->shift(bus, bus->byte, bus->link->steps - bus->steps_left);
		WRITE_ONCE(bus->steps_left, err ? 0 : bus->steps_left - 1);
	}
	become_busy(bus, bus->timing->busy);
	return err;
}

static int retrolcd_nec_write_byte(struct retrolcd_nec *bus, bool command, u8 byte)
{
	int err;

	if (!bus->selected)
		return -EINVAL;

	err = retrolcd_nec_wait_ready(bus);
	if (!err)
		err = retrolcd_nec_set_cd(bus, command);
	if (!err) {
		/* Store the byte first: a panic sends it as soon as steps_left is set. */
		WRITE_ONCE(bus->byte, byte);
		WRITE_ONCE(bus->steps_left, bus->link->steps);
		err = retrolcd_nec_finish_byte(bus);
	}
	return err ? retrolcd_nec_end_selection(bus, err) : 0;
}

int retrolcd_nec_command(struct retrolcd_nec *bus, u8 command)
{
	return retrolcd_nec_write_byte(bus, true, command);
}
EXPORT_SYMBOL_GPL(retrolcd_nec_command);

int retrolcd_nec_data(struct retrolcd_nec *bus, const u8 *data, size_t count)
{
	int err = 0;

	while (count-- && !err)
		err = retrolcd_nec_write_byte(bus, false, *data++);
	return err;
}
EXPORT_SYMBOL_GPL(retrolcd_nec_data);

unsigned int retrolcd_nec_selects(const struct retrolcd_nec *bus)
{
	return bus->cs ? hweight32(bus->cs) : 1;
}
EXPORT_SYMBOL_GPL(retrolcd_nec_selects);

int retrolcd_nec_select(struct retrolcd_nec *bus, unsigned int line)
{
	u32 cs = retrolcd_pins_value(bus->cs, BIT(line));
	int err;

	if (bus->selected || line >= retrolcd_nec_selects(bus))
		return -EINVAL;

	retrolcd_wait_until(max(bus->may_select[line], bus->busy_floats));
	bus->line = line;
	bus->selected = true;
	err = bus->cs ? retrolcd_nec_park_lines(bus) : bus->link->select(bus);
	if (!err)
		err = retrolcd_pins_set(bus->pins, bus->cs, cs);
	bus->may_deselect = retrolcd_after(bus->timing->select);
	become_busy(bus, bus->timing->select_busy);
	return err ? retrolcd_nec_end_selection(bus, err) : 0;
}
EXPORT_SYMBOL_GPL(retrolcd_nec_select);

int retrolcd_nec_deselect(struct retrolcd_nec *bus)
{
	return bus->selected ? retrolcd_nec_end_selection(bus, retrolcd_nec_wait_ready(bus)) : 0;
}
EXPORT_SYMBOL_GPL(retrolcd_nec_deselect);

void retrolcd_nec_panic(struct retrolcd_nec *bus)
{
	if (!bus->selected)
		return;

	/* The write that was under way may not have reached its line. */
	retrolcd_pins_forget(bus->pins);
	retrolcd_nec_end_selection(bus, retrolcd_nec_finish_byte(bus));
}
EXPORT_SYMBOL_GPL(retrolcd_nec_panic);

/* Any select may only just have been released, so delay the next selection of each. */
static void rest_selects(struct retrolcd_nec *bus)
{
	unsigned int line;

	for (line = 0; line < RETROLCD_NEC_MAX_SELECTS; line++)
		bus->may_select[line] = retrolcd_after(bus->timing->deselect);
}

int retrolcd_nec_idle(struct retrolcd_nec *bus)
{
	int err;

	bus->selected = false;
	retrolcd_pins_forget(bus->pins);
	err = retrolcd_nec_park_lines(bus);
	/* A deselected chip ignores C/D. */
	if (!err)
		err = retrolcd_pins_resend_directions(bus->pins, bus->cd);
	/* The next selection needs a falling edge, and SPI raises a select only in a message. */
	if (!err && bus->left_selected)
		err = retrolcd_nec_select(bus, 0) ?: retrolcd_nec_end_selection(bus, 0);
	rest_selects(bus);
	return err;
}
EXPORT_SYMBOL_GPL(retrolcd_nec_idle);

static int retrolcd_nec_get_busy(struct retrolcd_nec *bus, struct device *dev)
{
	int count = gpiod_count(dev, "busy");

	if (count <= 0 && !device_property_present(dev, "busy-gpios"))
		return 0;
	if (count != 1)
		return retrolcd_invalid(dev, "busy-gpios", "expected 1 GPIO");

	bus->busy = devm_gpiod_get_index(dev, "busy", 0, GPIOD_IN);
	if (IS_ERR(bus->busy))
		return dev_err_probe(dev, PTR_ERR(bus->busy),
				     "busy-gpios: must be a GPIO that exists and is free\n");
	return 0;
}

int retrolcd_nec_init(struct retrolcd_nec *bus, struct device *dev, unsigned int max_selects)
{
	int err;

	/* Take the selects first, so that no chip is selected while the other lines change. */
	if (max_selects) {
		err = retrolcd_pins_get(bus->pins, dev, "cs", 1, max_selects, false, &bus->cs);
		if (err)
			return err;
	}
	rest_selects(bus);

	err = retrolcd_pins_get(bus->pins, dev, "cd", 1, 1, true, &bus->cd);
	if (err)
		return err;
	return retrolcd_nec_get_busy(bus, dev);
}

struct retrolcd_nec *retrolcd_nec_alloc(struct device *dev, struct retrolcd_pins *pins,
					const struct retrolcd_nec_timing *timing,
					const struct retrolcd_nec_link *link)
{
	struct retrolcd_nec *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	int err;

	if (!bus)
		return ERR_PTR(-ENOMEM);

	*bus = (struct retrolcd_nec){ .link = link, .timing = timing, .pins = pins };
	err = retrolcd_nec_init(bus, dev, RETROLCD_NEC_MAX_SELECTS);
	return err ? ERR_PTR(err) : bus;
}
EXPORT_SYMBOL_GPL(retrolcd_nec_alloc);
