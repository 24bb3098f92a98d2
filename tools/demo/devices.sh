#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# devices.sh share|disk: prints a layer for the guest, with the kernel's drivers for that device.
# The drivers are in /devices, with names that sort in the order in which to load them.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/../vm/lib.sh"

kind=$1
case $kind in
share) variable=SHARE modules=(virtio_mmio 9pnet_virtio 9p) ;;
disk) variable=PACKAGES modules=(virtio_mmio virtio_blk ext4) ;;
esac
kernel=$("$VM/kernel.sh" "${KERNEL:?}")
release=$(basename "$kernel"/lib/modules/*)

layer() {
	local steps file number=10

	steps=$(modprobe -C /dev/null -d "$kernel" -S "$release" -qa --show-depends "${modules[@]}") ||
		die "$variable needs ${modules[*]}, which KERNEL=$KERNEL lacks. Debian's kernels have them."
	mkdir -p "$1/root/devices"
	while read -r file; do
		xz -dcf "$file" >"$1/root/devices/$kind-$number-$(basename "$file" .xz)"
		number=$((number + 1))
	done < <(awk '$1 == "insmod" && !seen[$2]++ { print $2 }' <<<"$steps")
	pack "$1/root" >"$1/layer.cpio"
	rm -r "$1/root"
}

folder=$(cached "layer/$kind-$release-$(digest <<<"$kernel ${modules[*]}")" layer)
echo "$folder/layer.cpio"
