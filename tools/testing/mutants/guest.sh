#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# guest.sh FOLDER [WORD...]: the mutants that the selftests catch on $KERNEL, whose modules were
# built in FOLDER. Each mutant is a module of its own, and one guest loads them in turn.
# shellcheck source=tools/testing/mutants/lib.sh
. "${0%/*}/lib.sh"

built=$(realpath "$1")
work=$TOP/build/mutants/$KERNEL
logs=$RESULTS/mutants-$KERNEL

# saved_command TARGET: as kbuild ran it
saved_command() {
	sed -n '1s/^[^ ]* := //p' "${1%/*}/.${1##*/}.cmd"
}

# build_module TRIAL: repeats kbuild's commands for the one file and for the link. The whole of
# kbuild would take several times as long.
build_module() {
	local file=${files[$1]} name=${names[$1]} top=$built/src/retrolcd module folder objects
	local object=$work/$name.o compile link

	folder=${file%/*} module=$top/retrolcd
	[ ! -e "$TOP/$folder/Kbuild" ] || module=$top/$folder/${folder##*/}
	mutate "$1" >"$work/$name.c" || return
	mkdir -p "$work/root/mutants/$name"

	compile=$(saved_command "$top/${file%.c}.o" | sed 's/-Wp,-MMD,[^ ]*//; s/ -c -o .*//')
	compile+=" -w -MMD -iquote $top/$folder -c -o $object $work/$name.c"
	objects=$(sed "s|.*/${file%.c}\\.o\$|$object|" "$module.mod" | paste -sd' ')
	link=$(saved_command "$module.ko" |
		sed "s| -o [^ ]* [^ ]*| -o $work/root/mutants/$name/${module##*/}.ko $objects|")

	# Linux 6.13 and later run the commands in the modules' folder.
	folder=$built/src
	[[ $(<"$module.mod") != /* ]] || folder=$built/headers
	grep -qF "$object" <<<"$link" && env -C "$folder" sh -c "$compile && $link"
}

make_layer() {
	local trial

	cp "$MUTANTS/trial.sh" "$work/root/mutants"
	say "building the mutants for $KERNEL"
	for trial in "${!names[@]}"; do
		[ -z "${files[trial]}" ] || build_module "$trial" || say "${names[trial]} does not build"
	done
	pack "$work/root" >"$work/layer.cpio"
}

job() {
	local trial

	for trial in "${pending[@]}"; do
		echo "sh /mutants/trial.sh ${names[trial]} $(only_case "$trial" "$logs/list") || poweroff -f"
	done
	# A mutant may leak, so the search for leaks would only cost time.
	echo 'poweroff -f'
}

# run_boot BOOT: its trials, in as many guests as it takes
run_boot() {
	local trial pending=() cmdline=''

	for trial in "${!names[@]}"; do
		[ "${boots[trial]}" != "$1" ] || pending+=("$trial")
	done
	[ -z "$1" ] || cmdline=$(sed -n 's/^cmdline=//p' "$TOP/tools/testing/guest/boots/$1.boot")
	while [ ${#pending[@]} -gt 0 ]; do
		run_trials "$logs/from-${names[pending[0]]}.log" env CMDLINE="${CMDLINE-} $cmdline" \
			GUEST_LAYERS="$GUEST_LAYERS $work/layer.cpio" "$VM/boot.sh" "$(job)"
	done
}

run_all() {
	local name

	printf '%s\n' "${boots[@]}" | sort -u | while read -r name; do
		run_boot "$name"
	done
}

read_table "$KERNEL" "${@:2}"
rm -rf "$work" "$logs"
mkdir -p "$work/root/mutants" "$logs"
$PROGRAM_ON_HOST --list >"$logs/list"
check_cases_exist "$logs/list"
make_layer
run_all | report "mutants-$KERNEL" ${#names[@]}
