#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# asan-flags.sh FILE: writes a compiler flag that turns ASan off if this machine cannot run ASan,
# and otherwise an empty file. ASan aborts at start under a kernel with 39-bit addresses, such as
# the Raspberry Pi's.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

flags=$1 probe=$1-probe

if [ ! -e "$flags" ]; then
	mkdir -p "$(dirname "$flags")"
	read -ra compiler <<<"${CC:-cc}"
	if { "${compiler[@]}" -fsanitize=address -o "$probe" -x c - <<<'int main(void) { return 0; }' &&
		timeout 60 "$probe"; } >"$probe.log" 2>&1; then
		: >"$flags"
	else
		echo -fno-sanitize=address >"$flags"
	fi
fi
[ ! -s "$flags" ] || say "ASan does not run here, so the host's tests have only UBSan: see $probe.log"
