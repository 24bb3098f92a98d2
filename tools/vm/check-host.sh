#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# check-host.sh PROGRAM FILTER...: runs the matching cases of a test program on this machine. The
# program must print KTAP, and list its cases when given --list.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"
# shellcheck source=tools/vm/ktap.sh
. "$VM/ktap.sh"

program=$1
shift
mkdir -p "$RESULTS"
"$program" --list "$@" >"$RESULTS/host.cases"
[ -s "$RESULTS/host.cases" ] || die "no host case matches '$*'"

judge host "$RESULTS/host.cases" "$RESULTS/host.log" "$program" "$@" |
	report host $(($(wc -l <"$RESULTS/host.cases") + 1))
