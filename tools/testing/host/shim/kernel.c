// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <unistr.h>

#include "kernel.h"

#include "../../../../drivers/base/property.h"
#include "../bench.h"

struct gpio_desc {
	const char *name;
	unsigned int pin;
	bool active_low;
};

static struct shim shim;
static struct gpio_desc wires[SIM_MAX_PINS];
static unsigned int wire_count;

/* A write on its way to the pins. */
static struct {
	u32 pins, levels;
	u64 arrival;
} posted;

struct shim *shim_start(struct sim *sim)
{
	shim = (struct shim){ .sim = sim, .read_ns = 1, .tick_ns = 1 };
	wire_count = 0;
	posted.pins = 0;
	return &shim;
}

void shim_wire(const char *name, unsigned int first, unsigned int count, bool active_low)
{
	while (count--)
		wires[wire_count++] = (struct gpio_desc){ name, first++, active_low };
}

static void deliver(void)
{
	for (; posted.pins; posted.pins &= posted.pins - 1)
		bench_set(shim.sim, __ffs(posted.pins), 1, posted.levels >> __ffs(posted.pins));
}

static void pass_time(u64 ns)
{
	u64 end = shim.sim->now + ns;

	if (posted.pins && posted.arrival <= end) {
		sim_advance(shim.sim, posted.arrival);
		deliver();
	}
	sim_advance(shim.sim, end);
}

static void await_posted(void)
{
	if (posted.pins)
		pass_time(posted.arrival - shim.sim->now);
}

ktime_t ktime_get(void)
{
	pass_time(shim.read_ns);
	return shim.sim->now - shim.sim->now % shim.tick_ns;
}

void usleep_range_state(unsigned long least, unsigned long most, unsigned int state)
{
	shim.sleeps++;
	shim.slept_ns += least * SIM_US;
	pass_time(least * SIM_US);
}

bool device_property_present(struct device *dev, const char *name)
{
	return gpiod_count(dev, test_format("%.*s", (int)strcspn(name, "-"), name)) > 0;
}

int dev_err_probe(struct device *dev, int err, const char *format, ...)
{
	FAIL("probe failed with %d: %s", err, format);
}

int retrolcd_invalid(struct device *dev, const char *name, const char *format, ...)
{
	FAIL("%s: %s", name, format);
}

struct device_node *dev_of_node(struct device *dev)
{
	return NULL;
}

struct device_node *of_get_next_parent(struct device_node *node)
{
	return NULL;
}

bool of_node_is_type(const struct device_node *node, const char *type)
{
	return !strcmp(type, "pci");
}

void of_node_put(struct device_node *node)
{
}

struct device_node *of_parse_phandle(const struct device_node *node, const char *name, int index)
{
	return shim.posted_ns ? (struct device_node *)&shim : NULL;
}

int gpiod_count(struct device *dev, const char *name)
{
	int count = 0;

	for (unsigned int i = 0; i < wire_count; i++)
		count += !strcmp(wires[i].name, name);
	return count ?: -ENOENT;
}

struct gpio_desc *devm_gpiod_get_index(struct device *dev, const char *name, unsigned int index,
				       enum gpiod_flags flags)
{
	for (struct gpio_desc *line = wires; line < wires + wire_count; line++) {
		if (strcmp(line->name, name) || index--)
			continue;
		if (flags == GPIOD_IN)
			gpiod_direction_input(line);
		else if (flags != GPIOD_ASIS)
			gpiod_direction_output(line, flags == GPIOD_OUT_HIGH);
		return line;
	}
	FAIL("%s-gpios is not wired", name);
}

int gpiod_cansleep(const struct gpio_desc *line)
{
	return shim.expander;
}

int gpiod_is_active_low(const struct gpio_desc *line)
{
	return line->active_low;
}

static bool call_fails(unsigned int count, struct gpio_desc *const *lines)
{
	if (!shim.fail_in || --shim.fail_in)
		return false;
	while (count--)
		shim.failed_pins |= BIT(lines[count]->pin);
	return true;
}

int gpiod_direction_input(struct gpio_desc *line)
{
	if (call_fails(1, &line))
		return -EIO;
	await_posted();
	bench_release(shim.sim, line->pin, 1, true);
	return 0;
}

int gpiod_direction_output(struct gpio_desc *line, int value)
{
	if (call_fails(1, &line))
		return -EIO;
	await_posted();
	bench_set(shim.sim, line->pin, 1, !!value != line->active_low);
	return 0;
}

static bool read_line(const struct gpio_desc *line)
{
	await_posted();
	return bench_get(shim.sim, line->pin, 1) != line->active_low;
}

int gpiod_get_value_cansleep(const struct gpio_desc *line)
{
	return call_fails(0, NULL) ? -EIO : read_line(line);
}

int gpiod_get_array_value_cansleep(unsigned int count, struct gpio_desc **lines,
				   struct gpio_array *unused, unsigned long *values)
{
	if (call_fails(0, NULL))
		return -EIO;
	*values = 0;
	for (unsigned int i = 0; i < count; i++)
		*values |= read_line(lines[i]) << i;
	return 0;
}

int gpiod_set_array_value_cansleep(unsigned int count, struct gpio_desc **lines,
				   struct gpio_array *unused, unsigned long *values)
{
	if (call_fails(count, lines))
		return -EIO;

	/* A new write flushes the previous write, so back-to-back writes arrive close together. */
	deliver();
	shim.transfers++;
	posted.levels = 0;
	posted.arrival = shim.sim->now + shim.posted_ns;
	for (unsigned int i = 0; i < count; i++) {
		posted.pins |= BIT(lines[i]->pin);
		posted.levels |= (u32)((*values >> i & 1) != lines[i]->active_low) << lines[i]->pin;
	}
	pass_time(0);
	return 0;
}

int gpiod_set_value(struct gpio_desc *line, int value)
{
	return gpiod_set_array_value_cansleep(1, &line, NULL, &(unsigned long){ value });
}

int utf8_to_utf32(const u8 *bytes, int size, u32 *code)
{
	int length = u8_mbtoucr(code, bytes, size);

	return length < 0 ? -EILSEQ : length;
}
