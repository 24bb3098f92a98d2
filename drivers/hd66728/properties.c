// SPDX-License-Identifier: GPL-2.0-only
/* The glass's size, wiring and drive, from the device tree. */
#include <linux/gcd.h>
#include <linux/property.h>
#include <linux/string.h>

#include "hd66728.h"

#define MIN_BOOST		3
#define MAX_BOOST		5
#define FAST_BOOST_DIVIDER	32
#define SLOW_BOOST_DIVIDER	64
#define MAX_ALTERNATE_ROWS	32
/* Centring skips the first 16 of the 80 commons. */
#define MAX_CENTRED_ROWS	64

#define MIN_VCI_MV		1800
#define USUAL_VCI_MV		3300
#define MAX_VCI_MV		5000
#define MAX_BOOSTED_MV		15000
/* The amplifiers need the boosted voltage to be this much above the glass's voltage. */
#define HEADROOM_MV		400
/* The datasheet wants 6 to 8 V across a glass of 32 rows, and 12 to 15 V across one of 80. */
#define DRIVE_AT_32_ROWS_MV	7000
#define DRIVE_AT_80_ROWS_MV	12500

/* The resistance of the bias ladder for each bias, in steps of the contrast resistor. */
static const u8 ladder_steps[] = { 200, 190, 180, 160, 140, 120, 100, 80 };

static int duty_of(const struct hd66728_glass *glass)
{
	return (glass->lines + 1) * RETROLCD_PAGE_ROWS;
}

static u32 wanted_drive_mv(const struct hd66728_glass *glass)
{
	return DRIVE_AT_32_ROWS_MV +
	       (duty_of(glass) - 32) * (DRIVE_AT_80_ROWS_MV - DRIVE_AT_32_ROWS_MV) / (80 - 32);
}

/* Returns the lowest boost that drives the glass, or if none does, the highest safe boost. */
static u32 default_boost(const struct hd66728_glass *glass, u32 vci_mv)
{
	u32 boost = MIN_BOOST;

	while (boost < MAX_BOOST && boost * vci_mv < wanted_drive_mv(glass) + HEADROOM_MV &&
	       (boost + 1) * vci_mv <= MAX_BOOSTED_MV)
		boost++;
	return boost;
}

/* The glass is across the bias ladder, which is in series with the contrast resistor. */
static unsigned int default_contrast(const struct hd66728_glass *glass, int boosted_mv)
{
	int ladder = ladder_steps[glass->bias], wanted = wanted_drive_mv(glass);
	int least = DIV_ROUND_UP(ladder * HEADROOM_MV, boosted_mv - HEADROOM_MV);
	int resistor = max(least, ladder * (boosted_mv - wanted) / wanted);

	return max(HD66728_MAX_CONTRAST + 1 - resistor, 0);
}

static int hd66728_read_bias(struct device *dev, struct hd66728_glass *glass)
{
	static const char *const names[] = {
		"1/10", "1/9.5", "1/9", "1/8", "1/7", "1/6", "1/5", "1/4",
	};
	/* The datasheet's best bias for each duty from 1/8 up, as an index of names[]. */
	static const u8 optimum[HD66728_PAGES] = { 7, 6, 5, 5, 4, 3, 3, 2, 1, 0 };
	const char *name = names[optimum[glass->lines]];
	int bias;

	if (device_property_present(dev, "hit,bias") &&
	    device_property_read_string(dev, "hit,bias", &name))
		name = "";
	bias = match_string(names, ARRAY_SIZE(names), name);
	if (bias < 0)
		return retrolcd_invalid(dev, "hit,bias",
					"expected a string from \"1/4\" to \"1/10\", or \"1/9.5\"");
	glass->bias = bias;
	return 0;
}

