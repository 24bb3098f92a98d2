#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# compile.sh SOURCE RESULT: compiles an overlay as the kernel's build does, through cpp for its
# #include lines. RESULT may be "-".
set -e

source=$(cpp -nostdinc -undef -x assembler-with-cpp "$1")
printf '%s\n' "$source" | dtc -@ -q -I dts -O dtb -o "$2" -
