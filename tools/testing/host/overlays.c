// SPDX-License-Identifier: GPL-2.0-only
/* What each parameter of each overlay patches, and that overlays/README lists them all. */
#include <fnmatch.h>
#include <glob.h>
#include <libfdt.h>
#include <stdio.h>
#include <stdlib.h>

#include "overlay-tree.h"

#define BACKLIGHT(line)	\
	"backlight=&backlight backlight/compatible=gpio-backlight backlight/gpios=" line ",0"
#define POWER		\
	"power-supply=&power power/compatible=regulator-fixed power/enable-active-high"
#define VLCD		"vlcd-supply=&vlcd vlcd/compatible=regulator-fixed vlcd/enable-active-high"
#define IRQ_PINS	"pinctrl-0=&pins pinctrl-names=default pins/brcm,function=0"
#define CLOCK_PINS	\
	"clocks/pinctrl-0=&pins clocks/pinctrl-names=default gpio20/function=alt5 gpio20/pins=gpio20"

/*
 * In the overlays that match, the last of @params makes exactly @change to the
 * tree that the others give. "@" stands for the provider of the panel's lines.
 * "*" stands for the bulk of a segment map, which the guest's tests check.
 */
static const struct patch {
	const char *overlays, *params, *change;
} patches[] = {
	{ "*", "label=front", "label[0]=front" },
	{ "*", "panel=1", "" },
	{ "*", "panel=2,label=back", "label[0]=back" },
	{ "*", "label=back,panel=2", "" },
	{ "*", "backlight_pin=33", BACKLIGHT("@,33") },
	{ "hd*|upd7228*", "rotate=90", "rotation=90" },
	{ "hd*|upd7228*", "invert", "retrolcd,invert" },
	{ "hd*|upd7228*", "width=40", "timing/hactive=40" },
	{ "hd*|upd7228*", "height=12", "timing/vactive=12" },
	{ "hd*|upd7228*", "width_mm=66", "width-mm=66" },
	{ "hd*|upd7228*", "height_mm=33", "height-mm=33" },
	{ "*", "power_pin=33", POWER " power/gpio=@,33,0" },
	{ "hd66728|upd7225|upd7228", "speed=100000", "spi-max-frequency[0]=100000" },
	{ "hd66728|upd7225|upd7228", "ce1",
	  "reg[0]=1 spidev0/status[0]=okay spidev1/status[0]=disabled" },
	{ "hd61202|hd66728*|upd7225*", "reset_pin=33", "reset-gpios=@,33,1" },
	{ "hd61202|hd66728-parallel", "rw_pin=33", "rw-gpios=@,33,0" },
	{ "hd61202*|*-parallel", "d0_pin=33", "data-gpios[1]=33" },
	{ "hd61202*|*-parallel", "d1_pin=33", "data-gpios[4]=33" },
	{ "hd61202*|*-parallel", "d2_pin=33", "data-gpios[7]=33" },
	{ "hd61202*|*-parallel", "d3_pin=33", "data-gpios[10]=33" },
	{ "hd61202*|hd66728-parallel", "d4_pin=33", "data-gpios[13]=33" },
	{ "hd61202*|hd66728-parallel", "d5_pin=33", "data-gpios[16]=33" },
	{ "hd61202*|hd66728-parallel", "d6_pin=33", "data-gpios[19]=33" },
	{ "hd61202*|hd66728-parallel", "d7_pin=33", "data-gpios[22]=33" },
	{ "hd61202*|hd66728-parallel", "e_pin=33", "enable-gpios[1]=33" },
	{ "hd61202*|hd66728-parallel", "rs_pin=33", "rs-gpios[1]=33" },
	{ "hd61202*|upd*-*", "cs1_pin=33", "cs-gpios[1]=33" },
	{ "hd61202*|upd*-*", "cs4_pin=36,cs1_pin=33", "cs-gpios[1]=33" },
	{ "hd61202*|upd*-*", "cs4_pin=36,cs2_pin=34", "cs-gpios[4]=34" },
	{ "hd61202*|upd*-*", "cs4_pin=36,cs3_pin=35", "cs-gpios[7]=35" },
	{ "hd61202*|upd*-*", "cs3_pin=35,cs1_pin=33", "cs-gpios[1]=33" },
	{ "hd61202*|upd*-*", "cs3_pin=35,cs2_pin=34", "cs-gpios[4]=34" },

	{ "hd61202*", "clock_hz=100000", "hit,clock-hz=100000" },
	{ "hd61202*", "mirror=2", "hit,mirror-mask=2" },
	{ "hd61202*", "readback", "hit,readback" },
	{ "hd61202*", "cs2_pin=34", "cs-gpios[4]=34" },
	{ "hd61202*", "cs1_pin=33,cs2_pin=34,cs3_pin=35", "cs-gpios=@,33,0,@,34,0,@,35,0" },
	{ "hd61202*", "cs1_pin=33,cs2_pin=34,cs3_pin=35,cs4_pin=36",
	  "cs-gpios=@,33,0,@,34,0,@,35,0,@,36,0" },
	{ "hd61202*", "cs_low", "cs-gpios[2]=1 cs-gpios[5]=1" },
	{ "hd61202*", "swap,cs_low", "cs-gpios[2]=1 cs-gpios[5]=1" },
	{ "hd61202*", "one_chip,cs_low", "cs-gpios[2]=1" },
	{ "hd61202*", "one_line,cs_low", "cs-gpios[2]=1" },
	{ "hd61202*", "three_lines,cs_low", "cs-gpios[2]=1 cs-gpios[5]=1 cs-gpios[8]=1" },
	{ "hd61202*", "four_lines,cs_low",
	  "cs-gpios[2]=1 cs-gpios[5]=1 cs-gpios[8]=1 cs-gpios[11]=1" },
	{ "hd61202*", "cs1_pin=33,one_chip", "cs-gpios=@,33,0" },
	{ "hd61202*", "cs1_pin=33,one_line", "cs-gpios=@,33,0 hit,cs-codes=0,1" },
	{ "hd61202*", "cs1_pin=33,cs2_pin=34,swap", "cs-gpios[1]=34 cs-gpios[4]=33" },
	{ "hd61202*", "one_line,swap", "hit,cs-codes[0]=1 hit,cs-codes[1]=0" },
	{ "hd61202*", "one_line,swap=off", "" },
	{ "hd61202*", "three_coded", "hit,cs-codes=0,2,1" },
	{ "hd61202*", "four_coded", "hit,cs-codes=0,1,3,2" },
	{ "hd61202*", "chip1_code=3", "hit,cs-codes=3" },
	{ "hd61202*", "chip1_code=3,chip2_code=2", "hit,cs-codes=3,2" },
	{ "hd61202*", "chip3_code=1", "hit,cs-codes=0,0,1" },
	{ "hd61202*", "chip4_code=1", "hit,cs-codes=0,0,0,1" },
	{ "hd61202", "one_chip", "cs-gpios=@,12,0" },
	{ "hd61202", "one_line", "cs-gpios=@,12,0 hit,cs-codes=0,1" },
	{ "hd61202", "swap", "cs-gpios[1]=13 cs-gpios[4]=12" },
	{ "*-mcp23017", "one_chip", "cs-gpios=@,11,0" },
	{ "*-mcp23017", "one_line", "cs-gpios=@,11,0 hit,cs-codes=0,1" },
	{ "*-mcp23017", "swap", "cs-gpios[1]=12 cs-gpios[4]=11" },
	{ "hd61202", "three_lines", "cs-gpios=@,12,0,@,13,0,@,5,0" },
	{ "hd61202", "four_lines", "cs-gpios=@,12,0,@,13,0,@,5,0,@,6,0" },
	{ "*-mcp23017", "three_lines", "cs-gpios=@,11,0,@,12,0,@,14,0" },
	{ "*-mcp23017", "four_lines", "cs-gpios=@,11,0,@,12,0,@,14,0,@,15,0" },
	{ "*-mcp23017", "rw_pin=15", "rw-gpios[1]=15" },
	{ "*-mcp23017", "reset_pin=15", "reset-gpios[1]=15" },
	{ "*-mcp23017", "addr=0x27", "gpio/reg[0]=39" },
	{ "*-mcp23017", "speed=400000", "i2c1/clock-frequency=400000" },

	{ "*-backpack", "addr=0x27", "reg[0]=39" },
	{ "*-backpack", "speed=400000", "i2c1/clock-frequency=400000" },
	{ "*-backpack", "gammon",
	  "hit,cs-pins[0]=2 hit,enable-pin[0]=7 hit,reset-pin[0]=4 hit,rs-pin[0]=5 -hit,backlight-pin"
	},
	{ "*-backpack", "gammon=off", "" },
	{ "*-backpack", "d0_pin=0", "hit,data-pins[0]=0" },
	{ "*-backpack", "d1_pin=0", "hit,data-pins[1]=0" },
	{ "*-backpack", "d2_pin=0", "hit,data-pins[2]=0" },
	{ "*-backpack", "d3_pin=0", "hit,data-pins[3]=0" },
	{ "*-backpack", "d4_pin=0", "hit,data-pins[4]=0" },
	{ "*-backpack", "d5_pin=0", "hit,data-pins[5]=0" },
	{ "*-backpack", "d6_pin=0", "hit,data-pins[6]=0" },
	{ "*-backpack", "d7_pin=0", "hit,data-pins[7]=0" },
	{ "*-backpack", "e_pin=0", "hit,enable-pin[0]=0" },
	{ "*-backpack", "rs_pin=0", "hit,rs-pin[0]=0" },
	{ "*-backpack", "rw_pin=0", "hit,rw-pin[0]=0" },
	{ "*-backpack", "reset_pin=0", "hit,reset-pin[0]=0" },
	{ "*-backpack", "backlight_pin=0", "hit,backlight-pin[0]=0" },
	{ "*-backpack", "gammon,backlight_pin=0", "hit,backlight-pin=0" },
	{ "*-backpack", "no_backlight", "-hit,backlight-pin" },
	{ "*-backpack", "cs_low", "hit,cs-active-low" },
	{ "*-backpack", "cs1_pin=0", "hit,cs-pins[0]=0" },
	{ "*-backpack", "cs2_pin=0", "hit,cs-pins[1]=0" },
	{ "*-backpack", "cs1_pin=8,cs2_pin=9,cs3_pin=10", "hit,cs-pins=8,9,10" },
	{ "*-backpack", "cs1_pin=8,cs2_pin=9,cs3_pin=10,cs4_pin=11",
	  "hit,cs-pins=8,9,10,11 -hit,backlight-pin" },
	{ "*-backpack", "cs1_pin=8,cs2_pin=9,swap",
	  "hit,cs-pins[0]=9 hit,cs-pins[1]=8" },
	{ "*-backpack", "cs1_pin=8,one_chip", "hit,cs-pins=8" },
	{ "*-backpack", "cs1_pin=8,one_line", "hit,cs-codes=0,1 hit,cs-pins=8" },
	{ "*-backpack", "four_lines", "hit,cs-pins=4,3,0,1 -hit,backlight-pin" },
	{ "*-backpack", "swap", "hit,cs-pins[0]=3 hit,cs-pins[1]=4" },
	{ "*-backpack", "three_lines", "hit,cs-pins=4,3,0" },
	{ "*-backpack", "gammon,swap", "hit,cs-pins[0]=3 hit,cs-pins[1]=2" },
	{ "*-backpack", "gammon,one_chip", "hit,cs-pins=2" },
	{ "*-backpack", "gammon,one_line", "hit,cs-codes=0,1 hit,cs-pins=2" },
	{ "*-backpack", "gammon,three_lines", "hit,cs-pins=2,3,0" },
	{ "*-backpack", "gammon,four_lines", "hit,cs-pins=2,3,0,1" },

	{ "hd66728*", "offset=8", "timing/hback-porch=8" },
	{ "hd66728*", "mirror_x", "hit,mirror-x" },
	{ "hd66728*", "mirror_y", "hit,mirror-y" },
	{ "hd66728*", "centre", "hit,centre" },
	{ "hd66728*", "vci_mv=3000", "hit,vci-millivolt[0]=3000" },
	{ "hd66728*", "contrast=0", "hit,contrast=0" },
	{ "hd66728*", "boost=3", "hit,boost=3" },
	{ "hd66728*", "boost_divider=64", "hit,boost-divider=64" },
	{ "hd66728*", "bias=1/8", "hit,bias=1/8" },
	{ "hd66728*", "alternate_rows=7", "hit,alternate-rows=7" },
	{ "hd66728*", "ports", "#gpio-cells=2 gpio-controller" },
	{ "hd66728*", "backlight_port=2",
	  "#gpio-cells=2 " BACKLIGHT("&panel,2") " backlight/status=disabled gpio-controller" },
	{ "hd66728", "three_wire", "spi-3wire" },
	{ "hd66728", "id=1", "hit,id=1" },
	{ "hd66728", "keypad", "linux,keymap=2...50659774" },
	{ "hd66728", "keyboard", "linux,keymap=30...50790412" },
	{ "hd66728", "terminal", "linux,fn-keymap=2...50593845 linux,keymap=30...50790864" },
	{ "hd66728", "irq_pin=33",
	  "interrupt-parent=@ interrupts=33,8 " IRQ_PINS " pins/brcm,pins=33 pins/brcm,pull=2" },
	{ "hd66728", "debounce_ms=30", "debounce-delay-ms=30" },
	{ "hd66728", "poll_ms=30", "poll-interval=30" },
	{ "hd66728", "repeat", "autorepeat" },
	{ "hd66728", "wakeup", "wakeup-source" },
	{ "hd66728-parallel", "bus80", "wr-gpios=@,5,1 -enable-gpios" },
	{ "hd66728-parallel", "wr_pin=33", "wr-gpios=@,33,1 -enable-gpios" },
	{ "hd66728-parallel", "rd_pin=33", "rd-gpios=@,33,1" },
	{ "hd66728-parallel", "cs_pin=33", "cs-gpios=@,33,1" },
	{ "hd66728-parallel", "four_bit", "data-gpios=@,24,0,@,25,0,@,26,0,@,27,0" },
	{ "hd66728-parallel", "d4_pin=33,d5_pin=34,d6_pin=35,d7_pin=36,four_bit",
	  "data-gpios=@,33,0,@,34,0,@,35,0,@,36,0" },

	{ "upd*", "cd_pin=33", "cd-gpios[1]=33" },
	{ "upd*", "clock_hz=200000", "nec,clock-hz=200000" },
	{ "upd*", "frame_divider=2048", "nec,frame-divider=2048" },
	{ "upd*-gpio", "sck_pin=33", "sck-gpios[1]=33" },
	{ "upd*-*", "cs1_pin=33,cs2_pin=34", "cs-gpios=@,33,1,@,34,1" },
	{ "upd*-*", "cs1_pin=33,cs2_pin=34,cs3_pin=35", "cs-gpios=@,33,1,@,34,1,@,35,1" },
	{ "upd*-*", "cs1_pin=33,cs2_pin=34,cs3_pin=35,cs4_pin=36",
	  "cs-gpios=@,33,1,@,34,1,@,35,1,@,36,1" },

	{ "upd7225*", "busy_pin=33", "busy-gpios=@,33,17" },
	{ "upd7225*", "clock_pin=20",
	  "assigned-clock-rates=81920 assigned-clocks=&clocks,38 clocks=&clocks,38 "
	  CLOCK_PINS },
	{ "upd7225*", "clock_pin=4,clock_hz=200000",
	  "assigned-clock-rates[0]=200000 nec,clock-hz=200000" },
	{ "upd7225*", "commons=3", "nec,commons=3" },
	{ "upd7225*", "bias=2", "nec,bias=2" },
	{ "upd7225*", "digits=6", "nec,digits=6" },
	{ "upd7225*", "digit_segments=14", "nec,digit-segments=14" },
	{ "upd7225*", "point_as_colon", "nec,point-as-colon" },
	{ "upd7225*", "ktm_s1201", "nec,digits=12" },
	{ "upd7225*", "ktm_s1201,digits=6", "nec,digits[0]=6" },
	{ "upd7225*", "digits=6,ktm_s1201", "nec,digits[0]=12" },
	{ "upd7225*", "keithley_197", "*nec,commons=3*" },
	{ "upd7225*", "keithley_197", "*digit-5/nec,segments=* led-auto/*" },
	{ "upd7225*", "uniden_bct8", "*digit-9/nec,segments=* led-bank/*" },
	{ "upd7225*", "eclipse_7", "*digit-5/nec,segments=* led-delay/*" },
	{ "upd7225-gpio", "mosi_pin=33", "mosi-gpios[1]=33" },

	{ "upd7228*", "busy_pin=33", "busy-gpios=@,33,1" },
	{ "upd7228*", "reset_pin=33", "reset-gpios=@,33,0" },
	{ "upd7228*", "vlcd_pin=33", VLCD " vlcd/gpio=@,33,0" },
	{ "upd7228*", "clock_pin=20",
	  "assigned-clock-rates=400000 assigned-clocks=&clocks,38 clocks=&clocks,38 "
	  CLOCK_PINS },
	{ "upd7228*", "clock_pin=4,clock_hz=200000",
	  "assigned-clock-rates[0]=200000 nec,clock-hz=200000" },
	{ "upd7228*", "lcd20x2", "nec,chip-addresses=0,1 nec,rows=16" },
	{ "upd7228*", "hsn2", "nec,chip-addresses=3,0 nec,chip-columns=50,40" },
	{ "upd7228*", "dm2020",
	  "nec,bank-swap-mask=3 nec,chip-addresses=0,1 nec,rows=16 timing/vactive=12" },
	{ "upd7228*", "rows=16", "nec,rows=16" },
	{ "upd7228*", "master=1", "nec,sync-master=1" },
	{ "upd7228*", "sync_input", "nec,sync-input" },
	{ "upd7228*", "mirror=2", "nec,mirror-mask=2" },
	{ "upd7228*", "bank_swap=2", "nec,bank-swap-mask=2" },
	{ "upd7228*", "chip1_address=3", "nec,chip-addresses=3" },
	{ "upd7228*", "chip2_address=3", "nec,chip-addresses=0,3" },
	{ "upd7228*", "chip3_address=3", "nec,chip-addresses=0,0,3" },
	{ "upd7228*", "chip4_address=3", "nec,chip-addresses=0,0,0,3" },
	{ "upd7228*", "chip1_columns=40", "nec,chip-columns=40" },
	{ "upd7228*", "chip2_columns=40", "nec,chip-columns=0,40" },
	{ "upd7228*", "chip3_columns=40", "nec,chip-columns=0,0,40" },
	{ "upd7228*", "chip4_columns=40", "nec,chip-columns=0,0,0,40" },
	{ "upd7228-gpio", "si_pin=33", "mosi-gpios[1]=33" },
	{ "upd7228-parallel", "stb_pin=33", "strobe-gpios[1]=33" },
};

