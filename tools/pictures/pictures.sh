#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# pictures.sh BUILD-FOLDER FOLDER: draws the manual's pictures into FOLDER, with "make demo".
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/../vm/lib.sh"

build=$1 folder=$2

demo() {
	make -s demo BUILD="$build" SCRIPT=1 "$@"
}

# hd61202 COMMANDS [VARIABLE=VALUE]...: one boot for several pictures.
hd61202() {
	demo RUN="$(printf '%s\n' "$(<"${0%/*}/guest.sh")" "$1" finish)" "${@:2}" |
		"$build/art-to-png" "$folder"
}

status_screen=$(sed -n 's/^    \(retrolcd show \)/\1/p' README.md)
[ "$status_screen" ] || die "README.md has no status screen"

hd61202 "$status_screen
	save hd61202; pattern on; pattern border; pattern chips; pattern walk; wrong_wires"
hd61202 'pattern border mirrored; pattern chips mirrored' MODEL=mirror=2

# A blinking cursor would make the picture differ from one run to the next.
demo PANEL=hd66728 CMDLINE=vt.global_cursor_default=0
cp "$build/demo-hd66728.png" "$folder/hd66728.png"
demo PANEL=upd7228 GLASS="$folder/upd7228.png" \
	RUN="printf 'Radio 3     91.3 MHz\nVolume 7      Stereo' | retrolcd show --text -"
demo PANEL=upd7225 GLASS="$folder/upd7225.png" \
	RUN="echo '21.5°C   1013' >/dev/retrolcd/upd7225-message"
