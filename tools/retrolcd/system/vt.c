// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's virtual consoles: where they are drawn, and in which font. */
#include <linux/fb.h>
#include <linux/kd.h>
#include <sys/ioctl.h>

#include "system.h"

/* The classic font requests pad every glyph to this many rows. */
#define VT_GLYPH_ROWS 32
#define VT_MAX_WIDTH 32
#define VT_MAX_GLYPHS 512
#define VT_FONT_BYTES (VT_MAX_GLYPHS * VT_GLYPH_ROWS * VT_MAX_WIDTH / 8)

static const char *fbcon_bind_file(void)
{
	for (char **path = find_paths("/sys/class/vtconsole/vtcon*"); *path; path++)
		if (strstr(read_text("%s/name", *path) ?: "", "frame buffer"))
			return format("%s/bind", *path);
	return NULL;
}

int vt_framebuffer(int fb_fd, unsigned int tty)
{
	struct fb_con2fbmap map = { .console = tty };
	const char *bind = fbcon_bind_file();

	/* The map outlives the binding. */
	if (!bind || !atoi(read_text("%s", bind) ?: "0"))
		return -1;
	return ioctl(fb_fd, FBIOGET_CON2FBMAP, &map) ? -1 : (int)map.framebuffer;
}

bool vt_move(int fb_fd, unsigned int tty, int fb)
{
	struct fb_con2fbmap map = { .console = tty, .framebuffer = fb };
	const char *bind = fbcon_bind_file();

	if (bind && !atoi(read_text("%s", bind) ?: "1") && !write_text(bind, "1"))
		return false;
	/* Twice: where fbcon had no console yet, the first request only starts it. */
	for (int i = 0; i < 2 && vt_framebuffer(fb_fd, tty) != fb; i++)
		if (ioctl(fb_fd, FBIOPUT_CON2FBMAP, &map))
			return false;
	errno = ENODEV;
	return vt_framebuffer(fb_fd, tty) == fb;
}

bool vt_stop_drawing(void)
{
	const char *bind = fbcon_bind_file();

	if (bind && !write_text(bind, "0"))
		return false;
	/* The write succeeds even when the kernel refuses to unbind. */
	errno = EBUSY;
	return !bind || !atoi(read_text("%s", bind) ?: "0");
}

unsigned int vt_foreground(void)
{
	return atoi(lookup(read_text("/sys/class/tty/tty0/active"), "tty") ?: "0");
}

struct font *vt_get_font(int tty_fd)
{
	struct console_font_op request = {
		.op = KD_FONT_OP_GET, .width = VT_MAX_WIDTH, .height = VT_GLYPH_ROWS,
		.charcount = VT_MAX_GLYPHS, .data = allocate(1, VT_FONT_BYTES),
	};
	struct unimapdesc map = {
		.entry_ct = UINT16_MAX, .entries = allocate(UINT16_MAX, sizeof(struct unipair)),
	};
	struct font *font = allocate(1, sizeof(*font));

	if (ioctl(tty_fd, KDFONTOP, &request) || ioctl(tty_fd, GIO_UNIMAP, &map))
		return NULL;
	font->width = request.width;
	font->height = request.height;
	font->count = request.charcount;
	font->glyphs = request.data;
	for (unsigned int i = 0, pitch = font_pitch(font); i < font->count; i++)
		memmove(request.data + i * font->height * pitch,
			request.data + i * VT_GLYPH_ROWS * pitch, font->height * pitch);
	font->mapping_count = map.entry_ct;
	font->mappings = allocate(map.entry_ct, sizeof(*font->mappings));
	for (unsigned int i = 0; i < map.entry_ct; i++) {
		font->mappings[i].character = map.entries[i].unicode;
		font->mappings[i].glyph = map.entries[i].fontpos;
	}
	return font;
}

static bool set_map(int tty_fd, const struct font *font)
{
	struct unimapdesc map = {
		.entries = allocate(font->mapping_count, sizeof(struct unipair)),
	};
	struct unimapinit hash = {};

	for (unsigned int i = 0; i < font->mapping_count && map.entry_ct < UINT16_MAX; i++) {
		if (font->mappings[i].character > UINT16_MAX)
			continue;
		map.entries[map.entry_ct].unicode = font->mappings[i].character;
		map.entries[map.entry_ct++].fontpos = font->mappings[i].glyph;
	}
	return !ioctl(tty_fd, PIO_UNIMAPCLR, &hash) && !ioctl(tty_fd, PIO_UNIMAP, &map);
}

bool vt_set_font(int tty_fd, const struct font *font)
{
	unsigned int pitch = font_pitch(font);
	struct console_font_op request = {
		.op = KD_FONT_OP_SET, .width = font->width, .height = font->height,
		.charcount = font->count > VT_MAX_GLYPHS / 2 ? VT_MAX_GLYPHS : VT_MAX_GLYPHS / 2,
		.data = allocate(1, VT_FONT_BYTES),
	};

	errno = EFBIG;
	if (font->width > VT_MAX_WIDTH || font->height > VT_GLYPH_ROWS ||
	    font->count > VT_MAX_GLYPHS)
		return false;
	for (unsigned int i = 0; i < font->count; i++)
		memcpy(request.data + i * VT_GLYPH_ROWS * pitch,
		       font->glyphs + i * font->height * pitch, font->height * pitch);
	return !ioctl(tty_fd, KDFONTOP, &request) &&
	       (!font->mapping_count || set_map(tty_fd, font));
}
