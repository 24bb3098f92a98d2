#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# demo-attach [disk] [share]: mounts the host's disk as /mnt, and the host's folder as /share, or as
# /mnt/share if there is a disk.
set -e

for module in /devices/*; do
	# insmod fails harmlessly for another CPU's driver, or for a second copy of a driver.
	insmod "$module" 2>/dev/null || true
done

root=
if [ "$1" = disk ]; then
	shift
	root=/mnt
	mkdir -p $root
	mount -t ext4 -o noatime,noinit_itable /dev/vda $root
	for folder in dev proc sys; do
		mount -o rbind /$folder $root/$folder
	done
	ln -s /proc/self/fd /dev/fd
fi
if [ "$1" = share ]; then
	mkdir -p $root/share
	mount -t 9p -o trans=virtio,version=9p2000.L,msize=262144,cache=mmap share $root/share
fi
