// SPDX-License-Identifier: GPL-2.0-only
/* The panels' nodes in the device tree, and why the kernel has no device for one. */
#include <ftw.h>

#include "doctor.h"

#define MAX_OPEN_FOLDERS 16

static const char *chips_in_tree = "";
static const char **found_nodes;
static size_t found_count;

static int add_node(const char *path, const struct stat *status, int type, struct FTW *position)
{
	if (type != FTW_D)
		return 0;
	found_nodes = reallocarray(found_nodes, found_count + 2, sizeof(*found_nodes));
	if (!found_nodes)
		die("out of memory");
	found_nodes[found_count++] = format("%s", path);
	found_nodes[found_count] = NULL;
	return 0;
}

const char **tree_nodes(void)
{
	found_nodes = allocate(1, sizeof(*found_nodes));
	found_count = 0;
	nftw(DEVICE_TREE, add_node, MAX_OPEN_FOLDERS, FTW_PHYS);
	return found_nodes;
}

bool node_is_disabled(const char *node)
{
	const char *status = read_text("%s/status", node);

	return status && strcmp(status, "okay") && strcmp(status, "ok");
}

static void explain_lone_node(const char *node)
{
	const char *parent = realpath(format("%s/..", node), NULL) ?: DEVICE_TREE;
	const char *clash = kernel_log_find("already in use", 0);

	report_heading(node + strlen(DEVICE_TREE));
	if (node_is_disabled(node))
		report_problem("the panel's node is disabled\nSet its status to \"okay\".");
	else if (node_is_disabled(parent))
		report_problem("the panel's bus, %s, is disabled\nSet its status to \"okay\".",
			       basename(parent));
	else if (clash && strstr(clash, "chipselect"))
		report_problem("another device has the panel's SPI chip select: %s\n%s", clash,
			       host_is_pi() ?
			       "Remove its overlay from config.txt, or use another select." :
			       "Disable that device's node, or use another select.");
	else
		report_problem("the panel's bus, %s, has made no device for it\n%s",
			       basename(parent), "See whether its driver started: sudo dmesg");
}

static bool has_device(const char *node, const struct panel *panels)
{
	for (const struct panel *panel = panels; panel; panel = panel->next)
		if (!strcmp(realpath(format("%s/of_node", panel->sysfs), NULL) ?: "", node))
			return true;
	return false;
}

unsigned int doctor_check_nodes(const struct panel *panels, bool report)
{
	unsigned int lone_nodes = 0;

	for (const char **node = tree_nodes(); *node; node++) {
		const char *chip = chip_of_node(*node);

		if (!chip)
			continue;
		chips_in_tree = format("%s<%s>", chips_in_tree, chip);
		if (report && !has_device(*node, panels)) {
			explain_lone_node(*node);
			lone_nodes++;
		}
	}
	return lone_nodes;
}

bool doctor_tree_has(const char *chip)
{
	return strstr(chips_in_tree, format("<%s>", chip));
}
