// SPDX-License-Identifier: GPL-2.0-only
/* The panels' nodes in the device tree, and why the kernel has no device for one. */
#include <ftw.h>

#include "doctor.h"

#define MAX_OPEN_FOLDERS 16

static const struct panel *known_panels;
static const char *chips_in_tree = "";
static unsigned int lone_nodes;
static bool quiet;

static bool is_disabled(const char *node)
{
	const char *status = read_text("%s/status", node);

	return status && strcmp(status, "okay") && strcmp(status, "ok");
}

static void explain_lone_node(const char *node)
{
	const char *parent = realpath(format("%s/..", node), NULL) ?: DEVICE_TREE;
	const char *clash = kernel_log_find("already in use", 0);

	report_heading(node + strlen(DEVICE_TREE));
	if (is_disabled(node))
		report_problem("the panel's node is disabled\nSet its status to \"okay\".");
	else if (is_disabled(parent))
		report_problem("the panel's bus, %s, is disabled\nSet its status to \"okay\".",
			       basename(parent));
	else if (clash && strstr(clash, "chipselect"))
		report_problem("another device has the panel's SPI chip select: %s\n%s", clash,
			       "Remove its overlay from config.txt, or use another select.");
	else
		report_problem("the panel's bus, %s, has made no device for it\n%s",
			       basename(parent), "See whether its driver started: sudo dmesg");
	lone_nodes++;
}

static int visit(const char *path, const struct stat *status, int type, struct FTW *position)
{
	const char *node, *chip;

	if (type != FTW_F || strcmp(path + position->base, "compatible"))
		return 0;
	node = format("%.*s", position->base - 1, path);
	chip = chip_of_node(node);
	if (!chip)
		return 0;
	chips_in_tree = format("%s<%s>", chips_in_tree, chip);
	for (const struct panel *panel = known_panels; panel; panel = panel->next)
		if (!strcmp(realpath(format("%s/of_node", panel->sysfs), NULL) ?: "", node))
			return 0;
	if (!quiet)
		explain_lone_node(node);
	return 0;
}

unsigned int doctor_check_nodes(const struct panel *panels, bool report)
{
	quiet = !report;
	known_panels = panels;
	nftw(DEVICE_TREE, visit, MAX_OPEN_FOLDERS, FTW_PHYS);
	return lone_nodes;
}

bool doctor_tree_has(const char *chip)
{
	return strstr(chips_in_tree, format("<%s>", chip));
}
