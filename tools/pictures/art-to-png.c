// SPDX-License-Identifier: GPL-2.0-only
/*
 * art-to-png FOLDER: saves several pictures from one run of the demo. On standard input, each
 * picture is the rows that "model art" prints, followed by a line "save NAME".
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../lib/util.h"
#include "../glass/glass.h"

static struct glass glass;

static void add_row(const char *row)
{
	size_t width = strspn(row, "#.");

	if (row[width] != '\n' || (glass.height && width != glass.width) ||
	    (glass.height + 1) * width > GLASS_MAX_DOTS)
		die("this is not a row of the glass: %s", row);
	glass.width = width;
	for (size_t x = 0; x < width; x++)
		glass.dots[glass.height * width + x] = row[x] == '#';
	glass.height++;
}

static void write_png(const char *folder, const char *name)
{
	struct glass_file *file;
	char *path;

	if (!glass.width || !glass.height)
		die("there is no picture to save as %s", name);
	if (asprintf(&path, "%s/%s.png", folder, name) < 0)
		die("%s: %m", name);
	file = glass_file_open(path);
	glass_file_add(file, &glass, 0);
	glass_file_close(file);
	printf("  saved %s\n", path);
	free(path);
	glass.height = 0;
}

int main(int argc, char **argv)
{
	char line[1024], name[64];

	if (argc != 2)
		die("usage: art-to-png FOLDER");
	while (fgets(line, sizeof(line), stdin)) {
		if (sscanf(line, "save %63s", name) == 1)
			write_png(argv[1], name);
		else
			add_row(line);
	}
	if (glass.height)
		die("the last picture has no name");
	return EXIT_SUCCESS;
}
