#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# guest.sh FOLDER [WORD...]: the mutants that the guest's tests catch on $KERNEL, whose modules were
# built in FOLDER. Each mutant is a module of its own, and one guest loads them in turn.
# shellcheck source=tools/testing/mutants/lib.sh
. "${0%/*}/lib.sh"

built=$(realpath "$1")
work=$TOP/build/mutants/$KERNEL
modules=$work/modules
logs=$RESULTS/mutants-$KERNEL

# copy_modules: a folder like that of modules.sh, with the drivers alone
copy_modules() {
	mkdir -p "$modules/src/retrolcd"
	rm -rf "$modules/src/retrolcd/drivers"
	cp -a "$built"/src/retrolcd/{Kbuild,drivers} "$modules/src/retrolcd"
	echo 'obj-m += retrolcd/' >"$modules/src/Kbuild"
}

# build_module TRIAL: builds the drivers with the mutant's file in place of the link to ours
build_module() {
	local file=${files[$1]} top=$modules/src/retrolcd status=0
	local folder=${file%/*} module=retrolcd.ko

	[ ! -e "$TOP/$folder/Kbuild" ] || module=$folder/${folder##*/}.ko
	rm "$top/$file"
	# Our headers are links here, and ccache does not notice when a mutant replaces a link.
	mutate "$1" >"$top/$file" &&
		CCACHE='' "$VM/kbuild.sh" "$KERNEL" "$modules" KCFLAGS=-w modules >&2 &&
		install -D -t "$work/root/mutants/${names[$1]}" "$top/$module" || status=$?
	# A copy, because a link would be older than the mutant's object and make would not rebuild.
	cp "$TOP/$file" "$top/$file"
	return $status
}

make_layer() {
	local trial

	cp "$MUTANTS/trial.sh" "$work/root/mutants"
	say "building the mutants for $KERNEL"
	copy_modules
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

# run_guests TRIAL...: runs the trials in as many guests as it takes
run_guests() {
	local pending=("$@")

	while [ ${#pending[@]} -gt 0 ]; do
		run_trials "$logs/from-${names[pending[0]]}.log" \
			env GUEST_LAYERS="$GUEST_LAYERS $work/layer.cpio" "$VM/boot.sh" "$(job)"
	done
}

# run_boot BOOT: runs the trials that need this boot
run_boot() {
	local trial trials=()

	for trial in "${!names[@]}"; do
		[ "${boots[trial]}" != "$1" ] || trials+=("$trial")
	done
	[ -z "$1" ] || use_boot "$TOP/tools/testing/guest/boots/$1.boot"
	if [ -z "${EXPECT-}" ]; then
		run_guests "${trials[@]}"
		return
	fi
	# Each of these cases ends its guest.
	for trial in "${trials[@]}"; do
		run_guests "$trial"
	done
}

run_all() {
	local name

	printf '%s\n' "${boots[@]}" | sort -u | while read -r name; do
		(run_boot "$name")
	done
}

read_table "$KERNEL" "${@:2}"
rm -rf "$work" "$logs"
mkdir -p "$work/root/mutants" "$logs"
$PROGRAM_ON_HOST --list >"$logs/list"
check_cases_exist "$logs/list"
make_layer
run_all | report "mutants-$KERNEL" ${#names[@]}
