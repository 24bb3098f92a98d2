// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which parts each wire needs. No driver is in charge while the Pi boots or is halted, so these
 * parts alone must keep the module safe then. A halted Pi may also switch its 3.3 V off and keep
 * its 5 V on. Its GPIOs then float, and must be given no voltage.
 */
#include "internal.h"

#define MAX_VCI_MV 3300
/* A uPD7225 takes 200 kHz only on 5 V. */
#define MAX_LOW_VOLTAGE_CLOCK_HZ 140000

bool wiring_is_5_volt(const struct wiring *wiring)
{
	return !wiring_is(wiring, "hd66728*") && !wiring->low_voltage;
}

bool wiring_is_switched(const struct wiring *wiring)
{
	return wiring_has(wiring, "power-supply");
}

static enum route input_route(const struct wiring *wiring, const struct wire *wire)
{
	bool switched = wiring_is_switched(wiring);

	/* The Pi pulls IRQ and BUSY up, which would feed a chip that is off. It pulls MISO down. */
	if (!wiring_is_5_volt(wiring))
		return switched && (carries(wire, "IRQ") || carries(wire, "BUSY")) ? ROUTE_BUFFER :
										     ROUTE_DIRECT;
	/*
	 * A divider would feed the GPIO of a halted Pi, but a uPD7228 in reset never drives BUSY
	 * high. A uPD7225's BUSY is too weak for a divider.
	 */
	if (wiring_is(wiring, "upd7228*") && wiring_has(wiring, "reset-gpios") && !switched &&
	    !header_has_i2c_pull_up(wire->pin))
		return ROUTE_DIVIDER;
	return ROUTE_INPUT_BUFFER;
}

enum route wire_route(const struct wiring *wiring, const struct wire *wire)
{
	bool switched = wiring_is_switched(wiring);

	if (wire->flags & WIRE_SWITCH)
		return ROUTE_SWITCH;
	if (wire->flags & WIRE_I2C)
		return ROUTE_I2C_SHIFTER;
	if (wire->on_expander)
		return ROUTE_DIRECT;
	if (wire->is_input)
		return input_route(wiring, wire);
	if (wire->flags & WIRE_DATA && wiring_has(wiring, "hit,readback"))
		return ROUTE_TRANSCEIVER;
	/* A switched module is off whenever the Pi is, and the transistor would feed it. */
	if (wiring_is(wiring, "upd7228*") && carries(wire, "RESET") && !switched)
		return ROUTE_RESET_TRANSISTOR;
	/* These inputs need more than 3.3 V. */
	if (wiring_is_5_volt(wiring) && (wiring_is(wiring, "upd*") || carries(wire, "RST")))
		return ROUTE_BUFFER;
	/* The driver lowers its GPIOs before the supply goes, but cannot lower these. */
	if (switched &&
	    (wire->flags & WIRE_SPI || carries(wire, "CLOCK") || header_pulls_up(wire->pin)))
		return ROUTE_BUFFER;
	return ROUTE_DIRECT;
}

/* A transceiver stays on with the Pi, and would pass a high level to a module that is off. */
static unsigned int rest_flags(const struct wiring *wiring, const struct wire *wire)
{
	if (wiring_is_switched(wiring) && wire_route(wiring, wire) == ROUTE_TRANSCEIVER)
		return WIRE_RESTS_LOW | WIRE_CRITICAL;
	return wire->flags;
}

static enum pull pull_of_upd7228_without_reset(const struct wire *wire)
{
	/* Noise on a floating clock line could spell STOP, which puts DC on the glass. */
	if (carries(wire, "SCK") || carries(wire, "STB"))
		return PULL_DOWN;
	/* The chip picks the parallel bus if D1 is high as the module's own reset ends. */
	return carries(wire, "D1") ? PULL_UP : PULL_NONE;
}

/*
 * On a halted Pi a buffer's inputs may float. Noise could then set a bias that the module's ladder
 * lacks, which can leave DC on the glass. A low RESET prevents that, and so does a steady SCK.
 */
static bool keeps_upd7225_deaf(const struct wiring *wiring, const struct wire *wire)
{
	return wiring_is(wiring, "upd7225*") && wiring_is_5_volt(wiring) &&
	       !wiring_is_switched(wiring) &&
	       carries(wire, wiring_has(wiring, "reset-gpios") ? "RESET" : "SCK");
}

enum pull wire_pull(const struct wiring *wiring, const struct wire *wire)
{
	unsigned int flags = rest_flags(wiring, wire);

