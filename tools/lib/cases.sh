# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The runner for tests that are written in shell. A script sources tools/vm/lib.sh and this file,
# defines a function case_NAME for each case, and ends with: run_cases "$@"
#
# Each case runs in a subshell, and fails as soon as one of its commands fails. $WORK is an empty
# folder for the case, and $RUN is a folder that all the cases share. A case's output is shown only
# if the case fails.

SKIPPED=77

fail() {
	echo "failed: $*" >&2
	exit 1
}

skip() {
	echo "$*"
	exit $SKIPPED
}

# says TEXT COMMAND...: checks that the command succeeds and prints the text
says() {
	local output

	output=$("${@:2}" 2>&1) || fail "${*:2}: exit status $?: $output"
	[[ $output == *"$1"* ]] || fail "${*:2} does not say '$1': $output"
}

# refuses TEXT COMMAND...: checks that the command fails and prints the text
refuses() {
	local output

	! output=$("${@:2}" 2>&1) || fail "${*:2} succeeds: $output"
	[[ $output == *"$1"* ]] || fail "${*:2} does not say '$1': $output"
}

# run_cases [--list] [WORD...]: runs the cases whose names contain one of the words, and prints KTAP
run_cases() {
	local list='' filters=() names name number=0 failed=0 status

	[ "${1-}" != --list ] || { list=1 && shift; }
	for name in "${@:-}"; do
		filters+=(-e "$name")
	done
	mapfile -t names < <(compgen -A function case_ | cut -c6- | grep -F "${filters[@]}")
	[ ${#names[@]} -gt 0 ] || return 0
	[ -z "$list" ] || { printf '%s\n' "${names[@]}" && return; }

	mkdir -p "$CACHE"
	# Not in /tmp: some cases mount an overlayfs here, which not every file system supports.
	RUN=$(mktemp -d "$CACHE/run.XXXXXX")
	trap 'rm -rf --one-file-system "$RUN"' EXIT
	printf 'KTAP version 1\n1..%s\n' ${#names[@]}
	for name in "${names[@]}"; do
		WORK=$RUN/$name
		mkdir "$WORK"
		set +e
		(
			set -eE
			trap 'echo "failed: $BASH_COMMAND" >&2' ERR
			"case_$name"
		) >"$RUN/log" 2>&1
		status=$?
		set -e
		case $status in
		0) echo "ok $((++number)) $name" ;;
		"$SKIPPED") echo "ok $((++number)) $name # SKIP $(tail -n 1 "$RUN/log")" ;;
		*)
			tail -n 150 "$RUN/log" | sed 's/^/# /'
			echo "not ok $((++number)) $name"
			failed=1
			;;
		esac
	done
	return $failed
}
