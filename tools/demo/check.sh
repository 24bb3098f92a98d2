#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# check.sh [--list] WORD...: the tests of "make demo", which run it as a user would.
# shellcheck disable=SC2016,SC2317 # the guest expands the dollars, and cases are called by name
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/../vm/lib.sh"
# shellcheck source=tools/lib/cases.sh
. "$TOP/tools/lib/cases.sh"

unset MAKEFLAGS MAKELEVEL MFLAGS PANEL OVERLAY UNKNOWN MODEL HDMI SHARE PACKAGES RUN GLASS VCD SCRIPT
PATIENCE_S=300

# demo STATUS VARIABLE...
demo() {
	local wanted=$1 status=0
	shift
	timeout 3600 make demo "$@" </dev/null >"$WORK/out" 2>"$WORK/err" || status=$?
	tail -n 40 "$WORK/out" "$WORK/err"
	[ $status = "$wanted" ] || fail "make demo $* ended with $status"
}

# has out|err REGEX
has() {
	grep -Eq -- "$2" "$WORK/$1" || fail "std$1 lacks '$2'"
}

# demo_refuses REGEX VARIABLE...
demo_refuses() {
	demo 2 "${@:2}"
	has err "$1"
}

# refuses_and_keeps_the_picture REGEX VARIABLE...
refuses_and_keeps_the_picture() {
	echo old >"$WORK/old.png"
	demo_refuses "$@" GLASS="$WORK/old.png"
	grep -qx old "$WORK/old.png"
}

# The user's terminal.
terminal() {
	tmux -u -f /dev/null -S "$RUN/terminal" "$@"
}

# open_terminal COLUMNS ROWS VARIABLE...
open_terminal() {
	"$VM/packages.sh" tmux
	trap 'terminal kill-server' EXIT
	terminal new-session -d -x "$1" -y "$2" \
		bash -c 'make demo "$@"; echo "status $?"; exec cat' - "${@:3}"
}

shows() {
	local deadline=$((SECONDS + PATIENCE_S))

	until terminal capture-pane -p >"$WORK/screen" && grep -Eq -- "$1" "$WORK/screen"; do
		if [ $SECONDS -gt $deadline ] || grep -q '^status ' "$WORK/screen"; then
			cat "$WORK/screen"
			fail "the terminal never showed '$1'"
		fi
		sleep 0.2
	done
}

case_demo_quick_refuses_bad_variables_before_it_boots() {
	demo_refuses 'no variable OVERLAYS\. It takes .*OVERLAY ' OVERLAYS=hd61202
	demo_refuses "no panel 'st7920'.* upd7225" PANEL=st7920
	demo_refuses "no overlay 'ks0108'.* hd61202" OVERLAY=ks0108,swap
	demo_refuses "no overlay 'gpclk'" OVERLAY=$'upd7228\ndtoverlay=gpclk'
	demo_refuses 'neither dtoverlay= nor dtparam=' OVERLAY=$'upd7228\n[all]'
	demo_refuses "cannot read the file $WORK/no.dtbo" OVERLAY="$WORK/no.dtbo,swap"
	echo '/dts-v1/;' >"$WORK/text.dtbo"
	demo_refuses 'is not a compiled overlay' OVERLAY="$WORK/text.dtbo"
	demo_refuses 'neither 0 nor 1' HDMI=no
	demo_refuses 'different chips' PANEL=upd7225 OVERLAY=hd61202
	demo_refuses 'ends in \.png, \.gif or \.pbm' GLASS="$WORK/a.jpg"
	demo_refuses "cannot write $WORK/no/a.vcd" VCD="$WORK/no/a.vcd"
	demo_refuses 'not a folder' SHARE="$WORK/no"
	demo_refuses "'--yes' is no package" PACKAGES=--yes
}

case_demo_quick_refuses_a_bad_parameter_and_keeps_the_old_picture() {
	refuses_and_keeps_the_picture '^error: .*rotation' \
		OVERLAY="hd61202,rotation=90$(printf ',swap%.0s' {1..14})"
	has err 'a Pi reads only 98 characters'
}

case_demo_quick_refuses_a_bad_option_of_the_model() {
	demo_refuses "^error: .*unknown option 'clock=5'" MODEL=chips=2,clock=5 RUN=true
}

case_demo_quick_fails_with_the_reason_why_the_driver_refuses() {
	demo_refuses '^kernel: .*rotation.*45' OVERLAY=hd61202,rotate=45 RUN='echo still runs'
	has out '^still runs$'
}

