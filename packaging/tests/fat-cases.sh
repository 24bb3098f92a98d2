# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Tests boot-overlays on a real FAT file system, in a guest, since the host's kernel may lack FAT.

PACKAGES_OF_FAT='coreutils dash diffutils dosfstools findutils grep kmod mount sed -dpkg -perl-base'

fat_job() {
	cat <<-'END'
		set -ex
		share=/usr/local/share/retrolcd boot=/boot/firmware
		listing() { (cd $boot && find . -type f -exec md5sum {} + | sort); }
		remount() { umount $boot; fsck.vfat -n /tmp/card; mount -o loop /tmp/card $boot; }
		same_overlays() { for file in $share/overlays/*; do cmp $file $boot/overlays/${file##*/}; done; }

		modprobe -a loop vfat nls_cp437 nls_ascii nls_utf8
		mkdir -p $boot
		mkfs.vfat -F 32 -C /tmp/card 34000
		mount -o loop /tmp/card $boot
		grep " $boot vfat " /proc/mounts
		mkdir $boot/overlays
		printf 'dtparam=audio=on\r\n' >$boot/config.txt
		# FAT ignores case, so this name collides with our hd61202.dtbo.
		echo mine >$boot/overlays/HD61202.DTBO
		before=$(listing | tr A-Z a-z)

		$share/boot-overlays install
		remount
		same_overlays
		[ "$(cat $boot/overlays/hd61202.dtbo.orig)" = mine ]

		printf 'dtoverlay=HD61202,rotate=90\r\n' >>$boot/config.txt
		retrolcd doctor | grep 'line 2 of .* asks for the overlay, but this boot lacks it'
		$share/boot-overlays install | grep 'has dtoverlay=HD61202,rotate=90. Reboot'

		# An upgrade that changes one overlay and drops another. The first try finds the
		# partition full.
		installed=$(listing)
		cat $share/overlays/upd7228.dtbo >$share/overlays/hd66728.dtbo
		rm $share/overlays/upd7225.dtbo
		cat /dev/zero >$boot/filler || true
		$share/boot-overlays install 2>&1 | grep 'Is the partition full'
		rm $boot/filler
		[ "$(listing)" = "$installed" ]
		$share/boot-overlays install
		remount
		same_overlays
		[ ! -e $boot/overlays/upd7225.dtbo ]

		mount -o remount,ro $boot
		$share/boot-overlays remove 2>&1 | grep 'is read-only'
		mount -o remount,rw $boot
		$share/boot-overlays remove
		sed -i /^dtoverlay/d $boot/config.txt
		remount
		[ "$(listing | tr A-Z a-z)" = "$before" ]
	END
}

case_fat_boot_partition_takes_an_install_an_upgrade_and_a_removal() {
	local kernel release file guest=$WORK/root layers

	kernel=$("$VM/kernel.sh" 6.12)
	release=$(basename "$kernel"/lib/modules/*)
	merged_usr "$guest"
	stage install
	rm -r "$guest/usr/local/bin"
	modprobe -d "$kernel" -S "$release" -a --show-depends loop vfat nls_cp437 nls_ascii nls_utf8 |
		awk '$1 == "insmod" { print $2 }' | while read -r file; do
		install -D -m 644 "$file" "$guest${file#"$kernel"}"
	done
	cp "$kernel/lib/modules/$release"/modules.{order,builtin,builtin.modinfo} \
		"$guest/lib/modules/$release"
	depmod -b "$guest" "$release"
	fat_job >"$guest/fat-job"
	pack "$guest" >"$WORK/guest.cpio"

	layers="$TOP/build/arm64/base/layer.cpio $TOP/build/arm64/programs.cpio $WORK/guest.cpio"
	KERNEL=6.12 GUEST_ARCH=arm64 GUEST_LAYERS=$layers PACKAGES=$PACKAGES_OF_FAT \
		timeout 540 "$VM/boot.sh" 'dash /fat-job' </dev/null | tr -d '\r' | tee "$WORK/console"
	grep -qx 'guest: exit 0' "$WORK/console"
}
