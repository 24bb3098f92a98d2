// SPDX-License-Identifier: GPL-2.0-only
/* TrueType, OpenType, BDF and PCF fonts, hinted and drawn in one bit by FreeType. */
#include <ft2build.h>
#include <sys/param.h>

#include FT_FREETYPE_H
#include FT_BITMAP_H

#include "../draw/draw.h"

/* FreeType gives lengths in 64ths of a pixel. */
#define SUBPIXELS 64
/* Hinting is slow, and the layout asks for each glyph several times. */
#define CACHED_GLYPHS 256
/* A damaged font can claim any size. */
#define MAX_SIDE 1024

struct cached_glyph {
	uint32_t character;
	FT_Bitmap bitmap;
	struct glyph glyph;
};

struct font_file {
	FT_Library library;
	FT_Face face;
	struct cached_glyph cache[CACHED_GLYPHS];
};

/* A BDF or a colour font may hold grey bitmaps. Each dot that is at least half on counts. */
static bool make_one_bit(FT_Library library, const FT_Bitmap *source, FT_Bitmap *bitmap)
{
	if (source->pixel_mode == FT_PIXEL_MODE_MONO)
		return !FT_Bitmap_Copy(library, source, bitmap);
	if (FT_Bitmap_Convert(library, source, bitmap, 1))
		return false;
	for (unsigned int y = 0; y < bitmap->rows; y++) {
		uint8_t *row = bitmap->buffer + y * bitmap->pitch;

		for (unsigned int x = 0; x < bitmap->width; x++) {
			bool on = row[x] >= bitmap->num_grays / 2;

			row[x / 8] = (x % 8 ? row[x / 8] : 0) | on << (7 - x % 8);
		}
	}
	return true;
}

static bool find(const struct face *face, uint32_t character, struct glyph *glyph)
{
	struct font_file *file = face->source;
	struct cached_glyph *cached = &file->cache[character % CACHED_GLYPHS];
	FT_GlyphSlot slot = file->face->glyph;

	if (cached->character != character) {
		FT_UInt index = FT_Get_Char_Index(file->face, character);

		if (!index ||
		    FT_Load_Glyph(file->face, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO) ||
		    slot->advance.x < 0 || slot->advance.x > MAX_SIDE * SUBPIXELS)
			return false;
		cached->character = 0;
		if (!make_one_bit(file->library, &slot->bitmap, &cached->bitmap))
			return false;
		cached->character = character;
		cached->glyph = (struct glyph){
			.bits = cached->bitmap.buffer, .pitch = cached->bitmap.pitch,
			.width = cached->bitmap.width, .height = cached->bitmap.rows,
			.left = slot->bitmap_left, .top = slot->bitmap_top,
			.advance = (slot->advance.x + SUBPIXELS / 2) / SUBPIXELS,
		};
	}
	*glyph = cached->glyph;
	return true;
}

static unsigned int strike_pixels(FT_Face face, int strike)
{
	return (face->available_sizes[strike].y_ppem + SUBPIXELS / 2) / SUBPIXELS;
}

static FT_Error choose_bitmap_size(FT_Face face, const char *path, unsigned int pixels)
{
	for (int strike = 0; strike < face->num_fixed_sizes; strike++)
		if (!pixels || pixels == strike_pixels(face, strike))
			return FT_Select_Size(face, strike);
	if (!face->num_fixed_sizes)
		return FT_Err_Invalid_Pixel_Size;
	die("the font %s has no size %u. Its own is %u; to magnify that, use --scale.", path,
	    pixels, strike_pixels(face, 0));
}

/* The rows from the baseline to a character's highest dot. A bitmap may have blank rows above. */
static int ink_height(const struct face *face, uint32_t character)
{
	struct glyph glyph;

	if (!find(face, character, &glyph))
		return 0;
	for (unsigned int y = 0; y < glyph.height; y++)
		for (unsigned int x = 0; x < glyph.width; x++)
			if (glyph_dot(&glyph, x, y))
				return glyph.top - y;
	return 0;
}

static int highest_ink(const struct face *face, const wchar_t *characters)
{
	int highest = 0;

	for (; *characters; characters++)
		highest = MAX(highest, ink_height(face, *characters));
	return highest;
}

static void measure(struct face *face, const FT_Size_Metrics *metrics, const char *path)
{
	long ascent = howmany(metrics->ascender, SUBPIXELS);
	long descent = MAX(howmany(-metrics->descender, SUBPIXELS), 0);
	int capitals = highest_ink(face, L"H0"), tallest = highest_ink(face, L"H0dl°");
	struct glyph zero;

	if (ascent <= 0 || ascent > MAX_SIDE || descent > MAX_SIDE)
		die("the font %s is damaged: it gives its lines no usable height", path);
	face->ascent = ascent;
	face->descent = descent;
	face->least_height = capitals ? MIN(capitals, ascent) : ascent;
	face->letter_height = tallest ? MIN(tallest, ascent) : ascent;
	face->cell_width = find(face, '0', &zero) && zero.advance ? zero.advance :
			   MAX(metrics->x_ppem / 2, 1);
}

const struct face *face_open_file(const char *path, unsigned int pixels,
				  unsigned int default_pixels)
{
	struct font_file *file = allocate(1, sizeof(*file));
	struct face *face = allocate(1, sizeof(*face));
	FT_Error error = FT_Init_FreeType(&file->library);

	if (!error)
		error = FT_New_Face(file->library, path, 0, &file->face);
	if (!error && FT_IS_SCALABLE(file->face)) {
		face->pixels = pixels ?: default_pixels;
		error = FT_Set_Pixel_Sizes(file->face, 0, face->pixels);
	} else if (!error) {
		error = choose_bitmap_size(file->face, path, pixels);
	}
	if (error == FT_Err_Out_Of_Memory)
		die("there is not enough memory to read the font %s", path);
	if (error == FT_Err_Unknown_File_Format)
		die("%s is not a PSF console font, nor TrueType, OpenType, BDF or PCF", path);
	if (error)
		die("the font %s is damaged or cut short (FreeType's error %#x)", path, error);

	/* FreeType selects only a map of Unicode by itself. Most other maps agree on ASCII. */
	if (!file->face->charmap && file->face->num_charmaps)
		FT_Set_Charmap(file->face, file->face->charmaps[0]);
	face->find = find;
	face->source = file;
	measure(face, &file->face->size->metrics, path);
	return face;
}
