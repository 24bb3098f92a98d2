// SPDX-License-Identifier: GPL-2.0-only
/* A wrong device tree fails probe with one line that names the property. */
#include "hd61202.h"

#define LINE(n)		"<&gpio " #n " 0>"
#define SEVEN_LINES	LINE(20) "," LINE(21) "," LINE(22) "," LINE(23) "," LINE(24) "," \
			LINE(25) "," LINE(26)

#define MISSING(property)	"/delete-property/ " property ";"
#define TIMING(property)	"panel-timing { " property " };"

static const struct refusal {
	const char *name, *trees[10];
} refusals[] = {
	{ "data", {
		MISSING("data-gpios"), "data-gpios;", "data-gpios = " SEVEN_LINES ";",
		"data-gpios = " LINE(20) "," LINE(21) "," LINE(22) "," LINE(23) ";",
		"data-gpios = " SEVEN_LINES "," LINE(27) "," LINE(5) ";",
	} },
	{ "a_backpacks_properties", {
		"hit,cs-active-low;", "hit,backlight-pin = <1>;", "hit,cs-pins = <4 3>;",
	} },
	{ "control_lines", {
		MISSING("enable-gpios"), "enable-gpios;", "enable-gpios = <&gpio 19>;",
		"enable-gpios = " LINE(19) "," LINE(5) ";", MISSING("rs-gpios"),
		"rw-gpios = " LINE(17) "," LINE(5) ";",
		"reset-gpios = " LINE(4) "," LINE(5) ";", "hit,readback;",
	} },
	{ "selects", {
		MISSING("cs-gpios"), "cs-gpios;",
		"cs-gpios = " LINE(12) "," LINE(13) "," LINE(5) "," LINE(6) "," LINE(7) ";",
		"hit,cs-codes;", "hit,cs-codes = [01 02];", "hit,cs-codes = <1 1>;",
		"hit,cs-codes = <0 1 2 0>;", "hit,cs-codes = <1 4>;", "hit,cs-codes = <0x101 2>;",
		"hit,cs-codes = <0 1 2 3 4>;",
	} },
	{ "chip_options", {
		"hit,clock-hz;", "hit,clock-hz = <0>;", "hit,clock-hz = <49999>;",
		"hit,clock-hz = <1000001>;", "hit,clock-hz = <0xffffffff>;",
		"hit,clock-hz = <250000 250000>;", "hit,mirror-mask;", "hit,mirror-mask = <4>;",
		"hit,mirror-mask = <0x80000001>;",
	} },
	{ "glass", {
		TIMING("hactive = <0>;"), TIMING("hactive = <129>;"), TIMING("hactive = <64>;"),
		TIMING("hactive = <0x10080>;"), TIMING("hactive = [80];"),
		TIMING("vactive = <0>;"), TIMING("vactive = <7>;"), TIMING("vactive = <65>;"),
		TIMING("vactive = <64 64>;"), TIMING("hback-porch = <1>;"),
	} },
	{ "mounting", {
		"rotation;", "rotation = <45>;", "rotation = <360>;", "rotation = <0xffffffa6>;",
		"rotation = <90 90>;", "width-mm;", "height-mm = <0xffffffff>;", "backlight;",
		"backlight = <0>;",
	} },
};

/* The last word before the first "=" or ";". */
static const char *property_of(const char *dts)
{
	const char *end = dts + strcspn(dts, "=;"), *start;

	end -= end[-1] == ' ';
	start = memrchr(dts, ' ', end - dts);
	start = start ? start + 1 : dts;
	return test_format("%.*s", (int)(end - start), start);
}

TEST_TABLE(hd61202_refuses_bad, refusals)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(row->trees) && row->trees[i]; i++) {
		struct panel_spec spec = { .preset = "hd61202-fast", .dts = row->trees[i] };

		test_context("%s", spec.dts);
		panel_expect_refusal(&spec, property_of(spec.dts));
	}
}

static void expect_named(const char *dts)
{
	struct panel *panel = PLUG("hd61202-fast", .dts = dts);

	test_context("%s", dts);
	klog_forget();
	CHECK(panel_try_bind(panel));
	CHECK_EQ(klog_count(test_format("%s: ", property_of(dts))), 1);
	CHECK_EQ(board_state(panel, "requested"), 0);
	CHECK_EQ(model_state(panel, "bytes"), 0);
	panel_remove(panel);
}

TEST_CASE(hd61202_names_a_line_that_it_cannot_have)
{
	expect_named("reset-gpios = " LINE(19) ";");
	expect_named("data-gpios = " SEVEN_LINES "," LINE(20) ";");
	expect_named("rs-gpios = <0>;");
	expect_named("power-supply = <0>;");
}

/* For a line beyond a controller's last, the kernel assumes that the controller is yet to probe. */
TEST_CASE(hd61202_names_a_line_that_does_not_exist)
{
	struct panel *panel = PLUG("hd61202-fast", .params = "d7_pin=4000");

	CHECK(!panel_is_bound(panel));
	CHECK(strstr(file_read("/sys/kernel/debug/devices_deferred"), "data-gpios: entry 7"));
}
