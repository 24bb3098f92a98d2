#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# kbuild.sh KERNEL FOLDER ARGUMENT...: runs the kernel's make on the modules in FOLDER/src, with
# the cross compiler and these arguments. FOLDER is an absolute path.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

name=$1 out=$2
shift 2
kernel=$("$VM/kernel.sh" "$name")
arch=arm64 cross=aarch64-linux-gnu-
[[ $name != *-armhf ]] || arch=arm cross=arm-linux-gnueabihf-
[[ $name != *-amd64 ]] || arch=x86_64 cross=x86_64-linux-gnu-

# Make runs in a folder of links to the kernel's headers, inside this checkout. The compiler then
# sees the same relative paths in every clone, so ccache can share its results between clones.
mkdir -p "$out/headers"
find "$kernel/build/" -mindepth 1 -maxdepth 1 -exec ln -sf -t "$out/headers" {} +

# Without MO, Linux 6.13 and later would write into the headers through those links.
# shellcheck disable=SC2016 # make expands GCOV_PROFILE, which matters to a kernel that has gcov
env -u MAKEFLAGS -u MAKELEVEL make -s -j"$(nproc)" -C "$out/headers" M="$out/src" MO="$out/src" \
	ARCH=$arch CROSS_COMPILE=$cross CC="${CCACHE-} ${cross}gcc" \
	CONFIG_DEBUG_INFO= CONFIG_DEBUG_INFO_BTF_MODULES= \
	'GCOV_PROFILE=$(if $(findstring retrolcd/drivers/,$@),y,n)' "$@" 2>&1 |
	sed -u 's|[^ ]*src/retrolcd/||g'