case_demo_quick_runs_a_command_on_the_users_files() {
	local share="$WORK/a b,c" strobes

	mkdir "$share"
	# Eight by eight pixels, of which the first and the last two are white.
	{ printf '\377\377\377\0' && head -c 244 /dev/zero && printf '\377\377\377\0%.0s' 1 2; } \
		>"$share/pixels"
	demo 0 OVERLAY=$'dtoverlay=hd61202,label=front,one_chip\r\ndtparam=width=8,height=8,e_pin=5\r' \
		SHARE="$share" GLASS="$WORK/a.pbm" VCD="$WORK/a.vcd" RUN='
		cat pixels >/dev/retrolcd/front-fb; sudo -E cp pixels copy; model nonsense
		for word in "it'\''s" é; do printf "%s\r\n" $word $(echo $$word); done
		sleep 1; model state >state'
	printf "%s\r\n" "it's" "it's" é é | cmp - "$WORK/out"
	has err "^model: hd61202 has no command 'nonsense'\$"
	cmp "$share/pixels" "$share/copy"
	printf 'P4\n8 8\n\200\0\0\0\0\0\0\003' | cmp - "$WORK/a.pbm"

	strobes=$(awk '$5 == "E" { code = $4 } $0 == 1 code { count++ } END { print count }' \
		"$WORK/a.vcd")
	grep -qx "strobes $strobes" "$share/state" || fail "the VCD has $strobes strobes"
}

case_demo_quick_fails_with_its_command_and_still_saves_the_film() {
	demo_refuses 'failed with status 7' PANEL=upd7225 GLASS="$WORK/a.gif" RUN='
		for n in 1 2 3; do echo $n >/sys/bus/spi/devices/spi0.0/message; sleep 1; done; exit 7'
	# Each frame has a graphic control extension. The first frame is blank.
	[ "$(od -An -v -tx1 "$WORK/a.gif" | tr -d '\n' | grep -o ' 21 f9 04' | wc -l)" = 4 ]
}

case_demo_quick_says_that_the_guest_panicked_and_keeps_the_old_picture() {
	refuses_and_keeps_the_picture '^error: the guest panicked' \
		RUN='sleep 1; echo c >/proc/sysrq-trigger'
	has err 'old.png was not written'
}

case_demo_quick_prints_the_glass_once_a_drawing_has_reached_it() {
	demo 0 RUN='retrolcd pattern on; model art'
	[ "$(grep -cx '#\{128\}' "$WORK/out")" = 64 ]
}

case_demo_quick_fails_with_the_breach_of_a_slow_module() {
	demo_refuses '^breach: busy [0-9]+ times' OVERLAY=hd61202,clock_hz=250000 MODEL=clock_hz=107000 \
		RUN='retrolcd pattern'
}

case_demo_quick_wires_a_backpack_as_its_overlay_says() {
	demo 0 OVERLAY=hd61202-backpack,gammon,addr=0x27,cs_low,one_chip,width=8,height=8 \
		GLASS="$WORK/a.pbm" RUN='printf "\377\377\377\0" >/dev/retrolcd/hd61202-fb; sleep 1'
	printf 'P4\n8 8\n\200\0\0\0\0\0\0\0' | cmp - "$WORK/a.pbm"
}

case_demo_quick_has_two_panels_and_saves_the_first_glass() {
	demo 0 GLASS="$WORK/a.pbm" OVERLAY='# The front
		dtoverlay=hd61202,one_chip,width=8,height=8
		dtoverlay=hd61202-backpack,one_chip
		dtparam=panel=2,width=12,height=8' RUN='
		printf "\377\377\377\0" >/dev/retrolcd/hd61202-fb
		retrolcd pattern --panel hd61202-2 on; model 3 art; model 2 art'
	has err '^model: there is no panel 3$'
	printf 'P4\n8 8\n\200\0\0\0\0\0\0\0' | cmp - "$WORK/a.pbm"
	[ "$(grep -cx '#\{12\}' "$WORK/out")" = 8 ]
}

case_demo_quick_fails_with_the_breach_of_a_second_panel() {
	demo_refuses '^error: the hd61202 model \(panel 2\) recorded a breach' \
		OVERLAY=$'upd7225,cd_pin=17\ndtoverlay=hd61202,height=8' RUN='
		retrolcd pattern --panel hd61202 on; model 2 poke 0 0x01'
}

