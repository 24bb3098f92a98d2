// SPDX-License-Identifier: GPL-2.0-only
/* "retrolcd setup" brings up a module of each variant. */
#include <stdlib.h>

#include "owner.h"

#define BATCH 25
#define SAMPLE_STEP 14
#define MOST_KS0108_QUESTIONS 6

static void bring_up(struct owner *owner)
{
	owner_start(owner, NULL);
	owner_set_up(owner);
	test_context("%s, set up with:\n%s", owner->module.answer,
		     tool_run(0, "sed -n '/From here/,$p' " PI_BOOT "/config.txt"));
	owner_expect_success(owner);
	panel_remove(owner->panel);
}

static void bring_up_seeds(unsigned int first, unsigned int end, unsigned int step)
{
	unsigned int most = 0;

	tool_isolate();
	for (unsigned int seed = first; seed < end; seed += step) {
		struct owner owner = { .turns_left = seed % 2 };

		unknown_module_pick(&owner.module, seed);
		test_context("seed %u: %s", seed, owner.module.answer);
		bring_up(&owner);
		/* Only a clock from the Pi needs a reboot. */
		CHECK_EQ(!!owner.reboots, !!strstr(owner.module.facts, "clock none"));
		if (!strcmp(owner.module.chip, "hd61202") && owner.questions_after_wiring > most)
			most = owner.questions_after_wiring;
		CHECK_LE(most, MOST_KS0108_QUESTIONS);
	}
	test_note("a KS0108 took at most %u questions after its wiring", most);
}

TEST_CASE(slow_setup_brings_up_a_sample_of_variants)
{
	bring_up_seeds(1, unknown_module_kinds(), SAMPLE_STEP);
}

TEST_CASE(soak_setup_brings_up_each_variant)
{
	bring_up_seeds(0, unknown_module_kinds(), 1);
}

/* A hundred seeds, in batches that the guests can share. */
static const struct {
	const char *name;
	unsigned int first;
} batches[] = { { "1", 0 }, { "2", BATCH }, { "3", 2 * BATCH }, { "4", 3 * BATCH } };

TEST_TABLE(soak_setup_brings_up_random_modules, batches)
{
	unsigned int first = unknown_module_kinds() + row->first;

	bring_up_seeds(first, first + BATCH, 1);
}

#define HD61202(connection, size, pins) \
	"chip hd61202\nconnection " connection "\nsize " size "\nselect_pins " #pins "\n"
#define HD66728 "chip hd66728\nconnection hd66728\n"
#define UPD7228(connection, size, chips, pins) \
	"chip upd7228\nconnection " connection "\nsize " size "\nchips " #chips \
	"\nselect_pins " #pins "\nclock own\nsync open\n"

/* Modules that the sandbox never picks. */
static const struct {
	const char *name, *facts, *diagram, *options;
	unsigned int rotation, best_drive_mv;
	const char *wiring;
} odd_modules[] = {
	{ "decoded_selects", HD61202("hd61202", "128x64", 2), "hd61202", "select=10,01" },
	{ "one_low_chip", HD61202("hd61202", "64x64", 1), "hd61202,one_chip", "select=0", 180 },
	{ "shuffled_lines", HD61202("hd61202", "192x64", 3), "hd61202,three_lines",
	  "select=x0x,xx0,0xx mirror=1", 180 },
	{ "shuffled_codes", HD61202("hd61202", "192x64", 2), "hd61202", "select=11,00,10" },
	{ "odd_size_upside_down", HD66728, "hd66728,reset_pin=17",
	  "width=61 offset=23 height=35", 180, 7600 },
	{ "odd_size_mirrored", HD66728, "hd66728,reset_pin=17",
	  "width=25 offset=86 height=79 mirror_x mirror_y id=1", 180, 12000 },
	{ "full_size_sideways", HD66728, "hd66728,reset_pin=17", "", 270, 12500 },
	{ "hsn2", UPD7228("upd7228", "90x8", 2, 1), "upd7228,reset_pin=6,chip1_address=0",
	  "addresses=3,0 columns=50,40" },
	{ "dm2020", UPD7228("upd7228", "100x12", 2, 1), "upd7228,reset_pin=6,chip1_address=0",
	  "addresses=0,1 rows=16 height=12 swapped=3", 180 },
	{ "narrow_chips", UPD7228("upd7228-gpio", "88x8", 3, 1),
	  "upd7228-gpio,reset_pin=6,chip1_address=0",
	  "addresses=2,0,1 columns=20,37,31 ascending=2 master=2", 180 },
	{ "seven_rows", UPD7228("upd7228-gpio", "50x7", 1, 1), "upd7228-gpio,reset_pin=6",
	  "height=7" },
	{ "crossed_selects", UPD7228("upd7228-gpio", "100x16", 2, 2),
	  "upd7228-gpio,reset_pin=6,cs2_pin=7", "chips=2 rows=16", .wiring = "CS0=7 CS1=8" },
	{ "lone_chip_at_address_2", UPD7228("upd7228-parallel", "42x16", 1, 1),
	  "upd7228-parallel,reset_pin=6", "addresses=2 rows=16" },
	{ "two_segment_chips",
	  "chip upd7225\nconnection upd7225-gpio\nselect_pins 2\ndigits 20\nbias 3\nclock own\n",
	  "upd7225-gpio,reset_pin=25,cs2_pin=6", "chips=2 digits=20" },
};

TEST_TABLE(soak_setup_brings_up, odd_modules)
{
	struct owner owner = {};
	struct unknown_module *module = &owner.module;

	strcpy(module->chip, test_lookup(row->facts, "chip"));
	strcpy(module->facts, row->facts);
	strcpy(module->diagram, row->diagram);
	strcpy(module->options, row->options);
	strcpy(module->wiring, row->wiring ?: "");
	module->rotation = row->rotation;
	module->best_drive_mv = row->best_drive_mv;
	tool_isolate();
	bring_up(&owner);
}
