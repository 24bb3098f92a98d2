// SPDX-License-Identifier: GPL-2.0-only
/* Console fonts in the two PSF formats. */
#include <endian.h>
#include <zlib.h>

#include "draw.h"

#define PSF1_MAGIC "\x36\x04"
#define PSF1_HEADER_SIZE 4
#define PSF1_MODE_512 0x01
#define PSF1_MODE_TABLE 0x06
#define PSF1_SEQUENCE 0xfffe
#define PSF1_SEPARATOR 0xffff

#define PSF2_MAGIC 0x864ab572
#define PSF2_FLAG_TABLE 0x01
#define PSF2_SEQUENCE 0xfe
#define PSF2_SEPARATOR 0xff

#define MAX_FONT_SIZE (4 << 20)
#define MAX_GLYPH_SIDE 128

struct psf2_header {
	uint32_t magic, version, header_size, flags, count, glyph_size, height, width;
};

static const struct own_font {
	const char *name;
	size_t size;
	const uint8_t *data;
} own_fonts[] = {
#include "fonts.inc"
};

static const struct font whole_fonts[] = {
#include "whole-fonts.inc"
};

/*
 * Each glyph's entry lists its characters, then sequences, which a console cannot use.
 * Returns false if the table is cut short.
 */
static bool parse_table(struct font *font, const uint8_t *next, const uint8_t *end, bool psf1)
{
	unsigned int glyph = 0;
	bool in_sequence = false;

	font->mappings = allocate(end - next, sizeof(*font->mappings));
	while (end - next > psf1 && glyph < font->count) {
		uint32_t character;

		if (psf1) {
			character = next[0] | next[1] << 8;
			next += 2;
		} else if (*next >= PSF2_SEQUENCE) {
			character = *next++ == PSF2_SEPARATOR ? PSF1_SEPARATOR : PSF1_SEQUENCE;
		} else {
			character = utf8_next((const char **)&next, (const char *)end);
		}

		if (character == PSF1_SEPARATOR) {
			glyph++;
			in_sequence = false;
		} else if (character == PSF1_SEQUENCE) {
			in_sequence = true;
		} else if (!in_sequence) {
			font->mappings[font->mapping_count].character = character;
			font->mappings[font->mapping_count++].glyph = glyph;
		}
	}
	return glyph == font->count;
}

/* PSF 2 lets a glyph take more bytes than its rows need. */
static const uint8_t *pack_glyphs(const struct font *font, const uint8_t *data, size_t stride)
{
	size_t glyph_size = font->height * font_pitch(font);
	uint8_t *glyphs = allocate(font->count, glyph_size);

	for (unsigned int i = 0; i < font->count; i++)
		memcpy(glyphs + i * glyph_size, data + i * stride, glyph_size);
	return glyphs;
}

static struct font *parse(const char *name, const uint8_t *data, size_t size)
{
	bool psf1 = size >= PSF1_HEADER_SIZE && !memcmp(data, PSF1_MAGIC, 2), has_table;
	struct font *font = allocate(1, sizeof(*font));
	struct psf2_header header = {};
	uint64_t start, stride, end;

	if (size >= sizeof(header))
		memcpy(&header, data, sizeof(header));
	if (psf1) {
		font->width = 8;
		font->height = data[3];
		font->count = data[2] & PSF1_MODE_512 ? 512 : 256;
		has_table = data[2] & PSF1_MODE_TABLE;
		start = PSF1_HEADER_SIZE;
		stride = font->height;
	} else if (le32toh(header.magic) == PSF2_MAGIC) {
		font->width = le32toh(header.width);
		font->height = le32toh(header.height);
		font->count = le32toh(header.count);
		has_table = le32toh(header.flags) & PSF2_FLAG_TABLE;
		start = le32toh(header.header_size);
		stride = le32toh(header.glyph_size);
	} else {
		die("%s is not a PSF console font. Look in /usr/share/consolefonts.", name);
	}

	end = start + font->count * stride;
	if (!font->count || !font->width || font->width > MAX_GLYPH_SIDE ||
	    !font->height || font->height > MAX_GLYPH_SIDE ||
	    stride < font->height * font_pitch(font) || end > size)
		die("the font %s is damaged or cut short", name);
	font->glyphs = pack_glyphs(font, data + start, stride);
	if (has_table && !parse_table(font, data + end, data + size, psf1))
		die("the font %s is cut short in its table of characters", name);
	return font;
}

