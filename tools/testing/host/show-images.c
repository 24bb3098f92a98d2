// SPDX-License-Identifier: GPL-2.0-only
/* The picture files that "retrolcd show" reads. Netpbm's programs write them. */
#include <endian.h>
#include <stdlib.h>
#include <zlib.h>

#include "show-run.h"

/* Debian 13's pnmtojpeg ignores -progressive, so the scans are spelt out. */
#define PROGRESSIVE \
	"pnmtojpeg -scans=$(echo '0 1 2:0 0 0 0; 0:1 63 0 0; 1:1 63 0 0; 2:1 63 0 0;' >scans; " \
	"echo scans)"
#define BILEVEL "pbmnoise -randomseed=1 -ratio=1/2 37 19"
#define GREY "pgmnoise -randomseed=1 37 19"
#define COLOURS "pgmnoise -randomseed=1 -maxval=15 37 19 | pgmtoppm red-cyan | pamdepth 255"

/* Each file gives the dots of the raw PNM picture that it was made from. */
static const struct {
	const char *name, *picture, *encoder;
} formats[] = {
	{ "png_bilevel", BILEVEL, "pnmtopng" },
	{ "png_palette", COLOURS, "pnmtopng" },
	{ "png_rgb", COLOURS, "pamtopng" },
	{ "png_interlaced", COLOURS, "pnmtopng -interlace" },
	{ "png_interlaced_16_bits", GREY, "pamdepth 65535 | pnmtopng -force -interlace" },
	{ "png_interlaced_one_column", GREY " | pamcut -width 1", "pnmtopng -interlace" },
	{ "jpeg", BILEVEL " | pamenlarge 8", "pamdepth 255 | pnmtojpeg -quality 100" },
	{ "jpeg_progressive", BILEVEL " | pamenlarge 8", "ppmtoppm | " PROGRESSIVE },
	{ "gif", COLOURS, "pamtogif -comment=words" },
	{ "gif_interlaced", GREY, "pamtogif -interlace" },
	{ "bmp_1_bit", BILEVEL, "ppmtobmp -bpp=1" },
	{ "bmp_4_bits", COLOURS, "ppmtobmp -bpp=4" },
	{ "bmp_8_bits", GREY, "ppmtobmp -bpp=8" },
	{ "bmp_24_bits", COLOURS, "ppmtobmp -bpp=24" },
	{ "pbm_plain", BILEVEL, "pnmtopnm -plain" },
	{ "pgm_plain", GREY, "pnmtopnm -plain" },
	{ "ppm_plain", COLOURS, "pnmtopnm -plain" },
	{ "pgm_16_bits", GREY, "pamdepth 65535" },
	{ "pam", COLOURS, "pamtopam" },
};

static void encode(const char *picture, const char *encoder)
{
	show_run(0, "%s >a.pnm; (%s) <a.pnm >a.file", picture, encoder);
}

TEST_TABLE(show_image_reads, formats)
{
	const char *wanted;

	encode(row->picture, row->encoder);
	wanted = show_run(0, "show 37x19 a.pnm");
	CHECK(strchr(wanted, '#') && strchr(wanted, '.'));
	CHECK_STR(show_run(0, "cat a.file | show 37x19 -"), wanted);
	CHECK(strstr(show_run(1, "head -c $(($(wc -c <a.file) * 2 / 3)) a.file | show 37x19 -"),
		     "the input is damaged or cut short"));
}

/* A row of white, black and transparent. */
#define PAM "printf 'P7\\nWIDTH 3\\nHEIGHT 1\\nDEPTH 2\\nMAXVAL 1\\n" \
	    "TUPLTYPE GRAYSCALE_ALPHA\\nENDHDR\\n\\1\\1\\0\\1\\1\\0' | pamdepth -quiet 255"
#define BOTH_WAYS " >a.file; show 3x1 a.file; show 3x1 --invert a.file"

static const struct show_case pixels[] = {
	{ "transparent_pam", PAM BOTH_WAYS, "#..\n.#.\n" },
	{ "transparent_png", PAM " | pamtopng" BOTH_WAYS, "#..\n.#.\n" },
	{ "transparent_gif", PAM " | pamtogif -quiet" BOTH_WAYS, "#..\n.#.\n" },
	{ "nothing_once_inverted", "echo P1 1 1 0 | show 1x1 --invert -",
	  "retrolcd: all of the picture is white or transparent. Try without --invert.\n.\n" },
	{ "too_few_dots_for_a_qr_code",
	  "qrencode -o - hi | show 20x20 - 2>&1 | grep -o 'needs.*scan'",
	  "needs 21 dots to a side and has 20, so it will not scan\n" },
	{ "black_is_1_in_a_pbm", "echo P1 3 1 0 1 1 | show 3x1 -", "#..\n" },
	{ "plain_with_no_last_newline", "printf 'P2 2 1 255\\r\\n0 255' | show 2x1 -", ".#\n" },
	{ "green_is_light_and_blue_dark",
	  "echo P3 4 1 255 0 255 0 0 0 255 0 150 0 0 145 0 | show 4x1 --no-dither -", "#.#.\n" },
	{ "png_with_a_gamma",
	  "echo P2 2 1 255 60 50 | pnmtopng -force -gamma 1 | show 2x1 --no-dither -", "#.\n" },
	{ "jpeg_shrunk_by_its_decoder",
	  "echo P1 2 1 0 1 | pamenlarge 400 | ppmtoppm | pnmtojpeg | show 4x2 -", "##..\n##..\n" },
};

