#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A system monitor for a panel of 128x64. Usage: monitor.sh [LABEL]
set -eu

# gauge Y USED TOTAL: also sets $percent
gauge() {
	percent=$(($3 > 0 ? 100 * $2 / $3 : 0))
	echo "--at 23,$1 --size 82x7 --bar $percent"
	echo "--at 108,$1 --size 20x8 --align right --text $percent%"
}

# Prints a line for each field, and an empty line when they are to be shown.
pages() {
	# What never changes is drawn once.
	echo --clear
	echo "--size 128x8 --invert --text ' $(uname -n | cut -c 1-19)'"
	echo --at 0,14 --text CPU
	echo --at 0,26 --text RAM
	echo --at 0,38 --text Disk

	old_busy=0 old_idle=0
	# The arguments hold the CPU's last 40 values, one for each column of the graph.
	# shellcheck disable=SC2046 # one word for each value
	set -- $(yes 0 | head -n 40)
	# The loop ends when this script is killed.
	while kill -0 $$ 2>/dev/null; do
		echo "--at 103,0 --invert --text $(date +%H:%M)"

		read -r _ user nice system idle _ </proc/stat
		busy=$((user + nice + system))
		gauge 14 $((busy - old_busy)) $((busy - old_busy + idle - old_idle))
		old_busy=$busy old_idle=$idle
		shift
		set -- "$@" $percent
		echo "--at 58,49 --size 40x12 --graph '$*'"

		total=$(awk '/^MemTotal:/ { print $2 }' /proc/meminfo)
		free=$(awk '/^MemAvailable:/ { print $2 }' /proc/meminfo)
		gauge 26 $((total - free)) "$total"

		total=$(stat -f -c %b /)
		free=$(stat -f -c %a /)
		gauge 38 $((total - free)) "$total"

		read -r load _ </proc/loadavg
		echo "--at 0,54 --size 55x8 --text 'Load $load'"
		if heat=$(cat /sys/class/thermal/thermal_zone0/temp 2>/dev/null); then
			echo "--at 103,54 --size 25x8 --align right --text $((heat / 1000))°C"
		fi
		echo
		sleep 2
	done
}

pages | retrolcd draw --wait 30 --no-wake ${1:+--panel "$1"}
