#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# debian.sh sysroot|layer ARCH PACKAGE...
# Prints the path of a folder with these Debian packages and their dependencies. A sysroot has them
# unpacked, to compile against. A layer has them in "layer.cpio", for a guest's initramfs. Among the
# packages, "-NAME" leaves a dependency out, and "/PATTERN" leaves files out.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

kind=$1 arch=$2
shift 2
wanted=() unwanted=(-e '') pruned=(/usr/share/{doc,info,lintian,locale,man} '/usr/lib/*/gconv')
for word; do
	case $word in
	-*) unwanted+=(-e "${word#-}") ;;
	/*) pruned+=("$word") ;;
	*) wanted+=("$word") ;;
	esac
done

unpack() {
	local packages pattern

	merged_usr "$1"
	packages=$(apt_closure "bookworm/$arch" "${wanted[@]}" | grep -vxF "${unwanted[@]}")
	# shellcheck disable=SC2086 # one word each
	apt_unpack "bookworm/$arch" "$1" $packages
	for pattern in "${pruned[@]}"; do
		find "$1" -path "$1$pattern" -prune -exec rm -r {} +
	done
}

sysroot() {
	local link

	unpack "$1"
	find "$1" -type l -lname '/*' | while read -r link; do
		ln -sfn "${1%.part}$(readlink "$link")" "$link"
	done
}

layer() {
	unpack "$1/root"
	pack "$1/root" >"$1/layer.cpio"
	rm -rf "$1/root"
}

cached "$kind/$arch-$(digest <<<"$*")" "$kind"
