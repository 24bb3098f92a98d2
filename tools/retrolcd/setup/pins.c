// SPDX-License-Identifier: GPL-2.0-only
/* Gives a panel GPIOs that nothing else uses. */
#include <fnmatch.h>

#include "../doctor/advice.h"
#include "setup.h"

#define GPIO_CE1 7
#define GPIO_CE0 8
#define GPIO_SCLK 11
/* The Pi pulls the GPIOs up to this one up, and the others down. */
#define LAST_PULLED_UP 8
/* GPCLK0 can be on only these two. */
#define USUAL_CLOCK_PIN 4
#define OTHER_CLOCK_PIN 20

/* SPI0's pins come last. The pins of I2C, the serial port and a HAT's memory are never taken. */
static const unsigned char spare_pins[] = {
	5, 6, 17, 22, 23, 24, 25, 26, 27, 12, 13, 16, 4, 18, 19, 20, 21, 9, 10, 11, 7, 8,
};

const struct wiring *pins_read(const char *line)
{
	const char *error;
	const struct wiring *wiring = wiring_read(line, &error);

	if (!wiring)
		die("%s", error);
	if (wiring->hazard)
		die("no wiring is safe for %s: %s", line, wiring->hazard);
	return wiring;
}

const struct wire *pins_wire(const struct wiring *wiring, const char *parameter)
{
	for (const struct wire *wire = wiring->wires; wire->signal; wire++)
		if (wire->parameter && !strcmp(wire->parameter, parameter))
			return wire;
	return NULL;
}

static bool is_about_wiring(const char *name, const struct wiring *wiring)
{
	/* These do not depend on the owner's answers, and do not make the module drive a line. */
	static const char *const patterns[] = {
		"@(rw|rd|cs|reset|backlight|power|vlcd|irq)_pin", "backlight_port", "no_backlight",
		"gammon", "ce1", "label", "panel", "vci_mv", "keypad", "keyboard", "three_wire",
	};

	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		if (!fnmatch(patterns[i], name, FNM_EXTMATCH))
			return true;
	return pins_wire(wiring, name);
}

const char *pins_carry_over(const char *line, const char *old_line)
{
	const struct wiring *wiring = pins_read(line);
	const char *carried = line;

	for (char **parameter = line_parameters(old_line); *parameter; parameter++) {
		const char *changed = line_with(carried, "%s", *parameter);

		if (is_about_wiring(parameter_name(*parameter), wiring) && is_plain_line(changed))
			carried = changed;
	}
	if (!overlay_line_fault(carried))
		return carried;
	/* Two pins may have changed places, so only now are the parameters judged one by one. */
	for (char **parameter = line_parameters(carried); *parameter; parameter++)
		if (!overlay_line_fault(line_with(line, "%s", *parameter)))
			line = line_with(line, "%s", *parameter);
	return line;
}

static void free_pins_of(struct gpio_users *users, const struct boot_entry *entry)
{
	struct gpio_users without = gpio_users_find(line_label(entry->line));

	for (unsigned int pin = 0; pin < HEADER_GPIOS; pin++)
		if (users->of[pin] && !strcmp(without.of[pin] ?: "SPI0", "SPI0"))
			users->of[pin] = without.of[pin];
}

/* A panel that was saved since the boot is not in the running tree yet. */
static void take_pins_of(struct gpio_users *users, const struct boot_entry *entry)
{
	const char *error;
	const struct wiring *wiring = wiring_read(entry->line, &error);

	for (unsigned int i = 0; wiring && i < wiring->count; i++) {
		const struct wire *wire = &wiring->wires[i];
		bool is_select = wire->pin == GPIO_CE0 || wire->pin == GPIO_CE1;

		/* The bus takes all its pins, wired or not. */
		for (unsigned int pin = GPIO_CE1; wire->flags & WIRE_SPI && pin <= GPIO_SCLK; pin++)
			users->of[pin] = users->of[pin] ?: "SPI0";
		if (wire->flags & WIRE_SPI ? is_select :
					     !wire->on_expander && !(wire->flags & WIRE_I2C))
			users->of[wire->pin] = format("the panel %s", line_label(entry->line));
	}
}

static struct gpio_users find_users(const char *line, const struct boot *boot)
{
	struct gpio_users users = gpio_users_find(line_label(line));
	const struct boot_entry *entry;

