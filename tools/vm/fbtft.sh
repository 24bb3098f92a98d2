#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# fbtft.sh VERSION FOLDER: copies fbtft, which the benchmark compares us with, from Debian's kernel
# source to FOLDER, ready to build.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

from=$("$VM/source.sh" "$1")/drivers/staging/fbtft
mkdir -p "$2"
cp "$from"/{fbtft.h,internal.h,fbtft-{sysfs,bus,io}.c,fb_agm1264k-fl.c} "$2"

# Debian's kernel lacks FB_BACKLIGHT, so struct fb_info has no bl_dev. Use a dummy variable instead:
# the benchmark's panel has no backlight.
sed -e 's/\(par->info\|fb_info\)->bl_dev/backlight/g' \
	-e '/^#include "internal.h"/a static struct backlight_device *backlight;' \
	"$from/fbtft-core.c" >"$2/fbtft-core.c"

cat >"$2/Kbuild" <<'END'
obj-m += fbtft.o fb_agm1264k-fl.o
fbtft-y := fbtft-core.o fbtft-sysfs.o fbtft-bus.o fbtft-io.o
END
