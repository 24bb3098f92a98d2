// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "picture.h"

static unsigned int dot_count(const struct picture *picture)
{
	return picture->width * picture->height;
}

void picture_clear(struct picture *picture, const struct panel *panel)
{
	picture->width = panel->width;
	picture->height = panel->height;
	memset(picture->dots, 0, dot_count(picture));
}

void picture_random(struct picture *picture, const struct panel *panel)
{
	static unsigned int seed = 1;

	picture_clear(picture, panel);
	for (unsigned int i = 0; i < dot_count(picture); i++) {
		seed = seed * 1664525 + 1013904223;
		picture->dots[i] = seed >> 31;
	}
}

void picture_invert(struct picture *picture)
{
	for (unsigned int i = 0; i < dot_count(picture); i++)
		picture->dots[i] ^= 1;
}

unsigned int picture_count(const struct picture *picture)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < dot_count(picture); i++)
		count += picture->dots[i];
	return count;
}

void picture_to_pixels(const struct picture *picture, uint32_t colour, void *pixels, size_t pitch)
{
	const uint8_t *dot = picture->dots;

	for (unsigned int y = 0; y < picture->height; y++) {
		uint32_t *row = pixels + y * pitch;

		for (unsigned int x = 0; x < picture->width; x++)
			row[x] = *dot++ ? colour : 0;
	}
}

int picture_write(const struct panel *panel, const struct picture *picture, uint32_t colour)
{
	int fd = open_node("/dev/fb", panel->fb), err = 0;
	struct fb_fix_screeninfo fix;
	void *pixels = NULL;

	if (fd < 0)
		return -errno;
	if (!ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		pixels = calloc(1, fix.smem_len);
	if (pixels)
		picture_to_pixels(picture, colour, pixels, fix.line_length);
	if (!pixels || write(fd, pixels, fix.smem_len) < 0)
		err = -errno;
	free(pixels);
	close(fd);
	return err;
}

int picture_read(const struct panel *panel, const char *file, struct picture *picture)
{
	static char pbm[MAX_DOTS];
	ssize_t size = file_read(panel->debugfs, file, pbm, sizeof(pbm));
	unsigned int pitch = (panel->width + 7) / 8;
	uint8_t *dot = picture->dots;
	char header[32];
	int start;

	if (size < 0)
		return size;
	start = snprintf(header, sizeof(header), "P4\n%u %u\n", panel->width, panel->height);
	if (size != start + pitch * panel->height || memcmp(pbm, header, start))
		return -EBADMSG;

	picture_clear(picture, panel);
	for (unsigned int y = 0; y < panel->height; y++)
		for (unsigned int x = 0; x < panel->width; x++)
			*dot++ = pbm[start + y * pitch + x / 8] >> (7 - x % 8) & 1;
	return 0;
}

/* Lists the wrong dots by their row in a page, which tells a bad data line from a bad chip. */
static void print_difference(const char *file, const struct picture *got,
			     const struct picture *wanted)
{
	unsigned int count = 0, left = got->width, right = 0, rows = 0;

	for (unsigned int i = 0; i < dot_count(got); i++) {
		unsigned int x = i % got->width;

		if (got->dots[i] == wanted->dots[i])
			continue;
		count++;
		left = x < left ? x : left;
		right = x > right ? x : right;
		rows |= 1 << i / got->width % 8;
	}
	fprintf(stderr, "# %s: %u of %u dots are wrong, in columns %u to %u; y %% 8 is", file,
		count, dot_count(got), left, right);
	for (unsigned int row = 0; row < 8; row++)
		if (rows >> row & 1)
			fprintf(stderr, " %u", row);
	fprintf(stderr, "\n");
}

bool picture_wait(const struct panel *panel, const char *file, const struct picture *wanted)
{
	long long start = now_ms();
	static struct picture got;
	int err;

	do {
		err = picture_read(panel, file, &got);
		if (!err && !memcmp(got.dots, wanted->dots, dot_count(wanted)))
			return true;
	} while (keep_waiting(start));

	if (err)
		fprintf(stderr, "# cannot read %s/%s: %s\n", panel->debugfs, file, strerror(-err));
	else
		print_difference(file, &got, wanted);
	return false;
}