TEST_TABLE(show_image_has, pixels)
{
	show_check(row);
}

/* A picture of 6x3, with a palette of black and white. */
static void save_bmp_runs(uint32_t bits, const char *runs, size_t size)
{
	uint32_t words[64] = {
		[2] = 62, 40, 6, 3, 1 | bits << 16, bits == 8 ? 1 : 2, [11] = 2, [14] = 0xffffff,
	};
	char file[sizeof(words) + 2] = "BM";

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		words[i] = htole32(words[i]);
	memcpy(file + 2, words, sizeof(words));
	memcpy(file + 62, runs, size);
	show_save("a.bmp", file, 62 + size);
}

TEST_CASE(show_image_reads_bmp_run_lengths)
{
	/* A run, a padded literal, a run past the edge, the row's end, a jump, a run, the end. */
	static const char bytes[] = { 2, 1,  0, 3, 0, 1, 0, 0,  3, 1,  0, 0,
				      0, 2, 1, 1,  2, 1,  0, 1 };
	static const char nibbles[] = { 3, 0x10,  0, 3, 0x01, 0x10,  0, 0,
					0, 5, 0x11, 0x00, 0x10, 0,  0, 1 };

	save_bmp_runs(8, bytes, sizeof(bytes));
	CHECK_STR(show_run(0, "show 6x3 a.bmp"), ".##...\n......\n##.#.#\n");
	save_bmp_runs(4, nibbles, sizeof(nibbles));
	CHECK_STR(show_run(0, "show 6x3 a.bmp"), "......\n##..#.\n#.#.##\n");
	save_bmp_runs(8, bytes, 12);
	CHECK(strstr(show_run(1, "show 6x3 a.bmp"), "cut short"));
}

/* A row of white and black, behind a header of that size, and a gap of that many bytes. */
static const struct {
	const char *name;
	uint32_t header, gap, bits, masks[4], pixels[2];
} bmp_headers[] = {
	{ "56_bytes", 56, 0, 32, { 0xff0000, 0xff00, 0xff, 0xff000000 }, { ~0U, 0xff000000 } },
	{ "56_bytes_and_16_bits", 56, 0, 16, { 0xf800, 0x7e0, 0x1f }, { 0xffff } },
	{ "52_bytes", 52, 0, 16, { 0xf800, 0x7e0, 0x1f }, { 0xffff } },
	{ "masks_after_it", 40, 12, 16, { 0xf800, 0x7e0, 0x1f }, { 0xffff } },
	{ "a_needless_palette", 40, 1024, 24, {}, { 0xffffff } },
	{ "124_bytes", 124, 0, 32, { 0xff0000, 0xff00, 0xff, 0xff000000 }, { ~0U, 0xff000000 } },
};

TEST_TABLE(show_image_reads_a_bmp_header_with, bmp_headers)
{
	uint32_t start = 14 + row->header + row->gap;
	uint32_t words[300] = {
		[2] = start, row->header, 2, 1, 1 | row->bits << 16, row->masks[0] ? 3 : 0,
	};
	char file[sizeof(words) + 2] = "BM";

	memcpy(words + 13, row->masks, sizeof(row->masks));
	memcpy(words + (start - 2) / 4, row->pixels, sizeof(row->pixels));
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		words[i] = htole32(words[i]);
	memcpy(file + 2, words, sizeof(words));
	show_save("a.bmp", file, start + sizeof(row->pixels));
	CHECK_STR(show_run(0, "show 2x1 a.bmp; cat a.bmp | show 2x1 --invert -"), "#.\n.#\n");
}

/* The code must equal what qrencode itself draws at the largest whole size that fits. */
static const struct {
	const char *name, *options;
	int squares, scale;
} codes[] = {
	{ "smallest", "-v 1", 21, 2 },
	{ "largest_at_two_dots", "-v 3", 29, 2 },
	{ "at_one_dot", "-v 6 -s 7", 41, 1 },
	{ "largest", "-v 11", 61, 1 },
	{ "with_no_margin", "-v 2 -m 0 -s 1", 25, 2 },
	{ "light_on_dark", "-v 2 --foreground=ffffff --background=000040", 25, 2 },
};

TEST_TABLE(show_image_keeps_a_qr_code_even, codes)
{
	int side = row->squares * row->scale, margin = (64 - side) / 2;

	CHECK_STR(show_run(0, "qrencode %s -o - hi | show 64x64 - | sed -n %d,%dp | cut -c %d-%d",
			   row->options, margin + 1, margin + side, margin + 1, margin + side),
		  show_run(0, "qrencode %s -m 0 -s %d -o - hi | show %dx%d --scale 1 --no-dither -",
			   row->options, row->scale, side, side));
}

