#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# check-guest.sh NAME FILTER...: runs the guest's tests that match, in $GUESTS guests at a time. The
# guests divide the cases among them, but with UNSHARED=1 each guest runs them all. GUEST_ENV sets
# variables in the guests.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"
# shellcheck source=tools/vm/ktap.sh
. "$VM/ktap.sh"

name=$1
shift
logs=$RESULTS/$name
rm -rf "$logs"
mkdir -p "$logs"

list() {
	# shellcheck disable=SC2086 # several words
	$PROGRAM_ON_HOST --list "$@"
}

# plan JOB FILTER...: adds a job that boots a guest for these cases, if there are any
plan() {
	local job=$1
	shift
	list "$@" >"$logs/$job.cases"
	if [ -s "$logs/$job.cases" ]; then
		echo "GUEST=${#jobs[@]} ${round:+ROUND=$round} ${GUEST_ENV-} lcdtest ${*@Q}" >"$logs/$job.job"
		jobs+=("$job")
	fi
}

# run JOB
run() {
	local file=$TOP/tools/testing/guest/boots/${1%.*}.boot

	[ ! -e "$file" ] || use_boot "$file"
	judge "guest_$1" "$logs/$1.cases" "$logs/$1.log" "$VM/boot.sh" "$(<"$logs/$1.job")"
}

# Plans the jobs of a .boot file. They run the selected cases that also match the file's filter.
plan_boot() {
	local file=$1 job kernels name rounds round words=() others=()

	job=$(basename "$file" .boot)
	for name in $(setting "$file" cases); do
		words+=(-e "$name")
	done
	[ ${#words[@]} -gt 0 ] || die "$file has no line cases=FILTER"
	grep -F "${words[@]}" "$logs/own-boot" >"$logs/mine" || return 0
	cat "$logs/mine" >>"$logs/claimed"

	kernels=$(setting "$file" kernels)
	[[ -z $kernels || " $kernels " == *" $KERNEL "* ]] || return 0
	mapfile -t words <"$logs/mine"
	mapfile -t others < <(list "${words[@]}" | grep -vxFf "$logs/mine")
	rounds=$(setting "$file" rounds)
	for round in $(seq "${rounds:-1}"); do
		plan "$job${rounds:+.$round}" "${words[@]}" "${others[@]/#/-}"
	done
}

run_all() {
	local job running=0

	for job in "${jobs[@]}"; do
		[ $((++running)) -le "${GUESTS:-1}" ] || wait -n || true
		run "$job" &
	done
	wait
}

jobs=()
for ((shard = 0; shard < ${GUESTS:-1}; shard++)); do
	if [ "${UNSHARED-}" ]; then
		plan "copy$shard" "$@" -boot_
	else
		plan "shard$shard" "--shard=$shard/${GUESTS:-1}" "$@" -boot_
	fi
done
list "$@" | { grep boot_ || true; } >"$logs/own-boot"
: >"$logs/claimed"
for file in "$TOP"/tools/testing/guest/boots/*.boot; do
	[ ! -s "$logs/own-boot" ] || plan_boot "$file"
done
if orphans=$(grep -vxFf "$logs/claimed" "$logs/own-boot"); then
	die "no file in tools/testing/guest/boots names:" "$orphans"
fi
[ ${#jobs[@]} -gt 0 ] || die "no case matches '$*' on $KERNEL"

run_all | report "$name" $(($(cat "$logs"/*.cases | wc -l) + ${#jobs[@]}))
