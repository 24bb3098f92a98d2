// SPDX-License-Identifier: GPL-2.0-only
/* A backpack's device tree. */
#include <linux/property.h>

#include "backpack.h"

/* The expander's pins that have been given out, and by which property. */
struct wiring {
	struct device *dev;
	u16 used;
	const char *users[MCP23017_PINS];
};

/* Reads @min to @max pins as masks, and returns how many. */
static int read_pins(struct wiring *wiring, const char *name, int min, int max, u16 *masks)
{
	u32 pins[BACKPACK_DATA_LINES];
	int count, i;

	count = retrolcd_read_cells(wiring->dev, name, max, MCP23017_PINS - 1, pins);
	if (count < 0)
		return count;
	if (count < min)
		return retrolcd_invalid(wiring->dev, name, "expected %d of the expander's pins",
					min);

	for (i = 0; i < count; i++) {
		if (wiring->users[pins[i]])
			return retrolcd_invalid(wiring->dev, name, "pin %u is also in %s", pins[i],
						wiring->users[pins[i]]);
		wiring->users[pins[i]] = name;
		masks[i] = BIT(pins[i]);
		wiring->used |= masks[i];
	}
	return count;
}

/* Returns the number of select lines. */
static int read_wiring(struct wiring *wiring, struct backpack_pins *pins)
{
	const struct {
		const char *name;
		int min, max;
		u16 *masks;
	} lines[] = {
		{ "hit,data-pins", BACKPACK_DATA_LINES, BACKPACK_DATA_LINES, pins->data },
		{ "hit,enable-pin", 1, 1, &pins->enable },
		{ "hit,rs-pin", 1, 1, &pins->rs },
		{ "hit,rw-pin", 0, 1, &pins->rw },
		{ "hit,reset-pin", 0, 1, &pins->reset },
		{ "hit,backlight-pin", 0, 1, &pins->backlight },
	};
	bool active_low = false;
	int count, err, i;

	for (i = 0; i < ARRAY_SIZE(lines); i++) {
		count = read_pins(wiring, lines[i].name, lines[i].min, lines[i].max,
				  lines[i].masks);
		if (count < 0)
			return count;
	}

	err = retrolcd_read_flag(wiring->dev, "hit,cs-active-low", &active_low);
	if (err)
		return err;
	count = read_pins(wiring, "hit,cs-pins", 1, HD61202_MAX_SELECT_LINES, pins->cs);
	for (i = 0; i < count; i++)
		pins->address |= pins->cs[i];
	pins->active_low = active_low ? pins->address : 0;
	pins->address |= pins->rs;
	return count;
}

static int forbid_the_rest(struct device *dev)
{
	static const char *const readback[] = { "hit,readback", NULL };
	static const char *const gpios[] = {
		"cs-gpios", "data-gpios", "enable-gpios", "rs-gpios", "rw-gpios", NULL
	};
	static const char *const reset[] = { "reset-gpios", NULL };
	static const char *const backlight[] = { "backlight", NULL };
	int err;

	err = retrolcd_forbid(dev, readback, "a backpack is write-only");
	if (err)
		return err;
	err = retrolcd_forbid(dev, gpios, "a backpack has the expander's pins in its place");
	if (err)
		return err;
	err = retrolcd_forbid(dev, reset, "a backpack has hit,reset-pin in its place");
	if (err || !device_property_present(dev, "hit,backlight-pin"))
		return err;
	return retrolcd_forbid(dev, backlight, "expected it or hit,backlight-pin, not both");
}

int hd61202_backpack_parse(struct retrolcd *lcd)
{
	struct backpack *backpack = to_backpack(lcd);
	struct wiring wiring = { .dev = lcd->dev };
	int selects, err;

	backpack->reset_due = true;

	err = forbid_the_rest(lcd->dev);
	if (err)
		return err;
	selects = read_wiring(&wiring, &backpack->pins);
	if (selects < 0)
		return selects;
	err = hd61202_parse_module(lcd, selects);
	if (err)
		return err;
	err = mcp23017_probe(&backpack->mcp, to_i2c_client(lcd->dev), wiring.used,
			     backpack->pins.enable);
	if (err || !backpack->pins.backlight)
		return err;
	lcd->own_backlight = devm_kasprintf(lcd->dev, GFP_KERNEL, "hd61202-%s", dev_name(lcd->dev));
	return lcd->own_backlight ? 0 : -ENOMEM;
}
