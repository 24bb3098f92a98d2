// SPDX-License-Identifier: GPL-2.0-only
/* "retrolcd console", and the fonts that it brings. */
#include <linux/kd.h>
#include <linux/vt.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "tool.h"

static const char *console_size(int tty)
{
	struct winsize size;

	CHECK(!ioctl(tty, TIOCGWINSZ, &size));
	return test_format("%ux%u", size.ws_col, size.ws_row);
}

/* The console's font and its map of characters, as a checksum. */
static uint32_t font_sum(int tty)
{
	static uint8_t glyphs[512 * 32 * 4];
	static struct unipair pairs[4096];
	struct console_font_op font = { KD_FONT_OP_GET, 0, 32, 32, 512, glyphs };
	struct unimapdesc map = { ARRAY_SIZE(pairs), pairs };
	uint32_t sum = 0;

	CHECK(!ioctl(tty, KDFONTOP, &font) && !ioctl(tty, GIO_UNIMAP, &map));
	for (unsigned int i = 0; i < font.charcount * 32; i++)
		sum = sum * 31 + glyphs[i];
	for (unsigned int i = 0; i < map.entry_ct; i++)
		sum = sum * 31 + (pairs[i].unicode << 9 | pairs[i].fontpos);
	return sum;
}

static const struct console_case {
	const char *name, *preset, *options, *font, *size;
} consoles[] = {
	{ "128x64_smoke_", "hd61202", "", "5x8", "25x8" },
	{ "128x64_in_4x6", "hd61202", "--font 4x6", "4x6", "32x10" },
	{ "64x64", "hd61202-64x64", "", "4x6", "16x10" },
	{ "112x80", "hd66728-display", "", "5x8", "22x10" },
	{ "100x16", "upd7228", "", "5x8", "20x2" },
	{ "42x16", "upd7228-42x16", "", "4x6", "10x2" },
};

TEST_TABLE(tool_console_moves_over_in_a_font_that_fits_and_back, consoles)
{
	struct panel *panel = tool_start(row->preset, NULL);
	int tty = tool_clear_tty(1);
	uint32_t font_before = font_sum(tty);

	dprintf(tty, "login: ");
	CHECK_HAS(tool_run(0, "retrolcd console %s", row->options), "tty1 is on");
	CHECK_STR(console_size(tty), row->size);
	tool_expect_text(panel, row->font, "login:");
	dprintf(tty, "pi\n┌─°é£┘");
	tool_expect_text(panel, row->font, "login: pi\n┌─°é£┘");

	tool_run(0, "retrolcd console --font 4x6");
	tool_run(0, "retrolcd console --back");
	CHECK_EQ(console_node(), hdmi_node());
	CHECK_STR(console_size(tty), "80x30");
	CHECK_EQ(font_sum(tty), font_before);
	CHECK_HAS(tool_run(0, "retrolcd console --back"), "the console is not on");
}

TEST_CASE(tool_console_fonts_have_all_of_ascii_and_join_their_lines)
{
	struct panel *panel = tool_start("hd61202", NULL);
	int tty = tool_clear_tty(1);
	char ascii[128] = "", *end = ascii;
	struct picture picture;

	for (char character = '!'; character <= '~'; character++) {
		*end++ = character;
		if (character % 24 == 8)
			*end++ = '\n';
	}
	tool_run(0, "retrolcd console --font 5x8");
	dprintf(tty, "%s", ascii);
	tool_expect_text(panel, "5x8", ascii);
	tool_run(0, "retrolcd console --font 4x6");
	dprintf(tty, "\033[?25l");
	tool_expect_text(panel, "4x6", ascii);

	dprintf(tty, "\033[H\033[J┌┬┐\n└┴┘H");
	picture_fill(&picture, panel, false);
	tool_draw_art(&picture, 1, 3, "#########\n#...#...#\n#...#...#");
	tool_draw_art(&picture, 1, 6, "#...#...#\n#...#...#\n#...#...#\n#########");
	tool_draw_art(&picture, 12, 6, "#.#\n#.#\n###\n#.#\n#.#");
	glass_expect(panel, &picture);
	tool_run(0, "retrolcd console --back");
}

