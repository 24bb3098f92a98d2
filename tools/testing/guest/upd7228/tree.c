// SPDX-License-Identifier: GPL-2.0-only
/* A wrong device tree fails the uPD7228's probe with one line that names the property. */
#include "../lib/lcdtest.h"

#define SPI		"upd7228-spi"
#define GPIO		"upd7228-gpio"
#define PARALLEL	"upd7228-parallel"
#define PAIR		"upd7228"
#define TWO		" = <&gpio 12 0>, <&gpio 13 0>;"

static const struct {
	const char *name, *preset, *dts, *message;
} trees[] = {
	{ "no_cd", SPI, "/delete-property/ cd-gpios;", "cd-gpios: expected 1 GPIO" },
	{ "no_sck", GPIO, "/delete-property/ sck-gpios;", "sck-gpios: expected 1 GPIO" },
	{ "no_mosi", GPIO, "/delete-property/ mosi-gpios;", "mosi-gpios: expected 1 GPIO" },
	{ "no_cs", GPIO, "/delete-property/ cs-gpios;", "cs-gpios: expected 1 to 4 GPIOs" },
	{ "no_strobe", PARALLEL, "/delete-property/ strobe-gpios;", "strobe-gpios: expected 1" },
	{ "two_data_lines", PARALLEL, "data-gpios" TWO, "data-gpios: expected 4 GPIOs" },
	{ "two_busy_lines", SPI, "busy-gpios" TWO, "busy-gpios: expected 1 GPIO" },
	{ "empty_busy", SPI, "busy-gpios;", "busy-gpios: expected 1 GPIO" },
	{ "two_resets", SPI, "reset-gpios" TWO, "reset-gpios: expected 1 GPIO" },
	{ "selects_on_spi", SPI, "cs-gpios" TWO, "cs-gpios: expected only on a node" },
	{ "parallel_on_spi", SPI, "strobe-gpios = <&gpio 12 0>;", "strobe-gpios: expected only" },
	{ "two_buses", PARALLEL, "sck-gpios = <&gpio 12 0>;", "data-gpios: expected only" },
	{ "addresses_and_selects", GPIO, "nec,chip-addresses = <0 1>; cs-gpios" TWO,
	  "nec,chip-addresses: expected only with one select" },
	{ "no_addresses", SPI, "nec,chip-addresses;", "nec,chip-addresses: expected 1 to 4" },
	{ "five_addresses", SPI, "nec,chip-addresses = <0 1 2 3 0>;", "addresses: expected 1 to" },
	{ "address_4", SPI, "nec,chip-addresses = <4>;", "nec,chip-addresses: expected 0 to 3" },
	{ "address_twice", SPI, "nec,chip-addresses = <1 1>;", "addresses: expected no address" },
	{ "no_rows", SPI, "nec,rows = <0>;", "nec,rows: expected 8" },
	{ "12_rows", SPI, "nec,rows = <12>;", "nec,rows: expected 8 or 16" },
	{ "no_columns", SPI, "nec,chip-columns = <0>;", "nec,chip-columns: expected 1 to 50" },
	{ "50_columns_alone", SPI, "nec,rows = <16>; nec,chip-columns = <50>;", "to 42, not 50" },
	{ "too_few_columns", PAIR, "nec,chip-columns = <50>;", "columns: expected a cell for" },
	{ "mirror_of_no_chip", PAIR, "nec,mirror-mask = <4>;", "nec,mirror-mask: expected 0 to 3" },
	{ "swap_of_no_chip", PAIR, "nec,bank-swap-mask = <4>;", "swap-mask: expected 0 to 3" },
	{ "swap_at_8_rows", SPI, "nec,bank-swap-mask = <1>;", "swap-mask: expected only with 16" },
	{ "master_of_no_chip", PAIR, "nec,sync-master = <2>;", "nec,sync-master: expected 0 to 1" },
	{ "nobody_drives_sync", PAIR, "nec,sync-input;", "nec,sync-input: expected one chip" },
	{ "no_clock_rate", SPI, "nec,clock-hz = <0>;", "nec,clock-hz: expected 100000 to" },
	{ "huge_clock_rate", SPI, "nec,clock-hz = <0xffffffff>;", "nec,clock-hz: expected 100000" },
	{ "empty_clocks", SPI, "clocks;", "clocks: expected 1 clock" },
	{ "two_clocks", SPI, "clocks = <&clocks 38>, <&clocks 39>;", "clocks: expected 1 clock" },
	{ "fast_clock", SPI,
	  "clocks = <&clocks 38>; assigned-clocks = <&clocks 38>; assigned-clock-rates = <2400000>;",
	  "clocks: expected 100000 to 1100000 Hz" },
	{ "small_divider", SPI, "nec,frame-divider = <512>;", "nec,frame-divider: expected 1024" },
	{ "odd_divider", SPI, "nec,frame-divider = <3000>;", "divider: expected a power of 2" },
	{ "too_wide", SPI, "panel-timing { hactive = <51>; };", "hactive: expected" },
	{ "too_tall", SPI, "panel-timing { vactive = <16>; };", "vactive: expected" },
	{ "chip_without_glass", PAIR, "panel-timing { hactive = <50>; };", "hactive: expected 51" },
};

TEST_TABLE(upd7228_refuses, trees)
{
	panel_expect_refusal(&(struct panel_spec){ .preset = row->preset, .dts = row->dts },
			     row->message);
}
