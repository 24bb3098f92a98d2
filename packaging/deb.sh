#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# deb.sh FOLDER: builds the Debian packages in FOLDER. Set DEB_ARCH to cross-compile.
# shellcheck source=packaging/lib.sh
. "${0%/*}/lib.sh"

[ -z "${DEB_ARCH-}" ] || ! command -v dpkg-architecture >/dev/null || {
	triplet=$(dpkg-architecture -a"$DEB_ARCH" -qDEB_HOST_GNU_TYPE 2>/dev/null) ||
		die "dpkg knows no architecture $DEB_ARCH"
	export CC=${CC:-$triplet-gcc} PKG_CONFIG=${PKG_CONFIG:-$triplet-pkg-config}
}
need_build_tools
need build-essential dpkg-query -s build-essential
need debhelper command -v dh
need dh-dkms command -v dh_dkms
# shellcheck disable=SC2119 # no advice
refuse_if_missing

# dpkg-buildpackage writes into the source tree and its parent folder, so build in a copy.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/retrolcd-$VERSION"
tar -c --exclude=./build --exclude=./.git --exclude='*.o' --exclude='*.ko' . |
	tar -x --no-same-owner -C "$work/retrolcd-$VERSION"
(cd "$work/retrolcd-$VERSION" && dpkg-buildpackage -b --no-sign ${DEB_ARCH:+-a"$DEB_ARCH"})

mkdir -p "$1"
rm -f "$1"/retrolcd*.deb
cp "$work"/retrolcd{,-dkms}_*.deb "$1"
echo "To install them: sudo apt install $(realpath "$1")/*.deb"