static int hd66728_read_booster(struct hd66728 *chip, unsigned int *contrast)
{
	struct hd66728_glass *glass = &chip->glass;
	u32 vci_mv = 0, boost, divider = SLOW_BOOST_DIVIDER;
	struct device *dev = chip->lcd.dev;
	int err;

	err = retrolcd_read_u32(dev, "hit,vci-millivolt", MIN_VCI_MV, MAX_VCI_MV, &vci_mv);
	if (err)
		return err;
	/* Where Vci is not known, only the least boost is safe. */
	boost = vci_mv ? default_boost(glass, vci_mv) : MIN_BOOST;
	err = retrolcd_read_u32(dev, "hit,boost", MIN_BOOST, MAX_BOOST, &boost);
	if (err)
		return err;
	if (boost * vci_mv > MAX_BOOSTED_MV) {
		dev_warn(dev,
			 "hit,boost: %u times a Vci of %u mV is above the chip's 15 V; using %u\n",
			 boost, vci_mv, MAX_BOOSTED_MV / vci_mv);
		boost = MAX_BOOSTED_MV / vci_mv;
	} else if (!vci_mv && boost * USUAL_VCI_MV > MAX_BOOSTED_MV) {
		dev_warn(dev, "hit,boost: %u is safe only if Vci is at most %u mV; give hit,vci-millivolt\n",
			 boost, MAX_BOOSTED_MV / boost);
	}

	err = retrolcd_read_u32(dev, "hit,boost-divider", FAST_BOOST_DIVIDER, SLOW_BOOST_DIVIDER,
				&divider);
	if (err)
		return err;
	if (divider != FAST_BOOST_DIVIDER && divider != SLOW_BOOST_DIVIDER)
		return retrolcd_invalid(dev, "hit,boost-divider", "expected 32 or 64, not %u",
					divider);

	glass->boost = boost - MIN_BOOST;
	if (divider == FAST_BOOST_DIVIDER)
		glass->drive |= HD66728_DRIVE_FAST_BOOST;
	*contrast = default_contrast(glass, boost * (vci_mv ? vci_mv : USUAL_VCI_MV));
	return retrolcd_read_u32(dev, "hit,contrast", 0, HD66728_MAX_CONTRAST, contrast);
}

static int hd66728_read_waveform(struct device *dev, struct hd66728_glass *glass)
{
	u32 rows = 0;
	int err;

	err = retrolcd_read_u32(dev, "hit,alternate-rows", 1, MAX_ALTERNATE_ROWS, &rows);
	if (err || !rows)
		return err;

	glass->drive |= HD66728_DRIVE_C_PATTERN;
	glass->wave_low = (rows - 1) & HD66728_FIELD_MASK;
	glass->wave_high = (rows - 1) >> HD66728_FIELD_BITS;
	/*
	 * A pattern that repeats after an odd number of frames leaves DC on the
	 * rows, unless every other frame is reversed as well.
	 */
	if (2 * rows / gcd(duty_of(glass), 2 * rows) % 2)
		glass->wave_high |= HD66728_WAVE_EOR;
	return 0;
}

int hd66728_read_glass(struct hd66728 *chip, unsigned int *contrast)
{
	struct retrolcd_layout *layout = &chip->lcd.layout;
	struct hd66728_glass *glass = &chip->glass;
	bool mirror_x = false, mirror_y = false, centre = false;
	struct device *dev = chip->lcd.dev;
	unsigned int offset = 0;
	int err;

	err = retrolcd_read_size(&chip->lcd, HD66728_COLUMNS, HD66728_PAGES * RETROLCD_PAGE_ROWS,
				 &offset);
	if (!err)
		err = retrolcd_read_flag(dev, "hit,mirror-x", &mirror_x);
	if (!err)
		err = retrolcd_read_flag(dev, "hit,mirror-y", &mirror_y);
	if (!err)
		err = retrolcd_read_flag(dev, "hit,centre", &centre);
	if (err)
		return err;
	if (centre && layout->height > MAX_CENTRED_ROWS)
		return retrolcd_invalid(dev, "hit,centre", "expected at most %u rows, not %u",
					MAX_CENTRED_ROWS, layout->height);

	layout->strips[0] = (struct retrolcd_strip){ .width = layout->width, .column = offset };
	layout->run_cost += chip->bus->framing;
	layout->column_cost += chip->bus->framing;
	layout->scroll_cost += chip->bus->framing;

	glass->output = (mirror_x ? HD66728_OUTPUT_SGS : 0) | (mirror_y ? HD66728_OUTPUT_CMS : 0);
	glass->centre = centre ? HD66728_LINES_CENTRE : 0;
	glass->lines = (layout->height - 1) / RETROLCD_PAGE_ROWS;
	err = hd66728_read_bias(dev, glass);
	if (err)
		return err;
	err = hd66728_read_booster(chip, contrast);
	if (err)
		return err;
	return hd66728_read_waveform(dev, glass);
}
