// SPDX-License-Identifier: GPL-2.0-only
/* tools/sim/board/trace.c describes the format of the input. */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../lib/util.h"
#include "vcd.h"

#define FIRST_CODE	'A'

struct vcd {
	const char *path;
	FILE *stream;			/* opened when the names have come */
	char names[1024];
	size_t names_length;
	uint64_t wired;

	uint64_t numbers[2];		/* a delay, and the bits that flip after it */
	unsigned int number, shift;

	uint64_t time, bits;
	bool begun;			/* the first levels have been written */
};

struct vcd *vcd_open(const char *path)
{
	struct vcd *vcd = calloc(1, sizeof(*vcd));

	if (!vcd)
		die("%s: %m", path);
	vcd->path = path;
	return vcd;
}

static void write_header(struct vcd *vcd)
{
	char *rest = vcd->names;
	const char *model = strsep(&rest, ";"), *name;

	vcd->stream = fopen(vcd->path, "we");
	if (!vcd->stream)
		die("cannot write %s: %m", vcd->path);
	fprintf(vcd->stream, "$comment retrolcd model %s$end\n$timescale 1 ns $end\n", model);
	fprintf(vcd->stream, "$scope module %.*s $end\n", (int)strcspn(model, " "), model);
	for (unsigned int bit = 0; (name = strsep(&rest, " ")); bit++) {
		if (!strcmp(name, "-"))
			continue;
		vcd->wired |= 1ULL << bit;
		fprintf(vcd->stream, "$var wire 1 %c %s $end\n", FIRST_CODE + bit, name);
	}
	fputs("$upscope $end\n$enddefinitions $end\n", vcd->stream);
}

static void write_levels(struct vcd *vcd, uint64_t which)
{
	for (which &= vcd->wired; which; which &= which - 1) {
		unsigned int bit = __builtin_ctzll(which);

		fprintf(vcd->stream, "%d%c\n", (int)(vcd->bits >> bit & 1), FIRST_CODE + bit);
	}
}

static void write_first_levels(struct vcd *vcd)
{
	fprintf(vcd->stream, "#%" PRIu64 "\n$dumpvars\n", vcd->time);
	write_levels(vcd, vcd->wired);
	fputs("$end\n", vcd->stream);
	vcd->begun = true;
}

static void take_change(struct vcd *vcd, uint64_t delay, uint64_t flips)
{
	/* The changes in the trace's first instant become the initial levels. */
	if (delay && vcd->time && !vcd->begun)
		write_first_levels(vcd);
	vcd->time += delay;
	vcd->bits ^= flips;
	if (!vcd->begun)
		return;
	if (delay)
		fprintf(vcd->stream, "#%" PRIu64 "\n", vcd->time);
	write_levels(vcd, flips);
}

static void take_byte(struct vcd *vcd, uint8_t byte)
{
	vcd->numbers[vcd->number] |= (uint64_t)(byte & 0x7f) << vcd->shift % 64;
	vcd->shift += 7;
	if (byte & 0x80)
		return;
	vcd->shift = 0;
	vcd->number = !vcd->number;
	if (vcd->number)
		return;
	take_change(vcd, vcd->numbers[0], vcd->numbers[1]);
	memset(vcd->numbers, 0, sizeof(vcd->numbers));
}

void vcd_add(struct vcd *vcd, const uint8_t *trace, size_t size)
{
	for (; size--; trace++) {
		if (vcd->stream)
			take_byte(vcd, *trace);
		else if (*trace == '\n')
			write_header(vcd);
		else if (vcd->names_length + 1 < sizeof(vcd->names))
			vcd->names[vcd->names_length++] = *trace;
	}
}

void vcd_close(struct vcd *vcd, uint64_t end_ns)
{
	if (vcd->stream) {
		if (!vcd->begun)
			write_first_levels(vcd);
		/*
		 * End with a time stamp, because a viewer draws the levels only up to the last
		 * one.
		 */
		fprintf(vcd->stream, "#%" PRIu64 "\n", end_ns > vcd->time ? end_ns : vcd->time + 1);
		if (ferror(vcd->stream) || fclose(vcd->stream))
			die("cannot write %s: %m", vcd->path);
	}
	free(vcd);
}
