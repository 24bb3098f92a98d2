#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What MPD is playing, on a panel of 128x64. Needs the package mpc. Usage: now-playing.sh [LABEL]
# A new song, a pause or a stop switches the backlight on for LIGHT_SECONDS.
set -eu
panel=${1:+--panel=$1}
light_seconds=${LIGHT_SECONDS:-30}

if ! command -v mpc >/dev/null; then
	echo "now-playing.sh needs mpc: sudo apt install mpc" >&2
	exit 1
fi

# Sets title, artist, state, times and percent. For another player, change only this function.
ask_player() {
	state=
	# The third line is like "[playing] #1/5 0:12/3:45 (5%)". A stopped player prints none.
	{ read -r title && read -r artist && read -r state _ times percent; } <<-END || true
		$(mpc --format '[%title%|%file%]\n[%artist%|%name%]' status 2>/dev/null)
	END
	case $state in
	'[playing]') state=Playing percent=${percent#?} percent=${percent%?} ;;
	'[paused]') state=Paused percent=${percent#?} percent=${percent%?} ;;
	*) state=Stopped title='' artist='' times=/ percent=0 ;;
	esac
}

# Makes any line of text into one word for "retrolcd draw".
quote() {
	printf "'%s'" "$(printf %s "$1" | sed "s/'/'\\\\''/g")"
}

# field X,Y WxH TEXT [OPTION...]
field() {
	place="--at $1 --size $2 --text $(quote "$3")"
	shift 3
	printf '%s --font 6x8 %s\n' "$place" "$*"
}

light() {
	[ -z "$has_light" ] || retrolcd set ${panel:+"$panel"} backlight="$1" || true
}

pages() {
	shown='' seconds=0
	# The loop ends when this script is killed.
	while kill -0 $$ 2>/dev/null; do
		ask_player
		if [ "$state $title $artist" != "$shown" ]; then
			shown="$state $title $artist" seconds=0
			light on
			echo --clear
			field 0,0 128x10 '' --invert
			field 3,1 60x8 $state --invert
			field 0,14 128x16 "$title" --scale 2 --align center --scroll
			field 0,33 128x8 "$artist" --align center --scroll
		fi
		[ $seconds != "$light_seconds" ] || light off

		field 96,1 30x8 "$(date +%H:%M)" --invert
		echo "--at 0,46 --size 128x7 --bar $(quote "$percent")"
		field 0,56 64x8 "${times%/*}"
		field 64,56 64x8 "${times#*/}" --align right
		echo
		sleep 1
		seconds=$((seconds + 1))
	done
}

settings=$(retrolcd get ${panel:+"$panel"} --wait 30)
has_light=$(printf '%s\n' "$settings" | grep '^backlight=' || true)
pages | retrolcd draw ${panel:+"$panel"} --no-wake
