#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A menu for an HD66728 with keys. Usage: menu.sh [LABEL]
# Up and Down, or K and J, pick an item, and Enter runs it.
set -eu
panel=${1-hd66728}
items='Date Kernel Load Quit'

# act ITEM: prints the answer
act() {
	case $1 in
	Date) date '+%F %R' ;;
	Kernel) uname -r ;;
	Load) cut -d ' ' -f 1-3 /proc/loadavg ;;
	esac
}

show() {
	retrolcd show --panel "$panel" "$@"
}

# Draws the items, with the chosen one in reverse video, and sets $count and $choice.
draw() {
	count=0 text=
	for item in $items; do
		style=0
		[ $count != "$chosen" ] || style=7 choice=$item
		text=$text$(printf '\\033[%dm %-21s\\n' $style "$item")
		count=$((count + 1))
	done
	printf %b "$text" | show --keep --at 0,16 --text -
}

# Reads the names of keys until Quit is chosen. Fails if the keys end before that.
menu() {
	show --scale 2 --text Menu
	chosen=0
	draw
	while read -r key; do
		case $key in
		KEY_UP | KEY_K) chosen=$(((chosen + count - 1) % count)) ;;
		KEY_DOWN | KEY_J) chosen=$(((chosen + 1) % count)) ;;
		KEY_ENTER)
			[ "$choice" != Quit ] || return 0
			show --keep --at 0,56 --size 112x24 --text "$(act "$choice" </dev/null)"
			;;
		esac
		draw
	done
	return 1
}

# While "retrolcd keys" runs, the keys do not type into the console. It ends when its reader
# does. With a named pipe that reader is this script itself, so killing the script frees the keys.
folder=$(mktemp -d)
mkfifo "$folder/keys"
retrolcd keys --panel "$panel" >"$folder/keys" &
{
	rm -r "$folder"
	menu
} <"$folder/keys"
wait
show --text ''
