// SPDX-License-Identifier: GPL-2.0-only
/* A regulator that, unlike one on a GPIO, can fail to come on. */
#include <linux/module.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "board.h"

static int supply_set(struct regulator_dev *regulator, bool on)
{
	struct board *board = rdev_get_drvdata(regulator);
	unsigned long flags = board_lock(board);
	int err = fault_check(board, on && board->faults.supply);

	board->lines[LINE_SUPPLY].latch = on && !err;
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

static int supply_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.driver_data = provider_board(dev, PROVIDER_SUPPLY),
		.init_data = of_get_regulator_init_data(dev, dev->of_node, &description),
	};

	if (!config.driver_data)
		return -EPROBE_DEFER;
	if (!config.init_data)
		return -ENOMEM;
	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &description, &config));
}

static const struct of_device_id supply_ids[] = {
	{ .compatible = "retrolcd,sim-supply" },
	{}
};

struct platform_driver supply_driver = {
	.driver = { .name = "lcdsim-supply", .of_match_table = supply_ids },
	.probe = supply_probe,
};