static const struct own_font *find_own_font(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(own_fonts); i++)
		if (!strcmp(name, own_fonts[i].name))
			return &own_fonts[i];
	return NULL;
}

bool font_is_for_console(const char *name)
{
	struct gzFile_s *file = find_own_font(name) ? NULL : gzopen(name, "rb");
	uint32_t magic = 0;
	int size;

	if (!file)
		return true;
	size = gzread(file, &magic, sizeof(magic));
	gzclose(file);
	return size < 0 || !memcmp(&magic, PSF1_MAGIC, 2) || le32toh(magic) == PSF2_MAGIC;
}

struct font *font_load(const char *name)
{
	const struct own_font *own = find_own_font(name);
	struct gzFile_s *file;
	uint8_t *data;
	int size;

	if (own)
		return parse(name, own->data, own->size);

	file = gzopen(name, "rb");
	if (!file)
		die("cannot open the font %s: %m. Give 4x6, 5x8, 6x8 or the path of a font. %s",
		    name, "For other letters, add -central, -cyrillic or -greek to the size.");
	data = allocate(1, MAX_FONT_SIZE);
	size = gzread(file, data, MAX_FONT_SIZE);
	if (size < 0)
		die("cannot read the font %s", gzerror(file, &size));
	gzclose(file);
	return parse(name, data, size);
}

const struct font *font_load_whole(const char *name)
{
	const struct font *font = font_load(name);

	if (!find_own_font(name))
		return font;
	for (size_t i = 0; i < ARRAY_SIZE(whole_fonts); i++) {
		struct font *whole;

		if (whole_fonts[i].width != font->width || whole_fonts[i].height != font->height)
			continue;
		whole = allocate(1, sizeof(*whole));
		*whole = whole_fonts[i];
		/* The console's font has look-alikes for some characters that the source lacks. */
		whole->fallback = font;
		return whole;
	}
	return font;
}

bool font_save(const struct font *font, const char *path)
{
	unsigned int glyph_size = font->height * font_pitch(font);
	struct psf2_header header = {
		.magic = htole32(PSF2_MAGIC),
		.header_size = htole32(sizeof(header)),
		.flags = htole32(PSF2_FLAG_TABLE),
		.count = htole32(font->count),
		.glyph_size = htole32(glyph_size),
		.height = htole32(font->height),
		.width = htole32(font->width),
	};
	FILE *file = fopen(path, "wb");
	bool failed;

	if (!file)
		return false;
	fwrite(&header, sizeof(header), 1, file);
	fwrite(font->glyphs, glyph_size, font->count, file);
	for (unsigned int glyph = 0; glyph < font->count; glyph++) {
		for (unsigned int i = 0; i < font->mapping_count; i++)
			if (font->mappings[i].glyph == glyph)
				utf8_put(font->mappings[i].character, file);
		putc(PSF2_SEPARATOR, file);
	}
	failed = ferror(file);
	return !fclose(file) && !failed;
}

static int find_glyph(const struct font *font, uint32_t character)
{
	if (!font->mapping_count)
		return character < font->count && character < 0x80 ? (int)character : -1;
	for (unsigned int i = 0; i < font->mapping_count; i++)
		if (font->mappings[i].character == character)
			return font->mappings[i].glyph;
	return -1;
}

bool font_find(const struct font *font, uint32_t character, struct glyph *glyph)
{
	int index = find_glyph(font, character);

	if (index < 0)
		return font->fallback && font_find(font->fallback, character, glyph);
	*glyph = (struct glyph){
		.bits = font->glyphs + index * font->height * font_pitch(font),
		.pitch = font_pitch(font), .width = font->width, .height = font->height,
		.advance = font->width,
	};
	return true;
}

bool glyph_draw(const struct glyph *glyph, struct canvas *canvas, int x, int baseline, int scale)
{
	bool whole = true;

	for (int row = 0; row < (int)glyph->height; row++) {
		int y = baseline + (row - glyph->top) * scale;

		for (int column = 0; column < (int)glyph->width; column++) {
			if (!glyph_dot(glyph, column, row))
				continue;
			canvas_fill(canvas, x + (glyph->left + column) * scale, y, scale, scale, 1);
			whole &= y >= 0 && y + scale <= (int)canvas->height;
		}
	}
	return whole;
}

void font_draw(const struct font *font, struct canvas *canvas, int x, int y, uint32_t character,
	       int scale)
{
	struct glyph glyph;

	if (font_find(font, character, &glyph) || font_find(font, '?', &glyph))
		glyph_draw(&glyph, canvas, x, y, scale);
}
