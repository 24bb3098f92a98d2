// SPDX-License-Identifier: GPL-2.0-only
/* The voltages of the HD66728 model's booster and bleeder: tables 30 and 31. */
#include "hd66728.h"

#define LEAST_BOOST	3
#define MOST_BOOST	5
#define MAX_BOOST_MV	15000
#define CONTRAST_STEPS	64
/* The variable resistor has steps of a twentieth of R, which is the unit here. */
#define STEPS_PER_R	20

static const u8 bias_tenths[] = { 100, 95, 90, 80, 70, 60, 50, 40 };

static u32 boost_mv(const struct hd66728 *chip)
{
	if (chip->reg[R_POWER] != POWER_AMP)
		return 0;
	return (LEAST_BOOST + chip->reg[R_BOOST]) * chip->vci_mv;
}

void hd66728_check_drive(struct sim *sim)
{
	const struct hd66728 *chip = chip_of(sim);
	u32 needed = REGISTER_BIT(R_POWER) | REGISTER_BIT(R_BOOST);

	if (boost_mv(chip) > MAX_BOOST_MV && !chip->garbled && !(chip->unknown & needed))
		sim_breach(sim, "overvoltage", "the booster makes %u mV", boost_mv(chip));
}

/* Without a reset, the chip may come up with any boost, and stay so until a driver loads. */
void hd66728_check_power_up(struct sim *sim)
{
	const struct hd66728 *chip = chip_of(sim);
	u32 most_mv = MOST_BOOST * chip->vci_mv;

	if (sim->unattended && !chip->rc_reset_us && sim_level(sim, PIN_RESET) &&
	    most_mv > MAX_BOOST_MV)
		sim_breach(sim, "overvoltage", "without reset the booster may make %u mV", most_mv);
}

void hd66728_print_drive(struct sim *sim, struct sim_text *out)
{
	const struct hd66728 *chip = chip_of(sim);
	u32 bias = bias_tenths[chip->reg[R_BIAS]], ladder = bias * STEPS_PER_R / 10;
	u32 variable = CONTRAST_STEPS - chip_contrast(chip), total = ladder + variable;
	u32 top = sim->vcc ? boost_mv(chip) : 0;
	u32 narrowest = variable < STEPS_PER_R ? variable : STEPS_PER_R;

	sim_print(out, "contrast %u\nboost %u\nbias %u\n", chip_contrast(chip),
		  LEAST_BOOST + chip->reg[R_BOOST], bias);
	sim_print(out, "boost_mv %u\ndrive_mv %u\nheadroom_mv %u\n", top, top * ladder / total,
		  top * narrowest / total);
}
