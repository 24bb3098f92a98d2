// SPDX-License-Identifier: GPL-2.0-only
/*
 * The variants of each chip's modules. Each trait is written twice, as an option of the model and
 * as a parameter of the overlay. Neither is derived from the other, and a test checks that the
 * two agree.
 */
#include <math.h>

#include "internal.h"

#define option(...)	append(module->options, " " __VA_ARGS__)
#define parameter(...)	append(module->answer, "," __VA_ARGS__)
#define fact(key, ...)	append(module->facts, key " " __VA_ARGS__)

/* How far from its best voltage the HD66728's glass still looks good, and shows at all. */
#define GOOD_PERCENT	3
#define FAINT_PERCENT	12

#define EVERY_TRAIT	UINT_MAX

static struct unknown_module *module;

/*
 * A low seed asks for a plain module with one unusual trait. While @traits_left lasts, each choice
 * takes its unusual values off @countdown, and the choice that reaches zero gets that value.
 */
static struct {
	bool at_random;
	unsigned int countdown, traits_left;
} walk;

/* A number below @count, where 0 is the usual case. */
static unsigned int choose(unsigned int count)
{
	unsigned int choice;

	if (walk.at_random)
		return test_random(count);
	if (!walk.traits_left)
		return 0;
	walk.traits_left--;
	choice = walk.countdown < count ? walk.countdown : 0;
	walk.countdown -= walk.countdown < count ? choice : count - 1;
	return choice;
}

/* A mask of chips. With more than two, a low seed tries only the last chip and all the chips. */
static unsigned int choose_mask(unsigned int chips)
{
	const unsigned int masks[] = { 0, 1 << (chips - 1), (1 << chips) - 1 };

	if (walk.at_random || chips <= 2)
		return choose(1 << chips);
	return masks[choose(ARRAY_SIZE(masks))];
}

TEST_PRINTF(2, 3) static void append(char *text, const char *format, ...)
{
	size_t length = strlen(text);
	va_list args;

	va_start(args, format);
	CHECK_LE(length + vsnprintf(text + length, PI_TEXT_SIZE - length, format, args),
		 PI_TEXT_SIZE - 1);
	va_end(args);
}

/* Adds parameters that change the wiring, so that the diagram has them too. */
static void wired_with(const char *parameters)
{
	append(module->diagram, "%s", parameters);
	append(module->answer, "%s", parameters);
}

static void begin(const char *chip, const char *overlay)
{
	*module = (struct unknown_module){};
	snprintf(module->chip, sizeof(module->chip), "%s", chip);
	snprintf(module->overlay, sizeof(module->overlay), "%s", overlay);
	wired_with(overlay);
	fact("chip", "%s\n", chip);
	fact("connection", "%s\n", overlay);
}

static void choose_rotation(void)
{
	module->rotation = 90 * choose(4);
	if (module->rotation)
		parameter("rotate=%u", module->rotation);
}

/* Gives the model @option and the overlay @parameter, unless @value is 0. */
static void trait(const char *option, const char *parameter, unsigned int value)
{
	if (!value)
		return;
	option("%s=%u", option, value);
	parameter("%s=%u", parameter, value);
}

/* HD61202 */

static const struct scheme {
	unsigned int chips, lines;
	const char *levels, *parameters;
} schemes[] = {
	{ 2, 2, "1x,x1", "" },
	{ 2, 2, "0x,x0", ",cs_low" },
	{ 2, 2, "x1,1x", ",swap" },
	{ 2, 2, "x0,0x", ",swap,cs_low" },
	{ 1, 1, "1", ",one_chip" },
	{ 2, 1, "0,1", ",one_line" },
	{ 2, 1, "1,0", ",one_line,swap" },
	{ 3, 3, "1xx,x1x,xx1", ",three_lines" },
	{ 3, 3, "0xx,x0x,xx0", ",three_lines,cs_low" },
	{ 3, 2, "00,01,10", ",three_coded" },
	{ 4, 4, "1xxx,x1xx,xx1x,xxx1", ",four_lines" },
	{ 4, 2, "00,10,11,01", ",four_coded" },
};

static void choose_hd61202_glass(void)
{
	static const char *const diagrams[] = { ",one_chip", "", ",three_lines", ",four_lines" };
	const struct scheme *scheme = &schemes[choose(ARRAY_SIZE(schemes))];

	fact("size", "%ux64\n", 64 * scheme->chips);
	fact("select_pins", "%u\n", scheme->lines);
	append(module->diagram, "%s", diagrams[scheme->lines - 1]);
	append(module->answer, "%s", scheme->parameters);
	option("select=%s clock_hz=107000", scheme->levels);
	trait("mirror", "mirror", choose_mask(scheme->chips));
	choose_rotation();
}

static void hd61202_on_gpios(void)
{
	begin("hd61202", "hd61202");
	choose_hd61202_glass();
}

