#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# check-table.sh: checks table.sh against the drivers' source, and builds nothing.
# shellcheck source=tools/testing/mutants/lib.sh
. "${0%/*}/lib.sh"

NAMED_WAIT='^#define\s+\K\w+_(NS|US|MS|CLOCKS|CYCLE|DELAY|INTERVAL|SETUP|STEP)(?=\s+(?!BIT)\S)'
NAMED_WAIT+='|struct spi_delay \K\w+(?= =)'

unlisted_waits() {
	local name

	for name in $(cd "$TOP" && grep -rPo --include='*.[ch]' "$NAMED_WAIT" drivers); do
		[ "${listed[$name]-}" ] || echo "$name has neither a mutant nor an exemption"
	done
}

# A folder with a Kbuild of its own is a chip's. All others make up the core and the buses.
files_without_a_mutant() {
	local trial file
	local -A mutated

	for trial in "${!names[@]}"; do
		[[ ${names[trial]} != mutant_* ]] || mutated[${files[trial]}]=1
	done
	for file in $(cd "$TOP" && echo drivers/*/*.c); do
		[[ -e $TOP/${file%/*}/Kbuild || $file == *.mod.c || ${mutated[$file]-} ]] ||
			echo "$file has no mutant"
	done
}

stale_entries() {
	local trial name

	for trial in "${!names[@]}"; do
		[ -z "${files[trial]}" ] || mutate "$trial" >/dev/null ||
			echo "${names[trial]} does not change ${files[trial]}"
	done
	for name in "${!listed[@]}"; do
		grep -qw "${name#*:}" "$TOP/${name%:*}" || echo "$name is gone"
	done
	printf '%s\n' "${names[@]}" | grep ^mutant_ | sort | uniq -d | sed 's/$/ comes twice/'
}

read_table all
{
	verdict mutants_cover_every_named_wait "$(unlisted_waits)"
	verdict mutants_cover_every_file_of_the_core "$(files_without_a_mutant)"
	verdict mutants_all_apply "$(stale_entries)"
} | report mutants-table 3
