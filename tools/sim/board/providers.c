// SPDX-License-Identifier: GPL-2.0-only
/* When a board's controllers come and go. Nothing here needs a device tree. */
#include "board.h"

static const char *const provider_names[] = { "gpio", "spi", "i2c", "clock", "supply", NULL };

/* Returns NULL while the command "hold" delays the provider. The boot tree's nodes are board 0. */
struct board *provider_board(struct device *dev, enum provider provider)
{
	struct board *board = &boards[0];

	if (!dev->of_node)
		board = &boards[to_platform_device(dev)->id];
	else if (dev->of_node->parent->data)
		board = dev->of_node->parent->data;
	board->providers[provider] = dev;
	return board->held[provider] ? NULL : board;
}

int provider_hold(struct request *request)
{
	int provider = parse_choice(request, request->argv[1], provider_names);

	if (provider < 0)
		return provider;
	if (request->board->device)
		return refuse(request, "the board is plugged already");
	request->board->held[provider] = true;
	return 0;
}

int provider_release(struct request *request)
{
	int provider = parse_choice(request, request->argv[1], provider_names), bound = 0;
	struct board *board = request->board;

	if (provider < 0)
		return provider;
	board->held[provider] = false;
	if (board->providers[provider])
		bound = device_attach(board->providers[provider]);
	wait_for_device_probe();
	return bound < 0 && bound != -EPROBE_DEFER ? bound : 0;
}

static void unplug_adapter(struct board *board)
{
	platform_device_unregister(board->adapter);
	board->adapter = NULL;
	board->providers[PROVIDER_I2C] = NULL;
}

/* "adapter NUMBER|off": the board's I2C adapter alone, which comes and goes as one on USB does. */
int provider_adapter(struct request *request)
{
	struct board *board = request->board;
	struct platform_device *adapter;

	if (board->device)
		return refuse(request, "the board has a device tree");
	unplug_adapter(board);
	if (!strcmp(request->argv[1], "off"))
		return 0;
	if (parse_number(request, request->argv[1], 1, U8_MAX, &board->i2c.number))
		return -EINVAL;

	adapter = platform_device_register_simple(i2c_driver.driver.name, board->index, NULL, 0);
	if (IS_ERR(adapter))
		return PTR_ERR(adapter);
	board->adapter = adapter;
	return adapter->dev.driver ? 0 : refuse(request, "that bus cannot be added");
}

int providers_remove(struct request *request)
{
	struct board *board = request->board;

	if (board->device)
		tree_unplug(board);
	else if (board->providers[PROVIDER_GPIO])
		return refuse(request, "the board is in the boot device tree");
	unplug_adapter(board);
	board_reset(board);
	return 0;
}
