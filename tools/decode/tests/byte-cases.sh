# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Listings of bytes, and Saleae's tables of SPI.

WITNESSES=$TOP/tools/decode/tests/witnesses

# as_notation: the decoder's own listing of a bus with one select, a line for each byte or run
as_notation() {
	listing | awk '$1 == "frame" { printf "\nf%s", $2 } $1 == "command" { printf " c%s", $2 }
		$1 == "data" { for (i = 2; i <= NF; i++) printf " d%s", $i } END { print "" }'
}

case_decode_bytes_draw_what_the_edges_drew() {
	local panel

	for panel in hd66728-68 upd7228; do
		decode "$CLEAN" <"$(record "$panel")"
		as_notation >"$WORK/bytes"
		decode "$CLEAN" PANEL="$panel" <"$WORK/bytes"
		shows "$panel"
		prints '^Timing is not judged'
		prints '^No rule is broken, timing aside'
		never_prints 'Tightest|closest|Wiring'
	done
}

case_decode_bytes_choose_chips_and_repeat() {
	decode "$CLEAN" PANEL=hd61202 <<-END
		# The left chip, the right chip, and both.
		chip 0: cB8 c40 d7F x3
		01: cB9 c41 d01
		all: c3F   # on
	END
	lists command '[10] B8  page 0' '[10] 40  column 0' '[01] B9  page 1' '[01] 41  column 1' \
		'[11] 3F  display on'
	lists data '[10] 7F 7F 7F' '[01] 01'
	prints '^ +line 4  command .* 3F'
	prints 'does not decide 8160 of the 8192 dots'

	decode "$CLEAN" PANEL=hd66728 MODEL=id=1 <<<'@1.5 c80 cC0 d48 x2 @2 [ f74 c34 ]'
	lists frame '74  instructions' '76  write data' '74  instructions'
	prints '^ +1\.500000000  data +48 48$'
	prints '^ +2\.000000000  command  34'
}

case_decode_bytes_break_rules_by_their_line() {
	decode "$FINDINGS" PANEL=upd7225 <<<$'[ c40 ]\n\n[ c11\nc60 ]\nreset'
	prints '^ +line 4  BROKEN   command: 60 is not in the datasheet'
	prints '^  command +1 time, first at line 4$'
}

case_decode_bytes_name_a_host_that_sends_the_lowest_bit_first() {
	local pair

	for pair in 'upd7225:c02 c0C c28 c88 c07 d00' 'upd7228-spi:c58 c48 c90 c26 c01 d00 c01 c8E d12' \
		'hd66728:f0E c2C f4E d00'; do
		decode "$FINDINGS" PANEL="${pair%%:*}" <<<"${pair#*:}"
		prints '^Wiring: .*lowest bit first'
	done
}

case_decode_witness_nec_pc2001() {
	decode "$CLEAN" PANEL=upd7228-spi MODEL='chips=4 rows=16' <"$WITNESSES/nec-pc2001.txt"
	prints '^Text in row 0: "h {39}"$'
	prints '^Text in row 1: " PRINT {34}"$'
	never_prints 'does not decide|Wiring'

	# The same picture by left entry, whose direction the datasheet's own example shows.
	mv "$WORK/glass.pbm" "$WORK/by-firmware.pbm"
	decode "$CLEAN" PANEL=upd7228-spi MODEL='chips=4 rows=16' <<-END
		all: c64 c80 d00 x50 cC0 d00 x50
		chip 0: c71 cEC d50 d52 d49 d4E d54 cB1 d68 c64 cA8 d80 x5
	END
	cmp "$WORK/glass.pbm" "$WORK/by-firmware.pbm"
}

case_decode_notes_command_00_after_a_chip_address() {
	decode "$CLEAN" PANEL=upd7228 <<<$'f00 c00 c09\nf01 c00 c09\nf01 c00'
	prints 'command  00  not in the datasheet, but harmless'
	prints '^Note: 3 of the commands'
	never_prints Wiring
	decode "$FINDINGS" PANEL=upd7228 <<<'f00 c09 c00'
	prints 'BROKEN   command: there is no command 00'
}

# Two frames for an HD66728, in each of the two tables.
ANALYSER_TABLE='Time [s],Packet ID,MOSI,MISO
0.001,0,0x70,0x00
0.002,0,0x80,0x00
0.003,0,0xC0,0x00
0.004,1,0x72,0x00
0.005,1,0x48,0x00'
DATA_TABLE='name,type,start_time,duration,"mosi","miso","data"
"SPI","enable",0.0009,4e-08,,,
"SPI","result",0.001,8e-06,0x70,0x00,
"Async Serial","data",0.0015,8e-05,,,0x41
"SPI","result",0.002,8e-06,0x80,0x00,
"SPI","result",0.003,8e-06,0xC0,0x00,
"SPI","disable",0.0031,4e-08,,,
"SPI","enable",0.0039,4e-08,,,
"SPI","result",0.004,8e-06,0x72,0x00,
"SPI","result",0.005,8e-06,0x48,0x00,
"SPI","disable",0.0051,4e-08,,,'

