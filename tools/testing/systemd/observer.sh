# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Runs in the guest of cold-boot.sh. It loads no module and starts no service.
busybox --install -s /usr/bin

ask() {
	exec 3<>/dev/lcdsim
	echo "$1" >&3
	cat <&3
}

# expect WHAT COMMAND...: waits for the command to succeed
expect() {
	local what=$1

	shift
	for _ in $(seq 60); do
		"$@" && echo "observer: $what" && return
		sleep 0.5
	done
	echo "observer: FAILED: $what"
	systemctl status --no-pager retrolcd-screen
	ask '0.0 art'
	exit 1
}

light_is() {
	ask '0 line 18' | grep -qx "level $1"
}

rows() {
	ask '0.0 art' | sed -n "$1p"
}

main_process() {
	systemctl show --value -p MainPID retrolcd-screen
}

runs_without_root() {
	[ "$(main_process)" != 0 ] && pid=$(pidof retrolcd) && [ "$(stat -c %u "/proc/$pid")" != 0 ]
} 2>/dev/null

# The example has drawn the artist if drawing the same field again changes no dot.
shows_artist() {
	local before

	before=$(rows 34,41)
	echo "$before" | grep -q '#' || return
	retrolcd show --no-wake --keep --at 0,33 --size 128x8 --font 6x8 --align center --text "$1"
	sleep 0.2
	[ "$(rows 34,41)" = "$before" ] || exit 1
}

title_moves() {
	local before

	before=$(rows 15,30)
	sleep 0.2
	[ "$(rows 15,30)" != "$before" ]
}

is_stopped() {
	[ "$(main_process)" = 0 ]
}

has_no_complaint() {
	! journalctl -o cat -u retrolcd-screen | grep 'retrolcd:\|my-screen'
}

echo
expect 'the example runs without root' runs_without_root
expect 'it shows the song' shows_artist "Édith O'Hara"
expect 'the backlight is on' light_is 1
ask '0.0 art'
expect 'the saved setting is applied' [ "$(retrolcd get cutoff)" = 99 ]
expect 'the backlight times out' light_is 0
expect 'the title still moves' title_moves
sed -i 's/playing/paused/' /etc/song
expect 'a pause switches the backlight on' light_is 1
expect 'the backlight times out again' light_is 0
expect 'nothing has complained' has_no_complaint

device=$(retrolcd list | sed -n 's/^  device *//p')
echo "$device" >/sys/bus/platform/drivers/hd61202/unbind
expect 'an unbind stops the service' is_stopped
echo "$device" >/sys/bus/platform/drivers/hd61202/bind
expect 'a bind starts it again' runs_without_root
expect 'it shows the song again' shows_artist "Édith O'Hara"
expect 'the chips saw no breach' [ -z "$(ask '0.0 breaches')" ]
echo 'observer: all is well'
