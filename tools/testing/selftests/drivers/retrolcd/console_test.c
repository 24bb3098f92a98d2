// SPDX-License-Identifier: GPL-2.0-only
/* fbcon, on a console that nobody uses and in a font of the test's own. */
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>

#include "fixture.h"

#define CELL		8
#define GLYPHS		256
#define GLYPH_ROWS	32	/* in KDFONTOP's layout, whatever the height */
#define RESET		"\033c\033[?25l\033[0;37;40m\033[2J\033[H"

static struct {
	int fd, number, old_fb;
	int old_fd, old_number;
} tty;

static uint8_t font[GLYPHS][GLYPH_ROWS];

static bool is_text_mode(unsigned int number)
{
	int fd = open_node("/dev/tty", number), mode = KD_GRAPHICS;

	ioctl(fd, KDGETMODE, &mode);
	close(fd);
	return mode == KD_TEXT;
}

static const char *reason_to_skip(const struct panel *panel)
{
	char rotation[8];

	if (panel->fb < 0)
		return "the panel has no framebuffer";
	if (panel->width < CELL || panel->height < CELL)
		return "the glass is smaller than a character";
	if (!tty_foreground() || tty_framebuffer(panel, tty_foreground()) < 0)
		return "there is no framebuffer console";
	if (!is_text_mode(tty_foreground()))
		return "a desktop has the console";
	file_read("/sys/class/graphics/fbcon", "rotate", rotation, sizeof(rotation));
	return atoi(rotation) ? "fbcon is rotated" : NULL;
}

static int move_console(const struct panel *panel, int fb)
{
	struct fb_con2fbmap map = { .console = tty.number, .framebuffer = fb };
	int fd = open_node("/dev/fb", panel->fb);
	int result = ioctl(fd, FBIOPUT_CON2FBMAP, &map);

	close(fd);
	return result;
}

static bool switch_to(int number)
{
	long long start = now_ms();

	if (ioctl(tty.old_fd, VT_ACTIVATE, number))
		return false;
	while (tty_foreground() != number)
		if (!keep_waiting(start))
			return false;
	return true;
}

static void give_back(PANEL_DATA *self)
{
	long long start = now_ms();

	switch_to(tty.old_number);
	move_console(self->panel, tty.old_fb);
	close(tty.fd);
	/* The kernel releases a closed console only after a moment. */
	while (ioctl(tty.old_fd, VT_DISALLOCATE, tty.number) && errno == EBUSY &&
	       keep_waiting(start))
		continue;
}

/* The fixture left the console in graphics mode, and the kernel would not switch away from that. */
static void take_console(struct __test_metadata *_metadata, PANEL_DATA *self)
{
	struct console_font_op set_font = {
		.op = KD_FONT_OP_SET, .width = CELL, .height = CELL, .charcount = GLYPHS,
		.data = font[0],
	};

	tty.old_number = tty_foreground();
	tty.old_fd = open_node("/dev/tty", tty.old_number);
	ASSERT_LE(0, tty.old_fd);
	ASSERT_EQ(0, ioctl(tty.old_fd, KDSETMODE, KD_TEXT));

	/* Search from the top, because logind starts a login when a low console is activated. */
	for (tty.number = MAX_NR_CONSOLES; tty.number > 1; tty.number--) {
		char name[16];

		snprintf(name, sizeof(name), "vcs%d", tty.number);
		if (!file_exists("/sys/class/vc", name))
			break;
	}
	ASSERT_LT(1, tty.number);
	tty.fd = open_node("/dev/tty", tty.number);
	ASSERT_LE(0, tty.fd);
	tty.old_fb = tty_framebuffer(self->panel, tty.number);
	self->undo = give_back;

	for (unsigned int glyph = '!'; glyph <= '~'; glyph++)
		for (unsigned int y = 0; y < CELL; y++)
			font[glyph][y] = (glyph * CELL + y) * 2654435761U >> 24;
	ASSERT_EQ(0, ioctl(tty.fd, KDFONTOP, &set_font));
	ASSERT_EQ(0, move_console(self->panel, self->panel->fb));
	ASSERT_TRUE(switch_to(tty.number));
}

static void draw_glyph(struct picture *picture, char glyph, unsigned int row)
{
	for (unsigned int y = 0; y < CELL; y++)
		for (unsigned int x = 0; x < CELL; x++)
			picture->dots[(row * CELL + y) * picture->width + x] =
				font[(int)glyph][y] >> (CELL - 1 - x) & 1;
}

TEST_PANEL(text_and_scrolling)
{
	unsigned int rows = self->panel->height / CELL;
	struct winsize size;

	take_console(_metadata, self);
	ASSERT_EQ(0, ioctl(tty.fd, TIOCGWINSZ, &size));
	EXPECT_EQ(self->panel->width / CELL, size.ws_col);
	ASSERT_EQ(rows, size.ws_row);

	picture_clear(&self->picture, self->panel);
	ASSERT_LT(0, dprintf(tty.fd, RESET "A"));
	draw_glyph(&self->picture, 'A', 0);
	ASSERT_TRUE(shown(self));

	/* Print one line more than fits, so that the A scrolls off the top. */
	for (unsigned int row = 0; row < rows; row++) {
		ASSERT_LT(0, dprintf(tty.fd, "\r\n%c", 'B' + row));
		draw_glyph(&self->picture, 'B' + row, row);
	}
	ASSERT_TRUE(shown(self));
}