	for (entry = boot->entries; entry; entry = entry->next)
		if (entry->retired)
			free_pins_of(&users, entry);
	for (entry = boot->entries; entry; entry = entry->next)
		if (!entry->retired)
			take_pins_of(&users, entry);
	return users;
}

static const char *rival_of(const struct wire *wire, const struct gpio_users *users)
{
	const char *user = wire->on_expander ? NULL : users->of[wire->pin];

	if (user && wire->flags & (WIRE_SPI | WIRE_I2C) &&
	    !strcmp(user, wire->flags & WIRE_SPI ? "SPI0" : "I2C1"))
		return NULL;
	return user;
}

static const char *describe_clash(const struct wire *wire, const char *user)
{
	return format("%s would be on GPIO %u, which %s uses", wire->signal, wire->pin,
		      printable(user));
}

const char *pins_clash(const char *line, const struct boot *boot)
{
	struct gpio_users users = find_users(line, boot);

	for (const struct wire *wire = pins_read(line)->wires; wire->signal; wire++)
		if (rival_of(wire, &users))
			return describe_clash(wire, rival_of(wire, &users));
	return NULL;
}

/* A free pin, if possible one whose pull at boot keeps the wire idle. Otherwise -1. */
static int spare_pin(const struct wire *wire, const bool *taken)
{
	int any = -1;

	for (size_t i = 0; i < ARRAY_SIZE(spare_pins); i++) {
		int pin = spare_pins[i];

		if (taken[pin])
			continue;
		if (!(wire->flags & (pin <= LAST_PULLED_UP ? WIRE_RESTS_LOW : WIRE_RESTS_HIGH)))
			return pin;
		any = any < 0 ? pin : any;
	}
	return any;
}

static const char *move_wires(const char *line, const struct wiring *wiring,
			      const struct gpio_users *users)
{
	bool taken[HEADER_GPIOS];

	for (unsigned int pin = 0; pin < HEADER_GPIOS; pin++)
		taken[pin] = users->of[pin];
	for (const struct wire *wire = wiring->wires; wire->signal; wire++) {
		taken[wire->pin] |= !wire->on_expander;
		for (unsigned int pin = GPIO_CE1; wire->flags & WIRE_SPI && pin <= GPIO_SCLK; pin++)
			taken[pin] = true;
	}

	for (const struct wire *wire = wiring->wires; wire->signal; wire++) {
		const char *user = rival_of(wire, users);
		bool is_movable = wire->parameter && !(wire->flags & (WIRE_SPI | WIRE_I2C));
		int pin = is_movable ? spare_pin(wire, taken) : -1;

		if (!user || wire == pins_wire(wiring, "clock_pin"))
			continue;
		if (wire->flags & WIRE_SPI && wire->pin == GPIO_CE0 &&
		    !strcmp(users->of[GPIO_CE1] ?: "SPI0", "SPI0")) {
			line = line_with(line, "ce1");
			pin = GPIO_CE1;
		} else if (pin >= 0) {
			line = line_with(line, "%s=%d", wire->parameter, pin);
		} else {
			die("%s, and %s. For another connection, run setup with --restart.",
			    describe_clash(wire, user),
			    is_movable ? "no GPIO is free" : "that wire cannot move");
		}
		taken[pin] = true;
		printf("%s, so it goes on GPIO %d.\n", describe_clash(wire, user), pin);
	}
	return line;
}

const char *pins_choose(const char *line, const struct boot *boot)
{
	struct gpio_users users = find_users(line, boot);
	const struct wiring *wiring = pins_read(line);
	const struct wire *clock = pins_wire(wiring, "clock_pin");

	putchar('\n');
	if (clock && rival_of(clock, &users)) {
		unsigned int other = USUAL_CLOCK_PIN + OTHER_CLOCK_PIN - clock->pin;

		if (users.of[other])
			die("%s, and the only other pin for a clock is taken by %s",
			    describe_clash(clock, users.of[clock->pin]),
			    printable(users.of[other]));
		printf("%s, so it goes on GPIO %u.\n", describe_clash(clock, users.of[clock->pin]),
		       other);
		users.of[other] = "the clock";
		line = line_with(line, "clock_pin=%u", other);
	}
	return move_wires(line, wiring, &users);
}
