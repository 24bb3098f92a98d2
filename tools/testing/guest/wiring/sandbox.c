// SPDX-License-Identifier: GPL-2.0-only
/* A line for which "retrolcd wiring" has a diagram breaks no rule in the sandbox. */
#include "../../../sim/rig/module.h"
#include "wiring.h"

#define NO_DIAGRAM "no wiring is safe for this line: "

/* Each line is tried with every subset of the options that change its power sequence. */
static const struct {
	const char *name, *line, *options[5];
} families[] = {
	{ "hd61202", "hd61202,height=8", { "reset_pin=4", "power_pin=5" } },
	{ "hd66728", "hd66728,height=8", { "reset_pin=4", "power_pin=5", "keypad,irq_pin=25" } },
	{ "hd66728_parallel", "hd66728-parallel,height=8,bus80,four_bit",
	  { "reset_pin=17", "power_pin=9" } },
	{ "upd7228", "upd7228,busy_pin=24",
	  { "reset_pin=16", "power_pin=17", "vlcd_pin=5", "clock_pin=4" } },
	{ "upd7228_parallel", "upd7228-parallel,lcd20x2",
	  { "reset_pin=6", "power_pin=17", "vlcd_pin=27", "clock_pin=4" } },
};

static void expect_clean_life(const char *line)
{
	static struct picture picture;
	static struct module module;
	struct panel *panel;

	module_from_overlay(&module, line);
	panel = panel_start(&module.spec);
	panel_show_random(panel, &picture);
	panel_blank(panel, true);
	model_expect(panel, "on", "0");
	panel_blank(panel, false);
	glass_expect(panel, &picture);
	panel_remove(panel);
}

TEST_TABLE(slow_wiring_is_clean_in_the_sandbox_or_refused, families)
{
	unsigned int count = 0, refused = 0;

	wiring_install_overlays();
	while (row->options[count])
		count++;
	for (unsigned int subset = 0; subset < 1 << count; subset++) {
		char line[256];
		int length = sprintf(line, "%s", row->line);

		for (unsigned int i = 0; i < count; i++)
			if (subset >> i & 1)
				length += sprintf(line + length, ",%s", row->options[i]);
		test_context("dtoverlay=%s", line);
		if (strstr(tool_run(0, "retrolcd wiring %s || true", line), NO_DIAGRAM))
			refused++;
		else
			expect_clean_life(line);
	}
	CHECK_LE(refused, (1 << count) / 2);
}
