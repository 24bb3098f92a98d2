#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# kernel.sh NAME: prints the folder of a guest kernel. It holds "Image", the tree to build
# modules against as "build", and its own modules under lib/modules.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

# A 64-bit machine's modpost gives the device tables of a 32-bit module the wrong size.
# emulate_modpost KBUILD-PACKAGE FOLDER
emulate_modpost() {
	local tools=${2%.part}/armhf modpost=usr/lib/$1/scripts/mod/modpost

	mkdir "$2/armhf"
	apt_unpack bookworm/armhf "$2/armhf" "$1" libc6
	printf '#!/bin/sh\nexec qemu-arm -L "%s" "%s" "$@"\n' "$tools" "$tools/$modpost.real-lsb-32" \
		>"$2/$modpost"
}

# stock ARCH METAPACKAGE-SUFFIX FOLDER
stock() {
	local where=bookworm/$1 folder=$3 release packages headers common kbuild

	apt_refresh "$where"
	release=$(apt_in "$where" apt-cache depends "linux-image-$2" |
		sed -n 's/^ *Depends: linux-image-//p')
	packages=$(apt_in "$where" apt-cache depends "linux-headers-$release")
	common=$(grep -o 'linux-headers-.*-common' <<<"$packages")
	apt_unpack "$where" "$folder" "linux-image-$release" "linux-headers-$release" "$common"
	kbuild=$(grep -o 'linux-kbuild-[^ :>]*' <<<"$packages")
	apt_unpack "bookworm/$(dpkg --print-architecture)" "$folder" "$kbuild"
	[ "$1" != armhf ] || emulate_modpost "$kbuild" "$folder"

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

	"$VM/packages.sh" bc bison flex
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
