# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What a segment display reads, by a map.

STORED_MAP=$TOP/tools/testing/stored/v1/segment-map.dts

# map NODES: prints the path of an overlay with those nodes in its panel
map() {
	echo "/dts-v1/; /plugin/; &panel { $1 };" >"$WORK/map.dts"
	echo "$WORK/map.dts"
}

case_decode_witness_keithley_197() {
	decode "$CLEAN" PANEL=upd7225 MODEL='commons=3 digits=6' <"$WITNESSES/keithley-197.txt"
	mv "$WORK/glass.pbm" "$WORK/without-map.pbm"
	decode "$CLEAN" SEGMENTS=keithley_197 <"$WITNESSES/keithley-197.txt"
	cmp "$WORK/glass.pbm" "$WORK/without-map.pbm"
	lists shows '"      "' '"000000"'
	prints '4A  mode: 1/3 duty, 1/3 bias, clock / 512'
	never_prints 'does not decide|Wiring'
	# A row for each common: six zeros on lines 3 to 20, each as f e -, a - d, b c -.
	cmp "$WORK/glass.pbm" <(printf 'P4\n32 3\n\x1f\xff\xf8\0\x16\xdb\x68\0\x09\x24\x90\0')
}

case_decode_reads_known_glass_by_its_sources_bytes() {
	# alx2009/displayBoardTester starts with the first reading.
	decode "$CLEAN" PANEL=upd7225 SEGMENTS=keithley_197 <<-END
		[ c20 d01 d00 d00 dEB d23 d00 d00 d02 d02 ]
		[ c20 d80 dC8 dDD dFB d2B dDB d12 d08 d00 ]
	END
	lists shows '"  0L  " auto mega ohm' '"7.98CAr" minus volt'

	# What fryktoria/upd7225 sends for "HELO.", 42%, and a DELAY that blinks.
	decode "$CLEAN" SEGMENTS=eclipse_7 UNTIL=4 <<-END
		reset [ c40 c31 c18 c14 c20 c00 c11 ] [ c1A ]
		[ cF2 d64 d26 ] [ cEE dE4 d21 ] [ cEA dE0 d00 ] [ cE6 dE0 d0F ]
		[ cE2 c98 cE3 c90 cE2 cB6 cE3 cB3 ] [ cE0 c98 cE1 c90 cE0 cB3 cE1 cBE ]
		[ cE0 cB8 ] [ cF6 cB1 ] [ cF6 cA1 ]
		[ cF6 c8E ] [ cF6 c9E ]
	END
	[[ $(grep shows "$WORK/out" | tail -n 1) == *'"HELO.42" percent delay; blinking: delay' ]]

	# What tczerwonka/bct8-upgrade sends for alphaNumeric("KWX") and specialChar("BN3").
	decode "$CLEAN" SEGMENTS=uniden_bct8 <<-END
		[ c20 cEE d23 cF0 d0A cF2 d43 cF4 d68 cF6 d50 cF8 d0A cFC d14 ]
	END
	lists shows '"KWX       " bank bank-3'
}

case_decode_reads_the_display_at_each_change() {
	decode "$CLEAN" SEGMENTS=ktm_s1201 <"$(record upd7225)"
	grep -F ' shows ' "$WORK/out" | grep -vF '"            "' >"$WORK/readings"
	mv "$WORK/readings" "$WORK/out"
	lists shows '"8.8.8.8.8.8.      "' '"0123456789  "' '"-AbCdEF-    "' '"12.34-AbCd   "'

	decode "$CLEAN" SEGMENTS=digits=3 <<-END
		@0.5 [ c20 d06 ]
		@1   [ c20 d06 ]
		@1.5 [ cE2 dEB d49 ]
		@2   [ c00 cE2 cC1 c1A ]
		@2.5 [ c10 ]
	END
	lists shows '"  1"' '"{ae}.2.1"' '"{ae}.2.1"; blinking: digit-1' '"   "'
	prints '^ +1\.500000000  shows +"\{ae'
}

case_decode_reads_the_display_by_a_stored_map() {
	local file

	dtc -q -o "$WORK/map.dtbo" "$STORED_MAP"
	for file in "$STORED_MAP" "$WORK/map.dtbo"; do
		decode "$CLEAN" SEGMENTS="$file" <<-END
			[ c20 cD1 cE3 cD8 ]
			[ cE2 cBB cE3 cB4 cE6 cD1 ]
			[ cE7 cD2 ]
		END
		lists shows '"1 "' '"1.J" bell' '"1.J" bell <7 1>'
	done
}

case_decode_does_not_read_a_glass_in_the_mode_of_another() {
	local advice="a jumble: the chip's mode is for another glass. Try MODEL=commons=3,bias=2"
	local map

	map=$(map 'nec,digits = <1>;')
	decode "$CLEAN" SEGMENTS="$map" <<<'c58 c20 d03'
	lists shows "$advice"
	decode "$CLEAN" SEGMENTS="$map" MODEL=commons=3 <<<'c58 c20 d03'
	lists shows "$advice"
	decode "$CLEAN" SEGMENTS="$map" MODEL="${advice##*MODEL=}" <<<'c58 c20 d03'
	lists shows '"1"'

	decode "$CLEAN" PANEL=upd7225 <<<'c58 c20 d03'
	prints "^The picture is $advice"
	decode "$CLEAN" PANEL=upd7225 MODEL="${advice##*MODEL=}" <<<'c58 c20 d03'
	never_prints jumble
}

case_decode_does_not_read_what_the_capture_does_not_decide() {
	local nodes='nec,digits = <2>; led-bell { nec,segments = <9 0>; };'

	decode "$CLEAN" SEGMENTS="$(map "$nodes")" <<<$'d06\ncE9 cD1'
	lists shows '"?1" bell?' '"?1" bell'
}

case_decode_reads_colons_and_late_transfers() {
	local seven='<0 0>, <0 1>, <0 2>, <1 3>, <1 2>, <1 0>, <1 1>'
	local nodes="digit-0 { nec,segments = $seven; nec,point = <0 3>; nec,colon = <0 3>, <2 0>; };"

	decode "$CLEAN" SEGMENTS="$(map "$nodes")" <<<$'c20\nc31 d0E\ncE2 cD1'
	lists shows '" "' '"1."' '"1:"'
	prints 'line 2  shows +"1\."'
}

case_decode_names_a_bad_map() {
	local seven='<0 0>, <0 1>, <0 2>, <1 3>, <1 2>, <1 0>, <1 1>'

	rejects "cannot read a segment map from 'keithley'" c11 SEGMENTS=keithley
	rejects 'cannot open' c11 SEGMENTS="$WORK/absent.dts"
	rejects 'cannot read a segment map' c11 SEGMENTS="$(map 'digit-0 {')"
	rejects 'has no segment map' c11 SEGMENTS="$(map 'label = "x";')"
	rejects 'digit-0 is missing' c11 SEGMENTS="$(map "digit-1 { nec,segments = $seven; };")"
	rejects 'takes 7 or 14 pairs' c11 SEGMENTS="$(map 'digit-0 { nec,segments = <0 0>; };')"
	rejects 'led-a: <0 4> is outside' c11 SEGMENTS="$(map 'led-a { nec,segments = <0 4>; };')"
	rejects 'needs 41 lines' c11 SEGMENTS="$(map 'led-a { nec,segments = <40 0>; };')"
	rejects 'SEGMENTS is for a uPD7225' c3F SEGMENTS=ktm_s1201 PANEL=hd61202
}
