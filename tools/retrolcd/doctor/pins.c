// SPDX-License-Identifier: GPL-2.0-only
/* A panel's GPIOs, from its device-tree node, and who has them. */
#include <endian.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "doctor.h"

#define PORT_PINS 8
#define LAST_HEADER_GPIO 27
#define NUMBERING_ADVICE "Use the GPIO's number, not its header pin's."

struct pin {
	const char *chip;	/* such as gpiochip0 */
	unsigned int line;
};

/* Returns the chip's folder in sysfs. */
static const char *find_chip(uint32_t phandle)
{
	static char **chips;

	if (!chips)
		chips = find_paths("/sys/bus/gpio/devices/gpiochip*");
	for (char **chip = chips; phandle && *chip; chip++)
		if (read_cell(format("%s/of_node/phandle", *chip)) == phandle)
			return *chip;
	return NULL;
}

static bool find_pin(const struct panel *panel, const char *property, unsigned int index,
		     struct pin *pin)
{
	size_t size = 0;
	const uint32_t *cells = read_bytes(format("%s/of_node/%s", panel->sysfs, property), &size);

	for (size_t at = 0; cells && at + 1 < size / sizeof(*cells);) {
		const char *chip = find_chip(be32toh(cells[at]));

		if (!chip)
			return false;
		if (!index--) {
			pin->chip = basename(chip);
			pin->line = be32toh(cells[at + 1]);
			return true;
		}
		at += 1 + read_cell(format("%s/of_node/#gpio-cells", chip));
	}
	return false;
}

const char *pin_description(const struct panel *panel, const char *property, unsigned int index)
{
	struct pin pin;

	return find_pin(panel, property, index, &pin) ? format(" (GPIO %u)", pin.line) : "";
}

/* A pin that is given to another function, such as SPI or a UART, is free as a GPIO. */
static const char *function_owner(const struct pin *pin)
{
	const char *parent = realpath(format("/sys/bus/gpio/devices/%s/..", pin->chip), NULL);
	char **tables = find_paths("/sys/kernel/debug/pinctrl/%s*/pinmux-pins",
				   basename(parent ?: "/none"));
	const char *entry = *tables ? lookup(read_text("%s", *tables),
					     format("pin %u ", pin->line)) : NULL;
	const char *function = entry ? strstr(entry, " function ") : NULL;

	if (!function || !strstr(entry, "): ") || !strncmp(function, " function gpio", 14))
		return NULL;
	entry = strstr(entry, "): ") + strlen("): ");
	if (!strncmp(entry, "device ", strlen("device ")))
		entry += strlen("device ");
	return format("%.*s", (int)strcspn(entry, " "), entry);
}

static void check_owner(const struct panel *panel, const struct pin *pin, const char *name)
{
	struct gpio_v2_line_info info = { .offset = pin->line };
	int fd = open(format("/dev/%s", pin->chip), O_RDONLY);
	const char *owner = function_owner(pin);

	if (fd < 0) {
		report_note("cannot see who has the pins: /dev/%s: %m", pin->chip);
		return;
	}
	if (ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info))
		report_problem("%s does not exist\n%s", name, NUMBERING_ADVICE);
	else if (info.flags & GPIO_V2_LINE_FLAG_USED && (*info.consumer || !owner))
		owner = *info.consumer ? info.consumer : "another driver";
	if (owner && strcmp(owner, panel->device))
		report_problem("%s is taken by %s\n%s", name, owner,
			       "Free it, or move the wire and give the overlay the new pin.");
	close(fd);
}

/* Microchip has declared GPA7 and GPB7 outputs only. */
static void check_expander_inputs(const struct panel *panel)
{
	struct pin pin;

	for (unsigned int i = 0; find_pin(panel, "data-gpios", i, &pin); i++) {
		const char *kind = read_text("/sys/bus/gpio/devices/%s/of_node/compatible",
					     pin.chip);

		if (kind && strstr(kind, "mcp23017") && pin.line % PORT_PINS == PORT_PINS - 1)
			report_note("readback reads D%u through the MCP23017's GP%c7, %s\n%s", i,
				    'A' + pin.line / PORT_PINS, "which is an output only",
				    "As an input it can corrupt I2C. Leave out readback, or move the wire.");
	}
}

void doctor_check_pins(const struct panel *panel)
{
	/* Lines of "gpiochip0 17 PROPERTY". */
	const char *seen = "";

	if (exists("%s/of_node/hit,readback", panel->sysfs))
		check_expander_inputs(panel);
	for (char **path = find_paths("%s/of_node/*-gpios", panel->sysfs); *path; path++) {
		const char *property = basename(*path);
		struct pin pin;

		for (unsigned int i = 0; find_pin(panel, property, i, &pin); i++) {
			const char *key = format("%s %u ", pin.chip, pin.line);
			const char *name = format("GPIO %u, in %s,", pin.line, property);

			if (lookup(seen, key))
				report_problem("%s is also in %s\nGive each line its own pin.",
					       name, lookup(seen, key));
			else if (!panel->bound)
				check_owner(panel, &pin, name);
			else if (strcmp(function_owner(&pin) ?: panel->device, panel->device))
				report_problem("%s is also used by %s\n%s", name,
					       function_owner(&pin),
					       "Switch that off in config.txt, or use another pin.");
			if (panel->bound && pin.line > LAST_HEADER_GPIO)
				report_note("%s is not on a Raspberry Pi's header\n%s", name,
					    NUMBERING_ADVICE);
			seen = format("%s%s%s\n", seen, key, property);
		}
	}
}
