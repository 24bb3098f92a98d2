// SPDX-License-Identifier: GPL-2.0-only
/* tty1, its font, and the framebuffer that shows it. */
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>

#include "internal.h"

#define GLYPHS		256
#define MAX_GLYPHS	512
#define GLYPH_ROWS	32	/* in KDFONTOP's layout, whatever the height */
#define MAX_GLYPH_WIDTH	32

#define RESET		"\033c\033[?25l"

struct font {
	unsigned int width, height;
	uint8_t data[MAX_GLYPHS * GLYPH_ROWS * MAX_GLYPH_WIDTH / 8];
};

static unsigned int first_width, first_height;

static int open_tty(void)
{
	int tty = open("/dev/tty1", O_RDWR | O_NOCTTY | O_CLOEXEC);

	CHECK_CALL(tty);
	return tty;
}

static void font_operation(struct console_font_op *operation)
{
	int tty = open_tty();

	CHECK_CALL(ioctl(tty, KDFONTOP, operation));
	close(tty);
}

/* @data may be NULL. */
static void get_font(unsigned int *width, unsigned int *height, uint8_t *data)
{
	struct console_font_op get = {
		.op = KD_FONT_OP_GET, .width = MAX_GLYPH_WIDTH, .height = GLYPH_ROWS,
		.charcount = MAX_GLYPHS, .data = data,
	};

	font_operation(&get);
	*width = get.width;
	*height = get.height;
}

static void set_kernel_font(const char *name)
{
	font_operation(&(struct console_font_op){
		.op = KD_FONT_OP_SET_DEFAULT, .data = (uint8_t *)name,
	});
}

void console_set_font(unsigned int width, unsigned int height)
{
	unsigned int pitch = (width + 7) / 8;
	static struct font font;

	CHECK(width <= MAX_GLYPH_WIDTH && height <= GLYPH_ROWS);
	memset(font.data, 0, GLYPHS * GLYPH_ROWS * pitch);
	for (unsigned int glyph = 0; glyph < GLYPHS; glyph++) {
		for (unsigned int i = 0; glyph != ' ' && i < height * pitch; i++) {
			unsigned int bits = i % pitch == width / 8 ? width % 8 : 8;

			font.data[glyph * GLYPH_ROWS * pitch + i] = test_random(256) << (8 - bits);
		}
	}
	font_operation(&(struct console_font_op){
		.op = KD_FONT_OP_SET, .width = width, .height = height, .charcount = GLYPHS,
		.data = font.data,
	});
}

void console_print(const char *format, ...)
{
	int tty = open_tty();
	va_list args;

	va_start(args, format);
	CHECK_CALL(vdprintf(tty, format, args));
	va_end(args);
	close(tty);
}

void hdmi_set(bool present)
{
	request("system hdmi %s", present ? "on" : "off");
}

int hdmi_node(void)
{
	return system_state("hdmi");
}

/* The ioctls that map consoles to framebuffers work on any framebuffer. */
static int open_any_fb(void)
{
	int fd = open(test_format("/dev/fb%d", hdmi_node()), O_RDWR | O_CLOEXEC);

	for (int node = 0; fd < 0 && node < FB_MAX; node++)
		fd = open(test_format("/dev/fb%d", node), O_RDWR | O_CLOEXEC);
	return fd;
}

int console_node(void)
{
	struct fb_con2fbmap map = { .console = 1 };
	int fd = open_any_fb();

	if (fd < 0)
		return -1;
	CHECK_CALL(ioctl(fd, FBIOGET_CON2FBMAP, &map));
	close(fd);
	return map.framebuffer;
}

static void move_to(int node)
{
	struct fb_con2fbmap map = { .console = 1, .framebuffer = node };
	int fd = open_any_fb();

	CHECK_MSG(node >= 0, "there is no framebuffer for the console");
	CHECK_CALL(ioctl(fd, FBIOPUT_CON2FBMAP, &map));
	close(fd);
}

int console_move(struct panel *panel)
{
	int tty = open_tty();

	console_print(RESET);
	move_to(panel_node(panel, "fb"));
	console_print(RESET);
	return tty;
}

int console_attach(struct panel *panel)
{
	set_kernel_font("VGA8x8");
	return console_move(panel);
}

void console_detach(void)
{
	hdmi_set(true);
	move_to(hdmi_node());
}

static void draw_glyph(struct picture *picture, const struct font *font, uint8_t glyph,
		       unsigned int left, unsigned int top)
{
	unsigned int pitch = (font->width + 7) / 8;
	const uint8_t *rows = font->data + glyph * GLYPH_ROWS * pitch;

	if (left + font->width > picture->width || top + font->height > picture->height)
		return;
	for (unsigned int y = 0; y < font->height; y++)
		for (unsigned int x = 0; x < font->width; x++)
			*picture_dot(picture, left + x, top + y) =
				rows[y * pitch + x / 8] >> (7 - x % 8) & 1;
}

void console_render(struct panel *panel, struct picture *picture, const char *text)
{
	unsigned int x = 0, y = 0;
	static struct font font;

	get_font(&font.width, &font.height, font.data);
	picture_fill(picture, panel, false);
	for (; *text; text++) {
		if (*text == '\n') {
			x = 0;
			y += font.height;
		} else {
			draw_glyph(picture, &font, *text, x, y);
			x += font.width;
		}
	}
}

void console_expect(struct panel *panel, const char *text)
{
	struct picture picture;

	console_render(panel, &picture, text);
	glass_expect(panel, &picture);
}

void console_init(void)
{
	console_detach();
	console_print(RESET);
	get_font(&first_width, &first_height, NULL);
}

void console_restore(void)
{
	int tty = open_tty();
	unsigned int width, height;

	CHECK_CALL(ioctl(tty, KDSETMODE, KD_TEXT));
	CHECK_CALL(ioctl(tty, VT_ACTIVATE, 1));
	CHECK_CALL(ioctl(tty, VT_WAITACTIVE, 1));
	close(tty);
	console_detach();
	get_font(&width, &height, NULL);
	if (width != first_width || height != first_height)
		set_kernel_font(test_format("%s%ux%u", first_width == 8 ? "VGA" : "TER",
					    first_width, first_height));
	console_print(RESET);
}
