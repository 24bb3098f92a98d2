// SPDX-License-Identifier: GPL-2.0-only
/* The console on a panel: text, colours and fonts. */
#include <linux/kd.h>

#include "../hd61202/hd61202.h"

static struct picture picture;

/* Prints @lines full rows and one character, and expects those that still fit. */
static void scroll_text(struct panel *panel, unsigned int columns, unsigned int rows,
			unsigned int lines)
{
	char screen[1024], *end = screen;

	for (unsigned int line = 0; line < lines; line++) {
		char text[80] = "";

		for (unsigned int i = 0; i < columns; i++)
			text[i] = '!' + test_random(94);
		console_print("%s\r\n", text);
		if (line + rows > lines)
			end += sprintf(end, "%s\n", text);
		sleep_ms(line % 3 * 20);
	}
	console_print("$");
	sprintf(end, "$");
	console_expect(panel, screen);
}

static const struct look {
	const char *name;
	unsigned int font_width, font_height, width, height, rotation;
} looks[] = {
	{ "8x8", 8, 8, 128, 64, 0 },
	{ "5x8", 5, 8, 128, 64, 0 },
	{ "4x6", 4, 6, 128, 64, 0 },
	{ "8x8_turned_90", 8, 8, 128, 32, 90 },
	{ "5x8_turned_180", 5, 8, 100, 30, 180 },
	{ "4x6_turned_270", 4, 6, 50, 30, 270 },
	{ "8x8_on_two_rows", 8, 8, 64, 16, 0 },
	{ "12x21", 12, 21, 128, 64, 0 },
};

TEST_TABLE(core_console_is_exact, looks)
{
	struct panel *panel = start_sized(row->width, row->height, row->rotation);
	unsigned int rows = panel->height / row->font_height;

	console_attach(panel);
	console_set_font(row->font_width, row->font_height);
	console_print("\033[H\033[2J");
	scroll_text(panel, panel->width / row->font_width, rows, rows + 3);
}

TEST_CASE(core_console_binds_to_the_only_display)
{
	struct panel *panel;

	hdmi_set(false);
	panel = START("hd61202-fast");
	CHECK_EQ(console_node(), panel_node(panel, "fb"));
	console_print("\033[?25l\033[H\033[2Jlogin:");
	console_expect(panel, "login:");
}

TEST_CASE(core_console_shows_all_15_colours_and_reverse_video)
{
	struct panel *panel = start_sized(128, 16, 0);

	console_attach(panel);
	for (int colour = 0; colour < 16; colour++)
		console_print("\033[0;%d;3%dm%X", colour / 8, colour % 8, colour);
	console_print("\033[0m\r\nab\033[7mcd\033[0me");
	console_render(panel, &picture, " 123456789ABCDEF\nabcde");
	invert_rect(&picture, 16, 8, 16, 8);
	glass_expect(panel, &picture);

	/* Dark grey is 0x55, and the other dim colours reach 0xaa. No cutoff hides them. */
	panel_set(panel, "cutoff", "%d", 0xab);
	panel_settle(panel);
	glass_expect(panel, &picture);
}

TEST_CASE(core_console_edits_in_place)
{
	struct panel *panel = start_sized(64, 32, 0);

	console_attach(panel);
	console_print("one\r\ntwo\r\nthree\r\nfour");
	console_expect(panel, "one\ntwo\nthree\nfour");
	console_print("\033[H\033M");
	console_expect(panel, "\none\ntwo\nthree");
	console_print("\033[2H\033[M\033[2@\033[3H\033[P\033[3C\033[K");
	console_expect(panel, "\n  two\nhre");
}

/* Everything that makes fbcon fill, copy or blit, well past the old 80x25. */
static void draw_everywhere(void)
{
	console_print("\033[?25h");
	for (int i = 0; i < 40; i++)
		console_print("line %d of forty, which is longer than a row\r\n", i);
	console_print("\033[99;199Hx\033[H\033M\033[L\033[M\033[4@\033[P\033[7m\033[K\033[0m");
	sleep_ms(450);
	console_print("\033[2J\033[?25l");
}

static void expect_recovery(struct panel *panel)
{
	console_attach(panel);
	console_print("k");
	console_expect(panel, "k");
}

static const struct misfit {
	const char *name;
	unsigned int font_width, font_height, width, height, rotation;
} misfits[] = {
	{ "8x16_on_64x8", 8, 16, 64, 8, 0 },
	{ "16x32_on_128x16", 16, 32, 128, 16, 0 },
	{ "32x8_on_16x64", 32, 8, 64, 16, 90 },
	{ "32x32_on_17x9", 32, 32, 17, 9, 180 },
};

TEST_TABLE(core_survives_an_inherited_font, misfits)
{
	struct panel *panel = start_sized(row->width, row->height, row->rotation);

	console_set_font(row->font_width, row->font_height);
	console_move(panel);
	CHECK_EQ(console_node(), panel_node(panel, "fb"));
	draw_everywhere();
	expect_recovery(panel);
}

/* The kernel may accept or refuse these fonts. */
TEST_TABLE(core_survives_setfont, misfits)
{
	static unsigned char glyphs[256 * 32 * 4];
	struct panel *panel = start_sized(row->width, row->height, row->rotation);
	struct console_font_op op = {
		.op = KD_FONT_OP_SET, .width = row->font_width, .height = row->font_height,
		.charcount = 256, .data = glyphs,
	};
	char name[] = "VGA8x16";
	int tty = console_attach(panel);

	memset(glyphs, 0x5a, sizeof(glyphs));
	CHECK(!ioctl(tty, KDFONTOP, &op) || errno == EINVAL);
	draw_everywhere();
	op = (struct console_font_op){ .op = KD_FONT_OP_SET_DEFAULT, .data = (void *)name };
	CHECK(!ioctl(tty, KDFONTOP, &op) || errno == EINVAL);
	draw_everywhere();
	expect_recovery(panel);
}

static const struct glass {
	const char *name;
	unsigned int width, height, rotation;
} glasses[] = {
	{ "64x8", 64, 8, 0 }, { "128x16", 128, 16, 0 }, { "8x64", 64, 8, 90 },
};

/* The kernel's command line names a font of 16x32, and fbcon binds while the panel probes. */
TEST_TABLE(core_boot_survives_a_named_font, glasses)
{
	struct console_font_op font = { .op = KD_FONT_OP_GET, .width = 32, .height = 32 };
	struct panel *panel;
	int tty;

	hdmi_set(false);
	panel = start_sized(row->width, row->height, row->rotation);
	CHECK_EQ(console_node(), panel_node(panel, "fb"));
	tty = open("/dev/tty1", O_RDWR | O_NOCTTY);
	CHECK(!ioctl(tty, KDFONTOP, &font));
	CHECK_EQ(font.height, 32);
	draw_everywhere();
	expect_recovery(panel);
}
