// SPDX-License-Identifier: GPL-2.0-only
/* A regulator that can fail to switch, unlike one on a GPIO, and a second user that shares it. */
#include <linux/module.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/regulator/of_regulator.h>

#include "board.h"

static int supply_set(struct regulator_dev *regulator, bool on)
{
	struct board *board = rdev_get_drvdata(regulator);
	unsigned long flags = board_lock(board);
	int err = fault_check(board, on ? board->faults.supply : board->faults.disable);

	if (!err)
		board->lines[LINE_SUPPLY].latch = on;
	line_update(board, LINE_SUPPLY);
	board_unlock(board, flags);
	return err;
}

static int supply_enable(struct regulator_dev *regulator)
{
	return supply_set(regulator, true);
}

static int supply_disable(struct regulator_dev *regulator)
{
	return supply_set(regulator, false);
}

static int supply_is_enabled(struct regulator_dev *regulator)
{
	struct board *board = rdev_get_drvdata(regulator);

	return board->lines[LINE_SUPPLY].latch;
}

static const struct regulator_ops supply_ops = {
	.enable = supply_enable,
	.disable = supply_disable,
	.is_enabled = supply_is_enabled,
};

static const struct regulator_desc description = {
	.name = "lcdsim",
	.type = REGULATOR_VOLTAGE,
	.ops = &supply_ops,
	.owner = THIS_MODULE,
};

static void end_other_use(void *data)
{
	struct board *board = data;

	if (!board->other_user)
		return;
	regulator_disable(board->other_user);
	regulator_put(board->other_user);
	board->other_user = NULL;
}

/* "share on|off" */
int supply_command(struct request *request)
{
	static const char *const names[] = { "off", "on", NULL };
	int on = parse_choice(request, request->argv[1], names), err;
	struct board *board = request->board;
	struct regulator *supply;

	if (on < 0)
		return on;
	if (!on)
		end_other_use(board);
	if (!on || board->other_user)
		return 0;

	if (!board->providers[PROVIDER_SUPPLY])
		return refuse(request, "the board is not plugged");
	supply = regulator_get_optional(NULL, dev_name(board->providers[PROVIDER_SUPPLY]));
	if (IS_ERR(supply))
		return PTR_ERR(supply);
	err = regulator_enable(supply);
	if (err)
		regulator_put(supply);
	else
		board->other_user = supply;
	return err;
}

static int supply_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct regulator_init_data *init = of_get_regulator_init_data(dev, dev->of_node,
								      &description);
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.driver_data = provider_board(dev, PROVIDER_SUPPLY),
		.init_data = init,
	};
	struct regulator_dev *regulator;

	if (!config.driver_data)
		return -EPROBE_DEFER;
	if (!init)
		return -ENOMEM;
	/* The second user has no device-tree node, so it finds the regulator by name. */
	init->constraints.name = dev_name(dev);
	regulator = devm_regulator_register(dev, &description, &config);
	if (IS_ERR(regulator))
		return PTR_ERR(regulator);
	return devm_add_action_or_reset(dev, end_other_use, config.driver_data);
}

static const struct of_device_id supply_ids[] = {
	{ .compatible = "retrolcd,sim-supply" },
	{}
};

struct platform_driver supply_driver = {
	.driver = { .name = "lcdsim-supply", .of_match_table = supply_ids },
	.probe = supply_probe,
};
