#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Shows that each way in which a guest can go wrong fails the run.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"
# shellcheck source=tools/vm/ktap.sh
. "$VM/ktap.sh"

work=$RESULTS/runner
mkdir -p "$work"
printf 'one\ntwo\n' >"$work/cases"

good='1..2\nok 1 one\nok 2 two\n' end='guest: exit 0\n' warning='[ 1.0] WARNING: CPU: 0\n'

# Name, the number of failures expected, what the guest prints, and what it does then.
rows=(
	"passes_a_clean_run|0|$good$end|"
	"passes_a_line_cut_by_the_kernel|0|1..2\nok 1 one[ 1.0] hello\n\nok 2 two\n$end|"
	"fails_a_failed_case|1|1..2\nnot ok 1 one\nok 2 two\nguest: exit 1\n|"
	"fails_silence|3||"
	"fails_a_missing_plan|1|ok 1 one\nok 2 two\n$end|"
	"fails_a_short_plan|2|1..1\nok 1 one\n$end|"
	"fails_an_early_end|2|1..2\nok 1 one\n$end|"
	"fails_a_panic|2|1..2\nok 1 one\n[ 1.0] Kernel panic - not syncing\n|"
	"fails_a_splat_in_a_case|1|1..2\n${warning}ok 1 one\nok 2 two\n$end|"
	"fails_a_splat_afterwards|1|$good$warning$end|"
	"fails_a_leak|1|${good}unreferenced object 0x1 (size 8):\n$end|"
	"fails_a_crash_afterwards|1|${good}guest: exit 139\n|"
	"fails_an_unexplained_status|1|${good}guest: exit 1\n|"
	"fails_without_its_last_line|1|$good|"
	"fails_when_qemu_does|1|$good$end|exit 1"
	"passes_an_expected_shutdown|0|1..2\nok 1 one\n[ 1.0] display off\n|"
	"fails_a_wrong_shutdown|2|1..2\nok 1 one\n[ 1.0] display on\n|"
	"fails_a_hang|2|1..2\nok 1 one\n|exec sleep 60"
)

for row in "${rows[@]}"; do
	IFS='|' read -r name wanted text action <<<"$row"
	[[ $name == *hang ]] && SILENCE=1 || SILENCE=600
	[[ $name == *shutdown ]] && EXPECT='display off' || EXPECT=
	output=$(judge guest "$work/cases" "$work/log" bash -c "printf '$text'; $action")
	if [ "$(grep -c '^not ok' <<<"$output")/$(grep -c 'ok - ' <<<"$output")" = "$wanted/3" ]; then
		echo "ok - runner_$name"
	else
		echo "# ${output//$'\n'/$'\n'# }"
		echo "not ok - runner_$name"
	fi
done | report runner ${#rows[@]}
