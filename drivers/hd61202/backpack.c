// SPDX-License-Identifier: GPL-2.0-only
/*
 * The link to an LCD module whose pins are all on one MCP23017. A step sets all of the expander's
 * pins, and a byte is two steps: the data with E high, and then E low. A step takes over 10 us,
 * which is longer than any of the chip's times except the busy time. R/W is never high.
 */
#include <linux/property.h>

#include "../base/fault.h"
#include "hd61202.h"
#include "mcp23017.h"

/* The bus lock guards what changes, except while the supply is off and the bus is not used. */
struct hd61202_backpack {
	/* Masks of the expander's pins. A line that is not wired has 0. */
	u16 data[HD61202_DATA_LINES], cs[HD61202_MAX_SELECT_LINES];
	u16 enable, rs, rw, reset, backlight;
	u16 address;			/* D/I and the selects */
	u16 active_low;			/* the selects, if they are active low */
	const char *users[MCP23017_PINS];	/* for each pin, the property that names it */

	struct hd61202 *panel;
	struct mcp23017 mcp;
	bool in_reset;
	ktime_t browned_out_at;
};

static struct hd61202_backpack *to_hd61202_backpack(struct hd61202_chips *chips)
{
	return container_of(chips, struct hd61202, chips)->backpack;
}

/* Puts bit n of @value on @pins[n]. */
static u16 hd61202_spread_bits(const u16 *pins, unsigned int value)
{
	u16 levels = 0;

	for (; value; value &= value - 1)
		levels |= pins[__ffs(value)];
	return levels;
}

static u16 hd61202_with_backlight(const struct hd61202_backpack *backpack, u16 levels)
{
	if (READ_ONCE(backpack->panel->lcd.backlight_on))
		return levels | backpack->backlight;
	return levels & ~backpack->backlight;
}

static int hd61202_queue_step(struct hd61202_backpack *backpack, u16 levels)
{
	return mcp23017_queue(&backpack->mcp, hd61202_with_backlight(backpack, levels));
}

static int hd61202_backpack_write(struct hd61202_chips *chips, unsigned int mask, bool rs, u8 value)
{
	struct hd61202_backpack *backpack = to_hd61202_backpack(chips);
	/* The step that raises E counts as the last step of the busy time. */
	unsigned int waits = DIV_ROUND_UP(chips->busy_ns, backpack->mcp.step_ns) - 1;
	u16 before = backpack->mcp.levels, address, levels;
	int err = 0;

	address = hd61202_spread_bits(backpack->cs, hd61202_select(chips, mask));
	address = (address ^ backpack->active_low) | (rs ? backpack->rs : 0);
	levels = address | backpack->reset | hd61202_spread_bits(backpack->data, value);

	/* The selects and D/I must be steady before E rises. */
	if ((before & backpack->address) != address)
		waits = max(waits, 1U);
	while (waits-- && !err)
		err = hd61202_queue_step(backpack, (before & ~backpack->address) | address);
	if (err)
		return err;

	++*chips->bytes;
	return hd61202_queue_step(backpack, levels | backpack->enable) ?:
	       hd61202_queue_step(backpack, levels);
}

static int hd61202_backpack_flush(struct hd61202_chips *chips, bool check)
{
	struct hd61202_backpack *backpack = to_hd61202_backpack(chips);
	struct mcp23017 *mcp = &backpack->mcp;
	int err = 0;

	/* Every step carries the backlight's level. Add a step if that level has changed since. */
	if (hd61202_with_backlight(backpack, mcp->levels) != mcp->levels)
		err = hd61202_queue_step(backpack, mcp->levels);
	if (err)
		return err;
	return check ? mcp23017_finish(mcp) : mcp23017_flush(mcp);
}

/* Drives every line to @levels, whatever state the expander is in. */
static int hd61202_force_lines(struct hd61202_backpack *backpack, u16 levels)
{
	struct mcp23017 *mcp = &backpack->mcp;
	bool driven;
	int err;

	err = mcp23017_connect(mcp, &driven);
	if (err)
		return err;
	/* RST has floated, so the chips need a proper reset. */
	if (!driven && !backpack->in_reset) {
		if (retrolcd_fault_is_new(&backpack->browned_out_at))
			dev_warn(&mcp->client->dev,
				 "the MCP23017 has lost its settings: check its supply\n");
		return -ECONNRESET;
	}

	/* A transfer that failed may have left E high. E must fall before any other line moves. */
	if (mcp->levels & backpack->enable)
		err = hd61202_queue_step(backpack, mcp->levels & ~backpack->enable);
	return err ?: hd61202_queue_step(backpack, levels) ?: mcp23017_drive(mcp);
}

static int hd61202_backpack_idle(struct hd61202_chips *chips)
{
	struct hd61202_backpack *backpack = to_hd61202_backpack(chips);

	return hd61202_force_lines(backpack, backpack->active_low |
						     (backpack->in_reset ? 0 : backpack->reset));
}

