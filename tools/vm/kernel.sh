#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# kernel.sh NAME: prints the folder of a guest kernel. The folder holds "Image", the kernel's
# modules in lib/modules, and "build", the tree to build our modules against.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

# emulate_modpost KBUILD-PACKAGE FOLDER: runs armhf's modpost under QEMU, because a 64-bit modpost
# gets the size of a 32-bit module's device tables wrong.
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
	common=$(grep -o 'linux-headers-.*-common.*' <<<"$packages")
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

# kernel_make SOURCE FOLDER ARGUMENT...: builds in FOLDER/build, and writes nothing in SOURCE
kernel_make() {
	env -u MAKEFLAGS -u MAKELEVEL make -s -C "$1" O="$2/build" ARCH=arm64 \
		CROSS_COMPILE=aarch64-linux-gnu- KBUILD_BUILD_USER=retrolcd KBUILD_BUILD_HOST=guest "${@:3}"
}

# configure SOURCE FOLDER OPTIONS-FILE: prints the options that Kconfig dropped
configure() {
	"$VM/packages.sh" bc bison flex
	kernel_make "$1" "$2" KCONFIG_ALLCONFIG="$3" allnoconfig >&2
	grep ^CONFIG "$3" | { grep -vxFf "$2/build/.config" || true; } | xargs
}

# compile SOURCE FOLDER
compile() {
	kernel_make "$1" "$2" -j"$(nproc)" Image modules
	rm -rf "${2:?}/lib"
	kernel_make "$1" "$2" INSTALL_MOD_PATH="$2" modules_install
	ln -sf build/arch/arm64/boot/Image "$2/Image"
}

# debug VERSION FOLDER
debug() {
	local folder=$2 source refused

	source=$("$VM/source.sh" "$1")
	refused=$(configure "$source" "$folder" "$VM/debug.config")
	[ -z "$refused" ] || die "Linux $1 does not take these lines of debug.config: $refused"
	say "building the Linux $1 debug kernel, once; this takes several minutes"
	compile "$source" "$folder"

	cd "$folder"
	sed -i "s|$folder|${folder%.part}|" build/Makefile
	find build \( -name '*.o' -o -name '*.a' -o -name '.tmp_*' \) -type f -delete
}

# build_tree FOLDER: builds KERNEL_SOURCE with the debug kernel's options, but not its slow checks
build_tree() {
	local folder=$1 refused

	if [ -e "$KERNEL_SOURCE/.config" ] || [ -d "$KERNEL_SOURCE/include/config" ]; then
		die "$KERNEL_SOURCE has been built in. Give a clean copy, or run 'make mrproper' there."
	fi
	rm -f "$folder/built"
	touch "$folder/begun"
	sed '/^# The checks/,$ { /MAGIC_SYSRQ/!d }' "$VM/debug.config" >"$folder/options"
	# Older trees have /proc/sys only with this.
	echo CONFIG_PROC_SYSCTL=y >>"$folder/options"
	refused=$(configure "$KERNEL_SOURCE" "$folder" "$folder/options")
	# Options differ between versions, so go on. If the modules need one, their build will fail.
	[ -z "$refused" ] || say "this tree does not take: $refused"
	say "building the kernel in $KERNEL_SOURCE"
	compile "$KERNEL_SOURCE" "$folder"
	mv "$folder/begun" "$folder/built"
}

is_stale() {
	[ ! -e "$1/built" ] || [ "$(find "$KERNEL_SOURCE" "$VM/debug.config" -name .git -prune -o \
		-newer "$1/built" -print -quit)" ]
}

# tree NAME: the kernel of KERNEL_SOURCE, which is built again whenever that source changes
tree() {
	local folder=$CACHE/kernel/$1

	[ "${KERNEL_SOURCE-}" ] || die "the kernel '$1' needs KERNEL_SOURCE"
	mkdir -p "$folder"
	exec 9>"$folder.lock"
	flock 9
	! is_stale "$folder" || build_tree "$folder" >&2
	echo "$folder"
}

case ${1-} in
*-tree-*) tree "$1" ;;
6.1) cached kernel/6.1 stock arm64 arm64 ;;
6.12) cached kernel/6.12 stock arm64 6.12-arm64 ;;
6.12-16k) cached kernel/6.12-16k stock arm64 6.12-arm64-16k ;;
6.12-amd64) cached kernel/6.12-amd64 stock amd64 6.12-amd64 ;;
6.12-armhf) cached kernel/6.12-armhf stock armhf 6.12-armmp ;;
6.12-rt) cached kernel/6.12-rt stock arm64 6.12-rt-arm64 ;;
7.3-debug) cached "kernel/7.3-debug-$(words "$VM/debug.config" | digest)" debug 7.3 ;;
*) die "no kernel '${1-}': KERNEL is one of 6.12, 6.1, 6.12-16k, 6.12-amd64, 6.12-armhf, 6.12-rt and 7.3-debug" ;;
esac