static struct tree before, after;

static bool applies(const struct patch *patch, const char *overlay)
{
	/* A backpack has no GPIOs, and cannot be read. */
	if (strstr(overlay, "backpack") &&
	    (strstr(patch->change, "gpio") || strstr(patch->change, "readback")))
		return false;
	return !fnmatch(test_format("@(%s)", patch->overlays), overlay, FNM_EXTMATCH);
}

static const char *last_param(const struct patch *patch)
{
	const char *comma = strrchr(patch->params, ',');

	return comma ? comma + 1 : patch->params;
}

static const char *wanted_change(const struct patch *patch, const char *overlay)
{
	const char *provider = strstr(overlay, "mcp23017") ? "&gpio" : "&header";
	const char *text = patch->change, *at;

	while ((at = strchr(text, '@')))
		text = test_format("%.*s%s%s", (int)(at - text), text, provider, at + 1);
	return text;
}

static bool is_tested(const char *overlay, const char *param)
{
	for (const struct patch *patch = patches; patch < patches + ARRAY_SIZE(patches); patch++)
		if (applies(patch, overlay) && strcspn(last_param(patch), "=") == strlen(param) &&
		    !strncmp(last_param(patch), param, strlen(param)))
			return true;
	return false;
}

static const char *param_name(const void *fdt, int offset)
{
	const char *name;

	CHECK(fdt_getprop_by_offset(fdt, offset, &name, NULL));
	return name;
}