static void hd61202_with_backpack(void)
{
	static const unsigned int addresses[] = { 0x20, 0x27, 0x21, 0x24 };
	unsigned int address;

	begin("hd61202", "hd61202-backpack");
	if (choose(2)) {
		parameter("gammon");
		append(module->wiring, "RS=mcp5 E=mcp7 CS1=mcp2 RST=mcp4");
	}
	address = addresses[choose(ARRAY_SIZE(addresses))];
	fact("address", "%#x\n", address);
	parameter("addr=%#x", address);
	append(module->board, "expander %u", address);
	choose_hd61202_glass();
}

/* HD66728 */

static void choose_hd66728_glass(void)
{
	static const struct size {
		unsigned int width, height, offset;
	} sizes[] = {
		{ 112, 80, 0 }, { 112, 64, 0 }, { 96, 64, 0 }, { 96, 48, 8 }, { 84, 48, 14 },
		{ 100, 32, 12 },
	};
	static const unsigned int percents[] = { 100, 90, 95, 104 };
	const struct size *size = &sizes[choose(ARRAY_SIZE(sizes))];
	/* Usual glass needs 7 V at 32 rows and 12.5 V at 80. */
	unsigned int usual_mv = 7000 + (size->height - 32) * (12500 - 7000) / (80 - 32);

	wired_with(",reset_pin=17");
	option("standin");
	trait("width", "width", size->width);
	trait("height", "height", size->height);
	trait("offset", "offset", size->offset);
	trait("mirror_x", "mirror_x", choose(2));
	trait("mirror_y", "mirror_y", choose(2));
	module->best_drive_mv = usual_mv * percents[choose(ARRAY_SIZE(percents))] / 100;
}

static void hd66728_on_spi(void)
{
	begin("hd66728", "hd66728");
	trait("id", "id", choose(2));
	choose_hd66728_glass();
}

static void hd66728_on_gpios(void)
{
	static const char *const parameters[] = { "", ",four_bit", ",bus80", ",bus80,four_bit" };
	unsigned int bus = choose(ARRAY_SIZE(parameters));
	unsigned int system = bus < 2 ? 68 : 80, bits = bus % 2 ? 4 : 8;

	begin("hd66728", "hd66728-parallel");
	fact("bus", "%u\n", system);
	fact("bits", "%u\n", bits);
	option("bus=%u four_bit=%d", system, bits == 4);
	wired_with(parameters[bus]);
	choose_hd66728_glass();
}

/* An eye sees the RMS voltage on a dot that is on. This is its share of the drive voltage. */
static double rms_share(double duty, double bias)
{
	return sqrt((bias * bias + duty - 1) / (duty * bias * bias));
}

const char *unknown_module_contrast(const struct unknown_module *module, struct panel *panel)
{
	double best_mv, rms_mv, percent;

	if (!module->best_drive_mv)
		return "good";
	best_mv = module->best_drive_mv *
		  rms_share(panel->glass_height, sqrt(panel->glass_height) + 1);
	rms_mv = model_state(panel, "drive_mv") *
		 rms_share(model_state(panel, "duty"), model_state(panel, "bias") / 10.0);
	percent = 100 * rms_mv / best_mv - 100;
	if (percent < -FAINT_PERCENT)
		return "blank";
	if (percent < -GOOD_PERCENT)
		return "faint";
	return percent > GOOD_PERCENT ? "too dark" : "good";
}

/* uPD7228 */

static void choose_upd7228_glass(unsigned int chips)
{
	bool tall = choose(2), has_clock = !choose(2);

	fact("size", "%ux%d\n", tall && chips == 1 ? 42 : 50 * chips, tall ? 16 : 8);
	fact("chips", "%u\n", chips);
	fact("clock", "%s\n", has_clock ? "own" : "none");
	wired_with(has_clock ? ",reset_pin=6" : ",reset_pin=6,clock_pin=4");
	option("standin clock_hz=400000");
	trait("rows", "rows", tall ? 16 : 0);
	trait("ascending", "mirror", choose_mask(chips));
	if (chips > 1) {
		unsigned int master = choose(chips);

		fact("sync", "open\n");
		fact("master", "%u\n", master);
		trait("master", "master", master);
	} else {
		bool grounded = !tall && choose(2);

		fact("sync", "%s\n", grounded ? "grounded" : "open");
		trait("sync_grounded", "sync_input", grounded);
	}
	if (tall && walk.at_random)
		trait("swapped", "bank_swap", choose_mask(chips));
}

static const char *choose_upd7228_bus(void)
{
	static const char *const overlays[] = { "upd7228", "upd7228-gpio", "upd7228-parallel" };

	return overlays[choose(ARRAY_SIZE(overlays))];
}

static void upd7228_alone(void)
{
	begin("upd7228", choose_upd7228_bus());
	fact("select_pins", "1\n");
	choose_upd7228_glass(1);
}

