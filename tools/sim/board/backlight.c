// SPDX-License-Identifier: GPL-2.0-only
/* A backlight that, unlike one on a GPIO, reports a failure to switch. A test adds its node. */
#include <linux/backlight.h>

#include "board.h"

static int update_status(struct backlight_device *backlight)
{
	struct board *board = bl_get_data(backlight);
	unsigned long flags = board_lock(board);
	int err = fault_check(board, board->faults.backlight);

	if (!err)
		board->backlight_on = backlight_get_brightness(backlight);
	board_unlock(board, flags);
	return err;
}

static const struct backlight_ops backlight_ops = {
	.update_status = update_status,
};

static int backlight_probe(struct platform_device *pdev)
{
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW, .brightness = 1, .max_brightness = 1,
	};
	struct device *dev = &pdev->dev;
	struct board *board = provider_board(dev, PROVIDER_BACKLIGHT);

	if (!board)
		return -EPROBE_DEFER;
	return PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, dev_name(dev), dev, board,
							      &backlight_ops, &properties));
}

static const struct of_device_id backlight_ids[] = {
	{ .compatible = "retrolcd,sim-backlight" },
	{}
};

struct platform_driver backlight_driver = {
	.driver = { .name = "lcdsim-backlight", .of_match_table = backlight_ids },
	.probe = backlight_probe,
};