static void check_patches(const void *overlay)
{
	const void *fdt = overlay_compile(overlay);
	const char *change;
	int offset;

	fdt_for_each_property_offset(offset, fdt, fdt_path_offset(fdt, "/__overrides__"))
		CHECK_MSG(is_tested(overlay, param_name(fdt, offset)), "%s is not in the table",
			  param_name(fdt, offset));

	for (const struct patch *patch = patches; patch < patches + ARRAY_SIZE(patches); patch++) {
		if (!applies(patch, overlay))
			continue;
		test_context("%s", patch->params);
		overlay_apply(&before, test_format("%.*s", (int)(last_param(patch) - patch->params),
						   patch->params));
		overlay_apply(&after, patch->params);
		change = tree_difference(&before, &after);
		if (!strchr(patch->change, '*') || fnmatch(patch->change, change, 0))
			CHECK_STR(change, wanted_change(patch, overlay));
	}
}

static bool is_flag(const struct patch *patch, const char *overlay)
{
	return applies(patch, overlay) && !strpbrk(patch->params, ",=");
}

/* Whether the parameters @other switch @flag on, or set a pin that @flag sets too. */
static bool overlaps(const char *other, const char *flag)
{
	static const char *const pairs[][2] = {
		{ "*cs[34]_pin*", "@(three|four)_lines" }, { "*cs1_pin*", "gammon" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++)
		if (!fnmatch(pairs[i][0], other, 0) && !fnmatch(pairs[i][1], flag, FNM_EXTMATCH))
			return true;
	return strstr(other, flag);
}

static void expect_same_tree(const char *params, const char *with_flags_off)
{
	test_context("%s", with_flags_off);
	overlay_apply(&before, params);
	overlay_apply(&after, with_flags_off);
	CHECK_STR(tree_difference(&before, &after), "");
}

static void expect_to_survive_other_flags(const char *overlay, const char *params)
{
	char list[1024];
	int length = sprintf(list, "%s", params);

	for (const struct patch *flag = patches; flag < patches + ARRAY_SIZE(patches); flag++)
		if (is_flag(flag, overlay) && !overlaps(params, flag->params))
			length += sprintf(list + length, ",%s=off", flag->params);
	expect_same_tree(params, list);
}

/* "FLAG=off" undoes that flag, and leaves what any other parameter did. */
static void check_flags_off(const void *overlay)
{
	/* Beside the flags, these share a fragment or a property with a flag. */
	static const char entangled[] = "@(backlight_|digits|?(*,)cs[34]_)*";
	char undone[128];

	overlay_compile(overlay);
	for (const struct patch *patch = patches; patch < patches + ARRAY_SIZE(patches); patch++) {
		if (is_flag(patch, overlay)) {
			snprintf(undone, sizeof(undone), "%s,%s=off", patch->params, patch->params);
			expect_same_tree("", undone);
		} else if (!applies(patch, overlay) ||
			   fnmatch(entangled, patch->params, FNM_EXTMATCH)) {
			continue;
		}
		expect_to_survive_other_flags(overlay, patch->params);
	}
}

/* GPIO 0 and 1 are the HAT's EEPROM, 2 and 3 are I2C, and 14 and 15 are the UART. */
static void check_lines(const struct tree_property *property)
{
	for (unsigned int i = 0; i + 1 < property->count; i++) {
		int line = atoi(property->words[i + 1]);

		CHECK_MSG(strcmp(property->words[i], "&header") ||
			  (line > 3 && line != 14 && line != 15),
			  "%s takes GPIO %d", property->key, line);
	}
}

/* A parameter with no value brings default lines of its own. */
static void check_free_lines(const void *overlay)
{
	overlay_compile(overlay);
	for (int i = -1; i < (int)ARRAY_SIZE(patches); i++) {
		if (i >= 0 && (!applies(&patches[i], overlay) || strchr(patches[i].params, '=')))
			continue;
		overlay_apply(&after, i < 0 ? "" : patches[i].params);
		for (unsigned int n = 0; n < after.count; n++)
			check_lines(&after.properties[n]);
	}
}

/* In the README a parameter's name starts in column 8. */
static void check_readme(const void *overlay)
{
	const void *fdt = overlay_compile(overlay);
	int overrides = fdt_path_offset(fdt, "/__overrides__"), offset;
	bool in_section = false, in_params = false;
	char line[128], name[64], listed[2048] = " ";
	FILE *readme = fopen("overlays/README", "r");

	CHECK(readme);
	while (fgets(line, sizeof(line), readme)) {
		if (sscanf(line, "Name: %63s", name) == 1)
			in_section = !strcmp(name, overlay);
		if (line[0] != ' ')
			in_params = in_section && !strncmp(line, "Params: ", 8);
		if (in_params && line[8] != ' ' && sscanf(line + 8, "%63s", name) == 1)
			strcat(strcat(listed, name), " ");
	}
	fclose(readme);

	fdt_for_each_property_offset(offset, fdt, overrides)
		CHECK_MSG(strstr(listed, test_format(" %s ", param_name(fdt, offset))),
			  "the README lacks %s", param_name(fdt, offset));
	for (char *param = strtok(listed, " "); param; param = strtok(NULL, " "))
		CHECK_MSG(fdt_getprop(fdt, overrides, param, NULL), "the overlay lacks %s", param);
}

TEST_CONSTRUCTOR static void add_overlays(void)
{
	static glob_t files;

	if (glob("overlays/*-overlay.dts", 0, NULL, &files))
		FAIL("no overlays: run this from the top of the tree");
	for (size_t i = 0; i < files.gl_pathc; i++) {
		char *name = files.gl_pathv[i] + strlen("overlays/");

		*strstr(name, "-overlay.dts") = '\0';
		test_add("overlay_parameters_patch_what_they_should", name, check_patches, name);
		test_add("overlay_flag_that_is_off_changes_nothing", name, check_flags_off, name);
		test_add("overlay_leaves_uart_i2c_and_eeprom_free", name, check_free_lines, name);
		test_add("overlay_readme_lists_exactly_the_parameters", name, check_readme, name);
	}
}