case_decode_reads_saleae_tables() {
	local table

	for table in "$ANALYSER_TABLE" "$DATA_TABLE" "${ANALYSER_TABLE/0x48/72}" \
		"${ANALYSER_TABLE/0x48/0b  0100  1000}" "${ANALYSER_TABLE/0x48/H (0x48)}"; do
		printf '%s' "$table" | decode "$CLEAN" PANEL=hd66728
		lists frame '70  instructions' '72  write data'
		prints '^ +0\.005000000  data +48$'
		prints '^Timing is not judged'
	done
	{ head -n 2 <<<"$ANALYSER_TABLE" && printf '%s,0,0x00,0x00\n' {1..40}; } |
		decode "$CLEAN" PANEL=hd66728
	prints 'all its bytes in one frame'
}

case_decode_says_that_a_table_lacks_cd() {
	local panel table

	for panel in upd7225 upd7228; do
		for table in "$ANALYSER_TABLE" "$DATA_TABLE"; do
			decode "$BAD_INPUT" PANEL=$panel <<<"$table"
			prints '^error: the table has no C/D'
		done
	done
	table=$'Time [s],Packet ID,MOSI,MISO\n1,0,0xE2,0xFF\n2,0,0x06,0x80'
	decode "$CLEAN" PANEL=upd7225 MAP=CD=MISO <<<"$table"
	lists command 'E2  pointer 2'
	lists data 06
	decode "$CLEAN" PANEL=upd7225 <<<"${table/MISO/C\/D}"
	lists data 06
}

case_decode_reads_bytes_as_others_save_them() {
	local filter

	decode "$CLEAN" PANEL=upd7225 MODEL='commons=3 digits=6' <"$WITNESSES/keithley-197.txt"
	mv "$WORK/out" "$WORK/clean"
	for filter in 'sed s/$/\r/' 'tr \n \r' 'sed 1s/^/\xef\xbb\xbf/' 'iconv -t UTF-16' 'head -c -1' \
		'tr a-z A-Z' 'sed s/\x20/\t\xc2\xa0/g' gzip xz; do
		$filter <"$WITNESSES/keithley-197.txt" |
			decode "$CLEAN" PANEL=upd7225 MODEL='commons=3 digits=6'
		cmp "$WORK/out" "$WORK/clean"
	done
}

# The first line decides the format, so a slip there makes the file look like no format at all.
case_decode_names_a_slip_in_the_first_line_of_a_listing() {
	local pair

	for pair in 'c4:c4 c11' 'c40,:c40, c11' '40:40 11' '0x40,:0x40, 0x11' 'My:My meter'; do
		printf '# A note\n%s\nc20 d07\n' "${pair#*:}" | decode "$BAD_INPUT" PANEL=upd7225
		prints "^In line 2, '${pair%%:*}' is not in the notation"
	done
	rejects 'no rows of levels' 'Time [s],SCK,SI,CD,CS\n'
	never_prints notation
	rejects 'no rows of levels' '# A note\n'
}

case_decode_takes_the_listing_of_the_manual() {
	sed -n '/^no edges. Write them/,/^That/s/^    //p' "$TOP/Documentation/decode.rst" |
		decode "$CLEAN" PANEL=upd7228-spi MODEL=chips=4
	prints '^Text in row 0: "P +"$'
}

case_decode_names_bad_bytes() {
	local head='Time [s],Packet ID,MOSI,MISO\n' tie=MAP=CD=high

	rejects ":2: 'c1G' is not in the notation" 'c11\nc20 c1G d00'
	rejects ":1: 'c1G' is not in the notation" 'c20 c1G d00'
	rejects ":2: '.\[1m' is not in the notation" 'c11\n\033[1m'
	rejects ":2: the '\[' in line 1 has no '\]'" '[ c11\nc20'
	rejects ":2: '\[' comes before the '\]' for the '\[' in line 1" '[ c11\n[ c20 ]'
	rejects ":1: a '\]' has no '\['" 'c11 ]'
	rejects ":2: 'x5' must follow" 'c11\nx5'
	rejects ':1: a byte can come 1 to 100000 times' 'd00 x99999999999'
	rejects ':2: a listing with times must begin with one' 'c11\n@1 c10'
	rejects ':2: the time goes back' '@2 c11\n@1 c10'
	rejects ':1: there is no chip 1' 'chip 1: c11'
	rejects ':1: the label has 2 levels' '10: c11'
	rejects ':1: this bus has no start bytes' 'f70'
	rejects ':1: give the levels of CS1, CS2, CS3' 'c3F' PANEL=hd61202-192x64
	rejects ":3: MOSI is '@', and not a byte" "${head}1,0,0x11,0\n2,0,@,0\n" $tie
	rejects ":2: MOSI is '0x1234', and not a byte" "${head}1,0,0x1234,0\n" $tie
	rejects ':1: the table has no column MOSI' 'Time [s],Packet ID,Address,Data\n1,0,2,3\n'
	rejects 'parallel bus' "${head}1,0,0x11,0\n" PANEL=hd61202
	rejects ":3: the table has two analysers" \
		'name,type,start_time,mosi\nA,result,1,0x11\nB,result,2,0x11\n' $tie
	rejects ':2: .* CPOL' 'name,type,start_time,mosi\nSPI,error,1,\n' $tie
}
