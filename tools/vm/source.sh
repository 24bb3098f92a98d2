#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# source.sh VERSION: prints the folder with Debian's source of that kernel. If the guest's kernel is
# built from KERNEL_SOURCE and has that version, prints KERNEL_SOURCE instead.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

fetch_source() {
	local version=$1 folder=$2 suite=bookworm
	[[ $version == 6.* ]] || suite=trixie-backports

	mkdir "$folder/deb"
	apt_unpack "$suite/$(dpkg --print-architecture)" "$folder/deb" "linux-source-$version"
	say "unpacking the source of Linux $version"
	xz -T0 -dc "$folder/deb/usr/src/linux-source-$version.tar.xz" |
		tar -x --no-same-owner --strip-components=1 -C "$folder"
	rm -r "$folder/deb"
}

if [[ ${KERNEL-} == "$1"-tree-* ]]; then
	echo "$KERNEL_SOURCE"
else
	cached "source/$1" fetch_source "$1"
fi