TEST_CASE(tool_console_keeps_the_prompt_of_a_full_screen)
{
	struct panel *panel = tool_start("upd7228", NULL);
	int tty = tool_clear_tty(1);

	for (unsigned int lines = 1; lines <= 31; lines += lines < 4 ? 1 : 9) {
		struct picture glass, prompt;

		test_context("%u lines", lines);
		dprintf(tty, "\033[H\033[J%.*s$", lines,
			"\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n");
		tool_run(0, "retrolcd console");
		dprintf(tty, "\033[?25l");
		panel_settle(panel);
		glass_read(panel, &glass);
		tool_render(panel, &prompt, "5x8", "\n$");
		if (!picture_equal(&glass, &prompt))
			tool_expect_text(panel, "5x8", "$");
		tool_run(0, "retrolcd console --back");
	}
}

TEST_CASE(tool_console_switches_to_another_tty_and_leaves_the_first)
{
	struct panel *panel = tool_start("hd61202", NULL);
	int tty = tool_clear_tty(3);

	tool_run(0, "retrolcd console --tty 3");
	dprintf(tty, "third");
	tool_expect_text(panel, "5x8", "third");
	CHECK_EQ(console_node(), hdmi_node());
	CHECK_HAS(tool_run(0, "retrolcd doctor"), "the console, tty3, is on this panel");

	CHECK(!ioctl(tty, VT_ACTIVATE, 1) && !ioctl(tty, VT_WAITACTIVE, 1));
	CHECK_HAS(tool_run(0, "retrolcd doctor"), "sudo chvt 3");
	CHECK_HAS(tool_run(0, "retrolcd console --back --tty 2"), "tty2 is not on");
	tool_run(0, "retrolcd console --back");
	CHECK_HAS(tool_run(0, "retrolcd doctor"),
		  test_format("the console is elsewhere, on /dev/fb%d", hdmi_node()));
}

TEST_CASE(tool_console_shows_a_prompt_when_the_panel_probes_first)
{
	struct panel *panel;
	int tty;

	hdmi_set(false);
	panel = tool_start("hd61202", NULL);
	CHECK_EQ(panel_node(panel, "fb"), 0);
	CHECK_HAS(tool_run(0, "retrolcd console --back"), "there is no other display");
	hdmi_set(true);
	tty = tool_clear_tty(1);

	tool_run(0, "retrolcd console");
	dprintf(tty, "login: ");
	tool_expect_text(panel, "5x8", "login:");
	tool_run(0, "retrolcd console --back");
	CHECK_EQ(console_node(), 1);
	tool_make_hdmi_first(panel);
}

static long status_number(const struct tool_job *job, const char *key)
{
	const char *line = strstr(file_read("/proc/%d/status", job->pid), key);

	CHECK(line);
	return atol(line + strlen(key));
}

/* The command sleeps twice in each poll: once to pause, and once to wait for its child. */
static long memory_after_polls(const struct tool_job *job, long polls)
{
	WAIT_UNTIL(status_number(job, "\nvoluntary_ctxt_switches:") >= 2 * polls);
	return status_number(job, "VmData:");
}

TEST_CASE(tool_console_waits_for_a_panel_that_probes_last)
{
	struct panel *panel = tool_start("hd61202", NULL);
	int tty = tool_clear_tty(1);
	struct tool_job job;
	long memory_kb;

	panel_unbind(panel);
	CHECK_HAS(tool_run(1, "retrolcd console --wait 1"), "no working driver");
	tool_job_start(&job, "exec retrolcd console --wait 15");
	memory_kb = memory_after_polls(&job, 10);
	CHECK_EQ(memory_after_polls(&job, 20), memory_kb);
	panel_bind(panel);
	CHECK_EQ(tool_job_wait(&job), 0);
	dprintf(tty, "login: ");
	tool_expect_text(panel, "5x8", "login:");
	tool_run(0, "retrolcd console --back");
}