case_demo_quick_refuses_two_lines_that_would_merge() {
	demo_refuses '^error: .*upd7225-gpio,label=b would overwrite.* Add panel=2' \
		OVERLAY=$'upd7225-gpio\ndtoverlay=upd7225-gpio,label=b' RUN=true
}

# The manual's overlay for another board has the panel, and a second file narrows the glass.
case_demo_quick_takes_the_users_own_overlays() {
	sed -n '/^\.\. example gpio/,/^    };$/s/^    //p' Documentation/boards.rst |
		dtc -@ -o "$WORK/my panel.dtbo"
	dtc -@ -q -o "$WORK/size.dtbo" <<<'/dts-v1/; /plugin/;
		&{/display} { size: panel-timing { hactive = <72>; vactive = <64>; }; };
		/ { __overrides__ { rows = <&size>, "vactive:0"; }; };'
	demo 0 OVERLAY="$WORK/my panel.dtbo"$'\n'"dtoverlay=$WORK/size.dtbo,rows=8" \
		GLASS="$WORK/a.pbm" RUN='retrolcd pattern --panel front on'
	{ printf 'P4\n72 8\n' && printf '\377%.0s' {1..72}; } | cmp - "$WORK/a.pbm"
}

case_demo_quick_has_the_console_on_the_panel_without_hdmi() {
	demo 0 HDMI=0 RUN='cat /proc/fb; echo Hello >/dev/tty1; model art'
	has out '^0 retrolcd$'
	! grep hdmi "$WORK/out" || fail "there is a monitor"
	has out '#'
}

case_demo_quick_gives_line_levels_and_ends_at_poweroff() {
	demo 0 GLASS="$WORK/a.pbm" RUN='
		board stuck 5 0; board state; retrolcd pattern on; poweroff; sleep 100; echo late'
	has out '^level_5 0$'
	has out '^level_6 1$'
	has out '^requested_19 1$'
	! grep late "$WORK/out" || fail "the command went on"
	! grep 'kill\|panic' "$WORK/err" || fail "the guest did not end cleanly"
	{ printf 'P4\n128 64\n' && printf '\377%.0s' {1..1024}; } | cmp - "$WORK/a.pbm"
}

case_demo_quick_keeps_the_shared_folder_over_a_suspend() {
	mkdir "$WORK/share"
	demo 0 OVERLAY=hd66728,reset_pin=17,keypad,irq_pin=25,wakeup SHARE="$WORK/share" RUN='
		model asleep 2000 tap 0 0; echo freeze >/sys/power/state; model state >state'
	grep -q '^on ' "$WORK/share/state"
}

# With -S, QEMU never starts the guest. A terminal sends Ctrl-C to the whole process group.
case_demo_quick_says_that_its_boot_was_interrupted() {
	setsid make demo QEMU_OPTIONS="-S -pidfile $WORK/pid" </dev/null >"$WORK/out" 2>"$WORK/err" &
	until [ -s "$WORK/pid" ]; do
		kill -0 $! || fail "the demo ended by itself: $(cat "$WORK/err")"
		sleep 0.2
	done
	kill -INT -- -$!
	! wait $! || fail "the demo succeeded"
	has err '^error: interrupted while the guest was booting$'
}

case_demo_quick_rehearses_with_an_unknown_module() {
	demo_refuses 'Leave out PANEL and OVERLAY' UNKNOWN=1 PANEL=hd61202
	demo_refuses 'not a number' UNKNOWN=-1
	open_terminal 160 40 UNKNOWN=1
	shows 'select_pins +2'
	shows 'sudo retrolcd setup'
	shows 'no harm done'
	terminal send-keys 'sudo retrolcd list; echo "dtoverlay=$(module answer)" >/tmp/line' Enter
	shows 'no panel'
	terminal send-keys 'cat /tmp/line >>/boot/firmware/config.txt; reboot; retrolcd pattern' Enter
	shows '⣿⣿⣿⣿|████'
	terminal send-keys C-]
	shows '^status 0'
}

# The decoder draws the meter's own bytes by the same map, so the two pictures must be one.
case_demo_quick_draws_known_glass_by_its_map_and_shows_the_backlight() {
	local show='echo 1.23456 >/dev/retrolcd/upd7225-message
		echo 1 >/sys/class/leds/upd7225::volt/brightness'

	make decode CAPTURE=- SEGMENTS=keithley_197 GLASS="$WORK/wanted.png" \
		<<<'c20 d00 dC0 d7E dF8 dD1 dB9 dBB d08 d00'
	demo 0 OVERLAY=upd7225,keithley_197,backlight_pin=18 GLASS="$WORK/lit.png" RUN="$show"
	cmp "$WORK/lit.png" "$WORK/wanted.png"
	demo 0 OVERLAY=upd7225,keithley_197,backlight_pin=18 GLASS="$WORK/dark.png" \
		RUN="$show; echo 0 | tee /sys/class/backlight/*/brightness"
	! cmp "$WORK/dark.png" "$WORK/wanted.png" || fail "the backlight is still on"
}

