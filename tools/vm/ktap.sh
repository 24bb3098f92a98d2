# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Turns what test programs print into one KTAP report. A case that prints no result has failed.
# A "splat" is the kernel's report of a warning, an oops or a leak.

SPLAT='BUG[: ]|WARNING:|UBSAN:|Oops|Unable to handle|Kernel panic|Call trace|INFO: (task|trying)'
SPLAT+='|rcu.*detected.*stall|DMA-API.*device driver|suspected memory leak|^unreferenced object'
KERNEL_LINE='^([^#[][^[]*)?(\[ *[0-9]+\.[0-9]+\] .*)$'

# setting FILE KEY: a value from a .boot file
setting() {
	sed -n "s/^$2=//p" "$1" | paste -sd' '
}

# use_boot FILE: sets the variables with which boot.sh and judge follow that .boot file
use_boot() {
	CMDLINE="${CMDLINE-} $(setting "$1" cmdline)"
	PACKAGES=$(setting "$1" packages)
	MACHINE=$(setting "$1" machine)
	EXPECT=$(setting "$1" expect)
	[ -z "$(setting "$1" panics)" ] || SPLAT=${SPLAT/|Kernel panic|Call trace/}
	ICOUNT=${ICOUNT:-$(setting "$1" icount)}
	export CMDLINE PACKAGES MACHINE ICOUNT
}

# result ok|"not ok" NAME: prints the lines in $held as notes, and then the result. A lock keeps the
# output of parallel guests apart.
result() {
	local line text=

	for line in "${held[@]}"; do
		if [ "$1" != ok ] || [[ $line == '#'* ]]; then
			text+="# ${line#\# }"$'\n'
		fi
	done
	held=()
	flock 7
	printf '%s%s - %s\n' "$text" "$1" "$2"
	flock -u 7
}

# judge NAME CASES LOG COMMAND...
# Runs the command, and prints a result for each line of the file CASES, and one more result for the
# run itself. With EXPECT set, the last case is expected to shut the guest down, and passes if the
# output matches that regular expression.
judge() {
	local name=$1 cases=$2 log=$3 line start='' plan='' status='' splat='' trouble='' code
	local held=() left pid output
	shift 3
	mapfile -t left <"$cases"
	local count=${#left[@]}

	exec 7<"$RESULTS" 6>"$log" {output}< <(exec "$@" </dev/null 2>&1)
	pid=$!
	# shellcheck disable=SC2064 # the process is known now
	trap "kill $pid 2>/dev/null || true" EXIT
	while code=0 && IFS= read -r -t "${SILENCE:-600}" -u "$output" line || ! code=$?; do
		line=${line%$'\r'}
		printf '%s\n' "$line" >&6
		# A kernel message may arrive in the middle of a program's line.
		if [[ $line =~ $KERNEL_LINE ]]; then
			start+=${BASH_REMATCH[1]} line=${BASH_REMATCH[2]}
		else
			line=$start$line start=
		fi
		case $line in
		'' | 'KTAP version 1' | 'gcda '*) ;;
		'guest: start') [ "$splat" ] || held=() ;;
		'guest: exit '*) status=${line##* } ;;
		1..*) plan=${line#1..} ;;
		"ok "*" ${left[0]-}" | "ok "*" ${left[0]-} # SKIP"* | "not ok "*" ${left[0]-}")
			if [ "$splat" ] || [[ $line == not* ]]; then
				result "not ok" "${left[0]}"
			else
				result ok "${line#ok * }"
			fi
			left=("${left[@]:1}") splat=
			;;
		*)
			held+=("$line")
			[[ $line == '#'* || ! $line =~ $SPLAT ]] || splat=1
			;;
		esac
	done
	if [ "$code" -gt 128 ]; then
		trouble="no output for ${SILENCE:-600} s"
		kill "$pid"
	fi
	wait "$pid" && code=0 || code=$?
	trap - EXIT

	if [ "${EXPECT-}" ] && [ ${#left[@]} = 1 ] && [ -z "$trouble$splat" ] &&
		printf '%s\n' "${held[@]}" | grep -E -- "$EXPECT" >/dev/null; then
		result ok "${left[0]}"
		left=() status=0
	fi
	[ "$trouble" ] || [ ${#left[@]} = 0 ] || trouble="it ended during ${left[0]}"
	[ "$trouble" ] || [ -z "$splat" ] || trouble="the kernel reported a fault or a leak"
	[ "$trouble" ] || [ "$plan" = "$count" ] || trouble="its plan is '$plan', not $count"
	# A test program exits with 1 after a failed case. That failure has been counted already.
	if [[ $name == host* ]]; then
		status=$code code=0
	fi
	[ "$trouble" ] || [[ $code$status == 0[01] ]] || trouble="exit status '$status' ($code)"
	[ "$trouble" ] || [ "$status" = 0 ] || grep -q '^not ok' "$log" || trouble="exit status 1"

	[ -z "$trouble" ] || held+=("# $name: $trouble; see $log")
	for line in "${left[@]}"; do
		result "not ok" "$line"
	done
	result "${trouble:+not }ok" "${name}_ends_cleanly"
}

# report NAME COUNT: numbers the results on standard input, and saves them in $RESULTS. Fails if a
# result is "not ok", or if there are not COUNT results.
report() {
	local line number=0 failed=0

	{
		printf 'KTAP version 1\n1..%s\n' "$2"
		while IFS= read -r line; do
			case $line in
			'ok - '*) echo "ok $((++number)) ${line#ok - }" ;;
			'not ok - '*) echo "not ok $((++number)) ${line#not ok - }" && failed=1 ;;
			*) printf '%s\n' "$line" ;;
			esac
		done
		[ $number = "$2" ] || { echo "not ok $((number + 1)) $1_kept_its_plan" && failed=1; }
		exit $failed
	} | tee "$RESULTS/$1.ktap"
}
