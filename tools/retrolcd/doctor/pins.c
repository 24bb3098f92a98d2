// SPDX-License-Identifier: GPL-2.0-only
/* Checks a panel's GPIOs: that they exist, and that nothing else uses them. */
#include "doctor.h"

#define PORT_PINS 8
#define NUMBERING_ADVICE "Use the GPIO's number, not its header pin's."

/* GPIO 0 to 3 have resistors on the board, and 14 and 15 are the serial port's. */
#define SPARE_GPIOS 0x0fff3ff0

static const char *node_of(const struct panel *panel)
{
	return realpath(format("%s/of_node", panel->sysfs), NULL) ?: "";
}

static const struct claim *all_claims(void)
{
	static const struct claim *claims;

	if (!claims)
		claims = claims_read();
	return claims;
}

static const struct claim *find_pin(const struct panel *panel, const char *property,
				    unsigned int index)
{
	const char *node = node_of(panel);

	for (const struct claim *claim = all_claims(); claim; claim = claim->next)
		if (!strcmp(claim->node, node) && !strcmp(claim->property, property) && !index--)
			return claim;
	return NULL;
}

const char *pin_description(const struct panel *panel, const char *property, unsigned int index)
{
	const struct claim *pin = find_pin(panel, property, index);

	return pin ? format(" (GPIO %u)", pin->line) : "";
}

/* Microchip has declared GPA7 and GPB7 outputs only. */
static void check_expander_inputs(const struct panel *panel)
{
	const struct claim *pin;

	for (unsigned int i = 0; (pin = find_pin(panel, "data-gpios", i)); i++)
		if (strstr(read_text("%s/compatible", pin->controller) ?: "", "mcp23017") &&
		    pin->line % PORT_PINS == PORT_PINS - 1)
			report_note("readback reads D%u through the MCP23017's GP%c7, %s\n%s", i,
				    'A' + pin->line / PORT_PINS, "which is an output only",
				    "As an input it can corrupt I2C. Leave out readback, or move the wire.");
}

/* The property, or for a backlight or a supply switch the node. */
static const char *place_of(const struct claim *pin, const char *panel_node)
{
	return strcmp(pin->node, panel_node) ? basename(pin->node) : pin->property;
}

/* Returns whether something other than the panel uses the pin. */
static bool check_pin(const struct panel *panel, const struct claim *pin)
{
	const char *node = node_of(panel), *holder;
	const char *name = format("GPIO %u, in %s,", pin->line, place_of(pin, node));
	bool is_earlier = true;
	int error;

	if (panel->bound && pin->line >= HEADER_GPIOS && host_is_pi())
		report_note("%s is not on a Raspberry Pi's header\n%s", name, NUMBERING_ADVICE);
	for (const struct claim *other = all_claims(); other; other = other->next) {
		is_earlier &= other != pin;
		if (other->line != pin->line || strcmp(other->controller, pin->controller))
			continue;
		if (!claim_is_of_panel(other, node)) {
			report_problem("%s is also used by %s", name, claim_user(other));
			return true;
		}
		if (is_earlier && strcmp(other->property, "pinctrl-0"))
			report_problem("%s is also in %s\nGive each line its own pin.", name,
				       place_of(other, node));
	}

	/* A backlight or a supply holds its own pin, whether or not the panel has a driver. */
	if (panel->bound || strcmp(pin->node, node) || !gpio_chip_of(pin->controller))
		return false;
	error = gpio_holder(pin->controller, pin->line, &holder);
	if (error == EINVAL)
		report_problem("%s does not exist\n%s", name, NUMBERING_ADVICE);
	else if (error)
		report_note("cannot see who has the pins: %s", strerror(error));
	else if (holder)
		report_problem("%s is taken by %s", name, holder);
	return holder;
}

static void advise_free_pins(void)
{
	struct gpio_users users = gpio_users_find(NULL);
	const char *list = "";

	for (unsigned int line = 0; line < HEADER_GPIOS; line++)
		if (SPARE_GPIOS >> line & 1 && !users.of[line])
			list = format("%s%s %u", list, *list ? "," : "", line);
	report_advice("%s\n%s",
		      *list ? format("These GPIOs are free:%s.", list) : "No GPIO is free.",
		      "'sudo retrolcd setup' picks free pins, and draws the wiring for them.");
}

void doctor_check_pins(const struct panel *panel)
{
	const char *node = node_of(panel);
	bool clashes = false;

	if (exists("%s/hit,readback", node))
		check_expander_inputs(panel);
	for (const struct claim *pin = all_claims(); pin; pin = pin->next)
		/* The panel's own pin groups only set the pulls of pins that it names elsewhere. */
		if (claim_is_of_panel(pin, node) &&
		    (strcmp(pin->node, node) || strcmp(pin->property, "pinctrl-0")))
			clashes |= check_pin(panel, pin);
	if (clashes && host_is_pi())
		advise_free_pins();
}
