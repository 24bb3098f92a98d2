# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2016 # the dollars are awk's
# What the decoder makes of a sound bus, and of a faulty one.

case_decode_finds_the_picture_and_no_fault() {
	local panel

	for panel in "${CHIPS[@]}" hd66728-68 hd66728-80-4bit upd7228-200x16 upd7228-parallel; do
		decode "$CLEAN" <"$(record "$panel")"
		shows "$panel"
		prints '^No rule is broken'
		prints '^Tightest timing'
		never_prints 'Wiring|glitch|chatter|faster|slower|no such command|too close'
	done
}

case_decode_names_commands() {
	decode "$CLEAN" <"$(record hd61202-readback)"
	prints 'command  \[..\] 3F  display on$'
	prints 'command  \[..\] B9  page 1$'
	decode "$CLEAN" <"$(record hd66728)"
	prints 'command  0C  power: AMP=1 SLP=0 STB=0$'
	prints 'keys +(.. )*0?[1-9A-F]'
	decode "$CLEAN" <"$(record upd7228)"
	prints 'frame    .1  chip address 1$'
	prints 'command  09  DISP ON$'
	decode "$CLEAN" <"$(record upd7225)"
	prints 'command  4.  mode: 1/4 duty, 1/3 bias'
	prints 'command  11  display on$'
}

# finds PANEL REGEX FAULT...
finds() {
	edges "$1" | "${@:3}" | as_vcd | decode "$FINDINGS"
	prints "$2"
}

# suspects PANEL REGEX FAULT...: such a fault need not break a rule
suspects() {
	edges "$1" | "${@:3}" | as_vcd | decode "$EITHER"
	prints "^Wiring: $2"
}

# finds_once PANEL RULE NS FAULT...: the breach is listed at its time, and as the tightest
finds_once() {
	finds "$1" "^  $2 +1 time, first at" "${@:4}" "$3"
	prints "^ *$(seeded_at)  BROKEN   $2: $3 ns, needs"
	prints "^  $2 +$3 ns .* $(seeded_at) s\$"
}

case_decode_names_a_narrow_pulse() {
	finds_once hd61202-readback PWEH 400 narrow_pulse E 1
	finds_once hd66728 tSCL 150 narrow_pulse SCL 0
	finds_once hd66728-80-4bit PWLW 80 narrow_pulse WR 0
	finds_once upd7228 clock-low 300 narrow_pulse SCK 0
	finds_once upd7225 sck-low 300 narrow_pulse SCK 0
}

case_decode_names_late_data() {
	finds_once hd61202-readback tAS 70 late_data RS E 1
	finds_once hd66728 tSISU 40 late_data SDA SCL 1
	finds_once upd7228 data-setup 40 late_data D0 SCK 1
	finds_once upd7225 si-setup 40 late_data SI SCK 1
}

case_decode_names_a_lost_clock_pulse() {
	finds hd66728 'BROKEN   partial-byte' lost_pulse SCL 0
	finds upd7228 'BROKEN   partial-byte' lost_pulse SCK 0
	finds upd7225 'BROKEN   partial-byte' lost_pulse SCK 0
}

case_decode_names_a_host_that_does_not_wait() {
	finds hd66728 'BROKEN   busy' edit '$2 == "CS" && !$3 && !done++ {
		print $1 - 2e7, "RESET", 0; print $1 - 1000, "RESET", 1 } 1'
	edges upd7228 | renamed BUSY= | impatient 20000 | as_vcd | decode "$FINDINGS"
	prints 'BROKEN   busy: .* early$'
	edges upd7225 | renamed BUSY= | impatient 20000 | as_vcd | decode "$FINDINGS"
	prints 'BROKEN   busy: .* early$'
}

# The driver was told a clock that the module does not have.
case_decode_finds_the_breach_that_the_simulator_found() {
	decode "$FINDINGS" <"$(record hd61202-slow)"
	sed -n 's/^breach: busy .* first at \([0-9]*\) ns.*/\1/p' "$TRACES/hd61202-slow.log" >"$WORK/when"
	prints "^  busy +[0-9]+ times, first at $(seeded_at) s"
	decode "$CLEAN" MODEL=clock_hz=250000 <"$(record hd61202-slow)"
	prints '^The closest access came .* after'
}

