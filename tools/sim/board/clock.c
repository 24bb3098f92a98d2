// SPDX-License-Identifier: GPL-2.0-only
/* The Pi's three general-purpose clocks. They make any rate exactly. */
#include <linux/clk-provider.h>

#include "board.h"

#define FIRST_CLOCK_ID	38

struct clock {
	struct clk_hw hw;
	struct board *board;
	unsigned int index;
	u32 hz;
	bool running;
};

static struct clock *to_clock(struct clk_hw *hw)
{
	return container_of(hw, struct clock, hw);
}

static void clock_update(struct clock *clock, bool running, u32 hz)
{
	struct board *board = clock->board;
	unsigned long flags = board_lock(board);

	clock->running = running;
	clock->hz = hz;
	board->clock_hz[clock->index] = running ? hz : 0;
	lines_update_clocks(board);
	board_unlock(board, flags);
}

static int clock_prepare(struct clk_hw *hw)
{
	struct clock *clock = to_clock(hw);
	int err = fault_check(clock->board, clock->board->faults.clock);

	if (!err)
		clock_update(clock, true, clock->hz);
	return err;
}

static void clock_unprepare(struct clk_hw *hw)
{
	clock_update(to_clock(hw), false, to_clock(hw)->hz);
}

static unsigned long clock_recalc_rate(struct clk_hw *hw, unsigned long parent_rate)
{
	return to_clock(hw)->hz;
}

static int clock_determine_rate(struct clk_hw *hw, struct clk_rate_request *request)
{
	return 0;
}

static int clock_set_rate(struct clk_hw *hw, unsigned long rate, unsigned long parent_rate)
{
	clock_update(to_clock(hw), to_clock(hw)->running, rate);
	return 0;
}

static const struct clk_ops clock_ops = {
	.prepare = clock_prepare,
	.unprepare = clock_unprepare,
	.recalc_rate = clock_recalc_rate,
	.determine_rate = clock_determine_rate,
	.set_rate = clock_set_rate,
};

static struct clk_hw *clock_get(struct of_phandle_args *args, void *data)
{
	unsigned int index = args->args[0] - FIRST_CLOCK_ID;
	struct clock *clocks = data;

	return index < CLOCKS ? &clocks[index].hw : ERR_PTR(-EINVAL);
}

static int clock_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct board *board = provider_board(dev, PROVIDER_CLOCK);
	struct clock *clocks = devm_kcalloc(dev, CLOCKS, sizeof(*clocks), GFP_KERNEL);
	unsigned int i;

	if (!board)
		return -EPROBE_DEFER;
	if (!clocks)
		return -ENOMEM;

	for (i = 0; i < CLOCKS; i++) {
		char name[32];
		struct clk_init_data init = { .name = name, .ops = &clock_ops };
		int err;

		snprintf(name, sizeof(name), "board%u-gp%u", board->index, i);
		clocks[i].hw.init = &init;
		clocks[i].board = board;
		clocks[i].index = i;
		err = devm_clk_hw_register(dev, &clocks[i].hw);
		if (err)
			return err;
	}
	return devm_of_clk_add_hw_provider(dev, clock_get, clocks);
}

static const struct of_device_id clock_ids[] = {
	{ .compatible = "retrolcd,sim-clocks" },
	{}
};

struct platform_driver clock_driver = {
	.driver = { .name = "lcdsim-clocks", .of_match_table = clock_ids },
	.probe = clock_probe,
};
