#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Tests of ktap.sh: each way in which a guest can go wrong must fail the run.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"
# shellcheck source=tools/vm/ktap.sh
. "$VM/ktap.sh"
# shellcheck source=tools/lib/cases.sh
. "$TOP/tools/lib/cases.sh"

good='1..2\nok 1 one\nok 2 two\n' end='guest: exit 0\n' warning='[ 1.0] WARNING: CPU: 0\n'

# failures COUNT TEXT [COMMAND]: a pretended guest with two cases prints the text and then runs the
# command. judge() must give three results, of which COUNT are failures.
failures() {
	printf 'one\ntwo\n' >"$WORK/cases"
	RESULTS=$WORK judge guest "$WORK/cases" "$WORK/log" bash -c "printf '$2'; ${3-}" |
		tee "$WORK/results"
	[ "$(grep -c 'ok - ' "$WORK/results")" = 3 ]
	[ "$(grep -c '^not ok' "$WORK/results" || true)" = "$1" ]
}

case_runner_passes_a_clean_run() {
	failures 0 "$good$end"
}

case_runner_passes_a_line_cut_by_the_kernel() {
	failures 0 "1..2\nok 1 one[ 1.0] hello\n\nok 2 two\n$end"
}

case_runner_fails_a_failed_case() {
	failures 1 "1..2\nnot ok 1 one\nok 2 two\nguest: exit 1\n"
}

case_runner_fails_silence() {
	failures 3 ""
}

case_runner_fails_a_missing_plan() {
	failures 1 "ok 1 one\nok 2 two\n$end"
}

case_runner_fails_a_short_plan() {
	failures 2 "1..1\nok 1 one\n$end"
}

case_runner_fails_an_early_end() {
	failures 2 "1..2\nok 1 one\n$end"
}

case_runner_fails_a_panic() {
	failures 2 "1..2\nok 1 one\n[ 1.0] Kernel panic - not syncing\n"
}

case_runner_fails_a_splat_in_a_case() {
	failures 1 "1..2\n${warning}ok 1 one\nok 2 two\n$end"
}

case_runner_fails_a_splat_afterwards() {
	failures 1 "$good$warning$end"
}

case_runner_fails_a_leak() {
	failures 1 "${good}unreferenced object 0x1 (size 8):\n$end"
}

case_runner_fails_a_crash_afterwards() {
	failures 1 "${good}guest: exit 139\n"
}

case_runner_fails_an_unexplained_status() {
	failures 1 "${good}guest: exit 1\n"
}

case_runner_fails_without_its_last_line() {
	failures 1 "$good"
}

case_runner_fails_when_qemu_does() {
	failures 1 "$good$end" 'exit 1'
}

case_runner_passes_an_expected_shutdown() {
	EXPECT='display off' failures 0 "1..2\nok 1 one\n[ 1.0] display off\n"
}

case_runner_fails_a_wrong_shutdown() {
	EXPECT='display off' failures 2 "1..2\nok 1 one\n[ 1.0] display on\n"
}

case_runner_fails_a_hang() {
	SILENCE=1 failures 2 "1..2\nok 1 one\n" 'exec sleep 60'
}

run_cases "$@"