static void give_addresses(const char *digits)
{
	fact("select_pins", "1\n");
	option("addresses=");
	for (unsigned int chip = 0; digits[chip]; chip++) {
		append(module->options, "%s%c", chip ? "," : "", digits[chip]);
		parameter("chip%u_address=%c", chip + 1, digits[chip]);
	}
	/* Any address makes the diagram take D2 high. */
	append(module->diagram, ",chip1_address=0");
}

static void upd7228_with_addresses(void)
{
	static const char *const orders[] = {
		"01", "10", "30", "12", "012", "210", "0123", "2031",
	};
	const char *order = orders[choose(ARRAY_SIZE(orders))];

	begin("upd7228", choose_upd7228_bus());
	give_addresses(order);
	choose_upd7228_glass(strlen(order));
}

static void upd7228_with_selects(void)
{
	unsigned int chips = 2 + choose(2);

	begin("upd7228", "upd7228-gpio");
	fact("select_pins", "%u\n", chips);
	wired_with(chips == 2 ? ",cs2_pin=7" : ",cs2_pin=7,cs3_pin=5");
	option("chips=%u", chips);
	choose_upd7228_glass(chips);
}

/* Two chips of 16 rows, of which one or both have bank 1 on top. */
static void upd7228_with_swapped_banks(void)
{
	unsigned int mask = 3 - choose(3);

	begin("upd7228", "upd7228");
	give_addresses("01");
	fact("size", "100x16\nchips 2\nclock own\nsync open\nmaster 0\n");
	wired_with(",reset_pin=6");
	option("standin clock_hz=400000");
	trait("rows", "rows", 16);
	trait("swapped", "bank_swap", mask);
}

/* uPD7225 */

static void upd7225(void)
{
	static const struct glass {
		unsigned int commons, bias, digits, segments;
	} glasses[] = {
		{ 4, 3, 16, 7 }, { 4, 3, 12, 7 }, { 4, 3, 8, 14 }, { 3, 3, 10, 7 }, { 3, 2, 10, 7 },
		{ 2, 2, 8, 7 }, { 1, 1, 4, 7 },
	};
	const struct glass *glass = &glasses[choose(ARRAY_SIZE(glasses))];
	bool has_clock;

	begin("upd7225", choose(2) ? "upd7225-gpio" : "upd7225");
	has_clock = !choose(2);
	wired_with(has_clock ? ",reset_pin=25" : ",reset_pin=25,clock_pin=4,power_pin=17");
	fact("clock", "%s\n", has_clock ? "own" : "none");
	fact("select_pins", "1\n");
	fact("digits", "%u\n", glass->digits);
	fact("digit_segments", "%u\n", glass->segments);
	fact("bias", "%u\n", glass->bias);
	option("clock_hz=130000");
	trait("commons", "commons", glass->commons);
	trait("bias", "bias", glass->commons == 3 ? glass->bias : 0);
	trait("digits", "digits", glass->digits);
	trait("digit_segments", "digit_segments", glass->segments);
}

/* Low seeds vary only a family's first @traits choices, as an earlier family has had the rest. */
static const struct family {
	void (*choose)(void);
	unsigned int traits, weight;
} families[] = {
	{ hd61202_on_gpios, EVERY_TRAIT, 5 },
	{ hd61202_with_backpack, 2, 2 },
	{ hd66728_on_spi, EVERY_TRAIT, 3 },
	{ hd66728_on_gpios, 1, 1 },
	{ upd7228_alone, EVERY_TRAIT, 1 },
	{ upd7228_with_addresses, EVERY_TRAIT, 2 },
	{ upd7228_with_selects, 1, 1 },
	{ upd7228_with_swapped_banks, 1, 0 },
	{ upd7225, EVERY_TRAIT, 2 },
};

/* Returns 0 once it has made that kind of module, or else how far @seed is past the last kind. */
static unsigned int walk_to(unsigned int seed)
{
	walk.at_random = false;
	for (size_t i = 0; i < ARRAY_SIZE(families); i++) {
		walk.countdown = seed;
		walk.traits_left = families[i].traits;
		families[i].choose();
		if (!walk.countdown)
			return 0;
		seed = walk.countdown - 1;
	}
	return seed + 1;
}

unsigned int unknown_module_kinds(void)
{
	struct unknown_module scratch;

	module = &scratch;
	return UINT_MAX - walk_to(UINT_MAX - 1);
}

void unknown_module_pick(struct unknown_module *picked, unsigned int seed)
{
	const struct family *family = families;
	unsigned int lot = 0;

	module = picked;
	test_seed(seed + 1ULL);
	if (!walk_to(seed))
		return;
	for (size_t i = 0; i < ARRAY_SIZE(families); i++)
		lot += families[i].weight;
	for (lot = test_random(lot); lot >= family->weight; family++)
		lot -= family->weight;
	walk.at_random = true;
	family->choose();
}

void unknown_module_alter(struct unknown_module *altered, const struct panel_spec *changes)
{
	append(altered->options, " %s", changes->options ?: "");
	append(altered->wiring, " %s", changes->wiring ?: "");
	append(altered->board, ";%s", changes->board ?: "");
}
