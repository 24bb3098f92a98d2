// SPDX-License-Identifier: GPL-2.0-only
/* The chips and their glass, from the device tree. */
#include "upd7228.h"

#define MAX_ADDRESS	3
#define ALONE_COLUMNS	42	/* the columns that a chip has left if it drives all 16 rows */

static int upd7228_read_chips(struct upd7228 *panel)
{
	unsigned int selects = retrolcd_nec_selects(panel->bus), seen = 0, i;
	const char *name = "nec,chip-addresses";
	u32 addresses[UPD7228_MAX_CHIPS];
	struct device *dev = panel->lcd.dev;
	int count;

	count = retrolcd_read_cells(dev, name, UPD7228_MAX_CHIPS, MAX_ADDRESS, addresses);
	if (count < 0)
		return count;
	if (count && selects > 1)
		return retrolcd_invalid(dev, name, "expected only with one select, not %u",
					selects);

	panel->addressed = count && !panel->parallel;
	panel->lcd.layout.chip_count = count ? count : selects;
	for (i = 0; i < panel->lcd.layout.chip_count; i++) {
		if (!count) {
			panel->chips[i].line = i;
			continue;
		}
		if (seen & BIT(addresses[i]))
			return retrolcd_invalid(dev, name, "expected no address twice, as %u is",
						addresses[i]);
		seen |= BIT(addresses[i]);
		panel->chips[i].address = addresses[i];
	}
	return 0;
}

static int upd7228_read_rows(struct upd7228 *panel)
{
	struct retrolcd_layout *layout = &panel->lcd.layout;
	u32 rows = 8, swap = 0;
	struct device *dev = panel->lcd.dev;
	unsigned int i;
	int err;

	err = retrolcd_read_u32(dev, "nec,rows", 8, 16, &rows);
	if (err)
		return err;
	err = retrolcd_read_u32(dev, "nec,bank-swap-mask", 0, BIT(layout->chip_count) - 1, &swap);
	if (err)
		return err;
	if (rows % RETROLCD_PAGE_ROWS)
		return retrolcd_invalid(dev, "nec,rows", "expected 8 or 16, not %u", rows);
	if (swap && rows == 8)
		return retrolcd_invalid(dev, "nec,bank-swap-mask", "expected only with 16 rows");

	layout->ram_pages = rows / RETROLCD_PAGE_ROWS;
	for (i = 0; i < layout->chip_count; i++)
		panel->chips[i].swap_banks = swap & BIT(i);
	return 0;
}

static u8 multiplex_mode(const struct retrolcd_layout *layout, bool master)
{
	if (layout->ram_pages == 1)
		return master ? UPD7228_SMM_8_MASTER : UPD7228_SMM_8_SLAVE;
	if (layout->chip_count == 1)
		return UPD7228_SMM_16_ALONE;
	return master ? UPD7228_SMM_16_MASTER : UPD7228_SMM_16_SLAVE;
}

static int upd7228_read_sync(struct upd7228 *panel)
{
	const struct retrolcd_layout *layout = &panel->lcd.layout;
	struct device *dev = panel->lcd.dev;
	bool input = false;
	unsigned int i;
	int err;

	err = retrolcd_read_u32(dev, "nec,sync-master", 0, layout->chip_count - 1, &panel->master);
	if (err)
		return err;
	err = retrolcd_read_flag(dev, "nec,sync-input", &input);
	if (err)
		return err;
	if (input && (layout->chip_count > 1 || layout->ram_pages > 1))
		return retrolcd_invalid(dev, "nec,sync-input", "expected one chip of 8 rows");

	for (i = 0; i < layout->chip_count; i++)
		panel->chips[i].multiplex = multiplex_mode(layout, i == panel->master && !input);
	return 0;
}

static int upd7228_read_columns(struct upd7228 *panel, unsigned int *width)
{
	struct retrolcd_layout *layout = &panel->lcd.layout;
	bool alone = panel->chips[0].multiplex == UPD7228_SMM_16_ALONE;
	u32 most = alone ? ALONE_COLUMNS : UPD7228_COLUMNS;
	u32 columns[UPD7228_MAX_CHIPS], ascending = 0;
	struct device *dev = panel->lcd.dev;
	const char *name = "nec,chip-columns";
	unsigned int i;
	int count, err;

	err = retrolcd_read_u32(dev, "nec,mirror-mask", 0, BIT(layout->chip_count) - 1, &ascending);
	if (err)
		return err;
	count = retrolcd_read_cells(dev, name, UPD7228_MAX_CHIPS, most, columns);
	if (count < 0)
		return count;
	if (count && count != layout->chip_count)
		return retrolcd_invalid(dev, name, "expected a cell for each of %u chips, not %d",
					layout->chip_count, count);

	*width = 0;
	for (i = 0; i < layout->chip_count; i++) {
		struct retrolcd_strip *strip = &layout->strips[i];

		strip->x = *width;
		strip->width = count ? columns[i] : most;
		strip->mirrored = !(ascending & BIT(i));
		if (!strip->width)
			return retrolcd_invalid(dev, name, "expected 1 to %u, not 0", most);
		*width += strip->width;
		layout->ram_columns = max(layout->ram_columns, strip->width);
	}
	return 0;
}

/* panel-timing takes columns off the right, and rows off the bottom. */
static int upd7228_read_size(struct upd7228 *panel, unsigned int width)
{
	struct retrolcd_layout *layout = &panel->lcd.layout;
	struct retrolcd_strip *last = &layout->strips[layout->chip_count - 1];
	int err;

	err = retrolcd_read_size(&panel->lcd, width, layout->ram_pages * RETROLCD_PAGE_ROWS, NULL);
	if (err)
		return err;
	if (layout->width <= last->x)
		return retrolcd_invalid(panel->lcd.dev, "hactive",
					"expected %u to %u, so that the last chip has glass",
					last->x + 1, width);

	last->width -= width - layout->width;
	if (last->mirrored)
		last->column = width - layout->width;
	return 0;
}

int upd7228_read_glass(struct upd7228 *panel)
{
	unsigned int width;
	int err;

	err = upd7228_read_chips(panel);
	if (err)
		return err;
	err = upd7228_read_rows(panel);
	if (err)
		return err;
	err = upd7228_read_sync(panel);
	if (err)
		return err;
	err = upd7228_read_columns(panel, &width);
	if (err)
		return err;

	panel->lcd.layout.run_cost += panel->addressed || panel->parallel;
	return upd7228_read_size(panel, width);
}
