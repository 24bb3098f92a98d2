// SPDX-License-Identifier: GPL-2.0-only
/* Device trees that the HD66728's driver must refuse, by the property's name. */
#include "../lib/lcdtest.h"

#define KEYS		"hd66728"
#define DISPLAY		"hd66728-display"
#define BUS_68		"hd66728-68"
#define BUS_80		"hd66728-80"

static const struct {
	const char *name, *preset, *dts, *message;
} trees[] = {
	{ "id_2", DISPLAY, "hit,id = <2>;", "hit,id: " },
	{ "clock_0", DISPLAY, "spi-max-frequency = <0>;", "spi-max-frequency: " },
	{ "contrast_64", DISPLAY, "hit,contrast = <64>;", "hit,contrast: " },
	{ "vci_with_no_safe_boost", DISPLAY, "hit,vci-millivolt = <5100>;", "hit,vci-millivolt: " },
	{ "data_on_spi", DISPLAY, "data-gpios = <&gpio 20 0>;", "data-gpios: " },
	{ "two_resets", DISPLAY, "reset-gpios = <&gpio 4 1>, <&gpio 5 1>;", "reset-gpios: " },
	{ "boost_6", DISPLAY, "hit,boost = <6>;", "hit,boost: " },
	{ "vci_in_volts", DISPLAY, "hit,vci-millivolt = <3>;", "hit,vci-millivolt: " },
	{ "boost_0", DISPLAY, "hit,boost = <0>;", "hit,boost: " },
	{ "divider_48", DISPLAY, "hit,boost-divider = <48>;", "hit,boost-divider: " },
	{ "bias_11", DISPLAY, "hit,bias = \"1/11\";", "hit,bias: " },
	{ "bias_number", DISPLAY, "hit,bias = <9>;", "hit,bias: " },
	{ "alternate_0", DISPLAY, "hit,alternate-rows = <0>;", "hit,alternate-rows: " },
	{ "alternate_33", DISPLAY, "hit,alternate-rows = <33>;", "hit,alternate-rows: " },
	{ "mirror_value", DISPLAY, "hit,mirror-x = <0>;", "hit,mirror-x: " },
	{ "past_the_ram", DISPLAY, "panel-timing { hactive = <100>; hback-porch = <13>; };",
	  "hactive: " },
	{ "centred_too_high", DISPLAY, "hit,centre;", "hit,centre: " },
	{ "too_high", DISPLAY, "panel-timing { vactive = <81>; };", "vactive: " },
	{ "no_gpio_cells", DISPLAY, "gpio-controller;", "#gpio-cells: " },
	{ "empty_keymap", KEYS, "linux,keymap;", "linux,keymap: " },
	{ "key_row_4", KEYS, "linux,keymap = <0x04000001>;", "linux,keymap: " },
	{ "key_column_8", KEYS, "linux,keymap = <0x00080001>;", "linux,keymap: " },
	{ "key_code_huge", KEYS, "linux,keymap = <0x0000ffff>;", "linux,keymap: " },
	{ "key_twice", KEYS, "linux,keymap = <0x01010001 0x01010002>;", "comes twice" },
	{ "fn_layer_without_fn", KEYS, "linux,fn-keymap = <2>;", "linux,fn-keymap: needs KEY_FN" },
	{ "fn_key_row_4", KEYS, "linux,fn-keymap = <0x04000001>;", "linux,fn-keymap: 0x04" },
	{ "fn_layer_alone", DISPLAY, "linux,fn-keymap = <2>;", "needs linux,keymap" },
	{ "debounce_huge", KEYS, "debounce-delay-ms = <0xffffffff>;", "debounce-delay-ms: " },
	{ "poll_0", KEYS, "poll-interval = <0>;", "poll-interval: " },
	{ "edge_interrupt", KEYS, "interrupts = <25 2>;", "interrupts: " },
	{ "interrupt_alone", KEYS, "/delete-property/ linux,keymap;", "needs linux,keymap" },
	{ "polled_wakeup", KEYS, "/delete-property/ interrupts; wakeup-source;",
	  "wakeup-source: " },
	{ "keymap_on_parallel", BUS_68, "linux,keymap = <1>;",
	  "linux,keymap: the chip scans keys only in serial mode" },
	{ "id_on_parallel", BUS_68, "hit,id = <0>;", "hit,id: " },
	{ "no_strobe", BUS_68, "/delete-property/ enable-gpios;", "enable-gpios: " },
	{ "no_rs", BUS_68, "/delete-property/ rs-gpios;", "rs-gpios: " },
	{ "no_data", BUS_68, "/delete-property/ data-gpios;", "data-gpios: " },
	{ "five_data_lines", BUS_68,
	  "data-gpios = <&gpio 20 0 &gpio 21 0 &gpio 22 0 &gpio 23 0 &gpio 24 0>;",
	  "data-gpios: " },
	{ "rd_on_68", BUS_68, "rd-gpios = <&gpio 6 1>;", "rd-gpios: " },
	{ "both_strobes", BUS_80, "enable-gpios = <&gpio 19 0>;", "enable-gpios: " },
	{ "rw_on_80", BUS_80, "rw-gpios = <&gpio 17 0>;", "rw-gpios: " },
};

TEST_TABLE(hd66728_refuses, trees)
{
	panel_expect_refusal(&(struct panel_spec){ .preset = row->preset, .dts = row->dts },
			     row->message);
}
