#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# diagrams.sh COMMAND PAGE: prints a page of the manual with its diagrams drawn afresh. A diagram
# is the literal block after the comment ".. wiring ARGUMENT...", and holds what
# "COMMAND wiring ARGUMENT..." prints.
set -euo pipefail

in_diagram=
while IFS= read -r line; do
	if [[ $in_diagram ]]; then
		[[ -z $line || $line == "::" || $line == " "* ]] && continue
		in_diagram=
		echo
	fi
	printf '%s\n' "$line"
	if [[ $line == ".. wiring "* ]]; then
		read -ra arguments <<<"${line#.. }"
		printf '\n::\n\n'
		"$1" "${arguments[@]}" | sed 's/^./    &/'
		in_diagram=yes
	fi
done <"$2"
