#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# boot.sh SHELL-COMMAND: runs the command in a new guest, with the guest's serial port on standard
# input and output. The Makefile exports KERNEL, GUEST_ARCH and GUEST_LAYERS. CMDLINE, PACKAGES,
# ICOUNT, KERNEL_IMAGE, MACHINE and QEMU_OPTIONS are optional.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

image=${KERNEL_IMAGE:-$("$VM/kernel.sh" "${KERNEL:?}")/Image}
read -ra layers <<<"$GUEST_LAYERS"
if [ "${PACKAGES-}" ]; then
	read -ra packages <<<"$PACKAGES"
	layers=("${layers[0]}" "$("$VM/debian.sh" layer "$GUEST_ARCH" "${packages[@]}")/layer.cpio"
		"${layers[@]:1}")
fi

work=$(mktemp -d)
mkdir "$work/job"
printf '%s\n' "$1" >"$work/job/job"
pack "$work/job" | cat "${layers[@]}" - >"$work/initramfs"
# Allow four times the size of the initramfs: it is in memory twice while it is unpacked, and the
# kernel lets the unpacked files fill only half of memory.
megabytes=$((320 + 4 * $(stat -c %s "$work/initramfs") / 1048576))
exec 8<"$work/initramfs"
rm -r "$work"

qemu=qemu-system-aarch64 board=virt cpu=cortex-a53 cpus=2 console=ttyAMA0
case $KERNEL in
*-16k) cpu=cortex-a76 ;;
# One CPU, as on a Pi Zero. With -icount a second CPU would starve, because spin loops on 32-bit ARM
# do not yield.
*-armhf) qemu=qemu-system-arm board=virt,highmem=off cpu=cortex-a7 cpus=1 ;;
*-amd64) qemu=qemu-system-x86_64 board=q35 cpu=qemu64 cpus=1 console=ttyS0 ;;
*-debug) megabytes=$((megabytes * 5 / 4 + 400)) ;;
esac
options="${MACHINE:--M $board -cpu $cpu -smp $cpus -m $megabytes} ${QEMU_OPTIONS-}"
read -ra machine <<<"${options//$'\n'/ }"
# -icount makes the guest count time in instructions. Without that option the guest is faster, but
# the models' timing checks mean nothing.
[ "${ICOUNT-}" = off ] || machine+=(-icount "${ICOUNT:-shift=0,sleep=off}")

cmdline="console=$console loglevel=5 panic=-1 printk.time=1 $(words "$VM/fast-boot.cmdline")"

# At a terminal, Ctrl-C is for the guest and Ctrl-A X ends QEMU.
serial=stdio,id=serial,signal=off
[ ! -t 0 ] || serial+=,mux=on

exec $qemu "${machine[@]}" -seed 1 -nodefaults -no-reboot \
	-display none -chardev "$serial" -serial chardev:serial \
	-kernel "$image" -initrd /dev/fd/8 -append "$cmdline ${CMDLINE-}"
