# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The HD61202's pictures, in the demo's guest. They are printed as art-to-png reads them.
set -eu

driver=/sys/bus/platform/drivers/hd61202
device=$(basename "$(dirname "$driver"/*/retrolcd_chip)")

save() {
	# The command returns before the glass has the picture. A slow frame takes under 0.1 s.
	sleep 1
	model art
	echo "save $1"
}

# pattern NAME [FAULT]
pattern() {
	retrolcd pattern "$1"
	save "$1${2:+-$2}"
}

# Faults break the model's rules, which would fail the demo, so forgive the breaches.
finish() {
	echo "$device" >$driver/unbind
	model forgive
}

# restart_with FAULT: power-cycles the panel, since a real wrong wire spoils the start-up too
restart_with() {
	echo "$device" >$driver/unbind
	board heal
	model power off
	board "$@"
	model power on
	echo "$device" >$driver/bind
	udevadm settle
}

# The overlay's default GPIOs.
CS1=12 CS2=13 DB0=20 DB1=21 DB3=23 DB6=26

wrong_wires() {
	restart_with swap $CS1 $CS2
	pattern border selects-crossed
	pattern chips selects-crossed
	restart_with stuck $CS2 0
	pattern on cs2-low
	restart_with stuck $CS2 1
	pattern chips cs2-high
	restart_with stuck $DB6 0
	pattern on db6-low
	restart_with stuck $DB3 1
	pattern walk db3-high
	restart_with swap $DB0 $DB1
	pattern walk data-crossed
	restart_with short $DB0 $DB1
	pattern walk data-shorted
}
