// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds which devices use which GPIOs. The device tree is the main source, because the kernel
 * shows a pin that is given to I2S or SPI as a free GPIO, and lets a driver take it.
 */
#include <endian.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "doctor.h"

#define GPIO_CE0	8
#define HEADER_SELECTS	2

/* A name for users, and the pattern of a node's name that gets it. */
static const struct {
	const char *name, *pattern;
} known_users[] = {
	{ "I2S", "*i2s*" }, { "1-Wire", "onewire*" }, { "SPI", "*spi*" }, { "I2C", "*i2c*" },
	{ "the serial port", "@(serial|uart)*" }, { "PWM", "pwm*" },
};

/* In the functions below, a node is the path of its folder. */
static const char **nodes;
static uint32_t *phandles;
static struct claim *claims, **last_claim;

static const char *parent_of(const char *node)
{
	return format("%.*s", (int)(basename(node) - 1 - node), node);
}

static const char *node_with_phandle(uint32_t phandle)
{
	for (size_t i = 0; phandle && nodes[i]; i++)
		if (phandles[i] == phandle)
			return nodes[i];
	return NULL;
}

static uint32_t *read_cells(const char *node, const char *property, size_t *count)
{
	uint32_t *cells = read_bytes(format("%s/%s", node, property), count);

	*count = cells ? *count / sizeof(*cells) : 0;
	for (size_t i = 0; i < *count; i++)
		cells[i] = be32toh(cells[i]);
	return cells;
}

static const char *follow(const char *node, const char *property)
{
	size_t count;
	const uint32_t *cells = read_cells(node, property, &count);

	return count ? node_with_phandle(cells[0]) : NULL;
}

static bool is_enabled(const char *node)
{
	if (node_is_disabled(node))
		return false;
	return !strcmp(node, DEVICE_TREE) || is_enabled(parent_of(node));
}

static void add_claim(const char *node, const char *property, const char *controller,
		      unsigned int line)
{
	*last_claim = allocate(1, sizeof(**last_claim));
	**last_claim = (struct claim){
		.node = node, .property = property, .controller = controller, .line = line,
	};
	last_claim = &(*last_claim)->next;
}

static void claim_gpios(const char *node, const char *property)
{
	size_t count;
	const uint32_t *cells = read_cells(node, property, &count);

	for (size_t at = 0; at + 1 < count; at++) {
		const char *controller = node_with_phandle(cells[at]);

		/* A list may have a lone 0 for a line that is left out. */
		if (!controller)
			continue;
		add_claim(node, property, controller, cells[at + 1]);
		at += read_cell(format("%s/#gpio-cells", controller));
	}
}

/* Up to the Pi 4 a group lists numbers, and on a Pi 5 names. A group may have groups in it. */
static void claim_pin_group(const char *node, const char *group)
{
	const char *controller = group;
	size_t count, size = 0;
	const uint32_t *pins = read_cells(group, "brcm,pins", &count);
	const char *names = read_bytes(format("%s/pins", group), &size);
	unsigned int line;

	while (strcmp(controller, DEVICE_TREE) && !exists("%s/gpio-controller", controller))
		controller = parent_of(controller);
	for (size_t i = 0; i < count; i++)
		add_claim(node, "pinctrl-0", controller, pins[i]);
	for (size_t at = 0; names && at < size; at += strlen(names + at) + 1)
		if (sscanf(names + at, "gpio%u", &line) == 1)
			add_claim(node, "pinctrl-0", controller, line);
	for (char **inner = find_paths("%s/*/pins", group); *inner; inner++)
		claim_pin_group(node, parent_of(*inner));
}

static void claim_all(const char *node)
{
	const char *interrupt_parent = follow(node, "interrupt-parent");
	size_t count;
	const uint32_t *cells = read_cells(node, "pinctrl-0", &count);

	for (size_t i = 0; i < count; i++)
		if (node_with_phandle(cells[i]))
			claim_pin_group(node, node_with_phandle(cells[i]));
	cells = read_cells(node, "interrupts", &count);
	if (count && interrupt_parent && exists("%s/gpio-controller", interrupt_parent))
		add_claim(node, "interrupts", interrupt_parent, cells[0]);
	/* A hog's lines have no phandle. The kernel names those. */
	if (exists("%s/gpio-hog", node))
		return;
	for (char **path = find_paths("%s/{gpio,gpios,*-gpio,*-gpios}", node); *path; path++)
		claim_gpios(node, basename(*path));
}

/* These nodes hold names and paths, and a property there may be called "gpio". */
static bool is_table(const char *node)
{
	return !strncmp(basename(node), "__", 2) || !strcmp(basename(node), "aliases");
}

