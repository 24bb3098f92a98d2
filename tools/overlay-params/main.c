// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "overlay.h"

static const char usage[] =
	"usage: overlay-params [-r OLD=NEW]... [-s SUFFIX] IN.dtbo OUT.dtbo [PARAM[=VALUE]]...\n"
	"Applies parameters as a Raspberry Pi's firmware does, for fdtoverlay.\n"
	"  -r OLD=NEW  refer to the base tree's label NEW in place of OLD\n"
	"  -s SUFFIX   add SUFFIX to the name of each node added to the root\n";

static void save(void *fdt, const char *path)
{
	FILE *file = fopen(path, "wb");

	must(fdt_pack(fdt), path);
	if (!file || fwrite(fdt, fdt_totalsize(fdt), 1, file) != 1 || fclose(file))
		die("%s: %m", path);
}

int main(int argc, char **argv)
{
	static uint64_t buffer[OVERLAY_SIZE / sizeof(uint64_t)];
	static struct tagged_overlay overlay = { .fdt = buffer };
	char *retargets[OVERLAY_MAX_LABELS];
	const char *suffix = "";
	int retarget_count = 0;
	int option, i;

	while ((option = getopt(argc, argv, "hr:s:")) != -1) {
		if (option == 'r' && retarget_count < OVERLAY_MAX_LABELS) {
			retargets[retarget_count++] = optarg;
		} else if (option == 's') {
			suffix = optarg;
		} else {
			fputs(usage, option == 'h' ? stdout : stderr);
			return option != 'h';
		}
	}
	if (argc - optind < 2) {
		fputs(usage, stderr);
		return 1;
	}

	overlay_read(overlay.fdt, argv[optind]);
	refs_tag(&overlay);
	for (i = 0; i < retarget_count; i++)
		refs_retarget(&overlay, retargets[i]);
	for (i = optind + 2; i < argc; i++)
		params_apply(overlay.fdt, argv[i]);
	fragments_flatten(overlay.fdt);
	fragments_add_suffix(overlay.fdt, suffix);
	refs_rebuild(&overlay);
	save(overlay.fdt, argv[optind + 1]);
	return 0;
}
