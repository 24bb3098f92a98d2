#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# model [PANEL]|board WORD...: gives the simulator a command, and prints its reply.

name=${0##*/} target=0
[ "$name" = board ] || target=0.0
case "$name $1" in
model\ [1-9])
	target=0.$(($1 - 1))
	if ! { echo "$target activity" >/dev/lcdsim; } 2>/dev/null; then
		echo "model: there is no panel $1" >&2
		exit 1
	fi
	shift
	;;
esac
if [ $# = 0 ]; then
	echo "usage: $name COMMAND, such as '$name state'. simulator.rst lists the commands." >&2
	exit 2
fi

ask() {
	exec 3<>/dev/lcdsim
	if ! echo "$target $*" >&3 2>/dev/null; then
		echo "$name: $(cat <&3)" >&2
		exit 1
	fi
	cat <&3
}

# A drawing reaches the glass a moment after its command ends. An animation never rests.
wait_for_the_glass() {
	last_count=
	for _ in $(seq 10); do
		count=$(ask activity | cut -d ' ' -f 2)
		[ "$count" != "$last_count" ] || return 0
		last_count=$count
		sleep 0.2
	done
}

# The board keeps these keys out of its state, which the tests read often.
print_lines() {
	for line in $(seq 0 39); do
		echo "$target line $line" >&3
		while read -r key value; do
			echo "${key}_$line $value"
		done <&3
	done
}

[ "$name $1" != "model art" ] || wait_for_the_glass
ask "$@"
[ "$name $*" != "board state" ] || print_lines
