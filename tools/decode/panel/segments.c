// SPDX-License-Identifier: GPL-2.0-only
/* SEGMENTS= gives a uPD7225's glass: as a file, or as parameters of the chip's overlay. */
#include <libgen.h>
#include <unistd.h>

#include "panel.h"

#define MAX_TREE_SIZE (256 * 1024)

/* Runs a program that writes a device tree, and reads the map from that tree. */
static const struct segment_map *read_output(const char *const *words, const char *setting)
{
	static uint64_t tree[MAX_TREE_SIZE / sizeof(uint64_t)];
	int output;
	pid_t pid = program_start(words, &output);
	FILE *file = allocated(fdopen(output, "r"));
	size_t size = fread(tree, 1, sizeof(tree), file);

	fclose(file);
	if (size == sizeof(tree))
		die("%s is larger than %d bytes, and cannot be a segment map", setting,
		    MAX_TREE_SIZE);
	if (!program_succeeded(pid))
		die("cannot read a segment map from '%s'.\n"
		    "SEGMENTS is a .dts or .dtbo file, or a parameter of the overlay upd7225",
		    setting);
	return segment_map_read(tree, size, setting);
}

/* The overlay, and the program that applies its parameters, are built beside the decoder. */
static const struct segment_map *read_overlay(const char *parameters)
{
	char *self = realpath("/proc/self/exe", NULL);
	const char *folder = self ? dirname(self) : ".";
	const char *program = format_scratch("%s/overlay-params", folder);
	const char *overlay = format_scratch("%s/overlays/upd7225.dtbo", folder);

	free(self);
	return read_output((const char *[]){
		program, "--", overlay, "/dev/stdout", parameters, NULL
	}, parameters);
}

static const struct segment_map *read_file(const char *path)
{
	if (access(path, R_OK))
		die("cannot open %s: %m", path);
	/* dtc takes both source and a compiled overlay. */
	return read_output((const char *[]){ "dtc", "-q", "-O", "dtb", "--", path, NULL }, path);
}

static void add_option(struct sim_text *options, const char *key, unsigned int value)
{
	if (value)
		sim_print(options, " %s=%u", key, value);
}

const struct segment_map *segments_load(const char *setting, struct sim_text *options)
{
	const struct segment_map *map;

	if (panel.chip != &chip_upd7225)
		die("SEGMENTS is for a uPD7225, and this panel is a %s", panel.chip->model->name);
	map = strpbrk(setting, "./") ? read_file(setting) : read_overlay(setting);
	add_option(options, "commons", map->commons);
	add_option(options, "bias", map->bias);
	add_option(options, "digit_segments", map->reference_segments);
	if (map->has_reference_digits)
		add_option(options, "digits", map->reference_digits);
	else
		presets_drop_digits(options);
	return map;
}