static int hd61202_backpack_set_lines(struct retrolcd *lcd, enum retrolcd_lines lines)
{
	struct hd61202_backpack *backpack = to_hd61202(lcd)->backpack;
	bool was_in_reset = backpack->in_reset;

	backpack->in_reset = lines != RETROLCD_RELEASE_RESET;
	if (lines == RETROLCD_GROUND_LINES)
		return hd61202_force_lines(backpack, 0);
	if (lines == RETROLCD_ASSERT_RESET || !was_in_reset)
		return 0;
	return hd61202_queue_step(backpack, backpack->active_low | backpack->reset) ?:
	       mcp23017_flush(&backpack->mcp);
}

static const struct hd61202_link hd61202_backpack_link = {
	.idle = hd61202_backpack_idle,
	.write = hd61202_backpack_write,
	.flush = hd61202_backpack_flush,
};

/* Reads @min to @max of the expander's pins as masks, and returns how many there are. */
static int hd61202_read_pins(struct hd61202_backpack *backpack, const char *name, int min, int max,
			     u16 *masks)
{
	struct device *dev = backpack->panel->lcd.dev;
	u32 pins[HD61202_DATA_LINES];
	int count, i;

	count = retrolcd_read_cells(dev, name, max, MCP23017_PINS - 1, pins);
	if (count < 0)
		return count;
	if (count < min)
		return retrolcd_invalid(dev, name, "expected %d of the expander's pins", min);

	for (i = 0; i < count; i++) {
		if (backpack->users[pins[i]])
			return retrolcd_invalid(dev, name, "pin %u is also in %s", pins[i],
						backpack->users[pins[i]]);
		backpack->users[pins[i]] = name;
		masks[i] = BIT(pins[i]);
		backpack->mcp.outputs |= masks[i];
	}
	return count;
}

/* Returns the number of select lines. */
static int hd61202_read_wiring(struct hd61202_backpack *backpack)
{
	const struct {
		const char *name;
		int min, max;
		u16 *masks;
	} lines[] = {
		{ "hit,data-pins", HD61202_DATA_LINES, HD61202_DATA_LINES, backpack->data },
		{ "hit,enable-pin", 1, 1, &backpack->enable },
		{ "hit,rs-pin", 1, 1, &backpack->rs },
		{ "hit,rw-pin", 0, 1, &backpack->rw },
		{ "hit,reset-pin", 0, 1, &backpack->reset },
		{ "hit,backlight-pin", 0, 1, &backpack->backlight },
		{ "hit,cs-pins", 1, HD61202_MAX_SELECT_LINES, backpack->cs },
	};
	bool active_low = false;
	int count, i;

	count = retrolcd_read_flag(backpack->panel->lcd.dev, "hit,cs-active-low", &active_low);
	for (i = 0; i < ARRAY_SIZE(lines) && count >= 0; i++)
		count = hd61202_read_pins(backpack, lines[i].name, lines[i].min, lines[i].max,
					  lines[i].masks);

	backpack->address = hd61202_spread_bits(backpack->cs, BIT(HD61202_MAX_SELECT_LINES) - 1);
	backpack->active_low = active_low ? backpack->address : 0;
	backpack->address |= backpack->rs;
	return count;
}

static int hd61202_forbid_gpio_properties(struct device *dev)
{
	static const char *const gpios[] = {
		"cs-gpios", "data-gpios", "enable-gpios", "rs-gpios", "rw-gpios", NULL
	};

	if (device_property_present(dev, "hit,readback"))
		return retrolcd_invalid(dev, "hit,readback", "a backpack is write-only");
	if (device_property_present(dev, "reset-gpios"))
		return retrolcd_invalid(dev, "reset-gpios",
					"a backpack has hit,reset-pin in its place");
	if (device_property_present(dev, "backlight") &&
	    device_property_present(dev, "hit,backlight-pin"))
		return retrolcd_invalid(dev, "backlight",
					"expected it or hit,backlight-pin, not both");
	return retrolcd_forbid(dev, gpios, "a backpack has the expander's pins in its place");
}

int hd61202_backpack_read_pins(struct hd61202 *panel, struct retrolcd_config *config)
{
	struct device *dev = panel->lcd.dev;
	int selects, err;

	err = hd61202_describe_by_parameters(dev);
	if (err)
		return err;

	panel->backpack = devm_kzalloc(dev, sizeof(*panel->backpack), GFP_KERNEL);
	if (!panel->backpack)
		return -ENOMEM;
	panel->backpack->panel = panel;
	panel->chips.link = &hd61202_backpack_link;
	panel->chips.slow_selects = true;
	config->set_lines = hd61202_backpack_set_lines;

	selects = hd61202_forbid_gpio_properties(dev) ?: hd61202_read_wiring(panel->backpack);
	if (selects < 0 || !panel->backpack->backlight)
		return selects;
	config->own_backlight = devm_kasprintf(dev, GFP_KERNEL, "hd61202-%s", dev_name(dev));
	return config->own_backlight ? selects : -ENOMEM;
}

int hd61202_backpack_detect(struct hd61202 *panel)
{
	return mcp23017_probe(&panel->backpack->mcp, to_i2c_client(panel->lcd.dev),
			      panel->backpack->enable);
}
