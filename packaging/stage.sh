#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# stage.sh BUILD-FOLDER ROOT PREFIX: builds all but the modules, and lays out every file in ROOT.
# shellcheck source=packaging/lib.sh
. "${0%/*}/lib.sh"

build=$1 root=$2 prefix=$3
source=$root/usr/src/retrolcd-$VERSION
share=$root$prefix/share

# udev and systemd search only these two prefixes. With any other prefix, their files go in /etc.
case $prefix in
/usr | /usr/local) places=() ;;
*) places=(UDEVDIR=/etc/udev/rules.d UNITDIR=/etc/systemd/system) ;;
esac
make -s -j"$(nproc)" -C tools/retrolcd O="$build/retrolcd" DESTDIR="$root" PREFIX="$prefix" \
	"${places[@]}" install

make -s BUILD="$build" overlays
install -D -m 644 -t "$share/retrolcd/overlays" "$build"/overlays/*.dtbo
install -m 755 -t "$share/retrolcd" \
	packaging/{boot-overlays,headers-advice,headers-package,refresh-initramfs}
install -m 644 -t "$share/retrolcd" tools/lib/messages.sh
install -D -m 644 -t "$share/doc/retrolcd" Documentation/*.rst
install -D -m 644 -t "$share/doc/retrolcd/contributing" Documentation/contributing/*.rst
install -D -m 644 -t "$share/doc/retrolcd/ABI" Documentation/ABI/*
install -D -m 644 -t "$share/doc/retrolcd/pictures" Documentation/pictures/*.png
[ ! -e overlays/README ] || install -m 644 overlays/README "$share/doc/retrolcd/overlays.txt"

driver_sources | while read -r file; do
	install -D -m 644 "$file" "$source/$file"
done
find "$source" -name '*.sh' -exec chmod 755 {} +
sed "s/#MODULE_VERSION#/$VERSION/" dkms.conf >"$source/dkms.conf"