case_decode_says_when_the_chip_is_faster_than_the_model() {
	local pair panel

	for pair in hd61202-readback:50000 upd7228:100000 upd7225:100000; do
		panel=${pair%:*}
		decode "$CLEAN" MODEL="clock_hz=${pair#*:}" <"$(record "$panel")"
		prints '^The real chip is faster than MODEL= says'
		prints '^The closest access came .* before'
		shows "$panel"
	done
}

case_decode_says_when_the_chip_is_slower_than_the_model() {
	decode "$FINDINGS" MODEL=clock_hz=1000000 <"$(record hd61202-readback)"
	prints 'DIFFERS  \[..\] status: the chip gave [8A]0, the model [02]0'
	prints '^It is slower than MODEL= says'
}

case_decode_names_each_read_that_differs() {
	edges hd61202-readback |
		edit '$2 == "RS" { data = $3 } $2 == "RW" { reading = $3 } $2 == "D6" { right = $3 }
			$2 == "E" && !$3 && data && reading && ++count == 10 {
				print $1 - 100, "D6", 1 - right; print; print $1, "D6", right; print $1 >when
				next
			} 1' | as_vcd | decode "$FINDINGS"
	prints "^ *$(seeded_at)  DIFFERS  \[..\] read: the chip gave .., the model ..\$"
	prints '^Reads: [0-9]{3,} agree with the model, 1 differ'
	prints '^They differ only on D6\.$'
}

case_decode_names_a_stuck_line() {
	suspects hd61202-readback 'D3 is always low' stuck D3 0
	suspects hd61202-readback 'CS2 is always high' stuck CS2 1
	suspects hd61202-readback 'RST is always low' stuck RST 0
	finds hd61202-readback 'there is no pulse on E' stuck E 0
	suspects hd66728 'CS is always high' stuck CS 1
	suspects hd66728-80-4bit 'D5 is always high' stuck D5 1
	suspects upd7228 'CD is always high' stuck CD 1
	suspects upd7228 'BUSY is always low' stuck BUSY 0
	suspects upd7225 'SI is always high' stuck SI 1
}

case_decode_names_shorted_lines() {
	suspects hd61202-readback 'D4, D5 always have the same level' shorted D4 D5
	suspects hd66728-80-4bit 'D5, D6 always have the same level' shorted D5 D6
	suspects upd7228-200x16 'D1, D2 always have the same level' shorted D1 D2
}

case_decode_names_crossed_lines() {
	suspects hd61202-readback 'every command would exist if .*D1 and D6' crossed D1 D6
	suspects upd7228-200x16 'every command would exist if .*D1 and D3' crossed D1 D3
}

# blames PANEL REGEX FAULT...: names that fault of the wiring alone, and fails. MODEL= is passed on.
blames() {
	edges "$1" | "${@:3}" | as_vcd | decode "$FINDINGS" MODEL="${MODEL-}"
	prints "^Wiring: $2"
	[ "$(grep -c ^Wiring "$WORK/out")" = 1 ] || fail "other faults are named: $(ends_of_report)"
	never_prints 'No rule is broken|break no rule|No chip took|say so in MAP'
}

case_decode_names_a_crossed_strobe() {
	blames hd61202-readback '.*E and RS were crossed' crossed E RS
	blames hd66728-68 '.*E and RS were crossed' crossed E RS
	blames hd66728-80-4bit '.*WR and RS were crossed' crossed WR RS
	blames hd66728 '.*SCL and SDA were crossed' crossed SCL SDA
	blames upd7228-200x16 '.*SCK and CD were crossed' crossed SCK CD
	blames upd7228 '.*SCK and CD were crossed' crossed SCK CD
	blames upd7228 '.*SCK and D0 were crossed' crossed SCK D0
	blames upd7225 '.*SCK and CD were crossed' crossed SCK CD
	blames upd7225 '.*SCK and SI were crossed' crossed SCK SI
}

