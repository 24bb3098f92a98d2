#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# lint-file.sh FILE: the static check for that kind of file. Any message fails the check.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

checkpatch() {
	local ignored=(
		UNDOCUMENTED_DT_STRING # It looks for bindings in the kernel's tree.
	)

	case $1 in
	drivers/* | tools/sim/board/*) ;;
	*)
		# These messages recommend helpers that only the kernel has.
		ignored+=(
			CAMELCASE                      # excuses only the kernel's own names, not PRId64
			PREFER_DEFINED_ATTRIBUTE_MACRO # __printf() and its kin
			SSCANF_TO_KSTRTO               # kstrtoint()
			STRCPY STRNCPY                 # strscpy()
		)
		;;
	esac
	"$("$VM/source.sh" 6.12)/scripts/checkpatch.pl" --no-tree --strict --terse --no-summary \
		--show-types --color=never --ignore "${ignored[*]}" --file "$1"
}

case $1 in
*.[ch])
	awk -f tools/testing/layers/{includes.awk,layers.txt} "$(realpath -s --relative-to=. "$1")"
	IFS=, && checkpatch "$1"
	;;
*.rst) /usr/bin/rst2html --report=warning --exit-status=warning "$1" /dev/null ;;
*.1) mandoc -Tlint -Wwarning "$1" ;;
*) shellcheck --external-sources --format=gcc "$1" ;;
esac
