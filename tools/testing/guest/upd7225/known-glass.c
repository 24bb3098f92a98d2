// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each known glass against the program that its map was read from. For the same reading and
 * icons, the driver must leave the memory that this program's bytes leave. The bytes come from
 * the program's own tables, and use only characters that its font draws as the kernel's does.
 */
#include <stdio.h>
#include <stdlib.h>

#include "upd7225.h"

#define LINES 32

static const struct {
	const char *name, *params;
	unsigned int commons;
	const char *message, *icons;
	/* The data bytes from line 0 on, in hexadecimal. */
	const char *bytes;
} readings[] = {
	/* The bytes of technogeeky/keithley-197 and alx2009/displayBoardTester. */
	{ "keithley_at_power_up", "keithley_197", 3, "000000", "", "00 EB EB EB EB EB EB 00 00" },
	{ "keithley_volts", "keithley_197", 3, "1.23456", "auto minus ac milli-volt volt",
	  "91 C0 7E F8 D1 B9 BB 09 00" },
	{ "keithley_ohms", "keithley_197", 3, "86.5.4.3.2", "rel db bat mega kilo ohm rmt",
	  "4A FB BB BD D5 FC 7E 12 22" },
	{ "keithley_amperes", "keithley_197", 3, "  0L", "sto rcl micro milli-amp cal amp",
	  "24 00 00 EB 23 00 00 24 05" },

	/* The bytes of tczerwonka/bct8-upgrade. */
	{ "uniden_frequency", "uniden_bct8", 4, "HXT123.4580",
	  "fls pri hld pvt lst bank bank-1 nws",
	  "DF F7 B5 36 AF EB 06 23 E4 50 0A 80 11 81 06 80" },
	{ "uniden_letters", "uniden_bct8", 4, "LMP", "dta lo p srh pol m bank-2 bank-4 mrn rr",
	  "00 08 00 08 00 00 00 0F 00 13 E2 23 34 12 21 11" },
	{ "uniden_other_icons", "uniden_bct8", 4, "NYF",
	  "dly dn hwy wx e bank-3 bank-x mlo att air",
	  "00 00 08 00 00 00 08 13 68 90 02 2B 10 24 18 2A" },

	/* The bytes of fryktoria/upd7225. */
	{ "eclipse_hello", "eclipse_7", 4, "HALO.42", "percent delay",
	  "EB 36 00 E0 0F E0 00 64 27 64 26 01 00 00 00 00" },
	{ "eclipse_icons", "eclipse_7", 4, "XT:Y.Z 8",
	  "sw-select minus st1 off mas ch number-3 number-8 arrow-over-2 arrow-under-5 wing",
	  "F7 08 83 82 41 02 98 01 81 0A 50 28 42 28 00 21" },
};

/* At 1/4 duty a byte fills two lines. At 1/3 duty it fills three, the last with two bits. */
static const char *nibbles_of(const char *bytes, unsigned int commons)
{
	char nibbles[LINES + 1];
	unsigned int byte, line = 0;
	int length;

	for (; sscanf(bytes, "%x%n", &byte, &length) == 1; bytes += length)
		for (unsigned int bit = 0; bit < 8; bit += commons)
			line += sprintf(nibbles + line, "%X", byte >> bit & ((1 << commons) - 1));
	return test_format("%s%.*d", nibbles, LINES - line, 0);
}

/* Bits beyond the glass's commons reach no pin, and keep their noise. */
static const char *shown_memory(struct panel *panel, unsigned int commons)
{
	char *nibbles = strdupa(model_text(panel, "latch"));

	for (char *nibble = nibbles; *nibble; nibble++) {
		unsigned int bits = strtoul(test_format("%c", *nibble), NULL, 16);

		*nibble = "0123456789ABCDEF"[bits & ((1 << commons) - 1)];
	}
	return test_format("%s", nibbles);
}

TEST_TABLE(upd7225_known_glass_leaves_its_sources_memory, readings)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7225-spi", .params = row->params,
					  .options = test_format("commons=%u", row->commons),
					  });
	char *icons = strdupa(row->icons);

	panel_set(panel, "message", "%s", row->message);
	for (const char *icon; (icon = strsep(&icons, " ")) && *icon;)
		file_write(test_format("/sys/class/leds/upd7225::%s/brightness", icon), "1");
	panel_settle(panel);
	CHECK_STR(shown_memory(panel, row->commons), nibbles_of(row->bytes, row->commons));
}
