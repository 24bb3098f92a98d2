#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# kernel.sh NAME: prints the folder of a guest kernel. It holds "Image", the tree to build
# modules against as "build", and its own modules under lib/modules.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

# stock ARCH METAPACKAGE-SUFFIX FOLDER
stock() {
	local where=bookworm/$1 folder=$3 release packages headers common

	apt_refresh "$where"
	release=$(apt_in "$where" apt-cache depends "linux-image-$2" |
		sed -n 's/^ *Depends: linux-image-//p')
	packages=$(apt_in "$where" apt-cache depends "linux-headers-$release")
	common=$(grep -o 'linux-headers-.*-common' <<<"$packages")
	apt_unpack "$where" "$folder" "linux-image-$release" "linux-headers-$release" "$common"
	apt_unpack "bookworm/$(dpkg --print-architecture)" "$folder" \
		"$(grep -o 'linux-kbuild-[^ :>]*' <<<"$packages")"

	cd "$folder"
	headers=usr/src/linux-headers-$release
	echo "include ${folder%.part}/usr/src/$common/Makefile" >"$headers/Makefile"
	ln -s "$headers" build
	ln -s "boot/vmlinuz-$release" Image
	if [ -d usr/lib/modules ]; then
		mkdir -p lib
		mv usr/lib/modules lib
	fi
	say "indexing the modules of Linux $release"
	depmod -b . "$release"
}

# debug VERSION FOLDER
debug() {
	local folder=$2 source refused kmake

	source=$("$VM/source.sh" "$1")
	kmake=(env -u MAKEFLAGS -u MAKELEVEL make -s -C "$source" O="$folder/build" ARCH=arm64
		CROSS_COMPILE=aarch64-linux-gnu- KBUILD_BUILD_USER=retrolcd KBUILD_BUILD_HOST=debug)
	"${kmake[@]}" KCONFIG_ALLCONFIG="$VM/debug.config" allnoconfig
	if refused=$(grep ^CONFIG "$VM/debug.config" | grep -vxFf "$folder/build/.config"); then
		die "Linux $1 does not take these lines of debug.config:" "$refused"
	fi
	say "building the Linux $1 debug kernel, once: about 10 minutes on two cores"
	"${kmake[@]}" -j"$(nproc)" Image modules
	"${kmake[@]}" INSTALL_MOD_PATH="$folder" modules_install

	cd "$folder"
	ln -s build/arch/arm64/boot/Image Image
	sed -i "s|$folder|${folder%.part}|" build/Makefile
	find build \( -name '*.o' -o -name '*.a' -o -name '.tmp_*' \) -type f -delete
}

case ${1-} in
6.1) cached kernel/6.1 stock arm64 arm64 ;;
6.12) cached kernel/6.12 stock arm64 6.12-arm64 ;;
6.12-16k) cached kernel/6.12-16k stock arm64 6.12-arm64-16k ;;
6.12-armhf) cached kernel/6.12-armhf stock armhf 6.12-armmp ;;
7.3-debug) cached "kernel/7.3-debug-$(words "$VM/debug.config" | digest)" debug 7.3 ;;
*) die "no kernel '${1-}': KERNEL is one of 6.12, 6.1, 6.12-16k, 6.12-armhf and 7.3-debug" ;;
esac