TEST_CASE(tool_console_starts_fbcon_if_it_is_unbound)
{
	struct panel *panel = tool_start("hd61202", NULL);

	tool_run(0, "echo 0 >$(dirname $(grep -l frame /sys/class/vtconsole/*/name))/bind");
	CHECK_HAS(tool_run(0, "retrolcd doctor"), "the console is elsewhere\n");
	tool_run(0, "retrolcd console");
	dprintf(tool_clear_tty(1), "login: ");
	tool_expect_text(panel, "5x8", "login:");
	tool_run(0, "retrolcd console --back");
	CHECK_EQ(console_node(), hdmi_node());
}

TEST_CASE(tool_console_warns_of_a_message_that_hides_it)
{
	struct panel *panel = tool_start("upd7228", NULL);

	CHECK_LACKS(tool_run(0, "retrolcd console"), "a message");
	panel_set(panel, "message", "Hello");
	CHECK_HAS(tool_run(0, "retrolcd console"), "a message may hide the picture");
	tool_run(0, "retrolcd console --back");
}

TEST_CASE(tool_boot_unmapped_console_stays_off_the_only_display)
{
	struct panel *panel;
	int tty;

	hdmi_set(false);
	panel = tool_start("hd61202", NULL);
	tty = tool_clear_tty(1);
	CHECK_STR(tool_run(0, "retrolcd show --font 5x8 --text Status"), "");
	dprintf(tty, "login: ");
	panel_settle(panel);
	tool_expect_text(panel, "5x8", "Status");

	tool_run(0, "retrolcd console");
	dprintf(tool_clear_tty(1), "login: ");
	tool_expect_text(panel, "5x8", "login:");
}

TEST_CASE(tool_console_refuses_what_cannot_work_and_stays_put)
{
	struct panel *panel = tool_start("upd7228-spi", NULL);
	int tty = tool_clear_tty(1);

	tool_run(0, "(printf '\\66\\4\\0\\20'; head -c 4096 /LICENSE) >8x16.psf");
	CHECK_HAS(tool_run(1, "retrolcd console --font 8x16.psf"),
		  "a font of 8x16 does not fit a panel of 50x8");
	CHECK(!ioctl(tty, KDSETMODE, KD_GRAPHICS));
	CHECK_HAS(tool_run(0, "! retrolcd console"), "a graphical program is using tty1");
	CHECK(!ioctl(tty, KDSETMODE, KD_TEXT));
	panel_start(&(struct panel_spec){ .preset = "upd7225" });
	CHECK_HAS(tool_run(1, "retrolcd console -p upd7225"), "no room for a console");
	CHECK_EQ(console_node(), hdmi_node());
	CHECK_STR(console_size(tty), "80x30");
	glass_expect_blank(panel);
}

static const struct loss {
	const char *name, *lose, *regain, *options;
} losses[] = {
	{ "module_removed", "rmmod hd61202", "modprobe hd61202", "" },
	{ "module_removed_and_panel_named", "rmmod hd61202", "modprobe hd61202", "-p hd61202" },
	{ "module_reloaded", "rmmod hd61202 && modprobe hd61202", "true", "" },
};

TEST_TABLE(tool_console_gives_the_font_back_after_the_driver_went, losses)
{
	struct panel *panel = tool_start("hd61202", NULL);
	int tty = tool_clear_tty(1);
	uint32_t font_before = font_sum(tty);

	tool_run(0, "retrolcd console");
	tool_run(0, "%s", row->lose);
	CHECK_EQ(console_node(), hdmi_node());
	CHECK_STR(console_size(tty), "128x60");
	CHECK_HAS(tool_run(0, "retrolcd console --back %s", row->options), "has its font back");
	CHECK_STR(console_size(tty), "80x30");
	CHECK_EQ(font_sum(tty), font_before);
	tool_run(0, "%s", row->regain);
	panel_wait_bound(panel);
}

TEST_CASE(tool_console_back_leaves_the_font_of_another_panels_console)
{
	int tty = tool_clear_tty(1);

	tool_start("hd61202", NULL);
	panel_start(&(struct panel_spec){ .preset = "upd7228-spi" });
	tool_run(0, "retrolcd console -p hd61202");
	CHECK_HAS(tool_run(0, "retrolcd console --back -p upd7228"), "the console is not on");
	CHECK_STR(console_size(tty), "25x8");
	tool_run(0, "retrolcd console --back -p hd61202");
	CHECK_STR(console_size(tty), "80x30");
}
