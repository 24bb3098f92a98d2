#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# wired-tree.sh RESULT MACHINE OVERLAY [PARAMETER...]: makes the device tree of the QEMU machine that
# the options MACHINE describe, as a Pi's firmware would with that HD61202 overlay. The tree has the
# simulated board, with a module on the overlay's default pins. HDMI=0 leaves the stand-in for HDMI
# off.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

result=$1 machine=$2 overlay=$3
shift 3
requests=('0 add hd61202 chips=2'
	'0.0 wire D0=20,21,22,23,24,25,26,27 E=19 RS=16 CS1=12,13 RW=low RST=high' '0.0 connect')
[ "${HDMI-}" = 0 ] || requests=('system hdmi on' "${requests[@]}")

# Some of the overlay's fragments patch other fragments.
# fdtoverlay cannot apply such patches, so overlay-params runs even with no parameters.
"$TOP/build/overlay-params" "$overlay" "$result.panel" "$@"
# shellcheck disable=SC2086 # several words
qemu-system-aarch64 $machine -M dumpdtb="$result.base" -nodefaults -display none
fdtoverlay -i "$result.base" -o "$result" "$TOP/build/arm64/root/overlays/board.dtbo" "$result.panel"
fdtput -t s "$result" /sim-gpio retrolcd,requests "${requests[@]}"
