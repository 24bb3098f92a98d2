// SPDX-License-Identifier: GPL-2.0-only
/* Gives the text's layout one view of every kind of font, and keeps each font once it is loaded. */
#include <ctype.h>

#include "draw.h"

#define MAX_PIXELS 256

struct loaded_face {
	const char *name;
	unsigned int default_pixels;
	const struct face *face;
	struct loaded_face *next;
};

static struct loaded_face *loaded_faces;

static bool find_in_console_font(const struct face *face, uint32_t character, struct glyph *glyph)
{
	if (!font_find(face->source, character, glyph))
		return false;
	glyph->top = face->ascent;
	return true;
}

/* A console font does not say where its baseline is, but its H stands on it. */
static unsigned int find_ascent(const struct font *font)
{
	struct glyph h;

	for (unsigned int row = font_find(font, 'H', &h) ? font->height : 0; row > 0; row--)
		for (int byte = 0; byte < h.pitch; byte++)
			if (h.bits[(row - 1) * h.pitch + byte])
				return row;
	return font->height;
}

static const struct face *face_of_console_font(const struct font *font)
{
	struct face *face = allocate(1, sizeof(*face));

	face->ascent = find_ascent(font);
	face->descent = font->height - face->ascent;
	face->letter_height = face->ascent;
	face->least_height = font->height;
	face->cell_width = font->width;
	face->find = find_in_console_font;
	face->source = (void *)font;
	return face;
}

/* Takes ":PIXELS" off the end of @path. Returns 0 if there is none. */
static unsigned int take_pixels(char *path)
{
	char *colon = strrchr(path, ':'), *end;
	unsigned long pixels;

	if (!colon || exists("%s", path) || !isdigit((unsigned char)colon[1]))
		return 0;
	pixels = strtoul(colon + 1, &end, 10);
	if (*end || !pixels || pixels > MAX_PIXELS)
		die("a font's size is a number of pixels from 1 to %d, not '%s'", MAX_PIXELS,
		    colon + 1);
	*colon = '\0';
	return pixels;
}

static const struct face *open_face(const char *name, unsigned int default_pixels)
{
	char *path = format("%s", name);
	unsigned int pixels = take_pixels(path);
	const struct font *font;

	if (!font_is_for_console(path)) {
		plugin_require("freetype", path, "TrueType, OpenType, BDF and PCF fonts");
		return PLUGIN("freetype", face_open_file)(path, pixels, default_pixels);
	}
	font = font_load_whole(path);
	if (pixels && pixels != font->height)
		die("the font %s has only the size %u. To magnify it, use --scale.", path,
		    font->height);
	return face_of_console_font(font);
}

const struct face *face_if_loaded(const char *name, unsigned int default_pixels)
{
	for (const struct loaded_face *loaded = loaded_faces; loaded; loaded = loaded->next)
		if (!strcmp(name, loaded->name) && default_pixels == loaded->default_pixels)
			return loaded->face;
	return NULL;
}

const struct face *face_load(const char *name, unsigned int default_pixels)
{
	const struct face *face = face_if_loaded(name, default_pixels);
	struct loaded_face *loaded;

	if (face)
		return face;
	loaded = allocate(1, sizeof(*loaded));
	loaded->name = format("%s", name);
	loaded->default_pixels = default_pixels;
	loaded->face = open_face(name, default_pixels);
	loaded->next = loaded_faces;
	loaded_faces = loaded;
	return loaded->face;
}
