#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# demo.sh PRESET FOLDER: live at a terminal; else, or with SCRIPT=1, saves pictures in FOLDER.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/../vm/lib.sh"

preset=$1 folder=$2
presets=$($PROGRAM_ON_HOST --list | sort)
grep -qxF -- "$preset" <<<"$presets" ||
	die "no panel '$preset'. PANEL is one of: $(xargs <<<"$presets")"

say "booting Linux $KERNEL with a simulated $preset"
if [ -t 0 ] && [ -t 1 ] && [ -z "${SCRIPT-}" ]; then
	size=$(stty size)
	[ "$size" != "0 0" ] || size="24 80"
	# Ctrl-A X ends QEMU before the guest can restore the terminal.
	trap 'printf "\033[m\033[?7h\033[?25h"' EXIT
	ICOUNT=shift=0,sleep=on CMDLINE="loglevel=0 ${CMDLINE-}" "$VM/boot.sh" "demo $preset $size"
	exit
fi

status=
while read -r line; do
	case $line in
	'png '*)
		read -r _ name data <<<"$line"
		base64 -d <<<"$data" >"$folder/demo-$name.png"
		say "saved $folder/demo-$name.png"
		;;
	'guest: exit '*) status=${line##* } ;;
	'guest: start' | 'gcda '*) ;;
	*) say "$line" ;;
	esac
done < <(CMDLINE="loglevel=0 ${CMDLINE-}" timeout 600 "$VM/boot.sh" "demo $preset" </dev/null |
	tr -d '\r')
[ "$status" = 0 ] || die "the demo failed"
