// SPDX-License-Identifier: GPL-2.0-only
/* Pin functions and pulls, in the Raspberry Pi's binding. Each pin is a group of its own. */
#include <linux/module.h>
#include <linux/pinctrl/machine.h>
#include <linux/pinctrl/pinconf.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/pinctrl/pinmux.h>

#include "board.h"

/* By the value of brcm,pull: none, down, up. */
static unsigned long pulls[] = { DRIVE_NONE, DRIVE_INNER_PULL, DRIVE_INNER_PULL | 1 };

static const char *const function_names[FUNCTIONS] = {
	"gpio_in", "gpio_out", "alt5", "alt4", "alt0", "alt1", "alt2", "alt3",
};

static struct pinctrl_pin_desc pins[GPIO_LINES];
static const char *pin_names[GPIO_LINES];

static int count_groups(struct pinctrl_dev *pctl)
{
	return GPIO_LINES;
}

static const char *group_name(struct pinctrl_dev *pctl, unsigned int group)
{
	return pin_names[group];
}

static int group_pins(struct pinctrl_dev *pctl, unsigned int group, const unsigned int **list,
		      unsigned int *count)
{
	*list = &pins[group].number;
	*count = 1;
	return 0;
}

/* The property may be absent (-ENOENT), have one value for all pins, or have one for each pin. */
static int read_setting(struct device_node *node, const char *name, int index, int pin_count,
			u32 limit)
{
	int count = of_property_count_u32_elems(node, name);
	u32 value = limit;

	if (count <= 0)
		return -ENOENT;
	if (count == 1 || count == pin_count)
		of_property_read_u32_index(node, name, count == 1 ? 0 : index, &value);
	return value < limit ? value : -EINVAL;
}

/* The generic binding, as the Pi's own trees use it: a child node for each pin. */
static int children_to_map(struct device_node *node, struct pinctrl_map **maps,
			   unsigned int *map_count)
{
	int count = of_get_child_count(node);
	struct device_node *child;
	struct pinctrl_map *map;

	if (!count)
		return -EINVAL;
	map = sim_alloc(count * sizeof(*map));
	if (!map)
		return -ENOMEM;
	*maps = map;
	*map_count = count;

	for_each_child_of_node(node, child) {
		map->type = PIN_MAP_TYPE_MUX_GROUP;
		if (of_property_read_string(child, "pins", &map->data.mux.group) ||
		    of_property_read_string(child, "function", &map->data.mux.function)) {
			pr_err("lcdsim: %pOF has no pin or no function\n", child);
			of_node_put(child);
			sim_free(*maps);
			return -EINVAL;
		}
		map++;
	}
	return 0;
}

static int node_to_map(struct pinctrl_dev *pctl, struct device_node *node,
		       struct pinctrl_map **maps, unsigned int *map_count)
{
	int count = of_property_count_u32_elems(node, "brcm,pins"), i;
	struct pinctrl_map *map;

	if (count <= 0)
		return children_to_map(node, maps, map_count);
	map = sim_alloc(2 * count * sizeof(*map));
	if (!map)
		return -ENOMEM;
	*maps = map;

	for (i = 0; i < count; i++) {
		int pin = read_setting(node, "brcm,pins", i, count, GPIO_LINES);
		int function = read_setting(node, "brcm,function", i, count, FUNCTIONS);
		int pull = read_setting(node, "brcm,pull", i, count, ARRAY_SIZE(pulls));

		if (pin < 0 || function == -EINVAL || pull == -EINVAL) {
			pr_err("lcdsim: %pOF has a bad pin, function or pull\n", node);
			sim_free(*maps);
			return -EINVAL;
		}
		if (function >= 0) {
			map->type = PIN_MAP_TYPE_MUX_GROUP;
			map->data.mux.group = pin_names[pin];
			map->data.mux.function = function_names[function];
			map++;
		}
		if (pull >= 0) {
			map->type = PIN_MAP_TYPE_CONFIGS_PIN;
			map->data.configs.group_or_pin = pin_names[pin];
			map->data.configs.configs = &pulls[pull];
			map->data.configs.num_configs = 1;
			map++;
		}
	}
	*map_count = map - *maps;
	return 0;
}

static void free_map(struct pinctrl_dev *pctl, struct pinctrl_map *maps, unsigned int count)
{
	sim_free(maps);
}

static const struct pinctrl_ops group_ops = {
	.get_groups_count = count_groups,
	.get_group_name = group_name,
	.get_group_pins = group_pins,
	.dt_node_to_map = node_to_map,
	.dt_free_map = free_map,
};

static int count_functions(struct pinctrl_dev *pctl)
{
	return FUNCTIONS;
}

static const char *function_name(struct pinctrl_dev *pctl, unsigned int function)
{
	return function_names[function];
}

static int function_groups(struct pinctrl_dev *pctl, unsigned int function,
			   const char *const **groups, unsigned int *count)
{
	*groups = pin_names;
	*count = GPIO_LINES;
	return 0;
}

static int set_mux(struct pinctrl_dev *pctl, unsigned int function, unsigned int pin)
{
	struct board *board = pinctrl_dev_get_drvdata(pctl);
	unsigned long flags = board_lock(board);

	board->lines[pin].function = function;
	line_update(board, pin);
	lines_update_clocks(board);
	board_unlock(board, flags);
	return 0;
}

static int free_pin(struct pinctrl_dev *pctl, unsigned int pin)
{
	return set_mux(pctl, FUNCTION_IN, pin);
}

static const struct pinmux_ops mux_ops = {
	.get_functions_count = count_functions,
	.get_function_name = function_name,
	.get_function_groups = function_groups,
	.set_mux = set_mux,
	.free = free_pin,
};

static int set_pull(struct pinctrl_dev *pctl, unsigned int pin, unsigned long *configs,
		    unsigned int count)
{
	struct board *board = pinctrl_dev_get_drvdata(pctl);
	unsigned long flags = board_lock(board);

	board->lines[pin].inner_pull = configs[0];
	line_update(board, pin);
	board_unlock(board, flags);
	return 0;
}

static const struct pinconf_ops config_ops = {
	.pin_config_set = set_pull,
};

static struct pinctrl_desc description = {
	.name = "lcdsim",
	.pins = pins,
	.npins = GPIO_LINES,
	.pctlops = &group_ops,
	.pmxops = &mux_ops,
	.confops = &config_ops,
	.owner = THIS_MODULE,
};

int pins_register(struct device *dev, struct board *board)
{
	static char names[GPIO_LINES][sizeof("gpio00")];
	unsigned int i;

	for (i = 0; i < GPIO_LINES && !pin_names[GPIO_LINES - 1]; i++) {
		snprintf(names[i], sizeof(names[i]), "gpio%u", i);
		pins[i].number = i;
		pins[i].name = names[i];
		pin_names[i] = names[i];
	}
	return PTR_ERR_OR_ZERO(devm_pinctrl_register(dev, &description, board));
}
