#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# check.sh [--list] FILTER...: the decoder's tests, on what "make demo VCD=" records.
# The Makefile exports DECODE, the program under the sanitizers, FAST_DECODE and TRACES.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/../../vm/lib.sh"
# shellcheck source=tools/lib/cases.sh
. "$TOP/tools/lib/cases.sh"
# shellcheck source=tools/decode/tests/traces.sh
. "$TOP/tools/decode/tests/traces.sh"

# The cases run make as a user would, and not as part of this make.
unset MAKEFLAGS MAKELEVEL

CLEAN=0 FINDINGS=1 BAD_INPUT=2 EITHER='[01]'
CHIPS=(hd61202-readback hd66728 upd7228 upd7225)

# decode STATUS SETTING...: decodes its input, unless there is a CAPTURE=
decode() {
	local status=0

	cat >"$WORK/capture"
	rm -f "$WORK/glass.pbm"
	"$DECODE" CAPTURE="$WORK/capture" GLASS="$WORK/glass.pbm" "${@:2}" >"$WORK/out" 2>&1 ||
		status=$?
	# shellcheck disable=SC2053 # it may be a pattern
	[[ $status == $1 ]] || fail "exit status $status with ${*:2}: $(ends_of_report)"
}

ends_of_report() {
	grep -m 5 -E 'BROKEN|DIFFERS' "$WORK/out" || true
	tail -n 25 "$WORK/out"
}

# prints REGEX
prints() {
	grep -qE -- "$1" "$WORK/out" || fail "no line is like '$1': $(ends_of_report)"
}

# never_prints REGEX
never_prints() {
	! grep -m 5 -E -- "$1" "$WORK/out" || fail "a line is like '$1'"
}

# lists KIND TEXT...: the listing's lines of that kind, without their times, are exactly these
lists() {
	diff <(printf '%s\n' "${@:2}") <(sed -nE "s/^ *(line )?[-0-9.]+  $1 +//p" "$WORK/out")
}

# shows PANEL: the picture is the simulator's own, and is not blank
shows() {
	cmp "$WORK/glass.pbm" "$TRACES/$1.pbm"
	never_prints 'blank|does not decide'
}

# The bytes on the bus, without their times. Until an HD66728 starts, its nibbles pair either way.
listing() {
	sed -nE 's/^ *(line )?[-0-9.]+  (command|data|frame|read|status) /\2/p' "$WORK/out" |
		awk '/start oscillation/ && !started++ { text = "" } { text = text $0 "\n" }
			END { printf "%s", text }'
}

# shellcheck source=tools/decode/tests/fault-cases.sh
. "$TOP/tools/decode/tests/fault-cases.sh"
# shellcheck source=tools/decode/tests/file-cases.sh
. "$TOP/tools/decode/tests/file-cases.sh"
# shellcheck source=tools/decode/tests/byte-cases.sh
. "$TOP/tools/decode/tests/byte-cases.sh"
# shellcheck source=tools/decode/tests/segment-cases.sh
. "$TOP/tools/decode/tests/segment-cases.sh"

# A case that passes can print its figures here.
exec 3>&1
run_cases "$@"