	if (flags & WIRE_SWITCH)
		return flags & WIRE_CRITICAL ? PULL_DOWN : PULL_NONE;
	if (wire->on_expander || wire_route(wiring, wire) == ROUTE_RESET_TRANSISTOR)
		return PULL_NONE;
	/* If R/W floats, a 5 V module may drive its data lines. */
	if (wiring_is(wiring, "hd61202") && carries(wire, "R/W"))
		return PULL_DOWN;
	if (wiring_is(wiring, "upd7228*") && !wiring_has(wiring, "reset-gpios") &&
	    pull_of_upd7228_without_reset(wire))
		return pull_of_upd7228_without_reset(wire);
	if (keeps_upd7225_deaf(wiring, wire))
		return PULL_DOWN;

	if (header_boot_user(wire->pin))
		return PULL_NONE;
	if (header_pulls_up(wire->pin))
		return flags & WIRE_RESTS_LOW ? PULL_DOWN : PULL_NONE;
	/* A module that is switched off needs no idle level. */
	return flags & WIRE_RESTS_HIGH && !wiring_is_switched(wiring) ? PULL_UP : PULL_NONE;
}

/* Sets of properties for which no circuit is safe. A name after "!" is of one that is absent. */
static const struct hazard {
	const char *overlays, *properties[3], *text;
} hazards[] = {
	{ "upd7228*", { "clocks", "!vlcd-supply", "power-supply" },
	  "the clock stops before the supply has fallen, which puts DC on the glass. Add vlcd_pin, or leave out power_pin.",
	},
	{ "upd7228*", { "clocks", "!vlcd-supply", "!reset-gpios" },
	  "the Pi gives no clock while it boots or is halted, which puts DC on the glass. Add reset_pin.",
	},
	{ "upd7228*", { "data-gpios", "power-supply", "!reset-gpios" },
	  "D1 would have to be high while the supply rises, which feeds the chips. Add reset_pin.",
	},
	{ "upd7225*", { "clocks", "!power-supply" },
	  "the Pi gives no clock while it boots or is halted, and a powered chip must have one. Add power_pin.",
	},
	{ "upd7225*", { "clocks", "!reset-gpios" },
	  "the clock stops before the supply has fallen, which puts DC on the glass. Add reset_pin.",
	},
	{ "hd66728", { "spi-3wire", "linux,keymap", "power-supply" },
	  "a switched supply needs a buffer in SDA, and three_wire cannot read through one. Leave out three_wire.",
	},
};

static bool has_hazard(const struct wiring *wiring, const struct hazard *hazard)
{
	for (size_t i = 0; i < ARRAY_SIZE(hazard->properties) && hazard->properties[i]; i++) {
		bool absent = hazard->properties[i][0] == '!';

		if (wiring_has(wiring, hazard->properties[i] + absent) == absent)
			return false;
	}
	return wiring_is(wiring, hazard->overlays);
}

static const char *hazard_of_pin(const struct wiring *wiring, const struct wire *wire)
{
	const char *user = wire->on_expander ? NULL : header_boot_user(wire->pin);

	if (!user || !(rest_flags(wiring, wire) & WIRE_CRITICAL))
		return NULL;
	return format("%s must stay %s while the Pi boots, but GPIO %u has %s on it. Move %s.",
		      wire->signal, wire->flags & WIRE_RESTS_HIGH ? "high" : "low", wire->pin, user,
		      wire->parameter);
}

const char *wiring_find_hazard(const struct wiring *wiring)
{
	for (const struct wire *wire = wiring->wires; wire->signal; wire++)
		if (hazard_of_pin(wiring, wire))
			return hazard_of_pin(wiring, wire);
	for (size_t i = 0; i < ARRAY_SIZE(hazards); i++)
		if (has_hazard(wiring, &hazards[i]))
			return hazards[i].text;
	if (wiring_cell(wiring, "hit,vci-millivolt") > MAX_VCI_MV)
		return "Vci may not be above Vcc. Keep Vci at 3.3 V, and leave out vci_mv.";
	if (wiring->low_voltage &&
	    wiring_cell(wiring, "assigned-clock-rates") > MAX_LOW_VOLTAGE_CLOCK_HZ)
		return "on 3.3 V the chip's clock may not be above 140 kHz. Lower clock_hz.";
	return NULL;
}

void wiring_use_low_voltage(struct wiring *wiring)
{
	wiring->low_voltage = true;
	wiring->hazard = wiring_find_hazard(wiring);
}
