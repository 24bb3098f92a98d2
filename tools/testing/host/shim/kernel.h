/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * As much of the kernel as the buses need, with pins that cost no time. In the guest a GPIO call
 * takes long enough to hide a missing wait, but here the call is instant. A test includes this
 * file before any driver's header.
 */
#ifndef SHIM_KERNEL_H
#define SHIM_KERNEL_H

#include <linux/kernel.h>
#include <sched.h>

#include "../../../sim/sim.h"

typedef __s64 s64;
#define ktime_t s64
#define U8_MAX 0xff
#define KTIME_MAX __LONG_LONG_MAX__

/* This stands in for the newest kernel, which needs nothing of compat/kernel.h. */
#define RETROLCD_COMPAT_H

#define NSEC_PER_USEC	1000L
#define NSEC_PER_MSEC	1000000L
#define NSEC_PER_SEC	1000000000L
#define TASK_IDLE	0

#define __printf(string, first) SIM_PRINTF(string, first)
#define BIT_ULL(n) (1ULL << (n))
#define __ffs(word) ((unsigned long)__builtin_ctzl(word))
#define WARN_ON(condition) (condition)
#define DIV_ROUND_UP __KERNEL_DIV_ROUND_UP
#define IS_ERR(pointer) ((unsigned long)(pointer) > -4096UL)
#define ERR_PTR(err) ((void *)(long)(err))
#define PTR_ERR(pointer) ((long)(pointer))

#define min(a, b) ({ typeof(a) min_a = (a), min_b = (b); min_a < min_b ? min_a : min_b; })
#define max(a, b) ({ typeof(a) max_a = (a), max_b = (b); max_a > max_b ? max_a : max_b; })
#define min_t(type, a, b) ({ type low = (a); min(low, (b)); })
#define clamp(value, low, high) min_t(typeof(low), max(value, low), high)
#define max3(a, b, c) ({ typeof(a) high = max(a, b); max(high, c); })

#define ktime_add_ns(time, ns) ((time) + (s64)(ns))
#define ktime_add_ms(time, ms) ((time) + (s64)(ms) * NSEC_PER_MSEC)
#define ktime_sub(later, earlier) ((later) - (earlier))
#define ktime_sub_ns(time, ns) ((time) - (s64)(ns))
#define ktime_before(a, b) ((a) < (b))
#define ktime_after(a, b) ((a) > (b))
#define ktime_to_ns(time) (time)
#define ktime_us_delta(later, earlier) (((later) - (earlier)) / NSEC_PER_USEC)

static inline void cpu_relax(void)
{
}

ktime_t ktime_get(void);
#define ktime_get_mono_fast_ns ktime_get
void usleep_range_state(unsigned long least, unsigned long most, unsigned int state);

int utf8_to_utf32(const u8 *bytes, int size, u32 *code);

struct device;
struct device_node;
struct gpio_array;
struct gpio_desc;

enum gpiod_flags { GPIOD_ASIS, GPIOD_IN, GPIOD_OUT_LOW, GPIOD_OUT_HIGH };

bool device_property_present(struct device *dev, const char *name);
__printf(3, 4) int dev_err_probe(struct device *dev, int err, const char *format, ...);

/* The GPIO controller is the only node, and is a PCI bridge if writes are posted. */
struct device_node *dev_of_node(struct device *dev);
struct device_node *of_get_next_parent(struct device_node *node);
bool of_node_is_type(const struct device_node *node, const char *type);
void of_node_put(struct device_node *node);
struct device_node *of_parse_phandle(const struct device_node *node, const char *name, int index);

int gpiod_count(struct device *dev, const char *name);
struct gpio_desc *devm_gpiod_get_index(struct device *dev, const char *name, unsigned int index,
				       enum gpiod_flags flags);
int gpiod_cansleep(const struct gpio_desc *line);
int gpiod_is_active_low(const struct gpio_desc *line);
int gpiod_direction_input(struct gpio_desc *line);
int gpiod_direction_output(struct gpio_desc *line, int value);
int gpiod_get_value_cansleep(const struct gpio_desc *line);
#define gpiod_get_value gpiod_get_value_cansleep
int gpiod_get_array_value_cansleep(unsigned int count, struct gpio_desc **lines,
				   struct gpio_array *unused, unsigned long *values);
int gpiod_set_value(struct gpio_desc *line, int value);
int gpiod_set_array_value_cansleep(unsigned int count, struct gpio_desc **lines,
				   struct gpio_array *unused, unsigned long *values);

/**
 * struct shim - the host that a test's driver runs on
 * @sim: the model behind the pins
 * @read_ns: what reading the clock costs
 * @tick_ns: the step in which the clock counts
 * @expander: the pins say that they may sleep
 * @posted_ns: a write reaches the pins this late, unless a read follows the write
 * @transfers: calls that have set pins
 * @slept_ns: time spent sleeping
 * @fail_in: if not 0, the Nth GPIO call from now fails with -EIO, and does nothing
 * @failed_pins: the model's pins that the failed call was for
 */
struct shim {
	struct sim *sim;
	unsigned int read_ns, tick_ns;
	bool expander;
	unsigned int posted_ns;
	unsigned int transfers, sleeps;
	u64 slept_ns;
	unsigned int fail_in;
	u32 failed_pins;
};

/* Forgets the previous test's wiring. The clock counts nanoseconds, and reading it takes 1 ns. */
struct shim *shim_start(struct sim *sim);
/* Wires the property "@name-gpios" to @count of the model's pins, starting at @first. */
void shim_wire(const char *name, unsigned int first, unsigned int count, bool active_low);

#endif
