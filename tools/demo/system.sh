#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# system.sh PACKAGE...: prints the path of a disk image of Debian with these packages installed. The
# host unpacks the packages, because the host is faster. Their scripts then run in a guest, so that
# nothing needs root and no script can touch this machine.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/../vm/lib.sh"

here=${0%/*} where=bookworm/$GUEST_ARCH
FREE_MEGABYTES=2048

# unpack DEB ROOT: has the effect of "dpkg --unpack", but does not run the package's preinst
unpack() {
	local admin=$2/var/lib/dpkg name file

	dpkg-deb --control "$1" "$admin/control"
	name=$(sed -n 's/^Package: //p' "$admin/control/control")
	! grep -qx 'Multi-Arch: same' "$admin/control/control" || name+=:$GUEST_ARCH
	{ cat "$admin/control/control" && printf 'Status: install ok unpacked\n\n'; } >>"$admin/status"
	rm "$admin/control/control"
	for file in "$admin"/control/*; do
		mv "$file" "$admin/info/$name.${file##*/}"
	done
	rmdir "$admin/control"
	dpkg-deb --fsys-tarfile "$1" |
		tar -xvp --quoting-style=literal --no-same-owner --keep-directory-symlink -C "$2" |
		sed 's|^\./$|./.|; s|^\.||; s|/$||' >"$admin/info/$name.list"
}

# make_disk FOLDER PACKAGE...
make_disk() {
	local folder=$1 root=$1/root deb
	shift

	say "downloading $# packages ($where)"
	(cd "$folder" && apt_in "$where" apt-get -qq download "$@")
	merged_usr "$root"
	mkdir -p "$root"/var/lib/dpkg/{info,updates}
	echo 1 >"$root/var/lib/dpkg/info/format"
	for deb in "$folder"/*.deb; do
		unpack "$deb" "$root"
		rm "$deb"
	done
	mke2fs -q -t ext4 -O ^has_journal,^metadata_csum -d "$root" "$folder/disk" \
		"$(($(du -sm "$root" | cut -f1) * 5 / 4 + FREE_MEGABYTES))M" >/dev/null
	rm -rf "$root"
}

install_packages() {
	local log=${1%.part}.log packages

	# Add libcom_err. Every real system has that library, so mc uses it without declaring so.
	packages=$(apt_closure "$where" '?essential' libcom-err2 "${wanted[@]}") ||
		die "Debian 12 cannot install PACKAGES='$named' on $GUEST_ARCH"
	# shellcheck disable=SC2086 # one word each
	make_disk "$1" $packages

	say "running the packages' scripts in a guest, once: a minute or more"
	ICOUNT=off PACKAGES='' CMDLINE='' GUEST_LAYERS="$GUEST_LAYERS $drivers" \
		QEMU_OPTIONS="-m 1024 -drive if=none,id=disk,format=raw,cache=unsafe,file=$1/disk
			-device virtio-blk-device,drive=disk" \
		"$VM/boot.sh" "demo-attach disk && demo-configure" </dev/null >"$log"
	grep -q '^guest: exit 0' "$log" || { tail -n 20 "$log" && die "a package failed: see $log"; }
}

named=$*
read -ra ours <<<"${OUR_PACKAGES:?} udev usr-is-merged"
read -ra wanted < <(printf '%s\n' "$@" "${ours[@]}" | sort -u | xargs)
drivers=$("$here/devices.sh" disk)
key=$({ echo "${wanted[*]}" && cat "$0" "$here/guest/configure.sh"; } | digest)
folder=$(cached "system/$GUEST_ARCH-$key" install_packages)
echo "$folder/disk"
