// SPDX-License-Identifier: GPL-2.0-only
/* The debugfs file "ram": the picture as the chips hold it, read back from them. */
#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include "hd61202.h"

static int hd61202_read_page(struct hd61202_chips *chips, unsigned int chip, unsigned int page,
			     u8 *ram)
{
	int column, value;

	value = chips->link->write(chips, BIT(chip), HD61202_INSTRUCTION, HD61202_SET_PAGE | page);
	if (!value)
		value = chips->link->write(chips, BIT(chip), HD61202_INSTRUCTION,
					   HD61202_SET_COLUMN);

	/* A read returns the byte that the read before it has fetched. */
	for (column = -1; column < HD61202_COLUMNS && value >= 0; column++) {
		value = hd61202_poll_busy(chips, chip) ?: hd61202_read(chips, chip, HD61202_DATA);
		if (column >= 0)
			ram[column] = value;
	}
	return min(value, 0);
}

/* Adds to @picture the dots of the glass that one page of one chip holds. */
static int hd61202_add_page(struct hd61202 *panel, unsigned int chip, unsigned int page,
			    u8 *picture)
{
	const struct retrolcd_layout *layout = &panel->lcd.layout;
	const struct retrolcd_strip *strip = &layout->strips[chip];
	unsigned int rows = HD61202_PAGES * RETROLCD_PAGE_ROWS, bit, x;
	u8 ram[HD61202_COLUMNS];
	int err = hd61202_read_page(&panel->chips, chip, page, ram);

	for (bit = 0; bit < RETROLCD_PAGE_ROWS && !err; bit++) {
		unsigned int y = (page * 8 + bit + rows - panel->start_line) % rows;

		for (x = 0; x < strip->width && y < layout->height; x++)
			if (ram[strip->column + (strip->mirrored ? strip->width - 1 - x : x)] &
			    BIT(bit))
				picture[y / 8 * layout->width + strip->x + x] |= BIT(y % 8);
	}
	return err;
}

static int hd61202_read_picture(struct retrolcd *lcd, u8 *picture)
{
	unsigned int i;
	int err = 0;

	guard(retrolcd_bus)(lcd);
	if (!retrolcd_has_power(lcd) || !retrolcd_is_lit(lcd))
		return -ENODATA;

	for (i = 0; i < lcd->layout.chip_count * HD61202_PAGES && !err; i++)
		err = hd61202_add_page(to_hd61202(lcd), i / HD61202_PAGES, i % HD61202_PAGES,
				       picture);
	retrolcd_forget_counters(lcd);
	/* Tell the worker of an error, or of a chip that has just failed. */
	if (err || lcd->failed)
		retrolcd_invalidate(lcd, err);
	return err;
}

static int hd61202_ram_show(struct seq_file *file, void *unused)
{
	struct retrolcd *lcd = file->private;
	u8 *picture = kzalloc(retrolcd_picture_size(lcd), GFP_KERNEL);
	int err;

	if (!picture)
		return -ENOMEM;
	err = hd61202_read_picture(lcd, picture);
	retrolcd_print_picture(lcd, file, picture);
	kfree(picture);
	return err;
}
DEFINE_SHOW_ATTRIBUTE(hd61202_ram);

void hd61202_add_ram_file(struct retrolcd *lcd)
{
	debugfs_create_file("ram", 0400, lcd->debugfs, lcd, &hd61202_ram_fops);
}