case_demo_quick_has_two_shells_and_follows_a_resize() {
	open_terminal 160 40
	shows 'no rule broken'
	shows 'retrolcd show --text'
	terminal send-keys 'stty size >/tmp/lcd' Enter "C-\\"
	terminal send-keys 'until [ -s /tmp/lcd ]; do sleep 1; done; cat /tmp/lcd; stty size' Enter
	shows '│8 2[0-9]$'
	shows '│39 93$'
	terminal send-keys 'clear; while sleep 1; do stty size; done' Enter
	terminal resize-window -x 140 -y 60
	shows '^24 140$'
	shows '█|▀|▄'
	terminal send-keys F12
	shows '^59 140$'
	terminal send-keys C-]
	shows '^status 0'
}

case_demo_quick_shows_a_command_live_and_keeps_its_output() {
	open_terminal 160 40 PANEL=hd66728-phone \
		RUN='exec </dev/retrolcd/hd66728-keys; echo ready; head -c 1 >/dev/null; echo got; exit 3'
	shows '│ready'
	# Press the key three times: on a busy host, a driver that polls may miss a press.
	terminal send-keys "C-\\" Up Up Up
	shows '^status 2'
	shows '^got$'
	shows 'failed with status 3'
}

case_demo_quick_types_everything_on_the_keypad() {
	local marks='!"#$%&'\''()*+,-./:<=>?@[\]^_`{|};~'

	open_terminal 160 40 PANEL=hd66728
	shows 'Your keys press the keypad'
	terminal send-keys 'echo Hi 123 > /tmp/a_b' Enter 'cat >/tmp/c' Enter "C-\\"
	terminal send-keys 'until [ -e /tmp/c ]; do sleep 1; done; cat /tmp/a_b' Enter "C-\\"
	shows '│Hi 123$'
	# The keypad has no Home, so no part of Home's sequence may arrive.
	terminal send-keys "$marks" Tab Up Down Right Left Home PPage Escape z Enter "C-\\"
	terminal send-keys 'until [ -s /tmp/c ]; do sleep 1; done; cat -t /tmp/c' Enter "C-\\"
	shows '\^\[z$'
	grep -F -- "│$marks^I^[[A^[[B^[[C^[[D^[[5~^[z" "$WORK/screen"
	terminal send-keys C-c "C-\\" 'while pidof cat; do sleep 1; done; echo ended' Enter
	shows '│ended$'
	terminal send-keys C-]
	shows '^status 0'
}

case_demo_packages_have_their_libraries_locale_and_scripts() {
	cp Documentation/recipes.rst "$WORK"
	printf 'P5 1 1 255\n\377' >"$WORK/photo.jpg"
	demo 0 PACKAGES='mc tmux mpv python3-luma.core fonts-dejavu-core' SHARE="$WORK" \
		GLASS="$WORK/a.pbm" RUN='
		set -e; test -z "$(dpkg --audit)"; mc --version; mpv --version; locale charmap
		retrolcd list
		tmux new-session -d; tmux list-sessions; awk "BEGIN { print 6 * 7 }"
		sed -n "/^.. recipe luma/,/^    END/s/^    //p" recipes.rst | sh'
	has out 'Midnight Commander'
	has out '^mpv [0-9]'
	has out '^UTF-8$'
	has out '/dev/retrolcd/hd61202-fb'
	has out '^0: 1 windows'
	has out '^42$'
	# The top row has the recipe's white photograph on the left, and nothing on the right.
	{ printf 'P4\n128 64\n' && printf '\377%.0s' {1..8} && printf '\0%.0s' {1..8}; } |
		cmp -n 26 - "$WORK/a.pbm"
}

# mc without mpv, whose dependencies would supply the library that mc needs but does not declare.
case_demo_packages_have_what_every_debian_has() {
	demo 0 PACKAGES='mc tmux' RUN='mc --version'
	has out 'Midnight Commander'
}

case_demo_packages_that_do_not_exist_are_named() {
	demo_refuses 'cannot install.*retrolcd-nonesuch' PACKAGES=retrolcd-nonesuch RUN=true
}

run_cases "$@"
