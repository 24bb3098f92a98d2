// SPDX-License-Identifier: GPL-2.0-only
/* What the lines of two panels would share, and must not. */
#include "internal.h"

#define FIRST_SPI0_GPIO	7
#define LAST_SPI0_GPIO	11

static bool is_on_spi(const struct wiring *wiring)
{
	for (const struct wire *wire = wiring->wires; wire->signal; wire++)
		if (wire->flags & WIRE_SPI)
			return true;
	return false;
}

/* Several panels may be on the lines of a bus, apart from its selects, and on the clock's pin. */
static bool can_be_shared(const struct wire *wire, const struct wire *other)
{
	if (wire->flags & other->flags & WIRE_SPI)
		return strcmp(wire->signal, "CS");
	return wire->flags & other->flags & WIRE_I2C ||
	       (!strcmp(wire->signal, "CLOCK") && !strcmp(other->signal, "CLOCK"));
}

/* How @wiring uses the pin of another panel's @wire, or NULL if the two get along. */
static const char *rival_use(const struct wiring *wiring, const struct wire *wire)
{
	for (const struct wire *own = wiring->wires; own->signal; own++)
		if (!own->on_expander && own->pin == wire->pin)
			return can_be_shared(own, wire) ? NULL : own->signal;
	/* The bus takes all its pins, wired or not. */
	if (is_on_spi(wiring) && !(wire->flags & WIRE_SPI) && wire->pin >= FIRST_SPI0_GPIO &&
	    wire->pin <= LAST_SPI0_GPIO)
		return "SPI0";
	return NULL;
}

static const char *shared_pins(const struct wiring *first, const struct wiring *second)
{
	const char *uses[HEADER_GPIOS] = {}, *list = "";

	for (const struct wire *wire = first->wires; wire->signal; wire++)
		if (!wire->on_expander && rival_use(second, wire))
			uses[wire->pin] = format("%s and %s", wire->signal,
						 rival_use(second, wire));
	for (const struct wire *wire = second->wires; wire->signal; wire++)
		if (!wire->on_expander && rival_use(first, wire))
			uses[wire->pin] = format("%s and %s", rival_use(first, wire), wire->signal);
	for (unsigned int pin = 0; pin < HEADER_GPIOS; pin++)
		if (uses[pin])
			list = format("%s, GPIO %u (%s)", list, pin, uses[pin]);
	return list;
}

unsigned int wiring_i2c_address(const struct wiring *wiring)
{
	return wiring_is(wiring, "hd61202-*") ? wiring_expander_address(wiring) : 0;
}

/* The clock runs while either panel needs it, and would feed a chip whose supply is off. */
static const char *shared_clock(const struct wiring *first, const struct wiring *second)
{
	uint32_t first_hz = wiring_cell(first, "assigned-clock-rates");
	uint32_t second_hz = wiring_cell(second, "assigned-clock-rates");

	if (!first_hz || !second_hz)
		return "";
	if (wiring_has(first, "power-supply") || wiring_has(second, "power-supply"))
		return ", the Pi's one clock (which would feed a chip that power_pin has off)";
	return first_hz == second_hz ? "" :
	       format(", the Pi's one clock (at %u and %u Hz)", first_hz, second_hz);
}

const char *wiring_shared(const struct wiring *first, const struct wiring *second)
{
	const char *list = format("%s%s", shared_pins(first, second), shared_clock(first, second));
	unsigned int address = wiring_i2c_address(first);

	if (address && address == wiring_i2c_address(second))
		list = format("%s, the I2C address %#x", list, address);
	return *list ? list + strlen(", ") : NULL;
}

bool wiring_covers(const struct wiring *wiring, const struct wiring *other)
{
	for (const struct wire *wire = other->wires; wire->signal; wire++) {
		const struct wire *own = wiring->wires;

		while (own->signal && (own->pin != wire->pin || strcmp(own->signal, wire->signal)))
			own++;
		if (!own->signal)
			return false;
	}
	return wiring_i2c_address(wiring) == wiring_i2c_address(other);
}
