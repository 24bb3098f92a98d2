# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2016 # the dollars are awk's
# The simulator's traces, and filters that seed faults in them. Between the filters a trace is
# lines of "NANOSECONDS PIN LEVEL". A filter that seeds one fault saves its time for seeded_at.

# Which edge or pulse gets such a fault. In every trace it comes long after the set-up.
NTH=300

# record NAME: prints the path of its VCD. The model's picture and breaches lie beside it.
record() {
	local run='retrolcd show --text "Hi 123"' module=(PANEL="$1") file=$TRACES/$1

	case $1 in
	hd61202-readback) run="retrolcd doctor; $run" ;;
	hd61202-slow) module=('OVERLAY=hd61202,clock_hz=250000' MODEL=clock_hz=107000) ;;
	hd66728) run="model tap 1 1; $run" ;;
	upd7225) run='for text in 8.8.8.8.8.8. 0123456789 -AbCdEF- 12.34-AbCd; do
			echo $text | tee /sys/bus/spi/devices/*/message; sleep 1; done' ;;
	esac
	if [ ! -e "$file.vcd" ]; then
		mkdir -p "$TRACES"
		make -C "$TOP" demo "${module[@]}" RUN="$run" VCD="$file.vcd" GLASS="$file.pbm" \
			</dev/null &>"$file.log" || [ "$1" = hd61202-slow ] ||
			{ rm -f "$file.vcd" && fail "cannot record $1: $(<"$file.log")"; }
	fi
	echo "$file.vcd"
}

# edges NAME
edges() {
	local file

	file=$(record "$1")
	head -n 1 "$file" >"$WORK/comment"
	awk '$1 == "$var" { pin[$4] = $5 }
		/^#/ { time = substr($0, 2) }
		/^[01]/ { print time, pin[substr($0, 2)], substr($0, 1, 1) }' "$file"
}

# strobed WORD...: the edges that write those bytes, such as c3F and d00, to an HD61202
strobed() {
	local word bit time=0

	echo '$comment $end' >"$WORK/comment"
	printf '0 %s 0\n' E RS D{0..7}
	for word; do
		((time += 100000))
		echo "$time RS $([ "${word:0:1}" = d ] && echo 1 || echo 0)"
		for bit in {0..7}; do
			echo "$time D$bit $((0x${word:1} >> bit & 1))"
		done
		printf '%s E %s\n' $((time + 1000)) 1 $((time + 2000)) 0
	done
}

# edit PROGRAM VARIABLE=VALUE...: awk, which may print its lines out of order
edit() {
	awk -v CONVFMT=%.0f -v OFMT=%.0f -v nth=$NTH -v when="$WORK/when" "$@" | sort -sn -k1,1
}

# The time as the report has it.
seeded_at() {
	sed -E 's/.{9}$/\\.&/' "$WORK/when"
}

# stuck PIN LEVEL
stuck() {
	edit '$2 == pin { $3 = level } 1' pin="$1" level="$2"
}

# crossed PIN PIN
crossed() {
	edit '{ $2 = $2 == a ? b : $2 == b ? a : $2 } 1' a="$1" b="$2"
}

# reversed FIRST LAST: the data lines of those numbers
reversed() {
	edit '$2 ~ /^D[0-7]$/ { $2 = "D" first + last - substr($2, 2) } 1' first="$1" last="$2"
}

# shorted PIN PIN: low wins
shorted() {
	edit '{ level[$2] = $3 }
		$2 == a || $2 == b { $3 = level[a] && level[b]; print $1, $2 == a ? b : a, $3 } 1' \
		a="$1" b="$2"
}

# narrow_pulse PIN LEVEL NS
narrow_pulse() {
	edit '$2 == pin && $3 == level && ++count == nth { held = 1; next }
		$2 == pin && held { print $1 - ns, pin, level; print $1 >when; held = 0 } 1' \
		pin="$1" level="$2" ns="$3"
}

# late_data PIN STROBE LEVEL NS: the pin is wrong until NS before the strobe goes to LEVEL
late_data() {
	edit '$2 == pin { right = $3 }
		$2 == strobe && $3 == level && ++count == nth {
			print $1 - ns - 60, pin, 1 - right; print $1 - ns, pin, right; print $1 >when
		} 1' pin="$1" strobe="$2" level="$3" ns="$4"
}

# lost_pulse PIN LEVEL
lost_pulse() {
	edit '$2 != pin || $3 != level || ++count != nth' pin="$1" level="$2"
}

# ringing PIN: an edge bounces back for 10 ns
ringing() {
	edit '$2 == pin && ++count == nth {
			print $1 + 60, pin, 1 - $3; print $1 + 70, pin, $3; print $1 + 60 >when
		} 1' pin="$1"
}

# chatter PIN...: at random for 20 us, a millisecond into the trace
chatter() {
	edit 'NR == 1 { start = $1 }
		$1 == start && index(pins, " " $2 " ") {
			for (t = 0; t < 20000; t += 1 + seed % 400) {
				seed = (seed * 75 + 74) % 65537
				print start + 1e6 + t, $2, seed % 2
			}
			print start + 1e6 + t, $2, $3
		} 1' pins=" $* "
}

# impatient NS: cuts every longer pause to NS
impatient() {
	edit 'NR > 1 && $1 - last > ns { saved += $1 - last - ns } { last = $1; $1 -= saved } 1' ns="$1"
}

# begun_late PIN LEVEL: the capture begins at an edge of PIN to LEVEL
begun_late() {
	edit 'begun; !begun { level[$2] = $3 }
		$2 == pin && $3 == to && ++count == nth {
			for (name in level) print $1, name, level[name]
			begun = 1
		}' pin="$1" to="$2"
}

# renamed PIN=NAME...: an empty name takes the probe off
renamed() {
	edit 'NR == 1 { for (n = split(pairs, word, /[= ]/); n > 0; n -= 2) name[word[n - 1]] = word[n] }
		$2 in name { $2 = name[$2] } $2 != ""' pairs="$*"
}

# As the simulator writes it, with the model's options.
as_vcd() {
	awk -v comment="$WORK/comment" '
		NR == 1 { getline line <comment; print line "\n$timescale 1 ns $end"; time = $1 }
		!begun && $1 == time {
			if (!declared[$2]++) print "$var wire 1", $2, $2, "$end"
			first = first $3 $2 "\n"
			next
		}
		!begun++ { printf "$enddefinitions $end\n#%s\n%s", time, first }
		$1 != time { print "#" (time = $1) }
		{ print $3 $2 }
		END { printf "#%.0f\n", time + 1000 }'
}

# as_saleae [HEADING [SEPARATOR]]: a row for each change. Logic 1 has 'Time[s]' and ', '.
as_saleae() {
	awk -v heading="${1-Time [s]}" -v separator="${2-,}" '
		function row(  i, text) {
			for (i = 1; !rows && i <= count; i++) heading = heading separator pins[i]
			if (!rows++) print heading
			for (i = 1; i <= count; i++) text = text separator level[pins[i]]
			printf "%.9f%s\n", time / 1e9, text
		}
		NR > 1 && $1 != time { row() }
		!($2 in level) { pins[++count] = $2 }
		{ time = $1; level[$2] = $3 }
		END { row() }'
}
