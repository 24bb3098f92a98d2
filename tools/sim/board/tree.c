// SPDX-License-Identifier: GPL-2.0-only
/*
 * A board's device tree. Stock kernels cannot change their tree at run time, so
 * this links the nodes in by hand. Readers hold no lock that a module can take,
 * and the kernel caches nodes by phandle, so a tree is never freed and its
 * phandles are never used again.
 */
#include <linux/of_fdt.h>
#include <linux/of_platform.h>

#include "board.h"

#define FIRST_PHANDLE	0x10000
#define FDT_HEADER_SIZE	40
#define FDT_SIZE_CELL	1

struct tree {
	struct list_head link;
	void *nodes;
	char name[16];
	u64 blob[];
};

static LIST_HEAD(trees);
static u32 next_phandle = FIRST_PHANDLE;

u32 tree_next_phandle(void)
{
	return next_phandle;
}

/* Shows the nodes in /sys/firmware/devicetree, where programs look for a panel's label. */
static int publish(struct device_node *node)
{
	struct device_node *child;
	struct property *property;
	int err;

	next_phandle = max(next_phandle, node->phandle + 1);
	node->kobj.kset = of_root->kobj.kset;
	err = kobject_add(&node->kobj, &node->parent->kobj, "%s", node->full_name);
	for (property = node->properties; property && !err; property = property->next) {
		/* The kernel's read hook for properties is private, so copy it from the root. */
		property->attr = of_root->properties->attr;
		property->attr.attr.name = property->name;
		property->attr.size = property->length;
		err = sysfs_create_bin_file(&node->kobj, &property->attr);
	}
	for (child = node->child; child && !err; child = child->sibling)
		err = publish(child);
	return err;
}

static void unpublish(struct device_node *node)
{
	struct device_node *child;

	for (child = node->child; child; child = child->sibling)
		unpublish(child);
	if (node->kobj.state_in_sysfs)
		kobject_del(&node->kobj);
}

static int graft(struct device_node *root)
{
	of_node_clear_flag(root, OF_DETACHED);
	root->parent = of_root;
	root->sibling = of_root->child;
	/* Release, so that a reader that sees the node also sees the node's pointers. */
	smp_store_release(&of_root->child, root);
	return publish(root);
}

static void prune(struct device_node *root)
{
	struct device_node **link = &of_root->child;

	unpublish(root);
	while (*link != root)
		link = &(*link)->sibling;
	WRITE_ONCE(*link, root->sibling);
}

static struct device_node *unflatten(struct request *request)
{
	struct device_node *root = NULL;
	struct tree *tree;

	if (request->blob_size < FDT_HEADER_SIZE)
		return NULL;
	tree = kzalloc(sizeof(*tree) + request->blob_size, GFP_KERNEL);
	if (!tree)
		return NULL;
	memcpy(tree->blob, request->blob, request->blob_size);
	if (be32_to_cpu(((__be32 *)tree->blob)[FDT_SIZE_CELL]) == request->blob_size)
		tree->nodes = of_fdt_unflatten_tree((unsigned long *)tree->blob, NULL, &root);
	if (!tree->nodes) {
		kfree(tree);
		return NULL;
	}

	list_add(&tree->link, &trees);
	snprintf(tree->name, sizeof(tree->name), "board%u", request->board->index);
	root->name = tree->name;
	root->full_name = tree->name;
	root->data = request->board;
	return root;
}

void tree_unplug(struct board *board)
{
	struct device_node *root = board->device->dev.of_node;

	device_release_driver(&board->device->dev);
	of_platform_device_destroy(&board->device->dev, NULL);
	prune(root);
	board->device = NULL;
	memset(board->providers, 0, sizeof(board->providers));
}

/* A second tree replaces the first. The panels stay on the board, wired and powered. */
int tree_plug(struct request *request)
{
	struct board *board = request->board;
	struct device_node *root = unflatten(request);

	if (!root)
		return refuse(request, "expected a device tree after the line");
	if (board->device)
		tree_unplug(board);

	if (!graft(root))
		board->device = of_platform_device_create(root, NULL, NULL);
	if (!board->device) {
		prune(root);
		return refuse(request, "the device tree cannot be added");
	}
	wait_for_device_probe();
	return 0;
}

/* Create the board's own devices first, as on a Pi, so that they are removed last. */
static int tree_probe(struct platform_device *pdev)
{
	struct device_node *child;

	for_each_available_child_of_node(pdev->dev.of_node, child)
		if (of_node_name_eq(child, "sim-gpio"))
			of_platform_device_create(child, NULL, &pdev->dev);
	for_each_available_child_of_node(pdev->dev.of_node, child)
		if (of_node_name_prefix(child, "sim-"))
			of_platform_device_create(child, NULL, &pdev->dev);
	return devm_of_platform_populate(&pdev->dev);
}

static const struct of_device_id tree_ids[] = {
	{ .compatible = "retrolcd,sim-board" },
	{}
};

struct platform_driver tree_driver = {
	.driver = { .name = "lcdsim-board", .of_match_table = tree_ids },
	.probe = tree_probe,
};
