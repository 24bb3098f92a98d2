// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO chip. Like the Pi's, it sets one line at a time. */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>

#include "../../../drivers/compat/kernel.h"
#include "board.h"

static noinline void pause(struct board *board)
{
	unsigned long flags = board_lock(board);
	u64 ns = fault_pause_ns(board);

	board_unlock(board, flags);
	if (ns)
		board_sleep_until(ktime_get_ns() + ns);
}

/* A pause sleeps, as if the driver had been preempted. */
static inline unsigned long begin_call(struct board *board, u64 *counter)
	__acquires(&board->lock)
{
	bool irqs_off = irqs_disabled();
	unsigned long flags;

	if ((board->faults.pause_one_in | board->faults.stall_in) && !irqs_off && !preempt_count())
		pause(board);
	flags = board_lock(board);
	board->count.irqs_off_calls += irqs_off;
	(*counter)++;
	return flags;
}

static int line_request(struct gpio_chip *chip, unsigned int line)
{
	struct board *board = gpiochip_get_data(chip);
	unsigned long flags = board_lock(board);
	int err = fault_check(board, board->faults.request & BIT_ULL(line));

	if (!err)
		board->requested |= BIT_ULL(line);
	lines_update_owners(board);
	board_unlock(board, flags);
	return err;
}

static void set_function(struct board *board, unsigned int line, u8 function)
{
	board->lines[line].function = function;
	line_update(board, line);
	lines_update_clocks(board);
}

static void line_free(struct gpio_chip *chip, unsigned int line)
{
	struct board *board = gpiochip_get_data(chip);
	unsigned long flags = board_lock(board);

	board->requested &= ~BIT_ULL(line);
	lines_update_owners(board);
	set_function(board, line, FUNCTION_IN);
	board_unlock(board, flags);
}

static int line_get_direction(struct gpio_chip *chip, unsigned int line)
{
	struct board *board = gpiochip_get_data(chip);

	return board->lines[line].function == FUNCTION_OUT ? GPIO_LINE_DIRECTION_OUT :
							     GPIO_LINE_DIRECTION_IN;
}

static int turn(struct gpio_chip *chip, unsigned int line, u8 function, bool latch)
{
	struct board *board = gpiochip_get_data(chip);
	unsigned long flags = begin_call(board, &board->count.gpio_turns);
	int err = fault_check(board, board->faults.direction & BIT_ULL(line));

	if (!err) {
		board->lines[line].latch = latch;
		set_function(board, line, function);
	}
	board_unlock(board, flags);
	return err;
}

static int line_direction_input(struct gpio_chip *chip, unsigned int line)
{
	return turn(chip, line, FUNCTION_IN, false);
}

static int line_direction_output(struct gpio_chip *chip, unsigned int line, int value)
{
	return turn(chip, line, FUNCTION_OUT, value);
}

/* As on a Pi, the pull stays when the line is freed. */
static int line_set_config(struct gpio_chip *chip, unsigned int line, unsigned long config)
{
	enum pin_config_param setting = pinconf_to_config_param(config);
	struct board *board = gpiochip_get_data(chip);
	unsigned long flags;

	/* The GPIO core asks for this on every line, and takes any error as fatal. */
	if (setting == PIN_CONFIG_PERSIST_STATE)
		return 0;
	/* The core then imitates an open drain, as it must on a Pi. */
	if (setting != PIN_CONFIG_BIAS_PULL_UP && setting != PIN_CONFIG_BIAS_PULL_DOWN)
		return -EOPNOTSUPP;
	flags = board_lock(board);
	board->lines[line].inner_pull = DRIVE_INNER_PULL | (setting == PIN_CONFIG_BIAS_PULL_UP);
	line_update(board, line);
	board_unlock(board, flags);
	return 0;
}

static int line_get(struct gpio_chip *chip, unsigned int line)
{
	struct board *board = gpiochip_get_data(chip);
	unsigned long flags = begin_call(board, &board->count.gpio_gets);
	int level = line_read(board, line);

	if (board->faults.read & BIT_ULL(line))
		level = fault_check(board, true) ?: level;
	board_unlock(board, flags);
	return level;
}

static int line_set(struct gpio_chip *chip, unsigned int line, int value)
{
	struct board *board = gpiochip_get_data(chip);
	unsigned long flags = begin_call(board, &board->count.gpio_sets);
	int err = 0;

	if (board->faults.write & BIT_ULL(line))
		err = fault_check(board, true);
	if (!err) {
		board->lines[line].latch = value;
		line_update(board, line);
	}
	board_unlock(board, flags);
	return err;
}

COMPAT_GPIO_SETTER(line_set)

/*
 * Whether this kernel returns the error of a GPIO write. The parentheses stop the macro in
 * compat.h from expanding.
 */
const bool gpio_writes_can_fail = __same_type((gpiod_set_value)(NULL, 0), int);

/*
 * When the board comes from the boot device tree, no rig adds and wires its panels. So the tree
 * lists those requests.
 */
static int run_requests(struct device *dev)
{
	char reply[COMMAND_SIZE] = "";
	struct sim_text out = { .buffer = reply, .size = sizeof(reply) };
	struct property *property;
	const char *request;

	of_property_for_each_string(dev->of_node, "retrolcd,requests", property, request) {
		char *copy = devm_kstrdup(dev, request, GFP_KERNEL);
		int err;

		out.length = 0;
		err = copy ? request_run(copy, strlen(copy), &out) : -ENOMEM;
		if (err)
			return dev_err_probe(dev, err, "%s: %s\n", request, strim(reply));
	}
	return 0;
}

static int gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct board *board = provider_board(dev, PROVIDER_GPIO);
	struct gpio_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	int err;

	if (!board)
		return -EPROBE_DEFER;
	if (!chip)
		return -ENOMEM;
	err = run_requests(dev) ?: pins_register(dev, board);
	if (err)
		return err;

	chip->label = dev_name(dev);
	chip->parent = dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = GPIO_LINES;
	chip->request = line_request;
	chip->free = line_free;
	chip->get_direction = line_get_direction;
	chip->direction_input = line_direction_input;
	chip->direction_output = line_direction_output;
	chip->set_config = line_set_config;
	chip->get = line_get;
	chip->COMPAT_GPIO_SET = line_set_hook;
	irq_describe(chip);

	return devm_gpiochip_add_data(dev, chip, board) ?: irq_start(dev, board, chip);
}

static const struct of_device_id gpio_ids[] = {
	{ .compatible = "retrolcd,sim-gpio" },
	{}
};
MODULE_DEVICE_TABLE(of, gpio_ids);

struct platform_driver gpio_driver = {
	.driver = { .name = "lcdsim-gpio", .of_match_table = gpio_ids },
	.probe = gpio_probe,
};
