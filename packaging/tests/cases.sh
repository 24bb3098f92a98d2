# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Test cases in shell. Each function case_NAME runs in a subshell, where any failed command fails
# it, with a folder $WORK of its own. What it prints is shown only then.

SKIPPED=77

fail() {
	echo "failed: $*" >&2
	exit 1
}

skip() {
	echo "$*"
	exit $SKIPPED
}

# says TEXT COMMAND...: the command succeeds, and prints the text
says() {
	local output

	output=$("${@:2}" 2>&1) || fail "${*:2}: exit status $?: $output"
	[[ $output == *"$1"* ]] || fail "${*:2} does not say '$1': $output"
}

# refuses TEXT COMMAND...: the command fails, and prints the text
refuses() {
	local output

	! output=$("${@:2}" 2>&1) || fail "${*:2} succeeds: $output"
	[[ $output == *"$1"* ]] || fail "${*:2} does not say '$1': $output"
}

# run_cases [--list] [FILTER...]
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
	# An overlay's layers cannot be on every kind of file system that /tmp may be.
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

# manual PATTERN: the first command in the manual that matches, without its sudo
manual() {
	sed -e ':a' -e '/\\$/ { N; s/\\\n *//; ba }' "$TOP/Documentation/install.rst" |
		sed -n 's/^    \(sudo \)\?//p' | awk -v pattern="$1" '$0 ~ pattern && !found++' | grep . ||
		die "install.rst has no command like $1"
}