/* How a camera stores an upright picture, for each Exif orientation. */
static const struct {
	const char *name;
	uint8_t orientation;
} turns[] = {
	{ "null", 1 }, { "leftright", 2 }, { "r180", 3 }, { "topbottom", 4 }, { "transpose", 5 },
	{ "ccw", 6 }, { "xform=transpose,leftright,topbottom", 7 }, { "cw", 8 },
};

TEST_TABLE(show_image_stands_upright_after, turns)
{
	const uint8_t tiff[26] = {
		'M', 'M', 0, 42, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, row->orientation,
	};
	uint8_t marker[34] = { 0, 34, 'E', 'x', 'i', 'f' };
	uint8_t chunk[38] = { 0, 0, 0, 26, 'e', 'X', 'I', 'f' };
	uint32_t crc;

	memcpy(marker + 8, tiff, sizeof(tiff));
	memcpy(chunk + 8, tiff, sizeof(tiff));
	crc = htobe32(crc32(0, chunk + 4, 30));
	memcpy(chunk + 34, &crc, sizeof(crc));
	show_save("marker", marker, sizeof(marker));
	show_save("chunk", chunk, sizeof(chunk));
	CHECK_STR(show_run(0, "echo P1 3 2 0 0 1 0 1 1 | pamenlarge 8 | pamflip -%s >a.pnm\n"
			   "ppmtoppm <a.pnm | pnmtojpeg -exif=marker | show 3x2 -\n"
			   "pnmtopng a.pnm >a.png\n"
			   "(head -c 33 a.png; cat chunk; tail -c +34 a.png) | show 3x2 -",
			   row->name),
		  "##.\n#..\n##.\n#..\n");
}

/* Makes a small file, and overwrites some of its header. */
#define PATCHED(encoder, offset, bytes) \
	"pgmmake 0.5 8 8 | ppmtoppm | " encoder " -quiet >a.file; printf '" bytes "' | " \
	"dd of=a.file bs=1 seek=" #offset " conv=notrunc status=none; show 8x8 a.file"

static const struct show_case refusals[] = {
	{ "huge_png", "pbmmake 8193 8192 | pamtopng | show 8x8 -", "too large, at 8193x8192", 1 },
	{ "huge_pnm", "echo P5 8193 8192 255 | show 8x8 -", "too large, at 8193x8192", 1 },
	{ "long_pnm", "echo P5 1000001 1 255 | show 8x8 -", "too large", 1 },
	{ "huge_gif", PATCHED("pamtogif", 6, "\\377\\377\\377\\377"), "at 65535x65535", 1 },
	{ "huge_bmp", PATCHED("ppmtobmp", 18, "\\0\\40\\0\\0\\0\\40"), "at 8192x8192", 1 },
	{ "huge_jpeg", PATCHED("pnmtojpeg", 163, "\\100\\0\\100\\0"), "at 16384x16384", 1 },
	{ "progressive_jpeg_beyond_the_memory",
	  PATCHED(PROGRESSIVE, 163, "\\40\\0\\40\\0"), "at 8192x8192", 1 },
	{ "jpeg_of_endless_scans", "pgmmake 0.5 8 8 | ppmtoppm | " PROGRESSIVE " |\n"
	  "perl -0777 -pe 's/(\\xff\\xda.*?)(\\xff\\xc4)/$1 x 99 . $2/se' | show 8x8 -",
	  "too many scans", 1 },
	{ "no_pixels", "echo P5 0 8 255 | show 8x8 -", "damaged", 1 },
	{ "many_planes", "printf 'P7\\nWIDTH 1\\nHEIGHT 1\\nDEPTH 9\\nMAXVAL 1\\nENDHDR\\n' |\n"
	  "show 8x8 -", "has 9 planes", 1 },
	{ "os2_bmp", "pbmmake 8 8 | ppmtobmp -quiet -os2 | show 8x8 -", "format of OS/2", 1 },
	{ "xbm", "pbmmake 8 8 | pbmtoxbm | show 8x8 -", "is XBM, which is not supported", 1 },
	{ "webp", "echo RIFF0000WEBPVP8 | show 8x8 -", "Convert it: dwebp", 1 },
	{ "svg", "echo '<?xml?><svg/>' | show 8x8 -", "is SVG", 1 },
	{ "naming_the_limit", "echo P5 9000 9000 255 | show 8x8 -", "may take 128 MiB", 1 },
	{ "bmp_beyond_the_free_memory", "pbmmake 1024 1024 | ppmtobmp -quiet >a.file\n"
	  "export ASAN_OPTIONS=allocator_may_return_null=1:max_allocation_size_mb=3\n"
	  "show 8x8 a.file", "not enough memory", 1 },
	{ "words", "echo Pictures | show 8x8 -", "nor JPEG, GIF, BMP or PNM", 1 },
	{ "words_like_a_bmp", "echo BMW | show 8x8 -", "BMP header is of no known kind", 1 },
};

TEST_TABLE(show_image_refuses, refusals)
{
	show_check(row);
}
