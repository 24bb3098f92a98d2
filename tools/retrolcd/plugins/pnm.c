// SPDX-License-Identifier: GPL-2.0-only
/* Reads PBM, PGM, PPM and PAM files, raw or plain. */
#include <netpbm/pam.h>

#include "../image/image.h"

#define MAX_PLANES 4

/* libnetpbm gives its error handler no context. */
static const struct image_file *current;

static void fail(const char *reason)
{
	image_damaged(current, reason);
}

/* libnetpbm wants a space after the last number of a plain file, and editors may leave none. */
static ssize_t read_and_end_line(void *stream, char *bytes, size_t size)
{
	static bool ended;
	size_t got = fread(bytes, 1, size, stream);

	if (got || ended)
		return got;
	ended = true;
	*bytes = '\n';
	return 1;
}

/* The planes are grey, or red, green and blue. One more is the opacity. */
static void to_rgba(const struct pam *pam, const sample *planes, uint8_t rgba[4])
{
	bool coloured = pam->depth > 2, has_opacity = pam->depth % 2 == 0;

	for (int i = 0; i < 3; i++)
		rgba[i] = pnm_scalesample(planes[coloured ? i : 0], pam->maxval, UINT8_MAX);
	if (has_opacity)
		rgba[3] = pnm_scalesample(planes[pam->depth - 1], pam->maxval, UINT8_MAX);
	else
		rgba[3] = OPAQUE;
}

struct photo *image_decode(struct image_file *file)
{
	cookie_io_functions_t plain_functions = { .read = read_and_end_line };
	bool plain = file->head[1] <= '3';
	FILE *stream = plain ? fopencookie(file->stream, "r", plain_functions) : file->stream;
	struct photo *photo;
	struct pam pam = {};
	uint8_t rgba[4];
	tuple *row;

	if (!stream)
		die("out of memory");
	current = file;
	pm_init("retrolcd", 0);
	pm_setusererrormsgfn(fail);
	pnm_readpaminit(stream, &pam, PAM_STRUCT_SIZE(tuple_type));
	image_check_size(file, pam.width, pam.height, sizeof(struct photo_pixel));
	if (pam.depth > MAX_PLANES)
		die("%s has %u planes, and a picture has at most %d", file->path, pam.depth,
		    MAX_PLANES);

	photo = photo_new(pam.width, pam.height);
	row = pnm_allocpamrow(&pam);
	for (int y = 0; y < pam.height; y++) {
		pnm_readpamrow(&pam, row);
		for (int x = 0; x < pam.width; x++) {
			to_rgba(&pam, row[x], rgba);
			photo_set(photo, x, y, rgba);
		}
	}
	return photo;
}