case_decode_names_a_reversed_data_bus() {
	blames hd61202-readback '.*D0 to D7 were reversed' reversed 0 7
	blames hd66728-68 '.*D0 to D7 were reversed' reversed 0 7
	blames hd66728-80-4bit '.*D4 to D7 were reversed' reversed 4 7
	blames upd7228-200x16 '.*D0 to D3 were reversed' reversed 0 3
	blames upd7228-parallel '.*D0 to D3 were reversed' reversed 0 3
	edges upd7228-parallel | stuck D1 0 | as_saleae | decode "$FINDINGS" PANEL=upd7228-parallel
	prints '^Wiring: the reset chose the serial bus'
}

case_decode_names_a_wrong_chip_address() {
	MODEL=id=1 blames hd66728 '.*the host sends id=0, and the model has id=1' cat
	MODEL=addresses=2,3 blames upd7228 '.*sends chip address 0, .* addresses=2,3' cat
	MODEL=addresses=2 blames upd7228-parallel '.*sends chip address 0, .* addresses=2' cat
}

case_decode_names_a_select_that_is_tied_low() {
	local pair

	for pair in hd66728:CS upd7228:CS0 upd7228-200x16:CS0 upd7225:CS0; do
		blames "${pair%:*}" "${pair#*:} is always low. It cannot be tied" stuck "${pair#*:}" 0
	done
	decode "$FINDINGS" MAP=CS0=low <"$(record upd7225)"
	prints '^Wiring: CS0 is always low. It cannot be tied'
	suspects hd61202-readback 'CS1 is always low' stuck CS1 0
	never_prints 'No rule is broken|shorted'

	# These two work with the select tied low.
	for pair in hd66728-80-4bit:CS upd7228-parallel:CS0; do
		edges "${pair%:*}" | stuck "${pair#*:}" 0 | as_vcd | decode "$CLEAN"
		prints '^No rule is broken'
	done
}

case_decode_does_not_take_a_picture_for_a_short() {
	local data

	# Stripes, and a font of double height.
	for data in 'd00 dFF' 'd03 d0C d30 dC0 d3C dF3 d0F'; do
		# shellcheck disable=SC2046 # a word is a byte
		strobed c3F cC0 cB8 c40 $(yes "$data" | head -n 20) | as_vcd |
			decode "$CLEAN" PANEL=hd61202-64x64 MAP=CS1=high
		prints '^No rule is broken'
		never_prints Wiring
	done
}

case_decode_ignores_a_glitch_and_says_so() {
	local pair panel

	for pair in hd61202-readback:E hd66728:SCL upd7228:SCK upd7225:SCK; do
		panel=${pair%:*}
		edges "$panel" | ringing "${pair#*:}" | as_vcd >"$WORK/ringing"
		decode "$CLEAN" <"$WORK/ringing"
		prints "^ *$(seeded_at)  glitch   10 ns on ${pair#*:}, ignored"
		shows "$panel"
		decode "$FINDINGS" GLITCH=0 <"$WORK/ringing"
	done
}

# chatters PANEL PIN...
chatters() {
	edges "$1" | chatter "${@:2}" | as_vcd | decode "$CLEAN"
	prints '^The lines chatter until'
	shows "$1"
}

case_decode_copes_with_chatter_at_power_up() {
	chatters hd61202-readback D{0..7} E RS RW RST CS1 CS2
	chatters hd66728 SCL SDA CS
	chatters upd7228 D0 SCK CD RESET CS0
	chatters upd7225 SI SCK CD RESET CS0
}

# These captures begin in the middle of a byte, or of a strobe.
case_decode_takes_a_capture_of_a_running_panel() {
	local pair

	for pair in hd61202-readback:E hd66728:SCL upd7228:SCK upd7225:SCK; do
		edges "${pair%:*}" | begun_late "${pair#*:}" 1 | as_saleae |
			decode "$CLEAN" PANEL="${pair%:*}"
		prints 'taken to be set up'
		prints '^No rule is broken'
	done
	edges upd7228-parallel | renamed RESET= | stuck CS0 0 | as_saleae |
		decode "$FINDINGS" PANEL=upd7228-parallel
	prints '^CS0 never rises. If it is tied low'
}
