# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034 # the runners use what the table sets
# Reads table.sh into a list of trials, and judges them. A trial is one run of one case.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/../../vm/lib.sh"
# shellcheck source=tools/vm/ktap.sh
. "$VM/ktap.sh"

MUTANTS=$TOP/tools/testing/mutants
# A trial prints this and its name when its drivers are loaded.
READY='# ready:'
# Matches the line that says why a case failed: a kernel splat, a failed check, or a breach.
REASON='BUG|WARNING|\.c:\d+: (?!breaches at)|times, first at|after the panic'

names=() files=() edits=() cases=() boots=() wanted=()
declare -A listed

# add_trial NAME FILE EDIT ok|"not ok"
add_trial() {
	names+=("$1") files+=("$2") edits+=("$3") wanted+=("$4") cases+=("$case") boots+=("$boot")
}

is_selected() {
	local word

	[[ $selected_place == all || $selected_place == "$place" ]] || return 1
	for word in "${words[@]:-}"; do
		[[ $1 != *"$word"* ]] || return 0
	done
	return 1
}

# add_mutant NAME FILE EDIT ok|"not ok"
add_mutant() {
	is_selected "$1" || return 0
	# Run the case without a mutant first: a case that fails anyway would catch every mutant.
	[ "$case_is_proven" ] || add_trial "unmutated_$case" '' '' ok
	case_is_proven=1
	add_trial "$1" "drivers/$2" "$3" "$4"
}

# The commands that table.sh uses. The head of that file explains them.
on() {
	place=$1 boot=${2-}
}

caught_by() {
	case=$1 case_is_proven=''
}

fault() {
	add_mutant "mutant_$1" "$2" "$3" "not ok"
}

within() {
	local file=${2%.[ch]}

	fault "${file//[\/-]/_}_$3" "$2" "/^[a-z].*$1\\(/,/^}/{$4"$'\n}'
}

constant() {
	listed[drivers/$1:$2]=1
	fault "${1%%/*}_${2,,}" "$1" "s/^(#define\\s+$2\\s+).*/\\1($3)/"
}

field() {
	fault "${1%%/*}_timing_$2" "$1" "s/^(\\s+\\.$2 = )[0-9]+/\\1$3/"
}

harmless() {
	add_mutant "harmless_edit_of_${1//[\/.]/_}" "$1" "\$a /* harmless */" ok
}

exempt() {
	listed[drivers/$1:$2]=1
}

# read_table PLACE|all [WORD...]: with words, keeps only the mutants whose names contain one
read_table() {
	selected_place=$1 words=("${@:2}")
	# shellcheck source=tools/testing/mutants/table.sh
	. "$MUTANTS/table.sh"
	# shellcheck source=tools/testing/mutants/logic.sh
	. "$MUTANTS/logic.sh"
	[ ${#names[@]} -gt 0 ] || die "no mutant matches '${*:2}' on $1"
	mkdir -p "$RESULTS"
}

# mutate TRIAL: prints the source with the fault in it, and fails if the edit changes nothing
mutate() {
	! sed -E "${edits[$1]}" "$TOP/${files[$1]}" | cmp -s - "$TOP/${files[$1]}" &&
		sed -E "${edits[$1]}" "$TOP/${files[$1]}"
}

# check_cases_exist LIST
check_cases_exist() {
	local missing

	! missing=$(printf '%s\n' "${cases[@]}" | sort -u | grep -vxFf "$1") ||
		die "the table names cases that do not exist:" "$missing"
}

# only_case TRIAL LIST: prints a filter for the trial's case that excludes any longer names
only_case() {
	awk -v name="${cases[$1]}" 'BEGIN { printf "%s", name }
		$0 != name && index($0, name) { printf " -%s", $0 }' "$2"
}

# verdict NAME TROUBLE
verdict() {
	[ -z "$2" ] || echo "# ${2//$'\n'/$'\n'# }"
	echo "${2:+not }ok - $1"
}

# judge_trial TRIAL RESULT NOTES LOG
judge_trial() {
	local name=${names[$1]} case=${cases[$1]} notes=${3#*"$READY ${names[$1]}"$'\n'}

	if [ "$2" != "${wanted[$1]} - $case" ]; then
		verdict "$name" "${notes}wanted '${wanted[$1]} - $case', got '$2'; see $4"
		return
	fi
	if [ "${wanted[$1]}" != ok ]; then
		echo "# $case fails:"
		grep -m2 -P "$REASON" <<<"$notes" || head -n 2 <<<"$notes"
	fi
	verdict "$name" ''
}

# run_trials LOG COMMAND...: the command runs the trials in $pending, but a trial may crash it. The
# trials that did not start stay in $pending.
run_trials() {
	local log=$1 trial line notes='' count=${#pending[@]}
	shift

	for trial in "${pending[@]}"; do
		echo "${cases[trial]}"
	done >"$log.cases"
	(judge mutants "$log.cases" "$log" "$@") >"$log.results"

	while [ ${#pending[@]} -gt 0 ] && IFS= read -r line; do
		if [[ $line == '#'* ]]; then
			notes+=$line$'\n'
			continue
		fi
		[[ $notes == *"$READY ${names[pending[0]]}"$'\n'* ]] || break
		judge_trial "${pending[0]}" "$line" "$notes" "$log"
		pending=("${pending[@]:1}") notes=''
	done <"$log.results"

	if [ ${#pending[@]} = "$count" ]; then
		verdict "${names[pending[0]]}" "it does not apply, build or load; see $log"
		pending=("${pending[@]:1}")
	fi
}