const struct claim *claims_read(void)
{
	size_t count = 0;

	nodes = tree_nodes();
	while (nodes[count])
		count++;
	phandles = allocate(count, sizeof(*phandles));
	for (size_t i = 0; i < count; i++)
		phandles[i] = read_cell(format("%s/phandle", nodes[i]));
	claims = NULL;
	last_claim = &claims;
	for (size_t i = 0; i < count; i++)
		if (!is_table(nodes[i]) && is_enabled(nodes[i]))
			claim_all(nodes[i]);
	return claims;
}

bool claim_is_of_panel(const struct claim *claim, const char *panel_node)
{
	static const char *const helpers[] = {
		"backlight", "power-supply", "vlcd-supply", "clocks",
	};

	for (size_t i = 0; i < ARRAY_SIZE(helpers); i++)
		if (!strcmp(claim->node, follow(panel_node, helpers[i]) ?: ""))
			return true;
	return !strcmp(claim->node, panel_node);
}

static const char *name_node(const char *node)
{
	const char *name = basename(node), *label = read_text("%s/label", node);

	if (chip_of_node(node))
		return format("the panel %s", label ?: name);
	for (size_t i = 0; i < ARRAY_SIZE(known_users); i++)
		if (!fnmatch(known_users[i].pattern, name, FNM_EXTMATCH))
			return known_users[i].name;
	return name;
}

/* The panel that a claim is made for, or else the node that makes it. */
static const char *claimant(const struct claim *claim)
{
	for (const char **node = nodes; *node; node++)
		if (exists("%s/label", *node) && chip_of_node(*node) &&
		    claim_is_of_panel(claim, *node))
			return *node;
	return claim->node;
}

const char *claim_user(const struct claim *claim)
{
	const char *name = name_node(claimant(claim));

	if (!strcmp(name, "SPI") && claim->line >= 7 && claim->line <= 11)
		return "SPI0";
	return !strcmp(name, "I2C") && (claim->line == 2 || claim->line == 3) ? "I2C1" : name;
}

/* A Pi's tree has a label for the header's controller. Failing that, it has the pin groups. */
static const char *header_controller(void)
{
	const char *path = read_text(DEVICE_TREE "/__symbols__/gpio");

	if (path)
		return format(DEVICE_TREE "%s", path);
	for (const char **node = nodes; *node; node++)
		if (exists("%s/gpio-controller", *node) && *find_paths("%s/*/brcm,pins", *node))
			return *node;
	return "";
}

const char *gpio_chip_of(const char *controller)
{
	for (char **chip = find_paths("/sys/bus/gpio/devices/gpiochip*"); *chip; chip++)
		if (!strcmp(realpath(format("%s/of_node", *chip), NULL) ?: "", controller))
			return basename(*chip);
	return NULL;
}

int gpio_holder(const char *controller, unsigned int line, const char **holder)
{
	struct gpio_v2_line_info info = { .offset = line };
	int fd = open(format("/dev/%s", gpio_chip_of(controller) ?: "gpiochip"), O_RDONLY);
	int error = fd < 0 || ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info) ? errno : 0;

	/* A Pi 5 marks every pin that has another function as used, with no name. */
	*holder = !error && *info.consumer ? format("%s", info.consumer) : NULL;
	if (fd >= 0)
		close(fd);
	return error;
}

static bool has_label(const char *node, const char *label)
{
	return label && chip_of_node(node) && !strcmp(read_text("%s/label", node) ?: "", label);
}

/* A select of SPI0 is the bus's own until a device other than spidev sits on it. */
static void name_spi_devices(struct gpio_users *users, const char *bus, const char *except_panel)
{
	for (char **path = find_paths("%s/*/reg", bus); *path; path++) {
		const char *node = parent_of(*path);

		if (read_cell(*path) < HEADER_SELECTS && is_enabled(node) &&
		    !strstr(basename(node), "spidev") && !has_label(node, except_panel))
			users->of[GPIO_CE0 - read_cell(*path)] = name_node(node);
	}
}

struct gpio_users gpio_users_find(const char *except_panel)
{
	const struct claim *claim = claims_read();
	const char *header = header_controller(), *spi0 = NULL;
	bool in_tree[HEADER_GPIOS] = {};
	struct gpio_users users = {};

	for (; claim; claim = claim->next) {
		if (strcmp(claim->controller, header) || claim->line >= HEADER_GPIOS)
			continue;
		in_tree[claim->line] = true;
		if (has_label(claimant(claim), except_panel))
			continue;
		users.of[claim->line] = claim_user(claim);
		if (!strcmp(users.of[claim->line], "SPI0"))
			spi0 = claim->node;
	}
	if (spi0)
		name_spi_devices(&users, spi0, except_panel);
	/* Programs and hogs hold lines too. */
	for (unsigned int line = 0; line < HEADER_GPIOS; line++)
		if (!in_tree[line])
			gpio_holder(header, line, &users.of[line]);
	return users;
}
